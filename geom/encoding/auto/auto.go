// Package auto reads a drawing in any format, found from its content and name.
package auto

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/dot"
	"github.com/kqdraw/kqdraw/geom/encoding/geg"
	"github.com/kqdraw/kqdraw/geom/encoding/geojson"
	"github.com/kqdraw/kqdraw/geom/encoding/gml"
	"github.com/kqdraw/kqdraw/geom/encoding/graphml"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/ipe"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
)

// Format is a file format for drawings.
type Format struct {
	// Name is also the usual extension, without its dot.
	Name   string
	Decode func(io.Reader, encoding.Options) (*encoding.File, error)
	// Encode is nil for the formats of figures, which package render writes.
	Encode  func(io.Writer, *geom.Drawing) error
	aliases []string
}

// Formats returns all formats.
func Formats() []Format {
	return []Format{
		{"json", native.Decode, native.Encode, []string{"native"}},
		{"geg", geg.Decode, geg.Encode, nil},
		{"ipe", ipe.Decode, nil, nil},
		{"dot", dot.Decode, dot.Encode, []string{"gv", "xdot"}},
		{"graphml", graphml.Decode, graphml.Encode, nil},
		{"gml", gml.Decode, gml.Encode, nil},
		{"svg", svg.Decode, nil, nil},
		{"geojson", geojson.Decode, geojson.Encode, nil},
	}
}

// Lookup returns the format with a name or extension, in either case.
func Lookup(name string) (Format, bool) {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	for _, f := range Formats() {
		if f.Name == name || slices.Contains(f.aliases, name) {
			return f, true
		}
	}
	return Format{}, false
}

// Decode reads a drawing in the format that its content shows. Where that is in
// doubt the extension of filename decides; filename may be empty.
func Decode(r io.Reader, filename string, opts encoding.Options) (*encoding.File, error) {
	src, err := source.Read(r, opts)
	if err != nil {
		return nil, err
	}
	named, _ := Lookup(filepath.Ext(filename))
	format, ok := Lookup(sniff(src, named.Name))
	if !ok {
		first, _, _ := strings.Cut(strings.TrimSpace(src.Text), "\n")
		return nil, &encoding.Error{Line: 1, Cause: fmt.Sprintf("no known format starts with %s", source.Quote(first))}
	}
	file, err := format.Decode(src, opts)
	if err == nil {
		file.Format = format.Name
	}
	return file, err
}

// ReadFile opens a file and decodes it.
func ReadFile(path string, opts encoding.Options) (*encoding.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // It was only read.
	return Decode(file, path, opts)
}

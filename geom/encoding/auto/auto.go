// Package auto reads a drawing in any format, found from its content and name.
package auto

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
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
	"github.com/kqdraw/kqdraw/geom/encoding/internal/bare"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/pictures"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/ipe"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/geom/encoding/pdf"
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
		{"pdf", pdf.Decode, nil, nil},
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
	src, format, err := identify(r, filename, opts)
	if err != nil {
		return nil, err
	}
	file, err := format.Decode(src, opts)
	if err != nil {
		return nil, cmp.Or(refuseForeign(src), err)
	}
	file.Format = format.Name
	return file, nil
}

func identify(r io.Reader, filename string, opts encoding.Options) (*source.Source, Format, error) {
	src, err := source.ReadAny(r, opts)
	if err != nil {
		return nil, Format{}, err
	}
	named, _ := Lookup(filepath.Ext(filename))
	format, ok := Lookup(sniff(src, named.Name))
	if !ok {
		first, _, _ := strings.Cut(strings.TrimSpace(src.Text), "\n")
		hint := ""
		if len(strings.Fields(strings.ReplaceAll(first, ",", " "))) == 2 || bare.IsGraph6(first) || first[0] == '#' {
			hint = "; if this is a graph without coordinates, kqdraw draw finds a drawing of it"
		}
		src.Fail(0, "no known format starts with %s%s", source.Quote(first), hint)
		return nil, format, cmp.Or(refuseForeign(src), src.Err())
	}
	return src, format, nil
}

// Each is Decode for all the pictures of graphs in a file: on every page, or on the one
// that the options choose. It ends after an error. See [Format.Each].
func Each(ctx context.Context, r io.Reader, filename string, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		src, format, err := identify(r, filename, opts)
		if err != nil {
			yield(nil, err)
			return
		}
		for file, err := range format.Each(ctx, src, opts) {
			if err != nil {
				err = cmp.Or(refuseForeign(src), err)
			}
			if !yield(file, err) {
				return
			}
		}
	}
}

// Each yields the pictures of graphs in a file of the format, each with its Reading.
// Formulas, tables and plots are passed over. A file that is no picture has one.
func (f Format) Each(ctx context.Context, r io.Reader, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		if format := pictures.Format(f.Name); format == pictures.Ipe || format == pictures.SVG ||
			format == pictures.PDF {
			for file, err := range format.Each(ctx, r, opts) {
				if err == nil {
					file.Format = f.Name
				}
				if !yield(file, err) {
					return
				}
			}
			return
		}
		if f.Decode == nil {
			yield(nil, errors.New("the format has no reader"))
			return
		}
		file, err := f.Decode(r, opts)
		if err == nil {
			file.Format, file.Reading = f.Name, pictures.Whole(file.Drawing, 1)
			file.Reading.Picture = 1
		}
		yield(file, err)
	}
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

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
	"github.com/kqdraw/kqdraw/geom/encoding/ipe"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/geom/encoding/pdf"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
	"github.com/kqdraw/kqdraw/geom/encoding/tikz"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/figures"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/graphtext"
	"github.com/kqdraw/kqdraw/internal/format/sniff"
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
		{"tikz", tikz.Decode, nil, []string{"tex"}},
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
	return DecodeContext(context.Background(), r, filename, opts)
}

// DecodeContext is [Decode] that stops with the context's error when the context ends.
func DecodeContext(ctx context.Context, r io.Reader, filename string, opts encoding.Options) (*encoding.File, error) {
	src, format, err := identify(ctx, r, filename, opts)
	if err != nil {
		return nil, err
	}
	return format.DecodeContext(ctx, src, opts)
}

// DecodeContext reads a drawing of the format, and stops with the context's error when the context ends.
func (f Format) DecodeContext(ctx context.Context, r io.Reader, opts encoding.Options) (*encoding.File, error) {
	if f.Decode == nil {
		return nil, errors.New("the format has no reader")
	}
	src, err := filetext.ReadAny(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	file, err := f.Decode(src, opts)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), sniff.Foreign(src), err)
	}
	file.Format = f.Name
	return file, nil
}

func identify(
	ctx context.Context, r io.Reader, filename string, opts encoding.Options,
) (*filetext.Source, Format, error) {
	src, err := filetext.ReadAny(ctx, r, opts)
	if err != nil {
		return nil, Format{}, err
	}
	named, _ := Lookup(filepath.Ext(filename))
	format, ok := Lookup(sniff.Format(src, named.Name))
	if !ok {
		first, _, _ := strings.Cut(strings.TrimSpace(src.Text), "\n")
		why := finding.New(finding.Unknown, "no known format starts with %s", filetext.Quote(first))
		isPair := len(strings.Fields(strings.ReplaceAll(first, ",", " "))) == 2
		if isPair || graphtext.IsCode(first) || first[0] == '#' || isGraphText(src) {
			why.Offer(finding.Draw)
		}
		src.Refuse(0, why)
		return nil, format, cmp.Or(sniff.Foreign(src), src.Err())
	}
	return src, format, nil
}

// Each is Decode for all the pictures of graphs in a file: on every page, or on the one
// that the options choose. It ends after an error. See [Format.Each].
func Each(ctx context.Context, r io.Reader, filename string, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		src, format, err := identify(ctx, r, filename, opts)
		if err != nil {
			yield(nil, err)
			return
		}
		for file, err := range format.Each(ctx, src, opts) {
			if err != nil {
				err = cmp.Or(sniff.Foreign(src), err)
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
		if format := figures.Format(f.Name); slices.Contains(figures.Formats, format) {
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
		file, err := f.DecodeContext(ctx, r, opts)
		if err == nil {
			file.Reading = figures.Whole(file.Drawing, 1)
			file.Reading.Picture = 1
		}
		yield(file, err)
	}
}

// ReadFile opens a file and decodes it.
func ReadFile(path string, opts encoding.Options) (*encoding.File, error) {
	return ReadFileContext(context.Background(), path, opts)
}

// ReadFileContext is [ReadFile] that stops with the context's error when the context ends.
func ReadFileContext(ctx context.Context, path string, opts encoding.Options) (*encoding.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // It was only read.
	return DecodeContext(ctx, file, path, opts)
}

package auto

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/planarization"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/graphtext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	"github.com/kqdraw/kqdraw/internal/format/sniff"
)

// GraphFormats returns the names of the formats without coordinates, which only [DecodeGraph] reads.
func GraphFormats() []string { return append(slices.Clone(graphtext.Formats), planarization.Name) }

// DecodeGraph reads a graph that need have no coordinates: in one of the [GraphFormats], or in any
// that [Decode] reads. If format is "", the content shows it.
func DecodeGraph(r io.Reader, filename, format string, opts encoding.Options) (*encoding.File, error) {
	return DecodeGraphContext(context.Background(), r, filename, format, opts)
}

// DecodeGraphContext is [DecodeGraph] that stops with the context's error when the context ends.
func DecodeGraphContext(
	ctx context.Context, r io.Reader, filename, format string, opts encoding.Options,
) (*encoding.File, error) {
	opts.Bare = true
	r, format, isStream := peek(r, filename, format)
	if isStream {
		return graphtext.Pick(ctx, r, format, opts)
	}
	src, err := filetext.ReadAny(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	return decodeGraph(src, cmp.Or(format, sniffGraph(src, filename)))
}

// EachGraph is [DecodeGraph] for each graph of a file that holds several. The streams of nauty and plantri are
// not held in memory, and go on after a bad line.
func EachGraph(
	ctx context.Context, r io.Reader, filename, format string, opts encoding.Options,
) iter.Seq2[*encoding.File, error] {
	opts.Bare = true
	r, format, isStream := peek(r, filename, format)
	if isStream {
		return graphtext.Stream(ctx, r, format, opts)
	}
	src, err := filetext.ReadAny(ctx, r, opts)
	if err != nil {
		return func(yield func(*encoding.File, error) bool) { yield(nil, err) }
	}
	format = cmp.Or(format, sniffGraph(src, filename))
	if drawn, ok := Lookup(format); ok {
		return drawn.Each(ctx, src, opts)
	}
	if (format == "" || slices.Contains(graphtext.Formats, format)) && sniff.Foreign(src) == nil {
		return graphtext.Each(src, format)
	}
	return func(yield func(*encoding.File, error) bool) { yield(decodeGraph(src, format)) }
}

// peek looks at the first line of a file, and reports whether that is a stream of codes which needs no decoding.
// It returns the whole file again, and the format if the name says it.
func peek(r io.Reader, filename, format string) (whole io.Reader, named string, isStream bool) {
	extension := strings.ToLower(filepath.Ext(filename))
	named = strings.ToLower(cmp.Or(format, graphtext.OfExtension(extension)))
	if _, isDrawn := Lookup(extension); named == "" && isDrawn ||
		named != "" && !slices.Contains(graphtext.Codes, named) {
		return r, named, false
	}
	in := bufio.NewReader(r)
	first, _ := in.ReadSlice('\n') // Reading on will tell of any error.
	line := string(first)
	isStream = named == "planar_code" ||
		strings.TrimSpace(line) != "" && !strings.Contains(strings.TrimSpace(line), "\r") && graphtext.IsCode(line)
	return io.MultiReader(strings.NewReader(line), in), named, isStream || graphtext.IsBinary(line)
}

func decodeGraph(src *filetext.Source, format string) (file *encoding.File, err error) {
	switch drawn, isDrawn := Lookup(format); {
	case isDrawn:
		format = drawn.Name
		file, err = drawn.Decode(src, src.Options)
	case format == planarization.Name:
		file, err = planarization.Decode(src, src.Options)
	case format == "" || slices.Contains(graphtext.Formats, format):
		file, err = graphtext.Read(src, format)
	default:
		return nil, fmt.Errorf("%q is no format", format)
	}
	if err != nil {
		return nil, cmp.Or(src.Context.Err(), sniff.Foreign(src), err)
	}
	file.Format = cmp.Or(file.Format, format)
	return file, nil
}

// sniffGraph returns the format that the content shows, or "" for one of package graphtext.
func sniffGraph(src *filetext.Source, filename string) string {
	extension := strings.ToLower(filepath.Ext(filename))
	named, _ := Lookup(extension)
	if !src.IsPDF && named.Name == "" && graphtext.IsCode(src.Text) {
		return ""
	}
	format := sniff.Format(src, named.Name)
	if format != "json" {
		return format
	}
	s := jsonscan.Scanner{Source: src.Fork()}
	isDrawing := false
	for key := range s.Members {
		if key == planarization.Name {
			return key
		}
		isDrawing = isDrawing || key == "nodes" || key == "edges" || key == "links"
		s.Skip()
	}
	switch {
	case extension == "."+planarization.Name:
		return planarization.Name
	case isDrawing:
		return format
	}
	return ""
}

// isGraphText reports whether a short text reads as a graph of several edges, without a doubt.
func isGraphText(src *filetext.Source) bool {
	const longest = 1 << 20
	if len(src.Text) > longest {
		return false
	}
	file, err := graphtext.Read(src.Fork(), "")
	return err == nil && len(file.Drawing.Edges) > 1 && file.Doubts == nil
}

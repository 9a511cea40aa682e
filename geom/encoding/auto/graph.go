package auto

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/bare"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/jsonscan"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/planarization"
)

// GraphFormats returns the names of those that only [DecodeGraph] reads.
func GraphFormats() []string { return []string{"edgelist", "graph6", "sparse6", planarization.Name} }

// DecodeGraph reads a graph that need have no coordinates: in one of the [GraphFormats], or in any
// that [Decode] reads. If format is "", the content shows it.
func DecodeGraph(r io.Reader, filename, format string, opts encoding.Options) (*encoding.File, error) {
	opts.Bare = true
	src, err := source.ReadAny(r, opts)
	if err != nil {
		return nil, err
	}
	format = strings.ToLower(cmp.Or(format, sniffGraph(src, filename)))
	var file *encoding.File
	switch drawn, isDrawn := Lookup(format); {
	case isDrawn:
		format = drawn.Name
		file, err = drawn.Decode(src, opts)
	case format == planarization.Name:
		file, err = planarization.Decode(src, opts)
	case format == "graph6" || format == "sparse6":
		file, err = bare.Graph6(src)
	case format == "edgelist":
		file, err = bare.EdgeList(src)
	default:
		return nil, fmt.Errorf("%q is no format", format)
	}
	if err != nil {
		return nil, cmp.Or(refuseForeign(src), err)
	}
	file.Format = format
	return file, nil
}

func sniffGraph(src *source.Source, filename string) string {
	extension := strings.ToLower(filepath.Ext(filename))
	named, _ := Lookup(extension)
	if !src.IsPDF && (extension == ".g6" || extension == ".s6" || bare.IsGraph6(src.Text) && named.Name == "") {
		return "graph6"
	}
	format := cmp.Or(sniff(src, named.Name), "edgelist")
	if format != "json" {
		return format
	}
	s := jsonscan.Scanner{Source: src.Fork()}
	for key := range s.Members {
		if key == planarization.Name {
			return key
		}
		s.Skip()
	}
	if extension == "."+planarization.Name {
		return planarization.Name
	}
	return format
}

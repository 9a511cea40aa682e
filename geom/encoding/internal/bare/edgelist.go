// Package bare reads the formats that hold a graph and nothing else.
package bare

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
)

// EdgeList reads a line an edge: two names, with white space or a comma between them. Lines that
// begin with # or % are comments.
func EdgeList(src *source.Source) (*encoding.File, error) {
	s, at := sketch.New(src), 0
	vertex := func(id string) int {
		if v, known := s.Find(id); known {
			return v
		}
		return s.AddVertex(at, sketch.Named(id, geom.Point{}, nil))
	}
	for line := range strings.Lines(src.Text) {
		text := strings.TrimSuffix(strings.TrimSpace(line), " {}") // networkx adds that.
		names := strings.Fields(text)
		if strings.Contains(text, ",") {
			names = strings.Split(text, ",")
		}
		for i := range names {
			names[i] = strings.TrimSpace(names[i])
		}
		switch {
		case text == "" || text[0] == '#' || text[0] == '%':
		case len(names) != 2 || slices.Contains(names, ""):
			s.Fail(at, "an edge list has two vertex names on each line, not %s", source.Quote(text))
		case len(s.Edges) == 0 && strings.EqualFold(names[0], "source") && strings.EqualFold(names[1], "target"):
			s.Note(at, "heading left out", "%s", text)
		default:
			edge := geom.Edge{Source: vertex(names[0]), Target: vertex(names[1])}
			s.Admit(at, edge)
			s.Edges = append(s.Edges, edge)
		}
		at += len(line)
	}
	if len(s.Edges) == 0 {
		s.Fail(0, "the edge list has no edge")
	}
	return s.Finish()
}

package nodelink

import (
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/bulk"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// longList is the length of text from which two cores read the edges.
const longList = 1 << 20

// objectsIn guesses the length of the list that text starts with, to save regrowing.
func objectsIn(text string) int {
	list, _, _ := strings.Cut(text, "]")
	return min(strings.Count(list, "{"), len(list)/20)
}

// edges reads the list of edges. A second reader starts halfway, at what looks
// like an edge, and its work counts if the first comes to just that place.
func (r *reader) edges() {
	rest := r.Text[r.Here():]
	r.sketch.Edges = bulk.Make[geom.Edge](0, objectsIn(rest))
	middle := len(rest)/2 + strings.Index(rest[len(rest)/2:], `{"source"`)
	if len(rest) < longList || middle < len(rest)/2 || r.dialect != Native {
		for range r.Elements {
			r.edge()
		}
		return
	}
	second := r.fork(r.Pos + middle)
	room, count := r.sketch.Edges, min(objectsIn(rest[:middle]), cap(r.sketch.Edges))
	r.sketch.Edges, second.sketch.Edges = room[:0:count], room[count:count]
	start, met := second.Pos, false
	parallel.Both(func() {
		for range r.Elements {
			met = r.Here() == start
			if met {
				break
			}
			r.edge()
		}
	}, func() {
		for range second.Remaining {
			second.edge()
		}
	})
	if met {
		// Where the guess was right, the halves lie side by side and nothing moves.
		if len(r.sketch.Edges) == count {
			r.sketch.Edges = room[:count]
		}
		r.sketch.Edges = append(r.sketch.Edges, second.sketch.Edges...)
		r.Join(second.Source)
		second.Source = r.Source
		r.Scanner = second.Scanner
	}
}

// fork returns a reader that starts at a place, and shares only the vertices.
func (r *reader) fork(at int) *reader {
	other := &reader{Scanner: r.Scanner, sketch: new(*r.sketch), dialect: r.dialect}
	other.Source, other.Pos = r.Fork(), at
	other.sketch.Source = other.Source
	return other
}

package nodelink

import (
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/bulk"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// longList is the length of text from which two cores read a list.
const longList = 1 << 20

// objectsIn guesses the length of the list that text starts with, to save regrowing.
func objectsIn(text string) int {
	list, _, _ := strings.Cut(text, "]")
	return min(strings.Count(list, "{"), len(list)/len(`{"id":0,"x":0,"y":0}`))
}

// nodes reads the list of nodes: in halves, if they seem to be numbered in order, and so need no index.
func (r *reader) nodes() {
	rest := r.Text[r.Here():]
	list, _, _ := strings.Cut(rest, "]")
	room := bulk.Make[geom.Vertex](0, objectsIn(list))
	middle := r.middleOf(list, `{"id"`)
	count := objectsIn(list[:middle])
	if middle == 0 || count > cap(room) || !strings.HasPrefix(list[middle:], fmt.Sprintf(`{"id":%d,`, count)) {
		r.builder.Vertices = room
		for range r.Elements {
			r.node()
		}
		return
	}
	second := r.fork(r.Pos + middle)
	r.builder.Vertices, second.builder.Vertices, second.builder.First = room[:0:count], room[count:count], count
	if !r.inHalves(second, (*reader).node) {
		return
	}
	if !r.builder.IsNumbered() || !second.builder.IsNumbered() || len(r.builder.Vertices) != count {
		for range r.Remaining {
			r.node()
		}
		return
	}
	r.builder.Vertices = append(room[:count], second.builder.Vertices...)
	r.builder.Placeless = append(r.builder.Placeless, second.builder.Placeless...)
	r.takeOver(second)
}

// edges reads the list of edges.
func (r *reader) edges() {
	rest := r.Text[r.Here():]
	room := bulk.Make[geom.Edge](0, objectsIn(rest))
	middle := r.middleOf(rest, `{"source"`)
	if middle == 0 {
		r.builder.Edges = room
		for range r.Elements {
			r.edge()
		}
		return
	}
	second := r.fork(r.Pos + middle)
	count := min(objectsIn(rest[:middle]), cap(room))
	r.builder.Edges, second.builder.Edges = room[:0:count], room[count:count]
	if r.inHalves(second, (*reader).edge) {
		// Where the guess was right, the halves lie side by side and nothing moves.
		if len(r.builder.Edges) == count {
			r.builder.Edges = room[:count]
		}
		r.builder.Edges = append(r.builder.Edges, second.builder.Edges...)
		r.takeOver(second)
	}
}

// middleOf returns a place halfway through a long list that looks like the start of an item, or 0.
// A bare graph is read in one go, since each edge is compared with all before it.
func (r *reader) middleOf(list, opener string) int {
	at := strings.Index(list[len(list)/2:], opener)
	if len(list) < longList || at < 0 || r.dialect != Native || r.Bare {
		return 0
	}
	return len(list)/2 + at
}

// inHalves reads a list while a second reader starts halfway. It reports whether the first reader came
// to just that place, so that the work of the second counts. If not, the first has read the whole list.
func (r *reader) inHalves(second *reader, item func(*reader)) (met bool) {
	start := second.Pos
	parallel.Both(func() {
		for range r.Elements {
			met = r.Here() == start
			if met {
				break
			}
			item(r)
		}
	}, func() {
		for range second.Remaining {
			item(second)
		}
	})
	return met
}

// takeOver goes on where a second reader has ended.
func (r *reader) takeOver(second *reader) {
	r.Join(second.Source)
	second.Source = r.Source
	r.Scanner = second.Scanner
}

// fork returns a reader that starts at a place, and shares only the vertices.
func (r *reader) fork(at int) *reader {
	other := &reader{Scanner: r.Scanner, builder: new(*r.builder), dialect: r.dialect}
	other.Source = r.Fork()
	other.Pos = at
	other.builder.Source = other.Source
	return other
}

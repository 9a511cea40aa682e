// Package figure finds the graph in a picture: marks are its vertices, and the
// strokes between them its edges.
package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/internal/boxtree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// Figure is what a reader found in a picture.
type Figure struct {
	*sketch.Sketch
	Marks   []Mark
	Strokes []Stroke
	Texts   []Text
	// Ours says that this module wrote the file, which may then be empty.
	Ours   bool
	byMark *boxtree.Tree
}

// Mark is a dot or a shape that may be a vertex. At is its place in the file.
type Mark struct {
	At     int
	Centre geom.Point
	Radius float64
	// Rim is set for a shape, which is a vertex only if it is small and empty.
	Rim *Stroke
	// Named says that the file gives it an ID, and so says that it is a vertex.
	Named bool
	ID    string
	geom.Attrs
}

// Stroke is a path that may hold edges.
type Stroke struct {
	At     int
	Path   sketch.Path
	Closed bool
	// Ends has two ids if the file says that it is one edge between those vertices.
	Ends []string
	geom.Attrs
}

// Text is a label, if a mark is within its Reach.
type Text struct {
	At     int
	Anchor vec.V
	Reach  float64
	Label  string
}

// New returns an empty figure.
func New(src *source.Source) *Figure { return &Figure{Sketch: sketch.New(src)} }

// Decoration notes something that is no part of the graph.
func (f *Figure) Decoration(at int, what string) { f.Note(at, "decoration left out", "%s", what) }

// Finish returns the graph.
func (f *Figure) Finish() (*encoding.File, error) {
	if f.Err() != nil {
		return nil, f.Err()
	}
	f.chooseMarks()
	if len(f.Marks) == 0 && !f.Ours {
		f.Fail(0, "the figure has no vertices: they must be marks or small circles")
	}
	f.label()
	f.name()
	for i := 0; i < len(f.Strokes) && f.Err() == nil; i++ {
		f.addEdges(&f.Strokes[i])
	}
	return f.Sketch.Finish()
}

func (f *Figure) index() {
	f.byMark = boxtree.New(len(f.Marks), func(i int) boxtree.Box { return vec.Box(vec.Of(f.Marks[i].Centre)).Pad(f.reach(i)) })
}

// reach is how far from a mark's centre an edge may end.
func (f *Figure) reach(i int) float64 {
	m := &f.Marks[i]
	switch {
	case f.Snap == 0:
		return 1.5 * m.Radius
	case m.Rim != nil:
		return m.Radius + f.Snap
	}
	return f.Snap
}

// chooseMarks drops the marks that are drawn twice, and makes strokes of large shapes.
func (f *Figure) chooseMarks() {
	extent := vec.NoBox()
	for _, m := range f.Marks {
		extent = extent.Union(vec.Box(vec.Of(m.Centre)).Pad(m.Radius))
	}
	f.index()
	var kept []Mark
	for i, m := range f.Marks {
		centre, large, repeated := vec.Of(m.Centre), m.Rim != nil && len(f.Marks) > 1 && m.Radius > extent.Size()/4, false
		f.byMark.Search(vec.Box(centre).Pad(m.Radius).Meets, func(j int) bool {
			other := &f.Marks[j]
			switch away := centre.Dist(vec.Of(other.Centre)); {
			case j == i:
			case away <= 0.1*min(m.Radius, other.Radius):
				repeated = other.Named || other.Radius < m.Radius || other.Radius == m.Radius && j < i
			case away <= 1.02*m.Radius && other.Radius < m.Radius/2:
				large = large || m.Rim != nil
			}
			return !repeated && !m.Named
		})
		switch {
		case m.Named || !large && !repeated:
			kept = append(kept, m)
		case large:
			f.Strokes = append(f.Strokes, *m.Rim)
		default:
			f.Note(m.At, "mark on another, left out", "at %v", m.Centre)
		}
	}
	f.Marks = kept
	f.index()
}

// label gives each mark the nearest of the texts that are nearest to it.
func (f *Figure) label() {
	type claim struct {
		text, mark int
		distance   float64
	}
	claims := make([]claim, len(f.Texts))
	for i, t := range f.Texts {
		c := claim{i, -1, t.Reach}
		f.byMark.SearchFrom(t.Anchor.X, t.Anchor.Y, func(b boxtree.Box) bool { return t.Anchor.DistToBox(b) <= max(c.distance, 0) }, func(j int) {
			if d := t.Anchor.Dist(vec.Of(f.Marks[j].Centre)) - f.Marks[j].Radius; d < c.distance {
				c.mark, c.distance = j, d
			}
		})
		claims[i] = c
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.distance, b.distance) })
	for _, c := range claims {
		if t := f.Texts[c.text]; c.mark >= 0 && f.Marks[c.mark].Label == "" {
			f.Marks[c.mark].Label = t.Label
		} else {
			f.Decoration(t.At, "the text "+source.Quote(t.Label))
		}
	}
}

// name makes each mark the vertex of its index. One without an id of its own is
// called by its label if that is free, and else by a number.
func (f *Figure) name() {
	owner := map[string]int{}
	for i, m := range slices.Backward(f.Marks) {
		if m.Named {
			owner[m.ID] = i
		}
	}
	for i := range f.Marks {
		m := &f.Marks[i]
		if !m.Named {
			m.ID = plain(m.Label)
		}
		if first, taken := owner[m.ID]; taken && first != i || m.ID == "" && !m.Named {
			m.Named = false
		} else {
			owner[m.ID], m.Named = i, true
		}
	}
	next := 0
	for i, m := range f.Marks {
		for ; !m.Named; next++ {
			m.ID = geom.Int(int64(max(next, i))).String()
			_, taken := owner[m.ID]
			m.Named, next = !taken, max(next, i)
		}
		f.AddVertex(m.At, sketch.Named(m.ID, m.Centre, sketch.Attrs(m.Label, m.Color)))
	}
}

// plain returns a short label without its TeX markup, or "" if that leaves no plain name.
func plain(label string) string {
	var name []rune
	for _, r := range label {
		switch {
		case r == '$' || r == '{' || r == '}' || r == '\\':
		case r <= ' ' || r == ',' || len(name) > 20:
			return ""
		default:
			name = append(name, r)
		}
	}
	return string(name)
}

// Round returns a shape that is the image of the unit circle.
func Round(at int, m sketch.Matrix, color string) Mark {
	u, v, _ := m.Columns()
	return Mark{
		At: at, Centre: geom.Point{X: m[4], Y: m[5]}, Radius: math.Max(u.Len(), v.Len()), Attrs: geom.Attrs{Color: color},
		Rim: &Stroke{At: at, Path: sketch.Ellipse(m), Closed: true, Attrs: geom.Attrs{Color: color}},
	}
}

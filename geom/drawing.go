package geom

import (
	"encoding/json"
	"fmt"
	"slices"
)

// Drawing is a graph with its vertices at points and its edges as polylines.
// It may be faulty in any way that package arrangement can name. No function
// of this module changes a Drawing that it is given.
type Drawing struct {
	Vertices []Vertex
	Edges    []Edge
	// Extra holds the keys of the file that mean nothing to this module.
	Extra []Member
	// Directed says that the graph is directed. Its edges then have arrows, unless they say otherwise.
	Directed bool
	// Preamble is the LaTeX that the TeX of its labels needs.
	Preamble string
}

// Vertex is a named point.
type Vertex struct {
	ID string
	// Numeric says that ID is written as a JSON number.
	Numeric bool
	At      Point
	Attrs   *Attrs
}

// Edge is a polyline from one vertex through its bends to another.
// Source and Target index [Drawing.Vertices].
type Edge struct {
	Source, Target int
	Bends          []Point
	Attrs          *Attrs
}

// Attrs is what a vertex or edge carries besides its geometry. Nil means none.
type Attrs struct {
	// Label is plain text, in which $…$ is TeX math.
	Label string
	// Color is #rrggbb or an SVG colour name.
	Color string
	// Extra holds the keys that mean nothing to this module, and BendExtra
	// those of an edge's bends, by their index.
	Extra     []Member
	BendExtra map[int][]Member
	// TeX is the label as it was typed in Ipe. It is written only to Ipe.
	TeX string
	// Radius is how far the mark of a vertex reaches, where a file says. New curves keep clear of it.
	Radius float64
	// Pen is how an edge is drawn.
	Pen
	// Curve, if set, is what the bends of an edge were flattened from: the source, and then
	// two control points and an end for each cubic Bézier piece. No verdict is about it.
	Curve []Point
}

// Member is a key of a JSON object, with its value as it was written.
type Member struct {
	Key   string
	Value json.RawMessage
}

// Get returns *a, or no attributes if a is nil.
func (a *Attrs) Get() Attrs {
	if a == nil {
		return Attrs{}
	}
	return *a
}

// Validate returns an error if an edge names a vertex that does not exist.
func (d *Drawing) Validate() error {
	if d == nil {
		return fmt.Errorf("there is no drawing")
	}
	for i, e := range d.Edges {
		if min(e.Source, e.Target) < 0 || max(e.Source, e.Target) >= len(d.Vertices) {
			return fmt.Errorf("edge %d joins vertices %d and %d, but there are only %d vertices",
				i, e.Source, e.Target, len(d.Vertices))
		}
	}
	return nil
}

// has reports whether edge e and its ends exist.
func (d *Drawing) has(e int) bool {
	return d != nil && uint(e) < uint(len(d.Edges)) &&
		max(uint(d.Edges[e].Source), uint(d.Edges[e].Target)) < uint(len(d.Vertices))
}

// Line returns the points of edge e from source to target. Repeated
// consecutive points count as one. It is nil if there is no such edge.
func (d *Drawing) Line(e int) []Point {
	if !d.has(e) {
		return nil
	}
	edge := d.Edges[e]
	line := make([]Point, 0, len(edge.Bends)+2)
	line = append(line, d.Vertices[edge.Source].At)
	line = append(line, edge.Bends...)
	return slices.CompactFunc(append(line, d.Vertices[edge.Target].At), Point.Equal)
}

// EdgeName returns edge e by the ids of its ends, as in "u–v", or "" if there is no such edge.
func (d *Drawing) EdgeName(e int) string {
	if !d.has(e) {
		return ""
	}
	return d.Vertices[d.Edges[e].Source].ID + "–" + d.Vertices[d.Edges[e].Target].ID
}

// Clone returns a copy whose vertices and edges can be replaced without
// changing d. It shares the bends and attributes.
func (d *Drawing) Clone() *Drawing {
	if d == nil {
		return nil
	}
	out := *d
	out.Vertices = slices.Clone(d.Vertices)
	out.Edges = slices.Clone(d.Edges)
	return &out
}

// WithBends returns e along other bends. What the old bends carried is dropped.
func (e Edge) WithBends(bends []Point) Edge {
	e.Bends = bends
	if e.Attrs != nil && (e.Attrs.BendExtra != nil || e.Attrs.Curve != nil) {
		e.Attrs = new(*e.Attrs)
		e.Attrs.BendExtra, e.Attrs.Curve = nil, nil
	}
	return e
}

// Map returns a copy of d with f applied to every vertex and bend. Curves are dropped.
func (d *Drawing) Map(f func(Point) Point) *Drawing {
	out := d.Clone()
	if out == nil {
		return nil
	}
	for v := range out.Vertices {
		out.Vertices[v].At = f(d.Vertices[v].At)
	}
	for e := range out.Edges {
		bends := slices.Clone(d.Edges[e].Bends)
		for i, p := range bends {
			bends[i] = f(p)
		}
		out.Edges[e].Bends = bends
		if a := out.Edges[e].Attrs; a != nil && a.Curve != nil {
			out.Edges[e].Attrs = new(*a)
			out.Edges[e].Attrs.Curve = nil
		}
	}
	return out
}

// Points calls yield with every vertex and bend.
func (d *Drawing) Points(yield func(Point) bool) {
	if d == nil {
		return
	}
	for _, v := range d.Vertices {
		if !yield(v.At) {
			return
		}
	}
	for _, e := range d.Edges {
		for _, p := range e.Bends {
			if !yield(p) {
				return
			}
		}
	}
}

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

// Line returns the points of edge e from source to target. Repeated
// consecutive points count as one.
func (d *Drawing) Line(e int) []Point {
	edge := d.Edges[e]
	line := make([]Point, 0, len(edge.Bends)+2)
	line = append(line, d.Vertices[edge.Source].At)
	line = append(line, edge.Bends...)
	return slices.CompactFunc(append(line, d.Vertices[edge.Target].At), Point.Equal)
}

// EdgeName returns edge e by the ids of its ends, as in "u–v".
func (d *Drawing) EdgeName(e int) string {
	return d.Vertices[d.Edges[e].Source].ID + "–" + d.Vertices[d.Edges[e].Target].ID
}

// Clone returns a copy whose vertices and edges can be replaced without
// changing d. It shares the bends and attributes.
func (d *Drawing) Clone() *Drawing {
	return &Drawing{slices.Clone(d.Vertices), slices.Clone(d.Edges), d.Extra}
}

// WithBends returns e along other bends. What the old bends carried is dropped.
func (e Edge) WithBends(bends []Point) Edge {
	e.Bends = bends
	if attrs := e.Attrs.Get(); attrs.BendExtra != nil {
		attrs.BendExtra = nil
		e.Attrs = &attrs
	}
	return e
}

// Map returns a copy of d with f applied to every vertex and bend.
func (d *Drawing) Map(f func(Point) Point) *Drawing {
	out := d.Clone()
	for v := range out.Vertices {
		out.Vertices[v].At = f(d.Vertices[v].At)
	}
	for e := range out.Edges {
		bends := slices.Clone(d.Edges[e].Bends)
		for i, p := range bends {
			bends[i] = f(p)
		}
		out.Edges[e].Bends = bends
	}
	return out
}

// Points calls yield with every vertex and bend.
func (d *Drawing) Points(yield func(Point) bool) {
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

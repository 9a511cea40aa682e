package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// pack returns the graph with its components side by side in rows, and after them the vertices that are in none.
// One with a top vertex comes first, and has the first row to itself.
func pack(whole *geom.Drawing, components []*component, top []int) *geom.Drawing {
	d := whole.Clone()
	area := 0.0
	widest := 0.0
	for v, edges := range graph.Incident(d) {
		if edges == nil {
			dot := graph.Part{Drawing: &geom.Drawing{Vertices: []geom.Vertex{{}}}, Vertex: []int{v}}
			components = append(components, &component{Part: dot})
		}
	}
	hasTop := func(c *component) bool { return len(top) > 0 && slices.Contains(c.Vertex, top[0]) }
	if i := slices.IndexFunc(components, hasTop); i >= 0 {
		components[0], components[i] = components[i], components[0]
	}
	for _, p := range components {
		box := vec.BoxOf(p.Drawing).Pad(spacing / 2)
		area += (box.X1 - box.X0) * (box.Y1 - box.Y0)
		widest = max(widest, box.X1-box.X0)
	}
	var corner r2.Vec
	const landscape = 1.3 // how much wider than a square the rows are
	bottom, row := 0.0, max(widest, landscape*math.Sqrt(area))
	for _, p := range components {
		box := vec.BoxOf(p.Drawing).Pad(spacing / 2)
		if corner.X > 0 && corner.X+box.X1-box.X0 > row {
			corner = r2.Vec{Y: bottom}
		}
		var shift geom.Point
		if len(components) > 1 {
			shift = vec.Point(vec.Rounded(r2.Vec{X: corner.X - box.X0, Y: corner.Y - box.Y1}, -1))
		}
		p.putInto(d, shift)
		corner.X += box.X1 - box.X0
		bottom = min(bottom, corner.Y-(box.Y1-box.Y0))
		if hasTop(p) {
			corner = r2.Vec{Y: bottom}
		}
	}
	return d
}

// putInto gives the vertices and edges of the whole graph the places that they have in the component, shifted.
func (c *component) putInto(whole *geom.Drawing, shift geom.Point) {
	moved := bezier.Moved(c.Drawing, shift.Add)
	for i, v := range c.Vertex {
		whole.Vertices[v].At = moved.Vertices[i].At
	}
	for i, e := range c.Edge {
		edge := &whole.Edges[e]
		*edge = edge.WithBends(moved.Edges[i].Bends)
		if moved.Edges[i].Attrs != nil {
			edge.Attrs = new(edge.Attrs.Get())
			edge.Attrs.Curve = moved.Edges[i].Attrs.Curve
		}
	}
}

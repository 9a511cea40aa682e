package shape

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// looseMesh returns the mesh of a whole drawing, in which vertices can be set free too. Nothing is
// free yet, and nothing will leave some bounds.
func looseMesh(d *geom.Drawing, clearance float64, bounds spatial.Box, budget int) *mesh {
	m := &mesh{world: &world{drawing: d, degrees: make([]int, len(d.Vertices))}, budget: budget, reserve: mostPairs}
	m.blur, bounds = blurShare*max(-bounds.X0, bounds.X1, -bounds.Y0, bounds.Y1), bounds.Pad(clearance)
	for _, e := range d.Edges {
		m.degrees[e.Source]++
		m.degrees[e.Target]++
	}
	for i, vertex := range d.Vertices {
		v := newNode(vertex.At)
		v.vertex = i
		v.joint = atVertex.among(m.degrees[i])
		v.run = &chain{clearance: clearance, territory: bounds} // It is a block of its own in the band.
		m.loose = append(m.loose, v)
		m.fixed = append(m.fixed, segment{a: v, b: v})
	}
	for e, edge := range d.Edges {
		ends := [2]int{edge.Source, edge.Target}
		c := &chain{edge: e, ends: ends, clearance: clearance, tension: 1, territory: bounds}
		line := d.Line(e)
		c.nodes = append(c.nodes, m.loose[edge.Source])
		for _, p := range line[1 : len(line)-1] {
			c.nodes = append(c.nodes, newNode(p))
		}
		c.nodes = append(c.nodes, m.loose[edge.Target])
		c.straight = len(line) == 2
		m.chains = append(m.chains, c)
	}
	m.index()
	return m
}

// fitPaper sets the sizes on paper anew, for a longer side of some width.
func (m *mesh) fitPaper(width float64) {
	box := vec.NoBox()
	for _, c := range m.chains {
		for _, n := range c.nodes {
			box = vec.Extend(box, n.Vec)
		}
	}
	for _, v := range m.loose {
		box = vec.Extend(box, v.Vec)
	}
	m.pt = box.Size() / width
	m.widestBerth = berth * m.pt
	m.vertices = spatial.NewPoints(len(m.loose), func(v int) r2.Vec { return m.loose[v].Vec })
	for i, v := range m.loose {
		_, gap := m.vertices.Nearest(v.Vec, func(u int) bool { return u != i })
		const leastBerth = 1.4 * legible.EdgeGap // points: two lines may pass a vertex on either side
		v.berth = min(m.widestBerth, max(berthShare*gap, leastBerth*m.pt))
	}
}

// partVertices adds a barrier between any two vertices that are within some reach of each other.
func (m *mesh) partVertices(reach float64, between func(u, v *node) barrier) {
	for i, v := range m.loose {
		m.byFixed.Search(vec.Box(v.Vec).Pad(reach).Meets, func(j int) bool {
			if s := &m.fixed[j]; j < i && (v.free || s.a.free) {
				g := m.contact(v, s)
				b := between(v, s.a)
				m.limit(v, s, g)
				if 0 < g.distance && g.distance < max(b.soft, hardReach*b.hard) {
					m.press(pressure{v, s, g, b, v.run.clearance})
				}
			}
			return true
		})
	}
}

// current returns the drawing as it is now. An edge that has not changed is as it was.
func (m *mesh) current() *geom.Drawing {
	d := m.drawing.Clone()
	for i, v := range m.loose {
		d.Vertices[i].At = v.at
	}
	for e, c := range m.chains {
		line := make([]geom.Point, len(c.nodes))
		for i, n := range c.nodes {
			line[i] = n.at
		}
		if !slices.EqualFunc(line, m.drawing.Line(e), geom.Point.Equal) {
			d.Edges[e] = d.Edges[e].WithBends(c.bends())
		}
	}
	return d
}

// squareAround returns the square with the longer side and the centre of a box.
func squareAround(box spatial.Box) spatial.Box {
	return vec.Box(vec.Centre(box)).Pad(box.Size() / 2).Union(box)
}

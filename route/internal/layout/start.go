package layout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// begin returns the net of a candidate, with its nodes at places where it is plane.
func (c candidate) begin(ctx context.Context) *net {
	n := newNet(c)
	if c.sketch != nil {
		n.placeAs(c.sketch)
	} else if !n.startFromGuide(ctx) {
		n.startFromSprings()
	}
	n.normalise()
	if c.subject.top != topo.None {
		n.up = n.findUp()
	}
	return n
}

// placeAs puts the nodes where a straight drawing has them.
func (n *net) placeAs(d *geom.Drawing) {
	for _, h := range n.halves {
		n.at[n.origin[h]] = placeIn(d, n.Map, h)
	}
}

// startFromGuide takes the places of the guide, made symmetric, and reports whether the net is then plane.
func (n *net) startFromGuide(ctx context.Context) bool {
	s := n.subject
	if s.guideOrders == nil {
		return false
	}
	orders := n.Planarization()
	if !topo.Same(orders, s.guideOrders) {
		return false
	}
	n.placeAs(s.straightAt(s.guide))
	var middle r2.Vec
	for _, p := range n.at {
		middle = r2.Add(middle, r2.Scale(1/float64(len(n.at)), p))
	}
	for v, p := range n.at {
		n.at[v] = r2.Sub(p, middle)
	}
	n.orbits = n.findOrbits()
	n.orbits.project(n.at)
	// With the same orders, the inner faces run counterclockwise just if the outer face is the same too.
	for _, face := range n.faces[1:] {
		if !(vec.Area(n.points(face)) > 0) {
			return false
		}
	}
	shown := s.check(ctx, n.polylines())
	return shown != nil && topo.Same(shown, orders)
}

// startFromSprings gives the nodes places at which no two pieces cross. If those are not symmetric, it gives up the
// symmetry.
func (n *net) startFromSprings() {
	n.orbits = nil
	if len(n.vertex) == 2 {
		n.at = []r2.Vec{{X: -0.5}, {X: 0.5}}
		n.group = group{}
		return
	}
	t := n.triangulate()
	at, isSound := t.bySprings()
	if !isSound {
		at = t.onGrid()
		n.group = group{}
	}
	n.at = at[:len(n.vertex)]
	n.orbits = n.findOrbits()
}

// normalise scales the net so that its pieces have their lengths in the geometric mean, unless it would then be far
// larger than it needs to be.
func (n *net) normalise() {
	const roomiest = 3
	lengths := n.subject.metric.Lengths
	logarithm, area := 0.0, 0.0
	for _, h := range n.halves {
		logarithm += math.Log(vec.Length(n.course(h))/lengths[n.Edge(h)]) / float64(len(n.halves))
		area += lengths[n.Edge(h)] - 1
	}
	scale := math.Exp(-logarithm)
	if n.subject.guideOrders == nil {
		scale = min(scale, roomiest*math.Sqrt(area+float64(n.corners))/vec.Box(n.at...).Size())
	}
	for v := range n.at {
		n.at[v] = r2.Scale(scale, n.at[v])
	}
}

// placeIn returns where a half starts in a straight drawing.
func placeIn(d *geom.Drawing, m *topo.Map, h topo.Half) r2.Vec {
	if v := m.Vertex(h); v != topo.None {
		return vec.Of(d.Vertices[v].At)
	}
	e := vec.Line(d.Line(m.Edge(h)))
	f := vec.Line(d.Line(m.Edge(m.Rotate(h))))
	u, v := r2.Sub(e[1], e[0]), r2.Sub(f[1], f[0])
	return vec.Lerp(e[0], e[1], r2.Cross(r2.Sub(f[0], e[0]), v)/r2.Cross(u, v))
}

// sketched returns the candidate for a part of a straight drawing. Its outer face is the one that runs clockwise.
func (s *subject) sketched(m *topo.Map, whole *geom.Drawing) candidate {
	c := candidate{Map: m, subject: s, sketch: s.Clone(), room: math.MaxInt32, vertices: len(s.Vertices)}
	least := math.Inf(1)
	for v, original := range s.Vertex {
		c.sketch.Vertices[v].At = whole.Vertices[original].At
	}
	for _, start := range m.Faces() {
		area := 0.0
		for h := range m.Face(start) {
			area += r2.Cross(placeIn(c.sketch, m, h), placeIn(c.sketch, m, h^1))
		}
		if area < least {
			c.outer = start
			least = area
		}
	}
	return c
}

package shape

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Straighten takes the bends out of a simple drawing, as far as it can, and keeps the vertices near their places.
// It draws each bend ever more firmly to the line through the ends of its edge, and drops it once it goes round
// nothing.
func Straighten(ctx context.Context, d *geom.Drawing, width float64, pinned []bool) *geom.Drawing {
	const (
		clearance  = 6 // points
		rounds     = 400
		pullGrowth = 1.03
		firstPull  = 0.05
		mostPull   = 300
		budget     = 150_000_000 // pairs of segments: about a quarter of a minute
	)
	box := vec.BoxOf(d)
	m := looseMesh(d, clearance*box.Size()/width, box.Pad(box.Size()), budget)
	pull := firstPull
	m.style = style{softness: 0.5, own: func() {
		for _, n := range m.moving {
			if c, off := n.run.clearance, r2.Sub(n.Vec, n.home); n.vertex != none {
				m.addSpring(nil, n, off, 1/max(c, r2.Norm(off)))
			}
			m.damp(n, 1/n.run.clearance)
		}
		for _, c := range m.chains {
			m.pullStraight(c, pull)
		}
		m.partVertices(2*clearance*m.pt, func(_, _ *node) barrier { return barrier{hard: clearance * m.pt} })
	}}
	isBent := func(c *chain) bool { return len(c.nodes) > 2 }
	m.fitPaper(width)
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		m.dropNeedlessBends()
		if !slices.ContainsFunc(m.chains, isBent) {
			break
		}
		m.freeAsCorners(pinned)
		m.fitPaper(width)
		if _, ok := m.step(); !ok {
			break
		}
		pull = min(pull*pullGrowth, mostPull)
	}
	m.round()
	return m.current()
}

// freeAsCorners lets all bends move, and all vertices but the pinned.
func (m *mesh) freeAsCorners(pinned []bool) {
	for i, v := range m.loose {
		v.free, v.corner = !pinned[i], true
	}
	for _, c := range m.chains {
		for _, n := range c.inner() {
			n.free, n.corner = true, true
		}
	}
}

// dropNeedlessBends takes out the bends that go round nothing.
func (m *mesh) dropNeedlessBends() {
	// A bend that is dropped must leave a way for the others, so only those go that leave the vertices clear.
	for m.drop(func(_ *chain, a, b, c *node) bool {
		return m.byFixed.Search(vec.Box(a.Vec, c.Vec).Pad(m.widestBerth).Meets, func(i int) bool {
			v := m.fixed[i].a
			gap := vec.DistToSegment(v.Vec, a.Vec, c.Vec)
			return v == a || v == c || gap > min(v.berth, vec.DistToLine(v.Vec, []r2.Vec{a.Vec, b.Vec, c.Vec})/2)
		})
	}) {
	}
}

// pullStraight draws each bend of a chain to its place on the line between the ends.
func (m *mesh) pullStraight(c *chain, pull float64) {
	a := c.nodes[0]
	b := c.nodes[len(c.nodes)-1]
	along := 0.0
	for i, n := range c.inner() {
		along += vec.Dist(c.nodes[i].Vec, n.Vec)
		share := along / c.length
		off := r2.Sub(n.Vec, vec.Lerp(a.Vec, b.Vec, share))
		for _, axis := range [2]r2.Vec{{X: 1}, {Y: 1}} {
			m.add(r2.Dot(off, axis), pull/c.clearance, slope{n, axis},
				slope{a, r2.Scale(share-1, axis)}, slope{b, r2.Scale(-share, axis)})
		}
	}
}

package shape

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// nearest returns, of the crossings of two edges, the one that is nearest to a point.
func (c *crossing) nearest(to r2.Vec) *crossing {
	best := c
	for ; c != nil; c = c.earlier {
		if vec.Dist(c.at, to) < vec.Dist(best.at, to) {
			best = c
		}
	}
	return best
}

// keepOffCrossings pushes each faulty chain away from the points where two other edges cross.
func (m *mesh) keepOffCrossings() {
	if !slices.ContainsFunc(m.chains, func(c *chain) bool { return c.IsFaulty }) {
		return
	}
	for _, pair := range slices.Sorted(maps.Keys(m.crossings)) {
		c := m.crossings[pair]
		spot := &node{at: vec.Point(c.at), Vec: c.at, vertex: none}
		for i := range m.live {
			if s := &m.live[i]; s.IsFaulty && s.chain != c.by[0].chain && s.chain != c.by[1].chain {
				wish := barrier{soft: vertexReach * s.clearance, weight: vertexWeight}
				m.repel(spot, s, m.gapOf(spot, s), wish, min(s.length, s.clearance))
			}
		}
	}
}

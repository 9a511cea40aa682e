package shape

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

func (c *chain) mayGoBack() bool { return c.Former != nil && !c.settled }

// touchesIn reports whether a pair of segments is one of c that touches a new curve.
func (c *chain) touchesIn(pair [2]*segment) bool {
	s, t := pair[0], pair[1]
	if t.chain == c {
		s, t = t, s
	}
	if s.chain != c || t.chain == nil || t.chain == c || t.nodes == nil || t.settled {
		return false
	}
	if s.a == t.a || s.a == t.b || s.b == t.a || s.b == t.b {
		return geom.Turn(s.a.at, s.b.at, t.a.at, t.b.at) == geom.Collinear
	}
	return geom.Meet(s.a.at, s.b.at, t.a.at, t.b.at) == geom.Touching
}

// restore puts chains back on their former lines, where those cross the same edges. It reports whether it did.
func (m *mesh) restore() (restored bool) {
	for _, c := range m.chains {
		if !c.mayGoBack() || !m.survey() {
			continue
		}
		nodes := c.nodes
		before := m.crossings
		c.nodes = nodes[:1:1]
		for _, p := range c.Former[1 : len(c.Former)-1] {
			c.nodes = append(c.nodes, newNode(p))
		}
		c.nodes = append(c.nodes, nodes[len(nodes)-1])
		c.settled = m.survey() && len(differing(before, m.crossings)) == 0 && !slices.ContainsFunc(m.pairs, c.touchesIn)
		if !c.settled {
			c.nodes = nodes
		}
		restored = restored || c.settled
	}
	return restored
}

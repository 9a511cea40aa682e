package shape

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// contacts is what a node of a chain feels of the things around it.
type contacts struct {
	normal r2.Vec
	// nearest has the distance to what presses on the node from the right, and from the left.
	nearest [2]float64
	// crowding is the energy of the node's barriers for each length of the chain. It adds to the tension.
	crowding float64
	// blotted says that the node is too near something to be told from it.
	blotted bool
	// crossed says that an edge crosses at the very node, or at a node of the other.
	crossed bool
}

// nearestAlong returns the distance to what presses on the node in a direction.
func (c *contacts) nearestAlong(way r2.Vec) *float64 {
	if r2.Dot(way, c.normal) > 0 {
		return &c.nearest[0]
	}
	return &c.nearest[1]
}

// contact measures the gap between a node and a segment, and lowers the room of their nodes to it.
func (m *mesh) contact(p *node, s *segment) gap {
	g := m.gapOf(p, s)
	for _, n := range [3]*node{p, s.a, s.b} {
		if g.distance == 0 && m.loose != nil {
			n.crossed = true
		} else if g.distance < n.room {
			n.room = g.distance
		}
	}
	return g
}

// barrier pushes two things apart. It has the distance that is wished, the distance below
// which there is a blot, and the weight of the wish.
type barrier struct{ soft, hard, weight float64 }

// pressure is a barrier that acts between a node and a segment, over some length.
type pressure struct {
	p *node
	s *segment
	gap
	barrier
	length float64
}

// repel notes a pressure, if a gap is too small.
func (m *mesh) repel(p *node, s *segment, g gap, b barrier, length float64) {
	if g.distance >= max(b.soft, hardReach*b.hard) || g.distance == 0 {
		return
	}
	if g.distance < b.hard {
		p.blotted, s.a.blotted, s.b.blotted = true, true, true
	}
	nearest := p.nearestAlong(g.away)
	*nearest = min(*nearest, g.distance)
	m.pressures = append(m.pressures, pressure{p, s, g, b, length})
}

// press adds the squared logarithm of how much too small a gap is.
func (m *mesh) press(p pressure) {
	// What lies behind a nearer curve fades out, or the pressure in a crowd would grow with its square.
	share := 1.0
	if p.p.vertex == none && p.p.normal != (r2.Vec{}) {
		const (
			fadedAt  = 1.8
			fadeRate = 2 // in distances to the nearest: the fading starts at 1.3
		)
		share = min(1, fadeRate*(fadedAt - p.distance / *p.p.nearestAlong(p.away)))
	}
	if share <= 0 {
		return
	}
	var stiffness, force, energy float64
	for _, part := range [2][2]float64{{p.soft, p.weight}, {hardReach * p.hard, hardWeight}} {
		if reach, weight := part[0], share*part[1]; p.distance < reach {
			lack := math.Log(p.distance / reach)
			stiffness += weight
			force += weight * lack
			energy += weight * lack * lack / 2
		}
	}
	for _, n := range [3]*node{p.p, p.s.a, p.s.b} {
		if n.free {
			n.crowding = max(n.crowding, energy)
		}
	}
	by := r2.Scale(1/p.distance, p.away)
	m.add(force/stiffness, stiffness*p.length,
		slope{p.p, by}, slope{p.s.a, r2.Scale(p.foot-1, by)}, slope{p.s.b, r2.Scale(-p.foot, by)})
}

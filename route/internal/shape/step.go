package shape

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// motion is how a free node moves.
type motion struct {
	// The node is at a place among the inner nodes of a chain, its run. It has one or two unknowns, from index on.
	run         *chain
	place       int
	index, axes int
	step, last  r2.Vec
	from        geom.Point
	// drift is the mean of the node's last few steps.
	drift r2.Vec
	// drag grows while the node wavers, and slows it.
	drag float64
}

const (
	// A node's drag doubles, from firstDrag on, when it turns back, and else decays. A fault quadruples it.
	leastDrag = 0.01
	firstDrag = 0.1
	mostDrag  = 100
	dragDecay = 0.7
	// driftRate is the weight of the last step in the drift.
	driftRate = 0.3
	// calm is the drift, in sags, below which a mesh is at rest.
	calm = 0.25
	// patience is for how many rounds the free nodes may try to clear a blot, before others are freed.
	patience = 30
)

// descend lowers the energy.
func (m *mesh) descend(g grain, rounds int, goOn func() bool) {
	for round := 1; round <= rounds && goOn(); round++ {
		m.remesh(g)
		drift, ok := m.step()
		isCalm := drift < 0 || drift < calm*g.sag && round > 3
		woken := false
		if isCalm || round%patience == 0 {
			woken = m.wake()
		}
		if !ok || isCalm && !woken {
			return
		}
	}
}

// step takes one step, if the budget suffices. It returns the longest drift, or −1 if nothing can move.
func (m *mesh) step() (drift float64, ok bool) {
	if !m.survey() {
		return 0, false
	}
	m.weigh()
	if !m.solve() {
		return -1, true
	}
	return m.advance(), true
}

// limit keeps a node on its side of a segment.
type limit struct {
	p, end *node
	away   r2.Vec
	// slack is by how much the two may come nearer in that direction.
	slack float64
}

// limit asks that a line keep parting p from both ends of s, with a third of the gap to spare.
// All points move evenly, so it then parts them all the way.
func (m *mesh) limit(p *node, s *segment, g gap) {
	for _, n := range [3]*node{p, s.a, s.b} {
		if g.distance < n.leeway {
			n.leeway = g.distance
		}
	}
	if g.distance == 0 || (!p.free && !s.a.free && !s.b.free) {
		return
	}
	along := r2.Dot(g.away, m.vector(s.a, s.b))
	if 0 < g.foot && g.foot < 1 {
		along = 0
	}
	slack := g.distance * 2 / 3
	m.limits = append(m.limits, limit{p, s.a, g.away, slack + max(along, 0)},
		limit{p, s.b, g.away, slack + max(-along, 0)})
}

// advance takes as much of the steps as is safe, and returns the longest drift, in clearances or what room there is.
func (m *mesh) advance() (longest float64) {
	for _, n := range m.moving {
		c, length := n.run.clearance, r2.Norm(n.step)
		if r2.Dot(n.step, n.last) < 0 {
			n.drag = min(2*n.drag+firstDrag, mostDrag)
		} else {
			n.drag *= dragDecay
		}
		// A direction is good to 1e-15, which over a step must stay far below the room.
		if most := min(stride*c, 1e9*n.room); length > most {
			n.step = r2.Scale(most/length, n.step)
		}
		to := r2.Add(n.Vec, n.step)
		bounds := n.run.territory.Pad(-c)
		if to.X < min(bounds.X0, n.X) || to.X > max(bounds.X1, n.X) || n.room < frozenShare*m.blur {
			n.step.X = 0
		}
		if to.Y < min(bounds.Y0, n.Y) || to.Y > max(bounds.Y1, n.Y) || n.room < frozenShare*m.blur {
			n.step.Y = 0
		}
	}
	m.obeyLimits()
	touching := slices.DeleteFunc(m.pairs, func(pair [2]*segment) bool {
		return pair[1].chain == nil || !pair[0].sweep().Pad(m.blur).Meets(pair[1].sweep())
	})
	for _, n := range m.moving {
		n.from = n.at
		if n.step != (r2.Vec{}) {
			n.moveTo(m.shifted(n))
		}
	}
	for m.undoFaults(touching) {
	}
	if m.loose != nil {
		m.index()
	}
	for _, n := range m.moving {
		n.last, n.step, n.drift = n.step, r2.Vec{}, vec.Lerp(n.drift, n.step, driftRate)
		longest = max(longest, r2.Norm(n.drift)/min(n.run.clearance, 10*n.leeway))
	}
	return longest
}

// sweep returns a box that holds a segment all through its step.
func (s *segment) sweep() spatial.Box {
	return vec.Box(s.a.Vec, s.b.Vec, r2.Add(s.a.Vec, s.a.step), r2.Add(s.b.Vec, s.b.step))
}

// obeyLimits shortens steps. That may leave a node in the way of another, so it takes some passes.
func (m *mesh) obeyLimits() {
	urgent := slices.DeleteFunc(m.limits, func(l limit) bool {
		return math.Abs(r2.Dot(l.away, l.p.step))+math.Abs(r2.Dot(l.away, l.end.step)) <= l.slack
	})
	for pass, again := 0, true; again; pass++ {
		again = false
		for _, l := range urgent {
			ours := -r2.Dot(l.away, l.p.step)
			theirs := r2.Dot(l.away, l.end.step)
			if ours+theirs <= l.slack {
				continue
			}
			// A tenth less than is allowed ends the passes sooner. After many, the steps are given up.
			const (
				margin     = 0.9
				mostPasses = 30
			)
			part := margin * (l.slack - min(ours, 0) - min(theirs, 0)) / (max(ours, 0) + max(theirs, 0))
			if pass > mostPasses {
				part = 0
			}
			if ours > 0 {
				l.p.step = r2.Scale(part, l.p.step)
			}
			if theirs > 0 {
				l.end.step = r2.Scale(part, l.end.step)
			}
			again = true
		}
	}
}

// undoFaults takes back the steps where two edges now cross otherwise, and reports whether there were any.
func (m *mesh) undoFaults(pairs [][2]*segment) (undone bool) {
	faulty := differing(m.crossings, findCrossings(pairs))
	if len(faulty) == 0 {
		return false
	}
	var culprits []*node
	// Two curves that cross at a corner of both come apart only if one of them stands still, so that is tried first.
	const (
		laterEdge     = 0
		crossingPairs = 1
		allPairs      = 2
	)
	for blamed := laterEdge; blamed <= allPairs; blamed++ {
		for _, pair := range pairs {
			s, t := pair[0], pair[1]
			if s.edge > t.edge {
				s, t = t, s
			}
			if faulty[edgesOf(s, t)] && (blamed == allPairs || crosses(s, t)) {
				culprits = append(culprits, t.a, t.b)
				if blamed != laterEdge {
					culprits = append(culprits, s.a, s.b)
				}
			}
		}
		undone = takeBack(culprits)
		if undone {
			break
		}
	}
	m.budget -= len(pairs)
	return undone
}

// takeBack undoes the steps of some nodes, and makes them slower. It reports whether any had moved.
func takeBack(culprits []*node) (undone bool) {
	for _, n := range culprits {
		if n.step != (r2.Vec{}) {
			n.moveTo(n.from)
			n.step = r2.Vec{}
			n.drag = min(4*n.drag+1, mostDrag)
			undone = true
		}
	}
	return undone
}

// differing returns the pairs of edges that cross otherwise than before. Where two corners lay on each
// other, one crossing may have counted as three.
func differing(before, after map[edgePair]*crossing) map[edgePair]bool {
	faulty := map[edgePair]bool{}
	for _, found := range [2]map[edgePair]*crossing{before, after} {
		for edges := range found {
			if lost := before[edges].times() - after[edges].times(); lost < 0 || lost%2 != 0 {
				faulty[edges] = true
			}
		}
	}
	return faulty
}

package shape

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const (
	// finalSag is how far a finished segment may stray, in clearances: a bend every 10° or so on a hook.
	// A tethered curve has a small clearance, and is better off with few bends.
	finalSag    = 0.005
	tetheredSag = 0.03
	// mostBends is what a curve is thinned to, as far as it can be and stay round.
	mostBends = 56
)

// finish thins the chains, and rounds their new bends to short decimals.
func (m *mesh) finish() {
	spare := map[*node]bool{}
	for _, c := range m.chains {
		for _, n := range c.spareNodes() {
			spare[n] = true
		}
	}
	for m.drop(func(_ *chain, _, n, _ *node) bool { return spare[n] }) {
	}
	m.round()
}

// round moves each free node by under a tenth of its room, so none comes to a segment.
func (m *mesh) round() {
	m.budget = max(m.budget, m.reserve)
	if !m.survey() {
		return
	}
	m.weigh()
	for _, n := range m.moving {
		const (
			gridsPerRoom      = 10
			gridsPerClearance = 200 // The second keeps a curve smooth to the eye.
		)
		if grid := min(n.room/gridsPerRoom, n.run.clearance/gridsPerClearance); grid > m.blur && !n.crossed {
			n.moveTo(vec.Point(vec.Rounded(n.Vec, placesFor(grid))))
		}
	}
}

// spareNodes returns the fillers that are still on their segments, and the free nodes that hardly bend the chain.
func (c *chain) spareNodes() []*node {
	var spare []*node
	first := finalSag
	if c.Kept != nil {
		first = tetheredSag
	}
	const (
		growth  = 1.2
		mostSag = 16 * finalSag // Beyond that a curve looks angular, however many bends it has.
	)
	for sag := first; ; sag *= growth {
		spare = spare[:0]
		bends := 0
		for from := 0; from < len(c.nodes)-1; {
			to := from + 1
			for to < len(c.nodes)-1 && c.canSkip(from, to+1, sag) {
				to++
			}
			if c.nodes[to].free {
				bends++
			}
			spare = append(spare, c.nodes[from+1:to]...)
			from = to
		}
		if bends <= mostBends || sag > mostSag {
			return spare
		}
	}
}

func (c *chain) canSkip(from, to int, sag float64) bool {
	a, b := c.nodes[from], c.nodes[to]
	if last := c.nodes[to-1]; !last.free {
		return last.filler && !a.free && !b.free
	} else if last.corner {
		return false
	}
	// A cut takes at most a twelfth of a node's leeway, unless it is too small to see.
	const (
		ofLeeway = 12
		unseen   = 1000
	)
	return !slices.ContainsFunc(c.nodes[from+1:to], func(n *node) bool {
		return vec.DistToSegment(n.Vec, a.Vec, b.Vec) > min(sag*c.clearance, max(n.leeway/ofLeeway, c.clearance/unseen))
	})
}

// Package search moves the edges of a simple drawing until it is of some classes, or has few crossings.
// It takes some out, puts them back along cheap routes, and keeps the result as simulated annealing does.
// The drawing stays simple all the while.
package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Board is a simple drawing in which edges can be moved: a weave, or a map.
type Board interface {
	// Crossed returns the edges that cross e.
	Crossed(e int) []int32
	// Route lays a lifted edge on a cheap course, if it finds one.
	Route(e, breadth int, toll topo.Toll) bool
	// Attempt lifts some edges, has put lay them again, and undoes it all unless that returns true.
	Attempt(edges []int, put func() bool) bool
	// Work counts the steps so far.
	Work() int64
}

// Seeker is a search on one board.
type Seeker struct {
	*goal.Tally
	ctx      context.Context
	board    Board
	incident [][]int
	graph    *geom.Drawing
	rng      *rand.Rand
	budget   int64
	// faults and blame describe the drawing between moves.
	faults int
	blame  []int
	// extra counts the faults that the crossing graph does not show, once all edges are in.
	extra func() int
}

const (
	// faultPrice is what a route pays for a fault; a crossing costs about 1.
	faultPrice = 12
	// mostTakenOut is the most edges that one move puts in anew, unless it moves a vertex.
	mostTakenOut = 6
	// The ways into each face that are followed up, for an edge that is put in at the start, that is
	// moved to mend a fault, and that gets its last route. The rarer the move, the more it can afford.
	startBreadth   = 4
	descentBreadth = 6
	finalBreadth   = 8
	// mostStarts is how many planar parts are tried before the convex drawing is taken.
	mostStarts = 8
)

// New returns a Seeker for a drawing of a graph, with a budget in steps.
func New(ctx context.Context, board Board, d *geom.Drawing, rng *rand.Rand, budget int64) *Seeker {
	return &Seeker{
		Tally: goal.New(d, board.Crossed, 2*budget), ctx: ctx, board: board, graph: d,
		incident: graph.Incident(d), rng: rng, budget: budget, extra: func() int { return 0 },
	}
}

// Aim sets the rules that the drawing is to obey.
func (s *Seeker) Aim(rules []classdef.Rule) {
	s.Tally.Aim(rules)
	s.faults = s.Faults() + s.extra()
	s.blame = slices.Clone(s.Blame)
}

func (s *Seeker) steps() int64 { return s.Steps + s.board.Work() }

func (s *Seeker) spent() bool {
	return s.steps() > s.budget || progress.Steps(s.ctx, "searching", s.steps(), s.budget) != nil
}

// toll prices the crossings of an edge. Noise varies the prices.
func (s *Seeker) toll(e int, noise float64) topo.Toll {
	salt := s.rng.Uint64() | 1
	return func(crossed []int32, f int32) (float64, bool) {
		if s.Adjacent(int32(e), f) || slices.Contains(crossed, f) || s.Steps > s.Limit {
			return 0, false
		}
		jitter := float64(salt*uint64(f+1)*uint64(f+7)>>48) / (1 << 16)
		return 1 + noise*jitter + faultPrice*float64(s.Toll(int32(e), crossed, f)), true
	}
}

// route lays the lifted edge e on a cheap simple route.
func (s *Seeker) route(e, breadth int, noise float64) bool {
	if !s.board.Route(e, breadth, s.toll(e, noise)) {
		return false
	}
	s.Add(int32(e), s.board.Crossed(e))
	return true
}

// bound is what a move may leave: the faults, with perCrossing added for each crossing, must not exceed it.
type bound struct{ faults, perCrossing float64 }

// try takes some edges out, has put lay each again, and undoes it all unless the result is within a bound.
func (s *Seeker) try(edges []int, most bound, put func(i, e int) bool) bool {
	old := make([][]int32, len(edges))
	for i, e := range edges {
		old[i] = s.Remove(int32(e))
	}
	faults := s.Faults()
	within := func() bool { return float64(faults)+most.perCrossing*float64(s.Crossings) <= most.faults }
	if s.board.Attempt(edges, func() bool {
		for i, e := range edges {
			if !put(i, e) {
				return false
			}
			faults = s.Faults()
			if !within() {
				return false
			}
		}
		faults += s.extra()
		return within()
	}) {
		s.faults = faults
		copy(s.blame, s.Blame)
		return true
	}
	for _, e := range edges {
		s.Remove(int32(e))
	}
	for i, e := range slices.Backward(edges) {
		s.Add(int32(e), old[i])
	}
	return false
}

// Clear reports whether it got rid of all faults.
func (s *Seeker) Clear() bool {
	for s.faults > 0 && !s.spent() {
		if !s.descend() {
			break
		}
	}
	for s.faults > 0 && !s.spent() {
		s.shake(clearing)
	}
	return s.faults == 0 && s.Steps <= s.Limit && s.ctx.Err() == nil
}

// LowerCrossings lowers the crossings of a drawing without faults, down to least at best,
// and calls found with each record. It ends when the last record is long ago.
func (s *Seeker) LowerCrossings(least int, found func()) {
	// The moves without a record: some for each edge, and more for each crossing, up to a bound for each edge.
	const (
		perEdge     = 3
		perCrossing = 30
		mostPerEdge = 60
	)
	best := s.Crossings
	for idle := 0; idle < min(perEdge*len(s.blame)+perCrossing*best, mostPerEdge*len(s.blame)) &&
		best > least && !s.spent(); idle++ {
		s.shake(lowering)
		if s.Crossings < best && s.faults == 0 {
			best, idle = s.Crossings, 0
			found()
		}
	}
}

// descend moves single edges where that lowers the number of faults, and reports
// whether it moved any. Those with the most blame go first, so few change.
func (s *Seeker) descend() (moved bool) {
	tried := make([]bool, len(s.blame))
	for !s.spent() {
		best := -1
		for e, n := range s.blame {
			if n > 0 && !tried[e] && (best < 0 || n > s.blame[best] || n == s.blame[best] && s.hasMoved(e)) {
				best = e
			}
		}
		s.Steps += int64(len(tried))
		if best < 0 {
			break
		}
		tried[best] = true
		if s.try([]int{best}, bound{faults: float64(s.faults - 1)}, func(_, e int) bool {
			return s.route(e, descentBreadth, 0)
		}) {
			moved = true
		}
	}
	return moved
}

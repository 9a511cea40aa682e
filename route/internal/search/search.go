// Package search moves the edges of a simple weave until few of them cross pairwise.
package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// Seeker moves the edges of a simple weave until no q of them cross pairwise. Such
// a set is a conflict. The weave stays simple all the while.
type Seeker struct {
	*weave.Weave
	ctx    context.Context
	rng    *rand.Rand
	budget int64
	q      int
	// crossers is the crossing graph, each list sorted, and conflicts counts those of each edge.
	crossers  [][]int32
	conflicts []int
	total     int
}

const (
	// conflictPrice is what a route pays for a conflict; a crossing costs about 1.
	conflictPrice = 12
	// temperature is how readily a move that adds conflicts is kept, to leave a dead end.
	temperature = 0.3
	// mostTakenOut is the most edges that one move puts in anew.
	mostTakenOut = 6
)

// New returns a Seeker for a weave with some number of edges, and a budget in steps.
func New(ctx context.Context, w *weave.Weave, edges int, seed uint64, budget int64) *Seeker {
	s := &Seeker{Weave: w, ctx: ctx, rng: rand.New(rand.NewPCG(seed, 0)), budget: budget, crossers: make([][]int32, edges)}
	for e := range edges {
		s.crossers[e] = s.crossed(e)
	}
	return s
}

func (s *Seeker) crossed(e int) (list []int32) {
	for _, c := range s.Crossings(e) {
		list = append(list, int32(c.Edge))
	}
	slices.Sort(list)
	return list
}

func (s *Seeker) spent() bool { return s.Steps > s.budget || s.ctx.Err() != nil }

// sets counts the ways to pick size edges that cross pairwise among some, and
// passes each pick, with the count that it has a part in, to visit.
func (s *Seeker) sets(among []int32, size int, visit func(e int32, count int)) (count int) {
	if size == 0 {
		return 1
	}
	var buffer [16]int32
	for i := 0; i+size <= len(among) && s.Steps <= 2*s.budget; i++ {
		n := 1
		if size > 1 {
			n = s.sets(s.crossing(among[i], among[i+1:], buffer[:0]), size-1, visit)
		}
		if count += n; visit != nil && n > 0 {
			visit(among[i], n)
		}
	}
	return count
}

// crossing appends those among some edges that cross e.
func (s *Seeker) crossing(e int32, among, out []int32) []int32 {
	for _, f := range among {
		if _, ok := slices.BinarySearch(s.crossers[e], f); ok {
			out = append(out, f)
		}
	}
	s.Steps += int64(len(among))
	return out
}

// tally adds the conflicts of e to the counts, with a sign.
func (s *Seeker) tally(e, sign int) {
	n := s.sets(s.crossers[e], s.q-1, func(f int32, count int) { s.conflicts[f] += sign * count })
	s.conflicts[e] += sign * n
	s.total += sign * n
}

func (s *Seeker) lift(e int) weave.Path {
	s.tally(e, -1)
	for _, f := range s.crossers[e] {
		s.crossers[f] = slices.DeleteFunc(s.crossers[f], func(g int32) bool { return int(g) == e })
	}
	s.crossers[e] = nil
	return s.Lift(e)
}

// enter puts an edge that has just been laid into the crossing graph.
func (s *Seeker) enter(e int) {
	s.crossers[e] = s.crossed(e)
	for _, f := range s.crossers[e] {
		i, _ := slices.BinarySearch(s.crossers[f], int32(e))
		s.crossers[f] = slices.Insert(s.crossers[f], i, int32(e))
	}
	s.tally(e, 1)
}

// route lays the lifted edge e on a cheap simple route. Noise varies the prices.
func (s *Seeker) route(e, breadth int, noise float64) bool {
	salt := s.rng.Float64()
	var buffer [32]int32
	ok := s.Route(e, breadth, func(crossed []int32, f int32) (float64, bool) {
		if s.Steps > 2*s.budget || !s.KeepsSimple(e, crossed, f) {
			return 0, false
		}
		_, jitter := math.Modf(salt * 1009 * float64(f+1))
		return 1 + noise*jitter + conflictPrice*float64(s.sets(s.crossing(f, crossed, buffer[:0]), s.q-2, nil)), true
	})
	if ok {
		s.enter(e)
	}
	return ok
}

// try takes some edges out, has put lay them again, and undoes it all unless that says to keep it.
func (s *Seeker) try(edges []int, put func() bool) bool {
	old := make([]weave.Path, len(edges))
	for i, e := range edges {
		old[i] = s.lift(e)
	}
	if put() {
		s.Tidy(old...)
		return true
	}
	var tried []weave.Path
	for _, e := range edges {
		tried = append(tried, s.lift(e))
	}
	for i, e := range edges {
		s.Lay(e, old[i])
		s.enter(e)
	}
	s.Tidy(tried...)
	return false
}

// Clear reports whether it got rid of all sets of q pairwise crossing edges.
func (s *Seeker) Clear(q int) bool {
	s.q, s.total, s.conflicts = q, 0, make([]int, len(s.crossers))
	for e, list := range s.crossers {
		later, _ := slices.BinarySearch(list, int32(e))
		n := s.sets(list[later:], q-1, func(f int32, count int) { s.conflicts[f] += count })
		s.conflicts[e] += n
		s.total += n
	}
	for s.total > 0 && !s.spent() && s.descend() {
	}
	for s.total > 0 && !s.spent() {
		s.shake()
		_ = progress.Step(s.ctx, "searching", int(s.Steps>>10), int(s.budget>>10))
	}
	return s.total == 0 && !s.spent()
}

// descend moves single edges where that lowers the number of conflicts, and reports
// whether it moved any. Those with the most conflicts go first, so few change.
func (s *Seeker) descend() (moved bool) {
	tried := make([]bool, len(s.conflicts))
	for !s.spent() {
		best := -1
		for e, n := range s.conflicts {
			if n > 0 && !tried[e] && (best < 0 || n > s.conflicts[best] || n == s.conflicts[best] && s.Moved(e)) {
				best = e
			}
		}
		if s.Steps += int64(len(tried)); best < 0 {
			break
		}
		before := s.total
		tried[best] = true
		moved = s.try([]int{best}, func() bool { return s.route(best, 6, 0) && s.total < before }) || moved
		_ = progress.Step(s.ctx, "searching", int(s.Steps>>10), int(s.budget>>10))
	}
	return moved
}

// shake puts in anew an edge with a conflict and some that are near it.
func (s *Seeker) shake() {
	pick, e := s.rng.IntN(s.total*s.q), 0
	for ; pick >= s.conflicts[e]; e++ {
		pick -= s.conflicts[e]
	}
	edges := []int{e}
	for range s.rng.IntN(mostTakenOut) {
		near := s.crossers[edges[s.rng.IntN(len(edges))]]
		f := int(near[s.rng.IntN(len(near))])
		if s.rng.IntN(3) == 0 {
			f = s.neighbour(f)
		}
		if !slices.Contains(edges, f) && len(s.crossers[f]) > 0 {
			edges = append(edges, f)
		}
	}
	s.rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	most := s.total + int(-temperature*math.Log(1-s.rng.Float64()))
	s.try(edges, func() bool {
		return !slices.ContainsFunc(edges, func(e int) bool { return !s.route(e, 3, 4) || s.total > most })
	})
}

// neighbour returns a random edge that shares an end with e, which may be e.
func (s *Seeker) neighbour(e int) int {
	for range 4 * len(s.crossers) {
		f := s.rng.IntN(len(s.crossers))
		if _, ok := s.CommonEnd(e, f); ok {
			return f
		}
	}
	return e
}

// Settle puts moved edges back on their first courses where it can, and the rest
// on their cheapest routes, without making a conflict.
func (s *Seeker) Settle() {
	steps := s.Steps
	defer func() { s.Steps = steps }() // A success is finished even with no budget left.
	s.Steps = 0
	for range 2 {
		for e := range s.crossers {
			if !s.Moved(e) || s.spent() || s.try([]int{e}, func() bool { return s.restore(e) }) {
				continue
			}
			load := s.Load(e)
			s.try([]int{e}, func() bool { return s.route(e, 8, 0) && s.total == 0 && s.Load(e) <= load+1 })
		}
	}
}

func (s *Seeker) restore(e int) bool {
	var crossed []int32
	simple := true
	for _, c := range s.Lay(e, s.First(e)) {
		simple, crossed = simple && s.KeepsSimple(e, crossed, int32(c.Edge)), append(crossed, int32(c.Edge))
	}
	if !simple {
		s.Lift(e)
		return false
	}
	s.enter(e)
	return s.total == 0
}

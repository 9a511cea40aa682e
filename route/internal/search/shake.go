package search

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// schedule says how a move is made and judged.
type schedule struct {
	// perCrossing is the weight of a crossing, where a fault has 1. A move that adds a weight of
	// temperature is kept one time in e, to leave a dead end.
	perCrossing, temperature float64
	// noise is by how much the price of a crossing varies, and breadth how many ways into a face are followed up.
	noise   float64
	breadth int
	// vertexShare is the share of the moves that put a vertex into another face, where that can be.
	vertexShare float64
}

var (
	// Clearing runs hot and noisy, since a fault may need a long detour. Lowering keeps to nearly cheapest routes.
	clearing = schedule{perCrossing: 0.03, temperature: 0.3, noise: 4, breadth: 3, vertexShare: 0.1}
	lowering = schedule{perCrossing: 0.1, temperature: 0.03, noise: 0.5, breadth: 1, vertexShare: 0.3}
)

// shake puts in anew an edge at fault and some that are near it, or all at one of its ends.
func (s *Seeker) shake(plan schedule) {
	most := bound{float64(s.faults) + plan.perCrossing*float64(s.Crossings), plan.perCrossing}
	most.faults += plan.temperature * s.rng.ExpFloat64()
	first := s.culprit()
	s.Steps += int64(len(s.blame))
	m, isMap := s.board.(*topo.Map)
	if !isMap || s.rng.Float64() >= plan.vertexShare {
		s.try(s.near(first), most, func(_, e int) bool { return s.route(e, plan.breadth, plan.noise) })
		return
	}
	v := s.end(first)
	edges := s.shuffled(s.incident[v])
	furthest := math.Inf(1)
	if s.faults == 0 { // No face is better for which one edge pays more than all do now.
		furthest = 1
		for _, e := range edges {
			furthest += float64(len(s.Crossers[e]))
		}
	}
	s.try(edges, most, func(i, e int) bool {
		if i == 0 {
			toll := func(e int) topo.Toll { return s.toll(e, 0) }
			m.Land(v, edges, toll, furthest, func() float64 { return (0.5 + plan.noise) * s.rng.ExpFloat64() })
		}
		return s.route(e, plan.breadth, plan.noise)
	})
}

// culprit picks an edge by its blame or, with none to blame, by its crossings.
func (s *Seeker) culprit() int {
	weights := [2]func(e int) int{func(e int) int { return s.blame[e] }, func(e int) int { return len(s.Crossers[e]) }}
	for _, weight := range weights {
		total := 0
		for e := range s.blame {
			total += weight(e)
		}
		if total <= 0 {
			continue
		}
		pick, e := s.rng.IntN(total), 0
		for ; pick >= weight(e); e++ {
			pick -= weight(e)
		}
		return e
	}
	return s.rng.IntN(len(s.blame))
}

// near returns an edge with some that cross it, or those, or share an end with one.
func (s *Seeker) near(first int) []int {
	edges := []int{first}
	for range s.rng.IntN(mostTakenOut) {
		e := edges[s.rng.IntN(len(edges))]
		if crossers := s.Crossers[e]; len(crossers) > 0 {
			e = int(crossers[s.rng.IntN(len(crossers))])
		}
		if s.rng.IntN(3) == 0 {
			others := s.incident[s.end(e)]
			e = others[s.rng.IntN(len(others))]
		}
		if !slices.Contains(edges, e) {
			edges = append(edges, e)
		}
	}
	return s.shuffled(edges)
}

func (s *Seeker) end(e int) int {
	return [2]int{s.graph.Edges[e].Source, s.graph.Edges[e].Target}[s.rng.IntN(2)]
}

func (s *Seeker) shuffled(edges []int) []int {
	edges = slices.Clone(edges)
	s.rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

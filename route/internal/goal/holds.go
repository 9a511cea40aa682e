package goal

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
)

// stillHolds reports whether a rule that held before the latest crossing, of e and f, holds with it.
// So it need only look for faults in which that crossing has a part.
func (g *Guard) stillHolds(r classdef.Rule, e, f int32) bool {
	g.Steps += int64(len(g.Crossers[e]) + len(g.Crossers[f]))
	switch r.Kind {
	case classdef.NoPairwise:
		// A new set of N pairwise crossing edges has e, f, and N − 2 edges that cross both.
		return !g.crossPairwise(g.crossing(e, g.Crossers[f]), r.N-2)
	case classdef.NoSharedEnds:
		return !g.sharesEnds(e, f, r.N)
	case classdef.OneLight:
		// Only e and f have become heavier.
		return !g.isHeavyAndCrossesHeavy(e, r.N) && !g.isHeavyAndCrossesHeavy(f, r.N)
	case classdef.Gaps:
		return g.canBeCharged(r.N)
	case classdef.NoFan:
		return !g.makesFan(e, f) && !g.makesFan(f, e)
	case classdef.CommonEnd:
		return g.crossersStillMeet(e, f, r.N) && g.crossersStillMeet(f, e, r.N)
	case classdef.Joined:
		// The edge that joined an earlier crossing may be e or f, so all crossings are looked at.
		return !slices.ContainsFunc(g.Pairs, g.isUnjoined)
	}
	return g.canBeRemoved(g.Pairs, r.N, r.Kind == classdef.RemoveVertices)
}

// crossing returns those among some edges that cross e.
func (g *Guard) crossing(e int32, among []int32) (crossers []int32) {
	for _, f := range among {
		if slices.Contains(g.Crossers[e], f) {
			crossers = append(crossers, f)
		}
	}
	g.Steps += int64(len(among))
	return crossers
}

// crossPairwise reports whether size of some edges cross pairwise.
func (g *Guard) crossPairwise(among []int32, size int) bool {
	if size <= 1 {
		return size <= len(among)
	}
	for i := 0; i+size <= len(among); i++ {
		if g.crossPairwise(g.crossing(among[i], among[i+1:]), size-1) {
			return true
		}
	}
	return false
}

// sharesEnds reports whether the latest crossing, of e and f, has n ends or more in common with an earlier one.
func (g *Guard) sharesEnds(e, f int32, n int) bool {
	g.Steps += stepsPerCrossing * int64(len(g.Pairs))
	for _, earlier := range g.Pairs[:len(g.Pairs)-1] {
		shared := 0
		for _, v := range g.endsOf(earlier) {
			shared += countOf(g.hasEnd(e, v), g.hasEnd(f, v))
		}
		if shared >= n {
			return true
		}
	}
	return false
}

// isHeavyAndCrossesHeavy reports whether e has more than k crossings, and so has an edge that crosses it.
func (g *Guard) isHeavyAndCrossesHeavy(e int32, k int) bool {
	isHeavy := func(e int32) bool { return len(g.Crossers[e]) > k }
	return isHeavy(e) && slices.ContainsFunc(g.Crossers[e], isHeavy)
}

// makesFan reports whether the newcomer is adjacent to another edge that crosses e.
func (g *Guard) makesFan(e, newcomer int32) bool {
	return slices.ContainsFunc(g.Crossers[e], func(other int32) bool {
		return other != newcomer && g.adjacent(newcomer, other)
	})
}

// crossersStillMeet reports whether any n edges that cross e have a common end, now that the newcomer is among them.
// For n = 2 the newcomer must be adjacent to each. For more, all have one end in common, which is one of its two.
func (g *Guard) crossersStillMeet(e, newcomer int32, n int) bool {
	allCrossers := func(test func(int32) bool) bool {
		return !slices.ContainsFunc(g.Crossers[e], func(other int32) bool { return !test(other) })
	}
	if n == 2 {
		return allCrossers(func(other int32) bool { return g.adjacent(newcomer, other) })
	}
	allEndAt := func(v int) bool {
		return allCrossers(func(other int32) bool { return g.hasEnd(other, v) })
	}
	return allEndAt(g.edges[newcomer].Source) || allEndAt(g.edges[newcomer].Target)
}

// isUnjoined reports whether every edge between the two edges of a crossing is crossed.
func (g *Guard) isUnjoined(pair [2]int32) bool {
	for side := range g.joining(pair[0], pair[1]) {
		if len(g.Crossers[side]) == 0 {
			return false
		}
	}
	return true
}

// canBeCharged reports whether each crossing can be charged to one of its edges, at most k to an edge.
func (g *Guard) canBeCharged(k int) bool {
	// The earlier crossings can be charged. An edge with at most k crossings has room for the latest too.
	latest := g.Pairs[len(g.Pairs)-1]
	if len(g.Crossers[latest[0]]) <= k || len(g.Crossers[latest[1]]) <= k {
		return true
	}
	if g.charges == nil {
		g.charges = newGaps(&Tally{edges: g.edges}, k)
	}
	g.charges.k = k
	g.Steps += int64(len(g.edges) + stepsPerCrossing*len(g.Pairs))
	unpaid := g.charges.charge(func(yield func(e, f int32) bool) {
		for _, pair := range g.Pairs {
			if !yield(pair[0], pair[1]) {
				return
			}
		}
	})
	return unpaid == 0
}

// stepsPerRemoval is what it costs, for each crossing, to try all ways of removing one.
const stepsPerRemoval = 16

// canBeRemoved reports whether removing k edges, or k vertices, removes all of some crossings.
// The last crossing must go with one of its two edges, or one of its four ends, and each of those is tried.
func (g *Guard) canBeRemoved(pairs [][2]int32, k int, ofVertices bool) bool {
	if len(pairs) <= k {
		return true
	}
	if k == 0 {
		return false
	}
	removers := func(pair [2]int32) []int {
		if ofVertices {
			ends := g.endsOf(pair)
			return ends[:]
		}
		return []int{int(pair[0]), int(pair[1])}
	}
	g.Steps += stepsPerRemoval * int64(len(pairs))
	for _, remover := range removers(pairs[len(pairs)-1]) {
		goesWithIt := func(pair [2]int32) bool { return slices.Contains(removers(pair), remover) }
		if g.canBeRemoved(slices.DeleteFunc(slices.Clone(pairs), goesWithIt), k-1, ofVertices) {
			return true
		}
	}
	return false
}

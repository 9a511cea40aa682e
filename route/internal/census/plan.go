package census

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// level is the adding of one vertex.
type level struct {
	vertex int
	// edges join it to those before, and toCome counts the vertices after it.
	edges  []int
	toCome int
	// most is the most crossings that a drawing up to here needs to have.
	most int
	// colours tells those vertices apart that have different neighbours yet to come.
	colours func() []int32
}

// plan returns the levels, and the steps that it took to find them.
func plan(q Question) (levels []level, steps int64) {
	incident := graph.Incident(q.Graph)
	near := make([][]int, len(incident))
	for v, edges := range incident {
		for _, e := range edges {
			near[v] = append(near[v], graph.Other(q.Graph.Edges[e], v))
		}
		slices.Sort(near[v])
	}
	order, steps := densestOrder(near)
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	for i, v := range order[1:] {
		l := level{vertex: v, toCome: len(order) - 2 - i + q.Elsewhere, most: math.MaxInt}
		l.edges = slices.DeleteFunc(slices.Clone(incident[v]), func(e int) bool { return place[graph.Other(q.Graph.Edges[e], v)] > i })
		l.colours = sync.OnceValue(func() []int32 { return colours(near, place, i+1) })
		levels = append(levels, l)
	}
	for i, most := len(levels)-1, q.Fewer-1; q.Fewer > 0 && i >= 0; i-- {
		levels[i].most = most
		if classdef.All(q.Rules, classdef.Rule.IsInherited) {
			most -= crossingsAtLast(near, order[:i+2], most)
		}
	}
	return levels, steps
}

// mostOrderSteps bounds the work of comparing orders from different first vertices.
const mostOrderSteps = 1 << 19

// densestOrder returns the vertices so that each has a neighbour before it, and edges come early: the
// sooner a graph is dense, the fewer drawings it has.
func densestOrder(near [][]int) (best []int, steps int64) {
	// Roughly, a vertex multiplies the drawings by e to the first of these, and each of its edges divides them by e.
	const (
		perVertex     = 3.2
		mostLogarithm = 500
	)
	n := len(near)
	firsts := make([]int, len(near))
	for v := range firsts {
		firsts[v] = v
	}
	slices.SortStableFunc(firsts, func(u, v int) int { return len(near[v]) - len(near[u]) })
	least := math.Inf(1)
	for _, first := range firsts[:min(n, 1+mostOrderSteps/(n*n))] {
		order := []int{}
		links := make([]int, n)
		isTaken := make([]bool, n)
		logarithm, drawings := 0.0, 0.0
		for v := first; v >= 0; v = nextVertex(near, links, isTaken) {
			logarithm += perVertex - float64(links[v])
			order = append(order, v)
			isTaken[v] = true
			drawings += math.Exp(min(logarithm, mostLogarithm))
			for _, u := range near[v] {
				links[u]++
			}
		}
		steps += int64(n * n)
		if drawings < least {
			best = order
			least = drawings
		}
	}
	return best, steps
}

// nextVertex returns that with the most links to those that are taken, or −1. Of several it takes the one whose
// neighbours have the most.
func nextVertex(near [][]int, links []int, isTaken []bool) int {
	best, bestPromise := -1, 0
	for v := range near {
		if isTaken[v] || links[v] == 0 || best >= 0 && links[v] < links[best] {
			continue
		}
		promise := 0
		for _, u := range near[v] {
			if !isTaken[u] {
				promise += (1 + links[u]) * (1 + links[u])
			}
		}
		if best < 0 || links[v] > links[best] || promise > bestPromise {
			best, bestPromise = v, promise
		}
	}
	return best
}

// colours numbers the sets of neighbours that the vertices up to some place have after it. A map that keeps
// the colours extends to an automorphism of the whole graph, which moves no later vertex.
func colours(near [][]int, place []int, last int) []int32 {
	all := make([]int32, len(near))
	known := map[string]int32{}
	for v := range near {
		if place[v] <= last {
			later := fmt.Sprint(slices.DeleteFunc(slices.Clone(near[v]), func(u int) bool { return place[u] <= last }))
			if _, isKnown := known[later]; !isKnown {
				known[later] = int32(len(known))
			}
			all[v] = known[later]
		}
	}
	return all
}

// crossingsAtLast returns how many of some crossings among the first vertices can be taken to lie on the edges of
// the last. Its twins, which have the same neighbours, can change places with it. If each crossing is at
// some number of the twins, then one of them has at least the mean.
func crossingsAtLast(near [][]int, first []int, crossings int) int {
	without := func(list []int, v int) []int {
		return slices.DeleteFunc(slices.Clone(list), func(u int) bool { return u == v })
	}
	last := first[len(first)-1]
	others := slices.DeleteFunc(slices.Clone(first), func(v int) bool {
		return len(near[v]) == len(near[last]) && slices.Equal(without(near[v], last), without(near[last], v))
	})
	// A crossing has four ends, and its two edges have a twin each unless two other vertices are adjacent.
	twins, least := len(first)-len(others), max(4-len(others), 0)
	if twins > 1 && !slices.ContainsFunc(others, func(v int) bool {
		return slices.ContainsFunc(near[v], func(u int) bool { return slices.Contains(others, u) })
	}) {
		least = max(least, 2)
	}
	return min((crossings*least+twins-1)/twins, crossings)
}

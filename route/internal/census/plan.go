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
	// edges join it to the vertices before it.
	edges []int
	// toCome counts the vertices after it, with those of other components.
	toCome int
	// maxCrossings is the most crossings that a drawing up to here needs to have.
	maxCrossings int
	// colours tells those vertices apart that a canonical form may not exchange.
	colours func() []int32
}

// plan returns the levels, and the steps that it took to find them. The first vertex needs no level.
func plan(q Question) (levels []level, steps int64) {
	neighbours := graph.Neighbours(q.Graph)
	order, steps := densestOrder(neighbours)
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	incident := graph.Incident(q.Graph)
	for i := 1; i < len(order); i++ {
		v := order[i]
		leadsOn := func(e int) bool { return place[graph.Other(q.Graph.Edges[e], v)] > i }
		levels = append(levels, level{
			vertex:       v,
			edges:        slices.DeleteFunc(incident[v], leadsOn),
			toCome:       len(order) - 1 - i + q.Elsewhere,
			maxCrossings: math.MaxInt,
			colours:      sync.OnceValue(func() []int32 { return colours(neighbours, place, i) }),
		})
	}
	if q.Fewer == 0 {
		return levels, steps
	}
	allowed := q.Fewer - 1
	for i := len(order) - 1; i > 0; i-- {
		levels[i-1].maxCrossings = allowed
		if classdef.All(q.Rules, classdef.Rule.IsInherited) {
			allowed -= crossingsAtLast(neighbours, order[:i+1], allowed)
		}
	}
	return levels, steps
}

// colours gives two vertices, up to some place in the order, the same colour if they have the same neighbours after it.
//
// Lemma. Two drawings of the first vertices have the same extensions, if a homeomorphism maps one to the other and
// keeps these colours. For it permutes the first vertices and keeps the edges among them, and by the colours it also
// keeps their edges to the later vertices. So with those fixed it is an automorphism of the whole graph. It carries
// each extension of one drawing to an extension of the other, and no rule depends on the names of the vertices.
func colours(neighbours [][]int, place []int, last int) []int32 {
	isDrawn := func(v int) bool { return place[v] <= last }
	all := make([]int32, len(neighbours))
	known := map[string]int32{}
	for v := range neighbours {
		if !isDrawn(v) {
			continue
		}
		later := fmt.Sprint(slices.DeleteFunc(slices.Clone(neighbours[v]), isDrawn))
		if _, isKnown := known[later]; !isKnown {
			known[later] = int32(len(known))
		}
		all[v] = known[later]
	}
	return all
}

// crossingsAtLast returns by how much the crossings that are allowed among the first vertices fall, if the last of
// those is left out.
//
// Lemma. Call a vertex a twin of the last if the two have the same neighbours, each other aside; the last is its own
// twin. Say that t of the first vertices are twins, and that every crossing has at least s twins among its four ends.
// Then in a drawing with c crossings the twins have at least c·s crossings on their edges together, so one twin has at
// least ⌈c·s/t⌉. Exchanging that twin with the last is an automorphism that moves no later vertex. So if the graph has
// a drawing with c crossings among the first vertices, it has one in which at most c − ⌈c·s/t⌉ are left without the
// last. That number does not fall as c grows, so it also holds for a drawing with fewer than c.
func crossingsAtLast(neighbours [][]int, first []int, crossings int) int {
	last := first[len(first)-1]
	others := slices.DeleteFunc(slices.Clone(first), func(v int) bool { return areTwins(neighbours, v, last) })
	twins := len(first) - len(others)

	// The four ends of a crossing are different vertices, so those that the others cannot supply are twins.
	twinsPerCrossing := max(4-len(others), 0)
	// If no edge joins two of the others, every edge has a twin for an end. So each of the two crossing edges has one.
	if twins > 1 && isIndependent(neighbours, others) {
		twinsPerCrossing = max(twinsPerCrossing, 2)
	}
	roundedUp := (crossings*twinsPerCrossing + twins - 1) / twins
	return min(roundedUp, crossings)
}

// areTwins reports whether two vertices have the same neighbours, each other aside.
func areTwins(neighbours [][]int, u, v int) bool {
	without := func(list []int, gone int) []int {
		return slices.DeleteFunc(slices.Clone(list), func(w int) bool { return w == gone })
	}
	return len(neighbours[u]) == len(neighbours[v]) &&
		slices.Equal(without(neighbours[u], v), without(neighbours[v], u))
}

// isIndependent reports whether no edge joins two of some vertices.
func isIndependent(neighbours [][]int, vertices []int) bool {
	isAmong := func(v int) bool { return slices.Contains(vertices, v) }
	for _, v := range vertices {
		if slices.ContainsFunc(neighbours[v], isAmong) {
			return false
		}
	}
	return true
}

package branch

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// stepsPerPair is what it costs to look at a pair of pieces.
const stepsPerPair = 5

// candidates returns some pairs of pieces, of which one crosses in every drawing that extends the present case.
// The planarization is not planar.
func (c *openCase) candidates() (pairs [][2]int) {
	suspects, passes := c.suspects()
	for k, i := range suspects {
		for _, j := range suspects[:k] {
			if two := [2]int{i, j}; passes(two) && c.mayCross(c.pieces[i], c.pieces[j]) {
				pairs = append(pairs, two)
			}
		}
		c.planarity.Steps += stepsPerPair * int64(k)
	}
	return pairs
}

// suspects returns some pieces, and a test of two. In every drawing that extends the case, two that pass it cross.
func (c *openCase) suspects() (pieces []int, passes func(two [2]int) bool) {
	// A closed piece is one whose edge can take no more crossings.
	isClosed := func(i int) bool { return c.guard.IsClosed(c.pieces[i].edge) }
	var closed, open []int
	for i := range c.pieces {
		if isClosed(i) {
			closed = append(closed, i)
		} else {
			open = append(open, i)
		}
	}
	if c.cases == nil && len(c.guard.Pairs)+1 >= c.guard.Most {
		return c.essential(c.Drawing, open), func([2]int) bool { return true }
	}
	// Any Kuratowski subgraph will do. One that is small, and mostly closed, gives the fewest cases.
	edges := c.planarity.Kuratowski(c.Drawing, slices.Concat(closed, nearestFirst(c.Drawing, open, closed)))
	k := subdivisionOf(c.Drawing, edges)
	c.restsOn([]subdivision{k}, nil)
	return slices.DeleteFunc(edges, isClosed), k.isServedBy
}

// essential returns those of some sorted pieces without each of which the planarization is planar.
//
// Lemma. If only one more crossing is allowed, both its pieces are essential: removing either from the drawing leaves
// no crossing but the chosen ones, and so a plane drawing of the planarization without that piece.
//
// If the planarization is not planar even without all of the pieces, none is essential. So they are sought by halving.
func (s *solver) essential(d *geom.Drawing, among []int) []int {
	rest := slices.DeleteFunc(graph.AllEdges(d), func(i int) bool {
		_, isAmong := slices.BinarySearch(among, i)
		return isAmong
	})
	if len(among) == 0 || !s.planarity.Test(d, rest) {
		return nil
	}
	if len(among) == 1 {
		return among
	}
	half := len(among) / 2
	return slices.Concat(s.essential(d, among[:half]), s.essential(d, among[half:]))
}

// nearestFirst sorts some edges by when a breadth-first search has come to both their ends.
// The search starts from some other edges, and from the first of these.
func nearestFirst(d *geom.Drawing, edges, from []int) []int {
	// The rank of a vertex is its place in the queue, from 1, or 0 until the search comes to it.
	rank := make([]int, len(d.Vertices))
	var queue []int
	visit := func(v int) {
		if rank[v] == 0 {
			queue = append(queue, v)
			rank[v] = len(queue)
		}
	}
	for _, e := range slices.Concat(from, edges[:min(len(edges), 1)]) {
		visit(d.Edges[e].Source)
		visit(d.Edges[e].Target)
	}
	incident := graph.Incident(d)
	for i := 0; i < len(queue); i++ {
		for _, e := range incident[queue[i]] {
			visit(graph.Other(d.Edges[e], queue[i]))
		}
	}
	reachedAt := func(e int) int { return max(rank[d.Edges[e].Source], rank[d.Edges[e].Target]) }
	slices.SortStableFunc(edges, func(e, f int) int { return reachedAt(e) - reachedAt(f) })
	return edges
}

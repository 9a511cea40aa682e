package census

import (
	"math"
	"slices"
)

// The order of the vertices decides how long a census takes, and nothing about its answer.

const (
	// maxOrderSteps bounds the work of comparing orders from different first vertices.
	maxOrderSteps = 1 << 19
	// logGrowthPerVertex is about how much a vertex adds to the natural logarithm of the number of drawings.
	// Each of its edges to earlier vertices takes 1 off again.
	logGrowthPerVertex = 3.2
	// maxLogDrawings keeps that estimate within what a double holds.
	maxLogDrawings = 500
)

// densestOrder returns the vertices so that each has a neighbour before it, and edges come early: the
// sooner a graph is dense, the fewer drawings it has.
func densestOrder(neighbours [][]int) (best []int, steps int64) {
	n := len(neighbours)
	firsts := make([]int, n)
	for v := range firsts {
		firsts[v] = v
	}
	slices.SortStableFunc(firsts, func(u, v int) int { return len(neighbours[v]) - len(neighbours[u]) })
	fewest := math.Inf(1)
	for _, first := range firsts[:min(n, 1+maxOrderSteps/(n*n))] {
		order, drawings := greedyOrder(neighbours, first)
		steps += int64(n * n)
		if drawings < fewest {
			best = order
			fewest = drawings
		}
	}
	return best, steps
}

// greedyOrder returns an order from a first vertex, with an estimate of the drawings on all its levels.
func greedyOrder(neighbours [][]int, first int) (order []int, drawings float64) {
	// links counts the edges from each vertex to those that are taken.
	links := make([]int, len(neighbours))
	isTaken := make([]bool, len(neighbours))
	logDrawings := 0.0
	for v := first; v >= 0; v = nextVertex(neighbours, links, isTaken) {
		order = append(order, v)
		isTaken[v] = true
		logDrawings += logGrowthPerVertex - float64(links[v])
		drawings += math.Exp(min(logDrawings, maxLogDrawings))
		for _, u := range neighbours[v] {
			links[u]++
		}
	}
	return order, drawings
}

// nextVertex returns the one with the most links, or −1 if all are taken. Of several it takes the one whose
// neighbours have the most.
func nextVertex(neighbours [][]int, links []int, isTaken []bool) int {
	best, bestPromise := -1, 0
	for v := range neighbours {
		if isTaken[v] || links[v] == 0 || best >= 0 && links[v] < links[best] {
			continue
		}
		promise := 0
		for _, u := range neighbours[v] {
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

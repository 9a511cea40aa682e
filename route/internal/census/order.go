package census

import (
	"cmp"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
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
	f := frontier{neighbours: neighbours, links: make([]int, len(neighbours)), isTaken: make([]bool, len(neighbours))}
	logDrawings := 0.0
	for v := first; v >= 0; v = f.next() {
		order = append(order, v)
		logDrawings += logGrowthPerVertex - float64(f.links[v])
		drawings += math.Exp(min(logDrawings, maxLogDrawings))
		f.take(v)
	}
	return order, drawings
}

// frontier is the vertices that could come next.
type frontier struct {
	neighbours [][]int
	// links counts the edges from each vertex to those that are taken.
	links   []int
	isTaken []bool
	// byLinks has each vertex under every number of links that it has had, from 1. Only the last of those counts.
	byLinks [][]int
}

// maxCompared bounds the vertices among which the next is chosen, so that the whole order takes linear time.
const maxCompared = 64

func (f *frontier) take(v int) {
	f.isTaken[v] = true
	for _, u := range f.neighbours[v] {
		if f.isTaken[u] {
			continue
		}
		if f.links[u] == len(f.byLinks) {
			f.byLinks = append(f.byLinks, nil)
		}
		f.byLinks[f.links[u]] = append(f.byLinks[f.links[u]], u)
		f.links[u]++
	}
}

// next returns a vertex with the most links, or −1 if all are taken. Of several it takes the one whose neighbours
// have the most, and then the least.
func (f *frontier) next() int {
	for top := len(f.byLinks) - 1; top >= 0; {
		list := f.byLinks[top]
		start := max(len(list)-maxCompared, 0)
		compared := slices.DeleteFunc(list[start:], func(v int) bool { return f.isTaken[v] })
		f.byLinks[top] = list[:start+len(compared)]
		if len(compared) > 0 {
			return slices.MaxFunc(compared, func(u, v int) int { return cmp.Or(f.promise(u)-f.promise(v), v-u) })
		}
		if start == 0 {
			f.byLinks = f.byLinks[:top]
			top--
		}
	}
	return -1
}

func (f *frontier) promise(v int) (sum int) {
	for _, u := range f.neighbours[v][:min(len(f.neighbours[v]), maxCompared)] {
		if !f.isTaken[u] {
			sum += (1 + f.links[u]) * (1 + f.links[u])
		}
	}
	return sum
}

// Order returns the vertices of a connected graph as a census adds them.
func Order(d *geom.Drawing) []int {
	order, _ := densestOrder(graph.Neighbours(d))
	return order
}

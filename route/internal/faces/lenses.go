package faces

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Two parallel edges do not cross, so they make a closed curve. Each side of that must hold a vertex. Of the edges
// between two vertices, only neighbours need be looked at: the lens between any others is a union of theirs.

// EmptyLenses counts the lenses without a vertex, in a map of a graph with parallel edges.
func EmptyLenses(m *topo.Map) (count int) {
	for e := range m.Graph.Edges {
		if h, isDrawn := leaving(m, e); isDrawn && isEmptyAfter(m, h) {
			count++
		}
	}
	return count
}

// HasEmptyLens reports whether there is a lens without a vertex on either side of an edge.
func HasEmptyLens(m *topo.Map, e int) bool {
	h, _ := leaving(m, e)
	before := h
	for next := nextParallel(m, h); next != h; next = nextParallel(m, next) {
		before = next
	}
	return isEmptyAfter(m, h) || isEmptyAfter(m, before)
}

// leaving returns the half on which an edge leaves the lesser of its ends.
func leaving(m *topo.Map, e int) (half topo.Half, isDrawn bool) {
	for h := range m.Around(graph.Ends(m.Graph.Edges[e])[0]) {
		if m.Edge(h) == e {
			return h, true
		}
	}
	return topo.None, false
}

// nextParallel returns the next half around the origin of h whose edge has the same ends. That may be h itself.
func nextParallel(m *topo.Map, h topo.Half) topo.Half {
	ends := graph.Ends(m.Graph.Edges[m.Edge(h)])
	next := m.Rotate(h)
	for graph.Ends(m.Graph.Edges[m.Edge(next)]) != ends {
		next = m.Rotate(next)
	}
	return next
}

// isEmptyAfter reports whether a lens lies between h and the next parallel edge, and holds no vertex.
// It floods the lens without numbering its faces, since a route that is being laid relies on those numbers.
func isEmptyAfter(m *topo.Map, start topo.Half) bool {
	other := nextParallel(m, start)
	if other == start {
		return false
	}
	rim := []int{m.Edge(start), m.Edge(other)}
	ends := graph.Ends(m.Graph.Edges[rim[0]])
	isSeen := map[topo.Half]bool{}
	for waiting := []topo.Half{start}; len(waiting) > 0; waiting = waiting[1:] {
		for h := waiting[0]; !isSeen[h]; h = m.Next(h) {
			isSeen[h] = true
			m.Steps += stepsPerFloodedHalf
			if v := m.Vertex(h); v != topo.None && !slices.Contains(ends[:], v) {
				return false
			}
			if !slices.Contains(rim, m.Edge(h)) {
				waiting = append(waiting, h^1)
			}
		}
	}
	return true
}

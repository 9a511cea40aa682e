// Package stress is about layouts in which distances in the plane follow distances in the graph. That is what makes
// a sparse graph readable. It pays no heed to crossings.
package stress

import (
	"math"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// Pair is two vertices, with their distance in the graph.
type Pair struct {
	U, V     int32
	Distance float64
}

// Metric is a graph with a length for each edge.
type Metric struct {
	Graph *geom.Drawing
	// Lengths is 1 for most edges. Those of a hub are longer, so that its neighbours have room around it.
	Lengths []float64
	// Pairs has vertices that are connected, and not adjacent: all such, or in a large graph those near each other.
	Pairs []Pair

	incident [][]int
	// seenBy and distance have, for each vertex, the last search that came to it, and how far that had gone.
	seenBy   []int
	distance []float64
	searches int
}

const (
	// hubGap is the distance between the neighbours of a hub, if they lie on a circle around it.
	hubGap = 0.5
	// maxAllPairs is the number of vertices above which each is paired with at most maxNear others.
	maxAllPairs = 600
	maxNear     = 16
)

// MetricOf returns the metric of a graph.
func MetricOf(d *geom.Drawing) *Metric {
	n := len(d.Vertices)
	m := &Metric{Graph: d, incident: graph.Incident(d), seenBy: make([]int, n), distance: make([]float64, n)}
	for _, e := range d.Edges {
		degree := max(len(m.incident[e.Source]), len(m.incident[e.Target]))
		m.Lengths = append(m.Lengths, max(1, hubGap*float64(degree)/(2*math.Pi)))
	}
	reach := n
	if m.IsLarge() {
		reach = maxNear
	}
	adjacentTo := make([]int, n)
	var found []int
	for v := range n {
		for _, e := range m.incident[v] {
			adjacentTo[graph.Other(d.Edges[e], v)] = v + 1
		}
		found = m.search(v, reach, found[:0])
		for _, u := range found {
			if u > v && adjacentTo[u] != v+1 {
				m.Pairs = append(m.Pairs, Pair{int32(v), int32(u), m.distance[u]})
			}
		}
	}
	return m
}

// IsLarge reports whether Pairs lacks the vertices that are far apart.
func (m *Metric) IsLarge() bool { return len(m.Graph.Vertices) > maxAllPairs }

// search goes breadth first from a vertex, and appends those that it comes to, with their distances in m.distance.
// It does not go on from a vertex with so many edges that it might pass the limit.
func (m *Metric) search(from, limit int, found []int) []int {
	m.searches++
	m.seenBy[from] = m.searches
	m.distance[from] = 0
	found = append(found, from)
	isLimited := limit < len(m.incident)
	for i := 0; i < len(found); i++ {
		v := found[i]
		if isLimited && len(found)+len(m.incident[v]) > limit {
			continue
		}
		for _, e := range m.incident[v] {
			if u := graph.Other(m.Graph.Edges[e], v); m.seenBy[u] != m.searches {
				m.seenBy[u] = m.searches
				m.distance[u] = m.distance[v] + m.Lengths[e]
				found = append(found, u)
			}
		}
	}
	return found
}

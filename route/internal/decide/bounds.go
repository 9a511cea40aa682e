package decide

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// tooDense returns a subgraph with more edges than a published bound allows a class, or nil.
//
// Every class that has a bound is inherited by subgraphs, so such a subgraph rules out the graph. The subgraphs that
// are tried are those left by taking away a vertex of least degree, again and again. The smallest is returned.
func tooDense(q Question) *No {
	if len(q.Classes) == 0 {
		return nil
	}
	d := q.Graph
	order, degreeAtRemoval := degeneracyOrder(d)
	var excess *Excess
	edges := len(d.Edges)
	for removed, degree := range degreeAtRemoval {
		vertices := len(order) - removed
		for _, c := range q.Classes {
			if bound, isKnown := c.Bound(vertices); isKnown && edges > bound.Edges {
				excess = &Excess{Class: c, Bound: bound, Vertices: vertices, Edges: edges}
			}
		}
		edges -= degree
	}
	if excess == nil {
		return nil
	}
	isGone := make([]bool, len(order))
	for _, v := range order[:len(order)-excess.Vertices] {
		isGone[v] = true
	}
	hasLostAnEnd := func(e int) bool { return isGone[d.Edges[e].Source] || isGone[d.Edges[e].Target] }
	return &No{Excess: excess, Obstruction: slices.DeleteFunc(graph.AllEdges(d), hasLostAnEnd)}
}

// degeneracyOrder takes away a vertex of least degree until none is left, in linear time. It returns the vertices in
// that order, with the degree that each had when it went.
func degeneracyOrder(d *geom.Drawing) (order, degreeAtRemoval []int) {
	incident := graph.Incident(d)
	degree := make([]int, len(incident))
	// A vertex is filed anew whenever its degree falls. Its older entries are passed over.
	byDegree := make([][]int, len(incident))
	for v, edges := range incident {
		degree[v] = len(edges)
		byDegree[degree[v]] = append(byDegree[degree[v]], v)
	}
	isGone := make([]bool, len(incident))
	for least := 0; len(order) < len(incident); {
		last := len(byDegree[least]) - 1
		if last < 0 {
			least++
			continue
		}
		v := byDegree[least][last]
		byDegree[least] = byDegree[least][:last]
		if isGone[v] || degree[v] != least {
			continue
		}
		isGone[v] = true
		order = append(order, v)
		degreeAtRemoval = append(degreeAtRemoval, least)
		for _, e := range incident[v] {
			if u := graph.Other(d.Edges[e], v); !isGone[u] {
				degree[u]--
				byDegree[degree[u]] = append(byDegree[degree[u]], u)
			}
		}
		least = max(least-1, 0)
	}
	return order, degreeAtRemoval
}

// eulerBound returns a lower bound on the crossings of a graph that is not planar.
//
// Removing one edge of each crossing leaves a plane graph. By Euler's formula that has at most 3n − 6 edges, and at
// most 2n − 4 if it has no triangle. So there are at least as many crossings as there are edges beyond that.
func eulerBound(d *geom.Drawing) int {
	n := len(d.Vertices)
	mostPlaneEdges := 2*n - 4
	if len(d.Edges) > mostPlaneEdges && hasTriangle(d) {
		mostPlaneEdges = 3*n - 6
	}
	return max(len(d.Edges)-mostPlaneEdges, 1)
}

// hasTriangle looks at each edge from its end of higher degree, so that a hub's edges are not gone through many times.
func hasTriangle(d *geom.Drawing) bool {
	incident := graph.Incident(d)
	neighbourOf := slices.Repeat([]int{-1}, len(incident))
	for v, edges := range incident {
		for _, e := range edges {
			neighbourOf[graph.Other(d.Edges[e], v)] = v
		}
		for _, e := range edges {
			u := graph.Other(d.Edges[e], v)
			closesTriangle := func(f int) bool { return neighbourOf[graph.Other(d.Edges[f], u)] == v }
			if len(incident[u]) <= len(edges) && slices.ContainsFunc(incident[u], closesTriangle) {
				return true
			}
		}
	}
	return false
}

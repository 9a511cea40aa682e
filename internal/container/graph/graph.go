// Package graph answers questions about the graph of a drawing, in which coordinates play no part.
package graph

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/disjoint"
)

// Ends returns the ends of an edge, the lesser first, so that parallel edges have the same.
func Ends(e geom.Edge) [2]int { return [2]int{min(e.Source, e.Target), max(e.Source, e.Target)} }

// Adjacent reports whether two edges have a common end.
func Adjacent(a, b *geom.Edge) bool {
	return a.Source == b.Source || a.Source == b.Target || a.Target == b.Source || a.Target == b.Target
}

// ByEnds returns the edges between each two vertices, in order.
func ByEnds(d *geom.Drawing) map[[2]int][]int {
	edges := make(map[[2]int][]int, len(d.Edges))
	for e, edge := range d.Edges {
		edges[Ends(edge)] = append(edges[Ends(edge)], e)
	}
	return edges
}

// Incident returns the edges of each vertex, sorted.
func Incident(d *geom.Drawing) [][]int {
	lists := make([][]int, len(d.Vertices))
	for e, edge := range d.Edges {
		lists[edge.Source], lists[edge.Target] = append(lists[edge.Source], e), append(lists[edge.Target], e)
	}
	return lists
}

// Part is a subgraph, with the indices that its vertices and edges have in the whole.
type Part struct {
	*geom.Drawing
	Vertex, Edge []int
}

// Sub returns the subgraph of some edges, which keep their order and direction.
func Sub(d *geom.Drawing, edges []int) Part {
	p := Part{Drawing: &geom.Drawing{}, Edge: edges}
	index := make(map[int]int, len(edges))
	own := func(v int) int {
		if _, known := index[v]; !known {
			index[v] = len(p.Vertex)
			p.Vertex = append(p.Vertex, v)
			p.Vertices = append(p.Vertices, geom.Vertex{ID: d.Vertices[v].ID})
		}
		return index[v]
	}
	for _, e := range edges {
		p.Edges = append(p.Edges, geom.Edge{Source: own(d.Edges[e].Source), Target: own(d.Edges[e].Target)})
	}
	return p
}

// AllEdges returns the indices of the edges.
func AllEdges(d *geom.Drawing) []int {
	all := make([]int, len(d.Edges))
	for e := range all {
		all[e] = e
	}
	return all
}

// Other returns the end of an edge that is not v.
func Other(e geom.Edge, v int) int { return e.Source + e.Target - v }

// Components returns the edges of each connected part that has any.
func Components(d *geom.Drawing) (parts [][]int) {
	sets := disjoint.New(len(d.Vertices))
	place := map[int32]int{}
	for _, e := range d.Edges {
		sets.Join(int32(e.Source), int32(e.Target))
	}
	for e, edge := range d.Edges {
		root := sets.Find(int32(edge.Source))
		if _, known := place[root]; !known {
			place[root] = len(parts)
			parts = append(parts, nil)
		}
		parts[place[root]] = append(parts[place[root]], e)
	}
	return parts
}

// Blocks returns the sorted edges of each block: a largest part that no single vertex disconnects.
// Each block shares at most one vertex with all that come before it.
func Blocks(d *geom.Drawing) (blocks [][]int) {
	incident := Incident(d)
	depth := make([]int, len(d.Vertices))
	var open []int
	// visit returns the least depth that the subtree of v has an edge to.
	var visit func(v, from int) int
	visit = func(v, from int) int {
		low := depth[v]
		for _, e := range incident[v] {
			w, start := Other(d.Edges[e], v), len(open)
			if e == from || depth[w] > depth[v] {
				continue
			}
			open = append(open, e)
			reach := depth[w]
			if reach == 0 {
				depth[w] = depth[v] + 1
				reach = visit(w, e)
			}
			low = min(low, reach)
			if reach >= depth[v] {
				blocks = append(blocks, slices.Sorted(slices.Values(open[start:])))
				open = open[:start]
			}
		}
		return low
	}
	for v := range depth {
		if depth[v] == 0 {
			depth[v] = 1
			visit(v, -1)
		}
	}
	slices.Reverse(blocks)
	return blocks
}

// Follow leaves a vertex by an edge, and goes on through vertices of degree two.
// It returns the edges and the far end. The incident edges may be those of a subgraph, which is no cycle.
func Follow(d *geom.Drawing, incident [][]int, from, first int) (path []int, to int) {
	edge := first
	for {
		path = append(path, edge)
		to = Other(d.Edges[edge], from)
		if len(incident[to]) != 2 {
			return path, to
		}
		if incident[to][0] == edge {
			edge = incident[to][1]
		} else {
			edge = incident[to][0]
		}
		from = to
	}
}

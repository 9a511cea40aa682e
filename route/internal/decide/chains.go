package decide

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// folding is a block in which each path through vertices of degree two is one edge. It has the same crossing number.
type folding struct {
	block *geom.Drawing
	// paths has the edges of the block along each edge, and vertex the block's vertex for each.
	paths  [][]int
	vertex []int
}

// fold returns the folded form of a block that is no cycle. Where that would repeat an edge, a vertex stays.
func fold(block *geom.Drawing) (*geom.Drawing, *folding) {
	incident := graph.Incident(block)
	isDone := make([]bool, len(block.Edges))
	long := &geom.Drawing{Vertices: block.Vertices}
	f := &folding{block: block}
	isJoined := map[[2]int]bool{}
	for _, e := range block.Edges {
		isJoined[graph.Ends(e)] = true
	}
	add := func(from, to int, path ...int) {
		long.Edges = append(long.Edges, geom.Edge{Source: from, Target: to})
		f.paths = append(f.paths, path)
		isJoined[graph.Ends(long.Edges[len(long.Edges)-1])] = true
	}
	for from, edges := range incident {
		for _, first := range edges {
			if len(edges) == 2 || isDone[first] {
				continue
			}
			second := graph.Other(block.Edges[first], from)
			path := []int{first}
			to := second
			for ; len(incident[to]) == 2; to = graph.Other(block.Edges[path[len(path)-1]], to) {
				path = append(path, incident[to][0]+incident[to][1]-path[len(path)-1])
			}
			isDone[path[len(path)-1]] = true
			if len(path) > 1 && isJoined[graph.Ends(geom.Edge{Source: from, Target: to})] {
				add(from, second, first)
				add(second, to, path[1:]...)
			} else {
				add(from, to, path...)
			}
		}
	}
	folded := graph.Sub(long, graph.AllEdges(long))
	f.vertex = folded.Vertex
	return folded.Drawing, f
}

// unfold returns the drawing of the block for one of its folded form. The edges of each path share its crossings evenly.
func (f *folding) unfold(m *topo.Map) *topo.Map {
	short := m.Planarization()
	p := &geom.Planarization{Around: graph.Incident(f.block), Along: make([][]int, len(f.block.Edges))}
	for v, edges := range short.Around {
		for i, e := range edges {
			p.Around[f.vertex[v]][i] = f.paths[e][0]
			if m.Graph.Edges[e].Source != v {
				p.Around[f.vertex[v]][i] = f.paths[e][len(f.paths[e])-1]
			}
		}
	}
	bearer := func(e, crosser int) int {
		return f.paths[e][(2*slices.Index(short.Along[e], crosser)+1)*len(f.paths[e])/(2*len(short.Along[e]))]
	}
	for e, path := range f.paths {
		for _, crosser := range short.Along[e] {
			p.Along[bearer(e, crosser)] = append(p.Along[bearer(e, crosser)], bearer(crosser, e))
		}
		at := f.vertex[m.Graph.Edges[e].Source]
		for _, own := range path {
			if f.block.Edges[own].Source != at {
				slices.Reverse(p.Along[own])
			}
			at = graph.Other(f.block.Edges[own], at)
		}
	}
	whole, _ := topo.Of(f.block, p) // They are the orders of a plane map.
	return whole
}

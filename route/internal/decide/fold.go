package decide

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// folding relates a block to its folded form, in which each path through vertices of degree two is one edge.
//
// Lemma. The two have the same fewest crossings, if no class is asked for.
//
// Putting vertices on the edges of a simple drawing, away from its crossings, keeps it simple and keeps its crossings.
// Taking such vertices away also keeps the crossings, but may leave edges that cross twice, cross themselves, or cross
// an adjacent edge. Each of those is undone by swapping or cutting out stretches, which only removes crossings.
type folding struct {
	block *geom.Drawing
	// paths has, for each folded edge, the edges of the block along it, from its source on.
	paths [][]int
	// vertex has the block's vertex for each folded one.
	vertex []int
}

// fold returns the folded form of a block that is no cycle. Where that would repeat an edge, one vertex of the path
// stays.
func fold(block *geom.Drawing) (*geom.Drawing, *folding) {
	f := &folding{block: block}
	// The graph of long edges keeps the block's numbers for its vertices.
	long := &geom.Drawing{Vertices: block.Vertices}
	isJoined := map[[2]int]bool{}
	for _, e := range block.Edges {
		isJoined[graph.Ends(e)] = true
	}
	add := func(edge geom.Edge, path []int) {
		long.Edges = append(long.Edges, edge)
		f.paths = append(f.paths, path)
		isJoined[graph.Ends(edge)] = true
	}

	incident := graph.Incident(block)
	isFolded := make([]bool, len(block.Edges))
	for from, edges := range incident {
		for _, first := range edges {
			if len(edges) == 2 || isFolded[first] {
				continue
			}
			path, to := graph.Follow(block, incident, from, first)
			// The path will be met again from its other end.
			isFolded[path[len(path)-1]] = true
			whole := geom.Edge{Source: from, Target: to}
			if len(path) == 1 || !isJoined[graph.Ends(whole)] {
				add(whole, path)
				continue
			}
			second := graph.Other(block.Edges[first], from)
			add(geom.Edge{Source: from, Target: second}, path[:1])
			add(geom.Edge{Source: second, Target: to}, path[1:])
		}
	}
	folded := graph.Sub(long, graph.AllEdges(long))
	f.vertex = folded.Vertex
	return folded.Drawing, f
}

// unfold returns the drawing of the block for one of its folded form.
func (f *folding) unfold(m *topo.Map) *topo.Map {
	folded := m.Planarization()
	orders := &geom.Planarization{Around: f.unfoldAround(m.Graph, folded), Along: f.unfoldAlong(m.Graph, folded)}
	whole, _ := topo.Of(f.block, orders) // They are the orders of a plane map, so this cannot fail.
	return whole
}

// unfoldAround returns the order around each vertex of the block. A vertex of degree two has only one.
func (f *folding) unfoldAround(d *geom.Drawing, folded *geom.Planarization) [][]int {
	around := graph.Incident(f.block)
	for v, edges := range folded.Around {
		for i, e := range edges {
			path := f.paths[e]
			if d.Edges[e].Source == v {
				around[f.vertex[v]][i] = path[0]
			} else {
				around[f.vertex[v]][i] = path[len(path)-1]
			}
		}
	}
	return around
}

// unfoldAlong returns the order along each edge of the block. The edges of a path share its crossings evenly.
func (f *folding) unfoldAlong(d *geom.Drawing, folded *geom.Planarization) [][]int {
	// bearer returns the edge of the block on which the folded edge e has its crossing with another.
	bearer := func(e, other int) int {
		rank := slices.Index(folded.Along[e], other)
		return f.paths[e][(2*rank+1)*len(f.paths[e])/(2*len(folded.Along[e]))]
	}
	along := make([][]int, len(f.block.Edges))
	for e, path := range f.paths {
		for _, other := range folded.Along[e] {
			own := bearer(e, other)
			along[own] = append(along[own], bearer(other, e))
		}
		// An edge that points against its path meets its crossings in reverse.
		at := f.vertex[d.Edges[e].Source]
		for _, own := range path {
			if f.block.Edges[own].Source != at {
				slices.Reverse(along[own])
			}
			at = graph.Other(f.block.Edges[own], at)
		}
	}
	return along
}

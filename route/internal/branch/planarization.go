package branch

import (
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// piece is a stretch of an edge between chosen crossings. Its rank counts those between it and the edge's source.
type piece struct {
	edge int32
	rank int
}

// planarization is the graph of a case: after the vertices it has one for each chosen crossing.
type planarization struct {
	*geom.Drawing
	// pieces says what each of its edges stands for.
	pieces []piece
}

// stepsPerPiece is what it costs to put a piece into a planarization.
const stepsPerPiece = 20

// planarization returns that of the present case.
func (s *solver) planarization() planarization {
	vertices, crossings := len(s.graph.Vertices), len(s.guard.Pairs)
	size := len(s.graph.Edges) + 2*crossings
	p := planarization{
		Drawing: &geom.Drawing{Vertices: make([]geom.Vertex, vertices+crossings), Edges: make([]geom.Edge, 0, size)},
		pieces:  make([]piece, 0, size),
	}
	for e, edge := range s.graph.Edges {
		from := edge.Source
		for rank := range len(s.along[e]) + 1 {
			to := edge.Target
			if rank < len(s.along[e]) {
				to = vertices + s.along[e][rank]
			}
			p.Edges = append(p.Edges, geom.Edge{Source: from, Target: to})
			p.pieces = append(p.pieces, piece{int32(e), rank})
			from = to
		}
	}
	s.planarity.Steps += stepsPerPiece * int64(size)
	return p
}

// drawing returns the map of the graph for a plane map of a planarization.
func (s *solver) drawing(p planarization, plane *topo.Map) *topo.Map {
	edgesAround := func(node int) (edges []int) {
		for h := range plane.Around(node) {
			edges = append(edges, int(p.pieces[plane.Edge(h)].edge))
		}
		return edges
	}
	vertices := len(s.graph.Vertices)
	orders := &geom.Planarization{Around: make([][]int, vertices), Along: make([][]int, len(s.along))}
	for v := range orders.Around {
		orders.Around[v] = edgesAround(v)
	}
	for e, crossings := range s.along {
		for _, crossing := range crossings {
			arms := edgesAround(vertices + crossing)
			if arms[0] != arms[2] {
				continue // The two edges only touch.
			}
			other := arms[0]
			if other == e {
				other = arms[1]
			}
			orders.Along[e] = append(orders.Along[e], other)
		}
	}
	m, _ := topo.Of(s.graph, orders) // They are the orders of a plane map, so this cannot fail.
	return m
}

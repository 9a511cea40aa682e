// Package branch decides whether a graph has a drawing without looking at embeddings, which multiply
// in a sparse graph.
//
// It chooses crossings, and tests their planarization for planarity. If that has a Kuratowski subgraph, then in
// every drawing two of its paths that share no end cross (Hanani and Tutte). So it tries each such crossing in turn.
// A planar planarization is a drawing, in which some of the chosen pairs may only touch. Those are dropped,
// and no rule on which edges cross minds that.
package branch

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Question says which drawing is sought. Rules on faces are passed over.
type Question struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	// Fewer, unless 0, asks for fewer crossings than that.
	Fewer int
}

// Answer has a drawing, or says that there is none, or neither if the budget ran out.
type Answer struct {
	Map    *topo.Map
	IsNone bool
	Steps  int64
}

type solver struct {
	ctx    context.Context
	graph  *geom.Drawing
	guard  *goal.Guard
	test   topo.Planarity
	budget int64
	// along has the crossings on each edge, in order, by their places in the guard.
	along [][]int
	// isBanned has the pairs of edges whose crossing has been tried in every place.
	isBanned map[[2]int32]bool
	found    *topo.Map
}

// Solve seeks an answer for some steps.
func Solve(ctx context.Context, q Question, budget int64) Answer {
	s := &solver{
		ctx: ctx, graph: q.Graph, guard: goal.NewGuard(q.Graph, classdef.Only(q.Rules, classdef.Rule.OnCrossingGraph), true),
		budget: budget, along: make([][]int, len(q.Graph.Edges)), isBanned: map[[2]int32]bool{},
	}
	if q.Fewer > 0 {
		s.guard.Most = q.Fewer - 1
	}
	isNone := s.refutes()
	return Answer{s.found, isNone, s.test.Steps + s.guard.Steps}
}

// piece is the stretch of an edge before its i-th crossing.
type piece struct {
	edge int32
	i    int
}

// planarization returns the graph with a vertex for each crossing, and what each of its edges is a piece of.
func (s *solver) planarization() (d *geom.Drawing, pieces []piece) {
	n, size := len(s.graph.Vertices), len(s.graph.Edges)+2*len(s.guard.Pairs)
	d = &geom.Drawing{Vertices: make([]geom.Vertex, n+len(s.guard.Pairs)), Edges: make([]geom.Edge, 0, size)}
	for e, edge := range s.graph.Edges {
		from := edge.Source
		for i, x := range s.along[e] {
			d.Edges = append(d.Edges, geom.Edge{Source: from, Target: n + x})
			pieces = append(pieces, piece{int32(e), i})
			from = n + x
		}
		d.Edges = append(d.Edges, geom.Edge{Source: from, Target: edge.Target})
		pieces = append(pieces, piece{int32(e), len(s.along[e])})
	}
	s.test.Steps += 20 * int64(size)
	return d, pieces
}

// refutes reports whether no drawing has the crossings that were chosen. It is false if one was found, or the budget is spent.
func (s *solver) refutes() bool {
	if s.test.Steps+s.guard.Steps > s.budget || s.ctx.Err() != nil {
		return false
	}
	d, pieces := s.planarization()
	if s.test.Test(d, graph.AllEdges(d)) {
		s.found = s.drawing(s.test.Map(d), pieces)
		return false
	}
	if len(s.guard.Pairs) >= s.guard.Most {
		return true
	}
	var banned [][2]int32
	for _, pair := range s.candidates(d, pieces) {
		p := pair[0]
		q := pair[1]
		x := len(s.guard.Pairs)
		s.guard.Cross(p.edge, q.edge)
		s.along[p.edge], s.along[q.edge] = slices.Insert(s.along[p.edge], p.i, x), slices.Insert(s.along[q.edge], q.i, x)
		if !s.refutes() {
			return false
		}
		s.guard.Uncross()
		s.along[p.edge], s.along[q.edge] = slices.Delete(s.along[p.edge], p.i, p.i+1), slices.Delete(s.along[q.edge], q.i, q.i+1)
		if key := pairOf(p, q); len(s.along[p.edge])+len(s.along[q.edge]) == 0 {
			s.isBanned[key] = true
			banned = append(banned, key)
		}
	}
	for _, pair := range banned {
		delete(s.isBanned, pair)
	}
	return true
}

func pairOf(p, q piece) [2]int32 { return [2]int32{min(p.edge, q.edge), max(p.edge, q.edge)} }

// candidates returns some pairs of pieces, of which one crosses in every drawing that has the crossings so far.
func (s *solver) candidates(d *geom.Drawing, pieces []piece) (pairs [][2]piece) {
	var closed, open []int
	for i, p := range pieces {
		if s.guard.IsClosed(p.edge) {
			closed = append(closed, i)
		} else {
			open = append(open, i)
		}
	}
	mayCross := func(int, int) bool { return true }
	if len(s.guard.Pairs)+1 == s.guard.Most {
		open = s.essential(d, open)
	} else {
		// The fewer pieces of the subgraph can be crossed, the fewer cases there are.
		subgraph := s.test.Kuratowski(d, slices.Concat(closed, nearestFirst(d, open, closed)))
		ends := pathEnds(d, subgraph)
		mayCross = func(i, j int) bool {
			return !slices.Contains(ends[i], ends[j][0]) && !slices.Contains(ends[i], ends[j][1])
		}
		open = slices.DeleteFunc(subgraph, func(i int) bool { return s.guard.IsClosed(pieces[i].edge) })
	}
	for k, i := range open {
		for _, j := range open[:k] {
			if p, q := pieces[i], pieces[j]; mayCross(i, j) && !s.isBanned[pairOf(p, q)] && s.guard.Cross(p.edge, q.edge) {
				s.guard.Uncross()
				pairs = append(pairs, [2]piece{p, q})
			}
		}
		s.test.Steps += 5 * int64(k)
	}
	return pairs
}

// essential returns those of some sorted pieces without each of which the planarization is planar.
// A last crossing is between two such.
func (s *solver) essential(d *geom.Drawing, among []int) []int {
	rest := slices.DeleteFunc(graph.AllEdges(d), func(i int) bool {
		_, isAmong := slices.BinarySearch(among, i)
		return isAmong
	})
	switch {
	case !s.test.Test(d, rest):
		return nil
	case len(among) == 1:
		return among
	}
	return slices.Concat(s.essential(d, among[:len(among)/2]), s.essential(d, among[len(among)/2:]))
}

// nearestFirst sorts some edges by when a search from others, or from the first, has come to both their ends.
func nearestFirst(d *geom.Drawing, edges, from []int) []int {
	incident := graph.Incident(d)
	rank := make([]int, len(d.Vertices))
	var queue []int
	visit := func(v int) {
		if rank[v] == 0 {
			queue = append(queue, v)
			rank[v] = len(queue)
		}
	}
	for _, e := range append(slices.Clip(from), edges[:min(len(edges), 1)]...) {
		visit(d.Edges[e].Source)
		visit(d.Edges[e].Target)
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range incident[queue[i]] {
			visit(graph.Other(d.Edges[e], queue[i]))
		}
	}
	last := func(e int) int { return max(rank[d.Edges[e].Source], rank[d.Edges[e].Target]) }
	slices.SortStableFunc(edges, func(e, f int) int { return last(e) - last(f) })
	return edges
}

// pathEnds returns, for each edge of a subdivision, the two branch vertices between which it lies.
func pathEnds(d *geom.Drawing, subdivision []int) [][]int {
	at := make([][]int, len(d.Vertices))
	ends := make([][]int, len(d.Edges))
	for _, e := range subdivision {
		at[d.Edges[e].Source], at[d.Edges[e].Target] = append(at[d.Edges[e].Source], e), append(at[d.Edges[e].Target], e)
	}
	for _, first := range subdivision {
		for _, v := range [2]int{d.Edges[first].Source, d.Edges[first].Target} {
			for e := first; len(at[v]) == 2; v = graph.Other(d.Edges[e], v) {
				e = at[v][0] + at[v][1] - e
			}
			ends[first] = append(ends[first], v)
		}
	}
	return ends
}

// drawing returns the map of the graph from a plane one of its planarization.
func (s *solver) drawing(plane *topo.Map, pieces []piece) *topo.Map {
	n := len(s.graph.Vertices)
	around := func(node int) (edges []int) {
		for h := range plane.Around(node) {
			edges = append(edges, int(pieces[plane.Edge(h)].edge))
		}
		return edges
	}
	p := &geom.Planarization{Around: make([][]int, n), Along: make([][]int, len(s.along))}
	for v := range p.Around {
		p.Around[v] = around(v)
	}
	for e, crossings := range s.along {
		for _, x := range crossings {
			if arms := around(n + x); arms[0] == arms[2] {
				p.Along[e] = append(p.Along[e], arms[0]+arms[1]-e)
			}
		}
	}
	m, _ := topo.Of(s.graph, p) // They are the orders of a plane map.
	return m
}

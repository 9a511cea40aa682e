package decide

import (
	"context"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// No says why there is no drawing.
type No struct {
	// Obstruction has the sorted edges of a subgraph that has none either.
	Obstruction []int
	// IsKuratowski says that the classes allow no crossing, and that it is a subdivision of K5 or K3,3.
	IsKuratowski bool
	// Excess is set if a subgraph has more edges than a class allows.
	Excess *Excess
}

// Excess is a subgraph with too many edges.
type Excess struct {
	Class           classdef.Class
	Bound           arrangement.Bound
	Vertices, Edges int
}

// Obvious returns a no that takes no search, or nil.
func Obvious(q Question) *No {
	no := tooDense(q)
	rules := q.Rules()
	var test topo.Planarity
	all := graph.AllEdges(q.Graph)
	switch {
	case slices.ContainsFunc(rules, classdef.Rule.ForbidsCrossings) && !test.Test(q.Graph, all):
		if no == nil {
			no = &No{Obstruction: all}
		}
		no.Obstruction = test.Kuratowski(q.Graph, no.Obstruction)
		no.IsKuratowski = true
	case no == nil && slices.ContainsFunc(rules, func(r classdef.Rule) bool {
		return r.Kind == classdef.FaceVertices && r.N > len(q.Graph.Vertices)
	}):
		no = &No{Obstruction: all}
	}
	return no
}

// tooDense takes away a vertex of least degree again and again, and returns the last subgraph that exceeds a bound.
func tooDense(q Question) (no *No) {
	d := q.Graph
	incident := graph.Incident(d)
	degree := make([]int, len(d.Vertices))
	byDegree := make([][]int, len(d.Vertices))
	goneAt := make([]int, len(d.Vertices))
	for v := range degree {
		degree[v], goneAt[v] = len(incident[v]), math.MaxInt
		byDegree[degree[v]] = append(byDegree[degree[v]], v)
	}
	n, m := len(d.Vertices), len(d.Edges)
	for least := 0; n > 0 && len(q.Classes) > 0; {
		if len(byDegree[least]) == 0 {
			least++
			continue
		}
		v := byDegree[least][len(byDegree[least])-1]
		byDegree[least] = byDegree[least][:len(byDegree[least])-1]
		if degree[v] != least || goneAt[v] != math.MaxInt {
			continue
		}
		for _, c := range q.Classes {
			if bound, known := c.Bound(n); known && m > bound.Edges {
				no = &No{Excess: &Excess{c, bound, n, m}}
			}
		}
		goneAt[v], n, m, least = n, n-1, m-degree[v], max(least-1, 0)
		for _, e := range incident[v] {
			if u := graph.Other(d.Edges[e], v); goneAt[u] == math.MaxInt {
				degree[u]--
				byDegree[degree[u]] = append(byDegree[degree[u]], u)
			}
		}
	}
	if no != nil {
		no.Obstruction = slices.DeleteFunc(graph.AllEdges(d), func(e int) bool {
			return max(goneAt[d.Edges[e].Source], goneAt[d.Edges[e].Target]) > no.Excess.Vertices
		})
	}
	return no
}

// eulerBound returns a lower bound on the crossings of a graph that is not planar. A plane graph has at most
// 3n − 6 edges, and 2n − 4 if it has no triangle.
func eulerBound(d *geom.Drawing) int {
	n, most := len(d.Vertices), 2*len(d.Vertices)-4
	incident := graph.Incident(d)
	nearTo := slices.Repeat([]int{-1}, n)
	for v := 0; v < n && len(d.Edges) > most && most < 3*n-6; v++ {
		for _, e := range incident[v] {
			nearTo[graph.Other(d.Edges[e], v)] = v
		}
		for _, e := range incident[v] {
			u := graph.Other(d.Edges[e], v)
			closesTriangle := func(f int) bool { return nearTo[graph.Other(d.Edges[f], u)] == v }
			if len(incident[u]) <= len(incident[v]) && slices.ContainsFunc(incident[u], closesTriangle) {
				most = 3*n - 6
			}
		}
	}
	return max(len(d.Edges)-most, 1)
}

// Shrink drops vertices, and then edges, from an obstruction that took some steps to find, wherever a few
// more show that the rest has no drawing either.
func Shrink(ctx context.Context, q Question, no *No, took int64) *No {
	// One try gets twice the steps of the proof, and all together get twice that. Each may have a little more.
	const (
		perTry = 500_000
		inAll  = 20_000_000
	)
	if no.Excess != nil || no.IsKuratowski || !classdef.All(q.Rules(), classdef.Rule.IsInherited) {
		return no
	}
	d := q.Graph
	edges := no.Obstruction
	left := min(4*took+inAll, q.Budget-took)
	try := func(drops func(e int) bool) {
		rest := slices.DeleteFunc(slices.Clone(edges), drops)
		if len(rest) == len(edges) || left <= 0 || ctx.Err() != nil {
			return
		}
		a := ask(ctx, Question{graph.Sub(d, rest).Drawing, q.Classes, true, q.Seed, min(2*took+perTry, left)})
		left -= a.Steps + int64(len(rest))
		if a.No != nil {
			edges = within(rest, a.No.Obstruction)
		}
	}
	part := graph.Sub(d, edges)
	incident := graph.Incident(part.Drawing)
	for _, at := range slices.SortedStableFunc(slices.Values(incident), func(a, b []int) int { return len(a) - len(b) }) {
		gone := within(part.Edge, at)
		try(func(e int) bool { return slices.Contains(gone, e) })
	}
	for _, gone := range slices.Clone(edges) {
		try(func(e int) bool { return e == gone })
	}
	return &No{Obstruction: edges}
}

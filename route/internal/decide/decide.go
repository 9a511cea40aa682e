// Package decide says whether a graph has a simple drawing of some classes, and finds one with few crossings.
//
// It splits the graph where the classes allow that. On each part three methods take turns, with equal steps:
// a search, which finds a yes soonest, and two that are exhaustive. Package census is at its best on dense graphs,
// and package branch on those with few crossings. No answer depends on the number of cores.
package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Question is a graph without loops and repeated edges, and what its drawing is to be.
type Question struct {
	Graph   *geom.Drawing
	Classes []classdef.Class
	// First stops at the first drawing of the classes.
	First  bool
	Seed   uint64
	Budget int64
}

// Answer is a yes, a no, or neither if the budget ran out.
type Answer struct {
	// Maps has drawings that are equally good. Without a yes they are the best that was found, if anything was.
	Maps  []*topo.Map
	IsYes bool
	// IsFewest says that no drawing of the classes has fewer crossings.
	IsFewest bool
	No       *No
	Steps    int64
}

// Rules returns those of all the classes.
func (q Question) Rules() (rules []classdef.Rule) {
	for _, c := range q.Classes {
		rules = append(rules, c.Rules()...)
	}
	return rules
}

// Ask answers a question. A no comes with an obstruction that is as small as some more steps make it.
func Ask(ctx context.Context, q Question) (Answer, error) {
	a := ask(ctx, q)
	if a.No != nil {
		a.No = Shrink(ctx, q, a.No, a.Steps)
	}
	return a, ctx.Err()
}

func ask(ctx context.Context, q Question) Answer {
	if no := Obvious(q); no != nil {
		return Answer{No: no}
	}
	whole := Answer{IsYes: true, IsFewest: true}
	rules := q.Rules()
	if len(q.Graph.Edges) == 0 {
		return whole
	}
	parts := split(q.Graph, rules)
	bySize := slices.SortedStableFunc(slices.Values(parts), func(a, b *part) int { return len(a.Edges) - len(b.Edges) })
	open := slices.DeleteFunc(bySize, (*part).settleIfPlane)
	// What an easy part leaves of the budget goes to the larger ones. All need a drawing before any gets a better one.
	for i, p := range open {
		whole.Steps += p.find(ctx, q.Seed, (q.Budget-whole.Steps)/int64(len(open)-i))
		if p.obstruction != nil {
			return Answer{No: &No{Obstruction: p.obstruction}, Steps: whole.Steps}
		}
		whole.IsYes = whole.IsYes && p.isClear
	}
	for i, p := range open {
		if whole.IsYes && !q.First {
			whole.Steps += p.lower(ctx, (q.Budget-whole.Steps)/int64(len(open)-i))
		}
		whole.IsFewest = whole.IsFewest && whole.IsYes && p.crossings() <= p.least
	}
	whole.Maps = join(q.Graph, parts)
	return whole
}

// split returns the parts that can each be drawn alone, each sharing at most one vertex with those before it.
func split(d *geom.Drawing, rules []classdef.Rule) (parts []*part) {
	isShared := func(r classdef.Rule) bool {
		return r.Kind == classdef.RemoveEdges || r.Kind == classdef.RemoveVertices || r.Kind == classdef.FaceVertices
	}
	var lists [][]int
	var test topo.Planarity
	switch all := graph.AllEdges(d); {
	case slices.ContainsFunc(rules, isShared), classdef.All(rules, classdef.Rule.OnCrossingGraph) && test.Test(d, all):
		lists = [][]int{all}
	case classdef.All(rules, classdef.Rule.IsLocal):
		lists = graph.Blocks(d)
	default:
		lists = graph.Components(d)
	}
	for _, edges := range lists {
		parts = append(parts, &part{Part: graph.Sub(d, edges), rules: rules, wholeVertices: len(d.Vertices)})
	}
	return parts
}

// join returns drawings of the whole graph from those of its parts.
func join(d *geom.Drawing, parts []*part) (maps []*topo.Map) {
	most := 0
	for _, p := range parts {
		most = max(most, len(p.maps))
		if p.maps == nil {
			return nil
		}
	}
	for i := range most {
		m := topo.New(d)
		for _, p := range parts {
			own := p.maps[i%len(p.maps)]
			if p.folding != nil {
				own = p.folding.unfold(own)
			}
			m.Absorb(p.Part, own)
		}
		maps = append(maps, m)
	}
	return maps
}

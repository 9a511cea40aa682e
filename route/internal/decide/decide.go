// Package decide says whether a graph has a simple drawing of some classes, and finds one with few crossings.
//
// It splits the graph into parts that can be drawn alone. On each part three methods take turns, with equal steps:
//
//   - Package search moves edges about. It finds a yes soonest, and proves nothing.
//   - Package census lists drawings vertex by vertex. It is exhaustive, and at its best on dense graphs.
//   - Package branch tries crossings one by one. It is exhaustive, and at its best where there are few crossings.
//
// A no, and a claim that some crossings are the fewest, rest on the two exhaustive methods and on the lemmas of this
// package: in split.go, fold.go and bounds.go. No answer depends on the number of cores.
package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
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
	// AtLeast is a proven lower bound on them.
	AtLeast int
	No      *No
	Steps   int64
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

// ask is [Ask] with the obstruction as it is first found.
func ask(ctx context.Context, q Question) Answer {
	if no := Obvious(q); no != nil {
		return Answer{No: no}
	}
	whole := Answer{IsYes: true, IsFewest: true}
	if len(q.Graph.Edges) == 0 {
		return whole
	}
	parts := split(q.Graph, q.Rules())

	// The small parts go first, so that what they leave of the budget goes to the larger ones.
	open := slices.Clone(parts)
	slices.SortStableFunc(open, func(a, b *part) int { return len(a.Edges) - len(b.Edges) })
	open = slices.DeleteFunc(open, (*part).settleIfPlane)
	shareOf := func(i int) int64 { return (q.Budget - whole.Steps) / int64(len(open)-i) }

	// Every part needs a drawing before any gets a better one.
	for i, p := range open {
		whole.Steps += p.find(ctx, q.Seed, shareOf(i))
		if p.obstruction != nil {
			return Answer{No: &No{Obstruction: p.obstruction}, Steps: whole.Steps}
		}
		whole.IsYes = whole.IsYes && p.obeysRules
	}
	sharers := countSharers(len(q.Graph.Vertices), parts)
	for i, p := range open {
		if whole.IsYes && !q.First {
			whole.Steps += p.lower(ctx, shareOf(i))
			whole.Steps += p.openUp(ctx, q.Seed, sharers)
		}
		whole.AtLeast += p.atLeast
		whole.IsFewest = whole.IsFewest && whole.IsYes && p.hasFewest()
	}
	whole.Maps = join(q.Graph, parts)
	return whole
}

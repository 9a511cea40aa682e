package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// No says why there is no drawing.
type No struct {
	// Obstruction has the sorted edges of a subgraph that has none either.
	Obstruction []int
	// IsKuratowski says that the classes allow no crossing, and that the obstruction is a subdivision of K5 or K3,3.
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

// Obvious returns a no that takes no search, or nil. It knows three: a subgraph is too dense for a class; the classes
// allow no crossing, and the graph is not planar; or each face is to have more vertices than the graph has.
func Obvious(q Question) *No {
	no := tooDense(q)
	rules := q.Rules()
	all := graph.AllEdges(q.Graph)

	var planarity topo.Planarity
	if slices.ContainsFunc(rules, classdef.Rule.ForbidsCrossings) && !planarity.Test(q.Graph, all) {
		if no == nil {
			no = &No{Obstruction: all}
		}
		// A subgraph that is too dense for any class is not planar, so the subdivision can be sought in it.
		no.Obstruction = planarity.Kuratowski(q.Graph, no.Obstruction)
		no.IsKuratowski = true
	}
	wantsTooManyVertices := func(r classdef.Rule) bool {
		return r.Kind == classdef.FaceVertices && r.N > len(q.Graph.Vertices)
	}
	if no == nil && slices.ContainsFunc(rules, wantsTooManyVertices) {
		no = &No{Obstruction: all}
	}
	return no
}

// One try to shrink an obstruction gets twice the steps of the first proof, and all tries together four times.
// A quick proof would leave them nearly nothing, so these steps are added.
const (
	extraStepsPerTry = 500_000
	extraStepsInAll  = 20_000_000
)

// Shrink drops vertices, and then edges, from an obstruction that took some steps to find, wherever a few
// more steps show that the rest has no drawing either.
func Shrink(ctx context.Context, q Question, no *No, took int64) *No {
	// Unless subgraphs inherit the rules, one without a drawing says nothing about the graph.
	if no.Excess != nil || no.IsKuratowski || !classdef.All(q.Rules(), classdef.Rule.IsInherited) {
		return no
	}
	edges := no.Obstruction
	stepsLeft := min(4*took+extraStepsInAll, q.Budget-took)
	tryWithout := func(dropped []int) {
		rest := slices.DeleteFunc(slices.Clone(edges), func(e int) bool { return slices.Contains(dropped, e) })
		if len(rest) == len(edges) || stepsLeft <= 0 || ctx.Err() != nil {
			return
		}
		smaller := q
		smaller.Graph = graph.Sub(q.Graph, rest).Drawing
		smaller.First = true
		smaller.Budget = min(2*took+extraStepsPerTry, stepsLeft)
		answer := ask(ctx, smaller)
		stepsLeft -= answer.Steps + int64(len(rest))
		if answer.No != nil {
			edges = within(rest, answer.No.Obstruction)
		}
	}

	// A vertex of low degree is the likeliest to be spared.
	obstruction := graph.Sub(q.Graph, edges)
	stars := graph.Incident(obstruction.Drawing)
	slices.SortStableFunc(stars, func(a, b []int) int { return len(a) - len(b) })
	for _, star := range stars {
		tryWithout(within(obstruction.Edge, star))
	}
	for _, e := range slices.Clone(edges) {
		tryWithout([]int{e})
	}
	return &No{Obstruction: edges}
}

// within returns the indices that some edges of a part have in the whole, given those of all its edges.
func within(whole, edges []int) []int {
	indices := make([]int, len(edges))
	for i, e := range edges {
		indices[i] = whole[e]
	}
	return indices
}

package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// part is a subgraph that is drawn alone, with what is known of it.
type part struct {
	graph.Part
	rules         []classdef.Rule
	wholeVertices int
	// folding is set if Drawing is the folded form of the part.
	folding *folding

	search *search.Search
	// maps has the best drawings so far, and isClear says that they obey the rules.
	maps    []*topo.Map
	isClear bool
	// least is a proven lower bound on its crossings.
	least int
	// obstruction is set if it has no drawing. It has edges of the whole graph.
	obstruction []int
}

func (p *part) crossings() int { return p.maps[0].Crossings() }

// mostFolded is the most edges of a block that is folded. Unfolding takes the square of its planarization in time.
const mostFolded = 400

// settleIfPlane reports whether a drawing without crossings has been found that obeys the rules.
func (p *part) settleIfPlane() bool {
	m, isPlanar := topo.Embed(p.Drawing, graph.AllEdges(p.Drawing))
	if !isPlanar {
		if len(p.rules) == 0 && len(p.Edges) <= mostFolded {
			p.Drawing, p.folding = fold(p.Drawing)
		}
		p.least = eulerBound(p.Drawing)
	} else if faces.Faults(m, p.rules, 0) == 0 {
		p.maps = []*topo.Map{m}
		p.isClear = true
	}
	return p.isClear
}

// find seeks any drawing that obeys the rules, or a proof that there is none. It returns the steps that it took.
func (p *part) find(ctx context.Context, seed uint64, budget int64) int64 {
	p.search = search.Task{Graph: p.Drawing, Rules: p.rules, Seed: seed}.Begin()
	exact := &provers{part: p}
	spent := func() int64 { return p.search.Steps + exact.steps() }
	for first := true; first || spent() < budget && !p.isClear && p.obstruction == nil; first = false {
		if progress.Step(ctx, "searching", int(spent()>>10), int(budget>>10)) != nil {
			break
		}
		p.search.Clear(ctx, budget-spent())
		p.maps, p.isClear = p.search.Maps(), p.search.IsClear()
		if !p.isClear && len(p.rules) > 0 {
			exact.prove(ctx, min(p.search.Steps, budget-p.search.Steps))
		}
	}
	return spent()
}

const (
	// A proof of the fewest crossings gets one of so many parts of the budget.
	proofShare = 80
	// On a graph of more than so many edges it is seldom within reach, and gets one of so many more.
	hopefulEdges  = 30
	hopelessShare = 40
	// Branching is the better method up to so many crossings, and up to the second number it is quicker than the search.
	fewCrossings     = 4
	veryFewCrossings = 2
)

// lower seeks fewer crossings, and a proof that there are no fewer. It returns the steps that it took.
func (p *part) lower(ctx context.Context, budget int64) int64 {
	before, proving, share := p.search.Steps, int64(0), budget/proofShare
	spent := func() int64 { return p.search.Steps - before + proving }
	if len(p.Edges) > hopefulEdges {
		share /= hopelessShare
	}
	// prove raises the lower bound to some number, or finds a drawing with fewer crossings, and reports whether it did.
	prove := func(fewer int) bool {
		exact := &provers{part: p, fewer: fewer}
		exact.prove(ctx, share-proving)
		proving += exact.steps()
		return exact.isOver
	}
	for p.crossings() > p.least && p.least <= veryFewCrossings && prove(p.least+1) {
	}
	for p.crossings() > p.least && spent() < budget &&
		progress.Step(ctx, "lowering the crossings", int(spent()>>10), int(budget>>10)) == nil {
		p.search.Lower(ctx, budget-spent(), p.least)
		if p.search.IsClear() && p.search.Best[0].Crossings <= p.crossings() {
			p.maps = p.search.Maps()
		}
		if len(p.rules) > 0 || p.search.IsConfirmed() {
			break
		}
	}
	for p.crossings() > p.least && prove(p.crossings()) {
	}
	return spent()
}

// provers is the two exhaustive methods on one part. They seek a drawing with fewer crossings than some, unless that is 0.
type provers struct {
	*part
	fewer  int
	census *census.Census
	// listed is what the census is of: the part, or its largest connected part.
	listed graph.Part
	// branching counts the steps of all tries of package branch, and lastTry is the budget of the last.
	branching, lastTry int64
	isOver             bool
}

// mostProvable is the most edges on which a proof is tried.
const mostProvable = 2000

func (x *provers) steps() int64 {
	if x.census == nil {
		return 0
	}
	return x.census.Steps + x.branching
}

// prove goes on until there is an answer, which it gives to the part, or until it has taken some steps in all.
func (x *provers) prove(ctx context.Context, budget int64) {
	const firstSteps = 100_000
	if len(x.Edges) > mostProvable || budget <= 0 {
		return
	}
	if x.census == nil {
		largest := slices.MaxFunc(graph.Components(x.Drawing), func(a, b []int) int { return len(a) - len(b) })
		x.listed = graph.Sub(x.Drawing, largest)
		x.census = census.New(census.Question{
			Graph: x.listed.Drawing, Rules: x.rules, Any: true, Fewer: x.fewer, Elsewhere: x.wholeVertices - len(x.listed.Vertices),
		})
	}
	// Branching starts anew each time, with more steps. The last of the budget goes to the more hopeful method.
	const growth = 3
	for !x.isOver && x.steps() < budget && ctx.Err() == nil {
		left := budget - x.steps()
		next := max(growth*x.lastTry, firstSteps)
		listing := next
		isLast := (2+growth)*next > left && x.lastTry > 0
		if isLast && (x.fewer == 0 || x.fewer > fewCrossings) {
			_ = x.census.Run(ctx, x.census.Steps+left) // The caller looks at the context.
			x.conclude(branch.Answer{})
			return
		} else if isLast {
			listing, next = 0, left
		}
		var answer branch.Answer
		parallel.Both(func() { _ = x.census.Run(progress.With(ctx, nil), x.census.Steps+listing) }, func() {
			answer = branch.Solve(ctx, branch.Question{Graph: x.Drawing, Rules: x.rules, Fewer: x.fewer}, next)
		})
		x.lastTry = next
		if answer.Map == nil && !answer.IsNone {
			answer.Steps = max(answer.Steps, next)
		}
		x.branching += answer.Steps
		if ctx.Err() == nil {
			x.conclude(answer)
		}
	}
}

// conclude gives the part what either method has found.
func (x *provers) conclude(answer branch.Answer) {
	isListed := x.census.IsOver() && len(x.census.Drawings()) > 0
	switch {
	case x.census.IsOver() && !isListed, answer.IsNone:
		x.isOver = true
		x.least = max(x.least, x.fewer)
		if x.fewer > 0 {
			return
		}
		x.obstruction = x.Edge
		if !isListed && x.census.IsOver() && classdef.All(x.rules, classdef.Rule.IsInherited) {
			x.obstruction = within(x.Edge, within(x.listed.Edge, x.census.Obstruction()))
		}
		return
	case isListed && len(x.listed.Edges) == len(x.Edges):
		answer.Map = topo.New(x.Drawing)
		answer.Map.Absorb(x.listed, x.census.Map(x.census.Drawings()[0]))
	}
	if answer.Map != nil && faces.Faults(answer.Map, x.rules, 0) == 0 {
		x.isOver = true
		x.maps = []*topo.Map{answer.Map}
		x.isClear = true
	}
}

// within returns the indices in a whole of some edges of a part.
func within(whole, edges []int) []int {
	indices := make([]int, len(edges))
	for i, e := range edges {
		indices[i] = whole[e]
	}
	return indices
}

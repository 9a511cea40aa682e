package decide

import (
	"context"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// part is a subgraph that is drawn alone, with what is known of it.
type part struct {
	graph.Part
	rules []classdef.Rule
	// wholeVertices counts the vertices of the graph that it is a part of.
	wholeVertices int
	// folding is set if Drawing is the folded form of the part.
	folding *folding

	search *search.Search
	// maps has the best drawings so far, and obeysRules says that they are of the classes.
	maps       []*topo.Map
	obeysRules bool
	// atLeast is a proven lower bound on the crossings of a drawing that obeys the rules.
	atLeast int
	// obstruction is set if it is proven that there is no such drawing. It has edges of the whole graph.
	obstruction []int
}

// crossings returns those of the best drawing so far.
func (p *part) crossings() int { return p.maps[0].Crossings() }

// hasFewest reports whether the best drawing so far has reached the lower bound.
func (p *part) hasFewest() bool { return p.crossings() <= p.atLeast }

// maxFoldedEdges is the size above which a block is not folded, since unfolding takes quadratic time.
const maxFoldedEdges = 400

// settleIfPlane reports whether it has found a drawing without crossings that obeys the rules.
// A part that is not planar is made ready for the search instead.
func (p *part) settleIfPlane() bool {
	m, isPlanar := topo.Embed(p.Drawing, graph.AllEdges(p.Drawing))
	if !isPlanar {
		if len(p.rules) == 0 && len(p.Edges) <= maxFoldedEdges {
			p.Drawing, p.folding = fold(p.Drawing)
		}
		p.atLeast = eulerBound(p.Drawing)
		return false
	}
	if faces.Faults(m, p.rules, 0) == 0 {
		p.maps = []*topo.Map{m}
		p.obeysRules = true
	}
	return p.obeysRules
}

// find seeks any drawing that obeys the rules, or a proof that there is none. It returns the steps that it took.
// The search gets one turn whatever the budget, and after each turn the provers catch up with its steps.
func (p *part) find(ctx context.Context, seed uint64, budget int64) int64 {
	p.search = search.Task{Graph: p.Drawing, Rules: p.rules, Seed: seed}.Begin()
	exhaustive := &provers{part: p}
	spent := func() int64 { return p.search.Steps + exhaustive.steps() }
	for progress.Steps(ctx, "searching", spent(), budget) == nil {
		p.search.Clear(ctx, budget-spent())
		p.maps = p.search.Maps()
		p.obeysRules = p.search.IsClear()
		// Without rules every graph has a drawing, so there is nothing to prove.
		if !p.obeysRules && len(p.rules) > 0 {
			exhaustive.prove(ctx, min(p.search.Steps, budget-p.search.Steps))
		}
		if p.obeysRules || p.obstruction != nil || exhaustive.isOpen || spent() >= budget {
			break
		}
	}
	return spent()
}

const (
	// proofShare is the fraction of the budget, as a divisor, that goes to proving that the crossings are the fewest.
	proofShare = 80
	// maxProofEdges is the size above which such a proof rarely ends in time, and maxSparseProofEdges that for a sparse
	// graph. Its share is then divided by largeProofShare as well.
	maxProofEdges       = 30
	maxSparseProofEdges = 50
	largeProofShare     = 40
	// A small sparse part gets secondLook more steps of search if the proof fails. Many runs can agree
	// on a record that is not the best, and for so small a graph more runs are cheap.
	secondLook = 80_000_000
	// maxQuickBound is the lower bound up to which branching settles the next case sooner than the search does.
	maxQuickBound = 2
)

// lower seeks fewer crossings, and a proof that there are no fewer. It returns the steps that it took.
func (p *part) lower(ctx context.Context, budget int64) int64 {
	proofBudget := budget / proofShare
	isSmallAndSparse := len(p.Edges) <= maxSparseProofEdges && isSparse(p.Drawing)
	if len(p.Edges) > maxProofEdges && !isSmallAndSparse {
		proofBudget /= largeProofShare
	}
	searchedBefore := p.search.Steps
	proofSteps := int64(0)
	spent := func() int64 { return p.search.Steps - searchedBefore + proofSteps }
	// settle finds a drawing with fewer crossings than some number, or raises the lower bound to that number.
	// It reports whether it did either.
	settle := func(fewer int) bool {
		exhaustive := &provers{part: p, fewer: fewer}
		exhaustive.prove(ctx, proofBudget-proofSteps)
		proofSteps += exhaustive.steps()
		return exhaustive.isSettled
	}

	// From below, while that is cheap.
	for !p.hasFewest() && p.atLeast <= maxQuickBound {
		if !settle(p.atLeast + 1) {
			break
		}
	}
	// From above, by the search. With rules, its runs are long, and one batch of them must do.
	searchUntil := func(limit int64, isEnough func() bool) {
		for !p.hasFewest() && spent() < limit && progress.Steps(ctx, "lowering the crossings", spent(), budget) == nil {
			p.searchLower(ctx, limit-spent())
			if isEnough() {
				break
			}
		}
	}
	searchUntil(budget, func() bool { return len(p.rules) > 0 || p.search.IsConfirmed() })
	// From above, by the provers, which close the gap if they can.
	for !p.hasFewest() {
		if !settle(p.crossings()) {
			break
		}
	}
	if len(p.rules) == 0 && isSmallAndSparse {
		searchUntil(min(spent()+secondLook, budget), func() bool { return false })
	}
	return spent()
}

func (p *part) searchLower(ctx context.Context, budget int64) {
	p.search.Lower(ctx, budget, p.atLeast)
	if p.search.IsClear() && p.search.Best[0].Crossings <= p.crossings() {
		p.maps = p.search.Maps()
	}
}

package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// provers runs the two exhaustive methods side by side, on one question about one part.
type provers struct {
	*part
	// fewer, unless 0, asks for a drawing with fewer crossings than that. With 0 any drawing will do.
	fewer int

	census *census.Census
	// listed is the largest component of the part. A census needs a connected graph, and lists only that.
	listed graph.Part
	// branchSteps counts the steps of all tries of package branch, and lastTry is the budget of the last.
	branchSteps int64
	lastTry     int64
	// isSettled says that the question has its answer, which the part has been given.
	isSettled bool
	// isOpen says that there is no such map, but perhaps such a drawing, in which three edges meet.
	isOpen bool
}

const (
	// maxProvableEdges is the size above which no proof is tried.
	maxProvableEdges = 2000
	// A census goes on where it stopped, but branching starts anew. So its first try gets firstTrySteps,
	// and each later try gets tryGrowth times as many as the one before.
	firstTrySteps = 100_000
	tryGrowth     = 3
	// maxBranchCrossings is the number of crossings up to which branching is more hopeful than the census.
	maxBranchCrossings = 4
)

// isSparse reports whether a graph is too large and too thin for a census to prove its crossing number.
func isSparse(d *geom.Drawing) bool {
	const (
		fewVertices  = 12
		pairsPerEdge = 5
	)
	n := len(d.Vertices)
	return n > fewVertices && pairsPerEdge*len(d.Edges) < n*n
}

func (x *provers) steps() int64 {
	if x.census == nil {
		return 0
	}
	return x.census.Steps + x.branchSteps
}

// prove goes on until the question is settled, or until it has taken some steps in all.
func (x *provers) prove(ctx context.Context, budget int64) {
	if len(x.Edges) > maxProvableEdges || budget <= 0 {
		return
	}
	if x.census == nil {
		x.beginCensus()
	}
	for !x.isSettled && !x.isOpen && x.steps() < budget && ctx.Err() == nil {
		left := budget - x.steps()
		try := max(tryGrowth*x.lastTry, firstTrySteps)
		// When the steps do not suffice for this round and a next try, all of them go to the more hopeful method.
		isLastRound := x.lastTry > 0 && (2+tryGrowth)*try > left
		switch {
		case x.fewer > 0 && isSparse(x.Drawing) && classdef.All(x.rules, classdef.Rule.OnCrossingGraph):
			x.runBoth(ctx, 0, left)
		case !isLastRound:
			x.runBoth(ctx, try, try)
		case 0 < x.fewer && x.fewer <= maxBranchCrossings:
			x.runBoth(ctx, 0, left)
		default:
			_ = x.census.Run(ctx, x.census.Steps+left) // The caller looks at the context.
			x.conclude(branch.Answer{})
			return
		}
	}
}

func (x *provers) beginCensus() {
	largest := slices.MaxFunc(graph.Components(x.Drawing), func(a, b []int) int { return len(a) - len(b) })
	x.listed = graph.Sub(x.Drawing, largest)
	x.census = census.New(census.Question{
		Graph:     x.listed.Drawing,
		Rules:     x.rules,
		Any:       true,
		Fewer:     x.fewer,
		Elsewhere: x.wholeVertices - len(x.listed.Vertices),
	})
}

// runBoth gives each method some more steps.
func (x *provers) runBoth(ctx context.Context, censusSteps, branchSteps int64) {
	var answer branch.Answer
	parallel.Both(func() {
		_ = x.census.Run(progress.With(ctx, nil), x.census.Steps+censusSteps) // The context is looked at below.
	}, func() {
		answer = branch.Solve(ctx, branch.Question{Graph: x.Drawing, Rules: x.rules, Fewer: x.fewer}, branchSteps)
	})
	x.lastTry = branchSteps
	if answer.Map == nil && !answer.IsNone {
		answer.Steps = max(answer.Steps, branchSteps)
	}
	x.branchSteps += answer.Steps
	x.atLeast = max(x.atLeast, answer.AtLeast)
	if ctx.Err() == nil {
		x.conclude(answer)
	}
}

// conclude gives the part what either method has found.
//
// A no of either method is a no for the part. Branching passes over the rules on faces, and the census over the other
// components, so each allows more drawings than the question does. For the same reason a drawing that either has found
// counts only if it is of the whole part, and obeys the rules on faces too.
func (x *provers) conclude(branched branch.Answer) {
	var listed []*census.Drawing
	if x.census.IsOver() {
		listed = x.census.Drawings()
	}
	isCensusEmpty := x.census.IsOver() && len(listed) == 0
	// A map has only two edges in a crossing. So with a rule that minds that, an empty census is no proof by itself.
	if isCensusEmpty && !branched.IsNone && faces.MindsMeetings(x.rules) && !x.census.MayMeet {
		question, steps := x.census.Question, x.census.Steps
		question.MayMeet = true
		x.census = census.New(question)
		x.census.Steps += steps
		return
	}
	x.isOpen = x.census.MayMeet && len(listed) > 0
	if isCensusEmpty || branched.IsNone {
		x.refute(isCensusEmpty)
		return
	}
	found := branched.Map
	if len(listed) > 0 && len(x.listed.Edges) == len(x.Edges) {
		found = topo.New(x.Drawing)
		found.Absorb(x.listed, x.census.Map(listed[0]))
	}
	if found != nil && faces.Faults(found, x.rules, 0) == 0 {
		x.isSettled = true
		x.maps = []*topo.Map{found}
		x.obeysRules = true
	}
}

// refute records that the drawing that was sought does not exist.
func (x *provers) refute(byCensus bool) {
	x.isSettled = true
	switch {
	case x.fewer > 0:
		x.atLeast = max(x.atLeast, x.fewer)
	case byCensus && classdef.All(x.rules, classdef.Rule.IsInherited):
		x.obstruction = within(x.Edge, within(x.listed.Edge, x.census.Obstruction()))
	default:
		x.obstruction = x.Edge
	}
}

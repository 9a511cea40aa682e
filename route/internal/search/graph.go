package search

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Task is a graph of which a drawing is sought. If it has parallel edges, each side of two such must hold a vertex.
type Task struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	Seed  uint64
	// Outer has different vertices that are to lie on one face.
	Outer []int

	hasParallels bool
}

// Found is a simple drawing.
type Found struct {
	Map               *topo.Map
	Faults, Crossings int
}

// Search is a series of runs, each from a start of its own.
type Search struct {
	// Best has the drawings with the fewest faults, and then crossings, that it has found: the best first.
	Best []Found
	// Steps counts the work done. It does not depend on the number of cores.
	Steps int64

	// task has any apex, and edges is the number of edges without that.
	task  Task
	edges int
	// runs counts them, and recordRun is that which set the record.
	runs, recordRun int
	// allowance is the steps that the next run may take to mend faults.
	allowance int64
}

const (
	// batch is how many runs are made side by side. It is fixed, so that the result does not depend on the number of
	// cores.
	batch = 4
	// firstAllowance is the steps of a run in the first batch, for each pair of edges. Later runs get more.
	firstAllowance = 300
	// loweringAllowance is the same for lowering the crossings.
	loweringAllowance = 10_000
	// confirmations is the most runs that must reach the record, before a search for few crossings ends.
	confirmations = 8
	// leastStart is the steps that a start may take whatever the budget, which suffices for a small graph.
	leastStart = 3_000_000
)

// Begin returns a search that has made no run.
func (t Task) Begin() *Search {
	edges := len(t.Graph.Edges)
	t.hasParallels = len(graph.ByEnds(t.Graph)) < edges
	return &Search{task: t.withApex(), edges: edges, allowance: firstAllowance * int64(edges*edges+100)}
}

// IsClear reports whether the best drawing has no fault.
func (s *Search) IsClear() bool { return len(s.Best) > 0 && s.Best[0].Faults == 0 }

// IsConfirmed reports whether more runs are unlikely to break the record: many have reached it, or it is old.
func (s *Search) IsConfirmed() bool {
	const (
		leastReaching    = 3
		crossingsPerMore = 2
		leastRuns        = 48
		age              = 4
	)
	if !s.IsClear() {
		return false
	}
	needed := min(leastReaching+s.Best[0].Crossings/crossingsPerMore, confirmations)
	return len(s.Best) >= needed && s.Best[needed-1].Faults == 0 && s.Best[needed-1].Crossings == s.Best[0].Crossings ||
		s.runs >= max(leastRuns, age*s.recordRun)
}

// Clear makes runs for at most some steps, and stops at the first drawing without a fault.
func (s *Search) Clear(ctx context.Context, budget int64) { s.makeRuns(ctx, budget, -1) }

// Lower makes runs for at most some steps, each of which goes on to lower its crossings, down to least at best.
func (s *Search) Lower(ctx context.Context, budget int64, least int) { s.makeRuns(ctx, budget, least) }

func (s *Search) makeRuns(ctx context.Context, budget int64, least int) {
	runs := make([]Found, batch)
	steps := make([]int64, batch)
	isEnough := func(f Found) bool { return f.Map != nil && f.Faults == 0 && (least < 0 || f.Crossings <= least) }
	parallel.Each(batch, parallel.Workers(), func(_, i int) bool {
		rng := rand.New(rand.NewPCG(s.task.Seed, uint64(s.runs+i)))
		runs[i], steps[i] = s.run(progress.With(ctx, nil), rng, i, budget/batch, least)
		return !isEnough(runs[i])
	})
	for i, found := range runs {
		if found.Map != nil && found.Faults == 0 && (!s.IsClear() || found.Crossings < s.Best[0].Crossings) {
			s.recordRun = s.runs + i
		}
		s.Steps += steps[i] + 1
		if found.Map != nil {
			s.Best = append(s.Best, found)
		}
		if isEnough(found) {
			break // Whether later runs were made depends on the cores.
		}
	}
	slices.SortStableFunc(s.Best, func(a, b Found) int { return cmp.Or(a.Faults-b.Faults, a.Crossings-b.Crossings) })
	s.Best = s.Best[:min(len(s.Best), confirmations)]
	s.runs += batch
	s.allowance += min(s.allowance/2, budget)
}

// Maps returns the drawings that are as good as the best.
func (s *Search) Maps() (maps []*topo.Map) {
	for _, found := range s.Best {
		if found.Faults == s.Best[0].Faults && found.Crossings == s.Best[0].Crossings {
			m := found.Map.Clone()
			for e := s.edges; e < len(m.Graph.Edges); e++ {
				m.Lift(e)
			}
			maps = append(maps, m)
		}
	}
	return maps
}

// run makes the i-th run of a batch. Where faults were hard to mend, the first goes on from the best drawing.
func (s *Search) run(ctx context.Context, rng *rand.Rand, i int, budget int64, least int) (Found, int64) {
	t := s.task
	var m *topo.Map
	if i == 0 && s.IsClear() && len(t.Rules) > 0 {
		m = s.Best[0].Map.Clone()
	} else {
		m = t.start(ctx, rng, max(budget, leastStart))
	}
	if m == nil {
		return Found{}, max(budget, leastStart)
	}
	seeker := New(ctx, m, t.Graph, rng, min(budget, m.Steps+s.allowance))
	seeker.Limit = 2 * max(budget, leastStart)
	onFaces := classdef.Only(t.Rules, classdef.Rule.NeedsFaces)
	if t.hasParallels {
		avoidEmptyLenses(m)
		seeker.extra = func() int { return faces.Faults(m, onFaces, 0) + faces.EmptyLenses(m) }
	} else if len(onFaces) > 0 {
		seeker.extra = func() int { return faces.Faults(m, onFaces, 0) }
	}
	seeker.Aim(t.Rules)
	cleared := seeker.Clear()
	found := Found{m.Clone(), seeker.faults, seeker.Crossings}
	if !cleared {
		found.Faults = max(found.Faults, 1)
	} else if least >= 0 {
		seeker.budget = min(budget, seeker.steps()+loweringAllowance*int64(s.edges*s.edges+100))
		seeker.LowerCrossings(least, func() { found = Found{m.Clone(), 0, seeker.Crossings} })
	}
	return found, seeker.steps()
}

func avoidEmptyLenses(m *topo.Map) {
	m.Dislikes = func(e int) bool { return faces.HasEmptyLens(m, e) }
}

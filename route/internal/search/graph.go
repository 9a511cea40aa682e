package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Task is a graph of which a drawing is sought.
type Task struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	Seed  uint64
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
	if onFaces := classdef.Only(t.Rules, classdef.Rule.NeedsFaces); len(onFaces) > 0 {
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

// start returns a planar part of the graph with the other edges put in, or else a convex drawing.
// It returns nil if the budget does not suffice.
func (t Task) start(ctx context.Context, rng *rand.Rand, budget int64) *topo.Map {
	const stepsPerPair = 20 // of edges, in a convex drawing
	solid := t.solid()
	spent := int64(0)
	for range mostStarts {
		m, rest := t.planarPart(t.order(rng), budget/4)
		m.Steps += spent
		s := New(ctx, m, t.Graph, rng, budget)
		s.Aim(t.Rules)
		for len(rest) > 0 && !s.spent() && s.route(rest[0], startBreadth, 1) {
			rest = rest[1:]
			s.Faults()
		}
		m.Steps = s.steps()
		if len(rest) == 0 {
			return m
		}
		spent = m.Steps
		if spent > budget {
			return nil
		}
	}
	if stepsPerPair*int64(solid*solid) > budget {
		return nil
	}
	return t.convex()
}

// order returns the edges in the order in which a start takes them: at random or, in a large graph, those
// first that lie on a short cycle. Where a graph is nearly planar, the others are what is in the way.
func (t Task) order(rng *rand.Rand) []int {
	const (
		large       = 300
		longestWay  = 5
		mostVisited = 200
	)
	order := rng.Perm(t.solid())
	incident := graph.Incident(t.Graph)
	if len(order) < large {
		return order
	}
	way := make([]int, len(order))
	visitedBy := slices.Repeat([]int{-1}, len(incident))
	for e := range way {
		ring := []int{t.Graph.Edges[e].Source}
		visited := 0
		for ; way[e] <= longestWay && visited < mostVisited && visitedBy[t.Graph.Edges[e].Target] != e; way[e]++ {
			var next []int
			for _, v := range ring {
				for _, f := range incident[v][:min(len(incident[v]), mostVisited)] {
					if u := graph.Other(t.Graph.Edges[f], v); f != e && f < len(way) && visitedBy[u] != e {
						visitedBy[u] = e
						next = append(next, u)
					}
				}
			}
			ring = next
			visited += len(next)
		}
		if visitedBy[t.Graph.Edges[e].Target] != e {
			way[e] = longestWay + 2
		}
	}
	slices.SortStableFunc(order, func(e, f int) int { return way[e] - way[f] })
	return order
}

// planarPart takes edges in order, in ever smaller groups, for as long as they stay planar.
func (t Task) planarPart(order []int, budget int64) (m *topo.Map, rest []int) {
	var test topo.Planarity
	taken := graph.AllEdges(t.Graph)[len(order):]
	var take func(edges []int)
	take = func(edges []int) {
		switch more := append(taken, edges...); {
		case test.Steps > budget:
			rest = append(rest, edges...)
		case test.Test(t.Graph, more):
			taken = more
		case len(edges) == 1:
			rest = append(rest, edges...)
		default:
			take(edges[:len(edges)/2])
			take(edges[len(edges)/2:])
		}
	}
	take(order)
	test.Test(t.Graph, taken)
	m = test.Map(t.Graph)
	m.Solid = len(order)
	m.Steps = test.Steps
	return m, rest
}

// convex returns the drawing with its vertices on a parabola, and any apex far below.
func (t Task) convex() *topo.Map {
	d := t.Graph.Clone()
	for v := range d.Vertices {
		d.Vertices[v].At = geom.Pt(float64(v), float64(v*v))
	}
	if apex := len(d.Vertices) - 1; t.solid() < len(d.Edges) {
		d.Vertices[apex].At = geom.Pt(0, float64(-apex*apex))
	}
	for e := range d.Edges {
		d.Edges[e].Bends = nil
	}
	// Straight edges on points in convex position are simple, so neither step fails.
	report, _ := arrangement.Check(arrangement.WithMaxCrossings(context.Background(), math.MaxInt), d)
	m, _ := topo.Of(t.Graph, report.Planarization())
	m.Solid = t.solid()
	return m
}

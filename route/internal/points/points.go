// Package points seeks a straight drawing: with few crossings, of some classes, or with few crossings on its worst
// edge. Whether a planarization can be drawn straight is as hard as real algebra, so it moves points instead, as
// simulated annealing does.
//
//	places ─► a start ─► runs, each longer than the last, afresh or from the best so far ─► the best
//
// All points are integers, so every test is exact.
package points

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Task is a graph of which a straight drawing is sought. Rules on faces are passed over.
type Task struct {
	Graph *geom.Drawing
	// Starts has places for the vertices that are worth a try. The result is no worse than any that are on the places.
	Starts [][]geom.Point
	// Places are where vertices may go. Nil is the whole plane.
	Places *Places
	Rules  []classdef.Rule
	// ByLoad seeks few crossings on the worst edge, and not few in all.
	ByLoad bool
	// Least is so few that the search may stop.
	Least int
	// Confirmations, unless 0, ends it when so many fresh runs have reached the record, or when that is old.
	Confirmations int
	Seed          uint64
	Budget        int64
	// Enough, once it is closed, ends the search.
	Enough <-chan struct{}
}

// Found is the simple drawings of the classes that have reached the record. There may be none.
type Found struct {
	Drawings []*geom.Drawing
	// Score is their crossings: in all, or on the worst edge.
	Score int
	// Budget is one with which the search ends just as it did, and Moves counts the places that it has tried.
	Budget, Moves int64
}

const (
	// A run of the first batch has so many steps for each edge and vertex. Each later batch is longer by growth.
	firstSteps = 12_000
	growth     = 1.6
	// A batch has so many runs, which are made side by side, whatever the number of cores. A large graph gains
	// more from long runs than from many.
	smallBatch = 4
	largeBatch = 2
	largeGraph = 1500
	// maxKept bounds the drawings that are returned.
	maxKept = 10
)

// search is what the runs share.
type search struct {
	*problem
	// best has the placings that have reached the record, and reached counts the fresh runs that have.
	best    []*placing
	reached int
	// leader is the placing that later runs go on from. It may have faults.
	leader *placing
	// ledAt is what was spent when a leader last had fewer faults or a better score.
	spent, ledAt, moves int64
}

// Run searches until the budget is spent, or something else ends it.
func (t Task) Run(ctx context.Context) Found {
	s := &search{problem: newProblem(t)}
	length := float64(s.firstLength())
	batch := smallBatch
	if len(t.Graph.Edges) > largeGraph {
		batch = largeBatch
	}
	// The first run is short and alone, and nothing cuts it off. So there soon is a drawing.
	s.takeFirst(ctx, min(int64(length/4), t.Budget))
	for first := 1; !s.isOver() && s.runBatch(ctx, first, batch, int64(length)); first += batch {
		length *= growth
	}
	found := Found{Score: math.MaxInt, Budget: s.spent, Moves: s.moves}
	for _, p := range s.best {
		found.Drawings = append(found.Drawings, s.drawing(p.at))
		found.Score = p.score
	}
	return found
}

func (s *search) rngFor(run int) *rand.Rand { return rand.New(rand.NewPCG(s.Seed, uint64(run))) }

func (s *search) takeFirst(ctx context.Context, steps int64) {
	r := s.newRun(ctx, s.rngFor(0))
	r.enough = nil
	r.begin(s.guided(ctx, r.rng), math.MaxInt)
	r.anneal(steps, fromGuide)
	s.take(r, steps)
	for _, start := range s.Starts {
		given := s.newRun(ctx, s.rngFor(0))
		if given.begin(s.fitted(start), 2*r.worst+2) {
			given.note(true)
			s.take(given, 0)
		}
	}
}

func (s *search) isOver() bool {
	// A leader is old once the search has taken so many times as long as it took to find it.
	const old = 40
	if s.Confirmations > 0 && s.spent > old*max(s.ledAt, s.firstLength()*smallBatch) {
		return true
	}
	return s.best != nil && (s.best[0].score <= s.Least || s.Confirmations > 0 && s.reached >= s.Confirmations)
}

func (p *problem) firstLength() int64 { return firstSteps * int64(max(len(p.ends), 1)) }

// runBatch makes the runs that the budget allows, and reports whether all of them have come to their ends.
// Only those before the first that was cut off count, so that a budget can repeat the search.
func (s *search) runBatch(ctx context.Context, first, batch int, steps int64) bool {
	runs := make([]*run, min(int64(batch), (s.Budget-s.spent)/steps))
	stage := "moving points"
	if s.ByLoad && s.best != nil {
		stage = fmt.Sprintf("moving points, k = %d", s.best[0].score)
	}
	if progress.Steps(ctx, stage, s.spent, s.Budget) != nil {
		return false
	}
	parallel.Each(len(runs), parallel.Workers(), func(_, i int) bool {
		r := s.newRun(ctx, s.rngFor(first+i))
		if r.isCutOff() {
			return false
		}
		start, heat := s.startOf(ctx, r, i, batch)
		r.isFresh = i%2 == 1
		r.begin(start, math.MaxInt)
		if r.anneal(steps, heat) {
			runs[i] = r
		}
		return runs[i] != nil
	})
	for _, r := range runs {
		if r == nil || s.isOver() {
			return false
		}
		s.take(r, steps)
	}
	return len(runs) == batch
}

// startOf returns where a run of a batch starts, and how hot. Half go on from the leader.
func (s *search) startOf(ctx context.Context, r *run, lane, batch int) ([]point, heat) {
	switch {
	case lane == 0:
		return s.leader.at, fromLeader
	case lane == batch-1 && batch == smallBatch:
		return s.scattered(r.rng), fromNothing
	case lane == 1:
		return s.guided(ctx, r.rng), fromGuide
	}
	return s.leader.at, fromGuide
}

func (s *search) take(r *run, steps int64) {
	s.spent += steps
	s.moves += r.moves
	if s.leader == nil || r.best.isBetter(s.leader) {
		if s.leader == nil || r.best.faults < s.leader.faults || r.best.score < s.leader.score {
			s.ledAt = s.spent
		}
		s.leader = r.best
	}
	if r.best.faults > 0 {
		return
	}
	if s.best == nil || r.best.score < s.best[0].score {
		s.best = nil
		s.reached = 0
	}
	if s.best == nil || r.best.score == s.best[0].score {
		if r.isFresh {
			s.reached++
		}
		s.best = append(s.best[:min(len(s.best), maxKept-1)], r.best)
	}
}

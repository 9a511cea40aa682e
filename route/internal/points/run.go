package points

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/goal"
)

// placing is places for all vertices, with how good they are.
type placing struct {
	at []point
	// faults counts what keeps it from being a simple drawing of the classes. Tie is the lower for the more promising.
	faults, score, tie int
}

func (p *placing) isBetter(than *placing) bool {
	return cmp.Or(p.faults-than.faults, p.score-than.score, p.tie-than.tie) < 0
}

// run is one annealing.
type run struct {
	board
	ctx    context.Context
	enough <-chan struct{}
	rng    *rand.Rand
	best   *placing
	moves  int64
	// isFresh says that it did not start from the leader.
	isFresh bool
	// notedAt is the steps at which best was last copied.
	notedAt int64

	temperature float64
	// troubled has the items that the next moves are most needed for.
	troubled    []int32
	here, there star
	// tally is set if there are other rules than one on the load, and otherFaults counts the faults against those.
	tally       *goal.Tally
	otherFaults int
}

func (p *problem) newRun(ctx context.Context, rng *rand.Rand) *run {
	return &run{board: board{problem: p}, ctx: ctx, enough: p.Enough, rng: rng}
}

// begin is [board.fill] for a run.
func (r *run) begin(at []point, maxLoad int) bool {
	if !r.fill(at, maxLoad) {
		return false
	}
	if r.otherRules != nil {
		r.tally = goal.New(r.Graph, func(e int) []int32 { return r.crossers(int32(e)) }, math.MaxInt64)
		r.tally.Aim(r.otherRules)
		r.otherFaults = r.tally.Faults()
	}
	r.steps = 0
	return true
}

func (r *run) crossers(e int32) []int32 {
	return slices.DeleteFunc(slices.Clone(r.meets[e]), func(item int32) bool { return item >= r.numEdges() })
}

func (r *run) isCutOff() bool {
	select {
	case <-r.enough:
		return true
	default:
		return r.ctx.Err() != nil
	}
}

// note keeps the places if they are the best so far. Unless forced, it passes over a slight gain in a large drawing,
// since copying would then take longer than moving.
func (r *run) note(isForced bool) {
	now := placing{faults: r.pierced + r.excess + r.otherFaults, score: r.meetings}
	if r.ByLoad {
		now.score = r.worst
		now.tie = int(r.byLoad[r.worst])
	}
	if r.best == nil {
		r.best = &placing{faults: math.MaxInt32}
	}
	if now.isBetter(r.best) && (isForced || r.steps-r.notedAt > int64(len(r.at))) {
		now.at = append(r.best.at[:0], r.at...)
		*r.best = now
		r.notedAt = r.steps
	}
}

// anneal moves vertices for some steps, ever less ready to keep a move that costs. It reports whether it came to its
// end.
func (r *run) anneal(steps int64, h heat) bool {
	// The prices are set anew in each stage, which is at least so many steps for each item.
	const (
		maxStages     = 2000
		stepsPerItem  = 150
		stepsPerCheck = 1 << 20
	)
	stage := min(max(steps/maxStages, stepsPerItem*int64(len(r.ends))), max(stepsPerCheck, int64(10*len(r.ends))))
	for r.note(true); r.steps < steps && len(r.at) > 0 && (r.best.faults > 0 || r.best.score > r.Least); {
		if r.isCutOff() {
			return false
		}
		r.setPrices(h, float64(r.steps)/float64(steps))
		for end := min(r.steps+stage, steps); r.steps < end; {
			r.move(r.pick())
			r.note(false)
		}
	}
	r.note(true)
	return true
}

// pick returns a vertex to move: any, or an end of a troubled item or of one that meets it.
func (r *run) pick() int32 {
	const troubledShare = 0.7
	if len(r.troubled) == 0 || r.rng.Float64() > troubledShare {
		return r.rng.Int32N(int32(len(r.at)))
	}
	item := r.troubled[r.rng.IntN(len(r.troubled))]
	if meets := r.meets[item]; len(meets) > 0 && r.rng.IntN(2) == 0 {
		item = meets[r.rng.IntN(len(meets))]
	}
	return r.ends[item][r.rng.IntN(2)]
}

// near returns a new place for a vertex: at any scale from where it is, or now and then from a neighbour.
func (r *run) near(v int32, from point) point {
	const (
		perPlace = 25
		// So many of the steps have the scale of the whole, and so many of the others start from a neighbour.
		farShare  = 0.1
		jumpShare = 0.1
		// A step is at most some times its scale, or some octaves less, but enough to get to the next integer.
		longest  = 1.4
		octaves  = 4
		shortest = 0.8
	)
	r.steps += perPlace
	r.moves++
	star := r.stars[v]
	e := star[r.rng.IntN(len(star))]
	if e == star[0] && len(star) > 1 {
		e = star[1]
	}
	neighbour := r.at[r.ends[e][0]^r.ends[e][1]^v]
	scale := vec.Dist(from.vec(), neighbour.vec())
	if len(star) == 1 || r.rng.Float64() < farShare {
		scale = r2.Norm(r.Places.far.vec()) / 2
	} else if r.rng.Float64() < jumpShare {
		from = neighbour
	}
	scale = max(longest*scale*math.Exp2(-octaves*r.rng.Float64()), shortest)
	step := r2.Vec{X: scale * r.rng.NormFloat64(), Y: scale * r.rng.NormFloat64()}
	return r.Places.nearest(int(v), r2.Add(from.vec(), step))
}

// move tries a few places for a vertex, one after the other, and leaves it at the last that was good enough.
func (r *run) move(v int32) {
	const tries = 8
	if r.tally != nil {
		r.moveJudged(v, r.near(v, r.at[v]))
		return
	}
	r.lift(v, &r.here)
	for range tries {
		to := r.near(v, r.here.at)
		if other, isTaken := r.occupant[to]; isTaken && other != v && r.Places.sets != nil {
			r.put(v, &r.here)
			r.moveJudged(v, to)
			return
		} else if isTaken || to == r.here.at {
			continue
		}
		// How much worse the drawing may get is drawn first, so that most places are given up early.
		if r.try(v, to, r.here.cost+r.temperature*r.rng.ExpFloat64(), &r.there) {
			r.here, r.there = r.there, r.here
		}
	}
	r.put(v, &r.here)
}

// moveJudged makes a move that can be judged only once it is made, and perhaps takes it back. That is so if there are
// other rules, or if the vertex changes places with another.
func (r *run) moveJudged(v int32, to point) {
	from := r.at[v]
	other, isTaken := r.occupant[to]
	if to == from || isTaken && r.Places.sets == nil {
		return
	}
	slack := r.temperature * r.rng.ExpFloat64()
	limit := slack + perFault*float64(r.otherFaults)
	if isTaken {
		limit = math.Inf(1)
	}
	cost, isMoved := r.relocate(v, to, limit)
	if !isMoved {
		return
	}
	if isTaken {
		more, _ := r.relocate(other, from, limit)
		cost += more
	}
	if faults := r.countOtherFaults(); cost+perFault*float64(faults-r.otherFaults) <= slack {
		r.otherFaults = faults
		return
	}
	if isTaken {
		r.relocate(other, to, limit)
	}
	r.relocate(v, from, math.Inf(1))
}

// relocate moves a vertex unless that adds more than some cost, and returns what it adds.
func (r *run) relocate(v int32, to point, limit float64) (cost float64, isMoved bool) {
	r.lift(v, &r.here)
	if !r.try(v, to, r.here.cost+limit, &r.there) {
		r.put(v, &r.here)
		return 0, false
	}
	r.put(v, &r.there)
	if r.tally != nil {
		for _, e := range r.stars[v][1:] {
			r.tally.Remove(e)
		}
		for _, e := range r.stars[v][1:] {
			r.tally.Add(e, r.crossers(e))
		}
		r.steps += 20 * int64(len(r.there.meets)+len(r.there.ends))
	}
	return r.there.cost - r.here.cost, true
}

func (r *run) countOtherFaults() int {
	if r.tally == nil {
		return 0
	}
	r.tally.Steps = 0
	faults := r.tally.Faults()
	r.steps += r.tally.Steps
	return faults
}

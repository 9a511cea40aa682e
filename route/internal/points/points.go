// Package points seeks a straight drawing with few crossings, or of some classes. Whether a planarization can be drawn
// straight is as hard as real algebra, so it moves points instead, as simulated annealing does.
package points

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/goal"
)

// Task is a graph of which a straight drawing is sought. Rules on faces are passed over.
type Task struct {
	// Graph has places from which half of the runs start, unless they are all at one point.
	Graph *geom.Drawing
	Rules []classdef.Rule
	// Least is so few crossings that the search may stop.
	Least  int
	Seed   uint64
	Budget int64
}

const (
	// batch is how many runs are made side by side, whatever the number of cores.
	batch = 4
	// A run of the first batch makes so many moves for each vertex, and those of each later batch half as many more.
	firstMoves = 1500
	// The search ends when so many runs have reached the record.
	confirmations = 10
	// span bounds the coordinates, so that products of differences fit 64 bits.
	span = 1 << 24
)

// Run returns the simple drawings of the classes with the fewest crossings that it found, if any.
func (t Task) Run(ctx context.Context) (best []*geom.Drawing, crossings int) {
	crossings = math.MaxInt
	for round, moves, spent := 0, firstMoves, int64(0); spent < t.Budget &&
		crossings > t.Least && len(best) < confirmations; round++ {
		if progress.Step(ctx, "moving points", int(spent>>10), int(t.Budget>>10)) != nil {
			break
		}
		runs := make([]*run, batch)
		parallel.Each(batch, parallel.Workers(), func(_, i int) bool {
			runs[i] = t.newRun(rand.New(rand.NewPCG(t.Seed, uint64(batch*round+i))), i%2 == 0)
			runs[i].anneal(ctx, moves*len(t.Graph.Vertices), (t.Budget-spent)/batch)
			return true
		})
		for _, r := range runs {
			spent += r.Steps + 1
			if r.best != nil && r.fewest < crossings {
				best = nil
				crossings = r.fewest
			}
			if r.best != nil && r.fewest == crossings {
				best = append(best, r.drawing())
			}
		}
		moves += moves / 2
	}
	return best, crossings
}

type point struct{ x, y int64 }

// side returns a number that is positive if r lies left of the line from p to q, and 0 just if it lies on it.
func side(p, q, r point) int64 { return (q.x-p.x)*(r.y-p.y) - (q.y-p.y)*(r.x-p.x) }

// run has points of which no three that matter lie on a line, so its drawing is simple.
type run struct {
	Task
	*goal.Tally
	rng      *rand.Rand
	incident [][]int
	at, best []point
	fewest   int
	// warmth is the temperature at the start, in crossings.
	warmth float64
	sides  []int64
}

func (t Task) newRun(rng *rand.Rand, fromGiven bool) *run {
	const (
		given  = 0.25
		hot    = 1
		jitter = 1000
	)
	d := t.Graph
	box := vec.BoxOf(t.Graph)
	r := &run{Task: t, rng: rng, incident: graph.Incident(d), warmth: hot, sides: make([]int64, len(d.Vertices))}
	for isSimple := false; !isSimple; {
		r.at = r.at[:0]
		for _, v := range d.Vertices {
			p := point{rng.Int64N(span / 2), rng.Int64N(span / 2)}
			if fromGiven && box.Size() > 0 {
				at := vec.Of(v.At)
				scale := span / 2 / box.Size()
				p = point{int64((at.X-box.X0)*scale) + p.x%jitter, int64((at.Y-box.Y0)*scale) + p.y%jitter}
				r.warmth = given
			}
			r.at = append(r.at, p)
		}
		r.Tally = &goal.Tally{}
		isSimple = true
		r.Tally = goal.New(d, func(e int) []int32 {
			crossers, ok := r.crossers(e, nil)
			isSimple = isSimple && ok
			return crossers
		}, math.MaxInt64)
	}
	r.Aim(t.Rules)
	return r
}

// crossers appends the edges that cross e, and reports whether no other vertex lies on its line.
func (r *run) crossers(e int, list []int32) ([]int32, bool) {
	edge := r.Graph.Edges[e]
	p, q := r.at[edge.Source], r.at[edge.Target]
	r.Steps += int64(len(r.at)+len(r.Graph.Edges)) / 2
	for v, at := range r.at {
		r.sides[v] = side(p, q, at)
		if r.sides[v] == 0 && v != edge.Source && v != edge.Target {
			return list, false
		}
	}
	for f := range r.Graph.Edges {
		u, v := r.Graph.Edges[f].Source, r.Graph.Edges[f].Target
		if a, b := r.sides[u], r.sides[v]; a^b < 0 && a != 0 && b != 0 &&
			side(r.at[u], r.at[v], p)^side(r.at[u], r.at[v], q) < 0 {
			list = append(list, int32(f))
		}
	}
	return list, true
}

// anneal makes some moves, ever less ready to keep one that adds crossings or faults.
func (r *run) anneal(ctx context.Context, moves int, budget int64) {
	const (
		perFault     = 3
		coldest      = 0.12
		movesPerPoll = 1024
	)
	faults := r.Faults()
	lists := make([][]int32, len(r.at))
	for move := 0; move < moves && r.Steps < budget && (move%movesPerPoll != 0 || ctx.Err() == nil); move++ {
		if faults == 0 && (r.best == nil || r.Crossings < r.fewest) {
			r.best = slices.Clone(r.at)
			r.fewest = r.Crossings
			if r.fewest <= r.Least {
				return
			}
		}
		v := r.rng.IntN(len(r.at))
		was := r.at[v]
		before := r.Crossings
		// How much worse the drawing may get is drawn first, so that most moves are given up early.
		slack := r.warmth * math.Pow(coldest/r.warmth, float64(move)/float64(moves)) * r.rng.ExpFloat64()
		room := slack + float64(perFault*faults)
		for _, e := range r.incident[v] {
			room += float64(len(r.Crossers[e]))
		}
		r.at[v] = r.near(v)
		ok := r.fits(v, room, lists)
		if !ok || r.isOnAnEdge(v) {
			r.at[v] = was
			continue
		}
		old := r.replace(v, lists)
		if after := r.Faults(); float64(r.Crossings-before+perFault*(after-faults)) <= slack {
			faults = after
		} else {
			r.at[v] = was
			r.replace(v, old)
		}
	}
}

// fits lists the edges that cross each edge of a vertex, and reports whether they are at most some number in all.
func (r *run) fits(v int, room float64, lists [][]int32) bool {
	ok := max(r.at[v].x, -r.at[v].x, r.at[v].y, -r.at[v].y) < span
	for i := 0; ok && i < len(r.incident[v]); i++ {
		lists[i], ok = r.crossers(r.incident[v][i], lists[i][:0])
		room -= float64(len(lists[i]))
		ok = ok && room >= 0
	}
	return ok
}

// near returns a new place for a vertex: at any scale from it, or now and then from another.
func (r *run) near(v int) point {
	const octaves, jumps = 11, 8
	from := r.at[v]
	scale := span * math.Exp2(-1-octaves*r.rng.Float64())
	if r.rng.IntN(jumps) == 0 {
		from = r.at[r.rng.IntN(len(r.at))]
	}
	r.Steps += 20
	return point{from.x + int64(scale*r.rng.NormFloat64()), from.y + int64(scale*r.rng.NormFloat64())}
}

func (r *run) isOnAnEdge(v int) bool {
	return slices.ContainsFunc(r.Graph.Edges, func(e geom.Edge) bool {
		return e.Source != v && e.Target != v && side(r.at[e.Source], r.at[e.Target], r.at[v]) == 0
	})
}

// replace gives the edges of a vertex new crossers, and returns the old.
func (r *run) replace(v int, lists [][]int32) (old [][]int32) {
	for _, e := range r.incident[v] {
		old = append(old, r.Remove(int32(e)))
	}
	for i, e := range r.incident[v] {
		r.Add(int32(e), slices.Clone(lists[i]))
		r.Steps += 20 + 8*int64(len(lists[i]))
	}
	return old
}

// drawing returns the best points, with each connected part in a place of its own.
func (r *run) drawing() *geom.Drawing {
	d := r.Graph.Clone()
	for v := range d.Vertices {
		d.Vertices[v].At = geom.Pt(float64(v), -2*span)
	}
	for i, edges := range graph.Components(d) {
		for _, e := range edges {
			d.Edges[e] = d.Edges[e].WithBends(nil)
			for _, v := range [2]int{d.Edges[e].Source, d.Edges[e].Target} {
				d.Vertices[v].At = geom.Pt(float64(r.best[v].x+2*span*int64(i)), float64(r.best[v].y))
			}
		}
	}
	return d
}

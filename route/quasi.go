package route

import (
	"context"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/route/internal/search"
)

// QuasiOptions steers [Quasi].
type QuasiOptions struct {
	// Q is at least 2: no Q edges are to cross pairwise. Zero asks for as few as can be had.
	Q int
	// Seed picks one of many searches.
	Seed uint64
	// Budget counts steps, not time, so the result is the same on every run. Zero
	// means [DefaultQuasiBudget].
	Budget int64
	// Repair first makes the drawing simple, by [Repair].
	Repair bool
}

// DefaultQuasiBudget is the steps of a search that moves no vertex. It lasts some seconds.
const DefaultQuasiBudget = 600_000_000

// Quasi seeks a simple drawing in which no Q edges cross pairwise. Where the
// theorem gives one it uses [Reroute], and is sure to succeed. Else it searches,
// and may return a [SearchError]. It returns an [InputError] if the drawing is
// not simple, or has too many edges for the goal.
func Quasi(ctx context.Context, d *geom.Drawing, opts QuasiOptions) (*Result, error) {
	result, err := afterRepair(ctx, d, opts.Repair, func(d *geom.Drawing) (*Result, error) {
		return lower(ctx, d, opts)
	})
	if err == nil && opts.Q != 0 && result.Pairwise >= opts.Q {
		return nil, &SearchError{Q: opts.Q, Best: result}
	}
	return result, err
}

// lower takes the number of pairwise crossing edges down one by one, as far as it can.
func lower(ctx context.Context, d *geom.Drawing, opts QuasiOptions) (*Result, error) {
	if opts.Q != 0 && opts.Q < 2 {
		return nil, refuse("Q is %d, but must be at least 2", opts.Q)
	}
	w, err := newSimpleWork(ctx, d)
	if err != nil {
		return nil, err
	}
	goal, err := leastQ(d, opts.Q)
	if err != nil {
		return nil, err
	}
	w.Pairwise, err = mostPairwise(ctx, d, w.report, goal)
	if err != nil {
		return nil, err
	}
	k := max(2, w.report.MaxCrossingsPerEdge())
	if goal <= min(k, w.Pairwise) {
		how := search.Rerouting{Seed: opts.Seed, Budget: opts.Budget}
		for q := w.Pairwise; q >= goal; q-- {
			how.Goals = append(how.Goals, classdef.Quasiplanar(q).Rules())
		}
		reached, err := w.search(how)
		if err != nil {
			return nil, err
		}
		w.Pairwise -= reached
	}
	var result *Result
	if w.Pairwise > k && goal <= k+1 {
		w.Pairwise = k
		result, err = Reroute(ctx, d, Options{})
	} else if len(w.changes) > 0 {
		result, err = w.finish(w.Pairwise + 1)
	} else {
		return w.verify(0)
	}
	if err == nil {
		result.Pairwise, err = mostPairwise(ctx, result.Drawing, result.After, goal)
		result.Pairwise = min(result.Pairwise, w.Pairwise) // What was verified stands.
	}
	return result, err
}

// mostPairwise bounds the number of pairwise crossing edges of a simple drawing from above. The
// bound is exact unless the search for the largest set runs out of budget.
func mostPairwise(ctx context.Context, d *geom.Drawing, r *arrangement.Report, goal int) (int, error) {
	set, exact, err := r.MaxPairwise(ctx, 0)
	if err != nil || exact {
		return len(set), err
	}
	// Such edges have no end in common, and each crosses all the others.
	k := r.MaxCrossingsPerEdge()
	most := min(len(d.Vertices)/2, k+1)
	if most == k+1 && len(r.Bundles(k)) == 0 {
		most = k
	}
	if goal <= most && len(set) < goal {
		if found, err := r.Pairwise(ctx, goal, 0); found == nil && err == nil {
			most = goal - 1
		}
	}
	return most, ctx.Err()
}

// leastQ returns q, or for 0 the least Q that the density bounds leave open.
func leastQ(d *geom.Drawing, q int) (int, error) {
	for goal := max(q, 2); ; goal++ {
		if err := refuseDense(d, []class.Class{class.Class(classdef.Quasiplanar(goal))}); err == nil || q != 0 {
			return goal, err
		}
	}
}

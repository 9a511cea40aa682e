package route

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/plan"
)

// hookAsPinned draws what the proof rules out: hooks without the choices and the moves that make them harmless.
func hookAsPinned(ctx context.Context, d *geom.Drawing, opts Options) (*Result, error) {
	if len(opts.Pins) == 0 {
		return nil, refuse("there is no pin to draw")
	}
	w, err := begin(ctx, d, opts.K)
	if err != nil {
		return nil, err
	}
	w.mayBeFaulty = true
	gons := w.spanGons()
	hooks, err := w.resolve(opts.Pins, gons)
	if err != nil {
		return nil, err
	}
	// The other gons get an f too, so that K can be shown.
	w.Plan = plan.New(w.mapOf(gons))
	if _, err := choose(ctx, w.Plan); err != nil {
		return nil, err
	}
	err = w.Plan.Pin(ctx, hooks)
	if _, isClash := errors.AsType[*plan.ClashError](err); isClash || errors.Is(err, plan.ErrBudget) {
		err = nil
	}
	if err := cmp.Or(err, w.drawMoves(gons, w.Plan.PinnedMoves())); err != nil {
		return nil, err
	}
	result, err := w.finish(0)
	if err != nil {
		return nil, err
	}
	for _, change := range result.Changes {
		w.findNewBundles([]int{change.Edge}, w.After.Crossers(change.Edge))
	}
	return result, ctx.Err()
}

// findNewBundles completes some pairwise crossing edges to K+1 in each way, by edges that cross them all.
func (w *work) findNewBundles(edges, candidates []int) {
	if len(edges) > w.K {
		bundle := slices.Sorted(slices.Values(edges))
		if !slices.ContainsFunc(w.NewBundles, func(known []int) bool { return slices.Equal(known, bundle) }) {
			w.NewBundles = append(w.NewBundles, bundle)
		}
		return
	}
	for i := 0; len(edges)+len(candidates)-i > w.K && w.ctx.Err() == nil; i++ {
		crossers := w.After.Crossers(candidates[i])
		misses := func(e int) bool { return !slices.Contains(crossers, e) }
		w.findNewBundles(append(slices.Clip(edges), candidates[i]),
			slices.DeleteFunc(slices.Clone(candidates[i+1:]), misses))
	}
}

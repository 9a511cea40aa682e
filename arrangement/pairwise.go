package arrangement

import (
	"context"
	"errors"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/internal/clique"
)

// DefaultBudget is the budget of a pairwise search that is given 0. A budget
// counts steps, not time, so the answer is the same on every run.
const DefaultBudget = 1_000_000_000

// ErrBudget says that a search ended before it reached a verdict.
var ErrBudget = errors.New("the search ran out of budget")

// MaxPairwise returns a largest set of pairwise crossing edges, sorted. If the
// budget ran out, exact is false, and there may be a larger one.
func (r *Report) MaxPairwise(ctx context.Context, budget int64) (edges []int, exact bool, err error) {
	return r.pairwise(ctx, 1, len(r.load), budget)
}

// Pairwise returns q pairwise crossing edges, sorted, or nil if the drawing is
// q-quasiplanar. It returns [ErrBudget] if it cannot tell.
func (r *Report) Pairwise(ctx context.Context, q int, budget int64) ([]int, error) {
	edges, exact, err := r.pairwise(ctx, q, q, budget)
	switch {
	case err != nil:
		return nil, err
	case len(edges) > 0:
		return edges[:max(q, 1)], nil
	case !exact:
		return nil, ErrBudget
	}
	return nil, nil
}

func (r *Report) pairwise(ctx context.Context, least, enough int, budget int64) ([]int, bool, error) {
	if budget == 0 {
		budget = DefaultBudget
	}
	found, exact := clique.Largest(ctx, r.graph(), max(least, 1), max(enough, 1), budget)
	slices.Sort(found)
	return widen(found), exact, ctx.Err()
}

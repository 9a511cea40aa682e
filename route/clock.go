package route

import (
	"cmp"
	"context"
	"errors"

	"github.com/kqdraw/kqdraw/geom"
)

func isClosed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}

// until returns a context that also ends when a channel is closed.
func until(ctx context.Context, enough <-chan struct{}) (context.Context, context.CancelFunc) {
	limited, stop := context.WithCancel(ctx)
	go func() {
		select {
		case <-enough:
			stop()
		case <-limited.Done():
		}
	}()
	return limited, stop
}

// drawUntilEnough draws with ever greater budgets, and returns the best outcome of those that it could finish.
// The searches on maps share their budgets out in advance, so only that gives one which repeats the outcome.
func drawUntilEnough(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (best *Result, err error) {
	const growth = 4
	most := cmp.Or(opts.Budget, DefaultDrawBudget)
	limited, stop := until(ctx, opts.Enough)
	defer stop()
	opts.Enough = nil
	// The first budget is small, and always spent.
	for budget, within := min(briefBudget, most), ctx; ; budget, within = min(growth*budget, most), limited {
		opts.Budget = budget
		result, failure := Draw(within, graph, opts)
		if failure != nil && within.Err() != nil {
			return best, cmp.Or(ctx.Err(), err)
		}
		if failure == nil && (best == nil || !best.isBetter(result)) {
			result.Budget = budget
			best = result
		}
		err = nil
		if best == nil {
			err = failure
		}
		_, isMiss := errors.AsType[*SearchError](failure)
		if budget == most || !isMiss && result.isFinal(opts) {
			return best, err
		}
	}
}

func (r *Result) isBetter(than *Result) bool {
	if r.Least != nil && r.Least.K != than.Least.K {
		return r.Least.K < than.Least.K
	}
	return r.After.NumCrossings() < than.After.NumCrossings() &&
		(r.Least == nil || r.Least.AtLeast >= than.Least.AtLeast)
}

// isFinal reports whether a greater budget can do no better than a result, which is nil after a refusal.
func (r *Result) isFinal(opts DrawOptions) bool {
	if r != nil && r.Least != nil {
		return r.Least.K == r.Least.AtLeast
	}
	return r == nil || r.Fewest || opts.First || opts.Planarization != nil
}

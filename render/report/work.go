package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
)

// Work is a drawing to be worked on. Its methods call package route, and return the record.
type Work struct {
	Source
	// Drop first leaves out loops, and all but the first of parallel edges.
	Drop bool
}

// do records some work. If that is a search that fails, the record has its best, and comes with the error.
func (w Work) do(work func(*geom.Drawing) (*route.Result, error)) (*Redrawing, error) {
	if w.File == nil {
		return nil, errors.New("there is no drawing")
	}
	r := &Redrawing{Source: w.Source}
	d := w.Drawing
	if w.Drop {
		d, r.Dropped = route.DropLoopsAndRepeats(d)
	}
	var err error
	r.Result, err = work(d)
	if failure, failed := errors.AsType[*route.SearchError](err); failed && failure.Best != nil {
		r.Result = failure.Best
	} else if err != nil {
		return nil, err
	}
	return r, err
}

// Repair records [route.Repair].
func (w Work) Repair(ctx context.Context) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) { return route.Repair(ctx, d) })
	if r != nil {
		r.conclude(len(r.Result.Changes)+len(r.Dropped) > 0, "repaired: it is simple", "it is simple already")
	}
	return r, err
}

// Reroute records [route.Reroute].
func (w Work) Reroute(ctx context.Context, opts route.Options) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) { return route.Reroute(ctx, d, opts) })
	if r != nil {
		goal := fmt.Sprintf("no %d edges cross pairwise", r.Result.K+1)
		changed := len(r.Result.Bundles) > 0 || r.Changed()
		r.conclude(changed, "rerouted: it is simple, and "+goal, "it has no bundle, so "+goal)
	}
	return r, err
}

// Quasi records [route.Quasi]. With a [route.SearchError] it returns the record of the best drawing.
func (w Work) Quasi(ctx context.Context, opts route.QuasiOptions) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) { return route.Quasi(ctx, d, opts) })
	if r != nil {
		r.concludeSearch(err, fmt.Sprintf("it is simple, and no %d edges cross pairwise", max(r.Result.Pairwise+1, 2)))
	}
	return r, err
}

// ToClasses records [route.ToClasses], and fails as Quasi does.
func (w Work) ToClasses(ctx context.Context, opts route.ClassOptions) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) { return route.ToClasses(ctx, d, opts) })
	if r != nil {
		r.concludeSearch(err, having(err, opts.Classes))
	}
	return r, err
}

// Tidy records [route.Tidy].
func (w Work) Tidy(ctx context.Context, opts route.TidyOptions) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) { return route.Tidy(ctx, d, opts) })
	if r != nil {
		r.Placed = true
		state := []string{r.legibility()}
		if opts.Straight && err == nil {
			state = append(state, "straight")
		}
		if n := r.Result.Symmetries; n > 1 {
			state = append(state, fmt.Sprintf("symmetric in %d ways", n))
		} else if opts.Symmetric {
			state = append(state, "not nearly symmetric")
		}
		r.conclude(r.Changed(), "tidied: the same edges cross, and it is "+words.List(state), "it is "+words.List(state))
	}
	return r, err
}

// Draw records [route.Draw], with the source's planarization if it has one. It fails as Quasi does.
func (w Work) Draw(ctx context.Context, opts route.DrawOptions) (*Redrawing, error) {
	r, err := w.do(func(d *geom.Drawing) (*route.Result, error) {
		opts.Planarization = cmp.Or(opts.Planarization, w.Planarization)
		return route.Draw(ctx, d, opts)
	})
	if r != nil {
		r.Placed = true
		r.Reached = new(err == nil)
		more := []string{r.legibility()}
		if opts.Straight || opts.Grid {
			more = append(more, "straight")
		}
		r.Verdict = "drawn: " + having(err, opts.Classes, more...)
		if err != nil {
			r.concludeSearch(err, having(err, nil))
		}
	}
	return r, err
}

func (r *Redrawing) conclude(changed bool, verdict, unchanged string) {
	r.Verdict = verdict
	if !changed {
		r.Verdict = "unchanged: " + unchanged
	}
}

func (r *Redrawing) concludeSearch(failure error, state string) {
	r.Reached = new(failure == nil)
	r.conclude(r.Changed(), "redrawn: "+state, state)
	if failure != nil {
		r.Verdict = "the best that was found: " + state
	}
}

// having names what a result is: simple and, unless the search failed, of some classes.
func having(failure error, classes []class.Class, more ...string) string {
	names := []string{"simple"}
	for i := 0; failure == nil && i < len(classes); i++ {
		names = append(names, classes[i].String())
	}
	return "it is " + words.List(append(names, more...))
}

func (r *Redrawing) legibility() string {
	if len(r.Result.Blots) > 0 {
		return "not legible"
	}
	return "legible"
}

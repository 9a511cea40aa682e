package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
)

// Work is a drawing to be worked on. Its methods call package route, and return the record.
// If a search fails, the record has the best that it found, and comes with the error.
type Work struct {
	Source
	// Drop first leaves out loops, and all but the first of parallel edges.
	Drop bool
}

// Redrawing is the record of some work.
type Redrawing struct {
	Source
	Result *route.Result
	// Dropped has the edges of the source that were left out before the work began.
	Dropped []int
	// Verdict says what was reached.
	Verdict string
	// Reached, if set, says whether a search reached its goal.
	Reached *bool
	// Placed says that the work was Tidy or Draw, whose results tell what blots are left.
	Placed bool
	// Held has the vertices that were not moved, for the sake of other ink in the user's picture.
	Held []int
	// AsPinned says that only the pinned hooks were drawn, so that the result may have faults.
	AsPinned bool
}

// Changed reports whether the result differs from the source.
func (r *Redrawing) Changed() bool {
	wasRepaired := r.Result.Repair != nil && len(r.Result.Repair.Changes) > 0
	return len(r.Result.Changes)+len(r.Result.Moved) > 0 || wasRepaired
}

// hopes says what may help some work that fails.
type hopes struct {
	// makeSimple is the way to a simple drawing, or "" if the work has tried that itself.
	makeSimple finding.Option
	// isSearch says that it has a seed and a budget.
	isSearch bool
}

// unlessRepairing returns the way to a simple drawing for work that can repair first, and may have done so.
func unlessRepairing(hasRepaired bool) finding.Option {
	if hasRepaired {
		return ""
	}
	return finding.RepairFirst
}

// explain returns the finding for an error of the work, with its remedies.
func (h hopes) explain(err error) *finding.Finding {
	f := Explain(err)
	offer := func(isHelpful bool, option finding.Option) {
		if isHelpful {
			f.Offer(option)
		}
	}
	if miss, isMiss := errors.AsType[*route.SearchError](err); isMiss {
		offer(miss.Best != nil, finding.WriteBest)
		offer(miss.Best != nil && h.isSearch, finding.Seed)
		offer(h.isSearch, finding.Budget)
	}
	if refusal, isRefusal := errors.AsType[*route.InputError](err); isRefusal {
		hasRepeats := slices.ContainsFunc(refusal.Violations, func(v arrangement.Violation) bool {
			return v.Kind == arrangement.Loop || v.Kind == arrangement.ParallelEdges
		})
		offer(hasRepeats, finding.DropRepeats)
		offer(refusal.Clash != "", finding.AsPinned)
		offer(!hasRepeats && len(refusal.Violations) > 0 && h.makeSimple != "", h.makeSimple)
	}
	return f
}

// graph returns the drawing that the work begins with, and the edges that were left out of it.
func (w Work) graph() (d *geom.Drawing, dropped []int) {
	if w.Drop {
		return route.DropLoopsAndRepeats(w.Drawing)
	}
	return w.Drawing, nil
}

func (w Work) do(h hopes, work func(*geom.Drawing) (*route.Result, error)) (*Redrawing, error) {
	if w.File == nil {
		return nil, finding.New(finding.Failure, "there is no drawing")
	}
	d, dropped := w.graph()
	result, err := work(d)
	if err == nil {
		return &Redrawing{Source: w.Source, Result: result, Dropped: dropped}, nil
	}
	if miss, isMiss := errors.AsType[*route.SearchError](err); isMiss && miss.Best != nil {
		return &Redrawing{Source: w.Source, Result: miss.Best, Dropped: dropped}, h.explain(err)
	}
	return nil, h.explain(err)
}

// Repair records [route.Repair].
func (w Work) Repair(ctx context.Context) (*Redrawing, error) {
	r, err := w.do(hopes{}, func(d *geom.Drawing) (*route.Result, error) { return route.Repair(ctx, d) })
	if r != nil {
		r.conclude(len(r.Result.Changes)+len(r.Dropped) > 0, "repaired: it is simple", "it is simple already")
	}
	return r, err
}

// Reroute records [route.Reroute].
func (w Work) Reroute(ctx context.Context, opts route.Options) (*Redrawing, error) {
	h := hopes{makeSimple: unlessRepairing(opts.Repair)}
	r, err := w.do(h, func(d *geom.Drawing) (*route.Result, error) { return route.Reroute(ctx, d, opts) })
	if r != nil && opts.AsPinned {
		r.AsPinned = true
		r.Verdict = "hooked as pinned: " + faultsOfHooks(r.Result)
	} else if r != nil {
		goal := fmt.Sprintf("no %d edges cross pairwise", r.Result.K+1)
		hasChanged := len(r.Result.Bundles) > 0 || r.Changed()
		r.conclude(hasChanged, "rerouted: it is simple, and "+goal, "it has no bundle, so "+goal)
	}
	return r, err
}

func faultsOfHooks(r *route.Result) string {
	var faults []string
	if !r.After.Simple() {
		faults = append(faults, "it is not simple")
	}
	if len(r.NewBundles) > 0 {
		faults = append(faults, "the hooks make "+words.Count(len(r.NewBundles), "new bundle"))
	}
	return cmp.Or(strings.Join(faults, ", and "), "it is simple, and the hooks make no new bundle")
}

// Quasi records [route.Quasi].
func (w Work) Quasi(ctx context.Context, opts route.QuasiOptions) (*Redrawing, error) {
	h := hopes{makeSimple: unlessRepairing(opts.Repair), isSearch: true}
	r, err := w.do(h, func(d *geom.Drawing) (*route.Result, error) { return route.Quasi(ctx, d, opts) })
	if r != nil {
		r.concludeSearch(err, fmt.Sprintf("it is simple, and no %d edges cross pairwise", max(r.Result.Pairwise+1, 2)))
	}
	return r, err
}

// ToClasses records [route.ToClasses].
func (w Work) ToClasses(ctx context.Context, opts route.ClassOptions) (*Redrawing, error) {
	h := hopes{makeSimple: unlessRepairing(opts.Repair), isSearch: true}
	r, err := w.do(h, func(d *geom.Drawing) (*route.Result, error) { return route.ToClasses(ctx, d, opts) })
	if r == nil {
		return nil, err
	}
	if err != nil {
		opts.Classes = nil
	}
	r.concludeSearch(err, "it is "+simpleAnd(opts.Classes))
	return r, err
}

// Tidy records [route.Tidy].
func (w Work) Tidy(ctx context.Context, opts route.TidyOptions) (*Redrawing, error) {
	h := hopes{makeSimple: finding.Repair}
	r, err := w.do(h, func(d *geom.Drawing) (*route.Result, error) { return route.Tidy(ctx, d, opts) })
	if r == nil {
		return nil, err
	}
	r.Placed = true
	qualities := []string{r.legibility()}
	if opts.Straight && err == nil {
		qualities = append(qualities, "straight")
	}
	if n := r.Result.Symmetries; n > 1 {
		qualities = append(qualities, fmt.Sprintf("symmetric in %d ways", n))
	} else if opts.Symmetric {
		qualities = append(qualities, "not nearly symmetric")
	}
	state := "it is " + words.List(qualities)
	r.conclude(r.Changed(), "tidied: the same edges cross, and "+state, state)
	return r, err
}

// Draw records [route.Draw], with the source's planarization if it has one.
func (w Work) Draw(ctx context.Context, opts route.DrawOptions) (*Redrawing, error) {
	r, err := w.do(hopes{isSearch: true}, func(d *geom.Drawing) (*route.Result, error) {
		opts.Planarization = cmp.Or(opts.Planarization, w.Planarization)
		return route.Draw(ctx, d, opts)
	})
	if r == nil {
		return nil, err
	}
	r.Placed = true
	if err != nil {
		r.concludeSearch(err, "it is simple")
		return r, err
	}
	qualities := []string{r.legibility()}
	if least := r.Result.Least; least != nil {
		k := strconv.Itoa(least.K)
		qualities = slices.Insert(qualities, 0, strings.NewReplacer("K", k, "Q", k).Replace(opts.Least))
	}
	if opts.Straight || opts.Grid || opts.On != "" {
		qualities = append(qualities, "straight")
	}
	r.Reached = new(true)
	r.Verdict = "drawn: it is " + simpleAnd(opts.Classes, qualities...)
	return r, nil
}

func (r *Redrawing) conclude(hasChanged bool, verdict, unchanged string) {
	r.Verdict = verdict
	if !hasChanged {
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

// simpleAnd lists what a drawing is: simple, of some classes, and perhaps more.
func simpleAnd(classes []class.Class, more ...string) string {
	names := []string{"simple"}
	for _, c := range classes {
		names = append(names, c.String())
	}
	return words.List(append(names, more...))
}

func (r *Redrawing) legibility() string {
	if len(r.Result.Blots) > 0 {
		return "not legible"
	}
	return "legible"
}

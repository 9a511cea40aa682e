package route

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/search"
)

// ClassOptions steers [ToClasses].
type ClassOptions struct {
	// Classes are those that the result must belong to.
	Classes []class.Class
	// Fewest also seeks few crossings. Else it prefers few changed edges.
	Fewest bool
	// Seed, Budget and Repair are as in [QuasiOptions].
	Seed   uint64
	Budget int64
	Repair bool
}

// CanReroute returns an error if a class depends on more than which edges cross, so that [ToClasses] cannot seek it.
func CanReroute(classes ...class.Class) error {
	for _, c := range classes {
		if err := classdef.Class(c).Validate(); err != nil {
			return err
		}
		if classdef.Class(c).NeedsFaces() {
			return fmt.Errorf("%v depends on more than which edges cross, and cannot be sought by rerouting", c)
		}
	}
	return nil
}

// ToClasses seeks a simple drawing of some classes, and moves no vertex. It is a search, which may return
// a [SearchError]; but where the theorem gives a quasiplanar drawing, it is sure to succeed, as [Quasi] is.
// It returns an [InputError] if the drawing is not simple, or has too many edges for a class.
func ToClasses(ctx context.Context, d *geom.Drawing, opts ClassOptions) (*Result, error) {
	if err := CanReroute(opts.Classes...); err != nil {
		return nil, err
	}
	result, err := afterRepair(ctx, d, opts.Repair, func(d *geom.Drawing) (*Result, error) {
		return seek(ctx, d, opts)
	})
	if err != nil {
		return nil, err
	}
	lacking, err := firstLacking(ctx, result.Drawing, result.After, opts.Classes)
	if lacking != nil {
		return nil, missed(opts.Classes, result)
	}
	return result, err
}

func seek(ctx context.Context, d *geom.Drawing, opts ClassOptions) (*Result, error) {
	w, err := newSimpleWork(ctx, d)
	if err != nil {
		return nil, err
	}
	if err := refuseDense(d, opts.Classes); err != nil {
		return nil, err
	}
	// The search keeps the classes that hold already, too.
	lacking, err := firstLacking(ctx, d, w.report, opts.Classes)
	switch {
	case err != nil:
		return nil, err
	case lacking == nil && (!opts.Fewest || w.report.NumCrossings() == 0):
		return w.verify(0)
	case !opts.Fewest && w.theoremGives(opts.Classes):
		return Reroute(ctx, d, Options{})
	}
	goals := [][]classdef.Rule{rulesOf(opts.Classes)}
	reached, err := w.search(search.Rerouting{
		Goals: goals, Fewest: opts.Fewest, Nearest: true, Seed: opts.Seed, Budget: opts.Budget,
	})
	if err != nil {
		return nil, err
	}
	if reached == 0 && w.theoremGives(opts.Classes) {
		return Reroute(ctx, d, Options{})
	}
	return w.finish(0)
}

// theoremGives reports whether all that the classes forbid is more than k pairwise crossing edges.
func (w *work) theoremGives(classes []class.Class) bool {
	return !slices.ContainsFunc(rulesOf(classes), func(r classdef.Rule) bool {
		return r.Kind != classdef.NoPairwise || r.N <= max(2, w.report.MaxCrossingsPerEdge())
	})
}

func rulesOf(classes []class.Class) (rules []classdef.Rule) {
	for _, c := range classes {
		rules = append(rules, classdef.Class(c).Rules()...)
	}
	return rules
}

// search adopts the drawing that a search finds, and returns how many of its goals were reached.
func (w *work) search(how search.Rerouting) (int, error) {
	how.Budget = cmp.Or(how.Budget, DefaultQuasiBudget)
	drafts, reached, err := how.Run(w.ctx, w.Drawing)
	w.adopt(drafts, func(int) Reason { return Reinserted })
	return reached, err
}

// refuseDense returns an error if a graph has more edges than a class allows.
func refuseDense(d *geom.Drawing, classes []class.Class) error {
	if no := decide.Obvious(DrawOptions{Classes: classes}.question(d, 1)); no != nil && no.Excess != nil {
		return refuted(d, classes, no)
	}
	return nil
}

// firstLacking returns the answer for the first class that a simple drawing is not known to have, or nil.
func firstLacking(
	ctx context.Context, d *geom.Drawing, r *arrangement.Report, classes []class.Class,
) (*class.Answer, error) {
	survey, err := class.New(ctx, d, class.Options{Report: r})
	if err != nil {
		return nil, err
	}
	for _, c := range classes {
		answer, err := survey.Test(c)
		if err != nil {
			return nil, err
		}
		if !answer.Holds {
			return &answer, nil
		}
	}
	return nil, nil
}

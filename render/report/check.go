// Package report says what the command says: the findings on a drawing, or the record of a
// redrawing, in words, as JSON, and as a scene for a figure.
package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/render"
)

// Options says what [Check] looks for. With none it finds the violations, the crossings on each
// edge, the most edges that cross pairwise, and the bundles.
type Options struct {
	// K, if set, requires that no edge has more than K crossings. Quasi, unless 0, requires
	// that no Quasi edges cross pairwise.
	K     *int
	Quasi int
	// Require lists more classes that the drawing must belong to. Classes asks about every class.
	Require []class.Class
	Classes bool
	// Tolerance is by how many degrees a right angle may be off.
	Tolerance float64
	// Multigraph allows parallel edges: see [arrangement.Report.AsMultigraph].
	Multigraph bool
	// Legible requires that there is no blot, when the longer side has Width, or else 8 cm.
	Legible bool
	Width   render.Length
	// Strict requires that the reading of a picture has no doubt.
	Strict bool
	// SkipPairwise leaves out the most edges that cross pairwise, and the bundles.
	SkipPairwise bool
	// Faces counts the nodes, segments and faces of the arrangement.
	Faces bool
	// Budget is the steps that each search may take. Zero means [arrangement.DefaultBudget].
	Budget int64
}

// Findings is all that [Check] has found. It marshals to the JSON of "kqdraw check --json".
type Findings struct {
	Source
	Report *arrangement.Report
	// Required answers for [Options.Require], and Classes for all. Both are nil unless the drawing is simple.
	Required, Classes []class.Answer
	Blots             []legible.Blot

	opts   Options
	survey *class.Survey
	// pairwise is a largest set of pairwise crossing edges, and offending a set of Options.Quasi such edges.
	pairwise, offending []int
	exact, undecided    bool
	bundles             [][]int
	tangled             int
	plane               *arrangementJSON
}

// Check examines a drawing.
func Check(ctx context.Context, source Source, opts Options) (*Findings, error) {
	if source.File == nil {
		return nil, errors.New("there is no drawing")
	}
	f := &Findings{Source: source, opts: opts}
	var plane *arrangement.DCEL
	var checkErr, buildErr error
	parallel.Both(func() { f.Report, checkErr = arrangement.Check(ctx, f.Drawing) }, func() {
		if opts.Faces || opts.Classes {
			plane, buildErr = arrangement.Build(ctx, f.Drawing)
		}
	})
	err := cmp.Or(checkErr, buildErr)
	if err == nil && opts.Multigraph {
		f.Report, err = f.Report.AsMultigraph(ctx)
	}
	if err == nil && opts.Legible {
		f.Blots, err = legible.Blots(ctx, f.Drawing, legible.Options{Width: float64(opts.Width)})
	}
	if err != nil {
		return nil, err
	}
	if opts.Faces {
		f.plane = &arrangementJSON{plane.NumNodes(), plane.NumSegments(), plane.NumFaces()}
	}
	if err := cmp.Or(f.findPairwise(ctx), f.findBundles(ctx), f.findClasses(ctx, plane)); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *Findings) findPairwise(ctx context.Context) (err error) {
	if f.opts.Quasi > 0 {
		f.offending, err = f.Report.Pairwise(ctx, f.opts.Quasi, f.opts.Budget)
		f.undecided = errors.Is(err, arrangement.ErrBudget)
	}
	if f.opts.SkipPairwise {
		return ctx.Err()
	}
	f.pairwise, f.exact, err = f.Report.MaxPairwise(ctx, f.opts.Budget)
	if len(f.offending) > len(f.pairwise) {
		f.pairwise = f.offending
	}
	return err
}

func (f *Findings) hasBundles() bool { return !f.opts.SkipPairwise && f.Report.Simple() }

func (f *Findings) findBundles(ctx context.Context) error {
	if !f.hasBundles() {
		return nil
	}
	f.bundles = f.Report.Bundles(max(2, f.k(), f.Report.MaxCrossingsPerEdge()))
	tangled, err := f.Report.Tangled(ctx, f.bundles)
	for _, is := range tangled {
		if is {
			f.tangled++
		}
	}
	return err
}

func (f *Findings) asksClasses() bool { return f.opts.Classes || len(f.opts.Require) > 0 }

func (f *Findings) findClasses(ctx context.Context, plane *arrangement.DCEL) (err error) {
	if !f.asksClasses() || !f.Report.Simple() {
		return nil
	}
	opts := class.Options{Budget: f.opts.Budget, Tolerance: f.opts.Tolerance, Report: f.Report, Plane: plane}
	f.survey, err = class.New(ctx, f.Drawing, opts)
	if err != nil {
		return err
	}
	for _, c := range f.opts.Require {
		answer, err := f.survey.Test(c)
		if err != nil {
			return err
		}
		f.Required = append(f.Required, answer)
	}
	if f.opts.Classes {
		f.Classes, err = f.survey.All()
	}
	return err
}

// k returns the K that was asked for, or else the drawing's own.
func (f *Findings) k() int {
	if f.opts.K != nil {
		return *f.opts.K
	}
	return f.Report.MaxCrossingsPerEdge()
}

func (f *Findings) overloaded() bool {
	return f.opts.K != nil && f.Report.MaxCrossingsPerEdge() > *f.opts.K
}

// Lacks reports whether the drawing is known to lack simplicity, or a property that was required.
func (f *Findings) Lacks() bool {
	fails := func(a class.Answer) bool { return a.Decided && !a.Holds }
	return !f.Report.Simple() || f.overloaded() || f.offending != nil || f.opts.Strict && len(f.Doubts) > 0 ||
		len(f.Blots) > 0 || slices.ContainsFunc(f.Required, fails)
}

// Undecided returns [arrangement.ErrBudget] if a required property could not be decided.
func (f *Findings) Undecided() error {
	if f.undecided {
		return fmt.Errorf("%w before it could tell whether %d edges cross pairwise",
			arrangement.ErrBudget, f.opts.Quasi)
	}
	for _, a := range f.Required {
		if !a.Decided {
			return fmt.Errorf("%w before it could tell whether the drawing is %v", arrangement.ErrBudget, a.Class)
		}
	}
	return nil
}

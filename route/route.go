// Package route makes and changes drawings: it reroutes edges, repairs and tidies drawings, draws graphs, and proves
// that they have no drawing of a class.
//
// These keep every vertex in its place:
//
//   - [Reroute] is the theorem of Angelini et al., "Simple k-Planar Graphs are Simple (k+1)-Quasiplanar", with real
//     curves. [Untangle], [Gons] and package plan are its parts.
//   - [Repair] makes a drawing simple.
//   - [Quasi] and [ToClasses] search where the theorem says nothing.
//
// [Tidy] moves vertices too, and keeps the crossings. These start from a graph, such as [geom.Graph] gives:
//
//   - [Ask] says whether it has a drawing of some classes: yes, no or open.
//   - [Draw] finds such a drawing, with few crossings, and lays it out.
//   - [All] lists them all.
//
// No function changes the drawing that it is given, and each result has been through the checker.
package route

import (
	"cmp"
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/plan"
)

// Options steers [Reroute].
type Options struct {
	// K is at least 2, and at least the most crossings on one edge. Zero means
	// the least such number. A lower K is taken only for a drawing that already
	// has no K+1 pairwise crossing edges, such as a result; it stays as it is.
	K int
	// Pins fix some of the choices.
	Pins []Pin
	// Repair first makes the drawing simple, by [Repair].
	Repair bool
	// AsPinned draws the hooks of the pins and changes nothing else, whatever they make. The result may then be
	// neither simple nor quasiplanar: see its After and its NewBundles.
	AsPinned bool
}

// Pin asks for the edge between vertices U and V to be rerouted around W, which
// must be next to one of them on the gon of its bundle.
type Pin struct{ U, V, W int }

// Reason says why an edge was changed.
type Reason string

// The reasons of [Reroute].
const (
	// Critical: it is g(X), rerouted around f(X).
	Critical Reason = "critical"
	// Safe: it was rerouted in its home, where no hook crosses it.
	Safe Reason = "safe"
	// Side: it is a side of a gon, and was crossed where a tip had to follow it.
	Side Reason = "side"
	// Untangled: it was in a tangled bundle.
	Untangled Reason = "untangled"
	// Repaired: its hook would have crossed another twice.
	Repaired Reason = "repaired"
)

// The reasons of [Repair] and [Quasi].
const (
	// Separated: it was pulled off a vertex, another edge or itself.
	Separated Reason = "separated"
	// Cut: a loop was cut out of it.
	Cut Reason = "cut"
	// Swapped: it took the course of another edge between two points where they met.
	Swapped Reason = "swapped"
	// Reinserted: it was taken out, and put back along a cheap route.
	Reinserted Reason = "reinserted"
	// Tidied: [Tidy] has moved its bends.
	Tidied Reason = "tidied"
)

// Change is a changed edge.
type Change struct {
	Edge int
	Why  Reason
}

// Bundle is a set of k+1 pairwise crossing edges, and what became of it.
type Bundle struct {
	Edges   []int
	Tangled bool
	// Gon is nil if untangling left edges that do not cross pairwise.
	Gon *plan.Gon
	// The edge G was rerouted around the vertex F. Both are -1 if there was no
	// need, because one of its edges had moved for another reason.
	F, G int
}

// Result is a redrawn drawing with its record.
type Result struct {
	Input, Drawing *geom.Drawing
	// Changes lists the edges that have new bends, in order.
	Changes []Change
	// Before and After are the checker's reports on Input and on Drawing.
	Before, After *arrangement.Report
	// K and Bundles are set where the theorem was used.
	K       int
	Bundles []Bundle
	// Plan is the choice of f and g, or nil if no bundle outlived untangling.
	Plan *plan.Plan
	// NewBundles is set by Options.AsPinned. It has the sets of K+1 pairwise crossing edges with a hooked one among
	// them.
	NewBundles [][]int
	// Smoothed counts the rough cycles that were broken.
	Smoothed int
	// Pairwise is set by [Quasi]: the most edges that may cross pairwise in Drawing.
	// That many do, unless the drawing is too dense to find them within the checker's budget.
	Pairwise int
	// Repair is the work that made Input simple, where that was asked for.
	Repair *Result
	// Moved lists the vertices that [Tidy] has moved, and Blots what it or [Draw] has left.
	Moved []int
	Blots []legible.Blot
	// Fewest is set by [Draw] if it is proven that no simple drawing of the classes has fewer crossings.
	Fewest bool
	// AtLeast is set by [Draw] to a proven lower bound on the crossings.
	AtLeast int
	// Least is set by [Draw] if the least K was sought.
	Least *Least
	// Budget, unless 0, is one with which [Draw] gives this result again, however its search was ended.
	Budget int64
	// CostOfOuter is how many crossings [Draw] has taken more, to have the vertices of DrawOptions.Outer outside.
	CostOfOuter int
	// Symmetries is set by [Tidy] if it is asked for them: how many it has made exact, the identity among them.
	Symmetries int
}

// Reroute turns a simple k-planar drawing into a simple one in which no k+1
// edges cross pairwise. New bends are decimals, and on one kind of processor the same
// input gives the same result. It returns an [InputError] if the theorem does not apply or the
// pins do not work.
func Reroute(ctx context.Context, d *geom.Drawing, opts Options) (*Result, error) {
	return afterRepair(ctx, d, opts.Repair, func(d *geom.Drawing) (*Result, error) {
		if opts.AsPinned {
			return hookAsPinned(ctx, d, opts)
		}
		return reroute(ctx, d, opts, choose)
	})
}

// Original returns the drawing that the work began with, before any repair.
func (r *Result) Original() *geom.Drawing { return cmp.Or(r.Repair, r).Input }

// chooser fills in f and g, and returns the number of smoothing steps.
type chooser func(context.Context, *plan.Plan) (int, error)

func reroute(ctx context.Context, d *geom.Drawing, opts Options, choose chooser) (*Result, error) {
	w, err := begin(ctx, d, opts.K)
	if err != nil {
		return nil, err
	}
	if err := w.untangle(); err != nil { // Lemma 1
		return nil, err
	}
	gons := w.spanGons() // R(X)
	pins, err := w.resolve(opts.Pins, gons)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	if len(gons) > 0 {
		w.Plan = plan.New(w.mapOf(gons))
		w.Smoothed, err = choose(ctx, w.Plan)
		if err != nil {
			return nil, err
		}
		if err := w.pin(pins); err != nil {
			return nil, err
		}
		if err := w.rerouteFully(gons); err != nil { // tips, hooks and homes
			return nil, err
		}
	}
	return w.finish(w.K + 1)
}

func choose(ctx context.Context, p *plan.Plan) (smoothed int, err error) {
	if err := p.Match(ctx); err != nil { // Lemma 5
		return 0, err
	}
	smoothed, err = p.Smooth(ctx)
	if err != nil { // Lemma 19
		return 0, err
	}
	return smoothed, p.ChooseSides() // Lemma 23
}

// Untangle redraws the tangled bundles of a simple k-planar drawing, so that each
// is untangled or no bundle. No two edges cross that did not. A k of 0 is as in [Options].
func Untangle(ctx context.Context, d *geom.Drawing, k int) (*Result, error) {
	w, err := begin(ctx, d, k)
	if err == nil {
		err = w.untangle()
	}
	if err != nil {
		return nil, err
	}
	w.spanGons()
	drafted := w.Drawing
	if _, err := w.finish(w.K + 2); err != nil {
		return nil, err
	}
	// Shaping keeps the crossings, but not always their order along an edge.
	tangled, err := w.After.Tangled(ctx, w.After.Bundles(w.K))
	if slices.Contains(tangled, true) {
		w.Drawing = drafted
		w.After = w.report
	}
	return &w.Result, err
}

// Gons returns a simple k-planar drawing without its geometry, for package plan.
// It has the gons of the untangled bundles. A k of 0 is as in [Options].
func Gons(ctx context.Context, d *geom.Drawing, k int) (*plan.Map, error) {
	w, err := begin(ctx, d, k)
	if err == nil && w.plane == nil {
		w.plane, err = arrangement.Build(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	return w.mapOf(w.spanGons()), nil
}

package route

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/draft"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// work is a drawing on its way to a result.
type work struct {
	Result
	ctx context.Context
	// report and plane describe the drawing as of the last survey.
	report  *arrangement.Report
	plane   *arrangement.DCEL
	changes map[int]change
	// quasiplanar is a report in which no K+1 edges cross pairwise. While it is After,
	// verify need not search again.
	quasiplanar *arrangement.Report
	// mayBeFaulty says that the result need not be simple.
	mayBeFaulty bool
}

// change is why an edge moved, and how it is to be shaped.
type change struct {
	why Reason
	// shaped is nil if its line is final.
	shaped *shape.Curve
}

func newWork(ctx context.Context, d *geom.Drawing) (*work, error) {
	report, err := arrangement.Check(ctx, d)
	result := Result{Input: d, Drawing: d, Before: report}
	return &work{Result: result, ctx: ctx, report: report, changes: map[int]change{}}, err
}

// newSimpleWork is newWork that refuses a drawing that is not simple.
func newSimpleWork(ctx context.Context, d *geom.Drawing) (*work, error) {
	w, err := newWork(ctx, d)
	if err == nil && !w.report.Simple() {
		err = refuseFor(d, "the drawing is not simple", w.report.Violations())
	}
	return w, err
}

// begin checks that the theorem applies, and finds the bundles and the DCEL.
func begin(ctx context.Context, d *geom.Drawing, k int) (*work, error) {
	// The DCEL is built meanwhile, and given up if there is no bundle.
	building, giveUp := context.WithCancel(progress.With(ctx, nil))
	defer giveUp()
	var w *work
	var plane *arrangement.DCEL
	var err, errBuild error
	parallel.Both(func() {
		w, err = findBundles(ctx, d, k)
		if err != nil || len(w.Bundles) == 0 {
			giveUp()
		}
	}, func() { plane, errBuild = arrangement.Build(building, d) })
	if err != nil || len(w.Bundles) == 0 {
		return w, err
	}
	w.plane = plane
	return w, errBuild
}

func findBundles(ctx context.Context, d *geom.Drawing, k int) (*work, error) {
	if k != 0 && k < 2 {
		return nil, refuse("k is %d, but the theorem needs k ≥ 2: a 1-planar graph need not be planar", k)
	}
	w, err := newSimpleWork(ctx, d)
	if err != nil {
		return nil, err
	}
	own := w.report.MaxCrossingsPerEdge()
	w.K = max(k, own, 2)
	if k != 0 && k < own {
		// Hooks add crossings, so a result is seldom k-planar. It needs no change.
		if set, err := w.report.Pairwise(ctx, k+1, 0); set == nil && err == nil {
			w.K = k
			return w, nil
		}
		return nil, refuse("the drawing is not %d-planar: %s", k, explain.Overloaded(d, w.report, k, 1)[0])
	}
	for _, edges := range w.report.Bundles(w.K) {
		w.Bundles = append(w.Bundles, Bundle{Edges: edges, F: -1, G: -1})
	}
	return w, nil
}

// survey brings the report and the DCEL up to date.
func (w *work) survey() (err error) {
	w.report, err = arrangement.Check(w.ctx, w.Drawing)
	if err == nil {
		w.plane, err = arrangement.Build(w.ctx, w.Drawing)
	}
	return err
}

// redrawing is an edge with its new route, which may start at either end.
type redrawing struct {
	edge  int
	route draft.Route
	why   Reason
}

// redraw takes edges out and puts them back along routes.
func (w *work) redraw(list []redrawing) error {
	routes := make([]draft.Route, len(list))
	for i, r := range list {
		routes[i] = r.route
	}
	lines, err := draft.Draw(w.ctx, w.plane, routes, 0)
	if err != nil {
		return err
	}
	w.Drawing = w.Drawing.Clone()
	for i, r := range list {
		curve := &shape.Curve{Edge: r.edge, IsFaulty: w.mayBeFaulty}
		if r.why == Untangled {
			curve.Former = w.Input.Line(r.edge)
		}
		w.put(r.edge, lines[i].Points, change{r.why, curve})
	}
	return nil
}

// adopt gives edges the drafts of a weave. All but those on new routes are tethered to them.
func (w *work) adopt(drafts []weave.Draft, why func(e int) Reason) {
	w.Drawing = w.Drawing.Clone()
	for _, d := range drafts {
		curve := &shape.Curve{Edge: d.Edge}
		if why(d.Edge) != Reinserted {
			curve.Kept = d.Kept
		}
		w.put(d.Edge, d.Points, change{why(d.Edge), curve})
	}
}

// put gives edge e a line, which may start at either end.
func (w *work) put(e int, line []geom.Point, c change) {
	edge := &w.Drawing.Edges[e]
	if !line[0].Equal(w.Drawing.Vertices[edge.Source].At) {
		slices.Reverse(line)
	}
	*edge, w.changes[e] = edge.WithBends(line[1:len(line)-1]), c
	w.After = nil
}

// finish shapes the changed edges, and verifies the result.
func (w *work) finish(q int) (*Result, error) {
	w.plane = nil
	if err := w.shape(); err != nil {
		return nil, err
	}
	return w.verify(q)
}

// shape gives the lines that are not yet final their final shape.
func (w *work) shape() (err error) {
	var curves []shape.Curve
	for e, c := range w.changes {
		if c.shaped != nil {
			curves = append(curves, *c.shaped)
			w.changes[e] = change{why: c.why}
			w.After = nil
		}
	}
	slices.SortFunc(curves, func(a, b shape.Curve) int { return a.Edge - b.Edge })
	w.Drawing, err = shape.Curves(w.ctx, w.Drawing, w.Input, curves)
	return err
}

// verify has the checker, which knows nothing of the plan, confirm that the
// drawing is simple and, unless q is 0, that no q edges cross pairwise.
func (w *work) verify(q int) (_ *Result, err error) {
	for _, e := range slices.Sorted(maps.Keys(w.changes)) {
		if slices.EqualFunc(w.Drawing.Line(e), w.Input.Line(e), geom.Point.Equal) {
			w.Drawing.Edges[e] = w.Input.Edges[e] // Shaping has put it back.
		} else {
			w.Changes = append(w.Changes, Change{e, w.changes[e].why})
		}
	}
	if len(w.Changes) == 0 {
		w.After = w.Before
	} else if w.After == nil {
		w.After, err = arrangement.Check(w.ctx, w.Drawing)
		if err != nil {
			return nil, err
		}
	}
	if !w.After.Simple() && !w.mayBeFaulty {
		return nil, &InternalError{"the result is not simple: " + explain.Violation(w.Drawing, w.After.Violations()[0])}
	}
	if q > 0 && (w.quasiplanar != w.After || q <= w.K) {
		set, err := w.After.Pairwise(w.ctx, q, 0)
		if err != nil {
			return nil, err
		}
		if set != nil {
			return nil, &InternalError{fmt.Sprintf("%s cross pairwise in the result", words.Edges(w.Drawing, set))}
		}
	}
	return &w.Result, nil
}

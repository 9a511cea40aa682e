package route

import (
	"context"
	"errors"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/tidy"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// verifyDrawn eases any blots of a layout away, and has the checker confirm all that was asked.
func verifyDrawn(ctx context.Context, d *geom.Drawing, opts DrawOptions) (*Result, error) {
	result, err := eased(ctx, d, opts)
	if err != nil {
		return nil, err
	}
	if opts.Planarization != nil && !topo.Same(result.After.Planarization(), opts.Planarization) {
		return nil, &InternalError{"the drawing has other orders than those that were given"}
	}
	if err := verifySteering(ctx, result.Drawing, opts); err != nil {
		return nil, err
	}
	lacking, err := firstLacking(ctx, result.Drawing, result.After, opts.Classes)
	switch {
	case err != nil:
		return nil, err
	case lacking == nil:
		return result, nil
	case opts.Planarization != nil:
		return nil, refuse("the planarization is not %v: %s", lacking.Class, lacking.Why)
	}
	return nil, missed(opts.Classes, result)
}

// checkDrawn returns the checker's report on a layout, which may have parallel edges.
func checkDrawn(ctx context.Context, d *geom.Drawing) (*arrangement.Report, error) {
	report, err := arrangement.Check(ctx, d)
	if err != nil {
		return nil, err
	}
	return report.AsMultigraph(ctx)
}

// eased returns the result for a layout, with its blots mended where that can be done. It cannot with parallel edges,
// nor with a root, whose rows and lead would be lost.
func eased(ctx context.Context, d *geom.Drawing, opts DrawOptions) (*Result, error) {
	how := TidyOptions{
		Width:      opts.Width,
		Labels:     opts.Labels,
		Pinned:     opts.Pinned,
		Straight:   opts.Straight,
		keepOrders: true,
		isDrawn:    true,
	}
	if opts.Root == nil && !hasParallels(d) {
		result, err := Tidy(ctx, d, how)
		if _, isRefused := errors.AsType[*InputError](err); isRefused {
			return nil, &InternalError{err.Error()}
		} else if err != nil {
			return nil, err
		}
		result.forgetInput()
		return result, nil
	}
	report, err := checkDrawn(ctx, d)
	if err != nil {
		return nil, err
	}
	if !report.Simple() {
		return nil, &InternalError{"the layout is not simple"}
	}
	result := &Result{Input: d, Drawing: d, Before: report, After: report}
	result.Blots, err = legible.Blots(ctx, d, how.paper())
	return result, err
}

// verifySteering confirms that the outer face has the vertices that it should, and that no vertex is above the root.
func verifySteering(ctx context.Context, d *geom.Drawing, opts DrawOptions) error {
	if len(opts.outside()) == 0 {
		return nil
	}
	corners, err := tidy.OuterCorners(ctx, d)
	if err != nil {
		return err
	}
	for _, v := range opts.outside() {
		if _, isOutside := slices.BinarySearchFunc(corners, v, func(c [2]int, v int) int {
			return c[0] - v
		}); !isOutside {
			return &InternalError{"vertex " + d.Vertices[v].ID + " is not on the outer face"}
		}
	}
	if opts.Root == nil {
		return nil
	}
	root := d.Vertices[*opts.Root]
	if slices.ContainsFunc(d.Vertices, func(v geom.Vertex) bool { return v.At.Y.Cmp(root.At.Y) > 0 }) {
		return &SearchError{Exists: true, reason: "no layout was found in which " + root.ID + " is the highest vertex"}
	}
	return nil
}

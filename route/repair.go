package route

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/mend"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// Repair makes a drawing simple. It returns an [InputError] if that has loops,
// parallel edges or coincident vertices.
//
// If no edge overlaps another or runs through a vertex, the number of crossings
// does not grow, and for k ≤ 3 a k-planar drawing stays k-planar. An edge that
// has no part in a violation keeps its points, unless no way is found to leave
// it alone within those bounds.
func Repair(ctx context.Context, d *geom.Drawing) (*Result, error) {
	w, err := newWork(ctx, d)
	if err != nil {
		return nil, err
	}
	incurable := []arrangement.Kind{arrangement.Loop, arrangement.ParallelEdges, arrangement.CoincidentVertices}
	beyond := slices.DeleteFunc(w.report.Violations(), func(v arrangement.Violation) bool {
		return !slices.Contains(incurable, v.Kind)
	})
	switch {
	case len(beyond) > 0:
		return nil, refuseFor(d, "no change of the curves can make the drawing simple", beyond)
	case w.report.Simple(), w.turnApart():
		return w.verify(0)
	}
	woven, err := weave.New(ctx, d, shape.Unseen(d))
	if err != nil {
		return nil, err
	}
	mended, err := mend.Weave(ctx, woven, w.report, len(d.Edges))
	if errors.Is(err, mend.ErrStuck) {
		return nil, &InternalError{err.Error()}
	} else if err != nil {
		return nil, err
	}
	drafts, err := woven.Draw(ctx, func(e int) bool { return mended.Clean[e] })
	if err != nil {
		return nil, err
	}
	reasons := [...]Reason{Separated, mend.Cut: Cut, mend.Swapped: Swapped}
	w.adopt(drafts, func(e int) Reason { return reasons[mended.How[e]] })
	if _, err := w.finish(0); err != nil {
		return nil, err
	}
	all := w.After.NumCrossings()
	most := w.After.MaxCrossingsPerEdge()
	if all > mended.MostCrossings || most > mended.MostOnAnEdge {
		return nil, &InternalError{fmt.Sprintf("the repair has %d crossings, up to %d on an edge", all, most)}
	}
	return &w.Result, nil
}

// afterRepair does some work on d or, if asked, on its repair.
func afterRepair(
	ctx context.Context, d *geom.Drawing, repair bool, work func(*geom.Drawing) (*Result, error),
) (*Result, error) {
	if !repair {
		return work(d)
	}
	first, err := Repair(ctx, d)
	if err != nil {
		return nil, err
	}
	result, err := work(first.Drawing)
	if result != nil {
		result.Repair = first
	}
	return result, err
}

// DropLoopsAndRepeats returns d without its loops, and with only the first of each
// set of parallel edges. It also lists the edges of d that it dropped.
func DropLoopsAndRepeats(d *geom.Drawing) (rest *geom.Drawing, dropped []int) {
	if d == nil {
		return nil, nil
	}
	rest = new(*d)
	seen := map[[2]int]bool{}
	rest.Edges = nil
	for i, e := range d.Edges {
		if ends := graph.Ends(e); e.Source == e.Target || seen[ends] {
			dropped = append(dropped, i)
		} else {
			seen[ends] = true
			rest.Edges = append(rest.Edges, e)
		}
	}
	return rest, dropped
}

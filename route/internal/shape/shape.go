// Package shape makes valid curves handsome. It changes no pair of edges that cross.
//
// The curves are cut into short segments, and one energy is lowered for all of them together: length,
// bending, shallow angles, distance from the author's drawing, and a barrier that grows without
// bound as two things come together. So a gap of 1e-9 opens in a few steps, and crowded curves
// share the room that they have. Doubles propose each step. It is cut short so that no point passes a
// segment, and kept only where exact predicates find the same crossings.
package shape

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Curve is an edge that may be reshaped.
type Curve struct {
	Edge int
	// Kept, unless nil, tethers the curve to its course. It says of each segment whether it is the
	// author's, and so stays exactly as it is unless it is part of a blot.
	Kept []bool
	// Former, if set, is a line to go back to if that crosses the same edges.
	Former []geom.Point
	// IsFaulty says that it shows a fault. It may cross an edge twice or an adjacent one, and keeps off the crossings
	// of others, so that a reader can count its own.
	IsFaulty bool
}

// Curves returns d with some curves reshaped. Given is the author's drawing, whose sharp corners stay sharp.
func Curves(ctx context.Context, d, given *geom.Drawing, curves []Curve) (*geom.Drawing, error) {
	if len(curves) == 0 {
		return d, ctx.Err()
	}
	w := newWorld(d, given, curves)
	groups := w.groups()
	out := d.Clone()
	budget := min(baseBudget+budgetPerCurve*len(curves), mostBudget)
	parallel.Each(len(groups), parallel.Workers(), func(worker, i int) bool {
		m := w.mesh(groups[i], budget/len(curves)*len(groups[i]))
		m.shape(func() bool {
			return ctx.Err() == nil && (worker > 0 || progress.Step(ctx, "shaping curves", i, len(groups)) == nil)
		})
		for _, c := range m.chains {
			out.Edges[c.edge] = out.Edges[c.edge].WithBends(c.bends())
		}
		return ctx.Err() == nil
	})
	return out, ctx.Err()
}

// A budget counts the pairs of segments that are looked at, about ten million a second.
const (
	baseBudget     = 12_000_000
	budgetPerCurve = 60_000
	mostBudget     = 200_000_000
)

// The rounds that the coarse and the fine mesh may take.
const (
	coarseRounds = 160
	fineRounds   = 12
)

// shape does all the work on a mesh, for as long as goOn says.
func (m *mesh) shape(goOn func() bool) {
	m.prune()
	if !m.isVisible() {
		return
	}
	m.prepare()
	// An edge can go back to its former line only while the others happen to let it, so it tries now and then.
	for rounds := 2; rounds <= 32 && slices.ContainsFunc(m.chains, (*chain).mayGoBack); rounds *= 2 {
		for m.restore() {
		}
		m.descend(coarse, rounds, goOn)
	}
	m.descend(coarse, coarseRounds, goOn)
	m.descend(fine, fineRounds, goOn)
	m.finish()
}

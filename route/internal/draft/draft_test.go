package draft_test

import (
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// However thin the drawing is, routes keep to their lanes.
func TestDraftsRunBesideAWalk(t *testing.T) {
	for _, gap := range []string{"1", "1e-9", "1e-40"} {
		// The walk goes along the first two edges. The third leaves their common vertex on its left.
		d := Lines("0,0 5,0", "5,0 9,1", "5,0 5,4", "2,"+gap, "2,-"+gap)
		plane := Must(arrangement.Build(t.Context(), d))
		walk := slices.Concat(plane.Walk(0), plane.Walk(1))
		for lane, crossings := range map[int]int{1: 1, -1: 0} {
			routes := []draft.Route{draft.Beside(walk, lane), draft.Beside(walk, 2*lane)}
			with := d.Clone()
			for _, line := range Must(draft.Draw(t.Context(), plane, routes, 0)) {
				with.Edges = append(with.Edges, geom.Edge{
					Source: 0, Target: 2, Bends: line.Points[1 : len(line.Points)-1],
				})
			}
			r := Must(arrangement.Check(t.Context(), with))
			if r.CrossingsOn(3) != crossings || r.NumCrossings() != 2*crossings ||
				!slices.Equal(r.Kinds(), []arrangement.Kind{arrangement.ParallelEdges}) {
				t.Errorf("gap %s, lane %d: %d crossings, %v", gap, lane, r.NumCrossings(), r.Kinds())
			}
		}
	}
}

package weave_test

import (
	"fmt"
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/route/internal/weave"
	"github.com/kqdraw/kqdraw/samples"
)

func TestTheDraftsCrossAsTheWeaveDoes(t *testing.T) {
	d := samples.Convex(6)
	for seed := range Rounds(10, 300) {
		w, rng := Must(weave.New(t.Context(), d, 1)), Seeded(seed)
		for range 8 {
			e, keep, before := rng.IntN(len(d.Edges)), rng.IntN(3) > 0, w.Total
			kept := w.Attempt([]int{e}, func() bool {
				return w.Route(e, 2, func(crossed []int32, f int32) (float64, bool) {
					return 9 * rng.Float64(), w.KeepsSimple(e, crossed, f)
				}) && keep
			})
			if !kept && w.Total != before {
				t.Fatalf("%d: an attempt was not undone", seed)
			}
		}
		out := d.Clone()
		for _, line := range Must(w.Draw(t.Context(), func(e int) bool { return !w.Moved(e) })) {
			out.Edges[line.Edge].Bends = line.Points[1 : len(line.Points)-1]
		}
		r := Must(arrangement.Check(t.Context(), out))
		for e := range d.Edges {
			if got := fmt.Sprint(slices.Sorted(slices.Values(w.Crossed(e)))); got != fmt.Sprint(r.Crossers(e)) ||
				!r.Simple() {
				t.Errorf("%d: edge %d crosses %s in the weave, and %v as drawn", seed, e, got, r.Crossers(e))
			}
		}
	}
}

package boxtree_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/internal/boxtree"
	"github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// The segments are a star, whose boxes are no filter at all.
func TestNearMissesNothingAndVisitsFew(t *testing.T) {
	const n, reach = 4000, 0.002
	rng, tip := testkit.Seeded(1), func(i int) vec.V { return vec.Polar(6.28 * float64(i) / n) }
	tree := boxtree.NewSegments(n, func(i int) boxtree.Segment { return boxtree.Segment{BX: tip(i).X, BY: tip(i).Y} })
	visits := 0
	for range 100 {
		at, seen := vec.Polar(7*rng.Float64()).Mul(0.3+rng.Float64()), map[int]bool{}
		tree.Near(at.X, at.Y, func() float64 { return reach }, func(i int) { seen[i] = true })
		for i := range n {
			if at.DistToSegment(vec.V{}, tip(i)) <= reach && !seen[i] {
				t.Fatalf("segment %d was missed from %v", i, at)
			}
		}
		visits += len(seen)
	}
	if visits > 100*50 {
		t.Errorf("a search visits %d segments on average", visits/100)
	}
}

package route_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func TestCompleteGraphsBecomeQuasiplanar(t *testing.T) {
	t.Parallel()
	for n := 6; n <= 8; n++ {
		r := Must(Quasi(t.Context(), samples.Convex(n), QuasiOptions{Q: 3}))
		r.K = 2
		keepsPromises(t, n, r)
		if n == 7 &&
			!reflect.DeepEqual(r.Drawing, Must(Quasi(t.Context(), samples.Convex(n), QuasiOptions{Q: 3})).Drawing) {
			t.Error("two searches with one seed differ")
		}
	}
}

func TestQuasiUsesTheTheoremWhereItApplies(t *testing.T) {
	r := Must(Quasi(t.Context(), samples.Octagons(2, 2), QuasiOptions{Q: 4, Budget: 1}))
	keepsPromises(t, "octagons", r)
	if len(r.Bundles) != 4 {
		t.Errorf("the result has %d bundles", len(r.Bundles))
	}
}

func TestQuasiGoesAsLowAsItCan(t *testing.T) {
	for n, want := range map[int]int{4: 1, 6: 2} {
		if r := Must(Quasi(t.Context(), samples.Convex(n), QuasiOptions{})); r.Pairwise != want || !r.After.Simple() {
			t.Errorf("K%d: %d edges cross pairwise", n, r.Pairwise)
		}
	}
}

func TestQuasiSaysWhyItFails(t *testing.T) {
	if _, err := Quasi(t.Context(), samples.Convex(11), QuasiOptions{Q: 3}); !errors.As(err, new(*InputError)) ||
		!strings.Contains(err.Error(), "6.5n − 20 = 51") {
		t.Errorf("K11: got %v", err)
	}
	_, err := Quasi(t.Context(), samples.Convex(10), QuasiOptions{Q: 3, Budget: 1_000_000})
	failure, ok := errors.AsType[*SearchError](err)
	if !ok {
		t.Fatalf("K10 on a small budget: got %v", err)
	}
	report := Must(arrangement.Check(t.Context(), failure.Best.Drawing))
	if set, _, _ := report.MaxPairwise(t.Context(), 0); !report.Simple() ||
		len(set) != failure.Best.Pairwise || len(set) > 4 {
		t.Errorf("the best drawing has %v, and %d edges cross pairwise, not %d",
			report.Kinds(), len(set), failure.Best.Pairwise)
	}
}

func TestQuasiNeedsNoLargestCliqueWhereTheGoalIsCertain(t *testing.T) {
	t.Parallel()
	r := Must(Quasi(t.Context(), samples.Convex(85), QuasiOptions{Q: 5000}))
	if len(r.Changes) > 0 || r.Pairwise != 42 {
		t.Errorf("%d changes, and %d edges may cross pairwise", len(r.Changes), r.Pairwise)
	}
}

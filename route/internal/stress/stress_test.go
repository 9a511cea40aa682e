package stress_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/stress"
	"github.com/kqdraw/kqdraw/samples"
)

// The larger grid is laid out by pivots.
func TestAGridIsUnfolded(t *testing.T) {
	for _, name := range []string{"grid5,5", "grid30,30"} {
		grid := Must(samples.Graph(name))
		at := stress.MetricOf(grid).Layout(t.Context(), 1, nil)
		side := math.Sqrt(float64(len(at))) - 1
		if diagonal := vec.Dist(at[0], at[len(at)-1]); diagonal < 1.3*side || diagonal > 2*side {
			t.Errorf("%s: the diagonal is %.1f", name, diagonal)
		}
	}
}

func TestPinsStayAndTheRestGoesBetweenThem(t *testing.T) {
	pins := map[int]r2.Vec{0: {X: 10}, 4: {X: 14}}
	at := stress.MetricOf(Must(samples.Graph("P5"))).Layout(t.Context(), 1, pins)
	if at[0] != pins[0] || at[4] != pins[4] || vec.Dist(at[2], r2.Vec{X: 12}) > 0.5 {
		t.Errorf("got %v", at)
	}
}

func TestStressKnowsNoScale(t *testing.T) {
	metric := stress.MetricOf(Must(samples.Graph("P4")))
	straight := metric.Of(func(v int) r2.Vec { return r2.Vec{X: 7 * float64(v)} })
	folded := metric.Of(func(v int) r2.Vec { return r2.Vec{X: float64(v / 2), Y: float64((v + 1) / 2 % 2)} })
	if math.Abs(straight) > 1e-12 || folded < 0.05 {
		t.Errorf("the stress is %g when straight, and %g when folded", straight, folded)
	}
}

func TestAHubHasLongEdgesAndFewPairs(t *testing.T) {
	metric := stress.MetricOf(Must(samples.Graph("K1,2000")))
	if metric.Lengths[0] < 100 || len(metric.Pairs) > 20*2000 {
		t.Errorf("an edge has the length %g, and there are %d pairs", metric.Lengths[0], len(metric.Pairs))
	}
}

package route_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func TestCurvesHaveNoKinks(t *testing.T) {
	t.Parallel()
	for name, r := range map[string]*Result{
		"hooks":        Must(Reroute(t.Context(), samples.Octagons(3, 2), Options{})),
		"nested lanes": Must(Quasi(t.Context(), samples.Convex(8), QuasiOptions{Q: 3})),
		"a short lens": Must(Repair(t.Context(), Lines("0,0 200,0", "60,-160 92,20 108,20 170,-130"))),
	} {
		for _, c := range r.Changes {
			line, given := vec.Line(r.Drawing.Line(c.Edge)), vec.Line(slices.Collect(r.Input.Points))
			for i := 2; i < len(line); i++ {
				if turn := math.Abs(vec.AngleBetween(r2.Sub(line[i-1], line[i-2]), r2.Sub(line[i],
					line[i-1]))); turn > math.Pi/4 && !slices.Contains(given, line[i-1]) || len(line) > 62 {
					t.Fatalf("%s: edge %d has %d points, and turns by %.0f° at %v",
						name, c.Edge, len(line), turn*180/math.Pi, line[i-1])
				}
			}
		}
	}
}

package bezier_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func fieldOf(t *testing.T, lines ...string) *bezier.Field {
	d := Lines(lines...)
	return bezier.NewField(d, Must(arrangement.Check(t.Context(), d)).Crossers)
}

func TestCertifyTakesOnlyWhatCrossesAsThePolylineDoes(t *testing.T) {
	// With both controls at height h, the arch rises to 3h/4.
	arch := func(x1, x2, h float64) bezier.Path {
		return bezier.Polyline(geom.Pt(0, 0)).Cubic(r2.Vec{X: x1, Y: h}, r2.Vec{X: x2, Y: h}, geom.Pt(100, 0))
	}
	for name, c := range map[string]struct {
		others []string
		path   bezier.Path
		want   bool
	}{
		"a hair under an edge":   {[]string{"0,30 100,30"}, arch(0, 100, 39.9999), true},
		"touching it":            {[]string{"0,30 100,30"}, arch(0, 100, 40), false},
		"a hair over it":         {[]string{"0,30 100,30"}, arch(0, 100, 40.0001), false},
		"through a vertex":       {[]string{"50,30"}, arch(0, 100, 40), false},
		"across its crosser":     {[]string{"40,-9 40,50"}, arch(0, 100, 40), true},
		"round its crosser":      {[]string{"40,-9 40,9"}, arch(0, 100, 40), false},
		"thrice across it":       {[]string{"50,-9 50,500"}, arch(300, -200, 40), false},
		"beside its neighbour":   {[]string{"0,0 40,41"}, arch(40, 60, 40), true},
		"across its neighbour":   {[]string{"0,0 40,39"}, arch(39, 60, 40), false},
		"across itself":          {nil, arch(200, -100, 40), false},
		"two pieces that double": {nil, arch(0, 100, 40).Spline(geom.Pt(50, 50)).Spline(geom.Pt(100, 0)), false},
	} {
		if got := fieldOf(t, append([]string{"0,0 100,0"}, c.others...)...).Certify(0, c.path); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestSimplifyKeepsCornersAndSmoothsTheRest(t *testing.T) {
	line := "-90,-40 -50,-40 "
	for i := range 41 {
		line += fmt.Sprintf("%.3f,%.3f ", -50*math.Cos(math.Pi*float64(i)/40), 50*math.Sin(math.Pi*float64(i)/40))
	}
	f := fieldOf(t, line, "0,0 0,49", "20,0 20,80")
	if !f.Simplify(0, bezier.Redrawn(bezier.OfEdge(f.Drawing, 0), true)) {
		t.Fatal("no spline was found")
	}
	path := f.Paths[0]
	if points, _ := path.Flatten(1e-4); len(path) > 6 ||
		!path[1].To.Equal(geom.Pt(-50, -40)) || path[1].Controls != nil ||
		vec.DistToLine(r2.Vec{Y: 49}, points) < 0.7 {
		t.Errorf("got %s", path.SVG())
	}
}

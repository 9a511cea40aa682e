package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func randomLine(rng *rand.Rand, n int) (line []r2.Vec) {
	for range n {
		line = append(line, r2.Vec{X: 10 * rng.Float64(), Y: 10 * rng.Float64()})
	}
	return line
}

func TestTheNearestPointIsNoFurtherThanAnySample(t *testing.T) {
	rng := Seeded(1)
	for range 200 {
		line, a := randomLine(rng, 4), randomLine(rng, 1)[0]
		samples, least := Spread(line, 3000), math.Inf(1)
		for _, p := range samples {
			least = min(least, Dist(a, p))
		}
		if got := DistToLine(a, line); got > least+1e-12 || got < least-Length(line)/3000 {
			t.Fatalf("%v is %v from %v, and %v from its samples", a, got, line, least)
		}
		box := Box(a).Pad(0.5)
		touches := slices.ContainsFunc(Spread(line[:2], 500), func(p r2.Vec) bool { return DistToBox(p, box) < 1 })
		if touches && !Near(box, line[0], line[1], 1) {
			t.Fatalf("%v is near %v", box, line[:2])
		}
	}
}

func TestAThinnedLinePassesEachPointWithinItsLeeway(t *testing.T) {
	var arc []geom.Point
	for i := range 101 {
		arc = append(arc, Point(r2.Scale(100, Polar(float64(i)*math.Pi/100))))
	}
	thin := Thinned(arc, 1)
	for _, p := range arc {
		if gap := DistToLine(Of(p), Line(thin)); gap > 1 {
			t.Errorf("%v is %v away", p, gap)
		}
	}
	if len(thin) != 17 || !thin[0].Equal(arc[0]) || !thin[16].Equal(arc[100]) {
		t.Errorf("a sagitta of 1 in 100 takes 16 chords by halving; got %d points", len(thin))
	}
}

func TestMapsComposeAndInvert(t *testing.T) {
	p := randomLine(Seeded(2), 7)
	m, inner := Affine{p[0], p[1], p[2]}, Rigid(p[3], Unit(p[4]), p[5], Polar(1))
	for name, pair := range map[string][2]r2.Vec{
		"product": {m.Times(inner).Apply(p[6]), m.Apply(inner.Apply(p[6]))},
		"inverse": {m.Inverse().Apply(m.Apply(p[6])), p[6]},
		"rigid":   {inner.Apply(r2.Add(p[3], Unit(p[4]))), r2.Add(p[5], Polar(1))},
	} {
		if Dist(pair[0], pair[1]) > 1e-9 {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestKnownMeasures(t *testing.T) {
	square := Corners(spatial.Around(0, 0, 2, 2))
	ring, twice := append(square, square[0]), slices.Concat(square, square)
	for name, pair := range map[string][2]float64{
		"area": {Area(square), 4}, "inside": {SignedDist(r2.Vec{X: 0.5, Y: 1}, ring), -0.5},
		"outside": {SignedDist(r2.Vec{X: 5, Y: 6}, ring), 5},
		"winding": {float64(Winding(r2.Vec{X: 1, Y: 1}, twice)), 2},
		"gap":     {BoxGap(Box(square...), spatial.Around(5, 6, 7, 7)), 5},
		"round":   {Round(1250.4, -2), 1300}, "digits": {Significant(0.012345, 2), 0.012},
		"places": {float64(Places(0.03, 2)), 4},
		"bisect": {Bisect(0, 4, 3, func(x float64) bool { return x < 1.2 }), 1.5},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestAFrameHoldsADrawingThatDoublesCannot(t *testing.T) {
	far := geom.Int(1e18).Mul(geom.Int(1e18))
	d := &geom.Drawing{Vertices: []geom.Vertex{
		{At: geom.Point{X: far}}, {At: geom.Point{X: far.Add(geom.Int(4)), Y: geom.Int(1)}},
	}}
	frame := FrameOf(d, 100)
	if p := frame.ToPaper(d.Vertices[1].At); p != (r2.Vec{X: 100, Y: 25}) ||
		!frame.FromPaper(p).Equal(d.Vertices[1].At) {
		t.Errorf("got %v, and back %v", p, frame.FromPaper(p))
	}
}

package bezier_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func randomPath(rng *rand.Rand) bezier.Path {
	point := func() r2.Vec { return r2.Vec{X: float64(rng.IntN(100)), Y: float64(rng.IntN(100))} }
	path := bezier.Path{{To: vec.Point(point())}}
	for range 1 + rng.IntN(3) {
		path = path.Cubic(point(), point(), vec.Point(point()))
	}
	return path
}

func isNear(p, q r2.Vec) bool { return vec.Dist(p, q) < 1e-7 }

func TestEachFormOfAPathHasItsPoints(t *testing.T) {
	m := bezier.Matrix{geom.Int(2), geom.Int(1), geom.Int(-1), geom.Int(3), geom.Int(5), geom.Int(7)}
	inverse, _ := m.Inverse()
	for seed := range 100 {
		rng := Seeded(seed)
		path := randomPath(rng)
		end := float64(len(path) - 1)
		u := end * rng.Float64()
		for name, got := range map[string]r2.Vec{
			"reversed":        path.Reversed().At(end - u),
			"listed":          bezier.OfPoints(path.Points()).At(u),
			"mapped and back": path.Map(m).Map(inverse).At(u),
			"cut before":      vec.Of(path.Slice(0, u).End()),
			"cut after":       path.Slice(u, end).At(0),
		} {
			if !isNear(got, path.At(u)) {
				t.Errorf("seed %d, %s: got %v, want %v", seed, name, got, path.At(u))
			}
		}
		if vec.DistToBox(path.At(u), path.Box()) > 0 {
			t.Errorf("seed %d: the path leaves its box", seed)
		}
	}
}

func TestFlatteningKeepsItsTolerance(t *testing.T) {
	const tolerance = 0.01
	for seed := range 50 {
		path := randomPath(Seeded(seed))
		d := &geom.Drawing{Vertices: []geom.Vertex{{At: path[0].To}, {At: path.End()}}, Edges: []geom.Edge{{Target: 1}}}
		curved := []bezier.Curved{{Path: path}}
		if _, failure := bezier.Flatten(d, curved, tolerance, 1e5); failure != nil {
			t.Fatal(failure)
		}
		line := vec.Line(d.Line(0))
		for u := 0.0; u < float64(len(path)-1); u += 0.013 {
			if off := vec.DistToLine(path.At(u), line); off > tolerance {
				t.Fatalf("seed %d: the curve is %v off at %v", seed, off, u)
			}
		}
		if _, failure := bezier.Flatten(d, curved, tolerance, 2); failure == nil || !failure.TooMany {
			t.Errorf("seed %d: two pieces do not pass the limit: %v", seed, failure)
		}
	}
}

func TestAnArcStaysOnItsCircle(t *testing.T) {
	arc := bezier.Path{{To: geom.Pt(10, 0)}}.Arc(r2.Vec{}, r2.Vec{X: 10},
		r2.Vec{Y: 10}, 0, 1.5*math.Pi, geom.Pt(0, -10))
	for u := 0.0; u < float64(len(arc)-1); u += 0.07 {
		if radius := r2.Norm(arc.At(u)); math.Abs(radius-10) > 1e-7 {
			t.Fatalf("the radius is %v at %v", radius, u)
		}
	}
	if middle := arc.At(float64(len(arc)-1) / 2); middle.X > 0 || middle.Y < 0 {
		t.Errorf("the arc goes the wrong way, through %v", middle)
	}
}

func TestSplinesAreSmoothAndGoWhereTheyShould(t *testing.T) {
	start := bezier.Path{{To: geom.Pt(0, 0)}}
	points := []geom.Point{geom.Pt(10, 30), geom.Pt(40, 10), geom.Pt(50, 50), geom.Pt(70, 20), geom.Pt(90, 40)}
	for name, path := range map[string]bezier.Path{
		"natural": start.Natural(points...), "cardinal": start.Cardinal(0.5, points...), "B": start.Spline(points...),
	} {
		for i := 1; i < len(path)-1; i++ {
			in := r2.Sub(vec.Of(path[i].To), path[i].Controls[1])
			out := r2.Sub(path[i+1].Controls[0], vec.Of(path[i].To))
			if math.Abs(vec.AngleBetween(in, out)) > 1e-6 {
				t.Errorf("the %s spline has a corner at step %d", name, i)
			}
			if name != "B" && !path[i].To.Equal(points[i-1]) {
				t.Errorf("the %s spline misses %v", name, points[i-1])
			}
		}
		if !path.End().Equal(points[len(points)-1]) {
			t.Errorf("the %s spline ends at %v", name, path.End())
		}
	}
}

func TestTheCentreLineOfARibbonRunsAlongIt(t *testing.T) {
	ring := []r2.Vec{{X: 0, Y: -1}, {X: 50, Y: -1}, {X: 50, Y: 1}, {X: 0, Y: 1}, {X: 0, Y: -1}}
	box := bezier.CentreLine(ring).Box()
	if box.X1-box.X0 < 48 || max(-box.Y0, box.Y1) > 0.1 {
		t.Errorf("the line has the box %v", box)
	}
}

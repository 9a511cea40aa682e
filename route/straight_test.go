package route_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func shuffled(name string) *geom.Drawing {
	d := Must(samples.Graph(name))
	Seeded(1).Shuffle(len(d.Edges), reflect.Swapper(d.Edges))
	return d
}

func isStraight(d *geom.Drawing) bool {
	return !slices.ContainsFunc(d.Edges, func(e geom.Edge) bool { return len(e.Bends) > 0 })
}

// shown counts the rotations and mirrorings that map the vertices and the middles of the edges onto themselves,
// within a share of the size.
func shown(d *geom.Drawing, share float64) (count int) {
	var points []r2.Vec
	var centre r2.Vec
	for _, v := range d.Vertices {
		points = append(points, vec.Of(v.At))
		centre = r2.Add(centre, r2.Scale(1/float64(len(d.Vertices)), vec.Of(v.At)))
	}
	for e := range d.Edges {
		points = append(points, vec.Spread(vec.Line(d.Line(e)), 2)[1])
	}
	for i := range points {
		points[i] = r2.Sub(points[i], centre)
	}
	far := slices.MaxFunc(points[:len(d.Vertices)], func(p, q r2.Vec) int {
		return int(1e6 * (r2.Norm(p) - r2.Norm(q)))
	})
	for _, image := range points[:len(d.Vertices)] {
		for _, sign := range []float64{1, -1} {
			turn := vec.Polar(vec.Angle(image) - sign*vec.Angle(far))
			misses := func(p r2.Vec) bool {
				p = vec.Turned(r2.Vec{X: p.X, Y: sign * p.Y}, turn)
				return !slices.ContainsFunc(points, func(q r2.Vec) bool {
					return vec.Dist(p, q) <= share*2*r2.Norm(far)
				})
			}
			if math.Abs(r2.Norm(image)-r2.Norm(far)) <= share*2*r2.Norm(far) && !slices.ContainsFunc(points, misses) {
				count++
			}
		}
	}
	return count
}

func TestStraightDrawingsReachTheKnownCrossings(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"K5": 1, "K7": 9, "K8": 19, "K9": 36, "K5,5": 16, "petersen": 2} {
		r := Must(route.Draw(t.Context(), shuffled(name), route.DrawOptions{Straight: true}))
		if r.After.NumCrossings() != want || !isStraight(r.Drawing) || r.Fewest && name == "K8" {
			t.Errorf("%s has %d crossings", name, r.After.NumCrossings())
		}
	}
}

func TestDrawingsShowTheirSymmetryOnShortCoordinates(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{
		"K6": 6, "K7": 3, "K3,4": 4, "K3,6": 6, "K4,4": 8, "K4,5": 4, "Q3": 8, "GP10,2": 10, "GP6,1": 12,
	} {
		r := Must(route.Draw(t.Context(), shuffled(name), route.DrawOptions{}))
		if got := shown(r.Drawing, 0.01); got < want || len(r.Blots) > 0 {
			t.Errorf("%s shows %d symmetries, and has %d blots", name, got, len(r.Blots))
		}
		for _, v := range r.Drawing.Vertices {
			if v.At.X.Round(1).Cmp(v.At.X) != 0 {
				t.Errorf("%s has a vertex at %v", name, v.At)
			}
		}
		for _, e := range r.Drawing.Edges {
			if controls := len(e.Attrs.Get().Curve); len(e.Bends) > 0 && controls != 4 && controls != 7 {
				t.Errorf("%s has a curve with %d points", name, controls)
			}
		}
	}
}

func TestAStraightDrawingIsFoundAgainFromItsOrders(t *testing.T) {
	t.Parallel()
	rounds, missed := Rounds(30, 300), 0
	for seed := range rounds {
		d, _ := randomStraight(t, Seeded(seed))
		orders := Must(arrangement.Check(t.Context(), d)).Planarization()
		if _, err := route.Draw(t.Context(), d, route.DrawOptions{Planarization: orders, Straight: true}); err != nil {
			t.Log(seed, err)
			missed++
		}
	}
	if missed > rounds/20 {
		t.Errorf("%d of %d are missed", missed, rounds)
	}
}

func TestWhatCannotBeStraightNamesItsBends(t *testing.T) {
	// No straight drawing of K8 has 18 crossings.
	d := shuffled("K8")
	orders := Must(route.Decide(t.Context(), d, route.DrawOptions{})).Planarization
	_, err := route.Draw(t.Context(), d, route.DrawOptions{Planarization: orders, Straight: true})
	if miss, ok := errors.AsType[*route.SearchError](err); !ok || isStraight(miss.Best.Drawing) ||
		!strings.Contains(err.Error(), "does not prove") {
		t.Errorf("got %v", err)
	}
}

func TestAGridIsSmallAndWhole(t *testing.T) {
	r := Must(route.Draw(t.Context(), shuffled("K6"), route.DrawOptions{Grid: true}))
	for _, v := range r.Drawing.Vertices {
		if p := vec.Of(v.At); vec.Rounded(p, 0) != p || min(p.X, p.Y) < 0 ||
			max(p.X, p.Y) > 12 || r.After.NumCrossings() != 3 {
			t.Errorf("a vertex is at %v", v.At)
		}
	}
}

func TestTidyStraightensNearTheFigure(t *testing.T) {
	// The arch clears the vertex at (50, 10), which must end up below the line.
	d := Lines("0,0 50,30 100,0", "0,0 50,10", "50,10 100,0", "0,0 20,-40 50,-50", "50,-50 100,0")
	r := Must(route.Tidy(t.Context(), d, route.TidyOptions{Straight: true, Pinned: []int{0, 1}}))
	if !isStraight(r.Drawing) || !slices.Equal(r.Moved[:1], []int{2}) || len(r.Blots) > 0 ||
		vec.Dist(vec.Of(r.Drawing.Vertices[3].At), r2.Vec{X: 50, Y: -50}) > 15 {
		t.Errorf("got %v, with %v moved", r.Drawing.Vertices, r.Moved)
	}
	_, err := route.Tidy(t.Context(), d, route.TidyOptions{Straight: true, Pinned: []int{0, 1, 2}})
	if err == nil || !strings.Contains(err.Error(), "still bend: 0–1") {
		t.Errorf("got %v", err)
	}
}

func TestTidyMakesANearSymmetryExact(t *testing.T) {
	for name, want := range map[string]int{"GP5,2": 2, "GP6,1": 12, "K7": 3, "K4,5": 4} {
		d, rng := Must(route.Draw(t.Context(), shuffled(name), route.DrawOptions{})).Drawing, Seeded(0)
		for v := range d.Vertices {
			d.Vertices[v].At = d.Vertices[v].At.Add(geom.Pt(float64(rng.IntN(9)-4)/4, float64(rng.IntN(9)-4)/4))
		}
		d = d.Map(func(p geom.Point) geom.Point { return p })
		r := Must(route.Tidy(t.Context(), d, route.TidyOptions{Symmetric: true}))
		if got := shown(r.Drawing, 1e-4); got != want || r.Symmetries != want || shown(d, 1e-4) != 1 {
			t.Errorf("%s shows %d symmetries, and claims %d", name, got, r.Symmetries)
		}
	}
}

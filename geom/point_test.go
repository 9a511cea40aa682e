package geom_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/testkit"
)

// nearlyAligned returns points of a tiny grid, sheared, scaled and moved to where
// doubles are at their worst, and some a hair off.
func nearlyAligned(rng *rand.Rand) (points [4]geom.Point) {
	pick := func(texts ...string) geom.Num { return num(texts[rng.IntN(len(texts))]) }
	scale := pick("1", "0.1", "1/3", "1e-9", "123456789.123", "1e153", "7e153", "1e-160", "1e-330", "1e310")
	shift := pick("0", "0.7", "1e9", "1e15", "1e18")
	shear := pick("0", "0.3", "1e8")
	hair := pick("0", "0", "1e-14", "1e-17", "1e-40")
	for i := range points {
		x, y := geom.Int(rng.Int64N(4)), geom.Int(rng.Int64N(4))
		y = y.Add(x.Mul(shear)).Add(hair.Mul(geom.Int(rng.Int64N(3) - 1)))
		points[i] = geom.Point{X: x.Add(shift).Mul(scale), Y: y.Sub(shift).Mul(scale)}
	}
	return points
}

func side(a, b, c geom.Point) int {
	product := func(p, q geom.Num) *big.Rat { return new(big.Rat).Mul(p.Rat(), q.Rat()) }
	return product(b.X.Sub(a.X), c.Y.Sub(a.Y)).Cmp(product(b.Y.Sub(a.Y), c.X.Sub(a.X)))
}

func meeting(a, b, c, d geom.Point) geom.Contact {
	on := func(p, q, r geom.Point) bool {
		return side(q, r, p) == 0 && p.Min(q.Min(r)).Equal(q.Min(r)) && p.Max(q.Max(r)).Equal(q.Max(r))
	}
	switch {
	case on(a, c, d), on(b, c, d), on(c, a, b), on(d, a, b):
		return geom.Touching
	case side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0:
		return geom.Crossing
	}
	return geom.Apart
}

func TestPredicatesAgreeWithRationals(t *testing.T) {
	seen := map[geom.Contact]int{}
	for seed := range testkit.Rounds(3000, 200_000) {
		p := nearlyAligned(testkit.Seeded(seed))
		a, b, c, d := p[0], p[1], p[2], p[3]
		if want := geom.Direction(side(a, b, c)); geom.Orient(a, b, c) != want ||
			geom.Orient(b, c, a) != want || geom.Orient(b, a, c) != -want {
			t.Fatalf("seed %d: the sense of %v is %d", seed, p[:3], want)
		}
		want := meeting(a, b, c, d)
		seen[want]++
		if geom.Meet(a, b, c, d) != want || geom.Meet(b, a, c, d) != want || geom.Meet(d, c, a, b) != want {
			t.Fatalf("seed %d: the contact of %v is %d", seed, p, want)
		}
	}
	if len(seen) < 3 {
		t.Errorf("only the contacts %v occurred", seen)
	}
}

func TestFromOrbRefusesWhatIsNoDrawing(t *testing.T) {
	var zero float64
	for _, line := range []orb.LineString{{{0, 0}}, {{0, 0}, {1 / zero, 0}}, {{0, 0}, {0, zero / zero}}} {
		if _, err := geom.FromOrb(nil, orb.MultiLineString{line}); err == nil {
			t.Errorf("%v was taken", line)
		}
	}
}

func ExampleOrient() {
	// In doubles these three points are not on a line.
	fmt.Println(geom.Orient(geom.Pt(0.1, 0.1), geom.Pt(0.2, 0.3), geom.Pt(0.3, 0.5)) == geom.Collinear)
	// Output: true
}

func ExampleFromOrb() {
	d, _ := geom.FromOrb(nil, orb.MultiLineString{{{0, 0}, {1, 0.5}, {2, 0}}, {{2, 0}, {3, 3}}})
	fmt.Println(d.EdgeName(0), d.Line(0))
	fmt.Println(d.Orb())
	// Output:
	// 0–1 [(0, 0) (1, 0.5) (2, 0)]
	// [[0 0] [2 0] [3 3]] [[[0 0] [1 0.5] [2 0]] [[2 0] [3 3]]]
}

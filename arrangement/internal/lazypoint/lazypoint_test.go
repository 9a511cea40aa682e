package lazypoint_test

import (
	"math/big"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/internal/lazypoint"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// crossing solves for the point where two lines meet, by Cramer's rule.
func crossing(p [4]geom.Point) geom.Point {
	u, v, w := vec.Minus(p[1], p[0]), vec.Minus(p[3], p[2]), vec.Minus(p[2], p[0])
	cross := func(a, b geom.Point) *big.Rat { return a.X.Mul(b.Y).Sub(a.Y.Mul(b.X)).Rat() }
	return vec.Between(p[0], p[1], geom.Rat(new(big.Rat).Quo(cross(w, v), cross(u, v))))
}

// On a small grid many crossings coincide. Its scale and place choose the tier that must tell.
func TestAnswersAgreeWithRationals(t *testing.T) {
	for _, frame := range [][2]string{{"1", "0"}, {"0.1", "0"}, {"1/3", "5"}, {"1e-9", "1e9"}, {"100000007", "0"}} {
		rng, unit, origin := Seeded(0), Must(geom.ParseNum(frame[0])), Must(geom.ParseNum(frame[1]))
		number := func() geom.Num { return geom.Int(rng.Int64N(6)).Mul(unit).Add(origin) }
		point := func() geom.Point { return geom.Point{X: number(), Y: number()} }
		var lazy []lazypoint.Point
		var exact []geom.Point
		for len(lazy) < 80 {
			if p := [4]geom.Point{point(), point(), point(), point()}; geom.Meet(p[0],
				p[1], p[2], p[3]) == geom.Crossing {
				lazy = append(lazy, lazypoint.Crossing(&p[0], &p[1], &p[2], &p[3]), lazypoint.At(&p[0]))
				exact = append(exact, crossing(p), p[0])
			}
		}
		compareAll(t, lazy, exact, point)
	}
}

func compareAll(t *testing.T, lazy []lazypoint.Point, exact []geom.Point, point func() geom.Point) {
	for i := range lazy {
		for j := range lazy {
			if got := lazypoint.Compare(&lazy[i], &lazy[j]); got != exact[i].Cmp(exact[j]) {
				t.Fatalf("%v and %v compare as %d", exact[i], exact[j], got)
			}
			if p, q := point(), point(); lazy[i].Side(&p, &q) != geom.Orient(p, q, exact[i]) {
				t.Fatalf("%v is on the wrong side of %v %v", exact[i], p, q)
			}
		}
		if !lazy[i].Place().Equal(exact[i]) {
			t.Fatalf("got %v, want %v", lazy[i].Place(), exact[i])
		}
	}
}

package faces_test

import (
	"math"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/samples"
)

// faults takes the fewest over all senses of the crossings that the orders leave open.
func faults(t *testing.T, d *geom.Drawing, c class.Class, toCome int) int {
	fewest := math.MaxInt
	for _, m := range Must(topo.AllOf(d, Must(arrangement.Check(t.Context(), d)).Planarization(), 256)) {
		fewest = min(fewest, faces.Faults(m, classdef.Class(c).Rules(), toCome))
	}
	return fewest
}

func TestFaultsOfSomeDrawings(t *testing.T) {
	plainK4 := Lines("0,0 6,0", "6,0 3,6", "3,6 0,0", "0,0 3,2", "6,0 3,2", "3,6 3,2")
	// In both, two edges from (0, 5) cross the edge along the x axis. The other edges fix the senses of the crossings.
	sameSide := Lines("-4,0 4,0", "0,5 -1,-1", "0,5 1,-1")
	oppositeSides := Lines("-4,0 4,0", "0,5 -1,-1", "0,5 6,1 6,-2 2,-2 2,1",
		"-4,0 0,5", "-4,0 -1,-1", "2,1 4,0", "2,1 -4,0")
	for name, c := range map[string]struct {
		drawing *geom.Drawing
		class   class.Class
		toCome  int
		want    int
	}{
		"a convex drawing is outer":            {samples.Convex(5), class.Outer(), 0, 0},
		"no face of the plane K4 has all":      {plainK4, class.Outer(), 0, 1},
		"each of its faces has three":          {plainK4, class.RealFace(3), 0, 0},
		"so each lacks one of four":            {plainK4, class.RealFace(4), 0, 4},
		"which a vertex to come may mend":      {plainK4, class.RealFace(4), 1, 0},
		"the middle of a pentagram has none":   {samples.Convex(5), class.RealFace(1), 0, 1},
		"a fan from one side encloses no end":  {sameSide, class.StronglyFanPlanar(), 0, 0},
		"one from both sides encloses one end": {oppositeSides, class.WeaklyFanPlanar(), 0, 1},
	} {
		if got := faults(t, c.drawing, c.class, c.toCome); got != c.want {
			t.Errorf("%s: %d faults, not %d", name, got, c.want)
		}
	}
}

// The outer face of a drawing is one of those that a map may choose.
func TestADrawingOfAClassHasNoFault(t *testing.T) {
	held := 0
	for seed := range Rounds(300, 5000) {
		rng := Seeded(seed)
		n := 5 + rng.IntN(3)
		d := GraphOf(ConnectedEdges(rng, n, n+rng.IntN(n)))
		for v := range d.Vertices {
			d.Vertices[v].At = geom.Pt(float64(rng.IntN(1e6)), float64(rng.IntN(1e6)))
		}
		survey := Must(class.New(t.Context(), d, class.Options{}))
		for _, c := range []class.Class{class.Outer(), class.RealFace(2), class.StronglyFanPlanar()} {
			if !Must(survey.Test(c)).Holds {
				continue
			}
			held++
			if got := faults(t, d, c, 0); got > 0 {
				t.Errorf("seed %d: the drawing is %v, but has %d faults", seed, c, got)
			}
		}
	}
	if held < 200 {
		t.Errorf("only %d classes held", held)
	}
}

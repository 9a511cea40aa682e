package shape_test

import (
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/shape"
)

func TestCurvesOpenATinyGap(t *testing.T) {
	d := Lines("0,0 100,0", "0,-20 10,-1e-9 90,-1e-9 100,-20", "0,-30 10,-2e-9 90,-2e-9 100,-30", "50,-60 50,20")
	d.Edges[2].Bends[0].X, d.Edges[2].Bends[1].X = geom.Int(11), geom.Int(89)
	out := Must(shape.Curves(t.Context(), d, d, []shape.Curve{{Edge: 1}, {Edge: 2}}))
	if !Must(arrangement.Check(t.Context(), out)).CrossesLike(Must(arrangement.Check(t.Context(), d))) {
		t.Error("it crosses otherwise")
	}
	if blots := Must(legible.Blots(t.Context(), out, legible.Options{})); len(blots) > 0 ||
		len(out.Edges[0].Bends) > 0 {
		t.Errorf("blots: %v; the fixed edge: %v", blots, out.Edges[0])
	}
}

func TestEaseMovesOnlyWhatIsNearABlot(t *testing.T) {
	d := Lines("0,0 100,0", "50,0.1 50,40", "0,60 100,70")
	out := Must(
		shape.Ease(t.Context(), d, legible.Options{Width: legible.DefaultWidth}, make([]bool, len(d.Vertices)), true))
	if blots := Must(legible.Blots(t.Context(), out, legible.Options{})); len(blots) > 0 {
		t.Error(blots)
	}
	for v := range d.Vertices {
		if moved := vec.Dist(vec.Of(d.Vertices[v].At), vec.Of(out.Vertices[v].At)); moved > 2 || v > 2 && moved > 0 {
			t.Errorf("vertex %d has moved by %v", v, moved)
		}
	}
}

func TestSpreadEvensOutAPath(t *testing.T) {
	d := Lines("0,0 1,1", "1,1 2,0", "2,0 90,5")
	how := shape.Spreading{Spacing: 30, Width: legible.DefaultWidth, Rounds: 100}
	out := shape.Spread(t.Context(), d, how)
	for e := range d.Edges {
		if length := vec.Length(vec.Line(out.Line(e))); length < 20 || length > 60 {
			t.Errorf("edge %d is %v long", e, length)
		}
	}
}

func TestStraightenMovesAVertexOutOfTheWayButNoPin(t *testing.T) {
	// The first edge goes round the end of the second.
	d := Lines("0,0 50,20 100,0", "50,10 50,-40")
	isStraight := func(pinned ...bool) bool {
		out := shape.Straighten(t.Context(), d, legible.DefaultWidth, pinned)
		if Must(arrangement.Check(t.Context(), out)).NumCrossings() > 0 {
			t.Error("a crossing has come")
		}
		return len(out.Edges[0].Bends) == 0
	}
	if !isStraight(true, true, false, false) || isStraight(true, true, true, true) {
		t.Error("the edge is straight just if the vertex may give way")
	}
}

func TestEaseBendsAnEdgeOnlyIfItMay(t *testing.T) {
	d := Lines("0,0 100,0", "50,0.1 50,40")
	pinned := []bool{true, true, true, true}
	for _, mayBend := range []bool{true, false} {
		out := Must(shape.Ease(t.Context(), d, legible.Options{Width: legible.DefaultWidth}, pinned, mayBend))
		isMended := len(Must(legible.Blots(t.Context(), out, legible.Options{}))) == 0
		if isMended != mayBend || (len(out.Edges[0].Bends) > 0) != mayBend {
			t.Errorf("may bend: %t, but mended: %t, with %v", mayBend, isMended, out.Edges[0].Bends)
		}
	}
}

func TestShapingNeverChangesWhichEdgesCross(t *testing.T) {
	shaped := 0
	for seed := range Rounds(200, 3000) {
		d := OnGrid(Seeded(seed), 30, true)
		before := Must(arrangement.Check(t.Context(), d))
		if !before.Simple() || len(d.Edges) < 2 {
			continue
		}
		shaped++
		free := make([]bool, len(d.Vertices))
		for name, out := range map[string]*geom.Drawing{
			"curves": Must(shape.Curves(t.Context(), d, d, []shape.Curve{{Edge: 0}, {Edge: 1}})),
			"ease": Must(
				shape.Ease(t.Context(), d, legible.Options{Width: legible.DefaultWidth / 3}, free, true)),
			"straighten": shape.Straighten(t.Context(), d, legible.DefaultWidth, free),
		} {
			if !Must(arrangement.Check(t.Context(), out)).CrossesLike(before) {
				t.Errorf("seed %d: %s has changed the crossings", seed, name)
			}
		}
	}
	if shaped < 20 {
		t.Errorf("only %d drawings were simple", shaped)
	}
}

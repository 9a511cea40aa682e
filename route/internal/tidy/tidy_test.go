package tidy

import (
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// propose demands that the proposal is the same drawing.
func propose(t *testing.T, d *geom.Drawing, opts Options) (*geom.Drawing, int) {
	t.Helper()
	opts.Width = legible.DefaultWidth
	if opts.Pinned == nil {
		opts.Pinned = make([]bool, len(d.Vertices))
	}
	out, symmetries, err := Propose(t.Context(), d, opts)
	if err != nil || !likeness(t.Context(), d, false)(out) {
		t.Fatalf("the drawing has changed: %v, %v", out, err)
	}
	return out, symmetries
}

func TestABlotIsMendedFarFromTheOriginWithoutMovingAPin(t *testing.T) {
	far := Must(geom.ParseNum("1e30"))
	d := Lines("0,0 100,0", "50,0.1 50,40").Map(geom.Point{X: far, Y: far}.Add)
	out, _ := propose(t, d, Options{Pinned: []bool{false, false, true, false}})
	if blots := Must(legible.Blots(t.Context(), out, legible.Options{})); len(blots) > 0 {
		t.Error(blots)
	}
	if !out.Vertices[2].At.Equal(d.Vertices[2].At) {
		t.Error("the pinned vertex has moved")
	}
}

func TestANearlySquareFigureGetsAllEightSymmetries(t *testing.T) {
	out, symmetries := propose(t, Lines("0,0 101,1", "101,1 100,99", "100,99 -1,100", "-1,100 0,0"),
		Options{Symmetric: true})
	lengths := make([]float64, len(out.Edges))
	for e := range lengths {
		lengths[e] = vec.Length(vec.Line(out.Line(e)))
	}
	if symmetries != 8 || slices.Max(lengths)-slices.Min(lengths) > 0.01 {
		t.Errorf("%d symmetries, with sides of %v", symmetries, lengths)
	}
}

func TestTheGridIsOfSmallIntegers(t *testing.T) {
	out, _ := propose(t, Lines("0.3,0.1 97.2,3.3", "97.2,3.3 51.7,88.8", "51.7,88.8 0.3,0.1"), Options{Grid: true})
	for _, v := range out.Vertices {
		if !v.At.X.Rat().IsInt() || !v.At.Y.Rat().IsInt() || vec.BoxOf(out).Size() > 4 {
			t.Errorf("a vertex is at %v", v.At)
		}
	}
}

func TestLikenessSeesAnotherOuterFace(t *testing.T) {
	inside := Lines("0,0 6,0", "6,0 3,6", "3,6 0,0", "0,0 3,2")
	// The same orders round each vertex, but the triangle runs the other way round the pendant edge.
	outside := Lines("0,0 6,0", "6,0 3,6", "3,6 0,0", "0,0 3,2")
	outside.Edges[1].Bends = []geom.Point{geom.Pt(6, -3), geom.Pt(-3, -3), geom.Pt(-3, 6)}
	if isLike := likeness(t.Context(), inside, true); !isLike(inside) || isLike(outside) {
		t.Error("the outer face does not decide")
	}
}

package labels_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

var ink = spatial.Box{X1: 9, Y1: 6}

// lattice returns the places of the labels of a square of vertices.
func lattice(t *testing.T, side int, gap float64) ([]r2.Vec, []labels.Place) {
	var figure labels.Figure
	var all []labels.Label
	for v := range side * side {
		at := r2.Vec{X: gap * float64(v%side), Y: gap * float64(v/side)}
		figure.Spots = append(figure.Spots, at)
		figure.Radii = append(figure.Radii, 1.5)
		all = append(all, labels.Label{Ink: ink, Vertex: v, Points: []r2.Vec{at}, Radius: 1.5})
	}
	return figure.Spots, figure.Place(t.Context(), all)
}

func TestALabelIsByItsVertexOrLedOrSaidToBeStray(t *testing.T) {
	for _, c := range []struct {
		side             int
		gap              float64
		someLed, anyLost bool
	}{{4, 30, false, false}, {3, 8, true, false}, {15, 6, true, true}} {
		spots, places := lattice(t, c.side, c.gap)
		someLed, anyLost := false, false
		for v, place := range places {
			someLed = someLed || place.Leader != nil
			anyLost = anyLost || place.Rival != labels.NoVertex
			if place.Leader == nil && place.Rival == labels.NoVertex {
				isClearly(t, spots, v, vec.Shift(ink, place.Origin))
			}
		}
		if someLed != c.someLed || anyLost != c.anyLost {
			t.Errorf("%+v: leaders %v, stray labels %v", c, someLed, anyLost)
		}
	}
}

func isClearly(t *testing.T, spots []r2.Vec, own int, box spatial.Box) {
	for v, at := range spots {
		if v != own && vec.DistToBox(at, box) <= 1.25*vec.DistToBox(spots[own], box) {
			t.Errorf("the label of %d may be taken for that of %d", own, v)
		}
	}
}

func TestALabelTakesTheSideWithoutEdges(t *testing.T) {
	figure := labels.Figure{Spots: []r2.Vec{{}}, Radii: []float64{1.5}}
	for _, far := range []r2.Vec{{X: 50}, {Y: 50}, {X: -50}, {X: 40, Y: 40}, {X: -40, Y: 40}} {
		figure.Lines = append(figure.Lines, []r2.Vec{{}, far})
	}
	place := figure.Place(t.Context(), []labels.Label{{Ink: ink, Points: figure.Spots, Radius: 1.5}})[0]
	if place.Covers > 0 || place.Origin.Y+ink.Y1 > 0 {
		t.Errorf("got %+v", place)
	}
}

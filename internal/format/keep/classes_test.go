package keep_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

const twoEdges = `<svg><path d="M0 0L200 100M100 -80V120" fill="none" stroke="black"/><circle r="3"/>` +
	`<circle cx="200" cy="100" r="3"/><circle cx="100" cy="-80" r="3"/><circle cx="100" cy="120" r="3"/></svg>`

func bent(d *geom.Drawing, bends ...geom.Point) *geom.Drawing {
	d = d.Clone()
	d.Edges[0] = d.Edges[0].WithBends(bends)
	return d
}

func TestARightAngleStaysRight(t *testing.T) {
	file := decode(t, twoEdges)
	saved := decode(t, kept(t, file, bent(file.Drawing, geom.Pt(150, 0))))
	if !Must(Must(class.New(t.Context(), saved.Drawing, class.Options{})).Test(class.RAC())).Holds {
		t.Errorf("it is not RAC: %s", saved.Original.Bytes())
	}
}

func TestACornerThatIsSetByHandStaysOne(t *testing.T) {
	file := decode(t, twoEdges)
	d := bent(file.Drawing, geom.Pt(150, -30))
	byHand := Must(file.Original.Keep(keep.With(t.Context(), keep.Wishes{Corners: true}), d, "svg"))
	if !strings.Contains(string(byHand.Data), "M0 0L150 30L200 100") || !strings.Contains(kept(t, file, d), "C") {
		t.Errorf("%s", byHand.Data)
	}
}

func TestALostClassIsNamed(t *testing.T) {
	// No decimal is a third, so the edges cannot be written at a right angle.
	file := decode(t, twoEdges)
	d := file.Drawing.Clone()
	for v, at := range Lines("0,0 200,200/3", "80,280/3 120,-80/3").Vertices {
		d.Vertices[v].At = at.At
	}
	d.Vertices[3].At = Lines("361/3,-83/3").Vertices[0].At
	warnings := Must(file.Original.Keep(t.Context(), d, "svg")).Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "no longer rac") {
		t.Error(warnings)
	}
}

package paint_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestNestedFramesStayExact(t *testing.T) {
	third := Must(geom.ParseNum("1/3"))
	frame := paint.NewFrame(bezier.FlipY()).Inner(bezier.Translation(geom.Pt(0.1, 0.2))).
		Inner(bezier.Matrix{0: third, 3: third})
	if got := frame.Exact().Apply(geom.Pt(0.6, 1)).String(); got != "(0.3, -8/15)" {
		t.Error(got)
	}
	if got := frame.Cover(spatial.Box{X1: 3,
		Y1: 3}); math.Abs(got.Y0+1.2)+math.Abs(got.X1-1.1)+math.Abs(frame.Scale()-1.0/3) > 1e-12 {
		t.Error(got, frame.Scale())
	}
}

func TestAPageEndsAtItsLimit(t *testing.T) {
	page := &paint.Page{Source: Must(filetext.Read(strings.NewReader("x"),
		encoding.Options{Limits: encoding.Limits{Points: 100}}))}
	for range 100 {
		page.Add(paint.Item{Outlines: []paint.Outline{paint.Rectangle(geom.Pt(0, 0), geom.Pt(1, 1))}})
	}
	if bad, ok := errors.AsType[*encoding.Error](page.Err()); !ok || bad.Limit != "Points" || len(page.Items) != 6 {
		t.Errorf("%d items, and %v", len(page.Items), page.Err())
	}
}

func TestAStrokeKnowsItsTipsBothWays(t *testing.T) {
	line := paint.Outline{Path: bezier.Polyline(geom.Pt(0, 0), geom.Pt(2, 0), geom.Pt(2, 3))}
	item := &paint.Item{Outlines: []paint.Outline{line}, Frame: paint.NewFrame(bezier.FlipY())}
	s := paint.Along([]paint.Piece{{Item: item}}).Reversed()
	if tip := s.Tips[0]; tip.At != (r2.Vec{X: 2, Y: -3}) || tip.Way != (r2.Vec{Y: -1}) ||
		!s.Stretches[0].Backward || s.Stretches[0].To != 2 {
		t.Errorf("%+v", s)
	}
}

package nodelink_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/nodelink"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestBezierPiecesSurviveBesideTheirBends(t *testing.T) {
	read := func(text string) *encoding.File {
		return Must(nodelink.Native.Decode(strings.NewReader(text), encoding.Options{}))
	}
	const head = `{"nodes": [{"id": 0, "x": 0, "y": 0}, {"id": 1, "x": 9, "y": 0}], "edges": [{"source": 0, ` +
		`"target": 1,`
	const curve = `"bezier":[[0,0],[0,8],[9,8],[9,0]]`
	first := read(head + curve + "}]}").Drawing.Edges[0]
	var out strings.Builder
	Must(0, nodelink.Native.Encode(&out, read(head+curve+"}]}").Drawing))
	again := read(out.String())
	// A reader that knows no such key gets the same bends.
	unaware := read(strings.Replace(out.String(), "bezier", "other", 1))
	for _, file := range []*encoding.File{again, unaware} {
		if bends := file.Drawing.Edges[0].Bends; len(bends) < 9 ||
			!slices.EqualFunc(bends, first.Bends, geom.Point.Equal) {
			t.Errorf("the bends are %v", bends)
		}
	}
	if !strings.Contains(out.String(), curve) || len(again.Drawing.Edges[0].Attrs.Curve) != 4 || again.Curves != 0 {
		t.Errorf("got %s", &out)
	}
	stale := read(head + curve + `, "bends": [[4, -3]]}]}`)
	if e := stale.Drawing.Edges[0]; e.Attrs.Curve != nil || len(e.Bends) != 1 || len(stale.Notes) != 1 {
		t.Errorf("with other bends, got %+v and %v", e, stale.Notes)
	}
}

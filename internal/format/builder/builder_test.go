package builder_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func with(opts encoding.Options, ids ...string) *builder.Builder {
	b := builder.New(Must(filetext.Read(strings.NewReader("text"), opts)))
	for i, id := range ids {
		b.AddVertex(0, builder.Named(id, geom.Pt(100*float64(min(i, 1)), 30*float64(max(i-1, 0))), nil))
	}
	return b
}

func TestVerticesAreFoundByTheirIDs(t *testing.T) {
	for _, ids := range [][]string{{"0", "1", "2"}, {"0", "1", "01"}, {"a", "3", "0"}} {
		b := with(encoding.Options{}, ids...)
		for want, id := range ids {
			if got, ok := b.Find(id); got != want || !ok {
				t.Errorf("%v: %s is %d", ids, id, got)
			}
		}
		if _, taken := b.Find(b.FreshID()); taken || b.Err() != nil {
			t.Errorf("%v: the fresh id is taken, or %v", ids, b.Err())
		}
		b.AddVertex(0, geom.Vertex{ID: ids[1]})
		if !strings.Contains(fmt.Sprint(b.Err()), "used twice") {
			t.Errorf("%v: got %v", ids, b.Err())
		}
	}
}

func TestABareGraphHasNoLoopOrRepeat(t *testing.T) {
	for want, edge := range map[string]geom.Edge{"is a loop": {}, "is repeated": {Source: 1}} {
		b := with(encoding.Options{Bare: true}, "a", "b")
		b.AddEdge(0, geom.Edge{Target: 1}, nil)
		b.AddEdge(0, edge, nil)
		if !strings.Contains(fmt.Sprint(b.Err()), want) {
			t.Errorf("got %v, want %s", b.Err(), want)
		}
	}
}

func TestCurvesStayWithinTheTolerance(t *testing.T) {
	b := with(encoding.Options{Tolerance: 0.1}, "a", "b")
	b.AddEdge(0, geom.Edge{Target: 1}, bezier.Polyline(geom.Pt(0, 0)).Quad(r2.Vec{X: 50, Y: 50}, geom.Pt(100, 0)))
	file := Must(b.Finish())
	for tolerance, d := range map[float64]*geom.Drawing{0.1: file.Drawing, 0.001: Must(file.Flatten(0.001))} {
		for x := 0.0; x < 100; x += 0.7 {
			if off := vec.DistToLine(r2.Vec{X: x, Y: x * (100 - x) / 100}, vec.Line(d.Line(0))); off > tolerance {
				t.Fatalf("at %v the parabola is %v off, not within %v", x, off, tolerance)
			}
		}
	}
}

func TestEdgesThatShareAPortDoNotOverlap(t *testing.T) {
	b, port := with(encoding.Options{}, "a", "b", "c"), geom.Pt(10, 3)
	b.AddDrawn([]builder.Drawn{
		{Edge: geom.Edge{Target: 1}, Pieces: []bezier.Path{bezier.Polyline(port, geom.Pt(100, 0))}},
		{Edge: geom.Edge{Target: 2}, Pieces: []bezier.Path{bezier.Polyline(port, geom.Pt(100, 30))}},
	})
	if report := Must(arrangement.Check(t.Context(), Must(b.Finish()).Drawing)); !report.Simple() {
		t.Error(report.Kinds())
	}
}

func TestABranchFollowsItsTrunk(t *testing.T) {
	b, fork := with(encoding.Options{}, "a", "b", "c"), geom.Pt(50, 10)
	b.AddSplines([]builder.Drawn{
		{
			Edge: geom.Edge{Target: 1},
			Pieces: []bezier.Path{
				bezier.Polyline(geom.Pt(0, 0), geom.Pt(20, 20), fork), bezier.Polyline(fork, geom.Pt(100, 0)),
			},
		},
		{Edge: geom.Edge{Target: 2}, Pieces: []bezier.Path{bezier.Polyline(fork, geom.Pt(100, 30))}},
	})
	if got := fmt.Sprint(Must(b.Finish()).Drawing.Edges[1].Bends); got != "[(20, 20) (50, 10)]" {
		t.Error(got)
	}
}

func TestAnEdgeLeavesABoxAtItsRim(t *testing.T) {
	box := builder.Box{Half: r2.Vec{X: 4, Y: 2}}
	if got := box.Exit(geom.Pt(1, 1), geom.Pt(11, 6)); !got.Equal(geom.Pt(3, 2)) {
		t.Error(got)
	}
}

func TestWritable(t *testing.T) {
	twice := Lines("0,0 1,1")
	twice.Vertices[0].ID = "1"
	if builder.Writable(twice, false) == nil || builder.Writable(Lines("0,0 1/3,1"), true) == nil ||
		builder.Writable(Lines("0,0 1/3,1"), false) != nil {
		t.Error("a repeated id, or a third among decimals, must be refused, and nothing else")
	}
}

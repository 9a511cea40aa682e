package layout_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/layout"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/samples"
)

func TestTheDodecahedronIsStraightAndSymmetric(t *testing.T) {
	graph := Must(samples.Graph("GP10,2"))
	m, _ := topo.Embed(graph, Seeded(0).Perm(len(graph.Edges)))
	d := Must(layout.Best(t.Context(), graph, []*topo.Map{m}, layout.Options{Width: legible.DefaultWidth}))
	box := vec.BoxOf(d)
	for _, v := range d.Vertices {
		mirrored := r2.Vec{X: box.X0 + box.X1 - v.At.X.Float64(), Y: v.At.Y.Float64()}
		if !slices.ContainsFunc(d.Vertices, func(u geom.Vertex) bool {
			return vec.Dist(vec.Of(u.At), mirrored) < box.Size()/50
		}) {
			t.Errorf("vertex %s has no mirror image", v.ID)
		}
	}
	if slices.ContainsFunc(d.Edges, func(e geom.Edge) bool { return len(e.Bends) > 0 }) {
		t.Error("an edge bends")
	}
	never := layout.Options{Accept: func(*geom.Drawing) bool { return false }}
	if _, err := layout.Best(t.Context(), graph, []*topo.Map{m}, never); !errors.Is(err, layout.ErrNoOuterFace) {
		t.Errorf("got %v", err)
	}
}

// Springs would shrink the innermost of 200 nested triangles beyond what doubles hold.
func TestDeepNestingStartsWithoutACrossing(t *testing.T) {
	graph := &geom.Drawing{Vertices: make([]geom.Vertex, 600)}
	for v := range graph.Vertices {
		graph.Edges = append(graph.Edges, geom.Edge{Source: v, Target: v/3*3 + (v+1)%3})
		if v >= 3 {
			graph.Edges = append(graph.Edges, geom.Edge{Source: v, Target: v - 3})
		}
	}
	m, _ := topo.Embed(graph, Seeded(0).Perm(len(graph.Edges)))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	seen := false
	_, _ = layout.Best(ctx, graph, []*topo.Map{m}, layout.Options{Accept: func(d *geom.Drawing) bool {
		r := Must(arrangement.Check(t.Context(), d))
		seen = r.Simple() && r.NumCrossings() == 0
		stop()
		return false
	}})
	if !seen {
		t.Error("the start is not plane")
	}
}

// Equal springs would shrink the inner rings of a tube to a blot.
func TestTheRingsOfALargeTubeAreSpread(t *testing.T) {
	const side = 34
	graph := &geom.Drawing{Vertices: make([]geom.Vertex, side*side)}
	for v := range graph.Vertices {
		graph.Edges = append(graph.Edges, geom.Edge{Source: v, Target: v/side*side + (v+1)%side})
		if v >= side {
			graph.Edges = append(graph.Edges, geom.Edge{Source: v, Target: v - side})
		}
	}
	m, _ := topo.Embed(graph, Seeded(0).Perm(len(graph.Edges)))
	d := Must(layout.Best(t.Context(), graph, []*topo.Map{m}, layout.Options{Width: legible.DefaultWidth}))
	size := vec.BoxOf(d).Size()
	for e := range d.Edges {
		if length := vec.Length(vec.Line(d.Line(e))); length < size/300 {
			t.Fatalf("edge %d has 1/%.0f of the size", e, size/length)
		}
	}
}

package route_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/internal/tidy"
	"github.com/kqdraw/kqdraw/samples"
)

func drawNamed(t *testing.T, name string, opts route.DrawOptions) *route.Result {
	return Must(route.Draw(t.Context(), Must(samples.Graph(name)), opts))
}

func edgeLengths(d *geom.Drawing) (lengths []float64) {
	for e := range d.Edges {
		lengths = append(lengths, vec.Length(vec.Line(d.Line(e))))
	}
	return lengths
}

func outerVertices(t *testing.T, d *geom.Drawing) (vertices []int) {
	for _, corner := range Must(tidy.OuterCorners(t.Context(), d)) {
		vertices = append(vertices, corner[0])
	}
	return slices.Compact(vertices)
}

func TestFlatGraphsGetEdgesOfOneLength(t *testing.T) {
	for name, most := range map[string]float64{
		"P9": 1.01, "C11": 1.05, "grid4,7": 1.01, "grid2,8": 1.01, "tree2,4": 1.5,
	} {
		lengths := edgeLengths(drawNamed(t, name, route.DrawOptions{}).Drawing)
		if ratio := slices.Max(lengths) / slices.Min(lengths); ratio > most {
			t.Errorf("%s: one edge is %.2f times as long as another", name, ratio)
		}
	}
}

// Each K5 has three vertices on its own outer face. So the chain has nine there just if no copy is inside another.
func TestCopiesOfAGadgetLieSideBySide(t *testing.T) {
	var edges [][2]int
	for first := 0; first < 16; first += 4 {
		for _, e := range Must(samples.Graph("K5")).Edges {
			edges = append(edges, [2]int{first + e.Source, first + e.Target})
		}
	}
	r := Must(route.Draw(t.Context(), GraphOf(edges), route.DrawOptions{}))
	if outside := outerVertices(t, r.Drawing); r.After.NumCrossings() != 4 || len(outside) != 9 {
		t.Errorf("there are %d crossings, and outside are %v", r.After.NumCrossings(), outside)
	}
}

func TestTheOuterFaceIsSteeredAtAStatedCost(t *testing.T) {
	for _, c := range []struct {
		graph           string
		outer           []int
		crossings, cost int
	}{{"W6", []int{0, 2}, 0, 0}, {"K4", []int{0, 1, 2, 3}, 1, 1}, {"K5", []int{0, 1, 2, 3, 4}, 5, 4}} {
		r := drawNamed(t, c.graph, route.DrawOptions{Outer: c.outer})
		outside := outerVertices(t, r.Drawing)
		isInside := func(v int) bool { return !slices.Contains(outside, v) }
		if slices.ContainsFunc(c.outer, isInside) || r.After.NumCrossings() != c.crossings || r.CostOfOuter != c.cost {
			t.Errorf("%+v: %v are outside, with %d crossings, %d more",
				c, outside, r.After.NumCrossings(), r.CostOfOuter)
		}
	}
}

func TestARootedTreeLiesInRows(t *testing.T) {
	d := drawNamed(t, "tree3,2", route.DrawOptions{Root: new(1)}).Drawing
	height := func(v int) float64 { return d.Vertices[v].At.Y.Float64() }
	step := height(1) - height(0)
	for v, depth := range []float64{1, 0, 2, 2, 1, 1, 1, 3, 3, 3, 3, 3, 3} {
		if step <= 0 || math.Abs(height(1)-depth*step-height(v)) > 1e-9 {
			t.Errorf("vertex %d is at %v", v, d.Vertices[v].At)
		}
	}
}

func TestTheRootIsAboveOtherComponentsToo(t *testing.T) {
	graph := GraphOf([][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 6}, {6, 3}})
	d := Must(route.Draw(t.Context(), graph, route.DrawOptions{Root: new(5)})).Drawing
	for v, vertex := range d.Vertices {
		if v != 5 && vertex.At.Y.Cmp(d.Vertices[5].At.Y) >= 0 {
			t.Errorf("vertex %d is at %v", v, vertex.At)
		}
	}
}

func TestPinnedVerticesStay(t *testing.T) {
	square := Lines("0,0 9,0", "9,0 9,9", "9,9 0,9", "0,9 0,0", "0,0 9,9", "9,0 0,9")
	for _, pins := range [][]int{{2}, {0, 1}, {0, 1, 3}, {0, 1, 2, 3}} {
		r := Must(route.Draw(t.Context(), square, route.DrawOptions{Pinned: pins}))
		for _, v := range pins {
			if !r.Drawing.Vertices[v].At.Equal(square.Vertices[v].At) {
				t.Errorf("with the pins %v, vertex %d is at %v", pins, v, r.Drawing.Vertices[v].At)
			}
		}
		if r.After.NumCrossings() > 0 {
			t.Errorf("with the pins %v there is a crossing", pins)
		}
	}
}

func TestParallelEdgesHaveAVertexOnEachSide(t *testing.T) {
	graph := GraphOf([][2]int{{0, 1}, {0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}})
	_, err := route.Draw(t.Context(), graph, route.DrawOptions{})
	if _, isRefused := errors.AsType[*route.InputError](err); !isRefused {
		t.Errorf("got %v", err)
	}
	r := Must(route.Draw(t.Context(), graph, route.DrawOptions{Multigraph: true}))
	if !r.After.Simple() || r.After.NumCrossings() != 1 || r.Fewest {
		t.Errorf("there are %d crossings, and the violations %v", r.After.NumCrossings(), r.After.Violations())
	}
}

func TestTidyPartsCrowdedVertices(t *testing.T) {
	d := Lines("0,0 100,0", "100,0 100,100", "100,100 101,100.5", "0,0 0,100")
	blots := Must(legible.Blots(t.Context(), d, legible.Options{}))
	if len(blots) != 1 || blots[0].Kind != legible.Crowded {
		t.Fatalf("the blots are %+v", blots)
	}
	if r := Must(route.Tidy(t.Context(), d, route.TidyOptions{})); len(r.Blots) > 0 {
		t.Errorf("left are %+v", r.Blots)
	}
}

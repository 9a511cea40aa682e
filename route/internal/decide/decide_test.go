package decide_test

import (
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/samples"
)

// clique returns the edges among some vertices.
func clique(vertices ...int) (edges [][2]int) {
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			edges = append(edges, [2]int{v, u})
		}
	}
	return edges
}

func TestAGraphIsSplitOnlyAsFarAsItsRulesAllow(t *testing.T) {
	// Two K5 share a vertex, and a third is apart.
	d := GraphOf(slices.Concat(clique(0, 1, 2, 3, 4), clique(4, 5, 6, 7, 8), clique(9, 10, 11, 12, 13)))
	for names, want := range map[string]int{
		"": 3, "nic-planar": 3, "planarly-connected": 3, "ic-planar": 2, "outer": 2, "strongly-fan-planar": 2,
		"2-skew": 1, "1-apex": 1, "2-real-face": 1,
	} {
		if got := len(IndependentParts(d, rulesOf(names))); got != want {
			t.Errorf("%q: %d parts, not %d", names, got, want)
		}
	}
}

func TestAnAllowanceIsForTheWholeGraph(t *testing.T) {
	apart := GraphOf(slices.Concat(clique(0, 1, 2, 3, 4), clique(5, 6, 7, 8, 9)))
	for names, wantsYes := range map[string]bool{"1-skew": false, "2-skew": true, "1-apex": false, "2-apex": true} {
		a := Must(Ask(t.Context(), Question{Graph: apart, Classes: classesOf(names), Budget: 1e9}))
		if a.IsYes != wantsYes || (a.No == nil) != wantsYes {
			t.Errorf("%s: got %+v", names, a)
		}
	}
}

func TestEulersBoundIsTightWhereItShouldBe(t *testing.T) {
	for name, want := range map[string]int{"K5": 1, "K6": 3, "K3,3": 1, "K3,4": 2, "K4,4": 4, "petersen": 1} {
		if got := EulerBound(Must(samples.Graph(name))); got != want {
			t.Errorf("%s: got %d, want %d", name, got, want)
		}
	}
}

func TestADenseCoreIsFoundUnderASparseRest(t *testing.T) {
	edges := clique(0, 1, 2, 3, 4, 5, 6)
	for v := 7; v < 30; v++ {
		edges = append(edges, [2]int{v - 1, v})
	}
	no := Obvious(Question{Graph: GraphOf(edges), Classes: classesOf("1-planar")})
	if no == nil || no.Excess.Vertices != 7 || len(no.Obstruction) != 21 || slices.Max(no.Obstruction) != 20 {
		t.Errorf("got %+v", no)
	}
	// K2,2,2,2 has exactly 4n − 8 edges, and is 1-planar.
	if no := Obvious(Question{Graph: Must(samples.Graph("K2,2,2,2")), Classes: classesOf("1-planar")}); no != nil {
		t.Errorf("a graph at the bound is refused: %+v", no.Excess)
	}
}

// subdivided puts from 0 to 2 vertices on each edge, and turns some of the pieces round.
func subdivided(d *geom.Drawing, seed int) *geom.Drawing {
	rng := Seeded(seed)
	var edges [][2]int
	next := len(d.Vertices)
	for _, e := range d.Edges {
		path := []int{e.Source}
		for range rng.IntN(3) {
			path = append(path, next)
			next++
		}
		path = append(path, e.Target)
		for i := range len(path) - 1 {
			turn := rng.IntN(2)
			edges = append(edges, [2]int{path[i+turn], path[i+1-turn]})
		}
	}
	return GraphOf(edges)
}

func TestUnfoldingKeepsTheCrossings(t *testing.T) {
	for seed := range 20 {
		block := subdivided(Must(samples.Graph("K7")), seed)
		folded, unfold := Fold(block)
		if len(folded.Vertices) != 7 || len(folded.Edges) != 21 {
			t.Fatalf("seed %d: folded to %d vertices and %d edges", seed, len(folded.Vertices), len(folded.Edges))
		}
		s := search.Task{Graph: folded, Seed: uint64(seed)}.Begin()
		s.Clear(t.Context(), 1e7)
		if whole := unfold(s.Maps()[0]); whole == nil || whole.Crossings() != s.Maps()[0].Crossings() {
			t.Errorf("seed %d: the drawing does not unfold", seed)
		}
	}
}

func TestFoldingRepeatsNoEdge(t *testing.T) {
	folded, _ := Fold(GraphOf(append(clique(0, 1, 2, 3, 4), [2]int{0, 5}, [2]int{5, 6}, [2]int{6, 1})))
	if len(graph.ByEnds(folded)) != 12 || len(folded.Edges) != 12 {
		t.Errorf("got %v", folded.Edges)
	}
}

func TestAnObstructionIsShrunkToWhatMatters(t *testing.T) {
	// K4,5 is not 1-planar, and loses that with any vertex. A path and a further vertex are joined to it.
	d := Must(samples.Graph("K4,5"))
	d.Vertices = append(d.Vertices, geom.Vertex{ID: "x"})
	d.Edges = append(d.Edges, geom.Edge{Source: 9, Target: 0}, geom.Edge{Source: 9, Target: 4})
	a := Must(Ask(t.Context(), Question{Graph: d, Classes: classesOf("1-planar"), Budget: 1e9}))
	if a.No == nil || len(graph.Sub(d, a.No.Obstruction).Vertices) != 9 {
		t.Errorf("got %+v", a.No)
	}
}

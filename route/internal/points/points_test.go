package points_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/points"
	"github.com/kqdraw/kqdraw/samples"
)

// In small boxes many points are collinear, and large graphs have many cells.
func TestTheScoreIsWhatTheCheckerCounts(t *testing.T) {
	for seed := range Rounds(24, 2000) {
		rng := Seeded(seed)
		n := 5 + rng.IntN(70)
		task := points.Task{
			Graph: GraphOf(ConnectedEdges(rng, n, n+rng.IntN(n))), ByLoad: seed%2 == 0, Budget: 2_000_000,
		}
		task.Graph.Vertices = append(task.Graph.Vertices, geom.Vertex{ID: "alone"})
		switch seed % 3 {
		case 0:
			task.Places = points.Box(int64(10+n/3), int64(10+n/3))
		case 1:
			var parabola [][2]int64
			for x := range int64(n + 3) {
				parabola = append(parabola, [2]int64{x, x * x})
			}
			task.Places = points.Among([][][2]int64{parabola}, make([]int, n+1))
		}
		found := task.Run(t.Context())
		if found.Drawings == nil {
			t.Fatalf("seed %d: there is no drawing", seed)
		}
		report := Must(arrangement.Check(t.Context(), found.Drawings[0]))
		want := report.NumCrossings()
		if task.ByLoad {
			want = report.MaxCrossingsPerEdge()
		}
		if !report.Simple() || found.Score != want {
			t.Fatalf("seed %d: the score is %d for %d, and the violations are %v",
				seed, found.Score, want, report.Violations())
		}
	}
}

func TestKnownOptimaAreReached(t *testing.T) {
	quasiplanar := classdef.Quasiplanar(3).Rules()
	for _, c := range []struct {
		graph string
		points.Task
	}{
		{"K8", points.Task{Least: 19}}, {"K9", points.Task{Least: 4, ByLoad: true}},
		{"K7", points.Task{Least: 9, Rules: quasiplanar}},
	} {
		c.Graph = Must(samples.Graph(c.graph))
		c.Budget = 100_000_000
		if found := c.Run(t.Context()); found.Score != c.Least {
			t.Errorf("%s has the score %d", c.graph, found.Score)
		}
	}
}

func TestTheBudgetThatItReportsRepeatsASearch(t *testing.T) {
	enough := make(chan struct{})
	task := points.Task{Graph: Must(samples.Graph("Q4")), ByLoad: true, Budget: 7_654_321}
	for range 2 {
		first := task.Run(t.Context())
		again := task
		again.Enough = nil
		again.Budget = first.Budget
		if first.Drawings == nil || !reflect.DeepEqual(first, again.Run(t.Context())) {
			t.Errorf("the budget %d gives another result", first.Budget)
		}
		if task.Enough == nil {
			task.Enough = enough
			close(enough)
		}
	}
}

func TestAStartIsNeverMadeWorse(t *testing.T) {
	grid := Must(samples.Graph("grid9,9"))
	task := points.Task{Graph: grid, Places: points.Box(8, 8), ByLoad: true, Budget: 1, Starts: make([][]geom.Point, 1)}
	for v := range grid.Vertices {
		task.Starts[0] = append(task.Starts[0], geom.Pt(float64(v%9), float64(v/9)))
	}
	if found := task.Run(t.Context()); found.Score != 0 {
		t.Errorf("the score is %d", found.Score)
	}
}

// BenchmarkMove draws graphs of one kind, in which each vertex of a lattice is joined to some near it.
func BenchmarkMove(b *testing.B) {
	for _, side := range []int{23, 71} {
		rng := Seeded(0)
		var edges [][2]int
		for v := range side * side {
			for _, step := range [][2]int{{1, 0}, {0, 1}, {1, 1}, {2, 1}, {1, 2}, {2, 0}, {0, 2}, {2, 2}} {
				if v%side+step[0] < side && v/side+step[1] < side && (step[0]+step[1] == 1 || rng.IntN(3) == 0) {
					edges = append(edges, [2]int{v, v + step[0] + side*step[1]})
				}
			}
		}
		b.Run(fmt.Sprint(len(edges), " edges"), func(b *testing.B) {
			task := points.Task{Graph: GraphOf(edges), Places: points.Box(1e6, 1e6), ByLoad: true, Budget: 700_000_000}
			var moves int64
			for b.Loop() {
				moves += task.Run(b.Context()).Moves
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(moves), "ns/move")
		})
	}
}

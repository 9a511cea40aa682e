package embedding_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/embedding"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/samples"
)

// Each new vertex hangs on an old one, or is an ear on a side of the outer face.
func TestAnOuterplanarGraphComesOutOuterplanar(t *testing.T) {
	for seed := range Rounds(200, 5000) {
		rng := Seeded(seed)
		edges, rim, all := [][2]int{{0, 1}}, [][2]int{{0, 1}}, []int{0, 1}
		for v := 2; v < 4+seed%25; v++ {
			i := rng.IntN(len(rim))
			side := rim[i]
			edges = append(edges, [2]int{side[0], v})
			rim = append(rim, [2]int{v, side[0]})
			if rng.IntN(4) > 0 {
				edges = append(edges, [2]int{side[1], v})
				rim[i] = [2]int{side[1], v}
			}
			all = append(all, v)
		}
		m, _ := topo.Embed(GraphOf(edges), rng.Perm(len(edges)))
		guide := make([]r2.Vec, len(all))
		for v := range guide {
			guide[v] = r2.Vec{X: rng.Float64(), Y: rng.Float64()}
		}
		a, ok := embedding.Arrange(m, guide, nil, 0)
		if !ok || !a.IsSettled || !a.HasOnFace(a.Outer, all) {
			t.Fatalf("seed %d: a vertex of %v is inside", seed, edges)
		}
		if len(all)-len(edges)+len(a.Faces()) != 2 {
			t.Fatalf("seed %d: the map is no longer plane", seed)
		}
	}
}

func TestRequiredVerticesComeOutside(t *testing.T) {
	wheel := Must(samples.Graph("W6"))
	m, _ := topo.Embed(wheel, Seeded(0).Perm(len(wheel.Edges)))
	guide := make([]r2.Vec, len(wheel.Vertices))
	free, _ := embedding.Arrange(m, guide, nil, 0)
	steered, _ := embedding.Arrange(m, guide, []int{0, 3}, 0)
	if free.HasOnFace(free.Outer, []int{0}) || !steered.HasOnFace(steered.Outer, []int{0, 3}) {
		t.Error("the hub is to be outside just if that is required")
	}
	if embedding.Depth(free.Map, free.Outer) >= embedding.Depth(steered.Map, steered.Outer) {
		t.Error("a wheel is least nested with its rim outside")
	}
	if _, ok := embedding.Arrange(m, guide, nil, 7); ok {
		t.Error("there is an eighth face")
	}
}

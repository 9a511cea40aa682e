package topo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/internal/container/graph"
	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/samples"
)

func randomGraph(rng *rand.Rand, n, edges int) *geom.Drawing {
	all := samples.Convex(n)
	rng.Shuffle(len(all.Edges), reflect.Swapper(all.Edges))
	all.Edges = all.Edges[:min(edges, len(all.Edges))]
	return all
}

func allEdges(d *geom.Drawing) []int { return rand.New(rand.NewPCG(0, 0)).Perm(len(d.Edges)) }

// isPlane applies Euler's formula to each part.
func isPlane(m *topo.Map) bool {
	origin, _ := m.Nodes()
	for _, start := range slices.Clone(m.Faces()) {
		part, nodes, faces := m.Part(start), map[int]bool{}, map[topo.Half]bool{}
		for _, h := range part {
			nodes[origin[h]], faces[slices.Min(slices.Collect(m.Face(h)))] = true, true
		}
		if len(nodes)-len(part)/2+len(faces) != 2 {
			return false
		}
	}
	return true
}

func TestEmbedAgreesWithNetworkx(t *testing.T) {
	var graphs, ours []string
	for seed := range Rounds(1500, 50_000) {
		rng := Seeded(seed)
		n := 4 + rng.IntN(16)
		d, text := randomGraph(rng, n, n+rng.IntN(n)), ""
		m, planar := topo.Embed(d, allEdges(d))
		if planar && !isPlane(m) {
			t.Fatalf("%d: the embedding is not plane", seed)
		}
		for _, e := range d.Edges {
			text += fmt.Sprint(e.Source, " ", e.Target, ",")
		}
		graphs, ours = append(graphs, text), append(ours, fmt.Sprint(planar))
	}
	dir := t.TempDir()
	WriteFile(t, dir, "graphs", strings.Join(graphs, "\n"))
	theirs := Run(t, dir, Python(t, "networkx"), "-c",
		"import networkx as x\nfor l in open('graphs'): print(x.check_planarity(x.parse_edgelist(l.split(',')))[0])")
	if !slices.Equal(ours, strings.Fields(strings.ToLower(theirs))) || !slices.Contains(ours, "false") {
		t.Error("the answers differ")
	}
}

func TestMovesKeepTheMapPlaneAndItsOrdersGiveItBack(t *testing.T) {
	refused := 0
	for seed := range Rounds(200, 5000) {
		rng := Seeded(seed)
		d := randomGraph(rng, 5+rng.IntN(5), 4+rng.IntN(25))
		m := Must(topo.Of(d, Must(arrangement.Check(t.Context(), d)).Planarization()))
		toll := func(e int) topo.Toll {
			return func(crossed []int32, f int32) (float64, bool) {
				a, b := d.Edges[e], d.Edges[f]
				adjacent := a.Source == b.Source || a.Source == b.Target || a.Target == b.Source || a.Target == b.Target
				return rng.Float64(), !adjacent && !slices.Contains(crossed, f)
			}
		}
		for range 20 {
			v := rng.IntN(len(d.Vertices))
			edges := graph.Incident(d)[v]
			m.Attempt(edges, func() bool {
				m.Land(v, edges, toll, math.Inf(1), rng.Float64)
				return !slices.ContainsFunc(edges, func(e int) bool { return !m.Route(e, 2, toll(e)) })
			})
		}
		p := m.Planarization()
		if again, err := topo.Of(d, p); !isPlane(m) || err != nil || !isPlane(again) ||
			!reflect.DeepEqual(again.Planarization(), p) {
			t.Fatalf("%d: %v", seed, err)
		}
		slices.Reverse(p.Along[rng.IntN(len(p.Along))])
		if other, err := topo.Of(d, p); err != nil {
			refused++
		} else if !isPlane(other) {
			t.Fatalf("%d: orders that are not plane were taken", seed)
		}
	}
	if refused == 0 {
		t.Error("no spoilt order was refused")
	}
}

func TestEdgesThroughOnePointGetOrdersThatFit(t *testing.T) {
	for seed := range 100 {
		d, rng := samples.Octagons(1, 1), Seeded(seed)
		rng.Shuffle(len(d.Edges), reflect.Swapper(d.Edges))
		for i, e := range d.Edges {
			if rng.IntN(2) == 0 {
				d.Edges[i].Source, d.Edges[i].Target = e.Target, e.Source
			}
		}
		Must(topo.Of(d, Must(arrangement.Check(t.Context(), d)).Planarization()))
	}
}

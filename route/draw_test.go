package route_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding/native"
	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/samples"
)

func classes(names ...string) (list []class.Class) {
	for _, name := range names {
		list = append(list, Must(class.Parse(name)))
	}
	return list
}

// belongs has the reference checkers, which share no code with the product, confirm some classes.
func belongs(t *testing.T, d *geom.Drawing, list []class.Class) {
	t.Run("reference", func(t *testing.T) {
		var text strings.Builder
		Must(0, native.Encode(&text, d))
		dir, facts := t.TempDir(), map[string]any{}
		WriteFile(t, dir, "d.json", text.String())
		for _, script := range []string{"refcheck.py", "refclasses.py"} {
			Must(0, json.Unmarshal([]byte(Run(t, dir, "python3", "-B", Shared(t, script), "d.json")), &facts))
		}
		for _, c := range list {
			keys := map[string]string{"K-planar": "max_crossings_per_edge", "Q-quasiplanar": "max_pairwise_crossing"}
			fact := facts[cmp.Or(c.Key(), keys[c.Family()])]
			k, _ := c.K()
			best, isNumber := fact.(float64)
			holds, special := map[string]bool{"Q-quasiplanar": int(best) < k, "K-real-face": int(best) >= k}[c.Family()]
			if !special {
				holds = fact == true || isNumber && int(best) <= k
			}
			if !holds || facts["simple"] != true {
				t.Errorf("it is not simple and %v: %v", c, facts)
			}
		}
	})
}

func TestDrawReachesEachClass(t *testing.T) {
	t.Parallel()
	for name, graph := range map[string]string{
		"1-planar": "K4,4", "ic-planar": "K5", "nic-planar": "petersen", "strongly-fan-planar": "K3,5", "outer": "K5",
		"2-real-face": "K3,4", "outer 1-planar": "K2,3", "2-skew 2-apex": "petersen",
	} {
		goal := classes(strings.Fields(name)...)
		r, err := route.Draw(t.Context(), Must(samples.Graph(graph)), route.DrawOptions{Classes: goal})
		if err != nil {
			t.Fatalf("%s, %s: %v", graph, name, err)
		}
		belongs(t, r.Drawing, goal)
		if blots := Must(legible.Blots(t.Context(), r.Drawing, legible.Options{})); len(blots) > 0 {
			t.Errorf("%s, %s: %v", graph, name, blots)
		}
	}
}

// stacked returns a planar graph in which each vertex is put into a triangle: the last, if deep.
func stacked(seed, n int, deep bool) *geom.Drawing {
	d, rng, faces := Must(samples.Graph("K3")), Seeded(seed), [][3]int{{0, 1, 2}}
	for v := 3; v < n; v++ {
		i := rng.IntN(len(faces))
		if deep {
			i = len(faces) - 1
		}
		f := faces[i]
		faces[i] = [3]int{f[0], f[1], v}
		faces = append(faces, [3]int{f[0], f[2], v}, [3]int{f[1], f[2], v})
		d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(v)})
		for _, u := range f {
			d.Edges = append(d.Edges, geom.Edge{Source: u, Target: v})
		}
	}
	rng.Shuffle(len(d.Edges), reflect.Swapper(d.Edges))
	return d
}

func TestPlanarGraphsGetNoCrossing(t *testing.T) {
	t.Parallel()
	graphs := []*geom.Drawing{{}, Must(samples.Graph("K1")), stacked(0, Rounds(8, 150), true)}
	for seed := range Rounds(8, 200) {
		d := stacked(seed, 4+seed%20, false)
		d.Edges = d.Edges[:1+Seeded(seed).IntN(len(d.Edges))]
		graphs = append(graphs, d)
	}
	for i, d := range graphs {
		if r, err := route.Draw(t.Context(), d, route.DrawOptions{Budget: 1}); err != nil ||
			r.After.NumCrossings() > 0 {
			t.Errorf("%d: %v", i, err)
		}
	}
}

func TestAPlanarizationIsDrawnExactly(t *testing.T) {
	t.Parallel()
	for seed := range Rounds(2, 100) {
		d := samples.Random(2+seed%2, 1+seed%3, uint64(seed))
		want := Must(arrangement.Check(t.Context(), d)).Planarization()
		r := Must(route.Draw(t.Context(), d, route.DrawOptions{Planarization: want}))
		if got := Must(arrangement.Check(t.Context(), r.Drawing)).Planarization(); !topo.Same(got, want) {
			t.Errorf("%d: got %v, not %v", seed, got, want)
		}
	}
}

func TestToClassesMovesNoVertex(t *testing.T) {
	t.Parallel()
	d := samples.Convex(6)
	for _, name := range []string{
		"1-planar", "min-1-planar", "1-gap-planar", "fan-crossing-free", "adjacency-crossing", "fan-crossing",
		"3-skew", "2-apex", "planarly-connected quasiplanar",
	} {
		goal := classes(strings.Fields(name)...)
		r, err := route.ToClasses(t.Context(), d, route.ClassOptions{Classes: goal})
		if err != nil || !reflect.DeepEqual(r.Drawing.Vertices, d.Vertices) || len(r.Changes) > 9 {
			t.Fatalf("%s: %v", name, err)
		}
		belongs(t, r.Drawing, goal)
	}
	if r := Must(route.ToClasses(t.Context(), d, route.ClassOptions{Fewest: true})); r.After.NumCrossings() != 3 {
		t.Errorf("K6 has %d crossings", r.After.NumCrossings())
	}
	certain := route.ClassOptions{Classes: classes("quasiplanar"), Fewest: true, Budget: 1}
	belongs(t, Must(route.ToClasses(t.Context(), samples.Hexagons(2, 2), certain)).Drawing, certain.Classes)
}

func TestTidyKeepsItsPromises(t *testing.T) {
	t.Parallel()
	blotted, mended := 0, 0
	for seed := range Rounds(150, 6000) {
		d, opts := OnGrid(Seeded(seed), 400, true), route.TidyOptions{Pinned: []int{0}, Free: seed%7 == 0}
		d = Must(route.Repair(t.Context(), d)).Drawing
		r, err := route.Tidy(t.Context(), d, opts)
		if err != nil {
			t.Fatalf("%d: %v", seed, err)
		}
		before, after := Must(arrangement.Check(t.Context(), d)), Must(arrangement.Check(t.Context(), r.Drawing))
		if !after.CrossesLike(before) || !topo.SameAround(after.Planarization(), before.Planarization()) ||
			r.Drawing.Vertices[0] != d.Vertices[0] {
			t.Errorf("%d: more has changed than may", seed)
		}
		if len(Must(legible.Blots(t.Context(), d, legible.Options{}))) > 0 {
			blotted++
			mended += 1 - min(len(Must(legible.Blots(t.Context(), r.Drawing, legible.Options{}))), 1)
		} else if !opts.Free && !reflect.DeepEqual(r.Drawing, d) {
			t.Errorf("%d: a legible drawing has changed", seed)
		}
	}
	if blotted == 0 || mended < blotted*9/10 {
		t.Errorf("%d of %d were made legible", mended, blotted)
	}
}

func TestTidyBendsOnlyWhereItMust(t *testing.T) {
	d := Lines("1e30,0 1000000000000000000000000000100,0", "1000000000000000000000000000050,0.01")
	r := Must(route.Tidy(t.Context(), d, route.TidyOptions{}))
	if len(r.Blots) > 0 || len(r.Drawing.Edges[0].Bends) > 0 {
		t.Errorf("free: %v, %v", r.Blots, r.Drawing.Edges)
	}
	r = Must(route.Tidy(t.Context(), d, route.TidyOptions{Pinned: []int{0, 1, 2}}))
	if len(r.Blots)+len(r.Moved) > 0 {
		t.Errorf("pinned: %v, %v", r.Blots, r.Moved)
	}
}

// The search joins all vertices of an outer drawing to an apex, whose faces are no faces of the drawing.
func TestOuterDrawingsWithLargeFaces(t *testing.T) {
	t.Parallel()
	for name, edges := range map[string]string{
		"outer 4-real-face":        "01 12 23 45 56 67 04 15 26 37", // a ladder
		"outer 5-real-face":        "01 12 23 34 40 15 56 67 70 38",
		"outer 6-real-face":        "01 12 23 14 45",
		"outer 3-real-face planar": "01 12 20 34 45 53",
	} {
		d := Must(samples.Graph(fmt.Sprint("K", slices.Max([]byte(edges))-'0'+1)))
		d.Edges = nil
		for e := range strings.FieldsSeq(edges) {
			d.Edges = append(d.Edges, geom.Edge{Source: int(e[0] - '0'), Target: int(e[1] - '0')})
		}
		goal := classes(strings.Fields(name)...)
		r, err := route.Draw(t.Context(), d, route.DrawOptions{Classes: goal, Budget: 1e7})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		belongs(t, r.Drawing, goal)
	}
}

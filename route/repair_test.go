package route_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
)

// repaired repairs d and checks each promise anew.
func repaired(t *testing.T, name any, d *geom.Drawing) *Result {
	t.Helper()
	r, err := Repair(t.Context(), d)
	if err != nil {
		t.Fatalf("%v: %v", name, err)
	}
	before, after := Must(arrangement.Check(t.Context(), d)), Must(arrangement.Check(t.Context(), r.Drawing))
	if !after.Simple() {
		t.Fatalf("%v: the result has %v", name, after.Kinds())
	}
	if !slices.Contains(before.Kinds(), arrangement.Overlap) &&
		!slices.Contains(before.Kinds(), arrangement.EdgeThroughVertex) {
		if k := before.MaxCrossingsPerEdge(); after.NumCrossings() > before.NumCrossings() ||
			k <= 3 && after.MaxCrossingsPerEdge() > k {
			t.Errorf("%v: %d crossings and k = %d became %d and %d",
				name, before.NumCrossings(), k, after.NumCrossings(), after.MaxCrossingsPerEdge())
		}
	}
	onlyChanges(t, name, r)
	faulty := map[int]bool{}
	for _, v := range before.Violations() {
		for _, e := range v.Edges {
			faulty[e] = true
		}
	}
	for _, c := range r.Changes {
		if !faulty[c.Edge] {
			t.Errorf("%v: edge %d changed, but had no part in a violation", name, c.Edge)
		}
	}
	return r
}

// onlyChanges checks that a result differs from its input just in the bends of the edges that it lists.
func onlyChanges(t *testing.T, name any, r *Result) {
	t.Helper()
	if !slices.Equal(r.Input.Vertices, r.Drawing.Vertices) {
		t.Errorf("%v: a vertex changed", name)
	}
	for e, old := range r.Input.Edges {
		now, listed := r.Drawing.Edges[e], slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Edge == e })
		if now.Source != old.Source || now.Target != old.Target || !listed && !slices.Equal(now.Bends, old.Bends) {
			t.Errorf("%v: edge %d changed unannounced", name, e)
		}
	}
}

func TestRepairOnTinyGrids(t *testing.T) {
	t.Parallel()
	for seed := range Rounds(300, 10_000) {
		repaired(t, seed, OnGrid(Seeded(seed), 3+seed%5, true))
	}
}

func TestRepairCases(t *testing.T) {
	for name, c := range map[string]struct {
		lines     []string
		crossings int
		why       []Reason
	}{
		"a loop is cut":             {[]string{"0,0 6,0 4,2 4,-2"}, 0, []Reason{Cut}},
		"a double crossing":         {[]string{"0,0 9,0", "1,1 4,-2 8,1"}, 0, []Reason{Swapped, Swapped}},
		"an adjacent crossing":      {[]string{"0,0 9,0", "0,0 3,2 6,-2"}, 0, []Reason{Swapped, Swapped}},
		"a touch":                   {[]string{"0,0 8,0", "1,3 4,0 7,3"}, 0, []Reason{Separated}},
		"an overlap from one side":  {[]string{"0,0 9,0", "1,-3 3,0 6,0 8,-3"}, 0, []Reason{Separated}},
		"an overlap across":         {[]string{"0,0 9,0", "1,-3 3,0 6,0 8,3"}, 1, []Reason{Separated}},
		"off a vertex, on the left": {[]string{"0,0 8,0", "4,0 4,-3", "4,0 6,-3", "4,0 4,3"}, 1, []Reason{Separated}},
		"and on the right":          {[]string{"0,0 8,0", "4,0 4,3", "4,0 6,3", "4,0 4,-3"}, 1, []Reason{Separated}},
		"simple already":            {[]string{"0,0 2,2", "0,2 2,0"}, 1, nil},
	} {
		r := repaired(t, name, Lines(c.lines...))
		var why []Reason
		for _, change := range r.Changes {
			why = append(why, change.Why)
		}
		if r.After.NumCrossings() != c.crossings || !slices.Equal(why, c.why) {
			t.Errorf("%s: %d crossings and changes %v", name, r.After.NumCrossings(), why)
		}
	}
}

func TestRepairRefusesWhatCurvesCannotMend(t *testing.T) {
	d := Lines("0,0 1,1 2,0 0,0", "0,0 5,5", "5,5 0,5 0,0", "0,0 7,0")
	var refusal *InputError
	if _, err := Repair(t.Context(), d); !errors.As(err, &refusal) || len(refusal.Violations) != 2 {
		t.Fatalf("got %v", err)
	}
	rest, dropped := DropLoopsAndRepeats(d)
	repaired(t, "rest", rest)
	if !slices.Equal(dropped, []int{0, 2}) || len(rest.Edges) != 2 {
		t.Errorf("dropped %v", dropped)
	}
}

// wandering returns a k-planar drawing, grown edge by edge, whose only faults are
// double and adjacent crossings.
func wandering(rng *rand.Rand, k int) *geom.Drawing {
	point := func() geom.Point { return geom.Pt(float64(rng.IntN(1000)), float64(rng.IntN(1000))) }
	d := &geom.Drawing{}
	for v := range 5 + rng.IntN(8) {
		d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(v), At: point()})
	}
	var kinds []arrangement.Kind
	most := 0
	for range 100 {
		next, edge := d.Clone(), geom.Edge{Source: rng.IntN(len(d.Vertices)), Target: rng.IntN(len(d.Vertices))}
		from, to, bends := vec.Of(d.Vertices[edge.Source].At), vec.Of(d.Vertices[edge.Target].At), rng.IntN(4)
		for i := range bends {
			aside := r2.Scale(rng.Float64()-0.5, vec.Left(r2.Sub(to, from)))
			edge.Bends = append(edge.Bends,
				vec.Point(vec.Rounded(r2.Add(vec.Lerp(from, to, float64(i+1)/float64(bends+1)), aside), 0)))
		}
		next.Edges = append(next.Edges, edge)
		r := Must(arrangement.Check(context.Background(), next))
		if r.MaxCrossingsPerEdge() <= k && !slices.ContainsFunc(r.Kinds(), func(kind arrangement.Kind) bool {
			return kind != arrangement.AdjacentCrossing && kind != arrangement.MultipleCrossing
		}) {
			d, kinds, most = next, r.Kinds(), r.MaxCrossingsPerEdge()
		}
	}
	if len(kinds) < 2 || most < k {
		return wandering(rng, k)
	}
	return d
}

// With Reroute this is the paper's corollary, for drawings that are not simple.
func TestRepairKeepsK(t *testing.T) {
	t.Parallel()
	for seed := range Rounds(50, 5000) {
		k := 2 + seed%2
		r := repaired(t, seed, wandering(Seeded(seed), k))
		keepsPromises(t, seed, Must(Reroute(t.Context(), r.Drawing, Options{K: k})))
	}
}

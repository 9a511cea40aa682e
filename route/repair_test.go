package route_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
)

// repaired repairs d and checks each promise anew. It returns how many edges
// changed that had no part in a violation.
func repaired(t *testing.T, name any, d *geom.Drawing) (r *Result, spoiled int) {
	t.Helper()
	r, err := Repair(t.Context(), d)
	if err != nil {
		t.Fatalf("%v: %v", name, err)
	}
	before, after := Must(arrangement.Check(t.Context(), d)), Must(arrangement.Check(t.Context(), r.Drawing))
	if !after.Simple() {
		t.Fatalf("%v: the result has %v", name, after.Kinds())
	}
	if !slices.Contains(before.Kinds(), arrangement.Overlap) && !slices.Contains(before.Kinds(), arrangement.EdgeThroughVertex) {
		if k := before.MaxCrossingsPerEdge(); after.NumCrossings() > before.NumCrossings() || k <= 3 && after.MaxCrossingsPerEdge() > k {
			t.Errorf("%v: %d crossings and k = %d became %d and %d", name, before.NumCrossings(), k, after.NumCrossings(), after.MaxCrossingsPerEdge())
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
			spoiled++
		}
	}
	return r, spoiled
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
	rounds, spoiled := Rounds(300, 10_000), 0
	for seed := range rounds {
		if _, n := repaired(t, seed, OnGrid(Seeded(seed), 3+seed%5, true)); n > 0 {
			spoiled++
		}
	}
	t.Logf("%d of %d repairs changed an edge without a violation", spoiled, rounds)
	if spoiled*200 > rounds {
		t.Errorf("%d of %d repairs changed an edge without a violation", spoiled, rounds)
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
		r, _ := repaired(t, name, Lines(c.lines...))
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
	if repaired(t, "rest", rest); !slices.Equal(dropped, []int{0, 2}) || len(rest.Edges) != 2 {
		t.Errorf("dropped %v", dropped)
	}
}

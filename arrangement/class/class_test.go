package class_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/samples"
)

func Example() {
	survey, _ := class.New(context.Background(), samples.Convex(5), class.Options{})
	for _, name := range []string{"fan-crossing", "1-gap-planar", "min-1-planar"} {
		c, _ := class.Parse(name)
		answer, _ := survey.Test(c)
		fmt.Printf("%v %v: %q\n", c, answer.Holds, answer.Why)
	}
	// Output:
	// fan-crossing true: ""
	// 1-gap-planar true: "a gap at each crossing makes at most 1 on an edge"
	// min-1-planar false: "0–2 and 1–3 cross, and each has at least 2 crossings"
}

// random grows a simple drawing on a small grid, where edges cross at bends and in common points.
// Most keep to a class, since at random nearly none would hold.
func random(t *testing.T, seed int) *geom.Drawing {
	rng := Seeded(seed)
	size, mostBends := 4+rng.IntN(12), rng.IntN(5)
	keep := Must(class.Parse([]string{"9-planar", "1-planar", "adjacency-crossing", "weakly-fan-planar"}[seed%4]))
	d := OnGrid(rng, size, true)
	d.Edges = nil
	if seed%16 == 3 { // Two edges go round the ends of a third.
		d = Lines("2,4 8,4", "5,0 0,3 1,7 4,6 4,3", "6,2 6,4 7,7 10,4 5,0")
	}
	for range 10 + rng.IntN(60) {
		edge := geom.Edge{Source: rng.IntN(len(d.Vertices)), Target: rng.IntN(len(d.Vertices))}
		for range rng.IntN(mostBends + 1) {
			edge.Bends = append(edge.Bends, geom.Pt(float64(rng.IntN(size+4)-2), float64(rng.IntN(size+4)-2)))
		}
		d.Edges = append(d.Edges, edge)
		if s, err := class.New(t.Context(), d, class.Options{}); err != nil || !Must(s.Test(keep)).Holds {
			d.Edges = d.Edges[:len(d.Edges)-1]
		}
	}
	return d
}

// table has the answers by their keys, as the reference prints them.
func table(t *testing.T, d *geom.Drawing) map[string]any {
	all := map[string]any{}
	for _, a := range Must(Must(class.New(t.Context(), d, class.Options{})).All()) {
		key := cmp.Or(a.Class.Key(), a.Class.Family())
		all[key] = a.Holds
		if k, isNumber := a.Class.K(); isNumber && a.Decided {
			all[key] = float64(k)
		}
	}
	return all
}

func agree(t *testing.T, name any, got, want map[string]any) {
	t.Helper()
	for key, value := range want {
		if got[key] != value {
			t.Errorf("%v: %s is %v, not %v", name, key, got[key], value)
		}
	}
}

func TestCorpus(t *testing.T) {
	t.Parallel()
	cases := Corpus(t, "classes")
	t.Run("own", func(t *testing.T) { testCases(t, cases) })
	t.Run("published", func(t *testing.T) {
		published := Corpus(t, "gd/../classes")
		testCases(t, published[len(cases):])
	})
}

func testCases(t *testing.T, cases []Case) {
	for _, c := range cases {
		d := Must(auto.Decode(bytes.NewReader(Must(os.ReadFile(c.Path))), c.Path, encoding.Options{})).Drawing
		if want, isSimple := c.Want["classes"].(map[string]any); isSimple {
			agree(t, c.Path, table(t, d), want)
		} else if _, err := class.New(t.Context(), d, class.Options{}); !errors.Is(err, class.ErrNotSimple) {
			t.Errorf("%s: %v", c.Path, err)
		}
	}
}

func TestRandomDrawingsAgreeWithTheReference(t *testing.T) {
	t.Parallel()
	shared, dir, rounds := filepath.Dir(Shared(t, "refcheck.py")), t.TempDir(), Rounds(600, 20_000)
	var tables []map[string]any
	for seed := range rounds {
		var text strings.Builder
		d := random(t, seed)
		Must(0, native.Encode(&text, d))
		WriteFile(t, dir, strconv.Itoa(seed), text.String())
		tables = append(tables, table(t, d))
	}
	script := "import sys, json; sys.path.insert(0, sys.argv[1]); import refcheck, refclasses\n" +
		"for i in range(int(sys.argv[2])): print(json.dumps(refclasses.classes(*refcheck.load(str(i)))))"
	lines := strings.Split(Run(t, dir, "python3", "-B", "-c", script, shared, strconv.Itoa(rounds)), "\n")
	seen := map[string]bool{}
	for seed, got := range tables {
		var want map[string]any
		Must(0, json.Unmarshal([]byte(lines[seed]), &want))
		agree(t, seed, got, want)
		seen[fmt.Sprint(want["adjacency_crossing"], want["weakly_fan_planar"], want["strongly_fan_planar"])] = true
	}
	if len(seen) != 4 {
		t.Errorf("the drawings do not tell the fan classes apart: %v", seen)
	}
}

func TestInclusionsAndSymmetries(t *testing.T) {
	t.Parallel()
	for seed := range Rounds(600, 20_000) {
		d, rng := random(t, seed), Seeded(seed)
		got := table(t, d)
		k, gaps, q := got["K-planar"].(float64), got["gap_k"].(float64), got["Q-quasiplanar"].(float64)
		if gaps > math.Ceil(k/2) || q > 2*gaps+2 || got["weakly_fan_planar"] == true && q > 3 {
			t.Errorf("%d: %v", seed, got)
		}
		scale, shift := Must(geom.ParseNum("3/7")), geom.Float(1e15)
		other := d.Map(func(p geom.Point) geom.Point {
			return geom.Point{X: p.X.Mul(scale).Neg().Add(shift), Y: p.Y.Mul(scale)}
		})
		slices.Reverse(other.Vertices)
		rng.Shuffle(len(other.Edges), reflect.Swapper(other.Edges))
		for i := range other.Edges {
			e := &other.Edges[i]
			e.Source, e.Target = len(d.Vertices)-1-e.Source, len(d.Vertices)-1-e.Target
			if rng.IntN(2) == 0 {
				e.Source, e.Target = e.Target, e.Source
				slices.Reverse(e.Bends)
			}
		}
		agree(t, seed, table(t, other), got)
	}
}

func TestNames(t *testing.T) {
	for _, name := range class.Names() {
		name = strings.NewReplacer("K", "2", "Q", "4").Replace(name)
		if c, err := class.Parse(strings.ToUpper(name)); err != nil || !strings.HasSuffix(c.String(), name) {
			t.Errorf("%s: %v, %v", name, c, err)
		}
	}
	for _, name := range []string{"", "fan", "K-planar", "-1-planar", "1-quasiplanar", "2-rac", "1.5-planar"} {
		if c, err := class.Parse(name); err == nil {
			t.Errorf("%q is taken for %v", name, c)
		}
	}
}

func TestRightAnglesAreExactUnlessAToleranceIsGiven(t *testing.T) {
	rac := Must(class.Parse("rac"))
	for _, c := range []struct {
		line      string
		tolerance float64
		want      bool
	}{
		{"0,-1 0,1", 0, true}, {"0,-1 0,0 0,1", 0, true}, {"0,-1 1e-30,1", 0, false}, {"0,-1 1e-30,1", 1e-9, true},
		{"-0.1,-1 0.1,1", 5.7, false}, {"-0.1,-1 0.1,1", 5.8, true},
		{"0,-1 0,0 1,1", 44, false}, {"0,-1 0,0 1,1", 46, true},
	} {
		s := Must(class.New(t.Context(), Lines("-2,0 2,0", c.line), class.Options{Tolerance: c.tolerance}))
		if Must(s.Test(rac)).Holds != c.want {
			t.Errorf("%v", c)
		}
	}
	s := Must(class.New(t.Context(), Lines("-2,0 2,0", "0,-2 0,-1 0,0 1,1 1,5"), class.Options{}))
	if angle, _ := s.LeastAngle(); math.Abs(angle-45) > 1e-9 || s.MostBends() != 2 {
		t.Errorf("%v°, %d bends", angle, s.MostBends())
	}
}

func TestSearchesSayWhenTheBudgetRunsOut(t *testing.T) {
	s := Must(class.New(t.Context(), samples.Convex(14), class.Options{Budget: 1000}))
	if a := Must(s.Best("K-skew")); a.Decided || a.Holds || !strings.Contains(a.Why, "budget") {
		t.Errorf("%+v", a)
	}
	if a := Must(s.Test(Must(class.Parse("3-skew")))); !a.Decided || a.Holds {
		t.Errorf("%+v", a)
	}
}

func TestEachClassCanBeHadWithoutParsing(t *testing.T) {
	var families []string
	for _, c := range []class.Class{
		class.KPlanar(2), class.Quasiplanar(4), class.ICPlanar(), class.NICPlanar(), class.MinKPlanar(1),
		class.GapPlanar(3), class.FanCrossingFree(), class.AdjacencyCrossing(), class.FanCrossing(),
		class.WeaklyFanPlanar(), class.StronglyFanPlanar(), class.PlanarlyConnected(), class.RAC(), class.XMonotone(),
		class.Outer(), class.RealFace(2), class.Skew(1), class.Apex(5),
	} {
		families = append(families, c.Family())
		if Must(class.Parse(c.String())) != c {
			t.Errorf("%v is not what its name gives", c)
		}
	}
	if !slices.Equal(families, class.Names()[2:]) || class.Planar() != (class.Class{}) {
		t.Errorf("got %v", families)
	}
	survey := Must(class.New(t.Context(), samples.Convex(4), class.Options{}))
	for _, c := range []class.Class{class.KPlanar(-1), class.Quasiplanar(1)} {
		if _, err := survey.Test(c); err == nil {
			t.Errorf("%v is taken for a class", c)
		}
	}
}

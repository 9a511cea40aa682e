package arrangement

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func gridDrawing(seed int) *geom.Drawing {
	sizes := []int{2, 3, 3, 4, 4, 5, 6, 8, 40}
	return OnGrid(Seeded(seed), sizes[seed%len(sizes)], false)
}

func TestSweepAgreesWithBruteForce(t *testing.T) {
	seen := map[Kind]int{}
	for seed := range Rounds(5000, 100_000) {
		d := gridDrawing(seed)
		want, r := bruteForce(d), Must(check(t.Context(), d, false))
		crossed := map[[2]int]int{}
		for c := range r.Crossings {
			crossed[c.Edges]++
		}
		if !maps.Equal(crossed, want.crossed) || !slices.Equal(r.Kinds(), slices.Sorted(maps.Keys(want.kinds))) {
			t.Fatalf("seed %d: got %v %v, want %v", seed, crossed, r.Kinds(), want)
		}
		set, exact, _ := r.MaxPairwise(t.Context(), 0)
		if size := want.largestClique(nil, 0, len(d.Edges)); len(set) != size || !exact {
			t.Fatalf("seed %d: %v cross pairwise, want %d edges", seed, set, size)
		}
		for i, f := range set {
			if slices.ContainsFunc(set[:i], func(e int) bool { return crossed[[2]int{e, f}] == 0 }) {
				t.Fatalf("seed %d: %v do not cross pairwise", seed, set)
			}
		}
		plane := Must(Build(t.Context(), d))
		if err := plane.Validate(); err != nil || plane.NumNodes() != want.nodes {
			t.Fatalf("seed %d: %v; %d nodes, want %d", seed, err, plane.NumNodes(), want.nodes)
		}
		for _, kind := range r.Kinds() {
			seen[kind]++
		}
	}
	if len(seen) != 9 {
		t.Errorf("the drawings reached only %v", seen)
	}
}

func TestBoxesAgreeWithSweep(t *testing.T) {
	answered := 0
	for seed := range Rounds(3000, 100_000) {
		d := OnGrid(Seeded(seed), []int{4, 12, 100, 1000}[seed%4], false)
		if _, touching, ok := Must(newSegments(d)).crossingsByBoxes(t.Context(), 1000); ok && touching != nil {
			answered++
		}
		text := func(tryBoxes bool) string {
			r := Must(check(t.Context(), d, tryBoxes))
			return fmt.Sprint(r.Violations(), slices.Collect(r.Crossings))
		}
		if got, want := text(true), text(false); got != want {
			t.Fatalf("seed %d:\nboxes %s\nsweep %s", seed, got, want)
		}
	}
	if answered < 500 {
		t.Errorf("the boxes answered only %d times", answered)
	}
}

func TestAnswersAreInvariant(t *testing.T) {
	affine := func(scale, shift string) func(geom.Point) geom.Point {
		s, by := Must(geom.ParseNum(scale)), Must(geom.ParseNum(shift))
		return func(p geom.Point) geom.Point { return geom.Point{X: p.X.Mul(s).Add(by), Y: p.Y.Mul(s).Sub(by)} }
	}
	moves := []func(geom.Point) geom.Point{
		func(p geom.Point) geom.Point { return geom.Point{X: p.X.Neg(), Y: p.Y} },
		func(p geom.Point) geom.Point { return geom.Point{X: p.Y.Neg(), Y: p.X} },
		affine("0.1", "0.7"), affine("1/3", "2/7"), affine("1e-9", "1e12"), affine("26000000", "-3"),
		affine("1", "9007199254740990"), affine("1e-170", "0"), affine("1e200", "0"), affine("1e400", "1"),
	}
	summary := func(d *geom.Drawing) string {
		r, plane := Must(Check(t.Context(), d)), Must(Build(t.Context(), d))
		set, _, _ := r.MaxPairwise(t.Context(), 0)
		return fmt.Sprint(r.NumCrossings(), r.MaxCrossingsPerEdge(), len(set), r.Kinds(),
			plane.NumNodes(), plane.NumSegments(), plane.NumFaces(), plane.Validate())
	}
	for seed := range Rounds(1000, 100_000) {
		d, rng := gridDrawing(seed), Seeded(-seed)
		other := d.Map(moves[seed%len(moves)])
		rng.Shuffle(len(other.Edges), func(i, j int) {
			other.Edges[i], other.Edges[j] = other.Edges[j], other.Edges[i]
		})
		for i := range other.Edges {
			if e := &other.Edges[i]; rng.IntN(2) == 0 {
				e.Source, e.Target = e.Target, e.Source
				slices.Reverse(e.Bends)
			}
		}
		if got, want := summary(other), summary(d); got != want {
			t.Fatalf("seed %d: got %s, want %s", seed, got, want)
		}
	}
}

func TestValidateFindsDamage(t *testing.T) {
	damages := map[string]func(p *DCEL){
		"link":   func(p *DCEL) { p.next[0] = p.next[2] },
		"face":   func(p *DCEL) { p.face[0] = OuterFace },
		"order":  func(p *DCEL) { p.nodes[0], p.nodes[1] = p.nodes[1], p.nodes[0] },
		"euler":  func(p *DCEL) { p.outer = p.outer[:1] },
		"island": func(p *DCEL) { p.segs.points[3].Y = geom.Int(20) },
	}
	for name, damage := range damages {
		p := Must(Build(t.Context(), Lines("0,0 9,0", "9,0 0,9", "0,9 0,0", "2,2")))
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		damage(p)
		if p.Validate() == nil {
			t.Errorf("damage %q went unnoticed", name)
		}
	}
}

package route_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
	"github.com/kqdraw/kqdraw/samples"
)

func sample(name string) samples.Sample {
	s, _ := samples.Get(name)
	return s
}

// keepsPromises checks a result against the contract, from its coordinates alone.
func keepsPromises(t *testing.T, name any, r *Result) {
	t.Helper()
	report := Must(arrangement.Check(t.Context(), r.Drawing))
	if set := Must(report.Pairwise(t.Context(), r.K+1, 0)); set != nil || !report.Simple() {
		t.Errorf("%v: the result has %v, and %v cross pairwise", name, report.Kinds(), set)
	}
	onlyChanges(t, name, r)
	for _, c := range r.Changes {
		if slices.ContainsFunc(r.Drawing.Edges[c.Edge].Bends, func(p geom.Point) bool {
			return !p.X.IsDecimal() || !p.Y.IsDecimal()
		}) {
			t.Errorf("%v: edge %d has a bend that is no decimal", name, c.Edge)
		}
	}
}

// reached counts the cases of the proof that a run has come through.
type reached struct {
	sync.Mutex
	counts map[string]int
}

func (c *reached) add(what string, n int) {
	c.Lock()
	defer c.Unlock()
	c.counts[what] += n
}

func (c *reached) note(r *Result) {
	c.add("bundles", len(r.Bundles))
	c.add("smoothing steps", r.Smoothed)
	for _, change := range r.Changes {
		c.add("edges "+string(change.Why), 1)
	}
	if r.Plan == nil {
		return
	}
	moves := r.Plan.Moves()
	c.add("two homes", moves.TwoHomes)
	for _, cycle := range r.Plan.ConflictGraph().Cycles {
		c.add(fmt.Sprintf("%d-cycles", len(cycle.Gons)), 1)
	}
	for _, b := range r.Bundles {
		alone := &geom.Drawing{Vertices: r.Input.Vertices}
		for _, e := range b.Edges {
			alone.Edges = append(alone.Edges, r.Input.Edges[e])
		}
		if plane := Must(arrangement.Build(context.Background(), alone)); !b.Tangled &&
			plane.Face(plane.Walk(0)[0]) != arrangement.OuterFace {
			c.add("bounded faces", 1)
		}
	}
}

// randomPins picks hooks round vertices that bundles share, where there are any.
func randomPins(seed int, r *Result) (pins []Pin) {
	rng, uses := Seeded(seed), map[int]int{}
	for _, gon := range r.Plan.Gons {
		for _, v := range gon.Vertices {
			uses[v]++
		}
	}
	taken := map[int]bool{}
	for _, gon := range r.Plan.Gons {
		corners := rng.Perm(len(gon.Vertices))
		i := slices.IndexFunc(corners, func(c int) bool { return uses[gon.Vertex(c)] > 1 && !taken[gon.Vertex(c)] })
		if step := 2*rng.IntN(2) - 1; i >= 0 && rng.IntN(5) > 0 {
			taken[gon.Vertex(corners[i])] = true
			pins = append(pins, Pin{
				gon.Vertex(corners[i] + step), gon.Vertex(corners[i] - step*r.K), gon.Vertex(corners[i]),
			})
		}
	}
	return pins
}

// mutualPins hooks two edges around each other's far end, if any two allow it. It
// prefers ends that an edge joins, which then has two homes.
func mutualPins(r *Result) (pins []Pin) {
	byHook := map[[2]int]Pin{}
	for _, gon := range r.Plan.Gons {
		for i, w := range gon.Vertices {
			for _, step := range []int{1, -1} {
				pin := Pin{gon.Vertex(i + step), gon.Vertex(i - step*r.K), w}
				if other, ok := byHook[[2]int{w, pin.V}]; ok && gon.Vertex(gon.Corner(other.V)+r.K+1) != other.U {
					pins = []Pin{pin, other}
					if slices.ContainsFunc(r.Plan.Edges, func(e plan.Edge) bool {
						return e.Ends == [2]int{w, pin.V} || e.Ends == [2]int{pin.V, w}
					}) {
						return pins
					}
				}
				byHook[[2]int{pin.V, w}] = pin
			}
		}
	}
	return pins
}

// Every drawing is rerouted freely, and about every other one also with pins,
// without which a smooth f leaves no edge two homes.
func TestRandomDrawings(t *testing.T) {
	seen := reached{counts: map[string]int{}}
	parallel.Each(Rounds(130, 20_000), parallel.Workers(), func(_, seed int) bool {
		k := []int{2, 3, 2, 4, 2, 5, 3, 6, 2, 7, 3, 8, 2}[seed%13]
		d := samples.Random(k, 1+seed%(14/k+1), uint64(seed))
		r, err := Reroute(t.Context(), d, Options{K: k})
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			return true
		}
		keepsPromises(t, seed, r)
		seen.note(r)
		if r.Plan == nil {
			return true
		}
		pins := mutualPins(r)
		if seed%2 == 0 {
			pins = randomPins(seed, r)
		} else if pins == nil {
			return true
		}
		pinned, err := Reroute(t.Context(), d, Options{K: k, Pins: pins})
		if _, refused := errors.AsType[*InputError](err); refused {
			seen.add("pins refused", 1)
			return true
		} else if err != nil {
			t.Errorf("seed %d with pins: %v", seed, err)
			return true
		}
		keepsPromises(t, seed, pinned)
		seen.add("pins obeyed", 1)
		seen.add("two homes", pinned.Plan.Moves().TwoHomes)
		seen.add("last repairs", len(pinned.Plan.Moves().Repairs))
		for _, pin := range pins {
			if !slices.ContainsFunc(pinned.Bundles, func(b Bundle) bool { return b.F == pin.W }) {
				t.Errorf("seed %d: the pin %v was not obeyed", seed, pin)
			}
		}
		return true
	})
	for _, what := range slices.Sorted(maps.Keys(seen.counts)) {
		t.Logf("%7d %s", seen.counts[what], what)
	}
	wanted := []string{"edges untangled", "bounded faces", "edges side", "edges safe",
		"smoothing steps", "2-cycles", "3-cycles", "pins obeyed", "pins refused"}
	for _, what := range append(wanted, []string{"two homes", "last repairs"}[:Rounds(0, 2)]...) {
		if seen.counts[what] == 0 {
			t.Errorf("the run reached no %s", what)
		}
	}
}

func TestPaperConfigurations(t *testing.T) {
	for name, want := range map[string]string{
		"bundle": "[critical]", "home": "[critical safe]", "tangled": "[untangled]",
		"double-crossing": "[repaired critical]", "double-crossing-direct": "[repaired critical]",
		"two-homes": "[repaired critical safe]",
		"twin":      "a twin", "whirl": "a whirl", "far-near": "a far–near double crossing",
	} {
		s := sample(name)
		r, err := Reroute(t.Context(), s.Drawing, Options{Pins: s.Pins})
		if refusal, ok := errors.AsType[*InputError](err); ok {
			if !strings.Contains(refusal.Reason, want) {
				t.Errorf("%s: %v, want %s", name, err, want)
			}
		} else if err != nil {
			t.Errorf("%s: %v", name, err)
		} else {
			keepsPromises(t, name, r)
			var why []Reason
			for _, c := range r.Changes {
				why = append(why, c.Why)
			}
			if twoHomes := name == "two-homes"; fmt.Sprint(why) != want || twoHomes && r.Plan.Moves().TwoHomes != 1 {
				t.Errorf("%s: the changes are %v, want %s", name, why, want)
			}
		}
		keepsPromises(t, name, Must(Reroute(t.Context(), s.Drawing, Options{})))
	}
}

func TestSmoothingAndTheRuleForGAreNeeded(t *testing.T) {
	nested := sample("nested")
	at := func(id string) int {
		return slices.IndexFunc(nested.Drawing.Vertices, func(v geom.Vertex) bool { return v.ID == id })
	}
	// Each of the outer bundles is hooked around the far end of the other's edge.
	nested.Pins = []Pin{
		{nested.Drawing.Edges[1].Target, at("v"), at("u")}, {nested.Drawing.Edges[3].Target, at("u"), at("v")},
	}
	for _, c := range []struct {
		samples.Sample
		smooth, sides bool
		fault         string
	}{
		{sample("twin"), true, false, "cross pairwise"},
		{sample("whirl"), true, false, "cross pairwise"},
		{sample("far-near"), false, true, "cross more than once"},
	} {
		_, err := RerouteFrom(t.Context(), c.Drawing, c.Pins, c.smooth, c.sides)
		if _, ok := errors.AsType[*InternalError](err); !ok || !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s with smoothing %t and the rule for g %t: %v, want %s", c.Name, c.smooth, c.sides, err, c.fault)
		}
		keepsPromises(t, c.Name, Must(RerouteFrom(t.Context(), c.Drawing, c.Pins, true, true)))
	}
	if r := Must(RerouteFrom(t.Context(), nested.Drawing, nested.Pins, true, true)); r.Smoothed == 0 {
		t.Error("the rough cycle of the nested sample was not smoothed")
	}
}

func TestTilings(t *testing.T) {
	for name, d := range map[string]*geom.Drawing{
		"hexagons": samples.Hexagons(6, 5), "octagons": samples.Octagons(4, 4),
	} {
		r := Must(Reroute(t.Context(), d, Options{}))
		keepsPromises(t, name, r)
		handsome(t, name, r)
		if len(r.Changes) > 2*len(r.Bundles) || len(r.Bundles) < 16 {
			t.Errorf("%s: %d changes for %d bundles", name, len(r.Changes), len(r.Bundles))
		}
		if again := Must(Reroute(t.Context(), r.Drawing, Options{K: r.K})); again.Drawing != r.Drawing {
			t.Errorf("%s: rerouting the result changed it", name)
		}
		cores := runtime.GOMAXPROCS(1)
		alone := Must(Reroute(t.Context(), d, Options{}))
		runtime.GOMAXPROCS(cores)
		if !reflect.DeepEqual(alone.Drawing, r.Drawing) {
			t.Errorf("%s: the result differs on one core", name)
		}
	}
}

// handsome checks that no changed edge crowds a vertex or has too many bends.
func handsome(t *testing.T, name any, r *Result) (closest float64, bends int) {
	t.Helper()
	gap := func(d *geom.Drawing, e int) float64 {
		least, line := math.Inf(1), vec.Line(d.Line(e))
		for v, vertex := range d.Vertices {
			if v != d.Edges[e].Source && v != d.Edges[e].Target {
				least = min(least, vec.DistToLine(vec.Of(vertex.At), line))
			}
		}
		return least
	}
	before, closest := math.Inf(1), math.Inf(1)
	for e := range r.Input.Edges {
		before = min(before, gap(r.Input, e))
	}
	for _, c := range r.Changes {
		closest = min(closest, gap(r.Drawing, c.Edge)/before)
		bends = max(bends, len(r.Drawing.Edges[c.Edge].Bends)-len(r.Input.Edges[c.Edge].Bends))
	}
	if closest < 0.2 || bends > 60 {
		t.Errorf("%v: an edge comes within %.2f of the input's least gap, and one gains %d bends", name, closest, bends)
	}
	return closest, bends
}

func TestRefusals(t *testing.T) {
	bundle := sample("bundle").Drawing
	for want, c := range map[string]struct {
		d    *geom.Drawing
		opts Options
	}{
		"not simple":            {sample("faulty").Drawing, Options{}},
		"needs k ≥ 2":           {bundle, Options{K: 1}},
		"not 2-planar":          {samples.Octagons(1, 1), Options{K: 2}},
		"does not exist":        {bundle, Options{Pins: []Pin{{0, 1, 99}}}},
		"not an edge":           {bundle, Options{Pins: []Pin{{0, 2, 1}}}},
		"next to one":           {bundle, Options{Pins: []Pin{{0, 1, 6}}}},
		"pinned twice":          {bundle, Options{Pins: []Pin{{0, 1, 2}, {0, 1, 3}}}},
		"one vertex used twice": {sample("twin").Drawing, Options{Pins: []Pin{{4, 5, 0}, {8, 9, 0}}}},
	} {
		if _, err := Reroute(t.Context(), c.d, c.opts); !errors.As(err, new(*InputError)) ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestUntangleMakesNoNewCrossing(t *testing.T) {
	count := 0
	for seed := range uint64(40) {
		r := Must(Untangle(t.Context(), samples.Random(3, 3, seed), 3))
		count += len(r.Changes)
		for e := range r.Input.Edges {
			if slices.ContainsFunc(r.After.Crossers(e), func(f int) bool {
				return !slices.Contains(r.Before.Crossers(e), f)
			}) {
				t.Errorf("seed %d: edge %d has a new crossing", seed, e)
			}
		}
		if slices.Contains(Must(r.After.Tangled(t.Context(), r.After.Bundles(3))), true) {
			t.Errorf("seed %d: a bundle is still tangled", seed)
		}
	}
	if count == 0 {
		t.Error("nothing was untangled")
	}
}

func TestCancelledWorkStops(t *testing.T) {
	for name, work := range map[string]func(context.Context) (*Result, error){
		"reroute": func(ctx context.Context) (*Result, error) {
			return Reroute(ctx, samples.Hexagons(9, 9), Options{})
		},
		"repair": func(ctx context.Context) (*Result, error) { return Repair(ctx, sample("faulty").Drawing) },
		"quasi": func(ctx context.Context) (*Result, error) {
			return Quasi(ctx, samples.Convex(10), QuasiOptions{Q: 3, Budget: math.MaxInt32 << 8})
		},
	} {
		// The work is cancelled from within, as it reports on its last stage but the check.
		ctx, cancel := context.WithCancel(t.Context())
		_, err := work(arrangement.WithProgress(ctx, func(stage string, _, _ int) {
			if stage == "shaping curves" || stage == "searching" {
				cancel()
			}
		}))
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

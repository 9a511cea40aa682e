package samples_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
	"github.com/kqdraw/kqdraw/samples"
)

// kind returns k, the bundles and the violations.
func kind(t *testing.T, d *geom.Drawing) string {
	r := Must(arrangement.Check(t.Context(), d))
	if !r.Simple() {
		return fmt.Sprint(r.Kinds())
	}
	return fmt.Sprint(r.MaxCrossingsPerEdge(), len(r.Bundles(r.MaxCrossingsPerEdge())))
}

func TestSamplesAreWhatTheySay(t *testing.T) {
	want := map[string]string{
		"hexagons-apart": "2 7", "octagons-apart": "3 6",
		"hexagons": "2 7", "octagons": "3 6", "bundle": "2 1", "tangled": "2 1", "home": "2 1",
		"two-homes": "3 2", "twin": "2 2", "whirl": "2 3",
		"ghost": "2 3", "nested": "2 4", "double-crossing": "3 2", "double-crossing-direct": "3 2",
		"far-near": "3 2", "random": "2 4", "k7": "6 0",
		"faulty": "[adjacent_crossing edge_through_vertex multiple_crossing self_intersection touch]",
	}
	for _, name := range samples.Names() {
		if s, _ := samples.Get(name); kind(t, s.Drawing) != want[name] {
			t.Errorf("%s: got %s, want %s", name, kind(t, s.Drawing), want[name])
		}
	}
	if hexagons, octagons := kind(t, samples.Hexagons(5, 3)), kind(t, samples.Octagons(2, 4)); hexagons != "2 15" ||
		octagons != "3 8" {
		t.Errorf("the tilings are %s and %s", hexagons, octagons)
	}
}

func TestGhostHasAGhost(t *testing.T) {
	s, _ := samples.Get("ghost")
	r := Must(route.Reroute(t.Context(), s.Drawing, route.Options{Pins: s.Pins}))
	if cycles := r.Plan.ConflictGraph().Cycles; !slices.ContainsFunc(cycles, func(c plan.Cycle) bool {
		return c.Ghost
	}) {
		t.Errorf("the cycles of K are %+v", cycles)
	}
}

func TestRandomGoesByItsSeed(t *testing.T) {
	if d := samples.Random(3, 4, 1); !reflect.DeepEqual(d, samples.Random(3, 4, 1)) ||
		reflect.DeepEqual(d, samples.Random(3, 4, 2)) {
		t.Error("the seed does not decide the drawing")
	}
}

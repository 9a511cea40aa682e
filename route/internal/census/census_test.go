package census_test

import (
	"maps"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/layout"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

func list(t *testing.T, q census.Question) (*census.Census, map[int]int) {
	c, counts := census.New(q), map[int]int{}
	for budget := int64(1000); !c.IsOver(); budget *= 2 { // It is cut short again and again.
		_ = c.Run(t.Context(), budget)
	}
	for _, d := range c.Drawings() {
		counts[d.Crossings]++
	}
	return c, counts
}

// The checker judges each simple drawing, with each of its faces outside.
func TestAClassHasJustTheDrawingsThatTheCheckerAccepts(t *testing.T) {
	for seed := range Rounds(3, 40) {
		rng := Seeded(seed)
		graph := GraphOf(ConnectedEdges(rng, 5+seed%2, 7-seed%2))
		all, _ := list(t, census.Question{Graph: graph})
		for _, name := range []string{
			"outer", "2-real-face", "3-real-face", "weakly-fan-planar", "strongly-fan-planar",
			"planarly-connected", "1-skew", "1-apex",
		} {
			c, want := Must(class.Parse(name)), map[int]int{}
			for _, d := range all.Drawings() {
				holds := false
				_, _ = layout.Best(t.Context(), graph, []*topo.Map{all.Map(d)},
					layout.Options{Accept: func(d *geom.Drawing) bool {
						holds = holds || Must(Must(class.New(t.Context(), d, class.Options{})).Test(c)).Holds
						return false // So it goes through all faces.
					}})
				if holds {
					want[d.Crossings]++
				}
			}
			if _, got := list(t, census.Question{Graph: graph, Rules: classdef.Class(c).Rules()}); !maps.Equal(got,
				want) {
				t.Errorf("seed %d, %s: got %v, want %v", seed, name, got, want)
			}
		}
	}
}

package decide_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
	. "github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/samples"
)

// The search finds most drawings before a prover is asked, and so hides a prover that prunes too much. These tests ask
// each prover alone, and about graphs that only just have a drawing.

func classesOf(names string) (classes []classdef.Class) {
	for name := range strings.FieldsSeq(names) {
		classes = append(classes, classdef.Class(Must(class.Parse(name))))
	}
	return classes
}

func rulesOf(names string) []classdef.Rule { return Question{Classes: classesOf(names)}.Rules() }

// verdict is what a prover has said within its steps.
type verdict string

const (
	yes  verdict = "yes"
	no   verdict = "no"
	open verdict = "open"
)

type prover func(t *testing.T, d *geom.Drawing, rules []classdef.Rule, fewer int, steps int64) verdict

func byCensus(t *testing.T, d *geom.Drawing, rules []classdef.Rule, fewer int, steps int64) verdict {
	c := census.New(census.Question{Graph: d, Rules: rules, Any: true, Fewer: fewer})
	Must(0, c.Run(t.Context(), steps))
	switch {
	case !c.IsOver():
		return open
	case len(c.Drawings()) == 0:
		return no
	}
	return yes
}

func byBranching(t *testing.T, d *geom.Drawing, rules []classdef.Rule, fewer int, steps int64) verdict {
	switch answer := branch.Solve(t.Context(), branch.Question{Graph: d, Rules: rules, Fewer: fewer}, steps); {
	case answer.IsNone:
		return no
	case answer.Map != nil:
		return yes
	}
	return open
}

// The crossing numbers of complete bipartite and tripartite graphs are known by formula. The drawings of the classes
// have those crossings, and so the fewest.
func TestEachProverFindsTheFewestCrossingsAndNoFewer(t *testing.T) {
	t.Parallel()
	both := map[string]prover{"census": byCensus, "branching": byBranching}
	dense := map[string]prover{"census": byCensus}
	for _, c := range []struct {
		graph, classes string
		fewest         int
		provers        map[string]prover
	}{
		{"K5", "", 1, both},
		{"K3,3", "", 1, both},
		{"K6", "", 3, both},
		{"K6", "1-planar", 3, both},
		{"K3,4", "", 2, both},
		{"K3,5", "1-planar", 4, both},
		{"K3,6", "1-planar", 6, both},
		{"K4,4", "1-planar", 4, both},
		{"K1,3,3", "", 3, both},
		{"petersen", "ic-planar", 2, both},
		{"K7", "2-planar", 9, dense},
		{"K7", "fan-crossing", 9, dense},
		{"K4,5", "2-planar", 8, dense},
		{"K4,6", "2-planar", 12, dense},
		{"K8", "3-planar", 18, dense},
	} {
		d := Must(samples.Graph(c.graph))
		for name, prove := range c.provers {
			// Without a bound on the crossings a prover may get lost, but must not say no.
			if prove(t, d, rulesOf(c.classes), 0, 2e7) == no {
				t.Errorf("%s %s: %s finds no drawing", c.graph, c.classes, name)
			}
			for fewer, want := range map[int]verdict{c.fewest + 1: yes, c.fewest: no} {
				if got := prove(t, d, rulesOf(c.classes), fewer, 1e9); got != want {
					t.Errorf("%s %s, fewer than %d: %s says %s", c.graph, c.classes, fewer, name, got)
				}
			}
		}
	}
}

// A census of all drawings takes none of the short cuts, so it knows the fewest crossings of each class.
func TestTheShortCutsLoseNoDrawing(t *testing.T) {
	t.Parallel()
	names := strings.Fields(`1-planar 2-planar ic-planar nic-planar min-1-planar 1-gap-planar fan-crossing-free
		fan-crossing planarly-connected 1-skew 1-apex`)
	tight := 0
	for seed := range Rounds(150, 3000) {
		rng := Seeded(seed)
		n := 6 + rng.IntN(2)
		d := GraphOf(ConnectedEdges(rng, n, 2*n+1+rng.IntN(n-1)))
		rules := rulesOf(names[seed%len(names)])
		all := census.New(census.Question{Graph: d, Rules: rules})
		Must(0, all.Run(t.Context(), 5e6))
		if !all.IsOver() || len(all.Drawings()) == 0 || all.Drawings()[0].Crossings == 0 {
			continue
		}
		tight++
		fewest := all.Drawings()[0].Crossings
		for _, prove := range []prover{byCensus, byBranching} {
			if prove(t, d, rules, fewest+1, 5e6) == no || prove(t, d, rules, fewest, 5e6) == yes {
				t.Errorf("seed %d: a prover does not find that the fewest crossings are %d", seed, fewest)
			}
		}
	}
	if tight < 40 {
		t.Errorf("only %d graphs had a drawing with crossings", tight)
	}
}

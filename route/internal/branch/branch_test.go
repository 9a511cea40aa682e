package branch_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
)

// The full list takes none of the short cuts that a search for one drawing does.
func TestTheTwoMethodsAgreeWithEachOtherAndWithTheFullList(t *testing.T) {
	names := strings.Fields(`1-planar 1-planar 2-planar ic-planar nic-planar quasiplanar min-1-planar 1-gap-planar fan-crossing-free
		fan-crossing adjacency-crossing planarly-connected 1-skew 2-skew 1-apex`)
	answers := map[bool]int{}
	for seed := range Rounds(120, 3000) {
		rng := Seeded(seed)
		n := 6 + rng.IntN(3)
		q := branch.Question{Graph: GraphOf(ConnectedEdges(rng, n, 2*n+rng.IntN(n+2))), Fewer: rng.IntN(5)}
		for range 1 + rng.IntN(2) {
			q.Rules = append(q.Rules, classdef.Class(Must(class.Parse(names[rng.IntN(len(names))]))).Rules()...)
		}
		a := branch.Solve(t.Context(), q, 1e7)
		if a.Map == nil && !a.IsNone {
			continue
		}
		answers[a.IsNone]++
		for _, any := range []bool{true, false} {
			c := census.New(census.Question{Graph: q.Graph, Rules: q.Rules, Any: any, Fewer: map[bool]int{true: q.Fewer}[any]})
			_ = c.Run(t.Context(), 1e7)
			if !c.IsOver() {
				continue
			}
			all := c.Drawings()
			if isNone := len(all) == 0 || q.Fewer > 0 && all[0].Crossings >= q.Fewer; isNone != a.IsNone {
				t.Errorf("seed %d: branching says that there is none: %t", seed, a.IsNone)
			}
		}
	}
	t.Log(answers)
	if min(answers[true], answers[false]) < 20 {
		t.Error("too few cases of one answer")
	}
}

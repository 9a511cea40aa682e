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
	names := strings.Fields(`1-planar 1-planar 2-planar ic-planar nic-planar quasiplanar min-1-planar 1-gap-planar ` +
		`fan-crossing-free
		fan-crossing adjacency-crossing planarly-connected 1-skew 2-skew 1-apex`)
	yeses, noes := 0, 0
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
		if a.IsNone {
			noes++
		} else {
			yeses++
		}
		if !censusAgrees(t, q, a) {
			t.Errorf("seed %d: branching says that there is none: %t", seed, a.IsNone)
		}
	}
	if min(yeses, noes) < 20 {
		t.Error("too few cases of one answer")
	}
}

// censusAgrees asks the census for one drawing, and for all. One that runs out of steps has no say.
func censusAgrees(t *testing.T, q branch.Question, a branch.Answer) bool {
	for _, asked := range []census.Question{
		{Graph: q.Graph, Rules: q.Rules, Any: true, Fewer: q.Fewer},
		{Graph: q.Graph, Rules: q.Rules},
	} {
		c := census.New(asked)
		_ = c.Run(t.Context(), 1e7)
		if !c.IsOver() {
			continue
		}
		all := c.Drawings()
		if isNone := len(all) == 0 || q.Fewer > 0 && all[0].Crossings >= q.Fewer; isNone != a.IsNone {
			return false
		}
	}
	return true
}

package branch_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/classdef"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/proof"
	"github.com/kqdraw/kqdraw/samples"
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

// The verifier shares no code with branching. It notices a case that is skipped even where the answer stays right.
func TestEachTraceVerifiesAndAgreesWithTheAnswer(t *testing.T) {
	noes := 0
	for seed := range Rounds(60, 2000) {
		rng := Seeded(seed)
		n := 7 + rng.IntN(6)
		q := branch.Question{
			Graph: GraphOf(ConnectedEdges(rng, n, min(2*n+6+rng.IntN(4), 3*n-1))), Fewer: 3 + rng.IntN(4),
		}
		answer, part := branch.Trace(t.Context(), q, 2e7)
		plain := branch.Solve(t.Context(), q, 2e7)
		if answer.IsNone && plain.Map != nil || answer.Map != nil && plain.IsNone ||
			answer.Map != nil && max(answer.AtLeast, plain.AtLeast) > answer.Map.Crossings() {
			t.Errorf("seed %d: %+v contradicts %+v", seed, answer, plain)
		}
		if answer.IsNone {
			noes++
			if err := verify(t, q, part); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		}
	}
	if noes < 10 {
		t.Errorf("only %d traces were verified", noes)
	}
}

// Without a bound on the crossings the cases go deep, and many children have an edge that is crossed already.
func TestATraceWithDeepCasesVerifies(t *testing.T) {
	for graph, name := range map[string]string{"K6": "1-skew", "K3,4": "1-skew"} {
		q := branch.Question{Graph: Must(samples.Graph(graph)), Rules: classdef.Class(Must(class.Parse(name))).Rules()}
		answer, part := branch.Trace(t.Context(), q, 1e9)
		if err := verify(t, q, part, name); !answer.IsNone || err != nil {
			t.Errorf("%s: got %+v and %v", graph, answer, err)
		}
	}
}

func verify(t *testing.T, q branch.Question, part proof.Part, classes ...string) error {
	if q.Fewer > 0 {
		part.AtLeast = &q.Fewer
	}
	p := proof.Proof{Version: proof.Version, AtLeast: part.AtLeast, Classes: classes}
	for _, e := range q.Graph.Edges {
		ends := [2]proof.Name{proof.Name(q.Graph.Vertices[e.Source].ID), proof.Name(q.Graph.Vertices[e.Target].ID)}
		p.Edges = append(p.Edges, ends)
		part.Paths = append(part.Paths, ends[:])
	}
	p.Parts = []proof.Part{part}
	_, err := proof.Verify(t.Context(), &p)
	return err
}

package branch

import (
	"context"

	"github.com/kqdraw/kqdraw/route/proof"
)

// Trace is [Solve] that also returns the argument, if it finds that there is no drawing: the cases, and the symmetries
// that they use. It uses no lemma but those of package proof.
func Trace(ctx context.Context, q Question, budget int64) (Answer, proof.Part) {
	s := newSolver(ctx, q, budget)
	s.cases = []proof.Case{}
	s.useSymmetry(q, maxSymmetryWork)
	answer := s.solve()
	part := proof.Part{Cases: s.cases}
	for i := 0; s.symmetry != nil && i < len(s.symmetry.kept); i++ {
		images := map[proof.Name]proof.Name{}
		for v, w := range s.symmetry.kept[i] {
			images[proof.Name(q.Graph.Vertices[v].ID)] = proof.Name(q.Graph.Vertices[w].ID)
		}
		part.Symmetries = append(part.Symmetries, images)
	}
	return answer, part
}

// restsOn notes in the trace, if there is one, which subdivisions say what the children of a case must be.
func (c *openCase) restsOn(subdivisions []subdivision, weights []int) {
	if c.cases == nil {
		return
	}
	traced := &c.cases[c.number]
	for _, k := range subdivisions {
		traced.Subdivisions = append(traced.Subdivisions, k.pieces())
	}
	if len(weights) > 1 {
		traced.Weights = weights
	}
}

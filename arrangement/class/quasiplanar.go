package class

import (
	"github.com/kqdraw/kqdraw/arrangement"
)

// A drawing is Q-quasiplanar if no Q edges cross pairwise (Agarwal et al., "Quasi-planar graphs
// have a linear number of edges", 1997).
var quasiplanar = family{name: "Q-quasiplanar", leastK: 2, find: findQuasiplanar, bound: arrangement.QuasiplanarBound}

func findQuasiplanar(s *Survey, q int) Answer {
	var edges []int
	var decided bool
	if q == best {
		edges, decided, _ = s.report.MaxPairwise(s.ctx, s.opts.Budget) // The caller asks the context.
	} else {
		found, err := s.report.Pairwise(s.ctx, q, s.opts.Budget)
		edges, decided = found, err == nil
	}
	answer := Answer{Decided: decided}
	if len(edges) > 1 {
		answer.Witness = s.fails(s.edgeNames(edges...)+" cross pairwise", edges...).Witness
	}
	answer.Class.k, answer.Holds = max(len(edges)+1, 2), decided && (q == best || edges == nil)
	return answer
}

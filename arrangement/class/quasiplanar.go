package class

func findQuasiplanar(s *Survey, q int) Answer {
	var edges []int
	var decided bool
	if q == best {
		edges, decided, _ = s.report.MaxPairwise(s.ctx, s.opts.Budget) // The caller asks the context.
	} else {
		found, err := s.report.Pairwise(s.ctx, q, s.opts.Budget)
		edges = found
		decided = err == nil
	}
	answer := Answer{Decided: decided}
	if len(edges) > 1 {
		answer.Witness = s.fails(s.edgeNames(edges...)+" cross pairwise", edges...).Witness
	}
	answer.Class = withK(max(len(edges)+1, 2))
	answer.Holds = decided && (q == best || edges == nil)
	return answer
}

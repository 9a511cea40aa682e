package search

import (
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

func (s *Seeker) hasMoved(e int) bool {
	w, isWeave := s.board.(*weave.Weave)
	return isWeave && w.Moved(e)
}

// Settle puts the moved edges of a weave back on their first courses where it can, and the rest on
// their cheapest routes, without making a fault. If thin, it adds no crossing either.
func (s *Seeker) Settle(w *weave.Weave, thin bool) {
	// A success is finished even with no budget left.
	budget, limit, before := s.budget, s.Limit, s.steps()
	s.budget, s.Limit = before+budget, s.Steps+limit
	defer func() { s.budget, s.Limit = budget+s.steps()-before, limit+s.steps()-before }()
	for range 2 {
		for e := range s.graph.Edges {
			if !w.Moved(e) || s.spent() {
				continue
			}
			same, slack := bound{}, 1
			if thin {
				same, slack = bound{float64(s.Crossings) / faultless, 1.0 / faultless}, 0
			}
			if !s.try([]int{e}, same, func(_, e int) bool { return s.restore(w, e) }) {
				load := w.Load(e)
				s.try([]int{e}, same, func(_, e int) bool { return s.route(e, 8, 0) && w.Load(e) <= load+slack })
			}
		}
	}
}

// faultless is more crossings than any drawing has, so that none pay for a fault. As a power of two it divides exactly.
const faultless = 1 << 32

func (s *Seeker) restore(w *weave.Weave, e int) bool {
	var crossed []int32
	for _, c := range w.Lay(e, w.First(e)) {
		if !w.KeepsSimple(e, crossed, int32(c.Edge)) {
			return false
		}
		crossed = append(crossed, int32(c.Edge))
	}
	s.Add(int32(e), crossed)
	return true
}

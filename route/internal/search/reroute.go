package search

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

func (s *Seeker) hasMoved(e int) bool {
	w, isWeave := s.board.(*weave.Weave)
	return isWeave && w.Moved(e)
}

// Rerouting is a search in which no vertex moves.
type Rerouting struct {
	// Goals are reached one after the other, for as long as that succeeds.
	Goals [][]classdef.Rule
	// Fewest goes on to lower the crossings, and Nearest keeps the drawing of a goal that was missed.
	Fewest, Nearest bool
	Seed            uint64
	Budget          int64
}

// Run returns the new lines of a simple drawing, and how many of the goals were reached.
func (r Rerouting) Run(ctx context.Context, d *geom.Drawing) (drafts []weave.Draft, reached int, err error) {
	w, err := weave.New(ctx, d, shape.Unseen(d))
	if err != nil {
		return nil, 0, err
	}
	s := New(ctx, w, d, rand.New(rand.NewPCG(r.Seed, 0)), r.Budget)
	record := func() { drafts, err = w.Draw(ctx, func(e int) bool { return !w.Moved(e) }) }
	success := func() {
		s.settle(w, r.Fewest)
		record()
	}
	for ; reached < len(r.Goals) && err == nil; reached++ {
		s.Aim(r.Goals[reached])
		if !s.Clear() {
			break
		}
		success()
	}
	if missed := reached < len(r.Goals); missed && r.Nearest {
		record()
	} else if !missed && r.Fewest {
		s.LowerCrossings(0, success)
	}
	return drafts, reached, cmp.Or(err, ctx.Err())
}

// settle puts the moved edges of a weave back on their first courses where it can, and the rest
// on their cheapest routes, without making a fault. With fewest, it adds no crossing either.
func (s *Seeker) settle(w *weave.Weave, fewest bool) {
	// A success is finished even with no budget left.
	budget, limit, before := s.budget, s.Limit, s.steps()
	s.budget, s.Limit = before+budget, s.Steps+limit
	defer func() { s.budget, s.Limit = budget+s.steps()-before, limit+s.steps()-before }()
	for range 2 {
		for e := range s.graph.Edges {
			if !w.Moved(e) || s.spent() {
				continue
			}
			same := bound{}
			slack := 1
			if fewest {
				same = bound{float64(s.Crossings) / faultless, 1.0 / faultless}
				slack = 0
			}
			if !s.try([]int{e}, same, func(_, e int) bool { return s.restore(w, e) }) {
				load := w.Load(e)
				s.try([]int{e}, same, func(_, e int) bool {
					return s.route(e, finalBreadth, 0) && w.Load(e) <= load+slack
				})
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

package plan

import (
	"cmp"
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/queue"
)

// Smooth changes f until every 2-cycle of K is smooth and, for k = 2, every
// 3-cycle that is no ghost too (Lemma 19). It returns how many cycles it broke.
//
// Each step puts smaller rough cycles, or none, in place of one, so it ends. The
// lemma's cases show that some outermost rough cycle always allows such a step.
func (p *Plan) Smooth(ctx context.Context) (steps int, err error) {
	if err := p.matched(); err != nil {
		return 0, err
	}
	for {
		var rough queue.Of[int, cycle]
		p.enqueueRough(&rough, p.conflicts())
		if rough.Len() == 0 {
			return steps, nil
		}
		before := steps
		for rough.Len() > 0 {
			if err := ctx.Err(); err != nil {
				return steps, err
			}
			c := rough.Pop()
			if !p.holds(c) {
				continue
			}
			if fresh, ok := p.moveInwards(c); ok {
				steps++
				p.enqueueRough(&rough, fresh)
			}
		}
		if steps == before {
			return steps, errNotPlane
		}
	}
}

// moveInwards breaks a rough cycle by moving f of one of its gons to a corner
// inside it: the paper's F(f, c, X, v). It takes a vertex that lies on the
// fewest of the cycle's gons, and makes no bad cycle. It returns the new cycles.
func (p *Plan) moveInwards(c cycle) ([]cycle, bool) {
	shared := func(at corner) (n int) {
		for _, x := range c {
			if p.Gons[x].Corner(p.Gons[at.gon].Vertices[at.index]) != none {
				n++
			}
		}
		return n
	}
	inner := p.innerCorners(c)
	size := p.size(c)
	slices.SortStableFunc(inner, func(a, b corner) int {
		_, costA := p.cheaper(a.gon, a.index)
		_, costB := p.cheaper(b.gon, b.index)
		return cmp.Or(shared(a)-shared(b), costA-costB)
	})
	for _, at := range inner {
		changes, ok := p.moveF(c, at)
		var fresh []cycle
		for i := 0; ok && i < len(changes); i++ {
			fresh = append(fresh, p.conflictsThrough(changes[i].gon)...)
		}
		if ok && !slices.ContainsFunc(fresh, func(b cycle) bool { return p.size(b) >= size && p.isRough(b) }) {
			return fresh, true
		}
		for _, undo := range slices.Backward(changes) {
			p.Set(undo.gon, undo.was)
		}
	}
	return nil, false
}

// moveF moves f to an inner corner. A gon that had this vertex lies inside the
// cycle, and finds another there: Hall's condition has room to spare (Lemma 4).
func (p *Plan) moveF(c cycle, to corner) ([]change, bool) {
	v := p.Gons[to.gon].Vertices[to.index]
	barred := []int{v}
	for _, x := range c {
		barred = append(barred, p.F(x))
	}
	var changes []change
	if loser := p.hooked[v]; loser != none {
		changes = p.augment(loser, nil, barred)
		if changes == nil {
			return nil, false
		}
	}
	changes = append(changes, change{to.gon, p.Hooks[to.gon]})
	p.setF(to.gon, to.index)
	return changes, true
}

// enqueueRough queues those of some cycles that are rough, so that the largest come first.
func (p *Plan) enqueueRough(rough *queue.Of[int, cycle], cycles []cycle) {
	for _, c := range cycles {
		if p.isRough(c) {
			rough.Push(-p.size(c), c)
		}
	}
}

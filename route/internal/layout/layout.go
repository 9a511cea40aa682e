// Package layout gives a planarization coordinates: symmetric, even, and with few and gentle curves.
//
//	maps ─► candidates ─► a plane start ─► descent on one energy ─► lines and curves ─► rounding ─► the checker
//
// Each crossing is a node while a component takes shape, so no order changes. The outer faces that allow the most
// symmetry are tried first. Doubles propose each layout, and the exact checker accepts it.
package layout

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/fault"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Options steers [Best].
type Options struct {
	// Width is the longer side on paper, in points.
	Width float64
	// Labels, unless nil, has the size of each vertex's label, for which room is made.
	Labels []legible.Size
	// Obeys, unless nil, allows other orders than those of the maps. It says whether a map of the whole graph with
	// other crossings may be drawn in their place.
	Obeys func(*topo.Map) bool
	// Accept, unless nil, says whether a connected part may be drawn with its outer face.
	Accept func(*geom.Drawing) bool
	// Outer has vertices that must lie on the outer face, and Top those that must also be the highest of their parts.
	Outer, Top []int
	// Straight puts a drawing without bends before all else, and tries harder to find one.
	Straight bool
	// Sketches has, for some of the maps, a straight drawing to start from.
	Sketches map[*topo.Map]*geom.Drawing
}

// ErrNoOuterFace says that no face can be the outer one, by Options.Accept, Outer and Top.
var ErrNoOuterFace = errors.New("no outer face will do")

// Best returns the handsomest drawing of a graph that it can make of one of some maps.
func Best(ctx context.Context, d *geom.Drawing, maps []*topo.Map, opts Options) (*geom.Drawing, error) {
	var parts [][]int
	if len(maps) > 0 {
		parts = maps[0].Components()
	}
	if len(graph.Components(d)) > 1 {
		// Components that cross are one part, and the maps may differ in that.
		hasOtherParts := func(m *topo.Map) bool { return !slices.EqualFunc(m.Components(), parts, slices.Equal) }
		maps = slices.DeleteFunc(slices.Clone(maps), hasOtherParts)
	}
	var components []*component
	for _, edges := range parts {
		s := newSubject(d, graph.Sub(d, edges), opts)
		best, err := s.layOut(ctx, maps)
		if err != nil {
			return nil, err
		}
		best.Vertex = s.Vertex
		best.Edge = s.Edge
		components = append(components, best)
	}
	return pack(d, components, opts.Top), nil
}

const (
	// effort is about how many halves are laid out in a round of tries, of which there are at most maxTries.
	effort   = 300
	maxTries = 6
	// At most so many rounds are made while the best has a blot, or bends that it should not have.
	maxRounds         = 4
	maxLabelledRounds = 6
	maxStraightRounds = 40
)

// layOut tries candidates, a few at a time, until one is legible and no later one could be more symmetric.
func (s *subject) layOut(ctx context.Context, maps []*topo.Map) (best *component, err error) {
	if s.isRootedTree() {
		return s.inRows(), nil
	}
	waiting := s.candidates(ctx, maps)
	if len(waiting) == 0 {
		return nil, cmp.Or(ctx.Err(), ErrNoOuterFace)
	}
	size := waiting[0].NumHalves()
	rounds := s.usualRounds(size)
	if s.opts.Straight {
		rounds = max(min(maxStraightRounds, 3*maxStraightRounds*effort/size), 1)
	}
	for round := 0; round < rounds && len(waiting) > 0 && !s.isGoodEnough(best); round++ {
		var starts []*net
		starts, waiting = s.nextStarts(ctx, waiting, min(max(effort/size, 1), maxTries))
		if best == nil {
			s.flatness = slices.Max(append(mapped(starts, (*net).flatness), 0))
		}
		best = s.bestOf(ctx, starts, best)
		if s.opts.Straight && best.isStraight() {
			rounds = min(rounds, max(maxRounds*effort/size, 1)) // The further rounds were to find a straight one.
		}
		if err := progress.Step(ctx, "laying out", round, rounds); err != nil {
			return nil, err
		}
		if best == nil && starts == nil {
			return nil, ErrNoOuterFace
		}
	}
	if best == nil {
		return nil, fault.Newf("no layout has the orders of the planarization")
	}
	return best, nil
}

// usualRounds returns how many rounds of tries may be made on maps with some number of halves.
func (s *subject) usualRounds(size int) int {
	if s.labels != nil && size <= maxLabelledHalves {
		return max(min(maxLabelledRounds, maxLabelledRounds*effort/size), 1)
	}
	return max(min(maxRounds, 10*effort/size), 1)
}

func (c *component) isStraight() bool { return c != nil && c.curves == 0 }

func (s *subject) isGoodEnough(c *component) bool {
	// An edge may run through a few labels.
	const slightLabelCost = 0.35
	return c != nil && c.blots == 0 && c.labelCost < slightLabelCost && (!s.opts.Straight || c.curves == 0)
}

// nextStarts begins some of the first candidates, all of one rank. It returns them, and those that still wait.
func (s *subject) nextStarts(ctx context.Context, waiting []candidate, most int) (starts []*net, rest []candidate) {
	for ; len(waiting) > 0 && len(starts) < most && ctx.Err() == nil; waiting = waiting[1:] {
		if starts != nil && waiting[0].rank() != starts[0].rank() {
			break
		}
		if n := waiting[0].begin(ctx); s.opts.Accept == nil || s.opts.Accept(n.polylines()) {
			starts = append(starts, n)
		}
	}
	return starts, waiting
}

// bestOf shapes some nets, and returns the best of them and of an earlier component, which may be nil.
func (s *subject) bestOf(ctx context.Context, starts []*net, best *component) *component {
	found := make([]*component, len(starts))
	mayCurve := best == nil || !s.opts.Straight
	parallel.Each(len(starts), parallel.Workers(), func(_, i int) bool {
		found[i] = starts[i].shaped(progress.With(ctx, nil), mayCurve)
		return true
	})
	for _, c := range found {
		best = better(best, c, s.opts.Straight)
	}
	return best
}

// better returns the better of two components, which may be nil. Of equals it returns the first.
func better(a, b *component, wantsStraight bool) *component {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	order := 0
	if wantsStraight {
		order = min(a.curves, 1) - min(b.curves, 1)
	}
	order = cmp.Or(order, min(a.blots, 1)-min(b.blots, 1))
	if a.blots == 0 {
		order = cmp.Or(order, b.symmetry-a.symmetry)
	}
	if cmp.Or(order, cmp.Compare(a.ugliness, b.ugliness)) <= 0 {
		return a
	}
	return b
}

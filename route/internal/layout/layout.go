// Package layout gives a planarization coordinates: symmetric, even, and with few and gentle curves.
//
// Each crossing is a node while a component takes shape, so no order changes. The outer faces that allow the most
// symmetry are tried first. Doubles propose each layout, and the exact checker accepts it.
package layout

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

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
	// Accept, unless nil, says whether a connected part may be drawn with its outer face.
	Accept func(*geom.Drawing) bool
	// Straight puts a drawing without bends before all else, and tries harder to find one.
	Straight bool
	// Sketches has, for some of the maps, a straight drawing to start from.
	Sketches map[*topo.Map]*geom.Drawing
}

// ErrNoOuterFace says that Options.Accept refused every face as the outer one.
var ErrNoOuterFace = errors.New("no outer face will do")

// Best returns the handsomest drawing of a graph that it can make of one of some maps.
func Best(ctx context.Context, d *geom.Drawing, maps []*topo.Map, opts Options) (*geom.Drawing, error) {
	var components []*component
	var parts [][]int
	if len(maps) > 0 {
		parts = maps[0].Components()
	}
	maps = slices.DeleteFunc(slices.Clone(maps), func(m *topo.Map) bool {
		return !slices.EqualFunc(m.Components(), parts, slices.Equal)
	})
	for _, edges := range parts {
		part := graph.Sub(d, edges)
		best, err := bestOf(ctx, candidates(part, maps, opts.Sketches), opts, len(part.Vertices) == len(d.Vertices))
		if err != nil {
			return nil, err
		}
		best.Vertex, best.Edge = part.Vertex, part.Edge
		components = append(components, best)
	}
	return pack(d, components), nil
}

// candidate is a connected map with a half of the outer face, and the automorphisms that keep that.
type candidate struct {
	*topo.Map
	outer topo.Half
	group []topo.Automorphism
	// room is great for a face that leaves the rest room, and vertices counts those on it.
	room, vertices int
	sketch         *geom.Drawing
}

// mostSymmetric is the most halves of a map whose symmetries are sought, which may take their square in time.
const mostSymmetric = 4000

// candidates returns each different way to draw a connected part from one of some maps, the most promising first.
func candidates(part graph.Part, maps []*topo.Map, sketches map[*topo.Map]*geom.Drawing) (all []candidate) {
	var coder topo.Coder
	known := map[string]bool{}
	for _, whole := range maps {
		m := whole.Extract(part)
		var group []topo.Automorphism
		stretched := topo.Half(topo.None)
		if sketch := sketches[whole]; sketch != nil {
			all = append(all, sketched(m, part, sketch))
			stretched = all[len(all)-1].outer
		}
		if m.NumHalves() <= mostSymmetric {
			form := string(coder.Code(m, make([]int32, len(part.Vertices))))
			if known[form] && stretched == topo.None {
				continue
			}
			known[form], group = true, coder.Automorphisms(m)
		}
		faces := slices.Clone(m.Faces())
		isCopy := make([]bool, len(faces))
		for f, start := range faces {
			if isCopy[f] {
				continue
			}
			c := candidate{Map: m, outer: start}
			for _, a := range group {
				isCopy[m.FaceOf(a.Face(start))] = true
				if int(m.FaceOf(a.Face(start))) == f {
					c.group = append(c.group, a)
				}
			}
			for h := range m.Face(start) {
				c.room++
				if m.Vertex(h) != topo.None {
					c.room, c.vertices = c.room+2, c.vertices+1
				}
			}
			if stretched != topo.None &&
				slices.ContainsFunc(group, func(a topo.Automorphism) bool {
					return int(m.FaceOf(a.Face(stretched))) == f
				}) {
				c.room = math.MaxInt32
			}
			all = append(all, c)
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(b.symmetry()-a.symmetry(), min(b.vertices, 3)-min(a.vertices, 3), b.room-a.room)
	})
	return all
}

func (c candidate) symmetry() int { return max(len(c.group), 1) }

const (
	// effort is about how many halves are laid out in a round of tries, of which there are at most mostTries.
	effort    = 300
	mostTries = 6
	// At most so many rounds are made while the best has a blot, or bends that it should not have.
	mostRounds         = 4
	mostStraightRounds = 40
)

// bestOf lays out candidates, a few at a time, until one is legible and no later one could be more symmetric.
func bestOf(ctx context.Context, waiting []candidate, opts Options, isAlone bool) (best *component, err error) {
	size := waiting[0].NumHalves()
	tries := min(max(effort/size, 1), mostTries)
	rounds := max(min(mostRounds, 10*effort/size), 1)
	if opts.Straight {
		// The corners of a straight drawing are vertices.
		slices.SortStableFunc(waiting, func(a, b candidate) int { return min(b.vertices, 3) - min(a.vertices, 3) })
		rounds = max(min(mostStraightRounds, 3*mostStraightRounds*effort/size), 1)
	}
	for round := 0; round < rounds && len(waiting) > 0; round++ {
		var starts []*net
		for ; len(waiting) > 0 && len(starts) < tries && ctx.Err() == nil; waiting = waiting[1:] {
			if starts != nil && waiting[0].symmetry() != starts[0].symmetry() {
				break
			}
			if n := waiting[0].begin(); opts.Accept == nil || opts.Accept(n.polylines()) {
				starts = append(starts, n)
			}
		}
		found := make([]*component, len(starts))
		parallel.Each(len(starts), parallel.Workers(), func(_, i int) bool {
			found[i] = starts[i].shaped(progress.With(ctx, nil), finishing{opts, isAlone}, best == nil ||
				!opts.Straight)
			return true
		})
		for _, c := range found {
			best = better(best, c, opts.Straight)
		}
		if err := progress.Step(ctx, "laying out", round, rounds); err != nil {
			return nil, err
		}
		if best == nil && starts == nil {
			return nil, ErrNoOuterFace
		}
		if best != nil && best.blots == 0 && (!opts.Straight || best.curves == 0) {
			break
		}
	}
	if best == nil {
		return nil, fault.Newf("no layout has the orders of the planarization")
	}
	return best, nil
}

// better returns the better of two components, which may be nil.
func better(a, b *component, straight bool) *component {
	switch {
	case a == nil || b == nil:
		return cmp.Or(a, b)
	case straight && min(a.curves, b.curves) == 0 && a.curves != b.curves:
		return map[bool]*component{true: a, false: b}[a.curves == 0]
	case cmp.Or(min(a.blots, 1)-min(b.blots, 1), (b.symmetry-a.symmetry)*(1-min(a.blots, 1)),
		cmp.Compare(a.ugliness, b.ugliness)) <= 0:
		return a
	}
	return b
}

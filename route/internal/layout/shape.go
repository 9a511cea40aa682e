package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const (
	// The weight of a strand's turns: while the net unfolds, and on a curve.
	pliant, supple = 0.5, 2
	// A strand is first drawn to its line or curve with this weight, which then grows by a factor up to the last.
	firstFitting  = 3
	fittingGrowth = 8
	lastFitting   = 3e4
	// A strand becomes a curve if it strays from its chord by more than a share of its length: at first, and on a
	// second try.
	clearBend = 0.03
	anyBend   = 0.006
)

// shaped returns the handsomest component that it can make of a net: a straight one, or one in which some edges curve.
func (n *net) shaped(ctx context.Context, mayCurve bool) (best *component) {
	if n.sketch == nil {
		n.descend(ctx, pliant, 0)
	}
	isNever := func(strand) bool { return false }
	straight := n.curving(isNever)
	if n.Crossings() == 0 && !n.subject.hasParallels {
		return straight.labelled(ctx, 0, true)
	}
	// Curves are chosen from a net whose strands have been drawn straight a little, so that they have shared out the
	// bending.
	firm := straight.clone()
	firm.descend(ctx, 0, firstFitting)
	if n.sketch == nil {
		straight = firm.clone()
	}
	if n.vertices >= hullVertices && !n.subject.hasParallels {
		best = straight.tightened(ctx)
	}
	if best == nil && n.sketch != nil {
		best = n.curving(isNever).finished(ctx, true)
	}
	if best != nil && (n.subject.opts.Straight || best.blots == 0 && best.isRoomy) || !mayCurve {
		return best
	}
	return firm.curved(ctx, best)
}

// curved lets the strands curve that stray from their lines. It returns the better of that and of a straight
// component, which may be nil.
func (n *net) curved(ctx context.Context, best *component) *component {
	for _, bend := range []float64{clearBend, anyBend} {
		round := n.curving(func(s strand) bool { return n.straying(s) > bend*vec.Length(n.points(s.nodes)) })
		round.descend(ctx, supple, firstFitting*fittingGrowth)
		found := round.fitting(round.piecesFor).tightened(ctx)
		if found == nil && bend == anyBend {
			found = round.fitting(func(s strand) int { return 2 * round.piecesFor(s) }).tightened(ctx)
		}
		if found == nil && best == nil && bend == anyBend {
			found = round.finished(ctx, true)
		}
		best = better(best, found, false)
		if found != nil && found.blots == 0 {
			break
		}
	}
	return best
}

// piecesFor returns how many cubic pieces a strand needs. One can turn by most of a half circle, or wave once.
func (n *net) piecesFor(s strand) int {
	const perPiece = 2.6 // radians
	line := n.points(s.nodes)
	turning := 0.0
	for i := 2; i < len(line); i++ {
		turning += math.Abs(vec.AngleBetween(r2.Sub(line[i-1], line[i-2]), r2.Sub(line[i], line[i-1])))
	}
	return min(1+int(turning/perPiece), 2)
}

// tightened draws the strands ever more firmly to their lines and curves, until those have the orders of the map.
// It returns nil if they never have.
func (n *net) tightened(ctx context.Context) *component {
	// Strands have arrived within this distance. They are stuck if a firmer pull leaves this share of the distance.
	const (
		arrived = 0.03
		stuck   = 0.7
	)
	last := math.Inf(1)
	for fitting := float64(firstFitting * fittingGrowth); fitting <= lastFitting; fitting *= fittingGrowth {
		n.descend(ctx, supple, fitting)
		most := slices.Max(mapped(n.strands, n.straying))
		if most < arrived {
			if c := n.labelled(ctx, fitting, false); c != nil {
				return c
			}
		} else if most > stuck*last && !n.subject.opts.Straight {
			break
		}
		last = most
	}
	return nil
}

func mapped[T, U any](things []T, of func(T) U) []U {
	images := make([]U, len(things))
	for i, thing := range things {
		images[i] = of(thing)
	}
	return images
}

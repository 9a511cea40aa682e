package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// begin returns the net of a candidate, with its nodes at places where it is plane.
func (c candidate) begin() *net {
	n := newNet(c)
	if c.sketch == nil {
		n.start()
		return n
	}
	for _, h := range n.halves {
		n.at[n.origin[h]] = placeIn(c.sketch, c.Map, h)
	}
	n.normalise()
	return n
}

// placeIn returns where a half starts in a straight drawing.
func placeIn(d *geom.Drawing, m *topo.Map, h topo.Half) r2.Vec {
	if v := m.Vertex(h); v != topo.None {
		return vec.Of(d.Vertices[v].At)
	}
	e := vec.Line(d.Line(m.Edge(h)))
	f := vec.Line(d.Line(m.Edge(m.Rotate(h))))
	u, v := r2.Sub(e[1], e[0]), r2.Sub(f[1], f[0])
	return vec.Lerp(e[0], e[1], r2.Cross(r2.Sub(f[0], e[0]), v)/r2.Cross(u, v))
}

// sketched returns the candidate for a part of a straight drawing. Its outer face is the one that runs clockwise.
func sketched(m *topo.Map, part graph.Part, whole *geom.Drawing) candidate {
	c := candidate{Map: m, sketch: part.Clone(), room: math.MaxInt32, vertices: len(part.Vertices)}
	least := math.Inf(1)
	for v, original := range part.Vertex {
		c.sketch.Vertices[v].At = whole.Vertices[original].At
	}
	for _, start := range m.Faces() {
		area := 0.0
		for h := range m.Face(start) {
			area += r2.Cross(placeIn(c.sketch, m, h), placeIn(c.sketch, m, h^1))
		}
		if area < least {
			c.outer = start
			least = area
		}
	}
	return c
}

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
	// stepsPerNet bounds the steps of one descent times the size of the net, and mostSteps the steps.
	stepsPerNet = 600_000
	leastSteps  = 30
	mostSteps   = 300
)

// shaped returns the handsomest component that it can make of a net: a straight one, or one in which some edges curve.
func (n *net) shaped(ctx context.Context, how finishing, mayCurve bool) (best *component) {
	steps := min(max(stepsPerNet/len(n.halves), leastSteps), mostSteps)
	if n.sketch == nil {
		n.descend(ctx, pliant, 0, steps)
	}
	straight := n.curving(func(strand) bool { return false })
	if n.Crossings() == 0 {
		return straight.finished(ctx, how, true)
	}
	// Curves are chosen from a net whose strands have been drawn straight a little, so that they have shared out the
	// bending.
	firm := straight.clone()
	firm.descend(ctx, 0, firstFitting, steps)
	if n.sketch == nil {
		straight = firm.clone()
	}
	if n.vertices > 2 {
		best = straight.tightened(ctx, how, steps)
	}
	if best == nil && n.sketch != nil {
		best = n.curving(func(strand) bool { return false }).finished(ctx, how, true)
	}
	if best != nil && (how.Straight || best.blots == 0 && best.isRoomy) || !mayCurve {
		return best
	}
	for _, bend := range []float64{clearBend, anyBend} {
		round := firm.curving(func(s strand) bool { return firm.straying(s) > bend*vec.Length(firm.points(s.nodes)) })
		round.descend(ctx, supple, firstFitting*fittingGrowth, steps)
		curved := round.fitting(func(s strand) int { return round.piecesFor(s) }).tightened(ctx, how, steps)
		if curved == nil && bend == anyBend {
			curved = round.fitting(func(s strand) int { return 2 * round.piecesFor(s) }).tightened(ctx, how, steps)
		}
		if curved == nil && best == nil && bend == anyBend {
			curved = round.finished(ctx, how, true)
		}
		best = better(best, curved, false)
		if curved != nil && curved.blots == 0 {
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
func (n *net) tightened(ctx context.Context, how finishing, steps int) *component {
	// Strands have arrived within this distance. They are stuck if a firmer pull leaves this share of the distance.
	const (
		arrived = 0.03
		stuck   = 0.7
	)
	last := math.Inf(1)
	for fitting := float64(firstFitting * fittingGrowth); fitting <= lastFitting &&
		ctx.Err() == nil; fitting *= fittingGrowth {
		n.descend(ctx, supple, fitting, steps)
		most := slices.Max(mapped(n.strands, n.straying))
		if most < arrived {
			if c := n.finished(ctx, how, false); c != nil {
				return c
			}
		} else if most > stuck*last && !how.Straight {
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

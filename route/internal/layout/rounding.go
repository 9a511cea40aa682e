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

// rounder gives a net its place on paper, and short coordinates.
type rounder struct {
	*net
	// A node is turned, moved by minus the origin, and scaled. Size is then the longer side.
	turn, origin r2.Vec
	scale, size  float64
	orders       *geom.Planarization
	// gap is the usual distance between neighbours in the net.
	gap float64
}

func (n *net) newRounder() rounder {
	r := rounder{net: n, turn: n.upright(), scale: spacing, orders: n.Planarization(), gap: n.nearest()}
	box := vec.NoBox()
	for _, v := range n.faces[0] {
		box = vec.Extend(box, vec.Turned(n.at[v], r.turn))
	}
	if n.subject.isAlone {
		r.scale = ownSize / box.Size()
	}
	r.size = r.scale * box.Size()
	// A symmetric net stays round the origin, so that rounding keeps its mirrors.
	if n.orbits == nil {
		r.origin = r2.Vec{X: box.X0, Y: box.Y0}
	}
	return r
}

func (r rounder) onPaper(p r2.Vec) r2.Vec {
	return r2.Scale(r.scale, r2.Sub(vec.Turned(p, r.turn), r.origin))
}

// onGrid returns the component with its points on multiples of a step, or nil unless that has the orders of the map.
func (r rounder) onGrid(ctx context.Context, step float64, throughNodes bool) *component {
	d := r.drawing(func(p r2.Vec) geom.Point {
		// The first rounding takes away the noise that would decide a tie one way for a point, and another for its
		// image.
		p = vec.Rounded(r2.Scale(1/step, r.onPaper(p)), mostPlaces/2)
		return vec.Point(vec.Rounded(r2.Scale(step, vec.Rounded(p, 0)), mostPlaces))
	}, throughNodes)
	if shown := r.subject.check(ctx, d); shown == nil || !topo.Same(shown, r.orders) {
		return nil
	}
	c := &component{Part: graph.Part{Drawing: d}, symmetry: r.group.order()}
	if !r.judge(ctx, c, r.gap) {
		return nil
	}
	return c
}

// coarsestStep returns the greatest step at which rounding does not show.
func (r rounder) coarsestStep() float64 {
	// Rounding may move a node by a share of the usual gap, and by far less where edges are to be of one length.
	const (
		ofGap     = 0.25
		ofFlatGap = 0.05
		ofSize    = 0.006
		minSteps  = 20
	)
	flatness := r.flatness()
	step := min(r.scale*r.gap*(ofGap+flatness*(ofFlatGap-ofGap)), ownSize/minSteps)
	// Rounding keeps mirrors and quarter turns, but must not show in other turns.
	if !slices.Contains([]int{0, 1, 2, 4}, r.group.turns) {
		step = min(step, ofSize*r.size)
	}
	return stepBelow(step)
}

// onLattice returns the component with its vertices on multiples of half the usual edge, if they are all nearly so.
func (r rounder) onLattice(ctx context.Context) *component {
	const (
		// nearly is how far a vertex may be off, in half edges.
		nearly = 0.2
		// Half an edge is shortened to a multiple of a step that is at most a share of it.
		ofHalf = 0.1
	)
	lengths := mapped(r.strands, func(s strand) float64 { return vec.Length(r.points(s.nodes)) })
	slices.Sort(lengths)
	half := r.scale * lengths[len(lengths)/2] / 2
	for _, node := range r.nodeOf {
		p := r2.Scale(1/half, r.onPaper(r.at[node]))
		if vec.Dist(p, vec.Rounded(p, 0)) > nearly {
			return nil
		}
	}
	step := stepBelow(ofHalf * half)
	short := step * math.Floor(half/step+1e-6)
	r.scale *= short / half
	return r.onGrid(ctx, short, false)
}

// finished returns the component with the shortest coordinates that look the same, or nil if none has the orders
// of the map. As a last resort the coordinates are long, and then edges run through their nodes.
func (n *net) finished(ctx context.Context, lastResort bool) (best *component) {
	const (
		tries = 3
		// Each try has a step that is finer by refinement, and the last resort by lastRefinement.
		refinement     = 4
		lastRefinement = 1e7
	)
	r := n.newRounder()
	isStraight := !slices.ContainsFunc(n.strands, func(s strand) bool { return s.pieces != 0 })
	if isStraight && n.flatness() > 0.99 {
		if c := r.onLattice(ctx); c != nil {
			return c
		}
	}
	step := r.coarsestStep()
	for try := 0; try < tries && (best == nil || 0 < best.blots && best.blots < manyBlots); try++ {
		if c := r.onGrid(ctx, step, false); c != nil && (best == nil || c.blots < best.blots) {
			best = c
		}
		step = stepBelow(step / refinement)
	}
	for _, throughNodes := range [2]bool{false, true} {
		if best == nil && lastResort {
			best = r.onGrid(ctx, stepBelow(step/lastRefinement), throughNodes)
		}
	}
	return best
}

// stepBelow returns the greatest of 1, 2 and 5 times a power of ten that is at most some size.
func stepBelow(size float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= size {
			return digit * power
		}
	}
	return power
}

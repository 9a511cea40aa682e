package shape

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Ease moves the vertices and bends of a simple drawing as little as it can, until that has no blot
// on some paper. It returns the drawing with the fewest that it reached. Doubles must hold the box of d.
//
// The energy is zero at the author's drawing, but for the hard barriers. Only what is part of a blot
// is free at first. Where that does not help, the things that press on it are freed, then the tethers
// slacken, and last the straight edges of the blot bend, if they may.
func Ease(
	ctx context.Context, d *geom.Drawing, paper legible.Options, pinned []bool, mayBend bool,
) (*geom.Drawing, error) {
	const (
		clearance  = 4.5 // points: about the size of a vertex's mark
		mostSteps  = 10
		tries      = 60 // steps of the optimiser in one try, and tries in all
		slackFrom  = 4
		bendsFrom  = 14          // tries without a record
		slackening = 0.6         // the share of the tether that is left after each such try
		budget     = 150_000_000 // pairs of segments: about a quarter of a minute
	)
	box := vec.BoxOf(d)
	e := easer{
		mesh:    looseMesh(d, clearance*box.Size()/paper.Width, squareAround(box), budget),
		pinned:  pinned,
		mayBend: mayBend,
		tether:  1,
		room:    make([]float64, len(d.Vertices)),
	}
	e.style = style{own: e.weighRest}
	best := d
	fewest := math.MaxInt
	idle := 0
	for try := range tries {
		now := e.current()
		blots, err := legible.Blots(progress.With(ctx, nil), now, paper)
		if err := cmp.Or(err, progress.Step(ctx, "tidying", try, tries)); err != nil {
			return nil, err
		}
		idle++
		if len(blots) < fewest {
			best = now
			fewest = len(blots)
			idle = 0
		}
		if len(blots) == 0 || e.budget <= e.reserve || idle > 2*bendsFrom {
			break
		}
		e.fitPaper(paper.Width)
		e.free(blots, idle > 0, idle >= bendsFrom || try >= tries*2/3)
		if idle >= slackFrom {
			e.tether *= slackening
		}
		for range min(1+try, mostSteps) { // It stops as soon as it may.
			e.step()
		}
		e.round()
		e.index()
	}
	return best, nil
}

type easer struct {
	*mesh
	pinned  []bool
	mayBend bool
	tether  float64
	// room is how far other vertices are to keep from each, in points, if it has been crowded or its label stray.
	room []float64
}

// free frees what is part of a blot, and perhaps what presses on that.
func (e *easer) free(blots []legible.Blot, pressing, bending bool) {
	for _, b := range blots {
		if b.IsOfVertices() {
			e.makeRoom(b)
			continue
		}
		edges := []int{b.Edge, b.Other}
		if b.Kind == legible.Grazes {
			e.freeNode(e.loose[b.Other])
			edges = edges[:1]
		}
		for _, edge := range edges {
			e.freeNear(e.chains[edge], vec.Of(b.At), bending)
		}
	}
	for _, p := range e.pressures {
		if pressing && p.distance < p.hard && (p.p.free || p.s.a.free || p.s.b.free) {
			e.freeNode(p.p)
			e.freeNode(p.s.a)
			e.freeNode(p.s.b)
		}
	}
	// A curve moves as a whole, or it would get a kink.
	for _, c := range e.chains {
		if len(c.nodes) > fewCorners && slices.ContainsFunc(c.nodes, func(n *node) bool { return n.free }) {
			for _, n := range c.inner() {
				e.freeNode(n)
			}
		}
	}
}

// makeRoom frees the vertices of a blot, and has others keep further from them.
func (e *easer) makeRoom(b legible.Blot) {
	// A stray label gets leastRoom at first and then moreRoom on each try, up to mostRoom. All are in points.
	const (
		leastRoom = 8
		moreRoom  = 1
		mostRoom  = 24
	)
	for _, v := range b.Vertices {
		e.freeNode(e.loose[v])
		e.room[v] = max(e.room[v], legible.MarkGap)
	}
	if own := b.Vertices[0]; b.Kind == legible.Stray {
		e.room[own] = min(max(e.room[own]+moreRoom, leastRoom), mostRoom)
	}
}

// fewCorners is the most points that an author sets on an edge one by one. More are a flattened curve.
const fewCorners = 8

func (e *easer) freeNode(n *node) {
	n.free, n.corner = n.vertex == none || !e.pinned[n.vertex], true
}

// freeNear frees the segments of a chain that come near a place, and may cut them short first.
func (e *easer) freeNear(c *chain, at r2.Vec, bending bool) {
	nodes := c.nodes[:1:1]
	for i, b := range c.nodes[1:] {
		a := c.nodes[i]
		const longest = 3 // clearances: how far from a blot segments are freed, and how long they stay
		if vec.DistToSegment(at, a.Vec, b.Vec) < longest*c.clearance {
			e.freeNode(a)
			e.freeNode(b)
			parts := math.Ceil(vec.Dist(a.Vec, b.Vec) / (longest * c.clearance))
			for j := 1.0; j < parts && e.mayBend && (bending || !a.free && !b.free); j++ {
				n, part := nodeBetween(a, b, j, parts)
				n.home = vec.Lerp(a.home, b.home, part)
				e.freeNode(n)
				nodes = append(nodes, n)
			}
		}
		nodes = append(nodes, b)
	}
	c.nodes = nodes
}

// weighRest draws each node to its home, and each segment and turn to what it was there.
func (e *easer) weighRest() {
	const (
		stretchWeight = 0.3
		leastApart    = 2
		mostApart     = 3.5 // The last two are in points.
	)
	for _, n := range e.moving {
		c := n.run.clearance
		off := r2.Sub(n.Vec, n.home)
		weight := e.tether
		if n.vertex == none {
			weight /= float64(len(n.run.nodes))
		}
		e.addSpring(nil, n, off, weight/max(c, r2.Norm(off)))
		e.damp(n, 1/c)
	}
	for _, c := range e.chains {
		for i, b := range c.nodes[1:] {
			a := c.nodes[i]
			was := r2.Sub(b.home, a.home)
			span := max(r2.Norm(was), c.clearance/4)
			e.addSpring(a, b, r2.Sub(e.vector(a, b), was), e.tether*stretchWeight/span)
			if b.vertex == none {
				next := c.nodes[i+2]
				span = (span + vec.Dist(b.home, next.home)) / 2
				e.bend(a, b, next, turnAt(a.home, b.home, next.home), 2*bendingWeight*c.clearance*c.clearance/span)
			}
		}
	}
	e.partVertices(hardReach*max(mostApart, slices.Max(e.room))*e.pt, func(u, v *node) barrier {
		asItWas := min(max(vec.Dist(u.home, v.home)/hardReach, leastApart*e.pt), mostApart*e.pt)
		return barrier{hard: max(asItWas, e.room[u.vertex]*e.pt, e.room[v.vertex]*e.pt)}
	})
}

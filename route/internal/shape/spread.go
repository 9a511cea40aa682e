package shape

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Strand is some edges that follow each other, from source to target, and are to look like one.
type Strand struct {
	Edges []int
	// Curved lets it curve. Else it loses its bends and is held straight, as far as it can be.
	Curved bool
}

// Spreading steers [Spread].
type Spreading struct {
	// Strands has each edge once. The vertices within them stand for crossings.
	Strands []Strand
	// Pinned, unless nil, marks the vertices that stay. All are then also drawn to the middle, so that
	// parts which no edge joins stay together.
	Pinned []bool
	// Spacing is the distance to aim at between neighbours, and Width the longer side on paper.
	Spacing, Width float64
	// Stiffness is how firmly a strand that is not curved is held straight. At 1 it is as a curved one.
	Stiffness float64
	Rounds    int
}

// Spread spaces a simple drawing evenly. Edges pull, and all vertices push each other away.
func Spread(ctx context.Context, d *geom.Drawing, opts Spreading) *geom.Drawing {
	const budget = 60_000_000 // pairs of segments: some seconds
	const leastRounds = 10    // Before these the drift says little.
	box := vec.BoxOf(d)
	bounds := box.Pad(box.Size() + float64(len(d.Vertices))*opts.Spacing)
	s := spreader{looseMesh(d, opts.Spacing/2, bounds, budget), opts, vec.Centre(box)}
	s.style = style{own: s.weighEvenly, softness: 1}
	s.prepare()
	for round := 0; round < opts.Rounds && ctx.Err() == nil; round++ {
		g := coarse
		if round >= opts.Rounds-fineRounds {
			g = medium
		}
		s.fitPaper(opts.Width)
		s.remesh(g)
		drift, ok := s.step()
		if !ok {
			break
		}
		if drift < calm*coarse.sag && round > leastRounds {
			round = max(round, opts.Rounds-fineRounds)
		}
	}
	s.round()
	return s.current()
}

// medium is the grain at which a spreading ends. Its curves are gentle, and need no finer one.
var medium = grain{0.005, 1}

type spreader struct {
	*mesh
	Spreading
	middle r2.Vec
}

// crossingGirth is the room that a crossing takes, where a vertex takes 1.
const crossingGirth = 0.6

func (s *spreader) prepare() {
	for i, v := range s.loose {
		v.free = s.Pinned == nil || !s.Pinned[i]
	}
	for _, strand := range s.Strands {
		for i, e := range strand.Edges {
			c := s.chains[e]
			c.straight = !strand.Curved
			if i > 0 {
				c.nodes[0].girth = crossingGirth
				c.nodes[0].joint = atCrossing
			}
		}
	}
	for s.drop(func(c *chain, _, _, _ *node) bool { return c.straight }) {
	}
	for _, c := range s.chains {
		c.straight = c.straight && len(c.nodes) == 2
		if !c.straight && len(c.nodes) == 2 {
			c.nodes = slices.Insert(c.nodes, 1, newNode(vec.Between(c.nodes[0].at, c.nodes[1].at, geom.Float(0.5))))
		}
		for _, n := range c.inner() {
			n.free = true
		}
	}
}

func (s *spreader) weighEvenly() {
	c := s.Spacing / 2
	for i := range s.live {
		piece := &s.live[i]
		s.addSpring(piece.a, piece.b, s.vector(piece.a, piece.b), 1/max(piece.length, c/shortestSpring))
		if piece.b.vertex == none {
			s.stiffen(piece.a, piece.b, s.live[i+1].b, 1)
			s.damp(piece.b, piece.length/(c*c))
		}
	}
	for _, strand := range s.Strands {
		stiffness := s.Stiffness
		if strand.Curved {
			stiffness = 1
		}
		for i := 1; i < len(strand.Edges); i++ {
			in, out := s.chains[strand.Edges[i-1]].nodes, s.chains[strand.Edges[i]].nodes
			s.stiffen(in[len(in)-2], out[0], out[1], stiffness)
		}
	}
	s.pushApart()
	s.partVertices(s.Spacing, func(u, v *node) barrier {
		return barrier{soft: s.Spacing * (u.girth + v.girth) / 2, weight: vertexWeight}
	})
}

func (s *spreader) stiffen(a, b, next *node, stiffness float64) {
	const weight = 8 * bendingWeight // With room to choose, curves can be far gentler than hooks.
	c := s.Spacing / 2
	span := max((vec.Dist(a.Vec, b.Vec)+vec.Dist(b.Vec, next.Vec))/2, c/shortestBend)
	s.bend(a, b, next, 0, stiffness*weight*c*c/span)
}

// pushApart adds −κ·log d for each two vertices. At rest, κ times their number equals the length of all
// edges, which gives κ. In a large drawing each vertex feels only a sample of the others.
func (s *spreader) pushApart() {
	const mostFelt = 300
	n := len(s.loose)
	stride := 1 + n/mostFelt
	kappa := 2 * s.Spacing * float64(len(s.chains)*stride) / float64(n*n)
	for i, v := range s.loose {
		force := r2.Vec{}
		stiffness := 0.0
		for j := i % stride; j < n; j += stride {
			away := r2.Sub(v.Vec, s.loose[j].Vec)
			weight := kappa / (r2.Norm2(away) + s.Spacing*s.Spacing/4)
			force = r2.Add(force, r2.Scale(weight, away))
			stiffness += weight
		}
		s.push(v, force)
		if s.Pinned != nil { // Alone, this pull would leave each vertex an area of π spacings squared.
			s.addSpring(nil, v, r2.Sub(v.Vec, s.middle), kappa/(float64(stride)*s.Spacing*s.Spacing))
		}
		s.damp(v, stiffness+2/s.Spacing)
	}
}

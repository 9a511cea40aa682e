package shape

import (
	"context"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Spreading steers [Spread].
type Spreading struct {
	// Pinned, unless nil, marks the vertices that stay. All are then also drawn to the middle, so that
	// parts which no edge joins stay together.
	Pinned []bool
	// Spacing is the distance to aim at between neighbours, and Width the longer side on paper.
	Spacing, Width float64
	Rounds         int
}

// Spread spaces a simple drawing evenly. Edges pull, and all vertices push each other away.
// An edge without bends stays straight.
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

func (s *spreader) prepare() {
	for i, v := range s.loose {
		v.free = s.Pinned == nil || !s.Pinned[i]
	}
	for _, c := range s.chains {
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
			s.stiffen(piece.a, piece.b, s.live[i+1].b)
			s.damp(piece.b, piece.length/(c*c))
		}
	}
	s.pushApart()
	s.partVertices(s.Spacing, func(_, _ *node) barrier {
		return barrier{soft: s.Spacing, weight: vertexWeight}
	})
}

func (s *spreader) stiffen(a, b, next *node) {
	const weight = 8 * bendingWeight // With room to choose, curves can be far gentler than hooks.
	c := s.Spacing / 2
	span := max((vec.Dist(a.Vec, b.Vec)+vec.Dist(b.Vec, next.Vec))/2, c/shortestBend)
	s.bend(a, b, next, 0, weight*c*c/span)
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

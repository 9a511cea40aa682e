package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// wedge is the angle between two edges that follow each other round a vertex. Each leaves it towards an unknown.
type wedge struct {
	apex, from, to int
	// least is the angle, in radians, below which it resists.
	least float64
}

const (
	// narrowWedge is about 12°. At a vertex with many edges, a wedge is narrow only below a part of its fair share.
	narrowWedge = 0.2
	ofFairShare = 0.5
	wedgeWeight = 1
)

func (e *energy) findWedges() {
	// An edge leaves a vertex towards its next node, or as a curve towards its next control point.
	towards := make([]int, len(e.origin))
	for _, s := range e.strands {
		points := s.nodes
		if s.pieces > 0 {
			points = s.controls
		}
		last := s.first
		for e.Vertex(last^1) == topo.None {
			last = e.Rotate(e.Rotate(last ^ 1))
		}
		towards[s.first] = points[1]
		towards[last^1] = points[len(points)-2]
	}
	for v, apex := range e.nodeOf {
		ring := slices.Collect(e.Around(v))
		least := min(narrowWedge, ofFairShare*2*math.Pi/float64(len(ring)))
		for _, h := range ring {
			if next := e.Rotate(h); next != h {
				e.wedges = append(e.wedges, wedge{apex, towards[h], towards[next], least})
			}
		}
	}
}

// weighWedges adds the square of the share that each narrow wedge lacks, since its edges would merge in print.
func (e *energy) weighWedges() (sum float64) {
	for _, w := range e.wedges {
		u, v := r2.Sub(e.at[w.from], e.at[w.apex]), r2.Sub(e.at[w.to], e.at[w.apex])
		if math.Abs(r2.Cross(u, v)) >= w.least*r2.Dot(u, v) {
			continue
		}
		// The tangent stands for the angle, which is small.
		slope := r2.Cross(u, v) / r2.Dot(u, v)
		lack := 1 - math.Abs(slope)/w.least
		sum += wedgeWeight * lack * lack
		force := math.Copysign(2*wedgeWeight*lack*(1+slope*slope)/w.least, slope)
		stiffness := 2 * wedgeWeight / (w.least * w.least)
		first, second := 1/r2.Norm2(u), 1/r2.Norm2(v)
		e.add(w.from, force*first, vec.Left(u), stiffness*first)
		e.add(w.to, -force*second, vec.Left(v), stiffness*second)
		e.add(w.apex, -force*first, vec.Left(u), stiffness*first)
		e.add(w.apex, force*second, vec.Left(v), stiffness*second)
	}
	return sum
}

package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// A curve is shaped like a ray of light in a medium whose index rises without
// bound towards whatever it must not touch. It then turns round vertices in
// arcs, and keeps to the middle of a narrow way. A low ridge along each edge
// that it must cross makes it cross steeply, by Snell's law.
const (
	// horizon is how many clearances away an obstacle is still felt.
	horizon = 2.0
	// The weights of a vertex, of the nearest edge on either side, and of a ridge.
	// A lone vertex of weight 1/(1 − 1/horizon²) is circled at just one clearance.
	vertexWeight = 1.0
	edgeWeight   = 0.45
	ridgeWeight  = 0.45
	tetherWeight = 0.25
	// Where edges meet the curve by right, the clearance is only this part of
	// the way to that point: at its ends, and at its crossings.
	endSlope      = 0.25
	crossingSlope = 0.2
)

// probe is what one point of a curve feels.
type probe struct {
	normal r2.Vec // to the left
	// free is the distance to the nearest obstacle on the right and on the left.
	free [2]float64
	// index is that of the medium, less 1; pull and stiffness are its first and
	// second derivatives along the normal.
	index, pull, stiffness float64
	ridgePull              float64
	walls                  [2]wall
}

// wall is the most pressing edge on one side of a point.
type wall struct {
	away  r2.Vec // from the edge to the point
	reach float64
	// closeness is (reach/distance)².
	closeness float64
}

func (p *probe) room() float64 { return min(p.free[0], p.free[1]) }

// side is 1 if what lies at −away is on the left, and else 0.
func (p *probe) side(away r2.Vec) int {
	if r2.Dot(away, p.normal) < 0 {
		return 1
	}
	return 0
}

// repel adds weight·(reach/distance − 1/horizon)² to the index.
func (p *probe) repel(away r2.Vec, reach, weight float64) {
	d := r2.Norm(away)
	if excess := reach/d - 1/horizon; excess > 0 && d > 0 {
		slope := reach / (d * d)
		p.index += weight * excess * excess
		p.pull -= 2 * weight * excess * slope * r2.Dot(away, p.normal) / d
		p.stiffness += 2 * weight * slope * slope
	}
}

// see notes an edge that must not be touched.
func (p *probe) see(away r2.Vec, reach float64) {
	square, side := r2.Dot(away, away), p.side(away)
	if square < p.free[side]*p.free[side] {
		p.free[side] = math.Sqrt(square)
	}
	if reach*reach > p.walls[side].closeness*square {
		p.walls[side] = wall{away, reach, reach * reach / square}
	}
}

// measure fills in a probe for each point of a line.
func (s *shaper) measure(line []r2.Vec) {
	last, far := len(line)-1, horizon*s.Clearance
	s.probes = slices.Grow(s.probes[:0], len(line))[:len(line)]
	along := make([]float64, len(line))
	for i := range line {
		if s.probes[i] = (probe{free: [2]float64{far, far}}); i > 0 {
			along[i] = along[i-1] + vec.Dist(line[i], line[i-1])
		}
		if 0 < i && i < last {
			s.probes[i].normal = vec.Left(vec.Unit(r2.Add(vec.Unit(r2.Sub(line[i], line[i-1])), vec.Unit(r2.Sub(line[i+1], line[i])))))
		}
	}
	// The curve is an obstacle to itself, where it comes back from afar. A small loop
	// must not be, or it would swell into a curl.
	eachClosePair(line, far, func(i, j int) {
		s.effort--
		for _, pair := range [2][2]int{{i, j}, {j + 1, i}} {
			p, a, b := line[pair[0]], line[pair[1]], line[pair[1]+1]
			if gap := along[j] - along[i+1]; gap > 2*far && gap*gap > 4*r2.Dot(r2.Sub(line[j], line[i+1]), r2.Sub(line[j], line[i+1])) {
				s.probes[pair[0]].see(r2.Sub(p, vec.Lerp(a, b, vec.Foot(p, a, b))), min(s.Clearance, gap/8))
			}
		}
	})
	hits := s.findHits(line)
	nearest := make([]r2.Vec, len(s.crossed))
	var near []*obstacle
	for i := 1; i < last; i++ {
		if i%chunk == 1 {
			near = s.near(far, line[i:min(i+chunk, last)]...)
		}
		s.feel(&s.probes[i], line[i], near, hits, nearest)
	}
}

// feel fills in the probe at p. It uses nearest as scratch space.
func (s *shaper) feel(pr *probe, p r2.Vec, near []*obstacle, hits []hit, nearest []r2.Vec) {
	far, fromEnds := horizon*s.Clearance, s.fromEnds(p)
	reach := min(s.Clearance, endSlope*fromEnds)
	for slot := range nearest {
		nearest[slot] = r2.Vec{X: 2 * far}
	}
	for _, o := range near {
		away := r2.Sub(p, vec.Lerp(o.p, o.q, vec.Foot(p, o.p, o.q)))
		switch square := r2.Dot(away, away); {
		case square > far*far:
		case o.edge == none:
			pr.see(away, 0)
			pr.repel(away, s.Clearance, vertexWeight)
		case o.slot == none:
			pr.see(away, reach)
		case square < r2.Dot(nearest[o.slot], nearest[o.slot]):
			nearest[o.slot] = away
		}
	}
	width := min(1.3*s.Clearance, 1.5*pr.room(), fromEnds)
	for _, h := range hits {
		if h.slot == none {
			continue
		}
		away, toCrossing := nearest[h.slot], vec.Dist(p, h.at)
		if q := r2.Dot(away, away) / (width * width); q < 1 {
			pr.ridgePull -= 4 * ridgeWeight * (1 - q) * r2.Dot(away, pr.normal) / (width * width)
		}
		// Well away from its crossing, a crossed edge is like any other.
		if toCrossing > width && r2.Norm(away) < horizon*crossingSlope*toCrossing {
			pr.see(away, min(reach, crossingSlope*(toCrossing-width)))
		}
	}
	if s.tether != nil {
		away, spring := r2.Sub(p, vec.NearestOn(p, s.tether)), tetherWeight/(s.Clearance*s.Clearance)
		pr.pull, pr.stiffness = pr.pull+spring*r2.Dot(away, pr.normal), pr.stiffness+spring
	}
	for _, w := range pr.walls {
		pr.repel(w.away, w.reach, edgeWeight)
	}
}

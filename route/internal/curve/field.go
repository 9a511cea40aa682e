package curve

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/vec"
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
	normal vec.V // to the left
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
	away  vec.V // from the edge to the point
	reach float64
	// closeness is (reach/distance)².
	closeness float64
}

func (p *probe) room() float64 { return min(p.free[0], p.free[1]) }

// side is 1 if what lies at −away is on the left, and else 0.
func (p *probe) side(away vec.V) int {
	if away.Dot(p.normal) < 0 {
		return 1
	}
	return 0
}

// repel adds weight·(reach/distance − 1/horizon)² to the index.
func (p *probe) repel(away vec.V, reach, weight float64) {
	d := away.Len()
	if excess := reach/d - 1/horizon; excess > 0 && d > 0 {
		slope := reach / (d * d)
		p.index += weight * excess * excess
		p.pull -= 2 * weight * excess * slope * away.Dot(p.normal) / d
		p.stiffness += 2 * weight * slope * slope
	}
}

// see notes an edge that must not be touched.
func (p *probe) see(away vec.V, reach float64) {
	square, side := away.Dot(away), p.side(away)
	if square < p.free[side]*p.free[side] {
		p.free[side] = math.Sqrt(square)
	}
	if reach*reach > p.walls[side].closeness*square {
		p.walls[side] = wall{away, reach, reach * reach / square}
	}
}

// measure fills in a probe for each point of a line.
func (s *shaper) measure(line []vec.V) {
	last, far := len(line)-1, horizon*s.Clearance
	s.probes = slices.Grow(s.probes[:0], len(line))[:len(line)]
	along := make([]float64, len(line))
	for i := range line {
		if s.probes[i] = (probe{free: [2]float64{far, far}}); i > 0 {
			along[i] = along[i-1] + line[i].Dist(line[i-1])
		}
		if 0 < i && i < last {
			s.probes[i].normal = line[i].Sub(line[i-1]).Unit().Add(line[i+1].Sub(line[i]).Unit()).Unit().Left()
		}
	}
	// The curve is an obstacle to itself, where it comes back from afar. A small loop
	// must not be, or it would swell into a curl.
	eachClosePair(line, far, func(i, j int) {
		s.effort--
		for _, pair := range [2][2]int{{i, j}, {j + 1, i}} {
			p, a, b := line[pair[0]], line[pair[1]], line[pair[1]+1]
			if gap := along[j] - along[i+1]; gap > 2*far && gap*gap > 4*line[j].Sub(line[i+1]).Dot(line[j].Sub(line[i+1])) {
				s.probes[pair[0]].see(p.Sub(a.Lerp(b, p.Foot(a, b))), min(s.Clearance, gap/8))
			}
		}
	})
	hits := s.findHits(line)
	nearest := make([]vec.V, len(s.crossed))
	var near []*obstacle
	for i := 1; i < last; i++ {
		if i%chunk == 1 {
			near = s.near(far, line[i:min(i+chunk, last)]...)
		}
		s.feel(&s.probes[i], line[i], near, hits, nearest)
	}
}

// feel fills in the probe at p. It uses nearest as scratch space.
func (s *shaper) feel(pr *probe, p vec.V, near []*obstacle, hits []hit, nearest []vec.V) {
	far, fromEnds := horizon*s.Clearance, s.fromEnds(p)
	reach := min(s.Clearance, endSlope*fromEnds)
	for slot := range nearest {
		nearest[slot] = vec.V{X: 2 * far}
	}
	for _, o := range near {
		away := p.Sub(o.p.Lerp(o.q, p.Foot(o.p, o.q)))
		switch square := away.Dot(away); {
		case square > far*far:
		case o.edge == none:
			pr.see(away, 0)
			pr.repel(away, s.Clearance, vertexWeight)
		case o.slot == none:
			pr.see(away, reach)
		case square < nearest[o.slot].Dot(nearest[o.slot]):
			nearest[o.slot] = away
		}
	}
	width := min(1.3*s.Clearance, 1.5*pr.room(), fromEnds)
	for _, h := range hits {
		if h.slot == none {
			continue
		}
		away, toCrossing := nearest[h.slot], p.Dist(h.at)
		if q := away.Dot(away) / (width * width); q < 1 {
			pr.ridgePull -= 4 * ridgeWeight * (1 - q) * away.Dot(pr.normal) / (width * width)
		}
		// Well away from its crossing, a crossed edge is like any other.
		if toCrossing > width && away.Len() < horizon*crossingSlope*toCrossing {
			pr.see(away, min(reach, crossingSlope*(toCrossing-width)))
		}
	}
	if s.tether != nil {
		away, spring := p.Sub(p.NearestOn(s.tether)), tetherWeight/(s.Clearance*s.Clearance)
		pr.pull, pr.stiffness = pr.pull+spring*away.Dot(pr.normal), pr.stiffness+spring
	}
	for _, w := range pr.walls {
		pr.repel(w.away, w.reach, edgeWeight)
	}
}

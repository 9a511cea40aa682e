package curve

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const (
	// sag is how far a finished segment may stray from the smooth curve, in local
	// clearances. On a hook that is a bend every 10°.
	sag = 0.004
	// mostBends is what a curve is thinned to, as far as it can be and stay round.
	mostBends = 56
)

// finish rounds a relaxed line, thins it and snaps it to short decimals. It
// reports whether the result was accepted.
func (s *shaper) finish(line []r2.Vec) bool {
	coarse := s.rooms(line)
	for _, smooth := range [][]r2.Vec{subdivide(subdivide(subdivide(line))), line} {
		rooms, tolerance := make([]float64, len(smooth)), sag
		for i, stride := 0, (len(smooth)-1)/(len(line)-1); i < len(rooms); i++ {
			rooms[i] = min(coarse[i/stride], coarse[(i+stride-1)/stride])
		}
		for tolerance < 16*sag && len(thin(smooth, rooms, tolerance))-2 > mostBends {
			tolerance *= 1.2
		}
		for fineness := 1.0; fineness < 1000; fineness *= 10 {
			if s.accept(s.snap(thin(smooth, rooms, tolerance/math.Sqrt(fineness)), fineness)) {
				return true
			}
		}
	}
	return false
}

// rooms returns the local clearance at each point of a line.
func (s *shaper) rooms(line []r2.Vec) []float64 {
	s.measure(line)
	rooms := make([]float64, len(line))
	for i := range rooms {
		// Next to the ends the room is small, but the curve's features are not.
		rooms[i] = min(s.Clearance, s.probes[i].room()*max(1, s.Clearance/(endSlope*s.fromEnds(line[i])+s.Clearance/8)))
	}
	return rooms
}

// subdivide puts a point between each two, on the arc that their neighbours suggest.
func subdivide(line []r2.Vec) []r2.Vec {
	curvature := func(i int) float64 {
		if i = min(max(i, 1), len(line)-2); i < 1 {
			return 0
		}
		a, b := r2.Sub(line[i], line[i-1]), r2.Sub(line[i+1], line[i])
		return 2 * vec.AngleBetween(a, b) / (r2.Norm(a) + r2.Norm(b))
	}
	out := append(make([]r2.Vec, 0, 2*len(line)), line[0])
	for i := 1; i < len(line); i++ {
		chord := r2.Sub(line[i], line[i-1])
		bulge := r2.Scale(-r2.Norm(chord)*(curvature(i-1)+curvature(i))/16, vec.Left(chord))
		out = append(out, r2.Add(vec.Lerp(line[i-1], line[i], 0.5), bulge), line[i])
	}
	return out
}

// thin makes each segment as long as it can be within the tolerance, which gives
// more even bends than halving would.
func thin(line []r2.Vec, rooms []float64, tolerance float64) []r2.Vec {
	fits := func(from, to int) bool {
		for i := from + 1; i < to; i++ {
			if vec.DistToSegment(line[i], line[from], line[to]) > tolerance*rooms[i] {
				return false
			}
		}
		return true
	}
	out := []r2.Vec{line[0]}
	for from := 0; from < len(line)-1; {
		to := from + 1
		for stride := 64; stride > 0; stride /= 2 {
			for to+stride < len(line) && fits(from, to+stride) {
				to += stride
			}
		}
		out, from = append(out, line[to]), to
	}
	return out
}

// snap rounds each bend to a grid that is fine beside its segments.
func (s *shaper) snap(line []r2.Vec, fineness float64) []geom.Point {
	snapped := make([]r2.Vec, len(line))
	for i := 1; i < len(line)-1; i++ {
		grid := min(vec.Dist(line[i], line[i-1]), vec.Dist(line[i], line[i+1]), s.Clearance) / (20 * fineness)
		snapped[i] = vec.Rounded(line[i], int(math.Ceil(-math.Log10(grid))))
	}
	return s.points(snapped)
}

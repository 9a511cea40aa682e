package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// roundHook proposes the plainest hook: a tangent, an arc around the pivot, and
// a tangent. It takes the widest that fits, and returns nil if none does.
func (s *shaper) roundHook(pivot r2.Vec, hasty bool) []r2.Vec {
	sense, step := float64(s.Sense), math.Pi/8
	if hasty {
		step = math.Pi / 10
	}
	from, to := r2.Sub(s.ends[0], pivot), r2.Sub(s.ends[1], pivot)
	widest := min(s.Clearance, 0.4*r2.Norm(from), 0.4*r2.Norm(to))
	for radius := widest; radius > widest/8; radius *= 0.7 {
		start := vec.Angle(from) + sense*math.Acos(radius/r2.Norm(from))
		end := vec.Angle(to) - sense*math.Acos(radius/r2.Norm(to))
		sweep := math.Mod(sense*(end-start)+6*math.Pi, 2*math.Pi)
		steps := math.Ceil(sweep / step)
		line := append(make([]r2.Vec, 0, int(steps)+3), s.ends[0])
		for i := 0.0; i <= steps; i++ {
			line = append(line, r2.Add(pivot, r2.Scale(radius, vec.Polar(start+sense*sweep*i/steps))))
		}
		if line = append(line, s.ends[1]); s.faults(line) == nil && s.keepsOffVertices(line, 0.6*radius) {
			return line
		}
	}
	return nil
}

func (s *shaper) keepsOffVertices(line []r2.Vec, r float64) bool {
	return !slices.ContainsFunc(s.near(r, line...), func(o *obstacle) bool {
		return o.edge == none && vec.DistToLine(o.p, line) < r
	})
}

// isClear reports whether the segment ab keeps r away from every vertex and
// bend; less near the strand's ends, where edges come together.
func (s *shaper) isClear(a, b r2.Vec, r float64) bool {
	for _, o := range s.near(r, a, b) {
		for _, p := range [2]r2.Vec{o.p, o.q} {
			if vec.DistToSegment(p, a, b) < min(r, 0.2*s.fromEnds(p)) && (o.slot == none || o.edge == none) {
				return false
			}
		}
	}
	return true
}

// keepsTether reports whether the segment ab stays near the tether, if there is one.
func (s *shaper) keepsTether(a, b r2.Vec) bool {
	for t := 0.25; t < 1 && s.tether != nil && vec.Dist(a, b) > s.Clearance; t += 0.25 {
		if vec.DistToLine(vec.Lerp(a, b, t), s.tether) > s.Clearance {
			return false
		}
	}
	return true
}

func (s *shaper) fromEnds(p r2.Vec) float64 {
	return min(vec.Dist(p, s.ends[0]), vec.Dist(p, s.ends[1]))
}

// tauten cuts corners from either end in turn, since each cut leaves a corner
// that only a later one can take away.
func (s *shaper) tauten(line []r2.Vec) []r2.Vec {
	reserve := s.effort / 2 // The rest is for relaxing.
	for range 5 {
		length := vec.Length(line)
		for range 2 {
			line = s.cutCorners(s.remesh(line), reserve)
			slices.Reverse(line)
		}
		if vec.Length(line) > 0.98*length || s.effort < reserve {
			break
		}
	}
	return line
}

// cutCorners replaces detours by straight pieces that cross the same edges and
// have about as much room as their ends.
func (s *shaper) cutCorners(line []r2.Vec, reserve int) []r2.Vec {
	s.measure(line)
	room, along := make([]float64, len(line)), make([]float64, len(line))
	for i := range line {
		if room[i] = min(s.probes[i].room(), s.Clearance); i > 0 {
			along[i] = along[i-1] + vec.Dist(line[i], line[i-1])
		}
	}
	hits := slices.Clone(s.findHits(line))
	slots := func(hits []hit, from, to int) (list []int) {
		for _, h := range hits {
			if from <= h.segment && h.segment < to {
				list = append(list, h.slot)
			}
		}
		slices.Sort(list)
		return list
	}
	out := []r2.Vec{line[0]}
	for i := 0; i < len(line)-1; {
		next := i + 1
		for j := len(line) - 1; j > i+1 && next == i+1 && s.effort > reserve; j -= 1 + (j-i)/8 {
			if a, b := line[i], line[j]; along[j]-along[i] > 1.25*vec.Dist(a, b) && s.keepsTether(a, b) &&
				slices.Equal(slots(s.findHits([]r2.Vec{a, b}), 0, 1), slots(hits, i, j)) &&
				s.isClear(a, b, 0.5*min(room[i], room[j])) && s.faults(slices.Concat(out, line[j:])) == nil {
				next = j
			}
		}
		out, i = append(out, line[next]), next
	}
	return out
}

// hit is a crossing of a proposed line, as doubles see it.
type hit struct {
	segment, slot int
	at            r2.Vec
}

func crossing(a, b, c, d r2.Vec) (r2.Vec, bool) {
	ab, cd := r2.Sub(b, a), r2.Sub(d, c)
	sideC, sideD := r2.Cross(ab, r2.Sub(c, a)), r2.Cross(ab, r2.Sub(d, a))
	if (sideC > 0) == (sideD > 0) || a == c || a == d || b == c || b == d {
		return r2.Vec{}, false
	}
	sideA, sideB := r2.Cross(cd, r2.Sub(a, c)), r2.Cross(cd, r2.Sub(b, c))
	return vec.Lerp(a, b, sideA/(sideA-sideB)), (sideA > 0) != (sideB > 0)
}

// findHits returns the crossings of a line with the obstacles, valid until the next call.
func (s *shaper) findHits(line []r2.Vec) []hit {
	s.hits = s.hits[:0]
	var near []*obstacle
	for i := range len(line) - 1 {
		if i%chunk == 0 {
			near = s.near(0, line[i:min(i+chunk+1, len(line))]...)
		}
		for _, o := range near {
			if at, ok := crossing(line[i], line[i+1], o.p, o.q); ok {
				s.hits = append(s.hits, hit{i, o.slot, at})
			}
		}
	}
	return s.hits
}

// faults returns the segments of a line that cross what they should not, or nil.
func (s *shaper) faults(line []r2.Vec) (segments []int) {
	balance := make([]int, len(s.crossed))
	for _, e := range s.crossed {
		slot, _ := slices.BinarySearch(s.crossed, e)
		balance[slot]--
	}
	hits := s.findHits(line)
	for _, h := range hits {
		if h.slot != none {
			balance[h.slot]++
		}
	}
	for _, h := range hits {
		if h.slot == none || balance[h.slot] > 0 {
			segments = append(segments, h.segment)
		}
	}
	lost := slices.ContainsFunc(balance, func(b int) bool { return b < 0 })
	for i := range len(line) - 1 {
		if lost || !s.holds(line[i]) {
			segments = append(segments, i)
		}
	}
	s.effort -= len(line) * len(line) / (4 * chunk)
	eachClosePair(line, 0, func(i, j int) {
		s.effort--
		if _, ok := crossing(line[i], line[i+1], line[j], line[j+1]); ok {
			segments = append(segments, i, j)
		}
	})
	return segments
}

// eachClosePair visits the pairs i < j−1 of a line's segments that may come within r.
func eachClosePair(line []r2.Vec, r float64, visit func(i, j int)) {
	last := len(line) - 1
	for a := 0; a < last; a += chunk {
		box := vec.Box(line[a : min(a+chunk, last)+1]...).Pad(r)
		for j := a + 2; j < last; j++ {
			if p, q := line[j], line[j+1]; p.X < box.X0 && q.X < box.X0 || p.X > box.X1 && q.X > box.X1 ||
				p.Y < box.Y0 && q.Y < box.Y0 || p.Y > box.Y1 && q.Y > box.Y1 {
				continue
			}
			for i := a; i < min(a+chunk, j-1); i++ {
				visit(i, j)
			}
		}
	}
}

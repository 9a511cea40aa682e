package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const (
	// stepsPerTurn is enough for a draft to widen a thousandfold and settle.
	stepsPerTurn = 16
	// spacing is the longest segment while a curve relaxes, in clearances.
	spacing = 0.7
	// mostPoints caps the refinement along hair-thin ways.
	mostPoints = 600
	// rigidity is the length over which bends are evened out, in local clearances.
	rigidity = 0.9
)

// relax moves a line towards its best shape by damped Newton steps along its normals.
func (s *shaper) relax(line []r2.Vec) []r2.Vec {
	for step := 0; step < stepsPerTurn && (s.effort > 0 || step < 2); step++ {
		mesh := s.remesh(line)
		if len(mesh) < 3 {
			break
		}
		s.measure(mesh)
		steps := s.newtonStep(mesh)
		moved, ok := s.advance(mesh, steps)
		if !ok {
			break
		}
		line = moved
		still := true
		for i, step := range steps {
			still = still && math.Abs(step) < 0.01*s.probes[i].room()
		}
		if still {
			break
		}
	}
	return line
}

// remesh returns the line with points where it needs them, and no new fault. A corner
// whose loss would cause one is kept.
func (s *shaper) remesh(line []r2.Vec) []r2.Vec {
	keep := make([]bool, len(line))
	for range 4 {
		mesh, spans := s.refine(line, keep)
		faults := s.faults(mesh)
		if faults == nil {
			return mesh
		}
		for _, f := range faults {
			for i := spans[f][0]; i < spans[f][1]; i++ {
				keep[i] = true
			}
		}
	}
	return line
}

// refine keeps each segment shorter than its distance to the nearest corner of an
// obstacle. Along a straight wall it may be long, however close that is. It also
// returns, for each new segment, between which two old points it lies.
func (s *shaper) refine(line []r2.Vec, keep []bool) (out []r2.Vec, spans [][2]int) {
	longest := max(spacing*s.Clearance, vec.Length(line)/(mostPoints/3))
	var near []*obstacle
	allowed := func(a, b r2.Vec) float64 {
		least := longest * longest
		s.effort -= len(near)
		for _, o := range near {
			for _, p := range [2]r2.Vec{o.p, o.q} {
				if gap := r2.Sub(p, vec.Lerp(a, b, vec.Foot(p, a, b))); (o.slot == none || o.edge == none) && p != s.ends[0] && p != s.ends[1] {
					least = min(least, r2.Dot(gap, gap))
				}
			}
		}
		return math.Sqrt(least)
	}
	out = append(make([]r2.Vec, 0, len(line)+8), line[0])
	var span [2]int
	var split func(a, b r2.Vec, depth int)
	split = func(a, b r2.Vec, depth int) {
		if depth < 12 && len(out) < mostPoints && vec.Dist(a, b) > allowed(a, b) {
			split(a, vec.Lerp(a, b, 0.5), depth+1)
			split(vec.Lerp(a, b, 0.5), b, depth+1)
		} else {
			out, spans = append(out, b), append(spans, span)
		}
	}
	for i := 1; i < len(line); i++ {
		a, b := out[len(out)-1], line[i]
		if i%chunk == 1 {
			near = s.near(longest, append(slices.Clone(line[i:min(i+chunk+1, len(line))]), a)...)
		}
		if i+1 < len(line) && !keep[i] {
			// A corner goes if it is crowded, or so near a neighbour that it says nothing.
			ab, bc := vec.Dist(a, b), vec.Dist(b, line[i+1])
			if (ab+bc < 0.8*longest || min(ab, bc) < 0.2*max(ab, bc)) && min(1.25*(ab+bc), 5*min(ab, bc)) < allowed(a, line[i+1]) {
				continue
			}
		}
		span = [2]int{span[1], i}
		split(a, b, 0)
	}
	return out, spans
}

// newtonStep returns how far to move each point to the left. The steps t minimise
//
//	∫ t′²/2 + (∂ ln n − κ)·t + stiffness·t²/2 + ℓ²·(κ + t″)²/2,
//
// for the index n, the curvature κ and the local length ℓ of rigidity.
func (s *shaper) newtonStep(line []r2.Vec) []float64 {
	n := len(line)
	system, limits := make(banded, n), make([][2]float64, n)
	for i := 1; i < n-1; i++ {
		p, before, after := &s.probes[i], r2.Sub(line[i], line[i-1]), r2.Sub(line[i+1], line[i])
		a, b, turn := r2.Norm(before), r2.Norm(after), vec.AngleBetween(before, after)
		mass := (a + b) / 2
		scale := min(s.Clearance, max(p.room(), mass))
		system.add(i-1, [3]float64{-1, 1}, 1/a, 0)
		if i == n-2 {
			system.add(i, [3]float64{-1, 1}, 1/b, 0)
		}
		system.add(i-1, [3]float64{1 / a, -1/a - 1/b, 1 / b}, rigidity*rigidity*scale*scale/mass, turn)
		system[i].at[0] += mass * (p.stiffness/(1+p.index) + 0.02/(scale*scale) + 2*math.Abs(p.ridgePull)/scale)
		system[i].rhs += turn - mass*(p.pull/(1+p.index)+p.ridgePull)

		// No point goes halfway to an obstacle, or past the centre of its turn.
		limits[i] = [2]float64{-0.45 * p.free[0], 0.45 * p.free[1]}
		if inner := 0.7 * min(a, b) / math.Abs(turn); turn > 0 {
			limits[i][1] = min(limits[i][1], inner)
		} else if turn < 0 {
			limits[i][0] = max(limits[i][0], -inner)
		}
	}
	// Where the edge goes on beyond an end, a turn there is a bend like any other.
	for end, next := range [2]int{1, n - 2} {
		if first := r2.Sub(line[next], s.ends[end]); s.leads[end] != (r2.Vec{}) {
			length, turn := r2.Norm(first), vec.AngleBetween(s.leads[end], first)*float64(1-2*end)
			system.add(next, [3]float64{1 / length}, 2*rigidity*rigidity*s.Clearance*s.Clearance/length, turn)
		}
	}
	steps := make([]float64, n)
	system[1 : n-1].solve(steps[1 : n-1])
	for i, limit := range limits {
		steps[i] = min(max(0.8*steps[i], limit[0]), limit[1])
	}
	return steps
}

// advance takes the steps, and shortens them wherever they cause a fault.
func (s *shaper) advance(line []r2.Vec, steps []float64) ([]r2.Vec, bool) {
	moved, share := make([]r2.Vec, len(line)), slices.Repeat([]float64{1}, len(line))
	for try := range 8 {
		for i, p := range line {
			moved[i] = r2.Add(p, r2.Scale(share[i]*steps[i], s.probes[i].normal))
		}
		faults := s.faults(moved)
		if faults == nil {
			return moved, true
		}
		for _, f := range faults {
			for i := max(f-try, 0); i <= min(f+1+try, len(line)-1); i++ {
				share[i] = min(share[i], max(0, 0.4-0.15*float64(try)))
			}
		}
	}
	return nil, false
}

// banded is a symmetric, positive definite system with five diagonals. Row i has
// its entries in columns i to i+2.
type banded []struct {
	at  [3]float64
	rhs float64
}

// add adds weight·(offset + c·x[i:i+3])²/2 to the form that the solution minimises.
func (m banded) add(i int, c [3]float64, weight, offset float64) {
	for j := 0; j < 3 && i+j < len(m); j++ {
		for k := j; k < 3; k++ {
			m[i+j].at[k-j] += weight * c[j] * c[k]
		}
		m[i+j].rhs -= weight * offset * c[j]
	}
}

// solve eliminates in place, and leaves the solution in x.
func (m banded) solve(x []float64) {
	for i := range m {
		for j := 1; j < 3 && i+j < len(m); j++ {
			f := m[i].at[j] / m[i].at[0]
			for k := j; k < 3; k++ {
				m[i+j].at[k-j] -= f * m[i].at[k]
			}
			m[i+j].rhs -= f * m[i].rhs
		}
	}
	for i := len(m) - 1; i >= 0; i-- {
		x[i] = m[i].rhs
		for j := 1; j < 3 && i+j < len(m); j++ {
			x[i] -= m[i].at[j] * x[i+j]
		}
		x[i] /= m[i].at[0]
	}
}

package shape

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// system is a sum of squares that are linear in the steps of the free nodes. Its least value is
// the step of Gauss and Newton.
type system struct {
	moving []*node
	// band has the part of the matrix that joins the neighbours on each chain. Solving that alone
	// moves each curve as a whole, and conjugate gradients then add what curves do to each other.
	band, factor []float64
	// couplings has the rest of the matrix, above the diagonal.
	couplings []entry
	force     []float64
	scratch   [4][]float64
}

type entry struct {
	i, j  int32
	value float64
}

// bandWidth reaches from the first unknown of a node to the last of the next but one.
const bandWidth = 6

// slope is the gradient of a residual at a node.
type slope struct {
	*node
	by r2.Vec
}

// begin gives each free node its unknowns. One on a smooth curve moves only along its normal. A step
// along the curve would not change the shape, but squeeze curve out of a narrow place like paste.
func (s *system) begin(chains []*chain, vertices []*node) {
	s.moving = s.moving[:0]
	s.couplings = s.couplings[:0]
	size := 0
	for _, c := range chains {
		for i, n := range c.inner() {
			if !n.free {
				continue
			}
			n.run = c
			n.place = i
			n.index = size
			n.axes = 1
			if n.corner {
				n.axes = 2
			}
			s.moving = append(s.moving, n)
			size += n.axes
		}
	}
	for _, v := range vertices {
		if v.free {
			v.index, v.axes = size, 2
			s.moving = append(s.moving, v)
			size += v.axes
		}
	}
	s.band, s.force = zeros(s.band, size*bandWidth), zeros(s.force, size)
}

// axis returns the direction of one of a node's unknowns.
func (n *node) axis(i int) r2.Vec {
	if i == 0 {
		return n.normal
	}
	return vec.Left(n.normal)
}

func zeros(buffer []float64, n int) []float64 { return append(buffer[:0], make([]float64, n)...) }

// add adds weight·(residual + Σ slope·step)²/2.
func (s *system) add(residual, weight float64, slopes ...slope) {
	type part struct {
		*node
		i     int
		value float64
	}
	parts := make([]part, 0, 8)
	reach := 2
	for _, p := range slopes {
		for i := 0; i < p.axes && p.free; i++ {
			parts = append(parts, part{p.node, p.index + i, r2.Dot(p.by, p.axis(i))})
			for _, q := range parts {
				if p.run == q.run && max(p.place-q.place, q.place-p.place) > 2 {
					reach = 1 // The band must get whole blocks of a term, or it might not stay positive definite.
				}
			}
		}
	}
	for _, p := range parts {
		s.force[p.i] -= weight * residual * p.value
		for _, q := range parts {
			switch value := weight * p.value * q.value; {
			case q.i < p.i:
			case p.run == q.run && q.place-p.place <= reach:
				s.band[p.i*bandWidth+q.i-p.i] += value
			default:
				s.couplings = append(s.couplings, entry{int32(p.i), int32(q.i), value})
			}
		}
	}
}

// addSpring adds weight·|b − a|²/2, where the nodes are now apart by a vector. Without a, that end is fixed.
func (s *system) addSpring(a, b *node, apart r2.Vec, weight float64) {
	for _, axis := range [2]r2.Vec{{X: 1}, {Y: 1}} {
		if a == nil {
			s.add(r2.Dot(apart, axis), weight, slope{b, axis})
		} else {
			s.add(r2.Dot(apart, axis), weight, slope{b, axis}, slope{a, r2.Scale(-1, axis)})
		}
	}
}

// push adds a constant force on a node.
func (s *system) push(n *node, force r2.Vec) {
	for i := 0; i < n.axes && n.free; i++ {
		s.force[n.index+i] += r2.Dot(force, n.axis(i))
	}
}

// damp makes a node with some mass slow, the more so the more it has been wavering.
func (s *system) damp(n *node, mass float64) { s.addSpring(nil, n, r2.Vec{}, mass*(leastDrag+n.drag)) }

// solve sets the step of each free node, and reports whether it could.
func (s *system) solve() bool {
	size := len(s.force)
	if size == 0 {
		return false
	}
	for i := range size {
		s.band[i*bandWidth] *= 1 + 1e-12 // Beside a huge stiffness, rounding must not make the matrix indefinite.
	}
	s.factor = append(s.factor[:0], s.band...)
	matrix := blas64.SymmetricBand{Uplo: blas.Upper, N: size, K: bandWidth - 1, Stride: bandWidth, Data: s.factor}
	factor, ok := lapack64.Pbtrf(matrix)
	if !ok {
		return false
	}
	matrix.Data = s.band
	for i := range s.scratch {
		s.scratch[i] = zeros(s.scratch[i], size)
	}
	step := s.scratch[0]
	rest := s.force
	way := s.scratch[1]
	image := s.scratch[2]
	guess := s.scratch[3]
	first, last := 0.0, math.Inf(1)
	for range mostGradients {
		copy(guess, rest)
		lapack64.Pbtrs(factor, blas64.General{Rows: size, Cols: 1, Stride: 1, Data: guess})
		left := floats.Dot(rest, guess)
		first = max(first, left)
		const enough = 1e-3 // of the first residual: the step is only an estimate anyway
		if !(left > enough*first) {
			break
		}
		floats.AddScaledTo(way, guess, left/last, way)
		s.multiply(matrix, way, image)
		length := left / floats.Dot(way, image)
		floats.AddScaled(step, length, way)
		floats.AddScaled(rest, -length, image)
		last = left
	}
	if sum := floats.Sum(step); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return false
	}
	for _, n := range s.moving {
		for i := range n.axes {
			n.step = r2.Add(n.step, r2.Scale(step[n.index+i], n.axis(i)))
		}
	}
	return true
}

// mostGradients is about how many curves a push is passed through in one step.
const mostGradients = 20

func (s *system) multiply(band blas64.SymmetricBand, x, out []float64) {
	blas64.Sbmv(1, band, blas64.Vector{N: len(x), Inc: 1, Data: x}, 0, blas64.Vector{N: len(x), Inc: 1, Data: out})
	for _, c := range s.couplings {
		out[c.i] += c.value * x[c.j]
		out[c.j] += c.value * x[c.i]
	}
}

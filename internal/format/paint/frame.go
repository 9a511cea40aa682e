package paint

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Frame maps an item's coordinates to the page. Most of a page is no part of a
// graph, so the exact map is worked out only on demand.
type Frame struct {
	// Affine is the map in doubles.
	vec.Affine
	// matrix leads into outer or, once that is nil, to the page.
	matrix bezier.Matrix
	outer  *Frame
}

// NewFrame returns the frame that m maps to the page.
func NewFrame(m bezier.Matrix) *Frame { return &Frame{Affine: m.Affine(), matrix: m} }

// Inner returns the frame that m maps into f.
func (f *Frame) Inner(m bezier.Matrix) *Frame {
	if m == bezier.Identity() {
		return f
	}
	return &Frame{f.Times(m.Affine()), m, f}
}

// longestEntry bounds the bits of an exact entry. Each rotation adds about a
// hundred, so a long chain of them is rounded to doubles now and then.
const longestEntry = 10_000

// Exact returns the map from the frame to the page, without rounding.
func (f *Frame) Exact() bezier.Matrix {
	var chain []*Frame
	for g := f; g.outer != nil; g = g.outer {
		chain = append(chain, g)
	}
	for _, g := range slices.Backward(chain) {
		g.matrix = g.outer.matrix.Times(g.matrix)
		g.outer = nil
		for i, n := range g.matrix {
			if n == vec.Point(r2.Vec{X: n.Float64()}).X {
				continue
			}
			if r := n.Rat(); r.Num().BitLen()+r.Denom().BitLen() > longestEntry {
				g.matrix[i] = vec.Point(r2.Vec{X: n.Float64()}).X
			}
		}
	}
	return f.matrix
}

// Scale returns the factor by which lengths grow, in the mean.
func (f *Frame) Scale() float64 { return math.Sqrt(math.Abs(r2.Cross(f.U, f.V))) }

// Cover returns a box on the page that holds one in the frame.
func (f *Frame) Cover(b spatial.Box) spatial.Box {
	corners := vec.Corners(b)
	for i, p := range corners {
		corners[i] = f.Apply(p)
	}
	return vec.Box(corners...)
}

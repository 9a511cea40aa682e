package bezier

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Spline appends the clamped uniform B-spline whose control points are the
// path's end and the given ones. Up to four in all make a single Bézier curve.
func (p Path) Spline(points ...geom.Point) Path {
	switch len(points) {
	case 1:
		return append(p, Step{To: points[0]})
	case 2:
		return p.Quad(vec.Of(points[0]), points[1])
	}
	controls := append([]r2.Vec{vec.Of(p.End())}, vec.Line(points)...)
	return p.bSpline(controls, points[len(points)-1], func(i int) float64 {
		return float64(min(max(i, 3), len(controls)))
	})
}

// LooseSpline is Spline with evenly spaced knots, and the end points taken thrice.
func (p Path) LooseSpline(points ...geom.Point) Path {
	first, last := p.End(), points[len(points)-1]
	controls := vec.Line(slices.Concat([]geom.Point{first, first, first}, points, []geom.Point{last, last}))
	return p.bSpline(controls, last, evenly)
}

// ClosedSpline returns the closed uniform B-spline of at least three control points.
func ClosedSpline(points []geom.Point) Path {
	controls := vec.Line(slices.Concat(points, points[:3]))
	start := vec.Point(vec.Lerp(controls[1], vec.Lerp(controls[0], controls[2], 0.5), 1.0/3))
	return Polyline(start).bSpline(controls, start, evenly)
}

func evenly(i int) float64 { return float64(i) }

// bSpline finds the Bézier points of each span as values of its blossom.
func (p Path) bSpline(controls []r2.Vec, end geom.Point, knot func(int) float64) Path {
	for span := 3; span < len(controls); span++ {
		blossom := func(arguments ...float64) r2.Vec {
			d := slices.Clone(controls[span-3 : span+1])
			for level, t := range arguments {
				for j := 3; j > level; j-- {
					from, to := knot(span-3+j), knot(span+j-level)
					d[j] = vec.Lerp(d[j-1], d[j], (t-from)/(to-from))
				}
			}
			return d[3]
		}
		a := knot(span)
		b := knot(span + 1)
		to := end
		if span < len(controls)-1 {
			to = vec.Point(blossom(b, b, b))
		}
		p = p.Cubic(blossom(a, a, b), blossom(a, b, b), to)
	}
	return p
}

// Cardinal appends the cardinal spline through the points.
func (p Path) Cardinal(tension float64, points ...geom.Point) Path {
	line := append([]r2.Vec{vec.Of(p.End())}, vec.Line(points)...)
	tangents := make([]r2.Vec, len(line))
	for i := range line {
		tangents[i] = r2.Scale(tension, r2.Sub(line[min(i+1, len(line)-1)], line[max(i-1, 0)]))
	}
	return p.hermite(points, tangents)
}

// Natural appends the natural cubic spline through the points, at even times.
func (p Path) Natural(points ...geom.Point) Path {
	line := append([]r2.Vec{vec.Of(p.End())}, vec.Line(points)...)
	// The tangents solve t[i−1] + 4t[i] + t[i+1] = 3(line[i+1] − line[i−1]), with 2 for 4 at the ends.
	tangents := make([]r2.Vec, len(line))
	factors := make([]float64, len(line))
	last := len(points)
	for i := range line {
		diagonal := 4.0
		right := r2.Scale(3, r2.Sub(line[min(i+1, last)], line[max(i-1, 0)]))
		if i == 0 || i == last {
			diagonal = 2
		}
		if i > 0 {
			diagonal -= factors[i-1]
			right = r2.Sub(right, tangents[i-1])
		}
		factors[i] = 1 / diagonal
		tangents[i] = r2.Scale(1/diagonal, right)
	}
	for i := last - 1; i >= 0; i-- {
		tangents[i] = r2.Sub(tangents[i], r2.Scale(factors[i], tangents[i+1]))
	}
	return p.hermite(points, tangents)
}

func (p Path) hermite(points []geom.Point, tangents []r2.Vec) Path {
	for i, to := range points {
		p = p.Cubic(r2.Add(vec.Of(p.End()), r2.Scale(1.0/3, tangents[i])),
			r2.Sub(vec.Of(to), r2.Scale(1.0/3, tangents[i+1])), to)
	}
	return p
}

// Ellipse returns the image of the unit circle.
func Ellipse(m Matrix) Path {
	a := m.Affine()
	start := vec.Point(r2.Add(a.Shift, a.U))
	return Polyline(start).Arc(a.Shift, a.U, a.V, 0, fullTurn, start)
}

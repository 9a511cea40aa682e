package bezier

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Matrix is the exact affine map (x, y) ↦ (ax + cy + e, bx + dy + f), in the
// order a to f that SVG and Ipe use.
type Matrix [6]geom.Num

// Identity returns the map that changes nothing.
func Identity() Matrix { return Matrix{0: geom.Int(1), 3: geom.Int(1)} }

// FlipY returns the map that negates y.
func FlipY() Matrix { return Matrix{0: geom.Int(1), 3: geom.Int(-1)} }

// Flip negates the y of p.
func Flip(p geom.Point) geom.Point { return geom.Point{X: p.X, Y: p.Y.Neg()} }

// Apply returns the image of p.
func (m Matrix) Apply(p geom.Point) geom.Point {
	if m == FlipY() {
		return Flip(p)
	}
	return geom.Point{X: m[0].Mul(p.X).Add(m[2].Mul(p.Y)).Add(m[4]), Y: m[3].Mul(p.Y).Add(m[1].Mul(p.X)).Add(m[5])}
}

// Affine returns m in doubles.
func (m Matrix) Affine() vec.Affine {
	column := func(i int) r2.Vec { return vec.Of(geom.Point{X: m[i], Y: m[i+1]}) }
	return vec.Affine{U: column(0), V: column(2), Shift: column(4)}
}

// Times returns the map that applies inner first, and then m.
func (m Matrix) Times(inner Matrix) Matrix {
	linear := Matrix{m[0], m[1], m[2], m[3]}
	u := linear.Apply(geom.Point{X: inner[0], Y: inner[1]})
	v := linear.Apply(geom.Point{X: inner[2], Y: inner[3]})
	shift := m.Apply(geom.Point{X: inner[4], Y: inner[5]})
	return Matrix{u.X, u.Y, v.X, v.Y, shift.X, shift.Y}
}

// Translation returns the map that moves by a vector.
func Translation(by geom.Point) Matrix {
	m := Identity()
	m[4], m[5] = by.X, by.Y
	return m
}

// Inverse returns the map that undoes m, and whether there is one.
func (m Matrix) Inverse() (Matrix, bool) {
	determinant := m[0].Mul(m[3]).Sub(m[1].Mul(m[2])).Rat()
	if determinant.Sign() == 0 {
		return m, false
	}
	by := geom.Rat(determinant.Inv(determinant))
	linear := Matrix{m[3].Mul(by), m[1].Neg().Mul(by), m[2].Neg().Mul(by), m[0].Mul(by)}
	return linear.Times(Translation(geom.Point{X: m[4].Neg(), Y: m[5].Neg()})), true
}

package bezier

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// cubic is a cubic curve by its four control points.
type cubic [4]r2.Vec

// piece returns step i as a curve, even if it is straight.
func (p Path) piece(i int) cubic {
	a, b := vec.Of(p[i-1].To), vec.Of(p[i].To)
	if c := p[i].Controls; c != nil {
		return cubic{a, c[0], c[1], b}
	}
	return cubic{a, vec.Lerp(a, b, 1.0/3), vec.Lerp(a, b, 2.0/3), b}
}

func (c cubic) split(t float64) (cubic, cubic) {
	a := vec.Lerp(c[0], c[1], t)
	b := vec.Lerp(c[1], c[2], t)
	d := vec.Lerp(c[2], c[3], t)
	left, right := vec.Lerp(a, b, t), vec.Lerp(b, d, t)
	mid := vec.Lerp(left, right, t)
	return cubic{c[0], a, left, mid}, cubic{mid, right, d, c[3]}
}

func (c cubic) at(t float64) r2.Vec {
	left, _ := c.split(t)
	return left[3]
}

// flatness bounds how far the curve strays from its chord: the weights of the
// two inner control points never sum to more than 3/4.
func (c cubic) flatness() float64 {
	return 0.75 * max(vec.DistToSegment(c[1], c[0], c[3]), vec.DistToSegment(c[2], c[0], c[3]))
}

// staysOnChord looks at the curve itself, which may do so even if its control points overshoot.
func (c cubic) staysOnChord() bool {
	if c[1] == c[0] && c[2] == c[3] { // This is how Graphviz writes a straight line.
		return true
	}
	for t := 1.0 / 32; t < 1; t += 1.0 / 32 {
		if !(vec.DistToSegment(c.at(t), c[0], c[3]) <= 0x1p-46*(r2.Norm(c[0])+r2.Norm(c[3]))) {
			return false
		}
	}
	return true
}

// slope returns the derivative at t.
func (c cubic) slope(t float64) r2.Vec {
	legs := c.legs()
	return r2.Scale(3, vec.Lerp(vec.Lerp(legs[0], legs[1], t), vec.Lerp(legs[1], legs[2], t), t))
}

// legs returns the sides of the control polygon. Each tangent is a mean of them.
func (c cubic) legs() [3]r2.Vec {
	return [3]r2.Vec{r2.Sub(c[1], c[0]), r2.Sub(c[2], c[1]), r2.Sub(c[3], c[2])}
}

func (c cubic) box() spatial.Box { return vec.Box(c[:]...) }

func (c cubic) reversed() cubic { return cubic{c[3], c[2], c[1], c[0]} }

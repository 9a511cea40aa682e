package bezier

import (
	"github.com/kqdraw/kqdraw/internal/boxtree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// cubic is a cubic curve by its four control points.
type cubic [4]vec.V

// piece returns step i as a curve, even if it is straight.
func (p Path) piece(i int) cubic {
	a, b := vec.Of(p[i-1].To), vec.Of(p[i].To)
	if c := p[i].Controls; c != nil {
		return cubic{a, c[0], c[1], b}
	}
	return cubic{a, a.Lerp(b, 1.0/3), a.Lerp(b, 2.0/3), b}
}

func (c cubic) split(t float64) (cubic, cubic) {
	a, b, d := c[0].Lerp(c[1], t), c[1].Lerp(c[2], t), c[2].Lerp(c[3], t)
	left, right := a.Lerp(b, t), b.Lerp(d, t)
	mid := left.Lerp(right, t)
	return cubic{c[0], a, left, mid}, cubic{mid, right, d, c[3]}
}

func (c cubic) at(t float64) vec.V {
	left, _ := c.split(t)
	return left[3]
}

// flatness bounds how far the curve strays from its chord: the weights of the
// two inner control points never sum to more than 3/4.
func (c cubic) flatness() float64 {
	return 0.75 * max(c[1].DistToSegment(c[0], c[3]), c[2].DistToSegment(c[0], c[3]))
}

// staysOnChord looks at the curve itself, which may do so even if its control points overshoot.
func (c cubic) staysOnChord() bool {
	for t := 1.0 / 32; t < 1; t += 1.0 / 32 {
		if !(c.at(t).DistToSegment(c[0], c[3]) <= 0x1p-46*(c[0].Len()+c[3].Len())) {
			return false
		}
	}
	return true
}

// slope returns the derivative at t.
func (c cubic) slope(t float64) vec.V {
	legs := c.legs()
	return legs[0].Lerp(legs[1], t).Lerp(legs[1].Lerp(legs[2], t), t).Mul(3)
}

// legs returns the sides of the control polygon. Each tangent is a mean of them.
func (c cubic) legs() [3]vec.V { return [3]vec.V{c[1].Sub(c[0]), c[2].Sub(c[1]), c[3].Sub(c[2])} }

func (c cubic) box() boxtree.Box { return vec.Box(c[:]...) }

func (c cubic) reversed() cubic { return cubic{c[3], c[2], c[1], c[0]} }

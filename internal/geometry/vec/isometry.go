package vec

import (
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"
)

// Isometry is a rotation round the origin, after a mirroring in the x axis or none. Turn has length 1.
type Isometry struct {
	Turn     complex128
	Mirrored bool
}

// Of returns the image of p.
func (g Isometry) Of(p r2.Vec) r2.Vec {
	if g.Mirrored {
		p.Y = -p.Y
	}
	return Turned(p, r2.Vec{X: real(g.Turn), Y: imag(g.Turn)})
}

// Inverse returns the isometry that undoes g.
func (g Isometry) Inverse() Isometry {
	if !g.Mirrored {
		g.Turn = cmplx.Conj(g.Turn)
	}
	return g
}

// Fitted returns the rotation, or the mirroring, that best takes the first point of each of n pairs to the second.
func Fitted(n int, mirrored bool, pair func(i int) (from, to r2.Vec)) Isometry {
	var sum complex128
	for i := range n {
		from, to := pair(i)
		from = Isometry{1, mirrored}.Of(from)
		sum += complex(r2.Dot(from, to), r2.Cross(from, to))
	}
	return Isometry{cmplx.Rect(1, cmplx.Phase(sum)), mirrored}
}

// After returns the isometry that applies inner first, and then g.
func (g Isometry) After(inner Isometry) Isometry {
	if g.Mirrored {
		inner.Turn = cmplx.Conj(inner.Turn)
	}
	return Isometry{g.Turn * inner.Turn, g.Mirrored != inner.Mirrored}
}

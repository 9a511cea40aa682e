package draft

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
)

// size is a length as its logarithm to base 2, so that none is too small for it.
type size float64

func sizeOf(length float64) size    { return size(math.Log2(length)) }
func (s size) length() float64      { return math.Exp2(float64(s)) }
func (s size) times(f float64) size { return s + sizeOf(f) }

// places returns how many decimal places make a grid that is no coarser than s.
func (s size) places() int { return int(math.Ceil(-float64(s) * math.Log10(2))) }

// rat is an exact vector, for the places where doubles cannot tell points apart.
type rat struct{ x, y *big.Rat }

func ratOf(p geom.Point) rat { return rat{p.X.Rat(), p.Y.Rat()} }

func (a rat) add(b rat) rat { return rat{new(big.Rat).Add(a.x, b.x), new(big.Rat).Add(a.y, b.y)} }
func (a rat) sub(b rat) rat { return rat{new(big.Rat).Sub(a.x, b.x), new(big.Rat).Sub(a.y, b.y)} }
func (a rat) left() rat     { return rat{new(big.Rat).Neg(a.y), a.x} }
func (a rat) length() size  { return log2(a.dot(a)) / 2 }

func (a rat) dot(b rat) *big.Rat {
	sum := new(big.Rat).Mul(a.x, b.x)
	return sum.Add(sum, new(big.Rat).Mul(a.y, b.y))
}

// times returns a·f·2^by. Its direction is exact, and its length nearly so.
func (a rat) times(f float64, by size) rat {
	whole := size(math.Floor(float64(by)))
	factor, _ := new(big.Float).SetMantExp(big.NewFloat(f*(by-whole).length()), int(whole)).Rat(nil)
	return rat{new(big.Rat).Mul(a.x, factor), new(big.Rat).Mul(a.y, factor)}
}

// unit returns the direction of a in doubles.
func (a rat) unit() r2.Vec {
	u := a.times(1, -a.length())
	x, _ := u.x.Float64()
	y, _ := u.y.Float64()
	return r2.Vec{X: x, Y: y}
}

func (a rat) round(places int) geom.Point {
	return geom.Point{X: geom.Rat(a.x).Round(places), Y: geom.Rat(a.y).Round(places)}
}

// log2 returns the logarithm of the size of r.
func log2(r *big.Rat) size {
	var mantissa big.Float
	exponent := new(big.Float).SetPrec(64).SetRat(r).MantExp(&mantissa)
	f, _ := mantissa.Float64()
	return size(exponent) + sizeOf(math.Abs(f))
}

package geom

import (
	"math/big"

	"github.com/kqdraw/kqdraw/internal/geometry/exact"
)

// Point is a point of the plane. The y axis points up.
type Point struct {
	X Num `json:"x"`
	Y Num `json:"y"`
}

// Pt returns the point whose coordinates are [Float] of x and y.
func Pt(x, y float64) Point { return Point{Float(x), Float(y)} }

// Cmp orders points by x, and those of equal x by y.
func (p Point) Cmp(q Point) int {
	if c := p.X.Cmp(q.X); c != 0 {
		return c
	}
	return p.Y.Cmp(q.Y)
}

// Equal reports whether p and q are one point.
func (p Point) Equal(q Point) bool { return p.X.Cmp(q.X) == 0 && p.Y.Cmp(q.Y) == 0 }

// Add returns p moved by the vector q.
func (p Point) Add(q Point) Point { return Point{p.X.Add(q.X), p.Y.Add(q.Y)} }

// Min returns the point with the lesser x and the lesser y of p and q.
func (p Point) Min(q Point) Point { return p.towards(q, -1) }

// Max returns the point with the greater x and the greater y of p and q.
func (p Point) Max(q Point) Point { return p.towards(q, 1) }

func (p Point) towards(q Point, sign int) Point {
	if q.X.Cmp(p.X) == sign {
		p.X = q.X
	}
	if q.Y.Cmp(p.Y) == sign {
		p.Y = q.Y
	}
	return p
}

// String returns p as (x, y).
func (p Point) String() string { return "(" + p.X.String() + ", " + p.Y.String() + ")" }

// Direction is the sense of a turn.
type Direction int

// The senses of a turn. Negating one mirrors it.
const (
	Clockwise        Direction = -1
	Collinear        Direction = 0
	Counterclockwise Direction = 1
)

// Orient returns the sense of the triangle abc. Callers may rely on this:
//   - it is Collinear if and only if one line holds all three points;
//   - Orient(a, b, c) == Orient(b, c, a) == -Orient(b, a, c).
func Orient(a, b, c Point) Direction { return Turn(a, b, a, c) }

// Turn returns the sense of the shorter turn from the vector b−a to the vector
// d−c. It is Collinear if and only if they are parallel or one is zero.
func Turn(a, b, c, d Point) Direction {
	det, bound := exact.Cross(a.X.near, a.Y.near, b.X.near, b.Y.near, c.X.near, c.Y.near, d.X.near, d.Y.near)
	switch {
	case det > bound:
		return Counterclockwise
	case det < -bound:
		return Clockwise
	}
	return closeTurn(a, b, c, d)
}

// closeTurn decides what the doubles could not, by ever dearer means.
func closeTurn(a, b, c, d Point) Direction {
	// The signs of the two products settle all that is parallel to an axis.
	left := b.X.Cmp(a.X) * d.Y.Cmp(c.Y)
	right := b.Y.Cmp(a.Y) * d.X.Cmp(c.X)
	switch {
	case left > right:
		return Counterclockwise
	case left < right:
		return Clockwise
	case left == 0, a == c && b == d, a == d && b == c:
		return Collinear
	}
	nums := [8]Num{a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y}
	if v, ok := commonScale(&nums); ok {
		return Direction(exact.CompareProducts(v[2]-v[0], v[7]-v[5], v[3]-v[1], v[6]-v[4]))
	}
	product := func(i, j int) *big.Rat {
		p, q := nums[i+2].Rat(), nums[j+2].Rat()
		return p.Mul(p.Sub(p, nums[i].Rat()), q.Sub(q, nums[j].Rat()))
	}
	return Direction(product(0, 5).Cmp(product(1, 4)))
}

// commonScale multiplies decimals by one power of ten that makes them all
// integers, and reports whether their differences then fit 64 bits.
func commonScale(nums *[8]Num) (ints [8]int64, ok bool) {
	const limit = 1 << 62
	var parts [8]decimal
	least := 0
	for i, n := range nums {
		if whole, ok := n.Int64(); ok {
			parts[i].digits = uint64(max(whole, -whole))
		} else if n.rat == nil {
			parts[i] = shortestDigits(n.near)
			least = min(least, parts[i].exponent)
		} else {
			return ints, false
		}
	}
	for i, d := range parts {
		for ; d.exponent > least; d.exponent-- {
			if d.digits >= limit/10 {
				return ints, false
			}
			d.digits *= 10
		}
		ints[i] = int64(d.digits)
		if nums[i].near < 0 {
			ints[i] = -ints[i]
		}
	}
	return ints, true
}

// Contact says how two segments meet.
type Contact int

// The ways in which two segments can meet.
const (
	// Apart segments have no point in common.
	Apart Contact = iota
	// Crossing segments have one point in common, inside both.
	Crossing
	// Touching segments meet otherwise: an end of one lies on the other.
	Touching
)

// Meet returns how the closed segments ab and cd meet. Either may be a point.
// Reversing or exchanging the segments does not change the answer.
func Meet(a, b, c, d Point) Contact {
	switch exact.Straddle(a.X.near, a.Y.near, b.X.near, b.Y.near, c.X.near, c.Y.near, d.X.near, d.Y.near) {
	case 1:
		return Crossing
	case -1:
		return Apart
	}
	return closeMeet(a, b, c, d)
}

// closeMeet decides what the doubles could not.
func closeMeet(a, b, c, d Point) Contact {
	sideC, sideD := Orient(a, b, c), Orient(a, b, d)
	if sideC*sideD > 0 {
		return Apart
	}
	sideA, sideB := Orient(c, d, a), Orient(c, d, b)
	between := func(p, q, r Point) bool { return p.Cmp(q)*p.Cmp(r) <= 0 }
	switch {
	case sideA*sideB < 0 && sideC*sideD < 0:
		return Crossing
	case sideA == 0 && between(a, c, d), sideB == 0 && between(b, c, d),
		sideC == 0 && between(c, a, b), sideD == 0 && between(d, a, b):
		return Touching
	}
	return Apart
}

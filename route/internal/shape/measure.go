package shape

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Distances are measured in two tiers. A difference of doubles is off by about 1e-16 of the
// coordinates, so above blurShare of those it is good to four digits. Below, wideBits are used, which
// are as good down to frozenShare of the blur. A node with less room than that does not move.
const (
	blurShare   = 1e-11
	wideBits    = 256
	frozenShare = 1e-55
	// widePrice is what the second tier takes from the budget.
	widePrice = 20
)

// isVisible reports whether doubles can show the shape of the chains, if not each gap.
func (m *mesh) isVisible() bool {
	return 1e-80 < m.blur && m.blur < 1e80 &&
		!slices.ContainsFunc(m.chains, func(c *chain) bool { return !(c.clearance > 1000*m.blur) })
}

// wideVector returns b − a in the second tier.
func wideVector(a, b *node) (v [2]big.Float) {
	for _, n := range [2]*node{a, b} {
		if n.wide == nil {
			n.wide = new([2]big.Float)
			n.wide[0].SetPrec(wideBits).SetRat(n.at.X.Rat())
			n.wide[1].SetPrec(wideBits).SetRat(n.at.Y.Rat())
		}
	}
	v[0].Sub(&b.wide[0], &a.wide[0])
	v[1].Sub(&b.wide[1], &a.wide[1])
	return v
}

// vector returns b − a.
func (m *mesh) vector(a, b *node) r2.Vec {
	v := r2.Sub(b.Vec, a.Vec)
	if a != b && r2.Norm2(v) < m.blur*m.blur {
		wide := wideVector(a, b)
		v.X, _ = wide[0].Float64()
		v.Y, _ = wide[1].Float64()
		m.budget -= widePrice
	}
	return v
}

// gap is how a node lies to a segment.
type gap struct {
	distance float64
	// away is the unit vector from the nearest point, which is at foot, from 0 to 1.
	away r2.Vec
	foot float64
}

func (m *mesh) gapOf(p *node, s *segment) gap {
	foot := vec.Foot(p.Vec, s.a.Vec, s.b.Vec)
	away := r2.Sub(p.Vec, vec.Lerp(s.a.Vec, s.b.Vec, foot))
	if r2.Norm2(away) < m.blur*m.blur {
		away, foot = m.closeGap(p, s)
	}
	distance := math.Sqrt(r2.Norm2(away))
	return gap{distance, r2.Scale(1/distance, away), foot}
}

func (m *mesh) closeGap(p *node, s *segment) (away r2.Vec, foot float64) {
	along := m.vector(s.a, s.b)
	fromA := m.vector(s.a, p)
	fromB := m.vector(s.b, p)
	switch {
	case r2.Dot(fromA, along) <= 0:
		return fromA, 0
	case r2.Dot(fromB, along) >= 0:
		return fromB, 1
	}
	m.budget -= widePrice
	u, v := wideVector(s.a, s.b), wideVector(s.a, p)
	area, _ := u[0].Sub(u[0].Mul(&u[0], &v[1]), u[1].Mul(&u[1], &v[0])).Float64()
	return r2.Scale(area/r2.Norm2(along), vec.Left(along)), r2.Dot(fromA, along) / r2.Norm2(along)
}

// shifted returns the place of a node after its step, to a thousandth of its room.
func (m *mesh) shifted(n *node) geom.Point {
	if n.room > m.blur {
		return vec.Point(r2.Add(n.Vec, n.step))
	}
	m.budget -= 10 * widePrice
	return rounded(n.at.Add(vec.Point(n.step)), n.room/1000)
}

func placesFor(grid float64) int { return int(math.Ceil(-math.Log10(grid))) }

func rounded(p geom.Point, grid float64) geom.Point {
	return geom.Point{X: p.X.Round(placesFor(grid)), Y: p.Y.Round(placesFor(grid))}
}

package layout

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// maxTurns bounds the turns that are compared.
const maxTurns = 64

// upright returns the turn that makes an axis of symmetry vertical or, if there is none, puts a side of the outer face
// level. Of several it takes the one that suits a page best.
func (n *net) upright() r2.Vec {
	if n.subject.top != topo.None {
		return vec.Polar(math.Pi/2 - vec.Angle(n.up))
	}
	rim := n.points(n.faces[0])
	var best r2.Vec
	least := math.Inf(1)
	for _, turn := range n.turns(rim) {
		for _, turn := range [2]r2.Vec{turn, r2.Scale(-1, turn)} {
			// Rounding must not decide between turns that are as good.
			if cost := n.costOfTurn(rim, turn); cost < least-1e-9 {
				best = turn
				least = cost
			}
		}
	}
	return best
}

func (n *net) turns(rim []r2.Vec) (turns []r2.Vec) {
	if n.group.mirror != nil {
		// With k rotations the axes are π/k apart, and every second one gives the same picture.
		axis := cmplx.Phase(n.isometry(n.group.mirror).Turn) / 2
		return []r2.Vec{
			vec.Polar(math.Pi/2 - axis),
			vec.Polar(math.Pi/2 - axis - math.Pi/float64(max(n.group.turns, 1))),
		}
	}
	for i := 0; i < len(rim); i += 1 + len(rim)/maxTurns {
		turns = append(turns, vec.Polar(-vec.Angle(r2.Sub(rim[(i+1)%len(rim)], rim[i]))))
	}
	return turns
}

// costOfTurn is low for a figure that can be set large in a column, is wide rather than tall, is heavy below, and has
// many level sides.
func (n *net) costOfTurn(rim []r2.Vec, turn r2.Vec) float64 {
	const (
		forHeight = 0.25
		forWeight = 0.1
		forLevel  = 0.2
		// A side is level up to this slope.
		levelSlope = 0.03
	)
	box := vec.NoBox()
	meanHeight := 0.0
	levelShare := 0.0
	for i, p := range rim {
		side := vec.Turned(r2.Sub(rim[(i+1)%len(rim)], p), turn)
		if math.Abs(side.Y) < levelSlope*math.Abs(side.X) {
			levelShare += 1 / float64(len(rim))
		}
		p = vec.Turned(p, turn)
		box = vec.Extend(box, p)
		meanHeight += p.Y / float64(len(rim))
	}
	return (1-forLevel*levelShare)*box.Size() + forHeight*(box.Y1-box.Y0) + forWeight*(meanHeight-vec.Centre(box).Y)
}

// findUp returns the direction from the middle of the nodes to the vertex that is to be highest.
// If it lies in the middle, that is towards a neighbour's far side.
func (n *net) findUp() r2.Vec {
	var middle r2.Vec
	for _, p := range n.at[:n.corners] {
		middle = r2.Add(middle, r2.Scale(1/float64(n.corners), p))
	}
	top := n.at[n.nodeOf[n.subject.top]]
	if vec.Dist(top, middle) < 1e-6 {
		middle = n.at[n.origin[n.Out(n.subject.top)^1]]
	}
	return vec.Unit(r2.Sub(top, middle))
}

package vec

import (
	"math"
	"strings"

	"github.com/kqdraw/kqdraw/internal/boxtree"
)

// Affine is the map that takes the unit vectors to U and V, and then adds Shift.
type Affine struct{ U, V, Shift V }

// Apply returns the image of p.
func (m Affine) Apply(p V) V { return m.linear(p).Add(m.Shift) }

func (m Affine) linear(p V) V { return m.U.Mul(p.X).Add(m.V.Mul(p.Y)) }

// Times returns the map that applies inner first, and then m.
func (m Affine) Times(inner Affine) Affine {
	return Affine{m.linear(inner.U), m.linear(inner.V), m.Apply(inner.Shift)}
}

// Shifting returns the map that moves by a vector.
func Shifting(by V) Affine { return Affine{V{X: 1}, V{Y: 1}, by} }

// Rigid returns the motion that takes a point with a unit vector to another such pair.
func Rigid(from, way, to, newWay V) Affine {
	turn := V{way.Dot(newWay), way.Cross(newWay)}
	return Affine{turn, turn.Left(), to.Sub(from.Rotate(turn))}
}

// Inverse returns the map that undoes m.
func (m Affine) Inverse() Affine {
	by := 1 / m.U.Cross(m.V)
	back := Affine{U: V{m.V.Y, -m.U.Y}.Mul(by), V: V{-m.V.X, m.U.X}.Mul(by)}
	back.Shift = back.linear(m.Shift).Mul(-1)
	return back
}

// IsShift reports whether m neither turns nor stretches, but for rounding.
func (m Affine) IsShift() bool { return m.U.Dist(V{X: 1})+m.V.Dist(V{Y: 1}) < 1e-12 }

// String returns the six numbers of a matrix in Ipe and SVG, to twelve digits.
func (m Affine) String() string {
	return strings.Join([]string{m.U.String(), m.V.String(), m.Shift.String()}, " ")
}

// String returns x and y to twelve digits.
func (a V) String() string {
	p := V{Significant(Round(a.X, 12), 12), Significant(Round(a.Y, 12), 12)}.Point()
	return p.X.String() + " " + p.Y.String()
}

// Corners returns those of a box, counterclockwise.
func Corners(b boxtree.Box) []V { return []V{{b.X0, b.Y0}, {b.X1, b.Y0}, {b.X1, b.Y1}, {b.X0, b.Y1}} }

// Area returns that of a polygon, which is negative if it runs clockwise.
func Area(polygon []V) (area float64) {
	for i := 2; i < len(polygon); i++ {
		area += polygon[i-1].Sub(polygon[0]).Cross(polygon[i].Sub(polygon[0])) / 2
	}
	return area
}

// Winding returns how often a polygon runs counterclockwise round a.
func (a V) Winding(polygon []V) (turns int) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		switch left := q.Sub(p).Cross(a.Sub(p)); {
		case p.Y <= a.Y && a.Y < q.Y && left > 0:
			turns++
		case q.Y <= a.Y && a.Y < p.Y && left < 0:
			turns--
		}
	}
	return turns
}

// SignedDist returns the distance to a closed polyline, which is negative inside.
func (a V) SignedDist(ring []V) float64 {
	if a.Winding(ring) != 0 {
		return -a.DistToLine(ring)
	}
	return a.DistToLine(ring)
}

// Spread returns n+1 points of a polyline, from its start to its end, evenly spaced along it.
func Spread(line []V, n int) []V {
	points := append(make([]V, 0, n+1), line[0])
	step, walked := Length(line)/float64(n), 0.0
	for i := 1; i < len(line); i++ {
		length := line[i].Dist(line[i-1])
		for len(points) < n && length > 0 && float64(len(points))*step <= walked+length {
			points = append(points, line[i-1].Lerp(line[i], (float64(len(points))*step-walked)/length))
		}
		walked += length
	}
	for len(points) <= n {
		points = append(points, line[len(line)-1])
	}
	return points
}

// BoxGap returns the distance between two boxes, which is 0 if they meet.
func BoxGap(a, b boxtree.Box) float64 {
	return math.Hypot(max(a.X0-b.X1, b.X0-a.X1, 0), max(a.Y0-b.Y1, b.Y0-a.Y1, 0))
}

// Holds reports whether one box lies within another.
func Holds(outer, inner boxtree.Box) bool {
	return outer.X0 <= inner.X0 && inner.X1 <= outer.X1 && outer.Y0 <= inner.Y0 && inner.Y1 <= outer.Y1
}

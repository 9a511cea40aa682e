package sketch

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/vec"
)

const fullTurn = 2 * math.Pi

// At returns the point at time u. Step i takes from time i−1 to i.
func (p Path) At(u float64) vec.V {
	i := min(int(u)+1, len(p)-1)
	return p.bezier(i).at(u - float64(i-1))
}

// Slice returns the part between two times, of which the second is later.
func (p Path) Slice(from, to float64) Path {
	point := func(u float64) geom.Point {
		if u == math.Floor(u) {
			return p[int(u)].To
		}
		return p.At(u).Point()
	}
	out := Polyline(point(from))
	for i := int(from) + 1; float64(i-1) < to; i++ {
		start, end := max(from-float64(i-1), 0), min(to-float64(i-1), 1)
		step := Step{point(min(to, float64(i))), p[i].Controls}
		if step.Controls != nil && end-start < 1 {
			c, _ := p.bezier(i).split(end)
			_, c = c.split(start / end)
			step.Controls = &[2]vec.V{c[1], c[2]}
		}
		out = append(out, step)
	}
	return out
}

// Joined returns the path with straight pieces from one vertex and to another, for
// an edge that stops at their outlines. Its numbers were rounded by up to slack,
// so what is straight within that becomes straight.
func (p Path) Joined(from, to geom.Point, slack float64) Path {
	if p[0].To.Equal(from) && p.End().Equal(to) {
		return p
	}
	whole := append(append(Polyline(from), p...), Step{To: to})
	out, start := Polyline(from), 0
	for i := 1; i < len(whole); i++ {
		if whole.bezier(i).flatness() <= slack {
			whole[i].Controls = nil
		}
		if i > 1 && whole.isStraight(start, i, slack) {
			out = out[:len(out)-1]
		} else {
			start = i - 1
		}
		out = append(out, whole[i])
	}
	return out
}

// isStraight reports whether a few steps, after one and up to another, make one line.
func (p Path) isStraight(after, last int, slack float64) bool {
	for i := after + 1; i <= last; i++ {
		if p[i].Controls != nil || last-after > 64 || !(vec.Of(p[i].To).DistToSegment(vec.Of(p[after].To), vec.Of(p[last].To)) <= slack) {
			return false
		}
	}
	return true
}

// Box is a vertex with an extent, as in yEd.
type Box struct {
	Centre geom.Point
	Half   vec.V
}

// Holds reports whether p lies in the box.
func (b Box) Holds(p geom.Point) bool {
	off := vec.Of(p).Sub(vec.Of(b.Centre))
	return math.Abs(off.X) <= b.Half.X && math.Abs(off.Y) <= b.Half.Y
}

// Exit returns where an edge from a port off the centre towards next comes into
// view. Joined there to the centre, edges keep the order that the picture shows.
func (b Box) Exit(port, next geom.Point) geom.Point {
	if port.Equal(b.Centre) || !b.Holds(port) || b.Holds(next) {
		return port
	}
	off, way := vec.Of(port).Sub(vec.Of(b.Centre)), vec.Of(next).Sub(vec.Of(port))
	t := 1.0
	if way.X != 0 {
		t = min(t, (math.Copysign(b.Half.X, way.X)-off.X)/way.X)
	}
	if way.Y != 0 {
		t = min(t, (math.Copysign(b.Half.Y, way.Y)-off.Y)/way.Y)
	}
	return port.Add(vec.V{X: vec.Significant(t*way.X, 8), Y: vec.Significant(t*way.Y, 8)}.Point())
}

// Between returns the points of an edge, from port to port, as they show between two boxes.
func Between(from, to Box, points []geom.Point) []geom.Point {
	last := len(points) - 1
	points[0], points[last] = from.Exit(points[0], points[1]), to.Exit(points[last], points[last-1])
	return points
}

// Inner returns the bends among points that may include the ends of their edge. Those
// tell if a tool has swapped source and target, as networkx does, and left the points.
func Inner(points []geom.Point, from, to geom.Point) []geom.Point {
	if n := len(points); n > 1 && !from.Equal(to) && points[0].Equal(to) && points[n-1].Equal(from) {
		slices.Reverse(points)
	}
	if len(points) > 0 && points[0].Equal(from) {
		points = points[1:]
	}
	if last := len(points) - 1; last >= 0 && points[last].Equal(to) {
		points = points[:last]
	}
	return points
}

package builder

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Box is a vertex with an extent, as in yEd.
type Box struct {
	Centre geom.Point
	Half   r2.Vec
}

// Holds reports whether p lies in the box.
func (b Box) Holds(p geom.Point) bool {
	off := r2.Sub(vec.Of(p), vec.Of(b.Centre))
	return math.Abs(off.X) <= b.Half.X && math.Abs(off.Y) <= b.Half.Y
}

// Exit returns where an edge from a port off the centre towards next comes into
// view. Joined there to the centre, edges keep the order that the picture shows.
func (b Box) Exit(port, next geom.Point) geom.Point {
	if port.Equal(b.Centre) || !b.Holds(port) || b.Holds(next) {
		return port
	}
	off := r2.Sub(vec.Of(port), vec.Of(b.Centre))
	way := r2.Sub(vec.Of(next), vec.Of(port))
	t := 1.0
	if way.X != 0 {
		t = min(t, (math.Copysign(b.Half.X, way.X)-off.X)/way.X)
	}
	if way.Y != 0 {
		t = min(t, (math.Copysign(b.Half.Y, way.Y)-off.Y)/way.Y)
	}
	return port.Add(vec.Point(r2.Vec{X: vec.Significant(t*way.X, 8), Y: vec.Significant(t*way.Y, 8)}))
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

package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// A wedge up to narrow has one ray, its bisector. A wider one has rays at most
// rayStep apart, the outer two that far from its segments. So each segment has
// a ray less than a right angle away on either side.
const (
	narrow  = 140 * math.Pi / 180
	rayStep = 60 * math.Pi / 180
)

// ring places the points of the curves that visit one wedge.
type ring struct {
	*rooms
	// node is the apex; first and last end its two segments, counterclockwise.
	node, first, last arrangement.Node
	angle             float64
	gap               size // between two lanes
	places            int  // of the decimals
	exact             bool // doubles are too coarse here
}

// gapIn returns that between the lanes of a wedge. Their radius is under a third of
// the room, so the pieces of the face that belong to two segments are disjoint.
func (r *rooms) gapIn(wedge arrangement.HalfEdge, lanes int) size {
	return min(r.beside(wedge), r.beside(r.plane.Rotate(wedge, geom.Counterclockwise).Twin())) + math.Log2(0.3/float64(lanes))
}

// ring returns that of a wedge, given how many lanes each wedge has.
func (r *rooms) ring(wedge arrangement.HalfEdge, lanes func(arrangement.HalfEdge) int) ring {
	other := r.plane.Rotate(wedge, geom.Counterclockwise)
	g := ring{rooms: r}
	g.node, g.first = r.ends(wedge)
	_, g.last = r.ends(other)
	count := lanes(wedge)
	g.gap = r.gapIn(wedge, count)
	// Curves that come from a far smaller ring next door run almost along a ray
	// of this one, and are no further apart than they were there.
	finest := g.gap
	for _, next := range [2]arrangement.HalfEdge{other, r.plane.Rotate(wedge, geom.Clockwise)} {
		if count > 1 && lanes(next) > 1 {
			finest = min(finest, r.gapIn(next, lanes(next))-math.Log2(float64(count)))
		}
	}

	apex, p, q := r.spots[g.node], r.spots[g.first], r.spots[g.last]
	err := apex.err + p.err + q.err
	g.angle = vec.AngleBetween(r2.Sub(p.Vec, apex.Vec), r2.Sub(q.Vec, apex.Vec))
	if wedge == other {
		g.angle = 0
	}
	if g.angle <= 0 {
		g.angle += 2 * math.Pi
	}
	// Rounding may move a point by a small part of its distance from its segment.
	grid := finest + math.Log2(min(1, g.angle/2)/64)
	// The gap is less than the angle times a segment's length, so where this
	// holds the angle is good too.
	if g.exact = !(grid > math.Log2(100*err) && err > 1/farthest && err < farthest); g.exact {
		grid = finest + g.measureAngle(wedge == other) - 7
	}
	g.places = placesFor(grid)
	return g
}

// measureAngle sets the angle from exact vectors, and returns a size that is no
// greater than the angle or 2.
func (g *ring) measureAngle(full bool) size {
	_, u, v := g.vectors()
	sine := u.left().dot(v)
	g.angle = math.Abs(vec.AngleBetween(u.unit(), v.unit()))
	if sine.Sign() < 0 || full {
		g.angle = 2*math.Pi - g.angle
	}
	if g.angle > 1 {
		return 0
	}
	return log2(sine) - u.length() - v.length()
}

func (g *ring) vectors() (apex, u, v rat) {
	apex = ratOf(g.plane.Point(g.node))
	return apex, ratOf(g.plane.Point(g.first)).sub(apex), ratOf(g.plane.Point(g.last)).sub(apex)
}

// points returns those of the lane with a rank, from 1, in the given sense.
func (g *ring) points(rank int, sense geom.Direction) []geom.Point {
	if g.angle <= narrow {
		f := 0.5 / math.Cos(g.angle/2)
		return []geom.Point{g.point(rank, r2.Vec{X: f}, f)}
	}
	steps := math.Ceil((g.angle - 2*rayStep) / rayStep)
	points := make([]geom.Point, int(steps)+1)
	for i := range points {
		points[i] = g.point(rank, vec.Polar(rayStep+(g.angle-2*rayStep)*float64(i)/steps), 0)
	}
	if sense == geom.Clockwise {
		slices.Reverse(points)
	}
	return points
}

// point returns apex + rank·gap·(û turned and scaled by along + v̂·alongLast), for
// the unit vectors û and v̂ of the wedge's segments.
func (g *ring) point(rank int, along r2.Vec, alongLast float64) geom.Point {
	if g.exact {
		apex, u, v := g.vectors()
		by := g.gap - u.length()
		ray := u.times(along.X, by).add(u.left().times(along.Y, by)).add(v.times(alongLast, g.gap-v.length()))
		return apex.add(ray.times(float64(rank), 0)).round(g.places)
	}
	apex := g.spots[g.node].Vec
	u, v := vec.Unit(r2.Sub(g.spots[g.first].Vec, apex)), vec.Unit(r2.Sub(g.spots[g.last].Vec, apex))
	return vec.Point(vec.Rounded(r2.Add(apex, r2.Scale(float64(rank)*math.Exp2(g.gap), r2.Add(vec.Turned(u, along), r2.Scale(alongLast, v)))), g.places))
}

// halfway returns the middle between a node and a point of this ring. A curve
// that goes there changes sides well away from the rings at either end.
func (g *ring) halfway(from arrangement.Node, to geom.Point) geom.Point {
	return ratOf(g.plane.Point(from)).add(ratOf(to)).times(0.5, 0).round(g.places + 1)
}

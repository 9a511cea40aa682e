package draft

import (
	"cmp"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Why a draft is valid. Let two nodes, or a node and a segment that does not end at it, be d apart.
// Rooms are measured to a hundredth, which each bound below can spare.
const (
	// discShare is the part of its room that the disc of a node takes. Two discs take 0.6 d, and
	// leave the middle of a segment between them free.
	discShare = 0.3
	// laneShare is the part of its room that the lanes take on one side of a segment. With a disc
	// that is 0.45 d. If two segments leave a node at an angle α below 90°, the room of each is at
	// most its length times sin α. So their lanes leave within atan(0.3 sin α) < α/3, and stay apart.
	laneShare = 0.15
	// gridShare is the part of a gap to which points are rounded. Rounding then moves each of two
	// neighbours by √2/64 of it, and a chord sags by 1/8 of it: over 4/5 of the gap is left.
	gridShare = 1.0 / 32
)

// lane is a way out of the origin of a half-edge.
type lane struct {
	half arrangement.HalfEdge
	// rank is positive on the left, and 0 on the segment, which lies on the carrier.
	rank    int
	carrier *[2]geom.Point
	// gap is the distance between two lanes in the middle of the segment.
	length, gap size
}

func (r *rooms) laneOf(s stop) lane {
	from, to := r.ends(s.Half)
	l := lane{half: s.Half, rank: s.lane.rank, carrier: s.Carrier, length: r.distance(from, to, to)}
	if l.rank != 0 {
		l.gap = r.ofSegment(s.Half).times(laneShare / float64(s.lane.count))
	}
	return l
}

func (l lane) reversed() lane {
	l.half = l.half.Twin()
	l.rank = -l.rank
	return l
}

// angle returns the angle from the segment to the lane.
func (l lane) angle() float64 {
	if l.rank == 0 {
		return 0
	}
	return math.Atan(2 * float64(l.rank) * (l.gap - l.length).length())
}

// middle returns the one bend of a lane.
func (r *rooms) middle(l lane) geom.Point {
	return r.point(l.half, offset{0.5, l.length}, offset{float64(l.rank), l.gap}, l.gap)
}

// turn returns the bends on a circle from one lane to another.
func (r *rooms) turn(from, to lane, sense geom.Direction, circle place) []geom.Point {
	gap := r.ofNode(r.plane.Origin(from.half)).times(discShare / float64(circle.count))
	radius := gap.times(float64(circle.rank))
	// A chord over the angle a sags by radius·a²/8, which for this a is at most gap/8.
	widest := math.Sqrt(1 / float64(circle.count))
	sweep := r.sweep(from, to, sense)
	bends := []geom.Point{r.port(from, radius, gap)}
	steps := math.Ceil(sweep / widest)
	for i := 1.0; i < steps; i++ {
		sin, cos := math.Sincos(from.angle() + float64(sense)*sweep*i/steps)
		bends = append(bends, r.point(from.half, offset{cos, radius}, offset{sin, radius}, gap.times(widest)))
	}
	return append(bends, r.port(to, radius, gap))
}

// sweep returns the angle from one lane to another, in a sense.
func (r *rooms) sweep(from, to lane, sense geom.Direction) float64 {
	angle := vec.AngleBetween(r.direction(from.half), r.direction(to.half))
	shorter := geom.Direction(math.Copysign(1, angle))
	if from.half == to.half {
		angle = 0
		shorter = geom.Direction(cmp.Compare(to.rank, from.rank))
	} else if math.Abs(angle) < 0.1 { // Directions are good to a hundredth.
		centre, first := r.ends(from.half)
		_, last := r.ends(to.half)
		shorter = geom.Orient(r.plane.Point(centre), r.plane.Point(first), r.plane.Point(last))
	}
	angle = math.Abs(angle + to.angle() - from.angle())
	if shorter != sense {
		return 2*math.Pi - angle
	}
	return angle
}

// port returns the point of a lane at a radius, where circles are a gap apart.
func (r *rooms) port(l lane, radius, gap size) geom.Point {
	if l.rank == 0 {
		return onSegment(l.carrier, r.exactPoint(l.half, offset{1, radius}, offset{}), gap.times(gridShare))
	}
	cos := math.Cos(l.angle())
	apart := (l.gap + radius - l.length).times(2)
	return r.point(l.half, offset{cos, radius}, offset{cos * float64(l.rank), apart}, min(gap, apart))
}

// onSegment returns a point exactly on a segment, within a distance of one that is.
func onSegment(ends *[2]geom.Point, near rat, within size) geom.Point {
	way := ratOf(ends[1]).sub(ratOf(ends[0]))
	along := near.sub(ratOf(ends[0])).dot(way)
	along.Quo(along, way.dot(way))
	return vec.Between(ends[0], ends[1], geom.Rat(along).Round((within - way.length()).places()))
}

// offset is a signed length.
type offset struct {
	factor float64
	size
}

// point goes from the origin of h along it and to its left, and rounds to a small part of a gap.
func (r *rooms) point(h arrangement.HalfEdge, along, left offset, gap size) geom.Point {
	from, to := r.ends(h)
	grid := gap.times(gridShare)
	p := r.roughNodes[from]
	q := r.roughNodes[to]
	// The point is no further out than the segment is long, so it is off by a few times the error of the ends.
	if err := p.err + q.err; grid.length() > 100*err && 1/doubleRange < err && err < doubleRange {
		way := r2.Vec{X: along.factor * along.length(), Y: left.factor * left.length()}
		return vec.Point(vec.Rounded(r2.Add(p.Vec, vec.Turned(way, r.direction(h))), grid.places()))
	}
	return r.exactPoint(h, along, left).round(grid.places())
}

func (r *rooms) exactPoint(h arrangement.HalfEdge, along, left offset) rat {
	origin, way := r.vector(h)
	length := way.length()
	return origin.add(way.times(along.factor, along.size-length)).add(way.left().times(left.factor, left.size-length))
}

func (r *rooms) vector(h arrangement.HalfEdge) (origin, way rat) {
	from, to := r.ends(h)
	origin = ratOf(r.plane.Point(from))
	return origin, ratOf(r.plane.Point(to)).sub(origin)
}

func (r *rooms) direction(h arrangement.HalfEdge) r2.Vec {
	from, to := r.ends(h)
	if _, ok := r.estimate(from, to, to); ok {
		return r2.Unit(r2.Sub(r.roughNodes[to].Vec, r.roughNodes[from].Vec))
	}
	_, way := r.vector(h)
	return way.unit()
}

// Rings returns, for each of some nodes, a counterclockwise pentagon round it that nothing else
// comes near, and that strays from it by less than widest.
func Rings(plane *arrangement.DCEL, nodes []arrangement.Node, widest float64) [][]geom.Point {
	const tilt = 0.37 // Any will do. This one keeps the corners off the usual directions of edges.
	visited := make([]bool, plane.NumNodes())
	rings := make([][]geom.Point, len(nodes))
	for _, n := range nodes {
		visited[n] = true
	}
	r := newRooms(plane, visited, widest)
	east := rat{big.NewRat(1, 1), new(big.Rat)}
	for i, n := range nodes {
		centre := ratOf(plane.Point(n))
		radius := r.ofNode(n).times(discShare)
		for corner := range 5 {
			sin, cos := math.Sincos(tilt + 2*math.Pi*float64(corner)/5)
			at := centre.add(east.times(cos, radius)).add(east.left().times(sin, radius))
			rings[i] = append(rings[i], at.round(radius.times(gridShare).places()))
		}
	}
	return rings
}

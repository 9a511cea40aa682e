package curve

import (
	"math"
	"math/big"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Pen drafts curves that stay on the segments of an arrangement where they can.
// Several on one segment fan out into a thin lens. In a small disc round a node,
// each comes in along its spoke, follows a circle, and goes out along another.
type Pen struct {
	*rooms
	all *largeFace
}

// NewPen returns a pen for an arrangement.
func NewPen(plane *arrangement.DCEL) *Pen {
	p := &Pen{newRooms(plane), &largeFace{}}
	for i := range plane.NumSegments() {
		p.all.halves = append(p.all.halves, arrangement.HalfEdge(2*i))
	}
	for n := range plane.NumNodes() {
		p.all.nodes = append(p.all.nodes, arrangement.Node(n))
	}
	p.plant(p.all)
	return p
}

// Spoke is a way out of the origin of Half.
type Spoke struct {
	Half arrangement.HalfEdge
	// Lane is positive on the left, and 0 on the segment. Its size is at most Lanes.
	Lane, Lanes int
	// Carrier, for lane 0, is the piece of the drawing that holds the segment.
	Carrier [2]geom.Point
}

// disc returns a radius at which the discs of two nodes are disjoint, and meet
// no segment or lens but those that leave their centres.
func (p *Pen) disc(n arrangement.Node) size {
	near, at := gauge{rooms: p.rooms, least: math.Inf(1), exact: math.Inf(1)}, p.spots[n]
	p.all.byNode.SearchFrom(at.X, at.Y, near.wanted(n, n), func(i int) { near.measure(n, p.all.nodes[i], p.all.nodes[i]) })
	room := min(near.result(), p.around(p.all, n, near.result))
	if math.IsInf(room, 1) {
		return 0 // There is nothing else.
	}
	return room + math.Log2(0.3)
}

func placesFor(grid size) int { return int(math.Ceil(-grid * math.Log10(2))) }

// Circle returns a counterclockwise pentagon round a node that nothing else comes near.
func (p *Pen) Circle(n arrangement.Node) []geom.Point {
	centre, radius, east := ratOf(p.plane.Point(n)), p.disc(n), rat{big.NewRat(1, 1), new(big.Rat)}
	corners := make([]geom.Point, 5)
	for i := range corners {
		corners[i] = centre.add(east.turned(0.37+2*math.Pi*float64(i)/5, radius)).round(placesFor(radius - 6))
	}
	return corners
}

// turned returns the vector of a length that is a turned by an angle.
func (a rat) turned(angle float64, length size) rat {
	by, way := length-a.length(), vec.Polar(angle)
	return a.times(way.X, by).add(a.left().times(way.Y, by))
}

// Middle returns the one bend of a lane that is not 0.
func (p *Pen) Middle(s Spoke) geom.Point {
	middle, _ := p.middle(s)
	return middle
}

// middle also returns the gap between lanes there. A lens takes under a third of
// the angle to the next segment.
func (p *Pen) middle(s Spoke) (geom.Point, size) {
	from, to := p.ends(s.Half)
	a, b := ratOf(p.plane.Point(from)), ratOf(p.plane.Point(to))
	gap := p.besideInLarge(p.all, s.Half&^1, b.sub(a).length()) + math.Log2(0.15/float64(s.Lanes))
	aside := b.sub(a).left().times(float64(s.Lane), gap-b.sub(a).length())
	return a.add(b).times(0.5, 0).add(aside).round(placesFor(gap - 4)), gap
}

// Turn returns the bends from one spoke to another on the circle of a rank, from
// 1 at the centre to count. It crosses the spokes between that reach further in.
func (p *Pen) Turn(from, to Spoke, sense geom.Direction, rank, count int) []geom.Point {
	n := p.plane.Origin(from.Half)
	centre, gap := ratOf(p.plane.Point(n)), p.disc(n)-math.Log2(float64(count))
	// A chord of this angle sags by an eighth of the gap between circles at most.
	radius, step := gap+math.Log2(float64(rank)), math.Sqrt(1/float64(count))
	first, last := p.port(from, centre, radius, gap), p.port(to, centre, radius, gap)
	u, v := ratOf(first).sub(centre), ratOf(last).sub(centre)
	sweep := math.Abs(vec.AngleBetween(u.unit(), v.unit()))
	if u.left().dot(v).Sign() == -int(sense) {
		sweep = 2*math.Pi - sweep
	}
	bends, steps := []geom.Point{first}, math.Ceil(sweep/step)
	for i := 1.0; i < steps; i++ {
		bends = append(bends, centre.add(u.turned(float64(sense)*sweep*i/steps, radius)).round(placesFor(gap+math.Log2(step)-4)))
	}
	return append(bends, last)
}

// port returns the point of a spoke at a radius, to a small part of the gap.
func (p *Pen) port(s Spoke, centre rat, radius, gap size) geom.Point {
	if s.Lane != 0 {
		middle, apart := p.middle(s)
		way := ratOf(middle).sub(centre)
		return centre.add(way.turned(0, radius)).round(placesFor(min(gap, apart+radius-way.length()) - 5))
	}
	way := ratOf(p.plane.Point(p.plane.Origin(s.Half.Twin()))).sub(centre)
	return onSegment(s.Carrier[0], s.Carrier[1], centre.add(way.turned(0, radius)), gap-5)
}

// onSegment returns a point exactly on ab, within a distance of one that is. It is
// a decimal if a and b are.
func onSegment(a, b geom.Point, near rat, within size) geom.Point {
	way := ratOf(b).sub(ratOf(a))
	along := near.sub(ratOf(a)).dot(way)
	return Between(a, b, geom.Rat(along.Quo(along, way.dot(way))).Round(placesFor(within-way.length())))
}

// Between returns the point at t on the way from a to b, exactly.
func Between(a, b geom.Point, t geom.Num) geom.Point {
	return a.Add(geom.Point{X: b.X.Sub(a.X).Mul(t), Y: b.Y.Sub(a.Y).Mul(t)})
}

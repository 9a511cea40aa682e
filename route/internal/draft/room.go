package draft

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// rooms measures how much room some nodes of an arrangement have, and the segments between them.
type rooms struct {
	plane      *arrangement.DCEL
	roughNodes []roughNode // by node
	// widest bounds all rooms.
	widest size
	// halves and nodes list what bounds the faces at the visited nodes.
	halves []arrangement.HalfEdge
	nodes  []arrangement.Node
	byHalf *spatial.Tree
	byNode *spatial.Tree
	// known keeps the rooms of nodes, since every segment of a large star asks for that of its centre.
	known sync.Map
}

// roughNode is a node in doubles, and how far that may be off.
type roughNode struct {
	r2.Vec
	err float64
}

// doubleRange bounds the lengths whose squares, and their inverses, doubles hold well.
const doubleRange = 1e100

func newRooms(plane *arrangement.DCEL, visited []bool, widest float64) *rooms {
	r := &rooms{plane: plane, roughNodes: make([]roughNode, plane.NumNodes()), widest: size(math.Inf(1))}
	if widest > 0 {
		r.widest = sizeOf(widest)
	}
	r.gather(visited)
	estimate := func(n arrangement.Node) {
		s := &r.roughNodes[n]
		s.X, s.Y, s.err = plane.Estimate(n)
		s.err += 0x1p-50 * (math.Abs(s.X) + math.Abs(s.Y)) // Eight roundings of the arithmetic on it.
	}
	for _, n := range r.nodes {
		estimate(n)
	}
	r.byHalf = spatial.NewSegments(len(r.halves), func(i int) spatial.Segment {
		a, b := r.ends(r.halves[i])
		p, q := r.roughNodes[a], r.roughNodes[b]
		return spatial.Segment{AX: p.X, AY: p.Y, BX: q.X, BY: q.Y, Err: p.err + q.err}
	})
	r.byNode = spatial.NewTree(len(r.nodes), func(i int) spatial.Box {
		at := r.roughNodes[r.nodes[i]]
		return vec.Box(at.Vec).Pad(2 * at.err)
	})
	return r
}

// gather lists what bounds the faces at the visited nodes. Nothing else can be nearest to them.
func (r *rooms) gather(visited []bool) {
	plane := r.plane
	near := make([]bool, plane.NumFaces())
	listed := make([]bool, plane.NumNodes())
	for h := range arrangement.HalfEdge(2 * plane.NumSegments()) {
		near[plane.Face(h)] = near[plane.Face(h)] || visited[plane.Origin(h)]
	}
	for f := range near {
		isolated := plane.Isolated(arrangement.Face(f))
		near[f] = near[f] || slices.ContainsFunc(isolated, func(n arrangement.Node) bool { return visited[n] })
		r.nodes = append(r.nodes, isolated...)
	}
	for h := range arrangement.HalfEdge(2 * plane.NumSegments()) {
		if !near[plane.Face(h)] {
			continue
		}
		if h < h.Twin() || !near[plane.Face(h.Twin())] {
			r.halves = append(r.halves, h)
		}
		if n := plane.Origin(h); !listed[n] {
			listed[n] = true
			r.nodes = append(r.nodes, n)
		}
	}
}

func (r *rooms) ends(h arrangement.HalfEdge) (a, b arrangement.Node) {
	return r.plane.Origin(h), r.plane.Origin(h.Twin())
}

// ofNode returns the distance from n to the other nodes, and to the segments that do not end at it.
func (r *rooms) ofNode(n arrangement.Node) size {
	if room, ok := r.known.Load(n); ok {
		return room.(size)
	}
	near := r.gauge(r.widest)
	at := r.roughNodes[n]
	r.byNode.SearchFrom(at.X, at.Y, near.wanted(n, n), func(i int) { near.measure(n, r.nodes[i], r.nodes[i]) })
	r.byHalf.Near(at.X, at.Y, func() float64 { return near.rough + 4*at.err }, func(i int) {
		a, b := r.ends(r.halves[i])
		near.measure(n, a, b)
	})
	room := near.least()
	if math.IsInf(float64(room), 1) {
		room = 0 // There is nothing else.
	}
	r.known.Store(n, room)
	return room
}

// ofSegment returns the distance from a segment to the other nodes, or the room of an end if that is less.
func (r *rooms) ofSegment(h arrangement.HalfEdge) size {
	a, b := r.ends(h &^ 1)
	near := r.gauge(min(r.ofNode(a), r.ofNode(b)))
	r.byNode.Search(near.wanted(a, b), func(i int) bool {
		near.measure(r.nodes[i], a, b)
		return true
	})
	return near.least()
}

// gauge finds the least of some distances: in doubles where those are good to a hundredth, and else exactly.
type gauge struct {
	*rooms
	rough float64
	exact size
}

func (r *rooms) gauge(bound size) *gauge { return &gauge{r, bound.length(), bound} }

// measure takes in the distance from node n to the segment ab, unless n is its end.
func (g *gauge) measure(n, a, b arrangement.Node) {
	if n == a || n == b {
		return
	}
	if d, ok := g.estimate(n, a, b); ok {
		g.rough = min(g.rough, d)
	} else {
		g.exact = min(g.exact, g.exactDistance(n, a, b))
		g.rough = min(g.rough, g.exact.length())
	}
}

func (g *gauge) wanted(a, b arrangement.Node) func(spatial.Box) bool {
	p, q := g.roughNodes[a], g.roughNodes[b]
	return func(box spatial.Box) bool {
		return !(p.err+q.err < doubleRange) || vec.Near(box, p.Vec, q.Vec, g.rough+4*(p.err+q.err))
	}
}

func (g *gauge) least() size {
	if g.rough < 1/doubleRange {
		return g.exact
	}
	return min(g.exact, sizeOf(g.rough))
}

func (r *rooms) estimate(n, a, b arrangement.Node) (distance float64, good bool) {
	p, q, s := r.roughNodes[n], r.roughNodes[a], r.roughNodes[b]
	d := vec.DistToSegment(p.Vec, q.Vec, s.Vec)
	err := p.err + q.err + s.err
	return d, d > 100*err && d > 1/doubleRange && err < doubleRange
}

// distance returns the distance from node n to the segment ab, good to a hundredth.
func (r *rooms) distance(n, a, b arrangement.Node) size {
	if d, ok := r.estimate(n, a, b); ok {
		return sizeOf(d)
	}
	return r.exactDistance(n, a, b)
}

func (r *rooms) exactDistance(n, a, b arrangement.Node) size {
	p, q := ratOf(r.plane.Point(n)), ratOf(r.plane.Point(a))
	fromA, fromB := p.sub(q), p.sub(ratOf(r.plane.Point(b)))
	along := fromA.sub(fromB)
	switch {
	case fromA.dot(along).Sign() <= 0:
		return fromA.length()
	case fromB.dot(along).Sign() >= 0:
		return fromB.length()
	}
	return log2(along.left().dot(fromA)) - along.length()
}

package curve

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/boxtree"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// size is a length as its logarithm to base 2, so that none is too small for it.
type size = float64

// rooms measures how far a curve may keep from the boundary of a face.
type rooms struct {
	plane *arrangement.DCEL
	spots []spot // by node
	mutex sync.Mutex
	large map[arrangement.Face]*largeFace
}

// spot is a node in doubles, and how far that may be off.
type spot struct {
	r2.Vec
	err float64
}

// smallFace is the most half-edges that a face may have and be searched whole.
const smallFace = 48

// largeFace indexes the boundary of a face.
type largeFace struct {
	once         sync.Once
	halves       []arrangement.HalfEdge
	nodes        []arrangement.Node
	byHalf       *boxtree.Segments
	byNode       *boxtree.Tree
	roomsOfNodes sync.Map
}

func newRooms(plane *arrangement.DCEL) *rooms {
	r := &rooms{plane: plane, spots: make([]spot, plane.NumNodes()), large: map[arrangement.Face]*largeFace{}}
	for n := range r.spots {
		s := &r.spots[n]
		s.X, s.Y, s.err = plane.Estimate(arrangement.Node(n))
		s.err += 0x1p-50 * (math.Abs(s.X) + math.Abs(s.Y))
	}
	return r
}

func (r *rooms) ends(h arrangement.HalfEdge) (a, b arrangement.Node) {
	return r.plane.Origin(h), r.plane.Origin(h.Twin())
}

// beside returns the least distance, within the face of h, from its segment to
// another node, and from its ends to another segment.
func (r *rooms) beside(h arrangement.HalfEdge) size {
	a, b := r.ends(h)
	room, f := r.distance(a, b, b), r.plane.Face(h)
	var buffer [smallFace]arrangement.HalfEdge
	halves, small := r.boundary(f, buffer[:0], smallFace)
	if !small || len(r.plane.Isolated(f)) > 0 {
		return r.besideInLarge(r.index(f), h, room)
	}
	near := gauge{rooms: r, least: math.Exp2(room), exact: room}
	for _, g := range halves {
		c, d := r.ends(g)
		near.measure(c, a, b)
		near.measure(a, c, d)
		near.measure(b, c, d)
	}
	return near.result()
}

func (r *rooms) besideInLarge(face *largeFace, h arrangement.HalfEdge, room size) size {
	a, b := r.ends(h)
	room = min(room, r.around(face, a, func() size { return r.longestSpoke(h) }),
		r.around(face, b, func() size { return r.longestSpoke(h.Twin()) }))
	near := gauge{rooms: r, least: math.Exp2(room), exact: room}
	face.byNode.Search(near.wanted(a, b), func(i int) bool {
		near.measure(face.nodes[i], a, b)
		return true
	})
	return near.result()
}

// longestSpoke returns the length of the longest segment at the origin of h.
func (r *rooms) longestSpoke(h arrangement.HalfEdge) size {
	longest := math.Inf(-1)
	for spoke := h; ; {
		n, end := r.ends(spoke)
		longest = max(longest, r.distance(n, end, end))
		if spoke = r.plane.Rotate(spoke, geom.Clockwise); spoke == h {
			return longest
		}
	}
}

// around returns the distance from a node to the segments that do not end at it, up
// to a bound. It is kept, since every segment of a large star would ask for it.
func (r *rooms) around(face *largeFace, n arrangement.Node, bound func() size) size {
	known, _ := face.roomsOfNodes.Load(n)
	if room, ok := known.(size); ok {
		return room
	}
	near, at := gauge{rooms: r, exact: bound()}, r.spots[n]
	near.least = math.Exp2(near.exact)
	face.byHalf.Near(at.X, at.Y, func() float64 { return near.least + 4*at.err }, func(i int) {
		c, d := r.ends(face.halves[i])
		near.measure(n, c, d)
	})
	face.roomsOfNodes.Store(n, near.result())
	return near.result()
}

// boundary appends the half-edges of a face, and reports whether they are at most limit.
func (r *rooms) boundary(f arrangement.Face, out []arrangement.HalfEdge, limit int) ([]arrangement.HalfEdge, bool) {
	cycle := func(start arrangement.HalfEdge) bool {
		for h := start; len(out) < limit; {
			if out, h = append(out, h), r.plane.Next(h); h == start {
				return true
			}
		}
		return false
	}
	if h, bounded := r.plane.Boundary(f); bounded && !cycle(h) {
		return nil, false
	}
	for _, h := range r.plane.Holes(f) {
		if !cycle(h) {
			return nil, false
		}
	}
	return out, true
}

func (r *rooms) index(f arrangement.Face) *largeFace {
	r.mutex.Lock()
	face := r.large[f]
	if face == nil {
		face = &largeFace{}
		r.large[f] = face
	}
	r.mutex.Unlock()
	face.once.Do(func() {
		face.halves, _ = r.boundary(f, nil, math.MaxInt)
		seen := map[arrangement.Node]bool{}
		for _, h := range face.halves {
			if n := r.plane.Origin(h); !seen[n] {
				seen[n], face.nodes = true, append(face.nodes, n)
			}
		}
		face.nodes = append(face.nodes, r.plane.Isolated(f)...)
		r.plant(face)
	})
	return face
}

func (r *rooms) plant(face *largeFace) {
	face.byHalf = boxtree.NewSegments(len(face.halves), func(i int) boxtree.Segment {
		a, b := r.ends(face.halves[i])
		p, q := r.spots[a], r.spots[b]
		return boxtree.Segment{AX: p.X, AY: p.Y, BX: q.X, BY: q.Y, Err: p.err + q.err}
	})
	face.byNode = boxtree.New(len(face.nodes), func(i int) boxtree.Box {
		at := r.spots[face.nodes[i]]
		return vec.Box(at.Vec).Pad(2 * at.err)
	})
}

// gauge finds the least of some distances: in doubles where those are good to
// a hundredth, and exactly otherwise.
type gauge struct {
	*rooms
	least float64
	exact size
}

// measure takes in the distance from node n to the segment ab, unless n is its end.
func (g *gauge) measure(n, a, b arrangement.Node) {
	if n == a || n == b {
		return
	}
	if d, ok := g.estimate(n, a, b); ok {
		g.least = min(g.least, d)
	} else {
		g.exact = min(g.exact, g.exactDistance(n, a, b))
		g.least = min(g.least, math.Exp2(g.exact))
	}
}

func (g *gauge) wanted(a, b arrangement.Node) func(boxtree.Box) bool {
	p, q := g.spots[a], g.spots[b]
	return func(box boxtree.Box) bool {
		return !g.inRange(p) || !g.inRange(q) || vec.Near(box, p.Vec, q.Vec, g.least+4*(p.err+q.err))
	}
}

func (g *gauge) result() size {
	if g.least < 1/farthest {
		return g.exact
	}
	return min(g.exact, math.Log2(g.least))
}

// farthest bounds the lengths whose squares, and their inverses, doubles hold well.
const farthest = 1e100

func (r *rooms) inRange(s spot) bool { return s.err < farthest }

func (r *rooms) estimate(n, a, b arrangement.Node) (float64, bool) {
	p, q, s := r.spots[n], r.spots[a], r.spots[b]
	d := vec.DistToSegment(p.Vec, q.Vec, s.Vec)
	return d, d > 100*(p.err+q.err+s.err) && d > 1/farthest && r.inRange(p) && r.inRange(q) && r.inRange(s)
}

// distance returns that from node n to the segment ab, good to a hundredth.
func (r *rooms) distance(n, a, b arrangement.Node) size {
	if d, ok := r.estimate(n, a, b); ok {
		return math.Log2(d)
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

package shape

import (
	"cmp"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// mesh is a part of a drawing that is shaped on its own.
type mesh struct {
	*world
	chains  []*chain
	fixed   []segment
	byFixed *spatial.Tree
	// loose has the vertices, if any may move. They are then all that is in fixed.
	loose []*node
	style
	// blur is the distance below which doubles are not trusted here.
	blur float64
	// reserve is the budget for the last survey.
	budget, reserve int
	// widestBerth is the greatest berth of a vertex in the mesh.
	widestBerth float64

	// What the last survey found: the segments of the chains, and those that are near each other.
	live      []segment
	pairs     [][2]*segment
	crossings map[edgePair]*crossing
	system
	limits    []limit
	pressures []pressure
}

// node is a vertex or a bend.
type node struct {
	at     geom.Point
	r2.Vec               // at, in doubles
	wide   *[2]big.Float // at, in many digits, once those were needed
	vertex int           // or none
	// berth is how far all other edges must keep from a vertex, to be seen apart from it.
	berth float64
	// joint says how the edges of a vertex are to meet.
	joint joint
	// A node that is free moves, and is drawn to its home if its chain is tethered. A corner may stay sharp.
	free, corner bool
	home         r2.Vec
	// kept says whether the segments before and after the node are the author's. filler
	// says that the node was added on a segment.
	kept   [2]bool
	filler bool
	// room is the distance from the node and its segments to anything else, as of the last
	// survey. The leeway leaves out its neighbours on the chain, and what it is crossing.
	room, leeway float64
	// gone says that the node has been dropped.
	gone bool
	contacts
	motion
}

func newNode(p geom.Point) *node { return &node{at: p, Vec: vec.Of(p), vertex: none, home: vec.Of(p)} }

// nodeBetween returns a node exactly on the segment ab, about j of some parts along it, and the share of
// the way at which it lies. That share is a short decimal, so that the node's coordinates stay short.
func nodeBetween(a, b *node, j, parts float64) (*node, float64) {
	share := vec.Round(j/parts, placesFor(0.1/parts))
	return newNode(vec.Between(a.at, b.at, geom.Float(share))), share
}

func (n *node) moveTo(p geom.Point) {
	n.at = p
	n.Vec = vec.Of(p)
	n.wide = nil
}

// chain is an edge as nodes. One that is fixed has none, and an infinite clearance.
type chain struct {
	Curve
	edge  int
	ends  [2]int
	nodes []*node
	// clearance is the distance to keep where there is room, and the scale of all its features.
	clearance float64
	// tension is the weight of the chain's length in the energy.
	length, tension float64
	// settled says that the chain is back on its former line, and stays there.
	settled bool
	// straight says that the chain gets no bend.
	straight bool
	// territory is the box that the chain may not leave.
	territory spatial.Box
}

func (c *chain) inner() []*node { return c.nodes[1 : len(c.nodes)-1] }

func (c *chain) bends() (bends []geom.Point) {
	for _, n := range c.inner() {
		bends = append(bends, n.at)
	}
	return bends
}

// sharpTurn is the least turn, about 20°, that an author means as a corner.
const sharpTurn = 0.35

func turnAt(a, b, c r2.Vec) float64 { return vec.AngleBetween(r2.Sub(b, a), r2.Sub(c, b)) }

// segment is a piece of a chain or, without one, a vertex.
type segment struct {
	*chain
	a, b *node
	// along is the way from the start of the chain to a.
	along, length float64
}

func (s *segment) box() spatial.Box { return spatial.Around(s.a.X, s.a.Y, s.b.X, s.b.Y) }

// crossing is how often two edges cross, and one place where they do.
type crossing struct {
	count int
	at    r2.Vec
	by    [2]*segment
	// earlier is another crossing of the same edges, or nil.
	earlier *crossing
}

func (c *crossing) times() int {
	if c == nil {
		return 0
	}
	return c.count
}

// edgePair has two edges in one word, which makes a quick key.
type edgePair uint64

func edgesOf(s, t *segment) edgePair {
	return edgePair(min(s.edge, t.edge))<<32 | edgePair(max(s.edge, t.edge))
}

// horizon is how many clearances away a thing is felt, and stride how many a node moves in one
// step at most. So whatever a step could pass has been seen.
const (
	horizon = 1.4
	stride  = 0.6
)

// survey finds the segments that are near each other. It reports whether the budget sufficed.
func (m *mesh) survey() bool {
	m.live = m.live[:0]
	m.pairs = m.pairs[:0]
	for _, v := range m.loose {
		v.room, v.leeway = v.run.clearance, v.run.clearance
	}
	for _, c := range m.chains {
		c.length, c.nodes[0].room = 0, c.clearance
		for i, n := range c.nodes[1:] {
			s := segment{c, c.nodes[i], n, c.length, vec.Dist(c.nodes[i].Vec, n.Vec)}
			m.live = append(m.live, s)
			c.length += s.length
			n.room, n.leeway = c.clearance, c.clearance
		}
	}
	byLive := spatial.NewTree(len(m.live), func(i int) spatial.Box { return m.live[i].box() })
	for i := 0; i < len(m.live) && len(m.pairs) < min(m.budget, mostPairs); i++ {
		s := &m.live[i]
		reach := horizon*s.clearance + m.blur
		box := s.box().Pad(reach)
		m.byFixed.Search(box.Pad(m.widestBerth).Meets, func(j int) bool {
			if t := &m.fixed[j]; t.chain == nil || vec.Near(s.box(), t.a.Vec, t.b.Vec, reach) {
				m.pairs = append(m.pairs, [2]*segment{s, t})
			}
			return true
		})
		// Of two chains, that with the greater clearance looks for the other.
		byLive.Search(box.Meets, func(j int) bool {
			if t := &m.live[j]; t.clearance < s.clearance || t.clearance == s.clearance && i < j {
				m.pairs = append(m.pairs, [2]*segment{s, t})
			}
			return true
		})
	}
	if len(m.pairs) >= min(m.budget, mostPairs) {
		return false
	}
	m.budget -= len(m.pairs) + 8*len(m.live)
	m.crossings = findCrossings(m.pairs)
	for _, c := range m.crossings {
		if m.loose != nil {
			c.count = 1 // The drawing is simple, though two corners on each other may count as three.
		}
	}
	return true
}

// mostPairs bounds the memory of a survey.
const mostPairs = 4_000_000

// findCrossings counts, exactly, the crossings among some pairs.
func findCrossings(pairs [][2]*segment) map[edgePair]*crossing {
	found := make(map[edgePair]*crossing)
	for _, pair := range pairs {
		if s, t := pair[0], pair[1]; crosses(s, t) {
			u, v := r2.Sub(s.b.Vec, s.a.Vec), r2.Sub(t.b.Vec, t.a.Vec)
			part := r2.Cross(r2.Sub(t.a.Vec, s.a.Vec), v) / r2.Cross(u, v)
			if !(0 <= part && part <= 1) {
				part = 0.5 // They are too nearly parallel for doubles.
			}
			earlier := found[edgesOf(s, t)]
			found[edgesOf(s, t)] = &crossing{earlier.times() + 1, vec.Lerp(s.a.Vec, s.b.Vec, part), pair, earlier}
		}
	}
	return found
}

// crosses reports exactly whether two segments cross. Where an end of one lies on the other, the later
// edge counts as shifted by (ε, ε²), so that a crossing at a bend is found on just one side of it.
func crosses(s, t *segment) bool {
	if t.chain == nil || s.a == t.a || s.a == t.b || s.b == t.a || s.b == t.b || !s.box().Meets(t.box()) {
		return false
	}
	if contact := geom.Meet(s.a.at, s.b.at, t.a.at, t.b.at); contact != geom.Touching {
		return contact == geom.Crossing
	}
	if s.edge > t.edge {
		s, t = t, s
	}
	side := func(of *segment, n *node, shift int) int {
		a, b := of.a.at, of.b.at
		return cmp.Or(int(geom.Orient(a, b, n.at)), shift*a.Y.Cmp(b.Y), shift*b.X.Cmp(a.X))
	}
	return side(s, t.a, 1) != side(s, t.b, 1) && side(t, s.a, -1) != side(t, s.b, -1)
}

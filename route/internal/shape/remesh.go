package shape

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// grain is how fine a mesh is. A segment may stray from the smooth curve by its sag, and be no longer
// than longest. Both are in clearances.
type grain struct{ sag, longest float64 }

// The curves find their places on a coarse mesh, and are then rounded on a fine one.
var coarse, fine = grain{0.025, 1.5}, grain{0.002, 0.8}

// ramp is the length, in clearances, over which a small change leaves the author's course.
const ramp = 3.5

// prune drops the corners of the drafts that go round nothing. A draft follows every nook of its faces.
func (m *mesh) prune() {
	for again := true; again; {
		again = m.drop(func(c *chain, a, b, d *node) bool {
			return c.Kept == nil || b.kept == [2]bool{} && vec.DistToSegment(b.Vec, a.Vec, d.Vec) < m.pt/4
		})
	}
}

// drop takes out the spare nodes that can go, but no two neighbours. It reports whether there were any.
func (m *mesh) drop(isSpare func(c *chain, a, b, d *node) bool) (dropped bool) {
	var nodes []*node
	var byNode *spatial.Tree
	for _, c := range m.chains {
		nodes = append(nodes, c.inner()...)
	}
	for _, c := range m.chains {
		for i := 1; i < len(c.nodes)-1; i++ {
			t := triangle{c.nodes[i-1], c.nodes[i], c.nodes[i+1]}
			if t[0].gone || !isSpare(c, t[0], t[1], t[2]) {
				continue
			}
			if byNode == nil {
				byNode = spatial.NewTree(len(nodes), func(i int) spatial.Box { return vec.Box(nodes[i].Vec) })
			}
			t[1].gone = m.isEmpty(t, nodes, byNode)
			dropped = dropped || t[1].gone
		}
		c.nodes = slices.DeleteFunc(c.nodes, func(n *node) bool { return n.gone })
	}
	return dropped
}

// triangle is a corner of a chain, with the nodes before and after it.
type triangle [3]*node

// isEmpty reports whether a chain may cut across a corner. It may if no node lies in it: a segment
// that comes in by one side then leaves by another, so no crossing is added.
func (m *mesh) isEmpty(t triangle, nodes []*node, byNode *spatial.Tree) bool {
	a, b, c := t[0].Vec, t[1].Vec, t[2].Vec
	box := vec.Box(a, b, c)
	near := box.Pad(vec.DistToSegment(b, a, c))
	if !(near.Size() < math.MaxFloat64) {
		return false
	}
	allows := func(n *node) bool {
		if n.gone || n == t[0] || n == t[1] || n == t[2] || !near.Meets(vec.Box(n.Vec)) {
			return true
		}
		old := min(vec.DistToSegment(n.Vec, a, b), vec.DistToSegment(n.Vec, b, c))
		narrows := old > m.blur && vec.DistToSegment(n.Vec, a, c) < min(old/2, vec.DistToSegment(b, a, c))
		return !narrows && (!box.Meets(vec.Box(n.Vec)) || !t.holds(n.at))
	}
	return byNode.Search(near.Meets, func(i int) bool { return allows(nodes[i]) }) &&
		m.byFixed.Search(near.Meets, func(i int) bool { return allows(m.fixed[i].a) && allows(m.fixed[i].b) })
}

// holds reports exactly whether p lies in the closed triangle, or on its line if it is flat.
func (t triangle) holds(p geom.Point) bool {
	a := geom.Orient(t[0].at, t[1].at, p)
	b := geom.Orient(t[1].at, t[2].at, p)
	c := geom.Orient(t[2].at, t[0].at, p)
	return min(a, b, c) >= 0 || max(a, b, c) <= 0
}

// prepare cuts the pruned chains into short segments, and frees what is not to stay.
func (m *mesh) prepare() {
	for _, c := range m.chains {
		rests := c.Kept == nil && len(c.nodes) == 2 // A straight edge is best left so.
		for i, n := range c.inner() {
			n.corner = c.Kept != nil && m.isCorner(c, i+1)
			n.free = c.Kept == nil || n.kept != [2]bool{true, true}
		}
		c.fill(func(a, b *node) bool { return !rests && (c.Kept == nil || !a.kept[1] && !b.kept[0]) })
		c.freeAround(func(n *node) bool { return n.free })
	}
}

// isCorner reports whether a chain turns sharply at a node, where the author's drawing does too.
func (m *mesh) isCorner(c *chain, i int) bool {
	at := c.nodes[i].Vec
	beyond := func(step int) r2.Vec {
		j := i + step
		for c.nodes[j].vertex == none && vec.Dist(c.nodes[j].Vec, at) < m.pt {
			j += step
		}
		return c.nodes[j].Vec
	}
	_, away := m.corners.Nearest(at, func(int) bool { return true })
	return away < m.pt && math.Abs(turnAt(beyond(-1), at, beyond(1))) > sharpTurn
}

// fill adds nodes exactly on the long segments of a chain.
func (c *chain) fill(isFree func(a, b *node) bool) {
	nodes := c.nodes[:1:1]
	for i, b := range c.nodes[1:] {
		a := c.nodes[i]
		parts := math.Ceil(vec.Dist(a.Vec, b.Vec) / c.clearance)
		if len(c.nodes) == 2 {
			parts = max(parts, 3)
		}
		for j := 1.0; j < parts; j++ {
			n, _ := nodeBetween(a, b, j, parts)
			n.filler, n.free = true, isFree(a, b)
			nodes = append(nodes, n)
		}
		nodes = append(nodes, b)
	}
	c.nodes = nodes
}

// freeAround frees the nodes within a ramp of some, or all if there is no tether. It reports whether any was not.
func (c *chain) freeAround(isSeed func(*node) bool) (freed bool) {
	seeds := make([]float64, 0, len(c.nodes))
	along := make([]float64, len(c.nodes))
	for i, n := range c.nodes[:len(c.nodes)-1] {
		along[i+1] = along[i] + vec.Dist(n.Vec, c.nodes[i+1].Vec)
		if i > 0 && isSeed(n) {
			seeds = append(seeds, along[i])
		}
	}
	for i, n := range c.inner() {
		first, _ := slices.BinarySearch(seeds, along[i+1]-ramp*c.clearance)
		inRamp := first < len(seeds) && seeds[first] <= along[i+1]+ramp*c.clearance
		if !n.free && (inRamp || c.Kept == nil && len(seeds) > 0) {
			n.free, freed = true, true
		}
	}
	return freed
}

// wake frees the nodes near a blot, and reports whether there were any.
func (m *mesh) wake() (woken bool) {
	for _, c := range m.chains {
		woken = !c.settled && c.freeAround(func(n *node) bool { return n.blotted }) || woken
	}
	return woken
}

// remesh splits the free segments that sag too much, and joins those that could sag more.
func (m *mesh) remesh(g grain) {
	const (
		tiny     = 0.2
		lopsided = 0.15 // a segment too short to matter: in clearances, and of two segments' length
		kink     = 1.2  // radians: no smooth curve turns so much at one node
		// Joining stays this far within the grain, or the next round would split again.
		lengthMargin = 0.8
		sagMargin    = 0.4
	)
	for _, c := range m.chains {
		if !c.straight {
			m.split(c, g)
		}
	}
	m.drop(func(c *chain, a, b, d *node) bool {
		length := vec.Dist(a.Vec, b.Vec) + vec.Dist(b.Vec, d.Vec)
		short := min(vec.Dist(a.Vec, b.Vec), vec.Dist(b.Vec, d.Vec))
		if b.corner {
			return b.free && a.corner && vec.Dist(a.Vec, b.Vec) < tiny*c.clearance
		}
		isStub := short < lopsided*length && short < tiny*c.clearance
		isKink := math.Abs(turnAt(a.Vec, b.Vec, d.Vec)) > kink && length < 2*g.longest*c.clearance
		isFlat := length < lengthMargin*g.longest*c.clearance &&
			vec.DistToSegment(b.Vec, a.Vec, d.Vec) < sagMargin*g.sag*c.clearance
		return b.free && len(c.nodes) > 4 && (isStub || isKink || isFlat)
	})
}

func (m *mesh) split(c *chain, g grain) {
	turn := func(i int) float64 {
		if n := c.nodes[i]; n.vertex != none || n.corner {
			return 0
		}
		return math.Abs(turnAt(c.nodes[i-1].Vec, c.nodes[i].Vec, c.nodes[i+1].Vec))
	}
	nodes := append(make([]*node, 0, len(c.nodes)+4), c.nodes[0])
	for i, b := range c.nodes[1:] {
		a := c.nodes[i]
		// An arc of length ℓ that turns by θ sags by ℓθ/8.
		length := vec.Dist(a.Vec, b.Vec)
		if (a.free || b.free) && (length > g.longest*c.clearance || length*(turn(i)+turn(i+1))/16 > g.sag*c.clearance) {
			n := newNode(vec.Point(vec.Lerp(a.Vec, b.Vec, 0.5)))
			if min(a.room, b.room) < m.blur {
				n = newNode(vec.Between(a.at, b.at, geom.Float(0.5)))
			}
			n.free = true
			n.home = vec.Lerp(a.home, b.home, 0.5)
			n.drag = max(a.drag, b.drag)
			nodes = append(nodes, n)
		}
		nodes = append(nodes, b)
	}
	c.nodes = nodes
}

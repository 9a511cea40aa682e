// Package embedding chooses, among the maps that have the same crossings, the one that is easiest to read.
//
// Where one or two nodes cut a map apart, its pieces can be turned over and put into other faces, and no crossing
// changes. The choice puts as much as it can on the outer face: so pendant parts lie outside, an outerplanar graph is
// outerplanar, and copies of a gadget lie side by side. What is still open then follows a guide, which is a layout that
// may have more crossings.
package embedding

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Arranged is a map with a half of its outer face.
type Arranged struct {
	*topo.Map
	Outer topo.Half
	// IsSettled says that no other face is as good outside: blocks were put together for this one, or it shows that the
	// graph is outerplanar.
	IsSettled bool
}

// block is a largest part that no single vertex cuts apart. The blocks are a tree.
type block struct {
	halves []topo.Half
	// stem is the vertex by which it hangs on its parent, or topo.None at the root.
	stem  int
	outer topo.Half
}

// corner is where a block meets a vertex, by a half of the block that leaves it.
type corner struct {
	*block
	half topo.Half
}

// arranger has the map taken apart, so that each block is a map of its own.
type arranger struct {
	*topo.Map
	guide []r2.Vec
	// origin has the node that each half leaves, and corners those of each vertex.
	origin  []int
	corners [][]corner
	// hanging is the weight of each vertex together with all that hangs on it.
	hanging []float64
	// face has a half that stands for the face of each half, within its block. By that half, size counts the face's
	// sides, and load the weight that has been put into it.
	face []topo.Half
	size []int
	load []float64
	// isFlipped is scratch space, by node. Work counts the halves that flips have gone through.
	isFlipped []bool
	work      int
}

// The weights that a face has for its nodes. A required vertex outweighs all others together.
const (
	crossingWeight = 1
	vertexWeight   = 3
	requiredWeight = 1e9
	// A vertex that hangs on another counts this many times, since inside a face it would crowd that.
	pendantFactor = 10
)

// Arrange returns the most readable form of a connected map. The guide has a place for each vertex. If some face of
// the map has all the required vertices, so has the outer one. It fails if two blocks of the graph cross each other.
// A choice above 0 passes over that many of the best outer faces, and fails if there are no more.
func Arrange(m *topo.Map, guide []r2.Vec, required []int, choice int) (_ Arranged, ok bool) {
	a := &arranger{Map: m.Clone(), guide: guide}
	blocks, ok := a.takeApart()
	if !ok {
		return Arranged{}, false
	}
	root := slices.MaxFunc(blocks, func(a, b *block) int { return len(a.halves) - len(b.halves) })
	if len(required) > 0 {
		root = a.corners[required[0]][0].block
	}
	blocks = a.hangFrom(root, required)
	for _, b := range blocks {
		faces := a.heaviestFirst(b)
		b.outer = faces[0]
		if b == root {
			if choice >= len(faces) {
				return Arranged{}, false
			}
			b.outer = faces[choice]
		}
		a.unfold(b)
		a.turnToGuide(b)
	}
	for v := range a.corners {
		a.putTogether(v)
	}
	isOuterplanar := a.Crossings() == 0 && a.size[a.face[root.outer]] == len(a.Graph.Vertices)
	return Arranged{a.Map, root.outer, len(blocks) > 1 || isOuterplanar}, true
}

// takeApart gives each block its own ring of halves at each vertex.
func (a *arranger) takeApart() (blocks []*block, ok bool) {
	blockOf := make([]*block, len(a.Graph.Edges))
	for _, edges := range graph.Blocks(a.Graph) {
		b := &block{stem: topo.None}
		blocks = append(blocks, b)
		for _, e := range edges {
			blockOf[e] = b
			for h := range a.Walk(e) {
				b.halves = append(b.halves, h, h^1)
			}
		}
	}
	for h := range topo.Half(a.NumHalves()) {
		if a.Vertex(h) == topo.None && blockOf[a.Edge(h)] != blockOf[a.Edge(a.Rotate(h))] {
			return nil, false
		}
	}
	a.corners = make([][]corner, len(a.Graph.Vertices))
	for v := range a.corners {
		rings := map[*block][]topo.Half{}
		for h := range a.Around(v) {
			b := blockOf[a.Edge(h)]
			if rings[b] == nil {
				a.corners[v] = append(a.corners[v], corner{b, h})
			}
			rings[b] = append(rings[b], h)
		}
		for _, ring := range rings {
			a.Link(ring...)
		}
	}
	var nodes int
	a.origin, nodes = a.Nodes()
	a.isFlipped = make([]bool, nodes)
	a.face = make([]topo.Half, a.NumHalves())
	a.size = make([]int, a.NumHalves())
	a.load = make([]float64, a.NumHalves())
	return blocks, true
}

// hangFrom gives each block its stem, and each vertex its weight. It returns the blocks, parents first.
func (a *arranger) hangFrom(root *block, required []int) []*block {
	blocks := []*block{root}
	// own has the vertices of each block, but for its stem.
	var own [][]int
	isReached := make([]bool, len(a.corners))
	for i := 0; i < len(blocks); i++ {
		own = append(own, nil)
		for _, h := range blocks[i].halves {
			v := a.Vertex(h)
			if v == topo.None || isReached[v] {
				continue
			}
			isReached[v] = true
			own[i] = append(own[i], v)
			for _, c := range a.corners[v] {
				if c.block != blocks[i] {
					c.stem = v
					blocks = append(blocks, c.block)
				}
			}
		}
	}
	a.hanging = slices.Repeat([]float64{vertexWeight}, len(a.corners))
	for _, v := range required {
		a.hanging[v] = requiredWeight
	}
	for i := len(blocks) - 1; i > 0; i-- {
		for _, v := range own[i] {
			a.hanging[blocks[i].stem] += a.hanging[v]
		}
	}
	return blocks
}

// weight returns what it is worth to a block to have the origin of a half on its outer face. The stem must be there.
func (a *arranger) weight(b *block, h topo.Half) float64 {
	switch v := a.Vertex(h); v {
	case topo.None:
		return crossingWeight
	case b.stem:
		return pendantFactor * (requiredWeight + a.hanging[v])
	default:
		return vertexWeight + pendantFactor*(a.hanging[v]-vertexWeight)
	}
}

// turnToGuide mirrors a block unless its outer face runs clockwise in the guide, as an outer face does.
func (a *arranger) turnToGuide(b *block) {
	var rim []r2.Vec
	for h := range a.Face(b.outer) {
		if v := a.Vertex(h); v != topo.None {
			rim = append(rim, a.guide[v])
		}
	}
	if vec.Area(rim) > 0 {
		a.Mirror(b.halves...)
		b.outer ^= 1
	}
	a.traceFaces(b)
}

// ring returns the halves around the origin of h, counterclockwise, so that h is the last.
func (a *arranger) ring(h topo.Half) (halves []topo.Half) {
	for g := a.Rotate(h); g != h; g = a.Rotate(g) {
		halves = append(halves, g)
	}
	return append(halves, h)
}

// opening returns the half of a corner after which there is most room: outside, or else in a large and empty face.
func (a *arranger) opening(c corner) topo.Half {
	room := func(h topo.Half) float64 {
		if a.face[h] == a.face[c.outer] {
			return math.Inf(1)
		}
		return vertexWeight*float64(a.size[a.face[h]]) - a.load[a.face[h]]
	}
	return slices.MaxFunc(a.ring(c.half), func(g, h topo.Half) int { return cmp.Compare(room(g), room(h)) })
}

// putTogether puts the blocks that hang on a vertex into the opening of their parent, in the order of the guide.
func (a *arranger) putTogether(v int) {
	if len(a.corners[v]) < 2 {
		return
	}
	type child struct {
		ring  []topo.Half
		angle float64
	}
	parent := a.corners[v][slices.IndexFunc(a.corners[v], func(c corner) bool { return c.stem != v })]
	opening := a.opening(parent)
	a.load[a.face[opening]] += a.hanging[v]
	ring := a.ring(opening)
	// Angles are counted from the parent's side, so that they do not wrap within the opening.
	back := r2.Scale(-1, a.direction(v, ring))
	var children []child
	for _, c := range a.corners[v] {
		if c != parent {
			own := a.ring(a.opening(c))
			children = append(children, child{own, vec.AngleBetween(back, a.direction(v, own))})
		}
	}
	slices.SortStableFunc(children, func(a, b child) int { return cmp.Compare(a.angle, b.angle) })
	for _, c := range children {
		ring = append(ring, c.ring...)
	}
	a.Link(ring...)
}

// direction returns where some halves that leave a vertex point to in the guide, taken together.
func (a *arranger) direction(v int, halves []topo.Half) (sum r2.Vec) {
	for _, h := range halves {
		far := graph.Other(a.Graph.Edges[a.Edge(h)], v)
		sum = r2.Add(sum, vec.Unit(r2.Sub(a.guide[far], a.guide[v])))
	}
	return sum
}

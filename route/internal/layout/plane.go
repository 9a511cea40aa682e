package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// triangulation is a net with more nodes, in which no edge is repeated.
type triangulation struct {
	nodes int
	// triangles are counterclockwise. The first are those round the centre of the outer face.
	triangles [][3]int
	// rim has the neighbours of that centre, clockwise round the component.
	rim []int
}

// triangulate gives each face a centre. Round that of the outer face, and of any that comes to a node
// twice, it puts a cycle with a node beside each side.
func (n *net) triangulate() triangulation {
	t := triangulation{nodes: n.corners}
	lastFace := slices.Repeat([]int{-1}, n.corners)
	for f, face := range n.faces {
		needsCycle := f == 0
		centre := t.nodes
		for _, v := range face {
			needsCycle = needsCycle || lastFace[v] == f
			lastFace[v] = f
		}
		if len(face) == 3 && !needsCycle {
			t.triangles = append(t.triangles, [3]int(face))
			continue
		}
		inner := face
		t.nodes++
		if needsCycle {
			inner = make([]int, len(face))
			for i := range inner {
				inner[i], t.nodes = t.nodes, t.nodes+1
			}
		}
		if f == 0 {
			t.rim = inner
		}
		for i := range face {
			t.triangles = append(t.triangles, [3]int{inner[i], inner[(i+1)%len(face)], centre})
		}
		for i := 0; i < len(face) && needsCycle; i++ {
			next := (i + 1) % len(face)
			t.triangles = append(t.triangles, [3]int{face[i], face[next], inner[i]},
				[3]int{inner[i], face[next], inner[next]})
		}
	}
	return t
}

// start gives the nodes places at which no two pieces cross. If those are not symmetric, it gives up the symmetry.
func (n *net) start() {
	if n.corners == 2 {
		n.at = []r2.Vec{{X: -0.5}, {X: 0.5}}
		n.group = nil
		return
	}
	t := n.triangulate()
	at, isSound := t.bySprings()
	if !isSound {
		at = t.onGrid()
		n.group = nil
	}
	n.at = at[:n.corners]
	n.orbits = n.findOrbits()
	n.normalise()
}

// normalise scales the net so that the geometric mean of its pieces is 1, unless it would then be far larger than it
// needs to be.
func (n *net) normalise() {
	logarithm := 0.0
	for _, h := range n.halves {
		logarithm += math.Log(vec.Dist(n.at[n.origin[h]], n.at[n.origin[h^1]])) / float64(len(n.halves))
	}
	const roomiest = 3
	scale := min(math.Exp(-logarithm), roomiest*math.Sqrt(float64(n.corners))/vec.Box(n.at...).Size())
	for v := range n.at {
		n.at[v] = r2.Scale(scale, n.at[v])
	}
}

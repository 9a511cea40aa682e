package layout

import (
	"slices"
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
	t := triangulation{nodes: len(n.vertex)}
	lastFace := slices.Repeat([]int{-1}, len(n.vertex))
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

package search

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Some classes depend on more than which edges cross, and still on no coordinates.

// CanSeek reports whether a [Task] takes a class.
func CanSeek(c class.Class) bool {
	return goal.Knows(c) || isFanPlanar(c) || isOuter(c) || isRealFace(c)
}

func isFanPlanar(c class.Class) bool { return strings.HasSuffix(c.Family(), "fan-planar") }

func isOuter(c class.Class) bool { return c.Family() == "outer" }

func isRealFace(c class.Class) bool { return c.Family() == "K-real-face" }

// crossingClasses returns those of the task, and those that they imply of the crossing graph.
func (t Task) crossingClasses() []class.Class {
	if !slices.ContainsFunc(t.Classes, isFanPlanar) {
		return t.Classes
	}
	adjacency, _ := class.Parse("adjacency-crossing")
	return append(slices.Clip(t.Classes), adjacency)
}

// withApex adds, for an outer drawing, a vertex that is joined to all by edges that nothing may cross.
func (t Task) withApex() Task {
	if !slices.ContainsFunc(t.Classes, isOuter) {
		return t
	}
	apex := len(t.Graph.Vertices)
	t.Graph = t.Graph.Clone()
	t.Graph.Vertices = append(t.Graph.Vertices, geom.Vertex{})
	for v := range apex {
		t.Graph.Edges = append(t.Graph.Edges, geom.Edge{Source: v, Target: apex})
	}
	return t
}

// solid returns the number of edges without those of the apex.
func (t Task) solid() int {
	if slices.ContainsFunc(t.Classes, isOuter) {
		return len(t.Graph.Edges) - (len(t.Graph.Vertices) - 1)
	}
	return len(t.Graph.Edges)
}

// unseenFaults counts those that the crossing graph does not show. Which face is the outer one is
// left to the layout.
func (t Task) unseenFaults(m *topo.Map) (count int) {
	for _, c := range t.Classes {
		if k, _ := c.K(); isRealFace(c) {
			count += missingVertices(m, k)
		} else if isFanPlanar(c) {
			count += oppositeFans(m)
		}
	}
	return count
}

// missingVertices counts how many the faces lack, to have k each.
func missingVertices(m *topo.Map, k int) (count int) {
	var vertices []int
	for _, start := range m.Faces() {
		vertices = vertices[:0]
		for h := range m.Face(start) {
			if v := m.Vertex(h); v != topo.None && len(vertices) < k && !slices.Contains(vertices, v) {
				vertices = append(vertices, v)
			}
		}
		count += k - len(vertices)
	}
	m.Steps += 2 * int64(m.NumHalves())
	return count
}

// oppositeFans counts the pairs of edges that leave a vertex, and cross an edge from different sides.
func oppositeFans(m *topo.Map) (count int) {
	var sides [][2]int // of each crosser so far: its end on the left, and that on the right
	for e := range m.Graph.Edges {
		sides = sides[:0]
		for h := range m.Walk(e) {
			if m.Vertex(h) != topo.None {
				continue
			}
			toLeft := m.Rotate(h)
			crosser := m.Graph.Edges[m.Edge(toLeft)]
			ends := [2]int{crosser.Target, crosser.Source}
			own := [2]int{ends[toLeft&1], ends[1-toLeft&1]}
			for _, other := range sides {
				if own[0] == other[1] || own[1] == other[0] {
					count++
				}
			}
			sides = append(sides, own)
		}
	}
	m.Steps += 2 * int64(m.NumHalves())
	return count
}

// Package faces decides the rules that depend on a planarization, and on which of its faces is outside.
package faces

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Faults counts the faults of a map that the crossing graph does not show. It is zero just if the rules hold for
// some outer face of each connected part. Of a map with some vertices still to come, it counts only
// faults that those cannot mend.
func Faults(m *topo.Map, rules []classdef.Rule, toCome int) (count int) {
	isOuter := slices.Contains(rules, classdef.Rule{Kind: classdef.Outer})
	isStrong := false
	// Edges that may not be crossed join all vertices to an apex, which makes the drawing outer.
	needsOuter := isOuter && m.Solid == len(m.Graph.Edges)
	for _, rule := range rules {
		switch rule.Kind {
		case classdef.FaceVertices:
			missing := missingVertices(m, rule.N-toCome)
			if missing > 0 && needsOuter { // The outer faces of all parts are one, which has every vertex.
				for _, edges := range graph.Components(m.Graph) {
					missing -= max(rule.N-toCome-len(graph.Sub(m.Graph, edges).Vertices), 0)
				}
			}
			count += missing
		case classdef.NoEnclosure:
			count += oppositeFans(m)
			isStrong = isStrong || rule.N > 1
		}
	}
	if count == 0 && (isStrong || needsOuter) {
		count += partsWithoutOuterFace(m, isOuter, isStrong)
	}
	return count
}

// missingVertices counts how many vertices the faces lack, to have k each. The faces at the apex are
// no faces of the drawing, but pieces of its outer face, which has every vertex.
func missingVertices(m *topo.Map, k int) (count int) {
	var vertices []int
	for _, start := range m.Faces() {
		vertices = verticesOf(m, start, k, vertices[:0])
		if !isAtApex(m, start) {
			count += max(k-len(vertices), 0)
		}
	}
	m.Steps += 2 * int64(m.NumHalves())
	return count
}

// verticesOf appends up to k different vertices of a face.
func verticesOf(m *topo.Map, face topo.Half, k int, vertices []int) []int {
	for h := range m.Face(face) {
		if v := m.Vertex(h); v != topo.None && len(vertices) < k && !slices.Contains(vertices, v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func isAtApex(m *topo.Map, face topo.Half) bool {
	for h := range m.Face(face) {
		if m.Edge(h) >= m.Solid {
			return true
		}
	}
	return false
}

// fan is where two edges with a common end cross a third: the halves of the third that leave the two crossings,
// in order, and the halves on which the two leave them towards their common end.
type fan struct{ along, toEnd [2]topo.Half }

// fans yields each, and whether the two edges come from the same side.
func fans(m *topo.Map, yield func(f fan, sameSide bool)) {
	var passed []topo.Half
	// endAhead returns the vertex that a half leads to in the end.
	endAhead := func(h topo.Half) int {
		edge := m.Graph.Edges[m.Edge(h)]
		return [2]int{edge.Target, edge.Source}[h&1]
	}
	for e := range m.Graph.Edges {
		passed = passed[:0]
		for h := range m.Walk(e) {
			if m.Vertex(h) != topo.None {
				continue
			}
			for _, g := range passed {
				for i, first := range sides(m, g) {
					for j, second := range sides(m, h) {
						if endAhead(first) == endAhead(second) {
							yield(fan{[2]topo.Half{g, h}, [2]topo.Half{first, second}}, i == j)
						}
					}
				}
			}
			passed = append(passed, h)
		}
	}
	m.Steps += 3 * int64(m.NumHalves())
}

// sides returns the halves that leave a crossing to the left and to the right of h.
func sides(m *topo.Map, h topo.Half) [2]topo.Half {
	return [2]topo.Half{m.Rotate(h), m.Rotate(m.Rotate(m.Rotate(h)))}
}

// oppositeFans counts the pairs of edges that leave a vertex, and cross an edge from different sides.
func oppositeFans(m *topo.Map) (count int) {
	fans(m, func(_ fan, sameSide bool) {
		if !sameSide {
			count++
		}
	})
	return count
}

// partsWithoutOuterFace counts the connected parts in which no face has all vertices, if that is asked for,
// and lies outside the closed curve of each fan, if that is.
func partsWithoutOuterFace(m *topo.Map, isOuter, isStrong bool) (count int) {
	isBarred := make([]bool, len(m.Faces()))
	if isStrong {
		fans(m, func(f fan, _ bool) { barInside(m, f, isBarred) })
	}
	done := make([]bool, m.NumHalves())
	for v := range m.Graph.Vertices {
		if m.Out(v) == topo.None || done[m.Out(v)] {
			continue
		}
		part := m.Part(m.Out(v))
		vertices := 0
		for _, h := range part {
			done[h] = true
			if m.Vertex(h) != topo.None && m.Out(m.Vertex(h)) == h {
				vertices++
			}
		}
		if !slices.ContainsFunc(part, func(h topo.Half) bool {
			return !isBarred[m.FaceOf(h)] && (!isOuter || m.Vertex(h) == v && m.Solid == len(m.Graph.Edges) &&
				len(verticesOf(m, h, vertices, nil)) == vertices || m.Edge(h) >= m.Solid)
		}) {
			count++
		}
	}
	return count
}

// barInside marks the faces that the closed curve of a fan parts from the ends of the crossed edge.
func barInside(m *topo.Map, f fan, isBarred []bool) {
	onCurve := make([]bool, m.NumHalves())
	onward := func(h topo.Half) topo.Half { return m.Rotate(m.Rotate(h ^ 1)) }
	for h := f.along[0]; h != f.along[1]; h = onward(h) {
		onCurve[h|1] = true
	}
	for _, h := range f.toEnd {
		for onCurve[h|1] = true; m.Vertex(h^1) == topo.None; onCurve[h|1] = true {
			h = onward(h)
		}
	}
	inside := f.along[0]
	if m.Rotate(inside) != f.toEnd[0] {
		inside ^= 1
	}
	seen := map[int32]bool{m.FaceOf(inside): true}
	for queue := []topo.Half{inside}; len(queue) > 0; queue = queue[1:] {
		isBarred[m.FaceOf(queue[0])] = true
		for h := range m.Face(queue[0]) {
			if beyond := m.FaceOf(h ^ 1); !onCurve[h|1] && !seen[beyond] {
				seen[beyond] = true
				queue = append(queue, h^1)
			}
			m.Steps += 4
		}
	}
}

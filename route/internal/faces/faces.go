// Package faces decides the rules that depend on a planarization, and on which of its faces is outside.
//
// The search asks for an outer drawing by adding an apex: a vertex that is joined to all others by edges that nothing
// may cross. Those are the edges of a map from its Solid on. The provers add no apex.
package faces

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Faults counts the faults of a map that its crossing graph does not show. It is zero just if the rules hold for
// some outer face of each connected part.
//
// A census asks about maps that still lack some edges, and toCome vertices. A fault of such a map is a fault of every
// drawing that holds it, so the census may drop it:
//
//   - Each face of the whole drawing lies within a face of the map. It has no vertices but those of that face, and
//     those that are still to come.
//   - The outer face of the whole drawing lies within a face of the map, which then serves as the map's outer face.
//     If all vertices are on the former, those of the map are on the latter.
//   - The closed curve of a fan stays as it is, and so do the ends that it encloses.
func Faults(m *topo.Map, rules []classdef.Rule, toCome int) int {
	return faults(m, rules, toCome, false)
}

// SureFaults is [Faults] for a map that may also stand for a drawing in which three or more edges meet in a point.
//
// Lemma. Shifting such edges slightly gives a map with the same crossings and the same faces, and with some more faces
// near that point. Those have no vertex, and all their edges cross each other. So only a rule on the vertices of each
// face can tell the two apart, and under that rule a face of this kind is no sure fault.
func SureFaults(m *topo.Map, rules []classdef.Rule, toCome int) int {
	return faults(m, rules, toCome, true)
}

// MindsMeetings reports whether [SureFaults] may differ from [Faults].
func MindsMeetings(rules []classdef.Rule) bool {
	return slices.ContainsFunc(rules, func(r classdef.Rule) bool { return r.Kind == classdef.FaceVertices && r.N > 0 })
}

func faults(m *topo.Map, rules []classdef.Rule, toCome int, mayMeet bool) (count int) {
	needs := outerFaceNeeds{allVertices: slices.Contains(rules, classdef.Rule{Kind: classdef.Outer})}
	// With an apex the drawing is outer by its making.
	mustBeOuter := needs.allVertices && !hasApex(m)
	for _, rule := range rules {
		switch rule.Kind {
		case classdef.FaceVertices:
			missing := missingVertices(m, rule.N-toCome, mayMeet)
			if missing > 0 && mustBeOuter {
				missing -= missingOutside(m, rule.N-toCome)
			}
			count += missing
		case classdef.NoEnclosure:
			count += oppositeFans(m)
			needs.outsideFans = needs.outsideFans || rule.N > 1
		}
	}
	if count == 0 && (needs.outsideFans || mustBeOuter) {
		count = partsWithoutOuterFace(m, needs)
	}
	return count
}

func hasApex(m *topo.Map) bool { return m.Solid < len(m.Graph.Edges) }

// stepsPerHalf is what it costs to go round all faces, for each half.
const stepsPerHalf = 2

// missingVertices counts how many vertices the faces lack, to have k each. The faces at the apex are
// no faces of the drawing, but pieces of its outer face, which has every vertex.
func missingVertices(m *topo.Map, k int, mayMeet bool) (count int) {
	counter := newVertexCounter(m)
	for _, face := range m.Faces() {
		if !isAtApex(m, face) && (!mayMeet || !mayBeAPoint(m, face)) {
			count += max(k-counter.count(face), 0)
		}
	}
	m.Steps += stepsPerHalf * int64(m.NumHalves())
	return count
}

// mayBeAPoint reports whether a face has no vertex, and all its edges cross each other.
func mayBeAPoint(m *topo.Map, face topo.Half) bool {
	var edges []int
	for h := range m.Face(face) {
		if m.Vertex(h) != topo.None {
			return false
		}
		edges = append(edges, m.Edge(h))
	}
	for i, e := range edges {
		crossed := m.Crossed(e)
		if slices.ContainsFunc(edges[:i], func(f int) bool { return f != e && !slices.Contains(crossed, int32(f)) }) {
			return false
		}
	}
	return true
}

// missingOutside returns the share of [missingVertices] that falls on the outer faces of the components of an outer
// drawing. Those faces are really one, which has every vertex of the graph, and so lacks nothing.
func missingOutside(m *topo.Map, k int) (count int) {
	for _, edges := range graph.Components(m.Graph) {
		count += max(k-len(graph.Sub(m.Graph, edges).Vertices), 0)
	}
	return count
}

// vertexCounter counts the different vertices on faces.
type vertexCounter struct {
	m *topo.Map
	// seenIn has, for each vertex, the number of the last call that met it.
	seenIn []int32
	calls  int32
}

func newVertexCounter(m *topo.Map) vertexCounter {
	return vertexCounter{m: m, seenIn: make([]int32, len(m.Graph.Vertices))}
}

func (c *vertexCounter) count(face topo.Half) (vertices int) {
	c.calls++
	for h := range c.m.Face(face) {
		if v := c.m.Vertex(h); v != topo.None && c.seenIn[v] != c.calls {
			c.seenIn[v] = c.calls
			vertices++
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

// outerFaceNeeds is what the rules demand of the outer face.
type outerFaceNeeds struct {
	// allVertices wants every vertex on it, and outsideFans wants the ends of no edge parted from it by a fan.
	allVertices, outsideFans bool
}

// partsWithoutOuterFace counts the connected parts in which no face can be the outer one.
func partsWithoutOuterFace(m *topo.Map, needs outerFaceNeeds) (count int) {
	isBarred := make([]bool, len(m.Faces()))
	if needs.outsideFans {
		for f := range fans(m) {
			f.barFarSide(m, isBarred)
		}
	}
	counter := newVertexCounter(m)
	isDone := make([]bool, m.NumHalves())
	for v := range m.Graph.Vertices {
		if m.Out(v) == topo.None || isDone[m.Out(v)] {
			continue
		}
		part := m.Part(m.Out(v))
		for _, h := range part {
			isDone[h] = true
		}
		vertices := countVertices(m, part)
		// A face with all vertices has v, so only the faces at v are looked at.
		hasAll := func(h topo.Half) bool {
			if hasApex(m) {
				return m.Edge(h) >= m.Solid
			}
			return m.Vertex(h) == v && counter.count(h) == vertices
		}
		canBeOutside := func(h topo.Half) bool { return !isBarred[m.FaceOf(h)] && (!needs.allVertices || hasAll(h)) }
		if !slices.ContainsFunc(part, canBeOutside) {
			count++
		}
	}
	return count
}

// countVertices counts those of a connected part, given all its halves.
func countVertices(m *topo.Map, part []topo.Half) (count int) {
	for _, h := range part {
		if v := m.Vertex(h); v != topo.None && m.Out(v) == h {
			count++
		}
	}
	return count
}

// Package topo has simple drawings without coordinates: planarizations, in which edges can be
// taken out and put back, and vertices can change face.
//
// A planarization lies on the sphere. Its connected parts lie nowhere in particular, so an edge
// between two of them needs no crossing.
//
// Its nodes are the vertices and the crossings. The stretch of an edge between two nodes is a piece, and has two
// halves, one in each direction. The map knows the order of the halves around each node, and its faces follow from
// that:
//
//	        ↑ Next(h)
//	 face   |
//	•───────×───────•
//	  h →   |  Onward(h) →
package topo

import (
	"iter"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// Half is a piece of an edge, between two crossings or ends, in a direction. An even one runs
// towards the edge's target, and h^1 is h backwards. Its face is the one on its left.
type Half = int32

// None stands for a half or a vertex that does not exist.
const None = -1

// IsForward reports whether h runs towards the target of its edge.
func IsForward(h Half) bool { return h&1 == 0 }

// Map is a planarization of a graph without loops.
type Map struct {
	Graph *geom.Drawing
	// The edges from index Solid on may not be crossed.
	Solid int
	// Dislikes, unless nil, has [Map.Route] go on to a dearer course for an edge that it has just laid.
	Dislikes func(e int) bool
	// Steps counts the work done, for budgets. Each operation adds about its cost in simple ones.
	Steps  int64
	halves []half
	// slots holds first and out, so that one kind of journal entry serves both. Its last entry begins the list of
	// unused pieces, which are linked by their next.
	slots []Half
	// first has the half that leaves the source of each edge, and out one that leaves each vertex.
	first, out []Half
	// journal has what was overwritten since the first mark, if isMarked.
	journal  []change
	isMarked bool
	router
}

// change is the former value of a half or, with the complement of its index, of a slot.
type change struct {
	at  int32
	was half
}

type half struct {
	// next and prev are its neighbours around its origin, counterclockwise.
	next, prev Half
	// vertex is its origin, or None at a crossing. An unused half has None for its edge.
	vertex, edge int32
}

// New returns a map in which no edge is drawn yet.
func New(graph *geom.Drawing) *Map {
	edges, vertices := len(graph.Edges), len(graph.Vertices)
	m := &Map{Graph: graph, Solid: edges, slots: slices.Repeat([]Half{None}, edges+vertices+1)}
	m.first = m.slots[:edges]
	m.out = m.slots[edges : edges+vertices]
	m.landing = None
	return m
}

// Clone returns a copy.
func (m *Map) Clone() *Map {
	clone := New(m.Graph)
	clone.Solid = m.Solid
	clone.halves = slices.Clone(m.halves)
	copy(clone.slots, m.slots)
	return clone
}

// NumHalves returns one more than the greatest half. Some below may be unused.
func (m *Map) NumHalves() int { return len(m.halves) }

// Edge returns the edge that h is a piece of, or None if h is unused.
func (m *Map) Edge(h Half) int { return int(m.halves[h].edge) }

// Vertex returns the origin of h, or None if that is a crossing.
func (m *Map) Vertex(h Half) int { return int(m.halves[h].vertex) }

// Next returns the half after h on the boundary of its face.
func (m *Map) Next(h Half) Half { return m.halves[h^1].prev }

// Rotate returns the half that leaves the origin of h next, counterclockwise.
func (m *Map) Rotate(h Half) Half { return m.halves[h].next }

// Onward returns the half of the same edge that follows h, which ends at a crossing.
func (m *Map) Onward(h Half) Half { return m.Rotate(m.Rotate(h ^ 1)) }

// Walk yields the halves of an edge, from its source to its target.
func (m *Map) Walk(e int) iter.Seq[Half] {
	return func(yield func(Half) bool) {
		for h := m.first[e]; h != None; h = m.Onward(h) {
			if !yield(h) || m.Vertex(h^1) != None {
				return
			}
		}
	}
}

// Face yields the boundary of the face of a half.
func (m *Map) Face(start Half) iter.Seq[Half] {
	return func(yield func(Half) bool) {
		for h := start; yield(h); {
			h = m.Next(h)
			if h == start {
				return
			}
		}
	}
}

// Around yields the halves that leave a vertex, counterclockwise.
func (m *Map) Around(v int) iter.Seq[Half] {
	return func(yield func(Half) bool) {
		for h := m.out[v]; h != None && yield(h); {
			h = m.Rotate(h)
			if h == m.out[v] {
				return
			}
		}
	}
}

// Out returns a half that leaves a vertex, or None if it has no edge yet.
func (m *Map) Out(v int) Half { return m.out[v] }

// Crossings returns the number of crossings.
func (m *Map) Crossings() (count int) {
	for _, h := range m.halves {
		if h.edge != None && h.vertex == None {
			count++
		}
	}
	return count / 4
}

// Crossed returns the edges that cross e, in order along it.
func (m *Map) Crossed(e int) (edges []int32) {
	for h := range m.Walk(e) {
		if m.halves[h].vertex == None {
			edges = append(edges, m.halves[m.Rotate(h)].edge)
		}
	}
	return edges
}

// Work returns the number of steps taken so far.
func (m *Map) Work() int64 { return m.Steps }

// HasOnFace reports whether some vertices all lie on the face of a half.
func (m *Map) HasOnFace(face Half, vertices []int) bool {
	if len(vertices) == 0 {
		return true
	}
	isOnFace := map[int]bool{}
	for h := range m.Face(face) {
		isOnFace[m.Vertex(h)] = true
	}
	return !slices.ContainsFunc(vertices, func(v int) bool { return !isOnFace[v] })
}

// HasFaceWith reports whether some vertices, which have edges, lie on one face.
func (m *Map) HasFaceWith(vertices []int) bool {
	for h := range m.Around(vertices[0]) {
		if m.HasOnFace(h, vertices) {
			return true
		}
	}
	return false
}

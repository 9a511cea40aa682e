package topo

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// Mark is a state of a map that it can return to.
type Mark struct{ changes, halves int }

// Mark returns the present state. From now on the map keeps a journal.
func (m *Map) Mark() Mark {
	m.isMarked = true
	return Mark{len(m.journal), len(m.halves)}
}

// Undo returns to a state, in which every half has the number that it had.
func (m *Map) Undo(to Mark) {
	for _, c := range slices.Backward(m.journal[to.changes:]) {
		if c.at >= 0 {
			m.halves[c.at] = c.was
		} else {
			m.slots[^c.at] = c.was.next
		}
	}
	m.journal = m.journal[:to.changes]
	m.halves = m.halves[:to.halves]
}

// edit returns a half that is about to change.
func (m *Map) edit(h Half) *half {
	if m.isMarked {
		m.journal = append(m.journal, change{h, m.halves[h]})
	}
	return &m.halves[h]
}

func (m *Map) setSlot(i int, h Half) {
	if m.isMarked {
		m.journal = append(m.journal, change{^int32(i), half{next: m.slots[i]}})
	}
	m.slots[i] = h
}

func (m *Map) setOut(v int, h Half) { m.setSlot(len(m.first)+v, h) }

// piece makes a new piece of edge e, which is joined to nothing, and returns its even half.
func (m *Map) piece(e int32) Half {
	unused := len(m.slots) - 1
	h := m.slots[unused]
	if h == None {
		h = Half(len(m.halves))
		m.halves = append(m.halves, half{h, h, None, e}, half{h ^ 1, h ^ 1, None, e})
		return h
	}
	m.setSlot(unused, m.halves[h].next)
	*m.edit(h), *m.edit(h ^ 1) = half{h, h, None, e}, half{h ^ 1, h ^ 1, None, e}
	return h
}

func (m *Map) release(h Half) {
	unused := len(m.slots) - 1
	*m.edit(h), m.edit(h^1).edge = half{m.slots[unused], h, None, None}, None
	m.setSlot(unused, h)
}

// attach makes h leave the origin of another half, next after it.
func (m *Map) attach(h, after Half) {
	next := m.halves[after].next
	own := m.edit(h)
	own.vertex, own.prev, own.next = m.halves[after].vertex, after, next
	m.edit(after).next = h
	m.edit(next).prev = h
}

// attachAt makes h leave a vertex, after a half or, if the vertex has none, alone.
func (m *Map) attachAt(v int, h, after Half) {
	if after == None {
		m.edit(h).vertex = int32(v)
		m.setOut(v, h)
	} else {
		m.attach(h, after)
	}
}

func (m *Map) detach(h Half) {
	own := m.halves[h]
	m.edit(own.prev).next = own.next
	m.edit(own.next).prev = own.prev
	*m.edit(h) = half{h, h, None, own.edge}
	switch {
	case own.vertex == None || m.out[own.vertex] != h:
	case own.next == h:
		m.setOut(int(own.vertex), None)
	default:
		m.setOut(int(own.vertex), own.next)
	}
}

// replace puts a loose half in the place of another.
func (m *Map) replace(old, h Half) {
	m.attach(h, old)
	m.detach(old)
}

// Lift takes an edge out. The pieces that it parted are one again.
func (m *Map) Lift(e int) {
	for h := m.first[e]; h != None; {
		onward := Half(None)
		if m.halves[h^1].vertex == None {
			back, ahead := m.Rotate(h^1), m.halves[h^1].prev
			onward = m.Rotate(back)
			if back&1 == 0 {
				back, ahead = ahead, back
			}
			m.detach(back)
			m.detach(ahead)
			m.replace(ahead^1, back)
			m.release(ahead)
		}
		m.detach(h)
		m.detach(h ^ 1)
		m.release(h)
		h = onward
		m.Steps += stepsPerCrossing
	}
	m.setSlot(e, None)
}

// stepsPerCrossing is what it costs to make or to remove one.
const stepsPerCrossing = 20

// Begin starts a lifted edge at one of its ends, in the corner after a half, or None if that end has no edge yet.
// It returns the tip: the piece whose far end is loose, in the direction of drawing.
func (m *Map) Begin(e, from int, corner Half) (tip Half) {
	tip = m.piece(int32(e))
	if from == m.Graph.Edges[e].Source {
		m.setSlot(e, tip)
	} else {
		tip ^= 1
	}
	m.attachAt(from, tip, corner)
	return tip
}

// Cross leads a tip across a half of its face, whose edge is not adjacent to the tip's, and returns the new tip.
func (m *Map) Cross(tip, gate Half) Half {
	back := gate | 1
	ahead := m.piece(m.halves[gate].edge)
	onward := m.piece(m.halves[tip].edge) | tip&1
	m.replace(back, ahead^1)
	left, right := tip^1, onward
	if gate == back {
		left, right = right, left
	}
	m.attach(left, ahead)
	m.attach(back, left)
	m.attach(right, back)
	m.Steps += stepsPerCrossing
	return onward
}

// End leads a tip to its vertex, in the corner after a half of its face, or None if that vertex has no edge yet.
func (m *Map) End(tip, corner Half) {
	e := m.Edge(tip)
	if tip&1 == 0 {
		m.attachAt(m.Graph.Edges[e].Target, tip^1, corner)
		return
	}
	m.attachAt(m.Graph.Edges[e].Source, tip^1, corner)
	m.setSlot(e, tip^1)
}

// Attempt lifts some edges, has put lay them again, and undoes it all unless that returns true.
func (m *Map) Attempt(edges []int, put func() bool) bool {
	before := m.Mark()
	for _, e := range edges {
		m.Lift(e)
	}
	kept := put()
	if !kept {
		m.Undo(before)
	}
	m.journal = m.journal[:0]
	m.isMarked = false
	m.landing = None
	return kept
}

// Absorb copies in the drawing of a part, which shares at most one vertex with each connected part of m.
// There the two touch in their longest faces. The other map may have more vertices and edges than the part, undrawn.
func (m *Map) Absorb(part graph.Part, other *Map) {
	shift := Half(len(m.halves))
	for _, h := range other.halves {
		if h.edge != None {
			h.next, h.prev, h.edge = h.next+shift, h.prev+shift, int32(part.Edge[h.edge])
		}
		if h.edge != None && h.vertex != None {
			h.vertex = int32(part.Vertex[h.vertex])
		}
		m.halves = append(m.halves, h)
	}
	for e, whole := range part.Edge {
		m.first[whole] = other.first[e] + shift
	}
	for v, whole := range part.Vertex {
		if m.out[whole] == None {
			m.out[whole] = other.out[v] + shift
			continue
		}
		ours := m.widestCorner(whole)
		theirs := other.widestCorner(v) + shift
		afterOurs, afterTheirs := m.Rotate(ours), m.Rotate(theirs)
		m.halves[ours].next, m.halves[afterTheirs].prev = afterTheirs, ours
		m.halves[theirs].next, m.halves[afterOurs].prev = afterOurs, theirs
	}
}

func (m *Map) widestCorner(v int) (widest Half) {
	const wideEnough = 100 // halves: a longer face is not measured, which keeps many blocks linear
	most := 0
	for corner := range m.Around(v) {
		size := 0
		for range m.Face(corner) {
			size++
			if size > wideEnough {
				return corner
			}
		}
		if size > most {
			most = size
			widest = corner
		}
	}
	return widest
}

// Components returns the edges of each connected part of a map in which all are drawn. Edges that cross are in one.
func (m *Map) Components() [][]int {
	joined := &geom.Drawing{Vertices: m.Graph.Vertices, Edges: slices.Clone(m.Graph.Edges)}
	for e, edge := range m.Graph.Edges {
		for _, f := range m.Crossed(e) {
			joined.Edges = append(joined.Edges, geom.Edge{Source: edge.Source, Target: m.Graph.Edges[f].Source})
		}
	}
	parts := graph.Components(joined)
	for i, edges := range parts {
		parts[i] = slices.DeleteFunc(edges, func(e int) bool { return e >= len(m.Graph.Edges) })
	}
	return parts
}

// Extract returns the map of one of its [Map.Components].
func (m *Map) Extract(part graph.Part) *Map {
	own := New(part.Drawing)
	index := map[Half]Half{}
	vertexOf := make(map[int32]int32, len(part.Vertex))
	for v, whole := range part.Vertex {
		vertexOf[int32(whole)] = int32(v)
	}
	for e, whole := range part.Edge {
		own.first[e] = Half(len(own.halves))
		for h := range m.Walk(whole) {
			index[h] = Half(len(own.halves))
			own.halves = append(own.halves, m.halves[h], m.halves[h^1])
			own.halves[index[h]].edge, own.halves[index[h]^1].edge = int32(e), int32(e)
		}
	}
	for h := range own.halves {
		at := &own.halves[h]
		at.next, at.prev = index[at.next&^1]|at.next&1, index[at.prev&^1]|at.prev&1
		if at.vertex != None {
			at.vertex = vertexOf[at.vertex]
			own.out[at.vertex] = Half(h)
		}
	}
	return own
}

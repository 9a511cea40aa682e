package topo

import (
	"slices"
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

// release puts a piece that is joined to nothing on the list of unused ones.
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

// detach takes h away from its origin.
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
			// The crossed edge leaves the crossing backwards and ahead. Its piece behind takes over the one ahead.
			back, ahead := m.Rotate(h^1), m.halves[h^1].prev
			onward = m.Rotate(back)
			if IsForward(back) {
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
	// The gate's piece now ends at the crossing, and a new piece goes ahead from there to where it ended.
	back := gate | 1
	ahead := m.piece(m.halves[gate].edge)
	m.replace(back, ahead^1)
	onward := m.piece(m.halves[tip].edge)
	if !IsForward(tip) {
		onward ^= 1
	}
	// The tip comes from the left of the gate.
	left, right := tip^1, onward
	if !IsForward(gate) {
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
	if IsForward(tip) {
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

// Mirror reverses the order around some nodes, given all their halves.
func (m *Map) Mirror(halves ...Half) {
	for _, h := range halves {
		m.halves[h].next, m.halves[h].prev = m.halves[h].prev, m.halves[h].next
	}
}

// Link makes some halves of one node a ring, in this order. If the node has others, it is then several nodes.
func (m *Map) Link(ring ...Half) {
	for i, h := range ring {
		next := ring[(i+1)%len(ring)]
		m.halves[h].next = next
		m.halves[next].prev = h
	}
}

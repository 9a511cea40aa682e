package topo

import (
	"encoding/binary"
	"slices"
)

// traversal is a half to start from and a sense of turning. From those, a breadth-first search numbers all nodes of a
// connected map in one way only. Its code lists, node by node, the colour and the numbers of the neighbours in turn.
type traversal struct {
	start    Half
	mirrored bool
}

// Coder finds canonical forms. It keeps its memory from one map to the next.
//
// Lemma. Two connected maps have the same least code, over all traversals, just if a homeomorphism of the sphere maps
// one to the other and keeps the colours. A homeomorphism carries each traversal to one with the same code. Conversely
// a code gives the order around each node. No two pieces of a simple drawing join the same two nodes, so those orders
// give the faces, and with them the map on the sphere. Edges go straight on at crossings, so it gives the drawing too.
type Coder struct {
	// ties has the traversals that gave the last least code. Each automorphism carries the first to one of them.
	ties []traversal
	// least is the least code so far, and code that of the present traversal.
	least, code []int32
	// number has, for each half, base plus the number of its origin. Less than base means that it has none yet.
	number []int
	base   int
	// queue has, for each node by its number, the half by which it was reached, leaving it.
	queue  []Half
	starts []Half
	// sizes counts the halves of each edge.
	sizes []int
	bytes []byte
}

// Code returns the canonical form of a connected map whose vertices have colours, from 0 on.
// The bytes are good until the next call.
func (c *Coder) Code(m *Map, colours []int32) []byte {
	c.least = c.least[:0]
	c.ties = c.ties[:0]
	for _, start := range c.findStarts(m, colours) {
		for _, mirrored := range [2]bool{false, true} {
			t := traversal{start, mirrored}
			order := c.traverse(m, colours, t)
			if order < 0 {
				c.least, c.code = c.code, c.least
				c.ties = c.ties[:0]
			}
			if order <= 0 {
				c.ties = append(c.ties, t)
			}
		}
	}
	c.bytes = c.bytes[:0]
	for _, x := range c.least {
		c.bytes = binary.AppendUvarint(c.bytes, uint64(x))
	}
	return c.bytes
}

// findStarts returns the halves at vertices that are greatest by some measure. Every homeomorphism keeps that
// measure, so the lemma still holds if only these start a traversal.
func (c *Coder) findStarts(m *Map, colours []int32) []Half {
	c.sizes = slices.Grow(c.sizes[:0], len(m.first))[:len(m.first)]
	clear(c.sizes)
	for _, h := range m.halves {
		if h.edge != None {
			c.sizes[h.edge]++
		}
	}
	m.Steps += int64(len(m.halves))
	greatest := [3]int{None}
	for v := range m.out {
		weight := 0
		for h := range m.Around(v) {
			size := c.sizes[m.Edge(h)]
			weight += size * size
		}
		for h := range m.Around(v) {
			measure := [3]int{int(colours[v]), weight, c.sizes[m.Edge(h)]}
			order := slices.Compare(measure[:], greatest[:])
			if order > 0 {
				greatest = measure
				c.starts = c.starts[:0]
			}
			if order >= 0 {
				c.starts = append(c.starts, h)
			}
		}
	}
	return c.starts
}

// turn returns the next half around the origin of h: counterclockwise, or clockwise if mirrored.
func (m *Map) turn(h Half, mirrored bool) Half {
	if mirrored {
		return m.halves[h].prev
	}
	return m.halves[h].next
}

// traverse works out a code, and compares it with the least so far. It gives up as soon as the code is greater.
// In the code, 0 is the colour of a crossing and the end of a node's list, so all other numbers are raised by 1.
func (c *Coder) traverse(m *Map, colours []int32, t traversal) (order int) {
	c.number = append(c.number, make([]int, max(len(m.halves)-len(c.number), 0))...)
	c.base += len(c.queue) + 1 // That forgets all numbers.
	c.queue = c.queue[:0]
	c.code = c.code[:0]
	c.numberOf(m, t.start)
	if len(c.least) == 0 {
		order = -1
	}
	for node := 0; node < len(c.queue) && order <= 0; node++ {
		first := c.queue[node]
		from := len(c.code)
		colour := int32(0)
		if v := m.Vertex(first); v != None {
			colour = 1 + colours[v]
		}
		c.code = append(c.code, colour, 1+c.numberOf(m, first^1))
		for h := m.turn(first, t.mirrored); h != first; h = m.turn(h, t.mirrored) {
			c.code = append(c.code, 1+c.numberOf(m, h^1))
		}
		c.code = append(c.code, 0)
		if order == 0 {
			order = slices.Compare(c.code[from:], c.least[from:min(len(c.code), len(c.least))])
		}
	}
	m.Steps += int64(len(c.code))
	return order
}

// numberOf returns the number of a half's origin, and gives it the next one if it has none.
func (c *Coder) numberOf(m *Map, first Half) int32 {
	if c.number[first] < c.base {
		for h := first; c.number[h] < c.base; h = m.Rotate(h) {
			c.number[h] = c.base + len(c.queue)
		}
		c.queue = append(c.queue, first)
	}
	return int32(c.number[first] - c.base)
}

// Automorphism maps each half of a connected map to one that leaves the image of its origin.
type Automorphism struct {
	Image    []Half
	Mirrored bool
}

// Automorphisms returns those of a connected map that keep the colours, the identity first.
func (c *Coder) Automorphisms(m *Map, colours []int32) (all []Automorphism) {
	c.Code(m, colours)
	originals := c.halvesInOrder(m, colours, c.ties[0])
	for _, t := range c.ties {
		a := Automorphism{Image: make([]Half, len(m.halves)), Mirrored: t.mirrored != c.ties[0].mirrored}
		for i, image := range c.halvesInOrder(m, colours, t) {
			a.Image[originals[i]] = image
		}
		all = append(all, a)
	}
	return all
}

// halvesInOrder returns all halves in the order in which a traversal with the least code meets them.
func (c *Coder) halvesInOrder(m *Map, colours []int32, t traversal) (halves []Half) {
	c.traverse(m, colours, t)
	for _, first := range c.queue {
		halves = append(halves, first)
		for h := m.turn(first, t.mirrored); h != first; h = m.turn(h, t.mirrored) {
			halves = append(halves, h)
		}
	}
	return halves
}

// Face returns a half of the image of the face of h.
func (a Automorphism) Face(h Half) Half {
	if a.Mirrored {
		return a.Image[h] ^ 1
	}
	return a.Image[h]
}

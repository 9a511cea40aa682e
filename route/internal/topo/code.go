package topo

import (
	"encoding/binary"
	"slices"
)

// Walk is a start and a sense of turning, from which all nodes of a connected map can be numbered.
type Walk struct {
	Start    Half
	Mirrored bool
}

// Coder finds canonical forms. It keeps its memory from one map to the next.
type Coder struct {
	// Ties has the walks that give the last code. Any two of them define an automorphism, and each automorphism is
	// defined by the first and one other.
	Ties []Walk

	best, code []int32
	// number has that of each half's origin, counted from base on.
	number []int
	base   int
	queue  []Half
	starts []Half
	loads  []int
	key    []byte
}

// Code returns bytes that are equal for two connected maps just if a homeomorphism of the sphere maps one to the
// other, and keeps the colours of the vertices, which are from 0 on. They are good until the next call.
func (c *Coder) Code(m *Map, colours []int32) []byte {
	c.best = c.best[:0]
	c.Ties = c.Ties[:0]
	for _, start := range c.findStarts(m, colours) {
		for _, mirrored := range [2]bool{false, true} {
			switch w := (Walk{start, mirrored}); c.walk(m, colours, w) {
			case -1:
				c.best, c.code, c.Ties = c.code, c.best, append(c.Ties[:0], w)
			case 0:
				c.Ties = append(c.Ties, w)
			}
		}
	}
	c.key = c.key[:0]
	for _, x := range c.best {
		c.key = binary.AppendUvarint(c.key, uint64(x))
	}
	return c.key
}

// findStarts returns the halves at vertices that are first by a measure which every homeomorphism keeps.
func (c *Coder) findStarts(m *Map, colours []int32) []Half {
	c.loads = slices.Grow(c.loads[:0], len(m.first))[:len(m.first)]
	clear(c.loads)
	for _, h := range m.halves {
		if h.edge != None {
			c.loads[h.edge]++
		}
	}
	m.Steps += int64(len(m.halves))
	best := [3]int{None}
	for v, out := range m.out {
		if out == None {
			continue
		}
		weight := 0
		for h := range m.Around(v) {
			weight += c.loads[m.Edge(h)] * c.loads[m.Edge(h)]
		}
		for h := range m.Around(v) {
			measure := [3]int{int(colours[v]), weight, c.loads[m.Edge(h)]}
			switch slices.Compare(measure[:], best[:]) {
			case 1:
				best = measure
				c.starts = append(c.starts[:0], h)
			case 0:
				c.starts = append(c.starts, h)
			}
		}
	}
	return c.starts
}

func (m *Map) turn(h Half, mirrored bool) Half {
	if mirrored {
		return m.halves[h].prev
	}
	return m.halves[h].next
}

// walk numbers the nodes breadth first, and lists the neighbours of each. It compares that list with the best
// so far, and gives up as soon as it is greater.
func (c *Coder) walk(m *Map, colours []int32, w Walk) (order int) {
	c.number = append(c.number, make([]int, max(len(m.halves)-len(c.number), 0))...)
	c.base = c.base + len(c.queue) + 1
	c.queue = c.queue[:0]
	c.code = c.code[:0]
	numberOf := func(first Half) int32 {
		if c.number[first] < c.base {
			for h := first; c.number[h] < c.base; h = m.Rotate(h) {
				c.number[h] = c.base + len(c.queue)
			}
			c.queue = append(c.queue, first)
		}
		return int32(c.number[first] - c.base)
	}
	numberOf(w.Start)
	if len(c.best) == 0 {
		order = -1
	}
	for i := 0; i < len(c.queue) && order <= 0; i++ {
		first := c.queue[i]
		from := len(c.code)
		colour := int32(0)
		if v := m.Vertex(first); v != None {
			colour = 1 + colours[v]
		}
		c.code = append(c.code, colour, 1+numberOf(first^1))
		for h := m.turn(first, w.Mirrored); h != first; h = m.turn(h, w.Mirrored) {
			c.code = append(c.code, 1+numberOf(h^1))
		}
		c.code = append(c.code, 0)
		if order == 0 {
			order = slices.Compare(c.code[from:], c.best[from:min(len(c.code), len(c.best))])
		}
	}
	m.Steps += int64(len(c.code))
	return order
}

// Automorphism maps each half of a connected map to one that leaves the image of its origin.
type Automorphism struct {
	Image    []Half
	Mirrored bool
}

// Automorphisms returns those of a connected map, the identity first.
func (c *Coder) Automorphisms(m *Map) (all []Automorphism) {
	colours := make([]int32, len(m.out))
	c.Code(m, colours)
	var first []Half
	for _, w := range c.Ties {
		c.walk(m, colours, w)
		var order []Half
		for _, start := range c.queue {
			for h := start; len(order) == 0 || h != start || order[len(order)-1] != m.turn(h, !w.Mirrored); h = m.turn(h, w.Mirrored) {
				order = append(order, h)
			}
		}
		if first == nil {
			first = order
		}
		a := Automorphism{make([]Half, len(m.halves)), w.Mirrored != c.Ties[0].Mirrored}
		for i, h := range first {
			a.Image[h] = order[i]
		}
		all = append(all, a)
	}
	return all
}

// Face returns a half of the image of the face of h.
func (a Automorphism) Face(h Half) Half {
	if a.Mirrored {
		return a.Image[h] ^ 1
	}
	return a.Image[h]
}

package topo

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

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
		// The two rings of halves around the shared vertex are spliced into one.
		ours := m.widestCorner(whole)
		theirs := other.widestCorner(v) + shift
		afterOurs, afterTheirs := m.Rotate(ours), m.Rotate(theirs)
		m.halves[ours].next, m.halves[afterTheirs].prev = afterTheirs, ours
		m.halves[theirs].next, m.halves[afterOurs].prev = afterOurs, theirs
	}
}

// widestCorner returns the half that leaves a vertex on its longest face.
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

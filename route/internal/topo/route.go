package topo

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/queue"
)

// Toll gives the price of crossing edge f after some others, and whether that is allowed.
type Toll = func(crossed []int32, f int32) (price float64, allowed bool)

// router is the scratch space of searches through the faces.
type router struct {
	// Faces are numbered as a search comes to them. The number of a half's face is faceOf less base, and
	// is not yet given if that is negative. Rims has a half of each face.
	faceOf []int
	base   int
	rims   []Half
	// By face: the corner of the target in it, and the last of the trails that were followed up there.
	goal, last []int32
	trails     []trail
	open       queue.Of[float64, int32]
	crossed    []int32
	// landing is a half in whose face a vertex without edges lies, or None if it may lie anywhere.
	landing Half
}

// trail is a way through the faces from a vertex.
type trail struct {
	// gate is the half that it crossed last or, for a first trail, the corner that it starts in.
	gate Half
	// edge is that of the gate, kept here since trails are walked back very often.
	edge, face, before int32
	// rival is the trail that was followed up in this face before it, and rank their number.
	rival, rank int32
	cost        float64
}

// Faces returns a half of each face.
func (m *Map) Faces() []Half {
	m.forgetFaces()
	for h := range Half(len(m.halves)) {
		if m.halves[h].edge != None {
			m.FaceOf(h)
		}
	}
	return m.rims
}

func (m *Map) forgetFaces() {
	m.base = m.base + len(m.rims) + 1
	m.rims = m.rims[:0]
	m.goal = m.goal[:0]
	m.last = m.last[:0]
	m.faceOf = append(m.faceOf, make([]int, max(len(m.halves)-len(m.faceOf), 0))...)
}

// FaceOf returns the index of a half's face in what [Map.Faces] has returned, if the map has not changed since.
func (m *Map) FaceOf(start Half) int32 {
	for h := start; m.faceOf[h] < m.base; h = m.Next(h) {
		if h == start {
			m.rims = append(m.rims, start)
			m.goal = append(m.goal, None)
			m.last = append(m.last, None)
		}
		m.faceOf[h] = m.base + len(m.rims) - 1
		m.Steps++
	}
	return int32(m.faceOf[start] - m.base)
}

// Route finds a cheap course for the lifted edge e, and lays it there. It reports whether it found one.
// What a way may cross depends on what it has crossed, so up to breadth ways into each face are followed up.
func (m *Map) Route(e, breadth int, toll Toll) bool {
	edge := m.Graph.Edges[e]
	from, to := edge.Source, edge.Target
	if m.out[from] == None {
		from, to = to, from
	}
	m.forgetFaces()
	aim := func(corner Half) {
		face := m.FaceOf(corner)
		m.goal[face] = corner
	}
	for h := range m.Around(to) {
		aim(h)
	}
	if m.out[to] == None && m.landing != None {
		aim(m.landing)
	}
	// An end that may lie anywhere, or in another connected part, is reached without a crossing.
	isLoose := m.out[from] == None || m.out[to] == None && m.landing == None
	if !isLoose && m.Dislikes != nil && m.layLiked(e, from, breadth, toll) {
		return true
	}
	if !isLoose {
		for t := range m.explore(e, from, breadth, toll) {
			if m.goal[m.trails[t].face] != None {
				m.follow(e, from, t)
				return true
			}
		}
	}
	if !isLoose && (m.out[to] == None || m.joins(m.out[from], to)) {
		return false
	}
	m.End(m.Begin(e, from, m.out[from]), m.out[to])
	return true
}

// layLiked lays an edge on the cheapest course that is not disliked, and reports whether there is one.
func (m *Map) layLiked(e, from, breadth int, toll Toll) bool {
	for t := range m.explore(e, from, breadth, toll) {
		if m.goal[m.trails[t].face] == None {
			continue
		}
		before, landing := m.Mark(), m.landing
		m.follow(e, from, t)
		if !m.Dislikes(e) {
			return true
		}
		m.Undo(before)
		m.landing = landing
	}
	return false
}

// explore yields the trails of an edge from one of its ends, the cheapest first. None enters a face twice.
func (m *Map) explore(e, from, breadth int, toll Toll) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		m.forgetTrails()
		for h := range m.Around(from) {
			m.push(trail{gate: h, face: m.FaceOf(h), before: None})
		}
		for m.open.Len() > 0 {
			i := m.open.Pop()
			if m.isFull(m.trails[i].face, breadth) || m.isOutdone(i) {
				continue
			}
			m.admit(i)
			if !yield(i) {
				return
			}
			m.prolong(i, e, breadth, toll)
		}
	}
}

func (m *Map) forgetTrails() {
	for _, t := range m.trails {
		if int(t.face) < len(m.last) {
			m.last[t.face] = None
		}
	}
	m.trails = m.trails[:0]
	m.open.Clear()
}

// isFull reports whether breadth trails into a face have been followed up.
func (m *Map) isFull(face int32, breadth int) bool {
	return m.last[face] != None && int(m.trails[m.last[face]].rank) >= breadth
}

// admit records that a trail is followed up in its face.
func (m *Map) admit(i int32) {
	t := &m.trails[i]
	t.rival = m.last[t.face]
	t.rank = 1
	if t.rival != None {
		t.rank += m.trails[t.rival].rank
	}
	m.last[t.face] = i
}

// The steps for looking at a side of a face, for queueing a trail beside those of the heap, and for
// listing an edge that a trail has crossed.
const (
	stepsPerSide    = 3
	stepsPerTrail   = 2
	stepsPerCrossed = 2
)

// prolong queues the trails of edge e that go on from one, across each side of its face. It relies on the list of
// crossed edges that isOutdone has made.
func (m *Map) prolong(i int32, e, breadth int, toll Toll) {
	cost := m.trails[i].cost
	for h := range m.Face(m.rims[m.trails[i].face]) {
		m.Steps += stepsPerSide
		f, beyond := m.halves[h].edge, m.FaceOf(h^1)
		if max(e, int(f)) >= m.Solid || m.isFull(beyond, breadth) || m.passes(i, beyond) {
			continue
		}
		if price, isAllowed := toll(m.crossed, f); isAllowed {
			m.push(trail{gate: h, edge: f, face: beyond, before: i, cost: cost + price})
		}
	}
}

func (m *Map) push(t trail) {
	m.Steps += stepsPerTrail + int64(bits.Len(uint(m.open.Len())))
	m.open.Push(t.cost, int32(len(m.trails)))
	m.trails = append(m.trails, t)
}

// isOutdone lists what a trail has crossed, and reports whether a cheaper one into its face has crossed no more.
func (m *Map) isOutdone(i int32) bool {
	m.crossed = m.crossed[:0]
	for t := i; m.trails[t].before != None; t = m.trails[t].before {
		m.crossed = append(m.crossed, m.trails[t].edge)
	}
	m.Steps += stepsPerCrossed * int64(len(m.crossed))
	for rival := m.last[m.trails[i].face]; rival != None; rival = m.trails[rival].rival {
		t := rival
		for m.trails[t].before != None && slices.Contains(m.crossed, m.trails[t].edge) {
			t = m.trails[t].before
			m.Steps = m.Steps + 1 + int64(len(m.crossed)/4)
		}
		if m.trails[t].before == None {
			return true
		}
	}
	return false
}

// passes reports whether a trail has been in a face.
func (m *Map) passes(t, face int32) bool {
	for m.last[face] != None && t != None {
		if m.trails[t].face == face {
			return true
		}
		t = m.trails[t].before
		m.Steps++
	}
	return false
}

// follow lays edge e along a trail from one of its ends.
func (m *Map) follow(e, from int, t int32) {
	edge := m.Graph.Edges[e]
	end := m.goal[m.trails[t].face]
	if m.out[edge.Source+edge.Target-from] == None {
		end, m.landing = None, None
	}
	var gates []Half // from the far end
	for ; m.trails[t].before != None; t = m.trails[t].before {
		gates = append(gates, m.trails[t].gate)
	}
	tip := m.Begin(e, from, m.trails[t].gate)
	for _, gate := range slices.Backward(gates) {
		tip = m.Cross(tip, gate)
	}
	m.End(tip, end)
}

// Part returns the halves of the connected part that holds start.
func (m *Map) Part(start Half) []Half {
	seen := make([]bool, len(m.halves))
	part := []Half{start}
	seen[start] = true
	for i := 0; i < len(part); i++ {
		for _, h := range [2]Half{part[i] ^ 1, m.Rotate(part[i])} {
			if !seen[h] {
				seen[h] = true
				part = append(part, h)
			}
		}
	}
	const stepsPerHalf = 2
	m.Steps += stepsPerHalf * int64(len(part))
	return part
}

// joins reports whether a vertex is in the connected part of a half.
func (m *Map) joins(start Half, v int) bool {
	return slices.ContainsFunc(m.Part(start), func(h Half) bool { return m.Vertex(h) == v })
}

// Land picks the face for a vertex whose edges are all lifted: that from which they cost the least
// together, after noise is added. No edge goes further than some cost. The next of them that is routed ends there.
func (m *Map) Land(v int, edges []int, toll func(e int) Toll, furthest float64, noise func() float64) {
	const unreached = 1e3 // the price of an edge that finds no way into a face: more than any route costs
	savings := make([]float64, len(m.Faces()))
	for _, e := range edges {
		for t := range m.explore(e, m.Graph.Edges[e].Source+m.Graph.Edges[e].Target-v, 1, toll(e)) {
			if m.trails[t].cost > furthest {
				break
			}
			savings[m.trails[t].face] += unreached - m.trails[t].cost
		}
	}
	best := 0.0
	for face, saving := range savings {
		if saving > 0 {
			saving += noise()
		}
		if saving > best {
			best = saving
			m.landing = m.rims[face]
		}
	}
}

package faces

import (
	"iter"

	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// fan is two edges with a common end that cross a third. With the stretch of the third between the two crossings,
// they make a closed curve:
//
//   - the common end
//     / \
//     toEnd[0] /   \ toEnd[1]
//     •───────×─────×───────•
//     along[0]  along[1]
//
// The drawing is simple, so the third edge meets that curve nowhere else. If the two edges come from the same side,
// both its ends therefore lie on one side of the curve. If not, the curve parts them, and encloses one in any case.
type fan struct {
	// along has the halves of the third edge that leave the two crossings, towards its target.
	along [2]topo.Half
	// toEnd has the halves on which the two edges leave the crossings towards their common end.
	toEnd      [2]topo.Half
	isSameSide bool
}

const (
	// stepsPerFanHalf is what it costs to find the fans, for each half of the map.
	stepsPerFanHalf = 3
	// stepsPerFloodedHalf is what it costs to flood a face, for each of its halves.
	stepsPerFloodedHalf = 4
)

// fans yields those of a map.
func fans(m *topo.Map) iter.Seq[fan] {
	return func(yield func(fan) bool) {
		m.Steps += stepsPerFanHalf * int64(m.NumHalves())
		var crossings []topo.Half
		for e := range m.Graph.Edges {
			crossings = appendCrossings(crossings[:0], m, e)
			for i, later := range crossings {
				for _, earlier := range crossings[:i] {
					if f, isFan := fanAt(m, earlier, later); isFan && !yield(f) {
						return
					}
				}
			}
		}
	}
}

// appendCrossings appends the halves on which an edge leaves its crossings, in order.
func appendCrossings(halves []topo.Half, m *topo.Map, e int) []topo.Half {
	for h := range m.Walk(e) {
		if m.Vertex(h) == topo.None {
			halves = append(halves, h)
		}
	}
	return halves
}

// fanAt returns the fan at two crossings of one edge, if the edges that cross there have a common end.
func fanAt(m *topo.Map, earlier, later topo.Half) (fan, bool) {
	for i, first := range sides(m, earlier) {
		for j, second := range sides(m, later) {
			if endAhead(m, first) == endAhead(m, second) {
				return fan{[2]topo.Half{earlier, later}, [2]topo.Half{first, second}, i == j}, true
			}
		}
	}
	return fan{}, false
}

// sides returns the halves that leave a crossing to the left and to the right of h.
func sides(m *topo.Map, h topo.Half) [2]topo.Half {
	left := m.Rotate(h)
	return [2]topo.Half{left, m.Rotate(m.Rotate(left))}
}

// endAhead returns the vertex that a half leads to, if its edge is followed to the end.
func endAhead(m *topo.Map, h topo.Half) int {
	edge := m.Graph.Edges[m.Edge(h)]
	if topo.IsForward(h) {
		return edge.Target
	}
	return edge.Source
}

// oppositeFans counts the fans whose edges come from different sides. They are faults whatever the outer face.
func oppositeFans(m *topo.Map) (count int) {
	for f := range fans(m) {
		if !f.isSameSide {
			count++
		}
	}
	return count
}

// barFarSide marks the faces that the curve of a fan parts from both ends of the crossed edge. With one of those
// outside, the curve would enclose both ends.
func (f fan) barFarSide(m *topo.Map, isBarred []bool) {
	onCurve := f.curve(m)
	// The far side lies beside the crossed edge, on the side that the two edges come from.
	start := f.along[0]
	if m.Rotate(start) != f.toEnd[0] {
		start ^= 1
	}
	isSeen := map[int32]bool{m.FaceOf(start): true}
	for queue := []topo.Half{start}; len(queue) > 0; queue = queue[1:] {
		isBarred[m.FaceOf(queue[0])] = true
		for h := range m.Face(queue[0]) {
			m.Steps += stepsPerFloodedHalf
			if beyond := m.FaceOf(h ^ 1); !onCurve[h/2] && !isSeen[beyond] {
				isSeen[beyond] = true
				queue = append(queue, h^1)
			}
		}
	}
}

// curve marks the pieces of the fan's closed curve. The piece of a half h has the index h/2.
func (f fan) curve(m *topo.Map) []bool {
	onCurve := make([]bool, m.NumHalves()/2)
	for h := f.along[0]; h != f.along[1]; h = m.Onward(h) {
		onCurve[h/2] = true
	}
	for _, h := range f.toEnd {
		onCurve[h/2] = true
		for m.Vertex(h^1) == topo.None {
			h = m.Onward(h)
			onCurve[h/2] = true
		}
	}
	return onCurve
}

package arrangement

import "github.com/kqdraw/kqdraw/arrangement/internal/lazypoint"

// queue is a heap of the crossings ahead of the sweep line. It has at most one
// for each slot of the status, that with the slot above, so it stays O(n).
type queue struct {
	heap   []int32           // slots
	index  []int32           // by slot: its place in heap, or none
	points []lazypoint.Point // by slot
}

func (q *queue) push(slot int32, at lazypoint.Point) {
	for int(slot) >= len(q.index) {
		q.index = append(q.index, none)
		q.points = append(q.points, lazypoint.Point{})
	}
	q.points[slot] = at
	q.heap = append(q.heap, slot)
	q.rise(len(q.heap)-1, slot)
}

// drop removes the crossing of a slot, if it has one.
func (q *queue) drop(slot int32) {
	if int(slot) >= len(q.index) || q.index[slot] == none {
		return
	}
	hole := int(q.index[slot])
	last := q.heap[len(q.heap)-1]
	q.index[slot] = none
	q.heap = q.heap[:len(q.heap)-1]
	if last == slot {
		return
	}
	// Sinking the hole to a leaf first halves the comparisons.
	for child := 2*hole + 1; child < len(q.heap); hole, child = child, 2*child+1 {
		if child+1 < len(q.heap) && q.before(q.heap[child+1], q.heap[child]) {
			child++
		}
		q.put(hole, q.heap[child])
	}
	q.rise(hole, last)
}

func (q *queue) rise(hole int, slot int32) {
	for ; hole > 0 && q.before(slot, q.heap[(hole-1)/2]); hole = (hole - 1) / 2 {
		q.put(hole, q.heap[(hole-1)/2])
	}
	q.put(hole, slot)
}

func (q *queue) put(i int, slot int32) { q.heap[i], q.index[slot] = slot, int32(i) }

func (q *queue) before(a, b int32) bool { return lazypoint.Compare(&q.points[a], &q.points[b]) < 0 }

// Package queue is a priority queue that does not box its items.
package queue

import "cmp"

// Of is a binary heap, least key first. The zero value is empty.
type Of[K cmp.Ordered, T any] struct{ heap []entry[K, T] }

type entry[K, T any] struct {
	key  K
	item T
}

// Len returns the number of items.
func (q *Of[K, T]) Len() int { return len(q.heap) }

// Clear removes all items.
func (q *Of[K, T]) Clear() { q.heap = q.heap[:0] }

// Push adds an item.
func (q *Of[K, T]) Push(key K, item T) {
	q.heap = append(q.heap, entry[K, T]{key, item})
	for h, i := q.heap, len(q.heap)-1; i > 0 && key < h[(i-1)/2].key; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

// Pop removes and returns an item of least key.
func (q *Of[K, T]) Pop() T {
	h := q.heap
	last := len(q.heap) - 1
	top := h[0].item
	q.heap = h[:last]
	h[0] = h[last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].key < h[child].key {
			child++
		}
		if h[i].key <= h[child].key {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return top
}

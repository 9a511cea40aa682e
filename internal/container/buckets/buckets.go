// Package buckets keeps many short lists in one slice.
package buckets

import "github.com/kqdraw/kqdraw/internal/container/bulk"

// Lists holds a list for each key from 0.
type Lists[T any] struct {
	start []int32
	items []T
}

// Of sorts items into n lists, in the order in which each adds them.
// It calls each twice, which must add the same both times.
func Of[T any](n int, each func(add func(key int32, item T))) Lists[T] {
	start := make([]int32, n+2)
	each(func(key int32, _ T) { start[key+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := bulk.Make[T](int(start[n+1]), int(start[n+1]))
	each(func(key int32, item T) {
		items[start[key+1]] = item
		start[key+1]++
	})
	return Lists[T]{start[:n+1], items}
}

// Len returns the number of lists.
func (l Lists[T]) Len() int { return len(l.start) - 1 }

// At returns the list of a key, or nil if there is no such key.
func (l Lists[T]) At(key int32) []T {
	if key < 0 || int(key)+1 >= len(l.start) {
		return nil
	}
	from, to := l.start[key], l.start[key+1]
	return l.items[from:to:to]
}

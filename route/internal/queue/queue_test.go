package queue

import (
	"math/rand/v2"
	"testing"
)

func TestItemsComeOutInOrder(t *testing.T) {
	var q Of[int, int]
	q.Push(-1, -1)
	q.Clear()
	for _, n := range rand.New(rand.NewPCG(0, 0)).Perm(100) {
		q.Push(n/2, n/2)
	}
	for i := range 100 {
		if got := q.Pop(); got != i/2 || q.Len() != 99-i {
			t.Fatalf("item %d is %d", i, got)
		}
	}
}

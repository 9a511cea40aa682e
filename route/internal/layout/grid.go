package layout

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// onGrid puts the nodes on a grid of linear size, by the shift method of de Fraysseix, Pach and Pollack.
// It cannot fail, but is lopsided. The first triangle is the outer one.
func (t triangulation) onGrid() []r2.Vec {
	left, right := t.triangles[0][1], t.triangles[0][0]
	order, lower := t.peel(left, right, t.triangles[0][2])
	// Each node has its x as an offset from another: the one before it on the contour, or the one that covered it.
	at := make([]r2.Vec, t.nodes)
	anchor := make([]int, t.nodes)
	anchor[right] = left
	for _, v := range slices.Backward(order) {
		below := lower[v]
		first, last := below[0], below[len(below)-1]
		at[below[1]].X++
		at[last].X++
		width := 0.0
		for _, u := range below[1:] {
			width += at[u].X
		}
		at[v] = r2.Vec{X: (width + at[last].Y - at[first].Y) / 2, Y: (width + at[last].Y + at[first].Y) / 2}
		at[below[1]].X -= at[v].X
		at[last].X = width - at[v].X
		anchor[v], anchor[below[1]], anchor[last] = first, v, v
	}
	placed := map[int]bool{left: true}
	var place func(v int) float64
	place = func(v int) float64 {
		if !placed[v] {
			at[v].X += place(anchor[v])
			placed[v] = true
		}
		return at[v].X
	}
	for v := range at {
		place(v)
		at[v].Y *= 2
	}
	return at
}

// peel takes nodes without a chord off the contour, from the top. It returns them, and the path that each laid bare.
func (t triangulation) peel(left, right, top int) (order []int, lower [][]int) {
	third := map[[2]int]int{}
	neighbours := make([][]int, t.nodes)
	for _, c := range t.triangles {
		for i, u := range c {
			third[[2]int{u, c[(i+1)%3]}] = c[(i+2)%3]
			neighbours[u] = append(neighbours[u], c[(i+1)%3])
		}
	}
	onContour := make([]bool, t.nodes)
	before := make([]int, t.nodes)
	after := make([]int, t.nodes)
	onContour[left], onContour[top], onContour[right], before[top], after[top] = true, true, true, left, right
	lower = make([][]int, t.nodes)
	for waiting := []int{top}; len(waiting) > 0; waiting = waiting[1:] {
		v := waiting[0]
		isChord := func(u int) bool { return onContour[u] && u != before[v] && u != after[v] }
		if !onContour[v] || v == left || v == right || slices.ContainsFunc(neighbours[v], isChord) {
			continue
		}
		onContour[v] = false
		order = append(order, v)
		lower[v] = []int{before[v]}
		for u := before[v]; u != after[v]; u = after[u] {
			next := third[[2]int{v, u}]
			after[u] = next
			before[next] = u
			onContour[next] = true
			lower[v] = append(lower[v], next)
		}
		waiting = append(waiting, lower[v]...)
	}
	return order, lower
}

package arrangement

import (
	"fmt"
	"math"
)

// Bound is the most edges that a simple drawing of some kind can have on n vertices.
type Bound struct {
	// Formula is in terms of n, and Edges its value, rounded down.
	Formula string
	Edges   int
}

// AtMostComplete returns the bound, or the edges of the complete graph on n vertices if those are fewer.
func (b Bound) AtMostComplete(n int) Bound {
	if all := n * (n - 1) / 2; all < b.Edges {
		return Bound{"n(n − 1)/2", all}
	}
	return b
}

// linear returns the bound (halves/2)·n − less. On too few vertices it does not hold.
func linear(halves, less, n, leastVertices int) (Bound, bool) {
	return Bound{fmt.Sprintf("%vn − %d", float64(halves)/2, less), halves*n/2 - less}.AtMostComplete(n),
		n >= leastVertices
}

// PlanarBound returns the bound that the paper cites for k-planar drawings, if it holds on n vertices.
// For k ≤ 2 it is by Pach and Tóth (1997), for k = 3 by Pach, Radoičić, Tardos and Tóth (2006), and from k = 4 on by
// Ackerman (2015).
func PlanarBound(k, n int) (Bound, bool) {
	if halves := []int{6, 8, 10, 11, 12}; 0 <= k && k < len(halves) {
		return linear(halves[k], halves[k], n, 3)
	}
	most := min(3.81*math.Sqrt(float64(max(k, 0)))*float64(n), float64(n)*float64(n))
	return Bound{fmt.Sprintf("3.81·√%d·n", k), int(most)}.AtMostComplete(n), k > 0 && n > 0
}

// QuasiplanarBound returns the bound that the paper cites for simple q-quasiplanar
// drawings, if it has one that holds on n vertices. For q = 3 it is by Ackerman and Tardos (2007).
func QuasiplanarBound(q, n int) (Bound, bool) {
	switch q {
	case 2:
		return PlanarBound(0, n)
	case 3:
		return linear(13, 20, n, 4)
	}
	return Bound{}, false
}

package curve

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/boxtree"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// intricate is the number of points from which a draft is pruned before it is shaped.
const intricate = 100

// prune drops the corners of a draft that go round nothing. A draft follows every
// nook of the faces that it passes, and shaping all that would cost far more.
func (s *shaper) prune(w *world, st *strand) {
	points := len(st.line)
	if st.restless = false; points < intricate || !s.look(w, st, 8*w.patience) {
		return
	}
	line, gone := st.line, make([]bool, points)
	rough := vec.Line(line)
	own := boxtree.New(points, func(i int) boxtree.Box { return vec.Box(rough[i]) })
	isSpare := func(a, b, c int) bool {
		corner := triangle{line[a], line[b], line[c]}
		return (!st.Tethered || vec.DistToSegment(rough[b], rough[a], rough[c]) < st.Clearance/4) && s.isEmpty(corner) &&
			own.Search(vec.Box(rough[a], rough[b], rough[c]).Meets, func(i int) bool {
				return gone[i] || i == a || i == b || i == c || !corner.holds(line[i])
			})
	}
	left := make([]int, points)
	for i := range left {
		left[i] = i
	}
	// A pass takes at most every other corner, so that few triangles are large.
	for before := 2 * points; len(left) < before-before/50; {
		before = len(left)
		for i := 1; i < len(left)-1; i++ {
			if isSpare(left[i-1], left[i], left[i+1]) {
				gone[left[i]] = true
				i++
			}
		}
		left = slices.DeleteFunc(left, func(i int) bool { return gone[i] })
	}
	pruned := make([]geom.Point, len(left))
	for i, j := range left {
		pruned[i] = line[j]
	}
	st.restless = s.accept(pruned) && len(pruned) < points-points/20
}

// triangle is a corner of a line, with the points before and after it.
type triangle [3]geom.Point

// holds reports whether p lies in the closed triangle, or on its line if it is flat.
func (t triangle) holds(p geom.Point) bool {
	sides := [3]geom.Direction{geom.Orient(t[0], t[1], p), geom.Orient(t[1], t[2], p), geom.Orient(t[2], t[0], p)}
	return min(sides[0], sides[1], sides[2]) >= 0 || max(sides[0], sides[1], sides[2]) <= 0
}

// isEmpty reports whether the strand may cut across a corner, and still cross what it does.
func (s *shaper) isEmpty(t triangle) bool {
	balance := map[int]int{}
	for _, o := range s.near(0, vec.Of(t[0]), vec.Of(t[1]), vec.Of(t[2])) {
		for _, p := range [2]*geom.Point{o.a, o.b} {
			if o.slot == none && !p.Equal(t[0]) && !p.Equal(t[2]) && t.holds(*p) {
				return false
			}
		}
		for i := 0; i < 3 && o.slot != none; i++ {
			switch geom.Meet(t[i], t[(i+1)%3], *o.a, *o.b) {
			case geom.Crossing:
				balance[o.slot] += [3]int{1, 1, -1}[i]
			case geom.Touching:
				return false
			}
		}
	}
	for _, excess := range balance {
		if excess != 0 {
			return false
		}
	}
	return true
}

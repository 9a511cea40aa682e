package bezier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

const fullTurn = 2 * math.Pi

// At returns the point at time u. Step i takes from time i−1 to i.
func (p Path) At(u float64) r2.Vec {
	i := min(int(u)+1, len(p)-1)
	return p.piece(i).at(u - float64(i-1))
}

// Slice returns the part between two times, of which the second is later.
func (p Path) Slice(from, to float64) Path {
	point := func(u float64) geom.Point {
		if u == math.Floor(u) {
			return p[int(u)].To
		}
		return vec.Point(p.At(u))
	}
	out := Polyline(point(from))
	for i := int(from) + 1; float64(i-1) < to; i++ {
		start, end := max(from-float64(i-1), 0), min(to-float64(i-1), 1)
		step := Step{point(min(to, float64(i))), p[i].Controls}
		if step.Controls != nil && end-start < 1 {
			c, _ := p.piece(i).split(end)
			_, c = c.split(start / end)
			step.Controls = &[2]r2.Vec{c[1], c[2]}
		}
		out = append(out, step)
	}
	return out
}

// Joined returns the path with straight pieces from one vertex and to another, for
// an edge that stops at their outlines. Its numbers were rounded by up to slack,
// so what is straight within that becomes straight.
func (p Path) Joined(from, to geom.Point, slack float64) Path {
	if p[0].To.Equal(from) && p.End().Equal(to) {
		return p
	}
	whole := append(append(Polyline(from), p...), Step{To: to})
	out := Polyline(from)
	start := 0
	for i := 1; i < len(whole); i++ {
		if whole.piece(i).flatness() <= slack {
			whole[i].Controls = nil
		}
		if i > 1 && whole.isStraight(start, i, slack) {
			out = out[:len(out)-1]
		} else {
			start = i - 1
		}
		out = append(out, whole[i])
	}
	return out
}

// isStraight reports whether a few steps, after one and up to another, make one line.
func (p Path) isStraight(after, last int, slack float64) bool {
	for i := after + 1; i <= last; i++ {
		if p[i].Controls != nil || last-after > 64 ||
			!(vec.DistToSegment(vec.Of(p[i].To), vec.Of(p[after].To), vec.Of(p[last].To)) <= slack) {
			return false
		}
	}
	return true
}

// Beyond returns the path from where it first is at a distance from its start.
func (p Path) Beyond(distance float64) Path {
	start := vec.Of(p[0].To)
	last := float64(len(p) - 1)
	// Edges on one trunk must be cut alike, so the search depends on their first steps alone.
	near, far := 0.0, 0.25
	for far < last/2 && vec.Dist(p.At(far), start) < distance {
		near, far = far, far+0.25
	}
	far = vec.Bisect(near, far, halvings, func(u float64) bool { return vec.Dist(p.At(u), start) < distance })
	if !(distance > 0 && distance < math.MaxFloat64) {
		return p
	}
	rest := p.Slice(far, last)
	rest[0].To = vec.Point(vec.Rounded(vec.Of(rest[0].To), 5-int(math.Floor(math.Log10(distance)))))
	return rest
}

// Leaves returns the time at which the path first is outside a region, or 0 if it starts
// outside or never leaves.
func (p Path) Leaves(isOutside func(r2.Vec) bool) float64 {
	const step = 1.0 / 16
	inside, outside := 0.0, 0.0
	for !isOutside(p.At(outside)) {
		inside, outside = outside, outside+step
		if outside > float64(len(p)-1) {
			return 0
		}
	}
	return vec.Bisect(inside, outside, halvings, func(u float64) bool { return !isOutside(p.At(u)) })
}

// Then returns the path followed by another. A gap between them becomes a line.
func (p Path) Then(next Path) Path {
	if len(p) > 0 && len(next) > 0 && p.End().Equal(next[0].To) {
		next = next[1:]
	}
	return append(slices.Clip(p), next...)
}

// halvings finds a place on a curve to a billionth of a piece.
const halvings = 30

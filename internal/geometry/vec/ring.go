package vec

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Hull returns the corners of the convex hull of some points, counterclockwise.
func Hull(points []r2.Vec) (hull []r2.Vec) {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(a, b r2.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	sorted = slices.Compact(sorted)
	if len(sorted) < 3 {
		return sorted
	}
	for range 2 { // The lower side, and then the upper.
		var side []r2.Vec
		for _, p := range sorted {
			for len(side) > 1 && turn(side[len(side)-2], side[len(side)-1], p) <= 0 {
				side = side[:len(side)-1]
			}
			side = append(side, p)
		}
		hull = append(hull, side[:len(side)-1]...)
		slices.Reverse(sorted)
	}
	return hull
}

// turn is positive if the way through three points turns left.
func turn(a, b, c r2.Vec) float64 { return r2.Cross(r2.Sub(b, a), r2.Sub(c, a)) }

// CrossesItself reports whether two sides of a polygon cross.
func CrossesItself(polygon []r2.Vec) bool {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		for j := 1; j < i; j++ {
			c, d := polygon[j-1], polygon[j]
			if turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}

// Padded returns the convex polygon that keeps a distance around some points, with round corners.
func Padded(points []r2.Vec, distance float64) []r2.Vec {
	const perTurn = 48
	var around []r2.Vec
	for _, corner := range Hull(points) {
		for i := range perTurn {
			around = append(around, r2.Add(corner, r2.Scale(distance, Polar(2*math.Pi*float64(i)/perTurn))))
		}
	}
	return Hull(around)
}

package vec

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
)

// Thin returns the indices of the points of a polyline that it takes to pass each other point within
// its leeway, by the method of Douglas and Peucker. The ends stay.
func Thin(line []r2.Vec, leeway func(i int) float64) []int {
	kept := []int{0}
	var between func(from, to int)
	between = func(from, to int) {
		worst := from
		most := 1.0
		for i := from + 1; i < to; i++ {
			if share := DistToSegment(line[i], line[from], line[to]) / leeway(i); share > most {
				worst = i
				most = share
			}
		}
		if worst == from {
			kept = append(kept, to)
			return
		}
		between(from, worst)
		between(worst, to)
	}
	between(0, len(line)-1)
	return kept
}

// Thinned is [Thin] for exact points, which all have the same leeway.
func Thinned(line []geom.Point, leeway float64) (kept []geom.Point) {
	for _, i := range Thin(Line(line), func(int) float64 { return leeway }) {
		kept = append(kept, line[i])
	}
	return kept
}

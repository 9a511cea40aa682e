package bezier

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// CentreLine returns the line that runs along the middle of a thin polygon, whose last
// point is its first, or nil if it has none, as a forked shape or a ring does not.
func CentreLine(ring []r2.Vec) Path {
	const n = 256 // points along the rim, enough for a few turns of the shape
	even := vec.Spread(ring, n)[:n]
	length := vec.Length(ring) / 2
	width := math.Abs(vec.Area(ring)) / length
	// From a tip, the two sides run side by side.
	tip := 0
	least := math.Inf(1)
	for i := range n / 2 {
		apart := 0.0
		for j := 4; j < n/2; j += 8 {
			apart += vec.Dist(even[(i+j)%n], even[(i+n-j)%n])
		}
		if apart < least {
			tip = i
			least = apart
		}
	}
	if !(least/(n/16) < 2*width+length/20) {
		return nil
	}
	other := append(append([]r2.Vec{}, even[tip+n/2:]...), even[:tip+1]...)
	var middle []r2.Vec
	for j := 0; j <= n/2; j += 2 {
		// Round an end, the point across would be the next on the same side.
		if fromTip := float64(min(j, n/2-j)) * length / (n / 2); fromTip > 2*width && j > 2 && j < n/2-2 {
			middle = append(middle, vec.Lerp(even[tip+j], vec.NearestOn(even[tip+j], other), 0.5))
		}
	}
	if len(middle) < 2 {
		return nil
	}
	last := len(middle) - 1
	middle[0] = extended(middle[min(3, last)], middle[0], even[tip])
	middle[last] = extended(middle[max(last-3, 0)], middle[last], even[tip+n/2])
	// The line may stray by a quarter of the shape's width, and by what its flattening has lost.
	leeway := width/4 + length*Fine/2
	var path Path
	for _, i := range vec.Thin(middle, func(int) float64 { return leeway }) {
		path = append(path, Step{To: vec.Point(vec.Rounded(middle[i], vec.Places(length, 5)))})
	}
	return path
}

// extended returns the point of the line ab that is nearest to p.
func extended(a, b, p r2.Vec) r2.Vec {
	way := vec.Unit(r2.Sub(b, a))
	return r2.Add(b, r2.Scale(r2.Dot(r2.Sub(p, b), way), way))
}

// Package vec adds to gonum's spatial/r2 what proposing curves and laying out figures
// need: segments, polylines, affine maps, and the way to and from exact points. No verdict may rest on it.
package vec

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
)

// Of returns p rounded to doubles.
func Of(p geom.Point) r2.Vec { return r2.Vec{X: p.X.Float64(), Y: p.Y.Float64()} }

// Line returns the points rounded to doubles.
func Line(points []geom.Point) []r2.Vec {
	line := make([]r2.Vec, len(points))
	for i, p := range points {
		line[i] = Of(p)
	}
	return line
}

// Point returns a as an exact point. A coordinate that is not finite becomes
// the largest double.
func Point(a r2.Vec) geom.Point {
	finite := func(f float64) float64 {
		if f-f != 0 {
			return math.MaxFloat64
		}
		return f
	}
	return geom.Pt(finite(a.X), finite(a.Y))
}

// Polar returns the unit vector at an angle.
func Polar(angle float64) r2.Vec {
	sin, cos := math.Sincos(angle)
	return r2.Vec{X: cos, Y: sin}
}

// Dist returns the distance from a to b. Unlike r2.Norm it takes no care of overflow, which is slow.
func Dist(a, b r2.Vec) float64 { return math.Sqrt(r2.Norm2(r2.Sub(a, b))) }

// Left returns a turned by a right angle counterclockwise.
func Left(a r2.Vec) r2.Vec { return r2.Vec{X: -a.Y, Y: a.X} }

// Turned returns a turned by the angle of the unit vector by.
func Turned(a, by r2.Vec) r2.Vec { return r2.Vec{X: a.X*by.X - a.Y*by.Y, Y: a.X*by.Y + a.Y*by.X} }

// Angle returns the direction of a, from −π to π.
func Angle(a r2.Vec) float64 { return math.Atan2(a.Y, a.X) }

// AngleBetween returns the angle of the shorter turn from a to b.
func AngleBetween(a, b r2.Vec) float64 { return math.Atan2(r2.Cross(a, b), r2.Dot(a, b)) }

// Unit returns a at length 1, or a itself if it has no length, where r2.Unit gives NaN.
func Unit(a r2.Vec) r2.Vec {
	if length := r2.Norm(a); length > 0 {
		return r2.Scale(1/length, a)
	}
	return a
}

// Lerp returns the point at t on the way from a to b.
func Lerp(a, b r2.Vec, t float64) r2.Vec { return r2.Vec{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)} }

// Foot returns where the segment pq is nearest to a, from 0 at p to 1 at q.
func Foot(a, p, q r2.Vec) float64 {
	along := r2.Sub(q, p)
	dot, square := r2.Dot(r2.Sub(a, p), along), r2.Dot(along, along)
	if dot <= 0 {
		return 0
	} else if dot >= square {
		return 1
	}
	return dot / square
}

// DistToSegment returns the distance to the segment pq.
func DistToSegment(a, p, q r2.Vec) float64 { return Dist(a, Lerp(p, q, Foot(a, p, q))) }

// Rounded returns a rounded to a number of decimal places, which may be negative.
func Rounded(a r2.Vec, places int) r2.Vec {
	return r2.Vec{X: Round(a.X, places), Y: Round(a.Y, places)}
}

// Round returns f rounded to a number of decimal places, which may be negative.
func Round(f float64, places int) float64 {
	scale := math.Pow10(max(places, -places))
	if places < 0 {
		return math.Round(f/scale) * scale
	}
	if scaled := f * scale; math.Abs(scaled) < 1<<53 {
		return math.Round(scaled) / scale
	}
	return f
}

// Significant returns f rounded to a number of significant digits.
func Significant(f float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64)
	return rounded
}

// Length returns the length of a polyline.
func Length(line []r2.Vec) (length float64) {
	for i := 1; i < len(line); i++ {
		length += Dist(line[i], line[i-1])
	}
	return length
}

// NoBox returns the box that holds nothing.
func NoBox() spatial.Box {
	return spatial.Box{X0: math.Inf(1), Y0: math.Inf(1), X1: math.Inf(-1), Y1: math.Inf(-1)}
}

// Extend returns the least box that holds b and p.
func Extend(b spatial.Box, p r2.Vec) spatial.Box {
	if p.X < b.X0 {
		b.X0 = p.X
	}
	if p.X > b.X1 {
		b.X1 = p.X
	}
	if p.Y < b.Y0 {
		b.Y0 = p.Y
	}
	if p.Y > b.Y1 {
		b.Y1 = p.Y
	}
	return b
}

// Box returns the least box that holds the points.
func Box(points ...r2.Vec) spatial.Box {
	b := NoBox()
	for _, p := range points {
		b = Extend(b, p)
	}
	return b
}

// Near reports whether box b may come within r of the segment pq.
func Near(b spatial.Box, p, q r2.Vec, r float64) bool {
	if !b.Pad(r).Meets(spatial.Around(p.X, p.Y, q.X, q.Y)) {
		return false
	}
	along := r2.Sub(q, p)
	w := (b.X1 - b.X0) / 2
	h := (b.Y1 - b.Y0) / 2
	reach := (w+r)*math.Abs(along.Y) + (h+r)*math.Abs(along.X)
	// The thousandth covers rounding.
	return !(math.Abs(r2.Cross(along, r2.Sub(r2.Vec{X: b.X0 + w, Y: b.Y0 + h}, p))) > reach*1.001)
}

// Shift returns b moved by a vector.
func Shift(b spatial.Box, by r2.Vec) spatial.Box {
	return spatial.Box{X0: b.X0 + by.X, Y0: b.Y0 + by.Y, X1: b.X1 + by.X, Y1: b.Y1 + by.Y}
}

// Centre returns the middle of b.
func Centre(b spatial.Box) r2.Vec { return r2.Vec{X: (b.X0 + b.X1) / 2, Y: (b.Y0 + b.Y1) / 2} }

// DistToBox returns the distance to b, which is 0 inside it.
func DistToBox(a r2.Vec, b spatial.Box) float64 {
	return r2.Norm(r2.Vec{X: max(b.X0-a.X, a.X-b.X1, 0), Y: max(b.Y0-a.Y, a.Y-b.Y1, 0)})
}

// NearestOn returns the point of a polyline that is nearest to a.
func NearestOn(a r2.Vec, line []r2.Vec) r2.Vec {
	nearest := line[0]
	least := math.Inf(1)
	for i := 1; i < len(line); i++ {
		p := Lerp(line[i-1], line[i], Foot(a, line[i-1], line[i]))
		if gap := r2.Sub(a, p); r2.Dot(gap, gap) < least {
			nearest = p
			least = r2.Dot(gap, gap)
		}
	}
	return nearest
}

// DistToLine returns the distance to a polyline.
func DistToLine(a r2.Vec, line []r2.Vec) float64 { return Dist(a, NearestOn(a, line)) }

// Places returns how many decimal places show a number of digits after the first one of a size.
func Places(size float64, digits int) int {
	return digits - int(math.Floor(math.Log10(min(max(size, 1e-300), 1e300))))
}

// Bisect halves an interval some number of times, and returns its far end. A test holds at its near end
// and fails at its far end throughout.
func Bisect(near, far float64, halvings int, holds func(float64) bool) float64 {
	for range halvings {
		if middle := (near + far) / 2; holds(middle) {
			near = middle
		} else {
			far = middle
		}
	}
	return far
}

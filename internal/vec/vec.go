// Package vec is plane geometry in doubles, for proposing curves and laying out
// figures. No verdict may rest on it.
package vec

import (
	"math"
	"strconv"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/boxtree"
)

// V is a point or a vector.
type V struct{ X, Y float64 }

// Of returns p rounded to doubles.
func Of(p geom.Point) V { return V{p.X.Float64(), p.Y.Float64()} }

// Line returns the points rounded to doubles.
func Line(points []geom.Point) []V {
	line := make([]V, len(points))
	for i, p := range points {
		line[i] = Of(p)
	}
	return line
}

// Point returns a as an exact point. A coordinate that is not finite becomes
// the largest double.
func (a V) Point() geom.Point {
	finite := func(f float64) float64 {
		if f-f != 0 {
			return math.MaxFloat64
		}
		return f
	}
	return geom.Pt(finite(a.X), finite(a.Y))
}

// Polar returns the unit vector at an angle.
func Polar(angle float64) V {
	sin, cos := math.Sincos(angle)
	return V{cos, sin}
}

// Add returns a + b.
func (a V) Add(b V) V { return V{a.X + b.X, a.Y + b.Y} }

// Sub returns a − b.
func (a V) Sub(b V) V { return V{a.X - b.X, a.Y - b.Y} }

// Mul returns f·a.
func (a V) Mul(f float64) V { return V{f * a.X, f * a.Y} }

// Dot returns the dot product.
func (a V) Dot(b V) float64 { return a.X*b.X + a.Y*b.Y }

// Cross returns the cross product.
func (a V) Cross(b V) float64 { return a.X*b.Y - a.Y*b.X }

// Len returns the length.
func (a V) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance to b.
func (a V) Dist(b V) float64 { return a.Sub(b).Len() }

// Left returns a turned by a right angle counterclockwise.
func (a V) Left() V { return V{-a.Y, a.X} }

// Rotate returns a turned by the angle of the unit vector by.
func (a V) Rotate(by V) V { return V{a.X*by.X - a.Y*by.Y, a.X*by.Y + a.Y*by.X} }

// Angle returns the direction, from −π to π.
func (a V) Angle() float64 { return math.Atan2(a.Y, a.X) }

// AngleTo returns the angle of the shorter turn from a to b.
func (a V) AngleTo(b V) float64 { return math.Atan2(a.Cross(b), a.Dot(b)) }

// Unit returns a at length 1, or a itself if it has no length.
func (a V) Unit() V {
	if length := a.Len(); length > 0 {
		return a.Mul(1 / length)
	}
	return a
}

// Lerp returns the point at t on the way from a to b.
func (a V) Lerp(b V, t float64) V { return V{a.X + t*(b.X-a.X), a.Y + t*(b.Y-a.Y)} }

// Foot returns where the segment pq is nearest to a, from 0 at p to 1 at q.
func (a V) Foot(p, q V) float64 {
	along := q.Sub(p)
	dot, square := a.Sub(p).Dot(along), along.Dot(along)
	if dot <= 0 {
		return 0
	} else if dot >= square {
		return 1
	}
	return dot / square
}

// DistToSegment returns the distance to the segment pq.
func (a V) DistToSegment(p, q V) float64 { return a.Dist(p.Lerp(q, a.Foot(p, q))) }

// Round returns a rounded to a number of decimal places, which may be negative.
func (a V) Round(places int) V { return V{Round(a.X, places), Round(a.Y, places)} }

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
func Length(line []V) (length float64) {
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
	}
	return length
}

// NoBox returns the box that holds nothing.
func NoBox() boxtree.Box {
	return boxtree.Box{X0: math.Inf(1), Y0: math.Inf(1), X1: math.Inf(-1), Y1: math.Inf(-1)}
}

// Extend returns the least box that holds b and p.
func Extend(b boxtree.Box, p V) boxtree.Box {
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
func Box(points ...V) boxtree.Box {
	b := NoBox()
	for _, p := range points {
		b = Extend(b, p)
	}
	return b
}

// Near reports whether box b may come within r of the segment pq.
func Near(b boxtree.Box, p, q V, r float64) bool {
	if !b.Pad(r).Meets(boxtree.Around(p.X, p.Y, q.X, q.Y)) {
		return false
	}
	along, w, h := q.Sub(p), (b.X1-b.X0)/2, (b.Y1-b.Y0)/2
	reach := (w+r)*math.Abs(along.Y) + (h+r)*math.Abs(along.X)
	return !(math.Abs(along.Cross(V{b.X0 + w, b.Y0 + h}.Sub(p))) > reach*1.001)
}

// Shift returns b moved by a vector.
func Shift(b boxtree.Box, by V) boxtree.Box {
	return boxtree.Box{X0: b.X0 + by.X, Y0: b.Y0 + by.Y, X1: b.X1 + by.X, Y1: b.Y1 + by.Y}
}

// Centre returns the middle of b.
func Centre(b boxtree.Box) V { return V{(b.X0 + b.X1) / 2, (b.Y0 + b.Y1) / 2} }

// DistToBox returns the distance to b, which is 0 inside it.
func (a V) DistToBox(b boxtree.Box) float64 {
	return V{max(b.X0-a.X, a.X-b.X1, 0), max(b.Y0-a.Y, a.Y-b.Y1, 0)}.Len()
}

// NearestOn returns the point of a polyline that is nearest to a.
func (a V) NearestOn(line []V) V {
	nearest, least := line[0], math.Inf(1)
	for i := 1; i < len(line); i++ {
		p := line[i-1].Lerp(line[i], a.Foot(line[i-1], line[i]))
		if gap := a.Sub(p); gap.Dot(gap) < least {
			nearest, least = p, gap.Dot(gap)
		}
	}
	return nearest
}

// DistToLine returns the distance to a polyline.
func (a V) DistToLine(line []V) float64 { return a.Dist(a.NearestOn(line)) }

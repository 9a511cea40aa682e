// Package bezier has paths of lines and cubic curves. It flattens them into polylines,
// fits them to polylines, and proves how they cross.
package bezier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Path is a start and the steps from there. Its corners are exact; its curves
// need not be, since they will be flattened.
type Path []Step

// Step goes to a point, along a cubic Bézier curve if it has Controls.
type Step struct {
	To       geom.Point
	Controls *[2]r2.Vec
}

// Polyline returns the path through the points.
func Polyline(points ...geom.Point) Path {
	path := make(Path, len(points))
	for i, p := range points {
		path[i].To = p
	}
	return path
}

// End returns the last point.
func (p Path) End() geom.Point { return p[len(p)-1].To }

// IsCurved reports whether a step is a curve.
func (p Path) IsCurved() bool {
	return slices.ContainsFunc(p, func(s Step) bool { return s.Controls != nil })
}

// Cubic appends a cubic curve.
func (p Path) Cubic(c1, c2 r2.Vec, to geom.Point) Path {
	return append(p, Step{to, &[2]r2.Vec{c1, c2}})
}

// Quad appends a quadratic curve.
func (p Path) Quad(c r2.Vec, to geom.Point) Path {
	return p.Cubic(vec.Lerp(vec.Of(p.End()), c, 2.0/3), vec.Lerp(vec.Of(to), c, 2.0/3), to)
}

// Arc appends the arc of centre + u·cos θ + v·sin θ from θ = from on by sweep,
// which ends at to. Cubics of at most 15° stay within 10⁻⁸ radii of it.
func (p Path) Arc(centre, u, v r2.Vec, from, sweep float64, to geom.Point) Path {
	if !(math.Abs(sweep) < 7) {
		return append(p, Step{To: to})
	}
	n := max(1, int(math.Ceil(math.Abs(sweep)/(math.Pi/12))))
	p = slices.Grow(p, n)
	step := sweep / float64(n)
	handle := 4.0 / 3 * math.Tan(step/4)
	at := func(sin, cos, along float64) r2.Vec {
		return r2.Add(r2.Add(centre, r2.Scale(cos-along*sin, u)), r2.Scale(sin+along*cos, v))
	}
	controls := make([][2]r2.Vec, n)
	sin, cos := math.Sincos(from)
	for i := range controls {
		controls[i][0] = at(sin, cos, handle)
		sin, cos = math.Sincos(from + float64(i)*step + step)
		controls[i][1] = at(sin, cos, -handle)
		p = append(p, Step{To: vec.Point(at(sin, cos, 0)), Controls: &controls[i]})
	}
	p[len(p)-1].To = to
	return p
}

// Reversed returns the path from its end to its start.
func (p Path) Reversed() Path {
	out := make(Path, len(p))
	for i, step := range p {
		out[len(p)-1-i].To = step.To
		if c := step.Controls; c != nil {
			out[len(p)-i].Controls = &[2]r2.Vec{c[1], c[0]}
		}
	}
	return out
}

// Map returns the image of the path.
func (p Path) Map(m Matrix) Path { return p.mapped(m.Apply, m.Affine()) }

// MapRoughly returns the image of the path, with its corners rounded to doubles.
func (p Path) MapRoughly(m vec.Affine) Path {
	return p.mapped(func(q geom.Point) geom.Point { return vec.Point(m.Apply(vec.Of(q))) }, m)
}

func (p Path) mapped(corner func(geom.Point) geom.Point, m vec.Affine) Path {
	out := make(Path, len(p))
	for i, step := range p {
		out[i].To = corner(step.To)
		if c := step.Controls; c != nil {
			out[i].Controls = &[2]r2.Vec{m.Apply(c[0]), m.Apply(c[1])}
		}
	}
	return out
}

// Fine is a share for [Path.Flatten] at which no reader sees the corners.
const Fine = 0.001

// Flatten returns points along the path, with their times. Their polyline strays
// from each curve by at most a share of that curve's size.
func (p Path) Flatten(share float64) (points []r2.Vec, times []float64) {
	points = append(make([]r2.Vec, 0, len(p)), vec.Of(p[0].To))
	times = make([]float64, 1, len(p))
	for i := 1; i < len(p); i++ {
		if p[i].Controls != nil {
			// A piece of 1/n of the time is about n² times as flat.
			c := p.piece(i)
			pieces := math.Ceil(math.Sqrt(1.5 * c.flatness() / (share * vec.Box(c[:]...).Size())))
			for j := 1.0; j < pieces && j < 100; j++ {
				points = append(points, c.at(j/pieces))
				times = append(times, float64(i-1)+j/pieces)
			}
		}
		points = append(points, vec.Of(p[i].To))
		times = append(times, float64(i))
	}
	return points, times
}

// Pinned returns the path with its ends moved to two points. Their tangents stay.
func (p Path) Pinned(from, to geom.Point) Path {
	out := slices.Clone(p)
	last := len(p) - 1
	if c := out[1].Controls; c != nil {
		out[1].Controls = &[2]r2.Vec{r2.Add(c[0], r2.Sub(vec.Of(from), vec.Of(p[0].To))), c[1]}
	}
	if c := out[last].Controls; c != nil {
		out[last].Controls = &[2]r2.Vec{c[0], r2.Add(c[1], r2.Sub(vec.Of(to), vec.Of(p[last].To)))}
	}
	out[0].To, out[last].To = from, to
	return out
}

// Facing returns the path or its reverse, whichever runs from one point to the other.
func (p Path) Facing(from, to geom.Point) Path {
	a := vec.Of(from)
	b := vec.Of(to)
	start := vec.Of(p[0].To)
	end := vec.Of(p.End())
	if vec.Dist(start, b)+vec.Dist(end, a) < vec.Dist(start, a)+vec.Dist(end, b) {
		return p.Reversed()
	}
	return p
}

// Straighten makes a line of each curve whose control points lie on its chord,
// as far as doubles can tell.
func (p Path) Straighten() {
	for i := 1; i < len(p); i++ {
		if p[i].Controls != nil && p.piece(i).staysOnChord() {
			p[i].Controls = nil
		}
	}
}

// Round returns the path with all but its ends rounded to some decimal places.
func (p Path) Round(places int) Path {
	out := slices.Clone(p)
	for i := 1; i < len(p); i++ {
		if c := p[i].Controls; c != nil {
			out[i].Controls = &[2]r2.Vec{vec.Rounded(c[0], places), vec.Rounded(c[1], places)}
		}
		if i < len(p)-1 {
			out[i].To = geom.Point{X: p[i].To.X.Round(places), Y: p[i].To.Y.Round(places)}
		}
	}
	return out
}

// Box returns a box that holds the path.
func (p Path) Box() spatial.Box {
	box := vec.Box(vec.Of(p[0].To))
	for i := 1; i < len(p); i++ {
		box = box.Union(p.piece(i).box())
	}
	return box
}

// Way returns the direction in which the path leaves its start.
func (p Path) Way() r2.Vec {
	for i := 1; i < len(p); i++ {
		for _, leg := range p.piece(i).legs() {
			if leg != (r2.Vec{}) {
				return vec.Unit(leg)
			}
		}
	}
	return r2.Vec{X: 1}
}

// Corners returns the number of bends of a polyline, and 0 for a curve. A course that has no
// more than its forerunner is still the author's, and is not to be smoothed.
func (p Path) Corners() int {
	if p.IsCurved() {
		return 0
	}
	return max(len(p)-2, 0)
}

package class

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// angles is what the crossings measure.
type angles struct {
	// least is the least angle at any, in degrees.
	least float64
	// worst is the crossing that is furthest from right angles, by off degrees, or nil if all are exact.
	worst []int
	off   float64
}

// LeastAngle returns the least angle at a crossing, in degrees, if there is one. It is a
// measure in doubles, and no verdict.
func (s *Survey) LeastAngle() (degrees float64, ok bool) { return s.angles().least, len(s.pairs) > 0 }

// MostBends returns the most bends on an edge. A point at which it runs straight on is none.
func (s *Survey) MostBends() (most int) {
	for e, edge := range s.drawing.Edges {
		if len(edge.Bends) <= most {
			continue
		}
		line := s.drawing.Line(e)
		bends := 0
		for i := 2; i < len(line); i++ {
			if geom.Orient(line[i-2], line[i-1], line[i]) != geom.Collinear {
				bends++
			}
		}
		most = max(most, bends)
	}
	return most
}

// findRAC seeks a crossing that is no right angle. With a tolerance, all four angles at
// each crossing must be that near to a right one.
func findRAC(s *Survey, _ int) Answer {
	a := s.angles()
	if a.worst == nil || s.opts.Tolerance > 0 && a.off <= s.opts.Tolerance {
		return holds
	}
	return s.fails(fmt.Sprintf("%s cross %.3g° off a right angle", s.edgeNames(a.worst...), a.off), a.worst...)
}

func (s *Survey) measureAngles() angles {
	a := angles{least: 90}
	lines := map[int][]geom.Point{}
	// arms returns the segments on which an edge comes to a step and leaves it.
	arms := func(e, step int) [2][2]geom.Point {
		if edge := &s.drawing.Edges[e]; len(edge.Bends) == 0 {
			whole := [2]geom.Point{s.drawing.Vertices[edge.Source].At, s.drawing.Vertices[edge.Target].At}
			return [2][2]geom.Point{whole, whole}
		}
		if lines[e] == nil {
			lines[e] = s.drawing.Line(e)
		}
		return [2][2]geom.Point{[2]geom.Point(lines[e][(step-1)/2:]), [2]geom.Point(lines[e][step/2:])}
	}
	for e, f := range s.crossings {
		if len(s.drawing.Edges[e].Bends)+len(s.drawing.Edges[f].Bends) == 0 {
			a.add(e, f, arms(e, 1), arms(f, 1))
		}
	}
	for e, edge := range s.drawing.Edges {
		if len(edge.Bends) > 0 {
			for _, p := range s.report.Along(e) {
				a.add(e, p.Other, arms(e, p.Step), arms(p.Other, p.OtherStep))
			}
		}
	}
	return a
}

func (a *angles) add(e, f int, own, other [2][2]geom.Point) {
	for i, u := range own {
		for j, v := range other {
			// An edge that comes in leaves the crossing backwards.
			angle := vec.AngleBetween(r2.Scale(float64(2*i-1), way(u)), r2.Scale(float64(2*j-1), way(v)))
			degrees := math.Abs(angle) * 180 / math.Pi
			off := math.Abs(degrees - 90)
			if (a.worst == nil || off > a.off) && !perpendicular(u, v) {
				a.worst = []int{e, f}
				a.off = off
			}
			if degrees < a.least {
				a.least = degrees
			}
		}
	}
}

func perpendicular(u, v [2]geom.Point) bool {
	turned := func(p geom.Point) geom.Point { return geom.Point{X: p.Y.Neg(), Y: p.X} }
	return geom.Turn(u[0], u[1], turned(v[0]), turned(v[1])) == geom.Collinear
}

// way returns the direction of a segment, to about nine digits wherever it lies.
func way(segment [2]geom.Point) r2.Vec {
	from, to := segment[0], segment[1]
	d := r2.Sub(vec.Of(to), vec.Of(from))
	if math.Abs(d.X)+math.Abs(d.Y) < 1e-6*(math.Abs(from.X.Float64())+math.Abs(from.Y.Float64())) {
		d = vec.Of(vec.Minus(to, from))
	}
	return r2.Scale(1/(math.Abs(d.X)+math.Abs(d.Y)), d)
}

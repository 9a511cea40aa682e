package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// weighLength adds the energy of a strand's length. In a flat patch the strand is a spring, and else it pulls with a
// force of 1, however long it is.
func (e *energy) weighLength(s strand) (sum float64) {
	whole := 0.0
	for i, b := range s.nodes[1:] {
		whole += vec.Dist(e.at[s.nodes[i]], e.at[b])
	}
	flatness := e.patches.flatnessAt(s.first)
	natural := e.subject.metric.Lengths[s.edge]
	spring := flatness * springWeight / natural
	if len(s.nodes) > 2 { // A crossed edge may need to be longer.
		spring *= crossedSpringShare
	}
	excess := whole - natural
	force := 1 - flatness + 2*spring*excess
	for i, b := range s.nodes[1:] {
		a := s.nodes[i]
		side := r2.Sub(e.at[b], e.at[a])
		size := length(side)
		stiffness := math.Abs(force)/size + spring
		e.add(a, -force/size, side, stiffness)
		e.add(b, force/size, side, stiffness)
		if b >= e.corners {
			sum += e.weighSpacing(a, b, s.nodes[i+2])
		}
	}
	return sum + (1-flatness)*whole + spring*excess*excess
}

// weighSpacing keeps a point of a curve half way between its neighbours.
func (e *energy) weighSpacing(a, b, c int) float64 {
	const weight = 0.3
	in, out := r2.Sub(e.at[b], e.at[a]), r2.Sub(e.at[c], e.at[b])
	uneven := math.Log(r2.Norm2(in)/r2.Norm2(out)) / 2
	back := 2 * weight / r2.Norm2(in)
	ahead := 2 * weight / r2.Norm2(out)
	e.add(a, -uneven*back, in, back)
	e.add(b, uneven*back, in, back)
	e.add(b, uneven*ahead, out, ahead)
	e.add(c, -uneven*ahead, out, ahead)
	return weight * uneven * uneven
}

// weighTurns adds the square of each turn of a strand.
func (e *energy) weighTurns(s strand) (sum float64) {
	for i := 1; i < len(s.nodes)-1; i++ {
		a, b, c := s.nodes[i-1], s.nodes[i], s.nodes[i+1]
		in, out := r2.Sub(e.at[b], e.at[a]), r2.Sub(e.at[c], e.at[b])
		turn := vec.AngleBetween(in, out)
		back := 2 * e.bending / r2.Norm2(in)
		ahead := 2 * e.bending / r2.Norm2(out)
		sum += e.bending * turn * turn
		e.add(a, turn*back, vec.Left(in), back)
		e.add(b, -turn*back, vec.Left(in), 2*back)
		e.add(b, -turn*ahead, vec.Left(out), 2*ahead)
		e.add(c, turn*ahead, vec.Left(out), ahead)
	}
	return sum
}

// weighAngle adds the square of how far a crossing is from a right angle.
func (e *energy) weighAngle(arms [4]int) float64 {
	const weight = 0.8
	u := r2.Sub(e.at[arms[0]], e.at[arms[2]])
	v := r2.Sub(e.at[arms[1]], e.at[arms[3]])
	off := math.Atan2(-r2.Dot(u, v), r2.Cross(u, v))
	first, second := 2*weight/r2.Norm2(u), 2*weight/r2.Norm2(v)
	e.add(arms[0], -off*first, vec.Left(u), first)
	e.add(arms[2], off*first, vec.Left(u), first)
	e.add(arms[1], off*second, vec.Left(v), second)
	e.add(arms[3], -off*second, vec.Left(v), second)
	return weight * off * off
}

// weighLine adds the square of each node's distance from the line through the ends of its strand.
func (e *energy) weighLine(s strand) (sum float64) {
	a, b := s.nodes[0], s.nodes[len(s.nodes)-1]
	chord := r2.Sub(e.at[b], e.at[a])
	normal := r2.Scale(1/length(chord), vec.Left(chord))
	for _, v := range s.nodes[1 : len(s.nodes)-1] {
		to := r2.Sub(e.at[v], e.at[a])
		off := r2.Dot(to, normal)
		foot := r2.Dot(to, chord) / r2.Norm2(chord)
		sum += e.fitting * off * off
		e.add(v, 2*e.fitting*off, normal, e.fitting)
		e.add(a, 2*e.fitting*off*(foot-1), normal, e.fitting*(1-foot)*(1-foot))
		e.add(b, -2*e.fitting*off*foot, normal, e.fitting*foot*foot)
	}
	return sum
}

// weighCurve adds the square of each node's distance from its point on the curve, and keeps the control points evenly
// spread.
func (e *energy) weighCurve(s strand) (sum float64) {
	for i, v := range s.nodes[1 : len(s.nodes)-1] {
		on, velocity, unknowns, weights := e.onCurve(s, e.at[s.times+i].X)
		off := r2.Sub(e.at[v], on)
		sum += e.fitting * r2.Norm2(off)
		e.add(v, 2*e.fitting, off, 2*e.fitting)
		e.add(s.times+i, -2*e.fitting*r2.Dot(off, velocity), r2.Vec{X: 1}, 2*e.fitting*(1+r2.Norm2(velocity)))
		for k, u := range unknowns {
			e.add(u, -2*e.fitting*weights[k], off, 2*e.fitting*weights[k]*weights[k])
		}
	}
	weight := 1 / float64(len(s.nodes))
	for i := 1; i < len(s.controls)-1; i++ {
		a, b, c := s.controls[i-1], s.controls[i], s.controls[i+1]
		off := r2.Sub(e.at[b], vec.Lerp(e.at[a], e.at[c], 0.5))
		sum += weight * r2.Norm2(off)
		e.add(b, 2*weight, off, 2*weight)
		e.add(a, -weight, off, weight)
		e.add(c, -weight, off, weight)
	}
	return sum
}

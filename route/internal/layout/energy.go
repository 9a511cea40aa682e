package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// energy measures how ugly a net is. Edges pull with a force of 1. The corners of each face push each other
// away, so that it is round and has sides of about 1. A barrier keeps each node off the sides of its faces, and strands
// are drawn towards their lines or curves.
type energy struct {
	*net
	// bending and fitting are the weights of a strand's turns, and of its distance from its line or curve.
	bending, fitting float64
	pushes           []push
	// crossings has the four neighbours of each, in order round it.
	crossings [][4]int
	// contacts has the nodes and sides that may meet before a node has moved by leeway from where it was listed.
	contacts []contact
	listedAt []r2.Vec
	// slope is the gradient, and stiffness about the diagonal of the second derivative.
	slope     []r2.Vec
	stiffness []float64
}

type push struct {
	u, v   int32
	weight float64
}

// contact is a node and a side of one of its faces, with how they lay at the last weighing.
type contact struct {
	p, a, b       int32
	reach         float64
	away          r2.Vec
	distance, run float64
}

const (
	// The barrier reaches so far from a vertex, a crossing and a point on a curve.
	vertexReach   = 0.6
	crossingReach = 0.3
	curveReach    = 0.4
	barrierWeight = 1.5
	// A crossing pushes with this share of a vertex's force.
	crossingGirth = 0.7
	leeway        = 0.4
)

func newEnergy(n *net) *energy {
	e := &energy{net: n, slope: make([]r2.Vec, len(n.at)), stiffness: make([]float64, len(n.at))}
	girth := func(v int) float64 {
		if n.vertex[v] == topo.None {
			return crossingGirth
		}
		return 1
	}
	for _, face := range n.faces {
		var corners []int
		for _, v := range face {
			if v < n.corners {
				corners = append(corners, v)
			}
		}
		// Each corner feels those near it one by one, and those further round the face by a few that stand for all.
		const oneByOne = 6
		for apart, k := 1, len(corners); 2*apart <= k; {
			stands := max(min(apart/oneByOne*apart/2, k/2+1-apart), 1)
			// Far round a long face the push fades, or a tree would fall into clusters.
			weight := float64(stands) / float64(min(k-1, 2*oneByOne)) * min(1, oneByOne*oneByOne/float64(apart*apart))
			if 2*apart == k {
				weight /= 2
			}
			for i, u := range corners {
				if v := corners[(i+apart)%k]; u != v {
					e.pushes = append(e.pushes, push{int32(u), int32(v), weight * (girth(u) + girth(v)) / 2})
				}
			}
			apart += stands
		}
	}
	for _, h := range n.halves {
		if n.Vertex(h) == topo.None && h < min(n.Rotate(h), n.Rotate(n.Rotate(h)), n.Next(h^1)) {
			var arms [4]int
			for i := range arms {
				arms[i], h = append(slices.Clip(n.way[h]), n.origin[h^1])[0], n.Rotate(h)
			}
			e.crossings = append(e.crossings, arms)
		}
	}
	return e
}

// listContacts finds the nodes and sides that are near each other. In a plane net only those of one face can meet
// first.
func (e *energy) listContacts() {
	const (
		radius    = vertexReach + 2*leeway
		smallFace = 48
	)
	e.contacts = e.contacts[:0]
	e.listedAt = append(e.listedAt[:0], e.at[:len(e.vertex)]...)
	for _, face := range e.faces {
		var tree *spatial.Tree
		if len(face) > smallFace {
			tree = spatial.NewTree(len(face), func(i int) spatial.Box { return vec.Box(e.at[face[i]]) })
		}
		for i, a := range face {
			b := face[(i+1)%len(face)]
			box := vec.Box(e.at[a], e.at[b]).Pad(radius)
			try := func(k int) bool {
				if p := face[k]; p != a && p != b && vec.DistToBox(e.at[p], box) == 0 &&
					vec.DistToSegment(e.at[p], e.at[a], e.at[b]) < radius {
					e.contacts = append(e.contacts, contact{
						p: int32(p), a: int32(a), b: int32(b), reach: e.reach(face, k, i),
					})
				}
				return true
			}
			for k := 0; tree == nil && k < len(face); k++ {
				try(k)
			}
			if tree != nil {
				tree.Search(box.Meets, try)
			}
		}
	}
}

// reach returns that of the barrier between the k-th node of a face and its i-th side.
func (e *energy) reach(face []int, k, i int) float64 {
	p := face[k]
	a := face[i]
	b := face[(i+1)%len(face)]
	reach := crossingReach
	if e.vertex[p] != topo.None {
		reach = vertexReach
	} else if p >= e.corners {
		reach = curveReach
	}
	// Along a curve, points are near their neighbours by right.
	const perStep = 0.12
	if steps := min((i-k+len(face))%len(face), (k-i-1+len(face))%len(face)); max(p, a, b) >= e.corners {
		reach = min(reach, perStep*float64(steps))
	}
	return reach
}

// add adds a gradient and a stiffness to an unknown.
func (e *energy) add(v int, factor float64, way r2.Vec, stiffness float64) {
	e.slope[v].X += factor * way.X
	e.slope[v].Y += factor * way.Y
	e.stiffness[v] += stiffness
}

// weigh returns the energy, and sets its slope and stiffness.
func (e *energy) weigh() (sum float64) {
	clear(e.slope)
	clear(e.stiffness)
	for _, p := range e.pushes {
		apart := r2.Sub(e.at[p.u], e.at[p.v])
		squared := r2.Norm2(apart)
		sum -= p.weight * math.Log(squared) / 2
		force := p.weight / squared
		e.add(int(p.u), -force, apart, force)
		e.add(int(p.v), force, apart, force)
	}
	for i := range e.contacts {
		sum += e.weighContact(&e.contacts[i])
	}
	for _, s := range e.strands {
		sum += e.weighLength(s)
		switch {
		case s.pieces == 0:
			sum += e.weighLine(s)
		case s.pieces > 0:
			sum += e.weighCurve(s) + e.weighTurns(s)
		default:
			sum += e.weighTurns(s)
		}
	}
	for _, arms := range e.crossings {
		sum += e.weighAngle(arms)
	}
	e.orbits.project(e.slope)
	return sum
}

func length(v r2.Vec) float64 { return math.Sqrt(v.X*v.X + v.Y*v.Y) }

func (e *energy) weighContact(c *contact) float64 {
	side := r2.Sub(e.at[c.b], e.at[c.a])
	to := r2.Sub(e.at[c.p], e.at[c.a])
	foot := min(max(r2.Dot(to, side)/r2.Norm2(side), 0), 1)
	away := r2.Sub(to, r2.Scale(foot, side))
	c.distance = length(away)
	c.away = r2.Scale(1/c.distance, away)
	c.run = r2.Dot(c.away, side)
	if c.distance >= c.reach {
		return 0
	}
	lack := math.Log(c.distance / c.reach)
	weight := barrierWeight * c.reach
	force := 2 * weight * lack / c.distance
	stiffness := 2 * weight * (1 - lack) / (c.distance * c.distance)
	e.add(int(c.p), force, c.away, stiffness)
	e.add(int(c.a), force*(foot-1), c.away, stiffness*(1-foot))
	e.add(int(c.b), -force*foot, c.away, stiffness*foot)
	return weight * lack * lack
}

// weighLength adds the length of a strand, and keeps the points of a curve evenly spaced.
func (e *energy) weighLength(s strand) (sum float64) {
	const evenness = 0.3
	for i, b := range s.nodes[1:] {
		a := s.nodes[i]
		side := r2.Sub(e.at[b], e.at[a])
		size := length(side)
		sum += size
		e.add(a, -1/size, side, 1/size)
		e.add(b, 1/size, side, 1/size)
		if b >= e.corners {
			next := r2.Sub(e.at[s.nodes[i+2]], e.at[b])
			other := length(next)
			uneven := math.Log(size / other)
			sum += evenness * uneven * uneven
			back, ahead := 2*evenness/(size*size), 2*evenness/(other*other)
			e.add(a, -uneven*back, side, back)
			e.add(b, uneven*back, side, back)
			e.add(b, uneven*ahead, next, ahead)
			e.add(s.nodes[i+2], -uneven*ahead, next, ahead)
		}
	}
	return sum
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

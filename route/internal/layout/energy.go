package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// energy measures how ugly a net is. It is a sum of these:
//
//   - In flat patches, and between patches, stress: edges are springs, and other vertices keep away from each other,
//     as far as they are apart in the graph. Small faces are regular polygons where those fit.
//   - In other patches, edges pull with a force of 1, and the corners of each face push each other away. So a face is
//     round, and has sides of about 1 where there is room.
//   - A barrier keeps each node off the sides of its faces, edges keep apart at their ends, and labels keep things
//     off themselves.
//   - Strands are drawn towards their lines or curves, and cross at right angles.
type energy struct {
	*net
	// bending and fitting are the weights of a strand's turns, and of its distance from its line or curve.
	bending, fitting float64
	pushes           []push
	struts           []strut
	wedges           []wedge
	// crossings has the four neighbours of each, in order round it.
	crossings [][4]int
	// contacts has the nodes and sides that may meet before a node has moved by leeway from where it was listed.
	contacts []contact
	listedAt []r2.Vec
	distinct [][]int
	// stiffness is about the diagonal of the second derivative.
	gradient  []r2.Vec
	stiffness []float64
}

// push is two corners of a face. It adds −weight times the logarithm of their distance.
type push struct {
	u, v   int32
	weight float64
}

// strut is two vertices that no edge joins. It adds weight times the square of what they lack to their distance.
type strut struct {
	u, v             int32
	distance, weight float64
	// isBrace says that it also pulls, where they are too far apart.
	isBrace bool
}

const (
	// springWeight is that of an edge in a flat patch. A crossed one has crossedSpringShare of it.
	springWeight       = 6
	crossedSpringShare = 0.3
	// A strut of distance d has the weight nearWeight/d⁴, which opens the angles, and farWeight/d² shared among the
	// vertices, which is the stress of the whole.
	nearWeight = 3
	farWeight  = 8
)

// crossingGirth is the share of a vertex's force with which a crossing pushes.
const crossingGirth = 0.7

func newEnergy(n *net, bending, fitting float64) *energy {
	e := &energy{
		net:       n,
		bending:   bending,
		fitting:   fitting,
		distinct:  n.firstPlaces(),
		gradient:  make([]r2.Vec, len(n.at)),
		stiffness: make([]float64, len(n.at)),
	}
	e.addStruts()
	e.addBraces()
	for _, sides := range n.sides[1:] {
		e.addPushes(sides)
	}
	// The outer face pushes patch by patch.
	for _, h := range n.sides[0] {
		if rim := n.patches.rims[n.patches.ofHalf[h]]; rim[0] == h {
			e.addPushes(rim)
		}
	}
	e.findCrossings()
	e.findWedges()
	return e
}

// addPushes has the corners of a cycle push each other, as far as its patch is not flat. Each corner feels those near
// it one by one, and those further round by a few that stand for all.
func (e *energy) addPushes(sides []topo.Half) {
	const oneByOne = 6
	strength := 1 - e.patches.flatnessAt(sides[0])
	girth := func(h topo.Half) float64 {
		if e.Vertex(h) == topo.None {
			return crossingGirth
		}
		return 1
	}
	k := len(sides)
	for apart := 1; 2*apart <= k && strength > 0; {
		standsFor := max(min(apart/oneByOne*apart/2, k/2+1-apart), 1)
		fading := min(1, oneByOne*oneByOne/float64(apart*apart))
		weight := strength * fading * float64(standsFor) / float64(min(k-1, 2*oneByOne))
		if 2*apart == k { // Each pair comes twice.
			weight /= 2
		}
		for i, g := range sides {
			h := sides[(i+apart)%k]
			if u, v := e.origin[g], e.origin[h]; u != v {
				e.pushes = append(e.pushes, push{int32(u), int32(v), weight * (girth(g) + girth(h)) / 2})
			}
		}
		apart += standsFor
	}
}

func (e *energy) addStruts() {
	pairs := e.subject.metric.Pairs
	e.struts = make([]strut, 0, len(pairs))
	for _, p := range pairs {
		squared := p.Distance * p.Distance
		weight := (nearWeight/squared + farWeight/float64(len(e.nodeOf))) / squared
		if patch := e.patches.ofVertex[p.U]; patch == e.patches.ofVertex[p.V] {
			weight *= e.patches.flatness[patch]
		}
		if weight > 0 {
			e.struts = append(e.struts, strut{int32(e.nodeOf[p.U]), int32(e.nodeOf[p.V]), p.Distance, weight, false})
		}
	}
}

func (e *energy) findCrossings() {
	for _, h := range e.halves {
		isFirstArm := h < min(e.Rotate(h), e.Rotate(e.Rotate(h)), e.Next(h^1))
		if e.Vertex(h) != topo.None || !isFirstArm {
			continue
		}
		var arms [4]int
		for i := range arms {
			arms[i] = append(slices.Clip(e.way[h]), e.origin[h^1])[0]
			h = e.Rotate(h)
		}
		e.crossings = append(e.crossings, arms)
	}
}

// add adds a gradient and a stiffness to an unknown.
func (e *energy) add(v int, factor float64, way r2.Vec, stiffness float64) {
	e.gradient[v].X += factor * way.X
	e.gradient[v].Y += factor * way.Y
	e.stiffness[v] += stiffness
}

// weigh returns the energy, and sets its gradient and stiffness.
func (e *energy) weigh() (sum float64) {
	clear(e.gradient)
	clear(e.stiffness)
	sum = e.weighPushes() + e.weighStruts() + e.weighWedges() + e.weighTop() + e.weighLabels()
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
	e.orbits.project(e.gradient)
	return sum
}

func (e *energy) weighPushes() (sum float64) {
	for _, p := range e.pushes {
		apart := r2.Sub(e.at[p.u], e.at[p.v])
		squared := r2.Norm2(apart)
		sum -= p.weight * math.Log(squared) / 2
		force := p.weight / squared
		e.add(int(p.u), -force, apart, force)
		e.add(int(p.v), force, apart, force)
	}
	return sum
}

func (e *energy) weighStruts() (sum float64) {
	for _, s := range e.struts {
		apart := r2.Sub(e.at[s.u], e.at[s.v])
		distance := length(apart)
		lack := s.distance - distance
		if lack <= 0 && !s.isBrace {
			continue
		}
		sum += s.weight * lack * lack
		force := 2 * s.weight * lack / distance
		e.add(int(s.u), -force, apart, s.weight)
		e.add(int(s.v), force, apart, s.weight)
	}
	return sum
}

// weighTop keeps the outer face below the vertex that is to be highest.
func (e *energy) weighTop() (sum float64) {
	const (
		weight = 20
		lead   = 0.5
	)
	if e.subject.top == topo.None {
		return 0
	}
	top := e.nodeOf[e.subject.top]
	for _, v := range e.faces[0] {
		if excess := r2.Dot(r2.Sub(e.at[v], e.at[top]), e.up) + lead; v != top && excess > 0 {
			sum += weight * excess * excess
			e.add(v, 2*weight*excess, e.up, weight)
			e.add(top, -2*weight*excess, e.up, weight)
		}
	}
	return sum
}

func length(v r2.Vec) float64 { return math.Sqrt(v.X*v.X + v.Y*v.Y) }

package layout

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/container/disjoint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// group is the automorphisms of a map that keep its outer face. They act on that as on a polygon, so one rotation
// and one mirroring generate them. The zero value has only the identity.
type group struct {
	// rotation is the one that moves the outer face on by the fewest sides. It is nil unless turns is at least 2.
	rotation *topo.Automorphism
	turns    int
	mirror   *topo.Automorphism
}

func groupOf(m *topo.Map, outer topo.Half, automorphisms []topo.Automorphism) (g group) {
	if len(automorphisms) < 2 {
		return g
	}
	place := map[topo.Half]int{}
	for h := range m.Face(outer) {
		place[h] = len(place)
	}
	leastShift := len(place)
	for i, a := range automorphisms {
		shift, keepsFace := place[a.Face(outer)]
		switch {
		case !keepsFace:
		case a.Mirrored:
			g.mirror = &automorphisms[i]
		case 0 < shift && shift < leastShift:
			g.rotation = &automorphisms[i]
			leastShift = shift
		}
	}
	g.turns = len(place) / leastShift
	return g
}

// order returns the number of symmetries.
func (g group) order() int {
	if g.mirror != nil {
		return 2 * max(g.turns, 1)
	}
	return max(g.turns, 1)
}

func (g group) generators() (all []*topo.Automorphism) {
	for _, a := range []*topo.Automorphism{g.rotation, g.mirror} {
		if a != nil {
			all = append(all, a)
		}
	}
	return all
}

// isometry returns that of a generator, for a net that is about symmetric round the origin.
func (n *net) isometry(a *topo.Automorphism) vec.Isometry {
	if !a.Mirrored {
		// The outer face runs clockwise.
		return vec.Isometry{Turn: cmplx.Rect(1, -2*math.Pi/float64(n.group.turns))}
	}
	return vec.Fitted(len(n.halves), true, func(i int) (from, to r2.Vec) {
		return n.at[n.origin[n.halves[i]]], n.at[n.origin[a.Image[n.halves[i]]]]
	})
}

// alike raises a number for each half to the greatest among its images, so that rounding breaks no symmetry.
// It takes a half and its reverse for the same.
func (n *net) alike(of func(h topo.Half) int) []int {
	pieces := disjoint.New(len(n.origin) / 2)
	for _, a := range n.group.generators() {
		for _, h := range n.halves {
			pieces.Join(h/2, a.Image[h]/2)
		}
	}
	greatest := make([]int, len(pieces))
	for _, h := range n.halves {
		greatest[pieces.Find(h/2)] = max(greatest[pieces.Find(h/2)], of(h))
	}
	numbers := make([]int, len(n.origin))
	for _, h := range n.halves {
		numbers[h] = greatest[pieces.Find(h/2)]
	}
	return numbers
}

// alikeByEdge is alike for a number that each strand has. It returns one for each edge.
func (n *net) alikeByEdge(of func(strand) int) []int {
	numbers := make([]int, len(n.Graph.Edges))
	for _, s := range n.strands {
		numbers[s.edge] = of(s)
	}
	byHalf := n.alike(func(h topo.Half) int { return numbers[n.Edge(h)] })
	for _, h := range n.halves {
		numbers[n.Edge(h)] = byHalf[h]
	}
	return numbers
}

// orbits ties the nodes and the control points to their images under the symmetries.
type orbits struct {
	// first has, for each unknown, the one that stands for its orbit, and from the isometry that takes that one to it.
	first []int
	from  []vec.Isometry
	// These are by the first of an orbit. Size counts its members, and bound says where the first must lie.
	size  []float64
	bound []bound
	sums  []r2.Vec
}

// bound is where a point must lie that some symmetries fix: on the axis of a mirror, or else at the centre.
type bound struct {
	isBound bool
	// axis is a unit vector, or zero for the centre.
	axis r2.Vec
}

// add narrows a bound by one more isometry that fixes the point.
func (b *bound) add(g vec.Isometry) {
	const rounding = 1e-6
	var axis r2.Vec
	if g.Mirrored {
		axis = vec.Polar(cmplx.Phase(g.Turn) / 2)
	} else if cmplx.Abs(g.Turn-1) < rounding {
		return
	}
	if !b.isBound {
		*b = bound{true, axis}
	} else if !g.Mirrored || math.Abs(r2.Cross(axis, b.axis)) > rounding {
		b.axis = r2.Vec{}
	}
}

// findOrbits returns nil if there is no symmetry.
func (n *net) findOrbits() *orbits {
	generators := n.group.generators()
	if generators == nil {
		return nil
	}
	isometries := mapped(generators, n.isometry)
	images := mapped(generators, n.images)
	count := len(n.at)
	o := &orbits{
		first: make([]int, count),
		from:  make([]vec.Isometry, count),
		size:  make([]float64, count),
		bound: make([]bound, count),
		sums:  make([]r2.Vec, count),
	}
	for v := range count {
		if o.from[v].Turn == 0 {
			o.explore(v, images, isometries)
		}
	}
	return o
}

// explore finds the orbit of an unknown. Two ways to one member give an isometry that fixes the first.
func (o *orbits) explore(first int, images [][]int, isometries []vec.Isometry) {
	o.first[first] = first
	o.from[first] = vec.Isometry{Turn: 1}
	for members := []int{first}; len(members) > 0; members = members[1:] {
		o.size[first]++
		for i, image := range images {
			w := image[members[0]]
			g := isometries[i].After(o.from[members[0]])
			if o.from[w].Turn != 0 {
				o.bound[first].add(o.from[w].Inverse().After(g))
				continue
			}
			o.first[w] = first
			o.from[w] = g
			members = append(members, w)
		}
	}
}

// images returns where an automorphism takes each node and each control point.
func (n *net) images(a *topo.Automorphism) []int {
	images := make([]int, len(n.at))
	controls := make([][]int, len(n.Graph.Edges))
	for _, s := range n.strands {
		controls[s.edge] = s.controls
	}
	for _, h := range n.halves {
		to := a.Image[h]
		images[n.origin[h]] = n.origin[to]
		for k, v := range n.way[h] {
			images[v] = n.way[to][k]
		}
		ours, theirs := controls[n.Edge(h)], controls[n.Edge(to)]
		for k, v := range ours {
			if topo.IsForward(to) != topo.IsForward(h) {
				k = len(ours) - 1 - k
			}
			images[v] = theirs[k]
		}
	}
	return images
}

// project makes a list of places, or of forces on them, the nearest symmetric one.
func (o *orbits) project(list []r2.Vec) {
	if o == nil {
		return
	}
	clear(o.sums)
	for v, first := range o.first {
		o.sums[first] = r2.Add(o.sums[first], o.from[v].Inverse().Of(list[v]))
	}
	for v, first := range o.first {
		mean := r2.Scale(1/o.size[first], o.sums[first])
		if b := o.bound[first]; b.isBound {
			mean = r2.Scale(r2.Dot(mean, b.axis), b.axis)
		}
		list[v] = o.from[v].Of(mean)
	}
}

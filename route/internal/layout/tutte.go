package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// spring joins two nodes of a triangulation.
type spring struct {
	u, v   int
	weight float64
}

// bySprings fixes the rim on a circle, and puts the other nodes where springs along the edges are at rest.
// That has no crossing (Tutte), and shows any symmetry. But nested parts shrink exponentially, so it
// reports whether every triangle has an area far above what rounding could upset.
func (t triangulation) bySprings() (at []r2.Vec, isSound bool) {
	const (
		rounds   = 6
		largeNet = 1000 // In a large net the descent is too slow to spread a crowd.
	)
	at = make([]r2.Vec, t.nodes)
	inner := t.triangles[len(t.rim):]
	for i, v := range t.rim {
		at[v] = vec.Polar(math.Pi/2 - 2*math.Pi*(float64(i)+0.5)/float64(len(t.rim)))
	}
	var springs []spring
	for _, corners := range inner {
		for i, u := range corners {
			if v := corners[(i+1)%3]; u < v {
				springs = append(springs, spring{u, v, 1})
			}
		}
	}
	usual := 1 / math.Sqrt(float64(t.nodes))
	for range rounds {
		relax(at, t.rim, springs)
		for i, s := range springs { // Those that came out short are weakened.
			springs[i].weight *= math.Sqrt(min(max(vec.Dist(at[s.u], at[s.v])/usual, 0.25), 1))
		}
	}
	if t.nodes > largeNet && 2*len(t.rim) < t.nodes { // A tree is mostly rim, and is better left.
		t.spread(at, springs)
	}
	return at, t.isSound(at)
}

func areaOf(at []r2.Vec, corners [3]int) float64 {
	return r2.Cross(r2.Sub(at[corners[1]], at[corners[0]]), r2.Sub(at[corners[2]], at[corners[0]])) / 2
}

func (t triangulation) isSound(at []r2.Vec) bool {
	const leastArea = 5e-13 // The rim has radius 1, so doubles hold areas to about 1e-16.
	return !slices.ContainsFunc(t.triangles[len(t.rim):], func(c [3]int) bool { return !(areaOf(at, c) > leastArea) })
}

// spread stiffens the springs where there is room and weakens them in crowds, until the triangles are about equal.
func (t triangulation) spread(at []r2.Vec, springs []spring) {
	const (
		mostRounds = 14
		mostFactor = 6
		even       = 0.35 // The last is a mean logarithm of the usual area over the actual.
	)
	const mostWork = 90_000 // rounds times nodes
	inner := t.triangles[len(t.rim):]
	for range min(mostRounds, mostWork/t.nodes) {
		room := make([]float64, t.nodes)
		corners := make([]float64, t.nodes)
		crowding := 0.0
		for _, c := range inner {
			for _, v := range c {
				room[v] += areaOf(at, c) * float64(len(inner)) / math.Pi
				corners[v]++
			}
		}
		for i, s := range springs {
			share := min(max((room[s.u]+room[s.v])/(corners[s.u]+corners[s.v]), 1.0/mostFactor), mostFactor)
			springs[i].weight *= math.Sqrt(share)
			crowding -= math.Log(share) / float64(len(springs))
		}
		if crowding < even {
			return
		}
		next := slices.Clone(at)
		relax(next, t.rim, springs)
		if !t.isSound(next) && t.isSound(at) {
			return
		}
		copy(at, next)
	}
}

// relax solves for the nodes that are not fixed, by conjugate gradients, for both axes at once.
func relax(at []r2.Vec, fixed []int, springs []spring) {
	n := len(at)
	mobility := make([]float64, n)
	force := make([]r2.Vec, n)
	way := make([]r2.Vec, n)
	image := make([]r2.Vec, n)
	for _, s := range springs {
		mobility[s.u] += s.weight
		mobility[s.v] += s.weight
	}
	for v, weight := range mobility {
		if weight > 0 {
			mobility[v] = 1 / weight
		}
	}
	for _, v := range fixed {
		mobility[v] = 0
	}
	pull := func(x, out []r2.Vec) {
		clear(out)
		for _, s := range springs {
			f := r2.Scale(s.weight, r2.Sub(x[s.v], x[s.u]))
			out[s.u], out[s.v] = r2.Add(out[s.u], f), r2.Sub(out[s.v], f)
		}
	}
	pull(at, force)
	last := math.Inf(1)
	const (
		mostSteps = 2000
		atRest    = 1e-22 // The second is a squared step, at the limit of doubles.
	)
	for range min(2*n, mostSteps) {
		var left, longest, curvature float64
		for v, f := range force {
			left += mobility[v] * r2.Norm2(f)
			longest = max(longest, mobility[v]*mobility[v]*r2.Norm2(f))
		}
		if longest < atRest {
			return
		}
		for v, f := range force {
			way[v] = r2.Add(r2.Scale(mobility[v], f), r2.Scale(left/last, way[v]))
		}
		pull(way, image)
		for v := range way {
			curvature -= r2.Dot(way[v], image[v])
		}
		for v := range way {
			at[v] = r2.Add(at[v], r2.Scale(left/curvature, way[v]))
			force[v] = r2.Add(force[v], r2.Scale(left/curvature, image[v]))
		}
		last = left
	}
}

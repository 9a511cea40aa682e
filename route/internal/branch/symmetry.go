package branch

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/disjoint"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// symmetry is some automorphisms of a connected graph, and the orbits of the pairs of edges under them.
type symmetry struct {
	graph *geom.Drawing
	// kept has those that have joined orbits, each as the image of every vertex.
	kept [][]int
	join func(a, b int32)
	find func(a int32) int32

	neighbours [][]int
	edgeAt     map[[2]int]int
	// order has the vertices so that each but the first has an earlier neighbour, and image the map so far.
	order, image  []int
	isTaken       []bool
	work, maxWork int64
}

// The search ends after so much work, and is not begun for more edges. Any subset of the automorphisms will do.
const (
	maxSymmetryWork  = 2_000_000
	maxSymmetricSize = 150
)

func findSymmetry(d *geom.Drawing, work int64) *symmetry {
	if len(d.Edges) > maxSymmetricSize {
		return nil
	}
	sets := disjoint.New(len(d.Edges) * len(d.Edges))
	y := &symmetry{
		graph: d, find: sets.Find, neighbours: graph.Neighbours(d), edgeAt: map[[2]int]int{}, order: []int{0},
		maxWork: work,
	}
	y.join = func(a, b int32) { sets.Join(a, b) }
	for e, edge := range d.Edges {
		y.edgeAt[graph.Ends(edge)] = e
	}
	for i := 0; i < len(y.order); i++ {
		for _, w := range y.neighbours[y.order[i]] {
			if !slices.Contains(y.order, w) {
				y.order = append(y.order, w)
			}
		}
	}
	if len(y.order) < len(d.Vertices) {
		return nil
	}
	y.image = make([]int, len(y.order))
	y.isTaken = make([]bool, len(y.order))
	y.extend(0)
	return y
}

func (y *symmetry) areNeighbours(u, v int) bool { return slices.Contains(y.neighbours[u], v) }

// extend gives the i-th vertex each image that fits those before it.
func (y *symmetry) extend(i int) {
	if i == len(y.order) {
		y.take()
		return
	}
	v := y.order[i]
	for w := 0; w < len(y.order) && y.work < y.maxWork; w++ {
		y.work++
		differs := func(u int) bool { return y.areNeighbours(v, u) != y.areNeighbours(w, y.image[u]) }
		if y.isTaken[w] || len(y.neighbours[v]) != len(y.neighbours[w]) || slices.ContainsFunc(y.order[:i], differs) {
			continue
		}
		y.image[v] = w
		y.isTaken[w] = true
		y.extend(i + 1)
		y.isTaken[w] = false
	}
}

func (y *symmetry) number(e, f int) int32 { return int32(min(e, f)*len(y.graph.Edges) + max(e, f)) }

// take keeps the present automorphism if it joins two orbits.
func (y *symmetry) take() {
	var images []int
	for _, edge := range y.graph.Edges {
		images = append(images,
			y.edgeAt[graph.Ends(geom.Edge{Source: y.image[edge.Source], Target: y.image[edge.Target]})])
	}
	isNew := false
	for e := range images {
		for f := range e {
			a, b := y.number(e, f), y.number(images[e], images[f])
			isNew = isNew || y.find(a) != y.find(b)
			y.join(a, b)
		}
	}
	y.work += int64(len(images) * len(images) / 8)
	if isNew {
		y.kept = append(y.kept, slices.Clone(y.image))
	}
}

// orbit returns the images of a pair of edges, itself among them.
func (y *symmetry) orbit(pair edgePair) (pairs []edgePair) {
	own := y.find(y.number(int(pair[0]), int(pair[1])))
	for e := range y.graph.Edges {
		for f := range e {
			if y.find(y.number(e, f)) == own {
				pairs = append(pairs, edgePair{int32(f), int32(e)})
			}
		}
	}
	return pairs
}

// useSymmetry lets the solver use the automorphisms that it finds with some work, once it has a use for them.
func (s *solver) useSymmetry(q Question, work int64) {
	// Whether an edge that joins two others exists may depend on more than this graph.
	if classdef.All(q.Rules, classdef.Rule.IsInherited) {
		s.symmetryWork = work
	}
}

// images returns those of a pair of edges under the automorphisms, the pair itself among them.
func (s *solver) images(pair edgePair) []edgePair {
	if s.symmetryWork > 0 {
		s.symmetry = findSymmetry(s.graph, s.symmetryWork)
		s.symmetryWork = 0
	}
	if s.symmetry == nil {
		return []edgePair{pair}
	}
	return s.symmetry.orbit(pair)
}

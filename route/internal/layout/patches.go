package layout

import (
	"math"

	"github.com/kqdraw/kqdraw/internal/container/disjoint"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// A patch is a cycle of the outer face with all that lies inside it, or else a bridge on the outer face. It is flat
// if its faces fit into that cycle with all edges of one length, as in a tree or a grid. Stress suits a flat patch.
// In a dodecahedron the faces do not fit, and stress would press the inner ones against the rim. There the faces must
// push each other, and the edges give way.

// patches says how flat the surroundings of each part of a net are, from 0 to 1.
type patches struct {
	// ofHalf has the patch that each half lies in, by number, and flatness has that of each patch.
	ofHalf   []int32
	flatness []float64
	// ofVertex has the least flat patch at each vertex of the graph.
	ofVertex []int32
	// rims has the halves of the outer face in each patch.
	rims map[int32][]topo.Half
}

// A patch is wholly flat if its rim need be stretched by at most flatStretch, and not at all from roundStretch on.
const (
	flatStretch  = 1.05
	roundStretch = 1.35
)

func (n *net) findPatches() *patches {
	p := &patches{ofHalf: make([]int32, len(n.origin)), rims: map[int32][]topo.Half{}}
	sets := disjoint.New(len(n.origin))
	for _, face := range n.sides[1:] {
		for _, h := range face {
			sets.Join(h, face[0])
		}
	}
	for _, h := range n.halves {
		sets.Join(h, h^1)
	}
	for _, h := range n.halves {
		p.ofHalf[h] = sets.Find(h)
	}
	for _, h := range n.sides[0] {
		p.rims[p.ofHalf[h]] = append(p.rims[p.ofHalf[h]], h)
	}
	needed := make([]float64, len(n.origin))
	for _, face := range n.sides[1:] {
		needed[p.ofHalf[face[0]]] += n.naturalArea(face)
	}
	p.flatness = make([]float64, len(n.origin))
	for patch, rim := range p.rims {
		stretch := 0.0
		if needed[patch] > 0 {
			stretch = math.Sqrt(needed[patch] / n.naturalArea(rim))
		}
		p.flatness[patch] = min(max((roundStretch-stretch)/(roundStretch-flatStretch), 0), 1)
	}
	p.ofVertex = make([]int32, len(n.nodeOf))
	for v := range p.ofVertex {
		p.ofVertex[v] = p.ofHalf[n.Out(v)]
		for h := range n.Around(v) {
			if p.flatnessAt(h) < p.flatness[p.ofVertex[v]] {
				p.ofVertex[v] = p.ofHalf[h]
			}
		}
	}
	return p
}

func (p *patches) flatnessAt(h topo.Half) float64 { return p.flatness[p.ofHalf[h]] }

// naturalArea returns that of a regular polygon with the sides of a face, at the lengths that they would like to have.
// A face of two sides counts as a triangle.
func (n *net) naturalArea(face []topo.Half) float64 {
	// Each end of a piece adds to its length. A square with both diagonals then fits into its rim.
	const (
		forVertex   = 0.5
		forCrossing = 0.17
	)
	perimeter := 0.0
	for _, h := range face {
		if n.Vertex(h) == topo.None {
			perimeter += 2 * forCrossing
		} else {
			perimeter += 2 * forVertex
		}
	}
	sides := float64(max(len(face), 3))
	return perimeter * perimeter / (4 * sides * math.Tan(math.Pi/sides))
}

// flatness returns the mean over all pieces.
func (n *net) flatness() (mean float64) {
	for _, h := range n.halves {
		mean += n.patches.flatnessAt(h) / float64(len(n.halves))
	}
	return mean
}

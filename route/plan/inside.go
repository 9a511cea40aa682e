package plan

import (
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/buckets"
)

// weighArms prepares the question of what lies inside a cycle of H.
//
// H is plane: each gon is a hub with an arm to each corner (Lemma 3). In each
// part of H the longest face serves as the outer one, and is the root of a
// spanning tree of the faces. An arm that the tree crosses weighs as many faces
// as hang beyond it, positive if those lie on its left as it leaves its hub.
// Along any cycle the weights then sum to the number of faces inside, with the
// sign of the cycle's sense.
func (p *Plan) weighArms() {
	corners := 2 * (p.K + 1)
	faceOf, faces := p.facesOfH()
	// The face on the right of an arm is on the left of the next one clockwise.
	beside := func(arm int, by int) int { return arm/corners*corners + mod(arm+by, corners) }
	arms := buckets.Of(faces, func(add func(int32, int)) {
		for arm, f := range faceOf {
			add(f, arm)
		}
	})
	roots := make([]int32, faces)
	for f := range roots {
		roots[f] = int32(f)
	}
	slices.SortStableFunc(roots, func(f, g int32) int { return len(arms.At(g)) - len(arms.At(f)) })

	type link struct {
		face, parent int32
		arm, sign    int
	}
	tree := make([]link, 0, faces)
	seen := make([]bool, faces)
	reach := func(l link) {
		if !seen[l.face] {
			seen[l.face] = true
			tree = append(tree, l)
		}
	}
	for _, root := range roots {
		next := len(tree)
		for reach(link{face: root, parent: root}); next < len(tree); next++ {
			f := tree[next].face
			for _, arm := range arms.At(f) {
				reach(link{faceOf[beside(arm, 1)], f, arm, -1})
				reach(link{faceOf[beside(arm, -1)], f, beside(arm, -1), 1})
			}
		}
	}
	weights := make([]int, len(faceOf))
	beyond := make([]int, faces)
	for _, l := range slices.Backward(tree) {
		beyond[l.face]++
		beyond[l.parent] += beyond[l.face]
		weights[l.arm] += l.sign * beyond[l.face]
	}
	p.area = slices.Collect(slices.Chunk(weights, corners))
}

// facesOfH returns the face on the left of each arm as it leaves its hub. Arm
// x·2(k+1) + i joins gon x to its corner i.
func (p *Plan) facesOfH() (faceOf []int32, faces int) {
	corners := 2 * (p.K + 1)
	type spoke struct{ arm, rank int }
	around := buckets.Of(len(p.Degree), func(add func(int32, spoke)) {
		for x := range p.Gons {
			for i, v := range p.Gons[x].Vertices {
				add(int32(v), spoke{x*corners + i, p.rank(p.Gons[x].Edge(i), v)})
			}
		}
	})
	// A face goes on by the next arm clockwise, both at the corner and at the hub.
	next := make([]int, len(p.Gons)*corners)
	for v := range int32(around.Len()) {
		spokes := around.At(v)
		slices.SortFunc(spokes, func(a, b spoke) int { return b.rank - a.rank })
		for i, s := range spokes {
			back := spokes[(i+1)%len(spokes)].arm
			next[s.arm] = back/corners*corners + (back+1)%corners
		}
	}
	faceOf = slices.Repeat([]int32{none}, len(next))
	for start := range next {
		if faceOf[start] == none {
			for arm := start; faceOf[arm] == none; arm = next[arm] {
				faceOf[arm] = int32(faces)
			}
			faces++
		}
	}
	return faceOf, faces
}

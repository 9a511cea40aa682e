package embedding

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// maxWork bounds the halves that are gone through in search of flips. A map of some thousand edges stays below it.
const maxWork = 20_000_000

// traceFaces labels the faces of a block.
func (a *arranger) traceFaces(b *block) {
	for _, h := range b.halves {
		a.face[h] = topo.None
	}
	for _, start := range b.halves {
		if a.face[start] != topo.None {
			continue
		}
		a.size[start] = 0
		for h := range a.Face(start) {
			a.face[h] = start
			a.size[start]++
		}
	}
	a.work += len(b.halves)
}

// heaviestFirst returns a half of each face of a block, the best for an outer face first.
func (a *arranger) heaviestFirst(b *block) (faces []topo.Half) {
	a.traceFaces(b)
	weights := map[topo.Half]float64{}
	for _, h := range b.halves {
		weights[a.face[h]] += a.weight(b, h)
		if a.face[h] == h {
			faces = append(faces, h)
		}
	}
	byWeight := func(f, g topo.Half) int { return cmp.Compare(weights[g], weights[f]) }
	slices.SortStableFunc(faces, byWeight)
	if b.stem == topo.None {
		leading := faces[:min(len(faces), MaxCompared)]
		for _, f := range leading {
			weights[f] -= Depth(a.Map, f)
		}
		slices.SortStableFunc(leading, byWeight)
	}
	return faces
}

// unfold makes the outer face of a block heavier by flips.
func (a *arranger) unfold(b *block) {
	for a.work < maxWork {
		best := a.bestFlip(b)
		if best.gain <= 0 {
			return
		}
		a.turnOver(best)
		b.outer = best.to.outer
		a.traceFaces(b)
	}
}

// touch is a node at which an inner face meets the outer one.
type touch struct {
	// outer and inner are the halves on which the two faces leave it.
	outer, inner topo.Half
	// before is the weight of the outer face up to the node.
	before float64
}

// flip is the piece between the outer face and an inner one, from one touch of theirs to the next. Turning it over
// exchanges its two sides:
//
//	         outer face                            outer face
//	from •───────────────• to             from •────•─────•────• to
//	      \   the piece  /          ─►          \   the piece  /
//	       •────•────•──                         ──────────────
//	         inner face                            inner face
type flip struct {
	from, to touch
	// gain is the weight that the outer face then has more.
	gain float64
}

// bestFlip returns the flip with the greatest gain, which is 0 if there is none that gains.
func (a *arranger) bestFlip(b *block) (best flip) {
	touches := map[topo.Half][]touch{}
	var faces []topo.Half
	whole := 0.0
	for h := range a.Face(b.outer) {
		for g := a.Rotate(h); g != h; g = a.Rotate(g) {
			if touches[a.face[g]] == nil {
				faces = append(faces, a.face[g])
			}
			touches[a.face[g]] = append(touches[a.face[g]], touch{h, g, whole})
		}
		whole += a.weight(b, h)
	}
	for _, face := range faces {
		list := touches[face]
		for i := 0; i < len(list) && len(list) > 1; i++ {
			f := flip{from: list[i], to: list[(i+1)%len(list)]}
			f.gain = a.gainOf(b, f, whole)
			if f.gain > best.gain && a.keepsCrossings(f) {
				best = f
			}
		}
	}
	return best
}

// gainOf weighs the two sides of a piece, without its ends. Whole is the weight of the outer face.
func (a *arranger) gainOf(b *block, f flip, whole float64) (gain float64) {
	for h := a.Next(f.to.inner); h != f.from.inner; h = a.Next(h) {
		gain += a.weight(b, h)
	}
	outside := f.to.before - f.from.before
	if outside < 0 {
		outside += whole
	}
	return gain - (outside - a.weight(b, f.from.outer))
}

// arcs returns, for each end of a piece, its ring of halves, and how many of the first of those lead into the piece.
func (a *arranger) arcs(f flip) (rings [2][]topo.Half, counts [2]int) {
	rings = [2][]topo.Half{a.ring(f.from.inner), a.ring(f.to.outer)}
	counts = [2]int{slices.Index(rings[0], f.from.outer) + 1, slices.Index(rings[1], f.to.inner) + 1}
	return rings, counts
}

// keepsCrossings reports whether a flip exchanges no two neighbouring arms of a crossing, which would then only touch.
func (a *arranger) keepsCrossings(f flip) bool {
	rings, counts := a.arcs(f)
	for end, ring := range rings {
		if a.Vertex(ring[0]) == topo.None && counts[end] == 2 {
			return false
		}
	}
	return true
}

func (a *arranger) turnOver(f flip) {
	rings, counts := a.arcs(f)
	ends := []int{a.origin[f.from.outer], a.origin[f.to.outer]}
	var inside []topo.Half
	for waiting := slices.Clone(rings[0][:counts[0]]); len(waiting) > 0; waiting = waiting[1:] {
		back := waiting[0] ^ 1
		if node := a.origin[back]; !a.isFlipped[node] && !slices.Contains(ends, node) {
			a.isFlipped[node] = true
			ring := a.ring(back)
			inside = append(inside, ring...)
			waiting = append(waiting, ring...)
		}
	}
	for _, h := range inside {
		a.isFlipped[a.origin[h]] = false
	}
	a.Mirror(inside...)
	for end, ring := range rings {
		slices.Reverse(ring[:counts[end]])
		a.Link(ring...)
	}
}

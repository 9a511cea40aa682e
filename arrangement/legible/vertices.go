package legible

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// blotsOfVertices returns the crowded pairs, and then the stray labels. It stops when they are too many to list.
func (s *sheet) blotsOfVertices(ctx context.Context, sizes []Size) []Blot {
	blots := s.crowded()
	if len(blots) < arrangement.MaxListed && sizes != nil {
		blots = append(blots, s.stray(ctx, sizes)...)
	}
	edgeAt := slices.Repeat([]int{-1}, len(s.marks))
	for e, edge := range s.drawing.Edges {
		edgeAt[edge.Source], edgeAt[edge.Target] = e, e
	}
	for i, b := range blots {
		blots[i].Edge, blots[i].Other = edgeAt[b.Vertices[0]], edgeAt[b.Vertices[1]]
		blots[i].At = s.drawing.Vertices[b.Vertices[0]].At
	}
	return blots
}

func (s *sheet) crowded() (blots []Blot) {
	tree := spatial.NewTree(len(s.marks), func(v int) spatial.Box { return vec.Box(s.marks[v]) })
	for v := 0; v < len(s.marks) && len(blots) < arrangement.MaxListed; v++ {
		var near []int
		tree.Search(vec.Box(s.marks[v]).Pad(MarkGap).Meets, func(u int) bool {
			if u > v && vec.Dist(s.marks[u], s.marks[v]) < MarkGap {
				near = append(near, u)
			}
			return len(near) < arrangement.MaxListed
		})
		slices.Sort(near)
		for _, u := range near {
			blots = append(blots, Blot{Kind: Crowded, Vertices: [2]int{v, u}})
		}
	}
	return blots
}

func (s *sheet) stray(ctx context.Context, sizes []Size) (blots []Blot) {
	boxes := make([]r2.Vec, len(sizes))
	for v, size := range sizes {
		if size.Width > 0 && size.Height > 0 {
			boxes[v] = r2.Vec{X: min(size.Width, widest), Y: min(size.Height, widest)}
		}
	}
	for v, place := range labels.OfVertices(ctx, s.marks, s.lines, boxes) {
		if place.Rival != labels.NoVertex {
			blots = append(blots, Blot{Kind: Stray, Vertices: [2]int{v, place.Rival}})
		}
	}
	return blots
}

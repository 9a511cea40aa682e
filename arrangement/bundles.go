package arrangement

import (
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// Bundles returns the sets of k+1 pairwise crossing edges, each sorted, in the
// order of their first edges. The drawing must be simple and k-planar, so that
// they are components of the crossing graph (Property 1).
func (r *Report) Bundles(k int) [][]int {
	var bundles [][]int
	graph := r.graph()
	for e := range int32(len(r.load)) {
		others := graph.At(e)
		if k < 1 || len(others) != k || others[0] < e {
			continue
		}
		complete := true
		for i, f := range others {
			theirs := graph.At(f)
			complete = complete && len(theirs) == k && theirs[0] == e &&
				slices.Equal(theirs[1:i+1], others[:i]) && slices.Equal(theirs[i+1:], others[i+1:])
		}
		if complete {
			bundles = append(bundles, append([]int{int(e)}, widen(others)...))
		}
	}
	return bundles
}

// Tangled reports, for each of the bundles that [Report.Bundles] gave, whether
// no face of its own arrangement holds all its ends.
func (r *Report) Tangled(ctx context.Context, bundles [][]int) ([]bool, error) {
	// Straight edges that cross pairwise are never tangled: each could be
	// prolonged for ever without another crossing.
	d := r.segs.drawing
	bent := &geom.Drawing{Vertices: d.Vertices}
	first := make([]int, len(bundles))
	for i, bundle := range bundles {
		if len(bundle) == 0 || slices.ContainsFunc(bundle, func(e int) bool { return r.CrossingsOn(e) == 0 }) {
			return nil, fmt.Errorf("the edges %v are no bundle", bundle)
		}
		first[i] = none
		if slices.ContainsFunc(bundle, func(e int) bool { return len(d.Edges[e].Bends) > 0 }) {
			first[i] = len(bent.Edges)
			for _, e := range bundle {
				bent.Edges = append(bent.Edges, d.Edges[e])
			}
		}
	}
	tangled := make([]bool, len(bundles))
	if len(bent.Edges) == 0 {
		return tangled, nil
	}
	plane, err := Build(ctx, bent)
	if err != nil {
		return nil, err
	}
	for i, bundle := range bundles {
		if first[i] != none {
			tangled[i] = len(plane.Outline(plane.Walk(first[i])[0])) < 2*len(bundle)
		}
	}
	return tangled, nil
}

// Outline walks round a face of the arrangement of those edges alone that are
// joined by crossings to that of start, which must leave a vertex. It returns
// the walk, with the face on its left, cut at each vertex that it comes to.
func (p *DCEL) Outline(start HalfEdge) [][]HalfEdge {
	if _, isVertex := p.Vertex(p.Origin(start)); !isVertex {
		return nil
	}
	var walk []HalfEdge
	var cuts []int
	for h := start; len(cuts) == 0 || h != start; {
		walk = append(walk, h)
		if _, isVertex := p.Vertex(p.Origin(h.Twin())); isVertex {
			cuts = append(cuts, len(walk))
			h = h.Twin()
		} else {
			h = p.Next(h)
		}
	}
	parts := make([][]HalfEdge, len(cuts))
	from := 0
	for i, to := range cuts {
		parts[i] = walk[from:to:to]
		from = to
	}
	return parts
}

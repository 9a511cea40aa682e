package arrangement

import (
	"cmp"
	"context"
	"maps"
	"slices"
)

// AsMultigraph returns the report for a drawing that may have parallel edges. Two of them are then
// a violation only if they meet, or if a side of the closed curve that they form holds no vertex.
func (r *Report) AsMultigraph(ctx context.Context) (*Report, error) {
	if r.counts[ParallelEdges] == 0 || r.multigraph {
		return r, nil
	}
	d := r.segs.drawing
	plane, err := Build(ctx, d)
	if err != nil {
		return nil, err
	}
	out := new(*r)
	out.counts = maps.Clone(r.counts)
	out.multigraph = true
	delete(out.counts, ParallelEdges)
	out.listed = slices.DeleteFunc(r.Violations(), func(v Violation) bool { return v.Kind == ParallelEdges })
	for v, edges := range r.around() {
		groups := map[int][]int{}
		for _, e := range edges {
			if w := d.Edges[e].Source + d.Edges[e].Target - v; w > v {
				groups[w] = append(groups[w], e)
			}
		}
		for _, w := range slices.Sorted(maps.Keys(groups)) {
			for _, pair := range plane.emptyLenses(v, groups[w]) {
				out.add(ParallelEdges, func() Violation {
					return Violation{Edges: pair[:], Vertices: []int{v, w}, At: d.Vertices[v].At}
				})
			}
		}
	}
	slices.SortStableFunc(out.listed, func(a, b Violation) int { return cmp.Compare(a.Kind, b.Kind) })
	return out, ctx.Err()
}

// HasParallels reports whether two edges have the same ends, be that a violation or not.
func (r *Report) HasParallels() bool { return r.multigraph || r.counts[ParallelEdges] > 0 }

// emptyLenses returns the pairs of neighbours, among parallel edges in order around v, that have no
// vertex between them. A side of any other pair is a union of such lenses.
func (p *DCEL) emptyLenses(v int, edges []int) (pairs [][2]int) {
	for i, e := range edges {
		f := edges[(i+1)%len(edges)]
		pair := [2]int{min(e, f), max(e, f)}
		isRepeat := len(pairs) > 0 && pairs[0] == pair
		if e != f && !isRepeat && !p.holdsVertex(v, e, f) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// holdsVertex reports whether e and f form a simple closed curve, with a vertex on the side that
// lies to the left of e on its way from v. It floods the faces there.
func (p *DCEL) holdsVertex(v, e, f int) bool {
	edge := p.segs.drawing.Edges[e]
	walk := p.Walk(e)
	rim := map[HalfEdge]bool{}
	onRim := map[Node]bool{}
	for _, h := range slices.Concat(walk, p.Walk(f)) {
		rim[h], rim[h.Twin()] = true, true
		onRim[p.Origin(h)], onRim[p.Origin(h.Twin())] = true, true
	}
	if steps := len(walk) + len(p.Walk(f)); len(walk) == 0 || len(onRim) != steps || len(rim) != 2*steps {
		return false
	}
	start := walk[0]
	if edge.Source != v {
		start = start.Twin()
	}
	seen := map[Face]bool{p.Face(start): true}
	for faces := []Face{p.Face(start)}; len(faces) > 0; faces = faces[1:] {
		if len(p.Isolated(faces[0])) > 0 {
			return true
		}
		for h := range p.Rim(faces[0]) {
			if _, isVertex := p.Vertex(p.Origin(h)); isVertex && !onRim[p.Origin(h)] {
				return true
			}
			if next := p.Face(h.Twin()); !rim[h] && !seen[next] {
				seen[next] = true
				faces = append(faces, next)
			}
		}
	}
	return false
}

package recognise

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// The reach of a label, in sizes of its font.
const (
	vertexLabelReach = 1.4
	edgeLabelReach   = 1.0
)

// placeLabels gives each vertex and edge the nearest of the words that are nearest to it.
func (f *figure) placeLabels() {
	type claim struct {
		word     *word
		label    **word
		distance float64
	}
	if len(f.words) == 0 {
		return
	}
	vertices := newIndex(f.work, f.vertices, func(v *vertex) spatial.Box { return v.box })
	var claims []claim
	for _, w := range filter(f.words, func(w *word) bool { return !f.labels[w] }) {
		centre := vec.Centre(w.Box)
		best := claim{w, nil, vertexLabelReach * w.Size}
		for _, v := range vertices.search(w.Box.Pad(best.distance).Meets) {
			d := vec.DistToBox(v.centre, w.Box) - v.narrow
			if v.holds(centre) {
				d = vec.Dist(centre, v.centre) - 2*v.radius
			}
			if d < best.distance {
				best.label = &v.label
				best.distance = d
			}
		}
		claims = append(claims, best)
		best.label = nil
		best.distance = edgeLabelReach * w.Size
		for _, e := range f.drawn.search(w.Box.Pad(best.distance).Meets) {
			d := vec.DistToBox(vec.NearestOn(centre, e.points), w.Box)
			if d < best.distance && w.Box.Size() < vec.Length(e.points) {
				best.label = &e.label
				best.distance = d
			}
		}
		// A vertex comes first, even if an edge of its own runs closer by.
		claims = append(claims, claim{w, best.label, best.distance + vertexLabelReach*w.Size})
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.distance, b.distance) })
	for _, c := range claims {
		if c.label != nil && *c.label == nil && !f.labels[c.word] {
			*c.label, f.labels[c.word] = c.word, true
		}
	}
}

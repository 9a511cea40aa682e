package retouch

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// findClashes tells of each vertex that moves onto, off or across ink that stays. Such ink may be an axis or the rim of
// a region, which then says something else about the vertex.
func (r *retoucher) findClashes(staying []otherInk) {
	// So many lines are a backdrop, as squared paper is, and say nothing about a vertex.
	const mostGuides = 12
	isGuide := func(other otherInk) bool { return other.Text == nil && !r.anchors.isMark(other) }
	guides := 0
	for _, other := range staying {
		if isGuide(other) {
			guides++
		}
	}
	if guides > mostGuides {
		staying = slices.DeleteFunc(staying, isGuide)
	}
	byBox := spatial.NewTree(len(staying), func(i int) spatial.Box { return staying[i].box })
	byClash := map[string][]int{}
	for _, v := range r.plan.Moved {
		box := r.markBox(v)
		byBox.Search(box.Union(vec.Shift(box, r.shiftOf(v))).Meets, func(i int) bool {
			how := r.clash(v, staying[i], isGuide(staying[i]))
			byClash[how] = append(byClash[how], v)
			return how == ""
		})
	}
	for _, how := range []string{"off", "across", "onto"} {
		for _, v := range byClash[how] {
			r.text.Clash(r.plan, r.plan.Vertex[v], "has moved "+how+" other ink, which stays where it was")
		}
	}
}

// clash says whether a vertex moves "onto", "off" or "across" some ink, or returns "".
func (r *retoucher) clash(v int, other otherInk, isGuide bool) string {
	centre, shift := vec.Of(r.plan.Old.Vertices[v].At), r.shiftOf(v)
	touches := func(by r2.Vec) bool {
		return other.Text == nil && r.Vertices[v].Gap(r2.Sub(vec.NearestOn(r2.Add(centre, by), other.line), by)) < 0
	}
	switch was, is := touches(r2.Vec{}), touches(shift); {
	case is && !was || other.Text != nil && r.comesToCover(v, other.box, other.box):
		return "onto"
	case isGuide && was && !is:
		return "off"
	case isGuide && !was && len(crossings([]r2.Vec{centre, r2.Add(centre, shift)}, other.line))%2 == 1:
		return "across"
	}
	return ""
}

// findOffPage tells of each vertex that leaves the page, or whose label does.
func (r *retoucher) findOffPage(page spatial.Box) {
	for _, v := range r.plan.Moved {
		box := r.markBox(v)
		if label := r.Vertices[v].Label; label.Pieces != nil {
			box = box.Union(label.Box)
		}
		if vec.Holds(page, box) && !vec.Holds(page, vec.Shift(box, r.shiftOf(v))) {
			r.text.Clash(r.plan, r.plan.Vertex[v], "has moved off the page")
		}
	}
}

// findCoveredLabels tells of each vertex whose mark now lies on the label of something else.
func (r *retoucher) findCoveredLabels() {
	if len(r.plan.Moved) == 0 {
		return
	}
	byMark := spatial.NewTree(len(r.Vertices), func(v int) spatial.Box { return vec.Shift(r.markBox(v), r.shiftOf(v)) })
	for v, vertex := range r.Vertices {
		r.findCovering(vertex.Label, []int{v}, byMark)
	}
	for e, edge := range r.plan.Old.Edges {
		r.findCovering(r.Edges[e].Label, []int{edge.Source, edge.Target}, byMark)
	}
}

// findCovering does that for one label, which goes with some vertices. The tree has the new boxes of the marks.
func (r *retoucher) findCovering(label paint.Label, owners []int, byMark *spatial.Tree) {
	if len(label.Pieces) == 0 {
		return
	}
	f := cmp.Or(r.fates[label.Pieces[0]], &fate{})
	now := label.Box
	if f.move != nil {
		now = vec.Shift(now, f.move.Shift)
	}
	byMark.Search(now.Meets, func(v int) bool {
		isOwn := slices.Equal(owners, []int{v})
		if !f.removed && !isOwn && r.plan.Vertex[v] != keep.None && r.comesToCover(v, label.Box, now) {
			r.text.Clash(r.plan, r.plan.Vertex[v], "now lies on a label")
			for _, owner := range owners {
				r.text.Blame(r.plan.Vertex[owner])
			}
		}
		return true
	})
}

// comesToCover reports whether the mark of a vertex reaches further into a text than it did. The box of a text has
// margins, so a slight overlap does not count.
func (r *retoucher) comesToCover(v int, was, now spatial.Box) bool {
	const slight = 0.1 // of the mark's size
	gap := func(box spatial.Box) float64 {
		return r.Vertices[v].Gap(clamped(vec.Of(r.plan.Old.Vertices[v].At), box))
	}
	return gap(vec.Shift(now, r2.Scale(-1, r.shiftOf(v)))) < min(gap(was), 0)-slight*r.markBox(v).Size()
}

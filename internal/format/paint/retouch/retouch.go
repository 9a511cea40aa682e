// Package retouch puts the changes of a plan into a picture. It works out what becomes of
// each subpath, and leaves it to the format to spell that.
package retouch

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Format spells changes to the elements of a document.
type Format interface {
	// Redraw gives the element of an item other outlines, which are in the item's frame.
	Redraw(t *keep.Text, item *paint.Item, outlines []paint.Outline, paint Paint)
	// Move puts a map, in the frame round it, before the transform of an item's element.
	Move(t *keep.Text, item *paint.Item, by vec.Affine)
	// Plain returns the markup of a path that can stand beside the element of an item. The
	// outlines are in the frame round that element.
	Plain(t *keep.Text, beside *paint.Item, style paint.Style, outlines []paint.Outline) string
	// Remove deletes the elements of some items, which are in order.
	Remove(t *keep.Text, items []*paint.Item)
	// Show makes the page hold a box, if it can grow. It returns what the page then holds.
	Show(t *keep.Text, box spatial.Box) spatial.Box
}

// Paint says what Redraw leaves of an element's paint.
type Paint int

// With FillOnly and no outlines, those stay as they are.
const (
	AsItWas Paint = iota
	StrokeOnly
	FillOnly
)

// fate is what becomes of a subpath.
type fate struct {
	// move is nil if the subpath stays in its place.
	move    *vec.Affine
	removed bool
	splices []splice
	// outline, if set, is the whole subpath as it follows the graph, on the page.
	outline bezier.Path
	// pen is set if the subpath is no longer filled, but stroked.
	pen *paint.Style
}

// splice replaces a stretch by a path on the page, or by nothing.
type splice struct {
	paint.Stretch
	path bezier.Path
	// places is how many decimal places its points need, on the page.
	places int
	// isDropped says that the edge is gone, and not just drawn in the place of another of its stretches.
	isDropped bool
}

type retoucher struct {
	Format
	*paint.Ink
	plan  *keep.Plan
	text  *keep.Text
	fates map[paint.Piece]*fate
	// anchors is nil unless there is ink that may have to follow the graph.
	anchors *anchors
}

// Apply edits a text.
func Apply(format Format, ink *paint.Ink, plan *keep.Plan, text *keep.Text) {
	r := &retoucher{Format: format, Ink: ink, plan: plan, text: text, fates: map[paint.Piece]*fate{}}
	for _, v := range plan.Dropped {
		r.remove(slices.Concat(ink.Vertices[v].Pieces, ink.Vertices[v].Label.Pieces))
	}
	for _, v := range plan.Moved {
		r.move(slices.Concat(ink.Vertices[v].Pieces, ink.Vertices[v].Label.Pieces), vec.Shifting(vec.Of(plan.Shift(v))))
	}
	for _, e := range plan.DroppedEdges {
		r.remove(ink.Edges[e].Label.Pieces)
		for _, s := range ink.Edges[e].Strokes {
			r.remove(slices.Concat(s.Tips[0].Heads, s.Tips[1].Heads))
			r.replace(s, nil, 0)
		}
	}
	for _, c := range plan.Courses {
		if c.Old != keep.None {
			r.redraw(c)
		}
	}
	r.follow()
	r.findCoveredLabels()
	r.unclip()
	r.rewriteAll()
	r.add()
	r.findOffPage(r.Show(text, plan.Extent().Union(r.movedLabels())))
}

func (r *retoucher) fateOf(p paint.Piece) *fate {
	if r.fates[p] == nil {
		r.fates[p] = &fate{}
	}
	return r.fates[p]
}

func (r *retoucher) remove(pieces []paint.Piece) {
	for _, p := range pieces {
		r.fateOf(p).removed = true
	}
}

func (r *retoucher) move(pieces []paint.Piece, by vec.Affine) {
	for _, p := range pieces {
		r.fateOf(p).move = &by
	}
}

// replace puts a path in the place of a stroke's first stretch, and removes its other stretches.
func (r *retoucher) replace(s paint.Stroke, path bezier.Path, places int) {
	isDropped := path == nil
	for _, stretch := range s.Stretches {
		if stretch.Backward && path != nil {
			path = path.Reversed()
		}
		f := r.fateOf(stretch.Piece)
		f.splices = append(f.splices, splice{stretch, path, places, isDropped})
		f.pen = s.Pen
		path = nil
	}
}

// redraw gives an edge its new course, which ends as the old one did, and takes its heads and its label along.
func (r *retoucher) redraw(c *keep.Course) {
	edge := r.plan.Old.Edges[c.Old]
	ink := r.Edges[c.Old]
	for _, s := range ink.Strokes {
		var outside [2]func(r2.Vec) bool
		for side, v := range [2]int{edge.Source, edge.Target} {
			tip := s.Tips[side]
			gap := r.Vertices[v].Gap
			shift := vec.Of(r.plan.Shift(v))
			// An end in the inner half of a mark is meant for its centre.
			if depth := gap(tip.At); !tip.Passes && -depth < vec.Dist(tip.At, vec.Of(r.plan.Old.Vertices[v].At)) {
				outside[side] = func(p r2.Vec) bool { return gap(r2.Sub(p, shift)) >= depth }
			}
		}
		path := c.Rounded(c.Between(outside[0], outside[1]))
		for side, now := range paint.TipsOf(path) {
			r.move(s.Tips[side].Heads, vec.Rigid(s.Tips[side].At, s.Tips[side].Way, now.At, now.Way))
		}
		r.replace(s, path, c.Places)
	}
	if label := ink.Label; label.Pieces != nil {
		if shift := r.plan.Carry(c, label.Box); shift != (r2.Vec{}) {
			r.move(label.Pieces, vec.Shifting(shift))
		}
	}
}

// rewriteAll changes each element of which something has a fate.
func (r *retoucher) rewriteAll() {
	var order []*xmltree.Element
	byElement := map[*xmltree.Element][]*paint.Item{}
	for _, item := range r.Items {
		known := byElement[item.Element]
		if known == nil {
			order = append(order, item.Element)
		}
		// The markers of a path follow it by themselves.
		if known == nil || known[0].Reused || !item.Reused {
			byElement[item.Element] = append(known, item)
		}
	}
	var gone []*paint.Item
	for _, e := range order {
		if r.rewrite(byElement[e]) {
			gone = append(gone, byElement[e][0])
		}
	}
	r.Remove(r.text, gone)
}

// movedLabels returns the box of the labels of the moved vertices, in their new places.
func (r *retoucher) movedLabels() spatial.Box {
	box := vec.NoBox()
	for _, v := range r.plan.Moved {
		if label := r.Vertices[v].Label; label.Pieces != nil {
			box = box.Union(vec.Shift(label.Box, r.shiftOf(v)))
		}
	}
	return box
}

package retouch

import (
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// add draws the new edges in the pen of an old one, and the new vertices as copies of an old one.
func (r *retoucher) add() {
	model := slices.IndexFunc(r.Vertices, func(v paint.VertexInk) bool { return len(v.Pieces) > 0 })
	isNew := func(c *keep.Course) bool { return c.Old == keep.None }
	if model < 0 {
		if len(r.plan.Added) > 0 || slices.ContainsFunc(r.plan.Courses, isNew) {
			r.text.Fail(0, "no vertex of the picture has a mark, after which new ones could be drawn")
		}
		return
	}
	mark := r.Vertices[model].Pieces
	beside := mark[0].Item
	style := paint.Style{Stroke: color.NRGBA{A: 255}, Width: mark[0].Box().Size() / 8}
	if len(r.Edges) > 0 {
		beside = r.Edges[0].Strokes[0].Stretches[0].Item
		style.Width = r.plan.Old.Edges[0].Attrs.Get().Width
		if beside.Stroke.A > 0 {
			style.Stroke = beside.Stroke
			style.Width = beside.Width
		}
	}
	for _, c := range r.plan.Courses {
		if isNew(c) {
			outlines := []paint.Outline{{Path: into(beside.Outer, c.Path, c.Places)}}
			r.text.Insert(beside.Element.At, r.Plain(r.text, beside, style, outlines)+"\n")
		}
	}
	for _, v := range r.plan.Added {
		r.copyMark(mark, vec.Shifting(r2.Sub(vec.Of(r.plan.New.Vertices[v].At), vec.Of(r.plan.Old.Vertices[model].At))))
	}
}

func (r *retoucher) copyMark(mark []paint.Piece, by vec.Affine) {
	for i, p := range mark {
		var markup string
		e := p.Element
		switch {
		case slices.ContainsFunc(mark[:i], func(q paint.Piece) bool { return q.Element == e }):
			continue
		case len(p.Outlines) > 1 && p.Part != paint.Whole && !p.Reused:
			markup = r.Plain(r.text, p.Item, p.Style, fate{move: &by}.apply(p.Item, p.Part, p.Outer))
		default:
			markup = r.text.Copy(e.At, e.End, func(t *keep.Text) {
				t.DropAttrs(e, "id", "custom", "data-id", "data-label")
				r.Move(t, p.Item, p.Outer.Inverse().Times(by).Times(p.Outer.Affine))
			})
		}
		r.text.Insert(e.End, "\n"+markup)
	}
}

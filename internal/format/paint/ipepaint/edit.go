package ipepaint

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/retouch"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/markup"
)

func operators(outlines []paint.Outline) string {
	text := "\n"
	for _, o := range outlines {
		text += o.Open().Ipe()
		if o.Closed {
			text += "h\n"
		}
	}
	return text
}

// Redraw implements retouch.Format.
func (f *File) Redraw(t *keep.Text, item *paint.Item, outlines []paint.Outline, keeps retouch.Paint) {
	switch keeps {
	case retouch.FillOnly:
		t.DropAttrs(item.Element, "stroke", "dash", "arrow", "rarrow")
	case retouch.StrokeOnly:
		t.DropAttrs(item.Element, "fill", "tiling", "gradient")
	}
	if outlines != nil {
		t.SetContent(item.Element, operators(outlines))
	}
}

// Move implements retouch.Format.
func (f *File) Move(t *keep.Text, item *paint.Item, by vec.Affine) {
	e := item.Element
	p := painter{File: f, Page: &paint.Page{Source: t.Source}}
	if _, hasMatrix := e.Lookup("matrix"); e.Attr("pos") != "" && !hasMatrix && by.IsShift() {
		t.SetAttr(e, "pos", vec.Text(by.Apply(vec.Of(p.position(e)))))
	} else {
		t.SetAttr(e, "matrix", by.Times(p.matrix(e).Affine()).String())
	}
}

// Plain implements retouch.Format.
func (f *File) Plain(_ *keep.Text, beside *paint.Item, style paint.Style, outlines []paint.Outline) string {
	spell := func(c color.NRGBA) string {
		if c.A == 0 {
			return ""
		}
		return fmt.Sprintf("%.3g %.3g %.3g", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
	}
	layer := ""
	dash := ""
	arrow := func(hasHead bool) string {
		if hasHead {
			return "normal/normal"
		}
		return ""
	}
	if beside.Element.Parent.Name == "page" {
		layer = beside.Layer
	}
	if pen := style.Pen(); pen.Dashes != nil {
		dash = fmt.Sprint(pen.Dashes, " 0")
	}
	return "<path" + markup.Optional("layer", layer, "stroke", spell(style.Stroke), "fill", spell(style.Fill),
		"pen", fmt.Sprint(style.Pen().Width), "dash", dash,
		"arrow", arrow(style.Arrows[1]), "rarrow", arrow(style.Arrows[0]),
	) + ">" + operators(outlines) + "</path>"
}

// Remove implements retouch.Format. An object that names a layer does so for those after it too.
func (f *File) Remove(t *keep.Text, items []*paint.Item) {
	gone := map[*xmltree.Element]bool{}
	parents := []*xmltree.Element{}
	for _, item := range items {
		t.Delete(item.Element.At, item.Element.End)
		gone[item.Element] = true
		parents = append(parents, item.Element.Parent)
	}
	for _, page := range f.root.All("page") {
		owed := ""
		for i := 0; i < len(page.Children) && (i > 0 || slices.Contains(parents, page)); i++ {
			e := page.Children[i]
			if gone[e] {
				owed = cmp.Or(e.Attr("layer"), owed)
				continue
			}
			if owed != "" && e.Attr("layer") == "" {
				t.SetAttr(e, "layer", owed)
			}
			owed = ""
		}
	}
}

// Show implements retouch.Format. Ipe crops a figure to what it holds, but never beyond its paper, which is A4 unless
// the style says otherwise.
func (f *File) Show(t *keep.Text, _ spatial.Box) spatial.Box {
	size, origin := "595 842", "0 0"
	if layout := f.sheet[name{kind: "layout"}]; layout != nil {
		size, origin = layout.Attr("paper"), layout.Attr("origin")
	}
	pairs := vec.Line(t.Fork().Pairs(0, size+" "+origin))
	if len(pairs) != 2 {
		return vec.NoBox()
	}
	return vec.Shift(vec.Box(r2.Vec{}, pairs[0]), r2.Scale(-1, pairs[1]))
}

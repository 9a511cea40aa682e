package svgpaint

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/retouch"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
	"github.com/kqdraw/kqdraw/internal/notation/markup"
)

func pathData(outlines []paint.Outline) (text string) {
	for _, o := range outlines {
		text += o.Open().SVG()
		if o.Closed {
			text += "Z"
		}
	}
	return text
}

// restyle adds declarations to the style of an element, which go before those of any sheet.
func restyle(t *keep.Text, e *xmltree.Element, declarations []string) {
	if own := strings.TrimRight(e.Attr("style"), "; \t\r\n"); len(declarations) > 0 {
		t.SetAttr(e, "style", strings.TrimPrefix(own+";"+strings.Join(declarations, ";"), ";"))
	}
}

// Redraw implements retouch.Format.
func (f *File) Redraw(t *keep.Text, item *paint.Item, outlines []paint.Outline, paint retouch.Paint) {
	e := item.Element
	var style []string
	if outlines != nil && e.Name != "path" {
		t.Rename(e, "path")
		t.DropAttrs(e, strings.Fields("x1 y1 x2 y2 points x y width height cx cy r rx ry")...)
		// Rules may have picked it by its name.
		for _, r := range f.last.matching(e) {
			own := f.last.cascade(e, nil)
			for _, d := range r.declarations {
				if declaration := d.name + ":" + cmp.Or(own[d.name], d.value); !slices.Contains(style, declaration) {
					style = append(style, declaration)
				}
			}
		}
	}
	if paint == retouch.StrokeOnly || e.Name == "line" {
		style = append(style, "fill:none")
	}
	if paint == retouch.FillOnly {
		style = append(style, "stroke:none", "marker:none")
	}
	if outlines != nil {
		t.SetAttr(e, "d", pathData(outlines))
	}
	restyle(t, e, style)
}

// Move implements retouch.Format.
func (f *File) Move(t *keep.Text, item *paint.Item, by vec.Affine) {
	e := item.Element
	own := f.last.cascade(e, nil)
	call := "matrix(" + by.String() + ")"
	if by.IsShift() {
		call = "translate(" + vec.Text(by.Shift) + ")"
	}
	x, errX := geom.ParseNum(cmp.Or(e.Attr("cx"), e.Attr("x")))
	y, errY := geom.ParseNum(cmp.Or(e.Attr("cy"), e.Attr("y")))
	isPlain := !slices.ContainsFunc(slices.Collect(maps.Keys(own)), func(name string) bool {
		return strings.HasPrefix(name, "transform-") || slices.Contains([]string{"translate", "rotate", "scale"}, name)
	})
	switch {
	case !isPlain || own["transform"] != strings.TrimSpace(e.Attr("transform")):
		g := t.Prefix(e) + "g"
		t.Replace(e.At, e.At+1, "<"+g+markup.Attrs("transform", call)+"><")
		t.Replace(e.End-1, e.End, "></"+g+">")
	case by.IsShift() && own["transform"] == "" && errX == nil && errY == nil && len(e.All("tspan")) == 0:
		to := strings.Fields(vec.Text(by.Apply(vec.Of(geom.Point{X: x, Y: y}))))
		centre := strings.Repeat("c", min(len(e.Attr("cx")), 1))
		t.SetAttr(e, centre+"x", to[0])
		t.SetAttr(e, centre+"y", to[1])
	default:
		t.SetAttr(e, "transform", strings.TrimSpace(call+" "+own["transform"]))
	}
}

// Plain implements retouch.Format.
func (f *File) Plain(t *keep.Text, beside *paint.Item, style paint.Style, outlines []paint.Outline) string {
	spell := func(name string, c color.NRGBA) string {
		if c.A == 0 {
			return name + ":none"
		}
		return fmt.Sprintf("%s:%s;%[1]s-opacity:%.3[3]g", name, colors.Hex(color.RGBA(c)), float64(c.A)/255)
	}
	scale := beside.Outer.Scale()
	dashes := ""
	for _, dash := range style.Dashes {
		dashes += fmt.Sprintf(" %.4g", dash/scale)
	}
	css := fmt.Sprintf("%s;%s;stroke-width:%.4g;stroke-dasharray:%s",
		spell("fill", style.Fill), spell("stroke", style.Stroke), style.Width/scale,
		cmp.Or(strings.TrimSpace(dashes), "none"))
	return "<" + t.Prefix(beside.Element) + "path" + markup.Attrs("d", pathData(outlines), "style", css) + "/>"
}

// Remove implements retouch.Format.
func (f *File) Remove(t *keep.Text, items []*paint.Item) {
	for _, item := range items {
		t.Delete(item.Element.At, item.Element.End)
	}
}

// Show implements retouch.Format. It grows the viewBox, at the same scale.
func (f *File) Show(t *keep.Text, box spatial.Box) spatial.Box {
	f.grow(t, box)
	return spatial.Around(math.Inf(-1), math.Inf(-1), math.Inf(1), math.Inf(1))
}

func (f *File) grow(t *keep.Text, box spatial.Box) {
	e := f.Root
	size := r2.Vec{X: measure(e.Attr("width"), 0, 16, 0), Y: measure(e.Attr("height"), 0, 16, 0)}
	corners := append(vec.Line(t.Pairs(e.At, strings.ReplaceAll(e.Attr("viewBox"), "px", ""))), r2.Vec{}, size)
	view := vec.Box(corners[0], r2.Add(corners[0], corners[1]))
	box = spatial.Box{X0: box.X0, X1: box.X1, Y0: -box.Y1, Y1: -box.Y0}
	if !(corners[1].X > 0 && corners[1].Y > 0) || box.X0 > box.X1 || vec.Holds(view, box) {
		return
	}
	all := view.Union(box.Pad(view.Size() / 100))
	places := 4 - int(math.Log10(view.Size()))
	grown := vec.Rounded(r2.Vec{X: all.X1 - all.X0, Y: all.Y1 - all.Y0}, places)
	t.SetAttr(e, "viewBox", vec.Text(vec.Rounded(r2.Vec{X: all.X0, Y: all.Y0}, places))+" "+vec.Text(grown))
	for i, name := range []string{"width", "height"} {
		number, unit := svgpath.CutNumber(e.Attr(name))
		if length := measure(number, 0, 0, 0); length > 0 && unit != "%" {
			length *= [2]float64{grown.X / corners[1].X, grown.Y / corners[1].Y}[i]
			t.SetAttr(e, name, geom.Float(vec.Significant(length, 6)).String()+unit)
		}
	}
	t.Warn("the page has grown, to hold what is new")
}

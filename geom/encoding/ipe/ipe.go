// Package ipe reads the XML files of the drawing editor Ipe 7. Package render writes them.
//
// Marks and small circles are vertices. Paths are edges, cut at the vertices that
// they run through. Text near a vertex is its label.
package ipe

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/figure"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/colors"
	"github.com/kqdraw/kqdraw/internal/ipetag"
	"github.com/kqdraw/kqdraw/internal/tex"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// labelReach is how far, in points, a text's anchor may be from its mark.
const labelReach = 18

type reader struct {
	*figure.Figure
	// styles has the values of symbolic names, by element and name.
	styles map[[2]string]string
	// typed has the text of each label that this module wrote, by its vertex.
	typed map[string]string
}

// Decode reads one view of one page.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := source.Read(in, opts)
	if err != nil {
		return nil, err
	}
	root := xmltree.Parse(src, "ipe")
	r := reader{figure.New(src), map[[2]string]string{}, map[string]string{}}
	r.Ours = root.Attr("creator") == "kqdraw"
	for _, sheet := range root.All("ipestyle") {
		for _, e := range sheet.Children {
			r.styles[[2]string{e.Name, e.Attr("name")}] = e.Attr("value")
		}
	}
	pages := root.All("page")
	if page := r.choose(pages, cmp.Or(src.Page, 1), "page"); page != nil {
		if len(pages) > 1 && src.Page == 0 {
			r.Note(page.At, "file with several pages, of which the first was read", "it has %d", len(pages))
		}
		r.page(page)
	}
	for i := range r.Marks {
		// A label that was edited in Ipe replaces the one that the mark remembers.
		if m := &r.Marks[i]; m.Named && r.typed[m.ID] != "" && r.typed[m.ID] != strings.TrimSpace(tex.Parse(m.Label).Source) {
			m.Label = tex.Unescape(r.typed[m.ID])
		}
	}
	return r.Finish()
}

func (r reader) choose(list []*xmltree.Element, n int, what string) *xmltree.Element {
	if n < 1 || n > len(list) {
		r.Fail(0, "there is no %s %d: the file has %d", what, n, len(list))
		return nil
	}
	return list[n-1]
}

func (r reader) page(page *xmltree.Element) {
	var layers []string
	for _, layer := range page.All("layer") {
		layers = append(layers, layer.Attr("name"))
	}
	shown, shifts := r.Layers, map[string]sketch.Matrix{}
	if views := page.All("view"); len(views) > 0 || r.View > 1 {
		view := r.choose(views, cmp.Or(r.View, len(views)), "view")
		if shown == nil {
			shown = append([]string{}, strings.Fields(view.Attr("layers"))...)
		}
		for _, t := range view.All("transform") {
			shifts[t.Attr("layer")] = r.matrix(t)
		}
	}
	for _, name := range r.Layers {
		if !slices.Contains(layers, name) {
			r.Fail(page.At, "there is no layer %s, only %s", source.Quote(name), strings.Join(layers, ", "))
		}
	}
	layer := append(layers, "alpha")[0]
	for _, e := range page.Children {
		if e.Name == "layer" || e.Name == "view" || e.Name == "notes" {
			continue
		}
		// An object without a layer is in that of the one before.
		if layer = cmp.Or(e.Attr("layer"), layer); shown == nil || slices.Contains(shown, layer) {
			r.object(e, cmp.Or(shifts[layer], sketch.Identity()))
		} else if r.Layers == nil && r.View == 0 && !r.Ours {
			r.Note(e.At, "object in a layer that the view hides, left out", "<%s> in %s", e.Name, layer)
		}
	}
}

func (r reader) matrix(e *xmltree.Element) sketch.Matrix {
	if text, ok := e.Lookup("matrix"); ok {
		if m := r.Numbers(e.At, text); len(m) == 6 {
			return sketch.Matrix(m)
		}
		r.Fail(e.At, "a matrix needs six numbers")
	}
	return sketch.Identity()
}

func (r reader) object(e *xmltree.Element, outer sketch.Matrix) {
	kind, fields := ipetag.Parse(e.Attr("custom"))
	m := r.Within(e.At, outer.Times(r.matrix(e)))
	switch name := e.Attr("name"); {
	case r.Err() != nil, kind == ipetag.Mark, kind == ipetag.Label && fields[0] == ipetag.Edge:
	case e.Name == "group":
		for _, child := range e.Children {
			r.object(child, m)
		}
	case e.Name == "path":
		r.path(e, m, kind, fields)
	case e.Name == "text" && kind == ipetag.Label:
		r.typed[fields[1]] = strings.TrimSpace(e.Text())
	case e.Name == "text":
		label := tex.Unescape(strings.TrimSpace(e.Text()))
		if e.Attr("style") == "math" {
			label = "$" + strings.TrimSpace(e.Text()) + "$"
		}
		r.Texts = append(r.Texts, figure.Text{At: e.At, Anchor: vec.Of(m.Apply(r.position(e))).Add(middle(e)), Reach: labelReach, Label: label})
	case e.Name == "mark", e.Name == "use" && strings.HasPrefix(name, "mark/"):
		size, err := strconv.ParseFloat(r.value("symbolsize", e.Attr("size")), 64)
		if err != nil || !(size > 0 && size < math.MaxFloat32) {
			size = 3
		}
		mark := figure.Mark{At: e.At, Centre: m.Apply(r.position(e)), Radius: 0.6 * size, Attrs: geom.Attrs{Color: r.color(e, "fill", "stroke")}}
		if kind == ipetag.Vertex {
			mark.Named, mark.ID, mark.Label, mark.Color = true, fields[0], fields[1], fields[2]
		}
		r.Marks = append(r.Marks, mark)
	default:
		r.Decoration(e.At, strings.TrimSpace("<"+e.Name+"> "+name))
	}
}

// middle returns the way from a text's anchor to its middle, if Ipe has measured it.
func middle(e *xmltree.Element) vec.V {
	width, _ := strconv.ParseFloat(e.Attr("width"), 64)
	height, _ := strconv.ParseFloat(e.Attr("height"), 64)
	across := map[string]float64{"": 0.5, "left": 0.5, "right": -0.5}[e.Attr("halign")]
	up := map[string]float64{"": 0.5, "bottom": 0.5, "baseline": 0.5, "top": -0.5}[e.Attr("valign")]
	return vec.V{X: across * min(width, labelReach), Y: up * min(height, labelReach)}
}

func (r reader) position(e *xmltree.Element) geom.Point {
	points := r.Pairs(e.At, cmp.Or(e.Attr("pos"), "0 0"))
	if len(points) != 1 {
		r.Fail(e.At, "pos needs x and y")
		return geom.Point{}
	}
	return points[0]
}

func (r reader) value(kind, name string) string { return cmp.Or(r.styles[[2]string{kind, name}], name) }

// color returns the first of some attributes that is set, unless that is black.
func (r reader) color(e *xmltree.Element, attributes ...string) string {
	for _, attribute := range attributes {
		name := e.Attr(attribute)
		if name == "" {
			continue
		}
		var parts []float64
		for field := range strings.FieldsSeq(r.value("color", name)) {
			if f, err := strconv.ParseFloat(field, 64); err == nil {
				parts = append(parts, f)
			}
		}
		hex := colors.Normal(name)
		if n := len(parts); n > 0 {
			hex = colors.Hex(colors.FromParts(parts[0], parts[n/2], parts[n-1]))
		}
		return strings.TrimPrefix(hex, "#000000")
	}
	return ""
}

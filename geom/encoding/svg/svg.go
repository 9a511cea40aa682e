// Package svg reads a drawing from SVG: a figure of package render, the output of
// Graphviz, or a plain picture in which small circles and squares are the vertices
// and paths the edges. Package render writes SVG.
package svg

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/figure"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/colors"
	"github.com/kqdraw/kqdraw/internal/vec"
)

type reader struct {
	*figure.Figure
	byID map[string]*xmltree.Element
	// reused counts the elements reached through <use>, which can multiply them.
	reused int
	// nodes and edges are Graphviz's groups.
	nodes, edges []group
}

// state is what an element inherits.
type state struct {
	matrix       sketch.Matrix
	stroke, fill string
	depth        int
	reused       bool
}

// Decode reads a drawing.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := source.Read(in, opts)
	if err != nil {
		return nil, err
	}
	root := xmltree.Parse(src, "svg")
	if root == nil {
		return nil, src.Err()
	}
	r := &reader{Figure: figure.New(src), byID: map[string]*xmltree.Element{}}
	r.Ours = hasClass(root, "kqdraw")
	r.index(root)
	r.visit(root, state{matrix: sketch.FlipY()})
	if len(r.nodes) > 0 {
		return r.graphviz()
	}
	return r.Finish()
}

func (r *reader) index(e *xmltree.Element) {
	if id := e.Attr("id"); id != "" {
		r.byID["#"+id] = e
	}
	for _, child := range e.Children {
		r.index(child)
	}
}

func hasClass(e *xmltree.Element, class string) bool {
	return slices.Contains(strings.Fields(e.Attr("class")), class)
}

// property returns one from the style attribute, or else the attribute of that name.
func property(e *xmltree.Element, name string) string {
	for rule := range strings.SplitSeq(e.Attr("style"), ";") {
		if key, value, _ := strings.Cut(rule, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return e.Attr(name)
}

func (r *reader) enter(e *xmltree.Element, s state) state {
	if s.reused {
		if r.reused++; r.reused > len(r.Text)+100_000 {
			r.Fail(e.At, "<use> expands to far more elements than the file holds")
		}
	}
	s.depth++
	r.Nest(e.At, s.depth)
	s.matrix = r.transformed(s.matrix, e)
	s.stroke, s.fill = cmp.Or(property(e, "stroke"), s.stroke), cmp.Or(property(e, "fill"), s.fill)
	return s
}

func (r *reader) visit(e *xmltree.Element, s state) {
	if r.Err() != nil || property(e, "display") == "none" || r.Ours && (hasClass(e, "mark") || hasClass(e, "label")) {
		return
	}
	switch s = r.enter(e, s); e.Name {
	case "svg", "g", "a", "switch":
		if e.Name == "svg" && s.depth > 1 {
			s.matrix = s.matrix.Times(r.viewport(e))
		}
		if e.Name == "g" && r.takeGroup(e, s) {
			return
		}
		for _, child := range e.Children {
			r.visit(child, s)
		}
	case "use":
		target := r.byID[e.Attr("href")]
		// Converters from PDF draw letters so, and the dot of an i is no vertex.
		if target == nil || strings.HasPrefix(target.Attr("id"), "glyph") {
			r.Decoration(e.At, "<use> of "+source.Quote(e.Attr("href")))
			return
		}
		s.matrix, s.reused = s.matrix.Times(translation(r.point(e, "x", "y"))), true
		if target.Name != "symbol" {
			r.visit(target, s)
			return
		}
		for _, child := range target.Children {
			r.visit(child, s)
		}
	case "text":
		r.text(e, s)
	case "circle", "ellipse", "rect", "line", "polyline", "polygon", "path":
		r.shape(e, s)
	case "image", "foreignObject":
		r.Decoration(e.At, "<"+e.Name+">")
	}
}

func (r *reader) text(e *xmltree.Element, s state) {
	anchor := e
	if _, placed := e.Lookup("x"); !placed && e.Find("tspan") != nil {
		anchor = e.Find("tspan")
	}
	u, _, _ := s.matrix.Columns()
	size, _ := sketch.CutNumber(property(e, "font-size"))
	reach := 1.5 * u.Len() * r.Number(e.At, cmp.Or(size, "12")).Float64()
	if label := textOf(e); label != "" {
		r.Texts = append(r.Texts, figure.Text{At: e.At, Anchor: vec.Of(s.matrix.Apply(r.point(anchor, "x", "y"))), Reach: reach, Label: label})
	}
}

func textOf(e *xmltree.Element) string {
	text := e.Text()
	for _, span := range e.All("tspan") {
		text += textOf(span)
	}
	return strings.TrimSpace(text)
}

// color returns the first paint that is a colour, unless that is black.
func color(paints ...string) string {
	for _, paint := range paints {
		if hex := colors.Normal(paint); hex != "" {
			return strings.TrimPrefix(hex, "#000000")
		}
	}
	return ""
}

func (r *reader) shape(e *xmltree.Element, s state) {
	own := geom.Attrs{Label: e.Attr("data-label"), Color: e.Attr("data-color")}
	if e.Name == "circle" || e.Name == "ellipse" {
		mark := figure.Round(e.At, s.matrix.Times(r.ellipse(e)), color(s.fill, s.stroke))
		if mark.ID, mark.Named = e.Lookup("data-id"); mark.Named {
			mark.Attrs = own
		}
		r.Marks = append(r.Marks, mark)
		return
	}
	for _, path := range r.paths(e) {
		stroke := figure.Stroke{At: e.At, Path: path.Map(s.matrix), Closed: len(path) > 2 && path[0].To.Equal(path.End()), Attrs: geom.Attrs{Color: color(s.stroke)}}
		source, isEdge := e.Lookup("data-source")
		mark, isRound := blob(&stroke, e.Name == "rect")
		switch {
		case isEdge:
			stroke.Ends, stroke.Attrs, stroke.Closed = []string{source, e.Attr("data-target")}, own, false
		case isRound:
			mark.Color = color(s.fill, s.stroke)
			r.Marks = append(r.Marks, mark)
			continue
		case s.stroke == "none" || s.stroke == "" && stroke.Closed && s.fill != "" && s.fill != "none":
			r.Decoration(e.At, "a filled area")
			return
		}
		r.Strokes = append(r.Strokes, stroke)
	}
}

// blob returns a mark for a rectangle, or for a path that is a circle.
func blob(s *figure.Stroke, isRectangle bool) (figure.Mark, bool) {
	if !s.Closed || !isRectangle && !s.Path.IsCurved() {
		return figure.Mark{}, false
	}
	centre, radius := middle(s.Path)
	for u := 0.0; u < float64(len(s.Path)-1) && !isRectangle; u += 0.5 {
		if off := s.Path.At(u).Dist(vec.Of(centre)) / radius; !(0.97 < off && off < 1.03) {
			return figure.Mark{}, false
		}
	}
	return figure.Mark{At: s.At, Centre: centre, Radius: radius, Rim: s}, true
}

// middle returns the centre of the box around a path's corners, and half its longer side.
func middle(path sketch.Path) (geom.Point, float64) {
	low, high := path[0].To, path[0].To
	for _, step := range path {
		low, high = low.Min(step.To), high.Max(step.To)
	}
	half := geom.Float(0.5)
	return geom.Point{X: low.X.Add(high.X).Mul(half), Y: low.Y.Add(high.Y).Mul(half)}, vec.Box(vec.Of(low), vec.Of(high)).Size() / 2
}

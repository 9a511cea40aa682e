package svg

import (
	"cmp"
	"math"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// units has the user units in each absolute one.
var units = map[string]string{"": "1", "px": "1", "pt": "4/3", "pc": "16", "in": "96", "mm": "480/127", "cm": "4800/127"}

// length reads the first length of an attribute; an absent one is 0.
func (r *reader) length(e *xmltree.Element, name string) geom.Num {
	first, _, _ := strings.Cut(strings.TrimSpace(e.Attr(name)), " ")
	number, unit := sketch.CutNumber(first)
	switch {
	case first == "":
		return geom.Num{}
	case number != "" && units[unit] == "" && (e.Name == "rect" || e.Name == "text" || e.Name == "tspan" || e.Name == "svg"):
		return geom.Num{} // A background or a title, placed by percent.
	case number == "" || units[unit] == "":
		r.Fail(e.At, "%s of <%s> is %s, which is no absolute length", name, e.Name, source.Quote(first))
	}
	return r.Number(e.At, number).Mul(r.Number(e.At, units[unit]))
}

func (r *reader) point(e *xmltree.Element, x, y string) geom.Point {
	return geom.Point{X: r.length(e, x), Y: r.length(e, y)}
}

func translation(by geom.Point) sketch.Matrix {
	m := sketch.Identity()
	m[4], m[5] = by.X, by.Y
	return m
}

// ellipse returns the map from the unit circle to a <circle> or <ellipse>.
func (r *reader) ellipse(e *xmltree.Element) sketch.Matrix {
	m, radius := translation(r.point(e, "cx", "cy")), r.length(e, "r")
	m[0], m[3] = cmp.Or(r.length(e, "rx"), radius), cmp.Or(r.length(e, "ry"), radius)
	return m
}

// paths returns the subpaths of any other shape.
func (r *reader) paths(e *xmltree.Element) []sketch.Path {
	switch e.Name {
	case "line":
		return []sketch.Path{sketch.Polyline(r.point(e, "x1", "y1"), r.point(e, "x2", "y2"))}
	case "rect":
		a, size := r.point(e, "x", "y"), r.point(e, "width", "height")
		if c := a.Add(size); size != (geom.Point{}) {
			return []sketch.Path{sketch.Polyline(a, geom.Point{X: c.X, Y: a.Y}, c, geom.Point{X: a.X, Y: c.Y}, a)}
		}
	case "polyline", "polygon":
		if points := strings.TrimSpace(e.Attr("points")); points != "" {
			return sketch.ParseSVG(r.Source, e.At, "M"+points+map[string]string{"polygon": "Z"}[e.Name])
		}
	case "path":
		return sketch.ParseSVG(r.Source, e.At, e.Attr("d"))
	}
	return nil
}

// viewport returns the map of a nested <svg>, which is taken to keep its aspect ratio.
func (r *reader) viewport(e *xmltree.Element) sketch.Matrix {
	corner, size, box := r.point(e, "x", "y"), vec.Of(r.point(e, "width", "height")), r.Pairs(e.At, e.Attr("viewBox"))
	m := translation(corner)
	if len(box) == 2 && size.X > 0 && size.Y > 0 {
		inner := vec.Of(box[1])
		scale := min(size.X/inner.X, size.Y/inner.Y)
		factor := vec.V{X: scale}.Point().X
		m = translation(corner.Add(size.Sub(inner.Mul(scale)).Mul(0.5).Sub(vec.Of(box[0]).Mul(scale)).Point()))
		m[0], m[3] = factor, factor
	}
	return m
}

// transformed returns m after the transform of an element.
func (r *reader) transformed(m sketch.Matrix, e *xmltree.Element) sketch.Matrix {
	rest := strings.TrimSpace(e.Attr("transform"))
	for count := 1; rest != "" && rest != "none" && r.Nest(e.At, count); count++ {
		call, after, closed := strings.Cut(rest, ")")
		name, arguments, _ := strings.Cut(call, "(")
		var n []geom.Num
		for arguments = trim(arguments); arguments != "" && r.Err() == nil; arguments = trim(arguments) {
			var number string
			number, arguments = sketch.CutNumber(arguments)
			n = append(n, r.Number(e.At, cmp.Or(number, arguments)))
		}
		step, ok := transform(strings.TrimSpace(name), n)
		if !ok || !closed {
			r.Fail(e.At, "%s is no transform", source.Quote(call+")"))
		}
		m, rest = r.Within(e.At, m.Times(step)), trim(after)
	}
	return m
}

func trim(text string) string { return strings.TrimLeft(text, ", \t\r\n") }

func transform(name string, n []geom.Num) (m sketch.Matrix, ok bool) {
	m = sketch.Identity()
	if len(n) == 0 {
		return m, false
	}
	// Rounding makes a quarter turn exact.
	turn := vec.Polar(n[0].Float64() * math.Pi / 180).Round(15)
	switch last := n[len(n)-1]; {
	case name == "matrix" && len(n) == 6:
		m = sketch.Matrix(n)
	case name == "translate" && len(n) <= 2:
		copy(m[4:], n)
	case name == "scale" && len(n) <= 2:
		m[0], m[3] = n[0], last
	case name == "rotate" && (len(n) == 1 || len(n) == 3):
		t := turn.Point()
		if m = (sketch.Matrix{t.X, t.Y, t.Y.Neg(), t.X}); len(n) == 3 {
			m = translation(geom.Point{X: n[1], Y: n[2]}).Times(m).Times(translation(geom.Point{X: n[1].Neg(), Y: n[2].Neg()}))
		}
	case name == "skewX" && len(n) == 1:
		m[2] = vec.V{X: turn.Y / turn.X}.Point().X
	case name == "skewY" && len(n) == 1:
		m[1] = vec.V{X: turn.Y / turn.X}.Point().X
	default:
		return m, false
	}
	return m, true
}

package svgpaint

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// transformed returns the frame within an element, by the transforms of SVG and CSS.
func (p *painter) transformed(e *xmltree.Element, own properties, s state) *paint.Frame {
	list := ""
	for _, name := range []string{"translate", "rotate", "scale"} {
		if value := own[name]; value != "" && value != "none" {
			list += name + "(" + value + ")"
		}
	}
	list += strings.TrimPrefix(own["transform"], "none")
	if list == "" {
		return s.frame
	}
	corner, size := geom.Point{}, s.viewport
	if own["transform-box"] != "" && own["transform-box"] != "view-box" {
		box := p.bounds(e, own, s)
		corner = vec.Point(r2.Vec{X: box.X0, Y: box.Y0})
		size = vec.Point(r2.Vec{X: box.X1 - box.X0, Y: box.Y1 - box.Y0})
	}
	origin := corner.Add(p.origin(e, own["transform-origin"], size, s))
	frame := s.frame.Inner(bezier.Translation(origin))
	for count := 1; list != "" && p.Nest(e.At, count) && p.Spend(e.At, paint.FrameCost); count++ {
		call, after, closed := strings.Cut(list, ")")
		name, arguments, _ := strings.Cut(call, "(")
		name = strings.TrimSpace(name)
		step, ok := transform(name, p.arguments(e, name, arguments, size, s))
		if !ok || !closed {
			p.Fail(e.At, "%s is no transform", filetext.Quote(call+")"))
		}
		frame = frame.Inner(step)
		list = trim(after)
	}
	return frame.Inner(bezier.Translation(geom.Point{X: origin.X.Neg(), Y: origin.Y.Neg()}))
}

// bounds returns the box of what an element paints, in its own coordinates.
func (p *painter) bounds(e *xmltree.Element, own properties, s state) spatial.Box {
	outlines, _ := p.outlines(e, own, s)
	box := paint.Bounds(outlines)
	first := len(p.Items)
	s.frame = paint.NewFrame(bezier.Identity())
	p.visitAll(e, s)
	for _, item := range p.Items[first:] {
		if len(item.Outlines) > 0 {
			box = box.Union(item.Frame.Cover(paint.Bounds(item.Outlines)))
		}
	}
	p.Items = p.Items[:first]
	if box.X0 > box.X1 {
		return spatial.Box{}
	}
	return box
}

// origin reads a transform-origin within a box of a size.
func (p *painter) origin(e *xmltree.Element, text string, size geom.Point, s state) geom.Point {
	if text == "" {
		return geom.Point{}
	}
	parts := append(fields(text), "center", "center")
	if parts[0] == "top" || parts[0] == "bottom" || parts[1] == "left" || parts[1] == "right" {
		parts[0], parts[1] = parts[1], parts[0]
	}
	keywords := map[string]string{"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
	return geom.Point{
		X: p.length(e, cmp.Or(keywords[parts[0]], parts[0]), size.X, s.fontSize),
		Y: p.length(e, cmp.Or(keywords[parts[1]], parts[1]), size.Y, s.fontSize),
	}
}

// degrees has the size of each unit of angle, in degrees.
var degrees = map[string]float64{"deg": 1, "rad": 180 / math.Pi, "grad": 0.9, "turn": 360}

// arguments reads the arguments of a transform, as user units and degrees.
func (p *painter) arguments(e *xmltree.Element, name, text string, size geom.Point, s state) (list []geom.Num) {
	for text = trim(text); text != "" && p.Err() == nil; text = trim(text) {
		number, rest := svgpath.CutNumber(text)
		text = strings.TrimLeft(rest, "%abcdefghijklmnopqrstuvwxyz")
		unit := rest[:len(rest)-len(text)]
		whole := size.X
		switch {
		case strings.HasPrefix(name, "scale"):
			whole = geom.Int(1)
		case len(list) == 1 || name == "translateY":
			whole = size.Y
		}
		if number == "" || degrees[unit] != 0 {
			list = append(list, p.Number(e.At, cmp.Or(number, rest)).Mul(geom.Float(degrees[unit])))
		} else {
			list = append(list, p.length(e, number+unit, whole, s.fontSize))
		}
	}
	return list
}

func trim(text string) string { return strings.TrimLeft(text, ", \t\r\n") }

// argumentCounts has how many arguments each transform function may take.
var argumentCounts = map[string][]int{
	"matrix": {6}, "matrix3d": {16},
	"translate": {1, 2}, "translate3d": {3}, "translateX": {1}, "translateY": {1}, "translateZ": {1},
	"scale": {1, 2}, "scale3d": {3}, "scaleX": {1}, "scaleY": {1},
	"rotate": {1, 3}, "rotateZ": {1},
	"skew": {1, 2}, "skewX": {1}, "skewY": {1},
}

func transform(name string, n []geom.Num) (m bezier.Matrix, ok bool) {
	m = bezier.Identity()
	if !slices.Contains(argumentCounts[name], len(n)) {
		return m, false
	}
	// Rounding makes a quarter turn exact.
	turn := func(degrees geom.Num) r2.Vec { return vec.Rounded(vec.Polar(degrees.Float64()*math.Pi/180), 15) }
	slope := func(degrees geom.Num) geom.Num { return vec.Point(r2.Vec{X: turn(degrees).Y / turn(degrees).X}).X }
	switch name {
	case "matrix":
		m = bezier.Matrix(n)
	case "matrix3d":
		m = bezier.Matrix{n[0], n[1], n[4], n[5], n[12], n[13]}
	case "translate", "translate3d", "translateX":
		copy(m[4:], n)
	case "translateY":
		m[5] = n[0]
	case "scale", "scale3d":
		m[0], m[3] = n[0], n[min(1, len(n)-1)]
	case "scaleX":
		m[0] = n[0]
	case "scaleY":
		m[3] = n[0]
	case "rotate", "rotateZ":
		t := vec.Point(turn(n[0]))
		m = bezier.Matrix{t.X, t.Y, t.Y.Neg(), t.X}
		if len(n) == 3 {
			m[4], m[5] = n[1], n[2]
			m = m.Times(bezier.Translation(geom.Point{X: n[1].Neg(), Y: n[2].Neg()}))
		}
	case "skew", "skewX":
		m[2] = slope(n[0])
		if len(n) == 2 {
			m[1] = slope(n[1])
		}
	case "skewY":
		m[1] = slope(n[0])
	}
	return m, true
}

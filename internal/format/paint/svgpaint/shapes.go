package svgpaint

import (
	"cmp"
	"math"
	"math/big"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
)

// unitSize returns the user units in a unit, given what 100% and 1em are.
func unitSize(unit string, whole geom.Num, em float64) (geom.Num, bool) {
	switch unit {
	case "", "px":
		return geom.Int(1), true
	case "%":
		return whole.Mul(geom.Float(0.01)), true
	case "em", "rem":
		return vec.Point(r2.Vec{X: em}).X, true
	case "ex":
		return vec.Point(r2.Vec{X: em / 2}).X, true
	}
	fractions := map[string][2]int64{"pt": {4, 3}, "pc": {16, 1}, "in": {96, 1}, "mm": {480, 127}, "cm": {4800, 127}}
	size, ok := fractions[unit]
	return geom.Rat(big.NewRat(size[0], max(size[1], 1))), ok
}

// length reads the first length of a text; an absent one is 0.
func (p *painter) length(e *xmltree.Element, text string, whole geom.Num, em float64) geom.Num {
	first, _, _ := strings.Cut(strings.TrimSpace(text), " ")
	if e.Name == "text" || e.Name == "tspan" {
		first, _, _ = strings.Cut(first, ",")
	}
	if first == "" || first == "auto" {
		return geom.Num{}
	}
	number, unit := svgpath.CutNumber(first)
	size, known := unitSize(unit, whole, em)
	if number == "" || !known {
		p.Fail(e.At, "%s in <%s> is no length", filetext.Quote(first), e.Name)
		return geom.Num{}
	}
	return p.Number(e.At, number).Mul(size)
}

// point reads two lengths, from the element's style or else its attributes.
func (p *painter) point(e *xmltree.Element, own properties, s state, x, y string) geom.Point {
	return geom.Point{
		X: p.length(e, cmp.Or(own[x], e.Attr(x)), s.viewport.X, s.fontSize),
		Y: p.length(e, cmp.Or(own[y], e.Attr(y)), s.viewport.Y, s.fontSize),
	}
}

func (p *painter) shape(e *xmltree.Element, own properties, s state) {
	item := s.item(e)
	item.Style = s.style(own)
	item.Outlines, item.Centre = p.outlines(e, own, s)
	if e.Name == "line" {
		item.Fill.A = 0
	}
	said := geom.Attrs{Label: e.Attr("data-label"), Color: e.Attr("data-color"), Pen: pens.Parse(e.Attr("data-pen"))}
	if id, ok := e.Lookup("data-id"); ok && p.Ours {
		item.Said = &paint.Said{IDs: []string{id}, Attrs: said}
		if e.Name == "polygon" { // It is drawn about the origin, and moved to its place.
			item.Centre = &geom.Point{}
		}
	} else if from, ok := e.Lookup("data-source"); ok && p.Ours {
		item.Said = &paint.Said{IDs: []string{from, e.Attr("data-target")}, Attrs: said}
	}
	p.Add(item)
	if item.Centre == nil && item.Said == nil && s.inherited["visibility"] != "hidden" {
		p.markers(e, item, s)
	}
}

// outlines returns the subpaths of a shape, and its centre if it has one.
func (p *painter) outlines(e *xmltree.Element, own properties, s state) ([]paint.Outline, *geom.Point) {
	var paths []bezier.Path
	switch e.Name {
	case "circle", "ellipse":
		centre := p.point(e, own, s, "cx", "cy")
		radii := p.point(e, own, s, "rx", "ry")
		if e.Name == "circle" {
			diagonal := vec.Point(r2.Vec{X: r2.Norm(vec.Of(s.viewport)) / math.Sqrt2}).X
			radii = geom.Point{X: p.length(e, cmp.Or(own["r"], e.Attr("r")), diagonal, s.fontSize)}
		}
		m := bezier.Translation(centre)
		m[0], m[3] = cmp.Or(radii.X, radii.Y), cmp.Or(radii.Y, radii.X)
		if m[0].Float64() <= 0 {
			return nil, nil
		}
		return []paint.Outline{{Path: bezier.Ellipse(m), Closed: true}}, &centre
	case "rect":
		return p.rect(e, own, s)
	case "line":
		paths = []bezier.Path{bezier.Polyline(p.point(e, nil, s, "x1", "y1"), p.point(e, nil, s, "x2", "y2"))}
	case "polyline", "polygon":
		if points := strings.TrimSpace(e.Attr("points")); points != "" {
			paths = svgpath.Parse(p.Source, e.At, "M"+points+map[string]string{"polygon": "Z"}[e.Name])
		}
	case "path":
		paths = svgpath.Parse(p.Source, e.At, e.Attr("d"))
	}
	outlines := make([]paint.Outline, len(paths))
	for i, path := range paths {
		outlines[i] = paint.Outline{Path: path, Closed: len(path) > 2 && path[0].To.Equal(path.End())}
	}
	return outlines, nil
}

func (p *painter) rect(e *xmltree.Element, own properties, s state) ([]paint.Outline, *geom.Point) {
	corner := p.point(e, own, s, "x", "y")
	size := p.point(e, own, s, "width", "height")
	if size.X.Float64() <= 0 || size.Y.Float64() <= 0 {
		return nil, nil
	}
	half := geom.Point{X: size.X.Mul(geom.Float(0.5)), Y: size.Y.Mul(geom.Float(0.5))}
	centre := corner.Add(half)
	outline := paint.Rectangle(corner, corner.Add(size))
	if r := vec.Of(p.point(e, own, s, "rx", "ry")); r.X > 0 || r.Y > 0 {
		u := r2.Vec{X: min(cmp.Or(r.X, r.Y), half.X.Float64())}
		v := r2.Vec{Y: min(cmp.Or(r.Y, r.X), half.Y.Float64())}
		inner := r2.Sub(r2.Sub(vec.Of(half), u), v)
		outline.Path = nil
		for i, sign := range []r2.Vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
			hub := r2.Add(vec.Of(centre), r2.Vec{X: sign.X * inner.X, Y: sign.Y * inner.Y})
			from := float64(i) * math.Pi / 2
			rim := vec.Affine{U: u, V: v, Shift: hub}
			outline.Path = append(outline.Path, bezier.Step{To: vec.Point(rim.Apply(vec.Polar(from)))}).
				Arc(hub, u, v, from, math.Pi/2, vec.Point(rim.Apply(vec.Polar(from+math.Pi/2))))
		}
		outline.Path = outline.Spline(outline.Path[0].To)
	}
	return []paint.Outline{outline}, &centre
}

// markers paints the arrowheads and dots on the corners of a path.
func (p *painter) markers(e *xmltree.Element, item paint.Item, s state) {
	all := s.inherited
	if all["marker"]+all["marker-start"]+all["marker-mid"]+all["marker-end"] == "" {
		return
	}
	for j, o := range item.Outlines {
		last := len(o.Path) - 1
		for i := 0; i <= last && last > 0 && p.Err() == nil; i++ {
			which := "marker-mid"
			if i == 0 && j == 0 {
				which = "marker-start"
			} else if i == last && j == len(item.Outlines)-1 {
				which = "marker-end"
			}
			if marker := p.target(cmp.Or(all[which], all["marker"])); marker != nil {
				way := vec.Unit(r2.Sub(o.At(min(float64(i)+0.01, float64(last))), o.At(max(float64(i)-0.01, 0))))
				p.marker(marker, o.Path[i].To, way, which == "marker-start", s.through(e))
			}
		}
	}
}

func (p *painter) marker(e *xmltree.Element, at geom.Point, way r2.Vec, isStart bool, s state) {
	switch orient := e.Attr("orient"); {
	case orient == "auto-start-reverse" && isStart:
		way = r2.Scale(-1, way)
	case !strings.HasPrefix(orient, "auto"):
		way = vec.Polar(measure(strings.TrimSuffix(orient, "deg"), 0, 0, 0) * math.Pi / 180)
	}
	if e.Attr("markerUnits") != "userSpaceOnUse" {
		way = r2.Scale(measure(s.inherited["stroke-width"], 0, s.fontSize, 1), way)
	}
	turn := vec.Point(way)
	size := geom.Point{
		X: p.length(e, cmp.Or(e.Attr("markerWidth"), "3"), s.viewport.X, s.fontSize),
		Y: p.length(e, cmp.Or(e.Attr("markerHeight"), "3"), s.viewport.Y, s.fontSize),
	}
	fit, _ := p.fit(e, size)
	anchor := fit.Apply(vec.Point(r2.Vec{X: measure(e.Attr("refX"), 0, 0, 0), Y: measure(e.Attr("refY"), 0, 0, 0)}))
	s.frame = s.frame.Inner(bezier.Matrix{turn.X, turn.Y, turn.Y.Neg(), turn.X, at.X, at.Y}).
		Inner(bezier.Translation(geom.Point{X: anchor.X.Neg(), Y: anchor.Y.Neg()})).Inner(fit)
	// A marker inherits from where it is defined, not from its path.
	s.inherited = properties{"context-stroke": s.inherited["stroke"], "context-fill": s.inherited["fill"]}
	inner, _ := p.enter(e, s)
	p.visitAll(e, inner)
}

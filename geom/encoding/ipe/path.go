package ipe

import (
	"math"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/figure"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/ipetag"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// pathParser reads the operators of a path, each of which follows its numbers.
type pathParser struct {
	reader
	at       int
	strokes  []figure.Stroke
	ellipses []sketch.Matrix
	numbers  []geom.Num
	// star is how many numbers came before a *, or 0.
	star int
	open bool
}

func (r reader) path(e *xmltree.Element, m sketch.Matrix, kind string, fields []string) {
	p := pathParser{reader: r, at: e.At}
	for word := range strings.FieldsSeq(e.Text()) {
		switch {
		case r.Err() != nil:
			return
		case word == "*":
			p.star = len(p.numbers)
		case len(word) == 1 && word[0] > '9':
			p.do(word[0])
			p.numbers, p.star = p.numbers[:0], 0
		default:
			p.numbers = append(p.numbers, r.Number(e.At, word))
		}
	}
	if len(p.numbers) > 0 {
		r.Fail(e.At, "a path ends in numbers without an operator")
	}
	for _, ellipse := range p.ellipses {
		r.Marks = append(r.Marks, figure.Round(e.At, m.Times(ellipse), r.color(e, "fill", "stroke")))
	}
	for _, s := range p.strokes {
		if e.Attr("stroke") == "" && e.Attr("fill") != "" {
			r.Decoration(e.At, "a filled area")
			return
		}
		if s.At, s.Path, s.Color = e.At, s.Path.Map(m), r.color(e, "stroke"); kind == ipetag.Edge {
			s.Ends, s.Label, s.Color = fields[:2], fields[2], fields[3]
		}
		r.Strokes = append(r.Strokes, s)
	}
}

func (p *pathParser) do(operator byte) {
	n := len(p.numbers)
	fits, known := map[byte]bool{
		'm': n == 2, 'l': n == 2, 'h': n == 0, 'a': n == 8, 'e': n == 6, 'u': n >= 6 && n%2 == 0, 'C': n >= 3 && n%2 == 1,
		'c': n >= 2 && n%2 == 0, 'q': n >= 2 && n%2 == 0, 's': n >= 2 && n%2 == 0, 'L': n >= 2 && n%2 == 0 && (p.star == 0 || p.star%6 == 4 && p.star < n),
	}[operator]
	switch starts := operator == 'm' || operator == 'e' || operator == 'u'; {
	case !known:
		p.Fail(p.at, "%s is no operator of a path", source.Quote(string(rune(operator))))
	case !fits:
		p.Fail(p.at, "the path operator %c cannot take %d numbers", operator, n)
	case !starts && !p.open:
		p.Fail(p.at, "the path operator %c comes before any m", operator)
	}
	if p.Err() != nil {
		return
	}
	var points []geom.Point
	for pair := range slices.Chunk(p.numbers[:n&^1], 2) {
		points = append(points, geom.Point{X: pair[0], Y: pair[1]})
	}
	switch p.open = operator != 'h' && operator != 'e' && operator != 'u'; operator {
	case 'm':
		p.strokes = append(p.strokes, figure.Stroke{Path: sketch.Polyline(points...)})
	case 'e':
		p.ellipses = append(p.ellipses, sketch.Matrix(p.numbers))
	case 'u':
		p.strokes = append(p.strokes, figure.Stroke{Path: sketch.ClosedSpline(points), Closed: true})
	default:
		s := &p.strokes[len(p.strokes)-1]
		s.Path, s.Closed = p.extend(s.Path, operator, points), operator == 'h'
	}
}

func (p *pathParser) extend(path sketch.Path, operator byte, points []geom.Point) sketch.Path {
	switch operator {
	case 'h':
		return path.Spline(path[0].To)
	case 'a':
		return arc(path, sketch.Matrix(p.numbers[:6]), points[3])
	case 's':
		return path.LooseSpline(points...)
	case 'C':
		return path.Cardinal(p.numbers[len(p.numbers)-1].Float64(), points...)
	case 'L':
		return p.clothoid(path, points)
	}
	return path.Spline(points...)
}

// clothoid takes the Bézier points that Ipe stores before the star. They lack only
// the end, which is the last of the points that the user gave.
func (p *pathParser) clothoid(path sketch.Path, points []geom.Point) sketch.Path {
	if p.star == 0 {
		p.Note(p.at, "clothoid spline without its Bézier points, taken as a cubic spline", "to %v", points[len(points)-1])
		return path.Natural(points...)
	}
	for three := range slices.Chunk(append(points[:p.star/2:p.star/2], points[len(points)-1]), 3) {
		path = path.Spline(three...)
	}
	return path
}

// arc runs counterclockwise on the unit circle, which m maps to the ellipse.
func arc(path sketch.Path, m sketch.Matrix, to geom.Point) sketch.Path {
	u, v, centre := m.Columns()
	angle := func(p geom.Point) float64 {
		off := vec.Of(p).Sub(centre)
		return vec.V{X: off.Cross(v), Y: u.Cross(off)}.Mul(1 / u.Cross(v)).Angle()
	}
	from := angle(path.End())
	return path.Arc(centre, u, v, from, math.Mod(angle(to)-from+2*math.Pi, 2*math.Pi), to)
}

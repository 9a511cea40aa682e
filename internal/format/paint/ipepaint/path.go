package ipepaint

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// pathParser reads the operators of a path, each of which follows its numbers.
type pathParser struct {
	*filetext.Source
	at       int
	outlines []paint.Outline
	// centres has the centre of each ellipse.
	centres []geom.Point
	numbers []geom.Num
	// star is how many numbers came before a *, or 0.
	star int
	open bool
}

// parse returns the subpaths of a path and, if it is one ellipse, its centre.
func (p *painter) parse(at int, data string) ([]paint.Outline, *geom.Point) {
	parser := pathParser{Source: p.Source, at: at}
	for word := range strings.FieldsSeq(data) {
		switch {
		case p.Err() != nil:
			return nil, nil
		case word == "*":
			parser.star = len(parser.numbers)
		case len(word) == 1 && word[0] > '9':
			parser.do(word[0])
			parser.numbers = parser.numbers[:0]
			parser.star = 0
		default:
			parser.numbers = append(parser.numbers, p.Number(at, word))
		}
	}
	if len(parser.numbers) > 0 {
		p.Fail(at, "a path ends in numbers without an operator")
	}
	if len(parser.centres) == 1 && len(parser.outlines) == 1 {
		return parser.outlines, &parser.centres[0]
	}
	return parser.outlines, nil
}

// takes reports whether an operator takes n numbers, of which some came before a star, and whether it is one at all.
func takes(operator byte, n, star int) (fits, known bool) {
	pairs := n >= 2 && n%2 == 0
	switch operator {
	case 'm', 'l':
		return n == 2, true
	case 'h':
		return n == 0, true
	case 'a':
		return n == 8, true
	case 'e':
		return n == 6, true
	case 'u':
		return pairs && n >= 6, true
	case 'C':
		return n >= 3 && n%2 == 1, true
	case 'L':
		return pairs && (star == 0 || star%6 == 4 && star < n), true
	}
	return pairs, operator == 'c' || operator == 'q' || operator == 's'
}

func (p *pathParser) do(operator byte) {
	n := len(p.numbers)
	fits, known := takes(operator, n, p.star)
	switch starts := operator == 'm' || operator == 'e' || operator == 'u'; {
	case !known:
		p.Fail(p.at, "%s is no operator of a path", filetext.Quote(string(rune(operator))))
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
	p.open = operator != 'h' && operator != 'e' && operator != 'u'
	switch operator {
	case 'm':
		p.outlines = append(p.outlines, paint.Outline{Path: bezier.Polyline(points...)})
	case 'e':
		p.outlines = append(p.outlines, paint.Outline{Path: bezier.Ellipse(bezier.Matrix(p.numbers)), Closed: true})
		p.centres = append(p.centres, points[2])
	case 'u':
		p.outlines = append(p.outlines, paint.Outline{Path: bezier.ClosedSpline(points), Closed: true})
	default:
		o := &p.outlines[len(p.outlines)-1]
		o.Path = p.extend(o.Path, operator, points)
		o.Closed = operator == 'h'
	}
}

func (p *pathParser) extend(path bezier.Path, operator byte, points []geom.Point) bezier.Path {
	switch operator {
	case 'h':
		return path.Spline(path[0].To)
	case 'a':
		return arc(path, bezier.Matrix(p.numbers[:6]), points[3])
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
func (p *pathParser) clothoid(path bezier.Path, points []geom.Point) bezier.Path {
	if p.star == 0 {
		p.Note(p.at, "clothoid spline without its Bézier points, taken as a cubic spline",
			"to %v", points[len(points)-1])
		return path.Natural(points...)
	}
	for three := range slices.Chunk(append(points[:p.star/2:p.star/2], points[len(points)-1]), 3) {
		path = path.Spline(three...)
	}
	return path
}

// arc runs counterclockwise on the unit circle, which m maps to the ellipse.
func arc(path bezier.Path, m bezier.Matrix, to geom.Point) bezier.Path {
	u, v, centre := m.Affine().U, m.Affine().V, m.Affine().Shift
	angle := func(p geom.Point) float64 {
		off := r2.Sub(vec.Of(p), centre)
		return vec.Angle(r2.Scale(1/r2.Cross(u, v), r2.Vec{X: r2.Cross(off, v), Y: r2.Cross(u, off)}))
	}
	from := angle(path.End())
	return path.Arc(centre, u, v, from, math.Mod(angle(to)-from+2*math.Pi, 2*math.Pi), to)
}

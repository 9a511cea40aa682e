package render

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// mostPlaces is how many decimal places a format's readers can tell apart. TeX
// counts in 2⁻¹⁶ pt; PDF and Ipe are read into doubles; SVG sets no limit.
func (f Format) mostPlaces() int {
	switch f {
	case TeX, TikZ:
		return 4
	case PDF, PNG:
		return 10
	case Ipe:
		return 12
	}
	return 3000
}

// certify prints the drawing with more and more digits, until it crosses as it should.
func (p *panel) certify() error {
	most := p.format.mostPlaces()
	for places := 2; ; places = min(places+max(1, places/3), most) {
		printed := p.Drawing.Map(func(q geom.Point) geom.Point { return p.print(q, places) })
		report, err := arrangement.Check(p.ctx, printed)
		if err != nil {
			return err
		}
		p.printed = printed
		if report.CrossesLike(p.report) {
			return p.certifySplines(min(places+1, most))
		}
		if places < most {
			continue
		}
		if p.format != PNG && p.report.Simple() {
			if nudged := p.nudged(printed, report, places); nudged != nil {
				p.printed = nudged
				p.splines = nil
				return nil
			}
		}
		reason := fmt.Sprintf("%s cannot hold this drawing at this size: with %d decimal places, %s",
			strings.ToUpper(string(p.format)), most, explain.Difference(p.Drawing, p.report, report))
		// Pixels claim no exactness, and a picture of faults is of use even so.
		if p.format == PNG || !p.report.Simple() {
			p.warn("%s", reason)
			p.splines = nil
			return nil
		}
		return &PrecisionError{reason + "; SVG and JSON hold more digits"}
	}
}

// print returns the place of q on the sheet, in the format's units.
func (p *panel) print(q geom.Point, places int) geom.Point {
	if p.keepsCoordinates() {
		places = max(places, min(6, p.format.mostPlaces()))
	}
	if p.quick && places <= 6 {
		if at := r2.Add(r2.Scale(p.unit, p.at(q)), p.shift); r2.Norm(at) < 1e8 {
			return vec.Point(vec.Rounded(at, places))
		}
	}
	at := p.exactly(q).Add(vec.Point(p.shift))
	return geom.Point{X: at.X.Round(places), Y: at.Y.Round(places)}
}

// place returns a point of a panel on the sheet, in the format's units.
func (p *panel) place(at r2.Vec) geom.Point {
	return vec.Point(vec.Rounded(r2.Add(r2.Scale(p.unit, at), p.shift), 3))
}

// coordinates returns the points of a shape as they are to be written.
func (p *panel) coordinates(s *shape) []geom.Point {
	switch s.role {
	case edgeRole:
		return p.printed.Line(s.index)
	case vertexRole:
		return []geom.Point{p.printed.Vertices[s.index].At}
	}
	points := make([]geom.Point, len(s.points))
	for i, at := range s.points {
		points[i] = p.place(at)
	}
	return points
}

// number returns a length as a short decimal.
func number(f float64) string { return geom.Float(vec.Round(f, 3)).String() }

package render

import (
	"errors"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

const (
	defaultWidth = 8 * Centimetre
	sheetWidth   = 17 * Centimetre
	leastWidth   = Centimetre
	// largestPage is what TeX and PDF allow.
	largestPage = 500 * Centimetre
	// tallest is the most that a page of the default width is higher than wide.
	tallest = 1.4
	// margin is left round the ink, and gutter between panels.
	margin = 1.0
	gutter = 14.0
	// Labels stick out, so the scale is fitted up to mostFits times, each to a slack in points. A page
	// that is within almostFull points of its column is made to fill it.
	mostFits   = 4
	fitSlack   = 0.5
	almostFull = 10
)

// frame maps the plane of the drawings to paper, alike for all panels.
type frame struct {
	// low and high are the corners of what is shown, and origin a decimal near low.
	low, high, origin geom.Point
	// scale is a short decimal, in the format's units, of which a point has unit.
	scale geom.Num
	unit  float64
	// quick says that doubles place a point to 10⁻⁹ units.
	quick bool
	// sheet is the page, in points.
	sheet spatial.Box
}

// at returns the place of p in a panel, in points.
func (f *frame) at(p geom.Point) r2.Vec {
	if f.quick {
		return r2.Scale(f.scale.Float64()/f.unit, r2.Sub(vec.Of(p), vec.Of(f.origin)))
	}
	return r2.Scale(1/f.unit, vec.Of(f.exactly(p)))
}

func (f *frame) exactly(p geom.Point) geom.Point {
	return vec.Scaled(vec.Minus(p, f.origin), f.scale)
}

func (f *frame) line(points []geom.Point) []r2.Vec {
	line := make([]r2.Vec, len(points))
	for i, p := range points {
		line[i] = f.at(p)
	}
	return line
}

// layOut finds the scale at which the panels, with their labels, fill the width.
func (f *Figure) layOut() error {
	f.unit = 1
	if f.format == PDF || f.format == PNG {
		f.unit = typeset.MMPerPoint
	}
	if err := f.findExtent(); err != nil {
		return err
	}
	columns := float64(f.columns())
	column := (float64(f.opts.Width) - gutter*(columns-1)) / columns
	height := float64(largestPage) * 0.9
	if f.opts.Width == 0 {
		column, height = float64(defaultWidth), tallest*float64(defaultWidth)
	}
	if f.opts.Width == 0 && f.opts.Sheet && columns == sheetColumns {
		column = (float64(sheetWidth) - gutter*(columns-1)) / columns
	}
	var ink spatial.Box
	room := column - 2*margin - 2*largestRadius
	denominator := f.denominator()
	for range mostFits {
		if err := f.setScale(max(room, column/4), height, denominator); err != nil {
			return err
		}
		ink = vec.Box(f.at(f.low), f.at(f.high))
		for _, p := range f.panels {
			ink = ink.Union(p.compose())
		}
		excess := ink.X1 - ink.X0 + 2*margin - column
		if excess <= 0 || f.opts.KeepCoordinates || f.ctx.Err() != nil {
			break
		}
		room -= excess + fitSlack
	}
	ink = ink.Pad(margin)
	spare := column - (ink.X1 - ink.X0)
	if spare > 0 && !f.opts.KeepCoordinates && (f.opts.Width != 0 || spare < almostFull || f.hasCaptions()) {
		ink.X0, ink.X1 = ink.X0-spare/2, ink.X1+spare/2
	}
	f.arrange(ink)
	for _, p := range f.panels {
		p.warnOfStrays()
	}
	return f.ctx.Err()
}

// arrange adds the captions, and moves the panels to their places on the sheet.
func (f *Figure) arrange(ink spatial.Box) {
	bottom := ink.Y0
	for _, p := range f.panels {
		bottom = min(bottom, p.addCaption(ink))
	}
	ink.Y0 = bottom
	columns := f.columns()
	across := ink.X1 - ink.X0 + gutter
	down := ink.Y1 - ink.Y0 + gutter
	lastRow := (len(f.pages()[0]) - 1) / columns
	corner := r2.Vec{X: -ink.X0, Y: -ink.Y0}
	if f.opts.KeepCoordinates && f.format != PDF && f.format != PNG {
		corner = r2.Vec{}
	}
	f.sheet = vec.Shift(ink, corner)
	for _, page := range f.pages() {
		for i, p := range page {
			shift := r2.Add(corner, r2.Vec{X: float64(i%columns) * across, Y: float64(lastRow-i/columns) * down})
			p.shift, f.sheet = vec.Rounded(r2.Scale(f.unit, shift), 2), f.sheet.Union(vec.Shift(ink, shift))
		}
	}
}

func (f *Figure) findExtent() error {
	first := true
	include := func(p geom.Point) bool {
		if first {
			f.low = p
			f.high = p
			first = false
		}
		f.low, f.high = f.low.Min(p), f.high.Max(p)
		return true
	}
	if w := f.opts.Window; w != nil {
		if w[0].X.Cmp(w[1].X) == 0 || w[0].Y.Cmp(w[1].Y) == 0 {
			return errors.New("the window is empty")
		}
		include(w[0])
		include(w[1])
		return nil
	}
	for _, p := range f.panels {
		p.Drawing.Points(include)
		if p.Result != nil && p.Marks&Old != 0 {
			p.Result.Original().Points(include)
		}
		for _, outline := range p.leftOut() {
			for _, at := range outline {
				include(at)
			}
		}
	}
	return nil
}

// denominator returns a small number that makes all coordinates decimals, or 1.
// With it as a factor of the scale, even a drawing in thirds is printed exactly.
func (f *Figure) denominator() geom.Num {
	common := geom.Int(1)
	for _, panel := range f.panels {
		for p := range panel.Drawing.Points {
			for _, n := range [2]geom.Num{p.X, p.Y} {
				if !n.IsDecimal() && !n.Mul(common).IsDecimal() {
					common = common.Mul(geom.Rat(new(big.Rat).SetInt(n.Mul(common).Rat().Denom())))
				}
			}
			if common.Float64() > 1e30 {
				return geom.Int(1)
			}
		}
	}
	return common
}

// setScale fits the extent into a box, in points.
func (f *Figure) setScale(width, height float64, denominator geom.Num) error {
	w, h := f.high.X.Sub(f.low.X).Rat(), f.high.Y.Sub(f.low.Y).Rat()
	if w.Sign() == 0 {
		height = min(height, width)
	}
	// span is the length in the drawing of one unit on paper.
	span := w.Quo(w, geom.Float(width*f.unit).Rat())
	if h.Quo(h, geom.Float(height*f.unit).Rat()).Cmp(span) > 0 {
		span = h
	}
	if span.Sign() == 0 {
		span.SetInt64(1)
	}
	part := new(big.Rat).Mul(span, denominator.Rat())
	f.scale = geom.Rat(part.Inv(part)).Round(4 - magnitude(part)).Mul(denominator)
	places := 3 - magnitude(span)
	f.origin = geom.Point{X: f.low.X.Round(places), Y: f.low.Y.Round(places)}
	if f.opts.KeepCoordinates {
		f.scale = geom.Float(vec.Significant(f.unit, 5))
		f.origin = geom.Point{}
	}
	scale := f.scale.Float64()
	reach := (r2.Norm(vec.Of(f.low)) + r2.Norm(vec.Of(f.high))) * scale
	f.quick = reach < 1e6 && 1e-100 < scale && scale < 1e100
	if f.opts.KeepCoordinates && !(reach < 2*float64(largestPage)*f.unit) {
		return errors.New("the drawing is too large to keep its coordinates")
	}
	return nil
}

// magnitude returns about the logarithm of r, which is positive, to base 10.
func magnitude(r *big.Rat) int {
	return int(math.Floor(float64(r.Num().BitLen()-r.Denom().BitLen()) * math.Log10(2)))
}

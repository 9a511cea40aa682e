package render

import (
	"errors"
	"iter"
	"math"
	"math/big"
	"slices"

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
	mostFits   = 6
	fitSlack   = 0.5
	almostFull = 10
)

// frame maps the plane of a drawing to paper.
type frame struct {
	// low and high are the corners of what is shown, and origin a decimal near low.
	low, high, origin geom.Point
	// scale is a short decimal, in the format's units, of which a point has unit.
	scale geom.Num
	unit  float64
	// quick says that doubles place a point to 10⁻⁹ units.
	quick bool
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

func (f *Figure) keepsCoordinates() bool {
	isTeX := f.format == TeX || f.format == TikZ
	return f.opts.KeepCoordinates || f.opts.IsToScale && isTeX && f.opts.Window == nil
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
	if f.opts.Width == 0 && (f.opts.Sheet || f.opts.Panels) && columns >= sheetColumns {
		column = (float64(sheetWidth) - gutter*(columns-1)) / columns
	}
	ink, err := f.fit(column, height)
	if err != nil {
		return err
	}
	ink = ink.Pad(margin)
	spare := column - (ink.X1 - ink.X0)
	if spare > 0 && !f.keepsCoordinates() && (f.opts.Width != 0 || spare < almostFull || f.hasCaptions()) {
		ink.X0, ink.X1 = ink.X0-spare/2, ink.X1+spare/2
	}
	f.arrange(ink)
	for _, p := range f.panels {
		p.warnOfStrays()
		p.warnOfMarks()
	}
	return f.ctx.Err()
}

// fit composes the panels at a scale at which they fill a column, and returns the box of their ink.
func (f *Figure) fit(column, height float64) (ink spatial.Box, err error) {
	room := column - 2*margin - 2*largestRadius
	denominator := f.denominator()
	for range mostFits {
		if err := f.setScale(max(room, column/4), height, denominator); err != nil {
			return ink, err
		}
		ink = f.panels[0].window()
		for _, p := range f.panels {
			ink = ink.Union(p.compose())
		}
		excess := ink.X1 - ink.X0 + 2*margin - column
		if excess <= 0 || f.keepsCoordinates() || f.ctx.Err() != nil {
			break
		}
		room -= excess + fitSlack
	}
	for _, p := range f.panels {
		if p.takeDetours() {
			ink = ink.Union(p.compose())
		}
	}
	return ink, nil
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
	if f.keepsCoordinates() && f.format != PDF && f.format != PNG {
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

// findExtent finds what the figure shows, and each panel.
func (f *Figure) findExtent() error {
	if w := f.opts.Window; w != nil {
		if w[0].X.Cmp(w[1].X) == 0 || w[0].Y.Cmp(w[1].Y) == 0 {
			return errors.New("the window is empty")
		}
		f.low, f.high = w[0].Min(w[1]), w[0].Max(w[1])
		return nil
	}
	var corners []geom.Point
	for _, p := range f.panels {
		own := extentOf(p.points)
		if own == nil {
			continue
		}
		if f.centresPanels() {
			p.centre = vec.Between(own[0], own[1], geom.Float(0.5))
			own = []geom.Point{vec.Minus(own[0], p.centre), vec.Minus(own[1], p.centre)}
		}
		corners = append(corners, own...)
	}
	if all := extentOf(slices.Values(corners)); all != nil {
		f.low, f.high = all[0], all[1]
	}
	return nil
}

func (f *Figure) centresPanels() bool { return f.opts.Panels && !f.keepsCoordinates() }

// extentOf returns the lower left and the upper right corner of some points, or nil if there is none.
func extentOf(points iter.Seq[geom.Point]) (corners []geom.Point) {
	for p := range points {
		if corners == nil {
			corners = []geom.Point{p, p}
		}
		corners[0], corners[1] = corners[0].Min(p), corners[1].Max(p)
	}
	return corners
}

// points yields all that decide how large the panel is.
func (p *panel) points(yield func(geom.Point) bool) {
	lists := slices.Clone(p.leftOut())
	for _, note := range p.annotations.Notes {
		lists = append(lists, []geom.Point{note.At})
	}
	for _, r := range p.annotations.Regions {
		lists = append(lists, r.Points)
	}
	if p.Result != nil && p.Marks&Old != 0 {
		lists = append(lists, slices.Collect(p.Result.Original().Points))
	}
	for _, at := range slices.Concat(lists...) {
		if !yield(at) {
			return
		}
	}
	p.Drawing.Points(yield)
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
	if f.keepsCoordinates() {
		f.scale = geom.Float(vec.Significant(f.unit, 5))
	}
	places := 3 - magnitude(span)
	for _, p := range f.panels {
		p.frame = f.frame
		p.low, p.high = f.low.Add(p.centre), f.high.Add(p.centre)
		if err := p.setOrigin(places, f.keepsCoordinates()); err != nil {
			return err
		}
	}
	return nil
}

// setOrigin puts the origin near the lower left corner, at some decimal places, unless it is to stay.
func (f *frame) setOrigin(places int, stays bool) error {
	f.origin = geom.Point{X: f.low.X.Round(places), Y: f.low.Y.Round(places)}
	if stays {
		f.origin = geom.Point{}
	}
	scale := f.scale.Float64()
	reach := (r2.Norm(vec.Of(f.low)) + r2.Norm(vec.Of(f.high))) * scale
	f.quick = reach < 1e6 && 1e-100 < scale && scale < 1e100
	if stays && !(reach < 2*float64(largestPage)*f.unit) {
		return errors.New("the drawing is too large to keep its coordinates")
	}
	return nil
}

// magnitude returns about the logarithm of r, which is positive, to base 10.
func magnitude(r *big.Rat) int {
	return int(math.Floor(float64(r.Num().BitLen()-r.Denom().BitLen()) * math.Log10(2)))
}

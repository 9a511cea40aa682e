package pdfpaint

import (
	"cmp"
	"image/color"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// extend adds the piece that an operator draws to the current path.
func (p *painter) extend(operator string, n []geom.Num) {
	point := func(i int) geom.Point { return geom.Point{X: n[i], Y: n[i+1]} }
	to := point(len(n) - 2)
	last := len(p.path) - 1
	switch {
	case operator == "re":
		p.Spend(0, 5)
		p.path = append(p.path, paint.Rectangle(point(0), point(0).Add(to)))
		return
	case operator == "m" && last >= 0 && len(p.path[last].Path) == 1:
		p.path[last].Path[0].To = to
		return
	case operator == "m" || last < 0:
		p.path = append(p.path, paint.Outline{Path: bezier.Polyline(to)})
		return
	case p.path[last].Closed:
		p.path = append(p.path, paint.Outline{Path: bezier.Polyline(p.path[last].End())})
	}
	o := &p.path[len(p.path)-1]
	switch operator {
	case "l":
		o.Path = o.Spline(to)
	case "c":
		o.Path = o.Cubic(vec.Of(point(0)), vec.Of(point(2)), to)
	case "v":
		o.Path = o.Cubic(vec.Of(o.End()), vec.Of(point(0)), to)
	case "y":
		o.Path = o.Cubic(vec.Of(point(0)), vec.Of(to), to)
	}
}

func (p *painter) closePath() {
	if len(p.path) == 0 {
		return
	}
	o := &p.path[len(p.path)-1]
	if len(o.Path) == 1 || !o.End().Equal(o.Path[0].To) {
		o.Path = o.Spline(o.Path[0].To)
	}
	o.Closed = true
}

// hairline is the width, in points, at which a line of width 0 is seen.
const hairline = 0.1

// finishPath paints the path, and clips to it if that was asked for.
func (p *painter) finishPath(operator string) {
	if operator[0] == 's' || operator[0] == 'b' {
		p.closePath()
	}
	scale := p.frame.Scale()
	style := paint.Style{Width: max(p.width*scale, hairline), Capped: p.capped, EvenOdd: operator[1:] == "*"}
	if strings.ContainsAny(operator, "fFbB") {
		style.Fill = p.color(fill)
	}
	if strings.ContainsAny(operator, "sSbB") {
		style.Stroke = p.color(stroke)
		for _, dash := range p.dashes[:min(len(p.dashes), 8)] {
			style.Dashes = append(style.Dashes, dash*scale)
		}
	}
	if operator != "n" && len(p.path) > 0 {
		p.add(paint.Item{Outlines: p.path, Style: style})
	}
	if p.clipping != "" && len(p.path) > 0 {
		p.clip = &paint.Clip{Outlines: p.path, Frame: p.frame, EvenOdd: p.clipping == "W*", Outer: p.clip}
	}
	p.path = nil
	p.clipping = ""
}

func (p *painter) clipTo(box []geom.Num) {
	outline := paint.Rectangle(geom.Point{X: box[0], Y: box[1]}, geom.Point{X: box[2], Y: box[3]})
	p.clip = &paint.Clip{Outlines: []paint.Outline{outline}, Frame: p.frame, Outer: p.clip}
}

// shade paints a gradient. It has the shape of the smallest clip, as in TikZ's shaded balls.
func (p *painter) shade() {
	var smallest *paint.Clip
	size := func(c *paint.Clip) float64 { return c.Frame.Cover(paint.Bounds(c.Outlines)).Size() }
	for c := p.clip; c != nil && p.Spend(0, len(c.Outlines[0].Path)); c = c.Outer {
		if smallest == nil || size(c) < size(smallest) {
			smallest = c
		}
	}
	if smallest != nil {
		style := paint.Style{Fill: paint.Fade(paint.Mottled, p.opacity), EvenOdd: smallest.EvenOdd}
		p.add(paint.Item{Outlines: smallest.Outlines, Frame: smallest.Frame, Style: style})
	}
}

// brush is how fills, or strokes, are painted.
type brush struct {
	color   color.NRGBA
	opacity float64
	// space is the family of the colour space.
	space string
}

const (
	fill = iota
	stroke
)

// nearlyOpaque shows as opaque, but is not taken to hide anything.
const nearlyOpaque = 0.99

func (p *painter) color(which int) color.NRGBA {
	opacity := p.opacity * p.brushes[which].opacity
	if p.blended {
		opacity = min(opacity, nearlyOpaque)
	}
	return paint.Fade(p.brushes[which].color, opacity)
}

func (p *painter) setColor(operator string, operands []token) {
	b := &p.brushes[fill]
	parts := floats(operands)
	if operator[0] < 'a' {
		b = &p.brushes[stroke]
	}
	operator = strings.ToLower(operator)
	switch {
	case operator == "cs" && len(operands) > 0:
		b.space = operands[0].text
		b.color = color.NRGBA{A: 255}
		if space := p.resource("ColorSpace", operands[0]); space != nil {
			b.space = cmp.Or(p.name(space), p.name(append(p.array(space), nil)[0]))
		}
		return
	case operator[0] != 's':
		b.space = ""
	}
	switch {
	case b.space == "Pattern" || b.space == "Indexed" || b.space == "Lab" || len(parts) == 0:
		b.color = paint.Mottled
	case b.space == "Separation" || b.space == "DeviceN":
		// These are amounts of ink, whose hue is of little account.
		light := 1.0
		for _, tint := range parts {
			light *= 1 - tint
		}
		b.color = color.NRGBA(colors.FromParts(light, light, light))
	case len(parts) == 4:
		white := 1 - parts[3]
		b.color = color.NRGBA(colors.FromParts((1-parts[0])*white, (1-parts[1])*white, (1-parts[2])*white))
	default:
		b.color = color.NRGBA(colors.FromParts(parts[0], parts[len(parts)/2], parts[len(parts)-1]))
	}
}

func (p *painter) setParameters(dict types.Dict) {
	p.width = p.float(dict["LW"], p.width)
	p.brushes[fill].opacity = p.float(dict["ca"], p.brushes[fill].opacity)
	p.brushes[stroke].opacity = p.float(dict["CA"], p.brushes[stroke].opacity)
	if dict["LC"] != nil {
		p.capped = p.float(dict["LC"], 0) != 0
	}
	if dash := p.array(dict["D"]); len(dash) > 0 {
		p.dashes = nil
		for _, n := range p.numbers(dash[0]) {
			p.dashes = append(p.dashes, n.Float64())
		}
	}
	if mode := p.name(dict["BM"]); dict["SMask"] != nil || mode != "" {
		p.blended = p.dict(dict["SMask"]) != nil || mode != "" && mode != "Normal" && mode != "Compatible"
	}
}

package render

import (
	"cmp"
	"image/color"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

var (
	black = colors.Of(0x000000)
	white = colors.Of(0xffffff)
)

// pen is how a shape is painted, with all values resolved. A colour that is zero is not painted. Lengths are in points.
type pen struct {
	// name is the element or the role that a file knows it by, and variant has the classes that a sheet tells apart.
	name, variant string
	stroke, fill  color.RGBA
	width         float64
	dashes        []float64
	// own is the colour that the user gave the vertex or edge, as #rrggbb, or "".
	own string
	// isUsual says that no rule of a chosen sheet has singled it out.
	isUsual bool
}

type penKey struct {
	look      *sheet.Look
	name, own string
}

func (p *panel) pen(k kind) *pen { return p.penOf(p.cascade.Look(k.asElement()), k.class, "", nil) }

// penOf returns the pen of a look. If the element has a colour of its own, tint puts that in.
func (p *panel) penOf(look *sheet.Look, name, own string, tint func(*pen, color.RGBA)) *pen {
	// unsaidWidth is that of a stroke for which no rule gives one.
	const unsaidWidth = 0.4
	key := penKey{look, name, own}
	if p.pens[key] != nil {
		return p.pens[key]
	}
	q := &pen{name: name, variant: variantOf(look, name), stroke: look.Stroke, fill: look.Fill, dashes: look.Dashes}
	q.isUsual = !slices.Contains(slices.Collect(maps.Values(look.Origins)),
		sheet.Origin{IsSpecific: true, IsChosen: true})
	switch origin, isSaid := look.Origins["stroke-width"]; {
	case !isSaid:
		q.width = unsaidWidth * p.weight
	case origin.IsChosen:
		q.width = look.Width
	default:
		q.width = look.Width * p.weight
	}
	if c, isKnown := colors.Parse(own); isKnown {
		q.own = colors.Hex(c)
		tint(q, c)
	} else if own != "" {
		p.warn("the colour %q is not known, and is left out", own)
	}
	if q.stroke.A == 0 || q.width == 0 {
		q.stroke, q.width, q.dashes = color.RGBA{}, 0, nil
	}
	if look.IsGrey {
		q.stroke = grey(q.stroke)
		q.fill = grey(q.fill)
	}
	p.pens[key] = q
	return q
}

// plainWord is a class that can stand in the name of a style in any format.
var plainWord = regexp.MustCompile(`^[a-z][a-z0-9-]{0,30}$`)

func variantOf(look *sheet.Look, name string) string {
	isLeftOut := func(class string) bool { return class == name || !plainWord.MatchString(class) }
	return strings.Join(slices.DeleteFunc(slices.Clone(look.Classes), isLeftOut), " ")
}

// grey returns the grey that is as light as a colour, by the weights of CSS.
func grey(c color.RGBA) color.RGBA {
	light := uint8(0.2126*float64(c.R) + 0.7152*float64(c.G) + 0.0722*float64(c.B) + 0.5)
	return color.RGBA{light, light, light, c.A}
}

func (p *panel) penOfVertex(v int, look *sheet.Look, name string) *pen {
	// A coloured mark gets a thin rim, unless it has one.
	const rim = 0.3
	return p.penOf(look, name, p.Drawing.Vertices[v].Attrs.Get().Color, func(q *pen, c color.RGBA) {
		if look.Origins["fill"].IsSpecific {
			return
		}
		q.fill = c
		if _, isSaid := look.Origins["stroke"]; c != black && !isSaid {
			q.stroke = black
			q.width = rim
		}
	})
}

// penOfEdge returns the pen of an edge, with its own colour, width and dashes where its look allows.
func (p *panel) penOfEdge(e int) *pen {
	look := p.cascade.Look(p.edgeElement(e))
	name := sheet.Edge
	if roles := p.roles[e]; roles != nil {
		name = roles[len(roles)-1]
	}
	own := p.Drawing.Edges[e].Attrs.Get()
	q := p.penOf(look, name, own.Color, func(q *pen, c color.RGBA) {
		const nearlyWhite = 0xe8
		origin := look.Origins["stroke"]
		switch {
		case !origin.IsSpecific && min(c.R, c.G, c.B) > nearlyWhite:
			q.stroke = colors.Of(0xb8b8b8) // White would vanish.
		case !origin.IsSpecific, name == changedClass && !origin.IsChosen && c != grey(c):
			q.stroke = c
		}
	})
	if own.Width == 0 && own.Dashes == nil || name == faintClass || q.width == 0 {
		return q
	}
	return p.withOwnLine(*q, look, own.Width, own.Dashes)
}

// The widths of lines, in points: the range of the usual one, and the bounds of any.
const (
	thinnestUsual = 0.4
	thickestUsual = 1.0
	thinnest      = 0.15
	thickest      = 6.0
)

func (p *panel) withOwnLine(q pen, look *sheet.Look, width float64, dashes []float64) *pen {
	const (
		shortestDash = 0.01
		longestDash  = 100
	)
	weight := p.weight
	if p.opts.KeepCoordinates || p.plainEdge().Origins["stroke-width"].IsChosen {
		weight = 1
	}
	width = min(max(cmp.Or(width, 1)*p.penScale*weight, thinnest), thickest)
	if origin := look.Origins["stroke-width"]; !origin.IsSpecific || !origin.IsChosen && width > q.width {
		q.width = width
	}
	if dashes == nil || look.Origins["stroke-dasharray"].IsSpecific {
		return &q
	}
	q.dashes = nil
	for i, dash := range slices.Repeat(dashes, 1+len(dashes)%2) {
		// Round caps lengthen each dash by the width.
		dash = min(dash*p.penScale, longestDash) + float64(i%2*2-1)*q.width
		q.dashes = append(q.dashes, max(dash, shortestDash))
	}
	return &q
}

func (p *panel) plainEdge() *sheet.Look { return p.cascade.Look(sheet.Element{Kind: sheet.Edge}) }

// fitPens returns the factor for the widths and dashes that edges bring. An edge without a width has 1. The usual
// width becomes that of the sheet, if one is chosen. Else it scales with the drawing, as long as it then suits print.
func (p *panel) fitPens() float64 {
	hasPen := func(e geom.Edge) bool { return e.Attrs != nil && (e.Attrs.Width > 0 || e.Attrs.Dashes != nil) }
	if !slices.ContainsFunc(p.Drawing.Edges, hasPen) {
		return 0
	}
	var widths []float64
	hasWidth := false
	for _, e := range p.Drawing.Edges {
		widths = append(widths, cmp.Or(e.Attrs.Get().Width, 1))
		hasWidth = hasWidth || e.Attrs.Get().Width > 0
	}
	slices.Sort(widths)
	usual := widths[(len(widths)-1)/2]
	plain := p.plainEdge()
	scale := p.scale.Float64() / p.unit
	if p.opts.IsToScale {
		scale = 1
	}
	switch {
	case plain.Origins["stroke-width"].IsChosen:
		return plain.Width / usual
	case p.opts.KeepCoordinates && hasWidth:
		return 1
	case usual == 1:
		return plain.Width
	}
	return min(max(usual*scale, thinnestUsual), thickestUsual) / usual
}

// penOfText returns the pen of a text that stands on a colour.
func (p *panel) penOfText(look *sheet.Look, name string, ground color.RGBA) *pen {
	const dark = 125
	q := &pen{name: name, variant: variantOf(look, name), fill: cmp.Or(look.Fill, look.Color)}
	if q.fill.A == 0 {
		q.fill = black
		if ground.A > 0 && grey(ground).R < dark {
			q.fill = white
		}
	}
	if look.IsGrey {
		q.fill = grey(q.fill)
	}
	return q
}

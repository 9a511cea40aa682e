package render

import (
	"image/color"

	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// style is a named look. A colour that is zero is not painted. Lengths are in points.
type style struct {
	name         string
	stroke, fill color.RGBA
	width        float64
	dashes       []float64
}

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
// Styles that may meet also differ in weight or dashes, for print in grey.
var (
	ink       = colors.Of(0x000000)
	paper     = colors.Of(0xffffff)
	vermilion = colors.Of(0xd55e00)
	blue      = colors.Of(0x0072b2)
	green     = colors.Of(0x009e73)
	purple    = colors.Of(0xb5548a)

	edgeStyle     = &style{name: "edge", stroke: colors.Of(0x303030), width: 0.5}
	faintStyle    = &style{name: "faint", stroke: colors.Of(0xb8b8b8), width: 0.4}
	bundleStyle   = &style{name: "bundle", stroke: blue, width: 0.8}
	changedStyle  = &style{name: "changed", stroke: vermilion, width: 1}
	criticalStyle = &style{name: "critical", stroke: vermilion, width: 1.1}
	safeStyle     = &style{name: "safe", stroke: green, width: 1.1, dashes: []float64{3, 2}}
	movedStyle    = &style{name: "moved", stroke: purple, width: 1.1, dashes: []float64{4, 2, 0.01, 2}}
	chosenStyle   = &style{name: "chosen", stroke: purple, width: 1.4}
	oldStyle      = &style{name: "old", stroke: colors.Of(0xc98a5a), width: 0.6, dashes: []float64{1.4, 1.8}}

	vertexStyle = &style{name: "vertex", fill: ink}
	pivotStyle  = &style{name: "pivot", stroke: ink, fill: paper, width: 0.7}
	labelStyle  = &style{name: "label", fill: ink}
	leaderStyle = &style{name: "leader", stroke: colors.Of(0x707070), width: 0.35, dashes: []float64{0.01, 1}}

	gonStyle      = &style{name: "gon", stroke: colors.Of(0x7fb2d4), fill: colors.Of(0xe4f1fa), width: 0.5}
	outsideStyle  = &style{name: "outside", stroke: colors.Of(0x7fb2d4), width: 1.2, dashes: []float64{0.01, 2}}
	discStyle     = &style{name: "disc", fill: colors.Of(0xf5d58a)}
	hookStyle     = &style{name: "hook", stroke: colors.Of(0xf0e442), width: 4}
	tipStyle      = &style{name: "tip", stroke: colors.Of(0xaed9f4), width: 3}
	crossingStyle = &style{name: "crossing", stroke: blue, width: 0.45}
	problemStyle  = &style{name: "problem", stroke: vermilion, width: 0.8}

	unseenStyle = &style{name: "unseen", stroke: colors.Of(0x808080), width: 0.6, dashes: []float64{0.01, 1.5}}

	gapStyle  = &style{name: "gap", stroke: paper}
	faceStyle = &style{name: "face", fill: colors.Of(0xf6dcea)}

	leftOutStyle = &style{name: "left-out", stroke: colors.Of(0xc4c4c4), width: 0.4}
	doubtStyle   = &style{name: "doubt", stroke: purple, width: 0.8, dashes: []float64{2, 1.6}}

	incidenceStyle = &style{name: "incidence", stroke: blue, width: 0.6}
	matchedStyle   = &style{name: "matched", stroke: vermilion, width: 1.6}
	hubStyle       = &style{name: "hub", stroke: blue, fill: paper, width: 0.7}
	arcStyle       = &style{name: "conflict", stroke: green, width: 0.6}
	arrowStyle     = &style{name: "arrowhead", fill: green}
)

// The sizes of marks, in points. A doubt's circle goes round that of a problem at the same place.
const (
	problemRadius  = 4.5
	doubtRadius    = 6.5
	crossingRadius = 1.3
	hubRadius      = 2.4
	arcHeadLength  = 3.6
)

// An arrowhead grows with its line, as TikZ's "stealth" does. Its half width and its notch are shares of its length.
const (
	headLength   = 3
	headPerWidth = 2.5
	headSpread   = 0.36
	headNotch    = 0.8
)

// pen is a style as one shape uses it.
type pen struct {
	style
	// own is the colour that the user gave the vertex or edge, as #rrggbb, or "".
	own string
}

func (p *panel) pen(s *style) *pen { return p.colored(s, "") }

// colored returns the pen of a vertex or edge that may have a colour of its own.
// An edge that is set off keeps only a colour that is no grey.
func (p *panel) colored(s *style, own string) *pen {
	key := penKey{s, own}
	if p.pens[key] != nil {
		return p.pens[key]
	}
	c, ok := colors.Parse(own)
	q := &pen{style: *s}
	q.width *= p.weight
	switch {
	case own == "":
	case !ok:
		p.warn("the colour %q is not known, and is left out", own)
	case s == vertexStyle:
		q.fill = c
		if c != ink {
			q.stroke = ink
			q.width = 0.3
		}
	case s == edgeStyle && min(c.R, c.G, c.B) > 0xe8:
		q.stroke = faintStyle.stroke // White would vanish.
	case s == edgeStyle, s == changedStyle && (c.R != c.G || c.G != c.B):
		q.stroke = c
	}
	q.own, p.pens[key] = colors.Normal(own), q
	return q
}

type penKey struct {
	*style
	own string
}

package render

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// tikzLook has an option of TikZ for each thing that can differ between shapes, or "" where it does not matter.
type tikzLook struct{ form, size, stroke, fill, width, dashes, font, text string }

// tikzPlain is what TikZ does without any option.
var tikzPlain = tikzLook{stroke: "draw=none", fill: "fill=none", dashes: "solid", text: "text=black"}

func tikzLookOf(s *shape) (l tikzLook) {
	if s.text != nil {
		l.form = "anchor=base, inner sep=0"
		l.font = fmt.Sprintf(`font=\fontsize{%s}{%s}\selectfont`, number(s.text.Size), number(1.2*s.text.Size))
		l.text = "text=" + tikzColor(s.fill)
		return l
	}
	l.stroke = "draw=" + tikzColor(s.stroke)
	l.fill = "fill=" + tikzColor(s.fill)
	if s.stroke.A > 0 {
		l.width = "line width=" + number(s.width) + "bp"
		l.dashes = tikzDashes(s.dashes)
	}
	if s.role == vertexRole {
		l.form, l.size = tikzNode(s.dot)
	} else if s.radius > 0 {
		l.size = "radius=" + number(s.radius) + "bp"
	}
	return l
}

func tikzNode(d *dot) (form, size string) {
	width := 2 * d.half
	switch d.form {
	case sheet.Square:
		form = "rectangle"
	case sheet.Diamond:
		form = tikzDiamond
		width /= math.Sqrt2
	default:
		form = "circle"
	}
	return form, "inner sep=0, minimum size=" + number(width) + "bp"
}

const tikzDiamond = "rectangle, rotate=45"

func tikzDashes(dashes []float64) string {
	if dashes == nil {
		return tikzPlain.dashes
	}
	var parts []string
	for i, dash := range dashes {
		parts = append(parts, [2]string{"on ", "off "}[i%2]+number(dash)+"bp")
	}
	return "dash pattern=" + strings.Join(parts, " ")
}

func tikzColor(c color.RGBA) string {
	switch c {
	case color.RGBA{}:
		return "none"
	case black:
		return "black"
	case white:
		return "white"
	}
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c.R, c.G, c.B)
}

// after returns the options that give the look after those of another, and the look with all that is then set.
func (l tikzLook) after(earlier tikzLook) (options []string, whole tikzLook) {
	whole = earlier
	take := func(into *string, option string) {
		if option != "" && option != *into {
			options = append(options, option)
			*into = option
		}
	}
	if earlier.form == tikzDiamond && l.form != tikzDiamond {
		options = append(options, "rotate=-45") // Turns add up.
	}
	take(&whole.form, l.form)
	take(&whole.size, l.size)
	take(&whole.stroke, l.stroke)
	take(&whole.fill, l.fill)
	take(&whole.width, l.width)
	take(&whole.dashes, l.dashes)
	take(&whole.font, l.font)
	take(&whole.text, l.text)
	return options, whole
}

// tikzStyles has a style for each name of a pen, and one on top of that for each variant.
type tikzStyles struct {
	order []string
	// looks has the most frequent look of each, and base the style that a variant builds on.
	looks map[string]tikzLook
	base  map[string]string
}

func tikzStylesOf(panels page) *tikzStyles {
	t := &tikzStyles{looks: map[string]tikzLook{}, base: map[string]string{}}
	type use struct {
		style string
		look  tikzLook
	}
	counts := map[use]int{}
	count := func(u use, weight int) {
		best, isKnown := t.looks[u.style]
		counts[u] += weight
		if !isKnown {
			t.order = append(t.order, u.style)
		}
		if !isKnown || counts[u] > counts[use{u.style, best}] {
			t.looks[u.style] = u.look
		}
	}
	for _, p := range panels {
		for i := range p.shapes {
			s := &p.shapes[i]
			look := tikzLookOf(s)
			count(use{s.name, look}, s.claimToStyle())
			if s.variant != "" {
				count(use{s.name + " " + s.variant, look}, 1)
				t.base[s.name+" "+s.variant] = s.name
			}
		}
	}
	return t
}

// claimToStyle says how well a pen stands for all of its name.
func (q *pen) claimToStyle() int {
	const usual = 100
	switch {
	case q.variant != "":
		return 0
	case q.isUsual && q.own == "":
		return usual
	}
	return 1
}

// resolve returns the options that a style has, and the look with all that is then set.
func (t *tikzStyles) resolve(style string) ([]string, tikzLook) {
	earlier := tikzPlain
	if base, isVariant := t.base[style]; isVariant {
		_, earlier = t.resolve(base)
	}
	return t.looks[style].after(earlier)
}

func (t *tikzStyles) definition(style string) []string {
	options, _ := t.resolve(style)
	return options
}

// optionsFor returns the styles of a shape, and what it has besides.
func (t *tikzStyles) optionsFor(s *shape) []string {
	style := s.name
	options := []string{"kq " + style}
	if s.variant != "" {
		style += " " + s.variant
		options = append(options, "kq "+style)
	}
	_, styled := t.resolve(style)
	// A colour of its own stands with the shape, where a reader of the file takes it from.
	if s.own != "" && s.role == vertexRole {
		styled.fill = ""
	} else if s.own != "" {
		styled.stroke = ""
	}
	besides, _ := tikzLookOf(s).after(styled)
	return append(options, besides...)
}

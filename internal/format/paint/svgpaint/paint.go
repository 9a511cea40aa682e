package svgpaint

import (
	"cmp"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2/css"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// style returns how a shape is painted.
func (s state) style(own properties) paint.Style {
	all := s.inherited
	if all["visibility"] == "hidden" || all["visibility"] == "collapse" {
		return paint.Style{}
	}
	scale := s.frame.Scale()
	diagonal := r2.Norm(vec.Of(s.viewport)) / math.Sqrt2
	if own["vector-effect"] == "non-scaling-stroke" {
		scale = 1
	}
	style := paint.Style{
		Fill:    paint.Fade(s.paint(cmp.Or(all["fill"], "black"), "black"), s.opacity*share(all["fill-opacity"])),
		Stroke:  paint.Fade(s.paint(all["stroke"], ""), s.opacity*share(all["stroke-opacity"])),
		Width:   scale * measure(all["stroke-width"], diagonal, s.fontSize, 1),
		Capped:  all["stroke-linecap"] == "round" || all["stroke-linecap"] == "square",
		EvenOdd: all["fill-rule"] == "evenodd" || all["clip-rule"] == "evenodd" && all["clipping"] != "",
	}
	if !(style.Width > 0) {
		style.Stroke = color.NRGBA{}
	}
	gaps := 0.0
	for i, field := range fields(all["stroke-dasharray"]) {
		style.Dashes = append(style.Dashes, scale*measure(field, diagonal, s.fontSize, 0))
		gaps += float64(i%2) * style.Dashes[i]
	}
	if gaps == 0 && (len(style.Dashes) != 1 || style.Dashes[0] == 0) {
		style.Dashes = nil
	}
	return style
}

func fields(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '/' || r <= ' ' })
}

// paint returns the colour of a fill or stroke, or a fallback for one that is not understood.
func (s state) paint(text, fallback string) color.NRGBA {
	text = strings.ToLower(text)
	switch text {
	case "currentcolor":
		text = strings.ToLower(cmp.Or(s.inherited["color"], "black"))
	case "context-stroke", "context-fill":
		text = strings.ToLower(s.inherited[text])
	}
	function, rest, _ := strings.Cut(text, "(")
	arguments, _, _ := strings.Cut(rest, ")")
	parts := append(fields(arguments), "", "", "", "")
	first, _, _ := strings.Cut(text, " icc-color")
	c, ok := colors.Parse(first)
	switch {
	case text == "" || text == "none" || text == "transparent":
		return color.NRGBA{}
	case function == "url":
		return paint.Mottled
	case function == "hsl" || function == "hsla":
		hue := math.Mod(measure(strings.TrimSuffix(parts[0], "deg"), 0, 0, 0)/360+1, 1)
		c = colors.FromParts(css.HSL2RGB(hue, share(parts[1]), share(parts[2])))
	case text[0] == '#' && (len(text) == 5 || len(text) == 9):
		digits := (len(text) - 1) / 4
		c, _ = colors.Parse(text[:len(text)-digits])
		alpha, _ := strconv.ParseUint(strings.Repeat(text[len(text)-digits:], 2/digits), 16, 8)
		return color.NRGBA{c.R, c.G, c.B, uint8(alpha)}
	case !ok && text != fallback:
		return s.paint(fallback, fallback)
	}
	return paint.Fade(color.NRGBA(c), share(parts[3]))
}

// share reads an opacity, which is 1 if absent.
func share(text string) float64 { return min(max(measure(text, 1, 0, 1), 0), 1) }

// measure reads a length that no coordinate depends on, given what 100% and 1em are.
func measure(text string, whole, em, otherwise float64) float64 {
	number, unit := svgpath.CutNumber(text)
	if number == "" {
		return otherwise
	}
	f, err := strconv.ParseFloat(number, 64)
	factor, known := unitSize(unit, vec.Point(r2.Vec{X: whole}).X, em)
	if err != nil || !known {
		return otherwise
	}
	return f * factor.Float64()
}

func fontSize(own properties, outer float64) float64 {
	size := own["font-size"]
	for _, field := range fields(own["font"]) {
		// In the shorthand, a bare number is a weight.
		if number, unit := svgpath.CutNumber(field); size == "" && number != "" && unit != "" {
			size = field
		}
	}
	return measure(size, outer, outer, outer)
}

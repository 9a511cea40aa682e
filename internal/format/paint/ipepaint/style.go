package ipepaint

import (
	"cmp"
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// standard has the values of Ipe's basic style sheet, for files that lack it. Sizes of
// text, which are LaTeX there, are in points.
var standard = map[string]map[string]float64{
	"pen":        {"normal": 0.4, "heavier": 0.8, "fat": 1.2, "ultrafat": 2},
	"symbolsize": {"normal": 3, "large": 5, "small": 2, "tiny": 1.1},
	"textsize": {
		"tiny": 5, "script": 7, "footnote": 8, "small": 9,
		"large": 12, "Large": 14.4, "LARGE": 17.3, "huge": 20.7, "Huge": 25,
	},
}

func (p *painter) lookup(kind, called string) *xmltree.Element {
	return p.sheet[name{kind, cmp.Or(p.mapped[name{kind, called}], called)}]
}

// value returns what a symbolic name stands for. Any other text stands for itself.
func (p *painter) value(kind, text string) string {
	return cmp.Or(p.lookup(kind, text).Attr("value"), p.mapped[name{kind, text}], text)
}

func (p *painter) number(kind, text string, otherwise float64) float64 {
	if text == "" {
		return otherwise
	}
	if f, err := strconv.ParseFloat(p.value(kind, text), 64); err == nil && f >= 0 && f < 1e9 {
		return f
	}
	return cmp.Or(standard[kind][p.value(kind, text)], standard[kind]["normal"], otherwise)
}

func (p *painter) opacity(text string) float64 {
	if percent, ok := strings.CutSuffix(p.value("opacity", text), "%"); ok {
		return p.number("", percent, 100) / 100
	}
	return p.number("opacity", text, 1)
}

func floats(text string) (list []float64) {
	for field := range strings.FieldsSeq(text) {
		if f, err := strconv.ParseFloat(field, 64); err == nil {
			list = append(list, f)
		}
	}
	return list
}

// color returns a colour. One that is not defined is black, as in Ipe, unless its name is well known.
func (p *painter) color(text string, s state) color.NRGBA {
	switch text {
	case "":
		return color.NRGBA{}
	case "sym-stroke":
		text = cmp.Or(s.use.Attr("stroke"), "black")
	case "sym-fill":
		text = cmp.Or(s.use.Attr("fill"), "white")
	}
	if parts := floats(p.value("color", text)); len(parts) > 0 {
		return color.NRGBA(colors.FromParts(parts[0], parts[len(parts)/2], parts[len(parts)-1]))
	}
	c, _ := colors.Parse(p.value("color", text))
	return color.NRGBA{c.R, c.G, c.B, 255}
}

func (p *painter) style(e *xmltree.Element, s state) paint.Style {
	stroke := e.Attr("stroke")
	pen := e.Attr("pen")
	opacity := e.Attr("opacity")
	if stroke == "" && e.Attr("fill") == "" {
		stroke = "black"
	}
	if pen == "sym-pen" {
		pen = s.use.Attr("pen")
	}
	defaults := p.lookup("pathstyle", "")
	style := paint.Style{
		Stroke:  paint.Fade(p.color(stroke, s), p.opacity(cmp.Or(e.Attr("stroke-opacity"), opacity))),
		Fill:    p.color(e.Attr("fill"), s),
		Width:   p.number("pen", cmp.Or(pen, "normal"), 0),
		Capped:  cmp.Or(e.Attr("cap"), defaults.Attr("cap"), "0") != "0",
		EvenOdd: cmp.Or(e.Attr("fillrule"), defaults.Attr("fillrule")) != "wind",
		Arrows:  [2]bool{e.Attr("rarrow") != "", e.Attr("arrow") != ""},
	}
	if style.Fill.A > 0 && e.Attr("gradient")+e.Attr("tiling") != "" {
		style.Fill = paint.Mottled
	}
	style.Fill = paint.Fade(style.Fill, p.opacity(opacity))
	switch pattern, _, closed := strings.Cut(p.value("dashstyle", e.Attr("dash")), "]"); {
	case closed:
		style.Dashes = floats(strings.Trim(pattern, "[ "))
	case pattern != "" && pattern != "normal" && pattern != "solid":
		style.Dashes = []float64{4}
	}
	return style
}

// findPreamble returns the LaTeX that the labels of the document may need.
func (f *File) findPreamble() string {
	var parts []string
	for _, sheet := range append(f.root.All("ipestyle"), f.root) {
		for _, e := range sheet.All("preamble") {
			parts = append(parts, strings.TrimSpace(e.Text()))
		}
		for _, e := range sheet.All("color") {
			name := e.Attr("name")
			rgb := floats(e.Attr("value"))
			if len(rgb) > 0 && strings.Contains(f.src.Text, "color{"+name+"}") {
				r, g, b := rgb[0], rgb[len(rgb)/2], rgb[len(rgb)-1]
				parts = append(parts, fmt.Sprintf(`\definecolor{%s}{rgb}{%g,%g,%g}`, name, r, g, b))
			}
		}
	}
	return strings.Join(parts, "\n")
}

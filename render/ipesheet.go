package render

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// ipeBasics defines the usual mark, and the few names that Ipe's menus need.
const ipeBasics = `<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>
</symbol>
<pen name="heavier" value="0.8"/>
<pen name="fat" value="1.2"/>
<color name="red" value="1 0 0"/>
<color name="blue" value="0 0 1"/>
<color name="gray" value="0.6"/>
<gridsize name="4 pts" value="4"/>
<gridsize name="16 pts" value="16"/>
<pathstyle cap="1" join="1"/>
`

// ipeDisk is the radius of that mark at size 1.
const ipeDisk = 0.6

// ipeSheet gives the looks symbolic names, so that one line of the style sheet changes a whole kind.
type ipeSheet struct {
	definitions strings.Builder
	// values has those that were named, by the tag and the name that was wanted. The second has a 2 after it, and so
	// on.
	values map[[2]string][]string
}

// maxAlike bounds the values of one name. Any more are written out.
const maxAlike = 8

// number returns the place of a value among those of a name, and whether it is new there.
func (t *ipeSheet) number(tag, name, value string) (suffix string, isNew bool) {
	key := [2]string{tag, name}
	i := slices.Index(t.values[key], value)
	isNew = i < 0
	if isNew {
		i = len(t.values[key])
		t.values[key] = append(t.values[key], value)
	}
	if i > 0 {
		suffix = "-" + strconv.Itoa(i+1)
	}
	return suffix, isNew
}

// attribute returns one with the name of a value, which a tag of the sheet defines.
func (t *ipeSheet) attribute(key, tag, name, value string) string {
	known := t.values[[2]string{tag, name}]
	if len(known) < maxAlike || slices.Contains(known, value) || tag == "textsize" {
		suffix, isNew := t.number(tag, name, value)
		if isNew {
			fmt.Fprintf(&t.definitions, "<%s name=\"%s\" value=\"%s\"/>\n", tag, name+suffix, value)
		}
		value = name + suffix
	}
	return " " + key + `="` + value + `"`
}

func (t *ipeSheet) color(key, name string, c color.RGBA) string {
	if c.A == 0 {
		return ""
	}
	return t.attribute(key, "color", name,
		numbers([]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}))
}

// attributesOf returns those that give a shape its look.
func (t *ipeSheet) attributesOf(p *panel, s *shape) string {
	name := strings.Join(append([]string{"kq", s.name}, strings.Fields(s.variant)...), "-")
	switch {
	case s.text != nil:
		font := fmt.Sprintf(`\fontsize{%s}{%s}\selectfont`, number(s.text.Size), number(1.2*s.text.Size))
		return t.color("stroke", name, s.fill) + t.attribute("size", "textsize", name, font)
	case s.role == vertexRole:
		return t.mark(s.dot, name)
	case s.stroke.A == 0 && s.fill.A == 0:
		return ` stroke="white" pen="0.001"` // Ipe would stroke a path without any paint in black.
	}
	attributes := t.color("stroke", name, s.stroke) + t.color("fill", name+"-fill", s.fill)
	if s.stroke.A > 0 {
		attributes += t.attribute("pen", "pen", name, number(s.width))
	}
	if s.dashes != nil {
		attributes += t.attribute("dash", "dashstyle", name, "["+numbers(s.dashes)+"] 0")
	}
	return attributes + t.arrows(p, s)
}

// arrows returns the attributes for the arrowheads of a shape. Their symbols reach back to the rim of the mark.
func (t *ipeSheet) arrows(p *panel, s *shape) (attributes string) {
	for side, key := range []string{"rarrow", "arrow"} {
		head := p.head(s, side)
		if head == nil {
			continue
		}
		path := "<path fill=\"sym-stroke\">\n" + ipePolygon(head, 1) + "\n</path>"
		suffix, isNew := t.number("symbol", "arrow", path)
		if isNew {
			fmt.Fprintf(&t.definitions, "<symbol name=\"arrow/kq%s(spx)\">\n%s\n</symbol>\n", suffix, path)
		}
		attributes += fmt.Sprintf(` %s="kq%s/1"`, key, suffix)
	}
	return attributes
}

func ipePolygon(corners []r2.Vec, places int) string {
	var points []geom.Point
	for _, corner := range corners {
		points = append(points, vec.Point(vec.Rounded(corner, places)))
	}
	return bezier.OfLine(points).Ipe() + "h"
}

// mark returns the attributes of a vertex, and defines its symbol.
func (t *ipeSheet) mark(d *dot, name string) string {
	size := t.attribute("size", "symbolsize", name, number(d.half/ipeDisk))
	if d.form == sheet.Circle && d.stroke.A == 0 {
		return ` name="mark/disk(sx)"` + t.color("stroke", name+"-fill", d.fill) + size
	}
	outline := "0.6 0 0 0.6 0 0 e"
	if corners := (&dot{form: d.form, half: ipeDisk}).corners(); corners != nil {
		outline = ipePolygon(corners, 4)
	}
	flags := "(sx)"
	paint := `fill="sym-stroke"`
	attributes := t.color("stroke", name+"-fill", d.fill)
	if d.stroke.A > 0 {
		flags = "(sfpx)"
		paint = `stroke="sym-stroke" fill="sym-fill" pen="sym-pen"`
		attributes = t.color("stroke", name, d.stroke) + t.color("fill", name+"-fill", d.fill) +
			t.attribute("pen", "pen", name, number(d.width))
	}
	if d.dashes != nil {
		paint += ` dash="[` + numbers(d.dashes) + `] 0"`
	}
	path := "<path " + paint + ">\n" + outline + "\n</path>"
	suffix, isNew := t.number("symbol", d.form, path)
	symbol := "mark/kq-" + d.form + suffix + flags
	if isNew {
		fmt.Fprintf(&t.definitions, "<symbol name=\"%s\" transformations=\"translations\">\n%s\n</symbol>\n",
			symbol, path)
	}
	return ` name="` + symbol + `"` + attributes + size
}

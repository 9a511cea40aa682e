package svgpaint

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Without the font, a letter is taken to be this wide and this high, in sizes of the font.
const (
	letterWidth  = 0.55
	letterHeight = 0.7
)

// chunk is text that is set from one anchor on.
type chunk struct {
	at    r2.Vec
	text  string
	state state
}

func (p *painter) text(e *xmltree.Element, s state) {
	for _, c := range p.chunks(e, s, []chunk{{state: s}}) {
		label := strings.Join(strings.Fields(c.text), " ")
		all := c.state.inherited
		size := c.state.fontSize
		if label == "" {
			continue
		}
		width := letterWidth * size * float64(utf8.RuneCountInString(label))
		height := letterHeight * size
		left := c.at.X - width*map[string]float64{"middle": 0.5, "end": 1}[all["text-anchor"]]
		base := c.at.Y + height*map[string]float64{
			"middle": 0.5, "central": 0.5, "hanging": 1, "text-before-edge": 1,
		}[all["dominant-baseline"]]
		item := s.item(e)
		item.Fill = c.state.style(nil).Fill
		box := spatial.Box{X0: left, Y0: base - height, X1: left + width, Y1: base}
		item.Text = &paint.Text{Box: s.frame.Cover(box), Size: size * s.frame.Scale(), Label: label}
		p.Add(item)
	}
}

// chunks adds the text of an element to the last chunk, or to a new one if it has a place.
func (p *painter) chunks(e *xmltree.Element, s state, list []chunk) []chunk {
	_, hasX := e.Lookup("x")
	_, hasY := e.Lookup("y")
	last := list[len(list)-1]
	at := vec.Of(p.point(e, nil, s, "x", "y"))
	shift := vec.Of(p.point(e, nil, s, "dx", "dy"))
	if !hasX {
		at.X = last.at.X
	}
	if !hasY {
		at.Y = last.at.Y
	}
	if hasX || strings.TrimSpace(last.text) == "" {
		list = append(list, chunk{at: r2.Add(at, shift), state: s})
	}
	text := e.Text()
	done := 0
	for _, child := range e.Children {
		list[len(list)-1].text += text[done:child.TextBefore]
		done = int(child.TextBefore)
		if child.Name == "tspan" || child.Name == "a" || child.Name == "textPath" {
			const bytesPerPoint = 64 // Appending to a chunk copies it.
			inner, own := p.enter(child, s)
			if own["display"] != "none" && p.Spend(e.At, len(list[len(list)-1].text)/bytesPerPoint) {
				list = p.chunks(child, inner, list)
			}
		}
	}
	list[len(list)-1].text += text[done:]
	return list
}

// box paints an image, or the text of some HTML.
func (p *painter) box(e *xmltree.Element, own properties, s state) {
	corner := p.point(e, own, s, "x", "y")
	item := s.item(e)
	outlines := []paint.Outline{paint.Rectangle(corner, corner.Add(p.point(e, own, s, "width", "height")))}
	if e.Name == "image" {
		item.Outlines = outlines
		item.Image = true
	} else if label := strings.Join(strings.Fields(e.AllText()), " "); label != "" {
		item.Fill = s.paint("black", "")
		item.Text = &paint.Text{
			Box: s.frame.Cover(paint.Bounds(outlines)), Size: s.fontSize * s.frame.Scale(), Label: label, Whole: true,
		}
	}
	p.Add(item)
}

// glyphID matches the names that cairo, dvisvgm, MuPDF and MathJax give to letters.
var glyphID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:\w*-?glyph|g\d+-\d+$|font_\w+_\w+$|MJX-|E\d+-MJ)`)
})

// isGlyph reports whether a <use> sets a letter. Matplotlib says so by the group round it.
func isGlyph(use, target *xmltree.Element) bool {
	for group := use.Parent; group != nil; group = group.Parent {
		if id := group.Attr("id"); id != "" {
			return strings.HasPrefix(id, "text_") || glyphID().MatchString(target.Attr("id"))
		}
	}
	return glyphID().MatchString(target.Attr("id"))
}

// makeText turns the items from an index on into text.
func (p *painter) makeText(first int) {
	for _, item := range p.Items[first:] {
		if box := paint.Bounds(item.Outlines); box.X0 <= box.X1 {
			box = item.Frame.Cover(box)
			item.Outlines, item.Text = nil, &paint.Text{Box: box, Size: box.Size() / letterHeight}
		}
	}
}

package pdfpaint

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// textState is the part of the graphics state that is about text.
type textState struct {
	font                                     *font
	size, stretch, leading, rise             float64
	characterSpacing, wordSpacing, rendering float64
}

// cursor has the text matrix, and that of the start of the line.
type cursor struct{ here, line vec.Affine }

func (c *cursor) moveLine(by r2.Vec) {
	c.line.Shift = c.line.Apply(by)
	c.here = c.line
}

func (p *painter) doText(operator string, operands []token) {
	n := append(floats(operands), make([]float64, 6)...)
	switch operator {
	case "BT":
		p.line = vec.Affine{U: r2.Vec{X: 1}, V: r2.Vec{Y: 1}}
		p.here = p.line
	case "Tm":
		p.line = vec.Affine{U: r2.Vec{X: n[0], Y: n[1]}, V: r2.Vec{X: n[2], Y: n[3]}, Shift: r2.Vec{X: n[4], Y: n[5]}}
		p.here = p.line
	case "Td":
		p.moveLine(r2.Vec{X: n[0], Y: n[1]})
	case "TD":
		p.leading = -n[1]
		p.moveLine(r2.Vec{X: n[0], Y: n[1]})
	case "T*":
		p.moveLine(r2.Vec{Y: -p.leading})
	case "Tf":
		if len(operands) > 0 {
			p.font = p.loadFont(p.resource("Font", operands[0]))
			p.size = n[0]
		}
	case "Tc":
		p.characterSpacing = n[0]
	case "Tw":
		p.wordSpacing = n[0]
	case "Tz":
		p.stretch = n[0] / 100
	case "TL":
		p.leading = n[0]
	case "Ts":
		p.rise = n[0]
	case "Tr":
		p.rendering = n[0]
	case `"`, "'":
		if operator == `"` {
			p.wordSpacing, p.characterSpacing = n[0], n[1]
		}
		p.moveLine(r2.Vec{Y: -p.leading})
		p.show(operands[max(len(operands)-1, 0):])
	case "Tj", "TJ":
		p.show(operands)
	}
}

// Lengths in sizes of the font: the height of a letter, and the least gaps between two
// words and between two texts.
const (
	letterHeight = 0.66
	wordGap      = 0.2
	textGap      = 0.45
)

// longestText is the bytes after which a text is cut, so that one operator cannot make a huge label.
const longestText = 200

// show sets strings, with the numbers between them as gaps.
func (p *painter) show(operands []token) {
	if p.font == nil {
		p.font = &font{}
	}
	var label pendingText
	at := 0.0
	for _, t := range operands {
		if t.kind == numberToken {
			at -= t.float() / 1000 * p.size * p.stretch
		}
		for code := range p.font.codes(t) {
			letter := p.font.letter(code)
			advance := p.font.width(code) * p.size * p.stretch
			if letter != " " {
				p.addLetter(&label, letter, at, advance)
			}
			at += advance + p.characterSpacing*p.stretch
			if code == ' ' && !p.font.wide {
				at += p.wordSpacing * p.stretch
			}
		}
	}
	p.finishText(&label)
	p.here.Shift = p.here.Apply(r2.Vec{X: at})
}

func (p *painter) addText(label string, from, to float64) {
	const (
		invisible = 3
		clipOnly  = 7
	)
	if p.rendering == invisible || p.rendering == clipOnly {
		return
	}
	frame := paint.Frame{Affine: p.frame.Times(p.here)}
	size := p.size * p.font.scale()
	if strings.Contains(label, unknown) {
		label = ""
	}
	box := frame.Cover(spatial.Around(from, p.rise, to, p.rise+letterHeight*size))
	text := &paint.Text{Box: box, Size: math.Abs(size) * frame.Scale(), Label: label}
	p.add(paint.Item{Text: text, Style: paint.Style{Fill: p.color(fill)}})
}

// pendingText is some letters that are to be one text, with where they start and end along the line.
type pendingText struct {
	strings.Builder
	start, end float64
}

// addLetter adds a letter to a text or, after a wide gap, begins the next with it.
func (p *painter) addLetter(text *pendingText, letter string, at, advance float64) {
	gap := math.Abs((at - text.end) / p.size)
	if gap > textGap || text.Len() > longestText {
		p.finishText(text)
	}
	if text.Len() == 0 {
		text.start = at
	} else if gap > wordGap {
		text.WriteByte(' ')
	}
	text.WriteString(letter)
	text.end = at + advance
}

func (p *painter) finishText(text *pendingText) {
	if text.Len() > 0 {
		p.addText(text.String(), text.start, text.end)
		text.Reset()
	}
}

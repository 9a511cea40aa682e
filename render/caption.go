package render

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
)

func (f *Figure) hasCaptions() bool {
	return slices.ContainsFunc(f.panels, func(p *panel) bool { return p.Caption != "" })
}

// addCaption sets the caption under a box, and returns how far down it reaches.
func (p *panel) addCaption(box spatial.Box) float64 {
	if p.Caption == "" || p.format == HTML && !p.opts.SideBySide {
		return box.Y0
	}
	const (
		scale   = 0.9
		above   = 0.4
		leading = 1.2
		below   = 0.3 // in font sizes, as LaTeX sets a small caption
	)
	look := p.cascade.Look(captionKind.asElement())
	size := scale * p.opts.sizeOf(look)
	width := box.X1 - box.X0 - 2*margin
	pen := p.penOfText(look, captionKind.class, color.RGBA{})
	var lines []string
	for paragraph := range strings.SplitSeq(p.Caption, "\n") {
		fresh := true
		for word := range strings.FieldsSeq(paragraph) {
			// A formula is not broken.
			if last := len(lines) - 1; !fresh &&
				(strings.Count(lines[last], "$")%2 == 1 || p.fonts.Set(lines[last]+" "+word, size).Width <= width) {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
				fresh = false
			}
		}
	}
	y := box.Y0 - above*size
	for _, line := range lines {
		text := p.set(line, size, true)
		x := box.X0 + margin
		y -= leading * size
		if !strings.Contains(p.Caption, "\n") {
			x += (width - text.Width) / 2
		}
		p.shapes = append(p.shapes, shape{pen: pen, text: text, points: []r2.Vec{{X: x, Y: y}}})
	}
	return y - below*size - margin
}

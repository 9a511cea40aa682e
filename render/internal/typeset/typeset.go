// Package typeset sets labels in Latin Modern, without TeX. Lengths are in points.
package typeset

import (
	"strings"

	"github.com/go-fonts/latin-modern/lmmath"
	"github.com/go-fonts/latin-modern/lmroman10regular"
	"github.com/tdewolff/canvas"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// Font names one of the embedded fonts.
type Font int

const (
	roman Font = iota
	math
	// fallback has Greek and Cyrillic.
	fallback
)

// MMPerPoint converts to the unit of package canvas.
const MMPerPoint = 25.4 / 72

// Fonts loads each font when it is first needed. Writing a PDF spoils a loaded
// font, so each PDF needs its own Fonts. The zero value is ready for use.
type Fonts struct{ loaded [3]*canvas.Font }

// Face returns a font at a size.
func (f *Fonts) Face(font Font, size float64) *canvas.FontFace {
	if f.loaded[font] == nil {
		var err error
		data := [...][]byte{lmroman10regular.TTF, lmmath.TTF, goregular.TTF}[font]
		f.loaded[font], err = canvas.LoadFont(data, 0, canvas.FontRegular)
		if err != nil {
			panic("an embedded font is damaged: " + err.Error())
		}
	}
	return f.loaded[font].Face(size, canvas.Black)
}

// Text is a label, set from the origin along the x axis.
type Text struct {
	tex.Label
	// Raw is the label as it was given.
	Raw         string
	Size, Width float64
	Runs        []Run
	Rules       []spatial.Box
	// Ink is the box of what is drawn.
	Ink spatial.Box
	// Missing lists the characters that no font has. Each is set as a question mark.
	Missing []rune
}

// Run is text in one font and size.
type Run struct {
	Text string
	Font Font
	Size float64
	At   r2.Vec
	// Outline is the shape of its glyphs, about At.
	Outline *canvas.Path
}

// Set sets a label at a size.
func (f *Fonts) Set(label string, size float64) *Text {
	parsed := tex.Parse(label)
	t := f.list(parsed.Atoms, size, size)
	t.Label = parsed
	t.Raw = label
	t.Size = size
	if t.Ink.X0 > t.Ink.X1 {
		t.Ink = spatial.Box{}
	}
	return t
}

// The measures of TeX's rules for Computer Modern, in sizes of the font.
const (
	xHeight         = 0.43
	axisHeight      = 0.25
	ruleWidth       = 0.04
	supRise         = 0.363
	subDrop         = 0.15
	subDropUnderSup = 0.247
	numeratorRise   = 0.394
	denominatorDrop = 0.345
	scriptSize      = 0.7
	leastScriptSize = 0.5
	afterScript     = 0.05
	// These gaps are not TeX's own, but match its look.
	accentGap    = 0.06
	barGap       = 0.12
	fractionGap  = 0.12
	widestAccent = 0.6
)

func empty() *Text { return &Text{Ink: vec.NoBox()} }

// add puts another text at a place.
func (t *Text) add(other *Text, at r2.Vec) {
	for _, r := range other.Runs {
		r.At = r2.Add(r.At, at)
		t.Runs = append(t.Runs, r)
	}
	for _, r := range other.Rules {
		t.Rules = append(t.Rules, vec.Shift(r, at))
	}
	t.Ink = t.Ink.Union(vec.Shift(other.Ink, at))
	t.Width = max(t.Width, at.X+other.Width)
	t.Missing = append(t.Missing, other.Missing...)
}

func (t *Text) rule(y, size float64) {
	r := spatial.Box{X0: ruleWidth * size, Y0: y - ruleWidth/2*size, X1: t.Width, Y1: y + ruleWidth/2*size}
	t.Rules, t.Ink = append(t.Rules, r), t.Ink.Union(r)
}

// list sets atoms at a size, in a label of the full size.
func (f *Fonts) list(atoms []tex.Atom, size, full float64) *Text {
	t := empty()
	for _, a := range atoms {
		space := a.Space * size
		if size < full {
			space = 0 // TeX sets scripts tight.
		}
		t.add(f.atom(a, size, full), r2.Vec{X: t.Width + space})
		t.Width += space
	}
	return t
}

// atom places scripts as TeX's rules do for Computer Modern.
func (f *Fonts) atom(a tex.Atom, size, full float64) *Text {
	t := f.list(a.Group, size, full)
	small := max(scriptSize*size, leastScriptSize*full)
	t.add(f.word(a.Text, a.Math, size), r2.Vec{})
	top := max(t.Ink.Y1, xHeight*size)
	switch a.Accent {
	case "":
	case tex.Bar:
		t.rule(top+barGap*size, size)
	default:
		accent := f.word(a.Accent, false, size)
		width := t.Width
		if accent.Width > widestAccent*size {
			accent = f.word(a.Accent, false, size/2)
		}
		t.add(accent, r2.Vec{X: (width-accent.Width)/2 + accentGap*size, Y: top + accentGap*size - accent.Ink.Y0})
		t.Width = width
	}
	if len(a.Sup) > 0 && a.Sup[0].Text == tex.Prime {
		primes := empty()
		for ; len(a.Sup) > 0 && a.Sup[0].Text == tex.Prime; a.Sup = a.Sup[1:] {
			primes.add(f.word(tex.Prime, true, size), r2.Vec{X: primes.Width})
		}
		primes.add(f.list(a.Sup, small, full), r2.Vec{X: primes.Width, Y: supRise * size})
		return t.withScripts(f.list(a.Sub, small, full), primes, 0, size)
	}
	sub := f.list(a.Sub, small, full)
	sup := f.list(a.Sup, small, full)
	if a.Fraction {
		width := max(sub.Width, sup.Width) + fractionGap*size
		t.add(sup, r2.Vec{X: (width - sup.Width) / 2, Y: numeratorRise * size})
		t.add(sub, r2.Vec{X: (width - sub.Width) / 2, Y: -denominatorDrop * size})
		t.Width = width
		t.rule(axisHeight*size, size)
		padded := empty()
		padded.add(t, r2.Vec{X: 0.1 * size})
		padded.Width += fractionGap * size
		return padded
	}
	return t.withScripts(sub, sup, supRise*size, size)
}

func (t *Text) withScripts(sub, sup *Text, rise, size float64) *Text {
	if sub.Width+sup.Width == 0 {
		return t
	}
	// A letter that leans out, such as f, pushes its superscript along.
	end, leaning, drop := t.Width, max(t.Width, t.Ink.X1+0.03*size), subDrop*size
	if sup.Width > 0 {
		drop = subDropUnderSup * size
		t.add(sup, r2.Vec{X: leaning, Y: rise})
	}
	t.add(sub, r2.Vec{X: end, Y: -drop})
	t.Width += afterScript * size
	return t
}

// has reports whether a font has a usable glyph. Package canvas misreads the hints of
// a few in the text font, such as g. The math font has the same shapes.
func (f *Fonts) has(font Font, r rune) bool {
	face := f.Face(font, 10)
	id := face.Font.GlyphIndex(r)
	return id != 0 && face.Font.GlyphPath(&canvas.Path{}, id, 0, 0, 0, 1, 0) == nil
}

// word sets text, each character in the first font that has it.
func (f *Fonts) word(text string, isMath bool, size float64) *Text {
	t := empty()
	order := []Font{roman, math, fallback}
	if isMath {
		order = order[1:]
	}
	var run strings.Builder
	var current Font
	flush := func() {
		if run.Len() > 0 {
			t.add(f.run(run.String(), current, size, isMath), r2.Vec{X: t.Width})
			run.Reset()
		}
	}
	for _, r := range norm.NFC.String(text) {
		font := roman
		found := false
		for i := 0; i < len(order) && !found; i++ {
			font = order[i]
			found = f.has(order[i], r)
		}
		if !found {
			font = roman
			t.Missing = append(t.Missing, r)
			r = '?'
		}
		if font != current {
			flush()
		}
		current = font
		run.WriteRune(r)
	}
	flush()
	return t
}

func (f *Fonts) run(text string, font Font, size float64, isMath bool) *Text {
	t := empty()
	outline, advance, err := f.Face(font, size).ToPath(text)
	if err != nil {
		t.Missing = []rune(text)
		return t
	}
	outline = outline.Scale(1/MMPerPoint, 1/MMPerPoint)
	t.Runs = []Run{{Text: text, Font: font, Size: size, Outline: outline}}
	t.Width = advance / MMPerPoint
	if !outline.Empty() {
		b := outline.FastBounds()
		t.Ink = spatial.Box{X0: b.X0, Y0: b.Y0, X1: b.X1, Y1: b.Y1}
	}
	if isMath { // The italic correction, in part.
		t.Width += 0.6 * max(0, t.Ink.X1-t.Width)
	}
	return t
}

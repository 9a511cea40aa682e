package pdfpaint

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"unicode/utf16"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// font has what places and names the letters of a font. Their shapes are of no account.
type font struct {
	// wide says that a code has two bytes.
	wide bool
	// widths are in sizes of the font.
	widths  map[int]float64
	usual   float64
	letters map[int]string
	// unit is the size of a Type 3 font's letters at size 1, or 0.
	unit float64
}

// unknown stands for a letter that the font does not name.
const unknown = "\ufffd"

func (f *font) codes(t token) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(t.text) && t.kind == stringToken; i++ {
			code := int(t.text[i])
			if f.wide && i+1 < len(t.text) {
				i++
				code = code<<8 | int(t.text[i])
			}
			if !yield(code) {
				return
			}
		}
	}
}

func (f *font) width(code int) float64 { return cmp.Or(f.widths[code], f.usual, 0.5) }

func (f *font) scale() float64 { return cmp.Or(f.unit, 1) }

func (f *font) letter(code int) string {
	if letter := f.letters[code]; letter != "" {
		return letter
	}
	if !f.wide && ' ' <= code && code <= '~' {
		return string(rune(code))
	}
	return unknown
}

func (p *painter) loadFont(o types.Object) *font {
	ref, shared := o.(types.IndirectRef)
	if f := p.fonts[ref]; shared && f != nil {
		return f
	}
	dict := p.dict(o)
	f := &font{widths: map[int]float64{}, letters: map[int]string{}}
	if descendants := p.array(dict["DescendantFonts"]); len(descendants) > 0 {
		p.wideWidths(f, p.dict(descendants[0]))
	} else {
		p.simpleWidths(f, dict)
	}
	if dict["Encoding"] == nil && dict["ToUnicode"] == nil {
		p.readOwnEncoding(f, p.dict(dict["FontDescriptor"])["FontFile"])
	}
	code := 0
	for _, entry := range p.array(p.dict(dict["Encoding"])["Differences"]) {
		if name := p.name(entry); name != "" {
			f.letters[code] = letterNamed(name)
			code++
		} else {
			code = int(p.float(entry, 0))
		}
	}
	if dict["ToUnicode"] != nil {
		p.readCMap(f, p.stream(dict["ToUnicode"]))
	}
	p.Spend(0, (len(f.widths)+len(f.letters))/2)
	if shared {
		p.fonts[ref] = f
	}
	return f
}

func (p *painter) simpleWidths(f *font, dict types.Dict) {
	unit, widest := 0.001, 0.0
	matrix := p.numbers(dict["FontMatrix"])
	if len(matrix) == 6 {
		unit = math.Abs(matrix[0].Float64())
	}
	first := int(p.float(dict["FirstChar"], 0))
	for i, width := range p.numbers(dict["Widths"]) {
		f.widths[first+i] = unit * width.Float64()
		widest = max(widest, f.widths[first+i])
	}
	// A Type 3 font may have any units. If its widest letter is not about one em, that letter tells the size.
	const (
		leastEms     = 0.2
		mostEms      = 2
		emsPerWidest = 1.3
	)
	if len(matrix) == 6 && (widest > mostEms || widest < leastEms) {
		f.unit = emsPerWidest * widest
	}
}

// mostCodes is how many codes two bytes can tell apart.
const mostCodes = 1 << 16

func (p *painter) wideWidths(f *font, dict types.Dict) {
	f.wide, f.usual = true, p.float(dict["DW"], 1000)/1000
	for w := p.array(dict["W"]); len(w) > 1 && p.Err() == nil; {
		first := int(p.float(w[0], 0))
		if list := p.numbers(w[1]); list != nil || len(w) == 2 {
			for i, width := range list {
				f.widths[first+i] = width.Float64() / 1000
			}
			w = w[2:]
			continue
		}
		for code := max(first, 0); code <= int(p.float(w[1], 0)) && code < mostCodes && p.Spend(0, code&1); code++ {
			f.widths[code] = p.float(w[2], 0) / 1000
		}
		w = w[3:]
	}
}

// readCMap reads the map from codes to Unicode.
func (p *painter) readCMap(f *font, content []byte) {
	s := scanner{data: content}
	var list []token
	for t := s.next(); t.kind != endOfStream && len(list) < mostOperands; t = s.next() {
		if t.kind != operatorToken {
			list = append(list, t)
			continue
		}
		for ; t.text == "endbfchar" && len(list) > 1; list = list[2:] {
			f.letters[codeOf(list[0])] = unicodeOf(list[1], 0)
		}
		for t.text == "endbfrange" && len(list) > 2 {
			list = p.readRange(f, list)
		}
		list = nil
	}
}

// readRange reads one range of codes, with its first letter or a list of letters, and returns the tokens after it.
func (p *painter) readRange(f *font, list []token) []token {
	low, high, end := codeOf(list[0]), codeOf(list[1]), 2
	if list[2].text == "[" && list[2].kind == bracketToken {
		end = max(slices.Index(list, token{bracketToken, "]"}), 2)
	}
	for c := low; c <= high && p.Spend(0, c&1); c++ {
		if end == 2 {
			f.letters[c] = unicodeOf(list[2], c-low)
		} else if 3+c-low < end {
			f.letters[c] = unicodeOf(list[3+c-low], 0)
		}
	}
	return list[end+1:]
}

// codeOf returns the number that a string of a CMap spells.
func codeOf(t token) (n int) {
	for _, c := range []byte(t.text) {
		n = (n<<8 | int(c)) % mostCodes
	}
	return n
}

// unicodeOf decodes a short text in UTF-16, with its last unit raised by an offset.
func unicodeOf(t token, offset int) string {
	var units []uint16
	for i := 0; i+1 < min(len(t.text), 16); i += 2 {
		units = append(units, uint16(t.text[i])<<8|uint16(t.text[i+1]))
	}
	if len(units) == 0 || units[0] < ' ' {
		return unknown
	}
	units[len(units)-1] += uint16(offset)
	return string(utf16.Decode(units))
}

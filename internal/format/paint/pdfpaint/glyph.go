package pdfpaint

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"sync"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// glyphNames has the names of the characters in glyphLetters, in the same order. Letters are their own names.
const (
	glyphNames = `space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright asterisk
		plus comma hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal
		greater question at bracketleft backslash bracketright underscore braceleft bar braceright
		minus endash emdash quoteleft quoteright asteriskmath multiply periodcentered plusminus lessequal greaterequal
		element infinity lscript union intersection arrowright arrowleft ellipsis fi fl ff`
	glyphLetters = ` !"#$%&'()*+,-./0123456789:;<=>?@[\]_{|}` + "−–—‘’∗×·±≤≥∈∞ℓ∪∩→←…ﬁﬂﬀ"
)

var glyphs = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for i, name := range strings.Fields(glyphNames) {
		byName[name] = string([]rune(glyphLetters)[i])
	}
	return byName
})

// letterNamed knows the glyphs that labels are made of. Greek letters and many signs have the names of TeX's commands.
func letterNamed(name string) string {
	if len(name) == 1 {
		return name
	}
	return cmp.Or(glyphs()[name], tex.Symbol(name), unknown)
}

var encodingEntry = filetext.Pattern(`dup +(\d{1,3}) */(\w+) +put`)

// readOwnEncoding takes the names of the letters from the clear text at the head of a Type 1 font. TeX's font of
// symbols needs that: it has a minus for the code 0, and braces for those of f and g.
func (p *painter) readOwnEncoding(f *font, program types.Object) {
	const largestFont = 1 << 20
	// A broken font is no reason to refuse a page, so its errors go to a source of their own.
	head, _, _ := bytes.Cut(p.inflate(p.Fork(), program, largestFont), []byte("eexec"))
	for _, entry := range encodingEntry().FindAllSubmatch(head, -1) {
		code, _ := strconv.Atoi(string(entry[1])) // It has only digits.
		f.letters[code] = letterNamed(string(entry[2]))
	}
}

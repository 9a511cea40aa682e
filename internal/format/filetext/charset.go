package filetext

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/kqdraw/kqdraw/internal/finding"
)

// declaration finds the encoding that an XML or DOT file says it has.
const declaration = `^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)|\bcharset\s*=\s*"?([\w-]+)`

// charset is what decoding has undone.
type charset struct {
	// encoding is nil for UTF-8.
	encoding encoding.Encoding
	// mark is the byte-order mark, if there was one. returns says that carriage returns alone end the lines.
	mark    string
	returns bool
}

// Encode returns a text in the file's own character set.
func (s *Source) Encode(text string) ([]byte, error) {
	if s.returns {
		text = strings.ReplaceAll(text, "\n", "\r")
	}
	if s.encoding == nil {
		return []byte(s.mark + text), nil
	}
	return s.encoding.NewEncoder().Bytes([]byte(s.mark + text))
}

// decode sets Text. A byte-order mark decides first, then the user's word, then
// valid UTF-8, then the file's own declaration; the last resort is Windows-1252.
func (s *Source) decode(raw string) {
	if kind := imageKind(raw); kind != "" {
		s.Fail(Nowhere,
			"this is a photo or a screenshot (%s): pixels cannot be read; use the figure's PDF, SVG or source",
			kind)
		return
	}
	wide := wideEncoding(raw)
	called := s.Charset
	raw, marked := strings.CutPrefix(raw, "\ufeff")
	s.Text = raw
	switch {
	case wide != nil:
		s.transcode(wide)
	case (marked || called == "") && utf8.ValidString(raw):
	default:
		s.decodeLegacy(raw, called)
	}
	if marked || strings.HasPrefix(s.Text, "\ufeff") {
		s.Text, s.mark = strings.TrimPrefix(s.Text, "\ufeff"), "\ufeff"
	}
	if !strings.Contains(s.Text, "\n") && strings.Contains(s.Text, "\r") {
		s.returns = true
		s.Text = strings.ReplaceAll(s.Text, "\r", "\n")
	}
	if at := strings.IndexByte(s.Text, 0); at >= 0 {
		s.Fail(at, "this is not a text file")
	}
}

// decodeLegacy decodes by the character set that the user has called for, or else that the file declares.
func (s *Source) decodeLegacy(raw, called string) {
	m := regexp.MustCompile(declaration).FindStringSubmatch(raw[:min(len(raw), 4096)])
	if m != nil && called == "" {
		called = m[1] + m[2]
	}
	named, err := htmlindex.Get(called)
	if err != nil && s.Charset != "" {
		s.Fail(0, "%s is not a known character set", Quote(called))
	}
	if name, _ := htmlindex.Name(named); err != nil || strings.HasPrefix(name, "utf-") && !utf8.ValidString(raw) {
		at, mostlyValid := firstInvalid(raw)
		if mostlyValid {
			s.Fail(at, "the file is UTF-8 but for the byte %#x; mend that, or name the character set", raw[at])
		}
		if isMultibyte(raw) {
			why := finding.New(finding.Failure,
				"the file is not UTF-8, and looks like Shift-JIS or another East Asian encoding")
			s.Refuse(at, why.With(finding.Remedy{Option: finding.Charset, Value: "shift_jis"}))
		}
		s.Note(at, finding.GuessedCharset, "byte %#x", raw[min(at, len(raw)-1)])
		named = charmap.Windows1252
		s.guessed = true
	}
	s.transcode(named)
}

func (s *Source) transcode(from encoding.Encoding) {
	text, err := from.NewDecoder().String(s.Text)
	if err != nil {
		s.Fail(0, "the text cannot be decoded: %v", err)
	}
	s.Text = text
	s.lines = nil
	s.encoding = from
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or by the zeros of a first
// character in ASCII.
func wideEncoding(raw string) encoding.Encoding {
	switch {
	case len(raw) < 4:
	case raw[:4] == "\xff\xfe\x00\x00", raw[1:4] == "\x00\x00\x00" && raw[0] != 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case raw[:4] == "\x00\x00\xfe\xff", raw[:3] == "\x00\x00\x00" && raw[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case raw[:2] == "\xff\xfe", raw[0] != 0 && raw[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case raw[:2] == "\xfe\xff", raw[0] == 0 && raw[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// firstInvalid returns the place of the first byte that is not UTF-8. mostlyValid says that
// there are such bytes, but at least as many valid characters beyond ASCII.
func firstInvalid(raw string) (at int, mostlyValid bool) {
	valid, invalid := 0, 0
	for i, r := range raw {
		if r == utf8.RuneError && !strings.HasPrefix(raw[i:], "\ufffd") {
			invalid++
			if invalid == 1 {
				at = i
			}
		} else if r >= utf8.RuneSelf {
			valid++
		}
	}
	return at, invalid > 0 && valid >= invalid
}

// isMultibyte reports whether most bytes beyond ASCII stand next to another, or are
// the first of a Shift-JIS pair and no letter in Windows-1252.
func isMultibyte(raw string) bool {
	high, telling := 0, 0
	for i := range len(raw) {
		if raw[i] < utf8.RuneSelf {
			continue
		}
		high++
		paired := i > 0 && raw[i-1] >= utf8.RuneSelf || i+1 < len(raw) && raw[i+1] >= utf8.RuneSelf
		if paired || raw[i] < 0x91 && raw[i] != 0x80 && raw[i] != 0x85 && i+1 < len(raw) && raw[i+1] >= '@' {
			telling++
		}
	}
	return telling > 2 && 4*telling > 3*high
}

// imageKind returns the name of the format of pixels that a file has, or "".
func imageKind(raw string) string {
	for start, kind := range map[string]string{
		"\x89PNG": "PNG", "\xff\xd8\xff": "JPEG", "GIF87a": "GIF", "GIF89a": "GIF",
		"II*\x00": "TIFF", "MM\x00*": "TIFF",
	} {
		if strings.HasPrefix(raw, start) {
			return kind
		}
	}
	// These name their kind after a length.
	const named = 8
	switch brand := raw[min(len(raw), named):min(len(raw), named+4)]; {
	case strings.HasPrefix(raw, "RIFF") && brand == "WEBP":
		return "WebP"
	case strings.HasPrefix(raw, "\x00\x00") && slices.Contains([]string{"heic", "heix", "mif1", "avif"}, brand):
		return "HEIF"
	case strings.HasPrefix(raw, "BM") && strings.HasPrefix(brand, "\x00\x00"):
		return "BMP"
	}
	return ""
}

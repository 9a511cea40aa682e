// Package jsonscan reads JSON value by value, with no allocation, numbers as
// their text, and every error at its place.
package jsonscan

import (
	"encoding/json"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// Scanner is a place in a JSON text. After an error its loops end at once.
type Scanner struct {
	*filetext.Source
	Pos   int
	depth int
}

// Peek skips white space and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for text := s.Text; s.Pos < len(text); s.Pos++ {
		if c := text[s.Pos]; c > ' ' {
			return c
		}
	}
	return 0
}

// Here returns the place of the next value.
func (s *Scanner) Here() int {
	s.Peek()
	return s.Pos
}

// Unexpected fails with what was wanted and what stands there.
func (s *Scanner) Unexpected(wanted string) {
	if s.Peek() == 0 {
		s.Fail(len(strings.TrimRight(s.Text, " \t\r\n")), "the file is cut off where %s should follow", wanted)
		return
	}
	rest, _, _ := strings.Cut(s.Text[s.Pos:min(s.Pos+20, len(s.Text))], "\n")
	s.Fail(s.Pos, "expected %s, found %s", wanted, filetext.Quote(strings.ToValidUTF8(strings.TrimSpace(rest), "")))
}

// open enters an object or array, and reports whether it has a first item.
func (s *Scanner) open(opener, closer byte, what string) bool {
	if s.Peek() != opener {
		s.Unexpected(what)
		return false
	}
	s.Pos++
	if s.Peek() == closer {
		s.Pos++
		return false
	}
	s.depth++
	return s.Nest(s.Pos, s.depth)
}

// more reports whether another item follows.
func (s *Scanner) more(closer byte) bool {
	switch s.Peek() {
	case ',':
		s.Pos++
		return s.Err() == nil
	case closer:
		s.Pos++
		s.depth--
	default:
		s.Unexpected("a comma or " + string(closer))
	}
	return false
}

// Members yields the keys of an object. The loop's body must read each value.
func (s *Scanner) Members(yield func(key string) bool) {
	for ok := s.open('{', '}', "an object"); ok; ok = s.more('}') {
		key := s.String()
		if s.Peek() != ':' {
			s.Unexpected("a colon")
			return
		}
		s.Pos++
		if !yield(key) {
			return
		}
	}
}

// Elements yields the indices of an array. The loop's body must read each value.
// It takes null for an empty array.
func (s *Scanner) Elements(yield func(i int) bool) {
	if s.Null() {
		return
	}
	for i, ok := 0, s.open('[', ']', "an array"); ok && yield(i); ok = s.more(']') {
		i++
	}
}

// Remaining yields the rest of an array, for a scanner that was put at one of its elements.
func (s *Scanner) Remaining(yield func() bool) {
	for s.depth++; yield() && s.more(']'); {
	}
}

// Null reads null, if that is next.
func (s *Scanner) Null() bool {
	if s.Peek() != 'n' || !strings.HasPrefix(s.Text[s.Pos:], "null") {
		return false
	}
	s.Pos += len("null")
	return true
}

// String reads a string.
func (s *Scanner) String() string {
	if s.Peek() != '"' {
		s.Unexpected("a string in double quotes")
		return ""
	}
	text := s.Text
	start := s.Pos
	plain := true
	for i := start + 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			s.Pos = i + 1
			if plain {
				return text[start+1 : i]
			}
			return s.unescape(start)
		case c == '\\':
			plain = false
			i++
		case c < ' ':
			s.Fail(start, "a string holds a line break or control character, or is not closed")
			return ""
		}
	}
	s.Fail(start, "the file is cut off inside a string")
	return ""
}

func (s *Scanner) unescape(start int) (value string) {
	if err := json.Unmarshal([]byte(s.Text[start:s.Pos]), &value); err != nil {
		s.Fail(start, `a string has a bad escape; write a backslash as \\`)
	}
	return value
}

// Scalar reads a string, or a number as its text.
func (s *Scanner) Scalar() (text string, isNumber bool) {
	if s.Peek() == '"' {
		return s.String(), false
	}
	text = s.Text
	start := s.Pos
	digits := func(i int) int {
		for i < len(text) && text[i]-'0' <= 9 {
			i++
		}
		return i
	}
	first := start
	if first < len(text) && text[first] == '-' {
		first++
	}
	end := digits(first)
	ok := end > first && (text[first] != '0' || end == first+1)
	if end < len(text) && text[end] == '.' {
		first, end = end+1, digits(end+1)
		ok = ok && end > first
	}
	if end < len(text) && text[end]|0x20 == 'e' {
		first = end + 1
		if first < len(text) && (text[first] == '+' || text[first] == '-') {
			first++
		}
		end = digits(first)
		ok = ok && end > first
	}
	if !ok {
		s.Unexpected("a finite number or a string")
		return "", false
	}
	s.Pos = end
	return text[start:end], true
}

// Num reads a number, or a string that holds one.
func (s *Scanner) Num() geom.Num {
	at := s.Here()
	text, _ := s.Scalar()
	return s.Number(at, text)
}

// Pair reads [x, y], and notes any further coordinate.
func (s *Scanner) Pair() (p geom.Point) {
	at, count := s.Here(), 0
	for i := range s.Elements {
		switch n := s.Num(); {
		case i == 0:
			p.X = n
		case i == 1:
			p.Y = n
		case n.Cmp(geom.Num{}) != 0:
			s.Note(at, "third coordinate left out", "%v", n)
		}
		count++
	}
	if count < 2 {
		s.Fail(at, "a position needs x and y")
	}
	return p
}

// Skip reads any value, and returns its text.
func (s *Scanner) Skip() string {
	start := s.Here()
	switch rest := s.Text[start:]; {
	case s.Peek() == '{':
		for range s.Members {
			s.Skip()
		}
	case s.Peek() == '[':
		for range s.Elements {
			s.Skip()
		}
	case strings.HasPrefix(rest, "true"), strings.HasPrefix(rest, "null"):
		s.Pos += len("true")
	case strings.HasPrefix(rest, "false"):
		s.Pos += len("false")
	default:
		s.Scalar()
	}
	return s.Text[start:s.Pos]
}

// End fails unless only white space is left.
func (s *Scanner) End() {
	if s.Peek() != 0 {
		s.Unexpected("the end of the file")
	}
}

// AppendString appends text as a JSON string.
func AppendString(b []byte, text string) []byte {
	const hex = "0123456789abcdef"
	b = append(b, '"')
	for _, c := range []byte(strings.ToValidUTF8(text, "\ufffd")) {
		switch {
		case c == '"' || c == '\\':
			b = append(b, '\\', c)
		case c < ' ':
			b = append(b, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			b = append(b, c)
		}
	}
	return append(b, '"')
}

// AppendID appends an id as a number, if it is to be one and can, and else as a string.
func AppendID(b []byte, id string, numeric bool) []byte {
	if numeric && isNumber(id) {
		return append(b, id...)
	}
	return AppendString(b, id)
}

func isNumber(id string) bool {
	for i, c := range []byte(id) {
		if c-'0' > 9 || i == 0 && c == '0' {
			return (id[0] == '-' || id[0]-'0' <= 9) && json.Valid([]byte(id))
		}
	}
	return id != ""
}

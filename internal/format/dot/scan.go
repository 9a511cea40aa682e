package dot

import (
	"cmp"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// scanner holds the next token of a DOT text.
type scanner struct {
	*filetext.Source
	pos int
	// at is the place of the token. Its kind is its first character, or one of those below.
	at int
	// done is the end of the token before.
	done  int
	kind  byte
	value string
}

const (
	end    = 0
	word   = 'w'
	quoted = '"'
	markup = '<'
	arrow  = '-'
)

var numeral = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
})

func isInWord(r rune) bool {
	return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_' || r >= utf8.RuneSelf
}

func (s *scanner) skipSpace() {
	for s.pos < len(s.Text) {
		rest, closer := s.Text[s.pos:], "\n"
		switch {
		case rest[0] <= ' ':
			s.pos++
			continue
		case strings.HasPrefix(rest, "/*"):
			closer = "*/"
		case rest[0] != '#' && !strings.HasPrefix(rest, "//"):
			return
		}
		_, after, _ := strings.Cut(rest[1:], closer)
		s.pos = len(s.Text) - len(after)
	}
}

func (s *scanner) next() {
	s.done = s.pos
	s.skipSpace()
	rest := s.Text[s.pos:]
	s.at = s.pos
	s.value = ""
	switch {
	case rest == "" || s.Err() != nil:
		s.kind = end
	case rest[0] == '"':
		s.kind = quoted
		s.quotedStrings()
	case rest[0] == '<':
		s.kind, s.value = markup, s.htmlString()
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		s.kind = arrow
		s.pos += 2
	case strings.IndexByte("{}[]=;,:", rest[0]) >= 0:
		s.kind = rest[0]
		s.pos++
	default:
		s.kind, s.value = word, rest[:len(rest)-len(strings.TrimLeftFunc(rest, isInWord))]
		if rest[0] <= '9' {
			s.value = cmp.Or(numeral().FindString(rest), s.value)
		}
		s.pos += len(s.value)
		if s.value == "" {
			s.Fail(s.at, "%s has no meaning here", filetext.Quote(string([]rune(rest[:min(len(rest), 4)])[0])))
			s.kind = end
		}
	}
}

// quotedStrings reads a quoted string, and the strings that + joins to it.
func (s *scanner) quotedStrings() {
	// Most strings stand in the text as they are.
	if value, rest, ok := strings.Cut(s.Text[s.pos+1:], `"`); ok && !strings.Contains(value, `\`) {
		if next := strings.TrimLeft(rest, " \t\r\n"); next == "" ||
			strings.IndexByte("+/#", next[0]) < 0 && next[0] > ' ' {
			s.value = value
			s.pos = len(s.Text) - len(rest)
			return
		}
	}
	var value strings.Builder
	for i := s.pos + 1; i < len(s.Text); i++ {
		switch rest := s.Text[i:]; {
		case strings.HasPrefix(rest, "\\\n"):
			i++
		case strings.HasPrefix(rest, "\\\r\n"):
			i += 2
		case strings.HasPrefix(rest, `\"`):
			value.WriteByte('"')
			i++
		case strings.HasPrefix(rest, `\\`):
			value.WriteString(`\\`)
			i++
		case rest[0] != '"':
			value.WriteByte(rest[0])
		default:
			s.pos = i + 1
			s.skipSpace()
			if !strings.HasPrefix(s.Text[s.pos:], "+") {
				s.value = value.String()
				s.pos = i + 1
				return
			}
			s.pos++
			s.skipSpace()
			if !strings.HasPrefix(s.Text[s.pos:], `"`) {
				s.Fail(s.pos, "a quoted string must follow +")
				return
			}
			i = s.pos
		}
	}
	s.Fail(s.at, "the file is cut off inside a string")
}

// htmlString reads an HTML string, and returns its text without the tags.
func (s *scanner) htmlString() string {
	var value strings.Builder
	for depth := 0; s.pos < len(s.Text); s.pos++ {
		switch c := s.Text[s.pos]; {
		case c == '<':
			depth++
		case c == '>':
			depth--
			if depth == 0 {
				s.pos++
				return strings.TrimSpace(value.String())
			}
		case depth == 1:
			value.WriteByte(c)
		}
	}
	s.Fail(s.at, "the file is cut off inside an HTML string")
	return ""
}

func (s *scanner) isKeyword(keyword string) bool {
	return s.kind == word && strings.EqualFold(s.value, keyword)
}

// accept moves past a token of a kind, if that is next.
func (s *scanner) accept(kind byte) bool {
	if s.kind != kind {
		return false
	}
	s.next()
	return true
}

func (s *scanner) unexpected(wanted string) {
	if s.kind == end {
		s.Fail(len(strings.TrimRight(s.Text, " \t\r\n")), "the file is cut off where %s should follow", wanted)
	} else {
		s.Fail(s.at, "expected %s, found %s", wanted, filetext.Quote(s.Text[s.at:s.pos]))
	}
	s.kind = end
}

func (s *scanner) isName() bool { return s.kind == word || s.kind == quoted || s.kind == markup }

func (s *scanner) name() string {
	value := s.value
	if !s.isName() {
		s.unexpected("a name")
	}
	s.next()
	return value
}

var escapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\$[^$]*\$|\\.`)
})

// unescape returns the text of a label. Within $…$ a backslash is left for TeX.
func unescape(label, id string) string {
	if !strings.Contains(label, `\`) {
		return html.UnescapeString(label)
	}
	return html.UnescapeString(escapes().ReplaceAllStringFunc(label, func(piece string) string {
		switch piece {
		case `\n`, `\l`, `\r`:
			return "\n"
		case `\N`:
			return id
		}
		return strings.ReplaceAll(piece, `\\`, `\`)
	}))
}

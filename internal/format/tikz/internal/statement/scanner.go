package statement

import (
	"slices"
	"strings"
)

// Scanner reads TeX as it is usually spelt. It passes over spaces and comments.
type Scanner struct {
	Text string
	// At is the offset of what comes next, and End the end of the last token or group.
	At, End int
}

// More moves to the next token, and reports whether there is one.
func (s *Scanner) More() bool {
	for isComment := false; s.At < len(s.Text); s.At++ {
		c := s.Text[s.At]
		isComment = c == '%' || isComment && c != '\n' && c != '\r'
		if !isComment && c > ' ' {
			return true
		}
	}
	return false
}

// Is reports whether the next token starts with a text.
func (s *Scanner) Is(text string) bool { return s.More() && strings.HasPrefix(s.Text[s.At:], text) }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '@' }

// Token returns the next command, word, operator of a path or single byte, or "" at the end.
func (s *Scanner) Token() string {
	if !s.More() {
		return ""
	}
	from := s.At
	pair := s.Text[s.At:min(s.At+2, len(s.Text))]
	switch {
	case isLetter(pair[0]) || pair[0] == '\\' && isLetter(pair[len(pair)-1]):
		for s.At++; s.At < len(s.Text) && isLetter(s.Text[s.At]); {
			s.At++
		}
	case pair[0] == '\\' || slices.Contains([]string{"--", "-|", "|-", ".."}, pair):
		s.At += len(pair)
	default:
		s.At++
	}
	s.End = s.At
	return s.Text[from:s.At]
}

// longestGroup is the bytes after which a bracket is taken to be unclosed, so that many such take no quadratic time.
const longestGroup = 1 << 14

// Group passes over the bracket that comes next, up to its partner, and returns it. Braces hide what they hold.
func (s *Scanner) Group() Span {
	open := s.Token()
	from := s.End - len(open)
	closing := map[string]string{"(": ")", "[": "]", "{": "}", "<": ">"}[open]
	for depth, braces := 1, 0; depth > 0 && braces >= 0 && s.More() && s.At-from < longestGroup; {
		switch token := s.Token(); {
		case braces == 0 && token == closing:
			depth--
		case braces == 0 && token == "(" && open == "(":
			depth++
		case token == "{":
			braces++
		case token == "}":
			braces--
		}
	}
	return Span{from, s.End}
}

// Keys returns the options in a list, without the spaces and comments round them.
func Keys(list string) (keys []string) {
	for s := (Scanner{Text: list}); s.More(); s.Token() {
		from := s.At
		for s.More() && !s.Is(",") {
			if s.Is("{") {
				s.Group()
			} else {
				s.Token()
			}
		}
		if s.End > from {
			keys = append(keys, list[from:s.End])
		}
	}
	return keys
}

// Comments returns the comments of a text, each with its line end.
func Comments(text string) (comments string) {
	for s := (Scanner{Text: text}); s.At < len(text); s.Token() {
		from := s.At
		s.More()
		if strings.Contains(text[from:s.At], "%") {
			comments += text[from:s.At]
		}
	}
	return comments
}

package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
)

type token struct {
	kind css.TokenType
	text string
	line int
}

// parser works on tokens. The library's own parser skips what is malformed, as a browser must, and keeps no lines.
type parser struct {
	name string
	rest []token
}

// maxSelector bounds the bytes of a selector, and so how deeply it nests.
const maxSelector = 1000

// Parse reads a sheet. Its error is an [Error].
func Parse(name, text string) (*Sheet, error) {
	text = strings.TrimPrefix(text, "\ufeff")
	p := &parser{name: name}
	if err := p.scan(text); err != nil {
		return nil, err
	}
	s := &Sheet{Name: name, Text: text}
	for len(trimmed(p.rest)) > 0 {
		r, err := p.rule()
		if err != nil {
			return nil, err
		}
		s.rules = append(s.rules, r)
	}
	return s, nil
}

func (p *parser) fail(at token, format string, args ...any) error {
	return &Error{p.name, at.line, fmt.Sprintf(format, args...)}
}

func (p *parser) scan(text string) error {
	lexer := css.NewLexer(parse.NewInputString(text))
	for line := 1; ; {
		kind, data := lexer.Next()
		t := token{kind, string(data), line}
		line += strings.Count(t.text, "\n")
		switch kind {
		case css.ErrorToken:
			return nil
		case css.BadStringToken, css.BadURLToken:
			return p.fail(t, "a quotation is not closed")
		case css.CommentToken:
			if len(t.text) < len("/**/") || !strings.HasSuffix(t.text, "*/") {
				return p.fail(t, "a comment is not closed")
			}
		default:
			p.rest = append(p.rest, t)
		}
	}
}

// until takes the tokens before the next brace. It also takes that, and returns its kind, or else the error token.
func (p *parser) until() (before []token, brace css.TokenType) {
	i := slices.IndexFunc(p.rest, func(t token) bool {
		return t.kind == css.LeftBraceToken || t.kind == css.RightBraceToken
	})
	if i < 0 {
		before = p.rest
		p.rest = nil
		return before, css.ErrorToken
	}
	before = p.rest[:i]
	brace = p.rest[i].kind
	p.rest = p.rest[i+1:]
	return before, brace
}

func (p *parser) rule() (*rule, error) {
	start := trimmed(p.rest)[0]
	if start.kind == css.AtKeywordToken {
		return nil, p.fail(start, "a sheet has only rules, and no %.40s", start.text)
	}
	head, brace := p.until()
	if brace != css.LeftBraceToken {
		return nil, p.fail(start, "a rule is a selector and then { … }, but here is %.40q", start.text)
	}
	body, brace := p.until()
	if brace != css.RightBraceToken {
		return nil, p.fail(start, "this rule has no }")
	}
	r := &rule{}
	for _, tokens := range split(head, css.CommaToken) {
		s, err := p.selector(start, tokens)
		if err != nil {
			return nil, err
		}
		r.selectors = append(r.selectors, s)
	}
	for _, tokens := range split(body, css.SemicolonToken) {
		if len(tokens) == 0 {
			continue
		}
		d, err := p.declaration(tokens)
		if err != nil {
			return nil, err
		}
		r.declarations = append(r.declarations, d)
	}
	return r, nil
}

func (p *parser) selector(start token, tokens []token) (*selector, error) {
	if len(tokens) == 0 {
		return nil, p.fail(start, "a selector is missing")
	}
	text := joined(tokens)
	if len(text) > maxSelector {
		return nil, p.fail(tokens[0], "a selector is longer than %d bytes", maxSelector)
	}
	sel, err := cascadia.Parse(text)
	if err != nil {
		return nil, p.fail(tokens[0], "%.60q is no selector: %v", text, err)
	}
	return &selector{sel, text, tokens[0].line}, nil
}

func (p *parser) declaration(tokens []token) (*declaration, error) {
	parts := split(tokens, css.ColonToken)
	if len(parts) != 2 || len(parts[0]) != 1 || tokens[0].kind != css.IdentToken || len(parts[1]) == 0 {
		return nil, p.fail(tokens[0], "%.60q must be one property, a colon and a value, and then a semicolon",
			joined(tokens))
	}
	d := &declaration{name: strings.ToLower(tokens[0].text), line: tokens[0].line}
	value := strings.ToLower(joined(parts[1]))
	value, d.isImportant = strings.CutSuffix(value, "!important")
	property, isKnown := properties[d.name]
	if !isKnown {
		return d, nil
	}
	var isValid bool
	d.set, isValid = property.read(strings.TrimSpace(value))
	if !isValid {
		return nil, p.fail(tokens[0], "%s must be %s, not %.60q", d.name, property.wants, value)
	}
	return d, nil
}

// split parts tokens at those of a kind that are in no brackets, and trims the parts.
func split(tokens []token, at css.TokenType) (parts [][]token) {
	start := 0
	depth := 0
	for i, t := range tokens {
		switch t.kind {
		case css.FunctionToken, css.LeftParenthesisToken, css.LeftBracketToken:
			depth++
		case css.RightParenthesisToken, css.RightBracketToken:
			depth--
		case at:
			if depth == 0 {
				parts = append(parts, trimmed(tokens[start:i]))
				start = i + 1
			}
		}
	}
	return append(parts, trimmed(tokens[start:]))
}

func trimmed(tokens []token) []token {
	for len(tokens) > 0 && tokens[0].kind == css.WhitespaceToken {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].kind == css.WhitespaceToken {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

func joined(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		if t.kind == css.WhitespaceToken {
			t.text = " "
		}
		text.WriteString(t.text)
	}
	return text.String()
}

// Package tex reads a label: plain text in which $…$ is math.
//
// It knows a fixed set of math commands. What it accepts can be typeset without
// TeX, and is safe to hand to TeX; all else is taken as plain text.
package tex

import (
	"fmt"
	"strings"
	"unicode"
)

// Label is a parsed label.
type Label struct {
	Atoms []Atom
	// Source is LaTeX, in ASCII, that sets the label. It may need amssymb.
	Source string
	// Problems says why math was taken as text, and Lost lists the characters
	// that Source has as a question mark.
	Problems []string
	Lost     []rune
}

// Atom is a piece of text or a group, with its scripts.
type Atom struct {
	Text string
	// Math says that Text is for the math font.
	Math bool
	// Space is the room on either side, in ems.
	Space           float64
	Group, Sub, Sup []Atom
	// Accent stands over the atom; [Bar] is a rule.
	Accent string
	// Fraction sets Sup over Sub.
	Fraction bool
}

// Bar is the accent that spans its atom.
const Bar = "¯"

// Parse reads a label. A dollar sign without a partner, or after a backslash, is text.
func Parse(label string) Label {
	var l Label
	label = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, label)
	for label != "" {
		before, rest, _ := cutDollar(label)
		formula, after, closed := cutDollar(rest)
		if !closed {
			l.text(label)
			break
		}
		l.text(before)
		p := parser{rest: formula}
		if atoms := p.formula(); p.problem == "" {
			l.Atoms, l.Source = append(l.Atoms, atoms...), l.Source+"$"+p.source.String()+"$"
		} else {
			l.Problems = append(l.Problems, p.problem)
			l.text("$" + formula + "$")
		}
		label = after
	}
	return l
}

func cutDollar(text string) (before, after string, found bool) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '$':
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

func (l *Label) text(text string) {
	text = strings.ReplaceAll(text, `\$`, "$")
	if text != "" {
		source, lost := escape(text)
		l.Atoms = append(l.Atoms, Atom{Text: text})
		l.Source += source
		l.Lost = append(l.Lost, lost...)
	}
}

// parser reads one formula, and writes it out again as it goes.
type parser struct {
	rest     string
	source   strings.Builder
	alphabet string
	depth    int
	problem  string
}

// deepest is the most groups within each other; TeX has its own limit.
const deepest = 20

func (p *parser) fail(format string, args ...any) {
	if p.problem == "" {
		p.problem = fmt.Sprintf(format, args...)
	}
	p.rest = ""
}

func (p *parser) formula() []Atom {
	atoms := p.list()
	if p.rest != "" {
		p.fail("a brace closes that was not opened")
	} else if len(atoms) == 0 {
		p.fail("the formula is empty")
	}
	return atoms
}

// peek skips spaces and returns the next byte, or 0.
func (p *parser) peek() byte {
	for p.rest != "" && p.rest[0] == ' ' {
		p.take(1)
	}
	if p.rest == "" {
		return 0
	}
	return p.rest[0]
}

func (p *parser) take(n int) string {
	taken := p.rest[:n]
	p.source.WriteString(taken)
	p.rest = p.rest[n:]
	return taken
}

func (p *parser) list() (atoms []Atom) {
	for c := p.peek(); c != 0 && c != '}'; c = p.peek() {
		var atom Atom
		if !strings.ContainsRune(`^_'`, rune(c)) {
			atom = p.atom()
		}
		if len(atoms) == 0 || atoms[len(atoms)-1].Space > 0 {
			atom.Space = min(atom.Space, 0) // A sign, as in −1.
		}
		if atom.Fraction {
			atom = Atom{Group: []Atom{atom}}
		}
		p.scripts(&atom)
		atoms = append(atoms, atom)
	}
	return atoms
}

func (p *parser) scripts(atom *Atom) {
	primed := false
	for c := p.peek(); c == '^' || c == '_' || c == '\''; c = p.peek() {
		// Primes are a superscript that only one right after them may join.
		joins := primed && strings.HasSuffix(p.source.String(), "'")
		p.take(1)
		switch {
		case c == '_' && atom.Sub == nil:
			atom.Sub = p.argument()
		case c == '\'' && (atom.Sup == nil || joins):
			atom.Sup = append(atom.Sup, Atom{Text: Prime, Math: true})
			primed = true
		case c == '^' && (atom.Sup == nil || joins):
			atom.Sup = append(atom.Sup, p.argument()...)
			primed = false
		default:
			p.fail("it has a double subscript or superscript")
		}
	}
}

// argument reads one atom, and braces it in the source, where TeX might want that.
func (p *parser) argument() []Atom {
	if p.peek() == '{' {
		return []Atom{p.atom()}
	}
	if p.peek() == '\\' || p.peek() > unicode.MaxASCII {
		p.source.WriteByte('{')
		defer p.source.WriteByte('}')
	}
	return []Atom{p.atom()}
}

func (p *parser) atom() Atom {
	p.depth++
	if p.depth > deepest {
		p.fail("it is nested too deeply")
	}
	defer func() { p.depth-- }()
	switch c := p.peek(); {
	case c == '{':
		p.take(1)
		group := p.list()
		if p.peek() != '}' {
			p.fail("a brace is not closed")
			return Atom{}
		}
		p.take(1)
		return Atom{Group: group}
	case c == '\\' && len(p.rest) > 1:
		length := len(p.rest) - len(strings.TrimLeftFunc(p.rest[1:], isLetter))
		return p.command(p.take(max(length, 2))[1:])
	case isLetter(rune(c)) || '0' <= c && c <= '9':
		return Atom{Text: string(styled(rune(p.take(1)[0]), p.alphabet)), Math: true}
	case strings.IndexByte(`+-*=<>:,;.!?/|()[]@~`, c) >= 0:
		return symbol(punctuation(p.take(1)))
	case c == 0:
		p.fail("an argument is missing")
		return Atom{}
	}
	r := []rune(p.rest)[0]
	name, ok := commandFor(r)
	if !ok {
		p.fail("%q cannot stand there", r)
		return Atom{}
	}
	p.rest = `\` + name + " " + p.rest[len(string(r)):]
	return p.atom()
}

func (p *parser) command(name string) Atom {
	switch {
	case symbols[name] != "":
		return symbol(symbols[name])
	case accents[name] != "":
		return Atom{Group: p.argument(), Accent: accents[name]}
	case alphabets[name] != nil:
		outer := p.alphabet
		defer func() { p.alphabet = outer }()
		p.alphabet = name
		return Atom{Group: p.argument()}
	case strings.Contains(operators, " "+name+" "):
		return Atom{Group: []Atom{{Text: name}, {Space: thinSpace / 2}}}
	case name == "frac":
		return Atom{Sup: p.argument(), Sub: p.argument(), Fraction: true}
	case name == "sqrt" && p.peek() != '[':
		return Atom{Group: []Atom{{Text: "√"}, {Group: p.argument(), Accent: Bar}}}
	case name == "mbox" || name == "text" || name == "textrm":
		text, _, ok := strings.Cut(p.rest, "}")
		if ok && strings.HasPrefix(text, "{") && !strings.ContainsAny(text[1:], `{\`) {
			source, _ := escape(text[1:])
			p.source.WriteString("{" + source + "}")
			p.rest = p.rest[len(text)+1:]
			return Atom{Text: text[1:]}
		}
	}
	p.fail(`\%s is not among the commands that are typeset`, name)
	return Atom{}
}

func isLetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

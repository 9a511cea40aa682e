// Package statement finds the path statements of TikZ in a text, and their parts. It knows how they are
// spelt, and nothing of what they mean: macros stay as they are.
package statement

import (
	"regexp"
	"slices"
	"strings"
)

// Span is the part of a text between two offsets.
type Span struct{ From, To int }

// In returns the text of the span.
func (s Span) In(text string) string { return text[s.From:s.To] }

// Statement runs from a command such as \draw to its semicolon.
type Statement struct {
	Span
	// Command lacks its backslash. Head is where options can be put in after it.
	Command string
	Head    int
	// Points has the brackets that stand outside operations and options, and Operations all that draws on to a point.
	Points     []Span
	Operations []Operation
}

// Operation is one step of a path, from its operator to the end of its target.
type Operation struct {
	Span
	// Operator is --, -|, |-, .., to or edge.
	Operator string
	// Start is the last point that was named before the operator.
	Start, Target Span
	// Options has the insides of the square brackets of to and edge.
	Options []Span
	// Nodes stand before the target, and Trailing after it.
	Nodes, Trailing []Span
}

var (
	// commands start a statement, unless one of the definers stands before them.
	commands = []string{`\path`, `\draw`, `\fill`, `\filldraw`, `\shade`, `\shadedraw`, `\node`, `\coordinate`}
	definers = []string{`\def`, `\let`, `\newcommand`, `\renewcommand`}
	// strangers cannot stand within a statement.
	strangers = slices.Concat(commands, definers, []string{`\begin`, `\end`, `\item`})
)

// opening matches what may follow the command of a statement. That tells it from a definition, or from LaTeX's \fill.
var opening = regexp.MustCompile(`^(\s|%.*\n)*([\[(+]|let\b|at\b|node\b|plot\b|\\foreach\b)`)

// All returns the statements of a text in order, without those in comments.
func All(text string) (all []Statement) {
	s := &Scanner{Text: text}
	previous := ""
	for s.More() {
		from := s.At
		word := s.Token()
		if slices.Contains(commands, word) && !slices.Contains(definers, previous) {
			inner := Scanner{Text: text, At: s.At}
			if found, ok := inner.statement(from, word[1:]); ok {
				all = append(all, found)
				s.At = inner.At
			}
		}
		previous = word
	}
	return all
}

func (s *Scanner) statement(from int, command string) (Statement, bool) {
	st := Statement{Span: Span{From: from}, Command: command, Head: s.At}
	if s.Is("<") { // Beamer's overlays come first.
		st.Head = s.Group().To
	}
	if !opening.MatchString(s.Text[s.At:]) {
		return st, false
	}
	var start Span
	for depth, last := 0, ""; s.More() && depth >= 0; {
		isData := last == "in" || last == "coordinates" || last == "function" || strings.HasPrefix(last, `\`)
		switch {
		case s.Is("("):
			start = s.Group()
			last = ""
			st.Points = append(st.Points, start)
			continue
		case s.Is("[") || s.Is("{") && (isData || command == "node" && depth == 0):
			s.Group()
			last = ""
			continue
		}
		at := s.At
		switch last = s.Token(); last {
		case ";":
			st.To = s.At
			return st, depth == 0
		case "{":
			depth++
		case "}":
			depth--
		case "node", "pic":
			st.Points = append(st.Points, s.node()...)
		case "--", "-|", "|-", "..", "to", "edge":
			start = s.addOperation(&st, Operation{Span: Span{From: at}, Operator: last, Start: start})
		default:
			if slices.Contains(strangers, last) {
				return st, false
			}
		}
	}
	return st, false
}

// addOperation reads the rest of an operation, and returns the point at which the path then is.
func (s *Scanner) addOperation(st *Statement, begun Operation) Span {
	if op, ok := s.operation(begun); ok {
		st.Operations = append(st.Operations, op)
		if begun.Operator != "edge" {
			return op.Target
		}
	}
	return begun.Start
}

// node passes over what follows the word node, up to the end of its text, and returns its brackets.
func (s *Scanner) node() (points []Span) {
	for s.Is("[") || s.Is("(") || s.Is("<") || s.Is("at") {
		switch {
		case s.Is("at"):
			s.Token()
		case s.Is("("):
			points = append(points, s.Group())
		default:
			s.Group()
		}
	}
	if s.Is("{") {
		s.Group()
	}
	return points
}

// nodes passes over the nodes and coordinates that come next.
func (s *Scanner) nodes() (nodes []Span) {
	for s.Is("node") || s.Is("coordinate") {
		from := s.At
		if s.Token() == "node" {
			s.node()
		} else {
			for _, bracket := range []string{"[", "("} {
				if s.Is(bracket) {
					s.Group()
				}
			}
		}
		nodes = append(nodes, Span{from, s.End})
	}
	return nodes
}

// operation reads on from an operator. It fails where the target is a plot or a macro, or is missing.
func (s *Scanner) operation(op Operation) (Operation, bool) {
	for op.Operator == ".." && s.More() && !s.Is(";") {
		if s.Is("(") {
			s.Group()
		} else if s.Token() == ".." {
			break
		}
	}
	for s.Is("[") && (op.Operator == "to" || op.Operator == "edge") {
		options := s.Group()
		op.Options = append(op.Options, Span{options.From + 1, options.To - 1})
	}
	op.Nodes = s.nodes()
	op.Target.From = s.At
	for s.Is("+") {
		s.Token()
	}
	switch {
	case s.Is("("):
		s.Group()
	case s.Is("cycle"):
		s.Token()
	default:
		return op, false
	}
	op.Target.To, op.To = s.End, s.End
	ahead := *s
	op.Trailing = ahead.nodes()
	return op, true
}

package tikz

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
)

// source is the file that is read, its preamble, or a file that one of those takes in.
type source struct {
	// path is as the user would name it, and copy the path of its copy from TeX's working folder.
	path, copy string
	// text is what TeX reads of it, and rest what follows that.
	text, rest string
	statements []statement.Statement
	// marks has the numbers of the marks in it, in order.
	marks []int
}

// mark is a place in a source at which TeX says that it has passed.
type mark struct {
	*source
	at int
	// statement is nil at the start of a picture. Operation is set before one, and with isEnd after it.
	statement *statement.Statement
	operation *statement.Operation
	isEnd     bool
}

func (s *source) line(at int) encoding.Line {
	return encoding.Line{File: s.path, Number: 1 + strings.Count(s.text[:at], "\n")}
}

// add takes in a source, with a mark at each picture and along each statement.
func (f *File) add(s *source) {
	f.sources, s.statements = append(f.sources, s), statement.All(s.text)
	note := func(m mark) { s.marks, f.marks = append(s.marks, len(f.marks)), append(f.marks, m) }
	for scan := (statement.Scanner{Text: s.text}); scan.More(); {
		if at := scan.At; scan.Token() == `\begin` && scan.Is("{tikzpicture}") {
			note(mark{source: s, at: at})
		}
	}
	for i := range s.statements {
		st := &s.statements[i]
		note(mark{source: s, at: st.Head, statement: st})
		for j := range st.Operations {
			op := &st.Operations[j]
			note(mark{s, op.From, st, op, false})
			if op.Operator != "edge" {
				note(mark{s, op.To, st, op, true})
			}
		}
	}
	slices.SortStableFunc(s.marks, func(a, b int) int { return f.marks[a].at - f.marks[b].at })
}

// variable matches a macro, a register of TikZ's let, or a parameter of a macro.
var variable = regexp.MustCompile(`\\[pxyn]\d|\\[a-zA-Z]+|#+\d`)

// functions are the commands that compute a name. They stand for no word by themselves.
var functions = strings.Fields(`\the \number \numexpr \dimexpr \relax \inteval \fpeval \intcalcMod \intcalcAdd
	\intcalcInc \intcalcDec \intcalcSub \value \arabic \romannumeral \csname \endcsname \expandafter \ifnum \else \fi`)

// key returns TeX that expands to a word by which the passes through an operation differ, if any does.
func (m mark) key() string {
	if m.operation == nil || m.isEnd {
		return ""
	}
	names := variable.FindAllString(m.operation.Start.In(m.text)+m.operation.Target.In(m.text), -1)
	return strings.Join(slices.DeleteFunc(names, func(name string) bool {
		return slices.Contains(functions, name)
	}), "-")
}

// marked returns the text of a source with its marks, on the same lines.
func (f *File) marked(s *source) string {
	var out strings.Builder
	at := 0
	for _, n := range s.marks {
		m := f.marks[n]
		out.WriteString(s.text[at:m.at])
		at = m.at
		options := statement.Scanner{Text: s.text, At: at}
		switch {
		case m.statement == nil:
			fmt.Fprintf(&out, `\kqpicture{%d}`, n)
		case m.operation == nil && m.statement.Command == "coordinate" && options.Is("["):
			// It takes only one list of options.
			fmt.Fprintf(&out, "%s[kq={%d}{},", s.text[at:options.At], n)
			at = options.At + len("[")
		default:
			fmt.Fprintf(&out, "[kq={%d}{%s}]", n, m.key())
		}
	}
	return out.String() + s.text[at:]
}

package graphtext

import (
	"regexp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// section is the lines of one graph. Its text is the file's, up to where it ends.
type section struct {
	lines []line
	text  string
}

// rest returns the text from the first line on.
func (s section) rest() string { return s.text[s.lines[0].at:] }

var (
	// numberedTitle is how showg and GENREG begin each graph.
	numberedTitle = filetext.Pattern(`^!?Graph \d+(?:, order (\d+))?[.:]$`)
	// orderTitle is how Boyer's planarity does.
	orderTitle = filetext.Pattern(`^N ?= ?(\d+)$`)
	// graphName finds a name such as "Petersen graph" or "K7-e".
	graphName = filetext.Pattern(`(?i)^(the )?([\pL\d',–-]+ ){1,3}(graph|cube|snark|cage)$|` +
		`^(complete|cycle|wheel|graph) \w+$|` +
		`^(?-i:[KCPWQ])_?\{?\d+(,\d+)*\}? ?[-−–+\\] ?\d*([ev]|edge|(?-i:[KCPM])_?\d*)$`)
	// omission is what a program prints in place of the middle or the end of a long output.
	omission = filetext.Pattern(`(^|[\s,\[{])(\.\.\.|…|<<\d+>>)($|[\s,\]}])|^:\s+:$|reached getOption`)
)

func beginsGraph(l line) bool {
	switch l.text[0] {
	case 'G', '!':
		return numberedTitle().MatchString(l.text)
	case 'N':
		return orderTitle().MatchString(l.text)
	case ';':
		return dreadnautHead().MatchString(l.text)
	}
	return strings.HasPrefix(l.text, "IGRAPH ")
}

// sections cuts a text before each title of a graph. Comments before the first title are no section.
func sections(text string) (all []section) {
	lines := allLines(text)
	start := 0
	for i, l := range lines {
		if i == 0 || !beginsGraph(l) {
			continue
		}
		if start > 0 || !every(lines[:i], isComment) {
			all = append(all, section{lines[start:i], text[:l.at]})
		}
		start = i
	}
	return append(all, section{lines[start:], text})
}

// takeTitle returns a section without its title, and holds the graph to what that says.
func (g *reader) takeTitle(s section) section {
	first := s.lines[0]
	for _, title := range []*regexp.Regexp{numberedTitle(), orderTitle()} {
		if m := title.FindStringSubmatch(first.text); m != nil {
			g.declare(first.at, whole(m[1]))
			s.lines = s.lines[1:]
			return s
		}
	}
	if !graphName().MatchString(first.text) || g.Table.Heading != nil || g.isForced {
		return s
	}
	if len(s.lines) == 1 {
		why := finding.New(finding.Failure, "%s looks like the name of a graph, and not like its edges; "+
			"some graphs are known by a short name, as in graph:petersen", filetext.Quote(first.text))
		g.Refuse(first.at, why.With(readAs("one edge", finding.From, edgeList)))
		return s
	}
	// A line whose first word comes again is an edge.
	if !slices.Contains(names(s.text[s.lines[1].at:]), names(first.text)[0]) {
		g.Note(first.at, "heading left out", "%s", filetext.Quote(first.text))
		s.lines = s.lines[1:]
	}
	return s
}

// names returns the runs of a text between spaces, dashes and the usual punctuation.
func names(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n,;:-–()[]{}", r) })
}

// refuseAbridged fails on output of which a program has left a part out.
func (g *reader) refuseAbridged(lines []line) {
	for _, l := range lines {
		isNamesOnly := strings.Contains(l.text, "suppressing")
		if strings.ContainsAny(l.text, ".…:<") && !isComment(l) && !isNamesOnly &&
			omission().MatchString(split(l.text, " #")[0]) && !strings.ContainsAny(l.text, `"$`) {
			g.Fail(l.at, "a part of the graph is left out here, as programs do in long output: %s; print all of it",
				filetext.Quote(l.text))
			return
		}
	}
}

// declare notes how many vertices the file says that it has, unless that is negative.
func (g *reader) declare(at, vertices int) {
	if vertices >= 0 {
		g.declared = &declaration{at, vertices}
	}
}

// declaration is a number of vertices that a file states.
type declaration struct{ at, vertices int }

func (g *reader) holdToDeclaration() {
	if d := g.declared; d != nil && d.vertices != len(g.Vertices) {
		g.Fail(d.at, "the file announces %d vertices, and has %d", d.vertices, len(g.Vertices))
	}
}

package graphtext

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// This file reads texts with several edges on a line. Each of its readers accounts for every token, or declines.

// token is a name, or a connector between two.
type token struct {
	at          int
	text        string
	isConnector bool
}

const connectors = `<-+>|-+>|<-+|-{2,}|[–—→↔\x{f3d4}\x{f3d5}]|\\\[(?:Und|D)irectedEdge\]`

var (
	connector = filetext.Pattern(connectors)
	// Where a text has any of those, a hyphen is a part of a name. Else it is the connector.
	tokenBesideArrows = filetext.Pattern(`(` + connectors + `)|("[^"\n]*"|[\pL\pN_.']+(?:-[\pL\pN_.']+)*)|[\s,;]+|(.)`)
	tokenBesideHyphen = filetext.Pattern(`(-)|("[^"\n]*"|[\pL\pN_.']+)|[\s,;]+|(.)`)
)

// tokens returns those of some lines, or nil if there is anything else in them.
func tokens(lines []line) (all []token) {
	grammar := tokenBesideHyphen()
	if slices.ContainsFunc(lines, func(l line) bool { return connector().MatchString(l.text) }) {
		grammar = tokenBesideArrows()
	}
	for _, l := range lines {
		for _, m := range grammar.FindAllStringSubmatch(l.text, -1) {
			switch {
			case m[3] != "":
				return nil
			case m[1] != "":
				all = append(all, token{l.at, m[1], true})
			case m[2] != "":
				all = append(all, token{l.at, unquote(m[2]), false})
			}
		}
	}
	return all
}

// chains returns the runs of names with a connector between each two, or nil if the tokens are not of that form.
func chains(all []token) (rows []row) {
	isOpen := false
	for _, t := range all {
		switch {
		case t.isConnector && (isOpen || rows == nil):
			return nil
		case t.isConnector:
		case isOpen:
			rows[len(rows)-1].cells = append(rows[len(rows)-1].cells, t.text)
		default:
			rows = append(rows, row{line{t.at, t.text}, []string{t.text}})
		}
		isOpen = t.isConnector
	}
	if isOpen {
		return nil
	}
	return rows
}

// readChains reads "1 -- 2 -- 3" and "1-2, 1-3", and reports whether the lines are of that form.
func (g *reader) readChains(lines []line) bool {
	// The first lines of a long table settle the matter sooner than all of it does.
	if !slices.ContainsFunc(tokens(lines[:min(len(lines), 2)]), func(t token) bool { return t.isConnector }) {
		return false
	}
	rows := chains(tokens(lines))
	if rows == nil || !every(rows, func(r row) bool { return len(r.cells) > 1 }) || namesEnds(rows[0]) {
		return false
	}
	hasArrows := slices.ContainsFunc(lines, func(l line) bool { return connector().MatchString(l.text) })
	if !hasArrows && areCompoundNames(lines, rows) {
		return false
	}
	g.addChains(rows)
	return true
}

func (g *reader) addChains(rows []row) {
	g.format = edgeList
	for _, r := range rows {
		from := g.vertex(r.at, r.cells[0])
		for _, name := range r.cells[1:] {
			to := g.vertex(r.at, name)
			g.join(r.at, from, to)
			from = to
		}
	}
}

// areCompoundNames reports whether lines of two items each, as in "0-1 0-2", are edges between names like "0-1".
// They are if the items, as edges, would repeat each other, or would be words that have no end in common.
func areCompoundNames(lines []line, items []row) bool {
	if len(items) != 2*len(lines) || items[0].at != items[1].at || items[len(items)-2].at != items[len(items)-1].at {
		return false
	}
	var edges []row
	var ends []string
	for _, item := range items {
		ends = append(ends, item.cells...)
		for i := range len(item.cells) - 1 {
			edges = append(edges, row{item.line, item.cells[i : i+2]})
		}
	}
	return !isSimple(edges, 0) || len(set(ends)) == len(ends) && hasLetter(lines[0].text)
}

// readPairs reads "(1,2), (2,3)" and "1 2; 2 3", and reports whether the lines are of that form.
func (g *reader) readPairs(lines []line) bool {
	for _, between := range []string{";", ",", "  ", " "} {
		items := pairsIn(lines, between)
		isTable := between == "  " && len(lines) > 1 && len(items)%len(lines) == 0 &&
			every(lines, func(l line) bool { return len(strings.Fields(l.text))*len(lines) == 2*len(items) })
		if len(items) > len(lines) && !isTable && !areCompoundNames(lines, items) {
			g.addChains(items)
			return true
		}
	}
	return false
}

// pairsIn returns the items between some separators, or nil unless each is two names.
func pairsIn(lines []line, between string) (items []row) {
	for _, l := range lines {
		for _, item := range split(l.text, between) {
			inner, _ := unwrap(item)
			ends := cells(inner, " ", ",")
			if len(ends) == 0 {
				continue
			}
			if len(ends) != 2 || strings.ContainsAny(inner, "([{\t;") {
				return nil
			}
			items = append(items, row{l, ends})
		}
	}
	return items
}

// readCountedPairs reads the numbers of vertices and of edges, and then that many pairs in any lines, as showg -e
// prints them. It reports whether the lines are of that form. With a pair on each line they are left to the table,
// unless a title has said that the first line is no edge.
func (g *reader) readCountedPairs(lines []line) bool {
	counts := strings.Fields(lines[0].text)
	if len(counts) != 2 || whole(counts[1]) < 0 || whole(counts[1]) <= len(lines)-1 && g.declared == nil {
		return false
	}
	var pairs []row
	for _, l := range lines[1:] {
		numbers := strings.Fields(l.text)
		isVertex := func(cell string) bool { return 0 <= whole(cell) && whole(cell) <= whole(counts[0]) }
		if len(numbers)%2 != 0 || !every(numbers, isVertex) {
			return false
		}
		for two := range slices.Chunk(numbers, 2) {
			pairs = append(pairs, row{l, two})
		}
	}
	if len(pairs) != whole(counts[1]) {
		return false
	}
	g.number(lines[0].at, whole(counts[0]), firstNumber(pairs, whole(counts[0])))
	g.declare(lines[0].at, whole(counts[0]))
	g.addChains(pairs)
	return true
}

// firstNumber returns whether n vertices are numbered from 0 or from 1.
func firstNumber(rows []row, n int) int {
	if slices.ContainsFunc(rows, func(r row) bool { return whole(r.cell(0)) == n || whole(r.cell(1)) == n }) {
		return 1
	}
	return 0
}

var (
	mathematicaOutput = filetext.Pattern(`^(?:Out\[\d+\](?://\w+)?=|\w+ ?=)?\s*(Graph\[|\{)`)
	mathematicaEdge   = filetext.Pattern(`(?:Und|D)irectedEdge\[([^,\]]+),([^,\]]+)\]`)
)

// readMathematica reads a list of edges, or a Graph with its vertices and options, and reports whether the text is one.
func (g *reader) readMathematica(s section) bool {
	text := strings.TrimRight(strings.TrimSpace(s.rest()), ";")
	m := mathematicaOutput().FindStringIndex(text)
	if m == nil {
		return false
	}
	text = mathematicaEdge().ReplaceAllString(strings.ReplaceAll(text[m[1]-1:], "\\\n", ""), "$1<->$2")
	inner, isClosed := unwrap(text)
	arguments := []string{text}
	if isClosed && text[0] == '[' {
		arguments = split(inner, ",")
	}
	var rows []row
	for i, argument := range arguments[:min(len(arguments), 2)] {
		list, isList := unwrap(argument)
		found := chains(tokens([]line{{s.lines[0].at, list}}))
		if !isList || found == nil {
			return false
		}
		rows = append(rows, found...)
		if !connector().MatchString(list) {
			continue // These are the vertices.
		}
		if options := arguments[i+1:]; len(options) > 0 {
			g.Note(s.lines[0].at, "options left out", "%s", filetext.Quote(strings.TrimSpace(options[0])))
		}
		g.addChains(rows)
		return true
	}
	return false
}

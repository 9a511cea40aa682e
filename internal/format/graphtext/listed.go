package graphtext

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// This file has the formats that declare their vertices before the edges.

func isDIMACSComment(l line) bool { return strings.Fields(l.text)[0] == "c" }

// isDIMACS reports whether the first line after the comments states a problem, such as "p edge 5 10".
func isDIMACS(lines []line) bool {
	first := slices.IndexFunc(lines, func(l line) bool { return !isDIMACSComment(l) })
	if first < 0 {
		return false
	}
	words := strings.Fields(lines[first].text)
	return len(words) > 3 && words[0] == "p" && hasLetter(words[1]) && whole(words[2]) >= 0 && whole(words[3]) >= 0
}

// readDIMACS reads that format, and PACE's, whose edges lack the letter e.
func (g *reader) readDIMACS(lines []line) {
	g.format = dimacs
	if !isDIMACS(lines) {
		g.Fail(0, `a DIMACS file begins with a line such as "p edge 5 10"`)
		return
	}
	lines = slices.DeleteFunc(lines, isDIMACSComment)
	problem := strings.Fields(lines[0].text)
	listed := 0
	n, m := whole(problem[2]), whole(problem[3])
	isTwoSided := problem[1] == "ocr" && len(problem) > 4
	if isTwoSided {
		n, m = n+m, whole(problem[4])
	}
	g.number(lines[0].at, n, 1)
	for _, l := range lines[1:] {
		words := strings.Fields(l.text)
		if words[0] == "e" || words[0] == "a" {
			words = words[1:]
		}
		switch {
		case len(words) > 1 && whole(words[0]) >= 0:
			g.neighbour(l.at, g.End(l.at, words[0]), g.End(l.at, words[1]))
			listed++
		case len(words) > 1 && slices.Contains([]string{"n", "v", "d", "x"}, words[0]), isTwoSided && len(words) == 1:
			// It is about a vertex, or about how the graph was made.
		default:
			g.Fail(l.at, "this is no edge and no comment: %s", filetext.Quote(l.text))
		}
	}
	// Files that list each edge from both ends count either way.
	if m != listed && m != len(g.Edges) && m != 2*listed {
		g.Fail(lines[0].at, "the file announces %d edges, and has %d", m, listed)
	}
}

func isTGFRule(l line) bool { return strings.TrimSpace(l.text) == "#" }

// isTGF reports whether a lone # parts a list of vertices from edges between them.
func (g *reader) isTGF(lines []line) bool {
	rule := slices.IndexFunc(lines, isTGFRule)
	if rule < 1 {
		return false
	}
	rows := separator{texts: []string{" ", "\t"}}.rows(lines)
	ids := set(column(rows[:rule], 0))
	if len(ids) < rule || ids["#"] || !every(rows[rule+1:], func(r row) bool {
		return ids[r.cell(0)] && ids[r.cell(1)]
	}) {
		return false
	}
	if every(rows[:rule], func(r row) bool { return ids[r.cell(1)] && r.cell(1) != r.cell(0) }) {
		g.refuse(lines[rule].at,
			readAs("the Trivial Graph Format", finding.From, "tgf"),
			readAs("an edge list with a comment", finding.From, "edgelist"))
	}
	return rule+1 < len(lines)
}

// readTGF reads the Trivial Graph Format: vertices, a line with #, and edges. The rest of each line is a label.
func (g *reader) readTGF(lines []line) {
	g.format = tgf
	rule := slices.IndexFunc(lines, isTGFRule)
	labelled := func(words []string) *geom.Attrs {
		if len(words) == 0 {
			return nil
		}
		return &geom.Attrs{Label: strings.Join(words, " ")}
	}
	for i, l := range lines {
		switch words := strings.Fields(l.text); {
		case i < rule || rule < 0:
			g.AddVertex(l.at, builder.Named(words[0], geom.Point{}, labelled(words[1:])))
		case i == rule:
		case len(words) < 2:
			g.Fail(l.at, "an edge has two ends, not %s", filetext.Quote(l.text))
		default:
			g.join(l.at, g.End(l.at, words[0]), g.End(l.at, words[1]))
			g.Edges[len(g.Edges)-1].Attrs = labelled(words[2:])
		}
	}
}

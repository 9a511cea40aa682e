package graphtext

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

var (
	// igraphHead has the hash that R prints and Python does not, whether the vertices have names, and the two counts.
	igraphHead = filetext.Pattern(`^IGRAPH (\w{7} )?[UD]([N-])[W-][B-] (\d+) (\d+) --`)
	// igraphEdges is the line above the edges, which is all the heading that a sequence of edges has in R.
	igraphEdges = filetext.Pattern(`^\+ (?:(\d+)/\d+ )?edges?\b`)
	// vectorIndex begins each line of a vector in R.
	vectorIndex = filetext.Pattern(`^\[\d+\]( |$)`)
)

// readIgraph reads a graph as igraph prints it, and reports whether the lines are one.
func (g *reader) readIgraph(lines []line) bool {
	at := lines[0].at
	head := igraphHead().FindStringSubmatch(lines[0].text)
	sequence := igraphEdges().FindStringSubmatch(lines[0].text)
	if head == nil && sequence == nil {
		return false
	}
	g.format = edgeList
	var announced int
	if head == nil {
		announced = whole(sequence[1])
	} else {
		announced = whole(head[4])
	}
	isNamed := head == nil || head[2] == "N"
	if !isNamed {
		g.number(at, whole(head[3]), min(len(head[1]), 1)) // R counts from 1.
	}
	listed := 0
	if above := slices.IndexFunc(lines, func(l line) bool { return igraphEdges().MatchString(l.text) }); above >= 0 {
		listed = g.addConnectedLists(lines[above+1:])
	}
	if announced != listed && announced != len(g.Edges) {
		g.Fail(at, "igraph announces %d edges, and %d are listed here", announced, listed)
	}
	if head != nil {
		g.addUnnamed(at, whole(head[3]))
		g.declare(at, whole(head[3]))
	}
	return true
}

// addConnectedLists reads names with a connector and some neighbours after each, and returns how many it has listed.
// That is the form both of igraph's edges, "0--1 0--2", and of its columns of lists, "0 -- 1 2   1 -- 0".
func (g *reader) addConnectedLists(lines []line) (listed int) {
	lines = slices.Clone(lines)
	for i, l := range lines {
		lines[i].text = vectorIndex().ReplaceAllString(l.text, "")
	}
	all := tokens(lines)
	from := -1
	for i, t := range all {
		switch {
		case t.isConnector:
		case i+1 < len(all) && all[i+1].isConnector:
			from = g.vertex(t.at, t.text)
		case from < 0:
			g.Fail(t.at, "%s is no edge", filetext.Quote(t.text))
		default:
			g.neighbour(t.at, from, g.vertex(t.at, t.text))
			listed++
		}
	}
	return listed
}

// addUnnamed adds vertices without edges, until there are as many as announced.
func (g *reader) addUnnamed(at, announced int) {
	missing := announced - len(g.Vertices)
	if missing <= 0 || announced > g.Limits.Points {
		return
	}
	g.Note(at, "vertices that are counted but not named", "%d without edges were added", missing)
	for range missing {
		g.vertex(at, g.FreshID())
	}
}

// listHead begins an item of a list in R: by its number, or by its name.
var listHead = filetext.Pattern("^\\[\\[(\\d+)\\]\\]$|^\\$`?([^`$ ]+)`?$")

// readRLists reads a list of neighbours as R prints it, and reports whether the lines are one.
func (g *reader) readRLists(lines []line) bool {
	var rows []row
	for _, l := range lines {
		head := listHead().FindStringSubmatch(l.text)
		index := vectorIndex().FindString(l.text)
		switch {
		case head != nil:
			rows = append(rows, row{l, []string{head[1] + head[2]}})
		case rows == nil:
			return false
		case index != "":
			rows[len(rows)-1].cells = append(rows[len(rows)-1].cells, cells(l.text[len(index):], " ")...)
		case !strings.HasPrefix(l.text, "+ ") && !strings.HasSuffix(l.text, "(0)"):
			return false
		}
	}
	g.readLists(rows)
	return true
}

package graphtext

import (
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// neighbours has what may part the names in a list of them.
var neighbours = []string{" ", "\t", ",", ";"}

// readListsWithColons reads lines of the form "u: v w", and reports whether the file has that form.
func (g *reader) readListsWithColons(lines []line) bool {
	lines, trailer := withoutTrailer(joinWrapped(lines))
	isTight := g.format == adjacency || areTightLists(lines)
	var rows []row
	for i, l := range lines {
		parts := split(l.text+" ", ": ", ":\t")
		if len(parts) != 2 && isTight {
			parts = split(l.text, ":")
		}
		switch {
		case len(parts) == 2:
			rows = append(rows, row{l, append([]string{unquote(strings.TrimSpace(parts[0]))}, listed(parts[1])...)})
		case i > 0 || len(lines) == 1 || len(strings.Fields(l.text)) == 2:
			return false
		}
	}
	if len(rows) < len(lines) {
		g.Note(lines[0].at, "heading left out", "%s", filetext.Quote(lines[0].text))
	}
	if len(trailer) > 0 {
		g.Note(trailer[0].at, "lines after the graph left out", "from %s on", filetext.Quote(trailer[0].text))
	}
	g.readLists(g.withoutFacts(rows))
	return true
}

// listed returns the names in a list of neighbours.
func listed(text string) (all []string) {
	list, _ := unwrap(strings.TrimRight(text, ",; "))
	if len(split(list, ":")) == 1 || !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return cells(list, neighbours...)
	}
	for _, entry := range split(list, ",") { // Each neighbour has data.
		if name := cells(entry, ":"); len(name) > 0 {
			all = append(all, name[0])
		}
	}
	return all
}

// tightList is one without a space after its colon. An edge between names that have colons has two.
var tightList = filetext.Pattern(`^\w+:[\w ,;]*$`)

func areTightLists(lines []line) bool {
	return every(lines, func(l line) bool { return tightList().MatchString(l.text) })
}

// joinWrapped joins the lines of each list, where a semicolon ends the lists.
func joinWrapped(lines []line) (joined []line) {
	if !strings.HasSuffix(lines[len(lines)-1].text, ";") || !strings.Contains(lines[0].text, ":") {
		return lines
	}
	for i, l := range lines {
		if i == 0 || strings.Contains(l.text, ":") || strings.HasSuffix(lines[i-1].text, ";") {
			joined = append(joined, l)
		} else {
			joined[len(joined)-1].text += " " + l.text
		}
	}
	return joined
}

// withoutTrailer parts the lists from what GENREG and Boyer's planarity print after them: the girth and the
// automorphisms, or a colouring.
func withoutTrailer(lines []line) (lists, trailer []line) {
	end := slices.IndexFunc(lines, func(l line) bool {
		return strings.HasPrefix(l.text, "Taillenweite:") ||
			l.text != "" && l.text[0] == '<' && strings.HasSuffix(l.text, ">")
	})
	if end < 1 {
		return lines, nil
	}
	return lines[:end], lines[end:]
}

// withoutFacts leaves out lines such as "girth: 5", which have a word where the lists have a number, if the rest
// lists each edge from both ends. It also leaves out a number that only ends each list.
func (g *reader) withoutFacts(rows []row) []row {
	isFact := func(r row) bool { return hasLetter(r.cell(0)) }
	lists := slices.DeleteFunc(slices.Clone(rows), isFact)
	if len(lists) == 0 {
		return rows
	}
	last := func(r row) string { return r.cells[len(r.cells)-1] }
	mark := last(lists[0])
	isMark := mark == "-1" || mark == "0" && !slices.Contains(column(lists, 0), mark)
	if isMark && every(lists, func(r row) bool { return len(r.cells) > 1 && last(r) == mark }) {
		for i, r := range lists {
			lists[i].cells = r.cells[:len(r.cells)-1]
		}
	}
	if !areMutual(lists) && (mark != "-1" || len(lists) < len(rows)) {
		return rows
	}
	for _, r := range rows {
		if isFact(r) {
			g.Note(r.at, "line that is no list left out", "%s", filetext.Quote(r.text))
		}
	}
	return lists
}

// areMutual reports whether some lists have an edge, and each from both ends.
func areMutual(rows []row) bool {
	arcs := map[[2]string]bool{}
	for _, r := range rows {
		for _, name := range r.cells[min(1, len(r.cells)):] {
			arcs[[2]string{r.cells[0], name}] = true
		}
	}
	for arc := range arcs {
		if !arcs[[2]string{arc[1], arc[0]}] {
			return false
		}
	}
	return len(arcs) > 0
}

// readLists reads a row a vertex: its name, and then its neighbours.
func (g *reader) readLists(rows []row) {
	g.format = adjacency
	for _, r := range rows {
		if _, known := g.Find(r.cell(0)); known {
			g.Fail(r.at, "the vertex %s has a second list; a file of adjacency lists holds one graph",
				filetext.Quote(r.cell(0)))
		}
		g.vertex(r.at, r.cell(0))
	}
	for _, r := range rows {
		for i := 1; i < len(r.cells) && g.Err() == nil; i++ {
			g.neighbour(r.at, g.vertex(r.at, r.cell(0)), g.vertex(r.at, r.cells[i]))
		}
	}
}

// areLists reports whether rows without colons are adjacency lists. It fails if they may as well be edges with extra
// columns.
func (g *reader) areLists(rows []row) bool {
	heads := set(column(rows, 0))
	long := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > 2 })
	if long < 0 || len(heads) < len(rows) || len(rows) == 1 || g.Table != (encoding.Table{}) || namesEnds(rows[0]) {
		return false
	}
	isClosed, isRagged, isNumbered := true, false, true
	for _, r := range rows {
		isRagged = isRagged || len(r.cells) != len(rows[0].cells)
		for _, name := range r.cells[min(1, len(r.cells)):] {
			isClosed = isClosed && heads[name]
			isNumbered = isNumbered && (whole(name) >= 0) == (whole(r.cells[0]) >= 0) && !strings.HasPrefix(name, "{")
		}
	}
	switch {
	case isClosed && (areMutual(rows) || slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) == 1 })):
		return true
	case isRagged && isNumbered && !strings.ContainsAny(rows[long].text, ",;\t"), isClosed && !isCounting(rows):
		g.refuse(rows[long].at,
			readAs("a vertex with its neighbours", finding.From, "adjacency"),
			readAs("an edge with extra columns", finding.From, "edgelist"))
	}
	return false
}

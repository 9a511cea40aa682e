package graphtext

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// neighbours has what may part the names in a list of them.
var neighbours = []string{" ", "\t", ",", ";"}

// readListsWithColons reads lines of the form "u: v w", and reports whether the file has that form.
func (g *reader) readListsWithColons(lines []line) bool {
	var rows []row
	for i, l := range lines {
		parts := split(l.text+" ", ": ", ":\t")
		if len(parts) != 2 && g.format == adjacency {
			parts = split(l.text, ":")
		}
		switch {
		case len(parts) == 2:
			list, _ := unwrap(strings.TrimRight(parts[1], ",; "))
			all := []string{unquote(strings.TrimSpace(parts[0]))}
			if len(split(list, ":")) > 1 && strings.HasPrefix(strings.TrimSpace(parts[1]), "{") {
				for _, entry := range split(list, ",") { // Each neighbour has data.
					all = append(all, cells(entry, ":")[:1]...)
				}
			} else {
				all = append(all, cells(list, neighbours...)...)
			}
			rows = append(rows, row{l, all})
		case i > 0 || len(lines) == 1 || len(strings.Fields(l.text)) == 2:
			return false
		}
	}
	if len(rows) < len(lines) {
		g.Note(lines[0].at, "heading left out", "%s", filetext.Quote(lines[0].text))
	}
	g.readLists(rows)
	return true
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
	arcs := map[[2]string]bool{}
	long := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > 2 })
	if long < 0 || len(heads) < len(rows) || len(rows) == 1 || g.Table != (encoding.Table{}) {
		return false
	}
	isClosed, isRagged, isNumbered := true, false, true
	for _, r := range rows {
		isRagged = isRagged || len(r.cells) != len(rows[0].cells)
		for _, name := range r.cells[min(1, len(r.cells)):] {
			isClosed, arcs[[2]string{r.cells[0], name}] = isClosed && heads[name], true
			isNumbered = isNumbered && (whole(name) >= 0) == (whole(r.cells[0]) >= 0) && !strings.HasPrefix(name, "{")
		}
	}
	isMutual := every(slices.Collect(maps.Keys(arcs)), func(a [2]string) bool { return arcs[[2]string{a[1], a[0]}] })
	switch {
	case isClosed && (isMutual || slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) == 1 })):
		return true
	case isRagged && isNumbered && !strings.ContainsAny(rows[long].text, ",;\t"), isClosed && !isCounting(rows):
		g.refuse(rows[long].at,
			readAs("a vertex with its neighbours", finding.From, "adjacency"),
			readAs("an edge with extra columns", finding.From, "edgelist"))
	}
	return false
}

// readMatrix reads a square of numbers, with or without the names of rows and columns, and reports whether the file is
// one.
func (g *reader) readMatrix(lines []line) bool {
	for _, s := range separators {
		if g.Table.Separator != "" && g.Table.Separator != s.name {
			continue
		}
		if last := cells(lines[len(lines)-1].text, s.texts...); len(last) < len(lines)-1 && len(last) > 1 {
			continue
		}
		if names, rows := g.asMatrix(s.rows(lines)); rows != nil {
			g.addMatrix(lines[0].at, names, rows)
			return true
		}
	}
	return false
}

func (g *reader) addMatrix(at int, names []string, rows []row) {
	g.format = matrix
	for _, name := range names {
		g.AddVertex(at, builder.Named(name, geom.Point{}, nil))
	}
	for u, r := range rows {
		for v, cell := range r.cells {
			if x, _ := number(cell); x != 0 && g.Err() == nil {
				g.neighbour(r.at, u, v)
			}
		}
	}
}

// asMatrix returns the names of the vertices and the square of numbers, or nil if the rows are more likely something
// else.
func (g *reader) asMatrix(rows []row) (names []string, square []row) {
	names, rows = withoutHeadings(rows)
	n := len(rows)
	for u, r := range rows {
		if len(r.cells) == 1 && len(r.cells[0]) == n && strings.Trim(r.cells[0], "01") == "" {
			rows[u].cells = strings.Split(r.cells[0], "")
		}
		if len(rows[u].cells) != n || !every(rows[u].cells, isNumber) {
			return nil, nil
		}
	}
	if g.format != matrix && !looksLikeMatrix(rows) {
		return nil, nil
	}
	for v := len(names); v < n; v++ {
		names = append(names, strconv.Itoa(v))
	}
	return names, rows
}

// withoutHeadings takes a line with the size, or the names of the columns and rows, off a matrix.
func withoutHeadings(rows []row) (names []string, body []row) {
	n := len(rows) - 1
	if head := rows[0].cells; len(head) == 1 && head[0] == strconv.Itoa(n) {
		rows = rows[1:]
	} else if n > 1 && len(head) >= n && len(head) <= n+1 && len(set(head)) == len(head) {
		isNamed := slices.Equal(column(rows[1:], 0), head[len(head)-n:]) && len(rows[1].cells) == n+1 &&
			(len(head) == n || !isNumber(head[0]))
		if isNamed || len(head) == n && len(rows[1].cells) == n {
			names = head[len(head)-n:]
			rows = rows[1:]
		}
		for i := 0; isNamed && i < n; i++ {
			rows[i].cells = rows[i].cells[1:]
		}
	}
	return names, rows
}

// looksLikeMatrix reports whether a square of numbers has only 0 and 1, or else weights with 0 on the diagonal.
func looksLikeMatrix(rows []row) bool {
	isBinary, isSymmetric, isHollow := true, true, true
	for u, r := range rows {
		for v, cell := range r.cells {
			x, _ := number(cell)
			isBinary = isBinary && (x == 0 || x == 1)
			isHollow = isHollow && (u != v || x == 0)
			isSymmetric = isSymmetric && cell == rows[v].cells[u]
		}
	}
	// Up to this size, an edge list with weights may be square.
	const longestRow = 3
	hasWeights := isHollow && (isSymmetric || len(rows) > longestRow)
	return len(rows) >= 2 && (isBinary || hasWeights)
}

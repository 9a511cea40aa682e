package graphtext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
)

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

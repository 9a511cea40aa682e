package graphtext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// This file reads matrices in the forms that numerical programs print.

var (
	// entry is a place in a sparse matrix with its value, as SciPy, MATLAB and Mathematica print it.
	entry = filetext.Pattern(`^[({] *(\d+|_), *(\d+|_) *[)}](?:\s+|\s*->\s*)([-+.\de]+|True|False)$`)
	// entriesHead is what SciPy and Octave may print above those.
	entriesHead = filetext.Pattern(`(?i)^<.*sparse|stored elements|^Coords\s+Values$|^Compressed Column Sparse|^\w+ =$`)
	shape       = filetext.Pattern(`shape \((\d+), \d+\)`)
)

// readEntries reads the entries of a sparse matrix, and reports whether the lines are such.
func (g *reader) readEntries(lines []line) bool {
	order := -1
	var arcs []row
	for _, l := range lines {
		m := entry().FindStringSubmatch(l.text)
		if size := shape().FindStringSubmatch(l.text); size != nil {
			order = whole(size[1])
		}
		if m == nil && (arcs != nil || !entriesHead().MatchString(l.text)) {
			return false
		}
		if m == nil {
			continue
		}
		if x, isNumber := number(m[3]); x != 0 && isNumber || m[3] == "True" {
			arcs = append(arcs, row{l, m[1:3]})
		}
	}
	if arcs == nil {
		return false
	}
	g.format = matrix
	g.number(lines[0].at, order, 0)
	g.declare(lines[0].at, order)
	for _, arc := range arcs {
		g.neighbour(arc.at, g.vertex(arc.at, arc.cells[0]), g.vertex(arc.at, arc.cells[1]))
	}
	return true
}

var (
	rTitle    = filetext.Pattern(`^\d+ x \d+ sparse Matrix|^\[\[ suppressing`)
	rRowLabel = filetext.Pattern(`^\[(\d+),\]$`)
)

// readRMatrix reads a matrix as R prints it, and reports whether the lines are one. It has the edges if it has two
// columns, and is else the adjacency matrix. A wide one comes in blocks of columns.
func (g *reader) readRMatrix(lines []line) bool {
	isTitle := func(l line) bool { return rTitle().MatchString(strings.TrimSpace(l.text)) }
	isSurelyR := isTitle(lines[0]) || strings.HasPrefix(lines[0].text, "[,1]")
	// Without those signs it is one only if it has blocks, and the first is then about as wide as a terminal.
	const leastWidth = 60
	if !isSurelyR && len(lines[0].text) < leastWidth {
		return false
	}
	lines = slices.DeleteFunc(slices.Clone(lines), isTitle)
	labels, rows, blocks := joinBlocks(separator{texts: []string{" "}}.rows(lines))
	isSquare := len(rows) > 0 && every(rows, func(r row) bool {
		return len(r.cells) == len(rows) && every(r.cells, isNumber)
	})
	switch {
	case isSquare && (isSurelyR || blocks > 1) && looksLikeMatrix(rows):
		g.addMatrix(lines[0].at, labels, rows)
	case isSurelyR && len(rows) > 0:
		g.Table.Heading = new(false)
		g.readEdges(rows)
	default:
		return false
	}
	return true
}

// joinBlocks returns the labels of some rows, their cells from all blocks, and how many blocks have a heading.
func joinBlocks(printed []row) (labels []string, rows []row, blocks int) {
	place := map[string]int{}
	for i, r := range printed {
		// A heading lacks the label, and comes before the first row.
		isBeforeFirst := i+1 < len(printed) && (i == 0 || len(labels) > 0 && rowLabel(printed[i+1]) == labels[0])
		if isBeforeFirst && len(r.cells) == len(printed[i+1].cells)-1 {
			blocks++
			continue
		}
		if _, isKnown := place[rowLabel(r)]; !isKnown {
			place[rowLabel(r)] = len(rows)
			labels = append(labels, rowLabel(r))
			rows = append(rows, row{line: r.line})
		}
		joined := &rows[place[rowLabel(r)]]
		for _, cell := range r.cells[min(1, len(r.cells)):] {
			if cell == "." {
				cell = "0"
			}
			joined.cells = append(joined.cells, cell)
		}
	}
	return labels, rows, blocks
}

func rowLabel(r row) string { return rRowLabel().ReplaceAllString(r.cell(0), "$1") }

// readTriangle reads the number of vertices and the upper triangle of the matrix, as Boyer's planarity writes them, and
// reports whether the lines are such.
func (g *reader) readTriangle(lines []line) bool {
	n := len(lines)
	if n < 3 || lines[0].text != strconv.Itoa(n) {
		return false
	}
	var rows []row
	var labels []string
	for u, l := range lines[1:] {
		entries := strings.Fields(l.text)
		if len(entries) != n-1-u || strings.Trim(l.text, "01 ") != "" {
			return false
		}
		rows = append(rows, row{l, append(slices.Repeat([]string{"0"}, u+1), entries...)})
	}
	for v := range n {
		labels = append(labels, strconv.Itoa(v))
	}
	g.addMatrix(lines[0].at, labels, rows)
	return true
}

package graphtext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// This file reads lists of neighbours that do not name their vertex, since their order does.

// provenBase returns the number of the first vertex with which each edge is listed just once from each end.
// Lists hardly ever are so by chance. If these are not, it returns -1.
func provenBase(rows []row) int {
	for base := range 2 {
		arcs := map[[2]int]bool{}
		isSound := true
		for u := 0; u < len(rows) && isSound; u++ {
			for _, cell := range rows[u].cells {
				v := whole(cell) - base
				isSound = isSound && 0 <= v && v < len(rows) && v != u && !arcs[[2]int{u, v}]
				arcs[[2]int{u, v}] = true
			}
		}
		for arc := range arcs {
			isSound = isSound && arcs[[2]int{arc[1], arc[0]}]
		}
		if isSound && len(arcs) > 0 {
			return base
		}
	}
	return -1
}

// readPositional reads such lists if they prove themselves, and reports whether they do.
func (g *reader) readPositional(rows []row) bool {
	base := provenBase(rows)
	if base < 0 {
		return false
	}
	g.format = adjacency
	g.number(rows[0].at, len(rows), base)
	for u, r := range rows {
		for _, cell := range r.cells {
			g.neighbour(r.at, u, whole(cell)-base)
		}
	}
	// As edges, the lists of a cycle join every second vertex, which for an even length gives another graph.
	const shortestAmbiguous = 6
	if len(rows) >= shortestAmbiguous && every(rows, func(r row) bool {
		return len(r.cells) == 2
	}) && isSimple(rows, 0) {
		g.doubt(rows[0].at, finding.From, "each pair is taken for the neighbours of one vertex, and may be an edge")
	}
	return true
}

// readMETIS reads that format, and reports whether the text is of it: the numbers of vertices and edges, perhaps a code
// for the weights, and a line of neighbours for each vertex, which is blank if it has none.
func (g *reader) readMETIS(s section) bool {
	head := strings.Fields(s.lines[0].text)
	if len(head) < 2 || len(head) > 4 || !every(head, func(cell string) bool { return whole(cell) >= 0 }) {
		return false
	}
	n := whole(head[0])
	if len(s.lines)-1 > n || n > len(s.text) {
		return false
	}
	leading, stride := metisLayout(head[2:])
	var rows []row
	at := s.lines[0].at
	listed := 0
	for text := range strings.Lines(s.rest()) {
		r := row{line: line{at, text}}
		at += len(text)
		if r.at == s.lines[0].at || strings.HasPrefix(text, "%") {
			continue
		}
		numbers := strings.Fields(text)
		for i := leading; i < len(numbers); i += stride {
			r.cells = append(r.cells, numbers[i])
		}
		rows = append(rows, r)
		listed += len(r.cells)
	}
	// Blank lines at the end may have been lost or added.
	rows = append(rows, slices.Repeat([]row{{}}, max(n-len(rows), 0))...)
	hasSurplus := slices.ContainsFunc(rows[n:], func(r row) bool { return r.cells != nil })
	if listed != 2*whole(head[1]) || hasSurplus || !g.readPositional(rows[:n]) {
		return false
	}
	if leading > 0 || stride > 1 {
		g.Note(s.lines[0].at, "weights left out", "the code %s announces them", head[2])
	}
	g.format = metis
	return true
}

// metisLayout returns how many numbers stand before the neighbours of a vertex, and how far apart those are. The digits
// of the code say whether there are sizes of vertices, weights of vertices, and weights of edges.
func metisLayout(codes []string) (leading, stride int) {
	code := 0
	vertexWeights := 1
	if len(codes) > 0 {
		code = whole(codes[0])
	}
	if len(codes) > 1 {
		vertexWeights = whole(codes[1])
	}
	return min(code/100, 1) + min(code/10%10, 1)*vertexWeights, 1 + min(code%10, 1)
}

// dreadnautHead gives the number of vertices, and that of the first.
var dreadnautHead = filetext.Pattern(`^;?n=?(\d+) ?(?:\$=?(\d+) ?)?g`)

// readDreadnaut reads the input of that program, as showg -c and -d print it, and reports whether the text is such.
func (g *reader) readDreadnaut(s section) bool {
	head := dreadnautHead().FindStringSubmatch(s.rest())
	if head == nil {
		return false
	}
	body := strings.TrimRight(s.rest()[len(head[0]):], "$. \r\n")
	if strings.Trim(body, "0123456789:; \r\n") != "" {
		return false
	}
	at := s.lines[0].at
	g.format = adjacency
	from := max(whole(head[2]), 0)
	g.number(at, whole(head[1]), from)
	for list := range strings.SplitSeq(body, ";") {
		if name, rest, isNamed := strings.Cut(list, ":"); isNamed {
			from = whole(strings.TrimSpace(name))
			list = rest
		}
		for _, name := range strings.Fields(list) {
			u, v := g.End(at, strconv.Itoa(from)), g.End(at, name)
			if g.Err() == nil {
				g.neighbour(at, u, v)
			}
		}
		from++
	}
	return true
}

package graphtext

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// row is a line in cells.
type row struct {
	line
	cells []string
}

// cell returns the one in a column, or "".
func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// separator is a way to split lines.
type separator struct {
	name  string
	texts []string
}

// separators begins with those that are the least likely within a name. The last takes any of the first four.
var separators = []separator{
	{"tab", []string{"\t"}}, {"semicolon", []string{";"}}, {"comma", []string{","}}, {"|", []string{"|"}},
	{"space", []string{" ", "\t", "\u00a0"}}, {"->", []string{"<->", "->", "--", "–", "→"}}, {"-", []string{"-"}},
	{"", []string{"\t", ";", ",", " "}},
}

func (s separator) rows(lines []line) []row {
	rows := make([]row, len(lines))
	for i, l := range lines {
		rows[i] = row{l, cells(l.text, s.texts...)}
	}
	return rows
}

// mostTitles is how many lines may stand before the edges: titles, a heading and counts.
const mostTitles = 5

// readTable reads an edge list, adjacency lists or a matrix.
func (g *reader) readTable(lines []line) {
	isFree := g.Table == encoding.Table{}
	if len(lines) == 0 || g.format != edgeList && (g.readEntries(lines) || g.readListsWithColons(lines) ||
		g.readTriangle(lines) || g.readMatrix(lines)) {
		return
	}
	if g.format == matrix {
		g.Fail(lines[0].at, "this is no square matrix of numbers")
		return
	}
	loose := separators[len(separators)-1].rows(lines)
	mayBeEdges := isFree && g.format != adjacency
	switch {
	case isFree && g.format != edgeList && g.readPositional(loose):
	case mayBeEdges && (g.readChains(lines) || g.readPairs(lines)):
	case g.format == adjacency || g.format == "" && g.areLists(loose):
		g.readLists(loose)
	default:
		g.readEdges(g.split(lines))
	}
}

// split returns the rows under the separator that all lines agree on.
func (g *reader) split(lines []line) []row {
	if name := g.Table.Separator; name != "" {
		known := slices.IndexFunc(separators, func(s separator) bool { return s.name == name })
		if known < 0 {
			return separator{name, []string{name}}.rows(lines)
		}
		return separators[known].rows(lines)
	}
	var chosen, nearest []row
	name := ""
	fewest := len(lines) + 1
	for _, s := range separators {
		rows := s.rows(lines)
		body := rows[titles(rows):]
		misses := len(slices.DeleteFunc(slices.Clone(body), func(r row) bool {
			return len(r.cells) == 2 || len(r.cells) > 2 && s.name != ""
		}))
		switch {
		case misses > 0 && misses < fewest && s.name != "":
			nearest = rows
			fewest = misses
		case misses > 0:
		case chosen == nil && lopsided(body) == nil:
			if s.name == "" {
				g.Note(0, "edge list whose lines have different separators", "each line has two names")
			}
			return rows
		case chosen == nil:
			chosen = rows
			name = s.name
		case lopsided(body) == nil && s.name != "":
			// The first separator leaves a second in one column only. In numbers it is a decimal comma, or parts off a
			// weight.
			if slices.ContainsFunc(lopsided(chosen[titles(chosen):]), hasLetter) && !sameEnds(chosen, rows) {
				g.refuse(body[0].at,
					readAs("the edge "+ends(chosen[len(rows)-len(body)]), finding.Separator, name),
					readAs("the edge "+ends(body[0]), finding.Separator, s.name))
			}
			return rows
		}
	}
	if chosen != nil {
		return chosen
	}
	return nearest
}

func ends(r row) string { return filetext.Quote(r.cell(0)) + " to " + filetext.Quote(r.cell(1)) }

func sameEnds(a, b []row) bool {
	return slices.EqualFunc(a, b, func(r, s row) bool { return r.cell(0) == s.cell(0) && r.cell(1) == s.cell(1) })
}

// lopsided returns the cells of one of the first two columns if each could be split again, and none of the other.
func lopsided(rows []row) []string {
	for side := range 2 {
		isCompound := func(r row, column int) bool { return len(split(r.cell(column), " ", "\t", ";", ",")) > 1 }
		// A name in quotes was meant as it stands.
		if every(rows, func(r row) bool {
			return isCompound(r, side) && !isCompound(r, 1-side) && !strings.Contains(r.text, `"`)
		}) {
			return column(rows, side)
		}
	}
	return nil
}

func column(rows []row, i int) []string {
	all := make([]string, len(rows))
	for k, r := range rows {
		all[k] = r.cell(i)
	}
	return all
}

// endWords has the headings of the two ends.
var endWords = [2][]string{
	strings.Fields("source from src tail start origin parent node1 vertex1 nodea id1 v1 var1 sourceid fromnodeid"),
	strings.Fields("target to dst dest head end destination child node2 vertex2 nodeb id2 v2 var2 targetid tonodeid"),
}

// namedEnds returns the columns that a row names as those of the ends, and whether it names both.
func namedEnds(r row) (columns [2]int, ok bool) {
	for side, words := range endWords {
		columns[side] = slices.IndexFunc(r.cells, func(cell string) bool {
			return slices.Contains(words, strings.ToLower(strings.NewReplacer(" ", "", "_", "", ".", "").Replace(cell)))
		})
	}
	return columns, min(columns[0], columns[1]) >= 0
}

func namesEnds(r row) bool {
	_, ok := namedEnds(r)
	return ok
}

// titles returns how many rows stand before the edges for certain: up to a heading that names the ends, words above
// numbers, or lone numbers. A row is none of these if its names come again.
func titles(rows []row) (n int) {
	for i, r := range rows[:min(mostTitles, len(rows)-1)] {
		rest := rows[i+1:]
		columns, isNamed := namedEnds(r)
		switch {
		case isNamed && !recurs(r.cells[columns[0]], rest) && !recurs(r.cells[columns[1]], rest):
			return i + 1
		case n == i && len(r.cells) == 1 && whole(r.cells[0]) >= 0:
			n++
		case n == i && !isNumber(r.cell(0)) && !isNumber(r.cell(1)) && hasLetter(r.text) && !recurs(r.cell(1), rest):
			numbers := rows[min(mostTitles, len(rows)-1):]
			if every(numbers, func(r row) bool { return isNumber(r.cell(0)) && isNumber(r.cell(1)) }) && len(rest) > 1 {
				n++
			}
		}
	}
	return n
}

func recurs(name string, rows []row) bool {
	return name != "" && slices.ContainsFunc(rows, func(r row) bool { return slices.Contains(r.cells, name) })
}

// readEdges reads a row an edge.
func (g *reader) readEdges(rows []row) {
	g.format = edgeList
	heading, rows := g.takeHeading(rows)
	if len(rows) == 0 {
		return
	}
	columns := g.endColumns(heading, rows)
	extra := row{}
	for _, r := range rows {
		u, v := r.cell(columns[0]), r.cell(columns[1])
		if u == "" || v == "" {
			g.Fail(r.at, "an edge list has two vertex names on each line, not %s", filetext.Quote(r.text))
		}
		if g.Err() != nil {
			return
		}
		g.join(r.at, g.vertex(r.at, u), g.vertex(r.at, v))
		if extra.cells == nil && len(r.cells) > 2 && r.cells[2] != "{}" { // networkx adds that.
			extra = r
		}
	}
	if extra.cells != nil {
		g.Note(extra.at, "extra columns left out", "the ends are in columns %d and %d of %s",
			columns[0]+1, columns[1]+1, filetext.Quote(extra.text))
	}
	// A heading says what each column is.
	if g.Table.Columns == [2]int{} && !namesEnds(heading) && extra.cells != nil {
		g.doubtExtraColumns(withEndsFirst(rows, columns))
	}
	if counts := heading.cells; len(counts) > 0 && every(counts, func(cell string) bool { return whole(cell) >= 0 }) {
		g.addIsolated(heading, len(rows))
	}
}

// withEndsFirst returns the rows without what stands before the second end, but for the first.
func withEndsFirst(rows []row, columns [2]int) []row {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].cells = slices.Concat([]string{r.cell(columns[0])}, r.cells[columns[1]:])
	}
	return rows
}

// addIsolated adds the vertices that a line of counts has beyond those of the edges.
func (g *reader) addIsolated(counts row, edges int) {
	n, first := whole(counts.cells[0]), 1
	if _, hasZero := g.Find("0"); hasZero {
		first = 0
	}
	for _, v := range g.Vertices {
		if k := whole(v.ID); k < first || k >= first+n || len(counts.cells) == 1 && n == edges {
			return
		}
	}
	g.number(counts.at, n, first)
}

// takeHeading returns the last row before the edges, if there is one, and the edges.
func (g *reader) takeHeading(rows []row) (heading row, edges []row) {
	n := titles(rows)
	switch first, rest := rows[n], rows[n+1:]; {
	case g.Table.Heading != nil && !*g.Table.Heading:
		n = 0
	case g.Table.Heading != nil:
		n = max(n, 1)
	case isCounts(first, rest):
		// It is no edge if it is a loop, or would leave a gap in the numbers.
		u := first.cell(0)
		v := first.cell(1)
		top := 0
		for _, r := range rest {
			top = max(top, whole(r.cell(0)), whole(r.cell(1)))
		}
		if u != v && max(whole(u), whole(v)) <= top+1 && len(first.cells) == len(rest[0].cells) {
			g.refuse(first.at,
				readAs("a line of counts", finding.Heading, ""),
				readAs("the edge "+ends(first), finding.NoHeading, ""))
		}
		n++
	case len(rows) == 1 && len(first.cell(0)) > len("v1") && namesEnds(first):
		n++
	case n == 0 && isLoneEdge(first, rest):
		g.refuse(first.at,
			readAs("a heading", finding.Heading, ""),
			readAs("the edge "+ends(first), finding.NoHeading, ""))
	}
	for _, r := range rows[:n] {
		kind := "heading left out"
		if !hasLetter(r.text) {
			kind = "line of counts left out"
		}
		g.Note(r.at, kind, "%s", filetext.Quote(r.text))
		heading = r
	}
	return heading, rows[n:]
}

// isCounts reports whether a row may give the numbers of vertices and of edges, as "n m" or as "n n m".
func isCounts(first row, rest []row) bool {
	c := first.cells
	names := map[string]bool{}
	if len(c) < 2 || len(c) > 3 || len(c) == 3 && c[0] != c[1] || whole(c[len(c)-1]) != len(rest) || len(rest) == 0 {
		return false
	}
	for _, r := range rest {
		names[r.cell(0)], names[r.cell(1)] = true, true
	}
	return whole(c[0]) >= len(names)
}

// isLoneEdge reports whether a row has two words that come nowhere else, and no other row is like that.
func isLoneEdge(first row, rest []row) bool {
	const shortestWord = 3
	uses := map[string]int{}
	for _, r := range rest {
		uses[r.cell(0)]++
		uses[r.cell(1)]++
	}
	isNew := func(name string) bool { return uses[name] == 0 && hasLetter(name) && len(name) >= shortestWord }
	return len(rest) > 1 && isNew(first.cell(0)) && isNew(first.cell(1)) &&
		every(rest, func(r row) bool { return uses[r.cell(0)]+uses[r.cell(1)] > 2 })
}

// endColumns returns the columns of the two ends.
func (g *reader) endColumns(heading row, rows []row) [2]int {
	first := rows[0]
	width := len(rows[0].cells)
	named, isNamed := namedEnds(heading)
	// R gives the column of the rows' numbers no cell in the heading.
	shift := 0
	if len(heading.cells) == width-1 && isCounting(rows) {
		shift = 1
	}
	isConstant := every(rows, func(r row) bool { return r.cell(1) == first.cell(1) && r.cell(2) != "" })
	switch {
	case g.Table.Columns != [2]int{}:
		return [2]int{max(g.Table.Columns[0]-1, 0), max(g.Table.Columns[1]-1, 0)}
	case isNamed:
		return [2]int{named[0] + shift, named[1] + shift}
	case width < 3:
	case hasLetter(heading.text) && (heading.cell(0) == "" || shift == 1):
		return [2]int{1, 2}
	case isConstant && strings.Trim(first.cell(1), "<->–→") == "":
		return [2]int{0, 2}
	case isConstant && len(rows) > 1 && hasLetter(first.cell(1)) && overlap(rows, 0, 2):
		g.refuse(first.at,
			readAs("a list with a kind of edge in the middle", finding.Columns, "1,3"),
			readAs("a star", finding.Columns, "1,2"))
	case isCounting(rows) && len(rows) > 1 && overlap(rows, 1, 2) && !overlap(rows, 0, 1):
		return [2]int{1, 2}
	case isCounting(rows) && len(rows) > 1 && overlap(rows, 1, 2) && isSimple(rows, 1):
		if !isSimple(rows, 0) {
			return [2]int{1, 2}
		}
		g.refuse(first.at,
			readAs("a list whose first column numbers the lines", finding.Columns, "2,3"),
			readAs("one with weights", finding.Columns, "1,2"))
	case len(rows) == 1 && (width > 3 || strings.HasPrefix(first.cell(2), "(")):
		why := finding.New(finding.Failure, "an edge list has one edge on each line, not %s",
			filetext.Quote(first.text))
		g.Refuse(first.at, why.With(finding.Remedy{Option: finding.Columns, Value: "1,2"}))
	}
	return [2]int{0, 1}
}

// isCounting reports whether the first column numbers the rows.
func isCounting(rows []row) bool {
	start := whole(rows[0].cell(0))
	for i, r := range rows {
		if start < 0 || start > 1 || whole(r.cell(0)) != start+i {
			return false
		}
	}
	return true
}

// overlap reports whether two columns have a name in common.
func overlap(rows []row, a, b int) bool {
	names := set(column(rows, a))
	return slices.ContainsFunc(rows, func(r row) bool { return names[r.cell(b)] })
}

// isSimple reports whether a column and the next hold no loop and no edge twice.
func isSimple(rows []row, from int) bool {
	edges := map[[2]string]bool{}
	for _, r := range rows {
		u, v := r.cell(from), r.cell(from+1)
		edges[[2]string{min(u, v), max(u, v)}] = cmp.Compare(u, v) != 0
	}
	return len(edges) == len(rows) && !slices.Contains(slices.Collect(maps.Values(edges)), false)
}

func set(names []string) map[string]bool {
	has := make(map[string]bool, len(names))
	for _, name := range names {
		has[name] = true
	}
	return has
}

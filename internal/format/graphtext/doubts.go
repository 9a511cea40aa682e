package graphtext

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// doubt records a guess that could well be wrong, and that an option confirms or overrules.
// Whoever has named the format has confirmed all guesses but that of the columns.
func (g *reader) doubt(at int, remedy finding.Option, format string, args ...any) {
	const mostDoubts = 10
	if g.isForced && remedy == finding.From || len(g.Doubts) >= mostDoubts {
		return
	}
	what := fmt.Sprintf("in line %d, ", 1+strings.Count(g.Text[:at], "\n")) + fmt.Sprintf(format, args...)
	g.Doubt(geom.Point{}, what, remedy)
}

// doubtOneSided doubts lists and matrices that have some edges from both ends, and others from one.
func (g *reader) doubtOneSided(at int) {
	isOneSided := func(e geom.Edge) bool { return g.awaited[[2]int{e.Target, e.Source}] > 0 }
	e := slices.IndexFunc(g.Edges, isOneSided)
	if e >= 0 && !every(g.Edges, isOneSided) && (g.format == adjacency || g.format == matrix) {
		g.doubt(at, finding.From, "or below it, the edge %s is given from one end only, and others from both",
			filetext.Quote(g.EdgeName(e)))
	}
}

// doubtExtraColumns doubts that columns are weights or labels, if their entries could as well be vertices.
func (g *reader) doubtExtraColumns(rows []row) {
	all := map[string]bool{}
	for _, r := range rows {
		for _, cell := range r.cells {
			all[cell] = true
		}
	}
	var suspect *row
	areLikeEnds := true
	for i, r := range rows {
		for _, cell := range r.cells[min(2, len(r.cells)):] {
			_, isVertex := g.Find(cell)
			if isVertex && !isNumber(cell) || connector().MatchString(cell) || isEdgeText(cell, g.Find) {
				g.doubtColumnsOf(r)
				return
			}
			// Numbers of vertices leave few gaps.
			areLikeEnds = areLikeEnds && whole(r.cell(0)) >= 0 && 0 <= whole(cell) && whole(cell) <= len(all)+1
			suspect = &rows[i]
		}
		// As a vertex, a third cell that repeats one of the first two would make a loop or a repeated edge.
		areLikeEnds = areLikeEnds && r.cell(2) != r.cell(0) && r.cell(2) != r.cell(1)
	}
	if suspect != nil && areLikeEnds {
		g.doubtColumnsOf(*suspect)
	}
}

// isEdgeText reports whether a cell has two names, of which one is that of a vertex, as "3-4" or "(3, 4)" may.
func isEdgeText(cell string, find func(id string) (int, bool)) bool {
	parts := names(cell)
	if len(parts) != 2 || isNumber(cell) {
		return false
	}
	_, hasFirst := find(parts[0])
	_, hasSecond := find(parts[1])
	return (hasFirst || hasSecond) && !strings.Contains(cell, ":")
}

func (g *reader) doubtColumnsOf(r row) {
	g.doubt(r.at, finding.Columns, "only the first edge of %s is read, and the rest could be vertices too",
		filetext.Quote(r.text))
}

// doubtSlips doubts the names that are likely mistyped, or no names at all: two that look alike, one word among
// numbers, or two words that are all of the file or stand above numbers.
func (g *reader) doubtSlips() {
	const (
		fewestNumbers = 4
		shortestWord  = 4
	)
	placeOf := func(name string) int { return max(strings.Index(g.Text, name), 0) }
	spelled := map[string]string{}
	var words []string
	for _, v := range g.Vertices {
		look := strings.TrimSuffix(strings.Join(strings.Fields(norm.NFKC.String(v.ID)), " "), ".")
		if x, ok := number(look); ok {
			look = strconv.FormatFloat(x, 'g', -1, 64)
		} else {
			words = append(words, v.ID)
			if len(look) > 1 { // The letters a and A are often two vertices.
				look = strings.ToLower(look)
			}
		}
		if other, ok := spelled[look]; ok {
			g.Note(placeOf(v.ID), "names that look alike, taken for two vertices", "%+q and %+q", other, v.ID)
			g.doubt(placeOf(v.ID), finding.From, "%+q may be meant for %+q", v.ID, other)
		}
		spelled[look] = v.ID
	}
	if len(words) == 1 && len(g.Vertices) > fewestNumbers {
		g.Note(placeOf(words[0]), "name among numbers, taken for a vertex", "%s", filetext.Quote(words[0]))
		g.doubt(placeOf(words[0]), finding.From, "%s may be no vertex", filetext.Quote(words[0]))
	}
	// A title of two words is read as the first edge.
	if len(g.Edges) == 0 || len(words) == 0 || len(slices.MaxFunc(words, byLength)) < shortestWord {
		return
	}
	first := []string{g.Vertices[g.Edges[0].Source].ID, g.Vertices[g.Edges[0].Target].ID}
	if len(g.Edges) == 1 || slices.Equal(words, first) {
		g.doubt(placeOf(words[0]), finding.From, "%s may be words, and no edge", filetext.Quote(g.EdgeName(0)))
	}
}

// doubtCompounds doubts an edge list in which most names of one column have a colon or a bracket, and none of the
// other. Those are more likely a vertex with a neighbour, or the two ends of an edge.
func (g *reader) doubtCompounds(at int) {
	var compounds [2][]string
	for _, e := range g.Edges {
		for side, v := range [2]int{e.Source, e.Target} {
			if id := g.Vertices[v].ID; strings.ContainsAny(id, ":([{（") && !strings.Contains(id, "$") {
				compounds[side] = append(compounds[side], id)
			}
		}
	}
	for side, ids := range compounds {
		if 2*len(ids) > len(g.Edges) && compounds[1-side] == nil {
			g.doubt(at, finding.From, "or below it, %s is taken for one name", filetext.Quote(ids[0]))
		}
	}
}

// doubtEdgesAsNames doubts a table in which half of the names come only once, and look like "1-2" or "(1,2)".
// Several edges on a line end up so when a spreadsheet has quoted them, or has added a heading or a column.
func (g *reader) doubtEdgesAsNames(at int) {
	degree := make([]int, len(g.Vertices))
	for _, e := range g.Edges {
		degree[e.Source]++
		degree[e.Target]++
	}
	var suspects []string
	for v, vertex := range g.Vertices {
		isCompound := strings.ContainsAny(vertex.ID, "-–,;\t")
		if degree[v] == 1 && isCompound && len(names(vertex.ID)) == 2 && !isNumber(vertex.ID) {
			suspects = append(suspects, vertex.ID)
		}
	}
	if len(suspects) > 0 && 2*len(suspects) >= len(g.Vertices) {
		g.doubt(at, finding.From, "or below it, %s is taken for one name, and may be an edge",
			filetext.Quote(suspects[0]))
	}
}

func byLength(a, b string) int { return len(a) - len(b) }

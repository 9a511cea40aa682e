// Package graphtext reads the formats that hold a graph and nothing else.
//
// A file is read in one way throughout. The forms that prove themselves are tried first: by a program's own heading, by
// counts that add up, by lists that name each edge from both ends, or by a grammar that leaves no token over. The rest
// is a table. What is left out gets a note, and a doubt if it could be a part of the graph. Where two readings are both
// plausible the file is refused, with the flag that settles it.
package graphtext

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
)

// The formats, by their names in package auto.
const (
	edgeList   = "edgelist"
	adjacency  = "adjacency"
	matrix     = "matrix"
	dimacs     = "dimacs"
	tgf        = "tgf"
	metis      = "metis"
	graph6     = "graph6"
	sparse6    = "sparse6"
	digraph6   = "digraph6"
	plantri    = "plantri"
	planarCode = "planar_code"
)

// Codes lists the formats that hold many graphs, which [Stream] reads.
var Codes = []string{graph6, sparse6, digraph6, plantri, planarCode}

// Formats lists all formats of this package.
var Formats = append([]string{edgeList, adjacency, matrix, dimacs, tgf, metis}, Codes...)

// OfExtension returns the format that a file's extension stands for, or "".
func OfExtension(extension string) string {
	return map[string]string{".g6": graph6, ".s6": sparse6, ".d6": digraph6, ".pc": planarCode, ".tgf": tgf}[extension]
}

// Read reads a text in one of the Formats or, with "", in the one that it shows. Of several graphs it takes the one
// that the option Picture chooses, or the first.
func Read(src *filetext.Source, format string) (*encoding.File, error) {
	return pick(Each(src, format), src.Picture)
}

// Each is [Read] for each graph of a text.
func Each(src *filetext.Source, format string) iter.Seq2[*encoding.File, error] {
	if slices.Contains(Codes, format) || format == "" && IsCode(src.Text) {
		return Stream(src.Context, strings.NewReader(src.Text), format, src.Options)
	}
	return func(yield func(*encoding.File, error) bool) {
		for _, s := range sections(src.Text) {
			own := src.Fork()
			own.Join(src)
			g := &reader{Builder: builder.New(own), format: format, isForced: format != ""}
			g.readSection(s)
			if len(g.Vertices) == 0 {
				g.Fail(0, "the edge list has no edge")
			}
			if !yield(g.finish()) {
				return
			}
		}
	}
}

func (g *reader) readSection(s section) {
	switch {
	case g.format == dimacs || g.format == "" && isDIMACS(s.lines):
		g.readDIMACS(s.lines)
		return
	case g.format == tgf || g.format == "" && g.isTGF(s.lines):
		g.readTGF(s.lines)
		return
	}
	s.lines = slices.DeleteFunc(s.lines, isComment)
	if len(s.lines) > 0 {
		s = g.takeTitle(s)
	}
	g.refuseAbridged(s.lines)
	if len(s.lines) == 0 || g.Err() != nil {
		return
	}
	at := s.lines[0].at
	if !g.readProgramOutput(s) {
		g.readTable(records(s.lines, s.text))
		g.doubtSlips()
		g.doubtCompounds(at)
		g.doubtEdgesAsNames(at)
	}
	g.doubtOneSided(at)
	g.holdToDeclaration()
}

// readProgramOutput reads the forms that are one program's own, and reports whether the section is of one.
func (g *reader) readProgramOutput(s section) bool {
	if g.format == metis && !g.readMETIS(s) {
		g.Fail(s.lines[0].at, "in METIS's format a line of counts is followed by a line for each vertex, "+
			"and each edge is listed from both ends")
	}
	switch {
	case g.format == metis:
		return true
	case g.Table.Separator != "" || g.Table.Heading != nil:
		return false
	}
	mayBeLists := g.format == "" || g.format == adjacency
	mayBeEdges := g.format == "" || g.format == edgeList
	return g.readIgraph(s.lines) || g.readRMatrix(s.lines) ||
		mayBeLists && (g.readDreadnaut(s) || g.readRLists(s.lines) || g.readMETIS(s)) ||
		mayBeEdges && (g.readMathematica(s) || g.readCountedPairs(s.lines))
}

// reader collects a graph.
type reader struct {
	*builder.Builder
	// format is the one that was asked for, or "", until the reader has found it.
	format string
	// isForced says that one was asked for.
	isForced bool
	// declared is nil unless the file says how many vertices it has.
	declared *declaration
	// awaited counts the edges that may yet be listed from their other end.
	awaited map[[2]int]int
}

func (g *reader) finish() (*encoding.File, error) {
	file, err := g.Finish()
	if err == nil {
		file.Format = g.format
	}
	return file, err
}

// vertex returns the vertex with a name, which it adds if that is new.
func (g *reader) vertex(at int, name string) int {
	if v, known := g.Find(name); known {
		return v
	}
	return g.AddVertex(at, builder.Named(name, geom.Point{}, nil))
}

// number adds n vertices, which are numbered from first on.
func (g *reader) number(at, n, first int) {
	if n > g.Limits.Points {
		g.Exceed(at, "Points", "the graph has %d vertices, more than the limit of %d", n, g.Limits.Points)
	}
	for v := 0; v < n && g.Err() == nil; v++ {
		g.vertex(at, strconv.Itoa(first+v))
	}
}

func (g *reader) join(at, u, v int) {
	g.Admit(at, geom.Edge{Source: u, Target: v})
	g.Edges = append(g.Edges, geom.Edge{Source: u, Target: v})
}

// neighbour is join for the formats that may list an edge from both its ends.
func (g *reader) neighbour(at, u, v int) {
	if g.awaited == nil {
		g.awaited = map[[2]int]int{}
	}
	if g.awaited[[2]int{u, v}] > 0 {
		g.awaited[[2]int{u, v}]--
		return
	}
	g.awaited[[2]int{v, u}]++
	g.join(at, u, v)
}

// refuse fails on a text that has two plausible readings.
func (g *reader) refuse(at int, one, other finding.Remedy) {
	why := finding.New(finding.Ambiguous, "this may be %s or %s", one.Reading, other.Reading)
	g.Refuse(at, why.With(one, other))
}

// readAs returns the remedy that chooses a reading.
func readAs(reading string, option finding.Option, value string) finding.Remedy {
	return finding.Remedy{Reading: reading, Option: option, Value: value}
}

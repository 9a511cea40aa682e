// Package graphtext reads the formats that hold a graph and nothing else.
//
// A file is read in one way throughout. What is left out gets a note, and where two readings are both
// plausible the file is refused, with the flag that settles it.
package graphtext

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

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
	graph6     = "graph6"
	sparse6    = "sparse6"
	digraph6   = "digraph6"
	plantri    = "plantri"
	planarCode = "planar_code"
)

// Codes lists the formats that hold many graphs, which [Stream] reads.
var Codes = []string{graph6, sparse6, digraph6, plantri, planarCode}

// Formats lists all formats of this package.
var Formats = append([]string{edgeList, adjacency, matrix, dimacs, tgf}, Codes...)

// OfExtension returns the format that a file's extension stands for, or "".
func OfExtension(extension string) string {
	return map[string]string{".g6": graph6, ".s6": sparse6, ".d6": digraph6, ".pc": planarCode, ".tgf": tgf}[extension]
}

// Read reads a text in one of the Formats or, with "", in the one that it shows.
func Read(src *filetext.Source, format string) (*encoding.File, error) {
	if slices.Contains(Codes, format) || format == "" && IsCode(src.Text) {
		return Pick(src.Context, strings.NewReader(src.Text), format, src.Options)
	}
	g := &reader{Builder: builder.New(src), format: format}
	switch lines := allLines(src.Text); {
	case format == dimacs || format == "" && isDIMACS(lines):
		g.readDIMACS(lines)
	case format == tgf || format == "" && g.isTGF(lines):
		g.readTGF(lines)
	default:
		g.readTable(records(lines, src.Text))
		g.noteSlips()
	}
	if len(g.Vertices) == 0 {
		g.Fail(0, "the edge list has no edge")
	}
	return g.finish()
}

// reader collects a graph.
type reader struct {
	*builder.Builder
	// format is the one that was asked for, or "", until the reader has found it.
	format string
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

// noteSlips notes the names that are likely mistyped: two that look alike, or one word among numbers.
func (g *reader) noteSlips() {
	const fewestNumbers = 4
	spelled := map[string]string{}
	words := []string{}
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
			g.Note(max(strings.Index(g.Text, v.ID), 0), "names that look alike, taken for two vertices", "%+q and %+q",
				other, v.ID)
		}
		spelled[look] = v.ID
	}
	if len(words) == 1 && len(g.Vertices) > fewestNumbers {
		g.Note(max(strings.Index(g.Text, words[0]), 0), "name among numbers, taken for a vertex", "%s",
			filetext.Quote(words[0]))
	}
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

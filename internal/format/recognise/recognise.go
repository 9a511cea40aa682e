// Package recognise finds the graph that a reader sees in a picture.
//
//	paint ─► sight ─► candidates ─► the best reading, and its rivals ─► figure ─► Drawing, doubts
//
// The sight is what shows. The candidates are all that could be a vertex, and each way in which a line
// could be meant. A reading takes some of them, and has a score: the sum of the clues in evidence.go. The
// best reading gives the figure. A rival that scores nearly as well is a doubt, and so is ink that
// the figure does not explain. Each phase returns a value, and changes none that it was given.
//
// All choices are made in doubles, by sizes relative to the ink, so they hold at any
// scale. The coordinates of the result come from the file's own numbers.
package recognise

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
)

// Graph is the graph of a picture.
type Graph struct {
	*encoding.File
	// Ink finds what draws each vertex and edge.
	Ink func() *paint.Ink
}

// read is the outline of recognition. Errors go to the source.
func read(src *filetext.Source, items []*paint.Item, ours bool) *figure {
	w := &work{Source: src}
	told, rest := takeSaid(w, items)
	seen := see(w, rest)
	best := choose(findCandidates(w, seen, told.marks, marked))
	if hasEdge := best.hasEdge(); told.marks == nil && (!hasEdge || best.onlyMarksCrossings()) {
		if bare := choose(findCandidates(w, seen, nil, unmarked)); bare.hasEdge() && (!hasEdge || bare.explainsMost()) {
			best = bare
		}
	}
	f := newFigure(best, told)
	if !ours || len(seen.traces) > 0 {
		f.rivals = slices.Concat(best.rivals(f), f.rivals, f.unexplained())
		f.genre = f.weighGenre().plus(orderedIf(w.figureOf(boxOf(f.vertices, f.edges)) >= 0))
	}
	return f
}

// Page returns the graph of a page or, if the options choose one, of a picture on it.
func Page(page *paint.Page) (Graph, error) {
	if page.Err() != nil {
		return Graph{}, page.Err()
	}
	if page.Picture != 0 {
		return chosenPicture(page)
	}
	f := read(page.Source, page.Items, page.Ours)
	switch {
	case len(f.idle) > 0: // It is likely mistyped.
		f.Fail(0, "nothing in the figure is selected by %q", f.idle[0])
	case len(f.vertices) > 0 || page.Ours:
	case len(f.images) > 0:
		f.Fail(0, "the figure has no vertices, but an image: pixels, as in a scan or a screenshot, cannot be read")
	case len(f.traces) == 0 && len(f.words) > 0:
		f.Fail(0, "the page has only text, and no drawing")
	default:
		why := finding.New(finding.Failure, "the figure has no vertices: nothing in it looks like one")
		f.Refuse(0, why.With(finding.Remedy{Option: finding.Vertex}))
	}
	return f.graph(page)
}

// Package legible finds the blots of a drawing: the places where a reader of the
// printed figure cannot tell things apart, though exactly they are.
//
// This is a measure of ink, taken in doubles every quarter of a point along each edge. It
// has no bearing on the verdicts of package arrangement.
package legible

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// The sizes that decide, in points on paper.
const (
	// DefaultWidth is 8 cm, one column of a paper.
	DefaultWidth = 226.77
	// EdgeGap is the least distance at which two lines are two.
	EdgeGap = 0.75
	// VertexGap is the least distance at which a line is clear of a vertex.
	VertexGap = 2.5
	// MarkGap is the least distance at which two vertices are two.
	MarkGap = 4

	longestRun = 12   // for which two lines may be one, as they are at a crossing
	lonely     = 8    // from all others, a vertex is a mark of its own
	nearVertex = 5    // within which lines are expected to come together
	step       = 0.25 // between samples
)

// Kind is a way in which a figure misleads.
type Kind string

// The kinds of blot.
const (
	// Merged: an edge stays within [EdgeGap] of another for more than 12 pt. Straight edges do
	// where they cross at under 7.2°, or leave a vertex at under 3.6°.
	Merged Kind = "merged"
	// Grazes: an edge comes within [VertexGap] of a vertex that is not its end, though no other
	// vertex is within 8 pt of that one.
	Grazes Kind = "grazes"
	// Kissing: two edges that neither cross nor share an end come within [EdgeGap], more than
	// 5 pt from every vertex.
	Kissing Kind = "kissing"
	// Crowded: two vertices lie within [MarkGap] of each other.
	Crowded Kind = "crowded"
	// Stray: a label has no place that is clearly nearest to its own vertex, and no room for a leader either.
	Stray Kind = "stray"
)

// Blot is a place that a reader cannot make out.
type Blot struct {
	Kind Kind
	// Other is a vertex if Kind is Grazes, and else an edge. If the blot is of vertices, they are an edge of each of
	// those, or −1 for one that has none.
	Edge, Other int
	// Vertices is set if Kind is Crowded or Stray. For a label, they are its own and one that it may be taken for.
	// That is its own again if it only lies on another label.
	Vertices [2]int
	// At is about where it is.
	At geom.Point
}

// IsOfVertices reports whether the blot is Crowded or Stray.
func (b Blot) IsOfVertices() bool { return b.Kind == Crowded || b.Kind == Stray }

// Size is that of a label's ink, in points. A vertex without a label has the zero value.
type Size struct{ Width, Height float64 }

// Options steers [Blots].
type Options struct {
	// Width is the longer side of the drawing on paper, in points. Zero means [DefaultWidth].
	Width float64
	// Edges, unless nil, are the only ones that are followed. Vertices are then not compared.
	Edges []int
	// Labels, unless nil, has a size for each vertex, such as render.LabelSizes gives.
	Labels []Size
}

// widest is the greatest width on paper, in points, and so bounds the samples. No PDF page is wider.
const widest = 14400

// Blots returns the blots of d, one for each kind and pair, and at most [arrangement.MaxListed].
func Blots(ctx context.Context, d *geom.Drawing, opts Options) ([]Blot, error) {
	if !(0 <= opts.Width && opts.Width <= widest) {
		return nil, errors.New("legibility is measured at a width of up to 200 inches")
	}
	report, err := arrangement.Check(ctx, d)
	if err != nil {
		return nil, err
	}
	if opts.Labels != nil && len(opts.Labels) != len(d.Vertices) {
		return nil, errors.New("there must be a size of a label for each vertex")
	}
	s := newSheet(d, cmp.Or(opts.Width, DefaultWidth))
	r := reader{sheet: s, report: report, found: map[Blot]geom.Point{}}
	var ofVertices []Blot
	if opts.Edges == nil {
		ofVertices = s.blotsOfVertices(ctx, opts.Labels)
	}
	for e := 0; e < len(d.Edges) && len(r.found)+len(ofVertices) < arrangement.MaxListed; e++ {
		if err := progress.Step(ctx, "measuring gaps", e, len(d.Edges)); err != nil {
			return nil, err
		}
		if opts.Edges == nil || slices.Contains(opts.Edges, e) {
			r.follow(e)
		}
	}
	blots := append(r.list(), ofVertices...)
	return blots[:min(len(blots), arrangement.MaxListed)], ctx.Err()
}

// reader follows edges, and notes the first place of each blot.
type reader struct {
	*sheet
	report *arrangement.Report
	found  map[Blot]geom.Point
}

func (r *reader) follow(e int) {
	edge := r.drawing.Edges[e]
	canMerge := vec.Length(r.lines[e]) > longestRun-step
	runs, next := map[int]float64{}, map[int]float64{}
	for p := range samples(r.lines[e]) {
		note := func(kind Kind, other int) { r.note(Blot{Kind: kind, Edge: e, Other: other}, p) }
		v, away := r.vertices.Nearest(p, func(int) bool { return true })
		if away < VertexGap && v != edge.Source && v != edge.Target && r.isLonely(v) {
			note(Grazes, v)
		}
		if !canMerge && away <= nearVertex {
			continue
		}
		clear(next)
		r.edgesNear(p, e, func(f int) { next[f] = runs[f] + step })
		runs, next = next, runs
		for f, run := range runs {
			if run > longestRun {
				note(Merged, f)
			} else if away > nearVertex && r.keepApart(e, f) {
				note(Kissing, f)
			}
		}
	}
}

func (r *reader) isLonely(v int) bool {
	_, away := r.vertices.Nearest(r.marks[v], func(w int) bool { return w != v })
	return away >= lonely
}

func (r *reader) keepApart(e, f int) bool {
	_, cross := slices.BinarySearch(r.report.Crossers(e), f)
	return !cross && !graph.Adjacent(&r.drawing.Edges[e], &r.drawing.Edges[f])
}

func (r *reader) note(b Blot, p r2.Vec) {
	if b.Kind != Grazes {
		b.Edge, b.Other = min(b.Edge, b.Other), max(b.Edge, b.Other)
	}
	if _, known := r.found[b]; !known {
		r.found[b] = r.frame.FromPaper(p)
	}
}

// list leaves out the kiss of two edges that also merge.
func (r *reader) list() (blots []Blot) {
	for _, b := range slices.SortedFunc(maps.Keys(r.found), func(a, b Blot) int {
		return cmp.Or(a.Edge-b.Edge, a.Other-b.Other, cmp.Compare(a.Kind, b.Kind))
	}) {
		if _, merges := r.found[Blot{Kind: Merged, Edge: b.Edge, Other: b.Other}]; b.Kind != Kissing || !merges {
			b.At = r.found[b]
			blots = append(blots, b)
		}
	}
	return blots
}

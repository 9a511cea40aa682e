// Package arrangement says exactly how the edges of a drawing meet.
//
// A crossing is a point, not at a vertex, where two different edges pass through
// each other. It may lie at a bend, and three edges through one point make three
// crossings. A drawing is simple if it has no [Violation], k-planar if no edge
// has more than k crossings, and q-quasiplanar if no q edges cross pairwise.
//
// [Check] gives these verdicts, and [Build] the subdivision of the plane. Both
// take O((n + c) log n) time for n segments that meet c times.
package arrangement

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/kqdraw/kqdraw/arrangement/internal/lazypoint"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/container/bulk"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// DefaultMaxCrossings is the most crossings held in memory, unless
// [WithMaxCrossings] says otherwise.
const DefaultMaxCrossings = 50_000_000

type limitKey struct{}

// WithMaxCrossings returns a context under which all work of this module ends
// with a [LimitError] on a drawing with more than n crossings.
func WithMaxCrossings(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, limitKey{}, n)
}

func maxCrossings(ctx context.Context) int {
	n, _ := ctx.Value(limitKey{}).(int)
	return min(cmp.Or(n, DefaultMaxCrossings), 1<<28) // Indices have 32 bits.
}

// LimitError says that a drawing has more crossings than may be held in memory.
type LimitError struct{ Limit int }

func (e *LimitError) Error() string {
	return fmt.Sprintf("the drawing has more than %d crossings, the limit on crossings held in memory", e.Limit)
}

// WithProgress returns a context under which all long work of this module tells
// f how far it has come. Calls for one piece of work never overlap.
func WithProgress(ctx context.Context, f func(stage string, done, total int)) context.Context {
	return progress.With(ctx, f)
}

// Report is what [Check] found. It is safe for concurrent use.
type Report struct {
	segs *segments
	findings
	load  []int32
	total int
	// multigraph says that there are parallel edges, and that they are allowed.
	multigraph bool
	// The rest is made when it is first asked for, since counts need none of it. byEdge has each crossing
	// under the lesser of its edges, and byGreater under the greater, with e and f exchanged.
	byEdge, byGreater func() buckets.Lists[crossing]
	graph             func() buckets.Lists[int32]
}

// crossing is one crossing of edges e < f, with its step on each.
type crossing struct {
	e, f     int32
	onE, onF step
}

// pile holds crossings in no order, in blocks that are never copied.
type pile [][]crossing

func (p *pile) add(c crossing) {
	if last := len(*p) - 1; last < 0 || len((*p)[last]) == cap((*p)[last]) {
		*p = append(*p, bulk.Make[crossing](0, 64<<min(len(*p), 12)))
	}
	block := &(*p)[len(*p)-1]
	*block = append(*block, c)
}

func (p pile) byEdge(edges int) buckets.Lists[crossing] {
	return buckets.Of(edges, func(add func(int32, crossing)) {
		for _, block := range p {
			for _, c := range block {
				add(c.e, c)
			}
		}
	})
}

// Check finds all crossings and violations of d, which must not change while
// the report is in use. The result does not depend on the number of cores.
func Check(ctx context.Context, d *geom.Drawing) (*Report, error) { return check(ctx, d, true) }

func check(ctx context.Context, d *geom.Drawing, tryBoxes bool) (*Report, error) {
	s, err := newSegments(d)
	if err != nil {
		return nil, err
	}
	r := &Report{segs: s}
	var crossings pile
	var touching []segment
	parallel.Both(func() {
		if tryBoxes {
			crossings, touching, tryBoxes = s.crossingsByBoxes(ctx, maxCrossings(ctx))
		}
	}, r.findGraphFaults)
	if !tryBoxes {
		crossings, err = s.judgeAll(ctx, &r.findings)
	} else if touching != nil {
		crossings, err = s.judgePart(ctx, touching, crossings, &r.findings)
	}
	if err != nil {
		return nil, err
	}
	r.countCrossings(crossings)
	r.byEdge = sync.OnceValue(func() buckets.Lists[crossing] { return crossings.byEdge(len(d.Edges)) })
	if len(s.points) > len(d.Vertices) { // Straight edges cross only once, and never if they are adjacent.
		r.findCrossingFaults()
	}
	slices.SortStableFunc(r.listed, func(a, b Violation) int { return cmp.Compare(a.Kind, b.Kind) })
	r.graph, r.byGreater = sync.OnceValue(r.crossingGraph), sync.OnceValue(r.fileByGreater)
	return r, ctx.Err()
}

// findGraphFaults finds the loops and parallel edges.
func (r *Report) findGraphFaults() {
	d := r.segs.drawing
	incident := buckets.Of(len(d.Vertices), func(add func(int32, int32)) {
		for e := range d.Edges {
			add(int32(min(d.Edges[e].Source, d.Edges[e].Target)), int32(e))
		}
	})
	type mark struct{ from, edge int32 }
	seen := slices.Repeat([]mark{{none, none}}, len(d.Vertices))
	for v := range d.Vertices {
		for _, e := range incident.At(int32(v)) {
			w := max(d.Edges[e].Source, d.Edges[e].Target)
			if w == v {
				r.add(Loop, func() Violation {
					return Violation{Edges: []int{int(e)}, Vertices: []int{v}, At: d.Vertices[v].At}
				})
			}
			if seen[w].from != int32(v) {
				seen[w] = mark{int32(v), e}
				continue
			}
			r.add(ParallelEdges, func() Violation {
				return Violation{Edges: []int{int(seen[w].edge), int(e)}, Vertices: []int{v, w}, At: d.Vertices[v].At}
			})
		}
	}
}

func (r *Report) countCrossings(crossings pile) {
	r.load = make([]int32, len(r.segs.drawing.Edges))
	for _, block := range crossings {
		r.total += len(block)
		for _, c := range block {
			r.load[c.e]++
			r.load[c.f]++
		}
	}
}

// findCrossingFaults finds the crossings that are violations.
func (r *Report) findCrossingFaults() {
	edges := r.segs.drawing.Edges
	byEdge := r.byEdge()
	lastCrosser := slices.Repeat([]int32{none}, len(edges))
	for e := range int32(len(edges)) {
		faulty := false
		for _, c := range byEdge.At(e) {
			faulty = faulty || lastCrosser[c.f] == e || commonEnd(&edges[e], &edges[c.f]) != none
			lastCrosser[c.f] = e
		}
		if faulty {
			r.reportCrossingFaults(byEdge.At(e))
		}
	}
}

// reportCrossingFaults reports the adjacent and multiple crossings of one edge.
func (r *Report) reportCrossingFaults(list []crossing) {
	r.sortCrossings(list)
	edges := r.segs.drawing.Edges
	for i, c := range list {
		details := func(vertices ...int) func() Violation {
			return func() Violation {
				at := r.segs.point(r.segs.placeOf(c))
				return Violation{Edges: []int{int(c.e), int(c.f)}, Vertices: vertices, At: at}
			}
		}
		if v := commonEnd(&edges[c.e], &edges[c.f]); v != none {
			r.add(AdjacentCrossing, details(v))
		}
		if i > 0 && list[i-1].f == c.f && (i == 1 || list[i-2].f != c.f) {
			r.add(MultipleCrossing, details())
		}
	}
}

// sortCrossings puts the crossings of one edge in an order that is the same whichever way they were found.
func (r *Report) sortCrossings(list []crossing) {
	slices.SortFunc(list, func(a, b crossing) int {
		if a.f != b.f {
			return int(a.f - b.f)
		}
		p := r.segs.lazy(r.segs.placeOf(a))
		q := r.segs.lazy(r.segs.placeOf(b))
		return lazypoint.Compare(&p, &q)
	})
}

func commonEnd(e, f *geom.Edge) int {
	switch {
	case e.Source == f.Source || e.Source == f.Target:
		return e.Source
	case e.Target == f.Source || e.Target == f.Target:
		return e.Target
	}
	return none
}

// Simple reports whether the drawing has no violation.
func (r *Report) Simple() bool { return len(r.counts) == 0 }

// AlmostSimple reports whether the drawing has no violation but crossings of adjacent edges.
func (r *Report) AlmostSimple() bool {
	return r.Simple() || len(r.counts) == 1 && r.counts[AdjacentCrossing] > 0
}

// Kinds returns the kinds of violation that occur, sorted.
func (r *Report) Kinds() []Kind { return slices.Sorted(maps.Keys(r.counts)) }

// Violations returns the violations by kind, at most [MaxListed] of each.
func (r *Report) Violations() []Violation { return slices.Clone(r.listed) }

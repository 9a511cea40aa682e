package route

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/stress"
)

// drawPinned places the other vertices around the pinned ones, and then routes the edges.
func drawPinned(ctx context.Context, given *geom.Drawing, opts DrawOptions) (*Result, error) {
	pins, err := newPins(given, opts.Pinned)
	if err != nil {
		return nil, err
	}
	// Fewest is the crossings without pins, and isProven says that no drawing has fewer.
	fewest, isProven := 0, true
	starts := []*geom.Drawing{pins.straight(nil)}
	if len(pins.vertices) < len(given.Vertices) {
		unpinned := opts
		unpinned.Pinned = nil
		free, err := Draw(ctx, given, unpinned)
		if miss, isMiss := errors.AsType[*SearchError](err); isMiss {
			miss.Best = nil // It does not keep the pins.
		}
		if err != nil {
			return nil, err
		}
		fewest, isProven = free.After.NumCrossings(), free.Fewest
		starts = pins.starts(ctx, free.Drawing, opts.Seed)
	}
	d, err := routeBest(ctx, starts, fewest, opts)
	if err != nil {
		return nil, err
	}
	result, err := verifyDrawn(ctx, d, opts)
	if err == nil && opts.Straight {
		err = stillBent(result)
	}
	if err != nil {
		return nil, err
	}
	result.Fewest = isProven && result.After.NumCrossings() == fewest
	return result, nil
}

// pins is the vertices of a graph that keep their places.
type pins struct {
	graph    *geom.Drawing
	vertices []int
	// frame puts them on paper, where places has each.
	frame  vec.Frame
	places map[int]r2.Vec
}

func newPins(d *geom.Drawing, vertices []int) (*pins, error) {
	p := &pins{graph: d, vertices: slices.Compact(slices.Sorted(slices.Values(vertices))), places: map[int]r2.Vec{}}
	alone := &geom.Drawing{}
	for _, v := range p.vertices {
		alone.Vertices = append(alone.Vertices, d.Vertices[v])
	}
	byPlace := slices.Clone(alone.Vertices)
	slices.SortStableFunc(byPlace, func(a, b geom.Vertex) int { return a.At.Cmp(b.At) })
	for i := 1; i < len(byPlace); i++ {
		if a, b := byPlace[i-1], byPlace[i]; a.At.Equal(b.At) {
			return nil, refuse("the pinned vertices %s and %s are both at %v", a.ID, b.ID, a.At)
		}
	}
	p.frame = vec.FrameOf(alone, legible.DefaultWidth)
	for _, v := range p.vertices {
		p.places[v] = p.frame.ToPaper(d.Vertices[v].At)
	}
	return p, nil
}

// straight returns the drawing without bends in which the other vertices are at some places on paper.
func (p *pins) straight(places []r2.Vec) *geom.Drawing {
	d := p.graph.Clone()
	for e := range d.Edges {
		d.Edges[e] = d.Edges[e].WithBends(nil)
	}
	for v, at := range places {
		if _, isPinned := p.places[v]; !isPinned {
			d.Vertices[v].At = p.frame.FromPaper(vec.Rounded(at, 1))
		}
	}
	return d
}

// starts returns drawings with the pins in their places, from one that was drawn without them.
func (p *pins) starts(ctx context.Context, free *geom.Drawing, seed uint64) (all []*geom.Drawing) {
	const stressLayouts = 6
	if first := p.vertices[0]; len(p.vertices) == 1 {
		return []*geom.Drawing{bezier.Moved(free, vec.Minus(p.graph.Vertices[first].At, free.Vertices[first].At).Add)}
	}
	var scale float64
	for _, isMirrored := range []bool{false, true} {
		var d *geom.Drawing
		d, scale = p.warped(free, isMirrored)
		all = append(all, d)
	}
	if parts := graph.Components(free); len(parts) != 1 ||
		len(graph.Sub(free, parts[0]).Vertices) < len(free.Vertices) {
		return all
	}
	unit := 0.0
	for e := range free.Edges {
		unit += scale * vec.Length(vec.Line(free.Line(e))) / float64(len(free.Edges))
	}
	inUnits := map[int]r2.Vec{}
	for v, at := range p.places {
		inUnits[v] = r2.Scale(1/unit, at)
	}
	metric := stress.MetricOf(free)
	for try := range uint64(stressLayouts) {
		places := metric.Layout(ctx, seed+try, inUnits)
		for v := range places {
			places[v] = r2.Scale(unit, places[v])
		}
		all = append(all, p.straight(places))
	}
	return all
}

// warped turns and scales a drawing to fit the pins as well as it can, which for two is exactly. Each point then also
// moves as the pins near it still must. It returns the scale too.
func (p *pins) warped(free *geom.Drawing, isMirrored bool) (*geom.Drawing, float64) {
	from := func(i int) r2.Vec { return vec.Of(free.Vertices[p.vertices[i]].At) }
	to := func(i int) r2.Vec { return p.places[p.vertices[i]] }
	oldMiddle, oldRadius := spreadOf(len(p.vertices), from)
	middle, radius := spreadOf(len(p.vertices), to)
	turn := vec.Fitted(len(p.vertices), isMirrored, func(i int) (r2.Vec, r2.Vec) {
		return r2.Sub(from(i), oldMiddle), r2.Sub(to(i), middle)
	})
	fitted := func(at r2.Vec) r2.Vec {
		return r2.Add(middle, r2.Scale(radius/oldRadius, turn.Of(r2.Sub(at, oldMiddle))))
	}
	d := bezier.Moved(free, func(point geom.Point) geom.Point {
		at := vec.Of(point)
		var shift r2.Vec
		weights := 0.0
		for i, v := range p.vertices {
			if point.Equal(free.Vertices[v].At) {
				return p.graph.Vertices[v].At
			}
			weight := 1 / r2.Norm2(r2.Sub(at, from(i)))
			shift = r2.Add(shift, r2.Scale(weight, r2.Sub(to(i), fitted(from(i)))))
			weights += weight
		}
		return p.frame.FromPaper(r2.Add(fitted(at), r2.Scale(1/weights, shift)))
	})
	if len(p.vertices) > 2 { // The warp is not affine, so the control points of a curve no longer give its bends.
		for e, edge := range d.Edges {
			d.Edges[e] = edge.WithBends(edge.Bends)
		}
	}
	return d, radius / oldRadius
}

// spreadOf returns the mean of some points, and their root mean square distance from that.
func spreadOf(n int, point func(int) r2.Vec) (middle r2.Vec, radius float64) {
	for i := range n {
		middle = r2.Add(middle, r2.Scale(1/float64(n), point(i)))
	}
	for i := range n {
		radius += r2.Norm2(r2.Sub(point(i), middle)) / float64(n)
	}
	return middle, math.Sqrt(radius)
}

// routeBest takes the start with the fewest faults, and routes its edges anew if it lacks a class or has more than
// some crossings.
func routeBest(ctx context.Context, starts []*geom.Drawing, fewest int, opts DrawOptions) (*geom.Drawing, error) {
	var best *geom.Drawing
	var least []int
	for _, d := range starts {
		faults, err := faultsOfStart(ctx, d, opts)
		if err != nil {
			return nil, err
		}
		if best == nil || slices.Compare(faults, least) < 0 {
			best, least = d, faults
		}
	}
	hasNoFault := least[0] == 0 && least[1] == 0
	if hasNoFault && (least[2] <= fewest || opts.Straight || opts.First) {
		return best, nil
	}
	// The search cannot see faces. Whether a class of those holds is checked afterwards.
	classes := slices.DeleteFunc(slices.Clone(opts.Classes), func(c class.Class) bool { return CanReroute(c) != nil })
	routed, err := ToClasses(ctx, best, ClassOptions{
		Classes: classes,
		Fewest:  !opts.First,
		Seed:    opts.Seed,
		Budget:  min(cmp.Or(opts.Budget, DefaultQuasiBudget), DefaultQuasiBudget),
		Repair:  true,
	})
	if miss, isMiss := errors.AsType[*SearchError](err); isMiss && miss.Best != nil {
		return miss.Best.Drawing, nil // The caller finds what it lacks.
	}
	if err != nil {
		return nil, err
	}
	return routed.Drawing, nil
}

// faultsOfStart counts, in the order of their weight: the violations, a class that is lacking, the crossings, the
// blots, and the edges that bend.
func faultsOfStart(ctx context.Context, d *geom.Drawing, opts DrawOptions) ([]int, error) {
	report, err := arrangement.Check(ctx, d)
	if err != nil {
		return nil, err
	}
	if !report.Simple() {
		return []int{len(report.Violations()), 0, report.NumCrossings()}, nil
	}
	lacking, errClasses := firstLacking(ctx, d, report, opts.Classes)
	blots, err := legible.Blots(ctx, d, legible.Options{Width: opts.Width})
	lacks := 0
	if lacking != nil {
		lacks = 1
	}
	return []int{0, lacks, report.NumCrossings(), len(blots), len(bentEdges(d))}, cmp.Or(errClasses, err)
}

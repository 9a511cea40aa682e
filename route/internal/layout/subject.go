package layout

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/stress"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// subject is a connected part of the graph, with what all its layouts share. Its vertices have the part's numbers.
type subject struct {
	graph.Part
	opts Options
	// whole is the graph, and isAlone says that the part is all of it. The part then gets the size of the paper.
	whole   *geom.Drawing
	isAlone bool
	// outer has the vertices that must lie on the outer face, and top is the one that must be highest, or topo.None.
	outer  []int
	top    int
	labels []legible.Size
	// hasParallels says that two edges have the same ends.
	hasParallels bool

	metric *stress.Metric
	// flatness is that of the flattest net among the first that are tried. Stress counts by it in all of them.
	flatness float64
	// guide has a place for each vertex, with low stress and perhaps many crossings. If it has no more than the maps,
	// guideOrders has its orders.
	guide       []r2.Vec
	guideOrders *geom.Planarization
}

func newSubject(whole *geom.Drawing, part graph.Part, opts Options) *subject {
	s := &subject{Part: part, opts: opts, whole: whole, top: topo.None}
	s.isAlone = len(part.Vertices) == len(whole.Vertices)
	s.hasParallels = len(graph.ByEnds(part.Drawing)) < len(part.Edges)
	for v, original := range part.Vertex {
		if slices.Contains(opts.Top, original) {
			s.top = v
		}
		if s.top == v || slices.Contains(opts.Outer, original) {
			s.outer = append(s.outer, v)
		}
		if opts.Labels != nil {
			s.labels = append(s.labels, opts.Labels[original])
		}
	}
	return s
}

// colours tells the vertices apart that a symmetry may not exchange.
func (s *subject) colours() []int32 {
	colours := make([]int32, len(s.Vertices))
	for _, v := range s.outer {
		colours[v] = 1
	}
	if s.top != topo.None {
		colours[s.top] = 2
	}
	return colours
}

// straightAt returns the drawing of the part with straight edges between some places.
func (s *subject) straightAt(places []r2.Vec) *geom.Drawing {
	d := s.Clone()
	for v, at := range places {
		d.Vertices[v].At = vec.Point(at)
	}
	return d
}

// findGuide lays the part out by stress alone, and notes the orders if that gives at most some crossings.
func (s *subject) findGuide(ctx context.Context, crossings int) {
	s.metric = stress.MetricOf(s.Drawing)
	s.guide = s.metric.Layout(ctx, 0, nil)
	// The limit ends the check of a tangle early.
	limited := arrangement.WithMaxCrossings(progress.With(ctx, nil), crossings+1)
	report, err := arrangement.Check(limited, s.straightAt(s.guide))
	if err == nil && report.Simple() && report.NumCrossings() <= crossings {
		s.guideOrders = report.Planarization()
	}
}

// maxGuideWork bounds the square of the edges, which it takes to find the senses of the crossings of a guide.
const maxGuideWork = 1 << 20

// guideMap returns the map of the guide if that may be drawn, and else nil.
func (s *subject) guideMap(crossings int) *topo.Map {
	if s.guideOrders == nil || crossings > 0 && len(s.Edges)*len(s.Edges) > maxGuideWork {
		return nil
	}
	m, err := topo.Of(s.Drawing, s.guideOrders)
	if err != nil {
		return nil
	}
	if m.Crossings() == 0 {
		return m
	}
	// Only for the whole graph can it be told whether other crossings are as good.
	if len(s.Edges) < len(s.whole.Edges) {
		return nil
	}
	whole := topo.New(s.whole)
	whole.Absorb(s.Part, m)
	if !s.opts.Obeys(whole) {
		return nil
	}
	return m
}

// check returns the orders of a drawing of the part, or nil unless it is simple.
func (s *subject) check(ctx context.Context, d *geom.Drawing) *geom.Planarization {
	report, err := arrangement.Check(ctx, d)
	if err == nil && s.hasParallels {
		report, err = report.AsMultigraph(ctx)
	}
	if err != nil || !report.Simple() {
		return nil
	}
	return report.Planarization()
}

package recognise

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// figure is the graph of a reading, as it lies on the page, with what is left over.
type figure struct {
	*candidates
	vertices []*vertex
	edges    []*edge
	// drawn has the edges that the file does not name.
	drawn index[*edge]
	// asides has the strands that show and are no edges, and overshooting the lines that go on beyond their edges.
	asides       []sense
	overshooting []*line
	// used has the traces that belong to the graph, and labels the words that do.
	used   map[*trace]bool
	labels map[*word]bool
	// isBlob is as in the style.
	isBlob map[*mark]bool
	// rivals has the other readings that come near. Genre is the score for its being a picture of a graph.
	rivals []rival
	genre  score
}

type vertex struct {
	*mark
	label *word
	// number is its place in the list of vertices.
	number int
}

// edge is the part of a line between two vertices.
type edge struct {
	line *line
	// stops are its two ends.
	stops [2]stop
	// points runs from centre to centre.
	points []r2.Vec
	label  *word
	// twins are drawn along it: retraced sides, highlights and casings.
	twins []*edge
	// score is that for its line's being edges.
	score score
	// isOfRing is as sense.isRing.
	isOfRing bool
	// said is set, and all else but the vertices and the label is not, if the file names the edge.
	said *paint.Item
}

// stop is a visit of a line to a vertex, at a time. End is set if the line ends there.
type stop struct {
	vertex *vertex
	time   float64
	end    *end
}

func newFigure(r *reading, t told) *figure {
	f := &figure{candidates: r.candidates, used: map[*trace]bool{}, labels: map[*word]bool{}, genre: orderedIf(true)}
	f.isBlob = r.style.isBlob
	vertexOf := map[*mark]*vertex{}
	for _, m := range r.vertices() {
		v := &vertex{m, cmp.Or(t.labels[m.said], m.word), len(f.vertices)}
		f.vertices = append(f.vertices, v)
		vertexOf[m] = v
		f.labels[v.label] = true
		f.use(m.parts)
	}
	var drawn []*edge
	for s := range r.strands(r.lines) {
		if senses := r.senses(s); len(senses) > 0 && senses[0].score.wins() && (senses[0].isFirm() || !s.main().blank) {
			drawn = append(drawn, f.cut(senses[0], vertexOf)...)
		} else if !s.main().blank && !s.main().trace().offPage {
			f.asides = append(f.asides, r.weigh(s, r.aims(s)))
		}
	}
	for _, l := range r.lines { // What lies within a vertex is a part of it.
		if slices.ContainsFunc(l.owners, r.isVertex) {
			f.used[l.trace()] = true
		}
	}
	for _, e := range t.edges {
		stops := [2]stop{{vertex: vertexOf[e.ends[0]]}, {vertex: vertexOf[e.ends[1]]}}
		if stops[0].vertex != nil && stops[1].vertex != nil {
			f.edges = append(f.edges, &edge{
				stops: stops, said: e.item, label: t.labels[e.item], score: orderedIf(true),
			})
		}
	}
	f.drawn = newIndex(r.work, f.withoutRings(f.withoutOutlines(f.withoutTwins(drawn))), (*edge).box)
	f.edges = append(f.edges, f.drawn.all...)
	for _, e := range f.drawn.all {
		f.useEdge(e)
	}
	f.placeLabels()
	return f
}

func (f *figure) use(traces []*trace) {
	for _, t := range traces {
		f.used[t] = true
	}
}

func (f *figure) useEdge(e *edge) {
	f.use(mapped(e.line.runs, func(r run) *trace { return r.trace }))
	for _, s := range e.stops {
		f.use(s.heads())
	}
	for _, twin := range e.twins {
		f.useEdge(twin)
	}
}

// heads returns the traces of the arrowheads at a stop.
func (s stop) heads() (traces []*trace) {
	for i := 0; s.end != nil && i < len(s.end.heads); i++ {
		traces = append(traces, s.end.heads[i].traces...)
	}
	return traces
}

// asLine returns the pieces of a strand as one line.
func (s strand) asLine() *line {
	if first := s.pieces[0]; len(s.pieces) == 1 && first.side == 0 {
		return first.line
	}
	main := s.main()
	tails := s.tails()
	whole := &line{pen: main.pen, closed: s.closed, forced: main.forced, ends: [2]end{*tails[0].end(), *tails[1].end()}}
	for _, t := range s.pieces {
		piece := t.line.runs[0]
		piece.reversed = t.side == 1
		whole.runs = append(whole.runs, piece)
	}
	whole.measure()
	return whole
}

// stops returns those of a sense, in the times of its strand as one line.
func (n sense) stops(l *line, vertexOf map[*mark]*vertex) (stops []stop) {
	for _, v := range n.visits {
		time := v.time
		piece := n.pieces[v.piece]
		if piece.side == 1 {
			time = piece.line.lastTime() - time
		}
		stops = append(stops, stop{vertex: vertexOf[v.mark], time: float64(l.runs[v.piece].start) + time})
	}
	for side, a := range n.aims {
		if a == nil {
			continue
		}
		e := l.ends[side]
		// It was the vertex, and no head.
		if slices.ContainsFunc(e.heads, func(h *head) bool { return h.mark == a.mark }) {
			e.at = e.bare
			e.heads = nil
			e.arrow = false
		}
		stops = slices.Insert(stops, side*len(stops), stop{vertexOf[a.mark], float64(side) * l.lastTime(), &e})
	}
	if l.closed {
		stops = append(stops, stop{vertex: stops[0].vertex, time: stops[0].time + l.lastTime()})
	}
	return stops
}

// What returns to its vertex is a loop only if it leaves that by so many widths, and this share of the mark.
const (
	loopLeavesWidths = 3
	loopLeavesShare  = 0.3
)

// cut returns the edges of a strand.
func (f *figure) cut(n sense, vertexOf map[*mark]*vertex) (edges []*edge) {
	l := n.asLine()
	stops := n.stops(l, vertexOf)
	path := l.around(l.path)
	for i := 1; i < len(stops); i++ {
		from, to := stops[i-1], stops[i]
		if from.time >= to.time {
			continue
		}
		points, _ := path.Slice(from.time, to.time).Flatten(flatness)
		v := from.vertex
		leaves := func(p r2.Vec) bool { return v.gap(p) > loopLeavesWidths*l.width+loopLeavesShare*v.narrow }
		if v != to.vertex || slices.ContainsFunc(points, leaves) {
			points = slices.Concat([]r2.Vec{v.centre}, points, []r2.Vec{to.vertex.centre})
			edges = append(edges, &edge{
				line: l, stops: [2]stop{from, to}, points: points, score: n.score, isOfRing: n.isRing,
			})
		}
	}
	if len(edges) > 0 && !l.closed && (n.aims[0] == nil || n.aims[1] == nil) {
		f.overshooting = append(f.overshooting, l)
	}
	return edges
}

func (e *edge) box() spatial.Box { return vec.Box(e.points...) }

// ends returns the numbers of the two vertices, the lesser first.
func (e *edge) ends() [2]int {
	a, b := e.stops[0].vertex.number, e.stops[1].vertex.number
	return [2]int{min(a, b), max(a, b)}
}

// withoutTwins makes one edge of the strokes that have the same ends and stay within each
// other's ink. The thinnest that can be seen stands for them. Shading and what is painted out go.
func (f *figure) withoutTwins(edges []*edge) []*edge {
	merged := map[*edge]bool{}
	for _, parallel := range groups(edges, (*edge).ends) {
		slices.SortStableFunc(parallel, func(a, b *edge) int { return cmp.Compare(a.line.width, b.line.width) })
		for _, e := range parallel {
			for _, other := range parallel {
				if !merged[e] && !e.line.blank && other != e && !merged[other] &&
					other.twins == nil && f.areTwins(e, other) {
					e.twins = append(e.twins, other)
					merged[other] = true
					if other.score.nats > e.score.nats && !other.line.blank {
						e.score = other.score
					}
				}
			}
		}
	}
	usual := median(edges, func(e *edge) float64 { return e.line.width })
	return filter(edges, func(e *edge) bool {
		return !merged[e] && !e.line.blank && !e.isErased() && !f.isShading(e, usual)
	})
}

// twinProbes is at how many places two lines are compared.
const twinProbes = 16

func (f *figure) areTwins(e, other *edge) bool {
	if !f.spend(twinProbes) {
		return false
	}
	apart, at := e.farthestFrom(other)
	if back, where := other.farthestFrom(e); back > apart {
		apart = back
		at = where
	}
	widths := apart / ((e.line.width + other.line.width) / 2)
	s := orderedIf(apart == 0).with(withinInk, widths).with(sideBySide, widths)
	if !s.wins() && !other.line.blank && e.line.trace().z < other.line.trace().z {
		// The place must name a line, and so not be the centre of a mark.
		if slices.ContainsFunc(f.marks.near(at, 0), func(m *mark) bool { return m.holds(at) }) {
			at = vec.Spread(e.points, twinProbes+1)[twinProbes/2]
		}
		f.rivals = append(f.rivals, rival{s.lead(), at,
			"two lines run side by side between the same vertices, and are taken for two edges", finding.Ignore})
	}
	return s.wins()
}

// farthestFrom returns how far what shows of e strays from another edge, and where.
func (e *edge) farthestFrom(other *edge) (most float64, at r2.Vec) {
	for _, p := range vec.Spread(e.points[1:len(e.points)-1], twinProbes) {
		if d := vec.DistToLine(p, other.points); d > most &&
			!e.stops[0].vertex.holds(p) && !e.stops[1].vertex.holds(p) {
			most = d
			at = p
		}
	}
	return most, at
}

// isErased reports whether a blank stroke was painted over all the others.
func (e *edge) isErased() bool {
	all := append([]*edge{e}, e.twins...)
	top := slices.MaxFunc(all, func(a, b *edge) int { return a.line.trace().z - b.line.trace().z }).line
	return top.blank && top.color.A == opaque && !slices.ContainsFunc(all, func(f *edge) bool {
		return f.line.width > top.width
	})
}

// widestEdge is how many times wider than usual an edge may be, if it is also wider than its vertices.
const widestEdge = 4

// isShading reports whether an edge is rather a band that groups its vertices.
func (f *figure) isShading(e *edge, usualWidth float64) bool {
	most := max(widestEdge*usualWidth, 2*e.stops[0].vertex.narrow, 2*e.stops[1].vertex.narrow)
	s := orderedIf(e.line.forced || most == 0).with(edgeWide, e.line.width/most).with(shadeWide, e.line.width/most)
	f.rivals = append(f.rivals, between(s, middleOf(e.points),
		"a wide stroke is taken for an edge", "a wide stroke is taken for shading", finding.Edge)...)
	return !s.wins()
}

// boxOf returns the box of some vertices and edges.
func boxOf(vertices []*vertex, edges []*edge) spatial.Box {
	box := vec.NoBox()
	for _, v := range vertices {
		box = box.Union(v.box)
	}
	for _, e := range edges {
		box = box.Union(vec.Box(e.points...))
	}
	return box
}

// usualLength returns the median distance between the ends of some edges.
func usualLength(edges []*edge) float64 {
	return median(edges, func(e *edge) float64 { return vec.Dist(e.stops[0].vertex.centre, e.stops[1].vertex.centre) })
}

package recognise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// This file has what the figures of research papers add to a graph: shapes that stand for subgraphs, symbols on edges,
// and outlines of faces.

// A blob is longer and wider than the usual vertex by these factors.
const (
	blobLength = 2.5
	blobWidth  = 1.6
)

// usualSize is the median radius and half width of some marks.
type usualSize struct{ radius, narrow float64 }

func usualSizeOf(marks []*mark) usualSize {
	// Of two sizes that are as common, the smaller is the usual one.
	lower := func(measure func(*mark) float64) float64 {
		return -median(marks, func(m *mark) float64 { return -measure(m) })
	}
	return usualSize{lower(func(m *mark) float64 { return m.radius }), lower(func(m *mark) float64 { return m.narrow })}
}

// isDwarfedBy reports whether a shape is far larger, and not merely to make room for its text.
func (u usualSize) isDwarfedBy(m *mark) bool {
	const roomy = 0.5
	isFitted := m.word != nil && m.word.Box.Size() > roomy*2*m.radius
	return m.isShape() && !m.forced && !isFitted && u.radius > 0 &&
		m.radius > blobLength*u.radius && m.narrow > blobWidth*u.narrow
}

// linesInto returns how many lines end at a shape, if it stands for many vertices: it dwarfs those that the lines come
// from, and two come from one of them, or most do not aim at its centre, or it is the triangle of a subtree.
// Else it returns 0.
func (m *mark) linesInto() int {
	const offRadial = 0.35
	// The outline of a triangle repeats its first corner twice.
	const triangleOutline = 5
	tails := m.soleEnds()
	askew := count(tails, func(t tail) bool {
		e := t.end()
		return m.offCentre(e.at) > atCentre && math.Abs(vec.AngleBetween(e.way, r2.Sub(m.centre, e.at))) > offRadial
	})
	var sources []*mark
	isRepeated := false
	endFrom := map[*mark]*end{}
	for _, t := range tails {
		far := t.other().end()
		if len(far.aims) == 0 || !far.aims[0].mark.isShape() || !far.aims[0].touches {
			continue
		}
		source := far.aims[0].mark
		if before := endFrom[source]; before != nil && !t.end().arrow && !far.arrow {
			isRepeated = isRepeated || vec.Dist(before.at, t.end().at) > outlineWidths*t.line.width
		}
		endFrom[source] = t.end()
		sources = append(sources, source)
	}
	isSubtree := m.form == polygon && len(m.outline) <= triangleOutline
	isMet := len(sources) > 1 && (isRepeated || 2*askew > float64(len(tails)))
	if len(sources) > 0 && usualSizeOf(sources).isDwarfedBy(m) && (isMet || isSubtree) {
		return len(tails)
	}
	return 0
}

// soleEnds returns the ends that touch a shape and no other, and that nothing else explains.
func (m *mark) soleEnds() (tails []tail) {
	done := map[*line]bool{}
	for t := range eachEnd(m.lines) {
		touched := filter(t.end().aims, func(a aim) bool { return a.touches && a.mark.isShape() && !a.isHead() })
		if len(touched) == 1 && touched[0].mark == m && t.end().joint == nil && !t.line.blank && !done[t.line] {
			done[t.line] = true
			tails = append(tails, t)
		}
	}
	return tails
}

// isSymbolOn reports whether a shape sits in the middle of its only line, in the colour of that.
func (m *mark) isSymbolOn(l *line) bool {
	inside, rim := m.paint()
	return !l.closed && m.word == nil && sameColor(rim, l.color) && (inside.A == 0 || sameColor(inside, l.color)) &&
		vec.Dist(middleOf(l.points), m.centre) < m.radius
}

// blobs returns a rival for each shape that was taken for a subgraph, and left out.
func (r *reading) blobs() (rivals []rival) {
	for _, m := range r.marks.all {
		if r.style.isBlob[m] && !r.isVertex(m) {
			rivals = append(rivals, rival{0, m.centre,
				"a large shape is taken to stand for a subgraph, and is left out with its lines", finding.Vertex})
		}
	}
	return rivals
}

// ellipses returns a rival for each vertex that is only the dots for what is not drawn.
func (r *reading) ellipses() (rivals []rival) {
	for _, m := range r.vertices() {
		if m.kind == wordMark && !m.forced && m.word.isEllipsis() {
			rivals = append(rivals, rival{0, m.centre,
				"dots that stand for more of the graph are taken for one vertex", finding.Ignore})
		}
	}
	return rivals
}

// withoutOutlines drops the edges of a closed line that only go along other edges, and turn where those cross. Such a
// line is the outline of a face. It drops those of subtrees too.
func (f *figure) withoutOutlines(edges []*edge) []*edge {
	edges = slices.DeleteFunc(edges, (*edge).isSubtree)
	if !slices.ContainsFunc(edges, func(e *edge) bool { return e.line.closed }) {
		return edges
	}
	near := newIndex(f.work, edges, (*edge).box)
	isOutline := map[*edge]bool{}
	for _, e := range filter(edges, func(e *edge) bool { return e.line.closed && f.spend(twinProbes) }) {
		isOutline[e] = !slices.ContainsFunc(vec.Spread(e.points, twinProbes), func(p r2.Vec) bool {
			return !slices.ContainsFunc(near.near(p, e.line.width), func(other *edge) bool {
				return other.line != e.line && !other.line.closed &&
					vec.DistToLine(p, other.points) <= max(e.line.width, other.line.width)
			})
		})
		if isOutline[e] {
			f.useEdge(e)
		}
	}
	return filter(edges, func(e *edge) bool { return !isOutline[e] })
}

// isSubtree reports whether an edge is a loop with three or four straight sides that are not all level, and no head.
// That is the usual sign for a subtree that hangs at the vertex.
func (e *edge) isSubtree() bool {
	const mostCorners = 3
	if e.stops[0].vertex != e.stops[1].vertex || e.line.forced || e.heads() != [2]bool{} {
		return false
	}
	course := e.line.around(e.line.path).Slice(e.stops[0].time, e.stops[1].time)
	return !course.IsCurved() && course.Corners() <= mostCorners && !e.isOrthogonal()
}

// withoutRings drops a smooth closed curve in a pen of its own if other edges join most neighbours along it. The
// vertices were then only placed on it.
func (f *figure) withoutRings(edges []*edge) []*edge {
	parallel := map[[2]int]int{}
	for _, e := range edges {
		parallel[e.ends()]++
	}
	isGuide := map[*line]bool{}
	for _, arcs := range groups(filter(edges, func(e *edge) bool { return e.isOfRing }), func(e *edge) *line {
		return e.line
	}) {
		if share(arcs, func(e *edge) bool { return parallel[e.ends()] > 1 }) >= half {
			isGuide[arcs[0].line] = true
			f.rivals = append(f.rivals, rival{0, middleOf(arcs[0].points),
				"a ring through vertices is left out, since other edges join those", finding.Edge})
		}
	}
	return filter(edges, func(e *edge) bool { return !isGuide[e.line] })
}

// onlyMarksCrossings reports whether no line ends or turns at any of the shapes that are taken for vertices.
func (r *reading) onlyMarksCrossings() bool {
	for n := range r.edgeSenses(r.lines) {
		endsAtShape := func(a *aim) bool { return a != nil && a.touches && r.isShown(a.mark) }
		turnsAtShape := func(v visit) bool { return v.corner && r.isShown(v.mark) }
		if slices.ContainsFunc(n.aims[:], endsAtShape) || slices.ContainsFunc(n.visits, turnsAtShape) {
			return false
		}
	}
	return true
}

// explainsMost reports whether most lines are edges from end to end.
func (r *reading) explainsMost() bool {
	firm := 0
	for n := range r.edgeSenses(r.lines) {
		if n.isFirm() {
			firm++
		}
	}
	return 2*firm > len(r.lines)
}

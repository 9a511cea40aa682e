package recognise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// This file doubts the faults that hang on ink which may be no edge, such as the rim of a region. To call an author's
// drawing "not simple" takes better evidence than to count an edge does.

// shaky returns a rival for each edge that a violation hangs on, and for which the evidence is not sturdy.
func (f *figure) shaky(d *geom.Drawing) (rivals []rival) {
	reasons := f.shakyEdges()
	if len(reasons) == 0 {
		return nil
	}
	report, err := arrangement.Check(f.Context, d)
	if err != nil {
		return nil // Whoever checks the drawing will meet it too.
	}
	for _, v := range report.Violations() {
		for _, i := range v.Edges {
			e := f.edges[i]
			reason, isShaky := reasons[e]
			if !isShaky {
				continue
			}
			delete(reasons, e) // An edge gets one doubt, however many faults it has.
			what := "a fault hangs on a line that is taken for an edge"
			if reason != "" {
				what += ", though " + reason
			}
			rivals = append(rivals, rival{0, middleOf(e.points), what, finding.Ignore})
		}
	}
	return rivals
}

// shakyEdges returns the edges that are sure enough to be counted, but not to bear a fault. For each it gives the
// weightiest reason against it, or "". An edge that the file names is never shaky.
func (f *figure) shakyEdges() (reasons map[*edge]string) {
	hasHead := func(e *edge) bool { return e.heads() != [2]bool{} }
	pens := commonest(mapped(f.drawn.all, (*edge).pen))
	plainPens := commonest(mapped(filter(f.drawn.all, func(e *edge) bool { return !hasHead(e) }), (*edge).pen))
	usual := usualSizeOf(filter(mapped(f.vertices, func(v *vertex) *mark { return v.mark }), (*mark).isShape))
	isShaded := func(t *trace) bool { return t.filled && standsOut(t.Fill, paper) }
	fills := newIndex(f.work, filter(f.traces, isShaded), func(t *trace) spatial.Box { return t.box })
	reasons = map[*edge]string{}
	for _, e := range f.drawn.all {
		if e.score.nats < sure {
			continue // It has a doubt of its own.
		}
		hasItsColor := func(t tally[pen]) bool { return sameColor(t.of.color, e.line.color) }
		isOddArrow := hasHead(e) && len(plainPens) > 0 && !slices.ContainsFunc(plainPens, hasItsColor)
		isAtALargeShape := usual.isDwarfedBy(e.stops[0].vertex.mark) || usual.isDwarfedBy(e.stops[1].vertex.mark)
		s := e.score.
			when(likeANote, isOddArrow).
			when(filledOutline, f.boundsARegion(e)).
			when(sidesOfAPolygon, f.isOfAPolygon(e)).
			when(rimOfALobe, f.closesALobe(e, fills)).
			when(drawnOver, e.isDrawnOver(pens[0].of)).
			when(atALargeShape, isAtALargeShape)
		if s.nats < sturdy {
			reasons[e] = s.con.says
		}
	}
	return reasons
}

// boundsARegion reports whether an edge is the outline of a filled area that is closed, or has a name of its own.
func (f *figure) boundsARegion(e *edge) bool {
	t := e.line.trace()
	isName := func(w *word) bool { return vec.Holds(t.box, w.Box) && vec.Winding(vec.Centre(w.Box), t.points) != 0 }
	return t.filled && e.line.runs[0].middle == nil && (e.line.closed || slices.ContainsFunc(f.words, isName))
}

// closesALobe reports whether an edge is a loop or has a parallel one, and bulges round a filled area.
func (f *figure) closesALobe(e *edge, fills index[*trace]) bool {
	u, v := e.stops[0].vertex, e.stops[1].vertex
	isParallel := func(other *edge) bool { return other != e && other.ends() == e.ends() }
	bulges := vec.DistToLine(middleOf(e.points), []r2.Vec{u.centre, v.centre}) > max(u.narrow, v.narrow)
	if !bulges {
		return false
	}
	if u != v && !slices.ContainsFunc(f.drawn.near(u.centre, u.radius), isParallel) {
		return false
	}
	probes := vec.Spread(e.points[1:len(e.points)-1], twinProbes)
	// The fill must hold the point half way from the middle of the edge to that of its chord.
	within := vec.Lerp(middleOf(e.points), vec.Lerp(u.centre, v.centre, half), half)
	return slices.ContainsFunc(fills.near(within, 0), func(fill *trace) bool {
		rim := append(slices.Clip(fill.points), fill.points[0])
		reach := e.line.width + flatness*fill.box.Size()
		isOnRim := func(p r2.Vec) bool { return vec.DistToLine(p, rim) <= reach }
		return f.spend(twinProbes) && vec.Winding(within, rim) != 0 && share(probes, isOnRim) > half
	})
}

// isDrawnOver reports whether an edge is a part of a curve that leads on through a vertex, in another colour than most
// edges have. Cuts, spines and tours are drawn so.
func (e *edge) isDrawnOver(usual pen) bool {
	leadsOn := e.stops[0].end == nil || e.stops[1].end == nil
	return leadsOn && e.line.path.IsCurved() && !sameColor(e.line.color, usual.color)
}

// isOfAPolygon reports whether an edge has a sharp corner away from its vertices, and is a part of a closed line, or is
// pieced together at that corner on top of another edge.
func (f *figure) isOfAPolygon(e *edge) bool {
	const sharp = 0.5 // in radians
	if e.line.path.IsCurved() || !e.line.closed && len(e.line.runs) == 1 {
		return false
	}
	for i := 1; i < len(e.points)-1; i++ {
		p := e.points[i]
		turn := vec.AngleBetween(r2.Sub(p, e.points[i-1]), r2.Sub(e.points[i+1], p))
		if math.Abs(turn) <= sharp || e.stops[0].vertex.holds(p) || e.stops[1].vertex.holds(p) {
			continue
		}
		liesUnder := func(other *edge) bool { return other != e && vec.DistToLine(p, other.points) <= e.line.width }
		if e.line.closed || slices.ContainsFunc(f.drawn.near(p, e.line.width), liesUnder) {
			return true
		}
	}
	return false
}

package recognise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// rival is another reading, which would give another graph. It is a doubt if the lead over it is not sure.
type rival struct {
	lead float64
	at   r2.Vec
	// what says what was chosen instead, and try how the user can choose the rival.
	what string
	try  finding.Option
}

// between returns the rival of a choice between taking something and leaving it, if that is a doubt.
func between(s score, at r2.Vec, taken, left string, take finding.Option) []rival {
	switch {
	case s.lead() >= sure:
		return nil
	case !s.wins():
		return []rival{{s.lead(), at, left + s.objection(), take}}
	case take == finding.Vertex || take == finding.Edge:
		take = finding.Ignore
	case take == finding.Through:
		take = finding.Behind
	case take == finding.Merge:
		take = finding.Split
	}
	return []rival{{s.lead(), at, taken + s.objection(), take}}
}

// rivals returns the readings that differ from the best by one move, or in the sense of one strand, and come near to
// it.
func (r *reading) rivals(f *figure) (rivals []rival) {
	for mv := range r.moves {
		if gain := r.gain(mv); gain > -sure && r.changesGraph(mv) {
			rivals = append(rivals, r.describe(mv, -gain)...)
		}
	}
	for s := range r.strands(r.lines) {
		if senses := r.senses(s); len(senses) > 0 && !s.main().blank && !s.main().trace().offPage {
			rivals = append(rivals, r.rivalSenses(senses, f)...)
		}
	}
	return slices.Concat(rivals, r.blobs(), r.ellipses())
}

// changesGraph reports whether a move changes more than which of two nested marks stands for a vertex.
func (r *reading) changesGraph(mv move) bool {
	counts := func() (vertices, edges int) {
		for _, c := range mv {
			// A word or a point is no vertex without an edge.
			if c.id < len(r.marks.all) && r.taken[c.id] && r.marks.all[c.id].isShape() {
				vertices++
			}
		}
		for n := range r.edgeSenses(mv.lines()) {
			edges += len(n.stations())
			if !n.closed {
				edges--
			}
		}
		r.apply(mv)
		return vertices, edges
	}
	vertices, edges := counts()
	otherVertices, otherEdges := counts()
	return vertices != otherVertices || edges != otherEdges
}

// describe returns the rival that a move leads to.
func (r *reading) describe(mv move, lead float64) []rival {
	first := mv[0]
	s := r.worth(first)
	s.nats = max(lead, slightestGain)
	if !r.taken[first.id] {
		s.nats = -s.nats
		if s.pro.says == "" && len(first.lines) > 1 {
			s.pro.says = "a line leads to it"
		}
	}
	if first.id >= len(r.marks.all) {
		j := r.joints[first.id-len(r.marks.all)]
		s.con = j.cost.con
		return between(s, j.tails[0].end().bare,
			"two lines in a row are taken for one edge", "two lines in a row are taken for no edge", finding.Edge)
	}
	m := r.marks.all[first.id]
	thing := [...]string{shapeMark: "a shape", wordMark: "a text", pointMark: "a place where lines meet"}[m.kind]
	if m.kind == pointMark && r.marking == unmarked {
		return nil // One doubt on the whole picture stands for these.
	}
	return between(s, m.centre, thing+" is taken for a vertex", thing+" is taken for no vertex", finding.Vertex)
}

// rivalSenses returns the rivals to the best sense of a strand.
func (r *reading) rivalSenses(senses []sense, f *figure) (rivals []rival) {
	best := senses[0]
	at := best.middle()
	if !best.score.wins() {
		if best.score.lead() >= sure || f.retraces(best) {
			return nil
		}
		return between(best.score, at, "", "a line through vertices is left out", finding.Edge)
	}
	if best.score.lead() < sure && !f.hasSureTwin(at, best.main().width) {
		rivals = between(best.score, at, "a line through vertices is taken for edges", "", finding.Edge)
	}
	for side, t := range best.tails() {
		rivals = append(rivals, r.rivalEnds(senses, side, t)...)
	}
	for _, v := range slices.Concat(best.visits, best.grazes) {
		what := "a line runs through a vertex off its centre"
		if v.onRim {
			what = "a line turns on the outline of a vertex"
		} else if v.byName {
			what = "a line runs through a vertex"
		}
		rivals = append(rivals, between(v.cutScore(), v.mark.centre,
			what+", and is cut there", what+", and is taken to pass behind", finding.Through)...)
	}
	return rivals
}

// rivalEnds returns the rivals to where the best sense of a strand ends on one side.
func (r *reading) rivalEnds(senses []sense, side int, t tail) (rivals []rival) {
	best := senses[0]
	for _, other := range senses[1:] {
		lead := best.score.nats - other.score.nats
		if other.aims[side] != best.aims[side] && other.aims[1-side] == best.aims[1-side] {
			s := score{nats: lead}
			if best.aims[side] == nil {
				s.nats = -lead
			}
			rivals = append(rivals, between(s, t.end().bare,
				"a line stops short of a vertex, and is taken to end there",
				"a line stops short of a vertex, and is taken to end loose", finding.Edge)...)
		}
	}
	if a := best.aims[side]; a != nil && a.gap > 0 {
		for _, b := range filter(t.end().aims, func(b aim) bool { return b.mark != a.mark && r.isVertex(b.mark) }) {
			s := score{}.with(clearlyNearer, (b.miss-a.miss)/(b.miss+a.miss))
			rivals = append(rivals, between(s, t.end().bare,
				"a line ends between two vertices, and is given to the nearer",
				"a line ends between two vertices, and is given to the first", finding.Snap)...)
		}
	}
	return rivals
}

// middle returns a point of the strand by which a selector can pick it: between its first two vertices, if it can.
func (n sense) middle() r2.Vec {
	if len(n.visits) > 1 && n.visits[0].piece == n.visits[1].piece {
		return n.pieces[n.visits[0].piece].line.path.At((n.visits[0].time + n.visits[1].time) / 2)
	}
	return middleOf(n.main().points)
}

// edgesAt returns the edges whose ink, or that of a line of some width, covers a point.
func (f *figure) edgesAt(p r2.Vec, width float64) []*edge {
	return filter(f.drawn.near(p, width), func(e *edge) bool {
		return vec.DistToLine(p, e.points) <= max(width, e.line.width)
	})
}

func (f *figure) hasSureTwin(p r2.Vec, width float64) bool {
	return slices.ContainsFunc(f.edgesAt(p, width), func(e *edge) bool {
		return e.twins != nil && e.score.nats >= sure
	})
}

// retraces reports whether a strand only goes over edges again.
func (f *figure) retraces(n sense) bool {
	l := n.main()
	return !slices.ContainsFunc(vec.Spread(l.points, strayProbes), func(p r2.Vec) bool {
		return f.edgesAt(p, l.width) == nil
	})
}

// Stubs are of one length if they differ by less than this factor.
const alikeStubs = 1.35

// unexplained returns the ink that may belong to the graph, and that the reading cannot place: lines
// like the edges that are no stubs, guides or regions, and pixels.
func (f *figure) unexplained() (rivals []rival) {
	box := boxOf(f.vertices, f.edges)
	usual := median(f.drawn.all, func(e *edge) float64 { return vec.Length(e.points) })
	pens := commonest(mapped(f.drawn.all, (*edge).pen))
	stubs := slices.Sorted(slices.Values(mapped(filter(f.asides, sense.isStub), sense.length)))
	for _, n := range f.asides {
		l := n.main()
		length := n.length()
		if n.closed || len(f.drawn.all) == 0 || len(n.stations()) > 1 || f.retraces(n) {
			continue
		}
		hasEdgePen := slices.ContainsFunc(pens, func(t tally[pen]) bool { return t.of.looksLike(l.pen) })

		s := scoreOf(anyAside).when(ownPen, !hasEdgePen)
		if !n.isStub() {
			s = s.with(shortInk, length/usual).when(clearOfGraph, vec.DistToBox(middleOf(l.points), box) > 0)
			s.nats = -max(s.nats, slightestGain) // It is the score for leaving the line out.
			s.pro, s.con = remark{says: s.con.says}, remark{}
			rivals = append(rivals, between(s, middleOf(l.points),
				"", "a line like the edges ends at no vertex, and is left out", finding.Edge)...)
			continue
		}
		loose := n.tails()[0].end()
		if n.aims[0] != nil && n.aims[0].touches {
			loose = n.tails()[1].end()
		}
		from, _ := slices.BinarySearch(stubs, length/alikeStubs)
		to, _ := slices.BinarySearch(stubs, length*alikeStubs)
		s = s.with(shortStub, length/usual).when(endsInAHead, loose.arrow)
		if f.edgesAt(loose.bare, l.width) != nil {
			s = s.plus(scoreOf(endsOnAnEdge)) // It is no better if many do, as on the border of a torus.
		} else {
			s = s.with(manyStubs, float64(to-from-1))
		}
		if s.nats < sure {
			s.nats = max(s.nats, slightestGain)
			rivals = append(rivals, rival{s.nats, loose.bare,
				"a line from a vertex ends at none, and is left out" + s.objection(), finding.Vertex})
		}
	}
	// An image is too small to matter below this share of the graph's size.
	const smallestImage = 0.1
	for _, image := range f.images {
		if image.Meets(box) && image.Size() > smallestImage*box.Size() && !vec.Holds(image, box) {
			rivals = append(rivals, rival{
				0, vec.Centre(image), "pixels cannot be read, and may be part of the graph", finding.Vertex,
			})
		}
	}
	return rivals
}

// isStub reports whether a strand starts at a vertex, and meets no other.
func (n sense) isStub() bool {
	touches := func(a *aim) bool { return a != nil && a.touches }
	return !n.closed && len(n.visits) == 0 && touches(n.aims[0]) != touches(n.aims[1])
}

func (e *edge) pen() pen { return e.line.pen }

// placeDigits scales the size by which a place is rounded, so that it keeps about five digits.
const placeDigits = 0.01

// doubts returns the rivals that come near, the nearest first.
func doubts(rivals []rival) (list []encoding.Doubt) {
	rivals = filter(rivals, func(r rival) bool { return r.lead < sure })
	slices.SortStableFunc(rivals, func(a, b rival) int { return cmp.Compare(a.lead, b.lead) })
	isListed := map[string]bool{}
	for _, r := range rivals {
		at := rounded(r.at, placeDigits*max(math.Abs(r.at.X), math.Abs(r.at.Y)))
		// Ink that is painted twice gives the same doubt twice.
		if key := r.what + at.String(); !isListed[key] {
			isListed[key] = true
			list = append(list, finding.NewDoubt(r.what, at, r.try))
		}
	}
	return list
}

package recognise

import (
	"cmp"
	"iter"
	"slices"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// reading is a choice among the candidates, in a style. What each line then means follows from that.
type reading struct {
	*candidates
	style *style
	// taken says of each choice, by its id, whether the reading takes it.
	taken []bool
}

// strand is the lines that a reader follows as one, from vertex to vertex or from a loose end.
type strand struct {
	// pieces has the end at which each line is entered.
	pieces []tail
	closed bool
}

// follow returns the joint through which the line of an end runs on, or nil if it stops there.
func (r *reading) follow(t tail) *joint {
	e := t.end()
	a := r.firstAim(e)
	j := e.joint
	if j != nil && r.taken[j.id] && !j.yieldsTo(a) && !j.yieldsTo(r.firstAim(j.beyond(t).end())) {
		return j
	}
	return nil
}

func (r *reading) firstAim(e *end) *aim {
	for i, a := range e.aims {
		if r.taken[a.mark.id] {
			return &e.aims[i]
		}
	}
	return nil
}

// yieldsTo reports whether an end belongs to the vertex of an aim, which may be nil, rather than to the joint.
// Pieces that meet in line, and away from the centre, only pass the vertex.
func (j *joint) yieldsTo(a *aim) bool {
	if a == nil {
		return false
	}
	passes := j.angle > goesOnSmoothly.full && j.gap < a.mark.narrow/2 && a.mark.offCentre(j.at) > nearCentre.full
	return a.touches && !passes || j.holds(a.mark)
}

// strandOf returns the strand that a line is a piece of. It runs as its earliest piece does.
func (r *reading) strandOf(l *line) strand {
	if l.closed {
		return strand{[]tail{{l, 0}}, true}
	}
	first := tail{l, 0}
	closed := false
	for j := r.follow(first); j != nil && !closed; j = r.follow(first) {
		first = j.beyond(first).other()
		closed = first.line == l
	}
	s := strand{[]tail{first}, closed}
	for last := first.other(); r.spend(1); last = s.pieces[len(s.pieces)-1].other() {
		j := r.follow(last)
		if j == nil || j.beyond(last) == first {
			break
		}
		s.pieces = append(s.pieces, j.beyond(last))
	}
	return s
}

// strands yields the strands of some lines, each once.
func (r *reading) strands(lines []*line) iter.Seq[strand] {
	return func(yield func(strand) bool) {
		done := make(map[*line]bool, len(lines))
		for _, l := range lines {
			if done[l] || slices.ContainsFunc(l.owners, func(m *mark) bool { return r.taken[m.id] }) {
				continue
			}
			s := r.strandOf(l)
			for _, t := range s.pieces {
				done[t.line] = true
			}
			if !yield(s) {
				return
			}
		}
	}
}

// tails returns the two ends of an open strand.
func (s strand) tails() [2]tail { return [2]tail{s.pieces[0], s.pieces[len(s.pieces)-1].other()} }

// main returns the longest piece, whose pen is that of the strand.
func (s strand) main() *line {
	return slices.MaxFunc(s.pieces, func(t, u tail) int { return cmp.Compare(t.line.length, u.line.length) }).line
}

func (s strand) length() (sum float64) {
	for _, t := range s.pieces {
		sum += t.line.length
	}
	return sum
}

// aims returns the vertices that the ends of a strand may belong to.
func (r *reading) aims(s strand) (aims [2]*aim) {
	for side := 0; side < 2 && !s.closed; side++ {
		aims[side] = r.firstAim(s.tails()[side].end())
	}
	return aims
}

// sense is one way to understand a strand: the vertices that it links, and what speaks for its being edges.
type sense struct {
	strand
	// aims has the vertex at each end, unless that is loose.
	aims [2]*aim
	// visits has the passes between the ends at which it is cut, and grazes the others.
	visits, grazes []visit
	// byPen is the part of the score that comes from the pen.
	score, byPen score
	// isRing says that it is taken for a cycle only for being bold.
	isRing bool
}

// visit is a pass of one piece of a strand.
type visit struct {
	pass
	piece int
}

// cutScore weighs whether a line is cut at a vertex that it passes, or runs behind it.
func (p pass) cutScore() score {
	return orderedIf(p.corner).with(nearCentre, p.off).with(offCentre, p.off).when(turnsOnRim, p.onRim).
		when(unnamedThere, p.byName && !p.corner).plus(score{nats: p.order})
}

// senses returns the ways to understand a strand as edges, the best first. An end that only points at its vertex may be
// loose.
func (r *reading) senses(s strand) (senses []sense) {
	aims := r.aims(s)
	options := func(a *aim) []*aim {
		if a == nil || a.touches {
			return []*aim{a}
		}
		return []*aim{a, nil}
	}
	for _, start := range options(aims[0]) {
		for _, stop := range options(aims[1]) {
			if n := r.weigh(s, [2]*aim{start, stop}); n.isLoop() || len(n.stations()) > 1 {
				senses = append(senses, n)
			}
		}
	}
	slices.SortStableFunc(senses, func(a, b sense) int { return cmp.Compare(b.score.nats, a.score.nats) })
	return senses
}

// stations returns the vertices along the strand, in order.
func (n sense) stations() (marks []*mark) {
	if n.aims[0] != nil {
		marks = append(marks, n.aims[0].mark)
	}
	for _, v := range n.visits {
		marks = append(marks, v.mark)
	}
	if n.aims[1] != nil {
		marks = append(marks, n.aims[1].mark)
	}
	return marks
}

// links reports whether the strand leads from one vertex to another.
func (n sense) links() bool {
	all := n.stations()
	return slices.ContainsFunc(all, func(m *mark) bool { return m != all[0] })
}

// isFirm reports whether the strand was drawn from vertex to vertex.
func (n sense) isFirm() bool {
	return n.aims[0] != nil && n.aims[1] != nil && !n.pieces[0].line.runsOn ||
		n.closed && count(n.visits, func(v visit) bool { return v.corner }) > 1
}

// A closed curve at one vertex is a loop if it is between so many radii of that long, and at most so many widths
// longer.
const (
	shortestLoop = 3
	longestLoop  = 30
	loopWidths   = 100
)

// isLoop reports whether the strand is a closed curve that may be a loop at its one vertex.
func (n sense) isLoop() bool {
	if !n.closed || len(n.visits) != 1 {
		return false
	}
	v := n.visits[0]
	l := n.main()
	return !l.trace().filled && shortestLoop*v.mark.radius < n.length() &&
		n.length() < longestLoop*v.mark.radius+loopWidths*l.width && (v.corner || !vec.Holds(l.trace().box, v.mark.box))
}

// weigh gathers the evidence for a strand's being edges, with its ends at some vertices or loose.
func (r *reading) weigh(s strand, aims [2]*aim) sense {
	main := s.main()
	n := sense{strand: s, aims: aims, byPen: r.style.weighPen(main.pen)}
	sum := scoreOf(anyLine).plus(n.byPen).when(oneLooseEnd, (aims[0] == nil) != (aims[1] == nil))
	for i, t := range s.pieces {
		sum = sum.plus(orderedIf(t.line.forced))
		if i > 0 || s.closed && !t.line.closed {
			sum = sum.plus(t.end().joint.cost)
		}
		sum = r.followPiece(&n, i, sum)
	}
	for _, a := range aims {
		switch {
		case a == nil:
		case a.mark.kind == wordMark && !a.mark.forced:
			sum = sum.with(endsAtAWord, r.style.wordShare[a.mark]).with(missesWord, a.askew)
		case r.isShown(a.mark):
			sum = sum.when(endsAtAShape, true).with(stopsShort, r.shortfall(s, a)).with(missesShape, a.askew)
		default:
			sum = sum.when(endsAtAPoint, true)
		}
	}
	if s.closed {
		sum = sum.with(threadsVertices, float64(len(n.visits))).when(endsAtAShape, n.isLoop() && n.visits[0].pointed)
		n.isRing = r.isBoldRing(n)
	}
	sum = sum.when(boldRing, n.isRing).when(pointsTheWay, r.isPointer(n))
	if !n.isFirm() && len(r.style.pens) > 0 {
		sum = sum.with(faintGuide, r.style.pens[0].of.boldness()/main.boldness())
	}
	sum = sum.when(endsByName, main.trace().Joined && n.isFirm()).when(likeABrace, main.isBrace && n.visits == nil)
	n.score = sum.when(stubsRunOn, main.runsOn).when(ruleOfText, main.isRule &&
		!slices.ContainsFunc(n.stations(), (*mark).isShape))
	return n
}

// isBoldRing reports whether a closed strand threads several vertices, in a pen of its own that is no fainter than that
// of the edges.
func (r *reading) isBoldRing(n sense) bool {
	l := n.main()
	return len(r.style.pens) > 0 && n.byPen.nats < 0 && !n.isFirm() && len(n.visits) >= junctionArms && !l.dashed &&
		!l.forced && l.width >= r.style.pens[0].of.width && 2*l.boldness() > r.style.pens[0].of.boldness()
}

// isPointer reports whether a strand is an arrow in another pen than most edges have, which alone leaves gaps.
func (r *reading) isPointer(n sense) bool {
	if n.closed || len(r.style.pens) == 0 || n.visits != nil || r.Snap > 0 {
		return false
	}
	l, tails := n.main(), n.tails()
	return r.style.edgesTouch && tails[0].end().arrow != tails[1].end().arrow && n.keepsOff() &&
		!l.looksLike(r.style.pens[0].of)
}

// keepsOff reports whether there is a gap between a strand and a shape at each end.
func (n sense) keepsOff() bool {
	return !slices.ContainsFunc(n.aims[:], func(a *aim) bool {
		return a == nil || !a.mark.isShape() || a.gap <= touchWidths*n.main().width
	})
}

// followPiece gives a sense the visits and grazes of its i-th piece, and adds their evidence to a sum.
func (r *reading) followPiece(n *sense, i int, sum score) score {
	t := n.pieces[i]
	r.spend(len(t.line.passes) / sumsPerStep)
	for k, p := range t.line.passes {
		if t.side == 1 {
			p = t.line.passes[len(t.line.passes)-1-k]
		}
		isEnd := func(side int) bool {
			return n.aims[side] != nil && n.aims[side].mark == p.mark && p.atEnd[t.side^side]
		}
		switch {
		case !r.taken[p.mark.id] || i == 0 && isEnd(0) || i == len(n.pieces)-1 && isEnd(1):
		case p.cutScore().wins():
			n.visits = append(n.visits, visit{p, i})
			if p.pointed {
				sum = sum.when(turnsAtAMark, r.isShown(p.mark)).when(turnsAtPoint, !r.isShown(p.mark))
			}
		default:
			n.grazes = append(n.grazes, visit{p, i})
		}
	}
	return sum
}

// isShown reports whether a mark is as much of a vertex as the picture ever shows.
func (c *candidates) isShown(m *mark) bool {
	return m.kind != pointMark || m.forced || c.marking == unmarked
}

const (
	// A reader heeds a gap of this share of the line. One that is as wide as half the mark is heeded from the next
	// share on.
	heededOfLine      = 0.12
	heededOfShortLine = 0.3
	// Where gaps are the custom, one of so many times the usual is not heeded.
	customaryGaps = 2
)

// shortfall returns the gap between an end and its vertex, over the slightest gap that a reader heeds.
func (r *reading) shortfall(s strand, a *aim) float64 {
	main := s.main()
	length := s.length()
	gap := a.gap - touchWidths*main.width
	if gap <= 0 || r.Snap > 0 || main.forced {
		return 0
	}
	heeded := max(heededOfLine*length, min(a.mark.narrow, heededOfShortLine*length))
	return min(gap/heeded, max(a.gap/r.style.usualGap(main.pen)-customaryGaps, 0))
}

// value returns what a strand adds to the score of the reading. Casings and loops vouch for no vertex.
func (r *reading) value(s strand) float64 {
	senses := r.senses(s)
	if len(senses) == 0 || !senses[0].score.wins() || s.main().blank || !senses[0].links() {
		return 0
	}
	sum := senses[0].score
	for _, t := range s.pieces[1:] {
		sum = sum.when(goesOn, true).with(goesOnSmoothly, t.end().joint.angle)
	}
	return sum.nats
}

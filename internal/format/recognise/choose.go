package recognise

import (
	"cmp"
	"iter"
	"slices"
)

const (
	// mostRounds is how often the style is learnt anew from the best reading in the last one.
	mostRounds = 4
	// mostSweeps bounds the passes over all choices. Each raises the score, and three are rare.
	mostSweeps = 6
	// mostDropped is the size up to which a connected graph is tried without as a whole.
	mostDropped = 4
)

// choose returns the best reading that it can find. It starts from one that takes all that lines lead to,
// and in turn learns the style of a reading and finds the best reading in that style.
func choose(c *candidates) *reading {
	r := generous(c, lenient(c))
	s := styleOf(r, nil)
	for round := 0; round < mostRounds && c.Err() == nil; round++ {
		last := r.taken
		r = generous(c, s)
		r.improve()
		if round > 0 && slices.Equal(last, r.taken) || len(c.traces) == 0 {
			break
		}
		s = styleOf(r, r.vouched())
	}
	return r
}

// worth returns what speaks for a choice, apart from the lines that hang on it.
func (r *reading) worth(c *choice) score {
	if c.id < len(r.style.likeness) {
		return c.own.plus(r.style.likeness[c.id])
	}
	return c.own
}

// unlikely is the worth below which a shape is not taken at first, however many lines lead to it.
const unlikely = -4.5

// generous takes each joint, and each mark that anything speaks for. Of two that exclude each other
// it takes the more promising.
func generous(c *candidates, s *style) *reading {
	r := &reading{c, s, make([]bool, len(c.marks.all)+len(c.joints))}
	for _, j := range c.joints {
		r.taken[j.id] = true
	}
	r.takeUp(c.marks.all)
	return r
}

// takeUp takes those of some marks that are promising and free, and returns the move that it has made.
func (r *reading) takeUp(marks []*mark) (mv move) {
	promise := func(m *mark) float64 { return r.worth(&m.choice).nats + m.support }
	marks = filter(marks, func(m *mark) bool {
		return m.isShape() && promise(m) > 0 && r.worth(&m.choice).nats > unlikely ||
			!m.isShape() && m.support > 0 || m.forced
	})
	slices.SortStableFunc(marks, func(a, b *mark) int { return cmp.Compare(promise(b), promise(a)) })
	for _, m := range marks {
		if !r.isVertex(m) && !slices.ContainsFunc(m.excludes, r.isVertex) {
			r.taken[m.id] = true
			mv = append(mv, &m.choice)
		}
	}
	return mv
}

// giveWay returns the move in which a vertex gives way to the marks that it excludes.
func (r *reading) giveWay(m *mark) move {
	r.taken[m.id] = false
	mv := append(move{&m.choice}, r.takeUp(m.excludes)...)
	r.apply(mv)
	return mv
}

func (r *reading) isVertex(m *mark) bool { return r.taken[m.id] }

func (r *reading) vertices() []*mark { return filter(r.marks.all, r.isVertex) }

// move is some choices that are reversed together.
type move []*choice

// flip returns the move that reverses the choice on a mark, along with those that it excludes.
func (r *reading) flip(m *mark) move {
	mv := move{&m.choice}
	for _, other := range m.excludes {
		if r.isVertex(other) && !r.isVertex(m) && !slices.Contains(mv, &other.choice) && r.spend(len(mv)/sumsPerStep) {
			mv = append(mv, &other.choice)
		}
	}
	return mv
}

func (r *reading) apply(mv move) {
	for _, c := range mv {
		r.taken[c.id] = !r.taken[c.id]
	}
}

func (mv move) lines() (lines []*line) {
	for _, c := range mv {
		lines = append(lines, c.lines...)
	}
	return lines
}

// gain returns by how much a move would raise the score of the reading.
func (r *reading) gain(mv move) float64 {
	lines := mv.lines()
	total := func() (sum float64) {
		for _, c := range mv {
			if r.taken[c.id] {
				sum += r.worth(c).nats
			}
		}
		for s := range r.strands(lines) {
			sum += r.value(s)
		}
		r.apply(mv)
		return sum
	}
	before := total()
	return total() - before
}

// isHopeless reports whether a mark is left out, and could not come near to being taken whatever its lines did.
func (r *reading) isHopeless(m *mark) bool {
	most := 0.0
	for _, l := range m.lines {
		most += orderedIf(l.forced).nats + 2*endsAtAShape.nats + usualPen.nats +
			turnsAtAMark.nats*float64(len(l.passes))
	}
	return !r.isVertex(m) && r.worth(&m.choice).nats+most < -sure
}

// moves yields those that may improve the reading or rival it: on each mark, the least likely first, on each
// joint that costs something, and on each small connected graph.
func (r *reading) moves(yield func(move) bool) {
	marks := filter(r.marks.all, func(m *mark) bool { return !m.forced })
	slices.SortStableFunc(marks, func(a, b *mark) int {
		return cmp.Compare(r.worth(&a.choice).nats, r.worth(&b.choice).nats)
	})
	for _, m := range marks {
		if r.Err() != nil || !r.isHopeless(m) && !yield(r.flip(m)) {
			return
		}
		if r.isVertex(m) && len(m.excludes) > 1 && !yield(r.giveWay(m)) {
			return
		}
	}
	for _, j := range r.joints {
		if j.cost.nats < 0 && !yield(move{&j.choice}) {
			return
		}
	}
	for _, members := range r.components() {
		if len(members) > 1 && len(members) <= mostDropped &&
			!yield(mapped(members, func(m *mark) *choice { return &m.choice })) {
			return
		}
	}
}

// slightestGain keeps rounding from passing for an improvement.
const slightestGain = 1e-9

// improve makes moves for as long as they raise the score.
func (r *reading) improve() {
	for sweep, moved := 0, true; moved && sweep < mostSweeps; sweep++ {
		moved = false
		for mv := range r.moves {
			if r.gain(mv) > slightestGain {
				r.apply(mv)
				moved = true
			}
		}
	}
}

// edgeSenses yields the best sense of each strand that is taken for edges.
func (r *reading) edgeSenses(lines []*line) iter.Seq[sense] {
	return func(yield func(sense) bool) {
		for s := range r.strands(lines) {
			if senses := r.senses(s); len(senses) > 0 && senses[0].score.wins() &&
				!s.main().blank && !yield(senses[0]) {
				return
			}
		}
	}
}

// hasEdge reports whether some edge links two vertices that are as plain to see as the picture ever has them.
func (r *reading) hasEdge() bool {
	for n := range r.edgeSenses(r.lines) {
		if shown := filter(n.stations(), r.isShown); len(shown) > 1 && shown[0] != shown[1] {
			return true
		}
	}
	return false
}

// components returns the vertices of each connected graph.
func (r *reading) components() [][]*mark {
	linked := newPartition(r.vertices())
	for n := range r.edgeSenses(r.lines) {
		stations := n.stations()
		for _, m := range stations {
			linked.join(stations[0], m)
		}
	}
	return linked.parts()
}

// vouched returns the vertices that the reading is sure of without regard to their looks. Where lines vouch for
// no shape and no word, the commonest shapes stand in.
func (r *reading) vouched() []*mark {
	vouched := filter(r.vertices(), func(m *mark) bool {
		return m.forced || len(m.lines) > 0 && m.isShape() && -r.gain(r.flip(m))-r.style.likeness[m.id].nats >= sure
	})
	isWord := func(m *mark) bool { return m.kind == wordMark }
	if len(vouched) > 0 || r.marking == unmarked || slices.ContainsFunc(r.vertices(), isWord) {
		return vouched
	}
	return slices.Repeat(commonestShapes(r.marks.all), 2) // Twice, so that each may be like itself.
}

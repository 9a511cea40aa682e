package recognise

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// ties is what the lines do at a mark.
type ties struct {
	// ending has the lines for which it is the likeliest end, and through those that run through it.
	ending, through []*line
	// turning counts those that turn in it.
	turning int
	// asHead has a clue for each line that it would be an arrowhead of.
	asHead []*clue
}

const (
	// A line runs through a shape if it comes this near to the centre, and is so many times as long as the radius.
	throughCentre = 0.7
	throughRadii  = 4
	// A mark that is not the likeliest for an end gets this share of the support.
	secondSupport = 0.25
)

// A shape shows on the end of a line if its half width is this share of the line's width.
const leastKnob = 0.7

// swallow reports whether a shape is lost in the ink of the lines that end at it, as the corner of a frame is.
func (t ties) swallow(m *mark) bool {
	inside, _ := m.paint()
	return share(t.ending, func(l *line) bool { return m.narrow < leastKnob*l.width }) == 1 &&
		slices.ContainsFunc(t.ending, func(l *line) bool { return sameColor(inside, l.color) })
}

// findTies returns the ties of each mark, by its id, and gives it its support.
func (c *candidates) findTies(fits []headFit) []ties {
	all := make([]ties, len(c.marks.all))
	for _, f := range filter(fits, func(f headFit) bool { return f.head.mark != nil }) {
		if f.clue != nil {
			all[f.head.mark.id].asHead = append(all[f.head.mark.id].asHead, f.clue)
		}
	}
	for _, l := range filter(c.lines, func(l *line) bool { return !l.blank }) {
		for _, p := range l.passes {
			c.tiePass(&all[p.mark.id], l, p)
		}
		for t := range eachEnd([]*line{l}) {
			tieEnd(all, l, t.end().aims)
		}
	}
	return all
}

// tieEnd supports the marks that an end of a line aims at: fully the nearest that is no arrowhead, and those before it.
func tieEnd(all []ties, l *line, aims []aim) {
	isFirst := true
	for _, a := range aims {
		support := 2 * endsAtAShape.nats
		if !isFirst {
			support *= secondSupport
		} else if a.touches {
			all[a.mark.id].ending = append(all[a.mark.id].ending, l)
		}
		a.mark.support += support
		isFirst = isFirst && a.isHead()
	}
}

// tiePass adds to the ties of a mark that a line passes.
func (c *candidates) tiePass(t *ties, l *line, p pass) {
	if p.pointed {
		t.turning++
		p.mark.support += turnsAtAMark.nats
	}
	// Of two pieces that meet in the mark, one counts.
	stops := func(e tail) bool {
		return !l.closed && p.atEnd[e.side] && (e.end().joint == nil || e.end().joint.tails[0] != e)
	}
	if p.off > throughCentre || stops(tail{l, 0}) || stops(tail{l, 1}) {
		return
	}
	if !slices.Contains(t.through, l) {
		t.through = append(t.through, l)
	}
	if c.isHeadMidway(l, p) {
		t.asHead = append(t.asHead, pointedHead)
	}
}

// isHeadMidway reports whether a mark that a line passes is an arrowhead on it, pointing either way.
func (c *candidates) isHeadMidway(l *line, p pass) bool {
	if !p.mark.mayBeHead() || p.pointed {
		return false
	}
	at := l.path.At(p.time)
	way := vec.Unit(r2.Sub(l.path.At(min(p.time+instant, l.lastTime())), l.path.At(max(p.time-instant, 0))))
	_, forward := p.mark.asHead().pointedTip(l, at, way, c.marks)
	_, backward := p.mark.asHead().pointedTip(l, at, r2.Scale(-1, way), c.marks)
	return forward || backward
}

// weighMarks gathers what speaks for each mark by itself.
func (c *candidates) weighMarks(fits []headFit, words index[*word]) {
	ties := c.findTies(fits)
	isOutline := map[*trace]bool{}
	for _, l := range c.lines {
		isOutline[l.trace()] = l.runs[0].middle != nil
	}
	for _, m := range c.marks.all {
		switch {
		case m.forced:
			m.own = orderedIf(true)
		case m.kind == wordMark:
			m.own = scoreOf(anyWord).with(runningText, m.word.Box.Size()/m.word.Size).
				when(inARow, m.word.isInARow(words)).plus(m.asHub())
		case m.isShape() && ties[m.id].swallow(m):
			m.kind, m.own = pointMark, scoreOf(anyPoint)
		case m.isShape():
			m.own = c.weighShape(m, ties[m.id]).when(thinAsALine, isOutline[m.parts[0]])
		}
		m.own = m.own.when(joinedByName, m.isJoined()).
			when(saidToBeATip, m.isShape() && m.parts[0].Tip && m.form != round)
	}
	// Heads turn with their lines. Pointed vertices all stand alike, and most lines meet them askew.
	for _, alike := range groups(filter(c.marks.all, (*mark).mayBeHead), (*mark).outlineLook) {
		heads, lines := 0, 0
		for _, m := range alike {
			t := ties[m.id]
			heads += len(t.asHead)
			lines += max(len(t.ending)+t.turning, len(t.asHead))
		}
		for _, m := range alike {
			if t := ties[m.id]; t.asHead != nil {
				// A stray end in a head says little.
				own := float64(len(t.asHead)+1) / float64(len(t.ending)+t.turning)
				m.own = m.own.with(t.asHead[0], min(own, float64(heads)/float64(lines)))
			}
		}
	}
}

func (c *candidates) weighShape(m *mark, t ties) score {
	isSolid := slices.ContainsFunc(m.parts, func(t *trace) bool { return t.stroked || t.Fill.A == opaque })
	s := scoreOf(anyShape).when(seeThrough, !isSolid).when(onACrossing, len(t.through) > 1).
		when(isAFace, len(m.excludes) > 0 && m.parts[0].isFace(c.marks))
	if m.word != nil {
		return s
	}
	if c.isRegion[m] {
		s = s.with(holdsShapes, float64(len(m.inner(c.marks))))
	}
	if len(t.ending) > 0 {
		s = s.with(dwarfsLines, m.radius/median(t.ending, func(l *line) float64 { return l.length }))
	}
	isStrung := len(t.through) == 1 && m.isPlain() && throughRadii*m.radius < t.through[0].length
	m.mayBeSymbol = len(t.through) == 1 && len(t.ending)+t.turning == 0 && m.isSymbolOn(t.through[0])
	return s.when(onALine, isStrung).when(oddForm, !m.isPlain()).with(longAndEmpty, m.radius/m.narrow)
}

// asHub weighs a word at which three or more lines stop, for each two of them that are in line.
func (m *mark) asHub() (s score) {
	ends := map[*end]bool{}
	joints := map[*joint]bool{}
	for t := range eachEnd(m.lines) {
		if e := t.end(); len(e.aims) > 0 && e.aims[0].mark == m && e.aims[0].askew < missesWord.none {
			ends[e] = true
			if e.joint != nil && e.joint.holds(m) {
				joints[e.joint] = true
			}
		}
	}
	for range joints {
		s = s.when(hubWord, len(ends) >= junctionArms)
	}
	return s
}

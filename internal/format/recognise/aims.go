package recognise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// aim is a mark that an end may belong to.
type aim struct {
	mark *mark
	// gap is the distance of the end from the mark's ink, or 0 inside. Miss ranks the aims of an end.
	gap, miss float64
	// touches says that a reader sees no gap to speak of.
	touches bool
	// askew is the angle by which an end beyond a gap misses the centre.
	askew float64
}

// isHead reports whether the mark may as well be the arrowhead of the end.
func (a aim) isHead() bool { return a.miss < 0 }

const (
	// An end touches a mark within so many widths of its line, and then the lesser of a share of the mark and of the
	// line.
	touchWidths = 1.5
	touchOfMark = 0.75
	touchOfLine = 0.15
	// It points at a shape from at most so many half widths of that, and this share of its line.
	farOfMark = 7
	farOfLine = 0.75
	// wordReach is how far, in sizes of its font, lines stop from a bare word. Graphviz leaves the most room.
	wordReach = 2.3
	// It may miss by this slope, or by any if the gap is less than this share of the line.
	mostAside      = 0.45
	anyAsideOfLine = 1.0 / 6
	// Of two marks that are as near, the smaller is meant: this share of the radius counts as a miss.
	missPerRadius = 0.25
	// An end that lies inside a shape is meant for it if it is within this share of its centre, or so many widths of
	// its outline.
	atCentre      = 0.15
	outlineWidths = 3
	// A line lies in a mark if it strays by at most its width and this share of the mark, at so many places.
	strayShare  = 0.05
	strayProbes = 4
)

// liesIn reports whether a line is a part of a mark, or lies within it.
func (l *line) liesIn(m *mark) bool {
	if slices.Contains(m.parts, l.trace()) {
		return true
	}
	stray := l.width + strayShare*m.narrow
	reach := m.box.Pad(stray)
	return vec.Holds(reach, l.trace().box) && vec.Holds(reach, vec.Box(l.ends[0].at, l.ends[1].at)) &&
		!slices.ContainsFunc(vec.Spread(l.points, strayProbes), func(p r2.Vec) bool { return m.gap(p) > stray })
}

// findAims returns the marks that an end is in or at, and if none of them is a likely vertex, those that it points at.
// An end that one of the strokes hides points at nothing.
func (c *candidates) findAims(t tail, strokes index[*line]) (aims []aim) {
	l, e := t.line, t.end()
	for _, h := range e.heads {
		if h.mark != nil {
			aims = append(aims, aim{mark: h.mark, miss: -1, touches: true})
		}
	}
	isKnown := func(m *mark) bool { return slices.ContainsFunc(aims, func(a aim) bool { return a.mark == m }) }
	for _, m := range c.marks.near(e.at, max(c.Snap, touchWidths*l.width+touchOfLine*l.length)) {
		if a, ok := c.touch(l, e, m); ok && !isKnown(m) {
			aims = append(aims, a)
		}
	}
	isSettled := slices.ContainsFunc(aims, func(a aim) bool {
		return !a.isHead() && a.mark.isPlain() && a.gap <= l.width &&
			len(a.mark.excludes) == 0 && a.mark.radius < l.length
	})
	isHidden := func() bool { return !l.forced && slices.ContainsFunc(strokes.near(e.bare, l.width), t.isHiddenBy) }
	if !isSettled && !isHidden() {
		for _, m := range slices.Concat(c.marks.near(e.at, l.reach()), c.wordsNear.near(e.at, 0)) {
			// An end that stops at an outline does not mean what lies behind that.
			isBehind := func(a aim) bool {
				before := r2.Add(e.at, r2.Scale(-outlineWidths*l.width, e.way))
				return a.touches && a.mark.isShape() && a.gap <= l.width &&
					a.mark.holds(m.centre) && !a.mark.holds(before)
			}
			if a, ok := c.pointAt(l, e, m); ok && !isKnown(m) && !slices.ContainsFunc(aims, isBehind) {
				aims = append(aims, a)
			}
		}
	}
	slices.SortStableFunc(aims, func(a, b aim) int { return cmp.Compare(a.miss, b.miss) })
	return aims
}

// reach returns how far from its ends the vertices of a line may lie.
func (l *line) reach() float64 {
	if l.forced {
		return l.length
	}
	return max(farOfLine*l.length, shortestGapReach*l.width)
}

// touch returns the aim of an end that is in a mark, or all but at it. Lines end at the centre of a
// vertex or on its outline, so the nearer of those counts.
func (c *candidates) touch(l *line, e *end, m *mark) (aim, bool) {
	reach := cmp.Or(c.Snap, touchWidths*l.width+min(touchOfMark*m.narrow, touchOfLine*l.length))
	if vec.DistToBox(e.at, m.box) > reach || m.kind == wordMark && m.parts == nil {
		return aim{}, false
	}
	gap := m.gap(e.at)
	isAmid := gap < -outlineWidths*l.width-strayShare*m.narrow && m.offCentre(e.at) > atCentre
	if gap > reach || isAmid && c.isRegion[m] || l.liesIn(m) {
		return aim{}, false
	}
	miss := min(vec.Dist(e.at, m.centre), math.Abs(gap)) + missPerRadius*m.radius + 2*max(gap, 0)
	if !m.isShape() {
		miss += m.radius + reach
	}
	a := aim{mark: m, gap: max(gap, 0), miss: miss, touches: true}
	if gap > touchWidths*l.width && c.Snap == 0 {
		a.askew = math.Abs(vec.AngleBetween(e.way, r2.Sub(m.centre, e.at)))
	}
	return a, true
}

// pointAt returns the aim of an end that points at a mark from some way off.
func (c *candidates) pointAt(l *line, e *end, m *mark) (aim, bool) {
	reach := min(farOfMark*m.narrow, l.reach())
	to := r2.Sub(m.centre, e.at)
	switch {
	case l.forced && m.isShape():
		reach = l.reach()
	case m.kind == wordMark:
		reach = wordReach * m.word.Size
	case m.kind == pointMark || c.Snap > 0:
		return aim{}, false
	}
	if vec.DistToBox(e.at, m.box) > reach {
		return aim{}, false
	}
	gap, aside := m.gap(e.at), math.Abs(r2.Cross(e.way, to))
	beside := aside - math.Abs(e.way.X)*(m.box.Y1-m.box.Y0)/2 - math.Abs(e.way.Y)*(m.box.X1-m.box.X0)/2
	isAimed := r2.Dot(e.way, to) > 0 && (beside <= mostAside*gap || m.isShape() && gap <= anyAsideOfLine*l.length)
	if gap > reach || gap < 0 && m.isShape() || gap > 0 && !isAimed && !l.forced || l.liesIn(m) {
		return aim{}, false
	}
	a := aim{mark: m, miss: aside + m.radius}
	if gap > 0 {
		a.askew = math.Abs(vec.AngleBetween(e.way, to))
		a.miss += 2 * gap
		a.gap = gap
	}
	return a, true
}

// pass is a visit of a line to a mark on its way.
type pass struct {
	mark *mark
	// time is when the line is nearest to the centre. Off is how near its ink comes, as in mark.offCentre.
	time, off float64
	// corner says that it turns in the mark, and pointed that it does so plainly, near the centre.
	corner, pointed bool
	// onRim says that it turns just on the outline, as a chain of bent edges does in TikZ.
	onRim bool
	// atEnd says, for each end of the line, that it stays in the mark up to there.
	atEnd [2]bool
	// byName says that the source names the nodes that the line joins.
	byName bool
	// order is what the user's word adds to the score for cutting the line here.
	order float64
}

// A corner speaks for a vertex up to this far off the centre. A dot, of less than so many widths in radius,
// has a corner wherever that lies in it.
const (
	cornerOffCentre = 0.8
	dotWidths       = 10
)

// findPasses returns the visits of a line to shapes and points, in order.
func (c *candidates) findPasses(l *line) (passes []pass) {
	bends := map[float64]bend{}
	for _, b := range l.bends() {
		bends[b.time], bends[cmp.Or(b.time, l.lastTime())] = b, b
	}
	latest := map[*mark]int{}
	for i := 1; i < len(l.points); i++ {
		a, b := l.points[i-1], l.points[i]
		for _, m := range c.marks.along(a, b, l.width) {
			p, isPass := c.passAt(l, i, m, bends)
			if !isPass {
				continue
			}
			if j, seen := latest[m]; seen && l.staysIn(m, passes[j].time, p.time) {
				passes[j] = passes[j].merged(p)
			} else {
				latest[m] = len(passes)
				passes = append(passes, p)
			}
		}
	}
	for i, p := range passes {
		passes[i].atEnd = [2]bool{l.staysIn(p.mark, 0, p.time), l.staysIn(p.mark, p.time, l.lastTime())}
	}
	// A closed line visits the mark at its start once only.
	for i := 0; l.closed && i < len(passes); i++ {
		if j := latest[passes[i].mark]; j > i && passes[i].atEnd[0] && passes[j].atEnd[1] {
			passes[i], passes[j].mark = passes[i].merged(passes[j]), nil
		}
	}
	passes = mapped(filter(passes, func(p pass) bool { return p.mark != nil }), c.settled)
	slices.SortStableFunc(passes, func(p, q pass) int { return cmp.Compare(p.time, q.time) })
	return passes
}

// passAt returns how the segment of a line that ends at its i-th point passes a mark, if it does.
func (c *candidates) passAt(l *line, i int, m *mark, bends map[float64]bend) (pass, bool) {
	a, b := l.points[i-1], l.points[i]
	foot := vec.Foot(m.centre, a, b)
	at := vec.Lerp(a, b, foot)
	time := l.times[i-1] + foot*(l.times[i]-l.times[i-1])
	p := pass{mark: m, time: time, off: m.offCentre(at), byName: l.trace().Joined}
	if vec.Dist(at, m.centre) <= c.Snap {
		p.off = 0
		p.byName = p.byName && c.Snap == 0
	}
	bend, isBend := bends[l.times[i]]
	isNamed := p.byName && m.isJoined() && l.times[i] == math.Trunc(l.times[i]) && i+1 < len(l.points)
	if (isBend && m.isPlain() || isNamed) && m.outline != nil && vec.DistToLine(b, m.outline) <= l.width+m.rim {
		p.time = l.times[i]
		p.off = min(p.off, cornerOffCentre)
		p.onRim = true
		p.corner = isNamed || m.radius < dotWidths*l.width
	}
	if !(p.off < 1) || m.kind == wordMark && !p.onRim || m.radius > l.length || slices.Contains(l.owners, m) {
		return p, false
	}
	// On a dot, the ink of the line itself reaches the centre.
	p.off -= l.width / 2 / m.narrow
	if !isBend || !m.holds(b) {
		return p, true
	}
	if isCentral := m.offCentre(b) < cornerOffCentre; isCentral || m.radius < dotWidths*l.width {
		p.corner = true
		p.pointed = isCentral && bend.leg > 2*m.radius
	}
	return p, true
}

func (p pass) merged(q pass) pass {
	if q.onRim || q.off < p.off && !p.onRim {
		p.time = q.time
	}
	p.off = min(p.off, q.off)
	p.corner = p.corner || q.corner
	p.pointed = p.pointed || q.pointed
	p.onRim = p.onRim || q.onRim
	return p
}

// staysIn reports whether the line stays within a mark between two times.
func (l *line) staysIn(m *mark, from, to float64) bool {
	for i := 1.0; i < strayProbes; i++ {
		if p := l.path.At(from + i/strayProbes*(to-from)); vec.DistToBox(p, m.box) > l.width || m.gap(p) > l.width {
			return false
		}
	}
	return true
}

const (
	// A rule of text lies within so many sizes of the font from its word, which spans at least the next share of it.
	ruleReach = 0.6
	ruleSpan  = 0.3
	// Any line that is less than so many sizes long is a dash or a bracket.
	longestDash = 1.2
)

// The cusp of a brace has a cosine below this, and stands off its chord by at most this share of that.
const (
	braceCusp   = -0.6
	braceHeight = 0.4
)

// looksLikeBrace reports whether a line is flat and curved, with a cusp half way along it.
func (l *line) looksLikeBrace() bool {
	from, to := l.points[0], l.points[len(l.points)-1]
	for i := 2; i < len(l.path)-2 && !l.closed; i++ {
		if before, after := l.path[i], l.path[i+1]; before.Controls != nil && after.Controls != nil {
			cusp := vec.Of(before.To)
			if r2.Dot(vec.Unit(r2.Sub(cusp, before.Controls[1])),
				vec.Unit(r2.Sub(after.Controls[0], cusp))) < braceCusp &&
				vec.Dist(cusp, vec.Lerp(from, to, half)) < braceHeight*vec.Dist(from, to) {
				return true
			}
		}
	}
	return false
}

// looksLikeRule reports whether a line without a head is as short as a letter, or is level with text on it.
func (l *line) looksLikeRule(words index[*word]) bool {
	if l.ends[0].arrow || l.ends[1].arrow || len(words.all) == 0 {
		return false
	}
	middle := middleOf(l.points)
	isRuled := len(l.points) == 2 && isLevel(l.points[0], l.points[1]) && math.Abs(l.ends[0].way.X) > half
	return slices.ContainsFunc(words.near(middle, l.length), func(w *word) bool {
		isOnIt := vec.DistToBox(middle, w.Box) < ruleReach*w.Size && w.Box.X1-w.Box.X0 > ruleSpan*l.length
		return isRuled && isOnIt || l.length < longestDash*w.Size && (isRuled || l.runs[0].middle != nil)
	})
}

package recognise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// joint is where a reader may follow one line on into another: they meet end to end, overlap, or go on
// across a gap that was left for a label or a crossing.
type joint struct {
	choice
	tails [2]tail
	// gap is the distance between the two ends, and at their middle.
	gap float64
	at  r2.Vec
	// angle is that between the two pieces, which is π where they are in line.
	angle float64
	// cost is what speaks against a line that runs through it.
	cost score
}

func (j *joint) beyond(t tail) tail {
	if j.tails[0] == t {
		return j.tails[1]
	}
	return j.tails[0]
}

const (
	// A gap is no longer than its line, within these bounds, in widths of the line.
	shortestGapReach = 8
	longestGapReach  = 60
	// mostAskew is the angle by which the ends at a gap may miss each other, in radians.
	mostAskew = 0.2
)

// findJoints pairs the ends that are each other's likeliest sequel.
func (c *candidates) findJoints(strokes index[*line], words index[*word]) (joints []*joint) {
	// An end in the middle of a small, plain shape needs no other explanation.
	tails := filter(slices.Collect(eachEnd(c.lines)), func(t tail) bool {
		return !t.line.blank && !slices.ContainsFunc(t.end().aims, func(a aim) bool {
			return a.mark.isPlain() && 2*throughRadii*a.mark.radius < t.line.length &&
				a.mark.offCentre(t.end().at) < atCentre
		})
	})
	near := newIndex(c.work, tails, func(t tail) spatial.Box { return vec.Box(t.end().bare) })
	sequels := map[tail]tail{}
	for _, t := range tails {
		u := sequel(t, near, strokes)
		sequels[t] = u
		if u.line == nil || sequels[u] != t {
			continue
		}
		a, b := u.end().bare, t.end().bare
		j := &joint{tails: [2]tail{u, t}, gap: vec.Dist(a, b), at: vec.Lerp(a, b, half)}
		if t.overlaps(u) {
			j.gap = 0
		}
		j.angle = math.Abs(vec.AngleBetween(t.end().way, u.end().way))
		if widths := j.gap / t.line.width; widths > bareGap.none && !c.isFilled(j, strokes, words) {
			j.cost = j.cost.with(bareGap, widths)
		}
		isShape := func(m *mark) bool { return m.isPlain() && m.word == nil && j.holds(m) }
		j.cost = j.cost.when(gapForAShape, slices.ContainsFunc(c.marks.near(j.at, 0), isShape)).
			with(doublesBack, j.angle)
		joints = append(joints, j)
	}
	return joints
}

// sequel returns the end at which the line of t goes on, if there is one.
func sequel(t tail, near index[tail], strokes index[*line]) (best tail) {
	e := t.end()
	l := t.line
	for u := range eachEnd(strokes.near(e.bare, l.width)) {
		if t.overlaps(u) {
			return u
		}
	}
	if meeting := filter(near.near(e.bare, l.width), func(u tail) bool {
		return !isSameWay(e.way, u.end().way)
	}); len(meeting) > 0 {
		if len(meeting) == 1 && meeting[0].line != l {
			return meeting[0]
		}
		return best
	}
	least := math.Inf(1)
	for _, u := range near.near(e.at, min(max(l.length, shortestGapReach*l.width), longestGapReach*l.width)) {
		f := u.end()
		across := r2.Sub(f.at, e.at)
		askew := max(math.Abs(vec.AngleBetween(e.way, across)), math.Abs(vec.AngleBetween(f.way, r2.Scale(-1, across))))
		if gap := r2.Norm(across); u.line != l && !e.arrow && !f.arrow &&
			askew < mostAskew && gap < least && l.looksLike(u.line.pen) {
			best = u
			least = gap
		}
	}
	return best
}

// overlaps reports whether two ends belong to straight pieces of one line that overlap. Each piece then hides the
// end of the other. An end at a shape is that of an edge, and is never joined so.
func (t tail) overlaps(u tail) bool {
	isAtAShape := func(a aim) bool { return a.touches && a.mark.isShape() }
	return t.isHiddenBy(u.line) && u.isHiddenBy(t.line) && r2.Dot(t.end().way, u.end().way) < 0 &&
		!slices.ContainsFunc(t.end().aims, isAtAShape) && !slices.ContainsFunc(u.end().aims, isAtAShape)
}

// isHiddenBy reports whether an end cannot be seen, since a straight line in the same pen runs on over it.
func (t tail) isHiddenBy(other *line) bool {
	e := t.end()
	if other == t.line || other.blank || e.arrow || len(other.points) != 2 || !t.line.looksLike(other.pen) {
		return false
	}
	reach := t.line.width
	beyond := r2.Add(e.bare, r2.Scale(touchWidths*reach, e.way))
	way := other.ends[0].way
	return vec.DistToLine(beyond, other.points) < reach/2 &&
		(isSameWay(e.way, way) || isSameWay(e.way, r2.Scale(-1, way)))
}

// goesOn reports whether a stub of the same pen leads straight on from an end, through the vertex there.
func (t tail) goesOn() bool {
	e := t.end()
	return len(e.aims) > 0 && slices.ContainsFunc(e.aims[0].mark.lines, func(stub *line) bool {
		return stub.pen == t.line.pen && !stub.closed &&
			slices.ContainsFunc([]tail{{stub, 0}, {stub, 1}}, func(u tail) bool {
				return vec.Dist(u.end().bare, e.bare) <= stub.width && isSameWay(e.way, r2.Scale(-1, u.end().way)) &&
					!slices.ContainsFunc(u.other().end().aims, func(a aim) bool {
						return a.touches && a.mark != e.aims[0].mark
					})
			})
	})
}

// sameWay is the angle within which one line only goes over another again, in radians.
const sameWay = 0.02

func isSameWay(a, b r2.Vec) bool { return math.Abs(vec.AngleBetween(a, b)) < sameWay }

// isFilled reports whether the gap of a joint was left for something: a mark of its size, or a line that crosses.
func (c *candidates) isFilled(j *joint, strokes index[*line], words index[*word]) bool {
	reach := j.gap / 2 / 2
	return slices.ContainsFunc(c.marks.near(j.at, reach), j.holds) ||
		slices.ContainsFunc(words.near(j.at, reach), func(w *word) bool { return w.Box.Size() < 2*j.gap }) ||
		slices.ContainsFunc(strokes.near(j.at, reach), func(l *line) bool {
			return l != j.tails[0].line && l != j.tails[1].line && vec.DistToLine(j.at, l.points) < reach
		})
}

// holds reports whether a mark lies in the gap of the joint.
func (j *joint) holds(m *mark) bool { return m.narrow < j.gap && vec.Dist(m.centre, j.at) < j.gap/2 }

// marking says whether the vertices of a picture are marked, but for a few, or not at all.
type marking bool

const (
	marked   marking = true
	unmarked marking = false
)

const (
	// Lines meet at a point only if they are so many times as long as wide.
	shortestArm = 20
	// A junction has at least so many arms, and a corner is sharp from this angle on, in radians.
	junctionArms = 3
	sharpTurn    = 0.3
	// pointWidths is the radius of a point, in widths of its lines.
	pointWidths = 1.5
)

// findPoints returns a mark for each junction: a place outside the shapes where a line ends, and three arms meet.
// If no vertex is marked, so are all other ends and sharp corners of the lines that lead to a junction.
func findPoints(w *work, lines []*line, shapes index[*mark], vertices marking) (points []*mark) {
	lines = filter(lines, func(l *line) bool { return !l.blank && l.length > shortestArm*l.width })
	arms := findArms(lines, shapes, vertices)
	near := newIndex(w, arms, func(a *outlet) spatial.Box { return vec.Box(a.at) })
	linked := newPartition(lines)
	done := map[*outlet]bool{}
	lineOf := map[*mark]*line{}
	junctions := []*mark{}
	for _, a := range arms {
		if done[a] {
			continue
		}
		var ways []r2.Vec
		hasEnd := false
		for _, b := range near.near(a.at, a.line.width) {
			ways = append(ways, filter(b.ways, func(way r2.Vec) bool {
				return !slices.ContainsFunc(ways, func(known r2.Vec) bool { return isSameWay(way, known) })
			})...)
			done[b], hasEnd = true, hasEnd || len(b.ways) == 1
			linked.join(a.line, b.line)
		}
		m := newDisc(pointMark, a.at, pointWidths*a.line.width)
		m.own = scoreOf(anyPoint)
		if vertices == unmarked {
			m.own = m.own.with(armsMeet, float64(len(ways)))
		}
		points = append(points, m)
		lineOf[m] = a.line
		if len(ways) >= junctionArms && (hasEnd || vertices == unmarked) {
			junctions = append(junctions, m)
		}
	}
	if vertices == marked {
		return junctions
	}
	leadsToOne := map[*line]bool{}
	for _, m := range junctions {
		leadsToOne[linked.find(lineOf[m])] = true
	}
	return filter(points, func(m *mark) bool { return leadsToOne[linked.find(lineOf[m])] })
}

// outlet is an end or a sharp corner of a line.
type outlet struct {
	line *line
	at   r2.Vec
	// ways has the directions in which the line comes to the place: one for an end, and two for a corner.
	ways []r2.Vec
}

// findArms returns those of some lines that lie in no shape.
func findArms(lines []*line, shapes index[*mark], vertices marking) (arms []*outlet) {
	for _, l := range lines {
		add := func(at r2.Vec, ways ...r2.Vec) {
			isMarked := func(m *mark) bool {
				return m.isPlain() && m.radius < l.length && !slices.Contains(m.parts, l.trace())
			}
			if vertices == unmarked || !slices.ContainsFunc(shapes.near(at, l.width), isMarked) {
				arms = append(arms, &outlet{l, at, ways})
			}
		}
		for t := range eachEnd([]*line{l}) {
			add(t.end().at, t.end().way)
		}
		for _, b := range l.bends() {
			if b.leg > shortestArm*l.width/2 && b.turn > sharpTurn {
				add(b.at, b.ways[:]...)
			}
		}
	}
	return arms
}

package recognise

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// candidates is all that could be a part of the graph, and how it could fit together. Once made, it does not change.
type candidates struct {
	*work
	sight
	marking marking
	marks   index[*mark]
	lines   []*line
	joints  []*joint
	// wordsNear finds the marks of words from as far as lines stop from them.
	wordsNear index[*mark]
	// isRegion has the shapes that hold far smaller ones, or several words.
	isRegion map[*mark]bool
	// idle has the user's selectors that have picked nothing.
	idle []string
}

// choice is what a reading takes or leaves: a mark as a vertex, or a joint as a part of a line.
type choice struct {
	// id numbers the marks, and then the joints.
	id int
	// own is what speaks for it, whatever else is taken.
	own score
	// lines has those whose meaning may hang on it.
	lines []*line
	// excludes has the marks that cannot be vertices along with it, as one lies in the other.
	excludes []*mark
}

// findCandidates is generous: it leaves out only what the user has told it to, and strokes that are arrowheads.
func findCandidates(w *work, s sight, said []*mark, vertices marking) *candidates {
	c := &candidates{work: w, sight: s, marking: vertices, isRegion: map[*mark]bool{}}
	marks, lines, idle := overrule(w.Options, slices.Concat(said, findMarks(w, s)), findLines(s))
	if vertices == unmarked {
		marks = nil
	}
	box := func(m *mark) spatial.Box { return m.box.Pad(w.Snap) }
	shapes := newIndex(w, marks, box)
	// A thin triangle between three vertices is a face, and no line.
	lines = filter(lines, func(l *line) bool { return l.runs[0].middle == nil || !l.trace().isFace(shapes) })
	fits := findHeads(w, shapes, lines)
	c.lines = withHeads(lines, fits)
	c.idle = idle
	c.marks = newIndex(w, slices.Concat(marks, findPoints(w, c.lines, shapes, vertices)), box)
	c.wordsNear = newIndex(w, filter(marks, func(m *mark) bool { return m.kind == wordMark }),
		func(m *mark) spatial.Box { return m.box.Pad(wordReach * m.word.Size) })
	for id, m := range c.marks.all {
		m.id = id
		if len(s.traces) > 0 {
			c.findExclusions(m)
		}
	}
	words := newIndex(w, s.words, func(w *word) spatial.Box { return w.Box })
	strokes := newIndex(w, c.lines, func(l *line) spatial.Box { return l.trace().box })
	for _, l := range c.lines {
		l.owners, l.isRule = filter(c.marks.near(l.points[0], l.width), l.liesIn), l.looksLikeRule(words)
		l.isBrace = l.looksLikeBrace()
		for t := range eachEnd([]*line{l}) {
			t.end().aims = c.findAims(t, strokes)
		}
		l.passes = c.findPasses(l)
	}
	c.joints = c.findJoints(strokes, words)
	c.link()
	for _, l := range filter(c.lines, func(l *line) bool { return len(l.ends[0].aims) > 0 }) {
		l.runsOn = c.spend(len(l.ends[0].aims[0].mark.lines)/sumsPerStep) &&
			(tail{l, 0}).goesOn() && (tail{l, 1}).goesOn()
	}
	c.weighMarks(fits, words)
	return c
}

// withHeads moves the ends of lines to the tips of their heads, and returns the lines that are no heads themselves.
func withHeads(lines []*line, fits []headFit) []*line {
	isHead := map[*line]bool{}
	for _, f := range fits {
		e := f.end()
		if r2.Dot(r2.Sub(f.tip, e.at), e.way) > 0 {
			f.line.length += vec.Dist(f.tip, e.at)
			e.at = f.tip
		}
		e.arrow = true
		e.heads = append(e.heads, f.head)
		for _, l := range f.head.lines {
			isHead[l] = true
		}
	}
	return filter(lines, func(l *line) bool { return !isHead[l] && !l.trace().Tip })
}

const (
	// A mark lies in another only if it is smaller by this factor, and makes that a region only if by the next.
	smallerInside = 1.25
	farSmaller    = 3
	// A face has at most so many pieces, and the shapes at its corners are so many times smaller.
	longestFace    = 100
	faceOverCorner = 6
)

// inner returns the far smaller plain shapes that a shape holds, unless it holds a word.
func (m *mark) inner(marks index[*mark]) []*mark {
	if m.word != nil {
		return nil
	}
	return filter(marks.search(m.box.Meets), func(inner *mark) bool {
		return inner.isPlain() && farSmaller*inner.radius < m.narrow && m.holds(inner.centre)
	})
}

func (c *candidates) findExclusions(m *mark) {
	for _, inner := range c.marks.search(m.box.Meets) {
		isInside := smallerInside*inner.radius < m.radius || inner.forced && !m.forced ||
			m.isShape() && !inner.isShape()
		if inner != m && isInside && (!m.forced || !inner.forced) && m.holds(inner.centre) {
			m.excludes, inner.excludes = append(m.excludes, inner), append(inner.excludes, m)
		}
	}
	words := count(m.excludes, func(inner *mark) bool { return inner.kind == wordMark && inner.radius < m.narrow })
	c.isRegion[m] = words > 1 || len(m.excludes) > 0 && len(m.inner(c.marks)) > 0
}

// isFace reports whether the corners of a closed trace are at three or more smaller shapes.
func (t *trace) isFace(marks index[*mark]) bool {
	if t.z < 0 || len(t.outline().Path) > longestFace {
		return false
	}
	at := map[*mark]bool{}
	for _, step := range t.outline().Path {
		p := t.Frame.Apply(vec.Of(step.To))
		for _, m := range marks.near(p, 0) {
			if m.isShape() && faceOverCorner*m.radius < t.box.Size() && m.offCentre(p) < cornerOffCentre {
				at[m] = true
			}
		}
	}
	return len(at) > 2
}

// link tells each choice the lines that hang on it.
func (c *candidates) link() {
	for i, j := range c.joints {
		j.id = len(c.marks.all) + i
		j.lines = []*line{j.tails[0].line, j.tails[1].line}
		j.tails[0].end().joint, j.tails[1].end().joint = j, j
	}
	for _, l := range c.lines {
		for _, e := range l.ends {
			for _, a := range e.aims {
				a.mark.lines = append(a.mark.lines, l)
				if e.joint != nil {
					a.mark.lines = append(a.mark.lines, e.joint.lines...)
				}
			}
		}
		for _, m := range slices.Concat(l.owners, mapped(l.passes, func(p pass) *mark { return p.mark })) {
			m.lines = append(m.lines, l)
		}
	}
}

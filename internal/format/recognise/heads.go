package recognise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// head is what may be an arrowhead: a shape, or one or two small strokes.
type head struct {
	traces []*trace
	points []r2.Vec
	// mark is set for a shape, which may turn out to be a vertex after all.
	mark *mark
	// lines are its own strokes.
	lines []*line
}

const (
	// largestHead is the most that an arrowhead is longer than its line is wide. One of mere strokes is smaller.
	largestHead     = 40
	largestOpenHead = 25
	// A head is at most so many times as wide as long, and at most so many times as long as wide.
	widestHead   = 3.5
	slimmestHead = 6
	// As shares of its width, each barb is at least so far from the line, and the tip at most so far.
	leastBarb    = 0.15
	mostTipAside = 0.35
	// The barbs end within this share of its length from its back, and their lengths differ by at most this factor.
	barbsBack  = 0.45
	barbsRatio = 1.35
	// Within this share of its length from the tip, it is at most this share of its width from the axis.
	tipLength = 0.25
	tipWidth  = 0.3
	// A tip is true to its line within this share of the head's size.
	trueTip = 0.1
	// The line may run past the tip by this share of the head's length.
	pastTip = 1.0 / 3
	// A blunt head is between these factors smaller than the shape that it touches.
	leastHost = 2
	mostHost  = 15
)

// headFit is a head on the end of a line, with the clue that it gives against being a vertex, if any.
type headFit struct {
	tail
	head *head
	tip  r2.Vec
	clue *clue
}

// findHeads returns each way in which a shape or a few strokes fit the end of a line as its arrowhead.
func findHeads(w *work, marks index[*mark], lines []*line) (fits []headFit) {
	heads := newIndex(w, possibleHeads(marks.all, lines), func(h *head) spatial.Box {
		box := vec.Box(h.points...)
		return box.Pad(box.Size())
	})
	for t := range eachEnd(lines) {
		l := t.line
		e := t.end()
		for _, h := range heads.near(e.bare, 0) {
			if l.blank || slices.Contains(h.lines, l) {
				continue
			}
			tip, isPointed := h.pointedTip(l, e.bare, e.way, marks)
			far, isBlunt := h.bluntTip(l, e, marks)
			switch {
			case isPointed &&
				(isBlunt || math.Abs(r2.Cross(e.way, r2.Sub(tip, e.bare))) < trueTip*vec.Box(h.points...).Size()):
				fits = append(fits, headFit{t, h, tip, pointedHead})
			case isPointed:
				fits = append(fits, headFit{t, h, tip, nil})
			case isBlunt:
				fits = append(fits, headFit{t, h, far, bluntHead})
			}
		}
	}
	return fits
}

func possibleHeads(marks []*mark, lines []*line) (heads []*head) {
	lineOf := map[*trace][]*line{}
	for _, l := range lines {
		lineOf[l.trace()] = []*line{l}
	}
	for _, m := range filter(marks, (*mark).mayBeHead) {
		h := m.asHead()
		for _, t := range m.parts {
			h.lines = append(h.lines, lineOf[t]...)
		}
		heads = append(heads, h)
	}
	// Two barbs and the way between them are at most three times as long as their head.
	const strokesPerHead = 3
	open := filter(lines, func(l *line) bool {
		return !l.closed && !l.forced && l.length < strokesPerHead*largestOpenHead*l.width
	})
	for i, l := range open {
		heads = append(heads, &head{traces: []*trace{l.trace()}, points: l.points, lines: []*line{l}})
		// Two barbs may be drawn one after the other.
		if before := open[max(i-1, 0)]; i > 0 && ratio(l.length, before.length) <= barbsRatio &&
			l.endGap(before) < touchWidths*l.width {
			heads = append(heads, &head{
				traces: []*trace{before.trace(), l.trace()}, points: slices.Concat(before.points, l.points),
				lines: []*line{before, l},
			})
		}
	}
	return heads
}

// endGap returns the least distance between an end of one line and an end of another.
func (l *line) endGap(other *line) float64 {
	a, b := l.ends, other.ends
	return min(vec.Dist(a[0].bare, b[0].bare), vec.Dist(a[0].bare, b[1].bare),
		vec.Dist(a[1].bare, b[0].bare), vec.Dist(a[1].bare, b[1].bare))
}

func (m *mark) mayBeHead() bool {
	return m.isShape() && m.outline != nil && m.word == nil && !m.forced && m.parts[0].Symbol == ""
}

func (m *mark) asHead() *head { return &head{traces: m.parts, points: m.outline, mark: m} }

// pointedTip returns the tip of h if it is a head on a line that has some way at a point: small, pointed,
// and alike on both sides.
func (h *head) pointedTip(l *line, at, way r2.Vec, marks index[*mark]) (tip r2.Vec, ok bool) {
	if h.mark != nil && h.mark.form == round {
		return tip, false
	}
	along := func(p r2.Vec) float64 { return r2.Dot(r2.Sub(p, at), way) }
	across := func(p r2.Vec) float64 { return r2.Cross(way, r2.Sub(p, at)) }
	by := func(measure func(r2.Vec) float64) func(p, q r2.Vec) int {
		return func(p, q r2.Vec) int { return cmp.Compare(measure(p), measure(q)) }
	}
	tip, back := slices.MaxFunc(h.points, by(along)), slices.MinFunc(h.points, by(along))
	left := slices.MaxFunc(h.points, by(across))
	right := slices.MinFunc(h.points, by(across))
	length := along(tip) - along(back)
	width := across(left) - across(right)

	isSmall := length < largestHead*l.width && width < widestHead*length && length < slimmestHead*width &&
		(h.mark != nil || length <= min(l.length, largestOpenHead*l.width))
	isAtEnd := along(back) <= length/2+l.width && along(tip) >= -pastTip*length-l.width
	isEven := min(across(left), -across(right)) >= leastBarb*width && math.Abs(across(tip)) <= mostTipAside*width &&
		ratio(vec.Dist(tip, left), vec.Dist(tip, right)) <= barbsRatio
	if !isSmall || !isAtEnd || !isEven || max(along(left), along(right)) > along(back)+barbsBack*length {
		return tip, false
	}
	isBlunt := slices.ContainsFunc(h.points, func(p r2.Vec) bool {
		return along(p) > along(tip)-tipLength*length && math.Abs(across(p)-across(tip)) > tipWidth*width
	})
	// A path that turns at a vertex has this shape too, but its corners are at other vertices.
	isInShape := func(p r2.Vec) bool {
		return slices.ContainsFunc(marks.near(p, l.width), func(m *mark) bool {
			return m.radius < width && m.isShape() && m != h.mark
		})
	}
	return tip, !isBlunt && (!isInShape(left) || !isInShape(right))
}

// bluntTip returns the far side of h if it is a head of another form, such as a dot or a bar:
// a small shape between the end of a line and the outline of a far larger one.
func (h *head) bluntTip(l *line, e *end, marks index[*mark]) (tip r2.Vec, ok bool) {
	m := h.mark
	if m == nil || m.gap(e.bare) > l.width || 2*m.radius > largestHead*l.width || l.liesIn(m) {
		return tip, false
	}
	depth := slices.Max(mapped(m.outline, func(p r2.Vec) float64 { return r2.Dot(r2.Sub(p, e.bare), e.way) }))
	tip = r2.Add(e.bare, r2.Scale(max(depth, 0), e.way))
	return tip, slices.ContainsFunc(marks.near(tip, m.radius), func(host *mark) bool {
		isLarger := host.narrow > leastHost*m.radius && host.radius < mostHost*m.radius ||
			!m.isPlain() && host.isPlain() && m.narrow < leastHost*host.narrow && host.radius < mostHost*m.radius
		return host.isShape() && host != m && isLarger && !host.holds(m.centre) && host.gap(tip) < m.radius/2+l.width &&
			r2.Dot(e.way, r2.Sub(host.centre, tip)) > 0 && len(host.inner(marks)) == 0
	})
}

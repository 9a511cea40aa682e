package recognise

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// thing is a mark or a line as a selector sees it.
type thing struct {
	item *paint.Item
	box  spatial.Box
	// distance is that of a point from its ink.
	distance func(r2.Vec) float64
	mark     *mark
	line     *line
}

const (
	// Of a shape and a line that are as near, the shape is meant: it is nearer by this share of its size.
	shapeFirst = 0.001
	// A place selects what lies within this share of its own size.
	selectReach = 0.25
	// A place for a vertex means a thing within so many widths of a line, and else is a disc of the next radius.
	vertexReachWidths = 30
	placeWidths       = 3
	// smallestPlace is that radius where there is no line.
	smallestPlace = 1e-9
)

func markThings(marks []*mark) (things []thing) {
	for _, m := range marks {
		// A large outline is no nearer to all that lies within it.
		distance := func(p r2.Vec) float64 {
			return min(math.Abs(m.gap(p)), vec.Dist(p, m.centre)) - shapeFirst*m.narrow
		}
		for _, t := range m.parts {
			things = append(things, thing{item: t.Item, box: m.box, distance: distance, mark: m})
		}
		if m.kind == wordMark {
			things = append(things, thing{item: m.word.items[0], box: m.box, mark: m, distance: func(p r2.Vec) float64 {
				return vec.Dist(p, m.centre)
			}})
		}
	}
	return things
}

func lineThings(lines []*line) []thing {
	return mapped(lines, func(l *line) thing {
		distance := func(p r2.Vec) float64 { return vec.DistToLine(p, l.points) + l.width }
		return thing{item: l.trace().Item, box: l.trace().box, distance: distance, line: l}
	})
}

// selected returns the things that meet a selector.
func selected(s encoding.Selector, things []thing) []thing {
	wanted, _ := colors.Parse(s.Color)
	things = filter(things, func(t thing) bool {
		it := t.item
		dashed := len(t.item.Dashes) > 0
		hasColor := s.Color == "" || sameColor(it.Stroke, color.NRGBA(wanted)) ||
			sameColor(it.Fill, color.NRGBA(wanted))
		return hasColor && (!s.Dashed || dashed) && (!s.Solid || !dashed) && (s.Layer == "" || s.Layer == it.Layer) &&
			(s.Within == nil || vec.Holds(vec.Box(vec.Of(s.Within[0]), vec.Of(s.Within[1])), t.box))
	})
	if s.At == nil {
		return things
	}
	at := vec.Of(*s.At)
	things = filter(things, func(t thing) bool { return vec.DistToBox(at, t.box) <= selectReach*t.box.Size() })
	if len(things) == 0 {
		return nil
	}
	nearest := slices.MinFunc(things, func(a, b thing) int {
		return cmp.Or(cmp.Compare(b.hit(at), a.hit(at)), cmp.Compare(a.distance(at), b.distance(at)))
	})
	// What is painted twice in one place is one thing to the eye, and so are two lines that meet end to end.
	return filter(things, func(t thing) bool {
		return t.box == nearest.box && t.hit(at) == nearest.hit(at) && t.distance(at) == nearest.distance(at) ||
			t.hit(at) == onEnd && nearest.hit(at) == onEnd
	})
}

// hit says how exactly a place names a thing. A doubt gives the centre of a mark, or a place on the middle of a line.
type hit int

const (
	beside hit = iota
	onLine
	onEnd
	onCentre
)

func (t thing) hit(at r2.Vec) hit {
	const rounding = 2e-5 // of the coordinates, which are printed to six digits
	isAt := func(p r2.Vec) bool { return vec.Dist(at, p) <= rounding*r2.Norm(at) }
	switch {
	case t.mark != nil && isAt(t.mark.centre):
		return onCentre
	case t.mark != nil:
		return beside
	case !t.line.closed && (isAt(t.line.points[0]) || isAt(t.line.points[len(t.line.points)-1])):
		return onEnd
	case isAt(vec.NearestOn(at, t.line.points)):
		return onLine
	}
	return beside
}

// overrule applies the user's selectors to new marks and lines. It also returns the selectors that pick nothing.
func overrule(opts encoding.Options, marks []*mark, lines []*line) (_ []*mark, _ []*line, idle []string) {
	pick := func(s encoding.Selector, things []thing) []thing {
		found := selected(s, things)
		if len(found) == 0 {
			idle = append(idle, s.String())
		}
		return found
	}
	var picked []thing
	for _, s := range opts.Ignore {
		picked = append(picked, pick(s, slices.Concat(markThings(marks), lineThings(lines)))...)
	}
	ignored, ignoredMarks := inkOf(picked)
	marks = filter(marks, func(m *mark) bool { return !ignoredMarks[m] && (m.parts == nil || !ignored[m.parts[0]]) })
	lines = filter(lines, func(l *line) bool { return !ignored[l.trace()] })
	for _, s := range opts.Edges {
		found := pick(s, lineThings(lines))
		// Where lines cross, a place that is named again means another of them.
		if len(found) > 0 && found[0].line.forced && s.At != nil {
			others := selected(s, lineThings(filter(lines, func(l *line) bool { return !l.forced })))
			found = filter(others, func(t thing) bool { return t.hit(vec.Of(*s.At)) != beside })
		}
		for _, t := range found {
			t.line.forced, t.line.blank = true, false
		}
	}
	width := 0.0
	things := []thing(nil)
	if len(opts.Vertices) > 0 {
		width = median(lines, func(l *line) float64 { return l.width })
		things = markThings(marks)
	}
	for _, s := range opts.Vertices {
		if s.At != nil && isBarePaper(vec.Of(*s.At), selected(s, things), width) {
			m := newDisc(pointMark, vec.Of(*s.At), max(placeWidths*width, smallestPlace))
			marks = append(marks, m)
			m.forced = true
			continue
		}
		found := pick(s, things)
		hasShapes := slices.ContainsFunc(found, func(t thing) bool { return t.mark.isShape() })
		for _, t := range found { // Among shapes, the words are their labels.
			t.mark.forced = t.mark.forced || t.mark.isShape() || !hasShapes
		}
	}
	return marks, lines, idle
}

// inkOf returns the traces of some things, and the marks among them.
func inkOf(things []thing) (map[*trace]bool, map[*mark]bool) {
	ignored := map[*trace]bool{}
	ignoredMarks := map[*mark]bool{}
	for _, t := range things {
		if t.line != nil {
			ignored[t.line.trace()] = true
			continue
		}
		ignoredMarks[t.mark] = true
		for _, part := range t.mark.parts {
			ignored[part] = true
		}
	}
	return ignored, ignoredMarks
}

// isBarePaper reports whether a place is on none of the things that it selects, where lines have some width.
func isBarePaper(at r2.Vec, found []thing, width float64) bool {
	return len(found) == 0 || vec.DistToBox(at, found[0].box) > 0 ||
		found[0].distance(at) > min(found[0].box.Size()/2, vertexReachWidths*width)
}

// figureOf returns the last of the boxes that the user has called pictures which has the centre of a box, or -1.
func (w *work) figureOf(box spatial.Box) int {
	for i, figure := range slices.Backward(w.Figures) {
		// A box without height has its centre on its rim, give or take the rounding.
		if vec.DistToBox(vec.Centre(box), vec.Box(vec.Line(figure[:])...)) <= selectReach*selectReach*box.Size() {
			return i
		}
	}
	return -1
}

// settled returns a doubtful pass with what the user has said of its vertex.
func (w *work) settled(p pass) pass {
	isThere := func(at geom.Point) bool { return p.mark.holds(vec.Of(at)) }
	switch {
	case len(w.Through)+len(w.Behind) == 0 || p.cutScore().lead() >= sure:
	case slices.ContainsFunc(w.Behind, isThere):
		p.order = -ordered
	case slices.ContainsFunc(w.Through, isThere):
		p.order = ordered
	}
	return p
}

// saidOf returns the score for two clusters being one picture, if the user's boxes settle that. The second is the
// lesser.
func (w *work) saidOf(c, d *cluster) (said score, isSaid bool) {
	ours, theirs := w.figureOf(c.box), w.figureOf(d.box)
	if ours == theirs {
		return orderedIf(true), ours >= 0
	}
	return score{nats: -ordered}, len(d.edges) > 0
}

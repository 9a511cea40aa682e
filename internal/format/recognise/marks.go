package recognise

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// mark is what may be a vertex: a shape, a word, or a place where lines meet.
type mark struct {
	choice
	kind kind
	// parts are the traces that make a shape, the largest first.
	parts []*trace
	// outline is a closed polyline. Without one the mark is a disc.
	outline []r2.Vec
	box     spatial.Box
	centre  r2.Vec
	// radius and narrow are half the longer and half the shorter side, and rim is the
	// ink beyond the outline.
	radius, narrow, rim float64
	form                form
	// word is written in it, or is what it consists of.
	word *word
	// said is the item, if the file names the vertex. That makes it forced, as --vertex does.
	said   *paint.Item
	forced bool
	// mayBeSymbol says that it only sits in the middle of a line of its own colour.
	mayBeSymbol bool
	// support is a rough sum of what the lines that lead to it could give.
	support float64
}

type kind int

const (
	shapeMark kind = iota
	// A wordMark may have a shape behind it that cannot be seen.
	wordMark
	pointMark
)

// form is a shape as a reader would name it.
type form int

const (
	round form = iota
	square
	polygon
	// jagged shapes are far from convex, such as stars and crosses.
	jagged
)

const (
	// A shape is jagged below the first of these shares of its box, and square above the last.
	// It is round from the second on: an ellipse fills π/4.
	jaggedFill = 0.4
	roundFill  = 0.72
	squareFill = 0.85
	// A convex outline is no longer than that of its box. This leaves room for rounding.
	longestConvex = 2.05
	// A round outline has at least so many points.
	roundPoints = 10
	// A plain shape is at most so many times as long as wide.
	longestPlain = 3
)

func newMark(kind kind, outline []r2.Vec, rim float64) *mark {
	m := &mark{
		kind: kind, outline: append(slices.Clip(outline), outline[0]), rim: rim, box: vec.Box(outline...).Pad(rim),
	}
	width, height := m.box.X1-m.box.X0, m.box.Y1-m.box.Y0
	m.centre = vec.Centre(m.box)
	m.radius = max(width, height) / 2
	m.narrow = min(width, height) / 2
	switch fill := math.Abs(vec.Area(outline)) / ((width - 2*rim) * (height - 2*rim)); {
	case fill < jaggedFill || vec.Length(m.outline) > longestConvex*(width+height):
		m.form = jagged
	case fill > squareFill:
		m.form = square
	case fill < roundFill || len(outline) < roundPoints:
		m.form = polygon
	}
	return m
}

func newDisc(kind kind, centre r2.Vec, radius float64) *mark {
	return &mark{kind: kind, box: vec.Box(centre).Pad(radius), centre: centre, radius: radius, narrow: radius}
}

// gap returns the distance of p from the mark's ink, which is negative inside.
func (m *mark) gap(p r2.Vec) float64 {
	if m.outline == nil || m.form == jagged && m.radius < smallJagged*m.narrow && len(m.outline) < jaggedPoints {
		return vec.Dist(p, m.centre) - m.radius
	}
	return vec.SignedDist(p, m.outline) - m.rim
}

// A star or a cross is seen as its disc: a jagged shape that is less than so many times as long as wide,
// and has fewer than so many points.
const (
	smallJagged  = 2
	jaggedPoints = 60
)

func (m *mark) holds(p r2.Vec) bool { return vec.DistToBox(p, m.box) == 0 && m.gap(p) <= 0 }

// offCentre returns the distance of p from the centre, as a share of the way to the outline.
func (m *mark) offCentre(p r2.Vec) float64 {
	x := 2 * (p.X - m.centre.X) / (m.box.X1 - m.box.X0)
	y := 2 * (p.Y - m.centre.Y) / (m.box.Y1 - m.box.Y0)
	if m.form == square {
		return max(math.Abs(x), math.Abs(y))
	}
	return math.Hypot(x, y)
}

func (m *mark) isShape() bool { return m.kind == shapeMark }

// isJoined reports whether the file ends lines at the mark, by its name.
func (m *mark) isJoined() bool {
	return slices.ContainsFunc(m.parts, func(t *trace) bool { return t.Joined && t.Centre != nil })
}

// isPlain reports whether a mark is a shape of the form that most vertices have.
func (m *mark) isPlain() bool {
	return m.isShape() && m.radius < longestPlain*m.narrow &&
		(m.form == round || m.form == square || m.centred() != nil)
}

// centred returns the item that states the mark's centre, if one does.
func (m *mark) centred() *paint.Item {
	for _, t := range m.parts {
		if t.Centre != nil {
			return t.Item
		}
	}
	return nil
}

// paint returns the colours of the inside and of the rim.
func (m *mark) paint() (inside, rim color.NRGBA) {
	for _, t := range m.parts {
		if t.filled {
			inside = t.Fill
		}
		if t.stroked {
			rim = t.Stroke
		}
	}
	return inside, cmp.Or(rim, inside)
}

// findMarks returns a mark for the closed traces round each centre, and for each short word outside those.
func findMarks(w *work, s sight) []*mark {
	var shapes []*mark
	for i, t := range s.traces {
		if m := t.asShape(); m != nil {
			shapes = append(shapes, m)
		} else if i > 0 && isCross(s.traces[i-1], t) {
			m = newMark(shapeMark, vec.Corners(t.box.Union(s.traces[i-1].box)), t.rim())
			m.parts = []*trace{s.traces[i-1], t}
			m.form = polygon
			shapes = append(shapes, m)
		}
	}
	shapes = mergeRings(w, shapes)
	marks := shapes
	homes := newIndex(w, shapes, func(m *mark) spatial.Box { return m.box })
	words := newIndex(w, s.words, func(w *word) spatial.Box { return w.Box })
	for _, word := range s.words {
		if home := homeOf(word, homes); home != nil && !home.isASet(words) {
			home.word = word
		} else if word.Box.Size() < longestName*word.Size {
			m := newMark(wordMark, vec.Corners(word.Box), 0)
			m.narrow = max(m.narrow, word.Size*capitalHeight/2)
			m.word = word
			m.radius = max(m.radius, m.narrow)
			marks = append(marks, m)
		}
	}
	return filter(marks, func(m *mark) bool {
		// A patch of paper behind a word only keeps that legible.
		shows := func(t *trace) bool { return t.stroked || t.filled && (m.word == nil || t.Fill != paper) }
		if !slices.ContainsFunc(m.parts, shows) {
			m.kind = wordMark
		}
		return m.isShape() || m.word != nil
	})
}

// isASet reports whether a round shape holds more words than a name with its weight has.
func (m *mark) isASet(words index[*word]) bool {
	return m.form == round && count(words.search(m.box.Meets), func(w *word) bool {
		return m.holds(vec.Centre(w.Box))
	}) > 2
}

// longestName is the width, in sizes of its font, beyond which writing is prose.
const longestName = 10

// asShape returns the trace as a shape, or nil if it is none.
func (t *trace) asShape() (m *mark) {
	switch {
	case t.stroked && t.Capped && t.box.Size() < t.Width/2:
		m = newDisc(shapeMark, vec.Centre(t.box), t.Width/2)
	case t.isClosed() && vec.Area(t.points) != 0:
		m = newMark(shapeMark, t.points, t.rim())
	default:
		return nil
	}
	if t.Centre != nil {
		m.centre = t.Frame.Apply(vec.Of(*t.Centre))
	}
	m.parts = []*trace{t}
	return m
}

// The strokes of a cross are at most so many widths long, differ by at most this factor, and have at most this cosine.
const (
	longestCross = 25
	crossRatio   = 1.1
	crossCosine  = 0.2
)

// isCross reports whether two traces are short strokes that halve each other.
func isCross(a, b *trace) bool {
	if len(a.points) != 2 || len(b.points) != 2 || !a.shows() || a.Stroke != b.Stroke {
		return false
	}
	u := r2.Sub(a.points[1], a.points[0])
	v := r2.Sub(b.points[1], b.points[0])
	return 2*a.Width <= r2.Norm(u) && r2.Norm(u) <= longestCross*a.Width &&
		ratio(r2.Norm(u), r2.Norm(v)) <= crossRatio &&
		math.Abs(r2.Dot(vec.Unit(u), vec.Unit(v))) <= crossCosine &&
		vec.Dist(vec.Centre(a.box), vec.Centre(b.box)) <= a.Width/2
}

// ringOffset is how far the centre of a shadow or a second ring may be off, as a share of the smaller shape.
const ringOffset = 0.4

// mergeRings makes one shape of those that are seen as one: a double ring, a fill with its rim, a shadow.
// The result is in the order of painting.
func mergeRings(w *work, shapes []*mark) []*mark {
	slices.SortStableFunc(shapes, func(a, b *mark) int { return cmp.Compare(b.radius, a.radius) })
	byCentre := newIndex(w, shapes, func(m *mark) spatial.Box { return vec.Box(m.centre) })
	merged := map[*mark]bool{}
	for _, m := range shapes {
		if merged[m] {
			continue
		}
		for _, inner := range byCentre.near(m.centre, m.narrow/2) {
			if inner != m && !merged[inner] && inner.radius <= m.radius && inner.narrow >= m.narrow/2 &&
				inner.radius >= m.radius/2 && vec.Dist(m.centre, inner.centre) <= ringOffset*inner.narrow {
				m.parts = append(m.parts, inner.parts...)
				merged[inner] = true
			}
		}
	}
	shapes = filter(shapes, func(m *mark) bool { return !merged[m] })
	slices.SortStableFunc(shapes, func(a, b *mark) int { return a.parts[0].z - b.parts[0].z })
	return shapes
}

const (
	// A shape is drawn round a word that is less than this far off its centre, and less than so many radii long,
	wordOffCentre = 0.6
	longestInside = 3
	// if half its height is less than so many sizes of the font.
	roomiestHome = 4
)

// homeOf returns the smallest shape that is drawn round a word, unless that has a word already.
func homeOf(w *word, shapes index[*mark]) (home *mark) {
	centre := vec.Centre(w.Box)
	for _, m := range shapes.near(centre, 0) {
		if m.offCentre(centre) < wordOffCentre && w.Box.Size() < longestInside*m.radius &&
			(home == nil || m.radius < home.radius) {
			home = m
		}
	}
	if home == nil || home.word != nil || home.narrow >= roomiestHome*w.Size {
		return nil
	}
	return home
}

package recognise

import (
	"cmp"
	"image/color"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// line is a stroke of the pen, which may hold edges.
type line struct {
	// runs are the traces that it goes along. A candidate has one.
	runs []run
	pen
	// path is its course in doubles, and points a polyline along it, at times.
	path   bezier.Path
	points []r2.Vec
	times  []float64
	length float64
	closed bool
	// blank says that it has the colour of its backdrop, as a casing does.
	blank bool
	// forced says that --edge has selected it, and isRule that it looks like the bar of a fraction, or an underline.
	forced, isRule, isBrace bool
	// runsOn says that stubs lead straight on from both its ends, as where a guide is drawn in pieces.
	runsOn bool
	ends   [2]end

	// passes has the marks that it runs through, in order, and owners those of which it may be a mere part.
	passes []pass
	owners []*mark
}

// run is a trace as a part of a line.
type run struct {
	*trace
	reversed bool
	// middle stands in for a trace that is the outline of a line.
	middle bezier.Path
	// start is the time of the line at which it begins.
	start int
}

// pen is the look of a line.
type pen struct {
	color  color.NRGBA
	width  float64
	dashed bool
}

// alikeWidths is the factor by which two widths differ before a reader notices.
const alikeWidths = 1.3

func (p pen) looksLike(q pen) bool {
	return sameColor(p.color, q.color) && ratio(p.width, q.width) <= alikeWidths && p.dashed == q.dashed
}

// boldness returns how much ink the pen puts down along its way. Dashes put down about half.
func (p pen) boldness() float64 {
	ink := p.width * float64(difference(p.color, paper)) * float64(p.color.A)
	if p.dashed {
		return ink / 2
	}
	return ink
}

// end is one end of a line.
type end struct {
	// bare is the end of the path, and way leads on from there. At is the end of the ink, an arrowhead included.
	bare, way, at r2.Vec
	// arrow says that it has a head, and heads has those that the format does not draw by itself.
	arrow bool
	heads []*head
	// aims has the marks that it may end at, the likeliest first, and joint is where it may go on.
	aims  []aim
	joint *joint
}

// findLines makes a line of each stroke, and of each fill that is as thin as one.
func findLines(s sight) (lines []*line) {
	for _, t := range s.traces {
		l := &line{runs: []run{{trace: t}}, pen: pen{t.Stroke, t.Width, len(t.Dashes) > 0}, blank: !t.stroked}
		// A rim in the colour of the fill is no line of its own.
		isSolid := t.filled && t.isClosed() && (t.Stroke.A == 0 || t.Stroke == t.Fill)
		switch {
		case t.Symbol != "" || t.box.Size() == 0 || !isSolid && t.Stroke.A == 0:
			continue
		case isSolid:
			l.runs[0].middle = t.centreLine()
			if l.runs[0].middle == nil {
				continue
			}
			l.pen = pen{t.Fill, 2*math.Abs(vec.Area(t.points))/vec.Length(t.points) + 2*t.rim(), false}
			l.blank = false
		default:
			l.closed = t.isClosed()
		}
		l.measure()
		for side := range l.ends {
			l.ends[side] = l.bareEnd(side)
			l.ends[side].arrow = t.Arrows[side]
		}
		lines = append(lines, l)
	}
	return lines
}

// measure works out the course of the line from its runs.
func (l *line) measure() {
	l.path = l.course(func(r run) bezier.Path { return r.outline().MapRoughly(r.Frame.Affine) })
	l.points, l.times = l.path.Flatten(fineFlatness)
	l.length = vec.Length(l.points)
}

// exact returns the course of the line in the file's own numbers.
func (l *line) exact() bezier.Path {
	return l.course(func(r run) bezier.Path { return r.outline().Map(r.Frame.Exact()) })
}

func (l *line) course(onPage func(run) bezier.Path) (whole bezier.Path) {
	for i, r := range l.runs {
		path := r.middle
		if path == nil {
			path = onPage(r)
		}
		if r.reversed {
			path = path.Reversed()
		}
		l.runs[i].start = len(whole)
		if i > 0 && l.takesUp(path, vec.Of(whole.End())) {
			l.runs[i].start = len(whole) - 1
			path = path[1:]
		}
		whole = append(whole, path...)
	}
	return whole
}

// takesUp reports whether a piece of the line goes on without a gap from where the piece before it has ended. That is
// so if the two meet within their ink, or if the piece is straight and the one before overlaps it.
func (l *line) takesUp(piece bezier.Path, from r2.Vec) bool {
	start := vec.Of(piece[0].To)
	if len(piece) == 2 && !piece.IsCurved() {
		return vec.DistToSegment(from, start, vec.Of(piece.End())) <= l.width
	}
	return vec.Dist(from, start) <= l.width
}

// lastTime returns the time of the line's end. Each piece of its path takes one.
func (l *line) lastTime() float64 { return float64(len(l.path) - 1) }

// bareEnd returns the start or the end, as the path has it.
func (l *line) bareEnd(side int) end {
	at, step := side*(len(l.points)-1), 1-2*side
	back := at + step
	// A stray point within the ink gives no direction.
	for 0 < back && back < len(l.points)-1 && vec.Dist(l.points[back], l.points[at]) <= l.width {
		back += step
	}
	return end{bare: l.points[at], at: l.points[at], way: vec.Unit(r2.Sub(l.points[at], l.points[back]))}
}

// bend is a point at which the author's path has a corner.
type bend struct {
	at r2.Vec
	// ways has the directions in which the two pieces come to it.
	ways [2]r2.Vec
	// turn is the angle by which it turns, and leg the length of the longer piece beside it.
	time, turn, leg float64
}

// A curve is smooth where it turns by less than smoothTurn, in radians, from an instant before to one after.
const (
	smoothTurn = 0.15
	instant    = 0.01
)

func (l *line) bends() (bends []bend) {
	last := len(l.path) - 1
	for i := range last {
		before := cmp.Or(i, last)
		p := vec.Of(l.path[i].To)
		in := l.path.At(float64(before) - instant)
		out := l.path.At(float64(i) + instant)
		turn := math.Abs(vec.AngleBetween(r2.Sub(p, in), r2.Sub(out, p)))
		if (i > 0 || l.closed) &&
			(turn >= smoothTurn || l.path[before].Controls == nil && l.path[i+1].Controls == nil) {
			leg := 2 * max(vec.Dist(p, l.path.At(float64(before)-half)), vec.Dist(p, l.path.At(float64(i)+half)))
			bends = append(bends, bend{p, [2]r2.Vec{r2.Sub(p, in), r2.Sub(p, out)}, float64(i), turn, leg})
		}
	}
	return bends
}

// trace returns the first trace of the line.
func (l *line) trace() *trace { return l.runs[0].trace }

// thinnest is the least ratio of length to width at which a filled shape is seen as a line.
const thinnest = 12

// centreLine returns the line that a long, thin outline is seen as, or nil.
func (t *trace) centreLine() bezier.Path {
	ring := append(slices.Clip(t.points), t.points[0])
	length := vec.Length(ring) / 2
	width := math.Abs(vec.Area(ring)) / length
	if !(length > thinnest*width) || width == 0 && t.rim() == 0 {
		return nil
	}
	return bezier.CentreLine(ring)
}

// around returns a course of the line, twice over if it is closed, so that an edge may span its start.
func (l *line) around(path bezier.Path) bezier.Path {
	if l.closed {
		return slices.Concat(path, path[1:])
	}
	return path
}

// eachEnd yields the ends of the lines that have any.
func eachEnd(lines []*line) iter.Seq[tail] {
	return func(yield func(tail) bool) {
		for _, l := range lines {
			if !l.closed && (!yield(tail{l, 0}) || !yield(tail{l, 1})) {
				return
			}
		}
	}
}

// tail names an end of a line: its start on side 0.
type tail struct {
	line *line
	side int
}

func (t tail) end() *end   { return &t.line.ends[t.side] }
func (t tail) other() tail { return tail{t.line, 1 - t.side} }

// half is the share of the way to the middle.
const half = 0.5

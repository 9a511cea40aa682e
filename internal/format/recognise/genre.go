package recognise

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// A graph has at least so many shapes or so many words for vertices. Without marks it has at least the
// last number of vertices, and this share of them are junctions.
const (
	fewestShapes       = 2
	fewestWordVertices = 3
	fewestPoints       = 4
	junctionShare      = 0.5
)

// weighGenre tells a picture of a graph from a plot, a table, a formula or a piece of geometry.
func (f *figure) weighGenre() score {
	n, m := len(f.vertices), len(f.edges)
	if !slices.ContainsFunc(f.edges, func(e *edge) bool { return e.ends()[0] != e.ends()[1] }) {
		return f.weighLoops()
	}
	degree := make([]int, n)
	for _, e := range f.edges {
		degree[e.ends()[0]]++
		degree[e.ends()[1]]++
	}
	isBar := func(v *vertex) bool { return v.isShape() && v.word == nil && longAndEmpty.grade(v.radius/v.narrow) > 0 }
	shapes := count(f.vertices, func(v *vertex) bool { return v.isShape() && !isBar(v) || v.forced || v.isJoined() })
	words := count(f.vertices, func(v *vertex) bool { return v.kind == wordMark })
	isScant := shapes < fewestShapes && words < fewestWordVertices || 2*(shapes+words) < float64(n)
	if f.marking == unmarked {
		isScant = n < fewestPoints || share(degree, func(d int) bool { return d >= junctionArms }) < junctionShare
	}

	// The points on a number line are joined only by what overshoots them.
	isJoined := slices.ContainsFunc(f.edges, func(e *edge) bool {
		return e.said != nil || e.stops[0].end != nil || e.line.closed
	})
	leftOver := f.leftOver()
	// No amount of other ink hides a graph that has slanted edges and a cycle, or one whose edges lead from dot to dot.
	const mostLeftOver = 1.4
	if f.isSlanted() && m >= n && m > junctionArms || m >= max(n-1, 2) && f.isDotToDot() {
		leftOver = min(leftOver, mostLeftOver)
	}
	isolated := (count(degree, func(d int) bool { return d == 0 }) - 1) / float64(n)
	return scoreOf(anyPicture).when(fewMarks, isScant).when(noMarks, f.marking == unmarked).
		when(likeCells, share(f.drawn.all, (*edge).runsAlongACell) > half).when(likeAPlot, f.isPlot()).
		when(likeAMap, f.isMap()).when(likeProse, f.isProse()).when(likeAScale, !isJoined && m < n).
		when(likeBars, slices.ContainsFunc(f.vertices, isBar) && m < n-1).
		with(fewLinks, float64(m)/max(words, 1)).with(inkLeftOver, leftOver).with(mostlyIsolated, isolated)
}

// isDotToDot reports whether each edge is a line of its own between two small, plain shapes.
func (f *figure) isDotToDot() bool {
	const largestDot = 0.2 // Its radius is at most this share of the edge.
	return !slices.ContainsFunc(f.edges, func(e *edge) bool {
		return slices.ContainsFunc(e.stops[:], func(s stop) bool {
			return s.end == nil || !s.vertex.isPlain() || s.vertex.radius > largestDot*vec.Length(e.points)
		})
	})
}

// isMap reports whether all edges are the rims of polygons, and most join vertices that are as wide as they are
// far apart. Those are regions too.
func (f *figure) isMap() bool {
	isRim := func(e *edge) bool { return e.said == nil && e.line.closed && !e.line.path.IsCurved() }
	joinsRegions := func(e *edge) bool {
		u, v := e.stops[0].vertex, e.stops[1].vertex
		return vec.BoxGap(u.box, v.box) < min(u.narrow, v.narrow)
	}
	return share(f.edges, isRim) == 1 && share(f.edges, joinsRegions) >= half
}

// weighLoops is weighGenre for a picture in which no line joins two vertices. It is one of a graph if each of its
// vertices is a plain shape with a loop that plainly starts and ends there.
func (f *figure) weighLoops() score {
	hasLoop := map[*vertex]bool{}
	for _, e := range f.edges {
		v := e.stops[0].vertex
		hasLoop[v] = hasLoop[v] || e.said == nil && v.isPlain() && e.score.nats >= sturdy && e.line.path.IsCurved()
	}
	if len(f.edges) == 0 || slices.ContainsFunc(f.vertices, func(v *vertex) bool { return !hasLoop[v] }) {
		return scoreOf(anyPicture).when(noEdge, true)
	}
	return scoreOf(anyPicture).when(onlyLoops, true).with(inkLeftOver, f.leftOver())
}

// leftOver returns the length of the lines that are left out, over that of the edges. Stubs are well explained.
// So are regions, what is fainter than all edges, and what stays clear of the graph, unless that is too small to have
// any.
func (f *figure) leftOver() float64 {
	spare, taken, faintest := 0.0, 0.0, math.Inf(1)
	for _, e := range f.edges {
		taken += max(vec.Length(e.points), vec.Dist(e.stops[0].vertex.centre, e.stops[1].vertex.centre))
		if e.said == nil {
			faintest = min(faintest, e.line.boldness())
		}
	}
	box := boxOf(f.vertices, f.edges)
	isSmall := len(f.edges) <= 2
	isSlanted := f.isSlanted()
	// One long rule nearby belongs to the page, as that of a running head does.
	pageRule := slices.IndexFunc(f.asides, func(n sense) bool {
		l := n.main()
		return len(l.points) == 2 && isLevel(l.points[0], l.points[1]) &&
			l.length > 2*box.Size() && !l.trace().box.Meets(box)
	})
	for i, n := range f.asides {
		isApart := 2*n.main().boldness() < faintest || !n.main().trace().box.Meets(box) && isSlanted
		if i != pageRule && !n.closed && !n.isStub() && (isSmall || !isApart) {
			spare += n.length()
		}
	}
	for _, m := range f.marks.all {
		if isSmall && m.isShape() && !f.used[m.parts[0]] && !f.isBlob[m] {
			spare += vec.Length(m.outline) / 2
		}
	}
	if len(f.edges) == 1 { // One stroke may be anything.
		spare *= 2
	}
	return spare / taken
}

// isSlanted reports whether some edge is parallel to neither axis.
func (f *figure) isSlanted() bool {
	return slices.ContainsFunc(f.edges, func(e *edge) bool { return !e.isLevel() })
}

// levelSlope is the slope up to which a segment looks parallel to an axis.
const levelSlope = 0.005

func isLevel(a, b r2.Vec) bool {
	return min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) <= levelSlope*vec.Dist(a, b)
}

// isLevel reports whether an edge was drawn parallel to an axis.
func (e *edge) isLevel() bool {
	if e.said != nil {
		return false
	}
	box := vec.Box(e.points[1 : len(e.points)-1]...)
	return isLevel(r2.Vec{X: box.X0, Y: box.Y0}, r2.Vec{X: box.X1, Y: box.Y1})
}

// runsAlongACell reports whether an edge leaves one of its vertices in line with a side of that.
func (e *edge) runsAlongACell() bool {
	last := len(e.points) - 1
	return e.stops[0].vertex.hasSideAlong(e.points[1], e.points[2], e.line.width) ||
		e.stops[1].vertex.hasSideAlong(e.points[last-1], e.points[last-2], e.line.width)
}

// hasSideAlong reports whether a level segment of some width is in line with a side of a mark. A round mark has no
// side, and nor has one that is hardly wider than the segment.
func (m *mark) hasSideAlong(from, to r2.Vec, width float64) bool {
	if !m.isShape() || m.form == round || m.narrow <= 2*width || !isLevel(from, to) {
		return false
	}
	way := vec.Unit(r2.Sub(to, from))
	isInLine := func(p r2.Vec) bool { return math.Abs(r2.Cross(way, r2.Sub(p, from))) <= width }
	return count(vec.Corners(m.box), isInLine) == 2 && !isInLine(m.centre)
}

// isOrthogonal reports whether each piece of an edge is parallel to an axis.
func (e *edge) isOrthogonal() bool {
	for i := 2; i < len(e.points)-1; i++ {
		if !isLevel(e.points[i-1], e.points[i]) {
			return false
		}
	}
	return true
}

const (
	// An axis spans this share of the data, and an upright one at least the next share of their size.
	axisSpan     = 0.7
	shortestAxis = 0.2
	// A tick is at most this share of that size, and a plot has more than so many.
	longestTick = 1.0 / 15
	fewestTicks = 5
	// Series of data have at most this share of forks.
	mostForks = 0.2
)

// isPlot reports whether the graph is rather series of data: paths that lead from left to
// right, or a sparse graph amid ticks, between axes that span it.
func (f *figure) isPlot() bool {
	if len(f.drawn.all) < len(f.edges) {
		return false
	}
	box := boxOf(f.vertices, f.edges)
	spare := []*line{}
	for _, n := range f.asides {
		spare = append(spare, mapped(n.pieces, func(t tail) *line { return t.line })...)
	}
	ticks := count(spare, func(l *line) bool {
		return len(l.points) == 2 && isLevel(l.points[0], l.points[1]) && l.length < longestTick*box.Size()
	})
	across, up := false, false
	for _, l := range slices.Concat(spare, f.overshooting) {
		for i := 1; i < len(l.points); i++ {
			if a, b := l.points[i-1], l.points[i]; isLevel(a, b) {
				across = across || math.Abs(a.X-b.X) > axisSpan*(box.X1-box.X0)
				up = up || math.Abs(a.Y-b.Y) > max(axisSpan*(box.Y1-box.Y0), shortestAxis*box.Size())
			}
		}
	}
	// Letters that were turned into outlines may be digits too.
	numbers := count(f.words, func(w *word) bool {
		return !f.labels[w] && !strings.ContainsFunc(w.label(), unicode.IsLetter)
	})
	return across && up && (len(spare) > 1 && ticks+numbers > 2 && f.isSeries() ||
		ticks > fewestTicks && len(f.edges) <= len(f.vertices))
}

// isSeries reports whether the edges form paths from left to right.
func (f *figure) isSeries() bool {
	type side struct {
		vertex *vertex
		right  bool
	}
	arms := map[side]int{}
	forks := 0.0
	for _, e := range f.edges {
		a, b := e.stops[0].vertex, e.stops[1].vertex
		for _, s := range []side{{a, b.centre.X > a.centre.X}, {b, a.centre.X > b.centre.X}} {
			arms[s]++
			if arms[s] > 1 || math.Abs(a.centre.X-b.centre.X) < shortOfMark*a.narrow {
				forks++
			}
		}
	}
	// Where series meet there are forks, but then each series is one long line.
	series := groups(f.edges, func(e *edge) *line { return e.line })
	return forks <= mostForks*float64(len(f.edges)) ||
		2*len(series) < len(f.edges) && !slices.ContainsFunc(series, turnsBack)
}

// turnsBack reports whether the line of some edges does not lead from one side to the other.
func turnsBack(series []*edge) bool {
	xs := mapped(series[0].line.points, func(p r2.Vec) float64 { return p.X })
	if xs[0] > xs[len(xs)-1] {
		slices.Reverse(xs)
	}
	return xs[0] == xs[len(xs)-1] || !slices.IsSorted(xs)
}

// isProse reports whether the graph is rather the rules of a formula or a table: level
// lines, with no arrow, between vertices that are no shapes.
func (f *figure) isProse() bool {
	return !slices.ContainsFunc(f.edges, func(e *edge) bool {
		isRule := e.isLevel() || f.marking == unmarked && e.isOrthogonal()
		return !isRule || len(f.edges) > 2 && e.heads() != [2]bool{} ||
			e.stops[0].vertex.isShape() && e.stops[1].vertex.isShape()
	})
}

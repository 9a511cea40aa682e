package recognise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// arm is an edge as it leaves one of its vertices.
type arm struct {
	*edge
	vertex *vertex
	// centre is the place of the vertex in the drawing.
	centre geom.Point
	// path leads away from the vertex, and points lie along it at times.
	path   bezier.Path
	points []r2.Vec
	times  []float64
	// from is the time from which the path counts. Up to there the edge is a straight
	// piece from the centre, unless it starts at the centre and so is whole.
	from  float64
	whole bool
}

const (
	// A point of an arm can move by half its width, or by this share of its vertex, without a reader noticing.
	// A curve that strays by the next share of that is one.
	slackOfMark  = 0.04
	slackOfCurve = 0.25
	// A measured centre is given to this share of the mark, times a thousand. An edge that starts within
	// the next share of it has the centre that the author gave.
	centreDigits  = 0.1
	authorsCentre = 0.01
	// Arms come into view at most so many widths, and this share of the shortest, beyond their vertex.
	collarWidths = 16
	collarOfArm  = 0.25
	// halvings finds the time at which an arm leaves its vertex.
	halvings = 16
	// shownDigits is how many digits a rounded point keeps after the first one of a size.
	shownDigits = 3
	// firstInstant is a time at which an arm has just set out.
	firstInstant = 0.001
)

// spokeProbes are the shares of the way out of a vertex at which an arm is compared with its spoke.
var spokeProbes = []float64{0.01, 0.25, 0.5, 0.75}

func (a *arm) slack() float64 { return max(a.line.width/2, slackOfMark*a.vertex.narrow) }

// courses returns the place of each vertex, and the path of each edge from centre to centre. What lies
// under the mark of a vertex must not be a fault, so there the edges become spokes.
func (f *figure) courses() (places []geom.Point, courses map[*edge]bezier.Path) {
	exact := map[*line]bezier.Path{}
	var arms []*arm
	for _, e := range f.drawn.all {
		if exact[e.line] == nil {
			exact[e.line] = e.line.around(e.line.exact())
		}
		path := e.withTips(exact[e.line].Slice(e.stops[0].time, e.stops[1].time))
		for _, s := range e.stops {
			a := &arm{edge: e, vertex: s.vertex, path: path}
			a.points, a.times = path.Flatten(fineFlatness)
			arms = append(arms, a)
			path = path.Reversed()
		}
	}
	fans := make([][]*arm, len(f.vertices))
	for _, a := range arms {
		fans[a.vertex.number] = append(fans[a.vertex.number], a)
	}
	for i, v := range f.vertices {
		places = append(places, v.place(fans[i]))
		for _, a := range fans[i] {
			a.centre = places[i]
		}
		if len(fans[i]) > 0 {
			trim(fans[i])
		}
	}
	courses = map[*edge]bezier.Path{}
	for pair := range slices.Chunk(arms, 2) {
		courses[pair[0].edge] = pair[0].joined(pair[1])
	}
	return places, courses
}

// withTips extends a path through the arrowheads that are drawn beyond its ends.
func (e *edge) withTips(path bezier.Path) bezier.Path {
	for _, s := range slices.Backward(e.stops[:]) {
		if s.end != nil && s.end.heads != nil && vec.Dist(s.end.at, vec.Of(path.End())) > e.line.width {
			path = append(path, bezier.Step{To: rounded(s.end.at, e.line.width)})
		}
		path = path.Reversed()
	}
	return path
}

// rounded returns p with no more digits than tell it from points a thousandth of a size away.
func rounded(p r2.Vec, size float64) geom.Point {
	if !(size > 0) {
		return vec.Point(p)
	}
	return vec.Point(vec.Rounded(p, vec.Places(size, shownDigits)))
}

// place returns the centre that the file states, or else the point where the edges start, as that is
// the one which the author gave, or else the centre of the box.
func (v *vertex) place(fan []*arm) geom.Point {
	if item := v.centred(); item != nil {
		return centreOf(item)
	}
	for _, a := range fan {
		if vec.Dist(a.points[0], v.centre) <= authorsCentre*v.narrow {
			return a.path[0].To
		}
	}
	return rounded(v.centre, centreDigits*v.narrow)
}

// trim finds where the arms of a vertex come into view: at its outline or, if some are
// still within each other's ink there, as those at one port are, a little further out.
func trim(fan []*arm) {
	v := fan[0].vertex
	ink := 0.0
	shortest := math.Inf(1)
	for _, a := range fan {
		ink = max(ink, a.line.width)
		shortest = min(shortest, vec.Length(a.points))
	}
	angle := func(a *arm) float64 { return vec.Angle(r2.Sub(a.path.At(a.from), v.centre)) }
	for collar := 0.0; collar <= min(collarWidths*ink, collarOfArm*shortest); collar = max(2*collar, ink) {
		for _, a := range fan {
			a.from = a.leaves(collar)
		}
		slices.SortStableFunc(fan, func(a, b *arm) int { return cmp.Compare(angle(a), angle(b)) })
		crowded := false
		for i, a := range fan {
			b := fan[(i+1)%len(fan)]
			crowded = crowded || a != b && vec.Dist(a.path.At(a.from),
				b.path.At(b.from)) < (a.line.width+b.line.width)/2
		}
		if !crowded || !(ink > 0) {
			break
		}
	}
	for i, a := range fan {
		room := math.Pi / 2
		for _, b := range []*arm{fan[(i+1)%len(fan)], fan[(i+len(fan)-1)%len(fan)]} {
			if b != a {
				room = min(room, math.Abs(math.Remainder(angle(a)-angle(b), 2*math.Pi))/2)
			}
		}
		a.whole = a.staysWithin(room)
	}
}

// leaves returns the time at which the arm gets clear of its vertex by a collar.
func (a *arm) leaves(collar float64) float64 {
	// An end that has overshot is on its way back at first.
	if start := a.points[0]; vec.Dist(a.path.At(firstInstant), a.vertex.centre) < vec.Dist(start, a.vertex.centre) {
		collar = max(collar, a.vertex.gap(start)+a.slack())
	}
	i := slices.IndexFunc(a.points, func(p r2.Vec) bool { return a.vertex.gap(p) > collar })
	if i <= 0 {
		return 0
	}
	return vec.Bisect(a.times[i-1], a.times[i], halvings, func(time float64) bool {
		return a.vertex.gap(a.path.At(time)) <= collar
	})
}

// staysWithin reports whether the arm starts at the centre, in one step, and keeps so
// close to its spoke that it cannot meet a neighbour there.
func (a *arm) staysWithin(angle float64) bool {
	centre := vec.Of(a.centre)
	if vec.Dist(a.points[0], centre) > a.slack() || a.from > 1 && a.path[1].Controls == nil {
		return false
	}
	if a.path[1].Controls == nil {
		return true
	}
	spoke := r2.Sub(a.path.At(a.from), centre)
	for _, share := range spokeProbes {
		if !(math.Abs(vec.AngleBetween(spoke, r2.Sub(a.path.At(share*a.from), a.points[0]))) < angle) {
			return false
		}
	}
	return true
}

// joined returns the course of an edge from its two arms.
func (a *arm) joined(b *arm) bezier.Path {
	from := a.centre
	to := b.centre
	last := float64(len(a.path) - 1)
	start, stop := a.from, last-b.from
	if a.whole {
		start = 0
	}
	if b.whole {
		stop = last
	}
	if start >= stop {
		return bezier.Polyline(from, to)
	}
	path := a.path.Slice(start, stop)
	if a.isStraight(path, b) {
		return bezier.Polyline(from, to)
	}
	return b.attach(a.attach(path).Reversed()).Reversed()
}

// isStraight reports whether all that shows of an edge is the line from centre to centre,
// and has no bend of the author's.
func (a *arm) isStraight(path bezier.Path, b *arm) bool {
	points, _ := path.Flatten(flatness)
	slack := max(a.slack(), b.slack())
	from := vec.Of(a.centre)
	to := vec.Of(b.centre)
	if len(path) > 2 || path.IsCurved() {
		slack *= slackOfCurve
	}
	return !slices.ContainsFunc(points, func(p r2.Vec) bool { return !(vec.DistToSegment(p, from, to) <= slack) })
}

// attach makes a path start at the centre of the arm's vertex.
func (a *arm) attach(path bezier.Path) bezier.Path {
	centre := a.centre
	start := vec.Of(path[0].To)
	if a.whole || path[1].Controls == nil && vec.DistToSegment(start, vec.Of(centre), vec.Of(path[1].To)) <= a.slack() {
		return path.Pinned(centre, path.End())
	}
	if a.from != math.Floor(a.from) {
		path[0].To = rounded(start, a.slack())
	}
	return append(bezier.Polyline(centre), path...)
}

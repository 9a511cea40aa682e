package retouch

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// rail is a line to which other ink may be anchored: an edge from centre to centre, or a line that stays.
type rail struct {
	was, now []r2.Vec
	// course is nil unless the line changes. Times has its time at each point of now.
	course bezier.Path
	times  []float64
	// ends has the old numbers of an edge's vertices, or is nil.
	ends []int
}

// anchor is a place on the graph, before and after the changes.
type anchor struct {
	was, now r2.Vec
	// vertex is the one that it lies on, or else keep.None. Rails has those that pass through it.
	vertex int
	rails  []*rail
}

// anchors finds the places of the graph that points lie on.
type anchors struct {
	*retoucher
	rails          []*rail
	byRail, byMark *spatial.Tree
	// reach is how far a point may miss a line that it is meant to lie on, and edgeLength the median of the edges.
	reach, edgeLength float64
}

// missedBy is the share of an edge's length by which an author's hand may miss a place unnoticed.
const missedBy = 0.01

func (r *retoucher) findAnchors() *anchors {
	a := &anchors{retoucher: r}
	var lengths []float64
	for e, edge := range r.plan.Old.Edges {
		line := vec.Line(r.plan.Old.Line(e))
		a.rails = append(a.rails, &rail{was: line, now: line, ends: []int{edge.Source, edge.Target}})
		lengths = append(lengths, vec.Length(line))
	}
	for _, c := range r.plan.Courses {
		if c.Old != keep.None {
			changed := a.rails[c.Old]
			changed.course = c.Path
			changed.now, changed.times = c.Flatten(bezier.Fine)
		}
	}
	slices.Sort(lengths)
	if len(lengths) > 0 {
		a.edgeLength = lengths[len(lengths)/2]
	}
	a.reach = missedBy * a.edgeLength
	a.byMark = spatial.NewTree(len(r.Vertices), r.markBox)
	a.indexRails()
	return a
}

func (a *anchors) indexRails() {
	a.byRail = spatial.NewTree(len(a.rails), func(i int) spatial.Box { return vec.Box(a.rails[i].was...) })
}

func (r *retoucher) markBox(v int) spatial.Box {
	box := vec.Box(vec.Of(r.plan.Old.Vertices[v].At))
	for _, p := range r.Vertices[v].Pieces {
		box = box.Union(boxOf(p))
	}
	return box
}

// shiftOf returns how far a vertex moves. One that is dropped does not.
func (r *retoucher) shiftOf(v int) r2.Vec {
	if r.plan.Vertex[v] == keep.None {
		return r2.Vec{}
	}
	return vec.Of(r.plan.Shift(v))
}

// vertexNear returns the vertex whose mark is nearest to a box, if that is within reach, or else keep.None.
func (a *anchors) vertexNear(box spatial.Box, reach float64) int {
	nearest := keep.None
	a.byMark.Search(box.Pad(reach).Meets, func(v int) bool {
		centre := vec.Of(a.plan.Old.Vertices[v].At)
		if gap := a.Vertices[v].Gap(clamped(centre, box)); gap <= reach {
			nearest = v
			reach = gap
		}
		return true
	})
	return nearest
}

// clamped returns the point of a box that is nearest to another.
func clamped(p r2.Vec, box spatial.Box) r2.Vec {
	return r2.Vec{X: min(max(p.X, box.X0), box.X1), Y: min(max(p.Y, box.Y0), box.Y1)}
}

// at returns the anchor of a point: a vertex, a crossing or a place on an edge. It has no rails if there is none.
func (a *anchors) at(p r2.Vec, reach float64) anchor {
	found := anchor{was: p, now: p, vertex: a.vertexNear(vec.Box(p), a.reach)}
	if found.vertex != keep.None {
		found.now = r2.Add(p, a.shiftOf(found.vertex))
	}
	a.byRail.Search(vec.Box(p).Pad(reach).Union(a.boxOfVertex(found.vertex)).Meets, func(i int) bool {
		rail := a.rails[i]
		if slices.Contains(rail.ends, found.vertex) || vec.DistToLine(p, rail.was) <= reach {
			found.rails = append(found.rails, rail)
		}
		return true
	})
	if found.vertex == keep.None {
		found.followRails()
	}
	return found
}

func (a *anchors) boxOfVertex(v int) spatial.Box {
	if v == keep.None {
		return vec.NoBox()
	}
	return vec.Box(vec.Of(a.plan.Old.Vertices[v].At))
}

func (p anchor) isOnGraph() bool {
	return p.vertex != keep.None || slices.ContainsFunc(p.rails, func(r *rail) bool { return r.ends != nil })
}

// followRails keeps a crossing a crossing, and else gives the anchor the same share of its nearest edge.
func (p *anchor) followRails() {
	slices.SortStableFunc(p.rails, func(r, s *rail) int {
		return cmp.Or(len(s.ends)-len(r.ends), cmp.Compare(vec.DistToLine(p.was, r.was), vec.DistToLine(p.was, s.was)))
	})
	if !slices.ContainsFunc(p.rails, func(r *rail) bool { return r.course != nil }) {
		return
	}
	first := p.rails[0]
	foot, carried := first.carry(p.was)
	if len(p.rails) > 1 {
		before, crossed := crossingNear(first.was, p.rails[1].was, p.was)
		after, crosses := crossingNear(first.now, p.rails[1].now, carried)
		if crossed && crosses {
			foot, carried = before, after
		}
	}
	p.now = r2.Add(p.was, r2.Sub(carried, foot))
}

// carry returns the point of the rail that is nearest to another, and where that is after the change.
func (r *rail) carry(p r2.Vec) (was, now r2.Vec) {
	piece, share := footOn(r.was, p)
	was = vec.Lerp(r.was[piece], r.was[piece+1], share)
	if len(r.now) == len(r.was) { // A bend stays a bend.
		return was, vec.Lerp(r.now[piece], r.now[piece+1], share)
	}
	left := (vec.Length(r.was[:piece+1]) + vec.Dist(r.was[piece], was)) / vec.Length(r.was) * vec.Length(r.now)
	for i := 1; i < len(r.now); i++ {
		length := vec.Dist(r.now[i-1], r.now[i])
		if left < length {
			return was, vec.Lerp(r.now[i-1], r.now[i], left/length)
		}
		left -= length
	}
	return was, r.now[len(r.now)-1]
}

// between returns the new course from near one point to near another, or nil if those are one place on it.
func (r *rail) between(from, to r2.Vec) bezier.Path {
	timeAt := func(p r2.Vec) float64 {
		piece, share := footOn(r.now, p)
		return r.times[piece] + share*(r.times[piece+1]-r.times[piece])
	}
	switch start, end := timeAt(from), timeAt(to); {
	case start < end:
		return r.course.Slice(start, end)
	case start > end:
		return r.course.Slice(end, start).Reversed()
	}
	return nil
}

// footOn returns the piece of a line that is nearest to a point, and the share of it at which it is.
func footOn(line []r2.Vec, p r2.Vec) (piece int, share float64) {
	for i := 1; i < len(line)-1; i++ {
		if vec.DistToSegment(p, line[i], line[i+1]) < vec.DistToSegment(p, line[piece], line[piece+1]) {
			piece = i
		}
	}
	return piece, vec.Foot(p, line[piece], line[piece+1])
}

// wayAt returns the direction of a line near a point.
func wayAt(line []r2.Vec, p r2.Vec) r2.Vec {
	piece, _ := footOn(line, p)
	return vec.Unit(r2.Sub(line[piece+1], line[piece]))
}

// crossings returns the points at which two lines cross.
func crossings(one, other []r2.Vec) (points []r2.Vec) {
	for i := 1; i < len(one); i++ {
		for j := 1; j < len(other); j++ {
			along, across := r2.Sub(one[i], one[i-1]), r2.Sub(other[j], other[j-1])
			between := r2.Sub(other[j-1], one[i-1])
			s := r2.Cross(between, across) / r2.Cross(along, across)
			t := r2.Cross(between, along) / r2.Cross(along, across)
			if 0 <= s && s < 1 && 0 <= t && t < 1 {
				points = append(points, vec.Lerp(one[i-1], one[i], s))
			}
		}
	}
	return points
}

// crossingNear returns the crossing of two lines that is nearest to a point, if they have any.
func crossingNear(one, other []r2.Vec, p r2.Vec) (nearest r2.Vec, exists bool) {
	least := math.Inf(1)
	for _, at := range crossings(one, other) {
		if vec.Dist(at, p) < least {
			nearest = at
			least = vec.Dist(at, p)
			exists = true
		}
	}
	return nearest, exists
}

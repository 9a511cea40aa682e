package nodelink

import (
	"encoding/json"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// curveKey holds the Bézier pieces of an edge in a native file: its source, and then two control points and an end for
// each piece. The bends stand beside them, and decide all verdicts. So a reader that knows no such key loses only
// looks.
const curveKey = "bezier"

// alongCurve adds an edge that has a value for curveKey. One that is no curve between its ends is a key like any other.
func (r *reader) alongCurve(at int, e geom.Edge, value geom.Member, hasBends bool) {
	var pairs [][]geom.Num
	isNoPair := func(pair []geom.Num) bool { return len(pair) != 2 }
	isList := json.Unmarshal(value.Value, &pairs) == nil && !slices.ContainsFunc(pairs, isNoPair)
	var points []geom.Point
	for i := 0; isList && i < len(pairs); i++ {
		points = append(points, geom.Point{X: pairs[i][0], Y: pairs[i][1]})
	}
	from, to := r.builder.Vertices[e.Source].At, r.builder.Vertices[e.Target].At
	isCurve := len(points) > 1 && len(points)%3 == 1 && points[0].Equal(from) && points[len(points)-1].Equal(to)
	switch {
	case isList && pairs == nil:
	case isCurve && !hasBends:
		r.builder.AddEdge(at, e, bezier.OfPoints(points))
		return
	case isCurve && follows(slices.Concat([]geom.Point{from}, e.Bends, []geom.Point{to}), bezier.OfPoints(points)):
		ensure(&e.Attrs).Curve = points
	default:
		r.Note(at, "curve that does not fit its edge, left out", "its bends were read")
		ensure(&e.Attrs).Extra = append(e.Attrs.Get().Extra, value)
	}
	r.builder.Admit(at, e)
	r.builder.Edges = append(r.builder.Edges, e)
}

// follows reports whether a line is about a flattening of a curve. It is not once a program has changed the bends
// alone.
func follows(points []geom.Point, curve bezier.Path) bool {
	const (
		// They may be apart by a share of their size, at so many places along them.
		slack  = 0.02
		places = 16
	)
	line := vec.Line(points)
	fine, _ := curve.Flatten(slack / 4)
	theirs := vec.Spread(fine, places)
	for i, at := range vec.Spread(line, places) {
		if !(vec.Dist(at, theirs[i]) <= slack*vec.Box(line...).Size()) {
			return false
		}
	}
	return true
}

// curveOf returns the value of curveKey for an edge, or "" if it has no curve.
func curveOf(d *geom.Drawing, e int) string {
	if d.Edges[e].Attrs.Get().Curve == nil {
		return ""
	}
	path := bezier.OfEdge(d, e)
	if !path.IsCurved() || !follows(d.Line(e), path) {
		return ""
	}
	var pairs [][2]geom.Num
	for _, p := range path.Points() {
		pairs = append(pairs, [2]geom.Num{p.X, p.Y})
	}
	text, _ := json.Marshal(pairs) // It never fails.
	return string(text)
}

package route

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Curves that leave a vertex in one direction, as in an arc diagram, often cross within their own ink. This file
// repairs that as slightly: it turns the arm of a Bézier piece by a few degrees, and leaves the curve what it was.

const (
	// mostTurns bounds the faults that are tried, and mostTurnedEdges the drawing, since each try checks all of it.
	mostTurns       = 30
	mostTurnedEdges = 300
	// A curve may move by so many widths of its line.
	slightWidths = 4
	// A cubic moves by at most this share of the way that one control point does.
	controlShare = 4.0 / 9
)

// turns has the angles to try, in degrees. A smaller one would not survive the rounding of a file.
var turns = []float64{2, -2, 4, -4, 7, -7, 12, -12}

// turnApart makes the drawing simple by slight turns, and reports whether it could. If not, it changes nothing.
func (w *work) turnApart() bool {
	if len(w.report.Violations()) > mostTurns || len(w.Input.Edges) > mostTurnedEdges {
		return false
	}
	d, report := w.Input, w.report
	for !report.Simple() {
		d, report = w.turnOne(d, report)
		if d == nil {
			return false
		}
	}
	for e := range d.Edges {
		if !slices.EqualFunc(d.Edges[e].Bends, w.Input.Edges[e].Bends, geom.Point.Equal) {
			w.changes[e] = change{why: Separated}
		}
	}
	w.Drawing = d
	w.After = report
	return true
}

// turnOne returns the drawing with the slightest turn that leaves fewer faults, and no edge more crossings, or nil.
func (w *work) turnOne(d *geom.Drawing, report *arrangement.Report) (*geom.Drawing, *arrangement.Report) {
	faults := report.Violations()
	edges := faults[0].Edges
	if len(edges) != 2 {
		return nil, nil
	}
	one, other := d.Edges[edges[0]], d.Edges[edges[1]]
	ends := slices.DeleteFunc([]int{one.Source, one.Target}, func(v int) bool {
		return v != other.Source && v != other.Target
	})
	for i := 0; i < len(turns)*len(edges) && len(ends) == 1; i++ {
		turned := w.turned(d, edges[i%len(edges)], ends[0], turns[i/len(edges)])
		if turned == nil {
			continue
		}
		after, err := arrangement.Check(w.ctx, turned)
		if err == nil && len(after.Violations()) < len(faults) && after.NumCrossings() <= report.NumCrossings() &&
			after.MaxCrossingsPerEdge() <= w.Before.MaxCrossingsPerEdge() {
			return turned, after
		}
	}
	return nil, nil
}

// turned returns the drawing in which the curve of an edge is turned about one of its ends, or nil unless it has a
// curve there that moves only slightly.
func (w *work) turned(d *geom.Drawing, e, end int, degrees float64) *geom.Drawing {
	const digits = 4
	fromEnd := func(of *geom.Drawing) bezier.Path {
		if of.Edges[e].Source == end {
			return bezier.OfEdge(of, e)
		}
		return bezier.OfEdge(of, e).Reversed()
	}
	path := slices.Clone(fromEnd(d))
	first := slices.IndexFunc(path, func(s bezier.Step) bool { return s.Controls != nil })
	// Only the stretch under the mark of the vertex may come before the curve.
	if first < 0 || first > 2 {
		return nil
	}
	centre := vec.Of(path[0].To)
	places := vec.Places(path.Box().Size(), digits)
	turn := func(p r2.Vec) r2.Vec { return vec.Rounded(r2.Rotate(p, degrees*math.Pi/180, centre), places) }
	path[first].Controls = &[2]r2.Vec{turn(path[first].Controls[0]), path[first].Controls[1]}
	if first == 2 {
		path[1].To = vec.Point(turn(vec.Of(path[1].To)))
	}
	moved := controlShare * vec.Dist(path[first].Controls[0], fromEnd(w.Input)[first].Controls[0])
	if moved > slightWidths*d.Edges[e].Attrs.Get().Width {
		return nil
	}
	if d.Edges[e].Source != end {
		path = path.Reversed()
	}
	turned := d.Clone()
	turned.Edges[e] = turned.Edges[e].WithBends(nil)
	turned.Edges[e].Attrs = new(turned.Edges[e].Attrs.Get())
	turned.Edges[e].Attrs.Curve = path.Points()
	const mostPieces = 10_000
	if _, err := bezier.Flatten(turned, []bezier.Curved{{Edge: e, Path: path}}, 0, mostPieces); err != nil {
		return nil
	}
	return turned
}

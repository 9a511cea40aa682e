package render

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// An author's drawing can be simple by a hair that no format holds: a vertex 1e-12 off an edge, or a
// curl of that size. Rounding then makes a fault, which a step of a few last digits takes away again.

// nudgeBudget bounds the points that are checked in all the tries, to some tenths of a second.
// More than mostNudged violations are a thicket, not a hair.
const (
	nudgeBudget = 3_000_000
	mostNudged  = 40
)

// nudged returns the printed drawing with some points moved by a few units of the last place, or dropped,
// so that it crosses as it should. It returns nil if it finds none.
func (p *panel) nudged(printed *geom.Drawing, report *arrangement.Report, places int) *geom.Drawing {
	faults := func(r *arrangement.Report) int { return len(explain.Differing(p.Drawing, p.report, r)) }
	size := len(slices.Collect(printed.Points)) + len(printed.Edges)
	budget := nudgeBudget
	if len(report.Violations()) > mostNudged {
		return nil
	}
	for improved := true; improved && !report.CrossesLike(p.report); {
		improved = false
		for d := range nudges(printed, report, math.Pow10(-places)) {
			r, err := arrangement.Check(progress.With(p.ctx, nil), d)
			budget -= size + report.NumCrossings() + 100*len(report.Violations())
			if err != nil || budget < 0 {
				return nil
			}
			if faults(r) < faults(report) {
				printed = d
				report = r
				improved = true
				break
			}
		}
	}
	if !report.CrossesLike(p.report) {
		return nil
	}
	return printed
}

// nudges yields the drawing with one small change at a violation, the least first.
func nudges(d *geom.Drawing, report *arrangement.Report, unit float64) iter.Seq[*geom.Drawing] {
	return func(yield func(*geom.Drawing) bool) {
		for _, reach := range []float64{unit, 4 * unit, 16 * unit} {
			for _, v := range report.Violations() {
				if !nudgesAt(d, v, reach, yield) {
					return
				}
			}
		}
	}
}

// nudgesAt yields those of one size at one violation, and reports whether more are wanted.
func nudgesAt(d *geom.Drawing, v arrangement.Violation, reach float64, yield func(*geom.Drawing) bool) bool {
	for _, e := range v.Edges {
		if !yield(thinned(d, e, reach)) {
			return false
		}
	}
	for _, at := range suspects(d, v, reach) {
		for _, way := range []r2.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
			if !yield(shifted(d, at, vec.Point(r2.Scale(reach, way)))) {
				return false
			}
		}
	}
	return true
}

// thinned returns d without the bends of an edge that take it less than a reach aside.
func thinned(d *geom.Drawing, e int, reach float64) *geom.Drawing {
	line := vec.Thinned(d.Line(e), reach)
	d = d.Clone()
	d.Edges[e].Bends = line[1 : len(line)-1]
	return d
}

// handle is a point that can be moved: a vertex, or else a bend of an edge.
type handle struct{ vertex, edge, bend int }

// suspects returns the vertices of a violation, and the ends of the segments that come near its place.
func suspects(d *geom.Drawing, v arrangement.Violation, reach float64) (list []handle) {
	for _, vertex := range v.Vertices {
		list = append(list, handle{vertex: vertex})
	}
	for _, e := range v.Edges {
		edge := d.Edges[e]
		from, to := d.Vertices[edge.Source].At, d.Vertices[edge.Target].At
		line := vec.Line(slices.Concat([]geom.Point{from}, edge.Bends, []geom.Point{to}))
		for i := range line {
			switch {
			case vec.DistToLine(vec.Of(v.At), line[max(i-1, 0):min(i+2, len(line))]) > reach:
			case i == 0:
				list = append(list, handle{vertex: edge.Source})
			case i == len(line)-1:
				list = append(list, handle{vertex: edge.Target})
			default:
				list = append(list, handle{-1, e, i - 1})
			}
		}
	}
	return list
}

func shifted(d *geom.Drawing, at handle, by geom.Point) *geom.Drawing {
	d = d.Clone()
	if at.vertex >= 0 {
		d.Vertices[at.vertex].At = d.Vertices[at.vertex].At.Add(by)
		return d
	}
	bends := slices.Clone(d.Edges[at.edge].Bends)
	bends[at.bend], d.Edges[at.edge].Bends = bends[at.bend].Add(by), bends
	return d
}

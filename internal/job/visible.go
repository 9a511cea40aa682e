package job

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Violation is one with whether a reader could see it.
type Violation struct {
	arrangement.Violation
	// Visible is nil unless the file is a picture.
	Visible *bool
}

// IsHidden reports whether it is known that a reader could not see the violation.
func (v Violation) IsHidden() bool { return v.Visible != nil && !*v.Visible }

// Violations returns them in the checker's order, but the visible ones first.
func (c *Checked) Violations() (all []Violation) {
	var hidden []Violation
	for _, v := range c.Report.Violations() {
		switch {
		case c.Reading == nil:
			all = append(all, Violation{v, nil})
		case isVisible(c.Drawing, v):
			all = append(all, Violation{v, new(true)})
		default:
			hidden = append(hidden, Violation{v, new(false)})
		}
	}
	return append(all, hidden...)
}

// inkProbes is at how many places two edges are compared, between a common end and their fault.
const inkProbes = 16

// isVisible reports whether a violation shows at the sizes of the file's own marks and lines.
func isVisible(d *geom.Drawing, v arrangement.Violation) bool {
	at := vec.Of(v.At)
	switch v.Kind {
	case arrangement.Loop, arrangement.ParallelEdges, arrangement.EdgeThroughVertex:
		return true
	case arrangement.CoincidentVertices:
		return false
	case arrangement.SelfIntersection:
		edge := d.Edges[v.Edges[0]]
		return !isUnderMark(d, edge.Source, at) && !isUnderMark(d, edge.Target, at)
	}
	e, f := d.Edges[v.Edges[0]], d.Edges[v.Edges[1]]
	for _, end := range []int{e.Source, e.Target} {
		if end != f.Source && end != f.Target {
			continue
		}
		ours := from(d, v.Edges[0], end)
		theirs := from(d, v.Edges[1], end)
		if v.Kind == arrangement.Overlap { // Its place is one end of the stretch, and the other is what counts.
			at = endOfOverlap(ours, theirs, at)
		}
		ink := (e.Attrs.Get().Width + f.Attrs.Get().Width) / 2
		showsGap := func(p r2.Vec) bool { return !isUnderMark(d, end, p) && vec.DistToLine(p, theirs) > ink }
		if v.Kind == arrangement.Overlap {
			showsGap = func(p r2.Vec) bool { return !isUnderMark(d, end, p) }
		}
		if !slices.ContainsFunc(vec.Spread(upTo(ours, at), inkProbes), showsGap) {
			return false
		}
	}
	return !slices.ContainsFunc([]int{e.Source, e.Target, f.Source, f.Target}, func(end int) bool {
		return v.Kind != arrangement.Overlap && isUnderMark(d, end, at)
	})
}

func isUnderMark(d *geom.Drawing, v int, p r2.Vec) bool {
	return vec.Dist(p, vec.Of(d.Vertices[v].At)) <= d.Vertices[v].Attrs.Get().Radius
}

// from returns the line of an edge from one of its ends.
func from(d *geom.Drawing, e, end int) []r2.Vec {
	line := vec.Line(d.Line(e))
	if d.Edges[e].Source != end {
		slices.Reverse(line)
	}
	return line
}

// upTo returns a line as far as its point that is nearest to p.
func upTo(line []r2.Vec, p r2.Vec) []r2.Vec {
	nearest := 1
	for i := range len(line) - 1 {
		if vec.DistToSegment(p, line[i], line[i+1]) < vec.DistToSegment(p, line[nearest-1], line[nearest]) {
			nearest = i + 1
		}
	}
	return append(slices.Clone(line[:nearest]), p)
}

// endOfOverlap returns, of p and the corners that two lines have on each other, that furthest from their start.
func endOfOverlap(a, b []r2.Vec, p r2.Vec) r2.Vec {
	const rounding = 1e-9 // of the line's length
	shared := slices.DeleteFunc(slices.Concat(a, b), func(q r2.Vec) bool {
		return max(vec.DistToLine(q, a), vec.DistToLine(q, b)) > rounding*vec.Length(a)
	})
	return slices.MaxFunc(append(shared, p), func(p, q r2.Vec) int {
		return cmp.Compare(vec.Dist(p, a[0]), vec.Dist(q, a[0]))
	})
}

package render

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/fault"
)

// spline is an edge as curves.
type spline struct {
	// path is in the plane of the drawing, and printed in the very numbers that are written.
	path, printed bezier.Path
	// fitted says that it stands for a polyline. Else the polyline stands for it.
	fitted bool
}

// fewBends is the most bends that an author sets one by one. More, and all gentle, are a curve that was flattened.
const fewBends = 6

func (p *panel) findSplines() {
	p.splines = map[int]spline{}
	if !p.opts.Curves {
		return
	}
	field := bezier.NewField(p.Drawing, p.report.Crossers)
	for e, edge := range p.Drawing.Edges {
		if field.Paths[e].IsCurved() {
			p.splines[e] = spline{path: field.Paths[e]}
			continue
		}
		const stray = 0.005 // of the edge's size: the author's own course is to look the same
		manner := bezier.Manner{Curves: true, Stray: stray, IsCorner: func(geom.Point) bool { return true }}
		least := fewBends
		if p.isChanged(e) {
			old := bezier.OfEdge(p.Result.Original(), e)
			manner = bezier.Redrawn(old, true)
			least = old.Corners()
		}
		if len(edge.Bends) > least && p.ctx.Err() == nil && field.Simplify(e, manner) {
			p.splines[e] = spline{path: field.Paths[e], fitted: true}
		}
	}
}

// course returns points along an edge, in the panel.
func (p *panel) course(e int) []r2.Vec {
	s, ok := p.splines[e]
	if !ok || !s.fitted {
		return p.line(p.Drawing.Line(e))
	}
	points, _ := s.path.Flatten(bezier.Fine)
	for i, at := range points {
		points[i] = p.at(vec.Point(at))
	}
	return points
}

// certifySplines prints the splines, and takes back those that then cross otherwise. As a
// reader of the file would, it checks their flattening; those that were fitted are also proven.
func (p *panel) certifySplines(places int) error {
	for len(p.splines) > 0 {
		d := p.printed.Clone()
		curved := []bezier.Curved{}
		for _, e := range slices.Sorted(maps.Keys(p.splines)) {
			s := p.splines[e]
			edge := &d.Edges[e]
			points := s.path.Points()
			for i, at := range points {
				points[i] = p.print(at, places)
			}
			edge.Attrs = new(edge.Attrs.Get())
			from, to := d.Vertices[edge.Source].At, d.Vertices[edge.Target].At
			s.printed = bezier.OfPoints(points).Pinned(from, to).Round(places)
			edge.Attrs.Curve = s.printed.Points()
			p.splines[e] = s
			curved = append(curved, bezier.Curved{Edge: e, Path: s.printed})
		}
		if _, err := bezier.Flatten(d, curved, 0, encoding.DefaultLimits().Pieces); err != nil {
			return fault.Newf("%w", err)
		}
		report, err := arrangement.Check(p.ctx, d)
		if err != nil {
			return err
		}
		if p.keepSplines(d, report) {
			p.printed = d
			return nil
		}
	}
	return nil
}

// keepSplines reports whether all splines hold in a printed drawing, and drops some if not.
func (p *panel) keepSplines(d *geom.Drawing, report *arrangement.Report) bool {
	before := len(p.splines)
	field := bezier.NewField(d, report.Crossers)
	if report.CrossesLike(p.report) {
		maps.DeleteFunc(p.splines, func(e int, s spline) bool { return s.fitted && !field.Certify(e, s.printed) })
		return len(p.splines) == before
	}
	for _, e := range explain.Differing(d, p.report, report) {
		delete(p.splines, e)
	}
	if len(p.splines) == before {
		p.splines = nil
	}
	p.warn("some curves would cross otherwise as they are printed, and are drawn as polylines")
	return false
}

// path returns a line as it is to be written.
func (p *panel) path(s *shape) bezier.Path {
	if spline, ok := p.splines[s.index]; ok && s.role == edgeRole {
		return spline.printed
	}
	return bezier.OfLine(p.coordinates(s))
}

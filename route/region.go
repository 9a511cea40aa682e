package route

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// Region is the place of an untangled bundle X, for pictures.
type Region struct {
	Edges []int
	// Vertices are the corners of the gon, clockwise around the crossings. Arms
	// has the way from each to the first crossing on its edge.
	Vertices []int
	Arms     [][]geom.Point
	// Gon is the rim of R(X). It runs counterclockwise if R(X) is its outside.
	Gon []geom.Point
	// Core is the rim of the crossings. D(X) is a neighbourhood of it and its inside.
	Core []geom.Point
}

// Regions returns the regions of the untangled bundles of a simple k-planar drawing. A k of 0 is as in [Options].
func Regions(ctx context.Context, d *geom.Drawing, k int) ([]Region, error) {
	w, err := begin(ctx, d, k)
	if err != nil {
		return nil, err
	}
	gons := w.spanGons()
	regions := make([]Region, len(gons))
	for x, g := range gons {
		r := &regions[x]
		r.Edges, r.Vertices = w.Bundles[g.bundle].Edges, g.Vertices
		for i, part := range g.rim {
			before, after := g.rim[(i+len(g.rim)-1)%len(g.rim)], g.rim[(i+1)%len(g.rim)]
			arm := shared(before, part)
			r.Arms = append(r.Arms, w.points(part[:arm+1]))
			r.Core = append(r.Core, w.points(part[arm:len(part)-shared(part, after)+1])...)
		}
	}
	sides, err := w.sidesOf(gons)
	for i, side := range sides {
		r := &regions[i/(2*w.K+2)]
		r.Gon = append(r.Gon, side[:len(side)-1]...)
	}
	return regions, err
}

// shared returns how many half-edges at the start of next retrace the end of first.
func shared(first, next walk) int {
	return (len(first) + len(next) - len(slices.Clone(first).then(next))) / 2
}

func (w *work) points(halves walk) []geom.Point {
	points := make([]geom.Point, len(halves))
	for i, h := range halves {
		points[i] = w.plane.Point(w.plane.Origin(h))
	}
	return points
}

// sidesOf returns a line for each side of each gon: the edge that closes the face
// there, or else a guide.
func (w *work) sidesOf(gons []gon) (sides [][]geom.Point, err error) {
	var guides []redrawing
	var slots []int
	w.Drawing = w.Drawing.Clone()
	for _, g := range gons {
		for i, part := range g.rim {
			if side := w.closingEdge(part); side != nil {
				sides = append(sides, append(w.points(side), w.Drawing.Vertices[g.Vertex(i+1)].At))
				continue
			}
			guides = append(guides, redrawing{len(w.Drawing.Edges), draft.Beside(part, 1), Side})
			w.Drawing.Edges = append(w.Drawing.Edges, geom.Edge{Source: g.Vertex(i), Target: g.Vertex(i + 1)})
			slots = append(slots, len(sides))
			sides = append(sides, nil)
		}
	}
	if len(guides) == 0 {
		return sides, nil
	}
	if err := w.redraw(guides); err != nil {
		return nil, err
	}
	if err := w.shape(); err != nil {
		return nil, err
	}
	for i, guide := range guides {
		sides[slots[i]] = w.Drawing.Line(guide.edge)
	}
	return sides, nil
}

// closingEdge returns the uncrossed edge, if any, that bounds a face with a part
// of a rim and nothing else. It runs as the part does.
func (w *work) closingEdge(part walk) walk {
	first := w.plane.Prev(part[0])
	face := w.plane.Face(part[0])
	e := w.plane.Edge(first)
	if w.report.CrossingsOn(e) > 0 || e != w.plane.Edge(w.plane.Next(part[len(part)-1])) ||
		face == arrangement.OuterFace || len(w.plane.Holes(face))+len(w.plane.Isolated(face)) > 0 {
		return nil
	}
	side := walk(w.plane.Walk(e))
	if side[0] != first.Twin() {
		return side.reversed()
	}
	return side
}

package graphml

import (
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// box returns a node's box, which yEd gives by its upper left corner.
func (r *reader) box(graphics *xmltree.Element) (builder.Box, bool) {
	var corner, size geom.Point
	if e := graphics.Find("Geometry"); e != nil {
		corner = e.Point(r.Source, "x", "y")
		size = geom.Point{X: e.Number(r.Source, "width"), Y: e.Number(r.Source, "height")}
	} else if e := graphics.Find("RectD"); e != nil { // yEd Live
		corner = e.Point(r.Source, "X", "Y")
		size = e.Point(r.Source, "Width", "Height")
	} else {
		return builder.Box{}, false
	}
	half := geom.Point{X: size.X.Mul(geom.Float(0.5)), Y: size.Y.Mul(geom.Float(0.5))}
	return builder.Box{Centre: bezier.Flip(corner.Add(half)), Half: vec.Of(half)}, true
}

// port returns the place of a port of yEd Live: a share of the node's box, and an offset.
func (r *reader) port(v int, name string) geom.Point {
	box := r.boxes[v]
	for _, port := range r.parser.Unfolded(r.nodes[v]).All("port") {
		if port.Attr("name") != name {
			continue
		}
		ratio, offset := r2.Vec{X: 0.5, Y: 0.5}, r2.Vec{}
		if free := port.Find("FreeNodePortLocationModelParameter"); free != nil {
			ratio = vec.Line(append(r.Pairs(free.At, free.Attr("Ratio")), geom.Pt(0.5, 0.5)))[0]
			offset = vec.Line(append(r.Pairs(free.At, free.Attr("Offset")), geom.Point{}))[0]
		}
		for side, shift := range map[string]r2.Vec{"Left": {X: -1}, "Right": {X: 1}, "Top": {Y: -1}, "Bottom": {Y: 1}} {
			if strings.Contains(port.Find("Static").Attr("Member"), side) {
				ratio = r2.Add(ratio, r2.Scale(0.5, shift))
			}
		}
		off := r2.Add(r2.Vec{X: (2*ratio.X - 1) * box.Half.X, Y: (2*ratio.Y - 1) * box.Half.Y}, offset)
		return box.Centre.Add(bezier.Flip(vec.Point(vec.Rounded(off, 6))))
	}
	return box.Centre
}

// realizerOf returns the element by which yEd draws an edge, or nil.
func realizerOf(graphics *xmltree.Element) *xmltree.Element {
	for _, e := range graphics.Children {
		if len(e.All("Path")) > 0 {
			return e
		}
	}
	return nil
}

// course returns the path of an edge, or nil if yEd has not drawn it.
func (r *reader) course(graphics *xmltree.Element, from, to builder.Box) bezier.Path {
	realizer := realizerOf(graphics)
	if realizer == nil {
		return nil
	}
	path := realizer.Find("Path")
	port := func(box builder.Box, x, y string) geom.Point {
		return box.Centre.Add(geom.Point{X: path.Number(r.Source, x), Y: path.Number(r.Source, y).Neg()})
	}
	points := []geom.Point{port(from, "sx", "sy")}
	for _, p := range path.All("Point") {
		points = append(points, bezier.Flip(p.Point(r.Source, "x", "y")))
	}
	points = builder.Between(from, to, append(points, port(to, "tx", "ty")))
	start := bezier.Polyline(points[0])
	if len(points) == 2 || realizer.Name == "PolyLineEdge" || realizer.Name == "GenericEdge" {
		return bezier.Polyline(points...)
	}
	r.Note(realizer.At, "curve of yEd, whose exact shape is not published", "%s", realizer.Name)
	switch realizer.Name {
	case "BezierEdge":
		return start.Spline(points[1:]...)
	case "QuadCurveEdge":
		return quadCurve(points, realizer.Number(r.Source, "straightness").Float64())
	case "ArcEdge": // Its one point is the apex.
		a, b := vec.Of(points[0]), vec.Of(points[len(points)-1])
		return start.Quad(vec.Lerp(vec.Lerp(a, b, 0.5), vec.Of(points[1]), 2), points[len(points)-1])
	}
	return start.Natural(points[1:]...)
}

// quadCurve rounds each bend by a parabola, and leaves a share of each segment straight.
func quadCurve(points []geom.Point, straightness float64) bezier.Path {
	path := bezier.Polyline(points[0])
	line := vec.Line(points)
	reach := (1 - min(max(straightness, 0), 1)) / 2
	for i := 1; i < len(line)-1; i++ {
		in := vec.Lerp(line[i], line[i-1], reach)
		out := vec.Lerp(line[i], line[i+1], reach)
		path = path.Spline(vec.Point(in)).Quad(line[i], vec.Point(out))
	}
	return path.Spline(points[len(points)-1])
}

package graphml

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// box returns a node's box, which yEd gives by its upper left corner.
func (r *reader) box(graphics *xmltree.Element) (sketch.Box, bool) {
	var corner, size geom.Point
	if e := graphics.Find("Geometry"); e != nil {
		corner, size = e.Point(r.Source, "x", "y"), geom.Point{X: e.Number(r.Source, "width"), Y: e.Number(r.Source, "height")}
	} else if e := graphics.Find("RectD"); e != nil { // yEd Live
		corner, size = e.Point(r.Source, "X", "Y"), e.Point(r.Source, "Width", "Height")
	} else {
		return sketch.Box{}, false
	}
	half := geom.Point{X: size.X.Mul(geom.Float(0.5)), Y: size.Y.Mul(geom.Float(0.5))}
	return sketch.Box{Centre: sketch.Flip(corner.Add(half)), Half: vec.Of(half)}, true
}

// course returns the path of an edge, or nil if yEd has not drawn it.
func (r *reader) course(graphics *xmltree.Element, from, to sketch.Box) sketch.Path {
	var live []geom.Point
	for _, bend := range graphics.Descendants("Bend") {
		live = append(live, r.Pairs(bend.At, bend.Attr("Location"))...)
	}
	i := slices.IndexFunc(graphics.Children, func(e *xmltree.Element) bool { return len(e.All("Path")) > 0 })
	switch {
	case live != nil:
		return sketch.Polyline(live...).Map(sketch.FlipY())
	case i < 0:
		return nil
	}
	realizer := graphics.Children[i]
	path := realizer.Find("Path")
	port := func(box sketch.Box, x, y string) geom.Point {
		return box.Centre.Add(geom.Point{X: path.Number(r.Source, x), Y: path.Number(r.Source, y).Neg()})
	}
	points := []geom.Point{port(from, "sx", "sy")}
	for _, p := range path.All("Point") {
		points = append(points, sketch.Flip(p.Point(r.Source, "x", "y")))
	}
	points = sketch.Between(from, to, append(points, port(to, "tx", "ty")))
	start := sketch.Polyline(points[0])
	if len(points) == 2 || realizer.Name == "PolyLineEdge" || realizer.Name == "GenericEdge" {
		return sketch.Polyline(points...)
	}
	r.Note(realizer.At, "curve of yEd, whose exact shape is not published", "%s", realizer.Name)
	switch realizer.Name {
	case "BezierEdge":
		return start.Spline(points[1:]...)
	case "QuadCurveEdge":
		return quadCurve(points, realizer.Number(r.Source, "straightness").Float64())
	case "ArcEdge": // Its one point is the apex.
		a, b := vec.Of(points[0]), vec.Of(points[len(points)-1])
		return start.Quad(a.Lerp(b, 0.5).Lerp(vec.Of(points[1]), 2), points[len(points)-1])
	}
	return start.Natural(points[1:]...)
}

// quadCurve rounds each bend by a parabola, and leaves a share of each segment straight.
func quadCurve(points []geom.Point, straightness float64) sketch.Path {
	path, line, reach := sketch.Polyline(points[0]), vec.Line(points), (1-min(max(straightness, 0), 1))/2
	for i := 1; i < len(line)-1; i++ {
		path = path.Spline(line[i].Lerp(line[i-1], reach).Point()).Quad(line[i], line[i].Lerp(line[i+1], reach).Point())
	}
	return path.Spline(points[len(points)-1])
}

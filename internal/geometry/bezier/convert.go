package bezier

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Points returns the start of the path and three points for each step, as geom.Attrs.Curve has them.
func (p Path) Points() []geom.Point {
	points := append(make([]geom.Point, 0, 3*len(p)), p[0].To)
	for i, step := range p[1:] {
		if c := step.Controls; c != nil {
			points = append(points, vec.Point(c[0]), vec.Point(c[1]), step.To)
		} else {
			points = append(points, p[i].To, step.To, step.To)
		}
	}
	return points
}

// OfLine returns the path through the points. Unlike [Polyline] it has a step even for one point.
func OfLine(line []geom.Point) Path {
	return append(Polyline(line[0]), Polyline(line[min(1, len(line)-1):]...)...)
}

// OfEdge returns the curve that an edge came as, or else its polyline.
func OfEdge(d *geom.Drawing, e int) Path {
	edge := &d.Edges[e]
	c := edge.Attrs.Get().Curve
	from := d.Vertices[edge.Source].At
	to := d.Vertices[edge.Target].At
	if len(c)%3 != 1 || len(c) == 1 || !c[0].Equal(from) || !c[len(c)-1].Equal(to) {
		return OfLine(d.Line(e))
	}
	return OfPoints(c)
}

// OfPoints returns the path that [Path.Points] has listed.
func OfPoints(c []geom.Point) Path {
	path := Polyline(c[0])
	for three := range slices.Chunk(c[1:], 3) {
		if three[0].Equal(path.End()) && three[1].Equal(three[2]) {
			path = append(path, Step{To: three[2]})
		} else {
			path = path.Cubic(vec.Of(three[0]), vec.Of(three[1]), three[2])
		}
	}
	return path
}

// Format spells the path with a verb for its start, for a line and for a curve. Each verb
// has one %s, which takes the coordinates with spaces between them.
func (p Path) Format(start, line, curve string) string {
	var text strings.Builder
	pair := func(q geom.Point) string { return q.X.String() + " " + q.Y.String() }
	for i, step := range p {
		switch c := step.Controls; {
		case i == 0:
			fmt.Fprintf(&text, start, pair(step.To))
		case c == nil:
			fmt.Fprintf(&text, line, pair(step.To))
		default:
			fmt.Fprintf(&text, curve, pair(vec.Point(c[0]))+" "+pair(vec.Point(c[1]))+" "+pair(step.To))
		}
	}
	return text.String()
}

// SVG returns the data of a <path>.
func (p Path) SVG() string { return p.Format("M%s", "L%s", "C%s") }

// Ipe returns the operators of a path in Ipe, one a line.
func (p Path) Ipe() string { return p.Format("%s m\n", "%s l\n", "%s c\n") }

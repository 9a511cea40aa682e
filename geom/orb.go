package geom

import (
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// Orb returns p rounded to doubles.
func (p Point) Orb() orb.Point { return orb.Point{p.X.near, p.Y.near} }

// Orb returns the vertices and the edges of d, rounded to doubles. An edge that names no vertex is empty.
func (d *Drawing) Orb() (orb.MultiPoint, orb.MultiLineString) {
	if d == nil {
		return nil, nil
	}
	points := make(orb.MultiPoint, len(d.Vertices))
	for v := range points {
		points[v] = d.Vertices[v].At.Orb()
	}
	lines := make(orb.MultiLineString, len(d.Edges))
	for e := range lines {
		for _, p := range d.Line(e) {
			lines[e] = append(lines[e], p.Orb())
		}
	}
	return points, lines
}

// FromOrb returns the drawing that has the lines as its edges. Its vertices,
// numbered from 0, are the points and then any other ends of lines.
// Coordinates are taken as [Float] takes them.
func FromOrb(points orb.MultiPoint, lines orb.MultiLineString) (*Drawing, error) {
	d := &Drawing{}
	index := map[orb.Point]int{}
	add := func(p orb.Point) {
		index[p] = len(d.Vertices)
		d.Vertices = append(d.Vertices, Vertex{ID: strconv.Itoa(len(d.Vertices)), Numeric: true, At: Pt(p[0], p[1])})
	}
	vertex := func(p orb.Point) int {
		if _, ok := index[p]; !ok {
			add(p)
		}
		return index[p]
	}
	for _, line := range append(orb.MultiLineString{orb.LineString(points)}, lines...) {
		for _, p := range line {
			if math.IsNaN(p[0] - p[0] + p[1] - p[1]) {
				return nil, fmt.Errorf("point %v is not finite", p)
			}
		}
	}
	for _, p := range points {
		add(p)
	}
	for i, line := range lines {
		if len(line) < 2 {
			return nil, fmt.Errorf("line %d has fewer than two points", i)
		}
		edge := Edge{Source: vertex(line[0]), Target: vertex(line[len(line)-1])}
		for _, p := range line[1 : len(line)-1] {
			edge.Bends = append(edge.Bends, Pt(p[0], p[1]))
		}
		d.Edges = append(d.Edges, edge)
	}
	return d, nil
}

package layout

import (
	"context"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// picture is a drawing of one connected part of the graph.
type picture struct {
	*geom.Drawing
	// vertices and edges have its own in the graph.
	vertices, edges []int
	ugliness        float64
}

// joined returns the picture in which each strand is one edge, thinned within a tolerance.
func (p *plane) joined(tolerance float64) *picture {
	out, index := &picture{Drawing: &geom.Drawing{}, edges: p.edges}, make([]int, len(p.vertex))
	for i, v := range p.vertex {
		if v != topo.None {
			index[i] = len(out.vertices)
			out.vertices, out.Vertices = append(out.vertices, v), append(out.Vertices, p.Vertices[i])
		}
	}
	for i, strand := range p.strands {
		first, last := p.Edges[strand.Edges[0]], p.Edges[strand.Edges[len(strand.Edges)-1]]
		edge := geom.Edge{Source: index[first.Source], Target: index[last.Target]}
		var line orb.LineString
		for _, at := range p.line(i) {
			line = append(line, orb.Point{at.X, at.Y})
		}
		switch {
		case tolerance > 0 && strand.Curved:
			line = simplify.DouglasPeucker(tolerance / 50).LineString(line)
		case tolerance > 0:
			line = simplify.DouglasPeucker(tolerance).LineString(line)
		}
		for _, at := range line[1 : len(line)-1] {
			edge.Bends = append(edge.Bends, geom.Pt(at[0], at[1]))
		}
		out.Edges = append(out.Edges, edge)
	}
	return out
}

// finished returns the plainest picture that has some orders, with its ugliness, or nil if none has.
func (p *plane) finished(ctx context.Context, want *geom.Planarization, width float64) *picture {
	const perAsymmetry = 0.5
	turned, asymmetry := p.upright()
	for _, out := range []*picture{turned.joined(spacing / 20), turned.joined(spacing / 200), p.joined(0)} {
		report, err := arrangement.Check(ctx, out.Drawing)
		if err != nil || !report.Simple() || !topo.Same(report.Planarization(), want) {
			continue
		}
		blots, err := legible.Blots(ctx, out.Drawing, legible.Options{Width: width})
		if err == nil {
			out.ugliness = float64(len(blots)) + turned.crowding() + out.curviness() + perAsymmetry*asymmetry
			return out
		}
	}
	return nil
}

// crowding is the logarithm of how much smaller than the picture its shorter distances are.
func (p *plane) crowding() float64 {
	nodes, sum := vec.NewPoints(len(p.vertex), func(v int) r2.Vec { return vec.Of(p.Vertices[v].At) }), 0.0
	for v := range p.vertex {
		_, gap := nodes.Nearest(vec.Of(p.Vertices[v].At), func(u int) bool { return u != v })
		sum += 1 / (gap * gap)
	}
	return math.Log(shape.BoxOf(p.Drawing).Size() * math.Sqrt(sum/float64(len(p.vertex))))
}

// curviness grows with the share of the edges that are curved, and with how far they turn.
func (p *picture) curviness() float64 {
	const anyCurve, perCurve, perRadian = 0.25, 0.3, 0.5
	sum := 0.0
	for e := range p.Edges {
		line := vec.Line(p.Line(e))
		for i := 2; i < len(line); i++ {
			sum += perRadian * math.Abs(vec.AngleBetween(r2.Sub(line[i-1], line[i-2]), r2.Sub(line[i], line[i-1])))
		}
		if len(line) > 2 {
			sum += perCurve
		}
	}
	if sum == 0 {
		return 0
	}
	return anyCurve + sum/float64(len(p.Edges))
}

// pack sets pictures side by side in rows, and after them the vertices that are in none.
func pack(d *geom.Drawing, pictures []*picture) {
	drawn, area, widest := make([]bool, len(d.Vertices)), 0.0, 0.0
	for _, p := range pictures {
		for _, v := range p.vertices {
			drawn[v] = true
		}
	}
	for v := range d.Vertices {
		if !drawn[v] {
			pictures = append(pictures, &picture{Drawing: &geom.Drawing{Vertices: []geom.Vertex{{}}},
				vertices: []int{v}})
		}
	}
	for _, p := range pictures {
		box := shape.BoxOf(p.Drawing).Pad(spacing / 2)
		area, widest = area+(box.X1-box.X0)*(box.Y1-box.Y0), max(widest, box.X1-box.X0)
	}
	var corner r2.Vec
	bottom, row := 0.0, max(widest, 1.3*math.Sqrt(area))
	for _, p := range pictures {
		box := shape.BoxOf(p.Drawing).Pad(spacing / 2)
		if corner.X > 0 && corner.X+box.X1-box.X0 > row {
			corner = r2.Vec{Y: bottom}
		}
		shift := geom.Pt(math.Round(corner.X-box.X0), math.Round(corner.Y-box.Y1))
		moved := p.Map(shift.Add)
		for i, v := range p.vertices {
			d.Vertices[v].At = moved.Vertices[i].At
		}
		for i, e := range p.edges {
			d.Edges[e] = d.Edges[e].WithBends(moved.Edges[i].Bends)
		}
		corner.X, bottom = corner.X+box.X1-box.X0, min(bottom, corner.Y-(box.Y1-box.Y0))
	}
}

package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// component is a drawing of one connected part of the graph.
type component struct {
	graph.Part
	blots, curves, symmetry int
	// ugliness is counted in blots. IsRoomy says that curves would hardly make it more even.
	ugliness float64
	isRoomy  bool
}

// finishing says what a component is for. One that is alone gets the size of the paper, in points.
type finishing struct {
	Options
	isAlone bool
}

// spacing is the usual distance between neighbours where there are several components, and ownSize the
// longer side of a single one, which leaves room for marks in a column of 8 cm.
const (
	spacing = 40
	ownSize = 210
)

// polylines returns the drawing in which each edge runs through its nodes.
func (n *net) polylines() *geom.Drawing { return n.drawing(vec.Point, true) }

// drawing returns the drawing with each edge on its line or its curve, or through its nodes.
func (n *net) drawing(place func(r2.Vec) geom.Point, throughNodes bool) *geom.Drawing {
	const flatness = 0.001 // of a curve's size
	d := n.Graph.Clone()
	for node, v := range n.vertex {
		if v != topo.None {
			d.Vertices[v].At = place(n.at[node])
		}
	}
	for _, s := range n.strands {
		edge := &d.Edges[s.edge]
		if throughNodes || s.pieces == loose {
			edge.Bends = mapped(n.points(s.nodes[1:len(s.nodes)-1]), place)
		} else if s.pieces > 0 {
			c := mapped(n.points(s.controls), func(p r2.Vec) r2.Vec { return vec.Of(place(p)) })
			path := bezier.Path{{To: vec.Point(c[0])}}
			for i := 1; i < len(c)-1; i += 2 {
				path = path.Cubic(c[i], c[i+1], vec.Point(vec.Rounded(vec.Lerp(c[i+1], c[i+2], 0.5), mostPlaces)))
			}
			path[len(path)-1].To = d.Vertices[edge.Target].At
			line, _ := path.Flatten(flatness)
			places := vec.Places(vec.Box(line...).Size(), 4)
			edge.Bends = mapped(line[1:len(line)-1], func(p r2.Vec) geom.Point {
				return vec.Point(vec.Rounded(p, places))
			})
			edge.Attrs = &geom.Attrs{Curve: path.Points()}
		}
	}
	return d
}

// mostPlaces is the decimal places beyond which doubles hold nothing of a coordinate.
const mostPlaces = 12

// finished returns the component with the shortest coordinates that look the same, or nil if none has the orders
// of the map. As a last resort, edges run through their nodes.
func (n *net) finished(ctx context.Context, how finishing, lastResort bool) *component {
	turn := n.upright()
	box := vec.NoBox()
	scale := float64(spacing)
	for _, v := range n.faces[0] {
		box = vec.Extend(box, vec.Turned(n.at[v], turn))
	}
	if how.isAlone {
		scale = ownSize / box.Size()
	}
	centre := r2.Vec{}
	if n.orbits == nil {
		centre = r2.Vec{X: box.X0, Y: box.Y0}
	}
	want := n.Planarization()
	nearest := n.nearest()
	onGrid := func(grid float64, throughNodes bool) *component {
		d := n.drawing(func(p r2.Vec) geom.Point {
			p = vec.Rounded(r2.Scale(scale/grid, r2.Sub(vec.Turned(p, turn), centre)), mostPlaces/2)
			return vec.Point(vec.Rounded(r2.Scale(grid, vec.Rounded(p, 0)), mostPlaces))
		}, throughNodes)
		if report, err := arrangement.Check(ctx, d); err != nil || !report.Simple() ||
			!topo.Same(report.Planarization(), want) {
			return nil
		}
		return &component{Part: graph.Part{Drawing: d}, symmetry: n.symmetry()}
	}
	// Rounding may move a node by a share of the usual gap. It keeps mirrors and quarter turns, but must not show in
	// other turns.
	const (
		ofGap  = 0.25
		ofSize = 0.006
		tries  = 3
		finer  = 1e-7
	)
	coarsest := ofGap * scale * nearest
	if n.symmetry() > 2 && n.symmetry() != 4 &&
		(n.symmetry() != 8 || !slices.ContainsFunc(n.group, func(a topo.Automorphism) bool { return a.Mirrored })) {
		coarsest = min(coarsest, ofSize*scale*box.Size())
	}
	var best *component
	grid := gridBelow(min(coarsest, ownSize/20))
	for try := 0; try < tries && (best == nil || best.blots > 0 && best.blots < mostMended); try,
		grid = try+1, gridBelow(grid/4) {
		if c := onGrid(grid, false); c != nil && n.judge(ctx, c, how.Width, nearest) &&
			(best == nil || c.blots < best.blots) {
			best = c
		}
	}
	if best != nil || !lastResort {
		return best
	}
	best = onGrid(gridBelow(grid*finer), false)
	if best == nil {
		best = onGrid(gridBelow(grid*finer), true)
	}
	if best == nil || !n.judge(ctx, best, how.Width, nearest) {
		return nil
	}
	return best
}

// mostMended is the number of blots from which on rounding is not to blame.
const mostMended = 10

// gridBelow returns the greatest of 1, 2 and 5 times a power of ten that is at most some size.
func gridBelow(size float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= size {
			return digit * power
		}
	}
	return power
}

// nearest returns a mean of the distances from each vertex or crossing to the next, in which the short ones count most.
func (n *net) nearest() float64 {
	const crossingSlack = 2 // Crossings may lie this many times closer.
	nodes := spatial.NewPoints(n.corners, func(v int) r2.Vec { return n.at[v] })
	sum := 0.0
	for v := range n.corners {
		u, gap := nodes.Nearest(n.at[v], func(u int) bool { return u != v })
		if n.vertex[u] == topo.None && n.vertex[v] == topo.None {
			gap = max(crossingSlack*gap, crossingReach)
		}
		sum += 1 / (gap * gap)
	}
	return 1 / math.Sqrt(sum/float64(n.corners))
}

// mostJudged is the most halves of a map in which blots are sought. A larger one has them at any usual width.
const mostJudged = 6000

// judge counts the blots and the ugliness of a component of the net, and reports whether it could.
func (n *net) judge(ctx context.Context, c *component, width, nearest float64) bool {
	// In blots: a few curves are better than one, and worth it if the gaps grow by half.
	const (
		anyCurve  = 0.6
		perCurve  = 0.3
		perRadian = 0.5
		roomy     = 1.3
	)
	c.blots = mostMended
	if len(n.halves) <= mostJudged {
		blots, err := legible.Blots(ctx, c.Drawing, legible.Options{Width: width})
		c.blots = len(blots)
		if err != nil {
			return false
		}
	}
	// The crowding is 0 if the nodes fill a square evenly.
	crowding := math.Log(vec.Box(n.points(n.faces[0])...).Size() / nearest / math.Sqrt(float64(n.corners)))
	c.ugliness = float64(c.blots) + crowding
	c.isRoomy = crowding < roomy
	for e, edge := range c.Edges {
		line := vec.Line(c.Line(e))
		bending := perCurve
		for i := 2; i < len(line); i++ {
			bending += perRadian * math.Abs(vec.AngleBetween(r2.Sub(line[i-1], line[i-2]), r2.Sub(line[i], line[i-1])))
		}
		if len(edge.Bends) > 0 {
			c.curves++
			c.ugliness += bending / float64(len(c.Edges))
		}
	}
	c.ugliness += anyCurve * float64(min(c.curves, 1))
	return true
}

// pack returns the graph with its components side by side in rows, and after them the vertices that are in none.
func pack(whole *geom.Drawing, components []*component) *geom.Drawing {
	d := whole.Clone()
	area := 0.0
	widest := 0.0
	for v, edges := range graph.Incident(d) {
		if edges == nil {
			dot := graph.Part{Drawing: &geom.Drawing{Vertices: []geom.Vertex{{}}}, Vertex: []int{v}}
			components = append(components, &component{Part: dot})
		}
	}
	for _, p := range components {
		box := vec.BoxOf(p.Drawing).Pad(spacing / 2)
		area, widest = area+(box.X1-box.X0)*(box.Y1-box.Y0), max(widest, box.X1-box.X0)
	}
	var corner r2.Vec
	const landscape = 1.3 // how much wider than a square the rows are
	bottom, row := 0.0, max(widest, landscape*math.Sqrt(area))
	for _, p := range components {
		box := vec.BoxOf(p.Drawing).Pad(spacing / 2)
		if corner.X > 0 && corner.X+box.X1-box.X0 > row {
			corner = r2.Vec{Y: bottom}
		}
		var shift geom.Point
		if len(components) > 1 {
			shift = vec.Point(vec.Rounded(r2.Vec{X: corner.X - box.X0, Y: corner.Y - box.Y1}, -1))
		}
		moved := bezier.Moved(p.Drawing, shift.Add)
		for i, v := range p.Vertex {
			d.Vertices[v].At = moved.Vertices[i].At
		}
		for i, e := range p.Edge {
			d.Edges[e] = d.Edges[e].WithBends(moved.Edges[i].Bends)
			if moved.Edges[i].Attrs != nil {
				d.Edges[e].Attrs = new(d.Edges[e].Attrs.Get())
				d.Edges[e].Attrs.Curve = moved.Edges[i].Attrs.Curve
			}
		}
		corner.X, bottom = corner.X+box.X1-box.X0, min(bottom, corner.Y-(box.Y1-box.Y0))
	}
	return d
}

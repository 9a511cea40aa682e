package layout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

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
	// labelCost is the share of the labels in that.
	labelCost float64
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

// manyBlots is the number of blots from which on rounding is not to blame.
const manyBlots = 10

// mostJudged is the most halves of a map in which blots are sought. A larger one has them at any usual width.
const mostJudged = 6000

// judge counts the blots and the ugliness of a component of the net, and reports whether it could.
func (n *net) judge(ctx context.Context, c *component, nearest float64) bool {
	// In blots: a few curves are better than one, and worth it if the gaps grow by half.
	const (
		anyCurve   = 0.6
		perCurve   = 0.3
		perRadian  = 0.5
		perStress  = 5
		perCovered = 0.1
		roomy      = 1.3
	)
	c.blots = manyBlots
	if len(n.halves) <= mostJudged {
		blots, err := legible.Blots(ctx, c.Drawing, legible.Options{Width: n.subject.opts.Width})
		c.blots = len(blots)
		if err != nil {
			return false
		}
	}
	if n.subject.labels != nil && len(n.halves) <= maxLabelledHalves {
		misplaced, covered := n.subject.judgeLabels(ctx, c.Drawing)
		c.blots += misplaced
		c.labelCost = float64(misplaced) + perCovered*float64(covered)
		c.ugliness = perCovered * float64(covered)
	}
	// The crowding is 0 if the nodes fill a square evenly.
	crowding := math.Log(vec.Box(n.points(n.faces[0])...).Size() / nearest / math.Sqrt(float64(n.corners)))
	c.ugliness += float64(c.blots) + crowding
	if s := n.subject; s.flatness > 0 {
		c.ugliness += perStress * s.flatness * s.metric.Of(func(v int) r2.Vec { return n.at[n.nodeOf[v]] })
	}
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

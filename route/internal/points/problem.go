package points

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/stress"
)

// problem is a task with what all its runs need to know.
//
// The things that can meet are its items: the edges, and after them a dot for each vertex. Two edges meet where they
// cross. A dot meets an edge that runs through it, which no simple drawing has.
type problem struct {
	Task
	// ends has the vertices of each item, and stars the items of each vertex, its dot first.
	ends  [][2]int32
	stars [][]int32
	// maxLoad is the most crossings that the rules allow on an edge, and otherRules has the rest of them.
	maxLoad    int
	otherRules []classdef.Rule
	parts      []part
}

// part is a connected component.
type part struct {
	graph.Part
	metric *stress.Metric
	// mutex guards the scratch space of the metric.
	mutex *sync.Mutex
}

func newProblem(t Task) *problem {
	p := &problem{Task: t, maxLoad: math.MaxInt32}
	if p.Places == nil {
		p.Places = plane()
	}
	for _, e := range t.Graph.Edges {
		p.ends = append(p.ends, [2]int32{int32(e.Source), int32(e.Target)})
	}
	for v, edges := range graph.Incident(t.Graph) {
		star := []int32{int32(len(p.ends))}
		for _, e := range edges {
			star = append(star, int32(e))
		}
		p.stars = append(p.stars, star)
		p.ends = append(p.ends, [2]int32{int32(v), int32(v)})
	}
	for _, rule := range t.Rules {
		if rule.Kind == classdef.Load {
			p.maxLoad = min(p.maxLoad, rule.N)
		} else {
			p.otherRules = append(p.otherRules, rule)
		}
	}
	for _, edges := range graph.Components(t.Graph) {
		sub := graph.Sub(t.Graph, edges)
		p.parts = append(p.parts, part{sub, stress.MetricOf(sub.Drawing), &sync.Mutex{}})
	}
	return p
}

func (p *problem) numEdges() int32 { return int32(len(p.Graph.Edges)) }

// guided returns places that follow a layout by stress, with the components side by side in rows.
func (p *problem) guided(ctx context.Context, rng *rand.Rand) []point {
	wishes := make([]r2.Vec, len(p.stars))
	row := 1.2 * math.Sqrt(float64(len(wishes)))
	var corner r2.Vec
	top := 0.0
	put := func(vertices []int, at []r2.Vec) {
		box := vec.Box(at...)
		// Each gets a square whose area is its number of vertices.
		side := math.Sqrt(float64(len(at)))
		if corner.X > 0 && corner.X+side > row {
			corner = r2.Vec{Y: top}
		}
		for i, v := range vertices {
			share := r2.Vec{
				X: (at[i].X - box.X0) / (box.X1 - box.X0 + 0.5), Y: (at[i].Y - box.Y0) / (box.Y1 - box.Y0 + 0.5),
			}
			wishes[v] = r2.Add(corner, r2.Scale(side, share))
		}
		corner.X += side
		top = max(top, corner.Y+side)
	}
	for _, c := range p.parts {
		c.mutex.Lock()
		put(c.Vertex, squared(c.metric.Layout(ctx, rng.Uint64(), nil)))
		c.mutex.Unlock()
	}
	for v, star := range p.stars {
		if len(star) == 1 {
			put([]int{v}, []r2.Vec{{}})
		}
	}
	return p.Places.assign(p.Places.stretched(wishes))
}

// squared returns some points turned so that they fill their box best.
func squared(points []r2.Vec) []r2.Vec {
	const turns = 16
	var best []r2.Vec
	least := math.Inf(1)
	for i := range turns {
		turn := vec.Polar(math.Pi / 2 * float64(i) / turns)
		turned := make([]r2.Vec, len(points))
		for v, at := range points {
			turned[v] = vec.Turned(at, turn)
		}
		box := vec.Box(turned...)
		if area := (box.X1 - box.X0) * (box.Y1 - box.Y0); area < least {
			best = turned
			least = area
		}
	}
	return best
}

func (p *problem) scattered(rng *rand.Rand) []point {
	wishes := make([]r2.Vec, len(p.stars))
	for v := range wishes {
		wishes[v] = r2.Vec{X: rng.Float64(), Y: rng.Float64()}
	}
	return p.Places.assign(p.Places.stretched(wishes))
}

// fitted returns some points as they are if the box has them, and else scaled to it.
func (p *problem) fitted(start []geom.Point) []point {
	wishes := vec.Line(start)
	if !p.Places.holds(start) {
		frame := vec.FrameOf(p.at(start), 1)
		for v, at := range start {
			wishes[v] = frame.ToPaper(at)
		}
		wishes = p.Places.stretched(wishes)
	}
	return p.Places.assign(wishes)
}

// at returns the straight drawing on some points.
func (p *problem) at(points []geom.Point) *geom.Drawing {
	d := p.Graph.Clone()
	for v, at := range points {
		d.Vertices[v].At = at
	}
	for e, edge := range d.Edges {
		d.Edges[e] = edge.WithBends(nil)
	}
	return d
}

// drawing returns that of some places. In the whole plane each component is moved to a place of its own.
func (p *problem) drawing(at []point) *geom.Drawing {
	points := make([]geom.Point, len(at))
	for v, place := range at {
		points[v] = vec.Point(place.vec())
	}
	for i := 1; i < len(p.parts) && p.Places.isPlane; i++ {
		for _, v := range p.parts[i].Vertex {
			points[v] = vec.Point(r2.Add(at[v].vec(), r2.Vec{X: float64(i) * float64(p.Places.far.x+1)}))
		}
	}
	for v, star := range p.stars {
		if len(star) == 1 && p.Places.isPlane && len(p.parts) > 1 {
			points[v] = geom.Pt(float64(v), -1)
		}
	}
	return p.at(points)
}

package keep

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// stations is the number of places along an edge at which its label may stand.
const stations = 64

// Carry returns how far the label of an edge moves with it. It keeps its side, its distance
// and, unless other edges are in the way there, its share of the length.
func (p *Plan) Carry(c *Course, label spatial.Box) r2.Vec {
	now, _ := c.Flatten(bezier.Fine)
	was := vec.Line(p.Old.Line(c.Old))
	centre := vec.Centre(label)
	foot := vec.NearestOn(centre, was)
	const unmoved = 1.0 / 200 // of the edge's length: too little to see beside a label
	if vec.DistToLine(foot, now) <= unmoved*vec.Length(now) {
		return r2.Vec{}
	}
	before := vec.Spread(was, stations)
	after := vec.Spread(now, stations)
	home := 1
	for i := 1; i < stations; i++ {
		if vec.Dist(before[i], foot) < vec.Dist(before[home], foot) {
			home = i
		}
	}
	normal := func(line []r2.Vec, i int) r2.Vec { return vec.Left(vec.Unit(r2.Sub(line[i+1], line[i-1]))) }
	depth := func(way r2.Vec) float64 {
		return (math.Abs(way.X)*(label.X1-label.X0) + math.Abs(way.Y)*(label.Y1-label.Y0)) / 2
	}
	// A label that sat on its edge stays on it.
	aside := r2.Dot(r2.Sub(centre, foot), normal(before, home))
	oldDepth := depth(normal(before, home))
	share := min(math.Abs(aside)/oldDepth, 1)
	gap := max(math.Abs(aside)-oldDepth, 0)
	if math.IsNaN(share) {
		share = 0
	}
	best := r2.Vec{}
	least := math.Inf(1)
	for i := max(home-stations/4, 1); i <= min(home+stations/4, stations-1); i++ {
		way := normal(after, i)
		shift := r2.Sub(r2.Add(after[i], r2.Scale(math.Copysign(share*depth(way)+gap, aside), way)), centre)
		cost := math.Abs(float64(i - home))
		if cost < least && p.isInTheWay(c.New, vec.Shift(label, shift).Pad(gap)) {
			cost += stations
		}
		if cost < least {
			best = shift
			least = cost
		}
	}
	return vec.Rounded(best, c.Places-1)
}

// isInTheWay reports whether an edge other than e runs through a box.
func (p *Plan) isInTheWay(e int, box spatial.Box) bool {
	if p.byEdge == nil {
		p.byEdge = spatial.NewTree(len(p.New.Edges), func(f int) spatial.Box {
			return vec.Box(vec.Line(p.New.Line(f))...)
		})
	}
	return !p.byEdge.Search(box.Meets, func(f int) bool {
		line := vec.Line(p.New.Line(f))
		for i := 1; i < len(line) && f != e; i++ {
			if vec.Near(box, line[i-1], line[i], 0) {
				return false
			}
		}
		return true
	})
}

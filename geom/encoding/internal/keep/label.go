package keep

import (
	"math"

	"github.com/kqdraw/kqdraw/internal/boxtree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// stations is at how many points along an edge a label may stand.
const stations = 64

// Carry returns how far the label of an edge moves with it. It keeps its side, its distance
// and, unless other edges are in the way there, its share of the length.
func (p *Plan) Carry(c *Course, label boxtree.Box) vec.V {
	now, _ := c.Flatten(0.001)
	was, centre := vec.Line(p.Old.Line(c.Old)), vec.Centre(label)
	foot := centre.NearestOn(was)
	if foot.DistToLine(now) <= vec.Length(now)/200 {
		return vec.V{}
	}
	before, after, home := vec.Spread(was, stations), vec.Spread(now, stations), 1
	for i := 1; i < stations; i++ {
		if before[i].Dist(foot) < before[home].Dist(foot) {
			home = i
		}
	}
	normal := func(line []vec.V, i int) vec.V { return line[i+1].Sub(line[i-1]).Unit().Left() }
	depth := func(way vec.V) float64 {
		return (math.Abs(way.X)*(label.X1-label.X0) + math.Abs(way.Y)*(label.Y1-label.Y0)) / 2
	}
	// A label that sat on its edge stays on it.
	aside := centre.Sub(foot).Dot(normal(before, home))
	share, gap := min(math.Abs(aside)/depth(normal(before, home)), 1), max(math.Abs(aside)-depth(normal(before, home)), 0)
	if math.IsNaN(share) {
		share = 0
	}
	best, least := vec.V{}, math.Inf(1)
	for i := max(home-stations/4, 1); i <= min(home+stations/4, stations-1); i++ {
		way := normal(after, i)
		shift := after[i].Add(way.Mul(math.Copysign(share*depth(way)+gap, aside))).Sub(centre)
		cost := math.Abs(float64(i - home))
		if cost < least && p.isInTheWay(c.New, vec.Shift(label, shift).Pad(gap)) {
			cost += stations
		}
		if cost < least {
			best, least = shift, cost
		}
	}
	return best.Round(c.Places - 1)
}

// isInTheWay reports whether an edge other than e runs through a box.
func (p *Plan) isInTheWay(e int, box boxtree.Box) bool {
	if p.byEdge == nil {
		p.byEdge = boxtree.New(len(p.New.Edges), func(f int) boxtree.Box { return vec.Box(vec.Line(p.New.Line(f))...) })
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

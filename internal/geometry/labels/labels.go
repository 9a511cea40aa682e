// Package labels finds the places of labels in a figure, so that a reader sees whose each is. Lengths are in points.
//
// A label goes where it is clearly nearest to its own vertex, and covers least. Where there is no such place it goes
// further off, with a leader. Where even that has no room, it is stray.
package labels

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Figure is what labels must keep clear of.
type Figure struct {
	// Spots has the places of the vertices, and Radii the sizes of their marks.
	Spots []r2.Vec
	Radii []float64
	Lines [][]r2.Vec
}

// Label is a text, with what it is to stand by.
type Label struct {
	// Ink is the box of the text, about the point from which it is set.
	Ink spatial.Box
	// Vertex is its owner, or NoVertex.
	Vertex int
	// It stands near one of the Points, the first if it can, which has a mark of some Radius.
	Points []r2.Vec
	Radius float64
	// IsCentred says that it would rather stand on the point than beside it.
	IsCentred bool
}

// NoVertex stands for none.
const NoVertex = -1

// Place is where a label goes.
type Place struct {
	Origin r2.Vec
	// Leader, unless nil, is a line from the label's vertex to the label.
	Leader []r2.Vec
	// Rival is NoVertex unless the label is stray. It is then a vertex that the label may be taken for, or its own
	// if the label only lies on another.
	Rival int
	// Covers counts the edges that run through it.
	Covers int
}

const (
	// Gap is the room between a label and its mark.
	Gap = 1.8
	// clearly is how many times as far as its own any other vertex is from a label.
	clearly = 1.3
	// A label is tried in some directions, and then in steps further out: up to maxBeside, or maxLeader with a leader.
	directions  = 24
	outwardStep = 1.5
	maxBeside   = 12
	minLeader   = 6
	maxLeader   = 30
	// patience is how many things a label may look at. In a thicket no place is good.
	patience = 4000
)

// The costs of a place, where pointsPerCost points further out cost 1. The small ones break ties.
const (
	pointsPerCost = 3
	perOtherPoint = 0.1
	outwardBonus  = 0.15
	offAxis       = 0.02
	nearEdge      = 0.4
	nearVertex    = 2
	offCentre     = 3
	onEdge        = 5
	onVertex      = 20
	// From ambiguous on, a reader cannot tell whose a label is.
	ambiguous = 60
	onLabel   = 100
)

// Place returns the places of some labels. Those of vertices with near neighbours choose before the others.
// If the context ends, the places are of no use.
func (f Figure) Place(ctx context.Context, labels []Label) []Place {
	if len(labels) == 0 {
		return nil
	}
	p := newPlacer(f)
	places := make([]Place, len(labels))
	for _, i := range f.order(labels) {
		if ctx.Err() == nil {
			places[i] = p.put(labels[i])
		}
	}
	return places
}

// order sorts the labels of vertices by their room. The others keep their turns.
func (f Figure) order(labels []Label) []int {
	spots := spatial.NewPoints(len(f.Spots), func(v int) r2.Vec { return f.Spots[v] })
	room := make([]float64, len(labels))
	var turns []int
	order := make([]int, len(labels))
	for i, label := range labels {
		order[i] = i
		if label.Vertex != NoVertex {
			turns = append(turns, i)
			_, room[i] = spots.Nearest(f.Spots[label.Vertex], func(v int) bool { return v != label.Vertex })
		}
	}
	sorted := slices.Clone(turns)
	slices.SortStableFunc(sorted, func(i, j int) int { return cmp.Compare(math.Round(room[i]), math.Round(room[j])) })
	for k, turn := range turns {
		order[turn] = sorted[k]
	}
	return order
}

// choice is a place with its cost.
type choice struct {
	Place
	cost float64
}

func (p *placer) put(label Label) Place {
	p.patience = patience
	best := choice{cost: math.Inf(1)}
	for i, point := range label.Points {
		if label.IsCentred {
			p.tryOn(&best, label, point, perOtherPoint*float64(i))
		}
	}
	for i, point := range label.Points {
		for further := 0.0; further <= maxBeside && further/pointsPerCost < best.cost; further += outwardStep {
			p.tryAround(&best, label, point, further, label.costOfLeaving()+perOtherPoint*float64(i))
		}
	}
	if best.Rival != NoVertex {
		p.patience = patience
		best = p.withLeader(label, best)
	}
	p.take(vec.Shift(label.Ink, best.Origin))
	if best.Leader != nil {
		p.leaders = append(p.leaders, best.Leader)
	}
	return best.Place
}

func (l Label) costOfLeaving() float64 {
	if l.IsCentred {
		return offCentre
	}
	return 0
}

// tryOn tries a label with its middle on a point.
func (p *placer) tryOn(best *choice, label Label, point r2.Vec, extra float64) {
	c := p.weigh(label, r2.Sub(point, vec.Centre(label.Ink)), point)
	c.cost += extra
	if c.cost < best.cost {
		*best = c
	}
}

// tryAround tries a label in each direction from a point, at some distance beyond the least.
func (p *placer) tryAround(best *choice, label Label, point r2.Vec, further, extra float64) {
	for turn := range directions {
		way := vec.Polar(2 * math.Pi * float64(turn) / directions)
		// Away from the middle there is most room, and an axis looks tidiest.
		outward := r2.Dot(way, vec.Unit(r2.Sub(point, p.middle)))
		cost := extra + further/pointsPerCost - outwardBonus*outward + offAxis*float64(turn%3)
		if cost >= best.cost || p.patience < 0 {
			continue
		}
		origin := r2.Add(point, beside(label.Ink, way, label.Radius+Gap+further))
		c := p.weigh(label, origin, point)
		c.cost += cost
		if c.cost < best.cost {
			*best = c
		}
	}
}

// withLeader returns the best place with a leader, or else a stray one that is given.
func (p *placer) withLeader(label Label, stray choice) choice {
	best := choice{cost: math.Inf(1)}
	own := p.Spots[label.Vertex]
	for length := float64(minLeader); length <= maxLeader &&
		length/pointsPerCost < best.cost; length += 2 * outwardStep {
		for turn := 0; turn < directions && p.patience >= 0; turn++ {
			way := vec.Polar(2 * math.Pi * float64(turn) / directions)
			origin := r2.Add(own, beside(label.Ink, way, label.Radius+length))
			c, isClear := p.weighLed(label, origin)
			c.cost += length / pointsPerCost
			if isClear && c.cost < best.cost {
				best = c
			}
		}
	}
	if best.Leader == nil {
		return stray
	}
	return best
}

// beside returns the shift that puts a box at a distance from the origin, in a direction.
func beside(box spatial.Box, way r2.Vec, distance float64) r2.Vec {
	const halvings = 14 // to about a thousandth of a point
	centre := vec.Centre(box)
	far := vec.Bisect(0, distance+box.Size(), halvings, func(by float64) bool {
		return vec.DistToBox(r2.Sub(centre, r2.Scale(by, way)), box) < distance
	})
	return r2.Sub(r2.Scale(far, way), centre)
}

// MarkRadius is the size of a vertex's mark where it has room.
const MarkRadius = 1.8

// OfVertices returns the places of labels of some sizes, one for each vertex, in a figure whose marks have their usual
// size. A vertex whose label has no size gets the place of one that is not stray.
func OfVertices(ctx context.Context, spots []r2.Vec, lines [][]r2.Vec, sizes []r2.Vec) []Place {
	var all []Label
	for v, size := range sizes {
		if size != (r2.Vec{}) {
			all = append(all, Label{
				Ink: spatial.Box{X1: size.X, Y1: size.Y}, Vertex: v, Points: spots[v : v+1], Radius: MarkRadius,
			})
		}
	}
	figure := Figure{spots, slices.Repeat([]float64{MarkRadius}, len(spots)), lines}
	places := slices.Repeat([]Place{{Rival: NoVertex}}, len(sizes))
	for i, place := range figure.Place(ctx, all) {
		places[all[i].Vertex] = place
	}
	return places
}

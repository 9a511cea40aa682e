package plan

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/run/fault"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/queue"
)

// errNotPlane can only come of a Map that no drawing has.
var errNotPlane = fault.Newf("the gons do not lie side by side in the plane")

// Match chooses an injective f of least cost: a matching in the bipartite graph H
// of gons and their corners. One always exists (Lemma 5).
func (p *Plan) Match(ctx context.Context) error {
	if p.flaw != nil {
		return p.flaw
	}
	price := make([]int, len(p.Degree))
	for x := range p.Gons {
		p.Set(x, Hook{Corner: none})
	}
	for x := range p.Gons {
		if err := progress.Tick(ctx, "matching", x, len(p.Gons)); err != nil {
			return err
		}
		if p.augment(x, price, nil) == nil {
			return errNotPlane
		}
	}
	return nil
}

// offer says that a gon could take one of its corners, at a distance.
type offer struct {
	distance, gon, corner int
	taken                 bool
}

// augment gives gon x a vertex by one augmenting path that avoids the barred
// vertices. It returns the former hooks of the gons that it changed, or nil.
//
// With prices, which it keeps up, the path is the cheapest, as in the Hungarian
// method. Without, it is a shortest one, and cost only breaks ties.
func (p *Plan) augment(x int, price, barred []int) []change {
	var offers queue.Of[int, offer]
	reached := map[int]offer{}
	open := func(gon, distance int) {
		if price != nil && gon != x {
			distance -= p.weight(gon, p.Hooks[gon].Corner, price)
		}
		for corner, v := range p.Gons[gon].Vertices {
			if _, done := reached[v]; !done && !slices.Contains(barred, v) {
				o := offer{distance + p.weight(gon, corner, price), gon, corner, p.hooked[v] != none}
				offers.Push(o.key(), o)
			}
		}
	}
	for open(x, 0); offers.Len() > 0; {
		o := offers.Pop()
		v := p.Gons[o.gon].Vertices[o.corner]
		if _, done := reached[v]; done {
			continue
		}
		reached[v] = o
		if o.taken {
			open(p.hooked[v], o.distance)
			continue
		}
		if price != nil {
			for w, before := range reached {
				price[w] += o.distance - before.distance
			}
		}
		return p.flip(o, x, reached)
	}
	return nil
}

// key puts a free vertex before a taken one at the same distance.
func (o offer) key() int {
	if o.taken {
		return 2*o.distance + 1
	}
	return 2 * o.distance
}

// change remembers a gon's former hook.
type change struct {
	gon int
	was Hook
}

// flip takes the offers along a path, back from its free end to gon x.
func (p *Plan) flip(o offer, x int, reached map[int]offer) (changes []change) {
	for {
		changes = append(changes, change{o.gon, p.Hooks[o.gon]})
		if o.gon == x {
			p.setF(x, o.corner)
			return changes
		}
		next := reached[p.F(o.gon)]
		p.setF(o.gon, o.corner)
		o = next
	}
}

// weight is what it adds to a path that a gon takes the vertex at a corner. Without prices, each step outweighs all
// costs.
func (p *Plan) weight(gon, corner int, price []int) int {
	const step = 1 << 30
	_, cost := p.cheaper(gon, corner)
	if price == nil {
		return step + cost
	}
	return cost + price[p.Gons[gon].Vertices[corner]]
}

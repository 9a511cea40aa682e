package points

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// board is a straight drawing that knows what meets what. A vertex moves in three steps: it is lifted with its edges,
// some places are priced, and it is put down on one.
type board struct {
	*problem
	at       []point
	occupant map[point]int32
	cells    *cells
	// meets has the items that each meets, and loads how many those are, but for any that are lifted.
	meets [][]int32
	loads []int32
	// prices has what one more crossing costs on an edge that has some, and dotPrice what an edge through a vertex
	// costs.
	prices   []float64
	dotPrice float64
	// weights has a factor on the prices of each edge.
	weights []float64

	// byLoad counts the edges with each load, of which worst is the greatest.
	byLoad []int32
	worst  int
	// meetings counts the pairs that meet, pierced those with a dot, and excess the loads above maxLoad.
	meetings, pierced, excess int
	steps                     int64

	// seenAt has the last query in which each item was found.
	seenAt  []int64
	queries int64
}

// star is a place for a vertex, with what its items would meet there, one after the other, and what that costs.
type star struct {
	at    point
	meets []int32
	// ends has, for each item, how many of those belong to it and the ones before it.
	ends []int
	cost float64
}

func (b *board) segmentOf(item int32) segment {
	ends := b.ends[item]
	return segment{b.at[ends[0]], b.at[ends[1]], item, ends}
}

// fill puts the vertices on some points. It gives up, and reports false, if an edge gets more than some load.
func (b *board) fill(at []point, maxLoad int) bool {
	items := len(b.ends)
	b.at = slices.Clone(at)
	b.occupant = make(map[point]int32, len(at))
	b.meets = make([][]int32, items)
	b.loads = make([]int32, items)
	b.seenAt = make([]int64, items)
	b.weights = slices.Repeat([]float64{1}, items)
	b.prices = make([]float64, items+1)
	b.byLoad = make([]int32, items+1)
	b.byLoad[0] = b.numEdges()
	b.cells = newCells(b.Places.far, b.cellSide())
	for v, p := range at {
		b.occupant[p] = int32(v)
		b.cells.add(b.segmentOf(b.stars[v][0]))
	}
	for e := range b.numEdges() {
		s := b.segmentOf(e)
		for _, other := range b.query(nil, s.a, s.b, s.ends[0]) {
			b.join(e, other)
			b.loads[e]++
			b.loads[other]++
		}
		b.cells.add(s)
		if b.worst > maxLoad {
			return false
		}
	}
	return true
}

// cellSide returns a side at which a query looks at few squares, and each has few segments.
func (b *board) cellSide() float64 {
	const (
		// Up to fewItems, one square serves all.
		fewItems = 120
		// A square is about a share of the usual edge, and there are at most so many for each item.
		ofEdge         = 0.56
		squaresPerItem = 4
	)
	if len(b.ends) <= fewItems {
		return math.Inf(1)
	}
	length := 0.0
	for e := range b.numEdges() {
		s := b.segmentOf(e)
		length += vec.Dist(s.a.vec(), s.b.vec()) / float64(b.numEdges())
	}
	far := b.Places.far.vec()
	most := float64(squaresPerItem * len(b.ends))
	return max(ofEdge*length, 2*math.Sqrt(far.X*far.Y/most), 2*max(far.X, far.Y)/most)
}

// query appends the items that an item of a vertex would meet, each once. For its dot, the two points are one.
func (b *board) query(found []int32, p, q point, moved int32) []int32 {
	const perQuery, perSquare = 12, 3
	start := len(found)
	squares := b.cells.along(p, q)
	b.steps += perQuery
	for _, square := range squares {
		list := b.cells.squares[square]
		b.steps += perSquare + int64(len(list))
		if p == q {
			found = through(found, list, p, moved)
		} else {
			found = crossing(found, list, p, q, moved)
		}
	}
	if len(squares) == 1 {
		return found
	}
	b.queries++
	kept := start
	for _, item := range found[start:] {
		if b.seenAt[item] != b.queries {
			b.seenAt[item] = b.queries
			found[kept] = item
			kept++
		}
	}
	return found[:kept]
}

// price returns what it costs that an item meets one more than some others.
func (b *board) price(item, load int32) float64 {
	if item >= b.numEdges() {
		return b.dotPrice
	}
	return b.weights[item] * b.prices[load]
}

// lift takes what the items of a vertex meet off the loads. It notes that in a star, as the place where it is.
func (b *board) lift(v int32, here *star) {
	*here = star{at: b.at[v], meets: here.meets[:0], ends: here.ends[:0]}
	for _, item := range b.stars[v] {
		for k, other := range b.meets[item] {
			b.loads[other]--
			here.cost += b.price(other, b.loads[other]) + b.price(item, int32(k))
		}
		here.meets = append(here.meets, b.meets[item]...)
		here.ends = append(here.ends, len(here.meets))
	}
	b.steps += 2 * int64(len(here.meets)+len(here.ends))
}

// try prices a place for the lifted vertex. It gives up, and reports false, once that costs more than some limit.
func (b *board) try(v int32, at point, limit float64, there *star) bool {
	*there = star{at: at, meets: there.meets[:0], ends: there.ends[:0]}
	for _, item := range b.stars[v] {
		far := at
		if other := b.ends[item][0] ^ b.ends[item][1] ^ v; other != v {
			far = b.at[other]
		}
		// In the middle of a change of places an edge may have no length, and then meets nothing.
		if far == at && item < b.numEdges() {
			there.ends = append(there.ends, len(there.meets))
			continue
		}
		b.priceItem(item, at, far, v, there)
		if there.cost > limit {
			break
		}
	}
	for _, other := range there.meets {
		b.loads[other]--
	}
	b.steps += 2 * int64(len(there.meets))
	return there.cost <= limit
}

func (b *board) priceItem(item int32, p, q point, v int32, there *star) {
	start := len(there.meets)
	there.meets = b.query(there.meets, p, q, v)
	for k, other := range there.meets[start:] {
		there.cost += b.price(other, b.loads[other]) + b.price(item, int32(k))
		b.loads[other]++
	}
	there.ends = append(there.ends, len(there.meets))
}

// put sets the lifted vertex down on the place of a star.
func (b *board) put(v int32, s *star) {
	for _, other := range s.meets {
		b.loads[other]++
	}
	if s.at == b.at[v] {
		return
	}
	for _, item := range b.stars[v] {
		b.steps += b.cells.remove(b.segmentOf(item)) / 2
		b.detach(item)
	}
	if b.occupant[b.at[v]] == v {
		delete(b.occupant, b.at[v])
	}
	b.at[v] = s.at
	b.occupant[s.at] = v
	start := 0
	for i, item := range b.stars[v] {
		b.cells.add(b.segmentOf(item))
		for _, other := range s.meets[start:s.ends[i]] {
			b.join(item, other)
		}
		b.loads[item] = int32(s.ends[i] - start)
		start = s.ends[i]
	}
	const perItem, perMeeting = 60, 12
	b.steps += perItem*int64(len(s.ends)) + perMeeting*int64(len(s.meets))
	for b.worst > 0 && b.byLoad[b.worst] == 0 {
		b.worst--
	}
}

func (b *board) join(item, other int32) {
	b.count(item, other, 1)
	b.meets[item] = append(b.meets[item], other)
	b.meets[other] = append(b.meets[other], item)
}

// detach forgets all that an item meets.
func (b *board) detach(item int32) {
	for len(b.meets[item]) > 0 {
		last := len(b.meets[item]) - 1
		other := b.meets[item][last]
		b.count(item, other, -1)
		b.meets[item] = b.meets[item][:last]
		list := b.meets[other]
		list[slices.Index(list, item)] = list[len(list)-1]
		b.meets[other] = list[:len(list)-1]
	}
}

// count keeps the totals, just before two items come to meet, or cease to.
func (b *board) count(item, other int32, change int) {
	b.meetings += change
	for _, one := range [2]int32{item, other} {
		if one >= b.numEdges() {
			b.pierced += change
			continue
		}
		load := len(b.meets[one])
		b.byLoad[load]--
		b.byLoad[load+change]++
		b.worst = max(b.worst, load+change)
		if max(load, load+change) > b.maxLoad {
			b.excess += change
		}
	}
}

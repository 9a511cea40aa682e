package class

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// findGaps charges each crossing to one of its edges, at most k to an edge. By Hall's theorem
// that can be done, unless some m edges have more than k·m crossings among themselves.
func findGaps(s *Survey, k int) Answer {
	c := newCharges(s)
	limit := max(k, 0)
	for s.ctx.Err() == nil {
		crowd, among := c.relieve(limit)
		if crowd == nil {
			break
		}
		if k != best {
			why := fmt.Sprintf("%d edges have %s among themselves, more than %d each: %s",
				len(crowd), words.Count(among, "crossing"), k, s.edgeNames(crowd...))
			return Answer{Decided: true, Witness: Witness{Why: why, Edges: crowd}}
		}
		limit = (among + len(crowd) - 1) / len(crowd)
	}
	answer := Answer{Class: withK(limit), Holds: true, Decided: true}
	answer.Gaps = make([][2]int, len(s.pairs))
	for i, pair := range s.pairs {
		answer.Gaps[i] = [2]int{int(c.payer[i]), int(pair[0] + pair[1] - c.payer[i])}
	}
	if len(s.pairs) > 0 {
		answer.Why = fmt.Sprintf("a gap at each crossing makes at most %d on an edge", limit)
	}
	return answer
}

// charges is a flow: a charge can pass from the edge that pays for a crossing to the other.
type charges struct {
	pairs [][2]int32
	// on has the crossings of each edge, and payer the edge that is charged with each.
	on    buckets.Lists[int32]
	payer []int32
	// By edge: its charges, its distance from an overcharged one, and how many crossings it has tried.
	count, level, tried []int32
}

func newCharges(s *Survey) *charges {
	n := len(s.drawing.Edges)
	c := &charges{pairs: s.pairs, payer: make([]int32, len(s.pairs))}
	c.count = make([]int32, n)
	c.level = make([]int32, n)
	c.tried = make([]int32, n)
	c.on = buckets.Of(n, func(add func(int32, int32)) {
		for i, pair := range s.pairs {
			add(pair[0], int32(i))
			add(pair[1], int32(i))
		}
	})
	for i, pair := range s.pairs {
		c.payer[i] = pair[0]
		if c.count[pair[1]] < c.count[pair[0]] {
			c.payer[i] = pair[1]
		}
		c.count[c.payer[i]]++
	}
	return c
}

// relieve passes charges on, in Dinic's phases, until no edge has more than limit. If that cannot be, it
// returns edges with more crossings among themselves than they can pay for, and the number of those.
func (c *charges) relieve(limit int) (crowd []int, among int) {
	for {
		reached, hasRoom := c.layer(limit)
		if !hasRoom {
			for _, e := range reached {
				among += int(c.count[e])
			}
			slices.Sort(reached)
			return reached, among
		}
		clear(c.tried)
		for _, e := range reached {
			for c.level[e] == 1 && int(c.count[e]) > limit {
				if !c.pass(int32(e), limit) {
					break
				}
			}
		}
	}
}

// layer finds the edges to which an overcharged one can pass a charge, and whether one has room.
func (c *charges) layer(limit int) (reached []int, hasRoom bool) {
	clear(c.level)
	for e, count := range c.count {
		if int(count) > limit {
			c.level[e] = 1
			reached = append(reached, e)
		}
	}
	for i := 0; i < len(reached); i++ {
		e := int32(reached[i])
		hasRoom = hasRoom || int(c.count[e]) < limit
		for _, x := range c.on.At(e) {
			if f := c.pairs[x][0] + c.pairs[x][1] - e; c.payer[x] == e && c.level[f] == 0 {
				c.level[f] = c.level[e] + 1
				reached = append(reached, int(f))
			}
		}
	}
	return reached, hasRoom
}

// pass moves one charge from e, down the layers, to an edge with room.
func (c *charges) pass(e int32, limit int) bool {
	for list := c.on.At(e); int(c.tried[e]) < len(list); c.tried[e]++ {
		x := list[c.tried[e]]
		f := c.pairs[x][0] + c.pairs[x][1] - e
		if c.payer[x] == e && c.level[f] == c.level[e]+1 && (int(c.count[f]) < limit || c.pass(f, limit)) {
			c.payer[x] = f
			c.count[e]--
			c.count[f]++
			return true
		}
	}
	return false
}

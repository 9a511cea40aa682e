package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// census adds vertex after vertex to each drawing of those before it, in every way. It keeps one drawing of each form.
type census struct {
	*judge
	limit int64
	// The level that is under way adds a vertex by some edges, and allows at most some crossings.
	vertex, most int
	edges        []int
	// colours is equal for placed vertices that may be exchanged, and placed counts those.
	colours []int32
	placed  int
	next    []plane
	forms   map[string]bool
	bytes   int
}

const (
	// MaxSteps bounds the steps that a census may ask for. They last some minutes.
	MaxSteps = 10_000_000_000
	// maxCensusBytes bounds the drawings of a level, and maxCensusVertices the part.
	maxCensusBytes    = 1 << 30
	maxCensusVertices = 100
)

func verifyCensus(ctx context.Context, j *judge, most int, names []Name, limit int64) (steps int64, err error) {
	order, err := j.orderOf(names)
	if err != nil {
		return 0, err
	}
	c := &census{judge: j, limit: min(limit, MaxSteps)}
	allowed := c.allowances(order, most)
	drawings := []plane{{}}
	for i := 1; i < len(order) && len(drawings) > 0; i++ {
		c.beginLevel(order, i, allowed[i])
		for _, d := range drawings {
			c.extendWith(d)
			if c.isSpent() {
				return c.steps, errors.Join(ctx.Err(), ErrSteps)
			}
			if i == len(order)-1 && len(c.next) > 0 {
				return c.steps, errors.New("the census finds a drawing")
			}
		}
		drawings = c.next
	}
	return c.steps, nil
}

func (c *census) isSpent() bool {
	return c.steps > c.limit || c.bytes > maxCensusBytes || c.ctx.Err() != nil
}

// orderOf returns the vertices by their names. They must be all, and each but the first must have an earlier neighbour.
func (g *graph) orderOf(names []Name) (order []int, err error) {
	if len(names) != len(g.names) || len(names) < 2 || len(names) > maxCensusVertices {
		return nil, fmt.Errorf("an order has all vertices of its part, and at most %d", maxCensusVertices)
	}
	for i, name := range names {
		v, isKnown := g.number[name]
		isJoined := slices.ContainsFunc(order, func(u int) bool { return g.areNeighbours(u, v) })
		if !isKnown || slices.Contains(order, v) || i > 0 && !isJoined {
			return nil, fmt.Errorf("in the order, %.40q is unknown, is repeated, or has no earlier neighbour", name)
		}
		order = append(order, v)
	}
	return order, nil
}

// allowances returns how many crossings a drawing up to each place of the order needs to have at most.
//
// Say that t of the first vertices are twins of the last of them, and that each crossing has at least s twins among its
// four ends. Of c crossings, one twin then has at least c·s/t on its edges. It can be taken to be the last.
func (c *census) allowances(order []int, most int) []int {
	allowed := make([]int, len(order))
	for i := len(order) - 1; i > 0; i-- {
		allowed[i] = most
		others := slices.DeleteFunc(slices.Clone(order[:i+1]), func(v int) bool { return c.areTwins(v, order[i]) })
		twins := i + 1 - len(others)
		perCrossing := max(4-len(others), 0)
		isJoined := func(u int) bool {
			return slices.ContainsFunc(others, func(v int) bool { return c.areNeighbours(u, v) })
		}
		if !slices.ContainsFunc(others, isJoined) {
			perCrossing = max(perCrossing, 2)
		}
		if most != unbounded && c.isSymmetric() {
			most -= min((most*perCrossing+twins-1)/twins, most)
		}
	}
	return allowed
}

// isSymmetric reports whether the judge sees the part alone, so that its verdicts hold for all images of a drawing.
func (j *judge) isSymmetric() bool {
	return !slices.Contains(j.classes, class{"planarly-connected", 0}) || len(j.ends) == len(j.isEdge)
}

// areTwins reports whether two vertices have the same neighbours, each other aside.
func (g *graph) areTwins(u, v int) bool {
	for w := range g.names {
		if w != u && w != v && g.areNeighbours(u, w) != g.areNeighbours(v, w) {
			return false
		}
	}
	return true
}

// beginLevel gives two vertices one colour if they have the same later neighbours. A homeomorphism that keeps the
// colours is then an automorphism of the whole part, so the two drawings that it relates have the same extensions.
func (c *census) beginLevel(order []int, i, most int) {
	*c = census{judge: c.judge, limit: c.limit, vertex: order[i], most: most, placed: i + 1, forms: map[string]bool{}}
	c.colours = make([]int32, len(order))
	for place, v := range order[:i+1] {
		if e, isEdge := c.edge[[2]int{v, c.vertex}]; isEdge {
			c.edges = append(c.edges, e)
		}
		first := slices.IndexFunc(order, func(u int) bool {
			return !slices.ContainsFunc(order[i+1:], func(w int) bool {
				return c.areNeighbours(u, w) != c.areNeighbours(v, w)
			})
		})
		if !c.isSymmetric() {
			first = place
		}
		c.colours[v] = int32(first)
	}
}

// extendWith gives the judge the crossings of a drawing, and extends that.
func (c *census) extendWith(d plane) {
	crossings := d.crossings()
	taken := 0
	for ; taken < len(crossings) && c.cross(crossings[taken][0], crossings[taken][1]); taken++ {
	}
	if taken == len(crossings) {
		c.addEdges(d, 0)
	}
	for range taken {
		c.uncross()
	}
}

// addEdges draws the level's edges from the i-th on, each from its earlier end.
func (c *census) addEdges(d plane, i int) {
	if i == len(c.edges) {
		c.keep(d)
		return
	}
	e := c.edges[i]
	from := c.ends[e][0] + c.ends[e][1] - c.vertex
	if len(d) == 0 {
		c.addEdges(firstEdge(e, from, c.vertex), i+1)
	}
	for corner, h := range d {
		if int(h.origin) == from {
			c.goOn(d, i, int32(corner))
		}
	}
}

// goOn has the i-th edge, which has come to a corner, end in that face or cross any side of it.
func (c *census) goOn(d plane, i int, corner int32) {
	e := c.edges[i]
	if c.isSpent() {
		return
	}
	if i == 0 {
		c.steps += int64(len(d)) / 8
		c.addEdges(d.withLeaf(e, corner, c.vertex), 1)
	}
	for h := range d.face(corner) {
		c.steps++
		if int(d[h].origin) == c.vertex {
			c.steps += int64(len(d)) / 8
			c.addEdges(slices.Clone(d).joined(e, corner, h), i+1)
		}
		if len(c.pairs) < c.most && c.cross(e, int(d[h].edge)) {
			c.steps += int64(len(d)) / 8
			crossed, beyond := d.withCrossing(e, corner, h)
			c.goOn(crossed, i, beyond)
			c.uncross()
		}
	}
}

func (c *census) keep(d plane) {
	if c.isOuter && !d.hasFaceWith(c.placed) {
		return
	}
	form, steps := d.form(c.colours)
	c.steps += steps
	if !c.forms[form] {
		c.forms[form] = true
		c.next = append(c.next, d)
		c.bytes += len(form) + bytesPerHalf*cap(d)
	}
}

package topo

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// Embed returns a map in which some edges of a graph are drawn without a crossing, if they can be.
func Embed(graph *geom.Drawing, edges []int) (*Map, bool) {
	var t Planarity
	if !t.Test(graph, edges) {
		return nil, false
	}
	return t.Map(graph), true
}

// Planarity is the left-right test of de Fraysseix and Rosenstiehl, as Brandes describes it, in linear time.
// It keeps its memory from one test to the next.
type Planarity struct {
	// Steps counts the work done.
	Steps int64
	// height is that of each vertex in the search tree, from 1, and down the tree arc that leads to it.
	height []int
	down   []*arc
	// arcs has those that leave each vertex, and all has those that arrive as well.
	arcs, all [][]*arc
	// used has the vertices with an edge, and store the arcs.
	used  []int
	store []arc
	roots []int
	stack []conflict
}

// stepsPerArc is what a test costs for each edge.
const stepsPerArc = 20

// Test reports whether some edges of a graph are planar.
func (t *Planarity) Test(graph *geom.Drawing, edges []int) bool {
	for _, v := range t.used {
		t.height[v] = 0
		t.down[v] = nil
		t.arcs[v] = t.arcs[v][:0]
		t.all[v] = t.all[v][:0]
	}
	if n := len(graph.Vertices); n > len(t.height) {
		t.height = make([]int, 2*n)
		t.down = make([]*arc, 2*n)
		t.arcs = make([][]*arc, 2*n)
		t.all = make([][]*arc, 2*n)
	}
	t.used = t.used[:0]
	t.roots = t.roots[:0]
	t.stack = t.stack[:0]
	t.store = slices.Grow(t.store[:0], len(edges))
	for _, e := range edges {
		t.store = append(t.store, arc{edge: e, from: graph.Edges[e].Source, to: graph.Edges[e].Target, side: 1})
		a := &t.store[len(t.store)-1]
		for _, v := range [2]int{a.from, a.to} {
			t.all[v] = append(t.all[v], a)
			if len(t.all[v]) == 1 {
				t.used = append(t.used, v)
			}
		}
	}
	t.Steps += stepsPerArc * int64(len(edges))
	for _, v := range t.used {
		if t.height[v] == 0 {
			t.height[v] = 1
			t.roots = append(t.roots, v)
			t.direct(v)
		}
	}
	t.sortArcs()
	return !slices.ContainsFunc(t.roots, func(v int) bool { return !t.test(v) })
}

// Map returns the drawing of the last test, which has succeeded.
func (t *Planarity) Map(graph *geom.Drawing) *Map {
	for i := range t.store {
		t.store[i].nesting *= t.store[i].sign()
	}
	t.sortArcs()
	return t.embed(New(graph), t.roots)
}

// Kuratowski returns, of some edges that are not planar, a subset from which no edge can be spared:
// a subdivision of K5 or K3,3. It keeps early edges rather than late ones, and overwrites the list.
func (t *Planarity) Kuratowski(graph *geom.Drawing, edges []int) []int {
	var trial []int
	// spare drops what it can of edges[from:to], all after which is needed.
	var spare func(from, to int)
	spare = func(from, to int) {
		trial = append(append(trial[:0], edges[:from]...), edges[to:]...)
		if !t.Test(graph, trial) {
			edges = slices.Delete(edges, from, to)
		} else if middle := (from + to) / 2; middle > from {
			spare(middle, to)
			spare(from, middle)
		}
	}
	spare(0, len(edges))
	return edges
}

// arc is an edge as the search directs it: down the tree, or back up.
type arc struct {
	edge, from, to int
	directed       bool
	// low and second are the two least heights that it returns to, and lowest the back arc to the first.
	low, second, nesting int
	lowest               *arc
	// It is on the side of ref if side is 1, and else on the other.
	ref    *arc
	side   int
	bottom int // the height of the stack when it was entered
	half   Half
}

// interval is some back arcs that must be on one side, linked from high to low by ref.
type interval struct{ low, high *arc }

// conflict is two intervals that must be on different sides.
type conflict struct{ left, right interval }

// direct is the first depth-first search. It gives each edge at v a direction, its low points and its nesting depth.
func (t *Planarity) direct(v int) {
	for _, a := range t.all[v] {
		if a.directed {
			continue
		}
		a.to = a.from + a.to - v
		a.from = v
		a.directed = true
		t.arcs[v] = append(t.arcs[v], a)
		a.second = t.height[v]
		a.low = t.height[v]
		if t.height[a.to] == 0 {
			t.down[a.to] = a
			t.height[a.to] = t.height[v] + 1
			t.direct(a.to)
		} else {
			a.low = t.height[a.to]
		}
		a.nesting = 2 * a.low
		if a.second < t.height[v] {
			a.nesting++
		}
		switch e := t.down[v]; {
		case e == nil:
		case a.low < e.low:
			e.low, e.second = a.low, min(e.low, a.second)
		case a.low > e.low:
			e.second = min(e.second, a.low)
		default:
			e.second = min(e.second, a.second)
		}
	}
}

func (t *Planarity) sortArcs() {
	for _, v := range t.used {
		if len(t.arcs[v]) > 1 {
			slices.SortStableFunc(t.arcs[v], func(a, b *arc) int { return a.nesting - b.nesting })
		}
	}
}

// test is the second depth-first search. It reports whether each back arc under v can be given a side, left or right,
// so that none cross.
func (t *Planarity) test(v int) bool {
	e := t.down[v]
	for i, a := range t.arcs[v] {
		a.bottom = len(t.stack)
		if t.down[a.to] != a {
			t.stack = append(t.stack, conflict{right: interval{a, a}})
			a.lowest = a
		} else if !t.test(a.to) {
			return false
		}
		switch {
		case a.low >= t.height[v]:
		case i == 0:
			e.lowest = a.lowest
		case !t.constrain(a, e):
			return false
		}
	}
	if e != nil {
		t.trim(e)
	}
	return true
}

func (t *Planarity) pop() conflict {
	top := t.stack[len(t.stack)-1]
	t.stack = t.stack[:len(t.stack)-1]
	return top
}

// hinders reports whether an interval returns above where an arc does.
func (i interval) hinders(a *arc) bool { return i.high != nil && i.high.low > a.low }

// extend adds a lower interval.
func (i *interval) extend(lower interval) {
	switch {
	case lower.high == nil:
	case i.high == nil:
		*i = lower
	default:
		i.low.ref, i.low = lower.high, lower.low
	}
}

// constrain puts the back arcs from under a on one side, and those of its elder siblings that hinder it on the other.
func (t *Planarity) constrain(a, parent *arc) bool {
	var merged conflict
	for len(t.stack) > a.bottom {
		q := t.pop()
		if q.left.high != nil {
			q.left, q.right = q.right, q.left
		}
		switch {
		case q.left.high != nil:
			return false
		case q.right.low.low > parent.low:
			merged.right.extend(q.right)
		default:
			q.right.low.ref = parent.lowest
		}
	}
	for len(t.stack) > 0 && (t.stack[len(t.stack)-1].left.hinders(a) || t.stack[len(t.stack)-1].right.hinders(a)) {
		q := t.pop()
		if q.right.hinders(a) {
			q.left, q.right = q.right, q.left
		}
		if q.right.hinders(a) {
			return false
		}
		merged.right.extend(q.right)
		merged.left.extend(q.left)
	}
	if merged != (conflict{}) {
		t.stack = append(t.stack, merged)
	}
	return true
}

// lowest returns the least height that an arc of the conflict returns to.
func (c conflict) lowest() int {
	least := math.MaxInt
	for _, i := range [2]interval{c.left, c.right} {
		if i.low != nil {
			least = min(least, i.low.low)
		}
	}
	return least
}

// trim drops the back arcs that end where a tree arc starts, and gives that its side.
func (t *Planarity) trim(e *arc) {
	for len(t.stack) > 0 && t.stack[len(t.stack)-1].lowest() == t.height[e.from] {
		if c := t.pop(); c.left.low != nil {
			c.left.low.side = -1
		}
	}
	if len(t.stack) == 0 {
		return
	}
	c := &t.stack[len(t.stack)-1]
	for _, sides := range [2][2]*interval{{&c.left, &c.right}, {&c.right, &c.left}} {
		own, other := sides[0], sides[1]
		for own.high != nil && own.high.to == e.from {
			own.high = own.high.ref
		}
		if own.high == nil && own.low != nil {
			own.low.ref = other.low
			own.low.side = -1
			own.low = nil
		}
	}
	if e.low < t.height[e.from] {
		e.ref = c.right.high
		if c.left.high != nil && (e.ref == nil || c.left.high.low > e.ref.low) {
			e.ref = c.left.high
		}
	}
}

// sign follows the references to the side that an arc is on in the end: 1 for right, and −1 for left.
func (a *arc) sign() int {
	if a.ref != nil {
		a.side *= a.ref.sign()
		a.ref = nil
	}
	return a.side
}

// embed puts the arcs that leave each vertex round it in order, and each that arrives beside the
// tree arc under which it starts.
func (t *Planarity) embed(m *Map, roots []int) *Map {
	for v, list := range t.arcs {
		after := Half(None)
		for _, a := range list {
			a.half = m.piece(int32(a.edge))
			m.first[a.edge] = a.half
			if m.Graph.Edges[a.edge].Source != v {
				a.half ^= 1
			}
			m.attachAt(v, a.half, after)
			after = a.half
		}
	}
	for v, a := range t.down {
		if a != nil && m.out[v] == None {
			m.attachAt(v, a.half^1, None)
		} else if a != nil {
			m.attach(a.half^1, m.halves[m.out[v]].prev)
		}
	}
	left := make([]Half, len(t.arcs))
	right := make([]Half, len(t.arcs))
	var visit func(v int)
	visit = func(v int) {
		for _, a := range t.arcs[v] {
			switch {
			case t.down[a.to] == a:
				left[v], right[v] = a.half, a.half
				visit(a.to)
			case a.sign() == 1:
				m.attach(a.half^1, right[a.to])
			default:
				m.attach(a.half^1, m.halves[left[a.to]].prev)
				left[a.to] = a.half ^ 1
			}
		}
	}
	for _, v := range roots {
		visit(v)
	}
	return m
}

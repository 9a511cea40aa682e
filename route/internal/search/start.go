package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// start returns a planar part of the graph with the other edges put in, or else a convex drawing.
// It returns nil if the budget does not suffice.
func (t Task) start(ctx context.Context, rng *rand.Rand, budget int64) *topo.Map {
	const stepsPerPair = 20 // of edges, in a convex drawing
	solid := t.solid()
	spent := int64(0)
	for range mostStarts {
		m, rest := t.planarPart(t.order(rng, budget), budget/4)
		if t.hasParallels {
			avoidEmptyLenses(m)
		}
		m.Steps += spent
		s := New(ctx, m, t.Graph, rng, budget)
		s.Aim(t.Rules)
		for len(rest) > 0 && !s.spent() && s.route(rest[0], startBreadth, 1) {
			rest = rest[1:]
			s.Faults()
		}
		m.Steps = s.steps()
		if len(rest) == 0 {
			return m
		}
		spent = m.Steps
		if spent > budget {
			return nil
		}
	}
	if stepsPerPair*int64(solid*solid) > budget || t.hasParallels {
		return nil
	}
	return t.convex()
}

// order returns the edges in the order in which a start takes them: at random or, in a large graph, those
// first that lie on a short cycle. Where a graph is nearly planar, the others are what is in the way.
// It looks for those cycles for some steps at most.
func (t Task) order(rng *rand.Rand, budget int64) []int {
	const large = 300 // edges
	order := rng.Perm(t.solid())
	if len(order) < large {
		return order
	}
	d := detours{Task: t, incident: graph.Incident(t.Graph), visitedFor: make([]int, len(t.Graph.Vertices))}
	lengths := slices.Repeat([]int{noDetour}, len(order))
	for i := 0; i < len(order) && d.steps < budget; i++ {
		lengths[order[i]] = d.length(order[i])
	}
	slices.SortStableFunc(order, func(e, f int) int { return lengths[e] - lengths[f] })
	return order
}

// detours finds short ways round edges.
type detours struct {
	Task
	incident [][]int
	// visitedFor has, for each vertex, one more than the last edge whose search came to it.
	visitedFor []int
	steps      int64
}

// A search for a detour gives up after maxDetour edges or maxVisited vertices, and then counts as noDetour.
const (
	maxDetour  = 6
	noDetour   = maxDetour + 1
	maxVisited = 200
)

// length returns that of the shortest path between the ends of an edge, without the edge.
func (d *detours) length(e int) int {
	ring := []int{d.Graph.Edges[e].Source}
	for length, visited := 1, 0; length <= maxDetour && visited < maxVisited; length++ {
		var next []int
		for _, v := range ring {
			next = d.visitNeighbours(v, e, next)
			if d.visitedFor[d.Graph.Edges[e].Target] == e+1 {
				return length
			}
		}
		ring = next
		visited += len(next)
	}
	return noDetour
}

// visitNeighbours appends the neighbours of a vertex that are new to the search for an edge.
func (d *detours) visitNeighbours(v, e int, next []int) []int {
	edges := d.incident[v][:min(len(d.incident[v]), maxVisited)]
	d.steps += int64(len(edges))
	for _, f := range edges {
		if u := graph.Other(d.Graph.Edges[f], v); f != e && f < d.solid() && d.visitedFor[u] != e+1 {
			d.visitedFor[u] = e + 1
			next = append(next, u)
		}
	}
	return next
}

// withoutRepeats parts some edges into the first between each two vertices, and the others.
func (t Task) withoutRepeats(edges []int) (firsts, repeats []int) {
	if !t.hasParallels {
		return edges, nil
	}
	isJoined := map[[2]int]bool{}
	for _, e := range edges {
		if ends := graph.Ends(t.Graph.Edges[e]); isJoined[ends] {
			repeats = append(repeats, e)
		} else {
			isJoined[ends] = true
			firsts = append(firsts, e)
		}
	}
	return firsts, repeats
}

// planarPart takes edges in order, in ever smaller groups, for as long as they stay planar.
func (t Task) planarPart(order []int, budget int64) (m *topo.Map, rest []int) {
	var test topo.Planarity
	taken := graph.AllEdges(t.Graph)[len(order):]
	var take func(edges []int)
	take = func(edges []int) {
		switch more := append(taken, edges...); {
		case test.Steps > budget:
			rest = append(rest, edges...)
		case test.Test(t.Graph, more):
			taken = more
		case len(edges) == 1:
			rest = append(rest, edges...)
		default:
			take(edges[:len(edges)/2])
			take(edges[len(edges)/2:])
		}
	}
	firsts, repeats := t.withoutRepeats(order)
	take(firsts)
	rest = append(rest, repeats...)
	test.Test(t.Graph, taken)
	m = test.Map(t.Graph)
	m.Solid = len(order)
	m.Steps = test.Steps
	return m, rest
}

// convex returns the drawing with its vertices on a parabola, and any apex far below.
func (t Task) convex() *topo.Map {
	d := t.Graph.Clone()
	for v := range d.Vertices {
		d.Vertices[v].At = geom.Pt(float64(v), float64(v*v))
	}
	if apex := len(d.Vertices) - 1; t.solid() < len(d.Edges) {
		d.Vertices[apex].At = geom.Pt(0, float64(-apex*apex))
	}
	for e := range d.Edges {
		d.Edges[e].Bends = nil
	}
	// Straight edges on points in convex position are simple, so neither step fails.
	report, _ := arrangement.Check(arrangement.WithMaxCrossings(context.Background(), math.MaxInt), d)
	m, _ := topo.Of(t.Graph, report.Planarization())
	m.Solid = t.solid()
	return m
}

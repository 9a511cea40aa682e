package goal

import (
	"iter"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// Guard is a stack of crossings. It takes a new one just if the drawing stays simple, and the rules on which edges
// cross still hold. Where a [Tally] guesses, it is exact, so proofs rest on it.
//
// Each of those rules that holds for some crossings also holds for any subset of them. So the guard takes the crossings
// of a drawing of the classes in any order, and a crossing that it refuses is in no such drawing with those before.
type Guard struct {
	// Crossers has the edges that cross each edge, and Pairs the crossings, both in the order of their coming.
	Crossers [][]int32
	Pairs    [][2]int32
	// Most is the most crossings in all.
	Most int
	// Steps counts the work done.
	Steps int64

	edges    []geom.Edge
	incident [][]int
	// maxLoad is the most crossings on an edge, and rules has the other rules.
	maxLoad int
	rules   []classdef.Rule
	// kites is nil unless kite edges are kept uncrossed. It counts the crossings of which each edge is a kite edge.
	kites []int
	// charges is scratch space for the rule on gaps.
	charges *gaps
}

// stepsPerCrossing is what it costs to push a crossing, or to look at one again.
const stepsPerCrossing = 4

// NewGuard returns a guard with no crossing. If any drawing will do, or any with the fewest crossings,
// it may also refuse crossings that such a drawing can do without.
func NewGuard(d *geom.Drawing, rules []classdef.Rule, anyWillDo bool) *Guard {
	g := &Guard{
		Crossers: make([][]int32, len(d.Edges)),
		Most:     math.MaxInt,
		edges:    d.Edges,
		incident: graph.Incident(d),
		maxLoad:  math.MaxInt,
	}
	for _, r := range rules {
		if r.Kind == classdef.Load {
			g.maxLoad = min(g.maxLoad, r.N)
		} else if r.OnCrossingGraph() {
			g.rules = append(g.rules, r)
		}
	}
	// Lemma. Say that the edges ab and cd cross at x, and call an edge such as ac a kite edge of that crossing. In a
	// 1-planar drawing nothing crosses the stretches from a to x and from x to c, so ac can be drawn close beside them,
	// uncrossed. If ac was crossed, that removes one crossing and adds none, so every rule on which edges cross still
	// holds. Hence in a 1-planar drawing of the classes with the fewest crossings, no kite edge is crossed.
	//
	// With two crossings on an edge those stretches may be crossed, and a rule on faces may need ac where it was.
	if anyWillDo && g.maxLoad == 1 && classdef.All(rules, classdef.Rule.OnCrossingGraph) {
		g.kites = make([]int, len(d.Edges))
	}
	return g
}

// IsClosed reports whether an edge can surely take no more crossings.
func (g *Guard) IsClosed(e int32) bool {
	return len(g.Crossers[e]) >= g.maxLoad || len(g.Pairs) >= g.Most || g.kites != nil && g.kites[e] > 0
}

// Cross adds the crossing of two edges if that is allowed, and reports whether it is.
func (g *Guard) Cross(e, f int32) bool {
	if g.IsClosed(e) || g.IsClosed(f) {
		return false
	}
	// In a simple drawing adjacent edges do not cross, and no two edges cross twice.
	if g.adjacent(e, f) || slices.Contains(g.Crossers[e], f) {
		return false
	}
	g.Steps += stepsPerCrossing
	g.Crossers[e] = append(g.Crossers[e], f)
	g.Crossers[f] = append(g.Crossers[f], e)
	g.Pairs = append(g.Pairs, [2]int32{e, f})
	isAllowed := g.countKites(e, f, 1)
	for i := 0; isAllowed && i < len(g.rules); i++ {
		isAllowed = g.stillHolds(g.rules[i], e, f)
	}
	if !isAllowed {
		g.Uncross()
	}
	return isAllowed
}

// Allows reports whether [Guard.Cross] would take a crossing.
func (g *Guard) Allows(e, f int32) bool {
	isAllowed := g.Cross(e, f)
	if isAllowed {
		g.Uncross()
	}
	return isAllowed
}

// Uncross removes the latest crossing.
func (g *Guard) Uncross() {
	latest := g.Pairs[len(g.Pairs)-1]
	g.Pairs = g.Pairs[:len(g.Pairs)-1]
	for _, e := range latest {
		g.Crossers[e] = g.Crossers[e][:len(g.Crossers[e])-1]
	}
	g.countKites(latest[0], latest[1], -1)
}

// countKites adds a sign to the counts of a crossing's kite edges, and reports whether those are all uncrossed.
func (g *Guard) countKites(e, f int32, sign int) (areUncrossed bool) {
	if g.kites == nil {
		return true
	}
	areUncrossed = true
	for kite := range g.joining(e, f) {
		g.kites[kite] += sign
		areUncrossed = areUncrossed && len(g.Crossers[kite]) == 0
	}
	return areUncrossed
}

// joining yields the edges from an end of e to an end of f.
func (g *Guard) joining(e, f int32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, v := range [2]int{g.edges[e].Source, g.edges[e].Target} {
			g.Steps += int64(len(g.incident[v]))
			for _, side := range g.incident[v] {
				if g.hasEnd(f, graph.Other(g.edges[side], v)) && !yield(side) {
					return
				}
			}
		}
	}
}

func (g *Guard) adjacent(e, f int32) bool { return graph.Adjacent(&g.edges[e], &g.edges[f]) }

func (g *Guard) hasEnd(e int32, v int) bool { return g.edges[e].Source == v || g.edges[e].Target == v }

func (g *Guard) endsOf(pair [2]int32) [4]int {
	e, f := g.edges[pair[0]], g.edges[pair[1]]
	return [4]int{e.Source, e.Target, f.Source, f.Target}
}

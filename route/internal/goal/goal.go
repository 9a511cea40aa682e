// Package goal holds a changing crossing graph to the rules of some classes. It sees which edges cross, and no more,
// so every search can use it.
//
// A [Tally] serves the searches: it counts how far the rules are from holding, and guesses what a crossing would cost.
// A [Guard] serves the proofs: it says exactly whether one more crossing breaks a rule.
package goal

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// Tally is a crossing graph in which edges come and go.
type Tally struct {
	// Crossers has the edges that cross each edge, sorted. Crossings is the number of crossings in all.
	Crossers  [][]int32
	Crossings int
	// Blame has the part of each edge in the faults, as of the last call of Faults.
	Blame []int
	// Steps counts the work done. Past Limit the counts may be too low.
	Steps, Limit int64

	edges    []geom.Edge
	vertices int
	counters []counter
}

// counter counts the faults against a rule, which are zero only if it holds.
type counter interface {
	// faults counts the faults, and adds to the blame of their edges.
	faults() int
	// toll guesses how many faults it adds that edge e, having crossed some edges, crosses f. It
	// may rely on what faults found, after the last change.
	toll(e int32, crossed []int32, f int32) int
}

// follower is a counter that is too dear to count afresh. It is told of an edge that has come, with a
// sign of +1, and of one that is about to go, with −1.
type follower interface{ follow(e int32, sign int) }

// New returns the tally of a graph whose edges cross as a function says.
func New(d *geom.Drawing, crossed func(e int) []int32, limit int64) *Tally {
	t := &Tally{edges: d.Edges, vertices: len(d.Vertices), Limit: limit}
	t.Crossers = make([][]int32, len(d.Edges))
	t.Blame = make([]int, len(d.Edges))
	for e := range t.Crossers {
		t.Crossers[e] = crossed(e)
		slices.Sort(t.Crossers[e])
		t.Crossings += len(t.Crossers[e])
	}
	t.Crossings /= 2
	return t
}

// Aim sets the rules. It passes over those that depend on more than which edges cross.
func (t *Tally) Aim(rules []classdef.Rule) {
	t.counters = nil
	for _, r := range rules {
		t.counters = append(t.counters, t.countersFor(r)...)
	}
}

func (t *Tally) countersFor(r classdef.Rule) []counter {
	switch r.Kind {
	case classdef.Load:
		return []counter{load{t, r.N}}
	case classdef.NoPairwise:
		return []counter{newPairwise(t, r.N)}
	case classdef.NoSharedEnds:
		return []counter{newSharing(t, r.N)}
	case classdef.OneLight:
		return []counter{heavyPairs{t, r.N}}
	case classdef.Gaps:
		return []counter{newGaps(t, r.N)}
	case classdef.NoFan:
		return []counter{twoCrossers{t, true}}
	case classdef.CommonEnd:
		// Edges that are pairwise adjacent have one end in common, unless they are the sides of a triangle.
		if r.N > 2 {
			return []counter{twoCrossers{t, false}, triangles{t}}
		}
		return []counter{twoCrossers{t, false}}
	case classdef.Joined:
		return []counter{newUnjoined(t)}
	case classdef.RemoveEdges, classdef.RemoveVertices:
		return []counter{newRemoval(t, r.N, r.Kind == classdef.RemoveVertices)}
	}
	return nil
}

// Faults returns a number that is zero only if the drawing is of all the classes.
func (t *Tally) Faults() (count int) {
	clear(t.Blame)
	for _, r := range t.counters {
		count += r.faults()
	}
	t.Steps += int64(len(t.counters) * len(t.edges))
	return count
}

// Toll guesses how many faults it adds that edge e, having crossed some edges, crosses f.
// Call Faults after the last change.
func (t *Tally) Toll(e int32, crossed []int32, f int32) (count int) {
	for _, r := range t.counters {
		count += r.toll(e, crossed, f)
	}
	return count
}

// Remove takes an edge out, and returns those that crossed it.
func (t *Tally) Remove(e int32) []int32 {
	t.tell(e, -1)
	crossers := t.Crossers[e]
	for _, f := range crossers {
		i, _ := slices.BinarySearch(t.Crossers[f], e)
		t.Crossers[f] = slices.Delete(t.Crossers[f], i, i+1)
	}
	t.Crossers[e] = nil
	t.Crossings -= len(crossers)
	return crossers
}

// Add puts an edge in, which crosses some of those that are there. It keeps the list.
func (t *Tally) Add(e int32, crossers []int32) {
	slices.Sort(crossers)
	for _, f := range crossers {
		i, _ := slices.BinarySearch(t.Crossers[f], e)
		t.Crossers[f] = slices.Insert(t.Crossers[f], i, e)
	}
	t.Crossers[e] = crossers
	t.Crossings += len(crossers)
	t.tell(e, 1)
}

func (t *Tally) tell(e int32, sign int) {
	for _, r := range t.counters {
		if f, ok := r.(follower); ok {
			f.follow(e, sign)
		}
	}
}

// Adjacent reports whether two edges have a common end.
func (t *Tally) Adjacent(e, f int32) bool { return graph.Adjacent(&t.edges[e], &t.edges[f]) }

func (t *Tally) ends(e int32) [2]int32 {
	return [2]int32{int32(t.edges[e].Source), int32(t.edges[e].Target)}
}

// pairs yields the edges of each crossing.
func (t *Tally) pairs(yield func(e, f int32) bool) {
	t.Steps += stepsPerCrossing * int64(t.Crossings)
	for e, list := range t.Crossers {
		for _, f := range list {
			if int32(e) < f && !yield(int32(e), f) {
				return
			}
		}
	}
}

// fault blames some edges, and returns 1.
func (t *Tally) fault(edges ...int32) int {
	for _, e := range edges {
		t.Blame[e]++
	}
	return 1
}

// countOf counts the conditions that hold.
func countOf(conditions ...bool) (count int) {
	for _, holds := range conditions {
		if holds {
			count++
		}
	}
	return count
}

// Package classdef defines the classes of drawings, once for all that work with them.
//
// A class is a list of rules. The checker in arrangement/class decides each kind of rule and finds a
// witness; the search in route/internal/goal counts its faults. Neither knows a class by its name.
package classdef

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
)

// Rule is one demand on a simple drawing, with the number that it takes, if any.
type Rule struct {
	Kind Kind
	N    int
}

// Kind is a kind of rule.
type Kind int

// These rules depend only on which edges cross.
const (
	// Load: no edge has more than N crossings.
	Load Kind = iota
	// NoPairwise: no N edges cross pairwise.
	NoPairwise
	// NoSharedEnds: no two crossings have N ends in common.
	NoSharedEnds
	// OneLight: of two edges that cross, one has at most N crossings.
	OneLight
	// Gaps: each crossing can be charged to one of its edges, at most N to an edge.
	Gaps
	// NoFan: no two edges with a common end cross one edge.
	NoFan
	// CommonEnd: any N edges that cross one edge have a common end. If any three have, all have.
	CommonEnd
	// Joined: an uncrossed edge joins any two edges that cross.
	Joined
	// RemoveEdges: removing N edges removes all crossings.
	RemoveEdges
	// RemoveVertices: removing N vertices removes all crossings.
	RemoveVertices
)

// These rules depend on the planarization and its outer face.
const (
	// NoEnclosure: the closed curve that an edge makes with two adjacent edges that cross it never
	// holds from one to N of its ends.
	NoEnclosure Kind = RemoveVertices + 1 + iota
	// Outer: every vertex lies on the outer face.
	Outer
	// FaceVertices: every face has at least N different vertices.
	FaceVertices
)

// These rules depend on the coordinates.
const (
	// RightAngles: every crossing is a right angle, at a bend of neither edge.
	RightAngles Kind = FaceVertices + 1 + iota
	// Monotone: x grows strictly along each edge, in one of its directions.
	Monotone
)

// Class is a family, by its index in [Families], with a number for its K. The zero value is the
// planar drawings. The public class.Class converts to it.
type Class struct{ family, k int }

// New returns the class of a family with a number.
func New(family, k int) Class { return Class{family, k} }

// Quasiplanar returns the class of the drawings in which no q edges cross pairwise.
func Quasiplanar(q int) Class { return Class{1, q} }

// Family returns the definition of c.
func (c Class) Family() *Family { return &Families[c.family] }

// Bound returns the most edges that a simple drawing of c can have on n vertices, if a published bound holds there.
func (c Class) Bound(n int) (arrangement.Bound, bool) {
	if f := c.Family(); f.Bound != nil && !f.Straight {
		return f.Bound(c.k, n)
	}
	return arrangement.Bound{}, false
}

// K returns the number of c.
func (c Class) K() int { return c.k }

// Rules returns what a drawing of the class must obey.
func (c Class) Rules() []Rule {
	rules := slices.Clone(c.Family().Rules)
	for i := range rules {
		if rules[i].N == K {
			rules[i].N = c.k
		}
	}
	return rules
}

// NeedsFaces reports whether c depends on more than which edges cross.
func (c Class) NeedsFaces() bool { return c.reaches(NoEnclosure) }

// NeedsCoordinates reports whether c depends on more than the planarization and its outer face.
func (c Class) NeedsCoordinates() bool { return c.reaches(RightAngles) }

func (c Class) reaches(first Kind) bool {
	return slices.ContainsFunc(c.Family().Rules, func(r Rule) bool { return r.Kind >= first })
}

// OnCrossingGraph reports whether the rule depends only on which edges cross.
func (r Rule) OnCrossingGraph() bool { return r.Kind < NoEnclosure }

// NeedsFaces reports whether the rule depends on more.
func (r Rule) NeedsFaces() bool { return !r.OnCrossingGraph() }

// IsInherited reports whether each subgraph of a drawing that obeys the rule obeys it too.
func (r Rule) IsInherited() bool { return r.Kind != Joined && r.Kind != FaceVertices }

// IsLocal reports whether a drawing obeys the rule if each of its blocks does, and no two blocks cross.
func (r Rule) IsLocal() bool { return r.Kind < RemoveEdges && r != Rule{NoSharedEnds, 1} }

// ForbidsCrossings reports whether only drawings without a crossing obey the rule.
func (r Rule) ForbidsCrossings() bool {
	return r == Rule{NoPairwise, 2} ||
		r.N == 0 && slices.Contains([]Kind{Load, OneLight, Gaps, RemoveEdges, RemoveVertices}, r.Kind)
}

// Only returns the rules that pass a test.
func Only(rules []Rule, test func(Rule) bool) []Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return !test(r) })
}

// All reports whether all rules pass a test.
func All(rules []Rule, test func(Rule) bool) bool {
	return !slices.ContainsFunc(rules, func(r Rule) bool { return !test(r) })
}

// Named returns the class of the family with a name, which must be one of [Families].
func Named(name string, k int) Class {
	return Class{slices.IndexFunc(Families, func(f Family) bool { return f.Name == name }), k}
}

// Validate returns an error if the number of c is too small for its family.
func (c Class) Validate() error {
	if f := c.Family(); c.k < f.LeastK {
		return fmt.Errorf("%s begins at %d, so there is no such class for %d", f.Name, f.LeastK, c.k)
	}
	return nil
}

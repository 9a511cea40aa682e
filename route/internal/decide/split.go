package decide

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// split returns parts that can each be drawn alone. Each shares at most one vertex with those before it.
func split(d *geom.Drawing, rules []classdef.Rule) (parts []*part) {
	for _, edges := range independentParts(d, rules) {
		parts = append(parts, &part{Part: graph.Sub(d, edges), rules: rules, wholeVertices: len(d.Vertices)})
	}
	return parts
}

// independentParts returns the edges of each block, of each connected component, or of the whole graph.
//
// Lemma. The graph has a drawing that obeys the rules just if each part has, and its fewest crossings are the sum
// of theirs.
//
// A drawing of the graph holds one of each part, and no crossing belongs to two parts. Leaving out the other parts
// breaks no rule. That is plain for rules that every subgraph inherits. The one other rule that can occur here
// wants an uncrossed edge between any two that cross, and an edge between two vertices of a part is in that part.
//
// Conversely, drawings of components can be set side by side. A drawing of a block can be turned on the sphere until
// a given cut vertex is outside, and then be shrunk into a corner at that vertex. Either way no new crossing arises.
// So a rule still holds unless it is about several parts at once:
//
//   - Removing a number of edges or vertices is an allowance for the whole graph.
//   - Parts that lie side by side share a face, whose vertices all count.
//   - Two blocks share a vertex, which may be an end of a crossing in each, and turning a block changes its outer face.
//
// The first two keep the graph whole, and the third keeps each component whole.
func independentParts(d *geom.Drawing, rules []classdef.Rule) [][]int {
	all := graph.AllEdges(d)
	if slices.ContainsFunc(rules, spansComponents) {
		return [][]int{all}
	}
	// A plane drawing obeys every rule on which edges cross, so a planar graph need not be split.
	if classdef.All(rules, classdef.Rule.OnCrossingGraph) && new(topo.Planarity).Test(d, all) {
		return [][]int{all}
	}
	if classdef.All(rules, classdef.Rule.IsLocal) {
		return graph.Blocks(d)
	}
	return graph.Components(d)
}

// spansComponents reports whether a drawing can break the rule though each of its components obeys it, or the reverse.
func spansComponents(r classdef.Rule) bool {
	return r.Kind == classdef.RemoveEdges || r.Kind == classdef.RemoveVertices || r.Kind == classdef.FaceVertices
}

// join returns drawings of the whole graph from those of its parts, or nil if a part has none.
func join(d *geom.Drawing, parts []*part) (maps []*topo.Map) {
	most := 0
	for _, p := range parts {
		if p.maps == nil {
			return nil
		}
		most = max(most, len(p.maps))
	}
	for i := range most {
		whole := topo.New(d)
		for _, p := range parts {
			own := p.maps[i%len(p.maps)]
			if p.folding != nil {
				own = p.folding.unfold(own)
			}
			whole.Absorb(p.Part, own)
		}
		maps = append(maps, whole)
	}
	return maps
}

package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

const (
	// maxEqualsEdges is the size above which no other drawings are sought.
	maxEqualsEdges = 80
	// equalsShare is the fraction of the budget, as a divisor, that the census gets for them, and the search too.
	equalsShare = 400
	// maxEqualsListed bounds the drawings that are taken from the census, and maxEqualsRuns the runs of the search.
	maxEqualsListed = 2000
	maxEqualsRuns   = 48
)

// Equals returns more drawings that are as good as those of a yes, so that a symmetric one may be among them.
// They are all there are if the census is quick, and else what more runs of the search find.
func Equals(ctx context.Context, q Question, yes []*topo.Map) []*topo.Map {
	components := graph.Components(q.Graph)
	if len(components) != 1 || len(q.Graph.Edges) > maxEqualsEdges || !mayBeSymmetric(q.Graph) {
		return yes
	}
	component := graph.Sub(q.Graph, components[0])
	crossings := yes[0].Crossings()
	budget := q.Budget / equalsShare
	maps := slices.Clone(yes)
	add := func(m *topo.Map) {
		if m.Crossings() == crossings {
			whole := topo.New(q.Graph)
			whole.Absorb(component, m)
			maps = append(maps, whole)
		}
	}

	c := census.New(census.Question{Graph: component.Drawing, Rules: q.Rules(), Fewer: crossings + 1})
	if c.Run(ctx, budget) == nil && c.IsOver() {
		listed := c.Drawings()
		for _, drawing := range listed[:min(len(listed), maxEqualsListed)] {
			add(c.Map(drawing))
		}
		return maps
	}
	steps := int64(0)
	for run := uint64(1); run <= maxEqualsRuns && steps < budget && ctx.Err() == nil; run++ {
		s := search.Task{Graph: component.Drawing, Rules: q.Rules(), Seed: q.Seed + run}.Begin()
		s.Lower(ctx, budget, crossings)
		if s.IsClear() {
			add(s.Maps()[0])
		}
		steps += s.Steps
	}
	return maps
}

// mayBeSymmetric reports whether about half of the vertices, or more, have a colour that another has too.
// An automorphism keeps those colours, so it fixes each vertex that is alone in its own.
func mayBeSymmetric(d *geom.Drawing) bool {
	sizes := map[int]int{}
	for _, colour := range graph.StableColours(d) {
		sizes[colour]++
	}
	alone := 0
	for _, size := range sizes {
		if size == 1 {
			alone++
		}
	}
	return 2*alone <= len(d.Vertices)+1
}

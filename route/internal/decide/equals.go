package decide

import (
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Equals returns more drawings that are as good as those of a yes, so that a symmetric one may be among them.
// They are all there are if the census is quick, and else what more runs of the search find.
func Equals(ctx context.Context, q Question, yes []*topo.Map) []*topo.Map {
	// The census and the search each get one of so many parts of the budget.
	const (
		mostEdges  = 80
		share      = 400
		mostRuns   = 48
		mostListed = 2000
	)
	d := q.Graph
	parts := graph.Components(d)
	if len(parts) != 1 || len(d.Edges) > mostEdges || !mayBeSymmetric(d) {
		return yes
	}
	whole := graph.Sub(d, parts[0])
	crossings := yes[0].Crossings()
	maps := slices.Clone(yes)
	add := func(m *topo.Map) {
		if m.Crossings() == crossings {
			maps = append(maps, topo.New(d))
			maps[len(maps)-1].Absorb(whole, m)
		}
	}
	c := census.New(census.Question{Graph: whole.Drawing, Rules: q.Rules(), Fewer: crossings + 1})
	if c.Run(ctx, q.Budget/share) == nil && c.IsOver() {
		for _, drawing := range c.Drawings()[:min(len(c.Drawings()), mostListed)] {
			add(c.Map(drawing))
		}
		return maps
	}
	for run, steps := uint64(1), int64(0); run <= mostRuns && steps < q.Budget/share && ctx.Err() == nil; run++ {
		s := search.Task{Graph: whole.Drawing, Rules: q.Rules(), Seed: q.Seed + run}.Begin()
		s.Lower(ctx, q.Budget/share, crossings)
		if s.IsClear() {
			add(s.Maps()[0])
		}
		steps += s.Steps
	}
	return maps
}

// mayBeSymmetric reports whether most vertices look like another, by their degrees and those of ever further neighbours.
func mayBeSymmetric(d *geom.Drawing) bool {
	incident := graph.Incident(d)
	colours := make([]int, len(d.Vertices))
	sizes := []int{len(d.Vertices)}
	for last := 0; len(sizes) > last; {
		last = len(sizes)
		next := make([]int, len(colours))
		known := map[string]int{}
		sizes = nil
		for v, edges := range incident {
			var near []int
			for _, e := range edges {
				near = append(near, colours[graph.Other(d.Edges[e], v)])
			}
			look := fmt.Sprint(colours[v], slices.Sorted(slices.Values(near)))
			if _, isKnown := known[look]; !isKnown {
				known[look] = len(sizes)
				sizes = append(sizes, 0)
			}
			next[v] = known[look]
			sizes[next[v]]++
		}
		colours = next
	}
	alone := len(slices.DeleteFunc(sizes, func(size int) bool { return size > 1 }))
	return 2*alone <= len(colours)+1
}

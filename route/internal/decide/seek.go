package decide

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/search"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Seek is for what the provers cannot be asked: that some vertices lie on one face, or a graph with parallel edges.
// It only searches, on the whole graph, and down to a known lower bound at best. So it never says no.
func Seek(ctx context.Context, q Question, outer []int, atLeast int) (Answer, error) {
	whole := graph.Sub(q.Graph, graph.AllEdges(q.Graph))
	task := search.Task{Graph: whole.Drawing, Rules: q.Rules(), Seed: q.Seed}
	for v, original := range whole.Vertex {
		if slices.Contains(outer, original) {
			task.Outer = append(task.Outer, v)
		}
	}
	s := seek(ctx, task, q.Budget, atLeast, q.First)
	answer := Answer{IsYes: s.IsClear(), Steps: s.Steps}
	for _, m := range s.Maps() {
		answer.Maps = append(answer.Maps, topo.New(q.Graph))
		answer.Maps[len(answer.Maps)-1].Absorb(whole, m)
	}
	return answer, ctx.Err()
}

func seek(ctx context.Context, task search.Task, budget int64, atLeast int, isFirstEnough bool) *search.Search {
	s := task.Begin()
	goesOn := func() bool {
		return s.Steps < budget && progress.Steps(ctx, "searching", s.Steps, budget) == nil
	}
	for !s.IsClear() && goesOn() {
		s.Clear(ctx, budget-s.Steps)
	}
	for s.IsClear() && !isFirstEnough && s.Best[0].Crossings > atLeast && goesOn() {
		s.Lower(ctx, budget-s.Steps, atLeast)
		if len(task.Rules) > 0 || s.IsConfirmed() {
			break
		}
	}
	return s
}

// A block is drawn anew for its cut vertices if it has at most maxGadgetEdges edges and maxGadgetCuts such vertices.
// It gets gadgetSteps for each pair of its edges.
const (
	maxGadgetEdges = 40
	maxGadgetCuts  = 3
	gadgetSteps    = 2000
)

// openUp gives a small block a drawing, with no more crossings, in which its cut vertices share a face. All that
// hangs on it can then lie outside. The blocks that have each vertex of the whole graph are counted in sharers.
func (p *part) openUp(ctx context.Context, seed uint64, sharers []int) int64 {
	var cuts []int
	for v := range p.Vertices {
		own := v
		if p.folding != nil {
			own = p.folding.vertex[v]
		}
		if sharers[p.Vertex[own]] > 1 {
			cuts = append(cuts, v)
		}
	}
	if len(cuts) < 2 || len(cuts) > maxGadgetCuts || len(p.Edges) > maxGadgetEdges {
		return 0
	}
	isClosed := func(m *topo.Map) bool { return !m.HasFaceWith(cuts) }
	if open := slices.DeleteFunc(slices.Clone(p.maps), isClosed); len(open) > 0 {
		p.maps = open
		return 0
	}
	task := search.Task{Graph: p.Drawing, Rules: p.rules, Seed: seed, Outer: cuts}
	s := seek(ctx, task, gadgetSteps*int64(len(p.Edges)*len(p.Edges)), p.crossings(), false)
	if s.IsClear() && s.Best[0].Crossings <= p.crossings() {
		p.maps = s.Maps()
	}
	return s.Steps
}

// countSharers returns how many parts have each vertex of a graph.
func countSharers(vertices int, parts []*part) []int {
	sharers := make([]int, vertices)
	for _, p := range parts {
		for _, v := range p.Vertex {
			sharers[v]++
		}
	}
	return sharers
}

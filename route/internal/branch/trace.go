package branch

import (
	"context"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/proof"
)

// Trace is [Solve] that also returns the argument, if it finds that there is no drawing: the cases, and the symmetries
// that they use. It uses no lemma but those of package proof.
func Trace(ctx context.Context, q Question, budget int64) (Answer, proof.Part) {
	s := newSolver(ctx, q, budget)
	s.cases = []proof.Case{}
	// Whether an edge that joins two others exists may depend on more than this graph.
	if classdef.All(q.Rules, classdef.Rule.IsInherited) {
		s.symmetry = findSymmetry(q.Graph)
	}
	isNone := s.refutes()
	part := proof.Part{Cases: s.cases}
	for i := 0; s.symmetry != nil && i < len(s.symmetry.kept); i++ {
		images := map[proof.Name]proof.Name{}
		for v, w := range s.symmetry.kept[i] {
			images[proof.Name(q.Graph.Vertices[v].ID)] = proof.Name(q.Graph.Vertices[w].ID)
		}
		part.Symmetries = append(part.Symmetries, images)
	}
	return Answer{Map: s.found, IsNone: isNone, Steps: s.steps()}, part
}

// traced is candidates for a trace, to which it adds the case without its children.
//
// Lemma. Each Kuratowski subgraph needs a crossing of its own paths. If r more crossings are allowed, one of those
// serves at least an r-th of any list of such subgraphs. So only such pairs are cases, and a list that shares few gives
// few.
func (s *solver) traced(p planarization) (pairs [][2]piece) {
	// So many subgraphs are tried for each crossing that is allowed, unless that is more than a few.
	const (
		perCrossing = 12
		few         = 8
	)
	left := min(s.guard.Most-len(s.guard.Pairs), math.MaxInt32/2)
	tries := 1
	if 0 < left && left <= few {
		tries = perCrossing * left
	}
	count := tally{served: map[[2]int]int{}, loads: make([]int, len(p.pieces))}
	var subgraphs [][]int
	var best proof.Case
	for len(subgraphs) < tries && (best.Subdivisions == nil || len(best.Children) > 0) {
		subgraph := s.lightSubgraph(p, count.loads)
		subgraphs = append(subgraphs, subgraph)
		s.serve(p, subgraph, &count)
		children := count.heavy((len(subgraphs)+max(left, 1)-1)/max(left, 1), left)
		if best.Subdivisions == nil || len(children) < len(best.Children) {
			best = proof.Case{Subdivisions: slices.Clone(subgraphs), Children: children}
		}
	}
	s.cases = append(s.cases, proof.Case{Subdivisions: best.Subdivisions})
	for _, child := range best.Children {
		pairs = append(pairs, [2]piece{p.pieces[child[0]], p.pieces[child[1]]})
	}
	return pairs
}

// tally counts the subgraphs that the crossing of two pieces would serve.
type tally struct {
	served map[[2]int]int
	// pairs has the keys of that in a fixed order, and loads the greatest count for each piece.
	pairs [][2]int
	loads []int
}

// heavy returns the pairs that serve at least some subgraphs, those that serve most first.
func (t *tally) heavy(least, left int) (pairs [][2]int) {
	for _, pair := range t.pairs {
		if t.served[pair] >= least && left > 0 {
			pairs = append(pairs, pair)
		}
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return t.served[b] - t.served[a] })
	return pairs
}

// lightSubgraph returns a Kuratowski subgraph that keeps to closed pieces and to those with light loads, where it can.
func (s *solver) lightSubgraph(p planarization, loads []int) []int {
	isClosed := func(i int) bool { return s.guard.IsClosed(p.pieces[i].edge) }
	open := slices.DeleteFunc(graph.AllEdges(p.Drawing), isClosed)
	closed := slices.DeleteFunc(graph.AllEdges(p.Drawing), func(i int) bool { return !isClosed(i) })
	open = nearestFirst(p.Drawing, open, closed)
	slices.SortStableFunc(open, func(i, j int) int { return loads[i] - loads[j] })
	return s.planarity.Kuratowski(p.Drawing, slices.Concat(closed, open))
}

func (s *solver) serve(p planarization, subgraph []int, count *tally) {
	ends := pathEnds(p.Drawing, subgraph)
	for k, i := range subgraph {
		for _, j := range subgraph[:k] {
			first, second := p.pieces[i], p.pieces[j]
			if slices.Contains(ends[i][:], ends[j][0]) || slices.Contains(ends[i][:], ends[j][1]) ||
				s.isBanned[pairOf(first, second)] || !s.guard.Allows(first.edge, second.edge) {
				continue
			}
			pair := [2]int{min(i, j), max(i, j)}
			if count.served[pair] == 0 {
				count.pairs = append(count.pairs, pair)
			}
			count.served[pair]++
			count.loads[i] = max(count.loads[i], count.served[pair])
			count.loads[j] = max(count.loads[j], count.served[pair])
		}
		s.planarity.Steps += 2 * stepsPerPair * int64(k)
	}
}

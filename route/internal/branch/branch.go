// Package branch decides whether a graph has a drawing without looking at embeddings, which multiply
// in a sparse graph.
//
// It chooses crossings one by one, and tests their planarization for planarity. A case is a set of chosen crossings,
// with their order along each edge. A drawing extends the case if it has those crossings in that order, and perhaps
// more.
//
// If the planarization is not planar, it has a Kuratowski subgraph. A drawing that extends the case is a drawing of
// that subgraph too, so two of its paths that share no end cross (Hanani and Tutte). Each such crossing is then a case.
//
// If the planarization is planar, an embedding of it is a drawing, in which some of the chosen pairs may only touch.
// Those are pulled apart. That removes crossings, which no rule on which edges cross minds.
package branch

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/route/proof"
)

// Question says which drawing is sought. Rules on faces are passed over.
type Question struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	// Fewer, unless 0, asks for fewer crossings than that.
	Fewer int
}

// Answer has a drawing, or says that there is none, or neither if the budget ran out.
type Answer struct {
	Map    *topo.Map
	IsNone bool
	Steps  int64
}

// solver is the walk through the tree of cases.
type solver struct {
	ctx    context.Context
	graph  *geom.Drawing
	budget int64
	// guard has the chosen crossings, and refuses those that the rules forbid.
	guard     *goal.Guard
	planarity topo.Planarity
	// along has the crossings on each edge, from its source on, by their indices in the guard.
	along [][]int
	// isBanned has the pairs of edges that cross in no drawing which extends the present case.
	isBanned map[edgePair]bool
	found    *topo.Map
	// cases is nil unless they are traced.
	cases []proof.Case
	// symmetry is nil unless it is used.
	symmetry *symmetry
}

// edgePair is two edges, the lesser first.
type edgePair [2]int32

func pairOf(p, q piece) edgePair { return edgePair{min(p.edge, q.edge), max(p.edge, q.edge)} }

// Solve seeks an answer for some steps.
func Solve(ctx context.Context, q Question, budget int64) Answer {
	s := newSolver(ctx, q, budget)
	isNone := s.refutes()
	return Answer{Map: s.found, IsNone: isNone, Steps: s.steps()}
}

func newSolver(ctx context.Context, q Question, budget int64) *solver {
	s := &solver{
		ctx:      ctx,
		graph:    q.Graph,
		budget:   budget,
		guard:    goal.NewGuard(q.Graph, classdef.Only(q.Rules, classdef.Rule.OnCrossingGraph), true),
		along:    make([][]int, len(q.Graph.Edges)),
		isBanned: map[edgePair]bool{},
	}
	if q.Fewer > 0 {
		s.guard.Most = q.Fewer - 1
	}
	return s
}

func (s *solver) steps() int64 { return s.planarity.Steps + s.guard.Steps }

// refutes reports whether no drawing extends the present case. It is false if a drawing was found, or if the budget
// is spent, and the solver is then not fit to go on.
func (s *solver) refutes() bool {
	if s.steps() > s.budget || s.ctx.Err() != nil {
		return false
	}
	p := s.planarization()
	if s.planarity.Test(p.Drawing, graph.AllEdges(p.Drawing)) {
		s.found = s.drawing(p, s.planarity.Map(p.Drawing))
		return false
	}
	var pairs [][2]piece
	own := len(s.cases)
	if s.cases != nil {
		pairs = s.traced(p)
	} else if len(s.guard.Pairs) < s.guard.Most {
		pairs = s.candidates(p)
	}
	var banned []edgePair
	for _, pair := range pairs {
		first, second := pair[0], pair[1]
		if s.isBanned[pairOf(first, second)] {
			continue
		}
		if s.cases != nil {
			child := [2]int{slices.Index(p.pieces, first), slices.Index(p.pieces, second)}
			s.cases[own].Children = append(s.cases[own].Children, child)
		}
		if !s.refutesWith(first, second) {
			return false
		}
		banned = append(banned, s.ban(first, second)...)
	}
	for _, pair := range banned {
		delete(s.isBanned, pair)
	}
	return true
}

// ban rules out what follows from a case that was just refuted, and returns those pairs.
//
// Lemma. If neither edge has a chosen crossing, each is a single piece, so that case holds every drawing of the present
// one in which the two cross at all. The later cases need not try that again. If no crossing is chosen at all, the same
// goes for the images of the two under an automorphism.
func (s *solver) ban(first, second piece) (pairs []edgePair) {
	if len(s.along[first.edge]) > 0 || len(s.along[second.edge]) > 0 {
		return nil
	}
	pairs = []edgePair{pairOf(first, second)}
	if s.symmetry != nil && len(s.guard.Pairs) == 0 {
		pairs = s.symmetry.orbit(pairs[0])
	}
	for _, pair := range pairs {
		s.isBanned[pair] = true
	}
	return pairs
}

// refutesWith is refutes for the case in which two pieces cross as well. The guard must allow that.
func (s *solver) refutesWith(first, second piece) bool {
	crossing := len(s.guard.Pairs)
	s.guard.Cross(first.edge, second.edge)
	for _, p := range [2]piece{first, second} {
		s.along[p.edge] = slices.Insert(s.along[p.edge], p.rank, crossing)
	}
	if !s.refutes() {
		return false
	}
	for _, p := range [2]piece{first, second} {
		s.along[p.edge] = slices.Delete(s.along[p.edge], p.rank, p.rank+1)
	}
	s.guard.Uncross()
	return true
}

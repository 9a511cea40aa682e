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
	"math/rand/v2"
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
	// AtLeast is a lower bound on the crossings of a drawing, which holds even if the budget ran out.
	AtLeast int
	Steps   int64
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
	// banned has the pairs of edges that cross in no drawing which extends the present case.
	banned  map[edgePair]bool
	found   *topo.Map
	atLeast int
	// cases is nil unless they are traced.
	cases []proof.Case
	// symmetry is nil unless it is used, and symmetryWork is what may yet be spent to find it.
	symmetryWork int64
	symmetry     *symmetry
	// rng varies the subdivisions that a packing tries.
	rng *rand.Rand
}

// edgePair is two edges, the lesser first.
type edgePair [2]int32

func pairOf(p, q piece) edgePair { return edgePair{min(p.edge, q.edge), max(p.edge, q.edge)} }

// Solve seeks an answer for some steps.
func Solve(ctx context.Context, q Question, budget int64) Answer {
	s := newSolver(ctx, q, budget)
	// The search for symmetries is to take only a small share of the steps.
	const symmetryShare = 10
	s.useSymmetry(q, min(budget/symmetryShare, maxSymmetryWork))
	return s.solve()
}

func (s *solver) solve() Answer {
	isNone := s.refutes(nil)
	return Answer{Map: s.found, IsNone: isNone, AtLeast: s.atLeast, Steps: s.steps()}
}

func newSolver(ctx context.Context, q Question, budget int64) *solver {
	s := &solver{
		ctx:    ctx,
		graph:  q.Graph,
		budget: budget,
		guard:  goal.NewGuard(q.Graph, classdef.Only(q.Rules, classdef.Rule.OnCrossingGraph), true),
		along:  make([][]int, len(q.Graph.Edges)),
		banned: map[edgePair]bool{},
		rng:    rand.New(rand.NewPCG(0, 0)),
	}
	if q.Fewer > 0 {
		s.guard.Most = q.Fewer - 1
	}
	return s
}

func (s *solver) steps() int64 { return s.planarity.Steps + s.guard.Steps }

func (s *solver) isStopped() bool { return s.steps() > s.budget || s.ctx.Err() != nil }

func (s *solver) isBanned(first, second piece) bool { return s.banned[pairOf(first, second)] }

func (s *solver) mayCross(first, second piece) bool {
	return !s.isBanned(first, second) && s.guard.Allows(first.edge, second.edge)
}

// openCase is one whose children are being refuted.
type openCase struct {
	*solver
	planarization
	// number is its place in the trace.
	number int
	// bans has the pairs of edges that its children have ruled out.
	bans []edgePair
}

// A packing is sought in a case with at most maxPackedPieces pieces, if at most maxPacked more crossings are allowed.
// Beyond those its linear program is too large, or its bound too far off.
const (
	maxPackedPieces = 150
	maxPacked       = 30
)

// refutes reports whether no drawing extends the present case, in which some subdivisions may be known. It is false if
// a drawing was found, or if the budget is spent, and the solver is then not fit to go on.
func (s *solver) refutes(known []subdivision) bool {
	if s.isStopped() {
		return false
	}
	c := &openCase{solver: s, planarization: s.planarization(), number: len(s.cases)}
	if len(known) == 0 && s.planarity.Test(c.Drawing, graph.AllEdges(c.Drawing)) {
		s.found = s.drawing(c.planarization, s.planarity.Map(c.Drawing))
		return false
	}
	if s.cases != nil {
		s.cases = append(s.cases, proof.Case{})
	}
	defer func() {
		for _, pair := range c.bans {
			delete(s.banned, pair)
		}
	}()
	// With one crossing left, the lemma on essential pieces is quicker than a packing, but a proof has no such step.
	left := s.guard.Most - len(s.guard.Pairs)
	if (left > 1 || left == 1 && s.cases != nil) && left <= maxPacked && len(c.pieces) <= maxPackedPieces {
		return s.refutesByPacking(c, known)
	}
	for _, two := range c.candidates() {
		if !s.isBanned(c.pieces[two[0]], c.pieces[two[1]]) && !c.refutesChild(two, nil) {
			return false
		}
	}
	return true
}

// refutesChild is refutes for the case in which two pieces cross as well. The guard must allow that.
func (c *openCase) refutesChild(two [2]int, known []subdivision) bool {
	if c.cases != nil {
		c.cases[c.number].Children = append(c.cases[c.number].Children, two)
	}
	first, second := c.pieces[two[0]], c.pieces[two[1]]
	crossing := len(c.guard.Pairs)
	c.guard.Cross(first.edge, second.edge)
	for _, p := range [2]piece{first, second} {
		c.along[p.edge] = slices.Insert(c.along[p.edge], p.rank, crossing)
	}
	if !c.refutes(known) {
		return false
	}
	for _, p := range [2]piece{first, second} {
		c.along[p.edge] = slices.Delete(c.along[p.edge], p.rank, p.rank+1)
	}
	c.guard.Uncross()
	c.bans = append(c.bans, c.ban(first, second)...)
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
	if len(s.guard.Pairs) == 0 {
		pairs = s.images(pairs[0])
	}
	for _, pair := range pairs {
		s.banned[pair] = true
	}
	return pairs
}

package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Answer is a drawing without coordinates.
type Answer struct {
	Planarization *geom.Planarization
	Crossings     int
	// Fewest says that no simple drawing of the classes has fewer crossings, and that this is proven.
	Fewest bool
	// AtLeast is a proven lower bound on the crossings of such a drawing.
	AtLeast int
}

// Refutation is the proof that a graph has no simple drawing of some classes.
type Refutation struct {
	// Bound is the published bound on the edges that the graph exceeds. It is "" if all cases were tried.
	Bound string
	// Obstruction has the edges of a subgraph that has no such drawing either. Where the classes
	// allow no crossing, it is a subdivision of K5 or K3,3.
	Obstruction []int
	// Why gives the reason in words.
	Why string
}

// Existence says whether a drawing exists.
type Existence int

// The answers. Yes and No are proven. Open says that the budget ran out, which proves nothing.
const (
	Open Existence = iota
	Yes
	No
)

// String returns "yes", "no" or "open".
func (e Existence) String() string {
	switch e {
	case Yes:
		return "yes"
	case No:
		return "no"
	}
	return "open"
}

// Decision is what [Ask] has found out.
type Decision struct {
	Exists Existence
	// Answer is set with a yes, and Refutation with a no.
	Answer     *Answer
	Refutation *Refutation
}

// Ask says whether a graph has a simple drawing of some classes: yes, no, or open. None of those is an error, which
// is left for a graph or options that cannot be taken, and for a context that ends. It lays nothing out: for that,
// give the planarization of the answer to [Draw].
func Ask(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (Decision, error) {
	answer, err := Decide(ctx, graph, opts)
	if refusal, isRefusal := errors.AsType[*InputError](err); isRefusal && refusal.Refutation != nil {
		return Decision{Exists: No, Refutation: refusal.Refutation}, nil
	}
	if _, isMiss := errors.AsType[*SearchError](err); isMiss {
		return Decision{Exists: Open}, nil
	}
	if err != nil {
		return Decision{}, err
	}
	return Decision{Exists: Yes, Answer: answer}, nil
}

// Decide is [Draw] without the layout, and fails as that does. Its [SearchError] has no drawing.
// [Ask] gives the same answers as values.
func Decide(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*Answer, error) {
	if err := opts.validate(graph); err != nil {
		return nil, err
	}
	if len(opts.Pinned) > 0 || opts.On != "" || opts.Least != "" {
		return nil, errors.New("pins, places and the least K need a layout")
	}
	a, err := ask(ctx, graph, opts)
	switch {
	case err != nil:
		return nil, err
	case !a.IsYes:
		return nil, missed(opts.Classes, nil)
	}
	maps := append(a.Maps, topo.New(graph))
	i := slices.IndexFunc(maps[:max(len(a.Maps), 1)], func(m *topo.Map) bool { return obeys(m, rulesOf(opts.Classes)) })
	if i < 0 && opts.Planarization != nil {
		return nil, refuse("the planarization is not %s", classNames(opts.Classes))
	} else if i < 0 {
		return nil, &InternalError{"the drawing that was found is not of the classes"}
	}
	return &Answer{maps[i].Planarization(), maps[i].Crossings(), a.IsFewest, a.AtLeast}, nil
}

// answer is that of package decide, with how many crossings the vertices of the outer face have cost.
type answer struct {
	decide.Answer
	costOfOuter int
}

// ask returns the planarization that is given, or those that are found. A no is its error.
func ask(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (answer, error) {
	q := opts.question(graph, DefaultDrawBudget)
	isMultigraph := hasParallels(graph)
	if opts.Planarization != nil {
		return given(q, opts, isMultigraph)
	}
	if isMultigraph {
		return seekMultigraph(ctx, q, opts.outside())
	}
	free, err := decide.Ask(ctx, q)
	switch {
	case err != nil:
		return answer{}, err
	case free.No != nil:
		return answer{}, refuted(graph, opts.Classes, free.No)
	case !free.IsYes || free.Maps == nil || len(opts.outside()) < 2:
		return answer{Answer: free}, nil
	}
	return withOuter(ctx, q, free, opts.outside())
}

// given returns the maps with the orders of the options.
func given(q decide.Question, opts DrawOptions, isMultigraph bool) (answer, error) {
	// The orders may leave the sense of some crossings open. At most maxCopied edges are copied, to try them.
	const maxCopied = 4000
	if no := decide.Obvious(q); no != nil && !isMultigraph {
		return answer{}, refuted(q.Graph, opts.Classes, no)
	}
	maps, err := topo.AllOf(q.Graph, opts.Planarization, 1+maxCopied/(1+len(q.Graph.Edges)))
	if err != nil {
		return answer{}, refuse("it is no drawing: %v", err)
	}
	if isMultigraph {
		maps = slices.DeleteFunc(maps, func(m *topo.Map) bool { return faces.EmptyLenses(m) > 0 })
	}
	if len(maps) == 0 {
		return answer{}, refuse("two parallel edges of the planarization have no vertex on one side")
	}
	return answer{Answer: decide.Answer{Maps: maps, IsYes: true, IsFewest: maps[0].Crossings() == 0}}, nil
}

// seekMultigraph searches for a drawing of a graph with parallel edges.
func seekMultigraph(ctx context.Context, q decide.Question, outer []int) (answer, error) {
	for _, component := range graph.Components(q.Graph) {
		part := graph.Sub(q.Graph, component)
		parallels := graph.ByEnds(part.Drawing)
		for e, edge := range part.Edges {
			// That many edges make as many lenses, each of which needs a vertex of its own.
			if count := len(parallels[graph.Ends(edge)]); count > 1 && count > len(part.Vertices)-2 {
				return answer{},
					refuse("the %d edges %s need a vertex between each two, and their component has too few",
						count, part.EdgeName(e))
			}
		}
	}
	found, err := decide.Seek(ctx, q, outer, 0)
	found.IsFewest = found.IsYes && found.Maps[0].Crossings() == 0
	return answer{Answer: found}, err
}

// withOuter returns drawings with some vertices on one face, given the best without that demand.
func withOuter(ctx context.Context, q decide.Question, free decide.Answer, outer []int) (answer, error) {
	fewest := free.Maps[0].Crossings()
	atLeast := 0
	if free.IsFewest {
		atLeast = fewest
	}
	q.Budget = max(q.Budget-free.Steps, q.Budget/2)
	found, err := decide.Seek(ctx, q, outer, atLeast)
	if err != nil || !found.IsYes {
		return answer{Answer: found}, err
	}
	found.IsFewest = found.Maps[0].Crossings() == atLeast
	found.AtLeast = free.AtLeast
	return answer{found, max(found.Maps[0].Crossings()-fewest, 0)}, nil
}

func (o DrawOptions) question(graph *geom.Drawing, usualBudget int64) decide.Question {
	q := decide.Question{Graph: graph, First: o.First, Seed: o.Seed, Budget: max(cmp.Or(o.Budget, usualBudget), 1)}
	for _, c := range o.Classes {
		q.Classes = append(q.Classes, classdef.Class(c))
	}
	return q
}

// obeys checks a map against some rules, by other code than that of the search.
func obeys(m *topo.Map, rules []classdef.Rule) bool {
	guard := goal.NewGuard(m.Graph, rules, false)
	for e := range m.Graph.Edges {
		for _, f := range m.Crossed(e) {
			if int32(e) < f && !guard.Cross(int32(e), f) {
				return false
			}
		}
	}
	return faces.Faults(m, rules, 0) == 0
}

func classNames(classes []class.Class) string {
	var names []string
	for _, c := range classes {
		names = append(names, c.String())
	}
	return words.List(names)
}

// refuted puts a no into words, with the user's names.
func refuted(d *geom.Drawing, classes []class.Class, no *decide.No) *InputError {
	proof := &Refutation{Obstruction: no.Obstruction, Why: reasonOf(d, classes, no)}
	if no.Excess != nil {
		proof.Bound = no.Excess.Bound.Formula
	}
	reason := "there is no such drawing, and that is proven: " + proof.Why + obstructionOf(d, no)
	return &InputError{Reason: reason, Refutation: proof}
}

func reasonOf(d *geom.Drawing, classes []class.Class, no *decide.No) string {
	x := no.Excess
	if x == nil && no.IsKuratowski {
		return "the graph is not planar"
	}
	if x == nil {
		return fmt.Sprintf("every way to draw it was tried, and none is simple and %s", classNames(classes))
	}
	owner := "this one has"
	if x.Edges < len(d.Edges) {
		owner = "this one has a part with"
	}
	return fmt.Sprintf("a simple %v graph on %s has at most %s = %d edges, and %s %d",
		class.Class(x.Class), words.Count(x.Vertices, "vertex"), x.Bound.Formula, x.Bound.Edges, owner, x.Edges)
}

// obstructionOf names the obstruction on a line of its own, or returns "" if that says no more than the graph.
func obstructionOf(d *geom.Drawing, no *decide.No) string {
	const mostNamed = 40
	part := graph.Sub(d, no.Obstruction)
	edges := words.Some(no.Obstruction, mostNamed, d.EdgeName)
	if no.IsKuratowski {
		kind := "K3,3"
		if slices.ContainsFunc(graph.Incident(part.Drawing), func(edges []int) bool { return len(edges) == 4 }) {
			kind = "K5"
		}
		return fmt.Sprintf("\n  These edges are a subdivision of %s: %s", kind, edges)
	}
	if len(no.Obstruction) == len(d.Edges) {
		return ""
	}
	return fmt.Sprintf("\n  Already these %s on %s have none: %s",
		words.Count(len(part.Edges), "edge"), words.Count(len(part.Vertices), "vertex"), edges)
}

package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/decide"
)

// Least is what is known of the least K for which a graph has a drawing in some family of classes.
type Least struct {
	// K is that of the drawing. No simple drawing has one below AtLeast, with or without bends, and that is proven.
	K, AtLeast int
}

// briefBudget lasts about a tenth of a second.
const briefBudget = 20_000_000

// familyOf returns the number of a family of classes in which a lower K is the stronger.
func familyOf(name string) (int, error) {
	var names []string
	for i, f := range classdef.Families {
		if !strings.ContainsAny(f.Name, "KQ") || f.Rules[0].Kind == classdef.FaceVertices {
			continue
		}
		if f.Name == name {
			return i, nil
		}
		names = append(names, f.Name)
	}
	return 0, fmt.Errorf("%q is no family in which a lower number is the stronger class; those are %s",
		name, words.List(names))
}

// withK returns the options that ask for one class of the family, and no longer for the least.
func (o DrawOptions) withK(k int) DrawOptions {
	family, _ := familyOf(o.Least) // The options have been validated.
	o.Classes = append(slices.Clip(o.Classes), class.Class(classdef.New(family, k)))
	o.Least = ""
	return o
}

// bestK returns the least K of a family that the checker finds for a drawing.
func bestK(ctx context.Context, d *geom.Drawing, family string) (int, error) {
	survey, err := class.New(ctx, d, class.Options{})
	if err != nil {
		return 0, err
	}
	answer, err := survey.Best(family)
	k, _ := answer.Class.K()
	return k, err
}

// setLeast notes what is known of the least K of a family, if one was asked for, with the K that the checker finds.
func (r *Result) setLeast(ctx context.Context, family string, least Least) error {
	if family == "" {
		return nil
	}
	k, err := bestK(ctx, r.Drawing, family)
	r.Least = &Least{min(k, least.K), least.AtLeast}
	if err == nil && r.Least.K < least.AtLeast {
		return &InternalError{"the drawing has a lower K than was proven possible"}
	}
	return err
}

// tryK asks whether there is a drawing with some K. A no comes as false, and is no error.
func tryK(
	ctx context.Context, d *geom.Drawing, opts DrawOptions, k int, budget int64,
) (a answer, isNo bool, err error) {
	opts = opts.withK(k)
	opts.First = true
	opts.Budget = max(budget, 1)
	a, err = ask(ctx, d, opts)
	if refusal, isRefusal := errors.AsType[*InputError](err); isRefusal && refusal.Refutation != nil {
		return a, true, nil
	}
	return a, false, err
}

// lowerBound returns the first K, from some on, that the provers cannot rule out with a budget for each.
func lowerBound(ctx context.Context, d *geom.Drawing, opts DrawOptions, from int, budget int64) (int, error) {
	// Beyond so many edges only the bounds on their number, and planarity, say anything.
	const maxEdges = 150
	family, _ := familyOf(opts.Least)
	first := classdef.Families[family].LeastK
	ctx = progress.With(ctx, nil)
	for k := max(from, first); ; k++ {
		// The first class of each family has just the planar graphs.
		isNo := k == first && !isPlanar(d) || decide.Obvious(opts.withK(k).question(d, 0)) != nil
		var err error
		if !isNo && len(d.Edges) <= maxEdges {
			_, isNo, err = tryK(ctx, d, opts, k, budget)
		}
		// No K needs to be greater than the number of edges, so a no there is one for the other classes.
		if err != nil || !isNo || k > len(d.Edges) {
			return k, cmp.Or(err, ctx.Err())
		}
	}
}

// ladder is the search for the least K of a drawing that may have bends.
type ladder struct {
	Least
	graph *geom.Drawing
	opts  DrawOptions
	// found has the drawings with K.
	found answer
}

func drawLeast(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*Result, error) {
	// The shares of the budget, as divisors: for each quick try, for a hard one, and for few crossings in the end.
	const (
		quick = 500
		hard  = 4
		last  = 16
	)
	if opts.Planarization != nil || len(opts.Pinned) > 0 || hasParallels(graph) {
		return nil, errors.New("the least K is not sought with a planarization, pins or parallel edges")
	}
	budget := cmp.Or(opts.Budget, DefaultDrawBudget)
	l := &ladder{graph: graph, opts: opts}
	var err error
	l.AtLeast, err = lowerBound(ctx, graph, opts, 0, budget/quick)
	if err == nil {
		err = l.climb(ctx, budget/quick)
	}
	if err == nil {
		err = l.descend(ctx, budget/hard)
	}
	if err == nil && l.AtLeast < l.K-1 {
		l.AtLeast, err = lowerBound(ctx, graph, opts, l.AtLeast, budget/last)
	}
	if err != nil {
		return nil, err
	}
	final := opts.withK(l.K)
	final.Budget = max(budget/last, 1)
	result, err := draw(ctx, graph, final)
	if _, isMiss := errors.AsType[*SearchError](err); isMiss {
		result, err = layOut(ctx, graph, l.found, nil, final)
	}
	if err != nil {
		return nil, err
	}
	return result, result.setLeast(ctx, opts.Least, l.Least)
}

// try asks about one K, notes what that shows, and reports whether there is a drawing.
func (l *ladder) try(ctx context.Context, k int, budget int64) (bool, error) {
	if err := progress.Step(ctx, fmt.Sprintf("trying %d", k), 0, 1); err != nil {
		return false, err
	}
	a, isNo, err := tryK(progress.With(ctx, nil), l.graph, l.opts, k, budget)
	if isNo {
		l.AtLeast = max(l.AtLeast, k+1)
	} else if a.IsYes {
		l.K = k
		l.found = a
	}
	return a.IsYes, err
}

// climb finds a drawing by doubling K, and then halves the gap to the last K that failed.
func (l *ladder) climb(ctx context.Context, budget int64) error {
	failed := l.AtLeast - 1
	for k := l.AtLeast; !l.found.IsYes || failed+1 < l.K; {
		isYes, err := l.try(ctx, k, budget)
		switch {
		case err != nil:
			return err
		case !isYes && k > len(l.graph.Edges):
			// Only the other classes can be in the way, or the size of the graph.
			others := l.opts
			others.Least = ""
			_, err := Decide(ctx, l.graph, others)
			return cmp.Or(err, error(missed(l.opts.Classes, nil)))
		case !isYes:
			failed = k
		}
		k = 2*k + 1
		if l.found.IsYes {
			k = (failed + l.K) / 2
		}
	}
	return nil
}

// descend lowers K one by one, until that is proven impossible or a search fails.
func (l *ladder) descend(ctx context.Context, budget int64) error {
	for l.K > l.AtLeast {
		if isYes, err := l.try(ctx, l.K-1, budget); !isYes || err != nil {
			return err
		}
	}
	return nil
}

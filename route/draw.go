package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/layout"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// DrawOptions steers [Draw].
type DrawOptions struct {
	// Classes are those that the drawing must belong to. With none it seeks the fewest crossings.
	Classes []class.Class
	// Planarization, if set, is drawn exactly, and there is no search.
	Planarization *geom.Planarization
	// First stops at the first drawing of the classes, and seeks no fewer crossings.
	First bool
	// Straight asks for a drawing without bends. Grid also puts its vertices on small integers.
	Straight, Grid bool
	// Seed picks one of many searches.
	Seed uint64
	// Budget counts steps, not time. Zero means [DefaultDrawBudget].
	Budget int64
	// Width is the longer side on paper, in points. Zero means [legible.DefaultWidth].
	Width float64
}

// DefaultDrawBudget is the steps of the search in [Draw]. It lasts about half a minute on two cores.
const DefaultDrawBudget = 8_000_000_000

// Draw finds a simple drawing of a graph, whose coordinates it ignores. A planar graph gets no crossing,
// unless a class needs some. It returns an [InputError] with a [Refutation] if there is none, and a [SearchError] if
// the budget runs out; [Ask] has those answers as values.
// The Input of the result is its Drawing.
func Draw(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*Result, error) {
	a, err := ask(ctx, graph, opts)
	if err != nil {
		return nil, err
	}
	if a.Maps == nil && !a.IsYes {
		return nil, missed(opts.Classes, nil)
	}
	// A layout takes about so many steps for each piece of an edge. A small one is made whatever the budget.
	const (
		stepsPerPiece = 20_000
		smallLayout   = 2000
	)
	if pieces := len(graph.Edges); pieces > 0 {
		pieces += 2 * a.Maps[0].Crossings()
		if pieces > smallLayout && stepsPerPiece*int64(pieces) > cmp.Or(opts.Budget, DefaultDrawBudget) {
			return nil, &SearchError{Exists: a.IsYes, reason: fmt.Sprintf(
				"a drawing with %s and %s is too large to lay out within the budget",
				words.Count(len(graph.Edges), "edge"), words.Count(a.Maps[0].Crossings(), "crossing"))}
		}
	}
	opts.Straight = opts.Straight || opts.Grid
	var found sketches
	if a.IsYes && a.Maps != nil && opts.Planarization == nil && !opts.First {
		a.Maps, found = equals(progress.With(ctx, nil), opts.question(graph, DefaultDrawBudget), a.Maps)
	}
	result, err := layOut(ctx, graph, a, found, opts)
	if err == nil && opts.Straight {
		result, err = straighten(ctx, result, a, opts)
	}
	if err == nil && opts.Grid {
		fewest := result.Fewest
		onGrid := TidyOptions{Width: opts.Width, Grid: true, keepOrders: opts.Planarization != nil}
		result, err = Tidy(ctx, result.Drawing, onGrid)
		if err == nil {
			result.Input = result.Drawing
			result.Before = result.After
			result.Changes = nil
			result.Moved = nil
			result.Fewest = fewest
		}
	}
	return result, err
}

// equals returns more drawings that are as good as some, so that a symmetric or a straight one may be among them.
func equals(ctx context.Context, q decide.Question, maps []*topo.Map) ([]*topo.Map, sketches) {
	// Moving points is quick where the graph is small and dense. It gets one of so many parts of the budget.
	const (
		mostVertices = 16
		share        = 400
	)
	maps = decide.Equals(ctx, q, maps)
	if crossings := maps[0].Crossings(); crossings > 1 && len(q.Graph.Vertices) <= mostVertices {
		q.Budget /= share
		nowhere := q.Graph.Map(func(geom.Point) geom.Point { return geom.Point{} })
		if straight, found, least := sketch(ctx, nowhere, crossings, q); least == crossings {
			return append(straight, maps...), found
		}
	}
	return maps, nil
}

// layOut gives coordinates to the handsomest of some drawings.
func layOut(
	ctx context.Context, graph *geom.Drawing, a decide.Answer, found sketches, opts DrawOptions,
) (*Result, error) {
	width := cmp.Or(opts.Width, legible.DefaultWidth)
	style := layout.Options{Width: width, Straight: opts.Straight, Sketches: found}
	if a.IsYes && slices.ContainsFunc(rulesOf(opts.Classes), classdef.Rule.NeedsFaces) {
		style.Accept = func(d *geom.Drawing) bool {
			lacking, err := firstLacking(ctx, d, nil, opts.Classes)
			return lacking == nil && err == nil
		}
	}
	d, err := layout.Best(ctx, graph, a.Maps, style)
	if errors.Is(err, layout.ErrNoOuterFace) {
		style.Accept = nil
		d, err = layout.Best(ctx, graph, a.Maps, style)
	}
	if err != nil {
		return nil, err
	}
	result, err := verifyDrawn(ctx, d, opts)
	if err == nil {
		result.Fewest = a.IsFewest
	}
	return result, err
}

// CanDraw returns an error if a class depends on coordinates, so that [Draw] cannot seek it.
func CanDraw(classes ...class.Class) error {
	for _, c := range classes {
		if err := classdef.Class(c).Validate(); err != nil {
			return err
		}
		if classdef.Class(c).NeedsCoordinates() {
			return fmt.Errorf("%v depends on the coordinates, and cannot be sought", c)
		}
	}
	return nil
}

func refuseUndrawable(graph *geom.Drawing) error {
	if err := graph.Validate(); err != nil {
		return err
	}
	if _, dropped := DropLoopsAndRepeats(graph); dropped != nil {
		return refuse("a simple drawing has no loop and no repeated edge, but here is %s",
			words.Some(dropped, 10, func(e int) string { return fmt.Sprintf("%s (number %d)", graph.EdgeName(e), e) }))
	}
	return nil
}

// verifyDrawn eases any blots away, and has the checker confirm all that was asked.
func verifyDrawn(ctx context.Context, d *geom.Drawing, opts DrawOptions) (*Result, error) {
	result, err := Tidy(ctx, d, TidyOptions{
		Width: opts.Width, keepOrders: true, isDrawn: true, Straight: opts.Straight,
	})
	if _, refused := errors.AsType[*InputError](err); refused {
		return nil, &InternalError{err.Error()}
	} else if err != nil {
		return nil, err
	}
	result.Input = result.Drawing
	result.Before = result.After
	result.Changes = nil
	result.Moved = nil
	if opts.Planarization != nil && !topo.Same(result.After.Planarization(), opts.Planarization) {
		return nil, &InternalError{"the drawing has other orders than those that were given"}
	}
	lacking, err := firstLacking(ctx, result.Drawing, result.After, opts.Classes)
	switch {
	case err != nil:
		return nil, err
	case lacking == nil:
		return result, nil
	case opts.Planarization != nil:
		return nil, refuse("the planarization is not %v: %s", lacking.Class, lacking.Why)
	}
	return nil, missed(opts.Classes, result)
}

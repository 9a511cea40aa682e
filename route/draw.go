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
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/faces"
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
	// Straight asks for a drawing without bends. Grid also puts its vertices on integers: on small ones or, if the
	// graph's Extra has a "width" and a "height", on those from 0 to these.
	Straight, Grid bool
	// On, unless "", asks for a straight drawing with its vertices on those places.
	On Places
	// Least, unless "", names a family of classes such as "K-planar". The least K is sought before few crossings.
	Least string
	// Enough, once it is closed, ends the search with the best drawing so far.
	Enough <-chan struct{}
	// Seed picks one of many searches.
	Seed uint64
	// Budget counts steps, not time. Zero means [DefaultDrawBudget].
	Budget int64
	// Width is the longer side on paper, in points. Zero means [legible.DefaultWidth].
	Width float64
	// Labels, unless nil, has the size of each vertex's label, such as render.LabelSizes gives. Room is made for them.
	Labels []legible.Size

	// Outer has vertices that are to lie on the outer face, even if that takes more crossings.
	Outer []int
	// Root, if set, is the highest vertex. The vertices of a tree then lie in rows by their depth.
	Root *int
	// Pinned has vertices that keep their places. The drawing then has the units of those.
	Pinned []int
	// Multigraph allows parallel edges: see [arrangement.Report.AsMultigraph]. Nothing is proven of a graph with such.
	Multigraph bool
}

// outside returns the vertices that must lie on the outer face, each once.
func (o DrawOptions) outside() []int {
	vertices := slices.Clone(o.Outer)
	if o.Root != nil {
		vertices = append(vertices, *o.Root)
	}
	slices.Sort(vertices)
	return slices.Compact(vertices)
}

// validate says why a graph cannot be drawn with the options, whatever the search finds.
func (o DrawOptions) validate(graph *geom.Drawing) error {
	if err := cmp.Or(refuseUndrawable(graph, o.Multigraph), CanDraw(o.Classes...)); err != nil {
		return err
	}
	for _, v := range slices.Concat(o.outside(), o.Pinned) {
		if v < 0 || v >= len(graph.Vertices) {
			return fmt.Errorf("there is no vertex %d", v)
		}
	}
	if _, err := familyOf(o.Least); err != nil && o.Least != "" {
		return err
	}
	switch hasRepeats := hasParallels(graph); {
	case o.Labels != nil && len(o.Labels) != len(graph.Vertices):
		return errors.New("there must be a size of a label for each vertex")
	case len(o.Pinned) > 0 && (len(o.outside()) > 0 || o.Grid || o.Planarization != nil || hasRepeats):
		return errors.New("pins do not go with an outer face, a root, a grid, a planarization or parallel edges")
	case hasRepeats && (o.Straight || o.Grid):
		return refuse("parallel edges cannot both be straight")
	}
	return nil
}

// DefaultDrawBudget is the steps of the search in [Draw]. It lasts about half a minute on two cores.
const DefaultDrawBudget = 8_000_000_000

// Draw finds a simple drawing of a graph, whose coordinates it ignores unless they are pinned. A planar graph gets no
// crossing, unless a class or the options need some. The Input of the result is its Drawing.
//
// It returns an [InputError] with a [Refutation] if there is no such drawing, and a [SearchError] if the budget runs
// out. [Ask] has those answers as values.
func Draw(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*Result, error) {
	if err := opts.validate(graph); err != nil {
		return nil, err
	}
	box, err := opts.boxFor(graph)
	switch {
	case err != nil:
		return nil, err
	case box != nil || opts.startsOnPoints(graph):
		return drawOnPoints(ctx, graph, box, opts)
	case opts.Enough != nil:
		return drawUntilEnough(ctx, graph, opts)
	case opts.Least != "":
		return drawLeast(ctx, graph, opts)
	case len(opts.Pinned) > 0:
		return drawPinned(ctx, graph, opts)
	}
	return draw(ctx, graph, opts)
}

// startsOnPoints reports whether the search is to move points from the start, and not first seek a drawing with bends.
func (o DrawOptions) startsOnPoints(graph *geom.Drawing) bool {
	// With more edges than this for each vertex, a drawing with the fewest crossings can hardly ever be straightened.
	const dense = 4
	isFree := len(o.Classes)+len(o.Pinned)+len(o.outside()) == 0 && o.Planarization == nil
	isDense := len(graph.Edges) > dense*len(graph.Vertices)
	return o.On != "" || (o.Straight || o.Grid) && (o.Least != "" || isFree && isDense)
}

// draw finds the maps, and lays the handsomest out.
func draw(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*Result, error) {
	a, err := ask(ctx, graph, opts)
	if err == nil {
		err = a.canBeLaidOut(graph, opts)
	}
	if err != nil {
		return nil, err
	}
	opts.Straight = opts.Straight || opts.Grid
	var found sketches
	if a.IsYes && a.Maps != nil && opts.Planarization == nil && !opts.First && !hasParallels(graph) {
		a.Maps, found = equals(progress.With(ctx, nil), opts.question(graph, DefaultDrawBudget), a.Maps)
	}
	result, err := layOut(ctx, graph, a, found, opts)
	if err == nil && opts.Straight {
		result, err = straighten(ctx, result, a, opts)
	}
	if err == nil && opts.Grid {
		result, err = onGrid(ctx, result, opts)
	}
	return result, err
}

// canBeLaidOut returns a [SearchError] if there is no map, or if laying one out would take more than the budget.
func (a answer) canBeLaidOut(graph *geom.Drawing, opts DrawOptions) error {
	// A layout takes about stepsPerPiece for each piece of an edge. One of smallLayout pieces is made in any case.
	const (
		stepsPerPiece = 20_000
		smallLayout   = 2000
	)
	switch {
	case len(graph.Edges) == 0:
		return nil
	case a.Maps == nil || !a.IsYes && hasParallels(graph) && faces.EmptyLenses(a.Maps[0]) > 0:
		return missed(opts.Classes, nil)
	}
	crossings := a.Maps[0].Crossings()
	pieces := len(graph.Edges) + 2*crossings
	if pieces <= smallLayout || stepsPerPiece*int64(pieces) <= cmp.Or(opts.Budget, DefaultDrawBudget) {
		return nil
	}
	return &SearchError{Exists: a.IsYes, reason: fmt.Sprintf(
		"a drawing with %s and %s is too large to lay out within the budget",
		words.Count(len(graph.Edges), "edge"), words.Count(crossings, "crossing"))}
}

// onGrid puts the vertices of a straight result on small integers.
func onGrid(ctx context.Context, straight *Result, opts DrawOptions) (*Result, error) {
	how := TidyOptions{Width: opts.Width, Labels: opts.Labels, Grid: true, keepOrders: opts.Planarization != nil}
	result, err := Tidy(ctx, straight.Drawing, how)
	if err != nil {
		return nil, err
	}
	result.forgetInput()
	result.Fewest = straight.Fewest
	result.AtLeast = straight.AtLeast
	result.CostOfOuter = straight.CostOfOuter
	return result, nil
}

// forgetInput makes a result its own input.
func (r *Result) forgetInput() {
	r.Input = r.Drawing
	r.Before = r.After
	r.Changes = nil
	r.Moved = nil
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
		if straight, found, least := sketch(ctx, nil, crossings, q); least == crossings {
			return append(straight, maps...), found
		}
	}
	return maps, nil
}

// layOut gives coordinates to the handsomest of some drawings.
func layOut(ctx context.Context, graph *geom.Drawing, a answer, found sketches, opts DrawOptions) (*Result, error) {
	style := layout.Options{
		Width:    cmp.Or(opts.Width, legible.DefaultWidth),
		Labels:   opts.Labels,
		Outer:    opts.Outer,
		Straight: opts.Straight,
		Sketches: found,
	}
	if opts.Root != nil {
		style.Top = []int{*opts.Root}
	}
	rules := rulesOf(opts.Classes)
	if opts.Planarization == nil {
		style.Obeys = func(m *topo.Map) bool { return obeys(m, rules) }
	}
	if a.IsYes && slices.ContainsFunc(rules, classdef.Rule.NeedsFaces) {
		style.Accept = func(d *geom.Drawing) bool {
			report, err := checkDrawn(ctx, d)
			if err != nil {
				return false
			}
			lacking, err := firstLacking(ctx, d, report, opts.Classes)
			return lacking == nil && err == nil
		}
	}
	d, err := layout.Best(ctx, graph, a.Maps, style)
	if errors.Is(err, layout.ErrNoOuterFace) && style.Accept != nil {
		style.Accept = nil // The checker will say which class is lacking.
		d, err = layout.Best(ctx, graph, a.Maps, style)
	}
	if errors.Is(err, layout.ErrNoOuterFace) {
		return nil, refuse("no face of the drawing has all of the vertices %s", vertexNames(graph, opts.outside()))
	}
	if err != nil {
		return nil, err
	}
	result, err := verifyDrawn(ctx, d, opts)
	if err != nil {
		return nil, err
	}
	result.Fewest = a.IsFewest
	result.AtLeast = a.AtLeast
	result.CostOfOuter = a.costOfOuter
	return result, nil
}

func vertexNames(d *geom.Drawing, vertices []int) string {
	const mostNamed = 10
	return words.Some(vertices, mostNamed, func(v int) string { return d.Vertices[v].ID })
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

func refuseUndrawable(d *geom.Drawing, allowsParallels bool) error {
	const mostNamed = 10
	if err := d.Validate(); err != nil {
		return err
	}
	_, dropped := DropLoopsAndRepeats(d)
	rule := "a simple drawing has no loop and no repeated edge"
	if allowsParallels {
		rule = "a simple drawing has no loop"
		dropped = slices.DeleteFunc(dropped, func(e int) bool { return d.Edges[e].Source != d.Edges[e].Target })
	}
	if len(dropped) > 0 {
		name := func(e int) string { return fmt.Sprintf("%s (number %d)", d.EdgeName(e), e) }
		return refuse("%s, but here is %s", rule, words.Some(dropped, mostNamed, name))
	}
	return nil
}

func hasParallels(d *geom.Drawing) bool { return len(graph.ByEnds(d)) < len(d.Edges) }

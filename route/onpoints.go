package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/format/contest"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/points"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// confirmations is how many fresh runs on points must reach a record for a search without a budget of its own to end.
const confirmations = 8

// anyScore lets a search on points stop at its first drawing.
const anyScore = math.MaxInt - 1

// placement is a search for a straight drawing on given places, or with the least K.
type placement struct {
	site
	points.Task
	opts DrawOptions
	// fewest is the crossings that no drawing has fewer than.
	fewest int
}

func drawOnPoints(ctx context.Context, graph *geom.Drawing, box *contest.Box, opts DrawOptions) (*Result, error) {
	if len(opts.Pinned)+len(opts.outside()) > 0 || opts.Planarization != nil || hasParallels(graph) {
		return nil, errors.New("a box, given places and the least K of a straight drawing do not go with pins, " +
			"an outer face, a root, a planarization or parallel edges")
	}
	where, err := opts.siteFor(graph, box)
	if err != nil {
		return nil, err
	}
	p := &placement{site: where, opts: opts}
	p.Task = points.Task{
		Graph: graph, Places: where.Places, Rules: rulesOf(opts.Classes), Starts: [][]geom.Point{where.startOf(graph)},
		Seed: opts.Seed, Budget: cmp.Or(opts.Budget, DefaultDrawBudget), Enough: opts.Enough,
	}
	if opts.Budget == 0 || box == nil && opts.On == "" && opts.Least == "" {
		p.Confirmations = confirmations
	}
	if err := p.prepare(ctx); err != nil {
		return nil, err
	}
	found, least, err := p.search(ctx)
	if err != nil {
		return nil, err
	}
	result, err := p.best(ctx, found, least)
	if err != nil {
		return nil, err
	}
	result.Fewest = result.After.NumCrossings() == p.fewest
	result.AtLeast = p.fewest
	result.Budget = max(found.Budget, 1)
	return result, result.setLeast(ctx, opts.Least, least)
}

// prepare asks the provers briefly, for a no and for a lower bound. Where they find a drawing that can be straightened,
// as any planar one can, that is a start. None of this depends on the budget, which can thus repeat a search.
func (p *placement) prepare(ctx context.Context) error {
	const (
		maxEdges       = 60
		maxPlanarEdges = 3000
	)
	ctx = progress.With(ctx, nil)
	d := p.Graph
	brief := DrawOptions{Classes: p.opts.Classes, Budget: briefBudget, Seed: p.opts.Seed}
	if no := decide.Obvious(brief.question(d, 0)); no != nil {
		return refuted(d, brief.Classes, no)
	}
	if len(d.Edges) > maxPlanarEdges || len(d.Edges) > maxEdges && !isPlanar(d) {
		return nil
	}
	a, err := ask(ctx, d, brief)
	if err != nil || !a.IsFewest || a.Maps == nil {
		return err
	}
	p.fewest = a.Maps[0].Crossings()
	if p.opts.On == "" && (p.fewest == 0 || p.opts.Least == "") {
		brief.Straight = true
		if free, err := layOut(ctx, d, a, nil, brief); err == nil && stillBent(free) == nil {
			p.Starts = append(p.Starts, p.startOf(free.Drawing))
		}
	}
	return ctx.Err()
}

func isPlanar(d *geom.Drawing) bool {
	_, isPlanar := topo.Embed(d, graph.AllEdges(d))
	return isPlanar
}

// search returns the best drawings, and if the least K is sought, what is known of that.
func (p *placement) search(ctx context.Context) (found points.Found, least Least, err error) {
	p.Least = p.fewest
	if p.opts.Least != "" {
		least.AtLeast, err = lowerBound(ctx, p.Graph, p.opts, 0, briefBudget)
	}
	switch {
	case err != nil:
	case p.opts.Least == class.KPlanar(0).Family():
		p.ByLoad = true
		p.Least = least.AtLeast
		found = p.Run(ctx)
		least.K = found.Score
	case p.opts.Least != "":
		found, least.K, err = p.descend(ctx, least.AtLeast)
	case p.opts.First:
		p.Least = anyScore
		fallthrough
	default:
		found = p.Run(ctx)
	}
	return found, least, cmp.Or(ctx.Err(), err)
}

// descend seeks any drawing, and then again and again one with a lower K than the last.
func (p *placement) descend(ctx context.Context, atLeast int) (best points.Found, k int, err error) {
	task := p.Task
	task.Least = anyScore
	for spent := int64(0); spent < p.Budget; {
		task.Budget = p.Budget - spent
		found := task.Run(ctx)
		if found.Drawings == nil {
			break
		}
		spent += found.Budget
		best = found
		best.Budget = spent
		k, err = bestK(ctx, found.Drawings[0], p.opts.Least)
		if err != nil || k <= atLeast || isClosed(p.Enough) {
			break
		}
		task.Rules = rulesOf(p.opts.withK(k - 1).Classes)
		task.Starts = [][]geom.Point{(site{}).startOf(found.Drawings[0])}
	}
	return best, k, err
}

// best returns the first drawing that the checker passes. One that may lie anywhere is laid out anew, if it is small.
func (p *placement) best(ctx context.Context, found points.Found, least Least) (*Result, error) {
	const maxLaidOut = 1500
	opts := p.opts
	if opts.Least != "" && found.Drawings != nil {
		opts = opts.withK(least.K)
	}
	for _, d := range found.Drawings {
		result, err := verifyPlaced(ctx, p.toReal(d), p.box, opts)
		if err != nil {
			return nil, err
		}
		if result == nil {
			continue
		}
		if p.site.Places != nil {
			return result, nil
		}
		var neat *Result
		if len(d.Edges)+2*result.After.NumCrossings() <= maxLaidOut {
			neat = handsome(ctx, found.Drawings, p.Graph, opts)
		}
		if neat == nil {
			neat, _ = onGrid(ctx, result, opts) // Without a smaller grid, it stays on that of the search.
		}
		return cmp.Or(neat, result), ctx.Err()
	}
	qualities := "simple and straight"
	if len(p.opts.Classes) > 0 {
		qualities = "simple, straight and " + classNames(p.opts.Classes)
	}
	return nil, &SearchError{reason: fmt.Sprintf("the search found no drawing on the places that is %s, %s",
		qualities, provesNothing)}
}

// handsome returns a straight layout with the crossings of one of some drawings, or nil.
func handsome(ctx context.Context, drawings []*geom.Drawing, graph *geom.Drawing, opts DrawOptions) *Result {
	opts.Straight = true
	maps, found := sketchesOf(ctx, drawings, opts.question(graph, 0))
	if maps == nil {
		return nil
	}
	result, err := layOut(ctx, graph, answer{Answer: decide.Answer{Maps: maps, IsYes: true}}, found, opts)
	if err == nil && opts.Grid && stillBent(result) == nil {
		result, err = onGrid(ctx, result, opts)
	}
	if err != nil || stillBent(result) != nil {
		return nil
	}
	return result
}

// verifyPlaced returns the result for a drawing if the checker finds it as it should be, and else nil.
func verifyPlaced(ctx context.Context, d *geom.Drawing, box *contest.Box, opts DrawOptions) (*Result, error) {
	if faults := contest.Faults(d, box); opts.Grid && faults != nil {
		return nil, &InternalError{faults[0]}
	}
	report, err := arrangement.Check(ctx, d)
	if err != nil || !report.Simple() {
		return nil, err
	}
	lacking, err := firstLacking(ctx, d, report, opts.Classes)
	if err != nil || lacking != nil {
		return nil, err
	}
	result := &Result{Input: d, Drawing: d, Before: report, After: report}
	result.Blots, err = legible.Blots(ctx, d, legible.Options{Width: opts.Width, Labels: opts.Labels})
	return result, err
}

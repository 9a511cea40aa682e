package route

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// DefaultAllBudget is the steps of [All]. It lasts about half a minute on two cores.
const DefaultAllBudget = 12_000_000_000

// Census is the simple drawings of a graph that are of some classes. Two are one if a homeomorphism of the
// sphere, which may mirror and may rename vertices, maps one to the other.
type Census struct {
	// Count is how many there are, and ByCrossings how many with each number of crossings.
	Count       int
	ByCrossings map[int]int
	// Complete is false if the budget or the memory ran out. The counts are then lower bounds.
	Complete bool

	graph *geom.Drawing
	opts  DrawOptions
	maps  iter.Seq[*topo.Map]
}

// All lists the drawings of a connected graph, in about a gigabyte of memory at most. It lays out none.
// If it is proven that there is none, it returns an [InputError] with a [Refutation].
func All(ctx context.Context, d *geom.Drawing, opts DrawOptions) (*Census, error) {
	if err := opts.validate(d); err != nil {
		return nil, err
	}
	if len(opts.outside())+len(opts.Pinned) > 0 || hasParallels(d) {
		return nil, errors.New("all drawings cannot be listed with an outer face, a root, pins or parallel edges")
	}
	if parts := graph.Components(d); len(d.Vertices) > 1 &&
		(len(parts) != 1 || len(graph.Sub(d, parts[0]).Vertices) < len(d.Vertices)) {
		return nil, errors.New("all drawings can be listed only of a connected graph: " +
			"a planarization does not say in which face another part lies")
	}
	q := opts.question(d, DefaultAllBudget)
	if no := decide.Obvious(q); no != nil {
		return nil, refuted(d, opts.Classes, no)
	}
	all := &Census{ByCrossings: map[int]int{}, Complete: true, graph: d, opts: opts}
	if len(d.Edges) == 0 {
		all.Count, all.ByCrossings[0], all.maps = 1, 1, func(yield func(*topo.Map) bool) { yield(topo.New(d)) }
		return all, nil
	}
	// A tenth of the budget is kept, to reach some drawings at least.
	c := census.New(census.Question{Graph: d, Rules: q.Rules()})
	reserve := q.Budget / 10
	err := c.Run(ctx, q.Budget-reserve)
	all.Complete = c.IsOver()
	if err == nil && !all.Complete {
		err = c.Dive(ctx, reserve)
	}
	if err != nil {
		return nil, err
	}
	drawings := c.Drawings()
	if len(drawings) == 0 && all.Complete && faces.MindsMeetings(q.Rules()) {
		// The census has only two edges in a crossing. Whether that matters, the provers can tell.
		_, err := Decide(ctx, d, DrawOptions{Classes: opts.Classes, First: true, Budget: q.Budget})
		return nil, cmp.Or(err, error(missed(opts.Classes, nil)))
	}
	if len(drawings) == 0 && all.Complete {
		return nil, refuted(d, opts.Classes, decide.Shrink(ctx, q, &decide.No{Obstruction: c.Obstruction()}, c.Steps))
	}
	for _, drawing := range drawings {
		all.Count++
		all.ByCrossings[drawing.Crossings]++
	}
	all.maps = func(yield func(*topo.Map) bool) {
		for i := 0; i < len(drawings) && yield(c.Map(drawings[i])); i++ {
		}
	}
	return all, nil
}

// Planarizations yields the orders of each drawing, with the fewest crossings first.
func (c *Census) Planarizations() iter.Seq[*geom.Planarization] {
	return func(yield func(*geom.Planarization) bool) {
		for m := range c.maps {
			if !yield(m.Planarization()) {
				return
			}
		}
	}
}

// Drawings lays out each drawing as it yields it, with the fewest crossings first. It ends after an error.
func (c *Census) Drawings(ctx context.Context) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		for m := range c.maps {
			opts := c.opts
			opts.Planarization = m.Planarization()
			result, err := layOut(ctx, c.graph,
				answer{Answer: decide.Answer{Maps: []*topo.Map{m}, IsYes: true}}, nil, opts)
			if !yield(result, err) || err != nil {
				return
			}
		}
	}
}

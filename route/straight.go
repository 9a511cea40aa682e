package route

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/internal/points"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

func bentEdges(d *geom.Drawing) []int {
	return slices.DeleteFunc(graph.AllEdges(d), func(e int) bool { return len(d.Edges[e].Bends) == 0 })
}

// stillBent returns the failure to straighten a drawing, or nil if it has no bend.
func stillBent(best *Result) error {
	const mostNamed = 10
	bent := bentEdges(best.Drawing)
	if len(bent) == 0 {
		return nil
	}
	return &SearchError{Best: best,
		reason: fmt.Sprintf("no drawing without bends was found, %s; these edges still bend: %s",
			provesNothing, words.Some(bent, mostNamed, best.Drawing.EdgeName))}
}

// sketches is some maps, each with a straight drawing.
type sketches = map[*topo.Map]*geom.Drawing

// sketch seeks straight drawings of the classes by moving points, also from those of a drawing unless that is nil.
// It returns their maps, and their crossings.
func sketch(ctx context.Context, from *geom.Drawing, least int, q decide.Question) ([]*topo.Map, sketches, int) {
	task := points.Task{
		Graph: q.Graph, Rules: q.Rules(), Least: least, Confirmations: confirmations, Seed: q.Seed, Budget: q.Budget,
	}
	if from != nil {
		task.Starts = [][]geom.Point{(site{}).startOf(from)}
	}
	best := task.Run(ctx)
	maps, found := sketchesOf(ctx, best.Drawings, q)
	return maps, found, best.Score
}

// sketchesOf returns the maps of those straight drawings that are simple and obey the rules.
func sketchesOf(ctx context.Context, drawings []*geom.Drawing, q decide.Question) (maps []*topo.Map, found sketches) {
	found = sketches{}
	for _, straight := range drawings {
		report, err := arrangement.Check(ctx, straight)
		if err != nil || !report.Simple() {
			continue
		}
		if m, err := topo.Of(q.Graph, report.Planarization()); err == nil && obeys(m, q.Rules()) {
			maps = append(maps, m)
			found[m] = straight
		}
	}
	return maps, found
}

// straighten returns a result without bends: one that has none, or else the best that moving its points gives.
func straighten(ctx context.Context, curved *Result, a answer, opts DrawOptions) (*Result, error) {
	failure := stillBent(curved)
	if failure == nil {
		return curved, nil
	}
	if opts.Planarization != nil {
		return nil, failure
	}
	q := opts.question(curved.Drawing, DefaultDrawBudget)
	least := curved.After.NumCrossings()
	q.Budget /= 2
	if opts.First {
		least = anyScore
	}
	maps, found, _ := sketch(ctx, curved.Drawing, least, q)
	if maps == nil {
		return nil, cmp.Or(ctx.Err(), failure)
	}
	a.Maps, a.IsFewest = maps, a.IsFewest && maps[0].Crossings() == curved.After.NumCrossings()
	result, err := layOut(ctx, curved.Drawing, a, found, opts)
	if err != nil || stillBent(result) != nil {
		return nil, cmp.Or(ctx.Err(), failure)
	}
	return result, nil
}

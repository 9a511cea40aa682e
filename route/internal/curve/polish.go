package curve

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/boxtree"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Stretch is a part of an edge that may be reshaped.
type Stretch struct {
	Edge int
	// From and To index the edge's line; those two points stay, and lie on no
	// other edge unless they are vertices. A To of 0 means the target.
	From, To int
	// Pivot, if Sense is set, is a vertex that the curve goes round in that sense.
	Pivot int
	Sense geom.Direction
	// Clearance is the distance to keep where there is room. Zero picks one.
	Clearance float64
	// Tethered keeps the curve about one clearance from its draft.
	Tethered bool
	// Former, if set, is a line to go back to if it crosses the same edges.
	Former []geom.Point
}

// strand is a stretch at work.
type strand struct {
	Stretch
	line []geom.Point
	// territory is where the curve may go.
	territory boxtree.Box
	settled   bool
	// restless says that its last turn changed it much, and spent is the effort of all.
	restless bool
	spent    int
	// leads has the directions in which the edge comes to the start and to the end
	// from outside the stretch. At a vertex there is none.
	leads [2]r2.Vec
	// tether is the draft, thinned.
	tether []r2.Vec
}

// world is a drawing as fixed pieces and strands.
type world struct {
	drawing     *geom.Drawing
	strands     []strand
	byTerritory *boxtree.Tree
	fixed       []piece
	byBox       *boxtree.Tree
	// patience is the most pieces around a strand that it is polished among.
	patience int
	// effort is about the most distances that a strand measures in one turn.
	effort int
	// hasty says that a plain round hook, where one fits, is good enough.
	hasty bool
}

// piece is a segment of an edge or, if edge is none, a vertex.
type piece struct {
	a, b *geom.Point
	edge int32
}

const (
	none = -1
	// manyStrands is where haste begins: no page shows so many hooks.
	manyStrands = 2000
	// In each round every strand gets a turn, to make way for the others.
	leastRounds, mostRounds = 4, 40
	// totalEffort, a quarter of a minute or so, is used up only by a great tangle.
	totalEffort = 2_000_000_000
	strips      = 8
)

// Polish returns d with the stretches, which are in order, reshaped. Each still
// crosses the edges that it crossed, as often, and meets nothing else.
func Polish(ctx context.Context, d *geom.Drawing, stretches []Stretch) (*geom.Drawing, error) {
	if len(stretches) == 0 {
		return d, nil
	}
	w := newWorld(d, stretches)
	groups, shapers := w.independentGroups(), make([]shaper, parallel.Workers())
	round := func(turn func(*shaper, *strand)) {
		done := 0
		run := func(worker int, group []int) bool {
			for i := 0; i < len(group) && ctx.Err() == nil; i++ {
				if turn(&shapers[worker], &w.strands[group[i]]); worker == 0 {
					done += len(shapers)
					_ = progress.Step(ctx, "shaping curves", min(done, len(w.strands)), len(w.strands))
				}
			}
			return true
		}
		parallel.Each(strips, len(shapers), func(worker, i int) bool { return run(worker, groups[i]) })
		run(0, groups[strips])
	}
	for n := 0; !w.hasty && (n == 0 || w.needsRound(n)); n++ {
		round(func(s *shaper, st *strand) { s.prune(w, st) })
	}
	for n, last := 0, false; !last; n++ {
		last = w.hasty || n >= leastRounds-1 && !w.needsRound(n)
		round(func(s *shaper, st *strand) { s.turn(w, st, n == 0, last) })
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return w.result(), nil
}

// needsRound reports whether strands are still making way for each other, and
// there is budget for that.
func (w *world) needsRound(round int) bool {
	spent, restless := 0, false
	for i := range w.strands {
		spent, restless = spent+w.strands[i].spent, restless || w.strands[i].restless
	}
	return restless && round < mostRounds && spent < totalEffort/2
}

func newWorld(d *geom.Drawing, stretches []Stretch) *world {
	w := &world{drawing: d, strands: make([]strand, 0, len(stretches)), hasty: len(stretches) > manyStrands,
		patience: min(max(2_000_000/len(stretches), 400), 50_000), effort: min(max(totalEffort/8/len(stretches), 100_000), totalEffort/200)}
	for v := range d.Vertices {
		w.fixed = append(w.fixed, piece{&d.Vertices[v].At, &d.Vertices[v].At, none})
	}
	for e, edge := range d.Edges {
		if len(edge.Bends) == 0 && (len(stretches) == 0 || stretches[0].Edge != e) {
			w.fixed = append(w.fixed, piece{&d.Vertices[edge.Source].At, &d.Vertices[edge.Target].At, int32(e)})
			continue
		}
		line := d.Line(e)
		for i := 0; i < len(line)-1; {
			if len(stretches) == 0 || stretches[0].Edge != e || stretches[0].From != i {
				w.fixed = append(w.fixed, piece{&line[i], &line[i+1], int32(e)})
				i++
				continue
			}
			s := strand{Stretch: stretches[0]}
			s.To = cmp.Or(s.To, len(line)-1)
			s.line = line[s.From : s.To+1]
			s.leads[0] = r2.Sub(vec.Of(line[s.From]), vec.Of(line[max(s.From-1, 0)]))
			s.leads[1] = r2.Sub(vec.Of(line[s.To]), vec.Of(line[min(s.To+1, len(line)-1)]))
			box := vec.Box(vec.Line(s.line)...)
			s.territory = box.Pad(max(0.35*box.Size(), 3*s.Clearance))
			w.strands, stretches, i = append(w.strands, s), stretches[1:], s.To
		}
	}
	parallel.Both(func() {
		w.byBox = boxtree.New(len(w.fixed), func(i int) boxtree.Box { return w.fixed[i].box() })
	}, func() {
		w.byTerritory = boxtree.New(len(w.strands), func(i int) boxtree.Box { return w.strands[i].territory })
	})
	return w
}

func (p piece) box() boxtree.Box {
	a, b := vec.Of(*p.a), vec.Of(*p.b)
	return boxtree.Around(a.X, a.Y, b.X, b.Y)
}

// independentGroups cuts the plane into vertical strips. Strands in different
// strips never see each other; the last group has those that lie in two.
func (w *world) independentGroups() [][]int {
	lefts := make([]float64, len(w.strands))
	for i, s := range w.strands {
		lefts[i] = s.territory.X0
	}
	slices.Sort(lefts)
	strip := func(x float64) int {
		return sort.Search(strips-1, func(i int) bool { return x < lefts[(i+1)*len(lefts)/strips] })
	}
	groups := make([][]int, strips+1)
	for i, s := range w.strands {
		group := strip(s.territory.X0)
		if group != strip(s.territory.X1) {
			group = strips
		}
		groups[group] = append(groups[group], i)
	}
	return groups
}

// around calls visit with every piece in the territory of s but its own, and
// reports whether they were fewer than left.
func (w *world) around(s *strand, left int, visit func(piece)) bool {
	take := func(p piece) {
		if left--; p.box().Meets(s.territory) {
			visit(p)
		}
	}
	return w.byBox.Search(s.territory.Meets, func(i int) bool {
		take(w.fixed[i])
		return left > 0
	}) && w.byTerritory.Search(s.territory.Meets, func(i int) bool {
		if other := &w.strands[i]; other != s {
			for j := 1; j < len(other.line); j++ {
				if p := (piece{&other.line[j-1], &other.line[j], int32(other.Edge)}); p.box().Meets(s.territory) {
					take(p)
				}
			}
		}
		left--
		return left > 0
	})
}

func (w *world) result() *geom.Drawing {
	out := w.drawing.Clone()
	for i := 0; i < len(w.strands); {
		e := w.strands[i].Edge
		old, from := w.drawing.Line(e), 0
		var line []geom.Point
		for ; i < len(w.strands) && w.strands[i].Edge == e; i++ {
			s := &w.strands[i]
			line, from = slices.Concat(line, old[from:s.From], s.line[:len(s.line)-1]), s.To
		}
		out.Edges[e] = out.Edges[e].WithBends(append(line, old[from:len(old)-1]...)[1:])
	}
	return out
}

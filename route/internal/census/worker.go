package census

import (
	"context"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/faces"
	"github.com/kqdraw/kqdraw/route/internal/goal"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// worker has a map in which it draws and undoes.
type worker struct {
	*topo.Map
	census *Census
	ctx    context.Context
	guard  *goal.Guard
	coder  topo.Coder
	// onFaces has the rules that the guard does not know.
	onFaces []classdef.Rule
	// shown has the drawings that lead to the one in the map, each with the state before it.
	shown []stage

	job   *job
	level *level
	moves []topo.Half
	forms map[string]struct{}
	// The job stops at limit steps, or when its forms have too many bytes. The context is looked at from nextPoll on.
	limit, nextPoll int64
	bytes           int
	isStopped       bool
}

type stage struct {
	*Drawing
	mark      topo.Mark
	crossings int
}

func (c *Census) newWorker(ctx context.Context) *worker {
	return &worker{
		Map: topo.New(c.Graph), census: c, ctx: ctx, guard: goal.NewGuard(c.Graph, c.Rules, c.Any),
		onFaces: classdef.Only(c.Rules, classdef.Rule.NeedsFaces), forms: map[string]struct{}{},
	}
}

// goTo makes the map show a drawing, and keeps what that has in common with the last.
func (w *worker) goTo(d *Drawing) {
	var path []*Drawing
	for ; d != nil; d = d.before {
		path = append(path, d)
	}
	slices.Reverse(path)
	same := 0
	for same < min(len(path), len(w.shown)) && path[same] == w.shown[same].Drawing {
		same++
	}
	if same < len(w.shown) {
		w.Undo(w.shown[same].mark)
		for len(w.guard.Pairs) > w.shown[same].crossings {
			w.guard.Uncross()
		}
		w.shown = w.shown[:same]
	}
	w.guard.Most = math.MaxInt
	for _, d := range path[same:] {
		l := &w.census.levels[len(w.shown)]
		moves := d.moves
		w.shown = append(w.shown, stage{d, w.Mark(), len(w.guard.Pairs)})
		for _, e := range l.edges {
			tip := w.Begin(e, graph.Other(w.Graph.Edges[e], l.vertex), moves[0])
			for moves = moves[1:]; moves[0] >= 0; moves = moves[1:] {
				w.guard.Cross(int32(e), int32(w.Edge(moves[0])))
				tip = w.Cross(tip, moves[0])
			}
			w.End(tip, ^moves[0]-1)
			moves = moves[1:]
		}
	}
}

func (w *worker) steps() int64 { return w.Steps + w.guard.Steps }

// run extends the drawings of a job until it has taken some steps.
func (w *worker) run(j *job, limit int64) {
	// What goTo takes depends on the worker's last job, so a fixed price is counted for it.
	const stepsPerVisit = 200
	w.job = j
	w.isStopped = false
	w.bytes = 0
	clear(w.forms)
	for _, d := range j.drawings {
		w.goTo(d)
		w.level = &w.census.levels[len(w.shown)]
		start := w.steps()
		w.guard.Most = w.level.most
		w.limit = start + limit - j.steps
		w.draw(0)
		j.steps += w.steps() - start + stepsPerVisit
		if w.isStopped {
			return
		}
		j.extended++
	}
}

func (w *worker) mustStop() bool {
	const stepsPerPoll = 1 << 22
	if now := w.steps(); now > w.limit {
		w.isStopped = true
	} else if now > w.nextPoll {
		w.nextPoll, w.isStopped = now+stepsPerPoll, w.isStopped || w.ctx.Err() != nil
	}
	return w.isStopped
}

// draw draws the edges of the level from the i-th on, in every way.
func (w *worker) draw(i int) {
	if i > 0 && len(w.onFaces) > 0 && faces.Faults(w.Map, w.onFaces, w.level.toCome) > 0 {
		return
	}
	if i == len(w.level.edges) {
		w.record()
		return
	}
	e := w.level.edges[i]
	from := graph.Other(w.Graph.Edges[e], w.level.vertex)
	for corner, first := w.Out(from), w.Out(from); ; {
		mark := w.Mark()
		w.moves = append(w.moves, corner)
		w.lead(i, w.Begin(e, from, corner))
		w.moves = w.moves[:len(w.moves)-1]
		w.Undo(mark)
		if corner == topo.None {
			return
		}
		corner = w.Rotate(corner)
		if corner == first {
			return
		}
	}
}

// lead leads the tip of the i-th edge on: to its vertex, or across each side of its face.
func (w *worker) lead(i int, tip topo.Half) {
	if w.mustStop() {
		return
	}
	w.Steps += 16
	mark := w.Mark()
	e := int32(w.level.edges[i])
	to := w.level.vertex
	end := func(corner topo.Half) {
		w.End(tip, corner)
		w.moves = append(w.moves, ^(corner + 1))
		w.draw(i + 1)
		w.moves = w.moves[:len(w.moves)-1]
		w.Undo(mark)
	}
	if i == 0 {
		end(topo.None)
	}
	isOpen := !w.guard.IsClosed(e)
	for h := w.Next(tip ^ 1); h != tip; h = w.Next(h) {
		w.Steps += 2
		if w.Vertex(h) == to {
			end(h)
		}
		if isOpen && w.guard.Cross(e, int32(w.Edge(h))) {
			if i == 0 || !w.guard.IsClosed(e) || w.faceHas(h^1, to) {
				w.moves = append(w.moves, h)
				w.lead(i, w.Cross(tip, h))
				w.moves = w.moves[:len(w.moves)-1]
				w.Undo(mark)
			}
			w.guard.Uncross()
		}
	}
}

// faceHas reports whether a vertex lies on the face of a half.
func (w *worker) faceHas(start topo.Half, v int) bool {
	for h := range w.Face(start) {
		w.Steps++
		if w.Vertex(h) == v {
			return true
		}
	}
	return false
}

// record keeps the drawing in the map, unless the job has one of its form.
func (w *worker) record() {
	const stepsPerForm = 150
	form := w.coder.Code(w.Map, w.level.colours())
	if _, isKnown := w.forms[string(form)]; isKnown {
		return
	}
	d := &Drawing{moves: slices.Clone(w.moves), Crossings: len(w.guard.Pairs)}
	if len(w.shown) > 0 {
		d.before = w.shown[len(w.shown)-1].Drawing
	}
	w.job.found = append(w.job.found, d)
	w.job.forms = append(w.job.forms, string(form))
	w.forms[w.job.forms[len(w.job.forms)-1]] = struct{}{}
	w.Steps += stepsPerForm
	w.bytes = w.bytes + 2*drawingBytes + len(form)
	isEnough := w.census.Any && len(w.shown)+1 == len(w.census.levels)
	w.isStopped = w.isStopped || isEnough || w.bytes > mostBytes/batchJobs
}

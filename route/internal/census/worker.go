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

// The steps that a worker counts, beside those of its map and its guard.
const (
	// stepsPerDrawing stands for going to a drawing. The true cost depends on the worker's last job, and so on the
	// cores.
	stepsPerDrawing = 200
	// stepsPerFace and stepsPerSide are for leading an edge into a face, and for looking at each side of that.
	stepsPerFace = 16
	stepsPerSide = 2
	// stepsPerForm is for keeping a new form.
	stepsPerForm = 150
	// stepsPerPoll is how many steps share one look at the context.
	stepsPerPoll = 1 << 22
)

// worker has a map in which it draws and undoes.
type worker struct {
	*topo.Map
	census *Census
	ctx    context.Context
	guard  *goal.Guard
	coder  topo.Coder
	// faceRules has the rules that the guard does not know.
	faceRules []classdef.Rule
	mayMeet   bool
	// shown has the drawings that lead to the one in the map.
	shown []stage

	job   *job
	level *level
	// moves has those of the edges that are drawn so far on this level.
	moves []topo.Half
	// forms has those that the job has found, and bytes is about their memory.
	forms map[string]struct{}
	bytes int
	// limit is the steps at which the job stops, and nextPoll those at which the context is next looked at.
	limit, nextPoll int64
	isStopped       bool
}

// stage is a drawing that the map shows, with the state of the map and the guard before its moves were made.
type stage struct {
	*Drawing
	markBefore      topo.Mark
	crossingsBefore int
}

func (c *Census) newWorker(ctx context.Context) *worker {
	return &worker{
		Map:       topo.New(c.Graph),
		census:    c,
		ctx:       ctx,
		guard:     goal.NewGuard(c.Graph, c.Rules, c.Any),
		mayMeet:   c.MayMeet,
		faceRules: classdef.Only(c.Rules, classdef.Rule.NeedsFaces),
		forms:     map[string]struct{}{},
	}
}

// goTo makes the map show a drawing, and keeps what that has in common with the last.
func (w *worker) goTo(d *Drawing) {
	var path []*Drawing
	for ; d != nil; d = d.before {
		path = append(path, d)
	}
	slices.Reverse(path)
	common := 0
	for common < min(len(path), len(w.shown)) && path[common] == w.shown[common].Drawing {
		common++
	}
	if common < len(w.shown) {
		w.Undo(w.shown[common].markBefore)
		for len(w.guard.Pairs) > w.shown[common].crossingsBefore {
			w.guard.Uncross()
		}
		w.shown = w.shown[:common]
	}
	w.guard.Most = math.MaxInt
	for _, d := range path[common:] {
		w.replay(d)
	}
}

// replay makes the moves of a drawing whose predecessor the map shows.
func (w *worker) replay(d *Drawing) {
	l := &w.census.levels[len(w.shown)]
	w.shown = append(w.shown, stage{d, w.Mark(), len(w.guard.Pairs)})
	moves := d.moves
	for _, e := range l.edges {
		tip := w.Begin(e, graph.Other(w.Graph.Edges[e], l.vertex), moves[0])
		for moves = moves[1:]; moves[0] >= 0; moves = moves[1:] {
			w.guard.Cross(int32(e), int32(w.Edge(moves[0])))
			tip = w.Cross(tip, moves[0])
		}
		w.End(tip, endMove(moves[0]))
		moves = moves[1:]
	}
}

func (w *worker) steps() int64 { return w.Steps + w.guard.Steps }

// run extends the drawings of a job until it has taken some steps.
func (w *worker) run(j *job, budget int64) {
	w.job = j
	w.isStopped = false
	w.bytes = 0
	clear(w.forms)
	for _, d := range j.drawings {
		w.goTo(d)
		w.level = &w.census.levels[len(w.shown)]
		w.guard.Most = w.level.maxCrossings
		start := w.steps()
		w.limit = start + budget - j.steps
		w.drawFrom(0)
		j.steps += w.steps() - start + stepsPerDrawing
		if w.isStopped {
			return
		}
		j.extended++
	}
}

func (w *worker) mustStop() bool {
	if now := w.steps(); now > w.limit {
		w.isStopped = true
	} else if now > w.nextPoll {
		w.nextPoll = now + stepsPerPoll
		w.isStopped = w.isStopped || w.ctx.Err() != nil
	}
	return w.isStopped
}

// drawFrom draws the edges of the level from the i-th on, in every way. Each starts at its earlier vertex, in any of
// the corners there. The first may end in any face, which places the new vertex. The others must reach that.
func (w *worker) drawFrom(i int) {
	if i > 0 && len(w.faceRules) > 0 && w.faultsOfFaces() > 0 {
		return
	}
	if i == len(w.level.edges) {
		w.record()
		return
	}
	e := w.level.edges[i]
	from := graph.Other(w.Graph.Edges[e], w.level.vertex)
	first := w.Out(from)
	for corner := first; ; {
		mark := w.Mark()
		w.push(corner)
		w.lead(i, w.Begin(e, from, corner))
		w.pop(mark)
		if corner == topo.None { // The vertex has no edge yet, and so only one corner.
			return
		}
		corner = w.Rotate(corner)
		if corner == first {
			return
		}
	}
}

func (w *worker) push(move topo.Half) { w.moves = append(w.moves, move) }

// pop takes back the last move, and returns the map to its state before that.
func (w *worker) pop(before topo.Mark) {
	w.moves = w.moves[:len(w.moves)-1]
	w.Undo(before)
}

// lead leads the tip of the level's i-th edge on in every way: to its vertex, or across a side of its face.
func (w *worker) lead(i int, tip topo.Half) {
	if w.mustStop() {
		return
	}
	w.Steps += stepsPerFace
	mark := w.Mark()
	e, goal := int32(w.level.edges[i]), w.level.vertex
	endIn := func(corner topo.Half) {
		w.End(tip, corner)
		w.push(endMove(corner))
		w.drawFrom(i + 1)
		w.pop(mark)
	}
	if i == 0 {
		endIn(topo.None)
	}
	mayCross := !w.guard.IsClosed(e)
	for side := w.Next(tip ^ 1); side != tip; side = w.Next(side) {
		w.Steps += stepsPerSide
		if w.Vertex(side) == goal {
			endIn(side)
		}
		if !mayCross || !w.guard.Cross(e, int32(w.Edge(side))) {
			continue
		}
		// An edge that can take no more crossings must end in the face beyond, so its vertex must lie on that.
		if i == 0 || !w.guard.IsClosed(e) || w.faceHas(side^1, goal) {
			w.push(side)
			w.lead(i, w.Cross(tip, side))
			w.pop(mark)
		}
		w.guard.Uncross()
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
	code := w.coder.Code(w.Map, w.level.colours())
	if _, isKnown := w.forms[string(code)]; isKnown {
		return
	}
	d := &Drawing{moves: slices.Clone(w.moves), Crossings: len(w.guard.Pairs)}
	if len(w.shown) > 0 {
		d.before = w.shown[len(w.shown)-1].Drawing
	}
	form := string(code)
	w.forms[form] = struct{}{}
	w.job.found = append(w.job.found, d)
	w.job.forms = append(w.job.forms, form)
	w.Steps += stepsPerForm
	w.bytes += 2*overheadBytes + len(form)

	isLastLevel := len(w.shown)+1 == len(w.census.levels)
	if w.census.Any && isLastLevel || w.bytes > maxBytes/jobsPerBatch {
		w.isStopped = true
	}
}

func (w *worker) faultsOfFaces() int {
	if w.mayMeet {
		return faces.SureFaults(w.Map, w.faceRules, w.level.toCome)
	}
	return faces.Faults(w.Map, w.faceRules, w.level.toCome)
}

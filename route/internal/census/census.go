// Package census lists the simple drawings of a connected graph, each once up to homeomorphisms of the sphere.
//
// It adds one vertex after another. Each drawing of the first vertices is extended in every way that the rules
// allow, and of the results it keeps one for each canonical form. No fault is mended by a later edge, so every
// drawing of the whole graph comes from one that was kept. A level with no drawing proves that there is none.
package census

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Question says which drawings are sought.
type Question struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	// Any says that one drawing is enough. Fewer, unless 0, asks for one with fewer crossings than that.
	Any   bool
	Fewer int
	// Elsewhere counts the other vertices of a graph of which this is a connected part.
	Elsewhere int
}

// Census is a list that is under way.
type Census struct {
	Question
	// Steps counts the work done. It does not depend on the number of cores.
	Steps int64

	levels []level
	// done is the number of levels that are finished, and drawings has those of the last of them.
	done     int
	drawings []*Drawing
	// waiting has those that are yet to be extended, and next what the others have given, with the forms in seen.
	waiting, next []*Drawing
	seen          map[string]struct{}
	// bytes and formBytes are about the memory of the drawings and of the forms.
	bytes, formBytes int
	workers          []*worker
	// isStuck says that the last batch has finished no drawing.
	isStuck bool
}

// Drawing is one of the first vertices: that of the vertices before, and the moves that add the last.
type Drawing struct {
	before *Drawing
	// moves has, for each edge, the corner that it starts in, the halves that it crosses, and the complement
	// of one more than the corner that it ends in.
	moves     []topo.Half
	Crossings int
}

// mostBytes is the memory beyond which a census does not go on.
const mostBytes = 1 << 30

// New returns a census that has not begun. The graph has an edge.
func New(q Question) *Census {
	c := &Census{Question: q, drawings: []*Drawing{nil}, waiting: []*Drawing{nil}, seen: map[string]struct{}{}}
	c.levels, c.Steps = plan(q)
	return c
}

// IsOver reports whether the census has its answer.
func (c *Census) IsOver() bool { return c.done == len(c.levels) || len(c.drawings) == 0 }

// IsFull reports whether the census has run out of memory.
func (c *Census) IsFull() bool { return c.bytes+c.formBytes > mostBytes }

// Drawings returns those of the whole graph, with the fewest crossings first, once the census is over.
func (c *Census) Drawings() []*Drawing {
	return slices.SortedStableFunc(slices.Values(c.drawings), func(a, b *Drawing) int { return a.Crossings - b.Crossings })
}

// Obstruction returns the edges of the first vertices that have no drawing, once there is none.
func (c *Census) Obstruction() (edges []int) {
	for _, l := range c.levels[:c.done] {
		edges = append(edges, l.edges...)
	}
	slices.Sort(edges)
	return edges
}

// Map returns the planarization of a drawing.
func (c *Census) Map(d *Drawing) *topo.Map {
	w := c.newWorker(context.Background())
	w.goTo(d)
	return w.Clone()
}

// Run goes on until the census is over, is full, or has taken some steps in all.
func (c *Census) Run(ctx context.Context, budget int64) error {
	const perLevel = 100 // steps of progress
	for goesOn := true; goesOn && !c.IsOver() && !c.IsFull() && c.Steps < budget; {
		done := perLevel*(c.done+1) - perLevel*len(c.waiting)/len(c.drawings)
		if err := progress.Step(ctx, "listing drawings", done, perLevel*len(c.levels)); err != nil {
			return err
		}
		goesOn = c.extendSome(ctx, budget)
		if len(c.waiting) == 0 || c.Any && c.done == len(c.levels)-1 && len(c.next) > 0 {
			c.closeLevel()
		}
	}
	return ctx.Err()
}

func (c *Census) closeLevel() {
	c.done++
	c.drawings = c.next
	c.waiting = slices.Clone(c.next)
	c.next = nil
	c.seen = map[string]struct{}{}
	c.formBytes = 0
	c.isStuck = false
}

// Dive gives up on listing all drawings, after which the census proves nothing. It shares some more steps
// among the levels that are left, and goes on from what each has found by then.
func (c *Census) Dive(ctx context.Context, steps int64) error {
	for limit := c.Steps + steps; !c.IsOver() && ctx.Err() == nil; c.closeLevel() {
		share := c.Steps + (limit-c.Steps)/int64(len(c.levels)-c.done)
		for len(c.waiting) > 0 && (len(c.next) == 0 || !c.IsFull()) && c.Steps < share && c.extendSome(ctx, share) {
		}
	}
	return ctx.Err()
}

// A batch has so many jobs, of at most so many drawings each. Both are fixed, so that the steps do not
// depend on the number of cores.
const (
	batchJobs   = 16
	jobDrawings = 32
)

// job is some drawings that one worker extends.
type job struct {
	drawings []*Drawing
	found    []*Drawing
	forms    []string
	steps    int64
	// extended is how many of the drawings are done.
	extended int
}

// extendSome extends a batch of the waiting drawings. It reports whether the budget may suffice for more.
func (c *Census) extendSome(ctx context.Context, budget int64) bool {
	size := min(jobDrawings, (len(c.waiting)+batchJobs-1)/batchJobs)
	var jobs []job
	for part := range slices.Chunk(c.waiting[:min(len(c.waiting), size*batchJobs)], size) {
		jobs = append(jobs, job{drawings: part})
	}
	if c.isStuck { // One drawing gets all the steps.
		jobs = []job{{drawings: c.waiting[:1]}}
	}
	for len(c.workers) < min(parallel.Workers(), len(jobs)) {
		c.workers = append(c.workers, c.newWorker(ctx))
	}
	parallel.Each(len(jobs), len(c.workers), func(w, i int) bool {
		c.workers[w].ctx = ctx
		c.workers[w].run(&jobs[i], (budget-c.Steps)/int64(len(jobs)))
		return true
	})
	var left []*Drawing
	taken := 0
	for _, j := range jobs {
		for i, form := range j.forms {
			if _, isKnown := c.seen[form]; !isKnown {
				c.seen[form] = struct{}{}
				c.next = append(c.next, j.found[i])
				c.bytes = c.bytes + drawingBytes + 4*len(j.found[i].moves)
				c.formBytes = c.formBytes + drawingBytes + len(form)
			}
		}
		c.Steps += j.steps
		taken += len(j.drawings)
		left = append(left, j.drawings[j.extended:]...)
	}
	c.isStuck = len(left) == taken
	c.waiting = c.waiting[taken-len(left):]
	copy(c.waiting, left)
	return !c.isStuck || len(jobs) > 1
}

// drawingBytes is about what a drawing takes beside its moves, and a form beside its bytes.
const drawingBytes = 64

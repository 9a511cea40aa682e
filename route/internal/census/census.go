// Package census lists the simple drawings of a connected graph, each once up to homeomorphisms of the sphere.
//
// It adds one vertex after another, and each such step is a level. Each drawing of the first vertices is extended in
// every way that the rules allow, and of the results it keeps one for each canonical form.
//
// A drawing of the whole graph holds a drawing of the first vertices. That is refused only for a fault which no later
// edge can mend, and dropped only in favour of one with the same form, which has the same extensions. So every drawing
// of the whole graph has the form of one that is listed, and a level with no drawing proves that there is none.
//
// The lemmas that say when two forms are the same, and how many crossings a level may have, are in plan.go.
package census

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Question says which drawings are sought.
type Question struct {
	Graph *geom.Drawing
	Rules []classdef.Rule
	// Any says that one drawing is enough.
	Any bool
	// Fewer, unless 0, asks for fewer crossings than that.
	Fewer int
	// MayMeet also lists maps that obey the rules only if some of their edges are moved to meet in one point.
	MayMeet bool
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
	// waiting has those that are yet to be extended, and next what the others have given.
	waiting, next []*Drawing
	// seen has the forms of the drawings in next.
	seen map[string]struct{}
	// drawingBytes and formBytes are about the memory of all drawings, and of the forms in seen.
	drawingBytes, formBytes int
	workers                 []*worker
	// isStuck says that the steps of the last batch did not suffice to finish any drawing.
	isStuck bool
}

// Drawing is one of the first vertices: that of the vertices before, and the moves that add the last.
// The drawing of the first vertex alone is nil.
type Drawing struct {
	before *Drawing
	// moves has, for each edge, the corner that it starts in, the halves that it crosses, and an endMove.
	moves     []topo.Half
	Crossings int
}

// endMove returns the move that ends an edge in a corner, which may be None. It is negative, unlike a crossed half.
// Applied to such a move, it returns the corner.
func endMove(corner topo.Half) topo.Half { return -2 - corner }

const (
	// maxBytes is the memory beyond which a census does not go on.
	maxBytes = 1 << 30
	// overheadBytes is about what a drawing takes beside its moves, and what a form takes beside its bytes.
	overheadBytes = 64
	bytesPerMove  = 4
)

// New returns a census that has not begun. The graph has an edge.
func New(q Question) *Census {
	c := &Census{Question: q, drawings: []*Drawing{nil}, waiting: []*Drawing{nil}, seen: map[string]struct{}{}}
	c.levels, c.Steps = plan(q)
	return c
}

// IsOver reports whether the census has its answer.
func (c *Census) IsOver() bool { return c.done == len(c.levels) || len(c.drawings) == 0 }

// IsFull reports whether the census has run out of memory.
func (c *Census) IsFull() bool { return c.drawingBytes+c.formBytes > maxBytes }

// Drawings returns those of the whole graph, with the fewest crossings first, once the census is over.
func (c *Census) Drawings() []*Drawing {
	drawings := slices.Clone(c.drawings)
	slices.SortStableFunc(drawings, func(a, b *Drawing) int { return a.Crossings - b.Crossings })
	return drawings
}

// Obstruction returns the edges among the first vertices that have no drawing, once a level has none.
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
	const ticksPerLevel = 100
	for !c.IsOver() && !c.IsFull() && c.Steps < budget {
		ticks := ticksPerLevel*(c.done+1) - ticksPerLevel*len(c.waiting)/len(c.drawings)
		if err := progress.Step(ctx, "listing drawings", ticks, ticksPerLevel*len(c.levels)); err != nil {
			return err
		}
		mayGoOn := c.extendBatch(ctx, budget)
		hasOneOfTheWholeGraph := c.done == len(c.levels)-1 && len(c.next) > 0
		if len(c.waiting) == 0 || c.Any && hasOneOfTheWholeGraph {
			c.closeLevel()
		}
		if !mayGoOn {
			break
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
	limit := c.Steps + steps
	for !c.IsOver() && ctx.Err() == nil {
		levelLimit := c.Steps + (limit-c.Steps)/int64(len(c.levels)-c.done)
		// Even with the memory full, a level needs one drawing to go on from.
		for len(c.waiting) > 0 && c.Steps < levelLimit && (len(c.next) == 0 || !c.IsFull()) {
			if !c.extendBatch(ctx, levelLimit) {
				break
			}
		}
		c.closeLevel()
	}
	return ctx.Err()
}

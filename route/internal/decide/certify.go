package decide

import (
	"context"
	"errors"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/classdef"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/branch"
	"github.com/kqdraw/kqdraw/route/internal/census"
	"github.com/kqdraw/kqdraw/route/internal/topo"
	"github.com/kqdraw/kqdraw/route/proof"
)

// Certifier seeks the parts of a proof. Its vertices are named by their ids.
type Certifier struct {
	Question
	// Claim has the graph and the classes, as a proof names them.
	Claim proof.Proof
	// Enough, once it has ended, stops the search for a stronger claim.
	Enough context.Context
}

// None returns a part that shows that some edges have no drawing, or nil if it finds none within some steps.
func (c Certifier) None(edges []int, budget int64) *proof.Part {
	sub := graph.Sub(c.Graph, edges)
	return c.argue(sub.Drawing, pathsOf(sub.Drawing, nil), 0, budget)
}

// Crossings returns parts that show as many crossings as it can, of which a drawing has some.
func (c Certifier) Crossings(ctx context.Context, best *topo.Map) (parts []proof.Part) {
	blocks := graph.Blocks(c.Graph)
	if !classdef.All(c.Rules(), classdef.Rule.IsLocal) {
		blocks = graph.Components(c.Graph)
	}
	blocks = slices.DeleteFunc(blocks, func(edges []int) bool { return crossingsAmong(best, edges) == 0 })
	for _, edges := range blocks {
		d := graph.Sub(c.Graph, edges).Drawing
		var folded *folding
		if len(c.Classes) == 0 && len(edges) <= maxFoldedEdges && !new(topo.Planarity).Test(d, graph.AllEdges(d)) {
			d, folded = fold(d)
		}
		part := c.argue(d, pathsOf(d, folded), crossingsAmong(best, edges), c.Budget/int64(len(blocks)))
		if part != nil && ctx.Err() == nil {
			parts = append(parts, *part)
		}
	}
	return parts
}

func crossingsAmong(m *topo.Map, edges []int) (count int) {
	for _, e := range edges {
		for _, f := range m.Crossed(e) {
			if int32(e) < f && slices.Contains(edges, int(f)) {
				count++
			}
		}
	}
	return count
}

// pathsOf returns the edges of a graph as paths of the one that it was folded from, if it was.
func pathsOf(d *geom.Drawing, folded *folding) (paths [][]proof.Name) {
	for e, edge := range d.Edges {
		path := []proof.Name{proof.Name(d.Vertices[edge.Source].ID)}
		if folded == nil {
			paths = append(paths, append(path, proof.Name(d.Vertices[edge.Target].ID)))
			continue
		}
		at := folded.vertex[edge.Source]
		for _, step := range folded.paths[e] {
			at = graph.Other(folded.block.Edges[step], at)
			path = append(path, proof.Name(folded.block.Vertices[at].ID))
		}
		paths = append(paths, path)
	}
	return paths
}

// argue tries to prove that every drawing has at least aim crossings or, if aim is 0, that there is no drawing.
// A proof by cases and a census take turns, with ever more steps, until one succeeds or the budget is spent.
// The cases prove the lower bounds first, so argue may return a weaker part than was asked for, or nil.
func (c Certifier) argue(d *geom.Drawing, paths [][]proof.Name, aim int, budget int64) *proof.Part {
	// A step of the verifier's census takes about as long as so many of branching.
	const censusPrice = 2
	// A census counts as quick if it ends within so many steps.
	const quickCensus = 20_000_000
	if len(d.Edges) > maxProvableEdges {
		return nil
	}
	cases := climber{graph: d, paths: paths, aim: aim, fewer: min(aim, 1), mayGoOn: true}
	mayList := len(graph.Components(d)) == 1
	isDense := len(d.Edges) >= 2*len(d.Vertices) && (aim == 0 || !isSparse(d))
	var spent int64
	for steps := int64(firstTrySteps); spent < budget && (mayList || cases.mayGoOn); steps *= tryGrowth {
		if progress.Steps(c.Enough, "writing a proof", spent, budget) != nil {
			break
		}
		// In a sparse graph a census that is not quick is hopeless. The cases then need not start anew again and again.
		mayList = mayList && (!cases.mayGoOn || steps < quickCensus || isDense)
		steps = min(steps, budget-spent)
		if !mayList {
			steps = budget - spent
		}
		spent += cases.climb(c, steps, budget-spent)
		if cases.isComplete {
			break
		}
		if mayList {
			listed, err := c.list(d, proof.Part{Paths: paths, AtLeast: atLeast(aim), Steps: steps / censusPrice})
			if err == nil {
				return listed
			}
			spent += steps
			mayList = errors.Is(err, proof.ErrSteps) && steps < proof.MaxSteps
		}
	}
	return cases.best
}

// A climber proves ever higher bounds by cases, one crossing at a time.
type climber struct {
	graph *geom.Drawing
	paths [][]proof.Name
	aim   int
	// fewer is the bound to prove next, and best proves the one before.
	fewer int
	best  *proof.Part
	// mayGoOn is false once a drawing has refuted the next bound.
	mayGoOn    bool
	isComplete bool
}

// climb goes on until one bound takes more than the steps, or all together more than the budget.
func (cl *climber) climb(c Certifier, steps, budget int64) (spent int64) {
	for cl.mayGoOn && !cl.isComplete {
		question := branch.Question{Graph: cl.graph, Rules: c.Rules(), Fewer: cl.fewer}
		answer, part := branch.Trace(c.Enough, question, min(steps, budget-spent))
		spent += answer.Steps + 1
		cl.mayGoOn = answer.Map == nil
		if !answer.IsNone {
			break
		}
		part.Paths = cl.paths
		part.AtLeast = atLeast(cl.fewer)
		cl.best = &part
		cl.isComplete = cl.fewer == cl.aim
		cl.fewer++
	}
	return spent
}

func atLeast(fewer int) *int {
	if fewer == 0 {
		return nil
	}
	return &fewer
}

// list completes a part as a census, which the verifier makes itself. So it is given an order, and asked.
func (c Certifier) list(d *geom.Drawing, part proof.Part) (*proof.Part, error) {
	for _, v := range census.Order(d) {
		part.Order = append(part.Order, proof.Name(d.Vertices[v].ID))
	}
	trial := c.Claim
	trial.AtLeast = part.AtLeast
	trial.Parts = []proof.Part{part}
	report, err := proof.Verify(c.Enough, &trial)
	part.Steps = report.Steps
	return &part, err
}

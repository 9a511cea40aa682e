package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/decide"
	"github.com/kqdraw/kqdraw/route/proof"
)

// ErrNoProof says that no proof was found that the verifier would take.
var ErrNoProof = errors.New("no proof can be written")

// Prove returns a proof of the strongest claim that it reaches: that the graph has no simple drawing of the classes,
// or that each has at least some crossings. Package proof has verified it. Of the options it heeds Classes, Seed,
// Budget and Enough.
func Prove(ctx context.Context, graph *geom.Drawing, opts DrawOptions) (*proof.Proof, error) {
	opts = DrawOptions{Classes: opts.Classes, Seed: opts.Seed, Budget: opts.Budget, Enough: opts.Enough}
	if err := opts.validate(graph); err != nil {
		return nil, err
	}
	claim, err := claimOf(graph, opts.Classes)
	if err != nil {
		return nil, err
	}
	enough, stop := until(ctx, opts.Enough)
	defer stop()
	c := decide.Certifier{Question: opts.question(graph, DefaultDrawBudget), Claim: claim, Enough: enough}
	// The answer only shows what to aim at, so it needs no more than the usual budget.
	asked := c.Question
	asked.Budget = min(asked.Budget, DefaultDrawBudget)
	a, err := decide.Ask(enough, asked)
	switch {
	case err != nil:
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: the time ran out before there was an answer", ErrNoProof))
	case a.No != nil:
		claim.Parts, err = partsOfNo(c, a.No)
	default:
		claim.AtLeast = new(0)
		if a.Maps != nil {
			claim.Parts = append(claim.Parts, c.Crossings(ctx, a.Maps[0])...)
		}
		for _, part := range claim.Parts {
			*claim.AtLeast += *part.AtLeast
		}
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if _, err := proof.Verify(ctx, &claim); err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: the verifier cannot follow the provers: %w", ErrNoProof, err))
	}
	return &claim, nil
}

// claimOf returns a proof with the graph and the classes, and no part.
func claimOf(graph *geom.Drawing, classes []class.Class) (proof.Proof, error) {
	claim := proof.Proof{Version: proof.Version, Edges: [][2]proof.Name{}, Classes: []string{}, Parts: []proof.Part{}}
	isTaken := map[string]bool{}
	for _, v := range graph.Vertices {
		if isTaken[v.ID] {
			return claim, fmt.Errorf("a proof names its vertices, and two have the id %q", v.ID)
		}
		isTaken[v.ID] = true
	}
	for _, e := range graph.Edges {
		ends := [2]proof.Name{proof.Name(graph.Vertices[e.Source].ID), proof.Name(graph.Vertices[e.Target].ID)}
		claim.Edges = append(claim.Edges, ends)
	}
	for _, c := range classes {
		claim.Classes = append(claim.Classes, c.String())
	}
	return claim, nil
}

// partsOfNo does without a published bound if it can, within a share of the budget.
func partsOfNo(c decide.Certifier, no *decide.No) ([]proof.Part, error) {
	budget := c.Budget
	if no.Excess != nil {
		budget = min(budget, 5*briefBudget)
	}
	if part := c.None(no.Obstruction, budget); part != nil {
		return []proof.Part{*part}, nil
	}
	if no.Excess == nil {
		return nil, fmt.Errorf("%w: the no rests on a rule about faces, which the verifier does not judge, "+
			"or its proof takes more than the budget", ErrNoProof)
	}
	part := proof.Part{Bound: class.Class(no.Excess.Class).String()}
	for _, e := range no.Obstruction {
		part.Paths = append(part.Paths, c.Claim.Edges[e][:])
	}
	return []proof.Part{part}, nil
}

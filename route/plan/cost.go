package plan

// Costs are in units of which a new crossing has crossingCost, so that a
// corner's tightness can only break ties. One more changed edge is worth
// a few crossings.
const (
	crossingCost = 16
	changeCost   = 3 * crossingCost
)

// cost estimates what a hook adds in crossings and changed edges.
func (p *Plan) cost(x int, h Hook) int {
	gon := &p.Gons[x]
	w := gon.Vertex(h.Corner)
	near, far := p.ends(x, h)
	turnsTo := func(e int) int { return mod(h.Step*(p.rank(gon.Edge(h.Corner), w)-p.rank(e, w)), p.Degree[w]) }
	passed, cost := p.Degree[w]-1, 0
	if side := p.edgeBetween(w, near); side != none && p.Edges[side].Crossings == 0 {
		passed = turnsTo(side) - 1
	} else if side != none {
		cost += p.costOfMoving(side)
	}
	if home := p.edgeBetween(w, far); home != none && turnsTo(home) <= passed {
		cost += p.costOfMoving(home) + (p.K-1)*crossingCost
	}
	if gon.Tightness != nil {
		cost += int(gon.Tightness[h.Corner] * (crossingCost - 1))
	}
	return cost + passed*crossingCost
}

// costOfMoving is nothing for an edge of a bundle, which then needs no hook.
func (p *Plan) costOfMoving(e int) int {
	if p.gonOf[e] != none {
		return 0
	}
	return changeCost
}

// cheaper returns the cheaper of the two hooks around a corner.
func (p *Plan) cheaper(x, corner int) (Hook, int) {
	ahead, behind := Hook{corner, 1}, Hook{corner, -1}
	a, b := p.cost(x, ahead), p.cost(x, behind)
	if b < a {
		return behind, b
	}
	return ahead, a
}

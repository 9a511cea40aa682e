package plan

// clashAt returns a clash that the hook of gon x is part of, or nil.
func (p *Plan) clashAt(x int) *ClashError {
	_, far := p.Ends(x)
	home, _ := p.homeEdge(x)
	for _, e := range []int{p.crossedSide(x), home} {
		if e != none && p.gonOf[e] != none && p.isPinned(p.gonOf[e]) && p.G(p.gonOf[e]) == e {
			return &ClashError{Displaced, []int{x, p.gonOf[e]}}
		}
	}
	if y, ok := p.partner(x, far); ok {
		if c := p.mutualClash(x, y); c != nil {
			return c
		}
	}
	if p.K > 2 {
		return nil
	}
	return p.twinOrWhirl(x)
}

// twinOrWhirl returns one of the two clashes that arise only for k = 2, if the hook of gon x is part of it.
func (p *Plan) twinOrWhirl(x int) *ClashError {
	near, far := p.Ends(x)
	for _, end := range []int{near, far} {
		y := p.hooked[end]
		if y == none || !p.hookCrosses(y, x) {
			continue
		}
		// The one edge of its bundle that g(Y) still crosses (Lemma 12).
		kept := p.Gons[y].Edge(p.Hooks[y].Corner - p.Hooks[y].Step)
		if ends := p.Edges[kept].Ends; (ends[0] == p.F(x) || ends[1] == p.F(x)) &&
			p.passes(x, p.port(kept, p.F(x), 0)) {
			return &ClashError{Twin, []int{x, y}}
		}
		theirNear, theirFar := p.Ends(y)
		for _, z := range []int{p.hooked[theirNear], p.hooked[theirFar]} {
			if z != none && z != x && p.hookCrosses(z, y) && p.hookCrosses(x, z) {
				return &ClashError{Whirl, []int{x, y, z}}
			}
		}
	}
	return nil
}

// mutualClash judges g(Y), which is hooked around the far end of g(X), as g(X)
// is around one of its ends.
func (p *Plan) mutualClash(x, y int) *ClashError {
	twice := p.hookCrosses(x, y) && p.hookCrosses(y, x)
	if _, farFar := p.farPartner(x); !farFar {
		// The edge between f(X) and f(Y) is a side of Y, but has its home in X.
		home, _ := p.homeEdge(x)
		if twice || home != none || p.crossedSide(y) != none {
			return &ClashError{FarNear, []int{x, y}}
		}
		return nil
	}
	// A repair that runs beside g(Y) gets past it only if the hooks turn in the
	// same sense. Otherwise it crosses g(Y) and all that this crosses.
	if twice && (p.K == 2 || p.Hooks[x].Step != p.Hooks[y].Step && !p.isDirect(x, y) && !p.isDirect(y, x)) {
		return &ClashError{FarFar, []int{x, y}}
	}
	return nil
}

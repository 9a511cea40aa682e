package plan

import "slices"

// Moves is a full rerouting: which edges to draw anew, and along what.
type Moves struct {
	// Hooked says of each gon whether g(X) is rerouted around f(X). It is not
	// where another move takes an edge out of the bundle anyway.
	Hooked []bool
	// Tips has, for each hooked gon, what its edge follows from f(X) to its near end.
	Tips []Tip
	// Sides are the crossed sides that a tip follows, redrawn along their gons.
	Sides []Side
	// Homes are the safe edges.
	Homes []Home
	// Repairs replace the hooks that would cross twice. Only pins lead to them.
	Repairs []Repair
	// TwoHomes counts the safe edges that had a home at either end.
	TwoHomes int
}

// Tip is the course from f(X) to the near end of g(X). It follows the side that
// joins them: the Edge as it is drawn, or, if that is missing or crossed and
// Edge is -1, a guide along the gon Guide. There is one guide for a pair of
// vertices, even if two gons have that side.
type Tip struct{ Edge, Guide int }

// Side is an edge that is redrawn along the guide from f(X) of a gon.
type Side struct{ Edge, Gon int }

// Home is the edge from the far end of g(X) to f(X), redrawn inside the gon,
// where the hook does not cross it.
type Home struct{ Edge, Gon int }

// Repair redraws g(X) of Gon from its far end, which is f(X) of Other, inside
// the gon Other (Lemma 27). If that gon has its near end too, it
// goes there directly; else it goes on to f(X) and joins its own hook.
type Repair struct {
	Gon, Other int
	Direct     bool
}

// Moves returns the full rerouting for the present f and g.
func (p *Plan) Moves() *Moves {
	m := &Moves{Hooked: make([]bool, len(p.Gons)), Tips: make([]Tip, len(p.Gons))}
	if p.matched() != nil {
		return m
	}
	moved := map[int]bool{}
	dissolved := make([]bool, len(p.Gons))
	move := func(e int) bool {
		if e == none || moved[e] {
			return false
		}
		moved[e] = true
		if p.gonOf[e] != none {
			dissolved[p.gonOf[e]] = true
		}
		return true
	}
	for _, x := range p.dissolversFirst() {
		if dissolved[x] && !p.isPinned(x) || moved[p.G(x)] {
			continue
		}
		m.Hooked[x], m.Tips[x] = true, p.tip(x)
		if side := p.crossedSide(x); move(side) {
			m.Sides = append(m.Sides, Side{side, m.Tips[x].Guide})
		}
		if home, twoHomes := p.homeEdge(x); move(home) {
			m.Homes = append(m.Homes, Home{home, x})
			if twoHomes {
				m.TwoHomes++
			}
		}
	}
	for x := range p.Gons {
		m.Hooked[x] = m.Hooked[x] && !moved[p.G(x)]
	}
	m.Repairs = p.repairsAmong(m.Hooked)
	return m
}

// PinnedMoves returns the hooks that [Plan.Pin] was given and nothing else, also if they clash.
func (p *Plan) PinnedMoves() *Moves {
	m := &Moves{Hooked: make([]bool, len(p.Gons)), Tips: make([]Tip, len(p.Gons))}
	for x := range p.pinned {
		m.Hooked[x] = true
		m.Tips[x] = p.tip(x)
	}
	return m
}

// repairsAmong returns the repairs of the double crossings between the hooks that are drawn.
func (p *Plan) repairsAmong(isHooked []bool) (repairs []Repair) {
	for x := range p.Gons {
		if repair, ok := p.repair(x); ok && isHooked[x] && isHooked[repair.Other] {
			repairs = append(repairs, repair)
		}
	}
	return repairs
}

// dissolversFirst orders the gons so that those come first whose moves spare
// another bundle its hook.
func (p *Plan) dissolversFirst() []int {
	var first, rest []int
	for x := range p.Gons {
		home, _ := p.homeEdge(x)
		if side := p.crossedSide(x); home != none && p.gonOf[home] != none || side != none && p.gonOf[side] != none {
			first = append(first, x)
		} else {
			rest = append(rest, x)
		}
	}
	return slices.Concat(first, rest)
}

// partner returns the gon Y that makes X one of a mutual pair: each of g(X) and
// g(Y) is hooked around an end of the other. The end v of g(X) is to be f(Y).
func (p *Plan) partner(x, v int) (int, bool) {
	y := p.hooked[v]
	return y, y != none && p.endsAt(y, p.F(x))
}

func (p *Plan) tip(x int) Tip {
	near, _ := p.Ends(x)
	if side := p.edgeBetween(p.F(x), near); side != none && p.Edges[side].Crossings == 0 {
		return Tip{side, none}
	}
	if y, ok := p.partner(x, near); ok && y < x {
		if theirs, _ := p.Ends(y); theirs == p.F(x) {
			return Tip{none, y}
		}
	}
	return Tip{none, x}
}

// crossedSide returns the side that the tip follows, if it exists and is crossed.
func (p *Plan) crossedSide(x int) int {
	near, _ := p.Ends(x)
	if side := p.edgeBetween(p.F(x), near); side != none && p.Edges[side].Crossings > 0 {
		return side
	}
	return none
}

// homeEdge returns the edge that is to be rerouted in gon x as its home, or none.
// An edge that the hook does not pass stays, unless it is itself in a bundle.
func (p *Plan) homeEdge(x int) (edge int, twoHomes bool) {
	_, far := p.Ends(x)
	edge = p.edgeBetween(p.F(x), far)
	if edge == none {
		return none, false
	}
	if y, ok := p.farPartner(x); ok {
		return p.oneOfTwoHomes(edge, x, y), true
	}
	if p.gonOf[edge] != none || p.passes(x, p.port(edge, p.F(x), 0)) {
		return edge, false
	}
	return none, false
}

// farPartner returns Y if g(X) and g(Y) are each hooked around the other's far end.
func (p *Plan) farPartner(x int) (int, bool) {
	_, far := p.Ends(x)
	y, ok := p.partner(x, far)
	if ok {
		_, theirs := p.Ends(y)
		ok = theirs == p.F(x)
	}
	return y, ok
}

// oneOfTwoHomes returns the edge if x is the better of its homes, and else none.
// In X it lies beside g(X), so the hook of Y crosses it if it crosses that. If
// both hooks cross, it goes beside the edge that the last repair leaves in place.
func (p *Plan) oneOfTwoHomes(edge, x, y int) int {
	badHere, badThere := p.hookCrosses(y, x), p.hookCrosses(x, y)
	if badHere && !badThere || badHere == badThere && p.repairs(x, y) {
		return none
	}
	return edge
}

// repairs reports whether X, rather than Y, is redrawn if they cross twice.
func (p *Plan) repairs(x, y int) bool {
	if here, there := p.isDirect(x, y), p.isDirect(y, x); here != there {
		return here
	}
	return x < y
}

// isDirect reports whether the near end of g(X) is a corner of Y.
func (p *Plan) isDirect(x, y int) bool {
	near, _ := p.Ends(x)
	return p.Gons[y].Corner(near) != none
}

func (p *Plan) repair(x int) (Repair, bool) {
	y, ok := p.farPartner(x)
	if !ok || !p.hookCrosses(x, y) || !p.hookCrosses(y, x) || !p.repairs(x, y) {
		return Repair{}, false
	}
	return Repair{x, y, p.isDirect(x, y)}, true
}

package plan

import (
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// The lanes beside the old edges in which new curves are drafted.
//
// Deprecated: they are a detail of drafting, and of no use to a caller.
const (
	RepairLane = draft.RepairLane
	HomeLane   = draft.HomeLane
	HookLane   = draft.HookLane
	GuideLane  = draft.GuideLane
)

// lanesPerEdge is more than the number of lanes on both sides of one edge.
const lanesPerEdge = 32

// TipLane returns the lane of the tip of gon x, to the left of the edges that it
// follows if positive, as seen on the way from f(X). The tip keeps to the side
// of its edge or guide on which the hook arrives.
//
// Deprecated: lanes are a detail of drafting, and of no use to a caller.
func (p *Plan) TipLane(x int) int {
	if !p.chosen(x) {
		return 0
	}
	near, _ := p.Ends(x)
	lane := p.Hooks[x].Step
	if p.F(x) > near { // A tip from the other end may be on the same side.
		lane *= 2
	}
	switch guide := p.tip(x).Guide; guide {
	case none:
		return lane
	case x:
		return lane + draft.GuideLane*p.Hooks[x].Step
	default:
		return lane - draft.GuideLane*p.Hooks[guide].Step
	}
}

// port returns the place, counterclockwise around v, of a lane of edge e.
func (p *Plan) port(e, v, lane int) int { return lanesPerEdge*p.rank(e, v) + lane }

// tipPort returns the place of the tip of gon x around v, which is f(X) or the near end.
func (p *Plan) tipPort(x, v int) int {
	tip := p.tip(x)
	lane := p.TipLane(x)
	if v != p.F(x) {
		lane = -lane
	}
	if tip.Edge == none {
		tip.Edge = p.Gons[tip.Guide].Edge(p.Gons[tip.Guide].Corner(v))
	}
	return p.port(tip.Edge, v, lane)
}

// passes reports whether the hook of gon x passes a place around f(X).
func (p *Plan) passes(x, port int) bool {
	w := p.F(x)
	h := p.Hooks[x]
	start := p.port(p.Gons[x].Edge(h.Corner), w, -h.Step*draft.HookLane)
	turn := func(to int) int { return mod(h.Step*(start-to), lanesPerEdge*p.Degree[w]) }
	return turn(port) < turn(p.tipPort(x, w))
}

// hookCrosses reports whether the hook of gon x crosses g(Y), once that is rerouted.
func (p *Plan) hookCrosses(x, y int) bool {
	switch near, far := p.Ends(y); p.F(x) {
	case near:
		return p.passes(x, p.tipPort(y, near))
	case far:
		return p.passes(x, p.port(p.G(y), far, 0))
	}
	return false
}

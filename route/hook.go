package route

import (
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/draft"
	"github.com/kqdraw/kqdraw/route/plan"
)

// rerouteFully turns the moves of the plan into routes, and draws them all at once.
func (w *work) rerouteFully(gons []gon) error { return w.drawMoves(gons, w.Plan.Moves()) }

func (w *work) drawMoves(gons []gon, moves *plan.Moves) error {
	r := router{work: w, gons: gons, moves: moves}
	repairs := map[int]plan.Repair{}
	for _, repair := range r.moves.Repairs {
		repairs[repair.Gon] = repair
	}
	var list []redrawing
	pivots := map[int]pivot{}
	for x, hooked := range r.moves.Hooked {
		if !hooked {
			continue
		}
		b := &w.Bundles[gons[x].bundle]
		b.F, b.G = w.Plan.F(x), w.Plan.G(x)
		if repair, ok := repairs[x]; ok {
			list = append(list, redrawing{b.G, r.lastRepair(repair), Repaired})
		} else {
			route := slices.Concat(r.toHook(x, draft.HookLane), r.tip(x))
			list = append(list, redrawing{b.G, route, Critical})
			pivots[b.G] = pivot{b.F, w.Plan.Hooks[x].Sense()}
		}
	}
	for _, home := range r.moves.Homes {
		list = append(list, redrawing{home.Edge, r.toHook(home.Gon, draft.HomeLane), Safe})
	}
	for _, side := range r.moves.Sides {
		lane := draft.GuideLane * w.Plan.Hooks[side.Gon].Step
		list = append(list, redrawing{side.Edge, draft.Beside(r.guide(side.Gon), lane), Side})
	}
	if len(list) > manyChanges && !w.mayBeFaulty {
		return w.redrawPlainly(list, pivots)
	}
	return w.redraw(list)
}

type router struct {
	*work
	gons  []gon
	moves *plan.Moves
}

// toHook leads from the far end of g(X) along ∂D(X) to f(X). Whatever follows it
// in a route, the turn round f(X) is then the hook.
func (r router) toHook(x, lane int) draft.Route {
	h := r.Plan.Hooks[x]
	return draft.Beside(r.gons[x].along(h.Corner-h.Step*r.K, h.Step, r.K), lane*h.Step)
}

// guide leads along the gon from f(X) to the near end of g(X).
func (r router) guide(x int) walk {
	return r.gons[x].along(r.Plan.Hooks[x].Corner, r.Plan.Hooks[x].Step, 1)
}

// tip leads from f(X) to the near end of g(X), beside the side that joins them.
func (r router) tip(x int) draft.Route {
	var side walk
	if tip := r.moves.Tips[x]; tip.Edge >= 0 {
		side = r.plane.Walk(tip.Edge)
	} else {
		side = r.guide(tip.Guide)
	}
	if r.plane.Origin(side[0]) != r.plane.NodeOf(r.Plan.F(x)) {
		side = side.reversed()
	}
	return draft.Beside(side, r.Plan.TipLane(x)) //nolint:staticcheck // It is deprecated for callers outside.
}

// lastRepair leads g(X) through the gon of the edge g(Y) that it would cross twice
// (Lemma 27). It starts at f(Y), and keeps on the inner side of g(Y).
func (r router) lastRepair(repair plan.Repair) draft.Route {
	other := &r.gons[repair.Other]
	h := r.Plan.Hooks[repair.Other]
	step, count := -h.Step, r.K
	if repair.Direct {
		near, _ := r.Plan.Ends(repair.Gon)
		count = ((other.Corner(near)-h.Corner)*step + len(other.rim)) % len(other.rim)
		if count > r.K {
			step, count = -step, len(other.rim)-count
		}
		return draft.Beside(other.along(h.Corner, step, count), draft.RepairLane*step)
	}
	// At f(X) it steps over the old course of g(Y), and goes on with its own hook.
	back := draft.Beside(other.along(h.Corner, step, count), draft.RepairLane*step)
	arm := back[len(back)-1]
	back[len(back)-1] = draft.Beside(walk{arm.Half}, -arm.Lane)[0]
	return slices.Concat(back, r.tip(repair.Gon))
}

package route

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/plan"
)

// resolve finds the gon and the hook that each pin means.
func (w *work) resolve(pins []Pin, gons []gon) (map[int]plan.Hook, error) {
	hooks := map[int]plan.Hook{}
	d := w.Drawing
	for _, pin := range pins {
		if min(pin.U, pin.V, pin.W) < 0 || max(pin.U, pin.V, pin.W) >= len(d.Vertices) {
			return nil, refuse("the pin %v names a vertex that does not exist", pin)
		}
		edge := d.Vertices[pin.U].ID + "–" + d.Vertices[pin.V].ID
		x := slices.IndexFunc(gons, func(g gon) bool {
			return g.Corner(pin.U) >= 0 && g.Vertex(g.Corner(pin.U)+w.K+1) == pin.V
		})
		if x < 0 {
			return nil, refuse("%s cannot be hooked: it is not an edge of a bundle, or untangling dissolves its bundle",
				edge)
		}
		hook, choices := w.hookOf(pin, gons[x])
		if hook.Step == 0 {
			return nil, refuse("%s cannot be hooked around %s, "+
				"only around a vertex next to one of its ends on the gon: %s",
				edge, d.Vertices[pin.W].ID, strings.Join(choices, ", "))
		}
		if before, ok := hooks[x]; ok && before != hook {
			return nil, refuse("the bundle of %s is pinned twice, but has only one hook", edge)
		}
		hooks[x] = hook
	}
	return hooks, nil
}

// hookOf returns the hook on a gon that a pin means, or else the zero value, and the vertices that it could go around.
func (w *work) hookOf(pin Pin, g gon) (hook plan.Hook, choices []string) {
	for _, end := range []int{pin.U, pin.V} {
		for _, step := range []int{1, -1} {
			v := g.Vertex(g.Corner(end) - step)
			choices = append(choices, w.Drawing.Vertices[v].ID)
			if v == pin.W {
				hook = plan.Hook{Corner: g.Corner(v), Step: step}
			}
		}
	}
	return hook, choices
}

// pin makes the other choices around the pinned ones.
func (w *work) pin(hooks map[int]plan.Hook) error {
	if len(hooks) == 0 {
		return nil
	}
	var clash *plan.ClashError
	err := w.Plan.Pin(w.ctx, hooks)
	if !errors.As(err, &clash) {
		return err
	}
	var parts []string
	for _, x := range clash.Gons {
		gon := &w.Plan.Gons[x]
		if hook, pinned := hooks[x]; pinned {
			parts = append(parts, fmt.Sprintf("%s around %s",
				w.Drawing.EdgeName(gon.Edge(hook.Corner+hook.Step)), w.Drawing.Vertices[gon.Vertex(hook.Corner)].ID))
		} else {
			parts = append(parts, "what the pins leave for the bundle of "+w.Drawing.EdgeName(gon.Edges[0]))
		}
	}
	reason := fmt.Sprintf("the pinned hooks make %s: %s", clash.Clash, strings.Join(parts, ", and "))
	return &InputError{Reason: reason, Clash: clash.Clash}
}

// Offer is a hook that a bundle has.
type Offer struct {
	Pin Pin
	// Refusal says why it cannot be had beside the other pins, or is "".
	Refusal string
}

// Offers returns the hooks for the bundle that has an edge. Any pin of the options for that same
// bundle is passed over. It returns an [InputError] if untangling dissolves the bundle.
func Offers(ctx context.Context, d *geom.Drawing, opts Options, edge int) ([]Offer, error) {
	w, err := begin(ctx, d, opts.K)
	if err == nil {
		err = w.untangle()
	}
	if err != nil {
		return nil, err
	}
	gons := w.spanGons()
	x := slices.IndexFunc(gons, func(g gon) bool { return slices.Contains(g.Edges, edge) })
	if x < 0 {
		return nil, refuse("%s needs no hook: it is in no bundle, or untangling dissolves its bundle", d.EdgeName(edge))
	}
	hooks, err := w.resolve(opts.Pins, gons)
	if err != nil {
		return nil, err
	}
	var offers []Offer
	m := w.mapOf(gons)
	for i := range 2 * len(gons[x].Vertices) {
		hooks[x], w.Plan = plan.Hook{Corner: i / 2, Step: i%2*2 - 1}, plan.New(m)
		if _, err := choose(ctx, w.Plan); err != nil {
			return nil, err
		}
		near := hooks[x].Corner + hooks[x].Step
		offer := Offer{Pin: Pin{gons[x].Vertex(near), gons[x].Vertex(near + w.K + 1), gons[x].Vertex(hooks[x].Corner)}}
		if err := w.pin(hooks); err != nil {
			offer.Refusal = err.Error()
		}
		offers = append(offers, offer)
	}
	return offers, ctx.Err()
}

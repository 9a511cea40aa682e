package route

import (
	"context"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/plan"
)

// RerouteFrom starts from the hooks of some pins, in place of the cheap matching's,
// and has smoothing and the rule for g on or off. The pins are free to be changed.
func RerouteFrom(ctx context.Context, d *geom.Drawing, start []Pin, smooth, chooseSides bool) (*Result, error) {
	return reroute(ctx, d, Options{}, func(ctx context.Context, p *plan.Plan) (smoothed int, err error) {
		err = p.Match(ctx)
		if err != nil {
			return 0, err
		}
		for _, pin := range start {
			setHook(p, pin)
		}
		if smooth {
			smoothed, err = p.Smooth(ctx)
		}
		if chooseSides && err == nil {
			err = p.ChooseSides()
		}
		return smoothed, err
	})
}

func setHook(p *plan.Plan, pin Pin) {
	for x, gon := range p.Gons {
		if u := gon.Corner(pin.U); u >= 0 && gon.Vertex(u+p.K+1) == pin.V {
			hook := plan.Hook{Corner: gon.Corner(pin.W), Step: 1}
			if gon.Edge(hook.Corner+1) != gon.Edge(u) {
				hook.Step = -1
			}
			p.Set(x, hook)
		}
	}
}

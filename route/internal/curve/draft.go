// Package curve draws edges anew along routes. It makes no choice of route.
//
// [Draft] gives curves that are valid by construction, however thin the drawing.
// [Polish] then makes them handsome, and keeps only what exact predicates accept.
package curve

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Route is a walk through an arrangement, from one vertex to another. The curve
// runs beside the walk, and crosses the segments that it passes as it turns
// round the nodes.
type Route []Leg

// Leg is one step of a route.
type Leg struct {
	Half arrangement.HalfEdge
	// Lane is positive on the left of Half and negative on its right. Of two
	// curves on one side, that in the greater lane is further out, also in the
	// turn at the leg's end.
	Lane int
}

// Beside returns the route along a walk, in one lane.
func Beside(walk []arrangement.HalfEdge, lane int) Route {
	route := make(Route, len(walk))
	for i, h := range walk {
		route[i] = Leg{h, lane}
	}
	return route
}

// A wedge is the angle between a half-edge and the next one counterclockwise,
// and is named by the first. Each has a few rays into it, and a radius so small
// that nothing else comes near. A curve visits a wedge on those rays, at a
// distance that goes by its lane:
//
//	        2 ·───────────────· 2      The four ends of two rays make a convex
//	      1 ·───────────────────· 1    piece of the face. So two curves cross
//	node  ●───────────────────────●    just where their order changes.
type visit struct {
	wedge arrangement.HalfEdge
	sense geom.Direction
	level int
	// detour is set where a curve leaves its ring early to change sides.
	detour bool
}

// Draft returns the bends of a curve for each route. All are decimals.
func Draft(ctx context.Context, plane *arrangement.DCEL, routes []Route) ([][]geom.Point, error) {
	visits := make([][]visit, len(routes))
	for i, route := range routes {
		visits[i] = visitsOf(plane, route)
	}
	levels := buckets.Of(2*plane.NumSegments(), func(add func(int32, int)) {
		for _, list := range visits {
			for _, v := range list {
				add(int32(v.wedge), v.level)
			}
		}
	})
	distinct := func(wedge arrangement.HalfEdge) []int {
		if list := levels.At(int32(wedge)); len(list) < 2 {
			return list
		}
		return slices.Compact(slices.Sorted(slices.Values(levels.At(int32(wedge)))))
	}
	lanes := func(wedge arrangement.HalfEdge) int { return len(distinct(wedge)) }
	rooms, bends := newRooms(plane), make([][]geom.Point, len(routes))
	parallel.Each(len(routes), parallel.Workers(), func(worker, i int) bool {
		for j, v := range visits[i] {
			ring := rooms.ring(v.wedge, lanes)
			points := ring.points(1+slices.Index(distinct(v.wedge), v.level), v.sense)
			if j > 0 && visits[i][j-1].detour {
				bends[i] = append(bends[i], ring.halfway(plane.Origin(visits[i][j-1].wedge), points[0]))
			}
			bends[i] = append(bends[i], points...)
		}
		return worker > 0 || i%64 != 0 || progress.Step(ctx, "drawing curves", i, len(routes)) == nil
	})
	return bends, ctx.Err()
}

// visitsOf lists the wedges that a route passes. At each node it turns away
// from the segment that it came along: clockwise if it ran on the left.
func visitsOf(plane *arrangement.DCEL, route Route) (visits []visit) {
	for i := 1; i < len(route); i++ {
		in, out := route[i-1], route[i]
		v := visit{sense: geom.Clockwise, level: in.Lane}
		if in.Lane < 0 {
			v.sense, v.level = geom.Counterclockwise, -in.Lane
		}
		for spoke := in.Half.Twin(); ; {
			next := plane.Rotate(spoke, v.sense)
			if v.wedge = spoke; v.sense == geom.Clockwise {
				v.wedge = next
			}
			v.detour = next == out.Half && in.Lane*out.Lane < 0
			if visits, spoke = append(visits, v), next; spoke == out.Half {
				break
			}
		}
	}
	return visits
}

// Package draft turns routes through an arrangement into polylines that are valid by
// construction, however thin the drawing. It makes no choice of route, and cares nothing for looks.
//
// Along a segment, the routes fan out into lanes with one bend each. In a small disc round a node,
// each comes in along its lane, follows a circle of its own, and goes out along its next lane:
//
//	      ╭───────╮ ◄ circle 2
//	      │ ╭───╮ ╰──── lane 1       Two routes cross just where the circle of one
//	──────╯ │ ● ├────── segment      passes a lane of the other that reaches further in.
package draft

import (
	"cmp"
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Route is a walk through an arrangement, from one vertex to another.
type Route []Leg

// The lanes of the theorem's new curves, numbered outwards from the old edges.
const (
	// RepairLane is for an edge that the last repair moves.
	RepairLane = 1
	// HomeLane is for a safe edge.
	HomeLane = 2
	// HookLane is for g(X), from its far end to f(X).
	HookLane = 3
	// GuideLane is for a guide. Tips run up to two lanes to either side of it, and outside a hook.
	GuideLane = HookLane + 3
)

// Leg is a step of a route, with the turn that follows it.
type Leg struct {
	Half arrangement.HalfEdge
	// Lane is positive on the left of Half, negative on its right, and 0 on it. Of two
	// routes on one side, that in the greater lane is further out.
	Lane int
	// Carrier, for lane 0, is the straight piece of the drawing that holds the segment.
	Carrier *[2]geom.Point
	// Sense is the sense in which the route goes round the end of Half. Between two legs in
	// lane 0 it may be Collinear, and the route then goes through the node.
	Sense geom.Direction
	// Circle orders the turns round one node, from the inside out.
	Circle int
}

// Beside returns the route that keeps to one side of a walk.
func Beside(walk []arrangement.HalfEdge, lane int) Route {
	route := make(Route, len(walk))
	sense := geom.Clockwise
	if lane < 0 {
		sense = geom.Counterclockwise
	}
	for i, h := range walk {
		route[i] = Leg{Half: h, Lane: lane, Sense: sense, Circle: max(lane, -lane)}
	}
	return route
}

// Line is a drafted route, with its ends.
type Line struct {
	Points []geom.Point
	// Kept says of each segment whether it lies on an edge of the drawing.
	Kept []bool
}

func (l *Line) add(kept bool, points ...geom.Point) {
	for _, p := range points {
		l.Points = append(l.Points, p)
		l.Kept = append(l.Kept, kept)
		kept = false
	}
}

// place is the rank of a lane or a circle, from 1, and the greatest rank there.
type place struct{ rank, count int }

// stop is a leg with the places that it was given.
type stop struct {
	Leg
	lane, circle place
}

// Draw returns a line for each route, which strays from it by less than widest. New points are
// decimals, unless they must lie on a segment whose ends are not.
func Draw(ctx context.Context, plane *arrangement.DCEL, routes []Route, widest float64) ([]Line, error) {
	if len(routes) == 0 {
		return nil, ctx.Err()
	}
	stops := assignPlaces(plane, routes)
	visited := make([]bool, plane.NumNodes())
	for _, route := range routes {
		for _, leg := range route {
			visited[plane.Origin(leg.Half)], visited[plane.Origin(leg.Half.Twin())] = true, true
		}
	}
	r := newRooms(plane, visited, widest)
	lines := make([]Line, len(routes))
	parallel.Each(len(routes), parallel.Workers(), func(worker, i int) bool {
		lines[i] = r.line(stops[i])
		return worker > 0 || progress.Step(ctx, "drawing curves", i, len(routes)) == nil
	})
	return lines, ctx.Err()
}

// assignPlaces ranks the lanes on each side of each segment, and the circles round each node.
func assignPlaces(plane *arrangement.DCEL, routes []Route) [][]stop {
	stops := make([][]stop, len(routes))
	onLeft := map[arrangement.HalfEdge][]*stop{}
	around := map[arrangement.Node][]*stop{}
	for i, route := range routes {
		stops[i] = make([]stop, len(route))
		for j, leg := range route {
			s := &stops[i][j]
			s.Leg = leg
			if leg.Lane > 0 {
				onLeft[leg.Half] = append(onLeft[leg.Half], s)
			} else if leg.Lane < 0 {
				onLeft[leg.Half.Twin()] = append(onLeft[leg.Half.Twin()], s)
			}
			if n := plane.Origin(leg.Half.Twin()); leg.Sense != geom.Collinear && j < len(route)-1 {
				around[n] = append(around[n], s)
			}
		}
	}
	for h, list := range onLeft {
		slices.SortStableFunc(list, func(a, b *stop) int { return max(a.Lane, -a.Lane) - max(b.Lane, -b.Lane) })
		for i, s := range list {
			s.lane = place{(i + 1) * cmp.Compare(s.Lane, 0), max(len(list), len(onLeft[h.Twin()]))}
		}
	}
	for _, list := range around {
		slices.SortStableFunc(list, func(a, b *stop) int { return a.Circle - b.Circle })
		for i, s := range list {
			s.circle = place{i + 1, len(list)}
		}
	}
	return stops
}

func (r *rooms) line(stops []stop) Line {
	line := Line{Points: []geom.Point{r.plane.Point(r.plane.Origin(stops[0].Half))}}
	out := r.laneOf(stops[0])
	for i, s := range stops {
		in := out
		end := r.plane.Origin(s.Half.Twin())
		if s.Lane != 0 {
			line.add(false, r.middle(in))
		}
		if i == len(stops)-1 {
			line.add(s.Lane == 0, r.plane.Point(end))
			break
		}
		out = r.laneOf(stops[i+1])
		if s.Sense != geom.Collinear {
			line.add(s.Lane == 0, r.turn(in.reversed(), out, s.Sense, s.circle)...)
		} else if *in.carrier != *out.carrier {
			line.add(true, r.plane.Point(end))
		}
	}
	return line
}

package weave

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// Draft is the new line of an edge.
type Draft struct {
	Edge int
	draft.Line
}

// turn is how a chord goes round its node: in a sense, on a circle that is counted from the inside.
type turn struct {
	sense  geom.Direction
	circle int
}

// router turns paths into routes.
type router struct {
	*Weave
	fixed func(e int) bool
	// turns has, for each node looked at, the turns of the chords that go round its centre.
	turns map[arrangement.Node]map[[2]int]turn
	// carriers has, for an edge of the drawing, the piece that holds each step of its walk.
	carriers map[int][][2]geom.Point
}

// Draw returns, in order, the edges whose lines change. The lines cross just as
// the weave does. A fixed edge must be on its first course, and graze no other
// fixed one; it keeps its line.
func (w *Weave) Draw(ctx context.Context, fixed func(e int) bool) (drafts []Draft, err error) {
	r := router{w, fixed, map[arrangement.Node]map[[2]int]turn{}, map[int][][2]geom.Point{}}
	var routes []draft.Route
	for e := range w.paths {
		if !fixed(e) {
			drafts = append(drafts, Draft{Edge: e})
			routes = append(routes, r.route(e))
		}
	}
	lines, err := draft.Draw(ctx, w.plane, routes, w.unseen)
	if err != nil {
		return nil, err
	}
	for i, line := range lines {
		drafts[i].Line = line
	}
	return slices.DeleteFunc(drafts, func(d Draft) bool {
		return slices.EqualFunc(d.Points, w.drawing.Line(d.Edge), geom.Point.Equal)
	}), nil
}

func (r *router) route(e int) draft.Route {
	route := make(draft.Route, len(r.paths[e]))
	for i, s := range r.paths[e] {
		leg := &route[i]
		leg.Half = s.half
		if s.owner != none {
			leg.Carrier = r.carrier(s.pass)
		} else {
			leg.Lane = r.laneOf(s)
		}
		if i < len(route)-1 {
			t := r.turnsAt(r.head(s.half))[[2]int{e, i + 1}]
			leg.Sense = t.sense
			leg.Circle = t.circle
		}
	}
	return route
}

// laneOf counts from the axis of the road or, without one, from its right.
func (w *Weave) laneOf(s Step) int {
	lane := s.lane - slices.IndexFunc(w.roads[s.half/2], func(p *pass) bool { return p.owner != none })
	if s.half&1 == 1 {
		return -lane
	}
	return lane
}

func (r *router) carrier(p *pass) *[2]geom.Point {
	if r.carriers[p.owner] == nil {
		line := r.drawing.Line(p.owner)
		for _, h := range r.plane.Walk(p.owner) {
			r.carriers[p.owner] = append(r.carriers[p.owner], [2]geom.Point(line))
			if len(line) > 2 && r.plane.Point(r.head(h)).Equal(line[1]) {
				line = line[1:]
			}
		}
	}
	return &r.carriers[p.owner][p.ownStep]
}

// turnsAt lets chords go through the centre of a node if they did in the drawing,
// and cross each other. The rest go round it, each on a side that holds no whole
// chord of the centre, and further in the more they span. So two cross just if
// their ends alternate.
func (r *router) turnsAt(n arrangement.Node) map[[2]int]turn {
	if turns, ok := r.turns[n]; ok {
		return turns
	}
	chords := r.chords(n, nil)
	slices.SortFunc(chords, func(a, b chord) int {
		return cmp.Or(r.freedom(a.edge)-r.freedom(b.edge), a.edge-b.edge, a.index-b.index)
	})
	var centre, round []chord
	var rim []int64
	for _, c := range chords {
		in, out := r.paths[c.edge][c.index-1], r.paths[c.edge][c.index]
		asDrawn := in.owner != none && in.owner == out.owner && max(in.ownStep-out.ownStep, out.ownStep-in.ownStep) == 1
		rim = append(rim, c.in, c.out)
		if asDrawn && !slices.ContainsFunc(centre, func(other chord) bool { return !c.crosses(other) }) {
			centre = append(centre, c)
		} else {
			round = append(round, c)
		}
	}
	slices.Sort(rim)
	turns := map[[2]int]turn{}
	spans := map[chord]int{}
	for _, c := range round {
		sense, span := r.side(c, centre, rim)
		turns[[2]int{c.edge, c.index}] = turn{sense: sense}
		spans[c] = span
	}
	slices.SortStableFunc(round, func(a, b chord) int { return spans[b] - spans[a] })
	for i, c := range round {
		key := [2]int{c.edge, c.index}
		turns[key] = turn{turns[key].sense, i + 1}
	}
	r.turns[n] = turns
	return turns
}

// freedom ranks edges by how little it costs to change their lines.
func (r *router) freedom(e int) int {
	switch {
	case r.fixed(e):
		return 0
	case !r.Moved(e):
		return 1
	}
	return 2
}

// side returns the sense in which a chord goes round its node, and how many places of the rim it spans.
func (r *router) side(c chord, centre []chord, rim []int64) (geom.Direction, int) {
	from, _ := slices.BinarySearch(rim, c.in)
	to, _ := slices.BinarySearch(rim, c.out)
	span := (to - from + len(rim)) % len(rim)
	counterclockwise := 2*span < len(rim)
	if i := slices.IndexFunc(centre, func(other chord) bool { return !c.crosses(other) }); i >= 0 {
		counterclockwise = c.holds(centre[i].in) != (c.in < c.out)
	} else if 2*span == len(rim) {
		in := r.paths[c.edge][c.index-1].half.Twin()
		out := r.paths[c.edge][c.index].half
		counterclockwise = r2.Cross(r.vector(in), r.vector(out)) > 0 || in == out && c.in < c.out
	}
	if counterclockwise {
		return geom.Counterclockwise, span
	}
	return geom.Clockwise, len(rim) - span
}

func (w *Weave) at(n arrangement.Node) r2.Vec {
	x, y, _ := w.plane.Estimate(n)
	return r2.Vec{X: x, Y: y}
}

func (w *Weave) vector(h half) r2.Vec { return r2.Sub(w.at(w.head(h)), w.at(w.plane.Origin(h))) }

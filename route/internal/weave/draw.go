package weave

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/curve"
)

// Draft is the new line of an edge, valid but not yet handsome.
type Draft struct {
	Edge int
	Line []geom.Point
	// Kept says of each segment of Line whether it lies on an edge of the drawing.
	Kept []bool
}

// turn is the circle on which a chord goes round its node.
type turn struct {
	sense       geom.Direction
	rank, count int
}

type drafter struct {
	*Weave
	pen   *curve.Pen
	fixed func(e int) bool
	// turns has, for each node looked at, those of its chords that leave the centre.
	turns map[arrangement.Node]map[[2]int]turn
	// carriers has, for an edge of the drawing, the piece that holds each step of its walk.
	carriers map[int][][2]geom.Point
}

// Draw returns, in order, the edges whose lines change. The lines cross just as
// the weave does. A fixed edge must be on its first course, and graze no other
// fixed one; it keeps its line.
func (w *Weave) Draw(ctx context.Context, fixed func(e int) bool) (drafts []Draft, err error) {
	d := drafter{w, curve.NewPen(w.plane), fixed, map[arrangement.Node]map[[2]int]turn{}, map[int][][2]geom.Point{}}
	for e := range w.paths {
		if fixed(e) {
			continue
		}
		if err := progress.Step(ctx, "drawing curves", e, len(w.paths)); err != nil {
			return nil, err
		}
		if draft := d.draft(e); !slices.EqualFunc(draft.Line, w.drawing.Line(e), geom.Point.Equal) {
			drafts = append(drafts, draft)
		}
	}
	return drafts, nil
}

func (d *drafter) draft(e int) Draft {
	edge, path := d.drawing.Edges[e], d.paths[e]
	out := Draft{Edge: e, Line: []geom.Point{d.drawing.Vertices[edge.Source].At}}
	add := func(kept bool, points ...geom.Point) {
		for _, p := range points {
			out.Line, out.Kept, kept = append(out.Line, p), append(out.Kept, kept), false
		}
	}
	for i, s := range path {
		onAxis := s.owner != none
		if !onAxis {
			add(false, d.pen.Middle(d.spoke(s.pass, s.half)))
		}
		if i == len(path)-1 {
			add(onAxis, d.drawing.Vertices[edge.Target].At)
			break
		}
		next, n := path[i+1], d.head(s.half)
		if t, ok := d.turnsAt(n)[[2]int{e, i + 1}]; ok {
			add(onAxis, d.pen.Turn(d.spoke(s.pass, s.half.Twin()), d.spoke(next.pass, next.half), t.sense, t.rank, t.count)...)
		} else if d.carrier(s.pass) != d.carrier(next.pass) {
			add(true, d.plane.Point(n))
		}
	}
	return out
}

func (d *drafter) spoke(p *pass, h half) curve.Spoke {
	if p.owner != none {
		return curve.Spoke{Half: h, Carrier: d.carrier(p)}
	}
	road := d.roads[h/2]
	axis := slices.IndexFunc(road, func(q *pass) bool { return q.owner != none })
	lane := p.lane - axis
	if h&1 == 1 {
		lane = -lane
	}
	return curve.Spoke{Half: h, Lane: lane, Lanes: max(axis, len(road)-1-axis)}
}

func (d *drafter) carrier(p *pass) [2]geom.Point {
	if d.carriers[p.owner] == nil {
		line := d.drawing.Line(p.owner)
		for _, h := range d.plane.Walk(p.owner) {
			d.carriers[p.owner] = append(d.carriers[p.owner], [2]geom.Point(line))
			if len(line) > 2 && d.plane.Point(d.head(h)).Equal(line[1]) {
				line = line[1:]
			}
		}
	}
	return d.carriers[p.owner][p.ownStep]
}

// turnsAt lets chords go through the centre of a node if they did in the drawing,
// and cross each other. The rest go round it, each on a side that holds no whole
// chord of the centre, and further in the more they span. So two cross just if
// their ends alternate.
func (d *drafter) turnsAt(n arrangement.Node) map[[2]int]turn {
	if turns, ok := d.turns[n]; ok {
		return turns
	}
	chords := d.chords(n, nil)
	slices.SortFunc(chords, func(a, b chord) int {
		return cmp.Or(d.freedom(a.edge)-d.freedom(b.edge), a.edge-b.edge, a.index-b.index)
	})
	var centre, round []chord
	var rim []int64
	for _, c := range chords {
		in, out := d.paths[c.edge][c.index-1], d.paths[c.edge][c.index]
		asDrawn := in.owner != none && in.owner == out.owner && max(in.ownStep-out.ownStep, out.ownStep-in.ownStep) == 1
		if rim = append(rim, c.in, c.out); asDrawn && !slices.ContainsFunc(centre, func(other chord) bool { return !c.crosses(other) }) {
			centre = append(centre, c)
		} else {
			round = append(round, c)
		}
	}
	slices.Sort(rim)
	turns, spans := map[[2]int]turn{}, map[chord]int{}
	for _, c := range round {
		sense, span := d.side(c, centre, rim)
		turns[[2]int{c.edge, c.index}], spans[c] = turn{sense: sense}, span
	}
	slices.SortStableFunc(round, func(a, b chord) int { return spans[b] - spans[a] })
	for i, c := range round {
		key := [2]int{c.edge, c.index}
		turns[key] = turn{turns[key].sense, i + 1, len(round)}
	}
	d.turns[n] = turns
	return turns
}

// freedom ranks edges by how little it costs to change their lines.
func (d *drafter) freedom(e int) int {
	switch {
	case d.fixed(e):
		return 0
	case !d.Moved(e):
		return 1
	}
	return 2
}

// side returns the sense in which a chord goes round its node, and how many places of the rim it spans.
func (d *drafter) side(c chord, centre []chord, rim []int64) (geom.Direction, int) {
	from, _ := slices.BinarySearch(rim, c.in)
	to, _ := slices.BinarySearch(rim, c.out)
	span := (to - from + len(rim)) % len(rim)
	counterclockwise := 2*span < len(rim)
	if i := slices.IndexFunc(centre, func(other chord) bool { return !c.crosses(other) }); i >= 0 {
		counterclockwise = c.holds(centre[i].in) != (c.in < c.out)
	} else if 2*span == len(rim) {
		in, out := d.paths[c.edge][c.index-1].half.Twin(), d.paths[c.edge][c.index].half
		counterclockwise = r2.Cross(d.vector(in), d.vector(out)) > 0 || in == out && c.in < c.out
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

package route

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/geometry/exact"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// manyChanges is more changed edges than a page can show. Beyond it a plain hook is good enough, wherever one fits.
const manyChanges = 400

// pivot is the vertex that a hook goes round, and its sense.
type pivot struct {
	vertex int
	sense  geom.Direction
}

// redrawPlainly is the short cut for large drawings. It tries each hook as a tangent, an arc and a
// tangent, and each other edge straight. Those that clash with a neighbour are drafted and shaped
// after all, and then those that the checker finds at fault.
func (w *work) redrawPlainly(list []redrawing, pivots map[int]pivot) (err error) {
	const mostTries = 6 // rounds of blame, after which all edges are drafted
	lines := make([][]geom.Point, len(list))
	parallel.Ranges(len(list), func(from, to int) {
		for i := from; i < to; i++ {
			lines[i] = w.plainLine(list[i], pivots)
		}
	})
	w.Drawing = w.Drawing.Clone()
	for i, r := range list {
		w.put(r.edge, lines[i], change{why: r.why})
	}
	faulty := w.clashing(list, lines, pivots)
	for range mostTries {
		if err := w.draftFaulty(list, faulty); err != nil {
			return err
		}
		w.After, err = arrangement.Check(w.ctx, w.Drawing)
		if err != nil {
			return err
		}
		var set []int
		var more bool
		parallel.Both(func() {
			set, err = w.After.Pairwise(w.ctx, w.K+1, 0)
		}, func() { more = w.blame(list, pivots, faulty) })
		if more {
			continue
		}
		if set == nil && w.After.Simple() {
			w.quasiplanar = w.After
			return err
		}
		break
	}
	return w.redraw(list)
}

// draftFaulty drafts and shapes those of some edges that are at fault.
func (w *work) draftFaulty(list []redrawing, faulty map[int]bool) error {
	var drafted []redrawing
	for _, r := range list {
		if faulty[r.edge] {
			drafted = append(drafted, r)
		}
	}
	if drafted == nil {
		return nil
	}
	return cmp.Or(w.redraw(drafted), w.shape())
}

// blame marks the plain edges that the checker finds at fault, and reports whether there were any.
func (w *work) blame(list []redrawing, pivots map[int]pivot, faulty map[int]bool) (found bool) {
	violating := map[int]bool{}
	for _, v := range w.After.Violations() {
		for _, e := range v.Edges {
			violating[e] = true
		}
	}
	for _, r := range list {
		if !faulty[r.edge] && (violating[r.edge] || !w.crossesAsPlanned(r, pivots)) {
			faulty[r.edge], found = true, true
		}
	}
	return found
}

// clashing returns the edges whose lines cross one with the same end, or twice one at their pivot
// or a hook next to that. It passes over vertices with many edges.
func (w *work) clashing(list []redrawing, lines [][]geom.Point, pivots map[int]pivot) map[int]bool {
	const mostAtAVertex = 16
	d := w.Drawing
	clashes := make([]bool, len(list))
	incident := buckets.Of(len(d.Vertices), func(add func(int32, int32)) {
		for e := range d.Edges {
			add(int32(d.Edges[e].Source), int32(e))
			add(int32(d.Edges[e].Target), int32(e))
		}
	})
	hookAt := slices.Repeat([]int{-1}, len(d.Vertices))
	for e, p := range pivots {
		hookAt[p.vertex] = e
	}
	parallel.Ranges(len(list), func(from, to int) {
		for i := from; i < to; i++ {
			e := list[i].edge
			crossesAt := func(v, allowed int) bool {
				others := incident.At(int32(v))
				return len(others) <= mostAtAVertex && slices.ContainsFunc(others, func(f int32) bool {
					beyond := hookAt[d.Edges[f].Source+d.Edges[f].Target-v]
					return int(f) != e && sureCrossings(lines[i], d, &d.Edges[f]) > allowed ||
						allowed > 0 && beyond >= 0 && sureCrossings(lines[i], d, &d.Edges[beyond]) > allowed
				})
			}
			p, isHook := pivots[e]
			clashes[i] = crossesAt(d.Edges[e].Source, 0) || crossesAt(d.Edges[e].Target, 0) ||
				isHook && crossesAt(p.vertex, 1)
		}
	})
	faulty := map[int]bool{}
	for i, r := range list {
		if clashes[i] {
			faulty[r.edge] = true
		}
	}
	return faulty
}

// sureCrossings counts the crossings of a line with an edge that doubles can tell.
func sureCrossings(line []geom.Point, d *geom.Drawing, edge *geom.Edge) (count int) {
	p := vec.Of(d.Vertices[edge.Source].At)
	for i := range len(edge.Bends) + 1 {
		q := vec.Of(d.Vertices[edge.Target].At)
		if i < len(edge.Bends) {
			q = vec.Of(edge.Bends[i])
		}
		box := spatial.Around(p.X, p.Y, q.X, q.Y)
		for j := 1; j < len(line); j++ {
			a, b := vec.Of(line[j-1]), vec.Of(line[j])
			if box.Meets(spatial.Around(a.X, a.Y, b.X, b.Y)) &&
				exact.Straddle(a.X, a.Y, b.X, b.Y, p.X, p.Y, q.X, q.Y) > 0 {
				count++
			}
		}
		p = q
	}
	return count
}

// crossesAsPlanned reports whether an edge crosses nothing twice, and only what its route may.
func (w *work) crossesAsPlanned(r redrawing, pivots map[int]pivot) bool {
	crossers := w.After.Crossers(r.edge)
	former := w.report.Crossers(r.edge)
	own, isHook := pivots[r.edge]
	endsAt := func(e, v int) bool { return w.Drawing.Edges[e].Source == v || w.Drawing.Edges[e].Target == v }
	for _, f := range crossers {
		other, meetsHook := pivots[f]
		_, wasCrossed := slices.BinarySearch(former, f)
		adjacent := endsAt(f, w.Drawing.Edges[r.edge].Source) || endsAt(f, w.Drawing.Edges[r.edge].Target)
		planned := isHook && (wasCrossed || endsAt(f, own.vertex)) || meetsHook && endsAt(r.edge, other.vertex)
		if adjacent || !planned {
			return false
		}
	}
	return len(crossers) == w.After.CrossingsOn(r.edge)
}

func (w *work) plainLine(r redrawing, pivots map[int]pivot) []geom.Point {
	// The arc takes a quarter of the room at its pivot, so that two neighbours leave half of it free.
	const (
		radiusShare    = 0.25
		widestStep     = math.Pi / 8
		gridsPerRadius = 50
	)
	first := w.plane.Origin(r.route[0].Half)
	last := w.plane.Origin(r.route[len(r.route)-1].Half.Twin())
	line := append(make([]geom.Point, 0, 2), w.plane.Point(first))
	p, isHook := pivots[r.edge]
	if !isHook {
		return append(line, w.plane.Point(last))
	}
	centre := w.at(w.plane.NodeOf(p.vertex))
	sense := float64(p.sense)
	from := r2.Sub(w.at(first), centre)
	to := r2.Sub(w.at(last), centre)
	room := min(r2.Norm(from), r2.Norm(to))
	tip := slices.IndexFunc(r.route, func(l draft.Leg) bool {
		return w.plane.Origin(l.Half) == w.plane.NodeOf(p.vertex)
	})
	for h := range w.spokes(r.route[tip].Half, p.sense) {
		room = min(room, w.length(h))
	}
	radius := radiusShare * room
	start := vec.Angle(from) + sense*math.Acos(radius/r2.Norm(from))
	end := vec.Angle(to) - sense*math.Acos(radius/r2.Norm(to))
	sweep := math.Mod(sense*(end-start)+6*math.Pi, 2*math.Pi)
	line = slices.Grow(line, max(int(sweep/widestStep), 0)+3)
	places := int(math.Ceil(math.Log10(gridsPerRadius / radius)))
	for i, steps := 0.0, math.Ceil(sweep/widestStep); i <= steps && radius > 0; i++ {
		at := r2.Add(centre, r2.Scale(radius, vec.Polar(start+sense*sweep*i/steps)))
		line = append(line, vec.Point(vec.Rounded(at, places)))
	}
	return append(line, w.plane.Point(last))
}

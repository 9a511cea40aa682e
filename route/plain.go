package route

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/route/internal/draft"
)

// manyChanges is more than a page can show. Beyond it a plain hook is good enough, wherever one fits.
const manyChanges = 400

// pivot is the vertex that a hook goes round, and its sense.
type pivot struct {
	vertex int
	sense  geom.Direction
}

// redrawPlainly is the short cut for large drawings. It tries each hook as a tangent, an arc and a
// tangent, and each other edge straight. The checker then tells which of them must be drafted after all.
func (w *work) redrawPlainly(list []redrawing, pivots map[int]pivot) (err error) {
	const mostTries = 6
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
	var drafted []redrawing
	plain := slices.Clone(list)
	for range mostTries {
		if w.After, err = arrangement.Check(w.ctx, w.Drawing); err != nil {
			return err
		}
		faulty := map[int]bool{}
		for _, v := range w.After.Violations() {
			for _, e := range v.Edges {
				faulty[e] = true
			}
		}
		before := len(drafted)
		plain = slices.DeleteFunc(plain, func(r redrawing) bool {
			if !faulty[r.edge] && w.crossesAsPlanned(r, pivots) {
				return false
			}
			drafted = append(drafted, r)
			return true
		})
		if len(drafted) == before {
			if set, err := w.After.Pairwise(w.ctx, w.K+1, 0); set == nil && w.After.Simple() {
				return err
			}
			break
		}
		if err := w.redraw(drafted); err != nil {
			return err
		}
	}
	return w.redraw(list)
}

// crossesAsPlanned reports whether an edge crosses nothing twice, and only what its route may.
func (w *work) crossesAsPlanned(r redrawing, pivots map[int]pivot) bool {
	crossers := w.After.Crossers(r.edge)
	own, isHook := pivots[r.edge]
	endsAt := func(e, v int) bool { return w.Drawing.Edges[e].Source == v || w.Drawing.Edges[e].Target == v }
	for _, f := range crossers {
		other, meetsHook := pivots[f]
		_, wasCrossed := slices.BinarySearch(w.report.Crossers(r.edge), f)
		adjacent := endsAt(f, w.Drawing.Edges[r.edge].Source) || endsAt(f, w.Drawing.Edges[r.edge].Target)
		if adjacent || !(isHook && (wasCrossed || endsAt(f, own.vertex)) || meetsHook && endsAt(r.edge, other.vertex)) {
			return false
		}
	}
	return len(crossers) == w.After.CrossingsOn(r.edge)
}

func (w *work) plainLine(r redrawing, pivots map[int]pivot) []geom.Point {
	const radiusShare, widestStep = 0.25, math.Pi / 8
	first, last := w.plane.Origin(r.route[0].Half), w.plane.Origin(r.route[len(r.route)-1].Half.Twin())
	line := append(make([]geom.Point, 0, 12), w.plane.Point(first))
	p, isHook := pivots[r.edge]
	if !isHook {
		return append(line, w.plane.Point(last))
	}
	centre, sense := w.at(w.plane.NodeOf(p.vertex)), float64(p.sense)
	from, to := r2.Sub(w.at(first), centre), r2.Sub(w.at(last), centre)
	room := min(r2.Norm(from), r2.Norm(to))
	tip := slices.IndexFunc(r.route, func(l draft.Leg) bool { return w.plane.Origin(l.Half) == w.plane.NodeOf(p.vertex) })
	for h := range w.spokes(r.route[tip].Half, p.sense) {
		room = min(room, w.length(h))
	}
	radius := radiusShare * room
	start := vec.Angle(from) + sense*math.Acos(radius/r2.Norm(from))
	end := vec.Angle(to) - sense*math.Acos(radius/r2.Norm(to))
	sweep := math.Mod(sense*(end-start)+6*math.Pi, 2*math.Pi)
	places := int(math.Ceil(math.Log10(50 / radius)))
	for i, steps := 0.0, math.Ceil(sweep/widestStep); i <= steps && radius > 0; i++ {
		at := r2.Add(centre, r2.Scale(radius, vec.Polar(start+sense*sweep*i/steps)))
		line = append(line, vec.Point(vec.Rounded(at, places)))
	}
	return append(line, w.plane.Point(last))
}

package route

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/draft"
	"github.com/kqdraw/kqdraw/route/internal/queue"
)

// untangle redraws each tangled bundle as chords of a thin disc.
//
// No other edge crosses a bundle, so a disc around a tree in its arrangement is
// free, and has all its ends on the rim. Chords of a disc cross at most once, and
// leave all their ends on one face.
func (w *work) untangle() error {
	var list []redrawing
	for i := range w.Bundles {
		b := &w.Bundles[i]
		// Straight edges are never tangled: see [arrangement.Report.Tangled].
		b.Tangled = slices.ContainsFunc(b.Edges, func(e int) bool { return len(w.Drawing.Edges[e].Bends) > 0 }) &&
			len(w.plane.Outline(w.plane.Walk(b.Edges[0])[0])) < 2*len(b.Edges)
		if b.Tangled {
			list = append(list, w.chords(b.Edges)...)
		}
	}
	if len(list) == 0 {
		return w.ctx.Err()
	}
	if err := w.redraw(list); err != nil {
		return err
	}
	return w.survey()
}

// chords routes each edge along the tree, from its first end around the rim to
// its second. The more ends a chord passes, the closer it keeps to the tree, as
// in an arc diagram turned inside out: two cross just if their ends alternate.
func (w *work) chords(edges []int) []redrawing {
	ends := w.endsAroundTree(edges)
	list := make([]redrawing, len(edges))
	for i, e := range edges {
		isEnd := func(path walk) bool { return w.plane.Edge(path[len(path)-1]) == e }
		first := slices.IndexFunc(ends, isEnd)
		span := 1 + slices.IndexFunc(ends[first+1:], isEnd)
		lane := (len(ends)-span)*len(ends) + first
		path := ends[first].reversed().then(ends[first+span])
		list[i] = redrawing{e, draft.Beside(path, lane), Untangled}
	}
	return list
}

// endsAroundTree grows a tree of shortest ways in the arrangement of a bundle, and
// returns the way from its root to each end, clockwise around the tree.
func (w *work) endsAroundTree(edges []int) (ends []walk) {
	middle := w.plane.Walk(edges[0])
	start := middle[len(middle)/2]
	parent := w.shortestWays(start)
	var descend func(path walk, first arrangement.HalfEdge)
	descend = func(path walk, first arrangement.HalfEdge) {
		if _, isVertex := w.plane.Vertex(w.plane.Origin(first)); isVertex {
			ends = append(ends, slices.Clone(path))
			return
		}
		for h := range w.spokes(first, geom.Clockwise) {
			if by, ok := parent[w.plane.Origin(h.Twin())]; ok && by == h {
				descend(append(path, h), h.Twin())
			}
		}
	}
	descend(nil, start)
	return ends
}

// shortestWays returns the half-edge by which each node is reached from the
// origin of start, on ways that lead through no vertex.
func (w *work) shortestWays(start arrangement.HalfEdge) map[arrangement.Node]arrangement.HalfEdge {
	type step struct {
		by       arrangement.HalfEdge
		distance float64
	}
	var steps queue.Of[float64, step]
	leave := func(first arrangement.HalfEdge, distance float64) {
		for h := range w.spokes(first, geom.Clockwise) {
			further := distance + w.length(h)
			steps.Push(further, step{h, further})
		}
	}
	parent := map[arrangement.Node]arrangement.HalfEdge{w.plane.Origin(start): -1}
	for leave(start, 0); steps.Len() > 0; {
		s := steps.Pop()
		n := w.plane.Origin(s.by.Twin())
		if _, seen := parent[n]; seen {
			continue
		}
		parent[n] = s.by
		if _, isVertex := w.plane.Vertex(n); !isVertex {
			leave(s.by.Twin(), s.distance)
		}
	}
	return parent
}

// spokes yields the half-edges that leave the origin of first, from that one on.
func (w *work) spokes(first arrangement.HalfEdge, sense geom.Direction) func(func(arrangement.HalfEdge) bool) {
	return func(yield func(arrangement.HalfEdge) bool) {
		for h := first; yield(h); {
			h = w.plane.Rotate(h, sense)
			if h == first {
				return
			}
		}
	}
}

func (w *work) at(n arrangement.Node) r2.Vec {
	x, y, _ := w.plane.Estimate(n)
	return r2.Vec{X: x, Y: y}
}

func (w *work) length(h arrangement.HalfEdge) float64 {
	return vec.Dist(w.at(w.plane.Origin(h)), w.at(w.plane.Origin(h.Twin())))
}

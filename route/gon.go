package route

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/route/plan"
)

// walk is a sequence of half-edges, each starting where the last one ends.
type walk []arrangement.HalfEdge

func (w walk) reversed() walk {
	back := make(walk, len(w))
	for i, h := range w {
		back[len(w)-1-i] = h.Twin()
	}
	return back
}

// then appends another walk, less the part that would only be walked back.
func (w walk) then(next walk) walk {
	for len(w) > 0 && len(next) > 0 && w[len(w)-1] == next[0].Twin() {
		w, next = w[:len(w)-1], next[1:]
	}
	return append(w, next...)
}

// gon is R(X) in the arrangement.
type gon struct {
	plan.Gon
	bundle int
	// rim[i] leads from corner i to the next, along the face of the bundle's own
	// arrangement that holds all corners. That face is on its left, bounded or not.
	rim [][]arrangement.HalfEdge
}

// along returns the walk from a corner to the one that is count steps on, where a
// step is +1 or -1. It goes round D(X), and so crosses the arms of the corners between.
func (g *gon) along(from, step, count int) (w walk) {
	n := len(g.rim)
	for i := range count {
		if at := from + i*step + 2*n; step > 0 {
			w = w.then(g.rim[at%n])
		} else {
			w = w.then(walk(g.rim[(at-1)%n]).reversed())
		}
	}
	return w
}

// spanGons returns the gons of the bundles that are untangled and still bundles.
func (w *work) spanGons() (gons []gon) {
	gons = make([]gon, len(w.Bundles))
	parallel.Ranges(len(gons), func(from, to int) {
		for i := from; i < to; i++ {
			gons[i] = w.span(i)
		}
	})
	gons = slices.DeleteFunc(gons, func(g gon) bool { return g.Vertices == nil })
	for i := range gons {
		w.Bundles[gons[i].bundle].Gon = &gons[i].Gon
	}
	return gons
}

// span returns the gon of a bundle, which has no vertices if that is tangled or dissolved.
func (w *work) span(bundle int) gon {
	edges := w.Bundles[bundle].Edges
	if slices.ContainsFunc(edges, func(e int) bool { return w.report.CrossingsOn(e) < w.K }) {
		return gon{}
	}
	g := gon{bundle: bundle, rim: w.plane.Outline(w.plane.Walk(edges[0])[0])}
	if len(g.rim) < 2*len(edges) {
		return gon{}
	}
	g.Vertices = make([]int, len(g.rim))
	g.Edges = make([]int, len(edges))
	for corner, part := range g.rim {
		g.Vertices[corner], _ = w.plane.Vertex(w.plane.Origin(part[0]))
		g.Edges[corner%len(edges)] = w.plane.Edge(part[0])
	}
	return g
}

// mapOf returns what the plan may know of the drawing.
func (w *work) mapOf(gons []gon) *plan.Map {
	d := w.Drawing
	m := &plan.Map{K: w.K, Degree: make([]int, len(d.Vertices)), Edges: make([]plan.Edge, len(d.Edges))}
	for e, edge := range d.Edges {
		m.Edges[e] = plan.Edge{Ends: [2]int{edge.Source, edge.Target}, Crossings: w.report.CrossingsOn(e)}
	}
	shortest := slices.Repeat([]float64{math.Inf(1)}, len(d.Vertices))
	for first := range arrangement.HalfEdge(2 * w.plane.NumSegments()) {
		v, ok := w.plane.Vertex(w.plane.Origin(first))
		for h := first; ok && (m.Degree[v] == 0 || h != first); h = w.plane.Rotate(h, geom.Counterclockwise) {
			edge := &m.Edges[w.plane.Edge(h)]
			edge.Rank[slices.Index(edge.Ends[:], v)] = m.Degree[v]
			m.Degree[v]++
			from, to := d.Vertices[edge.Ends[0]].At, d.Vertices[edge.Ends[1]].At
			shortest[v] = min(shortest[v], vec.Dist(vec.Of(from), vec.Of(to)))
		}
	}
	for i := range gons {
		gons[i].Tightness = tightness(d, gons[i].Vertices, shortest)
		m.Gons = append(m.Gons, gons[i].Gon)
	}
	return m
}

// tightness compares the corners by how near their next vertices are.
func tightness(d *geom.Drawing, corners []int, shortest []float64) []float64 {
	rooms := make([]float64, len(corners))
	for i, v := range corners {
		at := func(by int) r2.Vec { return vec.Of(d.Vertices[corners[(i+by)%len(corners)]].At) }
		rooms[i] = min(shortest[v], vec.Dist(at(0), at(1)), vec.Dist(at(0), at(len(corners)-1)))
	}
	most := slices.Max(rooms)
	for i, room := range rooms {
		rooms[i] = 0
		if room < most && most < math.MaxFloat64 {
			rooms[i] = 1 - room/most
		}
	}
	return rooms
}

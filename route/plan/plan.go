// Package plan chooses how each bundle is rerouted. It sees no coordinates.
//
// The names are those of Angelini et al., "Simple k-Planar Graphs are Simple
// (k+1)-Quasiplanar": for each bundle X, the edge g(X) is rerouted around the
// vertex f(X). A [Plan] holds both choices. Call [Plan.Match], [Plan.Smooth] and
// [Plan.ChooseSides] in this order, and [Plan.Moves] says what to draw.
// Before Match the other steps return an error, and questions get -1 or an empty answer.
package plan

import (
	"slices"
	"sort"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
)

// Map is a simple k-planar drawing with no tangled bundle, without its geometry.
type Map struct {
	K      int
	Degree []int // by vertex
	Edges  []Edge
	Gons   []Gon
}

// Edge is an edge of a [Map].
type Edge struct {
	Ends [2]int
	// Rank is the edge's place around each of its ends, counterclockwise from 0.
	Rank      [2]int
	Crossings int
}

// Gon is the polygon R(X) that an untangled bundle X spans.
type Gon struct {
	// Vertices are the gon's 2(k+1) corners, clockwise around the crossings.
	Vertices []int
	// Edges is the bundle: edge i joins corner i to the opposite one.
	Edges []int
	// Tightness, from 0 to 1 for each corner, says how little room a hook would
	// have there. It only breaks ties, and may be nil.
	Tightness []float64
}

// Vertex returns corner i, for any integer i.
func (g *Gon) Vertex(i int) int { return cyclic(g.Vertices, i) }

// Edge returns the edge of the bundle that ends at corner i.
func (g *Gon) Edge(i int) int { return cyclic(g.Edges, i) }

// Corner returns the corner at vertex v, or -1.
func (g *Gon) Corner(v int) int { return slices.Index(g.Vertices, v) }

// Hook is the choice for one bundle: edge uv is rerouted around w.
//
//	      ╭───╮
//	x ────┼ w │       The edge leaves its far end v, crosses the arms
//	  ╲ ╭─╯╱  │       between v and w, goes round w, and follows the
//	v ──╯╳    ╰ u     side wu to its near end u.
type Hook struct {
	// Corner is the corner of w = f(X).
	Corner int
	// Step is +1 or -1: the near end u is at Corner+Step. This fixes g(X).
	Step int
}

// Sense returns the sense in which the edge goes round w.
func (h Hook) Sense() geom.Direction { return geom.Direction(-h.Step) }

// Plan is a choice of f and g on a [Map].
type Plan struct {
	*Map
	// Hooks has the choice for each gon.
	Hooks []Hook

	hooked  []int                   // by vertex: the gon X with f(X) there, or none
	gonOf   []int                   // by edge: its gon, or none
	between buckets.Lists[[2]int32] // by the lesser end: the other and the edge, sorted
	area    [][]int                 // see weighArms
	pinned  map[int]bool
	flaw    error // of the map that New was given
}

const none = -1

// New returns a plan in which nothing is chosen yet. It keeps m. If m is no
// map, the plan is empty, and its steps return an error.
func New(m *Map) *Plan {
	if !m.valid() {
		return &Plan{Map: &Map{}, flaw: errNoMap}
	}
	p := &Plan{
		Map:    m,
		Hooks:  slices.Repeat([]Hook{{Corner: none}}, len(m.Gons)),
		hooked: slices.Repeat([]int{none}, len(m.Degree)),
		gonOf:  slices.Repeat([]int{none}, len(m.Edges)),
	}
	p.between = buckets.Of(len(m.Degree), func(add func(int32, [2]int32)) {
		for e, edge := range m.Edges {
			add(int32(min(edge.Ends[0], edge.Ends[1])), [2]int32{int32(max(edge.Ends[0], edge.Ends[1])), int32(e)})
		}
	})
	for v := range int32(len(m.Degree)) {
		slices.SortFunc(p.between.At(v), func(a, b [2]int32) int { return int(a[0] - b[0]) })
	}
	for x, gon := range m.Gons {
		for _, e := range gon.Edges {
			p.gonOf[e] = x
		}
	}
	p.weighArms()
	return p
}

// F returns f(X) for gon x: the vertex that is hooked around.
func (p *Plan) F(x int) int {
	if !p.chosen(x) {
		return none
	}
	return p.Gons[x].Vertex(p.Hooks[x].Corner)
}

// G returns g(X) for gon x: the edge that is rerouted.
func (p *Plan) G(x int) int {
	if !p.chosen(x) {
		return none
	}
	return p.Gons[x].Edge(p.Hooks[x].Corner + p.Hooks[x].Step)
}

// Ends returns the ends of g(X): the near one is next to f(X) on the gon.
func (p *Plan) Ends(x int) (near, far int) {
	if !p.chosen(x) {
		return none, none
	}
	return p.ends(x, p.Hooks[x])
}

func (p *Plan) ends(x int, h Hook) (near, far int) {
	return p.Gons[x].Vertex(h.Corner + h.Step), p.Gons[x].Vertex(h.Corner - h.Step*p.K)
}

// endsAt reports whether g(X) ends at v.
func (p *Plan) endsAt(x, v int) bool {
	near, far := p.Ends(x)
	return v == near || v == far
}

// setF makes a corner f(X), and takes the cheaper of its two edges as g(X).
func (p *Plan) setF(x, corner int) {
	hook, _ := p.cheaper(x, corner)
	p.Set(x, hook)
}

// Set makes a choice by hand. Its vertex must not be f of another gon. A hook
// that the gon does not have leaves it without one.
func (p *Plan) Set(x int, h Hook) {
	if x < 0 || x >= len(p.Hooks) {
		return
	}
	if p.chosen(x) && p.hooked[p.F(x)] == x {
		p.hooked[p.F(x)] = none
	}
	p.Hooks[x] = Hook{Corner: none}
	if h.Corner != none {
		h.Corner = mod(h.Corner, len(p.Gons[x].Vertices))
	}
	if p.fits(x, h) {
		p.Hooks[x] = h
		p.hooked[p.F(x)] = x
	}
}

// edgeBetween returns the edge that joins two vertices, or none.
func (p *Plan) edgeBetween(a, b int) int {
	list := p.between.At(int32(min(a, b)))
	far := int32(max(a, b))
	if i := sort.Search(len(list), func(i int) bool { return list[i][0] >= far }); i < len(list) && list[i][0] == far {
		return int(list[i][1])
	}
	return none
}

func (p *Plan) rank(e, v int) int {
	if p.Edges[e].Ends[0] == v {
		return p.Edges[e].Rank[0]
	}
	return p.Edges[e].Rank[1]
}

func mod(i, n int) int { return (i%n + n) % n }

func cyclic(list []int, i int) int {
	if len(list) == 0 {
		return none
	}
	return list[mod(i, len(list))]
}

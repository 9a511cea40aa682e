package shape

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// world is a whole drawing, from which meshes are cut.
type world struct {
	drawing *geom.Drawing
	scale
	// near has the vertices that are near a curve, and vertices their places.
	near     []int
	vertices spatial.Points
	// corners are the sharp bends of the author's drawing.
	corners spatial.Points
	degrees []int
	chains  []*chain
	// fixed has the vertices, and the segments of all other edges.
	fixed []piece
	byBox *spatial.Tree
}

// piece is a vertex, or the segment of an edge that starts at point i of its line.
type piece struct {
	edge, i int32
	a, b    *geom.Point
}

const none = -1

func (p piece) box() spatial.Box { return vec.Box(vec.Of(*p.a), vec.Of(*p.b)) }

// scale has the lengths that suit a drawing.
type scale struct {
	// pt is a point on paper, where the figure is one column wide, or as much wider as its edges need.
	pt float64
	// small is the clearance of a change that is to be just visible.
	small float64
}

func scaleOf(d *geom.Drawing) scale {
	const (
		mostSamples = 10_000
		leastEdge   = 6 // points: the paper is widened until the median edge is this long
		// A small change is a fifth of a short edge, but from 3 to 4.5 points.
		ofEdge = 0.2
		least  = 3
		most   = 4.5
	)
	box := vec.BoxOf(d)
	lengths := []float64{}
	for e := 0; e < len(d.Edges); e += 1 + len(d.Edges)/mostSamples {
		lengths = append(lengths, vec.Length(vec.Line(d.Line(e))))
	}
	slices.Sort(lengths)
	pt := min(box.Size()/legible.DefaultWidth, lengths[len(lengths)/2]/leastEdge)
	return scale{pt, min(max(ofEdge*lengths[len(lengths)/4], least*pt), most*pt)}
}

// Unseen returns a distance that does not show in a figure of d, which has an edge.
func Unseen(d *geom.Drawing) float64 { return scaleOf(d).pt / 2 }

func newWorld(d, given *geom.Drawing, curves []Curve) *world {
	w := &world{drawing: d, scale: scaleOf(given), degrees: make([]int, len(d.Vertices))}
	// Of a large drawing only the surroundings of the curves count. They hold every territory: see chainOf.
	surroundings := spatial.NewTree(len(curves), func(i int) spatial.Box {
		box := vec.Box(vec.Line(slices.Concat(d.Line(curves[i].Edge), curves[i].Former))...)
		return box.Pad(2*box.Size() + 12*w.small)
	})
	isNear := func(box spatial.Box) bool { return !surroundings.Search(box.Meets, func(int) bool { return false }) }
	for v := range d.Vertices {
		if at := &d.Vertices[v].At; isNear(vec.Box(vec.Of(*at))) {
			w.near = append(w.near, v)
			w.fixed = append(w.fixed, piece{none, int32(v), at, at})
		}
	}
	w.vertices = spatial.NewPoints(len(w.near), func(i int) r2.Vec { return vec.Of(d.Vertices[w.near[i]].At) })
	isCurve := make([]bool, len(d.Edges))
	corners := []r2.Vec{}
	for _, curve := range curves {
		isCurve[curve.Edge] = true
		w.chains = append(w.chains, w.chainOf(curve))
		line := vec.Line(given.Line(curve.Edge))
		for i := 1; i < len(line)-1; i++ {
			if math.Abs(turnAt(line[i-1], line[i], line[i+1])) > sharpTurn {
				corners = append(corners, line[i])
			}
		}
	}
	w.corners = spatial.NewPoints(len(corners), func(i int) r2.Vec { return corners[i] })
	matters := make([]bool, len(d.Edges))
	parallel.Ranges(len(d.Edges), func(from, to int) {
		for e := from; e < to; e++ {
			matters[e] = !isCurve[e] && isNear(boxOfEdge(d, &d.Edges[e]))
		}
	})
	for e, edge := range d.Edges {
		w.degrees[edge.Source]++
		w.degrees[edge.Target]++
		if !matters[e] {
			continue
		}
		line := d.Line(e)
		for i := 1; i < len(line); i++ {
			w.fixed = append(w.fixed, piece{int32(e), int32(i - 1), &line[i-1], &line[i]})
		}
	}
	w.byBox = spatial.NewTree(len(w.fixed), func(i int) spatial.Box { return w.fixed[i].box() })
	return w
}

func boxOfEdge(d *geom.Drawing, edge *geom.Edge) spatial.Box {
	box := vec.Box(vec.Of(d.Vertices[edge.Source].At), vec.Of(d.Vertices[edge.Target].At))
	for _, p := range edge.Bends {
		box = vec.Extend(box, vec.Of(p))
	}
	return box
}

const (
	// tautSize is the size, in clearances, of a curve whose tension is 1. The tension has bounds.
	tautSize     = 10
	leastTension = 0.5
	mostTension  = 4
	// A new curve keeps a quarter of the spacing of its vertices clear, within these shares of its own size.
	leastClearance = 0.055
	mostClearance  = 0.13
	// A curve may stray from its draft by this share of its size, or by this many clearances.
	roaming      = 0.8
	leastRoaming = 6
)

func (w *world) chainOf(curve Curve) *chain {
	edge := w.drawing.Edges[curve.Edge]
	line := w.drawing.Line(curve.Edge)
	c := &chain{Curve: curve, edge: curve.Edge, ends: [2]int{edge.Source, edge.Target}, clearance: w.small, tension: 1}
	for i, p := range line {
		n := newNode(p)
		if curve.Kept != nil {
			n.kept = [2]bool{curve.Kept[max(i-1, 0)], curve.Kept[min(i, len(line)-2)]}
		}
		c.nodes = append(c.nodes, n)
	}
	if c.Kept != nil && w.isStraightAndLost(vec.Line(line), c.Kept) {
		c.Kept = nil
	}
	box := vec.Box(vec.Line(line)...)
	if c.Kept == nil {
		size := box.Size()
		c.clearance = max(w.small, min(max(w.spacingAlong(vec.Line(line))/4, leastClearance*size), mostClearance*size))
		// A short edge is held tighter, so that the long ones round it do not squeeze it out.
		c.tension = min(max(tautSize*c.clearance/size, leastTension), mostTension)
	}
	c.territory = box.Union(vec.Box(vec.Line(c.Former)...)).Pad(max(roaming*box.Size(), leastRoaming*c.clearance))
	return c
}

// isStraightAndLost reports whether a line is straight, and mostly not the author's. It needs no tether.
func (w *world) isStraightAndLost(line []r2.Vec, kept []bool) bool {
	lost, direct := 0.0, vec.Dist(line[0], line[len(line)-1])
	for i, isKept := range kept {
		if vec.DistToSegment(line[i], line[0], line[len(line)-1]) > w.small/2 {
			return false
		} else if !isKept {
			lost += vec.Dist(line[i], line[i+1])
		}
	}
	const mostly = 0.45 // just under half, so that the stretch between two vertices of three counts
	return lost > mostly*direct || lost > 0 && direct < 2*ramp*w.small
}

// spacingAlong returns the usual distance from a vertex near a line to the next.
func (w *world) spacingAlong(line []r2.Vec) float64 {
	var gaps []float64
	var seen []int
	for _, p := range vec.Spread(line, 4) {
		if v, _ := w.vertices.Nearest(p, func(v int) bool { return !slices.Contains(seen, v) }); v != none {
			seen, gaps = append(seen, v), append(gaps, w.toNextVertex(w.near[v]))
		}
	}
	if len(gaps) == 0 {
		return 0
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2]
}

func (w *world) toNextVertex(v int) float64 {
	_, gap := w.vertices.Nearest(vec.Of(w.drawing.Vertices[v].At), func(i int) bool { return w.near[i] != v })
	return gap
}

// groups sorts the chains into sets whose territories are apart.
func (w *world) groups() (groups [][]*chain) {
	tree := spatial.NewTree(len(w.chains), func(i int) spatial.Box { return w.chains[i].territory })
	taken := make([]bool, len(w.chains))
	for first, c := range w.chains {
		if taken[first] {
			continue
		}
		group := []*chain{c}
		taken[first] = true
		for i := 0; i < len(group) && len(group) < len(w.chains); i++ {
			tree.Search(group[i].territory.Meets, func(j int) bool {
				if !taken[j] {
					taken[j] = true
					group = append(group, w.chains[j])
				}
				return true
			})
		}
		groups = append(groups, group)
	}
	return groups
}

// mesh returns some chains with all that lies in their territories.
func (w *world) mesh(chains []*chain, budget int) *mesh {
	m := &mesh{world: w, chains: chains, budget: budget, reserve: budget / 8}
	nodes := map[[2]int32]*node{}
	others := map[int32]*chain{}
	seen := map[int]bool{}
	box := vec.NoBox()
	nodeAt := func(e, i int32, p *geom.Point) *node {
		for side := 0; side < 2 && e != none; side++ {
			if v := others[e].ends[side]; p.Equal(w.drawing.Vertices[v].At) {
				e, i = none, int32(v)
			}
		}
		if nodes[[2]int32{e, i}] == nil {
			nodes[[2]int32{e, i}] = w.fixedNode(*p, e == none, int(i))
		}
		return nodes[[2]int32{e, i}]
	}
	for _, c := range chains {
		box = box.Union(c.territory)
		for side, i := range [2]int{0, len(c.nodes) - 1} {
			c.nodes[i] = nodeAt(none, int32(c.ends[side]), &c.nodes[i].at)
		}
		w.byBox.Search(c.territory.Meets, func(i int) bool {
			p := w.fixed[i]
			if seen[i] {
				return true
			}
			seen[i] = true
			if p.edge == none {
				v := nodeAt(none, p.i, p.a)
				m.fixed = append(m.fixed, segment{a: v, b: v})
				m.widestBerth = max(m.widestBerth, v.berth)
				return true
			}
			if edge := w.drawing.Edges[p.edge]; others[p.edge] == nil {
				ends := [2]int{edge.Source, edge.Target}
				others[p.edge] = &chain{edge: int(p.edge), ends: ends, clearance: math.Inf(1)}
			}
			s := segment{chain: others[p.edge], a: nodeAt(p.edge, p.i, p.a), b: nodeAt(p.edge, p.i+1, p.b)}
			s.length = vec.Dist(s.a.Vec, s.b.Vec)
			m.fixed = append(m.fixed, s)
			return true
		})
	}
	m.blur = blurShare * max(-box.X0, box.X1, -box.Y0, box.Y1)
	m.style = style{own: m.weighOwn, softness: 1}
	m.index()
	return m
}

func (m *mesh) index() {
	m.byFixed = spatial.NewTree(len(m.fixed), func(i int) spatial.Box { return m.fixed[i].box() })
}

// A vertex has a berth, in points, with a little to spare, but at most a share of the way to the next.
// That share is above legible.VertexGap wherever the vertex counts as a mark of its own.
const (
	berth      = 1.08 * legible.VertexGap
	berthShare = 0.4
)

func (w *world) fixedNode(p geom.Point, isVertex bool, v int) *node {
	n := newNode(p)
	if isVertex {
		n.vertex = v
		n.joint = atVertex.among(w.degrees[v])
		// In a cluster the vertices cannot be told apart either, and an edge may pass between them.
		n.berth = min(berth*w.pt, berthShare*w.toNextVertex(v))
		if radius := w.drawing.Vertices[v].Attrs.Get().Radius; radius > 0 {
			const mostShare = 0.45 // Two berths must leave a way between them.
			n.berth = max(n.berth, min(radius+w.pt, mostShare*w.toNextVertex(v)))
		}
	}
	return n
}

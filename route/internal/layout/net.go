package layout

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// net is a connected map in the plane, with straight pieces between its nodes. A node is a vertex, a crossing,
// or a point on a curve. The unit of length is the usual distance between neighbours.
type net struct {
	candidate
	// at has the unknowns: the nodes, then the control points of the curves, and last the time of each node on its
	// curve, as X.
	at []r2.Vec
	// vertex has that of the graph for each node, or topo.None. The first nodes, up to corners, are the map's own.
	vertex  []int
	corners int
	// halves has those of the map. By a half: the node that it leaves, and the nodes on its way.
	halves []topo.Half
	origin []int
	way    [][]int
	// nodeOf has the node of each vertex of the graph.
	nodeOf []int
	// sides has the halves round each face, the outer one first, and faces has the nodes.
	sides   [][]topo.Half
	faces   [][]int
	patches *patches
	strands []strand
	orbits  *orbits
	// up is the direction in which the top vertex is to be highest, if there is one.
	up r2.Vec
	// carried has the labels, once there is no room for them as the net is.
	carried []carried
}

// strand is an edge of the graph.
type strand struct {
	edge  int
	first topo.Half
	nodes []int
	// pieces is the number of cubic Bézier pieces that it is drawn towards: 0 for a straight line, or loose for none.
	pieces int
	// controls has the unknowns of its ends and of the control points between, and times the first of those of its
	// inner nodes.
	controls []int
	times    int
}

// loose is the pieces of a strand that only resists bending.
const loose = -1

// newNet returns the net of a candidate, with all nodes at the origin and all strands loose.
func newNet(c candidate) *net {
	n := &net{
		candidate: c,
		halves:    c.Part(c.outer),
		origin:    slices.Repeat([]int{topo.None}, c.NumHalves()),
		way:       make([][]int, c.NumHalves()),
		nodeOf:    make([]int, len(c.Graph.Vertices)),
	}
	slices.Sort(n.halves)
	for _, start := range n.halves {
		if n.origin[start] != topo.None {
			continue
		}
		for h := start; n.origin[h] == topo.None; h = n.Rotate(h) {
			n.origin[h] = len(n.vertex)
		}
		if v := n.Vertex(start); v != topo.None {
			n.nodeOf[v] = len(n.vertex)
		}
		n.vertex = append(n.vertex, n.Vertex(start))
	}
	n.corners = len(n.vertex)
	n.at = make([]r2.Vec, len(n.vertex))
	if c.subject.hasParallels {
		n.partParallels()
	}
	n.findSides()
	n.trace()
	n.patches = n.findPatches()
	return n
}

// partParallels puts a node on each piece that has the same ends as another, so that the two can lie apart.
func (n *net) partParallels() {
	count := map[[2]int]int{}
	ends := func(h topo.Half) [2]int { return [2]int{n.origin[h], n.origin[h^1]} }
	for _, h := range n.halves {
		count[ends(h)]++
	}
	for _, h := range n.halves {
		if topo.IsForward(h) && count[ends(h)] > 1 {
			n.addOnWay(h, r2.Vec{})
		}
	}
}

// addOnWay adds a node on a forward half, after those that it has.
func (n *net) addOnWay(h topo.Half, at r2.Vec) {
	n.way[h] = append(n.way[h], len(n.at))
	n.way[h^1] = slices.Insert(n.way[h^1], 0, len(n.at))
	n.at = append(n.at, at)
	n.vertex = append(n.vertex, topo.None)
}

func (n *net) findSides() {
	isSeen := make([]bool, len(n.origin))
	for _, start := range append([]topo.Half{n.outer}, n.halves...) {
		if isSeen[start] {
			continue
		}
		sides := slices.Collect(n.Face(start))
		for _, h := range sides {
			isSeen[h] = true
		}
		n.sides = append(n.sides, sides)
	}
}

// trace lists the nodes of the faces and of the strands.
func (n *net) trace() {
	n.faces = mapped(n.sides, func(sides []topo.Half) (nodes []int) {
		for _, h := range sides {
			nodes = append(nodes, n.origin[h])
			nodes = append(nodes, n.way[h]...)
		}
		return nodes
	})
	n.strands = nil
	for _, start := range n.halves {
		if !topo.IsForward(start) || n.Vertex(start) == topo.None {
			continue
		}
		s := strand{edge: n.Edge(start), first: start, nodes: []int{n.origin[start]}, pieces: loose}
		for h := range n.Walk(s.edge) {
			s.nodes = append(s.nodes, n.way[h]...)
			s.nodes = append(s.nodes, n.origin[h^1])
		}
		n.strands = append(n.strands, s)
	}
}

func (n *net) clone() *net {
	next := new(*n)
	next.at = slices.Clone(n.at)
	next.strands = slices.Clone(n.strands)
	return next
}

func (n *net) points(nodes []int) []r2.Vec {
	line := make([]r2.Vec, len(nodes))
	for i, v := range nodes {
		line[i] = n.at[v]
	}
	return line
}

// straying returns how far a strand is from its line or its curve at most.
func (n *net) straying(s strand) (most float64) {
	for i, v := range s.nodes[1 : len(s.nodes)-1] {
		off := vec.DistToSegment(n.at[v], n.at[s.nodes[0]], n.at[s.nodes[len(s.nodes)-1]])
		if s.pieces > 0 {
			on, _, _, _ := n.onCurve(s, n.at[s.times+i].X)
			off = vec.Dist(n.at[v], on)
		}
		most = max(most, off)
	}
	return most
}

// curving returns the net with points on the pieces of some strands, which are loose. The others are straight,
// unless they have such points already.
func (n *net) curving(isCurved func(strand) bool) *net {
	// A curve gets perUnit points for each unit of its length, and from 1 to most on each piece.
	const (
		perUnit = 1.5
		most    = 5
	)
	curved := n.alikeByEdge(func(s strand) int {
		if isCurved(s) || slices.Max(s.nodes) >= n.corners {
			return 1
		}
		return 0
	})
	counts := n.alike(func(h topo.Half) int {
		length := vec.Length(n.course(h)) / float64(1+len(n.way[h]))
		return curved[n.Edge(h)] * min(max(int(perUnit*length), 1), most)
	})
	next := n.clone()
	next.way = make([][]int, len(n.way))
	next.vertex = slices.Clone(n.vertex[:n.corners])
	next.at = next.at[:n.corners]
	for _, h := range n.halves {
		if topo.IsForward(h) && curved[n.Edge(h)] > 0 {
			next.subdivide(h, n.course(h), counts[h])
		}
	}
	next.trace()
	for i, s := range next.strands {
		next.strands[i].pieces = loose * curved[s.edge]
	}
	next.orbits = next.findOrbits()
	return next
}

// course returns the points of a half, with its ends.
func (n *net) course(h topo.Half) []r2.Vec {
	return n.points(slices.Concat([]int{n.origin[h]}, n.way[h], []int{n.origin[h^1]}))
}

// subdivide gives a forward half the inner points of a course, and some more on each of its segments.
func (n *net) subdivide(h topo.Half, course []r2.Vec, more int) {
	for i := 1; i < len(course); i++ {
		if i > 1 {
			n.addOnWay(h, course[i-1])
		}
		for k := 1; k <= more; k++ {
			n.addOnWay(h, vec.Lerp(course[i-1], course[i], float64(k)/float64(more+1)))
		}
	}
}

// fitting returns the net with each strand that is not straight drawn towards a curve of some pieces.
func (n *net) fitting(pieces func(strand) int) *net {
	next := n.clone()
	counts := n.alikeByEdge(pieces)
	next.at = next.at[:len(n.vertex)]
	for i, s := range next.strands {
		if s.pieces == 0 {
			continue
		}
		s.pieces = counts[s.edge]
		s.controls = []int{s.nodes[0]}
		for _, p := range vec.Spread(n.points(s.nodes), 2*s.pieces+1)[1 : 2*s.pieces+1] {
			s.controls = append(s.controls, len(next.at))
			next.at = append(next.at, p)
		}
		s.controls = append(s.controls, s.nodes[len(s.nodes)-1])
		next.strands[i] = s
	}
	next.orbits = next.findOrbits()
	for i, s := range next.strands {
		line := n.points(s.nodes)
		next.strands[i].times = len(next.at)
		for k := 2; k < len(line) && s.pieces > 0; k++ {
			next.at = append(next.at, r2.Vec{X: vec.Length(line[:k]) / vec.Length(line)})
		}
	}
	return next
}

// onCurve returns the point of a strand's curve at a time from 0 to 1 and its velocity, and the unknowns that it is
// a weighted sum of. Two pieces join half way between their control points, so the curve is smooth.
func (n *net) onCurve(s strand, time float64) (at, velocity r2.Vec, unknowns [6]int, weights [6]float64) {
	piece := min(max(int(time*float64(s.pieces)), 0), s.pieces-1)
	t := time*float64(s.pieces) - float64(piece)
	c := s.controls[2*piece:]
	unknowns = [6]int{c[0], c[1], c[1], c[2], c[2], c[3]}
	if piece == 0 {
		unknowns[1] = c[0]
	}
	if piece == s.pieces-1 {
		unknowns[4] = c[3]
	}
	u := 1 - t
	weights = [6]float64{u * u * u / 2, u * u * u / 2, 3 * u * u * t, 3 * u * t * t, t * t * t / 2, t * t * t / 2}
	derivatives := [6]float64{
		-1.5 * u * u, -1.5 * u * u, 3 * u * (u - 2*t), 3 * t * (2*u - t), 1.5 * t * t, 1.5 * t * t,
	}
	for i, k := range unknowns {
		velocity = r2.Add(velocity, r2.Scale(derivatives[i]*float64(s.pieces), n.at[k]))
		at = r2.Add(at, r2.Scale(weights[i], n.at[k]))
	}
	return at, velocity, unknowns, weights
}

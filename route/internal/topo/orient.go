package topo

import (
	"fmt"

	"github.com/kqdraw/kqdraw/internal/container/disjoint"
)

// The orders do not say in which sense two edges cross. Take a spanning tree, and walk round it. The map
// is plane just if the ends of no two other pieces alternate on that walk. Whether the ends of
// piece b lie on one side of piece a depends only on the two nodes at which they branch off the tree's path
// between the ends of a, and changes when either is mirrored. So each pair of pieces says whether two
// nodes are mirrored alike, and such equations are solved by union and find.

// forest is a spanning forest of the nodes of a map.
type forest struct {
	origin        []int
	parent, depth []int
	// order has the nodes, parents first, and chords the even halves of the other pieces.
	order  []int
	chords []Half
	// place has when the walk passes each half.
	place []int
}

func (m *Map) forest() *forest {
	origin, count := m.Nodes()
	f := &forest{origin: origin, parent: make([]int, count), depth: make([]int, count), place: make([]int, len(origin))}
	inTree := make([]bool, len(origin))
	clock := 0
	var visit func(first Half, parent int)
	visit = func(first Half, parent int) {
		n := origin[first]
		f.order = append(f.order, n)
		f.depth[n] = f.depth[parent] + 1
		f.parent[n] = parent
		for h := first; f.place[h] == 0; h = m.Rotate(h) {
			clock++
			f.place[h] = clock
			if f.depth[origin[h^1]] == 0 {
				inTree[h], inTree[h^1] = true, true
				visit(h^1, n)
			} else if !inTree[h] && h&1 == 0 {
				f.chords = append(f.chords, h)
			}
		}
	}
	for h, n := range origin {
		if f.depth[n] == 0 {
			visit(Half(h), n)
		}
	}
	return f
}

// project finds, for each node in the tree of a chord, the nearest on the path between its ends.
func (f *forest) project(chord Half, onto []int) {
	for n := range onto {
		onto[n] = None
	}
	// The two ends climb until they meet, at the top of the path.
	u, v := f.origin[chord], f.origin[chord^1]
	for ; u != v; u = f.parent[u] {
		if f.depth[u] < f.depth[v] {
			u, v = v, u
		}
		onto[u] = u
	}
	top := u
	onto[top] = top
	for n := top; f.parent[n] != n; n = f.parent[n] {
		onto[f.parent[n]] = top
	}
	for _, n := range f.order {
		if onto[n] == None {
			onto[n] = onto[f.parent[n]]
		}
	}
}

// senses is a system of equations, each of which says whether two nodes are mirrored alike.
// Element 2n of its sets stands for node n as it is, and element 2n+1 for its mirror image.
type senses struct{ disjoint.Sets }

// relate adds an equation, and reports whether the system still has a solution.
func (s senses) relate(u, v int, areUnlike bool) bool {
	x, y := int32(2*u), int32(2*v)
	if areUnlike {
		y++
	}
	s.Join(x, y)
	s.Join(x^1, y^1)
	return s.Find(x) != s.Find(x^1)
}

// orient mirrors crossings so that the map is plane, if that can be. It returns the halves of each set of crossings
// that may as well be mirrored together.
func (m *Map) orient() (free [][]Half, err error) {
	f := m.forest()
	system := senses{disjoint.New(2 * len(f.parent))}
	// The orders around the vertices are given, so all vertices are like the first.
	for v := range m.out {
		system.relate(v, 0, false)
	}
	onto := make([]int, len(f.parent))
	for i, a := range f.chords {
		f.project(a, onto)
		isBetweenEnds := func(h Half) bool { return (f.place[a] < f.place[h]) != (f.place[a^1] < f.place[h]) }
		for _, b := range f.chords[:i] {
			u, v := onto[f.origin[b]], onto[f.origin[b^1]]
			if u != None && !system.relate(u, v, isBetweenEnds(b) != isBetweenEnds(b^1)) {
				return nil, fmt.Errorf("no drawing in the plane has these orders: with all else as they say, "+
					"a cycle through edge %s would cross one through edge %s once more",
					m.Graph.EdgeName(m.Edge(a)), m.Graph.EdgeName(m.Edge(b)))
			}
		}
	}
	return m.solve(system, f.origin), nil
}

// solve mirrors the crossings as a system says, and returns the sets that it does not relate to the vertices.
func (m *Map) solve(system senses, origin []int) (free [][]Half) {
	if len(origin) == 0 {
		return nil
	}
	ofVertices := system.Find(0)
	place := map[int32]int{}
	for h, n := range origin {
		// The root of a set is a node, as it is or mirrored.
		root := system.Find(int32(2 * n))
		if root&1 != ofVertices&1 {
			m.Mirror(Half(h))
		}
		if root/2 == ofVertices/2 {
			continue
		}
		if _, isKnown := place[root/2]; !isKnown {
			place[root/2] = len(free)
			free = append(free, nil)
		}
		free[place[root/2]] = append(free[place[root/2]], Half(h))
	}
	return free
}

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
	u, v := f.origin[chord], f.origin[chord^1]
	for ; u != v; u = f.parent[u] {
		if f.depth[u] < f.depth[v] {
			u, v = v, u
		}
		onto[u] = u
	}
	for onto[u] = u; f.parent[v] != v; v = f.parent[v] {
		onto[f.parent[v]] = u
	}
	for _, n := range f.order {
		if onto[n] == None {
			onto[n] = onto[f.parent[n]]
		}
	}
}

// orient mirrors crossings so that the map is plane, if that can be. It returns the halves of each set of crossings
// that may as well be mirrored together.
func (m *Map) orient() (free [][]Half, err error) {
	f := m.forest()
	// Element 2n stands for node n as it is, and 2n+1 for its mirror image.
	alike := disjoint.New(2 * len(f.parent))
	onto := make([]int, len(f.parent))
	relate := func(u, v int, unlike bool) (fits bool) {
		x, y := int32(2*u), int32(2*v)
		if unlike {
			y++
		}
		alike.Join(x, y)
		alike.Join(x^1, y^1)
		return alike.Find(x) != alike.Find(x^1)
	}
	for v := range m.out {
		relate(v, 0, false)
	}
	for i, a := range f.chords {
		f.project(a, onto)
		within := func(h Half) bool { return (f.place[a] < f.place[h]) != (f.place[a^1] < f.place[h]) }
		for _, b := range f.chords[:i] {
			if u, v := onto[f.origin[b]], onto[f.origin[b^1]]; u != None && !relate(u, v, within(b) != within(b^1)) {
				return nil, fmt.Errorf("no drawing in the plane has these orders: with all else as they say, "+
					"a cycle through edge %s would cross one through edge %s once more",
					m.Graph.EdgeName(m.Edge(a)), m.Graph.EdgeName(m.Edge(b)))
			}
		}
	}
	place := map[int32]int{}
	for h, n := range f.origin {
		set := alike.Find(int32(2 * n))
		if set&1 != alike.Find(0)&1 {
			m.mirror(Half(h))
		}
		if _, isKnown := place[set/2]; !isKnown && set/2 != alike.Find(0)/2 {
			place[set/2] = len(free)
			free = append(free, nil)
		}
		if set/2 != alike.Find(0)/2 {
			free[place[set/2]] = append(free[place[set/2]], Half(h))
		}
	}
	return free, nil
}

func (m *Map) mirror(h Half) { m.halves[h].next, m.halves[h].prev = m.halves[h].prev, m.halves[h].next }

package topo

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Of returns a map with given orders, or says why no simple drawing has them.
func Of(d *geom.Drawing, p *geom.Planarization) (*Map, error) {
	maps, err := AllOf(d, p, 1)
	if err != nil {
		return nil, err
	}
	return maps[0], nil
}

// AllOf is [Of] for all such maps, or for a sample of them if there are more than some number.
// They differ in the sense of some crossings.
func AllOf(d *geom.Drawing, p *geom.Planarization, most int) (maps []*Map, err error) {
	if err := validate(d, p); err != nil {
		return nil, err
	}
	m := assemble(d, p)
	if m.Crossings() == 0 && m.isPlane() { // That saves quadratic time.
		return []*Map{m}, nil
	}
	free, err := m.orient()
	if err != nil {
		return nil, err
	}
	// Each free set of crossings is mirrored or not: by the bits of the map's number, or else at random.
	rng := rand.New(rand.NewPCG(0, 0))
	isMirrored := func(number, _ int) bool { return number > 0 && rng.IntN(2) == 1 }
	if len(free) < bits.Len(uint(most)) {
		most = 1 << len(free)
		isMirrored = func(number, set int) bool { return number>>set&1 == 1 }
	}
	for number := range most {
		variant := m.Clone()
		for set, halves := range free {
			if isMirrored(number, set) {
				variant.Mirror(halves...)
			}
		}
		maps = append(maps, variant)
	}
	return maps, nil
}

// assemble returns a map with some valid orders. Its crossings have an arbitrary sense, so it need not be plane.
func assemble(d *geom.Drawing, p *geom.Planarization) *Map {
	m := New(d)
	// arms has, by an edge and one that crosses it, the halves on which the first leaves the crossing.
	type armPair struct{ back, onward Half }
	arms := map[[2]int]armPair{}
	// last has the half on which each edge leaves its target.
	last := make([]Half, len(d.Edges))
	for e, crossers := range p.Along {
		m.first[e] = m.piece(int32(e))
		last[e] = m.first[e] ^ 1
		for _, f := range crossers {
			own := armPair{back: last[e], onward: m.piece(int32(e))}
			arms[[2]int{e, f}] = own
			last[e] = own.onward ^ 1
			if other, isMade := arms[[2]int{f, e}]; isMade {
				m.attach(own.onward, other.back)
				m.attach(other.onward, own.onward)
				m.attach(own.back, other.onward)
			}
		}
	}
	for v, edges := range p.Around {
		after := Half(None)
		for _, e := range edges {
			h := m.first[e]
			if d.Edges[e].Source != v {
				h = last[e]
			}
			m.attachAt(v, h, after)
			after = h
		}
	}
	return m
}

// validate says why some orders do not fit a graph, or are not those of a simple drawing.
func validate(d *geom.Drawing, p *geom.Planarization) error {
	if len(p.Around) != len(d.Vertices) || len(p.Along) != len(d.Edges) {
		return errors.New("there must be an order for each vertex and each edge")
	}
	incident := graph.Incident(d)
	listed := map[[2]int]bool{}
	for v, edges := range p.Around {
		if !slices.Equal(slices.Sorted(slices.Values(edges)), incident[v]) {
			return fmt.Errorf("the order around vertex %s has the edges %v, but its edges are %v",
				d.Vertices[v].ID, edges, incident[v])
		}
	}
	for e, crossers := range p.Along {
		for _, f := range crossers {
			if f < 0 || f >= len(d.Edges) {
				return fmt.Errorf("edge %s crosses edge number %d, which does not exist", d.EdgeName(e), f)
			}
			switch names := words.Edges(d, []int{e, f}); {
			case graph.Adjacent(&d.Edges[e], &d.Edges[f]):
				return fmt.Errorf("edges %s share an end and cross, which they do in no simple drawing", names)
			case listed[[2]int{e, f}]:
				return fmt.Errorf("edges %s cross twice, which they do in no simple drawing", names)
			case !slices.Contains(p.Along[f], e):
				return fmt.Errorf("of the edges %s, the first crosses the second, but the second not the first", names)
			}
			listed[[2]int{e, f}] = true
		}
	}
	return nil
}

// Nodes numbers the origin of each half: a vertex by its index, and the crossings after those.
func (m *Map) Nodes() (origin []int, count int) {
	origin = slices.Repeat([]int{None}, len(m.halves))
	count = len(m.out)
	for start, own := range m.halves {
		if own.vertex != None {
			origin[start] = int(own.vertex)
		}
		if own.edge == None || origin[start] != None {
			continue
		}
		for h := Half(start); origin[h] == None; h = m.Rotate(h) {
			origin[h] = count
		}
		count++
	}
	return origin, count
}

// Planarization returns the orders of the map.
func (m *Map) Planarization() *geom.Planarization {
	p := &geom.Planarization{Around: make([][]int, len(m.out)), Along: make([][]int, len(m.first))}
	for v := range p.Around {
		for h := range m.Around(v) {
			p.Around[v] = append(p.Around[v], m.Edge(h))
		}
	}
	for e := range p.Along {
		for _, f := range m.Crossed(e) {
			p.Along[e] = append(p.Along[e], int(f))
		}
	}
	return p
}

// Same reports whether two planarizations of one graph have the same orders.
func Same(p, q *geom.Planarization) bool {
	return SameAround(p, q) && slices.EqualFunc(p.Along, q.Along, slices.Equal)
}

// SameAround reports whether two planarizations of one graph have the same order around each vertex.
func SameAround(p, q *geom.Planarization) bool {
	return slices.EqualFunc(p.Around, q.Around, func(a, b []int) bool {
		if len(a) == 0 || len(a) != len(b) {
			return len(a) == len(b)
		}
		i := max(slices.Index(b, a[0]), 0)
		return slices.Equal(a, slices.Concat(b[i:], b[:i]))
	})
}

// isPlane reports whether a map without crossings has as many faces as Euler's formula says.
func (m *Map) isPlane() bool {
	vertices := 0
	for _, out := range m.out {
		if out != None {
			vertices++
		}
	}
	return vertices-len(m.first)+len(m.Faces()) == 2*len(graph.Components(m.Graph))
}

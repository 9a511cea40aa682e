package samples

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/kqdraw/kqdraw/geom"
)

// builtGraph is a graph on the numbers from 0, while it is built.
type builtGraph struct {
	vertices int
	// edges has the lesser end first.
	edges      [][2]int
	isTooLarge bool
}

// has sets the number of vertices, and reports whether that is few enough to go on.
func (g *builtGraph) has(vertices int) bool {
	g.vertices = vertices
	g.isTooLarge = vertices > maxGraphSize
	return !g.isTooLarge
}

// join adds an edge, and reports whether there may be more.
func (g *builtGraph) join(u, v int) bool {
	g.isTooLarge = g.isTooLarge || len(g.edges) == maxGraphSize
	if !g.isTooLarge {
		g.edges = append(g.edges, [2]int{min(u, v), max(u, v)})
	}
	return !g.isTooLarge
}

// drawing lists the edges by their greater ends, and then by their lesser.
func (g *builtGraph) drawing() *geom.Drawing {
	d := &geom.Drawing{}
	for v := range g.vertices {
		d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(v), Numeric: true})
	}
	slices.SortFunc(g.edges, func(a, b [2]int) int { return cmp.Or(a[1]-b[1], a[0]-b[0]) })
	for _, e := range g.edges {
		d.Edges = append(d.Edges, geom.Edge{Source: e[0], Target: e[1]})
	}
	return d
}

// families builds a graph from the numbers after each name.
var families = map[string]func(g *builtGraph, numbers []int) error{
	"k":     (*builtGraph).multipartite,
	"q":     (*builtGraph).hypercube,
	"gp":    (*builtGraph).petersen,
	"c":     (*builtGraph).cycle,
	"cycle": (*builtGraph).cycle,
	"p":     (*builtGraph).path,
	"path":  (*builtGraph).path,
	"w":     (*builtGraph).wheel,
	"wheel": (*builtGraph).wheel,
	"grid":  (*builtGraph).grid,
	"tree":  (*builtGraph).tree,
}

// multipartite takes a single number for that many parts of one vertex.
func (g *builtGraph) multipartite(sizes []int) error {
	if len(sizes) == 1 {
		sizes = slices.Repeat([]int{1}, sizes[0])
	}
	for _, size := range sizes {
		before := g.vertices
		if !g.has(before + size) {
			return nil
		}
		for pair := range before * size {
			if !g.join(pair%before, before+pair/before) {
				return nil
			}
		}
	}
	return nil
}

func (g *builtGraph) hypercube(numbers []int) error {
	const tooMany = 20 // dimensions, which still fit into an int
	if len(numbers) != 1 {
		return errors.New("a hypercube has one number, its dimension")
	}
	if !g.has(1 << min(numbers[0], tooMany)) {
		return nil
	}
	for v := range g.vertices {
		for bit := 1; bit <= v; bit *= 2 {
			if v&bit != 0 {
				g.join(v-bit, v)
			}
		}
	}
	return nil
}

// ring joins each of n vertices, from a first on, to the one that is some steps further round.
func (g *builtGraph) ring(first, n, step int) {
	for i := range n {
		g.join(first+i, first+(i+step)%n)
	}
}

func (g *builtGraph) petersen(numbers []int) error {
	if len(numbers) != 2 || numbers[1] < 1 || 2*numbers[1] >= numbers[0] {
		return errors.New("GPn,k needs 0 < k < n/2")
	}
	if n := numbers[0]; g.has(2 * n) {
		g.ring(0, n, 1)
		g.ring(n, n, numbers[1])
		for v := range n {
			g.join(v, n+v)
		}
	}
	return nil
}

func (g *builtGraph) cycle(numbers []int) error {
	if len(numbers) != 1 || numbers[0] < 3 {
		return errors.New("a cycle has one number, and at least 3 vertices")
	}
	if g.has(numbers[0]) {
		g.ring(0, numbers[0], 1)
	}
	return nil
}

func (g *builtGraph) path(numbers []int) error {
	if len(numbers) != 1 {
		return errors.New("a path has one number, that of its vertices")
	}
	return g.grid([]int{1, numbers[0]})
}

// wheel has vertex 0 for its hub.
func (g *builtGraph) wheel(numbers []int) error {
	if len(numbers) != 1 || numbers[0] < 3 {
		return errors.New("a wheel has one number, and at least 3 spokes")
	}
	if spokes := numbers[0]; g.has(1 + spokes) {
		g.ring(1, spokes, 1)
		for v := range spokes {
			g.join(0, 1+v)
		}
	}
	return nil
}

func (g *builtGraph) grid(numbers []int) error {
	if len(numbers) != 2 {
		return errors.New("a grid has two numbers, its rows and its columns")
	}
	rows, columns := numbers[0], numbers[1]
	if !g.has(rows * columns) {
		return nil
	}
	for v := range g.vertices {
		if v%columns > 0 {
			g.join(v-1, v)
		}
		if v >= columns {
			g.join(v-columns, v)
		}
	}
	return nil
}

// tree has vertex 0 for its root, and is numbered row by row.
func (g *builtGraph) tree(numbers []int) error {
	if len(numbers) != 2 || numbers[0] < 1 {
		return errors.New("a tree has two numbers: the children of a vertex, at least 1, and the depth")
	}
	children, row := numbers[0], 1
	for range numbers[1] + 1 {
		if !g.has(g.vertices + row) {
			return nil
		}
		row *= children
	}
	for v := 1; v < g.vertices; v++ {
		g.join((v-1)/children, v)
	}
	return nil
}

// icosahedron has two poles, and between them two rings of five.
func (g *builtGraph) icosahedron() {
	const (
		upper = 1
		lower = 6
		south = 11
	)
	g.has(12)
	g.ring(upper, 5, 1)
	g.ring(lower, 5, 1)
	for i := range 5 {
		g.join(0, upper+i)
		g.join(south, lower+i)
		g.join(upper+i, lower+i)
		g.join(upper+i, lower+(i+1)%5)
	}
}

// lcf builds a cycle in which each vertex also has a chord, to the one that is its jump further on.
func (g *builtGraph) lcf(jumps []int, repeats int) error {
	n := len(jumps) * repeats
	if n < 4 {
		return errors.New("a cubic graph has at least 4 vertices")
	}
	if !g.has(n) {
		return nil
	}
	g.ring(0, n, 1)
	across := func(v int) int { return ((v+jumps[v%len(jumps)])%n + n) % n }
	for v := range n {
		u := across(v)
		if apart := (u - v + n) % n; apart < 2 || apart > n-2 {
			return fmt.Errorf("the jump from vertex %d is a loop, or an edge of the cycle", v)
		}
		if across(u) != v {
			return fmt.Errorf("vertex %d jumps to %d, which does not jump back", v, u)
		}
		if v < u {
			g.join(v, u)
		}
	}
	return nil
}

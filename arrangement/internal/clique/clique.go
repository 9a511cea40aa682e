// Package clique finds a largest clique by branch and bound.
package clique

import (
	"context"
	"math/bits"
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Largest returns a largest clique of a graph if it has at least least nodes,
// and else nil. It stops at the first with enough nodes. If it has spent its
// budget of steps, or ctx has ended, exact is false.
//
// Each node is searched with its later neighbours in degeneracy order, which are
// few, as rows of bits. A greedy colouring of the candidates bounds each branch.
func Largest(
	ctx context.Context, graph buckets.Lists[int32], least, enough int, budget int64,
) (found []int32, exact bool) {
	order, position := degeneracyOrder(graph)
	s := search{ctx: ctx, graph: graph, need: least, enough: enough, budget: budget, left: budget,
		local: slices.Repeat([]int32{-1}, graph.Len())}
	// A greedy pass first, so that a spent budget still leaves a good answer.
	for _, greedy := range []bool{true, false} {
		for i := len(order) - 1; i >= 0 && s.need <= enough; i-- {
			if !s.startAt(order[i], position) {
				continue
			}
			if greedy {
				s.takeGreedily()
			} else {
				s.expand(s.loadRows(), 0)
			}
			if !greedy && s.left < 0 {
				return s.best, false
			}
			if greedy && s.left < budget/4*3 {
				break
			}
		}
	}
	return s.best, true
}

// startAt takes a node and its later neighbours, and reports whether those are enough to matter.
func (s *search) startAt(node int32, position []int32) bool {
	s.nodes = s.nodes[:0]
	for _, w := range s.graph.At(node) {
		if position[w] > position[node] {
			s.nodes = append(s.nodes, w)
		}
	}
	if len(s.nodes)+1 < s.need {
		return false
	}
	slices.SortFunc(s.nodes, func(a, b int32) int { return int(position[b] - position[a]) })
	s.current = append(s.current[:0], node)
	return true
}

type search struct {
	ctx           context.Context
	graph         buckets.Lists[int32]
	need, enough  int // need is the size of a clique that would be news.
	budget, left  int64
	best, current []int32
	nodes, local  []int32  // the subgraph's nodes, and each node's index there
	rows          []uint64 // its adjacency matrix
	words         int
	levels        []*level
}

// level is the scratch space of one depth of the search.
type level struct {
	uncoloured, open, next []uint64
	branches               [][2]int32 // node and colour
}

func (s *search) spend(steps int) {
	before := s.left
	s.left -= int64(steps)
	if before>>22 != s.left>>22 &&
		progress.Step(s.ctx, "seeking pairwise crossings", int((s.budget-s.left)>>22), int(s.budget>>22)) != nil {
		s.left = -1
	}
}

func (s *search) record() {
	if len(s.current) >= s.need {
		s.best = slices.Clone(s.current)
		s.need = len(s.current) + 1
	}
}

func (s *search) takeGreedily() {
	for _, v := range s.nodes {
		joins := true
		for i := len(s.current) - 1; i > 0 && joins; i-- {
			_, joins = slices.BinarySearch(s.graph.At(v), s.current[i])
			s.spend(8)
		}
		if joins {
			s.current = append(s.current, v)
		}
	}
	s.record()
}

// loadRows builds the subgraph's matrix, and returns the set of all its nodes.
func (s *search) loadRows() []uint64 {
	s.words = (len(s.nodes) + 63) / 64
	s.rows = zeroed(s.rows, (len(s.nodes)+1)*s.words)
	all := s.row(len(s.nodes))
	for i, v := range s.nodes {
		s.local[v] = int32(i)
		all[i/64] |= 1 << (i % 64)
	}
	for i, v := range s.nodes {
		row := s.row(i)
		for _, w := range s.graph.At(v) {
			if j := s.local[w]; j >= 0 {
				row[j>>6] |= 1 << (j & 63)
			}
		}
		s.spend(len(s.graph.At(v)) / 2)
	}
	for _, v := range s.nodes {
		s.local[v] = -1
	}
	return all
}

func (s *search) row(i int) []uint64 { return s.rows[i*s.words : (i+1)*s.words] }

func (s *search) expand(candidates []uint64, depth int) {
	s.record()
	if depth == len(s.levels) {
		s.levels = append(s.levels, &level{})
	}
	l := s.levels[depth]
	s.colour(l, candidates)
	l.next = zeroed(l.next, s.words)
	for _, branch := range slices.Backward(l.branches) {
		v, colour := int(branch[0]), int(branch[1])
		if len(s.current)+colour < s.need || s.need > s.enough || s.left < 0 {
			return
		}
		for w, word := range s.row(v) {
			l.next[w] = candidates[w] & word
		}
		s.current = append(s.current, s.nodes[v])
		s.expand(l.next, depth+1)
		s.current = s.current[:len(s.current)-1]
		candidates[v/64] &^= 1 << (v % 64)
	}
}

// colour lists the candidates by colour. A clique has at most one of each.
func (s *search) colour(l *level, candidates []uint64) {
	l.uncoloured = append(l.uncoloured[:0], candidates...)
	l.branches = l.branches[:0]
	for colour, before := int32(1), -1; before < len(l.branches); colour++ {
		before = len(l.branches)
		l.open = append(l.open[:0], l.uncoloured...)
		for w := range l.open {
			for l.open[w] != 0 {
				bit := bits.TrailingZeros64(l.open[w])
				l.open[w] &^= 1 << bit
				l.uncoloured[w] &^= 1 << bit
				l.branches = append(l.branches, [2]int32{int32(64*w + bit), colour})
				for x, word := range s.row(64*w + bit)[w:] {
					l.open[w+x] &^= word
				}
			}
		}
	}
	s.spend((len(l.branches) + 4) * (s.words + 4))
}

func zeroed(s []uint64, n int) []uint64 {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// degeneracyOrder lists the nodes as they go if one of least degree is removed
// again and again (Matula and Beck).
func degeneracyOrder(graph buckets.Lists[int32]) (order, position []int32) {
	n := graph.Len()
	degree := make([]int32, n)
	start := make([]int32, n+2)
	for v := range degree {
		degree[v] = int32(len(graph.At(int32(v))))
		start[degree[v]+2]++
	}
	for d := 2; d < len(start); d++ {
		start[d] += start[d-1]
	}
	order = make([]int32, n)
	position = make([]int32, n)
	for v, d := range degree {
		position[v], order[start[d+1]] = start[d+1], int32(v)
		start[d+1]++
	}
	for i := range order {
		v := order[i]
		for _, w := range graph.At(v) {
			if d := degree[w]; d > degree[v] {
				first := order[start[d]]
				order[start[d]], order[position[w]] = w, first
				position[first], position[w] = position[w], start[d]
				start[d]++
				degree[w]--
			}
		}
	}
	return order, position
}

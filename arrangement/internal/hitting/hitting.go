// Package hitting finds the fewest elements that hit all of some small sets, by branch and bound.
package hitting

import (
	"context"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/disjoint"
)

// Set has up to four elements.
type Set struct {
	items [4]int32
	size  int32
}

// Of returns the set of some different elements.
func Of(elements ...int32) (s Set) {
	s.size = int32(copy(s.items[:], elements))
	return s
}

func (s *Set) all() []int32 { return s.items[:s.size] }

// Disjoint returns the indices of some sets of which no two have a common element. The elements are below n.
func Disjoint(sets []Set, n int) []int { return (&solver{marks: make([]int32, n)}).apart(sets) }

// Least returns elements, sorted, that hit all sets, and a number of elements below which none do.
// The two agree unless the budget ran out.
func Least(ctx context.Context, sets []Set, n int, budget int64) (elements []int, atLeast int) {
	s := &solver{ctx: ctx, budget: budget, marks: make([]int32, n), linked: disjoint.New(n)}
	parts := s.components(sets)
	slices.SortStableFunc(parts, func(a, b []Set) int { return len(a) - len(b) })
	for _, part := range parts {
		found := s.greedy(part)
		if better, ok := s.below(part, len(found)); ok {
			found = better
		}
		if s.spent() {
			atLeast += len(s.apart(part))
		} else {
			atLeast += len(found)
		}
		for _, x := range found {
			elements = append(elements, int(x))
		}
	}
	slices.Sort(elements)
	return elements, atLeast
}

type solver struct {
	ctx    context.Context
	budget int64
	// marks, by element, is all zero between the methods' calls.
	marks []int32
	// linked is the scratch space of components.
	linked disjoint.Sets
}

// stepsPerSet makes a step about as long as one of the search for pairwise crossing edges.
const stepsPerSet = 100

func (s *solver) spent() bool { return s.budget < 0 || s.ctx.Err() != nil }

// below returns the fewest elements that hit all sets, if it finds fewer than limit.
func (s *solver) below(sets []Set, limit int) (found []int32, ok bool) {
	if s.spent() || len(s.apart(sets)) >= limit {
		return nil, false
	}
	sets, found = s.reduce(sets)
	parts := s.components(sets)
	later := len(s.apart(sets))
	for _, part := range parts {
		later -= len(s.apart(part))
		own, ok := s.branch(part, limit-len(found)-later)
		if !ok {
			return nil, false
		}
		found = append(found, own...)
	}
	return found, len(found) < limit
}

// branch takes the element that is in most sets, or rules it out.
func (s *solver) branch(sets []Set, limit int) (found []int32, ok bool) {
	s.count(sets)
	x := sets[0].items[0]
	for i := range sets {
		x = s.commonest(&sets[i], x)
	}
	s.unmark(sets)
	var unhit, without []Set
	for _, set := range sets {
		if i := slices.Index(set.all(), x); i >= 0 {
			set.size--
			set.items[i] = set.items[set.size]
		} else {
			unhit = append(unhit, set)
		}
		without = append(without, set)
	}
	if rest, hits := s.below(unhit, limit-1); hits {
		found = append(rest, x)
		ok = true
		limit = len(rest) + 1
	}
	if better, hits := s.below(without, limit); hits {
		return better, true
	}
	return found, ok
}

// reduce takes the elements that some least answer has: the only one of a set that is in any other.
func (s *solver) reduce(sets []Set) (rest []Set, taken []int32) {
	const isTaken = math.MaxInt32
	for before := -1; before < len(taken); sets = rest {
		s.budget -= stepsPerSet * int64(len(sets))
		before = len(taken)
		rest = nil
		s.count(sets)
		for i := range sets {
			x := s.commonest(&sets[i], sets[i].items[0])
			isShared := func(y int32) bool { return y != x && s.marks[y] > 1 }
			if s.marks[x] != isTaken && !slices.ContainsFunc(sets[i].all(), isShared) {
				s.marks[x] = isTaken
				taken = append(taken, x)
			}
		}
		for i := range sets {
			if s.marks[s.commonest(&sets[i], sets[i].items[0])] != isTaken {
				rest = append(rest, sets[i])
			}
		}
		s.unmark(sets)
		if s.spent() {
			break
		}
	}
	return rest, taken
}

func (s *solver) greedy(sets []Set) (taken []int32) {
	const isTaken = math.MaxInt32
	s.count(sets)
	for i := range sets {
		if x := s.commonest(&sets[i], sets[i].items[0]); s.marks[x] != isTaken {
			s.marks[x] = isTaken
			taken = append(taken, x)
		}
	}
	s.unmark(sets)
	return taken
}

func (s *solver) apart(sets []Set) (indices []int) {
	for i := range sets {
		if s.marks[s.commonest(&sets[i], sets[i].items[0])] == 0 {
			indices = append(indices, i)
			s.count(sets[i : i+1])
		}
	}
	s.unmark(sets)
	return indices
}

func (s *solver) components(sets []Set) (parts [][]Set) {

	for i := range sets {
		for _, x := range sets[i].all() {
			s.linked[x] = x
		}
	}
	for i := range sets {
		for _, x := range sets[i].all() {
			s.linked.Join(x, sets[i].items[0])
		}
	}
	for _, set := range sets {
		x := s.linked.Find(set.items[0])
		if s.marks[x] == 0 {
			parts = append(parts, nil)
			s.marks[x] = int32(len(parts))
		}
		parts[s.marks[x]-1] = append(parts[s.marks[x]-1], set)
	}
	s.unmark(sets)
	return parts
}

// commonest returns the element with the highest mark, among those of a set and x.
func (s *solver) commonest(set *Set, x int32) int32 {
	for _, y := range set.all() {
		if s.marks[y] > s.marks[x] {
			x = y
		}
	}
	return x
}

func (s *solver) count(sets []Set) {
	for i := range sets {
		for _, x := range sets[i].all() {
			s.marks[x]++
		}
	}
}

func (s *solver) unmark(sets []Set) {
	for i := range sets {
		for _, x := range sets[i].all() {
			s.marks[x] = 0
		}
	}
}

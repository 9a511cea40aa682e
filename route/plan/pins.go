package plan

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Clash is a way in which hooks can spoil the drawing.
type Clash string

// The clashes. A smooth f with the paper's g has none.
const (
	// SameVertex: two edges are hooked around one vertex.
	SameVertex Clash = "one vertex used twice"
	// Twin: two hooked edges and a third of one of their bundles cross pairwise.
	Twin Clash = "a twin"
	// Whirl: three edges are each hooked around an end of the next.
	Whirl Clash = "a whirl"
	// FarNear: two edges are hooked around each other's far and near end, and
	// cross twice, or one crosses the edge that joins those ends.
	FarNear Clash = "a far–near double crossing"
	// FarFar: two edges are hooked around each other's far end and cross twice,
	// and the last repair would make a new bundle or another double crossing.
	FarFar Clash = "a double crossing that the last repair cannot mend"
	// Displaced: the pinned edge is a side of another pin, or has its home there.
	Displaced Clash = "a pinned edge that another hook must move"
)

// ClashError says that no choice around the pinned hooks is free of clashes.
type ClashError struct {
	Clash Clash
	// Gons lists the gons of one clash that the pins lead to.
	Gons []int
}

func (e *ClashError) Error() string { return fmt.Sprintf("gons %v make %s", e.Gons, e.Clash) }

// ErrBudget says that Pin gave up before it found a choice or ruled all out.
var ErrBudget = errors.New("the search for a choice around the pins ran out of budget")

// pinBudget is the most choices that Pin tries.
const pinBudget = 2_000_000

// Pin fixes the hooks of some gons in a finished plan, and changes others until
// there is no clash. It branches on the free gons of one clash at a time. Any
// valid choice differs in one of those, so a [ClashError] is a proof.
func (p *Plan) Pin(ctx context.Context, pins map[int]Hook) error {
	if err := p.matched(); err != nil {
		return err
	}
	for x, hook := range pins {
		if !p.fits(x, hook) {
			return errors.New("plan: a pin names a gon or a hook that does not exist")
		}
	}
	s := pinSearch{Plan: p, ctx: ctx, frozen: map[int]bool{}}
	p.pinned = map[int]bool{}
	for x := range p.Gons {
		if hook, ok := pins[x]; ok {
			p.Hooks[x] = hook
			p.pinned[x] = true
			s.frozen[x] = true
			s.changed = append(s.changed, x)
		}
	}
	s.users = make([][]int, len(p.Degree))
	for x, gon := range p.Gons {
		for _, v := range gon.Vertices {
			s.users[v] = append(s.users[v], x)
		}
	}
	for v := range p.hooked {
		s.refresh(v)
	}
	// Deepening finds a choice that changes few gons.
	for depth := 0; ; depth++ {
		s.cutShort = false
		switch {
		case s.solve(depth):
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case s.tried > pinBudget:
			return ErrBudget
		case !s.cutShort:
			return s.blame
		}
	}
}

func (p *Plan) isPinned(x int) bool { return p.pinned[x] }

type pinSearch struct {
	*Plan
	ctx      context.Context
	users    [][]int // by vertex: the gons with a corner there
	frozen   map[int]bool
	changed  []int
	tried    int
	cutShort bool
	blame    *ClashError
}

// refresh restores hooked at v, where f may for now be used twice.
func (s *pinSearch) refresh(v int) {
	s.hooked[v] = none
	for _, x := range s.users[v] {
		if s.F(x) == v {
			s.hooked[v] = x
		}
	}
}

func (s *pinSearch) assign(x int, h Hook) {
	old := s.F(x)
	s.Hooks[x] = h
	s.refresh(old)
	s.refresh(s.F(x))
}

func (s *pinSearch) solve(depth int) bool {
	clash := s.tightestClash()
	if clash == nil {
		return true
	}
	free := s.free(clash)
	if len(free) == 0 && (s.blame == nil || s.blame.Clash == SameVertex && len(s.changed) > len(s.pinned)) {
		s.blame = clash
	}
	if depth == 0 {
		s.cutShort = s.cutShort || len(free) > 0
		return false
	}
	for _, x := range free {
		was := s.Hooks[x]
		s.frozen[x] = true
		s.changed = append(s.changed, x)
		for _, h := range s.hooksByCost(x) {
			s.tried++
			if h == was || s.tried > pinBudget || s.ctx.Err() != nil {
				continue
			}
			s.assign(x, h)
			if s.solve(depth - 1) {
				return true
			}
		}
		// Every choice that changes x has been tried, so it stays as it was.
		s.assign(x, was)
		s.changed = s.changed[:len(s.changed)-1]
	}
	for _, x := range free {
		delete(s.frozen, x)
	}
	return false
}

func (s *pinSearch) free(c *ClashError) []int {
	return slices.DeleteFunc(slices.Clone(c.Gons), func(x int) bool { return s.frozen[x] })
}

func (s *pinSearch) hooksByCost(x int) (hooks []Hook) {
	for corner := range s.Gons[x].Vertices {
		hooks = append(hooks, Hook{corner, 1}, Hook{corner, -1})
	}
	slices.SortStableFunc(hooks, func(a, b Hook) int { return s.cost(x, a) - s.cost(x, b) })
	return hooks
}

// tightestClash returns a clash with the fewest free gons. All involve a changed
// gon, and so lie within two steps of it.
func (s *pinSearch) tightestClash() (best *ClashError) {
	consider := func(c *ClashError) {
		if c != nil && (best == nil || len(s.free(c)) < len(s.free(best))) {
			best = c
		}
	}
	for _, x := range s.changed {
		for _, y := range s.users[s.F(x)] {
			if y != x && s.F(y) == s.F(x) {
				consider(&ClashError{SameVertex, []int{x, y}})
			}
		}
	}
	if best != nil {
		return best // The other tests need an injective f.
	}
	for _, y := range s.nearChanged() {
		consider(s.clashAt(y))
	}
	return best
}

// nearChanged returns the gons that share a vertex with a changed one, each once.
func (s *pinSearch) nearChanged() (gons []int) {
	seen := map[int]bool{}
	for _, x := range s.changed {
		for _, v := range s.Gons[x].Vertices {
			for _, y := range s.users[v] {
				if !seen[y] {
					seen[y] = true
					gons = append(gons, y)
				}
			}
		}
	}
	return gons
}

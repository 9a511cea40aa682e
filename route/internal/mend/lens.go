package mend

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// lens is the two pieces of edges e and f between two points where they meet.
//
//	e ──╮ ╭───╮ ╭── e      Swapping the pieces takes away the crossings at both
//	     ╳     ╳           ends. Or one edge gives up its piece, and follows
//	f ──╯ ╰───╯ ╰── f      that of the other.
type lens struct {
	e, f     int
	from, to weave.Meeting
}

// move is a way to open a lens.
type move struct {
	lens
	swap bool
	// left is the side on which e follows f, if it does not swap.
	left bool
}

// mostLenses is how many lenses of two edges are weighed. With k ≤ 3 there are no more.
const mostLenses = 3

// resolve makes the best move on a lens of e and f, and reports whether it had one.
//
// A swap always lowers the number of crossings. For k ≤ 3 it keeps k unless one
// piece has two crossings and the other none, and then following that one does
// (Pach, Radoičić, Tardos and Tóth).
func (m *mender) resolve(e, f int) bool {
	var best move
	var least []int
	for _, mv := range slices.Concat(m.moves(e, f, true), m.moves(e, f, false), m.moves(f, e, false)) {
		if harm := m.try(mv); harm != nil && (least == nil || slices.Compare(harm, least) < 0) {
			best = mv
			least = harm
			if slices.Max(harm) == 0 {
				break
			}
		}
	}
	if least == nil {
		return false
	}

	m.Release(m.apply(best)...)
	m.markSwapped(best.e)
	if best.swap {
		m.markSwapped(best.f)
	}
	return true
}

func (m *mender) markSwapped(e int) {
	m.Clean[e] = false
	m.How[e] = Swapped
}

func (m *mender) moves(e, f int, swap bool) (moves []move) {
	points := slices.DeleteFunc(m.Crossings(e), func(c weave.Meeting) bool { return c.Edge != f })
	if end, ok := m.CommonEnd(e, f); ok {
		points = append(points, end)
	}
	slices.SortStableFunc(points, func(a, b weave.Meeting) int { return cmp.Compare(a.At, b.At) })
	for i := 1; i < len(points) && i <= mostLenses; i++ {
		lenses := []lens{{e, f, points[i-1], points[i]}}
		if points[i-1].At == points[i].At { // On one chord, either may come first.
			lenses = append(lenses, lens{e, f, points[i], points[i-1]})
		}
		for _, l := range lenses {
			moves = append(moves, move{l, swap, false})
			if !swap {
				moves = append(moves, move{l, swap, true})
			}
		}
	}
	return moves
}

// apply makes a move, and returns all paths that it used or gave up.
func (m *mender) apply(mv move) []weave.Path {
	e, f := m.Lift(mv.e), m.Path(mv.f)
	low, high := min(mv.from.There, mv.to.There), max(mv.from.There, mv.to.There)
	ours, theirs := e[mv.from.At:mv.to.At], f[low:high]
	if mv.from.There > mv.to.There {
		ours, theirs = ours.Reversed(), theirs.Reversed()
	}
	if mv.swap {
		m.Lift(mv.f)
		m.Lay(mv.f, slices.Concat(f[:low], ours, f[high:]))
		m.Unloop(mv.f)
	} else {
		theirs = m.Beside(theirs, mv.left)
	}
	m.Lay(mv.e, slices.Concat(e[:mv.from.At], theirs, e[mv.to.At:]))
	m.Unloop(mv.e)
	return []weave.Path{e, f, theirs}
}

func (m *mender) spoils(mv move) bool { return m.Clean[mv.e] || mv.swap && m.Clean[mv.f] }

// try returns the harms of a move, the worst first, or nil if it saves no crossing.
func (m *mender) try(mv move) (harm []int) {
	total := m.Total
	e := m.Path(mv.e)
	f := m.Path(mv.f)
	used := m.apply(mv)
	if m.Total < total {
		overload := max(m.overload(mv.e), m.overload(mv.f))
		spoiled := 0
		dragged := 0
		if m.spoils(mv) {
			spoiled = 1
		}
		for _, other := range slices.Concat(m.offenders(mv.e), m.offenders(mv.f)) {
			if m.Clean[other] {
				dragged++
			}
		}
		harm = []int{spoiled, dragged, overload}
		if m.keepsK {
			harm = []int{overload, spoiled, dragged}
		}
	}
	m.Lift(mv.e)
	m.Lift(mv.f)
	m.Lay(mv.e, e)
	m.Lay(mv.f, f)
	m.Release(used...)
	return harm
}

// overload returns by how much e, or an edge that crosses it, has more than k crossings.
func (m *mender) overload(e int) int {
	most := m.Load(e)
	for _, c := range m.Crossings(e) {
		most = max(most, m.Load(c.Edge))
	}
	return max(0, most-m.k)
}

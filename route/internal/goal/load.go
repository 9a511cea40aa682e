package goal

import (
	"iter"
	"slices"
)

// load counts the crossings of each edge beyond k.
type load struct {
	*Tally
	k int
}

func (r load) faults() (count int) {
	for e, list := range r.Crossers {
		if over := len(list) - r.k; over > 0 {
			count += over
			r.Blame[e] += len(list)
			r.fault(list...)
		}
	}
	return count
}

func (r load) toll(_ int32, crossed []int32, f int32) int {
	return countOf(len(crossed) >= r.k, len(r.Crossers[f]) >= r.k)
}

// heavyPairs counts the crossings of two edges that both have more than k.
type heavyPairs struct {
	*Tally
	k int
}

func (r heavyPairs) faults() (count int) {
	for e, f := range r.pairs {
		if min(len(r.Crossers[e]), len(r.Crossers[f])) > r.k {
			count += r.fault(e, f)
		}
	}
	return count
}

func (r heavyPairs) toll(_ int32, crossed []int32, f int32) int {
	count := countOf(len(crossed) >= r.k && len(r.Crossers[f]) >= r.k)
	for i := 0; len(crossed) == r.k && i < r.k; i++ {
		count += countOf(len(r.Crossers[crossed[i]]) >= r.k)
	}
	for i := 0; len(r.Crossers[f]) == r.k && i < r.k; i++ {
		count += countOf(len(r.Crossers[r.Crossers[f][i]]) > r.k)
	}
	return count
}

// gaps counts the crossings that are left when each edge pays for up to k.
type gaps struct {
	*Tally
	k int
	// paysFor has the other edge of each crossing that an edge pays for.
	paysFor [][]int32
	// full marks the edges that can neither pay for more nor pass a charge on.
	full, seen []bool
}

func newGaps(t *Tally, k int) *gaps {
	n := len(t.edges)
	return &gaps{t, k, make([][]int32, n), make([]bool, n), make([]bool, n)}
}

// charge has the edges pay for some crossings, and returns how many are left.
func (r *gaps) charge(pairs iter.Seq2[int32, int32]) (count int) {
	for e := range r.paysFor {
		r.paysFor[e] = r.paysFor[e][:0]
	}
	clear(r.full)
	for e, f := range pairs {
		switch {
		case r.hasRoom(e):
			r.paysFor[e] = append(r.paysFor[e], f)
		case r.hasRoom(f):
			r.paysFor[f] = append(r.paysFor[f], e)
		default:
			count++
		}
	}
	return count
}

func (r *gaps) faults() int {
	count := r.charge(r.pairs)
	for e := range int32(len(r.edges)) {
		if !r.hasRoom(e) && count > 0 {
			r.Blame[e] += len(r.Crossers[e])
		}
	}
	return count
}

// hasRoom passes a charge of e on if need be, and reports whether e can then pay for another.
func (r *gaps) hasRoom(e int32) bool {
	if len(r.paysFor[e]) < r.k {
		return true
	}
	clear(r.seen)
	r.full[e] = !r.makeRoom(e)
	return !r.full[e]
}

// makeRoom seeks an augmenting path: e hands a crossing over to its other edge, which may first hand on one of its own.
// If there is no such path, no later charge opens one, as in any bipartite matching. So the count of charge is exact.
func (r *gaps) makeRoom(e int32) bool {
	r.Steps += stepsPerCrossing
	if r.full[e] || r.seen[e] {
		return false
	}
	r.seen[e] = true
	for i, f := range r.paysFor[e] {
		if len(r.paysFor[f]) < r.k || r.makeRoom(f) {
			r.paysFor[e], r.paysFor[f] = slices.Delete(r.paysFor[e], i, i+1), append(r.paysFor[f], e)
			return true
		}
	}
	return false
}

func (r *gaps) toll(_ int32, crossed []int32, f int32) int {
	paid := 0
	for _, g := range crossed {
		paid += countOf(r.full[g])
	}
	return countOf(r.full[f] && paid >= r.k)
}

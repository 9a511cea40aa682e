package goal

import (
	"iter"
	"slices"
)

// twoCrossers counts the pairs of edges that cross one edge, and are adjacent or else independent.
type twoCrossers struct {
	*Tally
	adjacent bool
}

func (r twoCrossers) faults() (count int) {
	for e, list := range r.Crossers {
		r.Steps += int64(len(list) * len(list))
		for i, f := range list {
			for _, g := range list[:i] {
				if r.Adjacent(f, g) == r.adjacent {
					count += r.fault(int32(e), f, g)
				}
			}
		}
	}
	return count
}

func (r twoCrossers) toll(e int32, crossed []int32, f int32) (count int) {
	r.Steps += int64(len(crossed) + len(r.Crossers[f]))
	for _, g := range crossed {
		count += countOf(r.Adjacent(f, g) == r.adjacent)
	}
	for _, g := range r.Crossers[f] {
		count += countOf(r.Adjacent(e, g) == r.adjacent)
	}
	return count
}

// triangles counts the edges that are crossed by just the sides of a triangle.
type triangles struct{ *Tally }

func (r triangles) faults() (count int) {
	for e, list := range r.Crossers {
		if len(list) == 3 && r.close(list[:2], list[2]) {
			count += r.fault(int32(e), list[0], list[1], list[2])
		}
	}
	return count
}

func (r triangles) toll(e int32, crossed []int32, f int32) int {
	return countOf(r.close(crossed, f), r.close(r.Crossers[f], e))
}

// close reports whether an edge closes two others to a triangle.
func (r triangles) close(two []int32, third int32) bool {
	if len(two) != 2 {
		return false
	}
	a, b, c := r.ends(two[0]), r.ends(two[1]), r.ends(third)
	ends := [6]int32{a[0], a[1], b[0], b[1], c[0], c[1]}
	slices.Sort(ends[:])
	return ends[0] == ends[1] && ends[2] == ends[3] && ends[4] == ends[5]
}

// sharing counts the crossings that have some ends, one or two, in common with another.
type sharing struct {
	*Tally
	shared int
	uses   map[[2]int32]int
}

func newSharing(t *Tally, shared int) sharing {
	r := sharing{t, shared, map[[2]int32]int{}}
	for e, f := range t.pairs {
		for subset := range r.subsets(e, f) {
			r.uses[subset]++
		}
	}
	return r
}

// subsets yields the sets of one end, or of two, among the ends of a crossing. One end is given twice.
func (r sharing) subsets(e, f int32) iter.Seq[[2]int32] {
	return func(yield func([2]int32) bool) {
		const stepsPerCall = 24 // The caller looks each subset up in a map.
		r.Steps += stepsPerCall
		ends := [4]int32{r.ends(e)[0], r.ends(e)[1], r.ends(f)[0], r.ends(f)[1]}
		for i, u := range ends {
			for _, v := range ends[i:] {
				if (u == v) == (r.shared == 1) && !yield([2]int32{min(u, v), max(u, v)}) {
					return
				}
			}
		}
	}
}

func (r sharing) follow(e int32, sign int) {
	for _, f := range r.Crossers[e] {
		for subset := range r.subsets(e, f) {
			r.uses[subset] += sign
		}
	}
}

func (r sharing) faults() (count int) {
	for e, f := range r.pairs {
		for subset := range r.subsets(e, f) {
			if r.uses[subset] > 1 {
				count += r.fault(e, f)
			}
		}
	}
	return (count + 1) / 2
}

func (r sharing) toll(e int32, _ []int32, f int32) (count int) {
	for subset := range r.subsets(e, f) {
		count += countOf(r.uses[subset] > 0)
	}
	return count
}

// unjoined counts the crossings whose edges no uncrossed edge joins.
type unjoined struct {
	*Tally
	between map[[2]int32]int32
}

func newUnjoined(t *Tally) unjoined {
	r := unjoined{t, map[[2]int32]int32{}}
	for e := range int32(len(t.edges)) {
		u, v := t.ends(e)[0], t.ends(e)[1]
		r.between[[2]int32{u, v}], r.between[[2]int32{v, u}] = e, e
	}
	return r
}

// joined reports whether an uncrossed edge joins an end of e to an end of f.
func (r unjoined) joined(e, f int32) bool {
	const stepsPerCall = 16 // There are four pairs of ends to look up in a map.
	r.Steps += stepsPerCall
	for _, u := range r.ends(e) {
		for _, v := range r.ends(f) {
			if g, ok := r.between[[2]int32{u, v}]; ok && len(r.Crossers[g]) == 0 {
				return true
			}
		}
	}
	return false
}

func (r unjoined) faults() (count int) {
	for e, f := range r.pairs {
		if !r.joined(e, f) {
			count += r.fault(e, f)
		}
	}
	return count
}

func (r unjoined) toll(e int32, _ []int32, f int32) int { return countOf(!r.joined(e, f)) }

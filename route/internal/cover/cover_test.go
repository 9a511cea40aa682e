package cover_test

import (
	"math"
	"slices"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route/internal/cover"
)

// solve adds each set that is uncovered, until none is.
func solve(t *testing.T, p *cover.Program, sets [][]int) map[int]float64 {
	for {
		if !p.Solve(math.Inf(1)) {
			t.Fatal("there is no solution")
		}
		shares := map[int]float64{}
		for item, share := range p.Shares {
			shares[item] = share
		}
		uncovered := slices.IndexFunc(sets, func(set []int) bool {
			sum := 0.0
			for _, item := range set {
				sum += shares[item]
			}
			return sum < 0.9999
		})
		if uncovered < 0 {
			return shares
		}
		p.Add(uncovered, func(item int) bool { return slices.Contains(sets[uncovered], item) })
	}
}

// Shares that cover and weights that fit prove each other to be the best, if their sums are equal.
func TestSharesAndWeightsMeet(t *testing.T) {
	const items, removed = 30, 3
	for seed := range 100 {
		rng := Seeded(seed)
		var sets [][]int
		for range 40 {
			sets = append(sets, rng.Perm(items)[:removed+1+rng.IntN(4)])
		}
		p := cover.New(items, rng)
		solve(t, p, sets)
		for item := range removed {
			p.Remove(item)
		}
		var loads [items]float64
		gap := 0.0
		for item, share := range solve(t, p, sets) {
			gap += share
			if item < removed {
				t.Errorf("seed %d: item %d is removed, and has a share", seed, item)
			}
		}
		for set, weight := range p.Weights {
			gap -= weight
			for _, item := range sets[set] {
				loads[item] += weight
			}
		}
		if most := slices.Max(loads[removed:]); most > 1.0001 || math.Abs(gap) > 0.01 {
			t.Errorf("seed %d: an item bears %g, and the sums differ by %g", seed, most, gap)
		}
	}
}

func TestASetWithNoItemCannotBeCovered(t *testing.T) {
	p := cover.New(2, Seeded(0))
	p.Add(0, func(item int) bool { return item == 1 })
	p.Remove(1)
	if p.Solve(math.Inf(1)) {
		t.Error("it is solved")
	}
}

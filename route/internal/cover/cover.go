// Package cover solves the linear program of a covering problem: give some items shares, as little in all as can be,
// so that the shares in each of some sets add up to at least 1.
//
// Its dual gives the sets weights, as much in all as can be, so that no item is in sets of more than 1. The dual
// simplex method keeps such weights at every step, and lets sets be added and items be removed as it goes. All is in
// doubles, so a caller that proves something with the weights must check them.
package cover

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Program is a simplex tableau. Each row gives one basic variable by the others, which are the columns and are 0.
// A variable is the share of an item, or the surplus of a set, which is its shares less 1.
type Program struct {
	// Steps counts the work done.
	Steps int64

	rows []row
	// columns has the variable of each, and costs how much the total grows with that.
	columns   []variable
	costs     []float64
	isRemoved []bool
	total     float64
}

// variable is an item if it is not negative, and else the complement of a set's number.
type variable int

type row struct {
	basic   variable
	value   float64
	factors []float64
}

const (
	// tiny is what counts as 0.
	tiny = 1e-7
	// Each item costs up to jitter less than 1. Equal costs would tie in most steps, and the method could then cycle.
	jitter = 1e-4
	// entriesPerStep is how many entries of the tableau are updated in the time of a step.
	entriesPerStep = 6
)

// New returns a program with some items, numbered from 0, and no set.
func New(items int, rng *rand.Rand) *Program {
	p := &Program{columns: make([]variable, items), costs: make([]float64, items), isRemoved: make([]bool, items)}
	for i := range items {
		p.columns[i] = variable(i)
		p.costs[i] = 1 - float64(jitter*rng.Float64())
	}
	return p
}

// Total returns the sum of the weights. No shares that cover all sets add up to less.
func (p *Program) Total() float64 { return p.total }

// Shares yields the items that have a share.
func (p *Program) Shares(yield func(item int, share float64) bool) {
	for _, r := range p.rows {
		if r.basic >= 0 && r.value > tiny && !yield(int(r.basic), r.value) {
			return
		}
	}
}

// Weights yields the sets that have a weight.
func (p *Program) Weights(yield func(set int, weight float64) bool) {
	for j, v := range p.columns {
		if v < 0 && p.costs[j] > tiny && !yield(int(^v), p.costs[j]) {
			return
		}
	}
}

// Add adds a set under a number of the caller's choice. The program forgets a set that has come to be covered with
// shares to spare, so the caller adds that again when it finds it uncovered.
func (p *Program) Add(set int, has func(item int) bool) {
	added := row{basic: ^variable(set), value: -1, factors: make([]float64, len(p.columns))}
	for j, v := range p.columns {
		if v >= 0 && has(int(v)) {
			added.factors[j] = 1
		}
	}
	for _, r := range p.rows {
		if r.basic >= 0 && has(int(r.basic)) {
			p.addTo(&added, r, 1)
		}
	}
	p.Steps += int64(len(p.columns))
	p.rows = append(p.rows, added)
}

// Remove takes away an item's share for good.
func (p *Program) Remove(item int) { p.isRemoved[item] = true }

// Solve goes on until all sets are covered, or until the total is above a limit. It reports whether it came so far,
// which it does not if some set has no item left, or if rounding has led it astray.
func (p *Program) Solve(limit float64) bool {
	const maxPivots = 1000
	for range maxPivots {
		i := p.worstRow()
		if i < 0 || p.total > limit {
			p.rows = slices.DeleteFunc(p.rows, func(r row) bool { return r.basic < 0 && r.value > -tiny })
			return true
		}
		j := p.cheapestColumn(p.rows[i])
		if j < 0 {
			return false
		}
		p.pivot(i, j)
	}
	return false
}

// worstRow returns the one whose variable is furthest from its allowed values, or -1 if all are allowed.
func (p *Program) worstRow() int {
	worst := -1
	most := tiny
	for i, r := range p.rows {
		excess := -r.value
		if r.basic >= 0 && p.isRemoved[r.basic] {
			excess = math.Abs(r.value)
		}
		if excess > most {
			worst, most = i, excess
		}
	}
	return worst
}

// cheapestColumn returns the one that brings the variable of a row to 0 at the least cost, or -1 if none does.
func (p *Program) cheapestColumn(r row) int {
	// A pivot on a factor below leastFactor would magnify the errors of rounding.
	const leastFactor = 1e-5
	cheapest := -1
	least := math.Inf(1)
	sign := -math.Copysign(1, r.value)
	for j, factor := range r.factors {
		factor *= sign
		if factor > leastFactor && p.costs[j] < least*factor && (p.columns[j] < 0 || !p.isRemoved[p.columns[j]]) {
			cheapest, least = j, p.costs[j]/factor
		}
	}
	return cheapest
}

// pivot lets the variables of a row and of a column change places.
func (p *Program) pivot(i, j int) {
	r := &p.rows[i]
	scale := -1 / r.factors[j]
	r.factors[j] = -1
	r.value *= scale
	for k := range r.factors {
		r.factors[k] *= scale
	}
	r.basic, p.columns[j] = p.columns[j], r.basic

	substitute := func(into *row) {
		if factor := into.factors[j]; math.Abs(factor) > tiny*tiny {
			into.factors[j] = 0
			p.addTo(into, *r, factor)
		}
	}
	for k := range p.rows {
		if k != i {
			substitute(&p.rows[k])
		}
	}
	objective := row{value: p.total, factors: p.costs}
	substitute(&objective)
	p.total = objective.value
}

// addTo adds a multiple of one row to another. The conversions forbid fused arithmetic, so all machines round alike.
func (p *Program) addTo(into *row, r row, times float64) {
	into.value += float64(times * r.value)
	factors := into.factors[:len(r.factors)]
	for k, factor := range r.factors {
		factors[k] += float64(times * factor)
	}
	p.Steps += int64(len(factors) / entriesPerStep)
}

package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/route/internal/cover"
)

// packing refutes a case by a lower bound on the crossings that it still needs.
//
// Lemma. Each subdivision is served by some further crossing. Give some subdivisions weights, of w in all. If r more
// crossings are allowed, one of those serves a weight of at least w/r. So only such pairs of pieces need be children.
//
// The best weights are those of a linear program, in which the pairs get shares that cover each subdivision. While its
// total is not above r, the pair with the greatest share is made a child, and taken out of the program. The program
// only proposes: the weights are rounded, and the lemma is applied to the integers.
type packing struct {
	*solver
	planarization
	// left is how many more crossings are allowed.
	left int
	// pairs has the pieces that may cross, and isDone says of each pair that it is a child, or is banned by now.
	pairs   [][2]int
	isDone  []bool
	known   []subdivision
	program *cover.Program
}

// share is that of a pair of pieces.
type share struct {
	two    [2]int
	amount float64
}

// margin is by how much the total must be above the crossings that are left, so that it is so after rounding too.
const margin = 0.01

// refutesByPacking is [solver.refutes] for a planarization that is not planar, in which some subdivisions are known.
func (s *solver) refutesByPacking(c *openCase, known []subdivision) bool {
	p := &packing{solver: s, planarization: c.planarization, left: s.guard.Most - len(s.guard.Pairs), known: known}
	for j := range p.pieces {
		for i := range j {
			if s.mayCross(p.pieces[i], p.pieces[j]) {
				p.pairs = append(p.pairs, [2]int{i, j})
			}
		}
	}
	s.planarity.Steps += stepsPerPair * int64(len(p.pairs))
	p.isDone = make([]bool, len(p.pairs))
	p.program = cover.New(len(p.pairs), s.rng)
	needsChild := p.raise()
	if len(s.guard.Pairs) == 0 {
		s.atLeast = p.bound()
	}
	for ; needsChild; needsChild = p.raise() {
		if !p.refutesChild(c, p.heaviest()) {
			return false
		}
	}
	subdivisions, weights := p.rounded()
	if p.program.Total() <= float64(p.left)+margin {
		// The program has failed, most likely on a subdivision that no pair is left to serve.
		subdivisions, weights = []subdivision{p.leastServed()}, []int{1}
	}
	c.restsOn(subdivisions, weights)
	for i, two := range p.pairs {
		served, total := weightServed(two, subdivisions, weights)
		if !p.isDone[i] && served*int64(p.left) >= total && !p.refutesChild(c, i) {
			return false
		}
	}
	return true
}

func (p *packing) refutesChild(c *openCase, pair int) bool {
	if !c.refutesChild(p.pairs[pair], p.inheritance(p.pairs[pair])) {
		return false
	}
	for i, two := range p.pairs {
		if i == pair || p.isBanned(p.pieces[two[0]], p.pieces[two[1]]) {
			p.isDone[i] = true
			p.program.Remove(i)
		}
	}
	return true
}

// raise adds subdivisions to the program, while it finds any that are not covered. It reports whether the program is
// solved and its total is still too low, so that another child is needed.
func (p *packing) raise() bool {
	defer func() {
		p.planarity.Steps += p.program.Steps
		p.program.Steps = 0
	}()
	limit := float64(p.left) + margin
	for !p.isStopped() && p.program.Solve(limit) && p.program.Total() <= limit {
		k := p.uncovered()
		if k < 0 {
			return true
		}
		p.program.Add(k, func(i int) bool { return p.known[k].isServedBy(p.pairs[i]) })
	}
	return false
}

// uncovered returns a subdivision that the shares leave uncovered, by its place among those known, or -1.
func (p *packing) uncovered() int {
	const (
		// A subdivision counts as covered from enough on, since one that is nearly so adds little to the total.
		enough = 0.9
		// maxMisses is how many new subdivisions may prove covered before the search for one is given up.
		maxMisses = 5
	)
	var shares []share
	for i, amount := range p.program.Shares {
		shares = append(shares, share{p.pairs[i], amount})
	}
	coverOf := func(k subdivision) (sum float64) {
		for _, s := range shares {
			if k.isServedBy(s.two) {
				sum += s.amount
			}
		}
		return sum
	}
	worst := -1
	least := enough
	for i, k := range p.known {
		if covered := coverOf(k); covered < least {
			worst, least = i, covered
		}
	}
	p.planarity.Steps += int64(len(p.known) * len(shares) / 2)
	for misses := 0; worst < 0 && misses < maxMisses; misses++ {
		p.known = append(p.known, p.avoiding(shares))
		if coverOf(p.known[len(p.known)-1]) < least {
			worst = len(p.known) - 1
		}
	}
	return worst
}

// avoiding returns a subdivision that keeps off one piece of each pair with a share, where it can.
func (p *packing) avoiding(shares []share) subdivision {
	// The furthest piece from a random one is burdened by remoteness, so that the subdivision is small.
	const remoteness = 0.3
	burdens := make([]float64, len(p.pieces))
	for _, s := range shares {
		burdens[s.two[p.rng.IntN(2)]] += s.amount
	}
	order := graph.AllEdges(p.Drawing)
	p.rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	for rank, i := range nearestFirst(p.Drawing, order, nil) {
		burdens[i] += remoteness * float64(rank) / float64(len(order))
		if p.guard.IsClosed(p.pieces[i].edge) {
			burdens[i] = 0
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(burdens[i], burdens[j]) })
	return subdivisionOf(p.Drawing, p.planarity.Kuratowski(p.Drawing, order))
}

// heaviest returns the pair with the greatest share.
func (p *packing) heaviest() (pair int) {
	most := 0.0
	for i, amount := range p.program.Shares {
		if amount > most {
			pair, most = i, amount
		}
	}
	return pair
}

// inheritance returns the subdivisions that a child starts with: those with a weight, and the latest others.
func (p *packing) inheritance(two [2]int) (known []subdivision) {
	const maxInherited = 300
	keep := func(k subdivision) {
		if cut := k.cutAt(two); cut != nil {
			known = append(known, cut)
		}
	}
	for _, k := range p.known[max(len(p.known)-maxInherited, 0):] {
		keep(k)
	}
	for i := range p.program.Weights {
		keep(p.known[i])
	}
	p.planarity.Steps += stepsPerPiece * int64(len(known))
	return known
}

// rounded returns the subdivisions that have a weight, and that as an integer.
func (p *packing) rounded() (subdivisions []subdivision, weights []int) {
	const unit = 10_000
	for i, weight := range p.program.Weights {
		if rounded := int(math.Round(unit * min(weight, maxPacked))); rounded > 0 {
			subdivisions = append(subdivisions, p.known[i])
			weights = append(weights, rounded)
		}
	}
	p.planarity.Steps += int64(len(weights) * len(p.pairs) / 2)
	return subdivisions, weights
}

func (p *packing) leastServed() subdivision {
	servers := func(k subdivision) (count int) {
		for i, two := range p.pairs {
			if !p.isDone[i] && k.isServedBy(two) {
				count++
			}
		}
		return count
	}
	if len(p.known) == 0 {
		return p.avoiding(nil)
	}
	return slices.MinFunc(p.known, func(a, b subdivision) int { return servers(a) - servers(b) })
}

// bound returns how many more crossings the weights call for: their total, over the most that one crossing serves.
// The case must have no child yet.
func (p *packing) bound() int {
	subdivisions, weights := p.rounded()
	var most, total int64
	for _, two := range p.pairs {
		var served int64
		served, total = weightServed(two, subdivisions, weights)
		most = max(most, served)
	}
	if most == 0 {
		return 0
	}
	return int((total + most - 1) / most)
}

// weightServed returns the weight that the crossing of two pieces would serve, and all the weight.
func weightServed(two [2]int, subdivisions []subdivision, weights []int) (served, total int64) {
	for i, k := range subdivisions {
		total += int64(weights[i])
		if k.isServedBy(two) {
			served += int64(weights[i])
		}
	}
	return served, total
}

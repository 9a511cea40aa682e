package stress

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// term is a distance that two vertices are to have, and how much each gives way to it.
type term struct {
	Pair
	// weight is its share in the stress. With isOneWay, only U moves.
	weight   float64
	isOneWay bool
}

const (
	// rounds is how often each term is mended. The step falls so that in the last, an edge goes lastStep of the way.
	rounds   = 24
	lastStep = 0.03
	// pivots is how many vertices stand for the far ones, in a large graph.
	pivots = 24
)

// Layout returns places with low stress, by stochastic gradient descent (Zheng, Pawar and Goodman, 2019): it mends
// one distance after another, in a random order, and by ever smaller steps. Pinned vertices stay at their places.
func (m *Metric) Layout(ctx context.Context, seed uint64, pins map[int]r2.Vec) []r2.Vec {
	rng := rand.New(rand.NewPCG(seed, 0))
	at := make([]r2.Vec, len(m.Graph.Vertices))
	mobility := make([]float64, len(at))
	for v := range at {
		place, isPinned := pins[v]
		if !isPinned {
			place = r2.Vec{X: rng.Float64(), Y: rng.Float64()}
			mobility[v] = 1
		}
		at[v] = place
	}
	terms := m.terms()
	longest := 1.0
	for _, t := range terms {
		longest = max(longest, t.Distance)
	}
	rng.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
	step := longest * longest
	decay := math.Pow(lastStep/step, 1.0/(rounds-1))
	for round := 0; round < rounds && len(terms) > 0 && ctx.Err() == nil; round++ {
		// Starting at another place in the shuffled list does nearly as well as shuffling it again.
		start := rng.IntN(len(terms))
		mend(at, mobility, terms[start:], step)
		mend(at, mobility, terms[:start], step)
		step *= decay
	}
	return at
}

func mend(at []r2.Vec, mobility []float64, terms []term, step float64) {
	for _, t := range terms {
		ofU, ofV := mobility[t.U], mobility[t.V]
		if t.isOneWay {
			ofV = 0
		}
		distance := vec.Dist(at[t.U], at[t.V])
		if distance == 0 || ofU+ofV == 0 {
			continue
		}
		share := min(step*t.weight, 1) * (t.Distance - distance) / distance / (ofU + ofV)
		apart := r2.Sub(at[t.U], at[t.V])
		at[t.U] = r2.Add(at[t.U], r2.Scale(share*ofU, apart))
		at[t.V] = r2.Sub(at[t.V], r2.Scale(share*ofV, apart))
	}
}

func (m *Metric) terms() []term {
	terms := make([]term, 0, len(m.Lengths)+len(m.Pairs))
	add := func(p Pair) { terms = append(terms, term{Pair: p, weight: 1 / (p.Distance * p.Distance)}) }
	for e, edge := range m.Graph.Edges {
		add(Pair{int32(edge.Source), int32(edge.Target), m.Lengths[e]})
	}
	for _, p := range m.Pairs {
		add(p)
	}
	if m.IsLarge() {
		terms = append(terms, m.pivotTerms()...)
	}
	return terms
}

// pivotTerms ties each vertex to some that are far from each other (Ortmann, Klimenta and Brandes, 2017).
// A pivot stands for the vertices around it, and for more of them the further off it is.
func (m *Metric) pivotTerms() (terms []term) {
	n := len(m.Graph.Vertices)
	toNearestPivot := slices.Repeat([]float64{math.Inf(1)}, n)
	var found []int
	for range pivots {
		pivot := slices.Index(toNearestPivot, slices.Max(toNearestPivot))
		found = m.search(pivot, n, found[:0])
		for rank, v := range found {
			toNearestPivot[v] = min(toNearestPivot[v], m.distance[v])
			if d := m.distance[v]; v != pivot {
				standsFor := float64(min(1+rank/4, n/pivots))
				terms = append(terms, term{Pair{int32(v), int32(pivot), d}, standsFor / (d * d), true})
			}
		}
	}
	return terms
}

// Of returns the stress of some places: the mean squared relative error of the distances, at the best scale.
func (m *Metric) Of(at func(v int) r2.Vec) float64 {
	var sum, squares float64
	add := func(u, v int, distance float64) {
		ratio := vec.Dist(at(u), at(v)) / distance
		sum += ratio
		squares += ratio * ratio
	}
	for e, edge := range m.Graph.Edges {
		add(edge.Source, edge.Target, m.Lengths[e])
	}
	for _, p := range m.Pairs {
		add(int(p.U), int(p.V), p.Distance)
	}
	return 1 - sum*sum/squares/float64(len(m.Lengths)+len(m.Pairs))
}

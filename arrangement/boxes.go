package arrangement

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/boxtree"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// The box filter may test this many pairs for each segment and each crossing
// before it gives way to the sweep, which keeps the whole O((n + c) log n).
const (
	testsPerSegment  = 48
	testsPerCrossing = 48
	testsAnyway      = 1 << 16
	// Of those for a segment it gets this many ahead, and the rest as it makes
	// progress, so that it sees early when it is lost.
	testsAhead = 12
)

// crossingsByBoxes finds the crossings of a drawing in general position, by
// testing the pairs of segments whose boxes meet. It gives up on any other
// drawing, past limit crossings, and when the boxes are a poor filter.
//
// Rounding to doubles keeps order, so boxes that meet still do as doubles.
func (s *segments) crossingsByBoxes(ctx context.Context, limit int) (pile, bool) {
	items := s.withLoneVertices()
	tree := boxtree.New(len(items), func(i int) boxtree.Box {
		a, b := s.points[items[i].a].Orb(), s.points[items[i].b].Orb()
		return boxtree.Around(a[0], a[1], b[0], b[1])
	})
	var credit, total atomic.Int64
	credit.Store(int64(testsAnyway + testsAhead*len(items)))
	shares := tree.Shares()
	piles := make([]pile, parallel.Workers())
	ok := parallel.Each(len(shares), len(piles), func(worker, i int) bool {
		out, tests, fresh := piles[worker], 0, 0
		settle := func() bool {
			left, held := credit.Add(int64(testsPerCrossing*fresh-tests)), total.Add(int64(fresh))
			tests, fresh = 0, 0
			return left > 0 && held <= int64(limit) && ctx.Err() == nil
		}
		generic := tree.Pairs(shares[i], func(pairs [][2]int32) bool {
			for _, pair := range pairs {
				a, b := min(pair[0], pair[1]), max(pair[0], pair[1])
				switch s.contact(items[a], items[b]) {
				case geom.Crossing:
					out.add(crossing{items[a].edge, items[b].edge, step(2 * a), step(2 * b)})
					fresh++
				case geom.Touching:
					return false
				}
			}
			tests += 1 + len(pairs)
			return tests < 1<<14 || settle()
		})
		piles[worker] = out
		credit.Add(int64((testsPerSegment - testsAhead) * len(items) / len(shares)))
		return generic && settle() && (worker > 0 || progress.Step(ctx, "checking", i, len(shares)) == nil)
	})
	if !ok {
		return nil, false
	}
	return slices.Concat(piles...), true
}

// withLoneVertices returns the segments, and one of no length for each vertex
// that ends none.
func (s *segments) withLoneVertices() []segment {
	used := make([]bool, len(s.points))
	for _, seg := range s.list {
		used[seg.a], used[seg.b] = true, true
	}
	items := slices.Clip(s.list)
	for v := range int32(len(s.drawing.Vertices)) {
		if !used[v] {
			items = append(items, segment{v, v, none})
		}
	}
	return items
}

// contact is geom.Meet, but for two things. Segments that only share an end by
// right are Apart. An edge that crosses itself is Touching, for the sweep to report.
func (s *segments) contact(one, two segment) geom.Contact {
	if one.b == two.a || one.b == two.b {
		one.a, one.b = one.b, one.a
	}
	if one.a == two.b {
		two.a, two.b = two.b, two.a
	}
	a, b, d := &s.points[one.a], &s.points[one.b], &s.points[two.b]
	if one.a == two.a {
		if a.Cmp(*b) == a.Cmp(*d) && geom.Orient(*a, *b, *d) == geom.Collinear {
			return geom.Touching
		}
		return geom.Apart
	}
	contact := geom.Meet(*a, *b, s.points[two.a], *d)
	if contact == geom.Crossing && one.edge == two.edge {
		return geom.Touching
	}
	return contact
}

package arrangement

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/internal/lazypoint"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
)

// Passage is a crossing as seen from one of its edges, on the way from source to target.
type Passage struct {
	// Other is the edge that crosses.
	Other int
	// Sense is Counterclockwise if Other, on its own way, passes from the right to the left.
	Sense geom.Direction
	// Step is 2i at point i of the edge's [geom.Drawing.Line], and 2i+1 between that and the
	// next. OtherStep is the same on Other.
	Step, OtherStep int
}

// Along returns the crossings of edge e in order from its source. In a simple drawing,
// those at one point come in an order that a slight shift of the edges would give them.
func (r *Report) Along(e int) []Passage {
	list := r.along(e)
	passages := make([]Passage, len(list))
	for i, c := range list {
		passages[i] = Passage{
			Other: int(c.f), Sense: r.segs.sense(c.onE, c.onF),
			Step: int(c.onE) - 2*int(r.segs.first[c.e]) + 1, OtherStep: int(c.onF) - 2*int(r.segs.first[c.f]) + 1,
		}
	}
	return passages
}

// Meeting returns a point at which edges e and f cross, if they do.
func (r *Report) Meeting(e, f int) (geom.Point, bool) {
	if r.CrossingsOn(e) > 0 && r.CrossingsOn(f) > 0 {
		for _, c := range r.byEdge().At(int32(min(e, f))) {
			if int(c.f) == max(e, f) {
				return r.segs.point(r.segs.placeOf(c)), true
			}
		}
	}
	return geom.Point{}, false
}

func (r *Report) fileByGreater() buckets.Lists[crossing] {
	return buckets.Of(len(r.load), func(add func(int32, crossing)) {
		for e := range int32(len(r.load)) {
			for _, c := range r.byEdge().At(e) {
				add(c.f, crossing{c.f, c.e, c.onF, c.onE})
			}
		}
	})
}

func (r *Report) along(e int) []crossing {
	if r.CrossingsOn(e) == 0 {
		return nil
	}
	s := r.segs
	list := slices.Concat(r.byEdge().At(int32(e)), r.byGreater().At(int32(e)))
	slices.SortFunc(list, func(a, b crossing) int {
		if a.onE != b.onE {
			return int(a.onE - b.onE)
		}
		p := s.lazy(s.placeOf(a))
		q := s.lazy(s.placeOf(b))
		piece := s.list[a.onE/2]
		if order := lazypoint.Compare(&p, &q); order != 0 {
			return order * s.points[piece.b].Cmp(s.points[piece.a])
		}
		return s.shiftedOrder(a, b)
	})
	return list
}

// shiftedOrder compares two crossings of one edge at one point, as if the least of the three edges
// had dodged that point on its left. Since each edge dodges all greater ones, the orders fit together.
func (s *segments) shiftedOrder(a, b crossing) int {
	senseA, senseB := s.sense(a.onE, a.onF), s.sense(b.onE, b.onF)
	switch min(a.e, a.f, b.f) {
	case a.e:
		return int(senseA * senseB * s.sense(a.onF, b.onF))
	case a.f:
		return -int(senseA)
	}
	return int(senseB)
}

// sense returns the side of one edge on which another leaves their crossing.
func (s *segments) sense(own, other step) geom.Direction {
	in := s.list[own/2]
	out := s.list[(own+1)/2]
	ahead := s.points[s.list[(other+1)/2].b]
	first := geom.Orient(s.points[in.a], s.points[in.b], ahead)
	if in == out {
		return first
	}
	// At a bend, the side to which the edge turns is the narrow one.
	second := geom.Orient(s.points[out.a], s.points[out.b], ahead)
	if first == second {
		return first
	}
	return -geom.Orient(s.points[in.a], s.points[in.b], s.points[out.b])
}

// Planarization returns the orders of the edges around each vertex and along each edge. The
// drawing should be simple.
func (r *Report) Planarization() *geom.Planarization {
	p := &geom.Planarization{Around: r.around(), Along: make([][]int, len(r.load))}
	for e := range p.Along {
		for _, c := range r.along(e) {
			p.Along[e] = append(p.Along[e], int(c.f))
		}
	}
	return p
}

// around returns, for each vertex, its edges in counterclockwise order. A loop is there twice.
func (r *Report) around() [][]int {
	s := r.segs
	leaving := buckets.Of(len(s.drawing.Vertices), func(add func(int32, segment)) {
		for e, edge := range s.drawing.Edges {
			if from, to := s.first[e], s.first[e+1]; from < to {
				add(int32(edge.Source), s.list[from])
				add(int32(edge.Target), segment{s.list[to-1].b, s.list[to-1].a, int32(e)})
			}
		}
	})
	around := make([][]int, leaving.Len())
	for v := range around {
		list := leaving.At(int32(v))
		centre := s.points[v]
		slices.SortStableFunc(list, func(a, b segment) int {
			p, q := s.points[a.b], s.points[b.b]
			return cmp.Or(q.Cmp(centre)-p.Cmp(centre), int(geom.Orient(centre, q, p)))
		})
		for _, piece := range list {
			around[v] = append(around[v], int(piece.edge))
		}
	}
	return around
}

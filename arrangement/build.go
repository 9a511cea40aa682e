package arrangement

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/container/bulk"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

// Build returns the DCEL of d, which must not change while that is in use.
func Build(ctx context.Context, d *geom.Drawing) (*DCEL, error) {
	s, err := newSegments(d)
	if err != nil {
		return nil, err
	}
	b := builder{
		DCEL:  &DCEL{segs: s, nodeOf: make([]Node, len(d.Vertices))},
		limit: maxCrossings(ctx),
		open:  make([]HalfEdge, len(s.list)),
	}
	if err := s.sweep(ctx, b.visit); err != nil {
		return nil, err
	}
	parallel.Both(b.findFaces, func() {
		b.walks = buckets.Of(len(s.list), func(add func(int32, HalfEdge)) {
			for _, u := range b.uses {
				add(u.seg, u.half)
			}
		})
	})
	return b.DCEL, nil
}

// builder links the half-edges as the sweep passes their nodes.
type builder struct {
	*DCEL
	limit, crossings int
	open             []HalfEdge // by segment: its half-edge on the sweep line
	below            []HalfEdge // by node: the half-edge next below it, or none
	lone             []Node
	uses             []use
	around           []HalfEdge
}

// use says that a segment of the drawing runs along a half-edge.
type use struct {
	seg  int32
	half HalfEdge
}

func (b *builder) visit(ev *event) error {
	if ev.at.b != none {
		b.crossings++
		if b.crossings > b.limit {
			return &LimitError{b.limit}
		}
	}
	n := Node(len(b.nodes))
	below := HalfEdge(none)
	if ev.below != none {
		below = b.open[ev.below]
	}
	b.nodes, b.below = grow(b.nodes, ev.at), grow(b.below, below)
	for _, p := range ev.points {
		if b.segs.isVertex(p) {
			b.nodeOf[p] = n
		}
	}
	// Counterclockwise: those that arrive from the top, then those that leave.
	around := b.around[:0]
	for _, r := range slices.Backward(ev.in) {
		if !r.doubled {
			h := b.open[r.seg].Twin()
			b.origin[h] = n
			around = append(around, h)
		}
	}
	for _, r := range ev.out {
		if !r.doubled {
			around = append(around, HalfEdge(len(b.origin)))
			b.origin, b.next = grow(grow(b.origin, n), none), grow(grow(b.next, none), none)
			b.owner = grow(b.owner, b.segs.list[r.seg].edge)
		}
		b.open[r.seg] = around[len(around)-1]
		b.uses = grow(b.uses, use{r.seg, b.open[r.seg]})
	}
	for i, h := range around {
		b.next[around[(i+1)%len(around)].Twin()] = h
	}
	b.around = around
	if len(around) == 0 {
		b.lone = append(b.lone, n)
	}
	return nil
}

// grow is append with doubling, which copies far less on long slices.
func grow[T any](s []T, x T) []T {
	if len(s) == cap(s) {
		s = append(bulk.Make[T](0, 2*len(s)+8), s...)
	}
	return append(s, x)
}

// findFaces labels the boundary cycles from left to right. A cycle starts with
// its lowest segment at its leftmost node. If it runs along the underside of
// that segment it is a hole, in the face that is next below the node.
func (b *builder) findFaces() {
	b.prev = make([]HalfEdge, len(b.next))
	b.face = slices.Repeat([]Face{none}, len(b.next))
	b.outer = []HalfEdge{none}
	faceAround := func(n Node) Face {
		if b.below[n] == none {
			return OuterFace
		}
		return b.face[b.below[n]]
	}
	var holes []HalfEdge
	for i := range b.next {
		start := HalfEdge(i).Twin()
		if b.face[start] != none {
			continue
		}
		f := Face(len(b.outer))
		if start%2 == 1 {
			f = faceAround(b.origin[start.Twin()])
			holes = append(holes, start)
		} else {
			b.outer = grow(b.outer, start)
		}
		for h := start; b.face[h] == none; h = b.next[h] {
			b.face[h] = f
			b.prev[b.next[h]] = h
		}
	}
	b.holes = buckets.Of(len(b.outer), func(add func(int32, HalfEdge)) {
		for _, h := range holes {
			add(int32(b.face[h]), h)
		}
	})
	b.isolated = buckets.Of(len(b.outer), func(add func(int32, Node)) {
		for _, n := range b.lone {
			add(int32(faceAround(n)), n)
		}
	})
}

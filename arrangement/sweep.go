package arrangement

import (
	"cmp"
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/internal/lazypoint"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// event is all that the sweep knows about one node of the arrangement.
type event struct {
	at place
	// points are the given points that lie here, vertices first.
	points []int32
	// in has the segments that arrive from the left, and out those that leave
	// to the right, both from bottom to top. One that runs through is in both.
	in, out []ray
	// below is the segment next below the node, or none.
	below int32
}

// ray is a segment as seen from a node.
type ray struct {
	seg int32
	// end is the point at which the segment ends here, or none.
	end int32
	// backward says that the edge runs along the segment from right to left.
	backward bool
	// doubled says that the segment overlaps the one before it in the list.
	doubled bool
}

// sweeper is Bentley and Ottmann's sweep, with no assumption on the input.
//
//   - Vertical segments: points are ordered by x and then y, as if the line
//     leaned a little, so a vertical segment starts at its lower end.
//   - Many segments through one point, ends on other segments, and crossings at
//     bends: an event takes all segments through its point at once.
//   - Overlaps: segments that share a stretch lie side by side in the status.
//   - Isolated and coincident vertices: equal points make one event.
type sweeper struct {
	*segments
	stops    buckets.Lists[int32] // the distinct given points in order, each with its copies
	spans    []span               // by segment
	starting buckets.Lists[int32] // by stop: the segments that start there
	ending   []int32              // by stop: a segment that ends there, or none
	slotOf   []int32              // by segment
	status   status
	ahead    queue
	event    event
	slots    []int32
}

// span is a segment from left to right: its ends as points, and as stops.
type span struct{ left, right, from, to int32 }

// sweep calls visit at every node of the arrangement, from left to right.
// The event is valid only during the call.
func (s *segments) sweep(ctx context.Context, visit func(*event) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w := newSweeper(s)
	for stop, nodes := int32(0), 0; int(stop) < w.stops.Len(); nodes++ {
		if nodes%progress.Stride == 0 {
			if err := progress.Step(ctx, "sweeping", int(stop), w.stops.Len()); err != nil {
				return err
			}
		}
		points := w.stops.At(stop)
		at := lazypoint.At(&s.points[points[0]])
		if heap := w.ahead.heap; len(heap) > 0 && lazypoint.Compare(&w.ahead.points[heap[0]], &at) < 0 {
			w.passCrossing(heap[0])
		} else {
			w.passStop(stop, &at)
			stop++
		}
		if err := visit(&w.event); err != nil {
			return err
		}
	}
	return nil
}

func newSweeper(s *segments) *sweeper {
	n := len(s.list)
	w := &sweeper{segments: s, status: newStatus(), spans: make([]span, n), slotOf: make([]int32, n)}
	stopOf, stops := s.rankPoints()
	w.stops = buckets.Of(stops, func(add func(int32, int32)) {
		for p, stop := range stopOf {
			add(stop, int32(p))
		}
	})
	w.ending = slices.Repeat([]int32{none}, stops)
	for i, seg := range s.list {
		if stopOf[seg.a] > stopOf[seg.b] {
			seg.a, seg.b = seg.b, seg.a
		}
		w.spans[i] = span{seg.a, seg.b, stopOf[seg.a], stopOf[seg.b]}
		w.ending[stopOf[seg.b]] = int32(i)
	}
	w.starting = buckets.Of(stops, func(add func(int32, int32)) {
		for i, sp := range w.spans {
			add(sp.from, int32(i))
		}
	})
	return w
}

// rankPoints numbers the distinct points from left to right.
func (s *segments) rankPoints() (rank []int32, distinct int) {
	keys := make([]sortKey, len(s.points))
	for i := range keys {
		keys[i] = sortKey{s.points[i].X.Float64(), int32(i)}
	}
	new(sorter).sort(keys, dealings)
	compare := func(a, b sortKey) int { return s.points[a.index].Cmp(s.points[b.index]) }
	rank = make([]int32, len(keys))
	for from, to := 0, 1; from < len(keys); from, to = to, to+1 {
		for to < len(keys) && keys[to].x == keys[from].x {
			to++
		}
		slices.SortFunc(keys[from:to], compare)
		for i := from; i < to; i++ {
			distinct += bit(i == from || compare(keys[i-1], keys[i]) != 0)
			rank[keys[i].index] = int32(distinct - 1)
		}
	}
	return rank, distinct
}

func (w *sweeper) side(at *lazypoint.Point, seg int32) geom.Direction {
	return at.Side(&w.points[w.spans[seg].left], &w.points[w.spans[seg].right])
}

func (w *sweeper) passCrossing(low int32) {
	at := w.ahead.points[low]
	high := w.status.slots[low].above
	a, b := w.status.slots[low].seg, w.status.slots[high].seg
	w.event.at = place{min(a, b), max(a, b)}
	w.event.points = nil
	w.pass(none, &at, w.status.slots[low].below, w.status.slots[high].above)
}

func (w *sweeper) passStop(stop int32, at *lazypoint.Point) {
	w.event.points = w.stops.At(stop)
	w.event.at = place{w.event.points[0], none}
	if seg := w.ending[stop]; seg != none {
		slot := w.status.slots[w.slotOf[seg]]
		w.pass(stop, at, slot.below, slot.above)
		return
	}
	below := w.status.lastBelow(func(seg int32) bool { return w.side(at, seg) == geom.Counterclockwise })
	w.pass(stop, at, below, w.status.slots[below].above)
}

// pass moves the line over a node. The slots strictly between below and above
// are known to run through it, and their neighbours may.
func (w *sweeper) pass(stop int32, at *lazypoint.Point, below, above int32) {
	slots := w.status.slots
	ev := &w.event
	through := func(slot int32) bool {
		return slot != 0 && (w.spans[slots[slot].seg].to == stop || w.side(at, slots[slot].seg) == geom.Collinear)
	}
	for through(below) {
		below = slots[below].below
	}
	for through(above) {
		above = slots[above].above
	}
	ev.in = ev.in[:0]
	ev.out = ev.out[:0]
	ev.below = none
	w.slots = w.slots[:0]
	if below != 0 {
		ev.below = slots[below].seg
	}
	w.ahead.drop(below)
	for slot := slots[below].above; slot != above; slot = slots[slot].above {
		w.ahead.drop(slot)
		w.slots = append(w.slots, slot)
		r := w.ray(slots[slot].seg, none)
		if sp := w.spans[r.seg]; sp.to == stop {
			r.end = sp.right
		} else {
			ev.out = append(ev.out, r)
		}
		ev.in = append(ev.in, r)
	}
	slices.Reverse(ev.out)
	if stop != none {
		for _, seg := range w.starting.At(stop) {
			ev.out = append(ev.out, w.ray(seg, w.spans[seg].left))
		}
	}
	slices.SortFunc(ev.out, func(a, b ray) int { return cmp.Or(int(w.turn(b, a)), int(a.seg-b.seg)) })
	w.markOverlaps(ev.in)
	w.markOverlaps(ev.out)
	w.refill(below, above)
}

// refill puts the leaving segments in place of those that arrived.
func (w *sweeper) refill(below, above int32) {
	top := below
	for i, r := range w.event.out {
		if i < len(w.slots) {
			top = w.slots[i]
		} else {
			top = w.status.insertAbove(top)
		}
		w.status.slots[top].seg, w.slotOf[r.seg] = r.seg, top
	}
	for _, slot := range w.slots[min(len(w.event.out), len(w.slots)):] {
		w.status.remove(slot)
	}
	w.foresee(top, above)
	if top != below {
		w.foresee(below, w.status.slots[below].above)
	}
}

// foresee queues the crossing of two neighbours: they cross if they have
// changed places by the time that the first of them ends.
func (w *sweeper) foresee(low, high int32) {
	if low == 0 || high == 0 {
		return
	}
	p := w.points
	a, b := w.spans[w.status.slots[low].seg], w.spans[w.status.slots[high].seg]
	if a.to < b.to && geom.Orient(p[b.left], p[b.right], p[a.right]) == geom.Counterclockwise ||
		b.to < a.to && geom.Orient(p[a.left], p[a.right], p[b.right]) == geom.Clockwise {
		w.ahead.push(low, lazypoint.Crossing(&p[a.left], &p[a.right], &p[b.left], &p[b.right]))
	}
}

func (w *sweeper) ray(seg, end int32) ray {
	return ray{seg: seg, end: end, backward: w.spans[seg].left != w.list[seg].a}
}

func (w *sweeper) turn(a, b ray) geom.Direction {
	one, two := w.spans[a.seg], w.spans[b.seg]
	return geom.Turn(w.points[one.left], w.points[one.right], w.points[two.left], w.points[two.right])
}

func (w *sweeper) markOverlaps(rays []ray) {
	for i := 1; i < len(rays); i++ {
		rays[i].doubled = w.turn(rays[i-1], rays[i]) == geom.Collinear
	}
}

package arrangement

import (
	"context"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/buckets"
	"github.com/kqdraw/kqdraw/internal/geometry/exact"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// The box filter may look at this many pairs for each segment and each crossing
// before it gives way to the sweep, which keeps the whole O((n + c) log n).
const (
	looksPerSegment  = 512
	looksPerCrossing = 256
	// looksPerTest is the extra cost of a pair whose boxes do meet.
	looksPerTest = 8
	// looksPerTouch lets one segment in 32 touch another.
	looksPerTouch = 32 * looksPerSegment
	looksAnyway   = 1 << 18
)

// crossingsByBoxes tests the pairs of segments whose boxes meet. It returns the crossings inside
// both, and the segments that meet otherwise, which are left to the sweep. It gives up if those
// are many, past limit crossings, and when the boxes are a poor filter.
//
// The plane is cut into strips, each of which fits the cache. In a strip the boxes are sorted by their
// left sides, and each is tried with those that begin within it. Rounding to doubles keeps order, so
// boxes that meet still do as doubles.
func (s *segments) crossingsByBoxes(ctx context.Context, limit int) (all pile, touching []segment, ok bool) {
	const leastJobs = 16 // enough to keep a few cores evenly busy
	f := filter{segments: s, ctx: ctx, limit: int64(limit), items: s.withLoneVertices()}
	f.cutStrips()
	f.credit.Store(looksAnyway + looksPerSegment*int64(len(f.items))/32)
	parts := (leastJobs + f.members.Len() - 1) / f.members.Len()
	jobs := parts * f.members.Len()
	scanners := make([]scanner, parallel.Workers())
	ok = parallel.Each(jobs, len(scanners), func(worker, job int) bool {
		own := &scanners[worker]
		if own.filter == nil || own.floor != f.floors[job/parts] {
			own.load(&f, job/parts)
		}
		return own.scan(job%parts, parts) && (worker > 0 || progress.Step(ctx, "checking", job, jobs) == nil)
	})
	for i := 0; ok && i < len(scanners); i++ {
		all = append(all, scanners[i].found...)
		touching = append(touching, scanners[i].touching...)
	}
	return all, touching, ok
}

// filter is what the scanners share.
type filter struct {
	*segments
	ctx   context.Context
	items []segment
	// Strip i reaches from floors[i] to just below the next, and members has the items that meet each.
	floors  []float64
	members buckets.Lists[int32]
	// credit is the looks that are left, and total the crossings so far.
	credit, total atomic.Int64
	limit         int64
}

func (f *filter) heights(i int) (low, high float64) {
	low = f.points[f.items[i].a].Y.Float64()
	high = f.points[f.items[i].b].Y.Float64()
	if high < low {
		return high, low
	}
	return low, high
}

// cutStrips cuts at quantiles of a sample, so thinly that a box meets about one and a half strips.
func (f *filter) cutStrips() {
	const (
		mostSamples  = 8192
		leastMembers = 512 // Thinner strips cost more to set up than they save.
	)
	var lows, highs []float64
	for i := range min(len(f.items), mostSamples) {
		low, high := f.heights(int(uint64(i) * 0x9e3779b1 % uint64(len(f.items)))) // A stride could follow a pattern.
		lows = append(lows, low)
		highs = append(highs, high)
	}
	sorted := slices.Sorted(slices.Values(lows))
	spanned := 1
	for i := range lows {
		spanned += sort.SearchFloat64s(sorted, highs[i]) - sort.SearchFloat64s(sorted, lows[i])
	}
	strips := min(len(lows)*len(lows)/spanned/2, len(f.items)/leastMembers, len(lows)/4)
	f.floors = []float64{math.Inf(-1)}
	for i := 1; i < strips; i++ {
		f.floors = append(f.floors, sorted[i*len(sorted)/strips])
	}
	f.floors = slices.Compact(f.floors)
	spans := make([][2]uint16, len(f.items))
	parallel.Ranges(len(spans), func(from, to int) {
		near := 0
		for i := from; i < to; i++ {
			low, high := f.heights(i)
			near = f.stripOf(low, near)
			spans[i] = [2]uint16{uint16(near), uint16(f.stripOf(high, near))}
		}
	})
	f.members = buckets.Of(len(f.floors), func(add func(int32, int32)) {
		for i, span := range spans {
			for strip := span[0]; strip <= span[1]; strip++ {
				add(int32(strip), int32(i))
			}
		}
	})
}

// stripOf tries a guess first, since items that follow each other are mostly close.
func (f *filter) stripOf(y float64, guess int) int {
	for i := guess; i <= guess+1 && i+1 < len(f.floors); i++ {
		if f.floors[i] <= y && y < f.floors[i+1] {
			return i
		}
	}
	return sort.Search(len(f.floors), func(i int) bool { return f.floors[i] > y }) - 1
}

// scanner goes through one strip at a time.
type scanner struct {
	*filter
	sorter
	floor float64
	// bound is that on the error of each test in the strip.
	bound    float64
	keys     []sortKey
	pieces   []piece
	found    pile
	touching []segment
	_        [64]byte // Two cores must not share a line of the cache.
}

// piece is a segment in doubles, from left to right.
type piece struct {
	ax, ay, bx, by, low, high float64
	a, b, edge, item          int32
}

func (s *scanner) load(f *filter, strip int) {
	members := f.members.At(int32(strip))
	s.filter = f
	s.floor = f.floors[strip]
	s.keys = slices.Grow(s.keys[:0], len(members))
	s.pieces = slices.Grow(s.pieces[:0], len(members))
	for _, i := range members {
		s.keys = append(s.keys, sortKey{min(f.points[f.items[i].a].X.Float64(), f.points[f.items[i].b].X.Float64()), i})
	}
	s.sort(s.keys, dealings)
	farthest, longest := 0.0, 0.0
	for _, key := range s.keys {
		item := f.items[key.index]
		if f.points[item.a].X.Float64() != key.x {
			item.a, item.b = item.b, item.a
		}
		a, b := f.points[item.a].Orb(), f.points[item.b].Orb()
		low, high := f.heights(int(key.index))
		s.pieces = append(s.pieces, piece{a[0], a[1], b[0], b[1], low, high, item.a, item.b, item.edge, key.index})
		farthest = max(farthest, math.Abs(a[0])+math.Abs(a[1]))
		longest = max(longest, (b[0]-a[0])+(high-low))
	}
	s.bound = exact.StraddleBound(farthest, longest)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// scan tries every so many pieces with those to their right, and reports whether it could.
func (s *scanner) scan(first, stride int) bool {
	var near [256]uint8
	looks, fresh := 0, 0
	for i := first; i < len(s.pieces); i += stride {
		p := &s.pieces[i]
		j := i + 1
		for j < len(s.pieces) && s.pieces[j].ax <= p.bx {
			n, looked := p.gather(s.pieces[j:min(j+len(near), len(s.pieces))], s.floor, &near)
			crossers, touches := s.sift(p, s.pieces[j:], near[:n])
			for _, k := range crossers {
				s.found.add(p.crossing(&s.pieces[j+int(k)]))
			}
			j += looked
			looks = looks + looksPerTest*n + looksPerTouch*touches
			fresh += len(crossers)
		}
		looks += j - i - looksPerSegment
		if i+stride >= len(s.pieces) || looks > 1<<14 || fresh > 1<<14 {
			left := s.credit.Add(int64(looksPerCrossing*fresh - looks))
			total := s.total.Add(int64(fresh))
			if left < 0 || total > s.limit || s.ctx.Err() != nil {
				return false
			}
			looks, fresh = 0, 0
		}
	}
	return true
}

// gather lists those of some pieces whose boxes meet that of p, and stops at the first that begins beyond it.
// A pair counts in the strip in which the higher of the two begins.
func (p *piece) gather(others []piece, floor float64, near *[256]uint8) (n, looked int) {
	low, high, right := p.low, p.high, p.bx
	if low >= floor {
		floor = math.Inf(-1)
	}
	for k := range others {
		q := &others[k]
		if q.ax > right {
			return n, k
		}
		near[uint8(n)] = uint8(k) // No processor could predict which boxes meet, so there is no branch on that.
		n += bit(q.low <= high) & bit(low <= q.high) & bit(q.low >= floor)
	}
	return n, len(others)
}

// crossing relies on the segments being in the order of their edges.
func (p *piece) crossing(q *piece) crossing {
	return crossing{
		min(p.edge, q.edge), max(p.edge, q.edge), step(2 * min(p.item, q.item)), step(2 * max(p.item, q.item)),
	}
}

// sift keeps those of some pieces that cross p, and notes and counts those that touch it.
// It decides as segments.contact does, but tries the usual cases in doubles first.
func (s *scanner) sift(p *piece, others []piece, near []uint8) (crossers []uint8, touches int) {
	kept := 0
	for _, k := range near {
		q := &others[k]
		near[kept] = k
		switch {
		case p.b == q.a && p.ax < p.bx && q.ax < q.bx:
			continue
		case p.a == q.a || p.b == q.b || p.a == q.b || p.b == q.a:
			if det, bound := exact.Cross(p.ax, p.ay, p.bx, p.by, q.ax, q.ay, q.bx, q.by); math.Abs(det) > bound {
				continue
			}
		default:
			side := exact.StraddleWithin(p.ax, p.ay, p.bx, p.by, q.ax, q.ay, q.bx, q.by, s.bound)
			if side != 0 && (p.edge != q.edge || side < 0) {
				kept += bit(side > 0)
				continue
			}
		}
		switch s.contact(s.items[p.item], s.items[q.item]) {
		case geom.Crossing:
			kept++
		case geom.Touching:
			s.touching = append(s.touching, s.items[p.item], s.items[q.item])
			touches++
		}
	}
	return near[:kept], touches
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

// contact says how two segments meet, as geom.Meet does, but for two things. Segments that only share
// an end by right are Apart. An edge that crosses itself is Touching, for the sweep to report.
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

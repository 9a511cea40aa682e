package curve

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/boxtree"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// shaper reshapes one strand at a time among its obstacles. Doubles propose
// every shape, and only accept changes the strand.
type shaper struct {
	*strand
	obstacles []obstacle
	// index is that of the obstacles, if they are many.
	index *boxtree.Tree
	// crossed lists the edges that the strand crosses, in order of their index.
	crossed []int32
	ends    [2]r2.Vec
	nearby  []*obstacle
	found   []int32
	probes  []probe
	hits    []hit
	// effort is what is left of the steps that this turn may take.
	effort int
}

// obstacle is a piece near the strand.
type obstacle struct {
	piece
	p, q r2.Vec
	box  boxtree.Box
	// slot is the place of its edge in crossed, or none if it must not be crossed.
	slot int
}

// turn gives a strand one turn.
func (s *shaper) turn(w *world, st *strand, first, last bool) {
	before, points := vec.Length(vec.Line(st.line)), len(st.line)
	s.effort = w.effort
	s.reshape(w, st, first, last)
	st.spent += w.effort - s.effort
	// In a crowd one step can cost more than a whole turn may.
	st.settled = st.settled || st.spent/2 > totalEffort/len(w.strands)
	st.restless = math.Abs(vec.Length(vec.Line(st.line))-before) > 0.02*before || len(st.line) != points && len(st.line) > mostBends
}

func (s *shaper) reshape(w *world, st *strand, first, last bool) {
	if st.settled || !s.look(w, st, w.patience) {
		return
	}
	line := vec.Line(st.line)
	if first && st.Clearance == 0 {
		st.Clearance = s.suitableClearance(line)
	}
	if size := r2.Norm(s.ends[0]) + r2.Norm(s.ends[1]); !(st.Clearance > max(1/farthest, size*1e-11) && size < farthest) {
		st.settled = true // Doubles cannot see this place, so the draft stays.
		return
	}
	if first && st.Tethered {
		st.tether = thin(line, slices.Repeat([]float64{st.Clearance}, len(line)), 0.1)
	}
	if first && st.Sense != 0 {
		if hook := s.roundHook(vec.Of(w.drawing.Vertices[st.Pivot].At), w.hasty); hook != nil {
			if line = hook; w.hasty && s.accept(s.snap(hook, 1)) {
				return
			}
		}
	}
	if st.settled = st.Former != nil && !last && s.accept(st.Former); st.settled {
		return
	}
	if st.leads == [2]r2.Vec{} && s.keepsTether(s.ends[0], s.ends[1]) && s.isClear(s.ends[0], s.ends[1], 0.6*st.Clearance) && s.accept([]geom.Point{st.line[0], st.line[len(st.line)-1]}) {
		return
	}
	if len(line) > longestDraft {
		line = thin(line, slices.Repeat([]float64{st.Clearance}, len(line)), sag)
		if st.settled = len(line) > longestDraft || !s.accept(s.points(line)); st.settled {
			return
		}
	}
	// Few points make light obstacles for the others.
	if line = s.relax(s.tauten(line)); (!last || !s.finish(line)) && !s.accept(s.points(thin(line, s.rooms(line), 4*sag))) {
		s.accept(s.points(line))
	}
}

// look gathers the obstacles, and reports whether the strand can be reshaped.
func (s *shaper) look(w *world, st *strand, patience int) bool {
	s.strand, s.obstacles = st, s.obstacles[:0]
	from, to := st.line[0], st.line[len(st.line)-1]
	s.ends = [2]r2.Vec{vec.Of(from), vec.Of(to)}
	if !w.around(st, patience, func(p piece) {
		if p.edge != none || !p.a.Equal(from) && !p.a.Equal(to) {
			s.obstacles = append(s.obstacles, obstacle{p, vec.Of(*p.a), vec.Of(*p.b), p.box(), none})
		}
	}) {
		return false
	}
	if s.index = nil; len(s.obstacles) > manyObstacles {
		s.index = boxtree.New(len(s.obstacles), func(i int) boxtree.Box { return s.obstacles[i].box })
	}
	if !s.cross(st.line) {
		return false
	}
	s.crossed = append(s.crossed[:0], s.found...)
	for i := range s.obstacles {
		if slot, ok := slices.BinarySearch(s.crossed, s.obstacles[i].edge); ok {
			s.obstacles[i].slot = slot
		}
	}
	return true
}

const (
	// chunk is how many segments share one search for the obstacles near them.
	chunk = 8
	// manyObstacles is where an index beats going through them all.
	manyObstacles = 500
	// longestDraft is the most points of a line that is relaxed, which takes quadratic time.
	longestDraft = 4000
)

// near returns the obstacles that may come within r of the points. The slice is
// valid until the next call.
func (s *shaper) near(r float64, points ...r2.Vec) []*obstacle {
	box := vec.Box(points...).Pad(r)
	s.nearby = s.nearby[:0]
	if s.index != nil {
		s.index.Search(box.Meets, func(i int) bool {
			s.nearby = append(s.nearby, &s.obstacles[i])
			return true
		})
	} else {
		for i := range s.obstacles {
			if s.obstacles[i].box.Meets(box) {
				s.nearby = append(s.nearby, &s.obstacles[i])
			}
		}
	}
	s.effort -= min(len(s.obstacles), manyObstacles)/4 + len(s.nearby)*len(points)
	return s.nearby
}

// cross lists in found the edges that a line crosses. It reports whether the
// line meets nothing otherwise. This is exact.
func (s *shaper) cross(line []geom.Point) bool {
	s.found = s.found[:0]
	rough, last := vec.Line(line), len(line)-1
	var near []*obstacle
	for i := range last {
		if i%chunk == 0 {
			near = s.near(0, rough[i:min(i+chunk, last)+1]...)
		}
		a, b, box := line[i], line[i+1], vec.Box(rough[i], rough[i+1])
		if a.Equal(b) || !s.holds(rough[i]) {
			return false
		}
		for _, o := range near {
			if !o.box.Meets(box) {
				continue
			}
			switch geom.Meet(a, b, *o.a, *o.b) {
			case geom.Crossing:
				s.found = append(s.found, o.edge)
			case geom.Touching:
				if byRight := i == 0 && forks(a, b, *o.a, *o.b) || i == last-1 && forks(b, a, *o.a, *o.b); !byRight {
					return false
				}
			}
		}
	}
	slices.Sort(s.found)
	return true
}

// avoidsItself reports exactly whether a line meets itself nowhere.
func avoidsItself(line []geom.Point) bool {
	ok, rough := true, vec.Line(line)
	for i := 1; i < len(line)-1; i++ {
		ok = ok && forks(line[i], line[i+1], line[i], line[i-1])
	}
	eachClosePair(rough, 0, func(i, j int) {
		ok = ok && (!vec.Box(rough[i], rough[i+1]).Meets(vec.Box(rough[j], rough[j+1])) ||
			geom.Meet(line[i], line[i+1], line[j], line[j+1]) == geom.Apart)
	})
	return ok
}

// forks reports whether cd ends at a, and has no other point in common with ab.
func forks(a, b, c, d geom.Point) bool {
	if d.Equal(a) {
		c, d = d, c
	}
	return c.Equal(a) && (geom.Orient(a, b, d) != geom.Collinear || a.Cmp(b) != a.Cmp(d))
}

// holds reports whether p lies strictly inside the territory.
func (s *shaper) holds(p r2.Vec) bool {
	t := s.territory
	return t.X0 < p.X && p.X < t.X1 && t.Y0 < p.Y && p.Y < t.Y1
}

// accept makes line the strand's, if it crosses just what the strand does.
func (s *shaper) accept(line []geom.Point) bool {
	ok := s.cross(line) && slices.Equal(s.found, s.crossed) && avoidsItself(line)
	if ok {
		s.line = line
	}
	return ok
}

// points returns a shape as exact points, between the strand's own ends.
func (s *shaper) points(line []r2.Vec) []geom.Point {
	out := make([]geom.Point, len(line))
	for i, p := range line {
		out[i] = vec.Point(p)
	}
	out[0], out[len(out)-1] = s.line[0], s.line[len(s.line)-1]
	return out
}

// suitableClearance is a quarter of the usual distance between the vertices
// along the curve, within bounds that go by the curve's own size.
func (s *shaper) suitableClearance(line []r2.Vec) float64 {
	type vertex struct {
		at   r2.Vec
		away float64
	}
	size, outline := vec.Box(line...).Size(), line
	if len(line) > mostPoints {
		outline = thin(line, slices.Repeat([]float64{size}, len(line)), sag)
	}
	vertices := []vertex{{at: s.ends[0]}, {at: s.ends[1]}}
	for i := range s.obstacles {
		if o := &s.obstacles[i]; o.edge == none {
			vertices = append(vertices, vertex{o.p, vec.DistToLine(o.p, outline)})
		}
	}
	slices.SortStableFunc(vertices, func(a, b vertex) int { return cmp.Compare(a.away, b.away) })
	gaps := make([]float64, min(5, len(vertices)))
	for i := range gaps {
		gaps[i] = math.Inf(1)
		for j, other := range vertices {
			if j != i {
				gaps[i] = min(gaps[i], vec.Dist(other.at, vertices[i].at))
			}
		}
	}
	slices.Sort(gaps)
	return min(max(gaps[len(gaps)/2]/4, 0.04*size), 0.13*size)
}

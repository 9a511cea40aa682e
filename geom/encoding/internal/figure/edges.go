package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/internal/boxtree"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// visit is the time at which a path is at a mark.
type visit struct {
	time, miss float64
	mark       int
}

// addEdges cuts a stroke at the marks that it runs through.
func (f *Figure) addEdges(s *Stroke) {
	if len(s.Path) < 2 {
		return
	}
	if s.Ends != nil {
		from, okFrom := f.Find(s.Ends[0])
		to, okTo := f.Find(s.Ends[1])
		if okFrom && okTo && s.Path[0].To.Equal(f.Vertices[from].At) && s.Path.End().Equal(f.Vertices[to].At) {
			f.AddEdge(s.At, geom.Edge{Source: from, Target: to, Attrs: sketch.Attrs(s.Label, s.Color)}, s.Path)
			return
		}
	}
	path, visits, end := s.Path, f.visits(s), float64(len(s.Path)-1)
	switch last := len(visits) - 1; {
	case len(visits) == 0 || s.Closed && len(visits) < 2:
		f.Decoration(s.At, "a path that joins no vertices")
		return
	case s.Closed:
		path = slices.Concat(path, path[1:])
		if again := (visit{visits[0].time + end, visits[0].miss, visits[0].mark}); again.mark != visits[last].mark {
			visits = append(visits, again)
		}
	case visits[0].time > 0:
		f.Note(s.At, "loose end of a path, left out", "from %v", path[0].To)
		fallthrough
	default:
		if visits[last].time < end {
			f.Note(s.At, "loose end of a path, left out", "to %v", path.End())
		}
	}
	for i := 1; i < len(visits); i++ {
		if from, to := visits[i-1], visits[i]; from.time < to.time {
			f.addEdge(s, path.Slice(from.time, to.time), from, to)
		}
	}
	if len(visits) > 2 {
		f.Note(s.At, "path cut at the vertices that it runs through", "into %d edges", len(visits)-1)
	}
}

// addEdge moves an end that just misses its mark, and extends one that stops at its rim.
func (f *Figure) addEdge(s *Stroke, path sketch.Path, from, to visit) {
	ends, slack := [2]geom.Point{path[0].To, path.End()}, 0.0
	for i, v := range [2]visit{from, to} {
		m := f.Marks[v.mark]
		// Where a path is cut, doubles find the place, and miss by a hair.
		if isEnd := v.time == 0 || v.time == float64(len(s.Path)-1); !ends[i].Equal(m.Centre) && (isEnd && !s.Closed || v.miss > 1e-6*m.Radius) {
			f.Note(s.At, "end snapped to its vertex", "by %.3g to %s", v.miss, f.Vertices[v.mark].ID)
		}
		if m.Rim == nil || v.miss < m.Radius/2 {
			ends[i] = m.Centre
		}
		slack = max(slack, m.Radius/50)
	}
	path = path.Pinned(ends[0], ends[1]).Joined(f.Marks[from.mark].Centre, f.Marks[to.mark].Centre, slack)
	f.AddEdge(s.At, geom.Edge{Source: from.mark, Target: to.mark, Attrs: sketch.Attrs(s.Label, s.Color)}, path)
}

// visits lists the marks along a stroke. An end may stop just short of its mark, a
// corner must lie on it, and a piece between corners must go through its middle.
func (f *Figure) visits(s *Stroke) (visits []visit) {
	path, last := s.Path, len(s.Path)-1
	for i, step := range path {
		at, isEnd := vec.Of(step.To), !s.Closed && (i == 0 || i == last)
		best := visit{float64(i), math.Inf(1), -1}
		f.byMark.Search(vec.Box(at).Meets, func(j int) bool {
			miss := at.Dist(vec.Of(f.Marks[j].Centre))
			if miss < best.miss && (isEnd && miss <= f.reach(j) || s.Ends == nil && miss <= cmp.Or(f.Snap, f.Marks[j].Radius/2)) {
				best.miss, best.mark = miss, j
			}
			return true
		})
		if i > 0 && s.Ends == nil {
			visits = append(visits, f.passes(path, i)...)
		}
		if best.mark >= 0 {
			visits = append(visits, best)
		}
	}
	// Of several in a row at one mark an end counts, or a corner, or else the nearest.
	rank := func(v visit) float64 {
		switch {
		case !s.Closed && (v.time == 0 || v.time == float64(last)):
			return -2
		case v.time == math.Floor(v.time):
			return -1 / (1 + v.miss)
		}
		return v.miss
	}
	var merged []visit
	for _, v := range visits {
		n := len(merged) - 1
		if n < 0 || merged[n].mark != v.mark || path.At((merged[n].time+v.time)/2).Dist(vec.Of(f.Marks[v.mark].Centre)) > f.reach(v.mark) {
			merged = append(merged, v)
		} else if rank(v) < rank(merged[n]) {
			merged[n] = v
		}
	}
	return merged
}

// passes lists the marks that step i goes through.
func (f *Figure) passes(path sketch.Path, i int) (visits []visit) {
	box, a, b := path.Box(i), vec.Of(path[i-1].To), vec.Of(path[i].To)
	wanted := func(m boxtree.Box) bool { return m.Meets(box) && (path[i].Controls != nil || vec.Near(m, a, b, 0)) }
	f.byMark.Search(wanted, func(j int) bool {
		centre := vec.Of(f.Marks[j].Centre)
		time := path.Nearest(i, centre)
		if time > float64(i-1) && time < float64(i) {
			if miss := path.At(time).Dist(centre); miss <= cmp.Or(f.Snap, f.Marks[j].Radius/5) {
				visits = append(visits, visit{time, miss, j})
			}
		}
		return true
	})
	slices.SortFunc(visits, func(a, b visit) int { return cmp.Or(cmp.Compare(a.time, b.time), a.mark-b.mark) })
	return visits
}

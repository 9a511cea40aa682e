package class_test

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// judge verifies witnesses from the list of crossings, and from small drawings in doubles.
type judge struct {
	*geom.Drawing
	t     *testing.T
	cross map[[2]int]r2.Vec
}

func (j judge) crosses(e int, others ...int) bool {
	return !slices.ContainsFunc(others, func(f int) bool {
		_, ok := j.cross[[2]int{e, f}]
		return !ok
	})
}

func (j judge) load(e int) (n int) {
	for f := range j.Edges {
		if j.crosses(e, f) {
			n++
		}
	}
	return n
}

func (j judge) ends(edges ...int) (list []int) {
	for _, e := range edges {
		list = append(list, j.Edges[e].Source, j.Edges[e].Target)
	}
	return list
}

func distinct(list []int) int { return len(slices.Compact(slices.Sorted(slices.Values(list)))) }

// stretch returns the points of an edge between two that lie on it.
func (j judge) stretch(e int, from, to r2.Vec) []r2.Vec {
	line := vec.Line(j.Line(e))
	index := func(p r2.Vec) (i int) {
		for vec.DistToSegment(p, line[i], line[i+1]) > 1e-9 {
			i++
		}
		return i + 1
	}
	a, b := index(from), index(to)
	between := slices.Clone(line[min(a, b):max(a, b)])
	if a > b {
		slices.Reverse(between)
	}
	return append(between, to)
}

func (j judge) endsHeld(w class.Witness) (held int) {
	e, f, g := w.Edges[0], w.Edges[1], w.Edges[2]
	v, x, y := vec.Of(j.Vertices[w.Vertices[0]].At), j.cross[[2]int{e, f}], j.cross[[2]int{e, g}]
	for _, u := range j.ends(e) {
		if vec.Winding(vec.Of(j.Vertices[u].At),
			slices.Concat(j.stretch(f, v, x), j.stretch(e, x, y), j.stretch(g, y, v))) != 0 {
			held++
		}
	}
	return held
}

// remaining counts the crossings, each twice, among the edges that pass a test.
func (j judge) remaining(stays func(e int) bool) (n int) {
	for pair := range j.cross {
		if stays(pair[0]) && stays(pair[1]) {
			n++
		}
	}
	return n
}

// refutes reports whether a witness shows that the drawing is not of a class.
func (j judge) refutes(c class.Class, w class.Witness) bool {
	k, _ := c.K()
	es := w.Edges
	switch c.Family() {
	case "K-planar":
		return j.crosses(es[0], es[1:]...) && distinct(es[1:]) > k
	case "Q-quasiplanar":
		return len(es) == k && j.remaining(func(e int) bool { return slices.Contains(es, e) }) == k*(k-1)
	case "ic-planar", "nic-planar":
		shared := map[string]int{"ic-planar": 1, "nic-planar": 2}[c.Family()]
		return j.refutes(Must(class.Parse("1-planar")), w) ||
			distinct(es) == 4 && j.crosses(es[0], es[1]) && j.crosses(es[2], es[3]) &&
				distinct(j.ends(es...)) <= 8-shared
	case "min-K-planar":
		return j.crosses(es[0], es[1]) && min(j.load(es[0]), j.load(es[1])) > k
	case "K-gap-planar":
		return j.remaining(func(e int) bool { return slices.Contains(es, e) }) > 2*k*len(es)
	case "fan-crossing-free":
		return j.crosses(es[0], es[1:]...) && distinct(j.ends(es[1:]...)) == 3
	case "adjacency-crossing", "fan-crossing", "weakly-fan-planar", "strongly-fan-planar":
		return j.refutesFan(c, w)
	case "planarly-connected":
		for g := range j.Edges {
			if j.load(g) == 0 && distinct(j.ends(es[0], es[1], g)) == 4 {
				return false
			}
		}
		return j.crosses(es[0], es[1])
	case "rac":
		at := j.cross[[2]int(es)]
		arm := func(e, side int) r2.Vec {
			way := j.stretch(e, at, vec.Of(j.Vertices[j.ends(e)[side]].At))
			return vec.Unit(r2.Sub(way[slices.IndexFunc(way, func(p r2.Vec) bool {
				return vec.Dist(p, at) > 1e-9
			})], at))
		}
		return math.Abs(r2.Dot(arm(es[0], 0), arm(es[1], 0)))+math.Abs(r2.Dot(arm(es[0], 1), arm(es[1], 1)))+
			math.Abs(r2.Dot(arm(es[0], 0), arm(es[1], 1))) > 1e-9
	case "x-monotone":
		line := j.Line(es[0])
		i := slices.IndexFunc(line, w.At[0].Equal)
		return line[i+1].X == line[i].X || line[i+1].X.Cmp(line[i].X) == line[i-1].X.Cmp(line[i].X)
	case "outer":
		return j.isInner(w.Vertices[0])
	case "K-real-face":
		return j.isPoorFace(w, k)
	case "K-skew":
		return len(es) > k && (j.remaining(func(e int) bool {
			return !slices.Contains(es, e)
		}) == 0 || distinct(es) == 2*k+2)
	}
	return len(w.Vertices) > k || distinct(j.ends(es...)) == 4*k+4
}

func (j judge) isPoorFace(w class.Witness, k int) bool {
	for v, vertex := range j.Vertices {
		if slices.ContainsFunc(w.Face, vertex.At.Equal) && !slices.Contains(w.Vertices, v) {
			return false
		}
	}
	return len(w.Vertices) < k && (w.Face == nil || vec.Area(vec.Line(w.Face)) > 0)
}

func (j judge) isInner(v int) bool {
	// A vertex on the outer face could be joined to a far point without a crossing.
	plane := Must(arrangement.Build(j.t.Context(), j.Drawing))
	node := plane.NodeOf(v)
	for h := range arrangement.HalfEdge(2 * plane.NumSegments()) {
		if plane.Origin(h) == node && plane.Face(h) == arrangement.OuterFace {
			return false
		}
	}
	return !slices.Contains(plane.Isolated(arrangement.OuterFace), node)
}

func (j judge) refutesFan(c class.Class, w class.Witness) bool {
	es := w.Edges
	switch ends := distinct(j.ends(es[1:]...)); {
	case !j.crosses(es[0], es[1:]...):
		return false
	case len(es) == 4:
		return c.Family() == "fan-crossing" && distinct(es) == 4 && ends == 3
	case ends == 4:
		return true
	}
	return strings.Contains(c.Family(), "planar") && j.endsHeld(w) == 1 ||
		c.Family() == "strongly-fan-planar" && j.endsHeld(w) == 2
}

// proves reports whether a witness shows that the drawing is of a class, where one can.
func (j judge) proves(c class.Class, w class.Witness) bool {
	switch k, _ := c.K(); c.Family() {
	case "K-gap-planar":
		charged, left := map[int]int{}, maps.Clone(j.cross)
		for _, gap := range w.Gaps {
			charged[gap[0]]++
			delete(left, gap)
			delete(left, [2]int{gap[1], gap[0]})
			if charged[gap[0]] > k {
				return false
			}
		}
		return len(left) == 0
	case "K-skew":
		return len(w.Edges) <= k && j.remaining(func(e int) bool { return !slices.Contains(w.Edges, e) }) == 0
	case "K-apex":
		return len(w.Vertices) <= k && j.remaining(func(e int) bool {
			return distinct(append(j.ends(e), w.Vertices...)) == len(w.Vertices)+2
		}) == 0
	}
	return true
}

func TestWitnesses(t *testing.T) {
	t.Parallel()
	refuted := map[string]bool{}
	for seed := range Rounds(400, 20_000) {
		j := judge{random(t, seed), t, map[[2]int]r2.Vec{}}
		for c := range Must(arrangement.Check(t.Context(), j.Drawing)).Crossings {
			j.cross[c.Edges], j.cross[[2]int{c.Edges[1], c.Edges[0]}] = vec.Of(c.At), vec.Of(c.At)
		}
		s := Must(class.New(t.Context(), j.Drawing, class.Options{}))
		for _, name := range class.Names() {
			c := Must(class.Parse(strings.NewReplacer("K", strconv.Itoa(seed/4%3), "Q", "3").Replace(name)))
			a := Must(s.Test(c))
			if !a.Decided || a.Holds && !j.proves(c, a.Witness) ||
				!a.Holds && (a.Why == "" || !j.refutes(c, a.Witness)) {
				t.Errorf("%d: %+v", seed, a)
			}
			refuted[c.Family()] = refuted[c.Family()] || !a.Holds
		}
	}
	for family, was := range refuted {
		if !was {
			t.Errorf("%s never failed", family)
		}
	}
}

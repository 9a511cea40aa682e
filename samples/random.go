package samples

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Random returns a simple k-planar drawing with up to the given number of bundles,
// for k ≥ 2. They share vertices, nest and tangle, and the ends of some lie on a
// bounded face. Sides of their gons may be missing, crossed, or drawn elsewhere.
// It is meant for tests, and for at most a few dozen bundles.
func Random(k, bundles int, seed uint64) *geom.Drawing {
	g := grower{rng: rand.New(rand.NewPCG(seed, uint64(k))), k: max(k, 2), Drawing: &geom.Drawing{}}
	if bundles > 0 && g.rng.IntN(8) == 0 {
		g.addBundle(r2.Vec{X: 1.1 * field, Y: field / 2}, g.k+1, enclosing)
	}
	for try := 0; len(g.gons) < bundles && try < 50*bundles; try++ {
		size := g.k + 1
		form := [8]form{curled, onePoint}[g.rng.IntN(8)]
		if g.rng.IntN(4) == 0 {
			size = 2 + g.rng.IntN(g.k-1)
			form = plain
		}
		g.addBundle(g.spot(), size, form)
	}
	for range g.rng.IntN(1 + 12*len(g.gons)) {
		g.addMate()
	}
	if g.rng.IntN(2) == 0 {
		g.addLeaves()
	}
	return g.Drawing
}

// field is the side of the square in which a drawing grows.
const field = 1000.0

// form is the way in which the edges of a bundle cross.
type form int

const (
	plain form = iota
	onePoint
	// Two edges of a curled bundle cross last, and end in the cell between them.
	curled
	// Those two of an enclosing bundle go round the whole field before they cross.
	enclosing
)

// grower adds parts at random, and keeps those that leave the drawing simple and k-planar.
type grower struct {
	*geom.Drawing
	rng       *rand.Rand
	k         int
	crossings int
	gons      [][]int
}

func (g *grower) at(v int) r2.Vec { return vec.Of(g.Vertices[v].At) }

// spot returns a random point, often one among the corners of a bundle.
func (g *grower) spot() r2.Vec {
	p := r2.Scale(field, r2.Vec{X: g.rng.Float64(), Y: g.rng.Float64()})
	if len(g.gons) > 0 && g.rng.IntN(2) == 0 {
		gon := g.gons[g.rng.IntN(len(g.gons))]
		p = vec.Lerp(vec.Lerp(g.at(gon[g.rng.IntN(len(gon))]), g.at(gon[g.rng.IntN(len(gon))]), 0.5), p, 0.1)
	}
	return vec.Rounded(p, 0)
}

// sight returns how far one can see from a point towards another, up to 1 at that other.
func (g *grower) sight(from, to r2.Vec) float64 {
	reach := 1.0
	way := r2.Sub(to, from)
	for e := range g.Edges {
		line := vec.Line(g.Line(e))
		for i := 1; i < len(line); i++ {
			a, along := r2.Sub(line[i-1], from), r2.Sub(line[i], line[i-1])
			if t, s := r2.Cross(a, along)/r2.Cross(way, along), r2.Cross(a, way)/r2.Cross(way, along); t > 0 &&
				t < 0.9999 && 0 <= s && s <= 1 {
				reach = min(reach, t)
			}
		}
	}
	return reach
}

// arm leads from the middle of a bundle to a vertex, which is -1 if it is still to be made.
type arm struct {
	to     r2.Vec
	vertex int
}

// arms returns count arms in order round the hub, to old vertices where it can.
func (g *grower) arms(hub r2.Vec, count int, f form) (arms []arm) {
	add := func(a arm) {
		if len(arms) < count && vec.Dist(a.to, hub) > 4 && !slices.ContainsFunc(arms, func(b arm) bool {
			return math.Abs(vec.AngleBetween(r2.Sub(a.to, hub), r2.Sub(b.to, hub))) < 0.05
		}) {
			arms = append(arms, a)
		}
	}
	for _, v := range g.rng.Perm(len(g.Vertices)) {
		if g.rng.IntN(8) > 0 && g.sight(hub, g.at(v)) == 1 {
			add(arm{g.at(v), v})
		}
	}
	for range 10 * count {
		angle := 2 * math.Pi * g.rng.Float64()
		if f == enclosing {
			angle = math.Pi + (g.rng.Float64()-0.5)*2
		}
		if far := r2.Add(hub, r2.Scale(field/2, vec.Polar(angle))); len(arms) < count {
			add(arm{vec.Rounded(vec.Lerp(hub, far, g.sight(hub, far)*(0.3+0.5*g.rng.Float64())), 1), -1})
		}
	}
	slices.SortFunc(arms, func(a, b arm) int {
		return cmp.Compare(vec.Angle(r2.Sub(hub, a.to)), vec.Angle(r2.Sub(hub, b.to)))
	})
	return arms
}

// addBundle adds size pairwise crossing edges, as chords of a small disc.
func (g *grower) addBundle(hub r2.Vec, size int, f form) {
	arms := g.arms(hub, 2*size, f)
	radius := field
	if len(arms) < 2*size {
		return
	}
	tails := f.tails(hub, arms)
	for e := range g.Edges {
		radius = min(radius, vec.DistToLine(hub, vec.Line(g.Line(e))))
	}
	for _, a := range arms {
		radius = min(radius, vec.Dist(hub, a.to))
	}
	next := g.Clone()
	gon := make([]int, len(arms))
	ways := make([][]r2.Vec, len(arms))
	for i, a := range arms {
		ways[i] = []r2.Vec{r2.Add(hub, r2.Scale(0.3*radius, vec.Unit(r2.Sub(a.to, hub)))), a.to}
		if f == onePoint {
			ways[i][0] = hub
		}
		if tail := tails[min(i, 1)]; tail != nil && i%(len(arms)-1) == 0 {
			ways[i] = append(ways[i], tail...)
			a.vertex = -1
		}
		gon[i] = a.vertex
		if a.vertex < 0 {
			gon[i] = addVertex(next, ways[i][len(ways[i])-1])
		}
	}
	for i := range size {
		from, to := i, i+size
		if tails[0] != nil && i%(size-1) == 0 { // These two must not cross in the disc.
			from, to = 0, size-1
			if i > 0 {
				from, to = size, len(arms)-1
			}
		}
		back := slices.Clone(ways[from][:len(ways[from])-1])
		slices.Reverse(back)
		next.Edges = append(next.Edges, edge(gon[from], gon[to],
			slices.Compact(append(back, ways[to][:len(ways[to])-1]...))...))
	}
	if g.keep(next, size*(size-1)/2) && size > g.k {
		g.gons = append(g.gons, gon)
	}
}

// tails returns how the first and the last arm go on, so as to tangle the bundle. It may move the ends of those arms.
func (f form) tails(hub r2.Vec, arms []arm) [2][]r2.Vec {
	var tails [2][]r2.Vec
	switch last := len(arms) - 1; f {
	case enclosing:
		arms[0].to, arms[last].to = r2.Vec{X: 1.2 * field, Y: 1.3 * field}, r2.Vec{X: 1.2 * field, Y: -0.3 * field}
		for i, y := range []float64{1, -1} {
			at := func(x, up float64) r2.Vec { return r2.Scale(field, r2.Vec{X: x, Y: 0.5 + y*up}) }
			tails[i] = []r2.Vec{at(-0.3, 0.8), at(-0.3, 0.2), at(0.1, -0.1)}
		}
	case curled:
		a, b := r2.Sub(arms[0].to, hub), r2.Sub(arms[last].to, hub)
		tails = [2][]r2.Vec{{r2.Add(r2.Add(hub, r2.Scale(0.2, a)), r2.Scale(0.5, b))},
			{r2.Add(r2.Add(hub, r2.Scale(0.5, a)), r2.Scale(0.2, b))}}
	}
	return tails
}

func addVertex(d *geom.Drawing, at r2.Vec) int {
	d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(len(d.Vertices)), Numeric: true,
		At: vec.Point(vec.Rounded(at, 2))})
	return len(d.Vertices) - 1
}

// addMate tries an edge between two corners of a bundle, most often neighbours.
func (g *grower) addMate() {
	gon := g.gons[g.rng.IntN(len(g.gons))]
	i, step := g.rng.IntN(len(gon)), []int{1, 1, g.k}[g.rng.IntN(3)]
	e := edge(gon[i], gon[(i+step)%len(gon)])
	if g.rng.IntN(2) == 0 {
		e = edge(e.Source, e.Target, g.spot())
	}
	next := g.Clone()
	next.Edges = append(next.Edges, e)
	g.keep(next, -1)
}

// addLeaves hangs short edges on the corners that only one bundle has. A hook round
// those is then dear, so that hooks go round the shared ones, and get in each other's way.
func (g *grower) addLeaves() {
	uses := make([]int, len(g.Vertices))
	for _, v := range slices.Concat(g.gons...) {
		uses[v]++
	}
	next := g.Clone()
	for v, count := range uses {
		room := field / 10
		for e, edge := range g.Edges {
			if line := vec.Line(g.Line(e)); edge.Source != v && edge.Target != v {
				room = min(room, vec.DistToLine(g.at(v), line))
			}
		}
		turn := 2 * math.Pi * g.rng.Float64()
		for i := 0.0; count == 1 && room > 1 && i < 5; i++ {
			next.Edges = append(next.Edges, edge(v,
				addVertex(next, r2.Add(g.at(v), r2.Scale(0.3*room, vec.Polar(turn+0.4*math.Pi*i))))))
		}
	}
	g.keep(next, -1)
}

// keep makes next the drawing if it is simple and k-planar, and has so many more
// crossings; -1 is any number.
func (g *grower) keep(next *geom.Drawing, more int) bool {
	r, err := arrangement.Check(context.Background(), next)
	if err != nil || !r.Simple() || r.MaxCrossingsPerEdge() > g.k || more >= 0 && r.NumCrossings() != g.crossings+more {
		return false
	}
	g.Drawing, g.crossings = next, r.NumCrossings()
	return true
}

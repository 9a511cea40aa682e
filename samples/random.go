package samples

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// Random returns a simple k-planar drawing with up to the given number of bundles,
// for k ≥ 2. They share vertices, nest and tangle, and the ends of some lie on a
// bounded face. Sides of their gons may be missing, crossed, or drawn elsewhere.
// It is meant for tests, and for at most a few dozen bundles.
func Random(k, bundles int, seed uint64) *geom.Drawing {
	g := grower{rng: rand.New(rand.NewPCG(seed, uint64(k))), k: max(k, 2), Drawing: &geom.Drawing{}}
	if bundles > 0 && g.rng.IntN(8) == 0 {
		g.addBundle(vec.V{X: 1.1 * field, Y: field / 2}, g.k+1, enclosing)
	}
	for try := 0; len(g.gons) < bundles && try < 50*bundles; try++ {
		size, form := g.k+1, [8]form{curled, onePoint}[g.rng.IntN(8)]
		if g.rng.IntN(4) == 0 {
			size, form = 2+g.rng.IntN(g.k-1), plain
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

func (g *grower) at(v int) vec.V { return vec.Of(g.Vertices[v].At) }

// spot returns a random point, often one among the corners of a bundle.
func (g *grower) spot() vec.V {
	p := vec.V{X: g.rng.Float64(), Y: g.rng.Float64()}.Mul(field)
	if len(g.gons) > 0 && g.rng.IntN(2) == 0 {
		gon := g.gons[g.rng.IntN(len(g.gons))]
		p = g.at(gon[g.rng.IntN(len(gon))]).Lerp(g.at(gon[g.rng.IntN(len(gon))]), 0.5).Lerp(p, 0.1)
	}
	return p.Round(0)
}

// sight returns how far one can see from a point towards another, up to 1 at that other.
func (g *grower) sight(from, to vec.V) float64 {
	reach, way := 1.0, to.Sub(from)
	for e := range g.Edges {
		line := vec.Line(g.Line(e))
		for i := 1; i < len(line); i++ {
			a, along := line[i-1].Sub(from), line[i].Sub(line[i-1])
			if t, s := a.Cross(along)/way.Cross(along), a.Cross(way)/way.Cross(along); t > 0 && t < 0.9999 && 0 <= s && s <= 1 {
				reach = min(reach, t)
			}
		}
	}
	return reach
}

// arm leads from the middle of a bundle to a vertex, which is -1 if it is still to be made.
type arm struct {
	to     vec.V
	vertex int
}

// arms returns count of them in order round the hub, to old vertices where it can.
func (g *grower) arms(hub vec.V, count int, f form) (arms []arm) {
	add := func(a arm) {
		if len(arms) < count && a.to.Dist(hub) > 4 && !slices.ContainsFunc(arms, func(b arm) bool {
			return math.Abs(a.to.Sub(hub).AngleTo(b.to.Sub(hub))) < 0.05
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
		if far := hub.Add(vec.Polar(angle).Mul(field / 2)); len(arms) < count {
			add(arm{hub.Lerp(far, g.sight(hub, far)*(0.3+0.5*g.rng.Float64())).Round(1), -1})
		}
	}
	slices.SortFunc(arms, func(a, b arm) int { return cmp.Compare(hub.Sub(a.to).Angle(), hub.Sub(b.to).Angle()) })
	return arms
}

// addBundle adds size pairwise crossing edges, as chords of a small disc.
func (g *grower) addBundle(hub vec.V, size int, f form) {
	arms, radius := g.arms(hub, 2*size, f), field
	if len(arms) < 2*size {
		return
	}
	var tails [2][]vec.V
	switch last := len(arms) - 1; f {
	case enclosing:
		arms[0].to, arms[last].to = vec.V{X: 1.2 * field, Y: 1.3 * field}, vec.V{X: 1.2 * field, Y: -0.3 * field}
		for i, y := range []float64{1, -1} {
			at := func(x, up float64) vec.V { return vec.V{X: x, Y: 0.5 + y*up}.Mul(field) }
			tails[i] = []vec.V{at(-0.3, 0.8), at(-0.3, 0.2), at(0.1, -0.1)}
		}
	case curled:
		a, b := arms[0].to.Sub(hub), arms[last].to.Sub(hub)
		tails = [2][]vec.V{{hub.Add(a.Mul(0.2)).Add(b.Mul(0.5))}, {hub.Add(a.Mul(0.5)).Add(b.Mul(0.2))}}
	}
	for e := range g.Edges {
		radius = min(radius, hub.DistToLine(vec.Line(g.Line(e))))
	}
	for _, a := range arms {
		radius = min(radius, hub.Dist(a.to))
	}
	next, gon := g.Clone(), make([]int, len(arms))
	ways := make([][]vec.V, len(arms))
	for i, a := range arms {
		ways[i] = []vec.V{hub.Add(a.to.Sub(hub).Unit().Mul(0.3 * radius)), a.to}
		if f == onePoint {
			ways[i][0] = hub
		}
		if tail := tails[min(i, 1)]; tail != nil && i%(len(arms)-1) == 0 {
			ways[i], a.vertex = append(ways[i], tail...), -1
		}
		if gon[i] = a.vertex; a.vertex < 0 {
			gon[i] = addVertex(next, ways[i][len(ways[i])-1])
		}
	}
	for i := range size {
		from, to := i, i+size
		if tails[0] != nil && i%(size-1) == 0 { // These two must not cross in the disc.
			if from, to = 0, size-1; i > 0 {
				from, to = size, len(arms)-1
			}
		}
		back := slices.Clone(ways[from][:len(ways[from])-1])
		slices.Reverse(back)
		next.Edges = append(next.Edges, edge(gon[from], gon[to], slices.Compact(append(back, ways[to][:len(ways[to])-1]...))...))
	}
	if g.keep(next, size*(size-1)/2) && size > g.k {
		g.gons = append(g.gons, gon)
	}
}

func addVertex(d *geom.Drawing, at vec.V) int {
	d.Vertices = append(d.Vertices, geom.Vertex{ID: strconv.Itoa(len(d.Vertices)), Numeric: true, At: at.Round(2).Point()})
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
				room = min(room, g.at(v).DistToLine(line))
			}
		}
		turn := 2 * math.Pi * g.rng.Float64()
		for i := 0.0; count == 1 && room > 1 && i < 5; i++ {
			next.Edges = append(next.Edges, edge(v, addVertex(next, g.at(v).Add(vec.Polar(turn+0.4*math.Pi*i).Mul(0.3*room)))))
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

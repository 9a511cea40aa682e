package arrangement

import (
	"math/big"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// The brute-force checker works on small integers with its own arithmetic, and
// shares nothing with the sweep.

type xy struct{ x, y int64 }

// spot is the point (x/w, y/w) in lowest terms.
type spot struct{ x, y, w int64 }

type verdict struct {
	crossed map[[2]int]int
	kinds   map[Kind]bool
	nodes   int
}

func ints(p geom.Point) xy { return xy{int64(p.X.Float64()), int64(p.Y.Float64())} }

func (a xy) minus(b xy) xy    { return xy{a.x - b.x, a.y - b.y} }
func (a xy) cross(b xy) int64 { return a.x*b.y - a.y*b.x }
func (a xy) dot(b xy) int64   { return a.x*b.x + a.y*b.y }
func (a xy) spot() spot       { return spot{a.x, a.y, 1} }
func (s spot) from(a xy) xy   { return xy{s.x - a.x*s.w, s.y - a.y*s.w} }
func (a xy) along(b xy) bool  { return a.cross(b) == 0 && a.dot(b) > 0 }

func (s spot) inside(a, b xy) bool { return s.from(a).along(xy{}.minus(s.from(b))) }

func gcd(a, b int64) int64 { return new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)).Int64() }

// within reports whether direction d lies counterclockwise between a and b.
func within(a, b, d xy) bool {
	switch {
	case a.along(b):
		return false
	case a.cross(b) > 0:
		return a.cross(d) > 0 && d.cross(b) > 0
	}
	return a.cross(d) > 0 || d.cross(b) > 0
}

func bruteForce(d *geom.Drawing) verdict {
	v := verdict{crossed: map[[2]int]int{}, kinds: map[Kind]bool{}}
	spots, vertices := map[spot]bool{}, map[spot]bool{}
	for _, vertex := range d.Vertices {
		s := ints(vertex.At).spot()
		if vertices[s] {
			v.kinds[CoincidentVertices] = true
		}
		spots[s], vertices[s] = true, true
	}
	var lines [][]xy
	var pieces [][2]xy
	for e := range d.Edges {
		var line []xy
		for i, p := range d.Line(e) {
			line = append(line, ints(p))
			spots[ints(p).spot()] = true
			if i > 0 {
				pieces = append(pieces, [2]xy{line[i-1], line[i]})
			}
		}
		lines = append(lines, line)
	}
	for i, p := range pieces {
		for _, q := range pieces[:i] {
			along := p[1].minus(p[0])
			n, w := q[0].minus(p[0]).cross(q[1].minus(q[0])), along.cross(q[1].minus(q[0]))
			if w < 0 {
				n, w = -n, -w
			}
			s := spot{p[0].x*w + along.x*n, p[0].y*w + along.y*n, w}
			if w != 0 && s.inside(p[0], p[1]) && s.inside(q[0], q[1]) {
				g := gcd(gcd(s.x, s.y), w)
				spots[spot{s.x / g, s.y / g, w / g}] = true
			}
		}
	}
	for s := range spots {
		v.judgeSpot(s, vertices[s], lines)
	}
	v.nodes = len(spots)
	v.judgePairs(d)
	return v
}

func (v *verdict) judgeSpot(s spot, atVertex bool, lines [][]xy) {
	visits := visitsTo(s, lines)
	for i, a := range visits {
		if len(a.rays) == 2 && a.rays[0].along(a.rays[1]) {
			v.kinds[SelfIntersection] = true
		}
		if len(a.rays) == 2 && atVertex {
			v.kinds[EdgeThroughVertex] = true
		}
		for _, b := range visits[i+1:] {
			switch {
			case a.edge == b.edge:
				if len(a.rays)+len(b.rays) > 2 {
					v.kinds[SelfIntersection] = true
				}
			case slices.ContainsFunc(a.rays, func(r xy) bool { return slices.ContainsFunc(b.rays, r.along) }):
				v.kinds[Overlap] = true
			case atVertex:
			case within(a.rays[0], a.rays[1], b.rays[0]) != within(a.rays[0], a.rays[1], b.rays[1]):
				v.crossed[[2]int{a.edge, b.edge}]++
			default:
				v.kinds[Touch] = true
			}
		}
	}
}

type visit struct {
	edge int
	rays []xy
}

func visitsTo(s spot, lines [][]xy) []visit {
	var visits []visit
	for e, line := range lines {
		for i, p := range line {
			if i > 0 && s.inside(line[i-1], p) {
				visits = append(visits, visit{e, []xy{p.minus(line[i-1]), line[i-1].minus(p)}})
			}
			if p.spot() != s || len(line) == 1 {
				continue
			}
			here := visit{edge: e}
			if i > 0 {
				here.rays = append(here.rays, line[i-1].minus(p))
			}
			if i+1 < len(line) {
				here.rays = append(here.rays, line[i+1].minus(p))
			}
			visits = append(visits, here)
		}
	}
	return visits
}

func (v *verdict) judgePairs(d *geom.Drawing) {
	for f, b := range d.Edges {
		if b.Source == b.Target {
			v.kinds[Loop] = true
		}
		for e, a := range d.Edges[:f] {
			if min(a.Source, a.Target) == min(b.Source, b.Target) &&
				max(a.Source, a.Target) == max(b.Source, b.Target) {
				v.kinds[ParallelEdges] = true
			}
			times, ends := v.crossed[[2]int{e, f}], []int{b.Source, b.Target}
			if times > 1 {
				v.kinds[MultipleCrossing] = true
			}
			if times > 0 && (slices.Contains(ends, a.Source) || slices.Contains(ends, a.Target)) {
				v.kinds[AdjacentCrossing] = true
			}
		}
	}
}

// largestClique tries every way to extend chosen by edges from next on.
func (v *verdict) largestClique(chosen []int, next, edges int) int {
	best := len(chosen)
	for f := next; f < edges; f++ {
		if !slices.ContainsFunc(chosen, func(e int) bool { return v.crossed[[2]int{e, f}] == 0 }) {
			best = max(best, v.largestClique(append(chosen, f), f+1, edges))
		}
	}
	return best
}

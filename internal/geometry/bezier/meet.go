package bezier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// prover counts the crossings of cubic curves. A curve lies in the hull of its control
// points, so it splits two curves until their hulls are apart or cross plainly. A count is
// a proof; where curves touch, or come too close for doubles, it gives up.
type prover struct {
	// slack bounds the error of any control point.
	slack  float64
	steps  int
	gaveUp bool
}

const (
	// A control point starts within 2⁻⁵³ of its decimal, as a share of the largest coordinate.
	// A split is three interpolations, each of which adds at most 3 · 2⁻⁵³. After deepest
	// splits that is 577 · 2⁻⁵³ < 2⁻⁴³. The products of a test add less than as much again.
	deepest    = 64
	slackShare = 0x1p-42
	// splitAt is no simple fraction, since symmetric figures have their crossings at those.
	splitAt = 0.4873
	// mostSteps ends the work on curves that run side by side.
	mostSteps = 20_000
)

// crossings counts the crossings of two curves. If joined, they have one start, which does not count.
func (p *prover) crossings(a, b cubic, joined bool, depth int) int {
	p.steps++
	switch {
	case p.gaveUp, joined && p.diverge(a, b), !joined && p.areApart(a, b):
		return 0
	case !joined && p.straddles(a, b) && p.straddles(b, a) && p.areAskew(a, b):
		// Each goes right through the other's strip, so they meet; and with no parallel
		// tangents they meet only once.
		return 1
	case depth >= deepest || p.steps > mostSteps:
		p.gaveUp = true
		return 0
	}
	if a.box().Size() < b.box().Size() {
		a, b = b, a
	}
	first, second := a.split(splitAt)
	return p.crossings(first, b, joined, depth+1) + p.crossings(second, b, false, depth+1)
}

// strip returns a normal of c's chord, and the least and greatest height of c along it.
func (p *prover) strip(c cubic) (normal r2.Vec, low, high float64) {
	normal = vec.Left(vec.Unit(r2.Sub(c[3], c[0])))
	for _, q := range c[1:] {
		height := r2.Dot(normal, r2.Sub(q, c[0]))
		low, high = min(low, height), max(high, height)
	}
	return normal, low - 2*p.slack, high + 2*p.slack
}

func (p *prover) areApart(a, b cubic) bool {
	isBeside := func(a, b cubic) bool {
		normal, low, high := p.strip(a)
		above, below := true, true
		for _, q := range b {
			height := r2.Dot(normal, r2.Sub(q, a[0]))
			above, below = above && height > high, below && height < low
		}
		return above || below
	}
	return !a.box().Pad(2*p.slack).Meets(b.box()) || isBeside(a, b) || isBeside(b, a)
}

// straddles reports whether the ends of a lie on opposite sides of b's strip.
func (p *prover) straddles(a, b cubic) bool {
	normal, low, high := p.strip(b)
	start := r2.Dot(normal, r2.Sub(a[0], b[0]))
	end := r2.Dot(normal, r2.Sub(a[3], b[0]))
	return min(start, end) < low && max(start, end) > high
}

// areAskew reports whether no tangent of a is parallel to one of b.
func (p *prover) areAskew(a, b cubic) bool {
	left, right := true, true
	for _, u := range a.legs() {
		for _, v := range b.legs() {
			if u != (r2.Vec{}) && v != (r2.Vec{}) {
				cross := r2.Cross(u, v)
				margin := 2 * p.slack * (r2.Norm(u) + r2.Norm(v))
				left, right = left && cross > margin, right && cross < -margin
			}
		}
	}
	return left || right
}

// diverge reports whether a line through the common start of two curves has them on opposite sides.
func (p *prover) diverge(a, b cubic) bool {
	normal := vec.Unit(r2.Sub(vec.Unit(r2.Sub(a[3], a[0])), vec.Unit(r2.Sub(b[3], b[0]))))
	strays := func(c cubic, side float64) bool {
		return c[3] == c[0] || slices.ContainsFunc(c[1:], func(q r2.Vec) bool {
			return q != c[0] && !(side*r2.Dot(normal, r2.Sub(q, c[0])) > 2*p.slack)
		})
	}
	return !strays(a, 1) && !strays(b, -1)
}

// selfCrossings counts the crossings of a curve with itself. One that always moves along its chord has none.
func (p *prover) selfCrossings(c cubic, depth int) int {
	chord := vec.Unit(r2.Sub(c[3], c[0]))
	legs := c.legs()
	if !slices.ContainsFunc(legs[:], func(leg r2.Vec) bool {
		return leg != r2.Vec{} &&
			!(r2.Dot(leg, chord) > 2*p.slack)
	}) {
		return 0
	}
	if p.gaveUp || depth >= deepest/4 {
		p.gaveUp = true
		return 0
	}
	first, second := c.split(splitAt)
	return p.selfCrossings(first, depth+1) + p.selfCrossings(second, depth+1) +
		p.crossings(first.reversed(), second, true, depth+1)
}

func (p Path) pieces() []cubic {
	pieces := make([]cubic, len(p)-1)
	for i := range pieces {
		pieces[i] = p.piece(i + 1)
	}
	return pieces
}

// isSimple reports whether a path surely does not meet itself.
func (p *prover) isSimple(pieces []cubic) bool {
	count := 0
	for i, c := range pieces {
		count += p.selfCrossings(c, 0)
		for j, before := range pieces[:i] {
			p.steps = 0
			count += p.crossings(before.reversed(), c, j == i-1, 0)
		}
	}
	return count == 0 && !p.gaveUp
}

// between counts the crossings of two paths, but for an end that they share.
func (p *prover) between(a, b []cubic, shared func(endOfA, endOfB int) bool) (count int) {
	ends := func(pieces []cubic, i int) [2]bool { return [2]bool{i == 0, i == len(pieces)-1} }
	for i, c := range a {
		box := c.box().Pad(2 * p.slack)
		for j, d := range b {
			if box.Meets(d.box()) {
				count += p.betweenPieces(c, d, func(s, t int) bool {
					return ends(a, i)[s] && ends(b, j)[t] && shared(s, t)
				})
			}
		}
	}
	return count
}

// betweenPieces is between for two pieces. Where they share an end, both are turned to start there.
func (p *prover) betweenPieces(c, d cubic, shared func(endOfC, endOfD int) bool) int {
	p.steps = 0
	for corner := range 4 {
		s, t := corner/2, corner%2
		if !shared(s, t) {
			continue
		}
		if s == 1 {
			c = c.reversed()
		}
		if t == 1 {
			d = d.reversed()
		}
		return p.crossings(c, d, true, 0)
	}
	return p.crossings(c, d, false, 0)
}

func newProver(reach float64) *prover {
	return &prover{slack: slackShare * reach, gaveUp: !(reach < math.MaxFloat32 && reach > math.SmallestNonzeroFloat32)}
}

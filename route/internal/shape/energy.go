package shape

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// The weights of the energy, beside that of length, which is 1. Lengths are in clearances.
const (
	bendingWeight = 2.0
	tetherWeight  = 0.35
	// A barrier has a soft part, which shares out the room, and a hard part, which guards legibility.
	vertexReach  = 1.35
	vertexWeight = 7.0
	// Tethered curves keep a visible gap from other edges, and the rest spread over the room that they have.
	closeReach  = 0.8
	closeWeight = 1.0
	wideReach   = 1.1
	wideWeight  = 1.5
	hardReach   = 1.35
	hardWeight  = 40.0
)

// joint is a way in which two edges meet by right. Near it, they need keep apart only by a slope
// times the distance from it, and the angle there has a barrier of its own.
type joint struct {
	softSlope, hardSlope float64
	goal, weight         float64
}

// The least lengths, as divisors of the clearance, that a spring and a bend are weighed by. Without
// them a very short segment would be infinitely stiff.
const (
	shortestSpring = 20
	shortestBend   = 50
)

// Two straight edges merge if they are within legible.EdgeGap for 12 pt: below a slope of 1/16 at a
// vertex, and of 1/8 at a crossing. The hard slopes leave a fifth to spare.
var (
	atVertex   = joint{softSlope: 0.3, hardSlope: 0.075, goal: 0.45, weight: 3}
	atCrossing = joint{softSlope: 0.4, hardSlope: 0.15, goal: math.Pi / 2, weight: 1.2}
)

// roomyDegree is the most edges at a vertex that can each have the angle that they wish for.
const roomyDegree = 5

// among returns the joint for a vertex of some degree.
func (j joint) among(degree int) joint {
	share := min(1, roomyDegree/float64(degree))
	j.softSlope, j.goal = share*j.softSlope, share*j.goal
	return j
}

// style is what differs between shaping curves, easing a drawing and spreading one.
type style struct {
	// own adds all of the energy but the barriers, whose soft parts reach softness times as far as usual.
	own      func()
	softness float64
}

// weigh sets up the next step from the last survey.
func (m *mesh) weigh() {
	m.limits = m.limits[:0]
	m.pressures = m.pressures[:0]
	m.begin(m.chains, m.loose)
	for _, v := range m.loose {
		v.contacts = contacts{normal: r2.Vec{X: 1}}
	}
	for _, c := range m.chains {
		for i, n := range c.inner() {
			in := r2.Unit(m.vector(c.nodes[i], n))
			ahead := r2.Add(in, r2.Unit(m.vector(n, c.nodes[i+2])))
			if r2.Norm2(ahead) < 1e-12 {
				ahead = vec.Left(in) // It is the tip of a spike.
			}
			n.contacts = contacts{normal: vec.Left(r2.Unit(ahead)), nearest: [2]float64{math.Inf(1), math.Inf(1)}}
		}
	}
	for _, pair := range m.pairs {
		s, t := pair[0], pair[1]
		if t.chain == nil {
			m.keepOffVertex(t.a, s)
		} else {
			m.keepApart(s, t)
		}
	}
	m.keepOffCrossings()
	for _, p := range m.pressures {
		m.press(p)
	}
	m.own()
}

func (m *mesh) weighOwn() {
	for i := range m.live {
		m.weighSegment(i)
	}
}

// weighSegment adds the length of a segment, and the bending and the tether at its end.
func (m *mesh) weighSegment(i int) {
	s := &m.live[i]
	c := s.clearance
	u := m.vector(s.a, s.b)
	m.addSpring(s.a, s.b, u, (s.tension+(s.a.crowding+s.b.crowding)/2)/max(s.length, c/shortestSpring))
	if s.b.vertex != none {
		return
	}
	next := &m.live[i+1]
	span := max((s.length+next.length)/2, c/shortestBend)
	v := m.vector(next.a, next.b)
	if !s.b.corner {
		m.bend(s.a, s.b, next.b, 0, 2*bendingWeight*c*c/span)
	}
	m.damp(s.b, span/(c*c))
	if s.Kept != nil {
		// Beyond a clearance the pull grows no more, so that a crowd can spread.
		off := r2.Sub(s.b.Vec, s.b.home)
		weight := tetherWeight * span / c
		if s.b.corner {
			const cornerWeight = 3 // An author's corner is held about ten times as firmly as a point of a curve.
			weight += cornerWeight
			// The pull of its two sides would cut it off.
			m.push(s.b, r2.Scale(s.tension+s.b.crowding, r2.Sub(r2.Unit(u), r2.Unit(v))))
		}
		m.addSpring(nil, s.b, off, weight/max(c, r2.Norm(off)))
	}
}

// bend draws the turn at b towards an angle.
func (m *mesh) bend(a, b, c *node, rest, weight float64) {
	u, v := m.vector(a, b), m.vector(b, c)
	du, dv := turning(u), turning(v)
	m.add(math.Remainder(vec.AngleBetween(u, v)-rest, 2*math.Pi), weight,
		slope{a, du}, slope{b, r2.Scale(-1, r2.Add(du, dv))}, slope{c, dv})
}

// turning returns the gradient of the direction of a vector.
func turning(v r2.Vec) r2.Vec { return r2.Scale(1/r2.Norm2(v), vec.Left(v)) }

func (m *mesh) keepOffVertex(v *node, s *segment) {
	if v == s.a || v == s.b {
		return
	}
	g := m.contact(v, s)
	// A curve can be no further from a vertex than its own ends are, and leaves its own end
	// only gradually. It wishes for half as much again as the berth.
	const (
		ofEnds  = 0.8
		leaving = 4
		ofBerth = 1.5
	)
	most := ofEnds * min(vec.Dist(v.Vec, s.nodes[0].Vec), vec.Dist(v.Vec, s.nodes[len(s.nodes)-1].Vec))
	if along := s.along + g.foot*s.length; v.vertex == s.ends[0] {
		most = along / leaving
	} else if v.vertex == s.ends[1] {
		most = (s.chain.length - along) / leaving
	}
	soft := m.softness * min(max(vertexReach*s.clearance, ofBerth*v.berth), most)
	m.limit(v, s, g)
	m.repel(v, s, g, barrier{soft, min(v.berth, most), vertexWeight}, min(s.length, s.clearance))
}

func (m *mesh) keepApart(s, t *segment) {
	j, at, crossed := m.openJoint(s, t)
	c := min(s.clearance, t.clearance)
	const spare = 1.2 // A fifth more than the least gap survives thinning and rounding.
	usual := barrier{wideReach * c, spare * legible.EdgeGap * m.pt, wideWeight}
	if s.Kept != nil || t.Kept != nil {
		usual.soft, usual.weight = closeReach*c, closeWeight
	}
	usual.soft *= m.softness
	for _, pair := range [2][2]*segment{{s, t}, {t, s}} {
		own, other := pair[0], pair[1]
		p := own.b
		if p.vertex != none || p == other.a || p == other.b {
			continue
		}
		g := m.contact(p, other)
		b := usual
		switch {
		case s.chain == t.chain:
			between := math.Abs(own.along + own.length - other.along - g.foot*other.length)
			if g.distance > between/2 {
				continue // They are neighbours on the chain, which must move together.
			}
			const hairpin = 8 // A chain may come this many times nearer to itself than the way along it.
			b.soft, b.hard = min(b.soft, between/hairpin), min(b.hard, between/hairpin)
		case j != joint{}:
			away := vec.Dist(p.Vec, at)
			b.soft, b.hard = min(b.soft, j.softSlope*away), min(b.hard, j.hardSlope*away)
			if crossed != nil && (g.distance > b.soft || crossed.hasEnd(p)) {
				continue // The crossing may slide past it.
			}
		}
		m.limit(p, other, g)
		const leastShare = 0.1 // Short segments share one pressure, but none counts for less than this.
		m.repel(p, other, g, b, min(own.length, c)*min(leastShare+other.length/b.soft, 1))
	}
}

// openJoint returns how and where the edges of two segments meet, if they do. If these very segments meet there,
// it opens the angle between them.
func (m *mesh) openJoint(s, t *segment) (j joint, at r2.Vec, crossed *crossing) {
	v := commonEnd(s.chain, t.chain)
	found := m.crossings[edgesOf(s, t)]
	if found != nil && (s.IsFaulty || t.IsFaulty) {
		found = found.nearest(s.b.Vec)
		if v != nil && vec.Dist(found.at, s.b.Vec) < vec.Dist(v.Vec, s.b.Vec) {
			v = nil
		}
	}
	if v != nil && s.chain != t.chain {
		j = v.joint
		at = v.Vec
		if (s.a == v || s.b == v) && (t.a == v || t.b == v) {
			m.open(j, s, t, v)
		}
	} else if found != nil {
		j = atCrossing
		at = found.at
		crossed = found
		if crossed.by == [2]*segment{s, t} {
			m.open(j, s, t, nil)
		}
	}
	return j, at, crossed
}

func (c *crossing) hasEnd(n *node) bool {
	return n == c.by[0].a || n == c.by[0].b || n == c.by[1].a || n == c.by[1].b
}

// commonEnd returns the vertex at which a live chain and another both end, or nil.
func commonEnd(c, other *chain) *node {
	for side, i := range [2]int{0, len(c.nodes) - 1} {
		if c.ends[side] == other.ends[0] || c.ends[side] == other.ends[1] {
			return c.nodes[i]
		}
	}
	return nil
}

// open widens the angle between two segments that cross, or that leave a vertex.
func (m *mesh) open(j joint, s, t *segment, vertex *node) {
	a, b, c, d := s.a, s.b, t.a, t.b
	if b == vertex {
		a, b = b, a
	}
	u, v := m.vector(a, b), m.vector(c, d)
	if d == vertex || vertex == nil && r2.Dot(u, v) < 0 {
		c, d, v = d, c, r2.Scale(-1, v)
	}
	angle := max(math.Abs(vec.AngleBetween(u, v)), 1e-9)
	sense := float64(geom.Turn(a.at, b.at, c.at, d.at))
	du := r2.Scale(sense, turning(u))
	dv := r2.Scale(sense, turning(v))
	slopes := []slope{{a, du}, {b, r2.Scale(-1, du)}, {c, r2.Scale(-1, dv)}, {d, dv}}
	if angle < j.goal && m.softness > 0 {
		m.add(angle-j.goal, j.weight*min(s.clearance, t.clearance), slopes...)
	}
	if least := hardReach * j.hardSlope; angle < least {
		const acting = 6 // points: half the stretch over which two edges may look like one
		m.add(angle*math.Log(angle/least), hardWeight*acting*m.pt/(angle*angle), slopes...)
	}
	if angle < j.hardSlope {
		a.blotted, b.blotted, c.blotted, d.blotted = true, true, true, true
	}
}

package render

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route"
)

// Mark is a set of things to point out. Combine them with |.
type Mark uint

// The marks. From Bundles on they need a simple drawing. Those that need the
// choice of f and g take it from the scene's Result, or else make it.
const (
	Crossings Mark = 1 << iota
	// Violations are circled, and numbered from 1 in the checker's order.
	Violations
	// Old is the former course of each changed edge.
	Old
	Bundles
	// Gons are the regions R(X), and Discs the discs D(X).
	Gons
	Discs
	// Pivots are the vertices f(X).
	Pivots
	// Hooks tells the hook of each critical edge from its tips.
	Hooks
	// Roles tells critical edges from safe ones, and from those moved otherwise.
	Roles
	// Matching is the graph H, which joins each bundle to its vertices, with f in it.
	Matching
	// Conflicts is the digraph K.
	Conflicts
	// Gaps breaks one edge at each crossing, as seldom on any one edge as can be.
	Gaps
)

const (
	// needsPlan has the marks that show the choice of f and g, and needsBundles all that show the proof.
	needsPlan    = Pivots | Hooks | Roles | Matching | Conflicts
	needsBundles = needsPlan | Bundles | Gons | Discs
)

// findBundles works out what the marks need to know of the proof.
func (p *panel) findBundles() (err error) {
	if p.Marks&needsBundles == 0 {
		return nil
	}
	if p.Result == nil && (p.Marks&needsPlan != 0 || !p.report.Simple()) {
		p.Result, err = route.Reroute(p.ctx, p.Drawing, route.Options{})
		if err != nil {
			return err
		}
	}
	base := p.Drawing
	k := 0
	if r := p.Result; r == nil {
		p.bundles = p.report.Bundles(max(2, p.report.MaxCrossingsPerEdge()))
	} else {
		for _, b := range r.Bundles {
			p.bundles = append(p.bundles, b.Edges)
		}
		k = r.K
		if base == r.Drawing {
			base, err = untangled(p.ctx, r)
			if err != nil {
				return err
			}
		}
	}
	if len(p.bundles) > 0 && p.Marks&(Gons|Discs|Matching|Conflicts) != 0 {
		p.regions, err = route.Regions(p.ctx, base, k)
	}
	return err
}

func (p *panel) chooseLooks() {
	p.looks = make([]*style, len(p.Drawing.Edges))
	set := func(look *style, edges ...int) {
		for _, e := range edges {
			p.looks[e] = look
		}
	}
	if p.Marks&Bundles != 0 {
		set(bundleStyle, slices.Concat(p.bundles...)...)
	}
	for e := range p.looks {
		if p.Marks&(Matching|Conflicts) != 0 {
			set(faintStyle, e)
		} else if p.isChanged(e) {
			set(changedStyle, e)
		}
	}
	if p.Marks&Roles != 0 {
		for _, c := range p.Result.Changes {
			switch c.Why {
			case route.Critical:
				set(criticalStyle, c.Edge)
			case route.Safe:
				set(safeStyle, c.Edge)
			default:
				set(movedStyle, c.Edge)
			}
		}
	}
	if p.Marks&Violations != 0 {
		for _, v := range p.report.Violations() {
			set(bundleStyle, v.Edges...)
		}
	}
	set(chosenStyle, p.Chosen...)
	for _, pointer := range p.Pointers {
		set(chosenStyle, pointer.Edges...)
	}
}

// pivots returns the vertices that are marked as an f(X).
func (p *panel) pivots() map[int]bool {
	pivots := map[int]bool{}
	if p.Marks&(Pivots|Matching|Conflicts) == 0 || p.Result.Plan == nil {
		return pivots
	}
	for x := range p.Result.Plan.Gons {
		pivots[p.Result.Plan.F(x)] = p.Marks&(Matching|Conflicts) != 0
	}
	for _, b := range p.Result.Bundles {
		pivots[b.F] = true
	}
	return pivots
}

// leftOut returns the outlines of what was left out of the picture that the scene was read from.
func (s *Scene) leftOut() [][]geom.Point {
	if s.Source == nil || s.Source.Reading == nil {
		return nil
	}
	return s.Source.Reading.LeftOut
}

func (p *panel) marksBehind() {
	p.shadeFaces()
	for _, outline := range p.leftOut() {
		p.addLine(leftOutStyle, p.line(outline))
	}
	for _, r := range p.regions {
		if gon := p.line(r.Gon); p.Marks&Gons != 0 && vec.Area(gon) <= 0 {
			p.addPolygon(gonStyle, gon)
		} else if p.Marks&Gons != 0 {
			p.addLine(outsideStyle, append(gon, gon[0]))
		}
	}
	for i := 0; i < len(p.regions) && p.Marks&Discs != 0; i++ {
		p.addDisc(p.regions[i])
	}
	if p.Marks&Hooks != 0 {
		for _, b := range p.Result.Bundles {
			if b.G >= 0 && p.isChanged(b.G) {
				p.addHook(p.line(p.Drawing.Line(b.G)), p.spots[b.F])
			}
		}
	}
	for e := 0; e < len(p.looks) && p.Marks&Old != 0; e++ {
		if p.isChanged(e) {
			p.addLine(oldStyle, p.line(p.Result.Original().Line(e)))
		}
	}
}

// addDisc draws D(X) as the rim of the crossings, with a pen so wide that it is round.
func (p *panel) addDisc(r route.Region) {
	core := p.line(r.Core)
	reach := math.Inf(1)
	const share = 0.38 // of the way to the nearest corner, which leaves room for a hook
	core = append(core, core[0])
	for _, v := range r.Vertices {
		reach = min(reach, share*vec.DistToLine(p.spots[v], core))
	}
	disc := &pen{style: *discStyle}
	if vec.Area(core) > 0.5 { // A core of less than that many square points is only a point.
		disc.fill.A = 0 // The disc is the outside.
	}
	disc.stroke = discStyle.fill
	disc.width = 2 * reach
	p.addCircle(discStyle, core[0], reach)
	p.add(shape{pen: disc, points: core, closed: true})
}

// addHook shades the turn of a line round its pivot, and the tips before and after.
func (p *panel) addHook(line []r2.Vec, pivot r2.Vec) {
	const hookReach = 1.7 // times the hook's least distance from its pivot
	reach := hookReach * vec.DistToLine(pivot, line)
	inHook := func(at r2.Vec) bool { return vec.Dist(at, pivot) <= reach }
	first, last := slices.IndexFunc(line, inHook), len(line)-1
	if first < 0 {
		return
	}
	for !inHook(line[last]) {
		last--
	}
	p.addLine(tipStyle, line[:first+1])
	p.addLine(tipStyle, line[last:])
	p.addLine(hookStyle, line[first:last+1])
}

func (p *panel) marksAbove() {
	if p.Marks&Crossings != 0 {
		for c := range p.report.Crossings {
			p.addCircle(crossingStyle, p.at(c.At), crossingRadius*p.weight)
		}
	}
	if p.Marks&(Matching|Conflicts) == 0 || p.Result.Plan == nil {
		return
	}
	f := map[int]int{}
	for x, gon := range p.Result.Plan.Gons {
		f[slices.Min(gon.Edges)] = p.Result.Plan.F(x)
	}
	for _, r := range p.regions {
		hub, arms := p.spokes(r)
		pivot := slices.Index(r.Vertices, f[r.Edges[0]])
		for i, arm := range arms {
			if p.Marks&Conflicts != 0 && i != pivot && pivot >= 0 {
				p.addArc(arm, arms[pivot])
			}
			if p.Marks&Matching != 0 && i == pivot {
				p.addLine(matchedStyle, arm)
			} else if p.Marks&Matching != 0 {
				p.addLine(incidenceStyle, arm)
			}
		}
		if p.Marks&Matching != 0 {
			p.addCircle(hubStyle, hub, hubRadius*p.weight)
		}
	}
}

// spokes returns the middle of a bundle, and the way there from each corner.
func (p *panel) spokes(r route.Region) (hub r2.Vec, arms [][]r2.Vec) {
	for _, arm := range r.Arms {
		arms = append(arms, p.line(arm))
		hub = r2.Add(hub, r2.Scale(1/float64(len(r.Arms)), p.at(arm[len(arm)-1])))
	}
	for i, arm := range arms {
		arm[len(arm)-1] = hub
		arms[i] = arm
	}
	return hub, arms
}

// addArc draws an arrow in along one arm and out along another, with the corner cut round.
func (p *panel) addArc(in, out []r2.Vec) {
	hub, from, to := in[len(in)-1], in[len(in)-2], out[len(out)-2]
	control := vec.Lerp(hub, vec.Lerp(from, to, 0.5), 0.3)
	line := slices.Clone(in[:len(in)-2])
	for t := 0.0; t < 1; t += 1.0 / 32 {
		line = append(line, vec.Lerp(vec.Lerp(from, control, t), vec.Lerp(control, to, t), t))
	}
	for i := len(out) - 2; i >= 0; i-- {
		line = append(line, out[i])
	}
	p.addLine(arcStyle, line)
	// The head is part of the way along, where those of one vertex do not pile up.
	size, length := arcHeadLength*p.weight, vec.Length(line)
	point := along(line, 0.5*length+size/2)
	back := along(line, 0.5*length-size/2)
	side := r2.Scale(headSpread, vec.Left(r2.Sub(point, back)))
	p.addPolygon(arrowStyle, []r2.Vec{point, r2.Add(back, side), vec.Lerp(back, point, 0.2), r2.Sub(back, side)})
}

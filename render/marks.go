package render

import (
	"cmp"
	"image/color"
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
	// Names writes X by each bundle, or R(X), D(X) and f(X) where those are marked.
	Names
	// Cycles is K with its short cycles set off.
	Cycles
)

// The sizes of marks, in points. A doubt's circle goes round that of a problem at the same place.
const (
	problemRadius  = 4.5
	doubtRadius    = 6.5
	crossingRadius = 1.3
	hubRadius      = 2.4
	arcHeadLength  = 3.6
)

const (
	// needsPlan has the marks that show the choice of f and g, and needsBundles all that show the proof.
	needsPlan    = Pivots | Hooks | Roles | Matching | Conflicts
	needsBundles = needsPlan | Bundles | Gons | Discs | Names
)

// findBundles works out what the marks need to know of the proof.
func (p *panel) findBundles() (err error) {
	if p.Marks&Cycles != 0 {
		p.Marks |= Conflicts
	}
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
	if len(p.bundles) > 0 && p.Marks&(Gons|Discs|Matching|Conflicts|Names) != 0 {
		p.regions, err = route.Regions(p.ctx, base, k)
	}
	return err
}

func (p *panel) chooseRoles() {
	p.roles = make([][]string, len(p.Drawing.Edges))
	set := func(class string, edges ...int) {
		for _, e := range edges {
			if !slices.Contains(p.roles[e], class) {
				p.roles[e] = append(p.roles[e], class)
			}
		}
	}
	if p.Marks&Bundles != 0 {
		set(bundleClass, slices.Concat(p.bundles...)...)
	}
	for e := range p.roles {
		if p.isChanged(e) {
			set(changedClass, e)
		}
		if p.Marks&(Matching|Conflicts) != 0 {
			set(faintClass, e)
		}
	}
	if p.Marks&Roles != 0 {
		classes := map[route.Reason]string{route.Critical: criticalClass, route.Safe: safeClass}
		for _, c := range p.Result.Changes {
			set(cmp.Or(classes[c.Why], movedClass), c.Edge)
		}
	}
	if p.Marks&Violations != 0 {
		for _, v := range p.report.Violations() {
			set(faultyClass, v.Edges...)
		}
	}
	set(chosenClass, p.Chosen...)
	for _, pointer := range p.Pointers {
		set(chosenClass, pointer.Edges...)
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
func (s *Scene) leftOut() (outlines [][]geom.Point) {
	if s.Source == nil || s.Source.Reading == nil {
		return nil
	}
	// Ink is shown if it keeps within this share of the picture's size round it. Further off it would shrink the
	// picture.
	const margin = 0.3
	box := vec.BoxOf(s.Drawing)
	for _, doubt := range s.Source.Doubts {
		box = vec.Extend(box, vec.Of(doubt.At))
	}
	if len(s.Drawing.Edges) == 0 {
		return s.Source.Reading.LeftOut
	}
	near := box.Pad(margin * box.Size())
	for _, outline := range s.Source.Reading.LeftOut {
		if !slices.ContainsFunc(outline, func(p geom.Point) bool { return vec.DistToBox(vec.Of(p), near) > 0 }) {
			outlines = append(outlines, outline)
		}
	}
	return outlines
}

func (p *panel) marksBehind() {
	p.shadeFaces()
	for _, outline := range p.leftOut() {
		p.addLine(leftOutKind, p.line(outline))
	}
	for _, r := range p.regions {
		if gon := p.line(r.Gon); p.Marks&Gons != 0 && vec.Area(gon) <= 0 {
			p.addPolygon(gonKind, gon)
		} else if p.Marks&Gons != 0 {
			p.addLine(outsideKind, append(gon, gon[0]))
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
	for e := 0; e < len(p.roles) && p.Marks&Old != 0; e++ {
		if p.isChanged(e) {
			p.addLine(oldKind, p.line(p.Result.Original().Line(e)))
		}
	}
}

// addDisc draws D(X) as the rim of the crossings, with a pen so wide that it is round.
func (p *panel) addDisc(r route.Region) {
	core := p.line(r.Core)
	core = append(core, core[0])
	reach := p.reachOfDisc(r)
	disc := new(*p.pen(discKind))
	disc.stroke = disc.fill
	disc.width = 2 * reach
	disc.dashes = nil
	if vec.Area(core) > 0.5 { // A core of less than that many square points is only a point.
		disc.fill = color.RGBA{} // The disc is the outside.
	}
	p.add(shape{pen: &pen{name: disc.name, fill: disc.stroke}, points: core[:1], radius: reach})
	p.add(shape{pen: disc, points: core, closed: true})
}

// reachOfDisc returns how far D(X) goes beyond the crossings.
func (p *panel) reachOfDisc(r route.Region) float64 {
	const share = 0.38 // of the way to the nearest corner, which leaves room for a hook
	core := p.line(r.Core)
	core = append(core, core[0])
	reach := math.Inf(1)
	for _, v := range r.Vertices {
		reach = min(reach, share*vec.DistToLine(p.spots[v], core))
	}
	return reach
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
	p.addLine(tipKind, line[:first+1])
	p.addLine(tipKind, line[last:])
	p.addLine(hookKind, line[first:last+1])
}

func (p *panel) marksAbove() {
	if p.Marks&Crossings != 0 {
		for c := range p.report.Crossings {
			p.addCircle(crossingKind, p.at(c.At), crossingRadius*p.weight)
		}
	}
	if p.Marks&(Matching|Conflicts) == 0 || p.Result.Plan == nil {
		return
	}
	p.addPlan()
}

package render

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route"
)

// pivotOf returns the vertex f that the plan has for a region.
func (p *panel) pivotOf(r route.Region) (f int, isChosen bool) {
	if p.Result == nil || p.Result.Plan == nil {
		return 0, false
	}
	if p.pivotByEdge == nil {
		p.pivotByEdge = map[int]int{}
		for x, gon := range p.Result.Plan.Gons {
			p.pivotByEdge[slices.Min(gon.Edges)] = p.Result.Plan.F(x)
		}
	}
	f, isChosen = p.pivotByEdge[r.Edges[0]]
	return f, isChosen
}

// addPlan draws the graph H or the digraph K.
func (p *panel) addPlan() {
	onCycle := p.arcsOnCycles()
	for _, r := range p.regions {
		f, _ := p.pivotOf(r)
		hub, arms := p.spokes(r)
		pivot := slices.Index(r.Vertices, f)
		var setOff [][]r2.Vec
		for i, arm := range arms {
			switch {
			case p.Marks&Conflicts == 0 || i == pivot || pivot < 0:
			case onCycle[[2]int{r.Vertices[i], f}]:
				setOff = append(setOff, arm)
			default:
				p.addArc(conflictKind, arm, arms[pivot])
			}
		}
		for _, arm := range setOff { // These lie on top.
			p.addArc(cycleKind, arm, arms[pivot])
		}
		if p.Marks&Matching != 0 {
			p.addStar(hub, arms, pivot)
		}
	}
}

// arcsOnCycles returns the arcs of K that are to be set off, by their ends.
func (p *panel) arcsOnCycles() map[[2]int]bool {
	arcs := map[[2]int]bool{}
	if p.Marks&Cycles == 0 {
		return arcs
	}
	plan := p.Result.Plan
	for _, c := range plan.ConflictGraph().Cycles {
		for i, x := range c.Gons {
			arcs[[2]int{plan.F(x), plan.F(c.Gons[(i+1)%len(c.Gons)])}] = true
		}
	}
	return arcs
}

// addStar draws the edges of H at one bundle, of which one is in the matching.
func (p *panel) addStar(hub r2.Vec, arms [][]r2.Vec, matched int) {
	for i, arm := range arms {
		if i == matched {
			p.addLine(matchedKind, arm)
		} else {
			p.addLine(incidenceKind, arm)
		}
	}
	p.addCircle(hubKind, hub, hubRadius*p.weight)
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
func (p *panel) addArc(k kind, in, out []r2.Vec) {
	back := slices.Clone(out[:len(out)-1])
	slices.Reverse(back)
	line := rounded(slices.Concat(in, back))
	p.addLine(k, line)
	// The head is part of the way along, where those of one vertex do not pile up.
	size := max(arcHeadLength*p.weight, headLength+headPerWidth*p.pen(k).width-1)
	length := vec.Length(line)
	point := along(line, 0.5*length+size/2)
	base := along(line, 0.5*length-size/2)
	side := r2.Scale(headSpread, vec.Left(r2.Sub(point, base)))
	p.addArrowhead(p.pen(k), []r2.Vec{point, r2.Add(base, side), vec.Lerp(base, point, 0.2), r2.Sub(base, side)})
}

// rounded returns a line with its corners cut round, by drawing each of its points towards its neighbours.
// Between two straight arms there is room to cut more.
func rounded(line []r2.Vec) []r2.Vec {
	const (
		points         = 33
		curvedRounds   = 14
		straightRounds = 90
	)
	rounds := curvedRounds
	if len(line) == 3 {
		rounds = straightRounds
	}
	line = vec.Spread(line, points)
	for range rounds {
		was := slices.Clone(line)
		for i := 1; i < len(line)-1; i++ {
			line[i] = vec.Lerp(was[i], vec.Lerp(was[i-1], was[i+1], 0.5), 0.8)
		}
	}
	return line
}

package render

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// A mark that a sheet has sized does not shrink for a passing edge, which would then seem to end at it. The edge
// swerves instead, if the checker finds that it then crosses as before.

const (
	// leeway is the least gap between an edge and a mark, in points. An edge that swerves takes twice that.
	leeway = 0.6
	// maxDetours bounds the edges that swerve, since each takes a check of the drawing.
	maxDetours = 60
	// unseen is how far a line may be off without that showing in print.
	unseen = 0.05
)

// obstacles returns, for each edge that runs into marks of other vertices, those vertices.
func (p *panel) obstacles() map[int][]int {
	all := map[int][]int{}
	for v, at := range p.spots {
		if !p.dots[v].isSized || !p.shows(at) {
			continue
		}
		left := patience
		p.byBox.Search(vec.Box(at).Pad(p.radii[v]+thickest).Meets, func(i int) bool {
			s := p.segments[i]
			edge := &p.Drawing.Edges[s.edge]
			isOwn := edge.Source == v || edge.Target == v
			if !isOwn && !slices.Contains(all[s.edge], v) && p.lack(s.edge, v, []r2.Vec{s.a, s.b}) > 0 {
				all[s.edge] = append(all[s.edge], v)
			}
			left--
			return left > 0
		})
	}
	return all
}

// lack returns how much further from the mark of a vertex a line of an edge must be.
func (p *panel) lack(e, v int, line []r2.Vec) float64 {
	away := r2.Sub(vec.NearestOn(p.spots[v], line), p.spots[v])
	return p.radii[v] + p.penOfEdge(e).width/2 + leeway - r2.Norm(away)
}

// takeDetours lets edges swerve, and reports whether any does.
func (p *panel) takeDetours() bool {
	obstacles := p.obstacles()
	if len(obstacles) > maxDetours || !p.quick {
		return false
	}
	var swerving []int
	for _, e := range slices.Sorted(maps.Keys(obstacles)) {
		line := p.swerved(e, obstacles[e])
		if line == nil {
			continue
		}
		d := p.Drawing.Clone()
		d.Edges[e] = d.Edges[e].WithBends(p.bendsOf(line))
		report, err := arrangement.Check(progress.With(p.ctx, nil), d)
		if err == nil && report.CrossesLike(p.report) {
			p.Drawing = d
			p.report = report
			swerving = append(swerving, e)
		}
	}
	if swerving != nil {
		p.warn("to keep clear of the marks of other vertices, these edges swerve: %s",
			words.Some(swerving, mostNamed, p.Drawing.EdgeName))
		p.findSplines()
	}
	return swerving != nil
}

// swerved returns an edge with smooth bulges round some vertices, or nil if those do not suffice.
func (p *panel) swerved(e int, vertices []int) []r2.Vec {
	const (
		rounds = 8
		// The line gets a point every so many points of its length.
		spacing = 2.5
	)
	course := p.course(e)
	line := course[:1:1]
	for i, to := range course[1:] {
		pieces := math.Ceil(vec.Dist(course[i], to) / spacing)
		for k := 1.0; k <= pieces; k++ {
			line = append(line, vec.Lerp(course[i], to, k/pieces))
		}
	}
	for range rounds {
		i := slices.IndexFunc(vertices, func(v int) bool { return p.lack(e, v, line) > 0 })
		if i < 0 {
			return line
		}
		v := vertices[i]
		bulge(line, p.spots[v], p.lack(e, v, line)+leeway, p.radii[v])
	}
	return nil
}

// bulge pushes a line some distance away from a disc. Its ends stay.
func bulge(line []r2.Vec, centre r2.Vec, distance, radius float64) {
	// The bulge reaches this many radii to each side.
	const spread = 8
	nearest := vec.NearestOn(centre, line)
	push := r2.Scale(distance, vec.Unit(r2.Sub(nearest, centre)))
	travelled := make([]float64, len(line))
	middle := 0
	for i := 1; i < len(line); i++ {
		travelled[i] = travelled[i-1] + vec.Dist(line[i-1], line[i])
		if vec.Dist(line[i], nearest) < vec.Dist(line[middle], nearest) {
			middle = i
		}
	}
	for i := 1; i < len(line)-1; i++ {
		toEnd := travelled[len(line)-1] - travelled[middle]
		if i < middle {
			toEnd = travelled[middle]
		}
		share := math.Abs(travelled[i]-travelled[middle]) / min(toEnd, spread*radius)
		if share < 1 {
			line[i] = r2.Add(line[i], r2.Scale((1+math.Cos(math.Pi*share))/2, push))
		}
	}
}

// bendsOf returns the inner points of a line on paper, in the plane of the drawing, and only those that matter.
func (p *panel) bendsOf(line []r2.Vec) (bends []geom.Point) {
	toDrawing := p.unit / p.scale.Float64()
	kept := vec.Thin(line, func(int) float64 { return unseen })
	for _, i := range kept[1 : len(kept)-1] {
		at := r2.Add(vec.Of(p.origin), r2.Scale(toDrawing, line[i]))
		bends = append(bends, vec.Point(vec.Rounded(at, vec.Places(toDrawing, 3))))
	}
	return bends
}

// warnOfMarks names the sized marks that an edge still runs into, or that overlap.
func (p *panel) warnOfMarks() {
	const advice = "make the marks smaller, or the figure wider"
	if obstacles := p.obstacles(); len(obstacles) > 0 {
		name := func(e int) string { return p.Drawing.EdgeName(e) + " at " + p.Drawing.Vertices[obstacles[e][0]].ID }
		p.warn("these edges have no room to keep clear of the mark of another vertex: %s; %s",
			words.Some(slices.Sorted(maps.Keys(obstacles)), mostNamed, name), advice)
	}
	for v, at := range p.spots {
		other := -1
		if p.dots[v].isSized && p.shows(at) {
			p.bySpot.Search(vec.Box(at).Pad(2*p.radii[v]).Meets, func(w int) bool {
				if w != v && p.overlap(v, w) {
					other = w
				}
				return other < 0
			})
		}
		if other >= 0 {
			p.warn("the marks of %s and %s overlap; %s", p.Drawing.Vertices[v].ID, p.Drawing.Vertices[other].ID, advice)
			return
		}
	}
}

func (p *panel) overlap(v, w int) bool {
	way := vec.Unit(r2.Sub(p.spots[w], p.spots[v]))
	return vec.Dist(p.spots[v], p.spots[w]) < p.dots[v].rimTowards(way)+p.dots[w].rimTowards(r2.Scale(-1, way))
}

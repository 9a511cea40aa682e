package render

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Sizes in points.
const (
	largestRadius = labels.MarkRadius
	leastRadius   = 0.25
	// plainRadius is what a mark with room keeps in a crowded drawing.
	plainRadius = 1.0
	// visible is the least distance from a vertex to an edge at which print shows a gap.
	visible = 0.8
	// touching is the distance between two edges at which their ink runs together.
	touching = 0.4
	// patience is the most segments that are measured around one vertex.
	patience = 500
	// Below a mark of fullRadius the lines get thinner, down to leastWeight. From wideSpacing on it has full size.
	fullRadius  = 1.4
	leastWeight = 0.55
	wideSpacing = 20
	// A mark takes these shares: of the usual distance between vertices, of its own in a crowded
	// drawing, and of its room beside an edge.
	ofSpacing    = 0.17
	ofOwnSpacing = 0.25
	ofRoom       = 0.6
)

// rooms is how much room the vertices of a panel have.
type rooms struct {
	spots []r2.Vec
	radii []float64
	// weight, at most 1, thins the lines of a crowded drawing.
	weight float64
	// tight counts the vertices that an edge passes too closely, and worst is one of them.
	tight int
	worst struct {
		vertex, edge int
		gap          float64
	}
	segments []segment
	byBox    *spatial.Tree
	bySpot   *spatial.Tree
}

type segment struct {
	a, b r2.Vec
	edge int
}

// measureRooms sizes the vertex marks: all alike, by how close vertices are, and
// smaller where one would hide a passing edge.
func (p *panel) measureRooms(lines [][]r2.Vec) {
	d := p.Drawing
	p.rooms = rooms{spots: make([]r2.Vec, len(d.Vertices)), radii: make([]float64, len(d.Vertices))}
	for v := range p.spots {
		p.spots[v] = p.at(d.Vertices[v].At)
	}
	for e, line := range lines {
		for i := 1; i < len(line); i++ {
			p.segments = append(p.segments, segment{line[i-1], line[i], e})
		}
	}
	p.byBox = spatial.NewTree(len(p.segments), func(i int) spatial.Box {
		return vec.Box(p.segments[i].a, p.segments[i].b)
	})
	p.bySpot = spatial.NewTree(len(p.spots), func(v int) spatial.Box { return vec.Box(p.spots[v]) })
	radius := min(max(ofSpacing*p.usualDistance(), leastRadius), largestRadius)
	p.weight = min(max(radius/fullRadius, leastWeight), 1)
	for v, at := range p.spots {
		p.radii[v] = radius
		if radius < plainRadius {
			p.radii[v] = max(radius, ofOwnSpacing*p.toNextVertex(v, 4*plainRadius))
		}
		nearest, gap := p.shrinkForEdges(v, radius)
		if gap < visible && p.shows(at) {
			p.tight++
			if p.tight == 1 || gap < p.worst.gap {
				p.worst.vertex = v
				p.worst.edge = nearest
				p.worst.gap = gap
			}
		}
	}
}

// shrinkForEdges makes the mark of a vertex smaller than the usual radius, where it would hide a passing edge.
// It returns the nearest such edge, and how far that is.
func (p *panel) shrinkForEdges(v int, radius float64) (int, float64) {
	at := p.spots[v]
	gap := math.Inf(1)
	nearest := 0
	left := patience
	p.byBox.Search(vec.Box(at).Pad(2*p.radii[v]+1).Meets, func(i int) bool {
		s := p.segments[i]
		if edge := &p.Drawing.Edges[s.edge]; edge.Source != v && edge.Target != v {
			away, least := vec.DistToSegment(at, s.a, s.b), ofRoom*radius
			if p.isChanged(s.edge) {
				least = leastRadius
			}
			p.radii[v] = min(p.radii[v], max(least, ofRoom*(away-0.5*p.weight)))
			if away < gap {
				gap = away
				nearest = s.edge
			}
		}
		left--
		return left > 0
	})
	return nearest, gap
}

// usualDistance returns the lower quartile of the distances from a vertex to the next.
func (p *panel) usualDistance() float64 {
	distances := []float64{}
	for v := 0; v < len(p.spots); v += 1 + len(p.spots)/1000 {
		if p.shows(p.spots[v]) {
			distances = append(distances, p.toNextVertex(v, wideSpacing))
		}
	}
	slices.Sort(distances)
	if len(distances) == 0 {
		return wideSpacing
	}
	return distances[len(distances)/4]
}

// toNextVertex returns the distance from v to the nearest other vertex, up to a bound.
func (p *panel) toNextVertex(v int, least float64) float64 {
	at := p.spots[v]
	p.bySpot.SearchFrom(at.X, at.Y, func(b spatial.Box) bool { return vec.DistToBox(at, b) < least }, func(w int) {
		if w != v {
			least = min(least, vec.Dist(at, p.spots[w]))
		}
	})
	return least
}

func (p *panel) warnOfSmallDetails() {
	if !p.report.Simple() || p.format == HTML {
		return
	}
	if p.tight == 0 {
		p.warnOfNearTouches()
		return
	}
	v := p.Drawing.Vertices[p.worst.vertex]
	p.warn("too small to see at this size: edge %s passes vertex %s, at %s, within %.2g pt (%s like that); "+
		"crop the figure or make it wider",
		p.Drawing.EdgeName(p.worst.edge), v.ID, words.Place(v.At), p.worst.gap, words.Count(p.tight, "place"))
}

// warnOfNearTouches names the bend that comes closest to an edge which its own
// neither crosses nor shares an end with, if the two look as if they touch.
func (p *panel) warnOfNearTouches() {
	least := touching
	edges := [2]int{}
	place := geom.Point{}
	for e, edge := range p.Drawing.Edges {
		for _, bend := range edge.Bends {
			at := p.at(bend)
			left := patience
			p.byBox.Search(vec.Box(at).Pad(least).Meets, func(i int) bool {
				s := p.segments[i]
				if gap := vec.DistToSegment(at, s.a, s.b); gap < least && p.shows(at) && p.keepApart(e, s.edge) {
					least = gap
					edges = [2]int{e, s.edge}
					place = bend
				}
				left--
				return left > 0
			})
		}
	}
	if least < touching {
		p.warn("too small to see at this size: edges %s do not meet, but at %s they come within %.2g pt; "+
			"crop the figure or make it wider", words.Edges(p.Drawing, edges[:]), words.Place(place), least)
	}
}

func (p *panel) keepApart(e, f int) bool {
	a, b := &p.Drawing.Edges[e], &p.Drawing.Edges[f]
	return !graph.Adjacent(a, b) && !slices.Contains(p.report.Crossers(e), f)
}

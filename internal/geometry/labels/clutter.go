package labels

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// placer knows what is on the page so far.
type placer struct {
	Figure
	middle   r2.Vec
	segments []segment
	byBox    *spatial.Tree
	bySpot   *spatial.Tree
	// taken has the boxes of the labels so far, by the cells that they meet.
	taken   map[[2]int][]spatial.Box
	leaders [][]r2.Vec
	// patience is how many more things the present label may look at.
	patience int
}

type segment struct {
	a, b r2.Vec
	edge int
}

const (
	// clear is the room that a label needs to an edge or a mark, and roomy what it likes to have.
	clear = 0.9
	roomy = 2.5 * clear
	// wordGap is the room beside a label in which another would be read as a part of it.
	wordGap = 4
	// cell is the side of the squares by which labels are filed. One with maxInCell labels is full.
	cell      = 32.0
	maxInCell = 64
	// maxLooks bounds the things that are looked at for one place.
	maxLooks = 500
	// maxLeaders is the most that later labels keep clear of. A figure with more is past reading.
	maxLeaders = 200
)

func newPlacer(f Figure) *placer {
	p := &placer{Figure: f, taken: map[[2]int][]spatial.Box{}, middle: vec.Centre(vec.Box(f.Spots...))}
	for e, line := range f.Lines {
		for i := 1; i < len(line); i++ {
			p.segments = append(p.segments, segment{line[i-1], line[i], e})
		}
	}
	p.byBox = spatial.NewTree(len(p.segments), func(i int) spatial.Box {
		return vec.Box(p.segments[i].a, p.segments[i].b)
	})
	p.bySpot = spatial.NewTree(len(f.Spots), func(v int) spatial.Box { return vec.Box(f.Spots[v]) })
	return p
}

// look visits the things of a tree that meet a box, as long as there is patience for one place.
func (p *placer) look(tree *spatial.Tree, box spatial.Box, visit func(i int)) {
	looks := 0
	tree.Search(box.Meets, func(i int) bool {
		visit(i)
		looks++
		return looks < maxLooks
	})
	p.patience -= looks
}

// weigh returns the cost of a place beside a point.
func (p *placer) weigh(label Label, origin, point r2.Vec) choice {
	box := vec.Shift(label.Ink, origin)
	c := p.weighEdges(box)
	c.Origin = origin
	// A reader may go by the letters, or by the line of text that they stand in.
	line := lineOf(box)
	reach := clearly*vec.DistToBox(point, box) + Gap
	p.look(p.bySpot, line.Pad(reach), func(v int) {
		at := p.Spots[v]
		isRival := func(b spatial.Box) bool { return vec.DistToBox(at, b) <= clearly*vec.DistToBox(point, b) }
		switch {
		case label.Vertex != NoVertex && v != label.Vertex && (isRival(box) || isRival(line)):
			c.Rival = v
			c.cost += ambiguous
		case vec.DistToBox(at, box.Pad(clear)) < p.Radii[v]:
			c.cost += onVertex
		case at != point && vec.DistToBox(at, box) < reach:
			c.cost += nearVertex
		}
	})
	if p.isTaken(box) {
		c.cost += onLabel
		if c.Rival == NoVertex {
			c.Rival = label.Vertex
		}
	}
	return c
}

// lineOf returns about the box that a typesetter would give to some ink, with the room for tall and deep letters.
func lineOf(ink spatial.Box) spatial.Box {
	const (
		above = 0.65
		below = 0.45
		// maxLetter is the height of a letter, in points, beyond which ink is taken to have several rows.
		maxLetter = 7
		beside    = 0.5
	)
	height := min(ink.Y1-ink.Y0, maxLetter)
	return spatial.Box{X0: ink.X0 - beside, Y0: ink.Y0 - below*height, X1: ink.X1 + beside, Y1: ink.Y1 + above*height}
}

// weighEdges returns the cost of the edges that run through a box, or near it.
func (p *placer) weighEdges(box spatial.Box) choice {
	c := choice{Place: Place{Rival: NoVertex}}
	isNear := false
	lastCovered := -1
	p.look(p.byBox, box.Pad(roomy), func(i int) {
		s := p.segments[i]
		if !vec.Near(box.Pad(clear), s.a, s.b, 0) {
			isNear = isNear || vec.Near(box.Pad(roomy), s.a, s.b, 0)
		} else if s.edge != lastCovered {
			c.Covers++
			lastCovered = s.edge
		}
	})
	c.cost = onEdge * float64(c.Covers)
	if isNear {
		c.cost += nearEdge
	}
	return c
}

// weighLed returns the cost of a place with a leader, and whether a reader could follow that.
func (p *placer) weighLed(label Label, origin r2.Vec) (c choice, isClear bool) {
	const (
		// alone is how far the label must be from each vertex, and leaderGap how far the leader from any but its own.
		alone     = 4.5
		leaderGap = 2.5
		perEdge   = 1.5
	)
	box := vec.Shift(label.Ink, origin)
	own := p.Spots[label.Vertex]
	padded := box.Pad(clear)
	end := r2.Vec{X: min(max(own.X, padded.X0), padded.X1), Y: min(max(own.Y, padded.Y0), padded.Y1)}
	start := r2.Add(own, r2.Scale(label.Radius+clear, vec.Unit(r2.Sub(end, own))))
	c = p.weighEdges(box)
	c.Origin = origin
	c.Leader = []r2.Vec{start, end}
	isClear = !p.isTaken(box) && !p.cutsLabel(start, end)
	p.look(p.bySpot, box.Union(vec.Box(start)).Pad(alone), func(v int) {
		at := p.Spots[v]
		if v != label.Vertex && (vec.DistToBox(at, box) < alone || vec.DistToSegment(at, start, end) < leaderGap) {
			isClear = false
		}
	})
	middle := vec.Lerp(start, end, 0.5)
	p.look(p.byBox, vec.Box(start, end).Pad(clear), func(i int) {
		s := p.segments[i]
		if vec.DistToSegment(start, s.a, s.b) < clear && vec.DistToSegment(middle, s.a, s.b) < clear {
			isClear = false // It would run along the edge.
		} else if vec.Near(vec.Box(middle).Pad(vec.Dist(start, end)/3), s.a, s.b, 0) {
			c.cost += perEdge
		}
	})
	return c, isClear
}

func (p *placer) take(box spatial.Box) {
	for c := range cells(box) {
		if len(p.taken[c]) < maxInCell {
			p.taken[c] = append(p.taken[c], box)
		}
	}
}

// isTaken reports whether a label in a box would run into another, or into a leader.
func (p *placer) isTaken(box spatial.Box) bool {
	around := box.Pad(roomy)
	around.X0, around.X1 = box.X0-wordGap, box.X1+wordGap
	for c := range cells(around) {
		if len(p.taken[c]) == maxInCell || slices.ContainsFunc(p.taken[c], around.Meets) {
			return true
		}
	}
	return slices.ContainsFunc(p.leaders[:min(len(p.leaders), maxLeaders)], func(leader []r2.Vec) bool {
		return vec.Near(box.Pad(clear), leader[0], leader[1], 0)
	})
}

func (p *placer) cutsLabel(from, to r2.Vec) bool {
	for c := range cells(vec.Box(from, to)) {
		if slices.ContainsFunc(p.taken[c], func(b spatial.Box) bool { return vec.Near(b.Pad(clear), from, to, 0) }) {
			return true
		}
	}
	return false
}

// cells yields those that a box meets.
func cells(b spatial.Box) iter.Seq[[2]int] {
	return func(yield func([2]int) bool) {
		for x := math.Floor(b.X0 / cell); x*cell <= b.X1; x++ {
			for y := math.Floor(b.Y0 / cell); y*cell <= b.Y1; y++ {
				if !yield([2]int{int(x), int(y)}) {
					return
				}
			}
		}
	}
}

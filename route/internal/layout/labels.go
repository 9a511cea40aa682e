package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// carried is a label that a node carries at an offset, and something that is to stay some distance from its centre:
// the segment between two nodes, which may be one node, and may be shifted to the centre of that node's label.
type carried struct {
	node, a, b    int
	offset, shift r2.Vec
	distance      float64
}

const (
	// labelRounds is how often room is made anew, since making it changes the scale on paper.
	labelRounds = 3
	// maxLabelledHalves is the size above which a figure has no room to give.
	maxLabelledHalves = 2000
	// labelMargin is what the labels at the rim take of the width, in points.
	labelMargin = 22
	labelWeight = 25
)

// labelled is finished that also makes room for labels, if some have none. The net has been drawn to its lines and
// curves with some weight.
func (n *net) labelled(ctx context.Context, fitting float64, lastResort bool) *component {
	best := n.finished(ctx, lastResort)
	for round := 0; round < labelRounds && best != nil && best.labelCost > 0; round++ {
		n = n.clone()
		n.carried = n.carry()
		n.descend(ctx, supple, fitting)
		best = better(best, n.finished(ctx, false), false)
	}
	return best
}

// labelWidth returns the longer side that the part has on paper, with its labels around it.
func (s *subject) labelWidth() float64 {
	share := math.Sqrt(float64(len(s.Vertices)) / float64(len(s.whole.Vertices)))
	return share * max(s.opts.Width-labelMargin, s.opts.Width/2)
}

// judgeLabels counts the labels that are stray or need a leader, and those that an edge runs through.
func (s *subject) judgeLabels(ctx context.Context, d *geom.Drawing) (misplaced, covered int) {
	frame := vec.FrameOf(d, s.labelWidth())
	spots := mapped(d.Vertices, func(v geom.Vertex) r2.Vec { return frame.ToPaper(v.At) })
	lines := make([][]r2.Vec, len(d.Edges))
	for e := range lines {
		lines[e] = mapped(d.Line(e), frame.ToPaper)
	}
	sizes := mapped(s.labels, func(size legible.Size) r2.Vec { return r2.Vec{X: size.Width, Y: size.Height} })
	for _, place := range labels.OfVertices(ctx, spots, lines, sizes) {
		if place.Leader != nil || place.Rival != labels.NoVertex {
			misplaced++
		} else if place.Covers > 0 {
			covered++
		}
	}
	return misplaced, covered
}

// disc stands for a label in the net.
type disc struct {
	node   int
	offset r2.Vec
	radius float64
}

// discs puts each label into the widest angle at its vertex.
func (n *net) discs() (all []disc) {
	// A disc leaves out the corners of its label, and has a little room around it, in points.
	const (
		ofDiagonal = 0.45
		room       = 1.5
	)
	point := vec.Box(n.points(n.faces[0])...).Size() / n.subject.labelWidth()
	for v, size := range n.subject.labels {
		if size != (legible.Size{}) {
			radius := ofDiagonal*math.Hypot(size.Width, size.Height) + room
			offset := r2.Scale(point*(radius+labels.MarkRadius), n.widestAngle(v))
			all = append(all, disc{n.nodeOf[v], offset, point * radius})
		}
	}
	return all
}

// widestAngle returns the direction that halves the widest angle between two edges at a vertex.
func (n *net) widestAngle(v int) r2.Vec {
	angleOf := func(h topo.Half) float64 {
		course := n.course(h)
		return vec.Angle(r2.Sub(course[1], course[0]))
	}
	var best r2.Vec
	widest := 0.0
	for h := range n.Around(v) {
		angle := 2*math.Pi - math.Mod(angleOf(h)-angleOf(n.Rotate(h))+2*math.Pi, 2*math.Pi)
		if angle > widest {
			best = vec.Polar(angleOf(h) + angle/2)
			widest = angle
		}
	}
	return best
}

// carry lists what is near each label: edges, vertices and other labels.
func (n *net) carry() (all []carried) {
	// Another vertex keeps this many radii from a label's centre, so that the label is clearly not its own.
	const vertexRadii = 1.7
	discs := n.discs()
	for i, d := range discs {
		add := func(a, b int, shift r2.Vec, distance float64) {
			c := carried{d.node, a, b, d.offset, shift, distance}
			if away, _ := n.awayFrom(c); length(away) < distance+1 {
				all = append(all, c)
			}
		}
		for _, s := range n.strands {
			for k, b := range s.nodes[1:] {
				add(s.nodes[k], b, r2.Vec{}, d.radius)
			}
		}
		for _, other := range slices.DeleteFunc(slices.Clone(n.nodeOf), func(node int) bool { return node == d.node }) {
			add(other, other, r2.Vec{}, vertexRadii*d.radius)
		}
		for _, other := range discs[:i] {
			add(other.node, other.node, other.offset, d.radius+other.radius)
		}
	}
	return all
}

// awayFrom returns the vector to a label's centre from the nearest point of the other thing, and where on that it is.
func (n *net) awayFrom(c carried) (away r2.Vec, foot float64) {
	centre := r2.Sub(r2.Add(n.at[c.node], c.offset), c.shift)
	if c.a != c.b {
		foot = vec.Foot(centre, n.at[c.a], n.at[c.b])
	}
	return r2.Sub(centre, vec.Lerp(n.at[c.a], n.at[c.b], foot)), foot
}

// weighLabels adds the square of what each label lacks to its room.
func (e *energy) weighLabels() (sum float64) {
	for _, c := range e.carried {
		away, foot := e.awayFrom(c)
		distance := length(away)
		lack := c.distance - distance
		if lack <= 0 || distance == 0 {
			continue
		}
		sum += labelWeight * lack * lack
		force := 2 * labelWeight * lack / distance
		e.add(c.node, -force, away, labelWeight)
		e.add(c.a, force*(1-foot), away, labelWeight*(1-foot))
		e.add(c.b, force*foot, away, labelWeight*foot)
	}
	return sum
}

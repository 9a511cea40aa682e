package render

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// An arrowhead grows with its line, as TikZ's "stealth" does. Its half width and its notch are shares of its length.
const (
	headLength   = 3
	headPerWidth = 2.5
	headSpread   = 0.36
	headNotch    = 0.8
)

// head returns the arrowhead at one end of an edge, as it would be if the edge came along
// the x axis to a vertex at the origin. It is nil if there is none.
func (p *panel) head(s *shape, side int) []r2.Vec {
	if s.role != edgeRole || !p.Drawing.Heads(s.index)[side] {
		return nil
	}
	edge := p.Drawing.Edges[s.index]
	v := [2]int{edge.Source, edge.Target}[side]
	line := s.from(side)
	tip := -p.dots[v].rimTowards(vec.Unit(r2.Sub(along(line, p.radii[v]), line[0])))
	length := headLength*p.weight + headPerWidth*s.width
	barb := r2.Vec{X: tip - length, Y: headSpread * length}
	notch := r2.Vec{X: tip - headNotch*length}
	return []r2.Vec{{X: tip}, barb, notch, {X: barb.X, Y: -barb.Y}}
}

// from returns the points of a line, from its start or from its end.
func (s *shape) from(side int) []r2.Vec {
	line := slices.Clone(s.points)
	if side == 1 {
		slices.Reverse(line)
	}
	return line
}

// addHeads draws the arrowheads of an edge, in the formats that do not do so themselves.
func (p *panel) addHeads(s shape) {
	for side := 0; side < 2 && (p.format == PDF || p.format == PNG); side++ {
		head := p.head(&s, side)
		if head == nil {
			continue
		}
		line := s.from(side)
		way := vec.Unit(r2.Sub(line[0], along(line, -head[2].X)))
		for i, at := range head {
			head[i] = r2.Add(line[0], vec.Turned(at, way))
		}
		p.addArrowhead(s.pen, head)
	}
}

func (p *panel) addArrowhead(line *pen, corners []r2.Vec) {
	p.add(shape{pen: &pen{name: "arrowhead", fill: line.stroke}, points: corners, closed: true})
}

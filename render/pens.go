package render

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// The widths of lines, in points: the range of the usual one, and the bounds of any.
const (
	thinnestUsual = 0.4
	thickestUsual = 1.0
	thinnest      = 0.15
	thickest      = 6.0
)

// fitPens returns the factor for the widths and dashes that edges bring. They scale with
// the drawing, as long as the usual line then suits print. An edge without a width has 1.
func (p *panel) fitPens() float64 {
	var widths []float64
	for _, e := range p.Drawing.Edges {
		if e.Attrs != nil && e.Attrs.Width > 0 {
			widths = append(widths, e.Attrs.Width)
		}
	}
	if widths == nil {
		return edgeStyle.width
	}
	widths = append(widths, slices.Repeat([]float64{1}, len(p.Drawing.Edges)-len(widths))...)
	slices.Sort(widths)
	usual := widths[(len(widths)-1)/2]
	if p.opts.KeepCoordinates {
		return 1
	}
	if usual == 1 {
		return edgeStyle.width
	}
	return min(max(usual*p.scale.Float64()/p.unit, thinnestUsual), thickestUsual) / usual
}

// penOfEdge returns the pen of an edge, with its own width and dashes where its look allows.
func (p *panel) penOfEdge(e int) *pen {
	look := cmp.Or(p.looks[e], edgeStyle)
	own := p.Drawing.Edges[e].Attrs.Get()
	q := p.colored(look, own.Color)
	if own.Width == 0 && own.Dashes == nil || look == faintStyle {
		return q
	}
	q = new(*q)
	weight := p.weight
	if p.opts.KeepCoordinates {
		weight = 1
	}
	width := min(max(cmp.Or(own.Width, 1)*p.penScale*weight, thinnest), thickest)
	if look == edgeStyle || width > q.width {
		q.width = width
	}
	for i := 0; look.dashes == nil && i < len(own.Dashes)*(1+len(own.Dashes)%2); i++ {
		// Round caps lengthen each dash by the width.
		dash := min(own.Dashes[i%len(own.Dashes)]*p.penScale, 100) + float64(i%2*2-1)*q.width
		q.dashes = append(q.dashes, max(dash, 0.01))
	}
	return q
}

// head returns the arrowhead at one end of an edge, as it would be if the edge came along
// the x axis to a vertex at the origin. It is nil if there is none.
func (p *panel) head(s *shape, side int) []r2.Vec {
	if s.role != edgeRole || !p.Drawing.Heads(s.index)[side] {
		return nil
	}
	edge := p.Drawing.Edges[s.index]
	tip := -p.radii[[2]int{edge.Source, edge.Target}[side]]
	length := headLength*p.weight + headPerWidth*s.width
	barb := r2.Vec{X: tip - length, Y: headSpread * length}
	notch := r2.Vec{X: tip - headNotch*length}
	return []r2.Vec{{X: tip}, barb, notch, {X: barb.X, Y: -barb.Y}}
}

// addHeads draws the arrowheads of an edge, in the formats that do not do so themselves.
func (p *panel) addHeads(s shape) {
	for side := 0; side < 2 && (p.format == PDF || p.format == PNG); side++ {
		head, line := p.head(&s, side), slices.Clone(s.points)
		if head == nil {
			continue
		}
		if side == 1 {
			slices.Reverse(line)
		}
		way := vec.Unit(r2.Sub(line[0], along(line, -head[2].X)))
		for i, at := range head {
			head[i] = r2.Add(line[0], vec.Turned(at, way))
		}
		p.add(shape{pen: &pen{style: style{name: arrowStyle.name, fill: s.stroke}}, points: head, closed: true})
	}
}

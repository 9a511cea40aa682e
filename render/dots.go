package render

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

// dot is the mark of a vertex.
type dot struct {
	*pen
	element sheet.Element
	look    *sheet.Look
	// form is one of the shapes of a sheet, but for none, and half is half its width.
	form string
	half float64
	// isSized says that the sheet or a label has decided its size. Else it gives way where there is no room.
	isSized bool
	// text, unless nil, is the label inside it.
	text *typeset.Text
}

// corners returns those of a polygon about the vertex, or nil for a circle.
func (d *dot) corners() []r2.Vec {
	h := d.half
	switch d.form {
	case sheet.Square:
		return []r2.Vec{{X: h, Y: h}, {X: -h, Y: h}, {X: -h, Y: -h}, {X: h, Y: -h}}
	case sheet.Diamond:
		return []r2.Vec{{X: h}, {Y: h}, {X: -h}, {Y: -h}}
	case sheet.Triangle:
		low := h / math.Sqrt(3)
		return []r2.Vec{{Y: 2 * low}, {X: -h, Y: -low}, {X: h, Y: -low}}
	}
	return nil
}

// reach returns how far its ink goes from the vertex at most.
func (d *dot) reach() float64 {
	if corners := d.corners(); corners != nil {
		return r2.Norm(corners[0]) + d.width/2
	}
	return d.half + d.width/2
}

// rimTowards returns how far its ink goes in one direction.
func (d *dot) rimTowards(way r2.Vec) float64 {
	rim := d.reach()
	corners := d.corners()
	for i, corner := range corners {
		middle := vec.Lerp(corner, corners[(i+1)%len(corners)], 0.5)
		if cosine := r2.Dot(way, vec.Unit(middle)); cosine > 0 {
			rim = min(rim, (r2.Norm(middle)+d.width/2)/cosine)
		}
	}
	return rim
}

// halfAround returns half the width that it needs to hold its text.
func (d *dot) halfAround() float64 {
	const padding = 1.2
	w := d.text.Ink.X1 - d.text.Ink.X0
	h := d.text.Ink.Y1 - d.text.Ink.Y0
	switch d.form {
	case sheet.Square:
		return max(w, h)/2 + 1.5*padding
	case sheet.Diamond:
		return (w+h)/2 + padding
	case sheet.Triangle:
		return w/2 + math.Sqrt(3)/2*h + padding
	}
	return math.Hypot(w, h)/2 + padding
}

// ofRadius is half the width of a polygon that looks as heavy as a circle of radius 1.
var ofRadius = map[string]float64{sheet.Circle: 1, sheet.Square: 0.9, sheet.Diamond: 1.25, sheet.Triangle: 1.3}

// makeDots gives each vertex its mark. The radii have the sizes that there is room for, and then those of the marks.
func (p *panel) makeDots() {
	pivots := p.pivots()
	named := p.namedVertices()
	p.dots = make([]dot, len(p.spots))
	// common has, for each look with labels inside, the size that holds all the short ones.
	common := map[*sheet.Look]float64{}
	for v := range p.dots {
		d := &p.dots[v]
		*d = p.newDot(v, pivots[v])
		label := p.opts.labelOf(p.Drawing.Vertices[v], named[v])
		if d.look.Label != sheet.Inside || strings.TrimSpace(label) == "" {
			continue
		}
		size := p.opts.sizeOf(p.cascade.Look(labelOn(d.element)))
		d.text = p.set(label, size, p.typed(&shape{role: vertexLabelRole, index: v}) == "")
		if isShort := d.text.Width < 1.6*size; isShort {
			common[d.look] = max(common[d.look], d.halfAround())
		}
	}
	for v := range p.dots {
		d := &p.dots[v]
		d.fit(common[d.look])
		if d.isSized || d.form != sheet.Circle {
			p.radii[v] = d.reach()
		}
	}
}

func (p *panel) newDot(v int, isPivot bool) dot {
	name := sheet.Vertex
	element := vertexElement(&p.Drawing.Vertices[v])
	if isPivot {
		name = pivotClass
		element = vertexElement(&p.Drawing.Vertices[v], pivotClass, "f")
	}
	look := p.cascade.Look(element)
	d := dot{pen: p.penOfVertex(v, look, name), element: element, look: look, form: look.Shape}
	d.half = ofRadius[d.form] * p.radii[v]
	if look.Size > 0 {
		d.half = look.Size / 2
		d.isSized = true
	}
	if look.Shape == sheet.None {
		// A file still needs something to name, and a label inside needs the edges to stop.
		const speck = 0.01
		d.form = sheet.Circle
		d.half = speck
		d.pen = &pen{name: name, variant: d.variant, own: d.own}
	}
	// The mark lies on the ends of its edges, and hides them. So they stop at its rim.
	if d.fill.A == 0 {
		d.pen = new(*d.pen)
		d.fill = white
	}
	return d
}

// fit makes a mark at least as large as its label, and as a size that it has in common with others.
func (d *dot) fit(common float64) {
	if d.text != nil {
		common = max(common, d.halfAround())
	} else if d.look.Shape == sheet.None {
		return
	}
	d.isSized = d.isSized || common > 0
	d.half = vec.Round(max(d.half, common), 3)
}

func (p *panel) addDots() {
	for v := range p.dots {
		d := &p.dots[v]
		p.add(shape{pen: d.pen, role: vertexRole, index: v, points: p.spots[v : v+1], radius: d.half, dot: d})
	}
}

package render

import (
	"cmp"
	"image/color"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

type textKey struct {
	label string
	size  float64
}

// set typesets a label once, and may warn of what the format cannot show of it.
func (f *Figure) set(label string, size float64, warn bool) *typeset.Text {
	if t := f.texts[textKey{label, size}]; t != nil {
		return t
	}
	t := f.fonts.Set(label, size)
	f.texts[textKey{label, size}] = t
	if !warn {
		return t
	}
	for _, problem := range t.Problems {
		f.warn("the label %.60q is set as plain text: %s", label, problem)
	}
	lost := t.Missing
	switch f.format {
	case TeX, TikZ, Ipe:
		lost = t.Lost
	case SVG, HTML:
		lost = nil // The viewer's fonts stand in.
	}
	if len(lost) > 0 {
		f.warn("the label %.60q has %q, which cannot be set in this format; a question mark stands there",
			label, lost[0])
	}
	return t
}

// markSize is the size of the numbers and letters on circles, where a label has 1.
const markSize = 0.85

// defaultFontSize is that of labels, in points.
const defaultFontSize = 9

// sizeOf returns the size of the text with a look.
func (o Options) sizeOf(look *sheet.Look) float64 {
	return cmp.Or(float64(o.FontSize), look.FontSize, defaultFontSize)
}

// LabelSizes returns the size of the label that each vertex gets beside it in a figure, or nil if none gets one.
// With those, package route can make room for the labels, and package legible can tell which are stray.
func LabelSizes(d *geom.Drawing, opts Options) []legible.Size {
	if d == nil || !(opts.FontSize >= 0 && opts.FontSize < largestPage) {
		return nil
	}
	var fonts typeset.Fonts
	var sizes []legible.Size
	cascade := opts.Style.cascade()
	for v, vertex := range d.Vertices {
		label := opts.labelOf(vertex, false)
		if strings.TrimSpace(label) == "" {
			continue
		}
		element := vertexElement(&vertex)
		if cascade.Look(element).Label != sheet.Outside {
			continue
		}
		if sizes == nil {
			sizes = make([]legible.Size, len(d.Vertices))
		}
		ink := fonts.Set(label, opts.sizeOf(cascade.Look(labelOn(element)))).Ink
		sizes[v] = legible.Size{Width: ink.X1 - ink.X0, Height: ink.Y1 - ink.Y0}
	}
	return sizes
}

// labelOf returns the label of a vertex, or "". One that must be named and has none of its own gets its id.
func (o Options) labelOf(vertex geom.Vertex, mustBeNamed bool) string {
	label := vertex.Attrs.Get().Label
	switch {
	case o.Labels == NoLabels:
		return ""
	case o.Labels == IDs, mustBeNamed && label == "":
		return strings.ReplaceAll(vertex.ID, "$", `\$`)
	}
	return label
}

// lettering is the texts of a panel, before they have their places.
type lettering struct {
	*panel
	texts  []shape
	labels []labels.Label
}

// write adds a text, unless it is blank or its point does not show.
func (l *lettering) write(s shape, element sheet.Element, text string, label labels.Label) {
	if strings.TrimSpace(text) == "" || !l.shows(label.Points[0]) || l.ctx.Err() != nil {
		return
	}
	look := l.cascade.Look(element)
	size := l.opts.sizeOf(look)
	if element.Classes == numberKind.class && element.Kind == numberKind.element {
		size *= markSize
	}
	s.text = l.set(text, size, l.typed(&s) == "")
	s.pen = l.penOfText(look, element.Kind, color.RGBA{})
	label.Ink = s.text.Ink
	l.texts = append(l.texts, s)
	l.labels = append(l.labels, label)
}

// near returns a label of no vertex.
func near(radius float64, points ...r2.Vec) labels.Label {
	return labels.Label{Vertex: labels.NoVertex, Points: points, Radius: radius}
}

func (p *panel) placeLabels(lines [][]r2.Vec) {
	l := lettering{panel: p}
	circled := l.addCircles()
	l.addVertexLabels(circled)
	l.addEdgeLabels(lines)
	l.addNotes()
	if p.Marks&Names != 0 {
		l.addNames()
	}
	p.strays = nil
	for i, place := range (labels.Figure{Spots: p.spots, Radii: p.radii, Lines: p.strokes()}).Place(p.ctx, l.labels) {
		if place.Leader != nil {
			p.addLine(leaderKind, place.Leader)
		}
		if place.Rival != labels.NoVertex && l.texts[i].role == vertexLabelRole {
			p.strays = append(p.strays, l.texts[i].index)
		}
		l.texts[i].points = []r2.Vec{place.Origin}
		p.shapes = append(p.shapes, l.texts[i])
	}
}

// strokes returns the lines that show, which labels are to keep clear of.
func (p *panel) strokes() (lines [][]r2.Vec) {
	for i := range p.shapes {
		if s := &p.shapes[i]; s.stroke.A > 0 && !s.closed && len(s.points) > 1 {
			lines = append(lines, s.points)
		}
	}
	return lines
}

// addVertexLabels is given the radius that circles take at some spots.
func (l *lettering) addVertexLabels(circled map[r2.Vec]float64) {
	named := l.namedVertices()
	for v, vertex := range l.Drawing.Vertices {
		d := &l.dots[v]
		s := shape{role: vertexLabelRole, index: v}
		switch {
		case d.text != nil && l.shows(l.spots[v]):
			s.text = d.text
			s.pen = l.penOfText(l.cascade.Look(labelOn(d.element)), sheet.Label, d.fill)
			s.points = []r2.Vec{r2.Sub(l.spots[v], vec.Centre(d.text.Ink))}
			l.shapes = append(l.shapes, s)
		case d.look.Label == sheet.Outside:
			label := labels.Label{Vertex: v, Points: l.spots[v : v+1], Radius: max(l.radii[v], circled[l.spots[v]])}
			l.write(s, labelOn(d.element), l.opts.labelOf(vertex, named[v]), label)
		}
	}
}

func (l *lettering) addEdgeLabels(lines [][]r2.Vec) {
	for e, edge := range l.Drawing.Edges {
		text := edge.Attrs.Get().Label
		if text == "" || l.opts.Labels == NoLabels {
			continue
		}
		at := func(share float64) r2.Vec { return along(lines[e], share*vec.Length(lines[e])) }
		if element := l.edgeElement(e); l.cascade.Look(element).Label != sheet.None {
			l.write(shape{role: edgeLabelRole, index: e}, labelOn(element), text, near(0, at(0.5), at(0.3), at(0.7)))
		}
	}
}

// addCircles circles the problems and the doubts, with their numbers and letters. It returns the radius that is
// taken at each problem.
func (l *lettering) addCircles() map[r2.Vec]float64 {
	circled := map[r2.Vec]float64{}
	for _, spot := range l.circles() {
		look := problemKind
		if spot.faint {
			look = unseenKind
		}
		l.addCircle(look, spot.at, problemRadius)
		circled[spot.at] = problemRadius - 1
		l.write(shape{}, numberKind.asElement(), spot.label, near(problemRadius-1, spot.at))
	}
	for i := 0; l.Source != nil && i < len(l.Source.Doubts); i++ {
		at := l.at(l.Source.Doubts[i].At)
		l.addCircle(doubtKind, at, doubtRadius)
		if letter := 'A' + rune(i); letter <= 'Z' {
			l.write(shape{}, numberKind.asElement(), string(letter), near(doubtRadius-1, at))
		}
	}
	return circled
}

// warnOfStrays names the labels that a reader may give to another vertex.
func (p *panel) warnOfStrays() {
	if len(p.strays) > 0 {
		p.warn("at this size there is no room for the labels of %s to stand clearly by their vertices",
			words.Some(p.strays, mostNamed, func(v int) string { return p.Drawing.Vertices[v].ID }))
	}
}

// along returns the point at a distance along a line.
func along(line []r2.Vec, distance float64) r2.Vec {
	for i := 1; i < len(line); i++ {
		length := vec.Dist(line[i], line[i-1])
		if distance < length {
			return vec.Lerp(line[i-1], line[i], distance/length)
		}
		distance -= length
	}
	return line[len(line)-1]
}

package render

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/tdewolff/canvas"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
	"github.com/kqdraw/kqdraw/internal/notation/markup"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// writeSVG writes the markup itself, since canvas would round the coordinates and
// cannot name an element. Text is drawn as outlines, so it needs no font.
func (f *Figure) writeSVG(w printer, panels page) {
	s := f.sheet
	width, height := number(s.X1-s.X0), number(s.Y1-s.Y0)
	class := "kqdraw"
	if panels[len(panels)-1].Drawing.Directed {
		class += " directed"
	}
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="%s" width="%spt" height="%spt" viewBox="%s %s %s %s"`+
		` fill="none" stroke-linecap="round" stroke-linejoin="round">`+"\n",
		class, width, height, number(s.X0), number(-s.Y1), width, height)
	for i, p := range panels {
		clipping := ""
		if f.opts.Window != nil {
			b := vec.Shift(p.window(), p.shift)
			w.printf(`<clipPath id="window%d"><rect x="%s" y="%s" width="%s" height="%s"/></clipPath>`+"\n",
				i, number(b.X0), number(-b.Y1), number(b.X1-b.X0), number(b.Y1-b.Y0))
			clipping = fmt.Sprintf(` clip-path="url(#window%d)"`, i)
		}
		markers := map[string]string{}
		for j := range p.shapes {
			// Only the last panel is the drawing, for a program that reads the file.
			p.svgShape(w, &p.shapes[j], i == len(panels)-1, clipping+p.svgHeads(w, &p.shapes[j], markers))
		}
	}
	w.print("</svg>\n")
}

func (p *panel) svgShape(w printer, s *shape, isLast bool, extra string) {
	points := p.coordinates(s)
	class := s.name
	data := ""
	switch d := p.Drawing; {
	case s.text != nil:
		p.svgText(w, s, points[0])
		return
	case !isLast, s.role == markRole:
		class = "mark mark-" + class
	case s.role == edgeRole:
		e := d.Edges[s.index]
		class = strings.TrimSuffix("edge "+class, " edge")
		data = markup.Attrs("data-source", d.Vertices[e.Source].ID, "data-target", d.Vertices[e.Target].ID) +
			markup.Optional("data-label", e.Attrs.Get().Label, "data-color", s.own) +
			markup.Optional("data-pen", pens.Format(e.Attrs.Get().Pen))
	case s.role == vertexRole:
		v := d.Vertices[s.index]
		class = strings.TrimSuffix("vertex "+class, " vertex")
		data = markup.Attrs("data-id", v.ID) + markup.Optional("data-label", v.Attrs.Get().Label, "data-color", s.own)
	}
	if s.dot != nil && s.dot.corners() != nil {
		var corners []float64
		for _, corner := range s.dot.corners() {
			corners = append(corners, corner.X, 0-corner.Y)
		}
		w.printf(`<polygon class="%s" transform="translate(%v %v)" points="%s"`,
			class, points[0].X, points[0].Y.Neg(), numbers(corners))
	} else if s.radius > 0 {
		w.printf(`<circle class="%s" cx="%v" cy="%v" r="%s"`, class, points[0].X, points[0].Y.Neg(), number(s.radius))
	} else {
		w.printf(`<path class="%s" d="%s`, class, p.path(s).Map(bezier.FlipY()).SVG())
		if s.closed {
			w.print("Z")
		}
		w.print(`"`)
	}
	dashes := numbers(s.dashes)
	w.print(markup.Optional("fill", svgColor(s.fill), "stroke", svgColor(s.stroke), "stroke-dasharray", dashes))
	if s.stroke.A > 0 {
		w.print(markup.Attrs("stroke-width", number(s.width)))
	}
	w.print(extra + data + "/>\n")
}

// svgHeads returns the attributes for the arrowheads of a shape, and writes each marker when it is first needed.
func (p *panel) svgHeads(w printer, s *shape, markers map[string]string) (attributes string) {
	for side, name := range []string{"marker-start", "marker-end"} {
		var points []float64
		for _, at := range p.head(s, side) {
			points = append(points, float64(2*side-1)*at.X, at.Y)
		}
		if points == nil {
			continue
		}
		polygon := "<polygon" + markup.Attrs("points", numbers(points), "fill", svgColor(s.stroke)) + "/>"
		if markers[polygon] == "" {
			markers[polygon] = fmt.Sprintf("head%d-%d", slices.Index(p.panels, p), len(markers))
			w.printf(`<marker id="%s" markerUnits="userSpaceOnUse" orient="auto" overflow="visible">%s</marker>`+"\n",
				markers[polygon], polygon)
		}
		attributes += markup.Attrs(name, "url(#"+markers[polygon]+")")
	}
	return attributes
}

func svgColor(c color.RGBA) string {
	if c.A == 0 {
		return ""
	}
	return colors.Hex(c)
}

func numbers(list []float64) string {
	parts := make([]string, len(list))
	for i, f := range list {
		parts[i] = number(f)
	}
	return strings.Join(parts, " ")
}

func (p *panel) svgText(w printer, s *shape, at geom.Point) {
	text := markup.Escape(s.text.Raw)
	class := "label"
	if s.name == sheet.Note {
		class = "mark mark-note"
	}
	if len(s.text.Missing) > 0 {
		w.printf(`<text class="%s" x="%v" y="%v" font-family="serif" font-size="%s" fill="%s">%s</text>`+"\n",
			class, at.X, at.Y.Neg(), number(s.text.Size), svgColor(s.fill), text)
		return
	}
	w.printf(`<path class="%s" fill="%s" d="`, class, svgColor(s.fill))
	point := func(q canvas.Point) string {
		return numbers([]float64{vec.Round(q.X, 2), vec.Round(-q.Y, 2)}) + " "
	}
	for path := outline(s.text, vec.Of(at), 1).Scanner(); path.Scan(); {
		switch path.Cmd() {
		case canvas.MoveToCmd:
			w.print("M" + point(path.End()))
		case canvas.LineToCmd:
			w.print("L" + point(path.End()))
		case canvas.QuadToCmd:
			w.print("Q" + point(path.CP1()) + point(path.End()))
		case canvas.CubeToCmd:
			w.print("C" + point(path.CP1()) + point(path.CP2()) + point(path.End()))
		case canvas.CloseCmd:
			w.print("Z")
		}
	}
	w.printf(`"><title>%s</title></path>`+"\n", text)
}

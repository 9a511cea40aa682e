package render

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/notes"
	"github.com/kqdraw/kqdraw/internal/geometry/labels"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
	"github.com/kqdraw/kqdraw/route"
)

func regionElement(r notes.Region) sheet.Element {
	return elementOf(sheet.Region, r.Keys, func() [][2]string { return [][2]string{{"label", r.Label}} })
}

// outlineOf returns that of a region. One of vertices follows the edges between them. If it would then cross itself,
// they are taken for a set, and it is their convex hull.
func (p *panel) outlineOf(r notes.Region) (outline []r2.Vec) {
	if r.Vertices == nil {
		return p.line(r.Points)
	}
	var corners []r2.Vec
	for i, v := range r.Vertices {
		corners = append(corners, p.spots[v])
		outline = append(outline, p.between(v, r.Vertices[(i+1)%len(r.Vertices)])...)
	}
	if vec.CrossesItself(outline) {
		return vec.Hull(corners)
	}
	return outline
}

// between returns the way from a vertex to another, without its end: along their edge, if they have one.
func (p *panel) between(from, to int) []r2.Vec {
	e := slices.IndexFunc(p.Drawing.Edges, func(e geom.Edge) bool {
		return e.Source == from && e.Target == to || e.Source == to && e.Target == from
	})
	if e < 0 || from == to {
		return p.spots[from : from+1]
	}
	line := p.course(e)
	if p.Drawing.Edges[e].Source != from {
		slices.Reverse(line)
	}
	return line[:max(len(line)-1, 1)]
}

// paddingOf returns how far a region reaches beyond its outline. One without an area needs some to be seen.
func paddingOf(look *sheet.Look, outline []r2.Vec) float64 {
	const forLines = 7
	if _, isSaid := look.Origins["padding"]; !isSaid && max(vec.Area(outline), -vec.Area(outline)) < 1 {
		return forLines
	}
	return look.Padding
}

// shadeRegions adds those of the drawing.
func (p *panel) shadeRegions() {
	for _, r := range p.annotations.Regions {
		look := p.cascade.Look(regionElement(r))
		outline := p.outlineOf(r)
		if padding := paddingOf(look, outline); padding > 0 {
			outline = vec.Padded(outline, padding)
		}
		var points []r2.Vec
		for _, i := range vec.Thin(outline, func(int) float64 { return unseen }) {
			points = append(points, outline[i])
		}
		p.add(shape{pen: p.penOf(look, sheet.Region, "", nil), points: points, closed: true})
	}
}

// addNotes writes the notes of the drawing, and the labels of its regions.
func (l *lettering) addNotes() {
	for _, note := range l.annotations.Notes {
		element := elementOf(sheet.Note, note.Keys, func() [][2]string { return [][2]string{{"text", note.Text}} })
		l.write(shape{}, element, note.Text, on(l.at(note.At)))
	}
	for _, r := range l.annotations.Regions {
		element := regionElement(r)
		look := l.cascade.Look(element)
		outline := l.outlineOf(r)
		inner := innerPoints(outline)
		switch {
		case look.Label == sheet.None:
		case look.Label == sheet.Outside || inner == nil:
			l.write(shape{}, labelOn(element), r.Label, near(paddingOf(look, outline), vec.Hull(outline)...))
		default:
			l.write(shape{}, labelOn(element), r.Label, on(inner...))
		}
	}
}

// on returns a label that would best stand on one of some points.
func on(points ...r2.Vec) labels.Label {
	return labels.Label{Vertex: labels.NoVertex, Points: points, IsCentred: true}
}

// innerPoints returns some points well within a ring, the deepest first.
func innerPoints(ring []r2.Vec) (points []r2.Vec) {
	const (
		steps = 12
		most  = 24
		// leastDepth is about half a letter, in points.
		leastDepth = 3
		// Of points that are about as deep, those in the middle come first.
		toMiddle = 0.05
	)
	box := vec.Box(ring...)
	closed := append(slices.Clip(ring), ring[0])
	depths := map[r2.Vec]float64{}
	for i := range steps * steps {
		at := r2.Vec{
			X: box.X0 + (box.X1-box.X0)*float64(i%steps)/steps,
			Y: box.Y0 + (box.Y1-box.Y0)*float64(i/steps)/steps,
		}
		depth := vec.DistToLine(at, closed)
		if depth > leastDepth && vec.Winding(at, closed) != 0 {
			depths[at] = depth - toMiddle*vec.Dist(at, vec.Centre(box))
			points = append(points, at)
		}
	}
	slices.SortStableFunc(points, func(a, b r2.Vec) int { return cmp.Compare(depths[b], depths[a]) })
	return points[:min(len(points), most)]
}

// addNames writes those of the bundles, or of their gons and discs where those show, and of their vertices f.
func (l *lettering) addNames() {
	for i, r := range l.regions {
		name := func(format string, label labels.Label) {
			bundle := "X"
			if len(l.regions) > 1 {
				bundle = fmt.Sprintf("X_{%d}", i+1)
			}
			l.write(shape{}, nameKind.asElement(), fmt.Sprintf(format, bundle), label)
		}
		hub, _ := l.spokes(r)
		core := l.line(r.Core)
		inGon := on(append(innerPoints(l.line(r.Gon)), hub)...)
		if l.Marks&Discs != 0 {
			name("$D(%s)$", on(append(innerPoints(vec.Padded(core, l.reachOfDisc(r))), hub)...))
			inGon.Points = l.besideDisc(r)
		}
		switch {
		case l.Marks&Gons == 0 || l.Marks&Conflicts != 0:
			name("$%s$", inGon)
		default:
			name("$R(%s)$", inGon)
		}
		if f, isChosen := l.pivotOf(r); isChosen && l.pivots()[f] && l.Drawing.Vertices[f].Attrs.Get().Label == "" {
			name("$f(%s)$", near(l.radii[f], l.spots[f]))
		}
	}
}

// besideDisc returns points of a gon that lie half way between its disc and each of its sides.
func (p *panel) besideDisc(r route.Region) (points []r2.Vec) {
	disc := vec.Padded(p.line(r.Core), p.reachOfDisc(r))
	gon := p.line(r.Gon)
	for i, v := range r.Vertices {
		side := vec.NearestOn(vec.Lerp(p.spots[v], p.spots[r.Vertices[(i+1)%len(r.Vertices)]], 0.5),
			append(gon, gon[0]))
		points = append(points, vec.Lerp(side, vec.NearestOn(side, append(disc, disc[0])), 0.5))
	}
	slices.SortStableFunc(points, func(a, b r2.Vec) int {
		return cmp.Compare(vec.DistToLine(b, disc), vec.DistToLine(a, disc))
	})
	return points
}

// Package look writes down how an author draws a graph, as a style sheet.
package look

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// Of returns the sheet for the ink of a graph. The most frequent look of a vertex or an edge is the rule for all.
// The next few are the classes "second", "third" and "fourth".
func Of(ink *paint.Ink) string {
	r := ruler{scaleOf(ink)}
	var vertices, edges, labels []string
	for _, v := range ink.Vertices {
		vertices = append(vertices, r.vertex(v))
		if label := r.label(v.Label); label != "" {
			labels = append(labels, label)
		}
	}
	for _, e := range ink.Edges {
		if len(e.Strokes) > 0 && len(e.Strokes[0].Stretches) > 0 {
			edges = append(edges, r.edge(e.Strokes[0]))
		}
	}
	text := "/* The look of a figure. */\n\n" + rules(sheet.Vertex, vertices) + rules(sheet.Edge, edges)
	if labels != nil {
		text += "label, note { " + byFrequency(labels)[0] + " }\n"
	}
	return text
}

func rules(element string, looks []string) (text string) {
	classes := []string{"", ".second", ".third", ".fourth"}
	frequent := byFrequency(looks)
	for i, look := range frequent[:min(len(frequent), len(classes))] {
		text += fmt.Sprintf("%s%s { %s }\n", element, classes[i], look)
	}
	return text
}

// byFrequency returns each of some texts once, the most frequent first.
func byFrequency(texts []string) (distinct []string) {
	counts := map[string]int{}
	for _, text := range texts {
		if counts[text] == 0 {
			distinct = append(distinct, text)
		}
		counts[text]++
	}
	slices.SortStableFunc(distinct, func(a, b string) int { return counts[b] - counts[a] })
	return distinct
}

// scaleOf returns the points in a unit of the page. That is 1 if the graph then suits a paper. Else the figure is
// taken to be scaled there, as one from a program that knows no paper usually is.
func scaleOf(ink *paint.Ink) float64 {
	// The sizes of a graph and of its usual mark, in points: the bounds of what is taken as it is, and what else it
	// gets.
	const (
		smallestGraph = 40
		largestGraph  = 430
		usualGraph    = 250
		largeMark     = 20
		usualMark     = 15
	)
	box := vec.NoBox()
	var marks []float64
	for _, v := range ink.Vertices {
		box = box.Union(v.Label.Box)
		if layers := layersOf(v.Pieces); layers != nil {
			box = box.Union(boxOf(layers[0].Piece))
			marks = append(marks, layers[0].size)
		}
	}
	scale := 1.0
	if size := box.Size(); size > largestGraph || 0 < size && size < smallestGraph {
		scale = usualGraph / size
	}
	slices.Sort(marks)
	if marks != nil && scale*marks[len(marks)/2] > largeMark {
		scale = usualMark / marks[len(marks)/2]
	}
	return scale
}

func boxOf(piece paint.Piece) spatial.Box {
	return piece.Frame.Cover(paint.Bounds(piece.Outlines[piece.Part : piece.Part+1]))
}

// ruler spells the lengths of a page.
type ruler struct{ scale float64 }

// length keeps one within some bounds, in points.
func (r ruler) length(onPage, least, most float64) string {
	const digits = 2
	return fmt.Sprintf("%gpt", vec.Significant(min(max(r.scale*onPage, least), most), digits))
}

// The bounds of what a sheet is given, in points.
const (
	thinnest    = 0.35
	thickest    = 6
	largestMark = 30
)

// paintOf spells a colour as it shows on white.
func paintOf(c color.NRGBA) string {
	if c.A == 0 {
		return sheet.None
	}
	opacity := float64(c.A) / 255
	part := func(value uint8) float64 { return 1 - opacity + opacity*float64(value)/255 }
	return colors.Hex(colors.FromParts(part(c.R), part(c.G), part(c.B)))
}

func (r ruler) edge(s paint.Stroke) string {
	const longestDash = 30
	style := cmp.Or(s.Pen, &s.Stretches[0].Style)
	dashes := []string{sheet.None}
	if style.Dashes != nil {
		dashes = nil
	}
	for i, dash := range slices.Repeat(style.Dashes, 1+len(style.Dashes)%2) {
		if !style.Capped { // Our caps are round, and lengthen each dash by the width.
			dash += float64(i%2*2-1) * style.Width
		}
		dashes = append(dashes, r.length(dash, 0, longestDash))
	}
	return fmt.Sprintf("stroke: %s; stroke-width: %s; stroke-dasharray: %s",
		paintOf(style.Stroke), r.length(style.Width, thinnest, thickest), strings.Join(dashes, " "))
}

func (r ruler) label(l paint.Label) string {
	const (
		smallest = 7
		largest  = 16
	)
	i := slices.IndexFunc(l.Pieces, func(p paint.Piece) bool { return p.Text != nil && p.Text.Size > 0 })
	if i < 0 {
		return ""
	}
	return "font-size: " + r.length(l.Pieces[i].Text.Size, smallest, largest)
}

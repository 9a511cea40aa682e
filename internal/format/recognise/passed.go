package recognise

import (
	"math"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Other is a part of a page that is no graph.
type Other struct {
	Kind encoding.OmissionKind
	Box  spatial.Box
}

// These are in points.
const (
	// Ink belongs to one drawing if it comes within drawingGap.
	drawingGap = 10
	// What is smaller than smallestDrawing, one way or the other, is a symbol or a rule.
	smallestDrawing = 20
)

// Others returns the images and drawings of a page that lie outside its graphs. Text is neither. Level lines alone may
// be a table or a frame, and count only if they have the caption of a figure.
func Others(page *paint.Page, graphs []Graph, hasCaption func(spatial.Box) bool) (others []Other) {
	w := &work{Source: page.Fork()}
	boxes := map[*paint.Item]spatial.Box{}
	meetsGraph := func(box spatial.Box) bool {
		return slices.ContainsFunc(graphs, func(g Graph) bool { return g.Box().Meets(box) })
	}
	ink := filter(page.Items, func(item *paint.Item) bool {
		box := item.Box()
		boxes[item] = box
		shows := item.Image || item.Text == nil && (standsOut(item.Stroke, paper) || standsOut(item.Fill, paper))
		return shows && isFinite(box) && !meetsGraph(box)
	})
	near := newIndex(w, ink, func(item *paint.Item) spatial.Box { return boxes[item] })
	plots := plotAreas(w, page.Items)
	together := newPartition(ink)
	for i := 0; i < len(ink) && w.Err() == nil; i++ {
		for _, other := range near.search(boxes[ink[i]].Pad(drawingGap).Meets) {
			together.join(ink[i], other)
		}
	}
	for _, items := range together.parts() {
		box := vec.NoBox()
		for _, item := range items {
			box = box.Union(boxes[item])
		}
		if min(box.X1-box.X0, box.Y1-box.Y0) < smallestDrawing {
			continue
		}
		if slices.ContainsFunc(plots, box.Meets) {
			others = append(others, Other{encoding.Plot, box})
		} else if kind := kindOf(items, box, page.Items); kind != "" {
			others = append(others, Other{kind, box})
		} else if hasCaption(box) && !meetsGraph(box.Pad(drawingGap)) {
			others = append(others, Other{encoding.Schematic, box})
		}
	}
	return others
}

// Box returns that of the graph's ink.
func (g Graph) Box() spatial.Box { return vec.Box(vec.Of(g.Reading.Box[0]), vec.Of(g.Reading.Box[1])) }

// kindOf says what some ink in a box is, or returns "" if it is only rules and frames.
func kindOf(items []*paint.Item, box spatial.Box, page []*paint.Item) encoding.OmissionKind {
	// A plot has at least fewestNumbers beside its axes, and a frame at most mostFrames shapes.
	const (
		fewestNumbers = 4
		mostFrames    = 3
	)
	var across, up, isSlanted bool
	for _, item := range items {
		if item.Image && 2*item.Box().Size() > box.Size() {
			return encoding.Pixels
		}
		for _, o := range item.Outlines {
			points, _ := o.MapRoughly(item.Frame.Affine).Flatten(flatness)
			for i := 1; i < len(points); i++ {
				a, b := points[i-1], points[i]
				isSlanted = isSlanted || !isLevel(a, b)
				across = across || isLevel(a, b) && math.Abs(a.X-b.X) > axisSpan*(box.X1-box.X0)
				up = up || isLevel(a, b) && math.Abs(a.Y-b.Y) > axisSpan*(box.Y1-box.Y0)
			}
		}
	}
	margin := box.Pad(drawingGap)
	numbers := count(page, func(item *paint.Item) bool {
		return item.Text != nil && strings.ContainsAny(item.Text.Label, "0123456789") &&
			len(item.Text.Label) < longestName &&
			margin.Meets(item.Text.Box) && !vec.Holds(box.Pad(-drawingGap), item.Text.Box)
	})
	hasBars := count(items, func(item *paint.Item) bool { return item.Fill.A > 0 && item.Stroke.A > 0 }) > mostFrames
	switch {
	case !isSlanted && !hasBars:
		return ""
	case across && up && numbers >= fewestNumbers:
		return encoding.Plot
	case across && up && len(items) <= mostFrames:
		return ""
	}
	return encoding.Schematic
}

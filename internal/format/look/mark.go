package look

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

// layer is one outline of a mark.
type layer struct {
	paint.Piece
	size float64
}

// layersOf returns the outlines of a mark, the largest first.
func layersOf(pieces []paint.Piece) (layers []layer) {
	for _, piece := range pieces {
		for part := range piece.Outlines {
			if piece.Part == paint.Whole || piece.Part == part {
				one := paint.Piece{Item: piece.Item, Part: part}
				box := boxOf(one)
				layers = append(layers, layer{one, min(box.X1-box.X0, box.Y1-box.Y0)})
			}
		}
	}
	slices.SortStableFunc(layers, func(a, b layer) int { return cmp.Compare(b.size, a.size) })
	return layers
}

func (r ruler) vertex(v paint.VertexInk) string {
	place := sheet.Outside
	if v.Label.Pieces != nil && v.Gap(vec.Centre(v.Label.Box)) <= 0 {
		place = sheet.Inside
	}
	layers := layersOf(v.Pieces)
	if layers == nil {
		return "shape: none; label: " + place
	}
	outer := layers[0]
	fill, stroke, width := outer.Fill, outer.Stroke, outer.Width
	size := outer.size
	switch inner := layers[len(layers)-1]; {
	case stroke.A == 0 && inner.size < size:
		// Ipe draws a ring as one disc on another, or as a disc with a hole.
		stroke = outer.Fill
		fill = inner.Fill
		if inner.Item == outer.Item {
			fill = color.NRGBA{}
		}
		width = (size - inner.size) / 2
		size -= width
	case stroke.A > 0 && (fill == stroke || width >= size):
		fill = stroke
		stroke = color.NRGBA{}
		size += width
	case fill.A == 0:
		fill = inner.Fill
	}
	shape := shapeOf(outer.Piece)
	if shape == sheet.Triangle {
		size *= 2 / math.Sqrt(3) // It was measured by its height.
	}
	look := fmt.Sprintf("shape: %s; size: %s; fill: %s; stroke: %s",
		shape, r.length(size, 0, largestMark), paintOf(fill), paintOf(stroke))
	if stroke.A > 0 {
		look += "; stroke-width: " + r.length(width, thinnest, thickest)
	}
	// A mark that is large enough for a label would get one inside, though this figure may have none.
	const holdsLabel = 12
	if v.Label.Pieces == nil && r.scale*size >= holdsLabel {
		place = sheet.Inside
	}
	return look + "; label: " + place
}

// shapeOf tells the shapes apart by how much of its box an outline fills, and whether it is symmetric about the middle.
func shapeOf(piece paint.Piece) string {
	const (
		// A circle fills 0.79 of its box, and a diamond or a triangle half.
		nearlyAll  = 0.9
		nearlyHalf = 0.62
		// A triangle's corners have their mean a sixth of its height off the middle of its box.
		offCentre = 0.08
	)
	points, _ := piece.Outlines[piece.Part].MapRoughly(piece.Frame.Affine).Flatten(bezier.Fine)
	box := vec.Box(points...)
	share := math.Abs(vec.Area(points)) / ((box.X1 - box.X0) * (box.Y1 - box.Y0))
	if share > nearlyAll {
		return sheet.Square
	}
	if !(0 < share && share < nearlyHalf) {
		return sheet.Circle
	}
	corners := vec.Hull(points)
	mean := corners[0]
	for i, corner := range corners {
		mean = vec.Lerp(mean, corner, 1/float64(i+1))
	}
	if vec.Dist(mean, vec.Centre(box)) > offCentre*box.Size() {
		return sheet.Triangle
	}
	return sheet.Diamond
}

package tidy

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// ErrNoGrid says that no rounding keeps the crossings.
var ErrNoGrid = errors.New("no grid was found on which the drawing has the same crossings")

// onGrid rounds the drawing at ever larger scales, until it is the same with no more blots. It rounds from the
// middle out, which keeps mirrors. The points of a curve are only scaled.
func onGrid(ctx context.Context, d *geom.Drawing, opts Options) (*geom.Drawing, error) {
	// Each size is tried with the middle on a point of the grid and between two, and a little flatter and taller.
	const (
		growth      = 1.04
		largest     = 1e9
		mostChecked = 200_000
	)
	isLike := likeness(ctx, d, opts.KeepOrders)
	box := vec.BoxOf(d)
	blots := func(d *geom.Drawing) int {
		list, _ := legible.Blots(ctx, d, legible.Options{Width: opts.Width}) // It fails only when the context ends.
		return len(list)
	}
	most, checked := blots(d), 0
	smallest := math.Floor(math.Sqrt(float64(len(d.Vertices))))
	for size := smallest; size < largest && ctx.Err() == nil; size = math.Ceil(size * growth) {
		for _, aspect := range []float64{1, 0.85, 1.15} {
			for _, middle := range []r2.Vec{{}, {X: 0.5}, {Y: 0.5}, {X: 0.5, Y: 0.5}} {
				rounded := roundedTo(d, box, size, aspect, middle)
				if isLike(rounded) && blots(rounded) <= most {
					low, _ := vec.Extent(&geom.Drawing{Vertices: rounded.Vertices})
					return bezier.Moved(rounded, func(p geom.Point) geom.Point { return vec.Minus(p, low) }), nil
				}
			}
		}
		checked += 12 * len(d.Edges)
		if checked > mostChecked { // A large drawing takes larger steps.
			size *= 2
		}
	}
	return nil, ErrNoGrid
}

// roundedTo scales the box of a drawing to a size and an aspect, puts its centre at some middle, and rounds.
func roundedTo(d *geom.Drawing, box spatial.Box, size, aspect float64, middle r2.Vec) *geom.Drawing {
	// An edge with more bends than this is a curve.
	const fewBends = 8
	scale := size / box.Size()
	there := func(p geom.Point) r2.Vec {
		off := r2.Scale(scale, r2.Sub(vec.Of(p), vec.Centre(box)))
		return r2.Add(r2.Vec{X: off.X, Y: aspect * off.Y}, middle)
	}
	rounded := d.Map(func(p geom.Point) geom.Point { return vec.Point(vec.Rounded(there(p), 0)) })
	for e, edge := range d.Edges {
		for i := 0; i < len(edge.Bends) && len(edge.Bends) > fewBends; i++ {
			rounded.Edges[e].Bends[i] = vec.Point(vec.Rounded(there(edge.Bends[i]), 3))
		}
	}
	return rounded
}

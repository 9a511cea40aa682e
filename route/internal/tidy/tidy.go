// Package tidy proposes a legible form of a simple drawing, for the checker to confirm.
package tidy

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// Options says what is asked of [Propose], as in route.TidyOptions.
type Options struct {
	Labels                                      []legible.Size
	Width                                       float64
	Pinned                                      []bool
	Free, Straight, Symmetric, Grid, KeepOrders bool
}

// Propose eases the blots of d away, and does what else is asked. It returns the number of symmetries, if those are.
func Propose(ctx context.Context, given *geom.Drawing, opts Options) (_ *geom.Drawing, symmetries int, err error) {
	d, back := nearOrigin(given)
	if opts.Free {
		d = spread(ctx, d, opts.Width, opts.Pinned)
	}
	if opts.Straight {
		d = shape.Straighten(ctx, d, opts.Width, opts.Pinned)
	}
	d, err = shape.Ease(ctx, d, legible.Options{Width: opts.Width, Labels: opts.Labels},
		opts.Pinned, !opts.Straight && !opts.Grid)
	if err != nil {
		return nil, 0, err
	}
	d = d.Map(back)
	for e := range d.Edges { // What has not moved keeps its curve.
		if slices.EqualFunc(d.Line(e), given.Line(e), geom.Point.Equal) {
			d.Edges[e] = given.Edges[e]
		}
	}
	if opts.Symmetric {
		d, symmetries = symmetrised(ctx, d, opts.Pinned)
	}
	if opts.Grid {
		d, err = onGrid(ctx, d, opts)
	}
	return d, symmetries, cmp.Or(ctx.Err(), err)
}

// likeness returns a test of whether a drawing is simple and has the crossings, the orders round the vertices and the
// outer face of another.
func likeness(ctx context.Context, d *geom.Drawing, alsoAlongEdges bool) func(*geom.Drawing) bool {
	want, err := arrangement.Check(ctx, d)
	corners, _ := OuterCorners(ctx, d) // It fails only when the context ends, and then so does the check.
	return func(other *geom.Drawing) bool {
		got, failure := arrangement.Check(ctx, other)
		if err != nil || failure != nil || !got.CrossesLike(want) ||
			!topo.SameAround(got.Planarization(), want.Planarization()) {
			return false
		}
		own, _ := OuterCorners(ctx, other)
		return slices.Equal(own, corners) && (!alsoAlongEdges || topo.Same(got.Planarization(), want.Planarization()))
	}
}

// nearOrigin returns d at a place and size that doubles hold well, and the exact way back.
func nearOrigin(d *geom.Drawing) (*geom.Drawing, func(geom.Point) geom.Point) {
	low, high := vec.Extent(d)
	side := high.X.Sub(low.X).Add(high.Y.Sub(low.Y)).Rat()
	digits := int(float64(side.Num().BitLen()-side.Denom().BitLen()) * math.Log10(2))
	up, _ := geom.ParseNum(fmt.Sprint("1e", digits))
	down, _ := geom.ParseNum(fmt.Sprint("1e", -digits))
	origin := geom.Point{X: low.X.Round(-digits), Y: low.Y.Round(-digits)}
	there := func(p geom.Point) geom.Point { return vec.Scaled(vec.Minus(p, origin), down) }
	return d.Map(there), func(p geom.Point) geom.Point { return origin.Add(vec.Scaled(p, up)) }
}

// spread spaces a drawing evenly. Without pins it gets the size and the middle that it had.
func spread(ctx context.Context, d *geom.Drawing, width float64, pinned []bool) *geom.Drawing {
	// An edge is taken to need a quarter of the room of a vertex.
	const (
		rounds         = 200
		edgesPerVertex = 4
	)
	how := shape.Spreading{Pinned: pinned, Width: width, Rounds: rounds}
	how.Spacing = vec.BoxOf(d).Size() / math.Sqrt(float64(len(d.Vertices)+len(d.Edges)/edgesPerVertex))
	even := shape.Spread(ctx, d, how)
	if slices.Contains(pinned, true) {
		return even
	}
	old, box := vec.BoxOf(d), vec.BoxOf(even)
	scale := vec.Significant(old.Size()/box.Size(), 2)
	shift := vec.Point(vec.Rounded(r2.Sub(vec.Centre(old), r2.Scale(scale, vec.Centre(box))), 3))
	return even.Map(func(p geom.Point) geom.Point { return shift.Add(vec.Scaled(p, geom.Float(scale))) })
}

// OuterCorners returns, sorted, the vertices on the outer face, each with the edge on which the face leaves it.
func OuterCorners(ctx context.Context, d *geom.Drawing) (corners [][2]int, err error) {
	plane, err := arrangement.Build(ctx, d)
	if err != nil {
		return nil, err
	}
	for h := range plane.Rim(arrangement.OuterFace) {
		if v, isVertex := plane.Vertex(plane.Origin(h)); isVertex {
			corners = append(corners, [2]int{v, plane.Edge(h)})
		}
	}
	for _, n := range plane.Isolated(arrangement.OuterFace) {
		v, _ := plane.Vertex(n)
		corners = append(corners, [2]int{v, -1})
	}
	slices.SortFunc(corners, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return corners, nil
}

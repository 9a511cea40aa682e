package route

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/shape"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// TidyOptions steers [Tidy].
type TidyOptions struct {
	// Width is the longer side on paper, in points. Zero means [legible.DefaultWidth].
	Width float64
	// Pinned are vertices that must not move.
	Pinned []int
	// Free gives up closeness to the input for even spacing.
	Free bool

	// keepOrders also keeps the order of the crossings along each edge.
	keepOrders bool
}

// Tidy makes a simple drawing legible, and moves its vertices and bends as little as it can. The same edges
// cross, and the order around each vertex and the outer face stay. A legible drawing stays as it is, unless
// Free is set. Where there is no room, the result has the fewest Blots that were reached.
// It returns an [InputError] if the drawing is not simple.
func Tidy(ctx context.Context, d *geom.Drawing, opts TidyOptions) (*Result, error) {
	w, err := newWork(ctx, d)
	if err != nil {
		return nil, err
	}
	if !w.report.Simple() {
		return nil, refuseFor(d, "the drawing is not simple", w.report.Violations())
	}
	pinned := make([]bool, len(d.Vertices))
	for _, v := range opts.Pinned {
		if v < 0 || v >= len(pinned) {
			return nil, fmt.Errorf("the pinned vertex %d does not exist", v)
		}
		pinned[v] = true
	}
	opts.Width, w.After = cmp.Or(opts.Width, legible.DefaultWidth), w.Before
	if w.Blots, err = legible.Blots(ctx, d, legible.Options{Width: opts.Width}); err != nil {
		return nil, err
	}
	if len(d.Edges) == 0 || len(w.Blots) == 0 && !opts.Free {
		return &w.Result, nil
	}
	tidied, back := nearOrigin(d)
	if opts.Free {
		tidied = spread(ctx, tidied, opts, pinned)
	}
	if tidied, err = shape.Ease(ctx, tidied, opts.Width, pinned); err != nil {
		return nil, err
	}
	if err := w.adoptTidied(tidied.Map(back), opts); err != nil {
		return nil, err
	}
	return &w.Result, nil
}

// nearOrigin returns d at a place and size that doubles hold well, and the exact way back.
func nearOrigin(d *geom.Drawing) (*geom.Drawing, func(geom.Point) geom.Point) {
	low, high := d.Vertices[0].At, d.Vertices[0].At
	for p := range d.Points {
		low, high = low.Min(p), high.Max(p)
	}
	side := new(big.Rat).Add(high.X.Sub(low.X).Rat(), high.Y.Sub(low.Y).Rat())
	digits := int(float64(side.Num().BitLen()-side.Denom().BitLen()) * math.Log10(2))
	up, _ := geom.ParseNum(fmt.Sprint("1e", digits))
	down, _ := geom.ParseNum(fmt.Sprint("1e", -digits))
	origin := geom.Point{X: low.X.Round(-digits), Y: low.Y.Round(-digits)}
	return d.Map(func(p geom.Point) geom.Point {
			return geom.Point{X: p.X.Sub(origin.X).Mul(down), Y: p.Y.Sub(origin.Y).Mul(down)}
		}), func(p geom.Point) geom.Point {
			return origin.Add(geom.Point{X: p.X.Mul(up), Y: p.Y.Mul(up)})
		}
}

// spread spaces a drawing evenly. Without pins it gets the size and the middle that it had.
func spread(ctx context.Context, d *geom.Drawing, opts TidyOptions, pinned []bool) *geom.Drawing {
	const rounds = 200
	how := shape.Spreading{Pinned: pinned, Width: opts.Width, Rounds: rounds}
	how.Spacing = shape.BoxOf(d).Size() / math.Sqrt(float64(len(d.Vertices)+len(d.Edges)/4))
	for e, edge := range d.Edges {
		how.Strands = append(how.Strands, shape.Strand{Edges: []int{e}, Curved: len(edge.Bends) > 0})
	}
	even := shape.Spread(ctx, d, how)
	if slices.Contains(pinned, true) {
		return even
	}
	old, box := shape.BoxOf(d), shape.BoxOf(even)
	scale := vec.Significant(old.Size()/box.Size(), 2)
	shift := vec.Point(vec.Rounded(r2.Sub(vec.Centre(old), r2.Scale(scale, vec.Centre(box))), 3))
	return even.Map(func(p geom.Point) geom.Point {
		return shift.Add(geom.Point{X: p.X.Mul(geom.Float(scale)), Y: p.Y.Mul(geom.Float(scale))})
	})
}

// adoptTidied takes over what has moved, and has the checker confirm that no more has changed.
func (w *work) adoptTidied(tidied *geom.Drawing, opts TidyOptions) error {
	r := Result{Input: w.Input, Before: w.Before, Drawing: w.Input.Clone()}
	for v, vertex := range tidied.Vertices {
		if !vertex.At.Equal(w.Input.Vertices[v].At) {
			r.Drawing.Vertices[v].At, r.Moved = vertex.At, append(r.Moved, v)
		}
	}
	for e, edge := range tidied.Edges {
		old, line := w.Input.Line(e), tidied.Line(e)
		if !slices.EqualFunc(old, line, geom.Point.Equal) {
			r.Drawing.Edges[e] = w.Input.Edges[e].WithBends(edge.Bends)
		}
		if !slices.EqualFunc(old[1:len(old)-1], line[1:len(line)-1], geom.Point.Equal) {
			r.Changes = append(r.Changes, Change{e, Tidied})
		}
	}
	var err error
	if r.After, err = arrangement.Check(w.ctx, r.Drawing); err != nil {
		return err
	}
	before, after := r.Before.Planarization(), r.After.Planarization()
	if opts.keepOrders && !topo.Same(before, after) {
		return nil
	}
	outerBefore, errBefore := outerCorners(w.ctx, r.Input)
	outerAfter, errAfter := outerCorners(w.ctx, r.Drawing)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return err
	}
	if !r.After.CrossesLike(r.Before) || !topo.SameAround(before, after) || !slices.Equal(outerBefore, outerAfter) {
		return &InternalError{"tidying has changed the crossings, an order around a vertex, or the outer face"}
	}
	r.Blots, err = legible.Blots(w.ctx, r.Drawing, legible.Options{Width: opts.Width})
	w.Result = r
	return err
}

// outerCorners returns, sorted, the vertices on the outer face, each with the edge on which the face leaves it.
func outerCorners(ctx context.Context, d *geom.Drawing) (corners [][2]int, err error) {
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

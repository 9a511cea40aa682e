package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/route/internal/tidy"
	"github.com/kqdraw/kqdraw/route/internal/topo"
)

// TidyOptions steers [Tidy].
type TidyOptions struct {
	// Width is the longer side on paper, in points. Zero means [legible.DefaultWidth].
	Width float64
	// Pinned are vertices that must not move.
	Pinned []int
	// Labels, unless nil, has the size of each vertex's label. One that is stray is a blot.
	Labels []legible.Size
	// Free gives up closeness to the input for even spacing.
	Free bool

	// Straight takes out all bends. If some are left, the error is a [SearchError].
	Straight bool
	// Symmetric makes the rotations and mirrorings that nearly map the drawing onto itself do so exactly.
	Symmetric bool
	// Grid puts the vertices on small integers, at another scale.
	Grid bool

	// keepOrders also keeps the order of the crossings along each edge. IsDrawn says that the drawing is a fresh
	// layout, which is left as it is where mending is hopeless.
	keepOrders, isDrawn bool
}

func (o TidyOptions) paper() legible.Options {
	return legible.Options{Width: o.Width, Labels: o.Labels}
}

// Tidy makes a simple drawing legible, and moves its vertices and bends as little as it can. The same edges
// cross, and the order around each vertex and the outer face stay. A legible drawing stays as it is, unless
// Free is set. Where there is no room, the result has the fewest Blots that were reached.
// It returns an [InputError] if the drawing is not simple.
func Tidy(ctx context.Context, d *geom.Drawing, opts TidyOptions) (*Result, error) {
	w, err := newSimpleWork(ctx, d)
	if err != nil {
		return nil, err
	}
	pinned := make([]bool, len(d.Vertices))
	for _, v := range opts.Pinned {
		if v < 0 || v >= len(pinned) {
			return nil, fmt.Errorf("the pinned vertex %d does not exist", v)
		}
		pinned[v] = true
	}
	opts.Width = cmp.Or(opts.Width, legible.DefaultWidth)
	w.After = w.Before
	w.Blots, err = legible.Blots(ctx, d, opts.paper())
	if err != nil {
		return nil, err
	}
	if opts.Grid && len(opts.Pinned) > 0 {
		return nil, errors.New("on a grid all vertices move, so none can be pinned")
	}
	isHopeless := opts.isDrawn && (opts.Straight || w.isPastMending())
	if len(d.Edges) == 0 && !opts.Grid || isHopeless || len(w.Blots) == 0 && !opts.Free &&
		!opts.Straight && !opts.Symmetric && !opts.Grid {
		return &w.Result, nil
	}
	tidied, symmetries, err := tidy.Propose(ctx, d, tidy.Options{
		Width: opts.Width, Labels: opts.Labels, Pinned: pinned, KeepOrders: opts.keepOrders,
		Free: opts.Free, Straight: opts.Straight, Symmetric: opts.Symmetric, Grid: opts.Grid,
	})
	if err == nil {
		err = w.adoptTidied(tidied, opts)
	}
	w.Symmetries = symmetries
	if err == nil && opts.Straight {
		err = stillBent(&w.Result)
	}
	if errors.Is(err, tidy.ErrNoGrid) {
		err = &SearchError{reason: err.Error() + ", " + provesNothing}
	}
	if err != nil {
		return nil, err
	}
	return &w.Result, nil
}

// isPastMending reports whether a fresh layout is so crowded that easing it would take long, and gain little.
func (w *work) isPastMending() bool {
	// A layout has used the room that there is, so only a few blots can be mended. With more than maxPieces pieces
	// of edges, one blot may be a whole crowd.
	const (
		fewBlots  = 20
		maxPieces = 3000
	)
	return len(w.Blots) > fewBlots || len(w.Input.Edges)+2*w.Before.NumCrossings() > maxPieces
}

// adoptTidied takes over what has moved, and has the checker confirm that no more has changed.
func (w *work) adoptTidied(tidied *geom.Drawing, opts TidyOptions) error {
	r := Result{Input: w.Input, Before: w.Before, Drawing: w.Input.Clone()}
	for v, vertex := range tidied.Vertices {
		if !vertex.At.Equal(w.Input.Vertices[v].At) {
			r.Drawing.Vertices[v].At = vertex.At
			r.Moved = append(r.Moved, v)
		}
	}
	for e, edge := range tidied.Edges {
		old, line := w.Input.Line(e), tidied.Line(e)
		if !slices.EqualFunc(old, line, geom.Point.Equal) {
			r.Drawing.Edges[e] = w.Input.Edges[e].WithBends(edge.Bends)
			if curve := edge.Attrs.Get().Curve; curve != nil {
				r.Drawing.Edges[e].Attrs = new(r.Drawing.Edges[e].Attrs.Get())
				r.Drawing.Edges[e].Attrs.Curve = curve
			}
		}
		if !slices.EqualFunc(old[1:len(old)-1], line[1:len(line)-1], geom.Point.Equal) {
			r.Changes = append(r.Changes, Change{e, Tidied})
		}
	}
	var err error
	r.After, err = arrangement.Check(w.ctx, r.Drawing)
	if err != nil {
		return err
	}
	before := r.Before.Planarization()
	after := r.After.Planarization()
	if opts.keepOrders && !topo.Same(before, after) {
		return nil
	}
	outerBefore, errBefore := tidy.OuterCorners(w.ctx, r.Input)
	outerAfter, errAfter := tidy.OuterCorners(w.ctx, r.Drawing)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return err
	}
	if !r.After.CrossesLike(r.Before) || !topo.SameAround(before, after) || !slices.Equal(outerBefore, outerAfter) {
		return &InternalError{"tidying has changed the crossings, an order around a vertex, or the outer face"}
	}
	r.Blots, err = legible.Blots(w.ctx, r.Drawing, opts.paper())
	w.Result = r
	return err
}

package job

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
)

// Scene returns the result, with the changed edges set off unless vertices have moved too.
// For a pair it keeps the record in any case, since that has the input.
func (r *Redrawing) Scene(forPair bool) render.Scene {
	if r.Placed && !forPair {
		return render.Scene{Drawing: r.Result.Drawing}
	}
	scene := render.Scene{Drawing: r.Result.Drawing, Result: r.Result}
	if r.AsPinned {
		scene.Pointers = pointersAtFaults(r.Result)
	}
	return scene
}

// pointersAtFaults circles the violations of a result, and the crossings of its new bundles.
func pointersAtFaults(r *route.Result) []render.Pointer {
	var pointer render.Pointer
	for _, v := range r.After.Violations() {
		pointer.At = append(pointer.At, v.At)
	}
	for c := range r.After.Crossings {
		hasBoth := func(edges []int) bool {
			return slices.Contains(edges, c.Edges[0]) && slices.Contains(edges, c.Edges[1])
		}
		isRepeated := func(v arrangement.Violation) bool {
			return v.Kind == arrangement.MultipleCrossing && hasBoth(v.Edges)
		}
		if slices.ContainsFunc(r.NewBundles, hasBoth) || slices.ContainsFunc(r.After.Violations(), isRepeated) {
			pointer.At = append(pointer.At, c.At)
		}
	}
	return []render.Pointer{pointer}
}

// pair returns the scene before some work, and the scene after it.
func pair(after render.Scene) []render.Scene {
	before := after
	before.Drawing = after.Result.Original()
	if len(after.Result.Moved) > 0 {
		return []render.Scene{{Drawing: before.Drawing}, {Drawing: after.Drawing}}
	}
	before.Marks = render.Bundles
	before.Pointers = nil
	if after.Result.Repair != nil || !after.Result.Before.Simple() {
		before.Marks = render.Violations
	}
	return []render.Scene{before, after}
}

// Scenes returns the drawings of a census at one size, each with a caption.
func (o *Outcome) Scenes() (scenes []render.Scene) {
	const (
		side   = 100
		digits = 2
	)
	for i, r := range o.Drawings {
		box := vec.BoxOf(r.Drawing)
		centre := vec.Point(vec.Rounded(vec.Centre(box), digits))
		scale := geom.Float(vec.Significant(side/max(box.Size(), 1), digits))
		fitted := func(p geom.Point) geom.Point { return vec.Scaled(vec.Minus(p, centre), scale) }
		scenes = append(scenes, render.Scene{Drawing: bezier.Moved(r.Drawing, fitted), Caption: o.Caption(i)})
	}
	return scenes
}

// Caption returns that of a drawing of the census.
func (o *Outcome) Caption(i int) string {
	return fmt.Sprintf("(%d) %s", i+1, words.Count(o.Drawings[i].After.NumCrossings(), "crossing"))
}

// Obstruction returns a drawing of the graph without the classes, in which the obstruction of a no is set off.
func (o *Outcome) Obstruction(ctx context.Context) (render.Scene, error) {
	// A graph is shown if it has at most fewEdges edges, or at most maxEdges and sparseDegree for each vertex.
	// It gets few steps, since its crossings do not matter.
	const (
		fewEdges     = 200
		maxEdges     = 5000
		sparseDegree = 3
		steps        = 200_000_000
	)
	d := o.Graph(false)
	if len(d.Edges) > max(fewEdges, min(maxEdges, sparseDegree*len(d.Vertices))) {
		return render.Scene{}, errors.New("the graph has too many edges for a figure of its obstruction")
	}
	opts := route.DrawOptions{Seed: o.Asked.Seed, Budget: steps, Width: o.Asked.Width, Labels: o.Asked.Labels}
	drawn, err := Work{Source: o.Source, Drop: o.Dropped != nil}.Draw(ctx, opts)
	if err != nil {
		return render.Scene{}, err
	}
	scene := render.Scene{Drawing: drawn.Result.Drawing, Chosen: o.Refutation.Obstruction}
	scene.Caption = "No drawing of the bold edges is " + simpleAnd(o.Asked.Classes)
	return scene, nil
}

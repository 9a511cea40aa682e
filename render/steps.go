package render

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
)

// Steps returns a scene for each state that the proof passes through, from the input to the result. Work that did
// not go by the theorem has only the input, the changes and the result.
func Steps(ctx context.Context, r *route.Result) ([]Scene, error) {
	if r == nil || r.Input == nil || r.Drawing == nil {
		return nil, errors.New("there is no result")
	}
	s := &story{result: r}
	if r.K == 0 || r.Repair != nil {
		s.add(r.Original(), r, Violations, "The drawing as it was given.")
	}
	switch {
	case r.K > 0:
		if err := s.tellProof(ctx); err != nil {
			return nil, err
		}
		s.add(r.Drawing, r, 0, "The result: simple, and no %d edges cross pairwise.", r.K+1)
	case len(r.Changes) > 0:
		s.add(r.Drawing, r, Old, "The changes, with the old courses dotted.")
		fallthrough
	default:
		s.add(r.Drawing, r, 0, "The result.")
	}
	return s.scenes, nil
}

// story is the scenes of some work so far.
type story struct {
	result *route.Result
	scenes []Scene
}

func (s *story) add(d *geom.Drawing, state *route.Result, marks Mark, format string, args ...any) {
	caption := fmt.Sprintf("%d. ", len(s.scenes)+1) + fmt.Sprintf(format, args...)
	s.scenes = append(s.scenes, Scene{Drawing: d, Result: state, Marks: marks, Caption: caption})
}

func (s *story) tellProof(ctx context.Context) error {
	r := s.result
	s.add(r.Input, r, Bundles, "The input: %s of %d pairwise crossing edges.",
		words.Count(len(r.Bundles), "bundle"), r.K+1)
	middle, err := untangled(ctx, r)
	switch {
	case err != nil:
		return err
	case middle != r.Input && r.Plan == nil:
		s.add(middle, r, Old, "Untangling: no bundle is left.")
	case middle != r.Input:
		s.add(middle, r, Bundles|Old, "Untangling: the ends of each bundle now lie on one face.")
	}
	if r.Plan == nil {
		return nil
	}
	s.add(middle, r, Bundles|Gons|Discs, "Each bundle $X$ spans a gon $R(X)$, and crosses in a disc $D(X)$.")
	if err := s.tellChoice(ctx, middle); err != nil {
		return err
	}
	return s.tellRerouting(ctx, middle)
}

// tellChoice shows f as the matching gives it and, if smoothing changes it, as it is in the end.
func (s *story) tellChoice(ctx context.Context, middle *geom.Drawing) error {
	const (
		matching  = "A matching in $H$ gives each bundle its own vertex $f(X)$."
		conflicts = "The conflict digraph $K$ leads from each corner of $X$ to $f(X)$."
	)
	r := s.result
	if r.Smoothed == 0 {
		s.add(middle, r, Matching, matching)
		s.add(middle, r, Cycles, conflicts)
		return nil
	}
	gons, err := route.Gons(ctx, middle, r.K)
	if err != nil {
		return err
	}
	rough := &route.Result{Input: middle, Drawing: middle, K: r.K, Plan: plan.New(gons)}
	if err := rough.Plan.Match(ctx); err != nil {
		return err
	}
	for _, gon := range gons.Gons {
		rough.Bundles = append(rough.Bundles, route.Bundle{Edges: gon.Edges, F: -1, G: -1})
	}
	s.add(middle, rough, Matching, matching)
	s.add(middle, rough, Cycles, conflicts+" A short cycle has a corner inside.")
	s.add(middle, r, Cycles, "Smoothing moves $f$ inwards, until no short cycle has a corner of its gons inside.")
	return nil
}

// tellRerouting shows the hooks alone, and then the moves that mend what they spoil.
func (s *story) tellRerouting(ctx context.Context, middle *geom.Drawing) error {
	const hooks = "Rerouting: $g(X)$ goes round $f(X)$."
	r := s.result
	var pins []route.Pin
	for _, b := range r.Bundles {
		if b.G >= 0 {
			pins = append(pins, route.Pin{U: middle.Edges[b.G].Source, V: middle.Edges[b.G].Target, W: b.F})
		}
	}
	var moves []string
	for _, move := range []struct {
		why  route.Reason
		text string
	}{
		{route.Side, "A crossed side is redrawn along its gon."},
		{route.Safe, "An edge at $f(X)$ moves into its home, where it is safe."},
		{route.Repaired, "Of two hooks that cross twice, one goes through the other's gon."},
	} {
		if slices.ContainsFunc(r.Changes, func(c route.Change) bool { return c.Why == move.why }) {
			moves = append(moves, move.text)
		}
	}
	if moves == nil {
		s.add(r.Drawing, r, Old|Roles|Pivots, hooks)
		return nil
	}
	hooked, err := route.Reroute(ctx, middle, route.Options{K: r.K, Pins: pins, AsPinned: true})
	if err != nil {
		return err
	}
	s.add(hooked.Drawing, hooked, Old|Roles|Pivots, hooks)
	for _, v := range hooked.After.Violations() {
		last := &s.scenes[len(s.scenes)-1]
		last.Pointers = append(last.Pointers, Pointer{At: []geom.Point{v.At}})
	}
	s.add(r.Drawing, r, Old|Roles|Pivots, "%s", strings.Join(moves, " "))
	return nil
}

// untangled returns the drawing on which the plan of r was made.
func untangled(ctx context.Context, r *route.Result) (*geom.Drawing, error) {
	if !slices.ContainsFunc(r.Bundles, func(b route.Bundle) bool { return b.Tangled }) {
		return r.Input, nil
	}
	middle, err := route.Untangle(ctx, r.Input, r.K)
	if err != nil {
		return nil, err
	}
	return middle.Drawing, nil
}

// WindowOn returns a window that shows some edges of the drawings, with a margin.
func WindowOn(edges []int, drawings ...*geom.Drawing) *[2]geom.Point {
	const margin = 0.12 // of the longer side, enough for labels
	var shown geom.Drawing
	for _, d := range drawings {
		for _, e := range edges {
			for _, p := range d.Line(e) {
				shown.Vertices = append(shown.Vertices, geom.Vertex{At: p})
			}
		}
	}
	if len(shown.Vertices) == 0 {
		return nil
	}
	low, high := vec.Extent(&shown)
	pad := slices.MaxFunc([]geom.Num{high.X.Sub(low.X), high.Y.Sub(low.Y)}, geom.Num.Cmp).Mul(geom.Float(margin))
	return &[2]geom.Point{{X: low.X.Sub(pad), Y: low.Y.Sub(pad)}, {X: high.X.Add(pad), Y: high.Y.Add(pad)}}
}

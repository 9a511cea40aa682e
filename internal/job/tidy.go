package job

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
)

// TidyInPlace is [Work.Tidy] for a drawing that goes back into the user's own picture. That has ink which the drawing
// knows nothing of: axes, regions, texts. So the result is tried in the file, each vertex that has spoilt the picture
// is held where it was, and the rest is tidied again.
func (w Work) TidyInPlace(ctx context.Context, opts route.TidyOptions) (*Redrawing, error) {
	const mostRounds = 16
	if w.Reading == nil || w.Original == nil || opts.Grid {
		return w.Tidy(ctx, opts)
	}
	opts.Pinned = slices.Clone(opts.Pinned)
	if source := w.Reading.Source; source != nil { // TeX is too slow to try, and has said what cannot move.
		opts.Pinned = append(opts.Pinned, source.Held...)
		return w.Tidy(ctx, opts)
	}
	var held []int
	for round := 1; ; round++ {
		r, err := w.Tidy(ctx, opts)
		if err != nil {
			return r, err
		}
		r.Held = held
		more := w.spoilers(ctx, r.Result)
		if len(more) == 0 || round == mostRounds {
			return r, nil
		}
		// Once some are held, the others often find room. Only in the last rounds are all held at once.
		if round < mostRounds/2 {
			more = more[:(len(more)+2)/3]
		}
		held = append(held, more...)
		opts.Pinned = append(opts.Pinned, more...)
	}
}

// spoilers returns the moved vertices whose new places spoil the user's picture, the surest first.
func (w Work) spoilers(ctx context.Context, result *route.Result) (vertices []int) {
	blame := func(v int) {
		if slices.Contains(result.Moved, v) && !slices.Contains(vertices, v) {
			vertices = append(vertices, v)
		}
	}
	// If the file is refused, the user hears of that when it is written.
	_, _ = w.GiveBack(keep.With(ctx, keep.Wishes{Blame: blame}), result.Drawing)
	return vertices
}

// OnHeld returns a sentence that names the held vertices.
func (r *Redrawing) OnHeld() string {
	var ids []string
	for _, v := range slices.Sorted(slices.Values(r.Held)) {
		ids = append(ids, r.Drawing.Vertices[v].ID)
	}
	return "Held in place, since other ink of the picture stays: " + words.List(ids) + "."
}

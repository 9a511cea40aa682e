package keep

import (
	"context"

	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Wishes is what a caller within kqdraw may add to [Original.Keep], whose arguments are fixed.
type Wishes struct {
	// Corners says that the user has set bends by hand, so that an edge of at most [MostCorners] stays a polyline.
	Corners bool
	// Blame, if set, is given each vertex whose new place spoils the picture, whether or not the file is then refused.
	Blame func(vertex int)
}

// MostCorners is the most bends that an author sets one by one. More are a curve.
const MostCorners = 8

type wishesKey struct{}

// With returns a context in which files are kept with some wishes.
func With(ctx context.Context, wishes Wishes) context.Context {
	return context.WithValue(ctx, wishesKey{}, wishes)
}

func wishesOf(ctx context.Context) Wishes {
	wishes, _ := ctx.Value(wishesKey{}).(Wishes)
	return wishes
}

func (w Wishes) blame(vertices []int) {
	for i := 0; i < len(vertices) && w.Blame != nil; i++ {
		w.Blame(vertices[i])
	}
}

// Clash warns that a vertex of the new drawing is at odds with other ink, and says how. Only the first few are named.
func (t *Text) Clash(plan *Plan, vertex int, how string) {
	const mostNamed = 5
	t.Blame(vertex)
	t.clashes++
	if t.clashes > mostNamed {
		t.Warn("more vertices are at odds with other ink")
		return
	}
	v := plan.New.Vertices[vertex]
	t.Warn("vertex %s, at %s, %s", v.ID, words.Place(v.At), how)
}

// Blame notes that the place of a vertex of the new drawing has a share in spoiling the picture.
func (t *Text) Blame(vertex int) { t.blamed = append(t.blamed, vertex) }

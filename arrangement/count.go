package arrangement

import (
	"context"

	"github.com/kqdraw/kqdraw/geom"
)

// Counts is the size of a [DCEL].
type Counts struct{ Nodes, Segments, Faces int }

func CheckAndCount(ctx context.Context, d *geom.Drawing) (*Report, Counts, error) {
	r, err := Check(ctx, d)
	if err != nil {
		return nil, Counts{}, err
	}
	p, err := Build(ctx, d)
	if err != nil {
		return nil, Counts{}, err
	}
	return r, Counts{p.NumNodes(), p.NumSegments(), p.NumFaces()}, nil
}

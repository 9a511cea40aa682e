package live

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
)

// shelf is the pictures of a paper, or all drawings of a graph. It never changes.
type shelf struct {
	Title string `json:"title"`
	// Thumbnails has the faulty ones first, and then the doubted ones.
	Thumbnails []thumbnail `json:"thumbnails"`
	// origins has the one of each thumbnail, by its index.
	origins []*origin
}

type thumbnail struct {
	Index   int         `json:"index"`
	Caption string      `json:"caption"`
	Painted []shapeJSON `json:"painted"`
	viewJSON
}

// add puts a drawing on the shelf, with the verdict of the command.
func (s *shelf) add(ctx context.Context, o *origin, caption string) {
	o.frame = vec.FrameOf(o.Drawing, legible.DefaultWidth)
	t := thumbnail{len(s.origins), caption, o.painted(), o.first().describe(ctx, job.CheckOptions{})}
	t.Ink, o.ink = nil, nil
	rank := func(t thumbnail) int { return slices.Index([]tone{faulty, unsure, sound}, t.Tone) }
	s.origins = append(s.origins, o)
	s.Thumbnails = append(s.Thumbnails, t)
	slices.SortStableFunc(s.Thumbnails, func(a, b thumbnail) int { return rank(a) - rank(b) })
}

// pictures returns the shelf with each picture of the data. What cannot be read ends it, and its title says so.
func (o origin) pictures(ctx context.Context) *shelf {
	s := &shelf{}
	all := encoding.Options{Limits: o.reading.Limits, Charset: o.reading.Charset, TeX: o.reading.TeX}
	ctx, inkOf := watching(ctx)
	var failure error
	for file, err := range auto.Each(ctx, bytes.NewReader(o.data), o.Path, all) {
		failure = err
		if err == nil {
			s.add(ctx, &origin{Source: job.Source{File: file}, ink: inkOf(file)},
				fmt.Sprintf("page %d, picture %d", file.Reading.Page, file.Reading.Picture))
		}
	}
	counts := map[tone]int{}
	for _, t := range s.Thumbnails {
		counts[t.Tone]++
	}
	s.Title = fmt.Sprintf("%d pictures of graphs: %d not simple, %d in doubt, %d simple",
		len(s.origins), counts[faulty], counts[unsure], counts[sound])
	if failure != nil {
		s.Title += fmt.Sprintf(". The rest cannot be read: %s", plain(failure))
	}
	return s
}

package figures

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/recognise"
	"github.com/kqdraw/kqdraw/internal/format/tikz"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
)

// sourced is a graph with the TikZ picture that it was found in.
type sourced struct {
	recognise.Graph
	picture *tikz.Picture
}

func (s sourced) graph() tikz.Graph {
	return tikz.Graph{Picture: s.picture, Drawing: s.Drawing, Ink: s.Ink()}
}

// finish adds the lines of the source, and the notes on the whole of it.
func (s sourced) finish(src *filetext.Source) *encoding.File {
	s.Reading.Source = s.graph().Source(s.Doubts)
	s.Notes = slices.Concat(src.Notes, s.Notes)
	return s.File
}

// eachSourced yields the pictures of graphs on the page that the options choose, or on all. It ends after an error.
// If it is to tell, it says what shows none.
func eachSourced(src *filetext.Source, file *tikz.File, tells bool) iter.Seq2[sourced, error] {
	return func(yield func(sourced, error) bool) {
		if src.Page > file.Pages() {
			src.Fail(filetext.Nowhere, "there is no page %d: the file has %d", src.Page, file.Pages())
			yield(sourced{}, src.Err())
			return
		}
		for n := cmp.Or(src.Page, 1); n <= cmp.Or(src.Page, file.Pages()); n++ {
			goesOn, err := eachOnPage(file, n, src.Picture, tells, yield)
			if !goesOn {
				return
			}
			if err != nil {
				yield(sourced{}, err)
				return
			}
		}
	}
}

// eachOnPage yields the graphs of a page or, unless that is 0, the chosen one. It reports whether more are wanted.
func eachOnPage(file *tikz.File, n, chosen int, tells bool, yield func(sourced, error) bool) (bool, error) {
	pictures, outside, err := file.Pictures(n)
	captions := writing{}.add(outside, samePlaces)
	for _, p := range pictures {
		captions = captions.add(p.Items, p.Placement)
	}
	for i, number := 0, 0; i < len(pictures) && err == nil; i++ {
		p := pictures[i]
		nameOf := func(box spatial.Box) string {
			return captions.nameOf((&paint.Frame{Affine: p.Placement}).Cover(box))
		}
		var graphs []recognise.Graph
		graphs, err = recognise.Pictures(p.Page)
		if tells && chosen == 0 {
			passOver(p.Page, graphs, func(box spatial.Box) string {
				where := cmp.Or(p.Graphic(), p.Start().String())
				return strings.TrimPrefix(nameOf(box)+", "+where, ", ")
			})
		}
		for _, graph := range graphs {
			number++
			graph.Reading.Picture = number
			graph.Reading.Figure = nameOf(graph.Box())
			if cmp.Or(chosen, number) == number && !yield(sourced{graph, p}, nil) {
				return false, nil
			}
		}
	}
	return true, err
}

// readSourced returns the picture that the options choose. Without a choice, a source with one TikZ
// picture is one drawing, and any other gives its first graph.
func readSourced(src *filetext.Source) (sourced, error) {
	file, err := tikz.Open(src)
	if err != nil {
		return sourced{}, err
	}
	drawn, included, err := picturesOf(src, file)
	if err != nil {
		return sourced{}, err
	}
	if len(drawn) == 1 {
		for _, p := range included {
			src.Note(filetext.Nowhere, finding.UncheckedGraphic, "%s", p.Graphic())
		}
		graph, err := recognise.Page(drawn[0].Page)
		return sourced{graph, drawn[0]}, err
	}
	first, err := firstSourced(src, file)
	if err == nil && first.picture != nil && src.Picture == 0 && len(drawn)+len(included) > 1 {
		src.Note(filetext.Nowhere, finding.FirstOfPictures, "it has %d", len(drawn)+len(included))
	}
	if err != nil || first.picture != nil {
		return first, err
	}
	if src.Picture > 0 {
		why := finding.New(finding.Failure, "there is no picture %d of a graph", src.Picture)
		src.Refuse(filetext.Nowhere, why.With(finding.Remedy{Option: finding.Each}))
	}
	src.Fail(filetext.Nowhere, "none of its pictures shows a graph")
	return sourced{}, src.Err()
}

// picturesOf returns enough of the pictures that TikZ draws to tell whether there is just one, and those that are
// included up to there. If one is chosen by its number, it returns none.
func picturesOf(src *filetext.Source, file *tikz.File) (drawn, included []*tikz.Picture, err error) {
	last := min(cmp.Or(src.Page, file.Pages()), file.Pages())
	for n := cmp.Or(src.Page, 1); n <= last && len(drawn) < 2 && src.Picture == 0 && err == nil; n++ {
		var pictures []*tikz.Picture
		pictures, _, err = file.Pictures(n)
		for _, p := range pictures {
			if p.Graphic() == "" {
				drawn = append(drawn, p)
			} else {
				included = append(included, p)
			}
		}
	}
	return drawn, included, err
}

// firstSourced returns the first graph that TikZ draws or, failing that, the first that is included.
func firstSourced(src *filetext.Source, file *tikz.File) (first sourced, err error) {
	for next, err := range eachSourced(src, file, false) {
		if err != nil || next.picture.Graphic() == "" {
			return next, err
		}
		if first.picture == nil {
			first = next
		}
	}
	return first, nil
}

var tikzKeeper = keep.Format{Name: string(TikZ), Read: func(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	s, err := readSourced(src)
	if err != nil {
		return nil, keep.Editor{}, err
	}
	edit := func(plan *keep.Plan, text *keep.Text) { s.graph().Edit(plan, text) }
	return s.finish(src), keep.Editor{Shapes: keep.Sketches, Edit: edit}, nil
}}

// eachTikZ is [Format.Each] for a source.
func eachTikZ(src *filetext.Source, yield func(*encoding.File, error) bool) {
	file, err := tikz.Open(src)
	if errors.Is(err, tikz.ErrNoPicture) {
		return
	} else if err != nil {
		yield(nil, err)
		return
	}
	for s, err := range eachSourced(src, file, true) {
		if err != nil {
			yield(nil, err)
		} else if !yield(s.finish(src), nil) {
			return
		}
	}
}

package figures

import (
	"cmp"
	"iter"
	"slices"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/recognise"
	"github.com/kqdraw/kqdraw/internal/format/tikz"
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
func eachSourced(src *filetext.Source, file *tikz.File) iter.Seq2[sourced, error] {
	return func(yield func(sourced, error) bool) {
		if src.Page > file.Pages() {
			src.Fail(filetext.Nowhere, "there is no page %d: the file has %d", src.Page, file.Pages())
			yield(sourced{}, src.Err())
			return
		}
		for n := cmp.Or(src.Page, 1); n <= cmp.Or(src.Page, file.Pages()); n++ {
			goesOn, err := eachOnPage(file, n, src.Picture, yield)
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
func eachOnPage(file *tikz.File, n, chosen int, yield func(sourced, error) bool) (bool, error) {
	pictures, err := file.Pictures(n)
	for i, number := 0, 0; i < len(pictures) && err == nil; i++ {
		var graphs []recognise.Graph
		graphs, err = recognise.Pictures(pictures[i].Page)
		for _, graph := range graphs {
			number++
			graph.Reading.Picture = number
			if cmp.Or(chosen, number) == number && !yield(sourced{graph, pictures[i]}, nil) {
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
	var all []*tikz.Picture
	for n := cmp.Or(src.Page, 1); n <= min(cmp.Or(src.Page, file.Pages()), file.Pages()) &&
		len(all) < 2 && src.Picture == 0; n++ {
		pictures, err := file.Pictures(n)
		all = append(all, pictures...)
		if err != nil {
			return sourced{}, err
		}
	}
	if len(all) == 1 {
		graph, err := recognise.Page(all[0].Page)
		return sourced{graph, all[0]}, err
	}
	for first, err := range eachSourced(src, file) {
		if err == nil && src.Picture == 0 {
			src.Note(filetext.Nowhere, "source with several pictures, of which the first graph was read",
				"--each reads all")
		}
		return first, err
	}
	if src.Picture > 0 {
		why := finding.New(finding.Failure, "there is no picture %d of a graph", src.Picture)
		src.Refuse(filetext.Nowhere, why.With(finding.Remedy{Option: finding.Each}))
	}
	src.Fail(filetext.Nowhere, "none of its pictures shows a graph")
	return sourced{}, src.Err()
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
	if err != nil {
		yield(nil, err)
		return
	}
	for s, err := range eachSourced(src, file) {
		if err != nil {
			yield(nil, err)
		} else if !yield(s.finish(src), nil) {
			return
		}
	}
}

package figures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/ipepaint"
	"github.com/kqdraw/kqdraw/internal/format/paint/pdfpaint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// openPDF prefers the document that Ipe keeps in a PDF, unless another tool has changed the pages since.
// Pages count as in the PDF, but as in Ipe if a view is asked for.
func openPDF(src *filetext.Source) document {
	file := pdfpaint.Open(src)
	if src.Err() != nil {
		return document{Source: src, painter: file}
	}
	xml, err := filetext.ReadAny(src.Context, strings.NewReader(file.IpeXML()), src.Options)
	if err != nil {
		return document{Source: src, painter: file}
	}
	xml.InPDF = true
	inner := ipepaint.Open(xml)
	isCurrent := xml.Err() == nil && (src.View != 0 || inner.Pages() == file.Pages())
	first := max(src.Page, 1)
	last := min(cmp.Or(src.Page, file.Pages()), file.Pages())
	for n := first; n <= last && isCurrent && src.View == 0 && src.Layers == nil; n++ {
		isCurrent = agrees(inner.Paint(n), file.Paint(n))
	}
	if isCurrent {
		return document{Source: xml, painter: inner}
	}
	src.Note(0, "Ipe document inside the PDF that differs from the pages, left out", "the pages were read")
	return document{Source: src, painter: file}
}

const (
	// Two subpaths are the same if their boxes differ by at most so many points,
	samePlace = 1
	// and arrowheads, which Ipe adds to the page and may shorten a line for, are at most so many points long.
	longestArrowhead = 20
)

// subpath is the box of one on the page.
type subpath struct {
	spatial.Box
	*paint.Item
}

func subpaths(page *paint.Page) (all []subpath) {
	for _, item := range page.Items {
		for _, o := range item.Outlines {
			points, _ := o.MapRoughly(item.Frame.Affine).Flatten(boxFlatness)
			if len(points) > 1 && !item.Image && (item.Stroke.A > 0 || item.Fill.A > 0) {
				all = append(all, subpath{vec.Box(points...), item})
			}
		}
	}
	return all
}

// boxFlatness is how far, as a share of its size, a curve's box may be off.
const boxFlatness = 0.0005

// agrees reports whether a page shows each path of its source, and no long line besides. What it paints
// before the first of them is the background of Ipe's style.
func agrees(source, page *paint.Page) bool {
	ours, theirs := subpaths(source), subpaths(page)
	near := spatial.NewTree(len(theirs), func(i int) spatial.Box { return theirs[i].Box })
	isKnown := make([]bool, len(theirs))
	first := len(theirs)
	for _, s := range ours {
		slack := float64(samePlace)
		found := false
		if s.Arrows != [2]bool{} {
			slack = longestArrowhead
		}
		near.Search(s.Pad(slack).Meets, func(i int) bool {
			if t := theirs[i]; vec.Holds(s.Pad(slack), t.Box) && vec.Holds(t.Pad(slack), s.Box) && isOnPage(t) {
				isKnown[i] = true
				found = true
				first = min(first, i)
			}
			return true
		})
		if !found {
			return false
		}
	}
	texts := slices.DeleteFunc(slices.Clone(source.Items), func(item *paint.Item) bool { return item.Text == nil })
	for i := first; i < len(theirs); i++ {
		t := theirs[i]
		isInText := func(item *paint.Item) bool { return vec.Holds(item.Text.Box.Pad(item.Text.Size), t.Box) }
		if !isKnown[i] && t.Stroke.A > 0 && t.Size() > longestArrowhead && !slices.ContainsFunc(texts, isInText) {
			return false
		}
	}
	return page.Err() == nil && page.Annotations == nil && (len(ours) > 0 || len(theirs) == 0 || len(texts) > 0)
}

func isOnPage(s subpath) bool {
	for c := s.Clip; c != nil; c = c.Outer {
		if c.IsPage {
			return c.Frame.Cover(paint.Bounds(c.Outlines)).Meets(s.Box)
		}
	}
	return true
}

// showsAll reports whether no path lies outside the page.
func showsAll(page *paint.Page) bool {
	return !slices.ContainsFunc(subpaths(page), func(s subpath) bool { return !isOnPage(s) })
}

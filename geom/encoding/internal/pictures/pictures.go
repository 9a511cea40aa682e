// Package pictures reads Ipe, SVG and PDF files: it has each page painted, and the graph
// on it recognised, unless the file says what that is.
package pictures

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/keep"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/nodelink"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture/ipepaint"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture/pdfpaint"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture/retouch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/picture/svgpaint"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/recognise"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Format is one of the formats of pictures.
type Format string

// The formats, by their names in package auto.
const (
	Ipe Format = "ipe"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// document is an open file.
type document struct {
	*source.Source
	painter interface {
		Pages() int
		Paint(n int) *picture.Page
	}
}

func (f Format) load(r io.Reader, opts encoding.Options) (*source.Source, error) {
	if f == PDF {
		return source.ReadAny(r, opts)
	}
	return source.Read(r, opts)
}

func (f Format) open(ctx context.Context, src *source.Source) (document, error) {
	d := document{Source: src}
	switch {
	case f == Ipe:
		d.painter = ipepaint.Open(src)
	case f == SVG:
		d.painter = svgpaint.Open(src)
	case !src.IsPDF:
		src.Fail(0, "this is no PDF")
	default:
		d = openPDF(ctx, src)
	}
	if err := cmp.Or(ctx.Err(), d.Err()); err != nil {
		return d, err
	}
	if n := d.painter.Pages(); d.Page < 0 || d.Page > n || n == 0 {
		d.Fail(0, "there is no page %d: the file has %d", cmp.Or(d.Page, 1), n)
	}
	return d, d.Err()
}

// openPDF prefers the document that Ipe keeps in a PDF, unless pages have since been
// added or removed. They count as in the PDF, but as in Ipe if a view is asked for.
func openPDF(ctx context.Context, src *source.Source) document {
	file := pdfpaint.Open(ctx, src)
	if src.Err() != nil {
		return document{src, file}
	}
	if xml, err := source.Read(strings.NewReader(file.IpeXML()), src.Options); err == nil {
		xml.InPDF = true
		inner := ipepaint.Open(xml)
		if xml.Err() == nil && (src.View != 0 || inner.Pages() == file.Pages()) {
			return document{xml, inner}
		}
	}
	return document{src, file}
}

// stated returns the graph of page n if the file says what that is, and else the painted page.
func (d document) stated(n int) (graph recognise.Graph, page *picture.Page, err error) {
	isOverruled := len(d.Ignore)+len(d.Vertices)+len(d.Edges) > 0
	if pdf, ok := d.painter.(*pdfpaint.File); ok && !isOverruled {
		if own := pdf.Own(n); own != "" {
			// If it is damaged, the page still shows.
			graph.File, _ = nodelink.Native.Decode(strings.NewReader(own), d.Options)
		}
	}
	if graph.File == nil {
		page = d.painter.Paint(n)
		svg, ok := d.painter.(*svgpaint.File)
		if !ok || isOverruled || !isGraphviz(svg.Root, d.Text) || page.Err() != nil {
			return graph, page, cmp.Or(d.Err(), page.Err())
		}
		graph, err = graphviz(page)
	}
	if err == nil {
		graph.Reading, graph.Original = Whole(graph.Drawing, n), nil
	}
	return graph, nil, err
}

// Whole returns the reading of a page that is one drawing, with nothing left out.
func Whole(d *geom.Drawing, page int) *encoding.Reading {
	r := &encoding.Reading{Page: page}
	if len(d.Vertices) > 0 {
		r.Box = [2]geom.Point{d.Vertices[0].At, d.Vertices[0].At}
	}
	for p := range d.Points {
		r.Box = [2]geom.Point{r.Box[0].Min(p), r.Box[1].Max(p)}
	}
	return r
}

// Decode reads one page, or one picture on it.
func (f Format) Decode(r io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := f.load(r, opts)
	if err != nil {
		return nil, err
	}
	d, graph, err := f.read(src)
	if err != nil {
		return nil, err
	}
	original := keep.Original{f.keeper().In(src)}
	if d.InPDF {
		original = append(original, Ipe.keeper().In(d.Source))
	}
	graph.Original = original
	return graph.File, nil
}

func (f Format) keeper() keep.Format {
	return keep.Format{Name: string(f), Read: func(src *source.Source) (*encoding.File, keep.Editor, error) {
		d, graph, err := f.read(src)
		var editor keep.Editor
		if format, ok := d.painter.(retouch.Format); ok && f != PDF {
			editor.Edit = func(plan *keep.Plan, text *keep.Text) { retouch.Apply(format, graph.Ink(), plan, text) }
		}
		return graph.File, editor, err
	}}
}

func (f Format) read(src *source.Source) (d document, graph recognise.Graph, err error) {
	if d, err = f.open(context.Background(), src); err != nil {
		return d, graph, err
	}
	if n := d.painter.Pages(); n > 1 && d.Page == 0 {
		d.Note(0, "file with several pages, of which the first was read", "it has %d", n)
	}
	graph, page, err := d.stated(cmp.Or(d.Page, 1))
	switch {
	case err != nil:
	case graph.File == nil:
		graph, err = recognise.Page(page)
	case d.Picture > 1:
		d.Fail(0, "there is no picture %d of a graph: the page has 1", d.Picture)
		err = d.Err()
	default:
		graph.Reading.Picture = d.Picture
	}
	if err == nil {
		graph.Notes = slices.Concat(d.Notes, graph.Notes)
	}
	return d, graph, err
}

// Each yields the pictures of graphs on all pages, or on the one that the options
// choose. It ends after an error.
func (f Format) Each(ctx context.Context, r io.Reader, opts encoding.Options) iter.Seq2[*encoding.File, error] {
	return func(yield func(*encoding.File, error) bool) {
		var d document
		src, err := f.load(r, opts)
		if err == nil {
			d, err = f.open(ctx, src)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		first, last, scans := cmp.Or(d.Page, 1), cmp.Or(d.Page, d.painter.Pages()), 0
		for n := first; n <= last; n++ {
			files, isScan, err := d.pictures(n)
			if err := cmp.Or(err, progress.Step(ctx, "reading pages", n-first, last-first+1)); err != nil {
				yield(nil, err)
				return
			}
			if isScan {
				scans++
			}
			for _, file := range files {
				if (d.Picture == 0 || d.Picture == file.Reading.Picture) && !yield(file.File, nil) {
					return
				}
			}
		}
		if scans > last-first {
			d.Fail(0, "the pages hold only images: pixels, as in a scan or a screenshot, cannot be read")
			yield(nil, d.Err())
		}
	}
}

func (d document) pictures(n int) (files []recognise.Graph, isScan bool, err error) {
	file, page, err := d.stated(n)
	switch {
	case err != nil:
		return nil, false, err
	case file.File != nil:
		file.Reading.Picture = 1
		return []recognise.Graph{file}, false, nil
	}
	files, err = recognise.Pictures(page)
	isImage := func(item *picture.Item) bool { return item.Image }
	isInk := func(item *picture.Item) bool { return item.Text != nil || item.Stroke.A > 0 }
	return files, files == nil && slices.ContainsFunc(page.Items, isImage) && !slices.ContainsFunc(page.Items, isInk),
		err
}

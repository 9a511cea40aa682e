// Package figures reads authors' figures, in Ipe, SVG, PDF and TikZ. It has each page painted,
// and the graph on it recognised, unless the file says what that graph is.
package figures

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/nodelink"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/ipepaint"
	"github.com/kqdraw/kqdraw/internal/format/paint/pdfpaint"
	"github.com/kqdraw/kqdraw/internal/format/paint/retouch"
	"github.com/kqdraw/kqdraw/internal/format/paint/svgpaint"
	"github.com/kqdraw/kqdraw/internal/format/recognise"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/run/progress"
)

// Format is one of the formats of pictures.
type Format string

// The formats, by their names in package auto.
const (
	Ipe  Format = "ipe"
	SVG  Format = "svg"
	PDF  Format = "pdf"
	TikZ Format = "tikz"
)

// Formats lists the formats of pictures.
var Formats = []Format{Ipe, SVG, PDF, TikZ}

// document is an open file.
type document struct {
	*filetext.Source
	painter interface {
		Pages() int
		Paint(n int) *paint.Page
	}
	// needsInk says that the file is to be changed, so what draws each vertex and edge must be kept.
	needsInk bool
}

// streamer is a painter that need not keep its items.
type streamer interface {
	Stream(n int, take func(*paint.Item) bool) *paint.Page
}

// ownHead is the bytes within which a file of kqdraw says that it is one.
const ownHead = 1024

func (f Format) load(ctx context.Context, r io.Reader, opts encoding.Options) (*filetext.Source, error) {
	src, err := filetext.ReadAny(ctx, r, opts)
	if err != nil || f == PDF {
		return src, err
	}
	return filetext.Read(src, opts)
}

func (f Format) open(src *filetext.Source) (document, error) {
	d := document{Source: src}
	switch {
	case f == Ipe:
		d.painter = ipepaint.Open(src)
	case f == SVG:
		d.painter = svgpaint.Open(src)
	case !src.IsPDF:
		src.Fail(0, "this is no PDF")
	default:
		d = openPDF(src)
	}
	if err := cmp.Or(src.Context.Err(), d.Err()); err != nil {
		return d, err
	}
	if n := d.painter.Pages(); d.Page < 0 || d.Page > n || n == 0 {
		d.Fail(0, "there is no page %d: the file has %d", cmp.Or(d.Page, 1), n)
	}
	return d, d.Err()
}

// stated returns the graph of page n if the file says what that is, and else the painted page.
func (d document) stated(n int) (graph recognise.Graph, page *paint.Page, err error) {
	isOverruled := len(d.Ignore)+len(d.Vertices)+len(d.Edges) > 0
	if pdf, ok := d.painter.(*pdfpaint.File); ok && !isOverruled {
		if own := pdf.Own(n); own != "" && (!pdf.IsCropped(n) || showsAll(pdf.Paint(n))) {
			// If it is damaged, the page still shows.
			graph.File, _ = nodelink.Native.Decode(strings.NewReader(own), d.Options)
		}
	}
	if file, ok := d.painter.(streamer); ok && !isOverruled && !d.needsInk &&
		strings.Contains(d.Text[:min(len(d.Text), ownHead)], `="kqdraw`) {
		graph = recognise.Told(func(take func(*paint.Item) bool) *paint.Page { return file.Stream(n, take) })
		if graph.File != nil {
			return graph, nil, nil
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
		graph.Reading = Whole(graph.Drawing, n)
		graph.Original = nil
	}
	return graph, nil, err
}

// Whole returns the reading of a page that is one drawing, with nothing left out.
func Whole(d *geom.Drawing, page int) *encoding.Reading {
	low, high := vec.Extent(d)
	return &encoding.Reading{Page: page, Box: [2]geom.Point{low, high}}
}

// Decode reads one page, or one picture on it.
func (f Format) Decode(r io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := f.load(context.Background(), r, opts)
	if err != nil {
		return nil, err
	}
	if f == TikZ {
		return tikzKeeper.Decode(src, opts)
	}
	d, graph, err := f.read(src, false)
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
	return keep.Format{Name: string(f), Read: func(src *filetext.Source) (*encoding.File, keep.Editor, error) {
		d, graph, err := f.read(src, true)
		var editor keep.Editor
		if format, ok := d.painter.(retouch.Format); ok && f != PDF {
			editor.Edit = func(plan *keep.Plan, text *keep.Text) { retouch.Apply(format, graph.Ink(), plan, text) }
		}
		return graph.File, editor, err
	}}
}

func (f Format) read(src *filetext.Source, needsInk bool) (d document, graph recognise.Graph, err error) {
	d, err = f.open(src)
	if err != nil {
		return d, graph, err
	}
	d.needsInk = needsInk
	if n := d.painter.Pages(); n > 1 && d.Page == 0 {
		d.Note(0, "file with several pages, of which the first was read", "it has %d", n)
	}
	graph, page, err := d.stated(cmp.Or(d.Page, 1))
	switch {
	case err != nil:
	case graph.File == nil:
		graph, err = recognise.Page(page)
		if err == nil && d.Picture > 0 {
			graph.Reading.Figure = writing{}.add(page.Items, samePlaces).nameOf(graph.Box())
		}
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
		src, err := f.load(ctx, r, opts)
		if err == nil && f == TikZ {
			eachTikZ(src, yield)
			return
		} else if err == nil {
			d, err = f.open(src)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		d.eachPicture(ctx, yield)
	}
}

func (d document) eachPicture(ctx context.Context, yield func(*encoding.File, error) bool) {
	first := cmp.Or(d.Page, 1)
	last := cmp.Or(d.Page, d.painter.Pages())
	scans := 0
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
	captions := writing{}.add(page.Items, samePlaces)
	for _, graph := range files {
		graph.Reading.Figure = captions.nameOf(graph.Box())
	}
	if d.Picture == 0 {
		page.OnPage = n
		passOver(page, files, captions.nameOf)
	}
	isImage := func(item *paint.Item) bool { return item.Image }
	isInk := func(item *paint.Item) bool { return item.Text != nil || item.Stroke.A > 0 }
	isScan = files == nil && slices.ContainsFunc(page.Items, isImage) && !slices.ContainsFunc(page.Items, isInk)
	return files, isScan, err
}

// samePlaces is the map for what is on the page already.
var samePlaces = bezier.Identity().Affine()

// passOver tells of what a page shows besides its graphs.
func passOver(page *paint.Page, graphs []recognise.Graph, nameOf func(spatial.Box) string) {
	if page.PassedOver == nil {
		return
	}
	hasCaption := func(box spatial.Box) bool { return nameOf(box) != "" }
	for _, other := range recognise.Others(page, graphs, hasCaption) {
		page.PassedOver(encoding.Omission{Kind: other.Kind, Page: max(page.OnPage, 1), Detail: nameOf(other.Box)})
	}
}

// Ink returns what draws the vertices and edges of the largest graph on the first page, as a reader sees it.
func (f Format) Ink(ctx context.Context, r io.Reader, opts encoding.Options) (*paint.Ink, error) {
	src, err := f.load(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	if f == TikZ {
		s, err := readSourced(src)
		if err != nil {
			return nil, err
		}
		return s.Ink(), nil
	}
	d, err := f.open(src)
	if err != nil {
		return nil, err
	}
	page := d.painter.Paint(cmp.Or(d.Page, 1))
	graphs, err := recognise.Pictures(page)
	if err == nil && graphs == nil {
		graphs = make([]recognise.Graph, 1)
		graphs[0], err = recognise.Page(page)
	}
	if err != nil {
		return nil, err
	}
	bySize := func(a, b recognise.Graph) int { return len(a.Drawing.Vertices) - len(b.Drawing.Vertices) }
	return slices.MaxFunc(graphs, bySize).Ink(), nil
}

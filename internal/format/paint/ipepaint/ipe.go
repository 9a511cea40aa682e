// Package ipepaint paints the pages of an Ipe file.
package ipepaint

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/ipetag"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// File is an Ipe document.
type File struct {
	src   *filetext.Source
	root  *xmltree.Element
	sheet map[name]*xmltree.Element
	// shown has the page and the view, from 1, that each page number stands for.
	shown    [][2]int
	preamble string
}

// name is a symbolic name of some kind, such as a colour or a pen.
type name struct{ kind, name string }

// Open parses a document.
func Open(src *filetext.Source) *File {
	f := &File{src: src, root: xmltree.Parse(src, "ipe"), sheet: map[name]*xmltree.Element{}}
	for _, sheet := range f.root.All("ipestyle") {
		for _, e := range sheet.Children {
			f.sheet[name{e.Name, e.Attr("name")}] = e
		}
	}
	for i := range f.root.All("page") {
		f.shown = append(f.shown, [2]int{i + 1, src.View})
	}
	if src.InPDF && src.View == 0 {
		f.countViews()
	}
	f.preamble = f.findPreamble()
	return f
}

// countViews numbers the pages as the document's PDF does, which has one for each view.
func (f *File) countViews() {
	f.shown = nil
	for i, page := range f.root.All("page") {
		for view := range max(len(page.All("view")), 1) {
			f.shown = append(f.shown, [2]int{i + 1, view + 1})
		}
	}
}

// Pages returns the number of pages.
func (f *File) Pages() int { return len(f.shown) }

// painter paints one view.
type painter struct {
	*File
	*paint.Page
	// mapped has the names that the view replaces by others.
	mapped map[name]string
	// typed has each label that kqdraw wrote, by its kind and its vertex's id or its edge's index.
	typed map[name]*paint.Item
	// said has what the file says of each vertex and edge, in order.
	said []*paint.Said
	// outlines keeps the parsed paths of symbols, which are painted many times.
	outlines map[*xmltree.Element][]paint.Outline
}

// Paint returns page n, from 1.
func (f *File) Paint(n int) *paint.Page { return f.Stream(n, nil) }

// Stream is Paint that hands each item to take, if that is set, and keeps none.
func (f *File) Stream(n int, take func(*paint.Item) bool) *paint.Page {
	p := &painter{
		File: f, Page: &paint.Page{Source: f.src.Fork(), Take: take, Ours: f.root.Attr("creator") == "kqdraw"},
		mapped: map[name]string{}, typed: map[name]*paint.Item{}, outlines: map[*xmltree.Element][]paint.Outline{},
	}
	p.OnPage = n
	p.Preamble = f.preamble
	p.Directed = f.root.Find("info").Attr("keywords") == ipetag.Directed
	p.paintView(f.root.All("page")[f.shown[n-1][0]-1], f.shown[n-1][1])
	p.adoptTyped()
	return p.Page
}

// adoptTyped lets a label that was edited in Ipe replace the one that its vertex or edge remembers.
func (p *painter) adoptTyped() {
	edges := 0
	for _, said := range p.said {
		label := p.typed[name{ipetag.Vertex, said.IDs[0]}]
		if len(said.IDs) == 2 {
			label = p.typed[name{ipetag.Edge, strconv.Itoa(edges)}]
			edges++
		}
		if label == nil {
			continue
		}
		// The index of an edge is no longer right once another was deleted, so its label must agree.
		typed := label.Text.TeX
		if typed != strings.TrimSpace(tex.Parse(said.Label).Source) &&
			(len(said.IDs) == 1 || said.Label == label.Text.Label) {
			said.Label, said.TeX = label.Text.Label, typed
		}
		label.Said.Label = said.Label
	}
}

// paintView paints a view of a page, or with 0 its last.
func (p *painter) paintView(page *xmltree.Element, number int) {
	var layers []string
	for _, layer := range page.All("layer") {
		layers = append(layers, layer.Attr("name"))
	}
	for _, name := range p.Layers {
		if !slices.Contains(layers, name) {
			p.Fail(page.At, "there is no layer %s, only %s", filetext.Quote(name), strings.Join(layers, ", "))
		}
	}
	base := paint.NewFrame(bezier.Identity())
	shown, frames := p.enterView(page, number, base)
	layer := append(layers, "alpha")[0]
	for _, e := range page.Children {
		if e.Name == "layer" || e.Name == "view" || e.Name == "notes" {
			continue
		}
		// An object without a layer is in that of the one before.
		layer = cmp.Or(e.Attr("layer"), layer)
		if shown == nil || slices.Contains(shown, layer) {
			p.object(e, state{frame: cmp.Or(frames[layer], base), layer: layer})
			p.Flush()
		} else if p.Layers == nil && number == 0 && !p.Ours {
			p.Note(e.At, "object in a layer that the view hides, left out", "<%s> in %s", e.Name, layer)
		}
	}
}

// enterView returns the layers that show, or nil for all, and the frames of those that the view moves.
func (p *painter) enterView(page *xmltree.Element, number int, base *paint.Frame) ([]string, map[string]*paint.Frame) {
	shown := p.Layers
	frames := map[string]*paint.Frame{}
	switch views := page.All("view"); {
	case number < 0 || number > max(len(views), 1):
		p.Fail(page.At, "there is no view %d: the page has %d", number, len(views))
	case len(views) > 0:
		view := views[cmp.Or(number, len(views))-1]
		if shown == nil {
			shown = append([]string{}, strings.Fields(view.Attr("layers"))...)
		}
		for _, t := range view.All("transform") {
			frames[t.Attr("layer")] = base.Inner(p.matrix(t))
		}
		for _, m := range view.All("map") {
			p.mapped[name{m.Attr("kind"), m.Attr("from")}] = m.Attr("to")
		}
	}
	return shown, frames
}

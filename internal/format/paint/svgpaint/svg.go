// Package svgpaint paints an SVG file as a browser would, without scripts or other files.
// The coordinates of the page are those inside the root element, with y negated.
package svgpaint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
)

// File is an SVG document.
type File struct {
	src  *filetext.Source
	Root *xmltree.Element
	// last has painted the page, and knows its style sheets.
	last *painter
}

// Open parses a document.
func Open(src *filetext.Source) *File { return &File{src: src, Root: xmltree.Parse(src, "svg")} }

// Pages returns the number of pages, which is 1.
func (f *File) Pages() int { return 1 }

type painter struct {
	*paint.Page
	byID  map[string]*xmltree.Element
	sheet sheet
}

// state is what an element inherits.
type state struct {
	frame *paint.Frame
	clip  *paint.Clip
	// inherited has the values of properties. Elements share it until one sets its own.
	inherited properties
	fontSize  float64
	opacity   float64
	// viewport is the size that percentages refer to.
	viewport geom.Point
	layer    string
	depth    int
	// origin is the outermost element that refers to the one being painted.
	origin paint.Origin
	// outer is the frame in which the element stands, before its own transform.
	outer *paint.Frame
}

func (s state) item(e *xmltree.Element) paint.Item {
	origin := cmp.Or(s.origin, paint.Origin{Element: e, Outer: s.outer})
	return paint.Item{Frame: s.frame, Clip: s.clip, Layer: s.layer, Origin: origin}
}

// through returns the state for what an element refers to.
func (s state) through(e *xmltree.Element) state {
	s.origin = cmp.Or(s.origin, paint.Origin{Element: e, Outer: s.outer, Reused: true})
	return s
}

// Paint returns the one page.
func (f *File) Paint(n int) *paint.Page { return f.Stream(n, nil) }

// Stream is Paint that hands each item to take, if that is set, and keeps none.
func (f *File) Stream(_ int, take func(*paint.Item) bool) *paint.Page {
	p := &painter{
		Page: &paint.Page{Source: f.src.Fork(), Take: take, Ours: HasClass(f.Root, "kqdraw")},
		byID: map[string]*xmltree.Element{},
	}
	f.last, p.Directed = p, p.Ours && HasClass(f.Root, "directed")
	p.index(f.Root)
	p.readSheets(f.Root)
	// These are a browser's defaults.
	p.visit(f.Root, state{frame: paint.NewFrame(bezier.FlipY()), opacity: 1, fontSize: 16, viewport: geom.Pt(300, 150)})
	return p.Page
}

func (p *painter) index(e *xmltree.Element) {
	if id := e.Attr("id"); id != "" && p.byID[id] == nil {
		p.byID[id] = e
	}
	for _, child := range e.Children {
		p.index(child)
	}
}

// target returns the element that "#id" or "url(#id)" refers to, or nil.
func (p *painter) target(reference string) *xmltree.Element {
	before, id, _ := strings.Cut(reference, "#")
	id, _, _ = strings.Cut(id, ")")
	if strings.Trim(strings.TrimPrefix(before, "url("), `"' `) != "" {
		return nil
	}
	return p.byID[strings.Trim(id, `"' `)]
}

// HasClass reports whether an element is of a class.
func HasClass(e *xmltree.Element, class string) bool {
	classes := e.Attr("class")
	return strings.Contains(classes, class) && slices.Contains(strings.Fields(classes), class)
}

// enter returns the state within an element, and its own properties.
func (p *painter) enter(e *xmltree.Element, s state) (state, properties) {
	own := p.cascade(e, s.inherited)
	s.depth++
	p.Nest(e.At, s.depth)
	p.Spend(e.At, 2+len(own)/4)
	s.inherited, s.fontSize = s.inherited.with(own), fontSize(own, s.fontSize)
	s.opacity *= share(own["opacity"])
	if own["mask"] != "" && own["mask"] != "none" || own["mix-blend-mode"] != "" && own["mix-blend-mode"] != "normal" {
		s.opacity = min(s.opacity, 0.99) // What is behind may show through.
	}
	if e.Attr("groupmode") == "layer" || e.Name == "g" && s.layer == "" {
		s.layer = cmp.Or(e.Attr("label"), e.Attr("id"))
	}
	s.outer, s.frame = s.frame, p.transformed(e, own, s)
	if clip := p.target(own["clip-path"]); clip != nil && clip.Name == "clipPath" {
		s.clip = p.clipPath(clip, e, own, s)
	}
	return s, own
}

var painted = []string{
	"svg", "g", "a", "switch", "use", "text", "image", "foreignObject",
	"circle", "ellipse", "rect", "line", "polyline", "polygon", "path",
}

func (p *painter) visit(e *xmltree.Element, s state) {
	if p.Err() != nil || !slices.Contains(painted, e.Name) || !isWanted(e) || p.Ours && HasClass(e, "mark") {
		return
	}
	if p.Ours && HasClass(e, "label") {
		defer p.sayLabel(len(p.Items), e)
	}
	s, own := p.enter(e, s)
	if own["display"] == "none" || s.opacity == 0 {
		return
	}
	switch e.Name {
	case "svg":
		if e.Parent == nil {
			p.visitAll(e, p.canvas(e, own, s))
		} else {
			p.visitAll(e, p.viewport(e, e, own, s))
		}
	case "g", "a":
		p.visitAll(e, s)
	case "switch":
		// HTML is passed over for the plain text that stands in for it.
		if i := slices.IndexFunc(e.Children, func(c *xmltree.Element) bool {
			return slices.Contains(painted, c.Name) && c.Name != "foreignObject" && isWanted(c)
		}); i >= 0 {
			p.visit(e.Children[i], s)
		}
	case "use":
		p.use(e, s)
	case "text":
		p.text(e, s)
	case "image", "foreignObject":
		p.box(e, own, s)
	default:
		p.shape(e, own, s)
	}
}

// sayLabel marks the items from an index on as a label that kqdraw set.
func (p *painter) sayLabel(first int, e *xmltree.Element) {
	for _, item := range p.Items[first:] {
		item.Said = &paint.Said{Attrs: geom.Attrs{Label: e.AllText()}}
	}
}

func (p *painter) visitAll(e *xmltree.Element, s state) {
	for _, child := range e.Children {
		p.visit(child, s)
		if e.Parent == nil && s.depth == 1 {
			p.Flush()
		}
	}
}

// isWanted tests the conditions of an element, for a browser in English.
func isWanted(e *xmltree.Element) bool {
	_, extended := e.Lookup("requiredExtensions")
	languages, restricted := e.Lookup("systemLanguage")
	return (!extended || e.Name == "foreignObject") && (!restricted || strings.Contains(languages, "en"))
}

func (p *painter) use(e *xmltree.Element, s state) {
	target := p.target(e.Attr("href"))
	if target == nil {
		p.Note(e.At, "reference to what is not in the file, left out", "%s", filetext.Quote(e.Attr("href")))
		return
	}
	s = s.through(e)
	s.frame = s.frame.Inner(bezier.Translation(p.point(e, nil, s, "x", "y")))
	first := len(p.Items)
	if target.Name == "symbol" || target.Name == "svg" {
		inner, own := p.enter(target, s)
		p.visitAll(target, p.viewport(target, e, own, inner))
	} else {
		p.visit(target, s)
	}
	if isGlyph(e, target) {
		p.makeText(first)
	}
}

// Package tikz paints the TikZ pictures of a TeX source, says which line drew what, and puts changes back.
//
//	sources ─► copies with marks ─► TeX ─► a PDF with tags, and a journal ─► a page for each picture
//
// It interprets no TeX, but for the few forms that package render writes.
package tikz

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/pdfpaint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// File is a source that has been compiled.
type File struct {
	src *filetext.Source
	// sources starts with the file that is read. Marks are known by their indices, from 1.
	sources []*source
	marks   []mark
	records map[int]*record
	passes  map[*mark][]*visit
	// root is the file that the author compiles.
	root string
	// joined has one number for all pictures that use each other's nodes.
	joined map[int]int
	// One of pdf and own is set.
	pdf *pdfpaint.File
	own *Picture
}

// Picture is one TikZ picture, in the units of a PDF from its own origin.
type Picture struct {
	*paint.Page
	file   *File
	record *record
	nodes  []placed
	// Placement takes it to its place on the page.
	Placement vec.Affine
}

// placed is a node in a picture, with its centre there.
type placed struct {
	*record
	at geom.Point
}

// ErrNoPicture says that a source is sound, but has nothing to read.
var ErrNoPicture = errors.New("TeX compiled the source, but it draws no TikZ picture")

// Open compiles a source, unless package render wrote it.
func Open(src *filetext.Source) (*File, error) {
	f := &File{src: src, marks: []mark{{}}, records: map[int]*record{0: {}}, passes: map[*mark][]*visit{}}
	f.joined = map[int]int{}
	f.add(&source{path: cmp.Or(src.TeX, &encoding.TeX{}).Path, copy: mainCopy, text: src.Text})
	f.own = f.readOwn()
	if f.own != nil {
		return f, nil
	}
	if src.TeX == nil {
		return nil, errors.New("this is TikZ source, which is not compiled here, since that runs its code; " +
			"compile it, and check the PDF")
	}
	out, err := f.compile()
	if err != nil {
		return nil, err
	}
	f.readJournal(out.Journal)
	if out.PDF == "" || len(f.records) == 1 {
		return nil, fmt.Errorf("%w%s", ErrNoPicture, f.notes())
	}
	compiled := filetext.Of(src.Context, out.PDF, src.Options)
	compiled.IsPDF = true
	f.pdf = pdfpaint.Open(compiled)
	f.pdf.Tagged = true
	f.pdf.Joined = f.joined
	return f, compiled.Err()
}

// notes returns the notes so far as the end of a sentence, for an error that they may explain.
func (f *File) notes() (text string) {
	for _, note := range f.src.Notes {
		text += "; " + note.Kind + ": " + note.Detail
	}
	return text
}

// Pages returns the number of pages of the document.
func (f *File) Pages() int {
	if f.own != nil {
		return 1
	}
	return f.pdf.Pages()
}

// Pictures returns the pictures on page n, in the order in which they are painted, and the items outside them. Included
// graphics come after all others.
func (f *File) Pictures(n int) (pictures []*Picture, outside []*paint.Item, err error) {
	if f.own != nil {
		return []*Picture{f.own}, nil, nil
	}
	page := f.pdf.Paint(n)
	var scopes []int
	itemsOf := map[int][]*paint.Item{}
	for _, item := range page.Items {
		if itemsOf[item.Scope] == nil && item.Scope != 0 {
			scopes = append(scopes, item.Scope)
		}
		itemsOf[item.Scope] = append(itemsOf[item.Scope], item)
	}
	var graphics []*Picture
	for _, scope := range scopes {
		p := f.picture(n, itemsOf[scope])
		p.Placement = page.Placements[scope]
		if p.Graphic() != "" {
			graphics = append(graphics, p)
		} else {
			pictures = append(pictures, p)
		}
	}
	return append(pictures, graphics...), itemsOf[0], page.Err()
}

// Graphic returns the file that the picture is, or "" if TikZ has drawn it.
func (p *Picture) Graphic() string { return p.record.graphic }

// Start returns the line at which the picture begins.
func (p *Picture) Start() encoding.Line { return p.record.place() }

func (f *File) recordOf(item *paint.Item) *record { return cmp.Or(f.records[item.Tag], f.records[0]) }

// picture adds to the ink of a picture what TeX has said of it.
func (f *File) picture(page int, items []*paint.Item) *Picture {
	p := &Picture{Page: &paint.Page{Source: f.src.Fork()}, file: f, record: f.recordOf(items[0])}
	p.OnPage = page
	p.Trouble = p.record.trouble
	inkOf := map[*record][]*paint.Item{}
	frames := map[*record]*paint.Frame{}
	isJoined := map[*node]bool{}
	for _, item := range items {
		r := f.recordOf(item)
		item.Offset = filetext.Nowhere
		if v := r.origin(); v != nil && v.source == f.sources[0] {
			item.Offset = v.at
		}
		isTag := item.Text == nil && item.Outlines == nil
		isFirstText := !slices.ContainsFunc(inkOf[r], isText)
		switch {
		case isTag && r.node != nil && frames[r] == nil:
			frames[r] = item.Frame
			p.nodes = append(p.nodes, placed{r, item.Frame.Exact().Apply(vec.Point(r.node.centre))})
		case isTag:
		case isText(item) && !isFirstText && r.node.text != "":
			text := inkOf[r][slices.IndexFunc(inkOf[r], isText)].Text
			text.Box = text.Box.Union(item.Text.Box)
			text.Size = max(text.Size, item.Text.Size)
		default:
			p.Items = append(p.Items, item)
			if r.node != nil {
				inkOf[r] = append(inkOf[r], item)
			}
		}
		for i := 0; i < len(r.joins) && item.Stroke.A > 0; i++ {
			isJoined[r.joins[i]], item.Joined = true, true
		}
	}
	var patches []*paint.Item
	for _, n := range p.nodes {
		patches = append(patches, n.describe(inkOf[n.record], frames[n.record], isJoined[n.node])...)
		if name := n.node.name; name != "" && !strings.HasPrefix(name, "tikz@") {
			p.Names = append(p.Names, paint.Name{Text: name, At: vec.Of(n.at)})
		}
	}
	p.Items = append(patches, p.Items...)
	return p
}

func isText(item *paint.Item) bool { return item.Text != nil }

// describe gives the ink of a node its centre and its TeX. Lines stop at the shape of a node even where that
// is not painted, so for bare text that lines join it returns a patch of paper in that shape.
func (n placed) describe(ink []*paint.Item, frame *paint.Frame, isJoined bool) (patches []*paint.Item) {
	hasShape := false
	for _, item := range ink {
		if isText(item) && n.node.text != "" {
			item.Text.TeX, item.Text.Label, item.Text.Whole = n.node.text, tex.Unescape(n.node.text), true
		} else if !isText(item) && item.Frame.Affine == frame.Affine && n.node.name != "" && item.Outlines[0].Closed {
			item.Centre = new(vec.Point(n.node.centre))
			item.Joined = isJoined
			hasShape = true
		}
	}
	if box := n.node.box; isJoined && !hasShape && slices.ContainsFunc(ink, isText) &&
		box.X0 < box.X1 && box.Y0 < box.Y1 {
		return []*paint.Item{{
			Outlines: []paint.Outline{outlineOf(n.node.shape, box)}, Frame: frame,
			Centre: new(vec.Point(n.node.centre)),
			Style:  paint.Style{Fill: color.NRGBA{R: 255, G: 255, B: 255, A: 255}},
			Joined: true, Scope: ink[0].Scope, Origin: ink[0].Origin,
		}}
	}
	return nil
}

// outlineOf returns the ellipse in a box for the round shapes, and the box for all others.
func outlineOf(shape string, box spatial.Box) paint.Outline {
	if shape != "circle" && shape != "ellipse" {
		return paint.Rectangle(vec.Point(r2.Vec{X: box.X0, Y: box.Y0}), vec.Point(r2.Vec{X: box.X1, Y: box.Y1}))
	}
	radii := vec.Point(r2.Vec{X: (box.X1 - box.X0) / 2, Y: (box.Y1 - box.Y0) / 2})
	centre := vec.Point(vec.Centre(box))
	return paint.Outline{
		Path: bezier.Ellipse(bezier.Matrix{0: radii.X, 3: radii.Y, 4: centre.X, 5: centre.Y}), Closed: true,
	}
}

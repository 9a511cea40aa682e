// Package paint is what a page of Ipe, SVG or PDF paints, in order. It knows
// neither those formats nor graphs.
package paint

import (
	"context"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// Page is the items of a page, from the back to the front. Its y axis points up.
type Page struct {
	// Source takes the errors and notes.
	*filetext.Source
	Items []*Item
	// Annotations has the boxes of ink that a viewer lays over the page, and that is no part of it.
	Annotations []spatial.Box
	// Ours says that kqdraw wrote the page, which may then be empty.
	Ours bool
	// Directed and Preamble are as in geom.Drawing, where the file says.
	Directed bool
	Preamble string
	// Names has the points that the file gives names to.
	Names []Name
	// Placements takes each scope that has an origin of its own to the page.
	Placements map[int]vec.Affine
	// Trouble says why some of the picture may not have been painted, if there is a reason.
	Trouble string
	// Take, if set, is given the items at each [Page.Flush], until it refuses one.
	Take func(*Item) bool
	// spent counts the points of the items, and itemCost more for each.
	spent int
}

type watcherKey struct{}

// Watch returns a context in which a function is given the page of each picture that is read.
func Watch(ctx context.Context, watcher func(*encoding.Reading, *Page)) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// Report tells a watcher, if there is one, of a reading of the page.
func (p *Page) Report(reading *encoding.Reading) {
	if watcher, ok := p.Context.Value(watcherKey{}).(func(*encoding.Reading, *Page)); ok {
		watcher(reading, p)
	}
}

// Name is what a file calls a point on the page.
type Name struct {
	Text string
	At   r2.Vec
}

// Item is a path, a text or an image.
type Item struct {
	// Outlines are in the coordinates of Frame.
	Outlines []Outline
	Frame    *Frame
	Style
	// Centre, in Frame, is set where the file gives it: for an ellipse or a mark.
	Centre *geom.Point
	// Joined says that the file ends lines at this shape, or this line at shapes, by their names.
	Joined bool
	// Tip says that the file draws it as the tip of an arrow.
	Tip bool
	// Symbol names the mark that the item is a part of.
	Symbol string
	Text   *Text
	// Image says that the outline is that of pixels.
	Image bool
	Clip  *Clip
	Layer string
	// Scope is the same for all items that were put on the page as one figure, or 0.
	Scope int
	Said  *Said
	Origin
}

// Origin is where an item stands in its file.
type Origin struct {
	// Tag is the number under which TeX drew it, and Offset its place in the source. In XML it has an element.
	Tag, Offset int
	Element     *xmltree.Element
	// Outer is the frame round the element, before its own transform.
	Outer *Frame
	// Reused says that the element only refers to the item, as to a symbol or an arrowhead.
	Reused bool
}

// At returns the item's place in the text of the file.
func (it *Item) At() int {
	if it.Element == nil {
		return it.Offset
	}
	return it.Element.At
}

// Box returns the box of the item on the page.
func (it *Item) Box() spatial.Box {
	if it.Text != nil {
		return it.Text.Box
	}
	return it.Frame.Cover(Bounds(it.Outlines))
}

// Outline is one subpath. A closed one ends at its start.
type Outline struct {
	bezier.Path
	Closed bool
}

// Open returns the path without the line that closing it draws.
func (o Outline) Open() bezier.Path {
	if last := len(o.Path) - 1; o.Closed && last > 1 && o.Path[last].Controls == nil {
		return o.Path[:last]
	}
	return o.Path
}

// Style is how an item is painted. A colour without opacity is not painted.
type Style struct {
	Fill, Stroke color.NRGBA
	// Width and Dashes are lengths on the page.
	Width  float64
	Dashes []float64
	// Capped says that the stroke goes beyond its ends, so that a point is a dot.
	Capped  bool
	EvenOdd bool
	// Arrows says whether the format itself draws a head at the start, and at the end.
	Arrows [2]bool
}

// Pen returns the width and the dashes.
func (s Style) Pen() geom.Pen {
	pen := geom.Pen{Width: vec.Significant(s.Width, 4)}
	for _, dash := range s.Dashes {
		pen.Dashes = append(pen.Dashes, vec.Significant(max(dash, 0), 4))
	}
	return pen
}

// Text is a piece of writing.
type Text struct {
	// Box is on the page, and so is Size, the size of the font.
	Box  spatial.Box
	Size float64
	// Label is as in geom.Attrs, or "" if only the letters' shapes are known.
	Label string
	// TeX is its source, if that is LaTeX.
	TeX string
	// Whole says that the text is no mere part of a word.
	Whole bool
}

// Clip is an area outside which nothing shows, within an outer one.
type Clip struct {
	Outlines []Outline
	Frame    *Frame
	EvenOdd  bool
	Outer    *Clip
	// IsPage says that it is only the edge of the page, which programs often get wrong.
	IsPage bool
	// Element, unless nil, has the clip by an attribute of this name.
	Element   *xmltree.Element
	Attribute string
}

// Said is what a file of kqdraw says that an item is.
type Said struct {
	// IDs has the id of a vertex, or the ids of an edge's ends. A label has none.
	IDs []string
	geom.Attrs
}

// About the memory of an item and of a frame, counted in points.
const (
	itemCost  = 10
	FrameCost = 4
)

// Add paints an item.
func (p *Page) Add(item Item) {
	points := itemCost
	for _, o := range item.Outlines {
		points += len(o.Path) + 2
	}
	if p.Spend(item.At(), points) {
		p.Items = append(p.Items, &item)
	}
}

// Flush hands the items so far to Take and forgets them, if that is set. An item that it refuses ends the painting.
func (p *Page) Flush() {
	if p.Take == nil {
		return
	}
	if slices.ContainsFunc(p.Items, func(item *Item) bool { return !p.Take(item) }) {
		p.Fail(filetext.Nowhere, "the page cannot be read item by item")
	}
	p.Items = p.Items[:0]
}

// Spend counts work or memory, in points, and reports whether all is still well.
// What a text file spells out is bounded by its size, and so is free.
func (p *Page) Spend(at, points int) bool {
	p.spent += points
	if p.spent-p.Spelled() > p.Limits.Points {
		p.Exceed(at, "Points", "the page expands to more than the limit of %d points", p.Limits.Points)
	}
	return p.Err() == nil
}

// Rectangle returns the outline between two opposite corners.
func Rectangle(a, c geom.Point) Outline {
	return Outline{bezier.Polyline(a, geom.Point{X: c.X, Y: a.Y}, c, geom.Point{X: a.X, Y: c.Y}, a), true}
}

// Bounds returns the box of some outlines, in their own coordinates.
func Bounds(outlines []Outline) spatial.Box {
	box := vec.NoBox()
	for _, o := range outlines {
		points, _ := o.Flatten(2 * bezier.Fine)
		box = box.Union(vec.Box(points...))
	}
	return box
}

// Fade returns a colour with its opacity multiplied by a share.
func Fade(c color.NRGBA, share float64) color.NRGBA {
	if share < 1 {
		c.A = uint8(float64(c.A) * max(share, 0))
	}
	return c
}

// Mottled stands for a gradient or a pattern, which is seen but hides nothing.
var Mottled = color.NRGBA{R: 128, G: 128, B: 128, A: 200}

// Hex returns a colour as in geom.Attrs, where black is none.
func Hex(c color.NRGBA) string {
	if c.A == 0 {
		return ""
	}
	return strings.TrimPrefix(colors.Hex(color.RGBA(c)), "#000000")
}

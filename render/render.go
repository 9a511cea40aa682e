// Package render makes figures that are fit to print.
//
// A figure is certified: the coordinates of its edges and vertices, as they are
// printed, have been through the checker, and cross as the drawing does. On one
// kind of processor, the same scenes and options give the same bytes.
package render

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/notation/sheet"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
	"github.com/kqdraw/kqdraw/route"
)

// Format is a file format for figures, by its usual extension.
type Format string

// The formats. PDF, Ipe and HTML can hold several pages.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png"
	// TeX is a standalone LaTeX file, and TikZ its picture alone.
	TeX  Format = "tex"
	TikZ Format = "tikz"
	Ipe  Format = "ipe"
	HTML Format = "html"
)

// Formats returns all formats.
func Formats() []Format { return []Format{SVG, PDF, PNG, TeX, TikZ, Ipe, HTML} }

// Paged reports whether one file of the format can hold several pages.
func (f Format) Paged() bool { return f == PDF || f == Ipe || f == HTML }

// Length is a length on paper, in PostScript points.
type Length float64

// The units of length.
const (
	Point      Length = 1
	Inch       Length = 72
	Millimetre Length = Inch / 25.4
	Centimetre Length = 10 * Millimetre
)

// Scene is a drawing with its marks.
type Scene struct {
	Drawing *geom.Drawing
	// Result, if set, is the work that Drawing went into or came out of. Edges
	// that differ from those of its input are set off.
	Result *route.Result
	Marks  Mark
	// Chosen edges are set off too.
	Chosen []int
	// Pointers point out more: blots, or the witness of a class.
	Pointers []Pointer
	// Caption goes under the drawing. Like a label it may hold $…$.
	Caption string
	// Source, if set, is the file that Drawing was read from. What was left out of a
	// picture is then shown in grey, and each doubt is circled and lettered.
	Source *encoding.File
}

// Labels says what is written beside the vertices.
type Labels int

// The choices of labels.
const (
	// OwnLabels are the labels that vertices and edges carry.
	OwnLabels Labels = iota
	NoLabels
	// IDs labels every vertex with its id.
	IDs
)

// Options steers a figure. The zero value suits one column of a paper.
type Options struct {
	// Width is the width of the page. Zero means 8 cm a scene, or less for a tall drawing.
	Width Length
	// KeepCoordinates takes the drawing's units as points, and ignores Width. In
	// Ipe and TikZ nothing then moves.
	KeepCoordinates bool
	// Window, if set, has two opposite corners of the part to show.
	Window *[2]geom.Point
	// SideBySide puts all scenes on one page. Else each has its own, with one frame.
	SideBySide bool
	// Sheet sets the scenes in rows, twelve to a page, which is then 17 cm wide unless Width says otherwise.
	Sheet bool
	// Panels says that the scenes are of different drawings. They keep one scale, but each is centred in its place.
	Panels bool
	// PerRow, unless 0, is how many scenes stand in a row, side by side or on a sheet.
	PerRow int
	// IsToScale says that the drawing has about the size of the figure, in points. TikZ then gets its own coordinates.
	IsToScale bool
	Style     *Style
	Labels    Labels
	// FontSize is the size of all text. Zero leaves it to the style, and then means 9 points.
	FontSize Length
	// DPI is the resolution of a PNG. Zero means 300.
	DPI float64
	// Curves draws splines in place of polylines: the edges that came as curves, and a
	// few smooth pieces for each that was changed or has many gentle bends. Each is certified.
	Curves bool
	// Date is the date that a PDF carries. Zero means none.
	Date time.Time
}

// Figure is a certified figure, ready to be written.
type Figure struct {
	format Format
	opts   Options
	// ctx is the context of New, and counts only until New returns.
	ctx     context.Context
	fonts   typeset.Fonts
	texts   map[textKey]*typeset.Text
	cascade *sheet.Cascade
	// frame is that of all panels, but for their origins. Sheet is the page, in points.
	frame
	sheet    spatial.Box
	panels   []*panel
	warnings []string
}

// PrecisionError says that a format has too few digits for a simple drawing.
type PrecisionError struct{ Reason string }

func (e *PrecisionError) Error() string { return e.Reason }

// New lays out the scenes for a format. Their drawings must not change while the
// figure is in use. It returns a [PrecisionError] if the format cannot hold one.
func New(ctx context.Context, format Format, opts Options, scenes ...Scene) (*Figure, error) {
	opts.DPI = cmp.Or(opts.DPI, 300)
	switch {
	case !slices.Contains(Formats(), format):
		return nil, fmt.Errorf("%q is no format for figures", format)
	case len(scenes) == 0:
		return nil, errors.New("a figure needs a scene")
	case opts.Width != 0 && !(leastWidth <= opts.Width && opts.Width <= largestPage):
		return nil, errors.New("the width must be from 1 cm to 5 m")
	case opts.FontSize != 0 && !(1 <= opts.FontSize && opts.FontSize <= 100):
		return nil, errors.New("the font size must be from 1 to 100 pt")
	case opts.PerRow < 0:
		return nil, errors.New("a row needs at least one scene")
	case !(opts.DPI >= 1):
		return nil, errors.New("the resolution must be at least 1 dpi")
	}
	for _, scene := range scenes {
		if err := scene.Drawing.Validate(); err != nil {
			return nil, err
		}
	}
	f := &Figure{format: format, opts: opts, ctx: ctx, texts: map[textKey]*typeset.Text{}}
	f.cascade = opts.Style.cascade()
	for _, scene := range scenes {
		p, err := f.newPanel(scene)
		if err != nil {
			return nil, err
		}
		f.panels = append(f.panels, p)
	}
	if err := f.layOut(); err != nil {
		return nil, err
	}
	for _, p := range f.panels {
		if err := p.certify(); err != nil {
			return nil, err
		}
		p.warnOfSmallDetails()
	}
	f.warnings = append(f.cascade.Warnings(), f.warnings...)
	f.ctx = nil
	return f, nil
}

// mostNamed is how many things a warning or a figure names.
const mostNamed = 10

// Warnings says what the figure does not show as it should, and where.
func (f *Figure) Warnings() []string { return slices.Clone(f.warnings) }

func (f *Figure) warn(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(f.warnings, text) {
		f.warnings = append(f.warnings, text)
	}
}

// page is the panels that share a sheet.
type page []*panel

// The size of a sheet, in scenes.
const (
	sheetColumns = 3
	sheetRows    = 4
)

func (f *Figure) pages() []page {
	perPage := 1
	if f.opts.Sheet {
		perPage = sheetColumns * sheetRows
	} else if f.opts.SideBySide {
		perPage = len(f.panels)
	}
	return slices.Collect(slices.Chunk(page(f.panels), perPage))
}

// columns returns how many scenes stand in a row.
func (f *Figure) columns() int {
	if f.opts.PerRow > 0 {
		return min(len(f.pages()[0]), f.opts.PerRow)
	}
	if f.opts.Sheet {
		return min(len(f.panels), sheetColumns)
	}
	return len(f.pages()[0])
}

// NumPages returns the number of pages.
func (f *Figure) NumPages() int { return len(f.pages()) }

// Write writes all pages. It fails if there are several and the format is not paged.
func (f *Figure) Write(w io.Writer) error {
	if f.NumPages() > 1 && !f.format.Paged() {
		return fmt.Errorf("a %s file holds one page, not %d", strings.ToUpper(string(f.format)), f.NumPages())
	}
	return f.write(w, f.pages())
}

// WritePage writes one page, counted from 0.
func (f *Figure) WritePage(w io.Writer, i int) error {
	if i < 0 || i >= f.NumPages() {
		return fmt.Errorf("there is no page %d", i)
	}
	return f.write(w, f.pages()[i:i+1])
}

func (f *Figure) write(to io.Writer, pages []page) (err error) {
	w := printer{bufio.NewWriter(to)}
	switch f.format {
	case SVG:
		w.print(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
		f.writeSVG(w, pages[0])
	case PDF:
		err = f.writePDF(w, pages)
	case PNG:
		err = f.writePNG(w, pages[0])
	case TeX, TikZ:
		f.writeTikZ(w, pages[0])
	case Ipe:
		f.writeIpe(w, pages)
	case HTML:
		err = f.writeHTML(w, pages)
	}
	return cmp.Or(err, w.Flush())
}

// printer leaves its first error for Flush.
type printer struct{ *bufio.Writer }

func (w printer) print(text string) { _, _ = w.WriteString(text) }

func (w printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

package render

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"sync"

	"github.com/tdewolff/canvas"
	"github.com/tdewolff/canvas/renderers/pdf"
	"github.com/tdewolff/canvas/renderers/rasterizer"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/render/internal/pdfstamp"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
)

var canvasSettings sync.Mutex

// tuneCanvas sets the globals of package canvas, and returns what restores them.
// With 15 digits it prints each certified decimal as it is.
func tuneCanvas() (restore func()) {
	canvasSettings.Lock()
	precision := canvas.Precision
	fast := canvas.FastStroke
	canvas.Precision = 15
	canvas.FastStroke = true
	return func() {
		canvas.Precision = precision
		canvas.FastStroke = fast
		canvasSettings.Unlock()
	}
}

// millimetres returns the size of the sheet.
func (f *Figure) millimetres() (width, height float64) {
	size := vec.Rounded(r2.Scale(f.unit, r2.Vec{X: f.sheet.X1, Y: f.sheet.Y1}), 4)
	return size.X, size.Y
}

func (f *Figure) writePDF(w io.Writer, pages []page) error {
	defer tuneCanvas()()
	var raw bytes.Buffer
	var fonts typeset.Fonts
	width, height := f.millimetres()
	file := pdf.New(&raw, width, height, &pdf.Options{Compress: true, SubsetFonts: f.fewCharacters()})
	file.SetInfo("", "", "", "", "kqdraw")
	graphs := make([][]byte, len(pages))
	for i, page := range pages {
		graphs[i] = page[len(page)-1].embedded()
		if i > 0 {
			file.NewPage(width, height)
		}
		page.paint(file, &fonts)
	}
	if err := file.Close(); err != nil {
		return err
	}
	return pdfstamp.Rewrite(w, raw.Bytes(), f.opts.Date, graphs)
}

// embedded returns what lets a PDF be read back without a guess: its drawing as native
// JSON, in points. It has only what the page shows, so a cropped page has none.
func (p *panel) embedded() []byte {
	if p.opts.Window != nil {
		return nil
	}
	scale := geom.Float(vec.Significant(1/p.unit, 5))
	d := p.printed.Map(func(q geom.Point) geom.Point { return vec.Scaled(q, scale) })
	shown := func(a *geom.Attrs) *geom.Attrs {
		own := &geom.Attrs{Color: a.Get().Color, Pen: a.Get().Pen}
		if p.opts.Labels == OwnLabels {
			own.Label = a.Get().Label
		}
		return own
	}
	d.Extra = nil
	for v := range d.Vertices {
		d.Vertices[v].Attrs = shown(d.Vertices[v].Attrs)
	}
	for e := range d.Edges {
		d.Edges[e].Attrs = shown(d.Edges[e].Attrs)
	}
	var text bytes.Buffer
	if native.Encode(&text, d) != nil {
		return nil // Two vertices have one id.
	}
	return text.Bytes()
}

// fewCharacters reports whether the fonts can be subset. Package canvas fails on
// more than 229 glyphs; some room is left for ligatures.
func (f *Figure) fewCharacters() bool {
	used := map[rune]bool{}
	for _, text := range f.texts {
		for _, run := range text.Runs {
			for _, r := range run.Text {
				used[r] = true
			}
		}
	}
	return len(used) < 200
}

// mostPixels keeps a PNG within a gigabyte of memory.
const mostPixels = 200e6

func (f *Figure) writePNG(w io.Writer, page page) error {
	defer tuneCanvas()()
	resolution := canvas.DPI(f.opts.DPI)
	width, height := f.millimetres()
	x := math.Ceil(width * resolution.DPMM())
	y := math.Ceil(height * resolution.DPMM())
	if x*y > mostPixels {
		return fmt.Errorf("a PNG of %.0f × %.0f pixels is too large; lower the width or the resolution", x, y)
	}
	picture := image.NewRGBA(image.Rect(0, 0, int(x), int(y)))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	page.paint(rasterizer.FromImage(picture, resolution, canvas.LinearColorSpace{}), nil)
	return png.Encode(w, picture)
}

// paint draws a page, with its text in fonts or, without them, as outlines.
func (panels page) paint(r canvas.Renderer, fonts *typeset.Fonts) {
	for _, p := range panels {
		for i := range p.shapes {
			s := &p.shapes[i]
			points := vec.Line(p.coordinates(s))
			var path *canvas.Path
			switch {
			case s.text != nil && fonts != nil:
				p.paintRuns(r, fonts, s, points[0])
				path = outline(&typeset.Text{Rules: s.text.Rules}, points[0], p.unit)
			case s.text != nil:
				path = outline(s.text, points[0], p.unit)
			case s.dot != nil && s.dot.corners() != nil:
				path = p.polygon(points[0], s.dot.corners())
			case s.radius > 0:
				path = circle(points[0], s.radius*p.unit)
			default:
				path = canvasPath(p.path(s), s.closed)
			}
			if !path.Empty() {
				r.RenderPath(path, s.canvasStyle(p.unit), canvas.Identity)
			}
		}
	}
}

func (p *panel) paintRuns(r canvas.Renderer, fonts *typeset.Fonts, s *shape, origin r2.Vec) {
	for _, run := range s.text.Runs {
		at := vec.Rounded(r2.Add(origin, r2.Scale(p.unit, run.At)), 3)
		face := fonts.Face(run.Font, run.Size)
		face.Fill = canvas.Paint{Color: s.fill}
		r.RenderText(canvas.NewTextLine(face, run.Text, canvas.Left), canvas.Identity.Translate(at.X, at.Y))
	}
}

// polygon returns the one with some corners, in points, about a place on the sheet.
func (p *panel) polygon(centre r2.Vec, corners []r2.Vec) *canvas.Path {
	var points []geom.Point
	for _, corner := range corners {
		points = append(points, vec.Point(vec.Rounded(r2.Add(centre, r2.Scale(p.unit, corner)), 4)))
	}
	return canvasPath(bezier.OfLine(points), true)
}

func (p *pen) canvasStyle(unit float64) canvas.Style {
	s := canvas.Style{
		Fill: canvas.Paint{Color: p.fill}, Stroke: canvas.Paint{Color: p.stroke},
		StrokeWidth: vec.Round(p.width*unit, 4), StrokeCapper: canvas.RoundCap, StrokeJoiner: canvas.RoundJoin,
	}
	for _, dash := range p.dashes {
		s.Dashes = append(s.Dashes, dash/p.width) // canvas counts in widths.
	}
	return s
}

// canvasPath builds the path's data itself: LineTo would drop short and retraced pieces.
func canvasPath(path bezier.Path, closed bool) *canvas.Path {
	start := vec.Of(path[0].To)
	data := []float64{canvas.MoveToCmd, start.X, start.Y, canvas.MoveToCmd}
	for i, step := range path[1:] {
		if at, c := vec.Of(step.To), step.Controls; c != nil {
			data = append(data, canvas.CubeToCmd, c[0].X, c[0].Y, c[1].X, c[1].Y, at.X, at.Y, canvas.CubeToCmd)
		} else if at != vec.Of(path[i].To) {
			data = append(data, canvas.LineToCmd, at.X, at.Y, canvas.LineToCmd)
		}
	}
	if closed && len(data) > 4 {
		data = append(data, canvas.CloseCmd, start.X, start.Y, canvas.CloseCmd)
	}
	return canvas.NewPathFromData(data)
}

// circle is four cubic curves, in short decimals.
func circle(centre r2.Vec, radius float64) *canvas.Path {
	const handle = 0.5523 // 4(√2 − 1)/3 of the radius puts the middle of each curve on the circle.
	path := &canvas.Path{}
	spoke := r2.Vec{X: radius}
	at := func(v r2.Vec) r2.Vec { return vec.Rounded(r2.Add(centre, v), 4) }
	path.MoveTo(at(spoke).X, at(spoke).Y)
	for range 4 {
		next := vec.Left(spoke)
		a := at(r2.Add(spoke, r2.Scale(handle, next)))
		b := at(r2.Add(next, r2.Scale(handle, spoke)))
		c := at(next)
		path.CubeTo(a.X, a.Y, b.X, b.Y, c.X, c.Y)
		spoke = next
	}
	path.Close()
	return path
}

// outline returns the glyphs and rules of a text at a place, in units of which a point has unit.
func outline(t *typeset.Text, at r2.Vec, unit float64) *canvas.Path {
	path := &canvas.Path{}
	for _, run := range t.Runs {
		path = path.Append(run.Outline.Copy().Translate(run.At.X, run.At.Y))
	}
	for _, r := range t.Rules {
		path = path.Append(canvas.Rectangle(r.X1-r.X0, r.Y1-r.Y0).Translate(r.X0, r.Y0))
	}
	return path.Transform(canvas.Identity.Translate(at.X, at.Y).Scale(unit, unit))
}

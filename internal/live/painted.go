package live

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"strconv"
	"strings"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// watching returns a context for reading, and a function that gives the ink of each picture that was read in it.
func watching(ctx context.Context) (context.Context, func(*encoding.File) []*paint.Item) {
	var pages sync.Map
	ctx = paint.Watch(ctx, func(reading *encoding.Reading, page *paint.Page) { pages.Store(reading, page.Items) })
	return ctx, func(file *encoding.File) []*paint.Item {
		found, _ := pages.LoadAndDelete(file.Reading)
		items, _ := found.([]*paint.Item)
		return items
	}
}

// shapeJSON is a path or a text as the author painted it, on the page's paper.
type shapeJSON struct {
	Path    string    `json:"path,omitempty"`
	Clip    string    `json:"clip,omitempty"`
	Fill    string    `json:"fill"`
	Stroke  string    `json:"stroke,omitempty"`
	Width   float64   `json:"width,omitempty"`
	Dashes  []float64 `json:"dashes,omitempty"`
	Capped  bool      `json:"capped,omitempty"`
	EvenOdd bool      `json:"evenOdd,omitempty"`
	Arrows  [2]bool   `json:"arrows,omitzero"`
	Text    string    `json:"text,omitempty"`
	// Place has the start of a text's base line, its length and its size.
	Place []float64 `json:"place,omitempty"`
}

const (
	// margin is how much is shown round a graph, as a share of its size.
	margin = 0.1
	// digits places a point on the paper within a hundredth of a point.
	digits = 5
	// mostShapes is more than a figure in a paper has, and as many as a browser paints at once.
	mostShapes = 20_000
)

// painted returns the ink in and round the graph, or nil if there is none or too much.
func (o *origin) painted() (shapes []shapeJSON) {
	box := vec.BoxOf(o.Drawing)
	scale := 1 / o.frame.Unit()
	if len(o.ink) == 0 || !(scale > 0 && scale < 1e100) {
		return nil
	}
	box = box.Union(vec.Box(vec.Line(o.Reading.Box[:])...))
	for _, item := range o.ink {
		if !item.Box().Meets(box.Pad(margin * box.Size())) {
			continue
		}
		s := shapeJSON{Fill: cssColor(item.Fill)}
		if t := item.Text; t != nil {
			at := o.onPaper([]geom.Point{vec.Point(r2.Vec{X: t.Box.X0, Y: t.Box.Y0})})[0]
			s.Text = cmp.Or(readable(t), "▫")
			s.Place = []float64{at.X, at.Y, (t.Box.X1 - t.Box.X0) * scale, t.Size * scale}
		} else {
			s.Path, s.Stroke, s.Width = o.pathData(item.Outlines, item.Frame), cssColor(item.Stroke), item.Width*scale
			s.Capped = item.Capped
			s.EvenOdd = item.EvenOdd
			s.Arrows = item.Arrows
		}
		if item.Image {
			s.Fill = "#8883"
		}
		for _, dash := range item.Dashes {
			s.Dashes = append(s.Dashes, dash*scale)
		}
		if clip := item.Clip; clip != nil && !clip.IsPage &&
			!vec.Holds(clip.Frame.Cover(paint.Bounds(clip.Outlines)), item.Box()) {
			s.Clip = o.pathData(clip.Outlines, clip.Frame)
		}
		shapes = append(shapes, s)
		if len(shapes) > mostShapes {
			return nil
		}
	}
	return shapes
}

func cssColor(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A) }

// pathData returns some outlines as SVG has them.
func (o *origin) pathData(outlines []paint.Outline, frame *paint.Frame) string {
	scale := 1 / o.frame.Unit()
	toPaper := vec.Affine{U: r2.Vec{X: scale}, V: r2.Vec{Y: -scale}, Shift: o.onPaper([]geom.Point{{}})[0]}
	var data []byte
	add := func(command byte, points ...r2.Vec) {
		data = append(data, command)
		for _, p := range points {
			p = toPaper.Apply(frame.Apply(p))
			data = append(strconv.AppendFloat(data, p.X, 'g', digits, 64), ',')
			data = append(strconv.AppendFloat(data, p.Y, 'g', digits, 64), ' ')
		}
	}
	for _, outline := range outlines {
		for i, step := range outline.Path {
			switch to := vec.Of(step.To); {
			case i == 0:
				add('M', to)
			case step.Controls == nil:
				add('L', to)
			default:
				add('C', step.Controls[0], step.Controls[1], to)
			}
		}
		if outline.Closed {
			add('Z')
		}
	}
	return string(data)
}

// readable returns a text as it looks. That of a PDF or an SVG is no TeX, so its braces are to be seen.
func readable(t *paint.Text) string {
	if t.TeX == "" {
		return t.Label
	}
	// The braces that TeX would show get other characters while the rest is taken out.
	hidden := strings.NewReplacer(`\{`, "❴", `\}`, "❵").Replace(t.Label)
	return strings.NewReplacer("❴", "{", "❵", "}").Replace(tex.Name(hidden))
}

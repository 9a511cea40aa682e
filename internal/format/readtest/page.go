package readtest

import (
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// DescribePage returns what a page paints, an item a line: its text, or its subpaths by their boxes on the page.
func DescribePage(page *paint.Page) string {
	if page.Err() != nil {
		return page.Err().Error()
	}
	short := func(b spatial.Box) string {
		return "[" + vec.Text(vec.Rounded(r2.Vec{X: b.X0, Y: b.Y0}, 1)) + " " +
			vec.Text(vec.Rounded(r2.Vec{X: b.X1, Y: b.Y1}, 1)) + "]"
	}
	var lines []string
	for _, item := range page.Items {
		var parts []string
		add := func(holds bool, words ...any) {
			if holds {
				parts = append(parts, fmt.Sprint(words...))
			}
		}
		if item.Text != nil {
			add(true, strconv.Quote(item.Text.Label), short(item.Text.Box))
		}
		for _, o := range item.Outlines {
			add(true, short(item.Frame.Cover(paint.Bounds([]paint.Outline{o}))))
		}
		add(item.Image, "image")
		add(item.Fill.A > 0, "fill", item.Fill)
		add(item.Stroke.A > 0, "stroke", item.Stroke, "w", item.Pen().Width)
		add(item.Stroke.A > 0 && item.Dashes != nil, "dash", item.Pen().Dashes)
		if clip := item.Clip; clip != nil && !clip.IsPage {
			add(true, "clip", short(clip.Frame.Cover(paint.Bounds(clip.Outlines))))
		}
		add(item.Layer != "", "in ", item.Layer)
		lines = append(lines, strings.Join(parts, " "))
	}
	return strings.NewReplacer("{0 0 0 255}", "").Replace(strings.Join(lines, "\n"))
}

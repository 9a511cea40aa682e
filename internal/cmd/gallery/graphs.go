package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

// graphs are drawn from their names, of a class or with the fewest crossings.
var graphs = [][2]string{
	{"K6", "1-planar"}, {"K7", "fan-crossing"}, {"K8", "3-planar"},
	{"K10", "quasiplanar"}, {"K4,8", "1-gap-planar"}, {"moebius-kantor", ""},
}

// drawGraphs returns their part of the page.
func drawGraphs(ctx context.Context, dir string) (string, error) {
	page := "\n## From a graph\n\nEach is what `kqdraw draw graph:NAME --class CLASS` finds.\n\n"
	for _, g := range graphs {
		graph, err := samples.Graph(g[0])
		if err != nil {
			return "", err
		}
		var opts route.DrawOptions
		if c, err := class.Parse(g[1]); err == nil {
			opts.Classes = []class.Class{c}
		}
		r, err := route.Draw(ctx, graph, opts)
		if err != nil {
			return "", err
		}
		scene := render.Scene{Drawing: r.Drawing, Caption: g[0] + ": " + cmp.Or(g[1], "the fewest crossings")}
		if strings.Contains(g[1], "gap") {
			scene.Marks = render.Gaps
		}
		name := "images/" + strings.ToLower(strings.ReplaceAll(g[0], ",", "-")) + "-drawn.png"
		if err := writePNG(ctx, filepath.Join(dir, name), render.Options{Width: 6 * render.Centimetre, DPI: 140},
			scene); err != nil {
			return "", err
		}
		page += fmt.Sprintf("![%s](%s)\n", scene.Caption, name)
	}
	return page, nil
}

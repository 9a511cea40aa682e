// Gallery draws docs/gallery.md, docs/paper.md and the pictures of the manual from the samples.
// Run it from the root of the checkout:
//
//	go run ./internal/tools/gallery
package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

// picture is a sample before and after some work.
type picture struct {
	sample, title, text string
	before, after       render.Mark
	work                work
}

type work int

const (
	free work = iota
	repair
	lower
	tidy
)

var pictures = []picture{
	{"hexagons", "Hexagons", "A 2-planar tiling. In each hexagon one diagonal is hooked around a vertex of its own.",
		render.Bundles, 0, free},
	{"octagons-apart", "Octagons", "A 3-planar tiling, with the gons R(X) and the discs D(X).",
		render.Bundles | render.Gons | render.Discs, render.Pivots, free},
	{"faulty", "Repair", "Five kinds of violation, circled as `check -o` does, and what `repair` makes of them.",
		render.Violations, 0, repair},
	{"k7", "Beyond the theorem", "`--quasi 3` on the complete graph on seven points of a circle.", 0, 0, lower},
	{"random", "Even spacing", "`tidy --free` keeps the crossings and the order around each vertex.", 0, 0, tidy},
}

func main() {
	ctx := context.Background()
	if err := cmp.Or(draw(ctx, "docs"), drawGraphs(ctx, "docs"), drawPaper(ctx, "docs")); err != nil {
		log.Fatal(err)
	}
}

func draw(ctx context.Context, dir string) error {
	if err := os.MkdirAll(filepath.Join(dir, "images"), 0o777); err != nil {
		return err
	}
	page := []byte("# Gallery\n\nEach picture is a sample of `kqdraw sample`, before and after. " +
		"`go run ./internal/tools/gallery` makes this page and its pictures.\n" +
		"[The paper's figures](paper.md) show each construction of the proof.\n")
	for _, p := range pictures {
		if err := p.draw(ctx, dir); err != nil {
			return fmt.Errorf("%s: %w", p.sample, err)
		}
		page = fmt.Appendf(page, "\n## %s\n\n`sample:%s`. %s\n\n![%[1]s](images/%[2]s.png)\n", p.title, p.sample,
			p.text)
	}
	page = append(page, graphsText()...)
	return cmp.Or(drawClasses(ctx, dir), os.WriteFile(filepath.Join(dir, "gallery.md"), page, 0o666))
}

func (p picture) result(ctx context.Context) (*route.Result, error) {
	s, _ := samples.Get(p.sample)
	switch p.work {
	case repair:
		return route.Repair(ctx, s.Drawing)
	case lower:
		return route.Quasi(ctx, s.Drawing, route.QuasiOptions{Q: 3})
	case tidy:
		return route.Tidy(ctx, s.Drawing, route.TidyOptions{Free: true})
	}
	return route.Reroute(ctx, s.Drawing, route.Options{})
}

func (p picture) draw(ctx context.Context, dir string) error {
	r, err := p.result(ctx)
	if err != nil {
		return err
	}
	after := render.Scene{Drawing: r.Drawing, Result: r, Marks: p.after}
	opts := render.Options{SideBySide: true, Width: 14 * render.Centimetre, DPI: 140}
	before := render.Scene{Drawing: r.Input, Result: r, Marks: p.before}
	if p.work == tidy {
		before.Result, after.Result = nil, nil
	}
	return writePNG(ctx, filepath.Join(dir, "images", p.sample+".png"), opts, before, after)
}

func writePNG(ctx context.Context, path string, opts render.Options, scenes ...render.Scene) error {
	var png bytes.Buffer
	if _, err := export.Write(ctx, &png, "png", opts, scenes...); err != nil {
		return err
	}
	return os.WriteFile(path, png.Bytes(), 0o666)
}

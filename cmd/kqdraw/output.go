package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/words"
	"github.com/kqdraw/kqdraw/render"
)

// outputFlags say what to write.
type outputFlags struct {
	paths []string
	to    string
	steps string
	figureFlags
}

func (o *outputFlags) register(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&o.paths, "output", "o", nil, "write this `file`, in the format of its extension; may repeat; - is standard output")
	flags.StringVar(&o.to, "to", "", "write in this `format`, whatever the extension")
	o.figureFlags.register(flags)
}

// formatOf returns the name of an output's format.
func formatOf(path, to string) (string, error) {
	name := strings.ToLower(cmp.Or(to, strings.TrimPrefix(filepath.Ext(path), ".")))
	if path == "-" {
		name = cmp.Or(name, "json")
	}
	if format, ok := auto.Lookup(name); ok {
		return format.Name, nil
	}
	if name == "htm" {
		name = "html"
	}
	if isFigure(name) {
		return name, nil
	}
	names := slices.DeleteFunc(drawingFormats(), isFigure)
	for _, format := range render.Formats() {
		names = append(names, string(format))
	}
	return "", fmt.Errorf("%s: %q is no format that can be written; the extension or --to must be one of %s", path, name, strings.Join(names, ", "))
}

func isFigure(format string) bool { return slices.Contains(render.Formats(), render.Format(format)) }

// validate finds what it can of bad usage before the work begins.
func (o *outputFlags) validate(needed bool) error {
	if needed && len(o.paths) == 0 && o.steps == "" {
		return errors.New("name an output with -o; -o - is standard output")
	}
	for i, path := range o.paths {
		if _, err := formatOf(path, o.to); err != nil {
			return err
		}
		if slices.Contains(o.paths[:i], path) || path == o.steps {
			return fmt.Errorf("%s is named twice as an output", path)
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return named(path, err)
		}
	}
	if format, _ := formatOf(o.steps, ""); o.steps != "" && !isFigure(format) {
		return fmt.Errorf("--steps %s: the extension must be that of a figure, such as .pdf, .html, .ipe or .svg", o.steps)
	}
	return o.parse()
}

// reportTo returns the stream for results, which give way to a file on standard output.
func (a *app) reportTo(o *outputFlags) io.Writer {
	if slices.Contains(o.paths, "-") {
		return a.stderr
	}
	return a.stdout
}

// write writes a scene to all outputs, or to none.
func (a *app) write(ctx context.Context, o *outputFlags, in *input, scene render.Scene) error {
	defer staged.discard()
	for _, path := range o.paths {
		a.meter.step("writing "+path, 0, 1)
		format, _ := formatOf(path, o.to)
		var err error
		if isFigure(format) {
			scenes := []render.Scene{scene}
			if o.pair {
				scenes = pair(scene)
			}
			err = a.stageFigure(ctx, o, in, path, format, o.pair, scenes)
		} else {
			err = a.stageDrawing(ctx, path, format, scene.Drawing)
		}
		if err != nil {
			return named(path, err)
		}
	}
	if o.steps != "" {
		format, _ := formatOf(o.steps, "")
		scenes, err := render.Steps(ctx, scene.Result)
		if err == nil {
			err = a.stageFigure(ctx, o, in, o.steps, format, false, scenes)
		}
		if err != nil {
			return named(o.steps, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return staged.commit(a.stdout)
}

func pair(after render.Scene) []render.Scene {
	before := after
	before.Drawing, before.Marks = after.Result.Original(), render.Bundles
	if after.Result.Repair != nil || !after.Result.Before.Simple() {
		before.Marks = render.Violations
	}
	return []render.Scene{before, after}
}

func (a *app) stageDrawing(ctx context.Context, path, name string, d *geom.Drawing) error {
	format, _ := auto.Lookup(name)
	if format.Name != "json" {
		rounded, places, err := arrangement.Decimal(ctx, d)
		if err != nil {
			return err
		}
		if d = rounded; places > 0 {
			a.warn("warning: %s: fractions are rounded to %s, at which the drawing crosses as before", path, words.Count(places, "decimal place"))
		}
	}
	return staged.add(path, func(w io.Writer) error { return format.Encode(w, d) })
}

func (a *app) stageFigure(ctx context.Context, o *outputFlags, in *input, path, name string, sideBySide bool, scenes []render.Scene) error {
	format := render.Format(name)
	opts, err := o.options(ctx, scenes)
	if err != nil {
		return err
	}
	// A figure that came from Ipe goes back where it was.
	opts.KeepCoordinates = opts.KeepCoordinates || in.Format == "ipe" && format == render.Ipe && opts.Width == 0 && opts.Window == nil
	opts.SideBySide = sideBySide
	figure, err := render.New(ctx, format, opts, scenes...)
	if err != nil {
		return err
	}
	for _, warning := range figure.Warnings() {
		a.warn("warning: %s: %s", path, warning)
	}
	if format.Paged() || figure.NumPages() == 1 {
		return staged.add(path, figure.Write)
	}
	for page := range figure.NumPages() {
		numbered := fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, filepath.Ext(path)), page+1, filepath.Ext(path))
		if err := staged.add(numbered, func(w io.Writer) error { return figure.WritePage(w, page) }); err != nil {
			return err
		}
	}
	return nil
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/render/report"
)

// outputFlags say what to write.
type outputFlags struct {
	paths []string
	to    string
	steps string
	// redrawn says that the command changes drawings, and keep that the user's file is wanted.
	redrawn, keep bool
	// keepsInTeX says that TikZ gets the drawing's own coordinates.
	keepsInTeX bool
	figureFlags
}

func (o *outputFlags) register(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&o.paths, "output", "o", nil,
		"write this `file`, in the format of its extension; may repeat; - is standard output")
	flags.StringVar(&o.to, "to", "", "write in this `format`, whatever the extension")
	o.figureFlags.register(flags)
}

// validate finds what it can of bad usage before the work begins.
func (o *outputFlags) validate(needed bool) error {
	if needed && len(o.paths) == 0 && o.steps == "" {
		return errors.New("name an output with -o; -o - is standard output")
	}
	for i, path := range o.paths {
		if _, err := export.FormatOf(path, o.to); err != nil {
			return err
		}
		if slices.Contains(o.paths[:i], path) || path == o.steps {
			return fmt.Errorf("%s is named twice as an output", path)
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return named(path, err)
		}
	}
	if format, _ := export.FormatOf(o.steps, ""); o.steps != "" && !export.IsFigure(format) {
		return fmt.Errorf("--steps %s: the extension must be that of a figure, such as .pdf, .html, .ipe or .svg",
			o.steps)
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

// write writes scenes of one drawing to all outputs, or to none. A format without pages takes the first.
func (a *app) write(ctx context.Context, o *outputFlags, in *input, all ...render.Scene) error {
	scene := all[0]
	batch := &export.Batch{Input: in.File, InputInfo: in.info, Stdout: a.stdout}
	defer batch.Discard()
	kept := false
	for _, path := range o.paths {
		a.meter.step("writing "+path, 0, 1)
		format, _ := export.FormatOf(path, o.to)
		isOwn, err := o.tryKeeping(ctx, batch, path, format, scene.Drawing)
		kept = kept || isOwn
		if !isOwn && err == nil {
			scenes := []render.Scene{scene}
			if render.Format(format).Paged() {
				scenes = slices.Clone(all)
			}
			if o.pair && export.IsFigure(format) {
				scenes = pair(scene)
			}
			err = o.addNew(ctx, batch, path, format, o.pair, scenes)
		}
		if err != nil {
			return named(path, err)
		}
	}
	if o.keep && !kept && len(o.paths) > 0 {
		a.warn("warning: --keep has no effect: no output is in the format that was read")
	}
	if o.steps != "" {
		format, _ := export.FormatOf(o.steps, "")
		scenes, err := render.Steps(ctx, scene.Result)
		if err == nil {
			err = o.addNew(ctx, batch, o.steps, format, false, scenes)
		}
		if err != nil {
			return named(o.steps, err)
		}
	}
	return a.commit(ctx, batch)
}

// writeAll writes the drawings of a census: as a sheet where the format is for viewing, and else as numbered files.
func (a *app) writeAll(ctx context.Context, o *outputFlags, in *input, all *report.Outcome) error {
	batch := &export.Batch{Input: in.File, InputInfo: in.info, Stdout: a.stdout}
	defer batch.Discard()
	for _, path := range o.paths {
		format, err := export.FormatOf(path, o.to)
		if format == string(render.PDF) || format == string(render.HTML) {
			sheet := *o
			sheet.figure.Sheet = true
			err = sheet.addNew(ctx, batch, path, format, false, all.Scenes())
		} else {
			for i := 0; i < len(all.Drawings) && err == nil; i++ {
				a.meter.step("writing "+path, i, len(all.Drawings))
				err = o.addNew(ctx, batch, numbered([]string{path}, i+1)[0], format, false,
					[]render.Scene{{Drawing: all.Drawings[i].Drawing}})
			}
		}
		if err != nil {
			return named(path, err)
		}
	}
	return a.commit(ctx, batch)
}

// numbered puts a number before the extension of each path but that of standard output.
func numbered(paths []string, n int) (all []string) {
	for _, path := range paths {
		if extension := filepath.Ext(path); path != "-" {
			path = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
		}
		all = append(all, path)
	}
	return all
}

func (a *app) commit(ctx context.Context, batch *export.Batch) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := batch.Commit(); err != nil {
		return err
	}
	for _, message := range batch.Messages {
		a.warn("%s", message)
	}
	return nil
}

// wantsOwnFile reports whether the input is to be given back: with --keep, or by writing over it.
func (o *outputFlags) wantsOwnFile(input string) bool {
	return o.keep || slices.ContainsFunc(o.paths, func(path string) bool { return sameFile(path, input) })
}

// tryKeeping writes the user's own file if that is asked for or implied, and reports whether it did.
func (o *outputFlags) tryKeeping(
	ctx context.Context, batch *export.Batch, path, format string, d *geom.Drawing,
) (bool, error) {
	isSame := export.AsRead(format) == batch.Input.Format
	if !o.keep && (!o.redrawn || !isSame || !batch.IsInput(path)) {
		if o.redrawn && isSame && batch.LeavesOut() {
			batch.Messages = append(batch.Messages, path+" is a new file, which holds only the graph; "+
				"--keep gives your own file back with just the changes")
		}
		return false, nil
	}
	err := batch.Keep(ctx, path, format, d)
	if errors.Is(err, encoding.ErrCannotKeep) && (!o.keep || !isSame) {
		return false, nil
	}
	return err == nil, err
}

func (o *outputFlags) addNew(
	ctx context.Context, batch *export.Batch, path, format string, sideBySide bool, scenes []render.Scene,
) (err error) {
	var opts render.Options
	if export.IsFigure(format) {
		opts, err = o.options(ctx, scenes)
		if err != nil {
			return err
		}
	}
	opts.SideBySide = sideBySide
	opts.KeepCoordinates = opts.KeepCoordinates || o.keepsInTeX && opts.Window == nil && (format == "tikz" || format == "tex")
	return batch.Add(ctx, path, format, opts, scenes...)
}

func pair(after render.Scene) []render.Scene {
	before := after
	before.Drawing = after.Result.Original()
	before.Marks = render.Bundles
	if len(after.Result.Moved) > 0 {
		return []render.Scene{{Drawing: before.Drawing}, {Drawing: after.Drawing}}
	}
	if after.Result.Repair != nil || !after.Result.Before.Simple() {
		before.Marks = render.Violations
	}
	return []render.Scene{before, after}
}

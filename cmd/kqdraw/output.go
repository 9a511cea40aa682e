package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

// outputFlags say what to write.
type outputFlags struct {
	job.Output
	figureFlags
}

func (o *outputFlags) register(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&o.Paths, "output", "o", nil,
		"write this `file`, in the format of its extension; may repeat; - is standard output")
	flags.StringVar(&o.To, "to", "", "write in this `format`, whatever the extension")
	inGroup(figureGroup, flags, o.figureFlags.register)
}

// validate finds what it can of bad usage before the work begins.
func (o *outputFlags) validate(needed bool) error {
	if needed && len(o.Paths) == 0 && o.Steps == "" {
		return errors.New("name an output with -o; -o - is standard output")
	}
	for i, path := range o.Paths {
		if _, err := export.FormatOf(path, o.To); err != nil {
			return err
		}
		if slices.Contains(o.Paths[:i], path) || path == o.Steps {
			return fmt.Errorf("%s is named twice as an output", path)
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return job.About(path, err)
		}
	}
	if format, _ := export.FormatOf(o.Steps, ""); o.Steps != "" && !export.IsFigure(format) {
		return fmt.Errorf("--steps %s: the extension must be that of a figure, such as .pdf, .html, .ipe or .svg",
			o.Steps)
	}
	return o.parse()
}

// reportTo returns the stream for results, which give way to a file on standard output.
func (a *app) reportTo(o *outputFlags) io.Writer {
	if slices.Contains(o.Paths, "-") {
		return a.stderr
	}
	return a.stdout
}

// outputOf returns the output that some flags ask for.
func (a *app) outputOf(o *outputFlags) job.Output {
	output := o.Output
	output.Stdout = a.stdout
	output.Dress = o.options
	return output
}

// write writes scenes of one drawing to all outputs, or to none.
func (a *app) write(ctx context.Context, o *outputFlags, in *input, scenes ...render.Scene) error {
	o.takeCurvesOf(in)
	written, err := a.outputOf(o).Write(ctx, in.Input, scenes...)
	if err == nil && o.Keep && !written.IsKept && len(o.Paths) > 0 {
		a.tell(*finding.New(finding.Warning, "--keep has no effect: no output is in the format that was read"))
	}
	a.tell(written.Notices...)
	return err
}

// wantsOwnFile reports whether the input is to be given back: with --keep, or by writing over it.
func (o *outputFlags) wantsOwnFile(input string) bool {
	return o.Keep || slices.ContainsFunc(o.Paths, func(path string) bool { return sameFile(path, input) })
}

// takeCurvesOf has figures draw the Bézier pieces that a native file has, unless the user has said otherwise.
func (o *outputFlags) takeCurvesOf(in *input) {
	hasCurve := func(e geom.Edge) bool { return e.Attrs.Get().Curve != nil }
	if !o.flags.Changed("curves") && in.Format == "json" && slices.ContainsFunc(in.Drawing.Edges, hasCurve) {
		o.figure.Curves = true
	}
}

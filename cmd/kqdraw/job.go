package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/report"
	"github.com/kqdraw/kqdraw/route"
)

// redrawFlags are those that reroute and repair share.
type redrawFlags struct {
	json, drop bool
	outputFlags
}

func (f *redrawFlags) register(flags *pflag.FlagSet) {
	flags.BoolVar(&f.json, "json", false, "report as one JSON object")
	flags.BoolVar(&f.drop, "drop-loops-and-repeats", false, "drop loops, and all but the first of parallel edges")
	flags.StringVar(&f.steps, "steps", "", "draw the work step by step into this `file`, or into numbered ones")
	flags.BoolVar(&f.pair, "pair", false, "in figures, set the input beside the result")
	flags.BoolVar(&f.keep, "keep", false, "give the input file back with only the changes; implied if it is the output")
	f.redrawn = true
	f.outputFlags.register(flags)
}

// job is the redrawing of one file.
type job struct {
	*app
	*input
	flags *redrawFlags
	// Drawing is that of the file, but for what is dropped.
	Drawing *geom.Drawing
	// dropped has the edges of the file that are left out.
	dropped []int
}

func (a *app) begin(ctx context.Context, f *redrawFlags, path string) (*job, error) {
	if err := f.validate(!f.json); err != nil {
		return nil, err
	}
	in, err := a.read(ctx, path)
	if err != nil {
		return nil, err
	}
	j := &job{app: a, input: in, flags: f, Drawing: in.Drawing}
	if f.drop {
		j.Drawing, j.dropped = route.DropLoopsAndRepeats(in.Drawing)
	}
	return j, nil
}

// refusal adds to an error the flag that would help.
func (j *job) refusal(err error, repairing bool) error {
	if refused, ok := errors.AsType[*route.InputError](err); ok && len(refused.Violations) > 0 {
		if slices.ContainsFunc(refused.Violations, func(v arrangement.Violation) bool {
			return v.Kind == arrangement.Loop || v.Kind == arrangement.ParallelEdges
		}) {
			err = fmt.Errorf("%w\n--drop-loops-and-repeats drops loops and repeated edges", err)
		} else if !repairing {
			err = fmt.Errorf("%w\n--repair makes a drawing simple first", err)
		}
	}
	return named(j.Path, err)
}

// record begins the report on a result.
func (j *job) record(r *route.Result) *report.Redrawing {
	return &report.Redrawing{Source: j.Source, Result: r, Dropped: j.dropped}
}

// finish writes a result, if it is to be written, and then reports on it.
func (j *job) finish(ctx context.Context, r *report.Redrawing, write bool) error {
	out := &j.flags.outputFlags
	if write {
		if err := j.write(ctx, out, j.input, render.Scene{Drawing: r.Result.Drawing, Result: r.Result}); err != nil {
			return err
		}
	}
	j.present(j.reportTo(out), r, j.flags.json)
	return nil
}

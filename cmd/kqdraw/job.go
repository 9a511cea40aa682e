package main

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
)

// jobFlags are the flags of the commands that make a drawing.
type jobFlags struct {
	json, drop, writeBest bool
	outputFlags
}

func (f *jobFlags) register(flags *pflag.FlagSet) {
	flags.BoolVar(&f.json, "json", false, "report as one JSON object")
	flags.BoolVar(&f.drop, "drop-loops-and-repeats", false, "drop loops, and all but the first of parallel edges")
	f.outputFlags.register(flags)
}

// registerRedrawing adds the flags of the commands that change a drawing.
func (f *jobFlags) registerRedrawing(flags *pflag.FlagSet) {
	flags.BoolVar(&f.Pair, "pair", false, "in figures, set the input beside the result")
	flags.BoolVar(&f.Keep, "keep", false, "give the input file back with only the changes; implied if it is the output")
	f.IsRedrawn = true
	f.register(flags)
}

func (f *jobFlags) registerSteps(flags *pflag.FlagSet) {
	flags.StringVar(&f.Steps, "steps", "", "draw the work step by step into this `file`, or into numbered ones")
}

func (f *jobFlags) registerSearch(flags *pflag.FlagSet, seed *uint64, budget *int64, usual int64) {
	flags.Uint64Var(seed, "seed", 0, "picks one of many searches")
	flags.Int64Var(budget, "budget", usual, "the `steps` that the search may take")
	flags.BoolVar(&f.writeBest, "write-best", false, "if the search fails, write the best drawing that it found")
}

// redraw reads a file, has some work done on it, writes the result and reports on it.
func (a *app) redraw(ctx context.Context, f *jobFlags, path string, do func(job.Work) (*job.Redrawing, error)) error {
	if err := f.validate(!f.json); err != nil {
		return err
	}
	in, err := a.read(ctx, path)
	if err != nil {
		return err
	}
	r, failure := do(job.Work{Source: in.Source, Drop: f.drop})
	if r == nil {
		return job.About(path, failure)
	}
	if failure == nil || f.writeBest {
		if err := a.write(ctx, &f.outputFlags, in, r.Scene(f.Pair)); err != nil {
			return err
		}
	}
	a.present(a.reportTo(&f.outputFlags), printout.Redrawing{Redrawing: r}, f.json)
	if failure == nil {
		return nil
	}
	return job.About(path, f.unlessHeeded(job.Explain(failure)))
}

// unlessHeeded returns a failure without its advice, if the user has taken the best drawing already.
func (f *jobFlags) unlessHeeded(failure *finding.Finding) *finding.Finding {
	heeded := *failure
	if f.writeBest && slices.Contains(failure.Remedies, finding.Remedy{Option: finding.WriteBest}) {
		heeded.Remedies = nil
	}
	return &heeded
}

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render"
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
	// dropped has the edges of the file that are left out, and dropping says so.
	dropped  []int
	dropping []string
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
	if whole := in.Drawing; f.drop {
		j.Drawing, j.dropped = route.DropLoopsAndRepeats(whole)
		for _, e := range j.dropped {
			j.dropping = append(j.dropping, fmt.Sprintf("dropped edge %s (number %d)", whole.EdgeName(e), e))
		}
	}
	return j, nil
}

// inFile returns the index that an edge had before any were dropped.
func (j *job) inFile(e int) int {
	return e + sort.Search(len(j.dropped), func(i int) bool { return j.dropped[i]-i > e })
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
	return named(j.path, err)
}

// finish writes a result, if it is to be written, and then reports on it.
func (j *job) finish(ctx context.Context, r *route.Result, verdict string, report *resultJSON, write bool) error {
	out := &j.flags.outputFlags
	if write {
		if err := j.write(ctx, out, j.input, render.Scene{Drawing: r.Drawing, Result: r}); err != nil {
			return err
		}
	}
	if j.flags.json {
		j.sayJSON(j.reportTo(out), report)
		return nil
	}
	lines, before := append([]string{j.path + ": " + verdict}, j.dropping...), r.Before
	if r.Repair != nil {
		lines, before = append(lines, changes(r.Repair)...), r.Repair.Before
	}
	if lines = append(lines, changes(r)...); before != r.After {
		lines = append(lines, fmt.Sprintf("Crossings: %d before, %d after. Most on one edge: %d before, %d after.",
			before.NumCrossings(), r.After.NumCrossings(), before.MaxCrossingsPerEdge(), r.After.MaxCrossingsPerEdge()))
	}
	j.say(j.reportTo(out), strings.Join(append(lines, j.flattened()...), "\n  "))
	return nil
}

var reasons = map[route.Reason]string{
	route.Safe:       "moved into its home",
	route.Side:       "redrawn along its gon",
	route.Untangled:  "untangled",
	route.Repaired:   "redrawn to avoid a double crossing",
	route.Separated:  "pulled clear",
	route.Cut:        "rid of a loop",
	route.Swapped:    "swapped with another where they met",
	route.Reinserted: "put on a new route",
}

// changes describes the first few changes, and counts the rest.
func changes(r *route.Result) (lines []string) {
	if len(r.Bundles) > 0 {
		lines = append(lines, fmt.Sprintf("k = %d: %s, %s changed.", r.K, words.Count(len(r.Bundles), "bundle"), words.Count(len(r.Changes), "edge")))
	}
	for _, c := range r.Changes[:min(listed, len(r.Changes))] {
		what := reasons[c.Why]
		if c.Why == route.Critical {
			what = "hooked around " + r.Drawing.Vertices[r.Bundles[slices.IndexFunc(r.Bundles, func(b route.Bundle) bool { return b.G == c.Edge })].F].ID
		}
		lines = append(lines, "edge "+r.Drawing.EdgeName(c.Edge)+" is "+what)
	}
	if rest := len(r.Changes) - listed; rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more; --json lists all", rest))
	}
	return lines
}

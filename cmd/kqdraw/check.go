package main

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/render/report"
)

type checkFlags struct {
	json, each bool
	k          int
	classes    []string
	ipeMarks   string
	opts       report.Options
	outputFlags
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Say whether drawings are simple, k-planar, of some class or legible, and where they are not",
		Example: `  kqdraw check figure.ipe
  kqdraw check paper.pdf --each
  kqdraw check --k 2 --quasi 3 --json *.geg
  kqdraw check sample:hexagons --classes --legible
  kqdraw check sample:faulty -o problems.pdf`,
		Args: files(true),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := f.validateCheck(cmd.Flags().Changed, paths); err != nil {
				return err
			}
			a.checkAll(cmd.Context(), &f, paths)
			return nil
		},
	}
	flags := cmd.Flags()
	opts := &f.opts
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each file")
	flags.BoolVar(&f.each, "each", false, "check each picture of a graph, on every page or on --page")
	flags.BoolVar(&opts.Strict, "strict", false, "also require that the reading of a picture has no doubt")
	flags.IntVar(&f.k, "k", 0, "also require that no edge has more than `K` crossings")
	flags.IntVar(&opts.Quasi, "quasi", 0, "also require that no `Q` edges cross pairwise")
	flags.StringSliceVar(&f.classes, "class", nil, "also require the class `NAME`, such as fan-crossing; may repeat")
	flags.BoolVar(&opts.Classes, "classes", false, "list the classes that hold, and why the others do not")
	flags.Float64Var(&opts.Tolerance, "rac-tolerance", 0, "by how many `degrees` a right angle may be off")
	flags.BoolVar(&opts.Multigraph, "multigraph", false, "allow parallel edges that have a vertex on each side")
	flags.BoolVar(&opts.Legible, "legible", false, "also require that a reader can tell all apart, at --width")
	flags.BoolVar(&opts.SkipPairwise, "skip-pairwise", false,
		"do not seek the most edges that cross pairwise, nor bundles")
	flags.BoolVar(&opts.Faces, "faces", false, "count the nodes, segments and faces of the arrangement")
	flags.Int64Var(&opts.Budget, "budget", arrangement.DefaultBudget, "the `steps` that each search may take")
	flags.StringVar(&f.ipeMarks, "ipe-marks", "",
		"for the ipelet: write the marks into this `file`, as one object of Ipe")
	flags.Lookup("ipe-marks").Hidden = true
	f.register(flags)
	return cmd
}

func (f *checkFlags) validateCheck(asked func(flag string) bool, paths []string) (err error) {
	switch {
	case f.k < 0:
		return errors.New("--k cannot be negative")
	case asked("quasi") && f.opts.Quasi < 2:
		return errors.New("--quasi must be at least 2")
	case !(0 <= f.opts.Tolerance && f.opts.Tolerance <= 90):
		return errors.New("--rac-tolerance must be from 0 to 90 degrees")
	case len(f.paths) > 0 && len(paths) > 1:
		return errors.New("-o draws one file, but several are given")
	case f.ipeMarks != "" && (len(paths) > 1 || sameFile(f.ipeMarks, paths[0])):
		return errors.New("--ipe-marks takes one input, and another file for the marks")
	case len(f.paths) > 0 && f.each:
		return errors.New("-o draws one picture; choose it with --page and --picture, in place of --each")
	case asked("k"):
		f.opts.K = &f.k
	}
	f.opts.Require, err = parseClasses(f.classes)
	if err != nil {
		return err
	}
	err = f.validate(false)
	f.opts.Width = f.figure.Width
	return err
}

func parseClasses(names []string) (classes []class.Class, err error) {
	for _, name := range names {
		c, err := class.Parse(name)
		if err != nil {
			return nil, fmt.Errorf("--class: %w", err)
		}
		classes = append(classes, c)
	}
	return classes, nil
}

// checked is one drawing with its findings, or with why there are none.
type checked struct {
	*input
	findings *report.Findings
	err      error
}

// checkAll checks several files at a time, and reports on them in order.
func (a *app) checkAll(ctx context.Context, f *checkFlags, paths []string) {
	var mutex sync.Mutex
	ready := make([][]*checked, len(paths))
	done := make([]bool, len(paths))
	next := 0
	// arrive tells what is known of the first file that is not done, and of those before.
	arrive := func(i int, found *checked) {
		mutex.Lock()
		defer mutex.Unlock()
		done[i] = found == nil
		if found != nil {
			ready[i] = append(ready[i], found)
		}
		for ; next < len(paths) && ctx.Err() == nil; next++ {
			for _, found := range ready[next] {
				a.tell(ctx, f, found)
			}
			ready[next] = nil
			if !done[next] {
				break
			}
		}
		if len(paths) > 1 {
			a.meter.step("checking", next, len(paths))
		}
	}
	reading, checking := ctx, arrangement.WithProgress(ctx, nil)
	if len(paths) > 1 {
		reading = checking
	} else if !f.each {
		checking = ctx
	}
	parallel.Each(len(paths), parallel.Workers(), func(_, i int) bool {
		count := 0
		for in, err := range a.drawings(reading, paths[i], f.each) {
			found := &checked{input: &input{Source: report.Source{Path: paths[i]}}, err: err}
			if err == nil {
				found.input = in
				if len(f.paths) == 0 {
					in.dropOriginal()
				}
				found.findings, err = report.Check(checking, in.Source, f.opts)
				found.err = named(in.Name(), err)
			}
			arrive(i, found)
			count++
		}
		if count == 0 {
			a.warn("%s: no picture of a graph was found", paths[i])
		}
		arrive(i, nil)
		return ctx.Err() == nil
	})
}

func (a *app) tell(ctx context.Context, f *checkFlags, c *checked) {
	for _, warning := range c.warnings {
		a.warn("%s", warning)
	}
	out := a.reportTo(&f.outputFlags)
	if c.err != nil {
		a.fail(c.err)
		if f.json {
			a.present(out, unreadableJSON{c.Path, c.err.Error(), 0}, true)
		}
		return
	}
	a.present(out, c.findings, f.json)
	if c.findings.Lacks() {
		a.code = max(a.code, exitLacking)
	}
	if err := c.findings.Undecided(); err != nil {
		a.fail(named(c.Path, fmt.Errorf("%w; --budget raises it", err)))
	}
	if f.ipeMarks != "" {
		if err := writeIpeMarks(f.ipeMarks, c.findings); err != nil {
			a.fail(named(f.ipeMarks, err))
		}
	}
	if len(f.paths) > 0 {
		if err := a.write(ctx, &f.outputFlags, c.input, c.findings.Scenes()...); err != nil {
			a.fail(err)
		}
	}
}

type unreadableJSON struct {
	File    string `json:"file"`
	Error   string `json:"error"`
	Picture int    `json:"picture,omitempty"`
}

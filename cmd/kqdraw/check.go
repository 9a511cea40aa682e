package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
)

type checkFlags struct {
	json, each bool
	k          int
	classes    []string
	ipeMarks   string
	opts       job.CheckOptions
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
	flags.BoolVar(&opts.Grid, "grid", false,
		"also require straight edges, and integers within the file's width and height")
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
	case len(f.Paths) > 0 && len(paths) > 1:
		return errors.New("-o draws one file, but several are given")
	case f.ipeMarks != "" && (len(paths) > 1 || sameFile(f.ipeMarks, paths[0])):
		return errors.New("--ipe-marks takes one input, and another file for the marks")
	case len(f.Paths) > 0 && f.each:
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
	f.opts.Labels = f.figure.Labels
	f.opts.FontSize = f.figure.FontSize
	f.opts.Style = f.figure.Style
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

// checked is one drawing with what was found, or with why nothing was. With neither, it is the last word on a file.
type checked struct {
	*input
	found *job.Checked
	err   error
}

// checkAll checks several files at a time, and reports on them in order.
func (a *app) checkAll(ctx context.Context, f *checkFlags, paths []string) {
	// The meter shows the work on a single drawing, or else how many files are done.
	reading, checking := ctx, ctx
	if len(paths) > 1 || f.each {
		checking = arrangement.WithProgress(ctx, nil)
	}
	if len(paths) > 1 {
		reading = checking
	}
	queue := newCheckQueue(len(paths), func(c checked) {
		if ctx.Err() == nil {
			a.report(ctx, f, c)
		}
	})
	parallel.Each(len(paths), parallel.Workers(), func(_, i int) bool {
		var omissions job.Omissions
		count := 0
		for in, err := range a.loadForCheck(reading, f, paths[i], &omissions) {
			queue.add(i, f.check(checking, in, err))
			count++
		}
		closing := unread(paths[i])
		if count == 0 {
			closing.warnings = []finding.Finding{{
				Kind: finding.Notice, File: paths[i], What: "no picture of a graph was found",
			}}
		}
		closing.warnings = append(closing.warnings, omissions.Findings(paths[i])...)
		queue.add(i, checked{input: closing})
		if told := queue.finish(i); len(paths) > 1 {
			a.meter.step("checking", told, len(paths))
		}
		return ctx.Err() == nil
	})
}

func (a *app) loadForCheck(
	ctx context.Context, f *checkFlags, path string, omissions *job.Omissions,
) iter.Seq2[*input, error] {
	if f.each {
		return a.loadEach(ctx, path, omissions)
	}
	return func(yield func(*input, error) bool) { yield(a.load(ctx, path)) }
}

// check examines a drawing, unless reading it has failed.
func (f *checkFlags) check(ctx context.Context, in *input, unreadable error) checked {
	if unreadable != nil {
		return checked{input: in, err: unreadable}
	}
	if len(f.Paths) == 0 {
		in.dropOriginal()
	}
	found, err := job.Check(ctx, in.Source, f.opts)
	return checked{in, found, job.About(in.Name(), err)}
}

// checkQueue holds back the results of a file until all files before it are done.
type checkQueue struct {
	mutex   sync.Mutex
	waiting [][]checked
	isDone  []bool
	// next is the first file that is not told in full.
	next int
	tell func(checked)
}

func newCheckQueue(files int, tell func(checked)) *checkQueue {
	return &checkQueue{waiting: make([][]checked, files), isDone: make([]bool, files), tell: tell}
}

func (q *checkQueue) add(file int, c checked) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.waiting[file] = append(q.waiting[file], c)
	q.flush()
}

// finish says that a file has no more results. It returns how many files are told in full.
func (q *checkQueue) finish(file int) int {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.isDone[file] = true
	q.flush()
	return q.next
}

func (q *checkQueue) flush() {
	for ; q.next < len(q.waiting); q.next++ {
		for _, c := range q.waiting[q.next] {
			q.tell(c)
		}
		q.waiting[q.next] = nil
		if !q.isDone[q.next] {
			return
		}
	}
}

// report prints what was found of one drawing, and writes what was asked for.
func (a *app) report(ctx context.Context, f *checkFlags, c checked) {
	a.tell(c.warnings...)
	out := a.reportTo(&f.outputFlags)
	if c.err != nil {
		a.fail(c.err)
		if f.json {
			a.printJSON(out, unreadableJSON{File: c.Path, Error: c.err.Error()})
		}
		return
	}
	if c.found == nil {
		return
	}
	printed := printout.Check{Checked: c.found}
	a.present(out, printed, f.json)
	if c.found.Lacks() {
		a.code = max(a.code, exitLacking)
	}
	if err := c.found.Undecided(); err != nil {
		a.fail(job.About(c.Path, err))
	}
	if f.ipeMarks != "" {
		if err := writeIpeMarks(f.ipeMarks, c.found); err != nil {
			a.fail(job.About(f.ipeMarks, err))
		}
	}
	if len(f.Paths) > 0 {
		if err := a.write(ctx, &f.outputFlags, c.input, printed.Scenes()...); err != nil {
			a.fail(err)
		}
	}
}

type unreadableJSON struct {
	File    string `json:"file"`
	Error   string `json:"error"`
	Picture int    `json:"picture,omitempty"`
}

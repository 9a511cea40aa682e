package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

type drawFlags struct {
	jobFlags
	job.Question
	classes     []string
	each        bool
	limit       int
	seconds     float64
	proof, only string
	graphs      graphOutputs
	// tally counts the answers of --each.
	tally map[route.Existence]int
	// These name vertices, which each graph has under numbers of its own.
	outer, pins []string
	root        string
	onInterrupt *atomic.Pointer[context.CancelFunc]
}

func (a *app) drawCommand() *cobra.Command {
	f := drawFlags{onInterrupt: &a.onInterrupt}
	cmd := &cobra.Command{
		Use:   "draw GRAPH [-o OUT]...",
		Short: "Find a drawing of a graph, prove that there is none, or list them all",
		Long: `Find a simple drawing of a graph: of the classes that are given or, with none, with
the fewest crossings. It says whether those are proven to be the fewest. If there is
no such drawing it proves that, and if the budget runs out it says so. A planar graph
always gets no crossing, and a planarization is drawn exactly.

GRAPH is an edge list, adjacency lists, a matrix, DIMACS, a code of nauty or plantri, a
planarization, any file that kqdraw reads, or graph:NAME. The names are like
` + wrapped(samples.GraphNames+"; "+samples.MoreGraphNames+"."),
		Example: `  kqdraw draw graph:K6 --class 1-planar -o k6.pdf
  kqdraw draw graph:petersen --labels ids -o petersen.tikz
  kqdraw draw graph:K7 --class 2-planar --all -o both.pdf
  kqdraw draw instance.json --grid --least K-planar --seconds 60 -o entry.json
  geng -c 8 20:24 | kqdraw draw - --each --exists --class 1-planar --json`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.validateDraw(cmd.Flags().Changed); err != nil {
				return err
			}
			if f.All {
				debug.SetMemoryLimit(allMemory)
			}
			a.reading.Repeats = f.drop || f.Multigraph
			if f.each {
				f.tally = map[route.Existence]int{}
				a.drawEach(cmd.Context(), &f, args[0])
				a.warn("%d yes, %d no, %d open", f.tally[route.Yes], f.tally[route.No], f.tally[route.Open])
				return cmp.Or(cmd.Context().Err(), f.graphs.commit())
			}
			in, err := a.read(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			err = a.answer(cmd.Context(), &f, f.ask(cmd.Context(), in, 0, nil))
			return cmp.Or(f.graphs.commit(), err)
		},
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&f.classes, "class", nil, "seek a drawing of the class `NAME`; may repeat")
	flags.BoolVar(&f.First, "exists", false, "stop at the first drawing of the classes")
	flags.BoolVar(&f.All, "all", false, "list all drawings, each once up to homeomorphism")
	flags.BoolVar(&f.Straight, "straight", false, "seek a drawing without bends")
	flags.BoolVar(&f.Grid, "grid", false,
		"as --straight, on small integers, or on those within the file's width and height")
	flags.StringVar((*string)(&f.On), "on", "", "as --straight, with the vertices on `PLACES`: circle, rows or points")
	flags.StringVar(&f.Least, "least", "", "seek the least K of the `FAMILY`, such as K-planar")
	flags.Float64Var(&f.seconds, "seconds", 0, "end the search after `N` seconds, with the best drawing so far")
	flags.StringVar(&f.proof, "proof", "", "write a proof of the no, or of the least crossings, into this `file`")
	flags.StringVar(&f.only, "only", "", "with --each, keep only the graphs with this `answer`: yes, no or open")
	flags.IntVar(&f.limit, "limit", 100, "with --all, lay out at most `N` drawings")
	flags.BoolVar(&f.each, "each", false, "answer for each graph of the file")
	flags.StringArrayVar(&f.outer, "outer", nil, "put the vertices `U,V,…` on the outer face; may repeat")
	flags.StringArrayVar(&f.pins, "pin", nil, "keep the vertices `U,V,…` where the input has them; may repeat")
	flags.StringVar(&f.root, "root", "", "put the vertex `V` at the top, and a tree in rows below it")
	flags.BoolVar(&f.Multigraph, "multigraph", false, "allow parallel edges, with a vertex on each side")
	f.registerSearch(flags, &f.Seed, &f.Budget, route.DefaultDrawBudget)
	f.register(flags)
	a.reading.registerTable(flags)
	return cmd
}

func (f *drawFlags) validateDraw(asked func(flag string) bool) (err error) {
	f.Classes, err = parseClasses(f.classes)
	switch err := cmp.Or(err, route.CanDraw(f.Classes...), f.takeGraphOutputs(), f.validate(false)); {
	case err != nil:
		return err
	case f.Budget < 1 || f.limit < 1:
		return errors.New("--budget and --limit must be at least 1")
	case f.All && f.First:
		return errors.New("--exists stops at the first drawing, and --all lists them all; give one of them")
	case f.All && (f.Straight || f.Grid):
		return errors.New("--all lists drawings with or without bends, and cannot tell which can be straight")
	case asked("seconds") && !(0 < f.seconds && f.seconds <= maxSeconds):
		return errors.New("--seconds must be more than 0, and at most a year")
	case f.All && (f.On != "" || f.Least != "" || asked("seconds")):
		return errors.New("--all does not go with --on, --least or --seconds")
	case f.proof != "" && (f.All || f.Least != "" || f.proof == "-" || slices.Contains(f.Paths, f.proof)):
		return errors.New("--proof needs a file of its own, and does not go with --all or --least")
	case asked("only") && (!f.each || !slices.Contains([]string{"yes", "no", "open"}, f.only)):
		return errors.New("--only goes with --each, and takes yes, no or open")
	case f.Multigraph && f.drop:
		return errors.New(
			"--multigraph draws repeated edges, and --drop-loops-and-repeats drops them; give one of them")
	}
	f.fillDefaults(asked)
	return nil
}

// fillDefaults sets what follows from the other flags.
func (f *drawFlags) fillDefaults(asked func(flag string) bool) {
	switch {
	case f.All && len(f.Paths) > 0:
		f.LayOut = f.limit
	case len(f.Paths) > 0 || f.needsLayout() || f.json && !f.All && !f.First:
		f.LayOut = 1
	}
	f.figure.Curves = f.figure.Curves || !asked("curves")
	f.Width = float64(f.figure.Width)
	if !asked("budget") {
		f.Budget = 0
	}
	if !asked("budget") && asked("seconds") {
		f.Budget = endlessBudget
	}
}

const (
	// allMemory is what a census may hold. Left alone, the collector would let the heap grow to twice that.
	allMemory  = 1 << 30
	maxSeconds = 366 * 24 * 3600
	// endlessBudget outlasts those, and can still be multiplied.
	endlessBudget = 1 << 58
)

func (f *drawFlags) needsLayout() bool {
	return f.Straight || f.Grid || f.pins != nil || f.On != "" || f.Least != "" || f.seconds > 0
}

// clock returns what ends a search early, or nil: the seconds, and for a straight drawing with the least K also the
// first interrupt.
func (f *drawFlags) clock(ctx context.Context) (enough <-chan struct{}, stop func()) {
	isContest := f.Least != "" && (f.Straight || f.Grid || f.On != "")
	if f.seconds == 0 && !isContest {
		return nil, func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	if f.seconds > 0 {
		time.AfterFunc(time.Duration(f.seconds*float64(time.Second)), cancel)
	}
	if !f.each {
		f.onInterrupt.Store(&cancel)
	}
	return ctx.Done(), func() {
		f.onInterrupt.Store(nil)
		cancel()
	}
}

// asked is one graph with its outcome, or with why there is none. With both, the error is why there is no proof.
type asked struct {
	*input
	picture int
	outcome *job.Outcome
	err     error
}

// ask answers for a graph, unless reading it has failed.
func (f *drawFlags) ask(ctx context.Context, in *input, picture int, unreadable error) asked {
	if unreadable != nil {
		return asked{in, picture, nil, unreadable}
	}
	question, err := f.questionFor(in)
	if err != nil {
		return asked{in, picture, nil, job.About(in.Name(), err)}
	}
	// With a proof the seconds go to that, and the drawing gets the usual budget.
	if f.proof != "" {
		question.Budget = min(question.Budget, route.DefaultDrawBudget)
	} else {
		var stop func()
		question.Enough, stop = f.clock(ctx)
		defer stop()
	}
	o, err := job.Work{Source: in.Source, Drop: f.drop}.Ask(ctx, question)
	if err != nil {
		return asked{in, picture, nil, job.About(in.Name(), err)}
	}
	o.Picture = picture
	if f.proof != "" {
		err = f.writeProof(ctx, o)
	}
	// Where no drawing of the classes exists, the best is one with few crossings.
	if f.writeBest && f.LayOut > 0 && o.Exists == route.No {
		_ = o.DrawAnyway(ctx, question.DrawOptions) // Without one, the proof is all there is to say.
	}
	return asked{in, picture, o, err}
}

func (f *drawFlags) writeProof(ctx context.Context, o *job.Outcome) error {
	path := f.proof
	if f.each {
		path = job.Numbered(path, o.Picture)
	}
	if sameFile(path, o.Path) {
		return fmt.Errorf("--proof %s would overwrite the graph", path)
	}
	var stop func()
	o.Asked.Budget = f.Budget
	o.Asked.Enough, stop = f.clock(ctx)
	defer stop()
	if err := o.Prove(ctx); err != nil {
		return job.About(o.Name(), err)
	}
	return o.WriteProof(path)
}

// questionFor returns the question with the labels and the numbers that the vertices of one graph have.
func (f *drawFlags) questionFor(in *input) (q job.Question, err error) {
	q = f.Question
	if q.LayOut > 0 {
		q.Labels = render.LabelSizes(in.Drawing, f.figure)
	}
	q.Outer, err = vertexLists(in.Drawing, "--outer", f.outer)
	if err != nil {
		return q, err
	}
	if f.root != "" {
		root, err := vertices(in.Drawing, "--root", f.root, 1)
		if err != nil {
			return q, err
		}
		q.Root = &root[0]
	}
	q.Pinned, err = vertexLists(in.Drawing, "--pin", f.pins)
	for _, v := range q.Pinned {
		if !in.HasPlace(v) {
			return q, fmt.Errorf("--pin: the input gives vertex %s no coordinates", in.Drawing.Vertices[v].ID)
		}
	}
	return q, err
}

// drawEach answers for the graphs of a file, several at a time, and in order.
func (a *app) drawEach(ctx context.Context, f *drawFlags, path string) {
	quiet := arrangement.WithProgress(ctx, nil)
	var omissions job.Omissions
	questions := func(yield func(func() asked) bool) {
		count := 0
		for in, err := range a.loadEach(quiet, path, &omissions) {
			count++
			picture := count
			if !yield(func() asked { return f.ask(quiet, in, picture, err) }) {
				return
			}
		}
	}
	for found := range parallel.InOrder(questions) {
		if ctx.Err() != nil {
			return
		}
		a.tell(found.warnings...)
		if err := a.answer(ctx, f, found); err != nil {
			a.fail(err)
		}
		a.meter.step(fmt.Sprintf("graph %d", found.picture+1), 0, 1)
	}
	a.tell(omissions.Findings(path)...)
}

// answer writes what was drawn, and reports on it.
func (a *app) answer(ctx context.Context, f *drawFlags, found asked) error {
	out := a.reportTo(&f.outputFlags)
	if slices.Contains(f.graphs.paths, "-") {
		out = a.stderr
	}
	if found.outcome == nil {
		f.graphs.isSpoilt = true
		if f.json && f.each {
			a.printJSON(out, unreadableJSON{found.Path, found.err.Error(), found.picture})
		}
		return found.err
	}
	o := found.outcome
	if f.each {
		f.tally[o.Exists]++
	}
	if f.only != "" && f.only != o.Exists.String() {
		return nil
	}
	if err := cmp.Or(a.writeOutcome(ctx, f, found), f.graphs.add(a.stdout, o)); err != nil {
		f.graphs.isSpoilt = true
		return err
	}
	err := a.reportAnswer(out, f, found)
	if err != nil && found.err != nil {
		a.fail(err)
	}
	return cmp.Or(found.err, err)
}

// reportAnswer says what the answer is, and returns the error for one that is no yes.
func (a *app) reportAnswer(out io.Writer, f *drawFlags, found asked) error {
	o := found.outcome
	if o.Proof != nil && found.err == nil && !f.each {
		a.warn("%s shows that %s", f.proof, printout.Claim(o.Proof))
	}
	if f.json || f.each || o.Failure == nil || o.Drawn != nil {
		a.present(out, printout.Outcome{Outcome: o}, f.json)
	}
	switch {
	case o.Failure == nil:
		return job.About(o.Name(), o.Undecided())
	case f.each:
		if f.only == "" { // A filter has done what was asked.
			a.code = max(a.code, exitLacking)
		}
		return nil
	}
	failure := *o.Failure
	if o.Drawn == nil {
		failure.What = o.Verdict()
	}
	return job.About(found.Path, f.unlessHeeded(&failure))
}

func (a *app) writeOutcome(ctx context.Context, f *drawFlags, found asked) error {
	to := f.outputFlags
	if f.each {
		to.IsNumbered = true
		to.Paths = nil
		for _, path := range f.Paths {
			to.Paths = append(to.Paths, job.Numbered(path, found.picture))
		}
	}
	switch o := found.outcome; {
	case o.Drawn != nil && (o.Failure == nil || f.writeBest):
		// A layout has the size of a column, in points, so the short numbers of its picture can stay.
		size := vec.BoxOf(o.Drawn.Result.Drawing).Size()
		fillsAColumn := legible.DefaultWidth/2 < size && size < legible.DefaultWidth
		to.KeepsInTeX = f.figure.Width == 0 && !f.Grid && f.pins == nil && fillsAColumn
		return a.write(ctx, &to, found.input, o.Drawn.Scene(false))
	case len(o.Drawings) > 0:
		written, err := a.outputOf(&to).WriteAll(ctx, found.Input, o)
		a.tell(written.Notices...)
		return err
	case o.Refutation != nil:
		return a.writeObstruction(ctx, f, to, found)
	}
	return nil
}

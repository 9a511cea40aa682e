package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/parallel"
	"github.com/kqdraw/kqdraw/render"
)

type checkFlags struct {
	json, skipPairwise, faces, each, strict bool
	// Unless they were asked for, k is -1 and q is 0.
	k, q   int
	budget int64
	outputFlags
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Say whether drawings are simple, k-planar or quasiplanar, and where they are not",
		Example: `  kqdraw check figure.ipe
  kqdraw check paper.pdf --each
  kqdraw check --k 2 --quasi 3 --json *.geg
  kqdraw check sample:faulty -o problems.pdf`,
		Args: files(true),
		RunE: func(cmd *cobra.Command, paths []string) error {
			switch asked := cmd.Flags().Changed; {
			case asked("k") && f.k < 0:
				return errors.New("--k cannot be negative")
			case asked("quasi") && f.q < 2:
				return errors.New("--quasi must be at least 2")
			case len(f.paths) > 0 && len(paths) > 1:
				return errors.New("-o draws one file, but several are given")
			case len(f.paths) > 0 && f.each:
				return errors.New("-o draws one picture; choose it with --page and --picture, in place of --each")
			case !asked("k"):
				f.k = -1
			}
			if err := f.validate(false); err != nil {
				return err
			}
			a.checkAll(cmd.Context(), &f, paths)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each file")
	flags.BoolVar(&f.each, "each", false, "check each picture of a graph, on every page or on --page")
	flags.BoolVar(&f.strict, "strict", false, "also require that the reading of a picture has no doubt")
	flags.IntVar(&f.k, "k", 0, "also require that no edge has more than `K` crossings")
	flags.IntVar(&f.q, "quasi", 0, "also require that no `Q` edges cross pairwise")
	flags.BoolVar(&f.skipPairwise, "skip-pairwise", false, "do not seek the most edges that cross pairwise, nor bundles")
	flags.BoolVar(&f.faces, "faces", false, "count the nodes, segments and faces of the arrangement")
	flags.Int64Var(&f.budget, "budget", arrangement.DefaultBudget, "the `steps` that the search for pairwise crossing edges may take")
	f.register(flags)
	return cmd
}

// findings is all that check has found in one file.
type findings struct {
	*input
	*checkFlags
	report *arrangement.Report
	err    error
	// pairwise is a largest set of pairwise crossing edges, and offending one of Q.
	pairwise, offending []int
	exact, undecided    bool
	bundles             [][]int
	tangled             int
	hasBundles          bool
	plane               *arrangementJSON
}

// checkAll checks several files at a time, and reports on them in order.
func (a *app) checkAll(ctx context.Context, f *checkFlags, paths []string) {
	var mutex sync.Mutex
	ready, done, next := make([][]*findings, len(paths)), make([]bool, len(paths)), 0
	// report tells what is known of the first file that is not done, and of those before.
	report := func(i int, found *findings) {
		mutex.Lock()
		defer mutex.Unlock()
		done[i] = found == nil
		if found != nil {
			ready[i] = append(ready[i], found)
		}
		for ; next < len(paths) && ctx.Err() == nil; next++ {
			for _, found := range ready[next] {
				a.tell(ctx, found)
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
			found := &findings{input: &input{path: paths[i]}, checkFlags: f, err: err}
			if err == nil {
				found.input = in
				found.err = named(in.name(), found.examine(checking))
			}
			report(i, found)
			count++
		}
		if count == 0 {
			a.warn("%s: no picture of a graph was found", paths[i])
		}
		report(i, nil)
		return ctx.Err() == nil
	})
}

func (f *findings) examine(ctx context.Context) (err error) {
	var facesErr error
	parallel.Both(func() { f.report, err = arrangement.Check(ctx, f.Drawing) }, func() { facesErr = f.countFaces(ctx) })
	if err := cmp.Or(err, facesErr); err != nil {
		return err
	}
	if f.q > 0 {
		f.offending, err = f.report.Pairwise(ctx, f.q, f.budget)
		if f.undecided = errors.Is(err, arrangement.ErrBudget); err != nil && !f.undecided {
			return err
		}
	}
	if f.skipPairwise {
		return nil
	}
	if f.pairwise, f.exact, err = f.report.MaxPairwise(ctx, f.budget); err != nil {
		return err
	}
	if len(f.offending) > len(f.pairwise) {
		f.pairwise = f.offending
	}
	if f.hasBundles = f.report.Simple(); !f.hasBundles {
		return nil
	}
	f.bundles = f.report.Bundles(max(2, f.k, f.report.MaxCrossingsPerEdge()))
	tangled, err := f.report.Tangled(ctx, f.bundles)
	for _, is := range tangled {
		if is {
			f.tangled++
		}
	}
	return err
}

func (f *findings) countFaces(ctx context.Context) error {
	if !f.faces {
		return nil
	}
	plane, err := arrangement.Build(ctx, f.Drawing)
	if err == nil {
		f.plane = &arrangementJSON{plane.NumNodes(), plane.NumSegments(), plane.NumFaces()}
	}
	return err
}

func (f *findings) overloaded() bool { return f.k >= 0 && f.report.MaxCrossingsPerEdge() > f.k }

func (a *app) tell(ctx context.Context, f *findings) {
	for _, warning := range f.warnings {
		a.warn("%s", warning)
	}
	out := a.reportTo(&f.outputFlags)
	if f.err != nil {
		if a.fail(f.err); f.json {
			a.sayJSON(out, unreadableJSON{f.path, f.err.Error()})
		}
		return
	}
	if f.json {
		a.sayJSON(out, f.asJSON())
	} else {
		a.say(out, strings.Join(f.asText(), "\n  "))
	}
	if !f.report.Simple() || f.overloaded() || f.offending != nil || f.strict && len(f.Doubts) > 0 {
		a.code = max(a.code, exitLacking)
	}
	if f.undecided {
		a.fail(named(f.path, fmt.Errorf("%w before it could tell whether %d edges cross pairwise; --budget raises it", arrangement.ErrBudget, f.q)))
	}
	if len(f.paths) > 0 {
		if err := a.write(ctx, &f.outputFlags, f.input, f.scene()); err != nil {
			a.fail(err)
		}
	}
}

// scene points out all that is wrong.
func (f *findings) scene() render.Scene {
	scene := render.Scene{Drawing: f.Drawing, Marks: render.Violations, Chosen: f.offending, Source: f.File}
	for e := 0; e < len(f.Drawing.Edges) && f.overloaded(); e++ {
		if f.report.CrossingsOn(e) > f.k {
			scene.Chosen = append(scene.Chosen, e)
		}
	}
	lines := f.violations()
	for i, d := range f.Doubts[:min(listed, len(f.Doubts))] {
		lines = append(lines, fmt.Sprintf("%c. Unsure: %s", 'A'+i, d.What))
	}
	if lines != nil {
		scene.Caption = strings.ReplaceAll(strings.Join(lines, "\n"), "$", `\$`) + "\n"
	}
	return scene
}

// listed is how many faults of a sort the text names.
const listed = 10

func (f *findings) violations() []string {
	lines := words.Violations(f.Drawing, f.report.Violations(), listed)
	for i := range min(len(lines), listed) {
		lines[i] = fmt.Sprintf("%d. %s", i+1, lines[i])
	}
	return lines
}

// verdict names each property that was asked for, with "not" where it fails.
func (f *findings) verdict() string {
	own := f.report.MaxCrossingsPerEdge()
	parts := []string{"simple", fmt.Sprintf("%d-planar", max(own, f.k))}
	switch {
	case f.report.AlmostSimple() && !f.report.Simple():
		parts[0] = "not simple (almost: only adjacent edges cross)"
	case !f.report.Simple():
		parts[0] = "not simple"
	}
	switch {
	case f.overloaded():
		parts[1] = fmt.Sprintf("not %d-planar", f.k)
	case own == 0 && f.k < 0:
		parts[1] = "no crossing"
	}
	switch q := cmp.Or(f.q, max(len(f.pairwise), 2)+1); {
	case f.offending != nil:
		parts = append(parts, fmt.Sprintf("not %d-quasiplanar", q))
	case f.undecided:
		parts = append(parts, fmt.Sprintf("perhaps %d-quasiplanar", q))
	case f.q > 0 || f.exact && own > 0:
		parts = append(parts, fmt.Sprintf("%d-quasiplanar", q))
	}
	verdict := f.name() + ": " + strings.Join(parts, ", ")
	if len(f.Doubts) > 0 {
		verdict += " — but unsure of the graph: " + f.doubts()[0]
	}
	return verdict
}

func (f *findings) asText() []string {
	d, r := f.Drawing, f.report
	lines := []string{f.verdict()}
	for i := 1; i < len(f.doubts()); i++ {
		lines = append(lines, "Also unsure: "+f.doubts()[i])
	}
	if len(f.Doubts) > 0 && len(f.paths) == 0 && f.Reading != nil {
		lines = append(lines, "check -o reading.pdf shows how the picture was read.")
	}
	lines = append(lines, f.violations()...)
	if f.overloaded() {
		lines = append(lines, words.Overloaded(d, r, f.k, listed)...)
	}
	if f.offending != nil {
		lines = append(lines, fmt.Sprintf("edges %s cross pairwise, near %s", words.Edges(d, f.offending), words.Place(f.meeting(f.offending))))
	}
	lines = append(lines, fmt.Sprintf("%s, %s, %s, at most %d on an edge.", words.Count(len(d.Vertices), "vertex"),
		words.Count(len(d.Edges), "edge"), words.Count(r.NumCrossings(), "crossing"), r.MaxCrossingsPerEdge()))
	if n := len(f.pairwise); n > 2 || n > 0 && !f.exact {
		line := fmt.Sprintf("At most %d edges cross pairwise", n)
		if !f.exact {
			line = fmt.Sprintf("At least %d edges cross pairwise (the search ran out of budget)", n)
		}
		if n <= listed {
			line += ", such as " + words.Edges(d, f.pairwise)
		}
		lines = append(lines, line+".")
	}
	if len(f.bundles) > 0 {
		lines = append(lines, fmt.Sprintf("%s, %d tangled; kqdraw reroute dissolves them.", words.Count(len(f.bundles), "bundle"), f.tangled))
	}
	if f.plane != nil {
		lines = append(lines, fmt.Sprintf("The arrangement has %s, %s and %s.", words.Count(f.plane.Nodes, "node"), words.Count(f.plane.Segments, "segment"), words.Count(f.plane.Faces, "face")))
	}
	return append(append(lines, f.density()...), f.flattened()...)
}

// density sets the number of edges beside the bounds for a simple drawing.
func (f *findings) density() []string {
	n, k := len(f.Drawing.Vertices), f.k
	if k < 0 {
		k = f.report.MaxCrossingsPerEdge()
	}
	var parts []string
	if b, ok := arrangement.PlanarBound(k, n); ok {
		parts = append(parts, fmt.Sprintf("%d if %s (%s)", b.Edges, strings.TrimPrefix(fmt.Sprintf("%d-planar", k), "0-"), b.Formula))
	}
	if b, ok := arrangement.QuasiplanarBound(3, n); ok {
		parts = append(parts, fmt.Sprintf("%d if 3-quasiplanar (%s)", b.Edges, b.Formula))
	}
	if parts == nil || !f.report.Simple() {
		return nil
	}
	return []string{fmt.Sprintf("Density: %s, of at most %s.", words.Count(len(f.Drawing.Edges), "edge"), words.List(parts))}
}

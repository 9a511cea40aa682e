package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/route"
)

type rerouteFlags struct {
	jobFlags
	k, q           int
	hooks, classes []string
	quasi          string
	asPinned       bool
	search         route.ClassOptions
}

func (a *app) rerouteCommand() *cobra.Command {
	var f rerouteFlags
	cmd := &cobra.Command{
		Use:   "reroute FILE -o OUT...",
		Short: "Redraw edges, so that no k+1 cross pairwise, or to reach a class",
		Long: `Redraw a simple k-planar drawing so that it stays simple and no k+1 edges cross
pairwise. This succeeds for every k ≥ 2. No vertex moves.

With --quasi Q the goal is that no Q edges cross pairwise, and with --class some
classes. Where the theorem does not give that, it is a search, which may fail.`,
		Example: `  kqdraw reroute sample:hexagons -o out.json -o out.pdf
  kqdraw reroute sample:home --hook u,v,w --mark old,f -o home.tex
  kqdraw reroute sample:tangled --steps proof.html
  kqdraw reroute sample:k7 --quasi 3 -o k7.svg
  kqdraw reroute sample:k7 --class 2-planar --class fan-crossing -o k7.svg`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.validateGoal(cmd.Flags().Changed); err != nil {
				return err
			}
			return a.redraw(cmd.Context(), &f.jobFlags, args[0], func(w job.Work) (*job.Redrawing, error) {
				return f.reroute(cmd.Context(), w)
			})
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&f.k, "k", 0, "the `K` of the theorem (default the most crossings on an edge, and at least 2)")
	flags.StringArrayVar(&f.hooks, "hook", nil, "`U,V,W` reroutes the edge U–V around the vertex W; may repeat")
	flags.BoolVar(&f.asPinned, "as-pinned", false,
		"draw the hooks of --hook and nothing else, with their faults marked")
	flags.BoolVar(&f.search.Repair, "repair", false, "first make the drawing simple")
	flags.StringVar(&f.quasi, "quasi", "",
		"seek a drawing in which no `Q` edges cross pairwise; min goes as low as it can")
	flags.StringSliceVar(&f.classes, "class", nil, "seek a drawing of the class `NAME`; may repeat")
	flags.BoolVar(&f.search.Fewest, "fewest-crossings", false, "seek few crossings, rather than few changed edges")
	f.registerSearch(flags, &f.search.Seed, &f.search.Budget, route.DefaultQuasiBudget)
	f.registerRedrawing(flags)
	f.registerSteps(flags)
	return cmd
}

func (f *rerouteFlags) seeksClasses() bool { return len(f.classes) > 0 || f.search.Fewest }

func (f *rerouteFlags) validateGoal(given func(flag string) bool) (err error) {
	if given("quasi") && f.quasi != "min" {
		f.q, err = strconv.Atoi(f.quasi)
		if err != nil || f.q < 2 {
			return fmt.Errorf("--quasi %s: give a number from 2 on, or min", f.quasi)
		}
	}
	switch isSearch := given("quasi") || f.seeksClasses(); {
	case given("k") && f.k < 2:
		return fmt.Errorf("--k %d: the theorem needs k ≥ 2, since a 1-planar graph need not be planar", f.k)
	case f.asPinned && (f.hooks == nil || f.Steps != ""):
		return errors.New("--as-pinned draws the hooks that --hook names, in one step")
	case isSearch && (given("k") || given("hook")):
		return errors.New("--quasi sets its own goal, as do --class and --fewest-crossings, " +
			"and does not go with --k or --hook")
	case !isSearch && (given("seed") || given("budget") || f.writeBest):
		return errors.New("--seed, --budget and --write-best go with --quasi, --class or --fewest-crossings")
	case f.quasi == "min" && f.seeksClasses():
		return errors.New("--quasi min does not go with --class or --fewest-crossings")
	case f.search.Budget < 1:
		return errors.New("--budget must be at least 1")
	case f.q > 0 && f.seeksClasses():
		f.classes = append(f.classes, f.quasi+"-quasiplanar")
	}
	f.search.Classes, err = parseClasses(f.classes)
	return cmp.Or(err, route.CanReroute(f.search.Classes...))
}

func (f *rerouteFlags) reroute(ctx context.Context, w job.Work) (*job.Redrawing, error) {
	switch s := f.search; {
	case f.seeksClasses():
		return w.ToClasses(ctx, s)
	case f.quasi != "":
		return w.Quasi(ctx, route.QuasiOptions{Q: f.q, Seed: s.Seed, Budget: s.Budget, Repair: s.Repair})
	}
	opts := route.Options{K: f.k, Repair: f.search.Repair, AsPinned: f.asPinned}
	for _, hook := range f.hooks {
		v, err := vertices(w.Drawing, "--hook", hook, 3)
		if err != nil {
			return nil, err
		}
		opts.Pins = append(opts.Pins, route.Pin{U: v[0], V: v[1], W: v[2]})
	}
	return w.Reroute(ctx, opts)
}

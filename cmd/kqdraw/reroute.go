package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/route"
)

type rerouteFlags struct {
	redrawFlags
	k         int
	hooks     []string
	quasi     string
	search    route.QuasiOptions
	writeBest bool
}

func (a *app) rerouteCommand() *cobra.Command {
	var f rerouteFlags
	cmd := &cobra.Command{
		Use:   "reroute FILE -o OUT...",
		Short: "Redraw a simple k-planar drawing so that no k+1 edges cross pairwise",
		Long: `Redraw a simple k-planar drawing so that it stays simple and no k+1 edges cross
pairwise. This succeeds for every k ≥ 2. No vertex moves.

With --quasi Q the goal is that no Q edges cross pairwise. Where the theorem does not
give that, it is a search, which may fail.`,
		Example: `  kqdraw reroute sample:hexagons -o out.json -o out.pdf
  kqdraw reroute sample:home --hook u,v,w --mark old,f -o home.tex
  kqdraw reroute sample:tangled --steps proof.html
  kqdraw reroute sample:k7 --quasi 3 -o k7.svg`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.validateGoal(cmd.Flags().Changed); err != nil {
				return err
			}
			j, err := a.begin(cmd.Context(), &f.redrawFlags, args[0])
			if err != nil {
				return err
			}
			if f.quasi != "" {
				return j.lower(cmd.Context(), &f)
			}
			return j.reroute(cmd.Context(), &f)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&f.k, "k", 0, "the `K` of the theorem (default the most crossings on an edge, and at least 2)")
	flags.StringArrayVar(&f.hooks, "hook", nil, "`U,V,W` reroutes the edge U–V around the vertex W; may repeat")
	flags.BoolVar(&f.search.Repair, "repair", false, "first make the drawing simple")
	flags.StringVar(&f.quasi, "quasi", "", "seek a drawing in which no `Q` edges cross pairwise; min goes as low as it can")
	flags.Uint64Var(&f.search.Seed, "seed", 0, "picks one of many searches for --quasi")
	flags.Int64Var(&f.search.Budget, "budget", route.DefaultQuasiBudget, "the `steps` that the search for --quasi may take")
	flags.BoolVar(&f.writeBest, "write-best", false, "if the search fails, write the best drawing that it found")
	f.register(flags)
	return cmd
}

func (f *rerouteFlags) validateGoal(given func(flag string) bool) (err error) {
	if given("quasi") && f.quasi != "min" {
		if f.search.Q, err = strconv.Atoi(f.quasi); err != nil || f.search.Q < 2 {
			return fmt.Errorf("--quasi %s: give a number from 2 on, or min", f.quasi)
		}
	}
	switch {
	case given("k") && f.k < 2:
		return fmt.Errorf("--k %d: the theorem needs k ≥ 2, since a 1-planar graph need not be planar", f.k)
	case given("quasi") && (given("k") || given("hook")):
		return errors.New("--quasi sets its own goal, and does not go with --k or --hook")
	case !given("quasi") && (given("seed") || given("budget") || f.writeBest):
		return errors.New("--seed, --budget and --write-best go with --quasi")
	case f.search.Budget < 1:
		return errors.New("--budget must be at least 1")
	}
	return nil
}

func (j *job) reroute(ctx context.Context, f *rerouteFlags) error {
	opts := route.Options{K: f.k, Repair: f.search.Repair}
	for _, hook := range f.hooks {
		v, err := vertices(j.Drawing, "--hook", hook, 3)
		if err != nil {
			return err
		}
		opts.Pins = append(opts.Pins, route.Pin{U: v[0], V: v[1], W: v[2]})
	}
	r, err := route.Reroute(ctx, j.Drawing, opts)
	if err != nil {
		return j.refusal(err, opts.Repair)
	}
	record := j.record(r)
	record.Verdict = fmt.Sprintf("rerouted: it is simple, and no %d edges cross pairwise", r.K+1)
	if len(r.Bundles) == 0 && !record.Changed() {
		record.Verdict = fmt.Sprintf("unchanged: it has no bundle, so no %d edges cross pairwise", r.K+1)
	}
	return j.finish(ctx, record, true)
}

func (j *job) lower(ctx context.Context, f *rerouteFlags) error {
	r, err := route.Quasi(ctx, j.Drawing, f.search)
	failure, failed := errors.AsType[*route.SearchError](err)
	if failed {
		r = failure.Best
	} else if err != nil {
		return j.refusal(err, f.search.Repair)
	}
	record, verdict := j.record(r), "redrawn"
	switch {
	case failed:
		verdict = "the best that was found"
	case !record.Changed():
		verdict = "unchanged"
	}
	record.Reached = new(!failed)
	record.Verdict = fmt.Sprintf("%s: it is simple, and no %d edges cross pairwise", verdict, max(r.Pairwise+1, 2))
	if err := j.finish(ctx, record, !failed || f.writeBest); err != nil || !failed {
		return err
	}
	if !f.writeBest {
		err = fmt.Errorf("%w; --write-best writes that one, and another --seed or a greater --budget may do better", err)
	}
	return named(j.Path, err)
}

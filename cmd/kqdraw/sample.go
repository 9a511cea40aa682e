package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/samples"
)

// sampleFlags steer the generators. Zero means the sample as it is listed.
type sampleFlags struct {
	size, k int
	seed    uint64
}

func (a *app) sampleCommand() *cobra.Command {
	var f sampleFlags
	var out outputFlags
	cmd := &cobra.Command{
		Use:   "sample [NAME] [-o OUT]",
		Short: "List the sample drawings, or write one",
		Example: `  kqdraw sample
  kqdraw sample whirl -o whirl.ipe
  kqdraw sample random --k 3 --size 8 --seed 5 | kqdraw check -`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 && len(out.Paths) == 0:
				a.say(a.stdout, sampleList())
				return nil
			case len(args) == 0:
				args = samples.Names()[:1]
			case len(out.Paths) == 0:
				out.Paths = []string{"-"}
			}
			d, err := sample(args[0], f)
			if err := cmp.Or(err, out.validate(true)); err != nil {
				return err
			}
			nothing := &input{Input: &job.Input{Source: job.Made("", nil)}}
			return a.write(cmd.Context(), &out, nothing, render.Scene{Drawing: d})
		},
	}
	cmd.Flags().IntVar(&f.size, "size", 0, "the tiles along a side of hexagons or octagons, or the bundles of random")
	cmd.Flags().IntVar(&f.k, "k", 0, "the `K` of random")
	cmd.Flags().Uint64Var(&f.seed, "seed", 0, "the seed of random")
	out.register(cmd.Flags())
	return cmd
}

func sampleList() string {
	var lines []string
	for _, name := range samples.Names() {
		s, _ := samples.Get(name)
		line := fmt.Sprintf("%-23s %s", name, s.About)
		for i, pin := range s.Pins {
			v := s.Drawing.Vertices
			line += fmt.Sprintf("%s--hook %s,%s,%s", []string{"; try ", " "}[min(i, 1)],
				v[pin.U].ID, v[pin.V].ID, v[pin.W].ID)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func sample(name string, f sampleFlags) (*geom.Drawing, error) {
	s, err := job.Sample(name)
	switch tiling := f.k == 0 && f.seed == 0 && 1 <= f.size && f.size <= 1000; {
	case err != nil:
		return nil, err
	case f == sampleFlags{}:
		return s.Drawing, nil
	case name == "hexagons" && tiling:
		return samples.Hexagons(f.size, f.size), nil
	case name == "octagons" && tiling:
		return samples.Octagons(f.size, f.size), nil
	case name == "random" && 0 <= f.size && f.size <= 100 && (f.k == 0 || 2 <= f.k && f.k <= 20):
		return samples.Random(cmp.Or(f.k, 2), cmp.Or(f.size, 4), f.seed), nil
	}
	return nil, errors.New("hexagons and octagons take a --size up to 1000, " +
		"and random a --size up to 100, a --k from 2 to 20 and a --seed")
}

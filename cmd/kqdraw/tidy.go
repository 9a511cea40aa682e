package main

import (
	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
)

func (a *app) tidyCommand() *cobra.Command {
	var f jobFlags
	var opts route.TidyOptions
	var pins []string
	cmd := &cobra.Command{
		Use:   "tidy FILE -o OUT...",
		Short: "Make a simple drawing legible, with the same crossings",
		Long: `Make a simple drawing legible at --width, by moving its vertices and bends as little
as will do. The same edges cross, and the order around each vertex and the outer face
stay. Where there is no room, it writes the best that it reached, and says what is left.`,
		Example: `  kqdraw tidy sample:random --pair -o tidy.pdf
  kqdraw tidy sample:home --free --pin u --pin v -o even.svg
  kqdraw tidy figure.ipe -o figure.ipe`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.redraw(cmd.Context(), &f, args[0], func(w job.Work) (*job.Redrawing, error) {
				var err error
				opts.Pinned, err = vertexLists(w.Drawing, "--pin", pins)
				if err != nil {
					return nil, err
				}
				opts.Width = float64(f.figure.Width)
				if w.Reading != nil && f.wantsOwnFile(args[0]) {
					return w.TidyInPlace(cmd.Context(), opts) // There the labels stay as they are.
				}
				opts.Labels = render.LabelSizes(w.Drawing, f.figure)
				return w.Tidy(cmd.Context(), opts)
			})
		},
	}
	cmd.Flags().StringArrayVar(&pins, "pin", nil, "hold the vertices `U,V,…` in place; may repeat")
	cmd.Flags().BoolVar(&opts.Free, "free", false, "give up closeness to the input for even spacing")
	cmd.Flags().BoolVar(&opts.Straight, "straight", false, "take out all bends")
	cmd.Flags().BoolVar(&opts.Symmetric, "symmetric", false, "make a nearly symmetric figure exactly so")
	cmd.Flags().BoolVar(&opts.Grid, "grid", false, "put the vertices on small integers")
	cmd.Flags().BoolVar(&f.writeBest, "write-best", false, "if some edges still bend, write the best that was reached")
	f.registerRedrawing(cmd.Flags())
	return cmd
}

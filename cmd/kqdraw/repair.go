package main

import (
	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
)

func (a *app) repairCommand() *cobra.Command {
	var f jobFlags
	cmd := &cobra.Command{
		Use:   "repair FILE -o OUT...",
		Short: "Make a drawing simple, without moving a vertex",
		Long: `Make a drawing simple, without moving a vertex. Loops that an edge makes are cut
out, pieces between double and adjacent crossings are swapped, and edges are pulled
off each other and off vertices. Loops, parallel edges and coincident vertices
cannot be drawn away.`,
		Example: `  kqdraw repair sample:faulty --pair -o repaired.pdf
  kqdraw repair figure.ipe --drop-loops-and-repeats -o simple.ipe`,
		Args: files(false),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.redraw(cmd.Context(), &f, args[0], func(w job.Work) (*job.Redrawing, error) {
				return w.Repair(cmd.Context())
			})
		},
	}
	f.registerRedrawing(cmd.Flags())
	f.registerSteps(cmd.Flags())
	return cmd
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/route"
)

func (a *app) repairCommand() *cobra.Command {
	var f redrawFlags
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
			j, err := a.begin(cmd.Context(), &f, args[0])
			if err != nil {
				return err
			}
			r, err := route.Repair(cmd.Context(), j.Drawing)
			if err != nil {
				return j.refusal(err, true)
			}
			record := j.record(r)
			record.Verdict = "repaired: it is simple"
			if len(r.Changes)+len(j.dropped) == 0 {
				record.Verdict = "unchanged: it is simple already"
			}
			return j.finish(cmd.Context(), record, true)
		},
	}
	f.register(cmd.Flags())
	return cmd
}

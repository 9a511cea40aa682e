package main

import (
	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/render"
)

func (a *app) renderCommand() *cobra.Command {
	return a.exporting(&cobra.Command{
		Use:   "render FILE -o OUT...",
		Short: "Export a drawing as SVG, PDF, PNG, TikZ, Ipe or HTML",
		Long: `Export a drawing as a figure. The coordinates as printed are checked again, and get
more digits until they cross as the drawing does. A .tex file stands alone; a .tikz
file holds only the picture.`,
		Example: `  kqdraw render drawing.json --width 12cm -o figure.pdf -o figure.tikz
  kqdraw render sample:hexagons --mark gons,discs,f -o gons.svg`,
	})
}

func (a *app) convertCommand() *cobra.Command {
	return a.exporting(&cobra.Command{
		Use:   "convert FILE -o OUT",
		Short: "Write a drawing in another format",
		Example: `  kqdraw convert figure.ipe -o figure.graphml
  neato -Tdot graph.gv | kqdraw convert - --to geojson -o -`,
	})
}

// exporting makes a command write its one file as it is.
func (a *app) exporting(cmd *cobra.Command) *cobra.Command {
	var out outputFlags
	out.register(cmd.Flags())
	cmd.Args = files(false)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := out.validate(true); err != nil {
			return err
		}
		in, err := a.read(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		for _, line := range printout.Flattened(in.Source) {
			a.warn("%s: %s", in.Path, line)
		}
		return a.write(cmd.Context(), &out, in, render.Scene{Drawing: in.Drawing})
	}
	return cmd
}

package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/render"
)

func (a *app) renderCommand() *cobra.Command {
	var panels job.Panels
	cmd := a.exporting(&panels, &cobra.Command{
		Use:   "render FILE... -o OUT...",
		Short: "Export drawings as SVG, PDF, PNG, TikZ, Ipe or HTML",
		Long: `Export a drawing as a figure, or several as its panels, at one scale. The coordinates
as printed are checked again, and get more digits until they cross as the drawing does.
A .tex file stands alone; a .tikz file holds only the picture.`,
		Example: `  kqdraw render drawing.json --width 12cm --style lipics -o figure.pdf -o figure.tikz
  kqdraw render sample:hexagons --mark gons,discs,f -o gons.svg
  kqdraw render a.json b.json --caption before --caption after -o both.pdf`,
		Args: files(true),
	})
	flags := cmd.Flags()
	flags.StringArrayVar(&panels.Captions, "caption", nil, "the `text` under the next panel; may repeat")
	flags.IntVar(&panels.PerRow, "per-row", 0, "set `N` panels in a row (default up to 3)")
	flags.BoolVar(&panels.Split, "split", false, "give each panel a page, or a numbered file, of its own")
	return cmd
}

func (a *app) convertCommand() *cobra.Command {
	return a.exporting(&job.Panels{}, &cobra.Command{
		Args:  files(false),
		Use:   "convert FILE -o OUT",
		Short: "Write a drawing in another format",
		Example: `  kqdraw convert figure.ipe -o figure.graphml
  neato -Tdot graph.gv | kqdraw convert - --to geojson -o -`,
	})
}

// exporting makes a command write its files as they are.
func (a *app) exporting(panels *job.Panels, cmd *cobra.Command) *cobra.Command {
	var out outputFlags
	out.register(cmd.Flags())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(panels.Captions) > len(args):
			return fmt.Errorf("there are %d captions for %s", len(panels.Captions), words.Count(len(args), "panel"))
		case panels.PerRow < 1 && cmd.Flags().Changed("per-row"):
			return errors.New("--per-row must be at least 1")
		}
		if err := out.validate(true); err != nil {
			return err
		}
		return a.export(cmd.Context(), &out, args, *panels)
	}
	return cmd
}

func (a *app) export(ctx context.Context, out *outputFlags, paths []string, panels job.Panels) error {
	var inputs []*job.Input
	for _, path := range paths {
		in, err := a.read(ctx, path)
		if err != nil {
			return err
		}
		for _, line := range printout.Flattened(in.Source) {
			a.warn("%s: %s", in.Path, line)
		}
		if len(paths) == 1 && panels.Captions == nil {
			return a.write(ctx, out, in, render.Scene{Drawing: in.Drawing})
		}
		out.takeCurvesOf(in)
		inputs = append(inputs, in.Input)
	}
	written, err := a.outputOf(out).WritePanels(ctx, inputs, panels)
	a.tell(written.Notices...)
	return err
}

package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/cmd/kqdraw/internal/ipelet"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/stage"
)

func (a *app) ipeletCommand() *cobra.Command {
	var install bool
	cmd := &cobra.Command{
		Use:   "ipelet",
		Short: "Add a menu to Ipe: check, mark the faults, repair, reroute and tidy",
		Long: `Print the Lua of a menu for Ipe or, with --install, put it where Ipe finds it. It
calls this very program, so install it again if you move that.`,
		Example: `  kqdraw ipelet --install`,
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			binary, err := os.Executable()
			if err != nil {
				return err
			}
			if !install {
				_, err = io.WriteString(a.stdout, ipelet.Script(binary))
				return err
			}
			paths, err := ipelet.Install(binary)
			if err == nil {
				a.say(a.stdout, "Wrote "+words.List(paths)+". Start Ipe anew, and look under Ipelets.")
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&install, "install", false, "write it into Ipe's folder of ipelets")
	return cmd
}

func writeIpeMarks(path string, findings *job.Checked) error {
	var pending stage.Stage
	defer pending.Discard()
	if err := pending.Add(path, func(w io.Writer) error { return ipelet.WriteMarks(w, findings) }); err != nil {
		return err
	}
	return pending.Commit(os.Stdout)
}

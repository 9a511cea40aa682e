// Kqdraw checks, reroutes, repairs and exports drawings of graphs.
//
// Run "kqdraw help" for its commands; docs/commands.md describes them in full.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/run/stage"
)

// The exit codes.
const (
	exitLacking     = 1 // The drawing lacks a property, or none was found that has it.
	exitUsage       = 2 // Bad usage, or a file that cannot be read or written.
	exitInternal    = 3 // A check failed, or the budget ran out before a verdict.
	exitInterrupted = 130
)

// app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	meter          *meter
	reading        readFlags
	// dialog is set if all that is said is gathered for a window of Ipe.
	dialog *dialog
	// code is the exit code, if no error has a higher one.
	code int
	// onInterrupt, if set, is what the next interrupt does, in place of ending the program.
	onInterrupt atomic.Pointer[context.CancelFunc]
}

func main() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // It is under nohup.
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	done := make(chan int)
	go func() { done <- a.run(ctx, os.Args[1:]) }()
	for {
		select {
		case code := <-done:
			os.Exit(code)
		case which := <-signals:
			if endSearch := a.onInterrupt.Swap(nil); endSearch != nil && which == os.Interrupt {
				(*endSearch)()
				continue
			}
			// Not all work can be cancelled: a read of standard input, for one.
			cancel()
			signal.Stop(signals)
			stage.Abandon()
			fmt.Fprintln(os.Stderr, "\nkqdraw: interrupted")
			os.Exit(exitInterrupted)
		}
	}
}

func (a *app) run(ctx context.Context, args []string) (code int) {
	a.meter = newMeter(a.stderr)
	defer func() {
		if cause := recover(); cause != nil {
			stage.Abandon()
			a.warn("internal error, please report it with the drawing: %v\n%s", cause, debug.Stack())
			code = exitInternal
		}
	}()
	root := a.rootCommand()
	root.SetArgs(args)
	if err := root.ExecuteContext(ctx); err != nil && ctx.Err() == nil {
		a.fail(err)
	}
	a.meter.clear()
	if a.dialog != nil {
		a.say(a.stdout, a.dialog.String())
	}
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return a.code
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "kqdraw",
		Short: "Check, reroute, repair and export drawings of graphs, exactly",
		Long: `kqdraw says exactly whether a drawing of a graph is simple, k-planar, quasiplanar or
of another class. It redraws a simple k-planar drawing so that no k+1 edges cross
pairwise, repairs, tidies and finds drawings, and exports figures that are fit to print.

It reads PDF, Ipe, SVG, TikZ, JSON, GEG, DOT, GraphML, GML and GeoJSON. In place of a
file, "-" is standard input and "sample:NAME" one of the samples.

Exit codes: 0 done; 1 the drawing lacks a property that was asked for or is needed, or
a search found none that has it; 2 bad usage or an unreadable file; 3 an internal check
failed, or the budget ran out before a verdict of check or the end of draw --all.`,
		Example: `  kqdraw reroute sample:hexagons -o figure.pdf
  kqdraw check paper.pdf --each
  kqdraw repair drawing.graphml -o simple.graphml`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			ctx := arrangement.WithMaxCrossings(cmd.Context(), a.reading.maxCrossings)
			cmd.SetContext(arrangement.WithProgress(ctx, a.meter.step))
			a.reading.Bare = cmd.Name() == "draw"
			if err := a.reading.validate(); err != nil {
				return err
			}
			return a.readStyleFlag(cmd)
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	a.reading.register(root.PersistentFlags())
	a.registerDialog(root.PersistentFlags())
	cobra.EnableCommandSorting = false
	root.AddCommand(a.checkCommand(), a.rerouteCommand(), a.repairCommand(), a.tidyCommand(), a.drawCommand(),
		a.verifyCommand(), a.openCommand(), a.ipeletCommand(), a.renderCommand(),
		a.convertCommand(), a.styleCommand(), a.sampleCommand())
	groupHelp(root)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// files checks that a command is given one file or, if it takes several, at least one.
func files(several bool) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return fmt.Errorf("%s needs a file; see %s --help", cmd.Name(), cmd.CommandPath())
		case len(args) > 1 && !several:
			return fmt.Errorf("%s takes one file, not %d; name each output with -o", cmd.Name(), len(args))
		}
		return nil
	}
}

// Kqdraw checks, reroutes, repairs and exports drawings of graphs.
//
// Run "kqdraw help" for its commands; docs/commands.md describes them in full.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/run/fault"
	"github.com/kqdraw/kqdraw/internal/run/stage"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
)

// The exit codes.
const (
	exitLacking     = 1 // The drawing lacks a property.
	exitUsage       = 2 // Bad usage, or a file that cannot be read or written.
	exitInternal    = 3 // A check failed, or a budget ran out.
	exitInterrupted = 130
)

// app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	meter          *meter
	reading        readFlags
	// code is the exit code, if no error has a higher one.
	code int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	done := make(chan int)
	go func() { done <- a.run(ctx, os.Args[1:]) }()
	select {
	case code := <-done:
		os.Exit(code)
	case <-ctx.Done():
		// Not all work can be cancelled: a read of standard input, for one.
		stop()
		stage.Abandon()
		fmt.Fprintln(os.Stderr, "\nkqdraw: interrupted")
		os.Exit(exitInterrupted)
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

It reads PDF, Ipe, SVG, JSON, GEG, DOT, GraphML, GML and GeoJSON. In place of a file,
"-" is standard input and "sample:NAME" one of the samples.

Exit codes: 0 done; 1 the drawing lacks a property that was asked for or is needed;
2 bad usage or an unreadable file; 3 an internal check failed or a budget ran out.`,
		Example: `  kqdraw reroute sample:hexagons -o figure.pdf
  kqdraw check paper.pdf --each
  kqdraw repair drawing.graphml -o simple.graphml`,
		Version:       version(),
		SilenceErrors: true, SilenceUsage: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			ctx := arrangement.WithMaxCrossings(cmd.Context(), a.reading.maxCrossings)
			cmd.SetContext(arrangement.WithProgress(ctx, a.meter.step))
			a.reading.Bare = cmd.Name() == "draw"
			return a.reading.validate()
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	a.reading.register(root.PersistentFlags())
	cobra.EnableCommandSorting = false
	root.AddCommand(a.checkCommand(), a.rerouteCommand(), a.repairCommand(), a.tidyCommand(), a.drawCommand(),
		a.openCommand(), a.ipeletCommand(), a.renderCommand(), a.convertCommand(), a.sampleCommand())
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

func (a *app) warn(format string, args ...any) {
	a.meter.clear()
	// Nowhere is left to complain.
	_, _ = fmt.Fprintf(a.stderr, "kqdraw: %s\n", printable(fmt.Sprintf(format, args...)))
}

// say prints a result.
func (a *app) say(to io.Writer, text string) {
	a.meter.clear()
	if _, err := fmt.Fprintln(to, printable(text)); err != nil && a.code < exitUsage {
		a.fail(err)
	}
}

// present prints a report, as JSON or in words.
func (a *app) present(to io.Writer, value any, asJSON bool) {
	if !asJSON {
		a.say(to, fmt.Sprint(value))
		return
	}
	a.meter.clear()
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		a.fail(err)
	}
}

// printable keeps the control characters in a user's names away from the terminal.
func printable(text string) string {
	runes := []rune(text)
	for i, r := range runes {
		if r < ' ' && r != '\n' && r != '\t' || 0x7f <= r && r < 0xa0 {
			runes[i] = '\ufffd'
		}
	}
	return string(runes)
}

// fail reports an error, and raises the exit code to suit it.
func (a *app) fail(err error) {
	a.warn("%v", err)
	a.code = max(a.code, codeOf(err))
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func codeOf(err error) int {
	switch {
	case is[*route.InputError](err), is[*route.SearchError](err), is[*render.PrecisionError](err),
		errors.Is(err, encoding.ErrMisread), errors.Is(err, class.ErrNotSimple):
		return exitLacking
	case is[*route.InternalError](err), errors.Is(err, fault.ErrInternal), errors.Is(err, arrangement.ErrBudget),
		errors.Is(err, plan.ErrBudget):
		return exitInternal
	}
	return exitUsage
}

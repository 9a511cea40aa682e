package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
)

// result is what a command reports, in words or as JSON.
type result interface {
	Text() printout.Text
	json.Marshaler
}

// present prints a result.
func (a *app) present(to io.Writer, r result, asJSON bool) {
	switch {
	case asJSON:
		a.printJSON(to, r)
	case a.dialog != nil:
		a.dialog.Text = r.Text()
	default:
		a.say(to, r.Text().String())
	}
}

func (a *app) printJSON(to io.Writer, value any) {
	a.meter.clear()
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		a.fail(err)
	}
}

// say prints a line of results.
func (a *app) say(to io.Writer, text string) {
	a.meter.clear()
	if _, err := fmt.Fprintln(to, printable(text)); err != nil && a.code < exitUsage {
		a.fail(err)
	}
}

// warn prints a line on standard error.
func (a *app) warn(format string, args ...any) {
	a.meter.clear()
	// If this fails, nowhere is left to complain.
	_, _ = fmt.Fprintf(a.stderr, "kqdraw: %s\n", printable(fmt.Sprintf(format, args...)))
}

// tell prints some warnings or notices.
func (a *app) tell(findings ...finding.Finding) {
	for _, f := range findings {
		switch {
		case a.dialog != nil:
			a.dialog.notices = append(a.dialog.notices, f.What)
		case f.Kind == finding.Warning:
			a.warn("warning: %s", f.Error())
		default:
			a.warn("%s", f.Error())
		}
	}
}

// fail reports an error, and raises the exit code to suit it.
func (a *app) fail(err error) {
	f := job.Explain(err)
	a.code = max(a.code, exitCodeOf(f.Kind))
	if a.dialog != nil {
		a.dialog.Text = printout.Text{Verdict: f.What}
		return
	}
	a.warn("%s", f.Error())
}

func exitCodeOf(kind finding.Kind) int {
	switch kind {
	case finding.Refusal, finding.Refutation, finding.Miss, finding.Unsaved:
		return exitLacking
	case finding.Undecided, finding.Bug:
		return exitInternal
	}
	return exitUsage
}

// printable keeps the control characters in a user's names away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || 0x7f <= r && r < 0xa0 {
			return '\ufffd'
		}
		return r
	}, text)
}

// dialog gathers what the ipelet shows in a window. The file there is a temporary copy, so it is not named.
type dialog struct {
	printout.Text
	notices []string
}

// String returns the title of the window on the first line, and its body on the others.
func (d *dialog) String() string {
	lines := append([]string{d.Verdict}, d.Details...)
	return strings.Join(append(lines, d.notices...), "\n")
}

func (a *app) registerDialog(flags *pflag.FlagSet) {
	flags.BoolFunc("ipe-dialog", "for the ipelet: say all at the end, as a title and a body", func(string) error {
		a.dialog = &dialog{}
		return nil
	})
	flags.Lookup("ipe-dialog").Hidden = true
}

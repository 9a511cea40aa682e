package latex

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

func TestTheFirstErrorOfALogHasTheFirstPlace(t *testing.T) {
	for log, want := range map[string]string{
		"./a.tex:7: Undefined control sequence.\n" +
			"l.7 x \\nope \n": `./a.tex:7: Undefined control sequence \nope`,
		"! LaTeX Error: File `b.sty' not found.\n" +
			"./a.tex:2: Emergency stop.\n": "./a.tex:2: LaTeX Error: File `b.sty' not found",
		"! Emergency stop.\r\n":                                  ":0: Emergency stop",
		"C:/a b/c.tex:3: Package x Error: either\n(x)     or.\n": "C:/a b/c.tex:3: Package x Error: either or",
	} {
		if e := Log(log).Errors()[0]; fmt.Sprintf("%v: %s", e.Line, e.Cause) != want {
			t.Errorf("got %v, want %s", e, want)
		}
	}
	if got := Log("Overfull \\hbox in paragraph at lines 3--4\n").Errors(); got != nil {
		t.Errorf("a warning is taken for the error %v", got)
	}
}

// run compiles a body, and demands that no temporary folder is left.
func run(t *testing.T, body string, limits encoding.Limits, more map[string]string) (Output, error) {
	NeedTeX(t, "article.cls")
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	files := map[string]string{Driver: `\documentclass{article}\begin{document}` + body + `\end{document}`}
	for path, text := range more {
		files[path] = text
	}
	out, err := Job{Engine: Engines[0], Folder: t.TempDir(), Files: files, Limits: limits}.Run(t.Context())
	if left := Must(os.ReadDir(scratch)); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	return out, err
}

func TestARunTellsWhatItRefusedAndDiscarded(t *testing.T) {
	body := `\input{../up}\immediate\write18{true}\newwrite\f\immediate\openout\f=notes.txt `
	out, err := run(t, body, encoding.DefaultLimits(), map[string]string{"../up.tex": "text"})
	if err != nil || !strings.HasPrefix(out.PDF, "%PDF") {
		t.Fatal(err)
	}
	if !slices.Equal(out.Refused(), []string{"true"}) || !slices.Equal(out.Discarded(Name), []string{"notes.txt"}) {
		t.Errorf("refused %v, and discarded %v", out.Refused(), out.Discarded(Name))
	}
}

func TestARunThatWritesForEverIsStopped(t *testing.T) {
	limits := encoding.DefaultLimits()
	limits.TeXOutput = 1 << 20
	_, err := run(t, `\loop\message{on and on and on}\iftrue\repeat`, limits, nil)
	if bad, ok := errors.AsType[*encoding.Error](err); !ok || bad.Limit != "TeXOutput" || IsSourceError(err) {
		t.Errorf("got %v", err)
	}
}

func TestAMissingEngineIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := (Job{Engine: "xelatex"}).Run(t.Context()); err == nil || !strings.Contains(err.Error(), "xelatex") {
		t.Errorf("got %v", err)
	}
}

//go:build unix

package main

import (
	"cmp"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The second output is a pipe that is not read to its end, so the interrupt comes
// while the first is staged.
func TestInterruptLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe.json"), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "kqdraw", "sample", "hexagons",
		"--size", "60", "-o", "out.json", "-o", "pipe.json")
	cmd.Dir = dir
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	pipe := Must(os.Open(filepath.Join(dir, "pipe.json")))
	defer func() { _ = pipe.Close() }()
	staging := len(Must(os.ReadDir(dir)))
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait() // The code is looked at next.
	if left := Must(os.ReadDir(dir)); cmd.ProcessState.ExitCode() != exitInterrupted || staging != 2 || len(left) != 1 {
		t.Errorf("%v, with %d files before and %v after", cmd.ProcessState, staging, left)
	}
}

// The moments of the kills spread over a whole run, and some come as soon as a file is staged.
func TestKillLeavesTheOldFileOrTheNew(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	Run(t, dir, "kqdraw", "sample", "hexagons", "--size", "3", "-o", "f.gv")
	old := string(Must(os.ReadFile(filepath.Join(dir, "f.gv")))) +
		strings.Repeat("// A long comment makes writing slow.\n", 100_000)
	path, start := WriteFile(t, dir, "f.gv", old), time.Now()
	Run(t, dir, "kqdraw", "reroute", "f.gv", "-o", "f.gv")
	whole, changed := time.Since(start), string(Must(os.ReadFile(path)))
	rounds := Rounds(12, 400)
	for round := range rounds {
		dir := t.TempDir()
		path := WriteFile(t, dir, "f.gv", old)
		cmd := exec.CommandContext(t.Context(), "kqdraw", "reroute", path, "-o", path)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for start := time.Now(); time.Since(start) < 2*whole*time.Duration(round)/time.Duration(rounds); {
			if round%2 == 1 && (len(Must(os.ReadDir(dir))) > 1 || Must(os.Stat(path)).Size() != int64(len(old))) {
				break
			}
		}
		_, _ = cmd.Process.Kill(), cmd.Wait() // It may have ended.
		if got := string(Must(os.ReadFile(path))); got != old && got != changed || old == changed {
			t.Fatalf("round %d left %d bytes, not %d or %d", round, len(got), len(old), len(changed))
		}
	}
}

func TestAHangUpEndsTeXAndRemovesItsFolder(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "article.cls")
	temporary := t.TempDir()
	source := WriteFile(t, t.TempDir(), "f.tex", `\documentclass{article}\begin{document}\def\x{\x}\x\end{document}`)
	cmd := exec.CommandContext(t.Context(), "kqdraw", "check", source)
	cmd.Env = append(os.Environ(), "TMPDIR="+temporary)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for len(Must(filepath.Glob(temporary+"/*/out/f.log"))) == 0 {
		time.Sleep(10 * time.Millisecond)
	}
	which := syscall.SIGHUP
	if signal.Ignored(which) {
		which = syscall.SIGTERM
	}
	_, _ = cmd.Process.Signal(which), cmd.Wait() // The code is looked at next.
	if left := Must(os.ReadDir(temporary)); cmd.ProcessState.ExitCode() != exitInterrupted || len(left) > 0 {
		t.Errorf("%v, and %v is left", cmd.ProcessState, left)
	}
}

func TestNothingOfTheUsersIsLost(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	Run(t, dir, "kqdraw", "draw", "graph:K4", "-o", "fig-1.json", "-o", "private.gv")
	input := filepath.Join(dir, "fig-1.json")
	before := string(Must(os.ReadFile(input)))
	_, errs, code := kqdraw(t, "draw", input, "--all", "-o", filepath.Join(dir, "fig.json"))
	if code != exitUsage || !strings.Contains(errs, "replace the input") || string(Must(os.ReadFile(input))) != before {
		t.Errorf("exit %d: %s", code, errs)
	}
	if _, errs, _ := kqdraw(t, "draw", input, "--all", "-o", dir+"/all.json"); !strings.Contains(errs, "all-2.json") {
		t.Errorf("the files are not named: %s", errs)
	}
	if err := cmp.Or(os.Chmod(dir+"/private.gv", 0o600), os.Symlink("later.json", dir+"/link.json")); err != nil {
		t.Fatal(err)
	}
	Run(t, dir, "kqdraw", "convert", "private.gv", "--to", "gml", "-o", "private.gv")
	Run(t, dir, "kqdraw", "convert", input, "-o", "link.json")
	if Must(os.Stat(dir+"/private.original.gv")).Mode().Perm() != 0o600 ||
		Must(os.Stat(dir+"/later.json")).Size() == 0 {
		t.Error("the copy has another mode, or the link was replaced")
	}
}

//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The second output is a pipe that is not read to its end, so the interrupt comes
// while the first is staged.
func TestInterruptLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe.json"), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "kqdraw", "sample", "hexagons", "--size", "60", "-o", "out.json", "-o", "pipe.json")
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

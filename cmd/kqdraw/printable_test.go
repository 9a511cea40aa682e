package main

import (
	"path/filepath"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The reference runs this test's own program, which is the command when it is called by that name.
func TestLayoutsAreAsEvenAsThoseOfGraphviz(t *testing.T) {
	t.Parallel()
	Program(t, "neato")
	Program(t, "pdftotext")
	out := Run(t, t.TempDir(), "python3", "-B", Shared(t, "printable.py"), Program(t, "kqdraw"))
	if !strings.HasPrefix(out, "35 of 35") {
		t.Error(out)
	}
}

func TestTheOptimal2PlanarGraphIsFiveFold(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	graph := Shared(t, "corpus/layouts/optimal-2-planar.txt")
	kqdraw(t, "draw", graph, "-o", filepath.Join(dir, "d.json"))
	if out := Run(t, dir, "python3", "-B", Shared(t, "symmetry.py"), "d.json"); !strings.HasPrefix(out, "shown 10,") {
		t.Error(out)
	}
}

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/kqdraw/kqdraw/internal/testkit"
)

// The pictures are not compared, since their pixels may differ between processors.
func TestPageIsCurrent(t *testing.T) {
	dir := t.TempDir()
	if err := draw(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(testkit.Must(os.ReadFile(filepath.Join(dir, "gallery.md"))),
		testkit.Must(os.ReadFile("../../../docs/gallery.md"))) {
		t.Error("docs/gallery.md is out of date; run go run ./internal/tools/gallery")
	}
}

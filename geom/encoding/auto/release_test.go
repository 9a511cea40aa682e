package auto_test

import (
	"archive/zip"
	"path"
	"reflect"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The archive has each sample, some results, and a drawing with awkward names, as commit
// 4e9bcc6 wrote them in all eight formats. It is never written again.
func TestFilesOfVersion1OpenWhole(t *testing.T) {
	t.Parallel()
	archive := Must(zip.OpenReader("testdata/version1.zip"))
	defer func() { _ = archive.Close() }()
	open := func(name string) *geom.Drawing {
		file, err := auto.Decode(Must(archive.Open(name)), name, encoding.Options{})
		if err != nil || len(file.Notes)+len(file.Doubts) > 0 {
			t.Fatalf("%s: %v, %+v", name, err, file)
		}
		return file.Drawing
	}
	formats := map[string]bool{}
	for _, entry := range archive.File {
		format := path.Ext(entry.Name)
		formats[format] = true
		got, want := open(entry.Name), open(strings.TrimSuffix(entry.Name, format)+".json")
		sameDrawing(t, entry.Name, want, got)
		for e := 0; e < len(want.Edges) && format != ".svg" && format != ".ipe"; e++ {
			if !reflect.DeepEqual(got.Line(e), want.Line(e)) {
				t.Errorf("%s: edge %d is %v, and was %v", entry.Name, e, got.Line(e), want.Line(e))
			}
		}
	}
	if len(formats) != 8 {
		t.Errorf("the archive has the formats %v", formats)
	}
	if got, want := graph(open("named.json"))[0], `"a \"b\" \\ c" "<é> & ☃" "#0a0b0c" 0 0`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The archive has some samples as commit 7a04125 wrote them, as JSON, PDF and planarization.
func TestPDFsAndPlanarizationsOfVersion1OpenWhole(t *testing.T) {
	t.Parallel()
	archive := Must(zip.OpenReader("testdata/version1-pdf-planarization.zip"))
	defer func() { _ = archive.Close() }()
	opened := map[string]int{}
	for _, entry := range archive.File {
		format := path.Ext(entry.Name)
		want := Must(auto.Decode(Must(archive.Open(strings.TrimSuffix(entry.Name, format)+".json")),
			"", encoding.Options{})).Drawing
		got, err := auto.DecodeGraph(Must(entry.Open()), entry.Name, "", encoding.Options{})
		if err != nil || len(got.Notes)+len(got.Doubts) > 0 {
			t.Fatalf("%s: %v, %+v", entry.Name, err, got)
		}
		opened[got.Format]++
		if format != ".planarization" {
			sameDrawing(t, entry.Name, want, got.Drawing)
			continue
		}
		if orders := Must(arrangement.Check(t.Context(), want)).
			Planarization(); !reflect.DeepEqual(got.Planarization, orders) {
			t.Errorf("%s has the orders %v, not %v", entry.Name, got.Planarization, orders)
		}
		for v, vertex := range want.Vertices {
			if own := got.Drawing.Vertices[v]; own.ID != vertex.ID ||
				own.Attrs.Get().Label != vertex.Attrs.Get().Label {
				t.Errorf("%s: vertex %q is %q", entry.Name, vertex.ID, own.ID)
			}
		}
	}
	if opened["pdf"] < 5 || opened["planarization"] < 5 {
		t.Errorf("the archive has %v", opened)
	}
}

// The archive has some samples and results as commit c8a409a wrote them: as JSON and TikZ, and one in each
// format for pictures. TeX is not allowed to run.
func TestTikZOfVersion1OpensWholeWithoutTeX(t *testing.T) {
	t.Parallel()
	archive := Must(zip.OpenReader("testdata/version1-tikz.zip"))
	defer func() { _ = archive.Close() }()
	opened := map[string]int{}
	for _, entry := range archive.File {
		native := Must(archive.Open(strings.TrimSuffix(entry.Name, path.Ext(entry.Name)) + ".json"))
		want := Must(auto.Decode(native, "", encoding.Options{})).Drawing
		got, err := auto.Decode(Must(entry.Open()), entry.Name, encoding.Options{})
		if err != nil || len(got.Notes)+len(got.Doubts) > 0 {
			t.Fatalf("%s: %v, %+v", entry.Name, err, got)
		}
		opened[got.Format]++
		sameDrawing(t, entry.Name, want, got.Drawing)
	}
	if opened["tikz"] < 8 {
		t.Errorf("the archive has %v", opened)
	}
}

package auto_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

// counts returns the vertices, edges, crossings and kinds of violation.
func counts(t *testing.T, d *geom.Drawing) string {
	r := Must(arrangement.Check(t.Context(), d))
	return fmt.Sprint(len(d.Vertices), len(d.Edges), r.NumCrossings(), r.Kinds())
}

func read(t *testing.T, path ...string) *geom.Drawing {
	t.Helper()
	file, err := auto.ReadFile(filepath.Join(path...), encoding.Options{})
	if err != nil {
		t.Fatal(path, err)
	}
	return file.Drawing
}

func write(t *testing.T, dir, name string, d *geom.Drawing) {
	format, _ := auto.Lookup(filepath.Ext(name))
	if err := os.WriteFile(filepath.Join(dir, name), encode(t, format, d), 0o600); err != nil {
		t.Fatal(err)
	}
}

func forTools(t *testing.T) []*geom.Drawing {
	return []*geom.Drawing{named(), Must(route.Reroute(t.Context(), samples.Hexagons(2, 2), route.Options{})).Drawing}
}

func TestGraphvizKeepsWhatWeWrite(t *testing.T) {
	dir := t.TempDir()
	for _, d := range forTools(t) {
		write(t, dir, "in.gv", d)
		Run(t, dir, "neato", "-n2", "-Tdot", "-oout.gv", "-Tsvg", "-oout.svg", "in.gv")
		for _, name := range []string{"out.gv", "out.svg"} {
			if got, want := counts(t, read(t, dir, name)), counts(t, d); got != want {
				t.Errorf("%s: got %s, want %s", name, got, want)
			}
		}
	}
}

func TestWeReadWhatGraphvizLaysOut(t *testing.T) {
	dir := t.TempDir()
	const text = `digraph { subgraph cluster_0 { a -> b -> c -> d } a -> c [label="x"]; a -> d; e [shape=box]; ` +
		`e -> {b d} [dir=both] }`
	if err := os.WriteFile(filepath.Join(dir, "in.gv"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, layout := range []string{"dot", "neato", "fdp", "circo"} {
		Run(t, dir, "dot", "-K"+layout, "-Gsplines=true", "-Tdot", "-oout.gv",
			"-Txdot", "-oout.xdot", "-Tsvg", "-oout.svg", "in.gv")
		want := counts(t, read(t, dir, "out.gv"))
		if xdot, svg := counts(t, read(t, dir, "out.xdot")),
			counts(t, read(t, dir, "out.svg")); !strings.HasPrefix(want, "5 7 ") || xdot != want || svg != want {
			t.Errorf("%s: DOT has %s, xdot %s and SVG %s", layout, want, xdot, svg)
		}
	}
}

func TestIpeKeepsWhatWeWrite(t *testing.T) {
	t.Parallel()
	NeedTeX(t, "lmodern.sty", "amssymb.sty")
	dir := t.TempDir()
	for _, d := range forTools(t) {
		write(t, dir, "in.ipe", d)
		Run(t, dir, "iperender", "-png", "in.ipe", "out.png")
		Run(t, dir, "ipetoipe", "-xml", "in.ipe", "out.ipe")
		sameDrawing(t, "saved again by Ipe", d, read(t, dir, "out.ipe"))
	}
}

func TestNetworkxOpensWhatWeWrite(t *testing.T) {
	t.Parallel()
	const script = `
import networkx as nx
g = nx.read_graphml("in.graphml")
nx.write_graphml(g, "out.graphml")
nx.write_gml(nx.read_gml("in.gml"), "out.gml")`
	dir := t.TempDir()
	for _, d := range forTools(t) {
		write(t, dir, "in.graphml", d)
		write(t, dir, "in.gml", d)
		Run(t, dir, Python(t, "networkx"), "-c", script)
		for _, name := range []string{"out.graphml", "out.gml"} {
			if got, want := counts(t, read(t, dir, name)), counts(t, d); got != want {
				t.Errorf("%s: got %s, want %s", name, got, want)
			}
		}
	}
}

func TestFilesOfRealTools(t *testing.T) {
	for name, want := range map[string]string{
		"koester_graph.ipe": "25 50 0 []", "yed_polylines.graphml": "14 30 ", "yed_curves.graphml": "3 6 ",
	} {
		if got := counts(t, read(t, Shared(t, "corpus/formats/"+name))); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	twins := Must(filepath.Glob(filepath.Join(Shared(t, "corpus/gd"), "*.gv")))
	for _, path := range twins {
		if got, want := counts(t, read(t, path)),
			counts(t, read(t, strings.TrimSuffix(path, "gv")+"geg")); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
	if len(twins) == 0 {
		t.Error("the corpus has no DOT file")
	}
}

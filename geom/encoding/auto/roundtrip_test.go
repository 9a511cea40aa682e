package auto_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

func encode(t *testing.T, format auto.Format, d *geom.Drawing) []byte {
	t.Helper()
	var out bytes.Buffer
	var err error
	if format.Encode != nil {
		err = format.Encode(&out, d)
	} else {
		err = Must(render.New(t.Context(), render.Format(format.Name), render.Options{}, render.Scene{Drawing: d})).
			Write(&out)
	}
	if err != nil {
		t.Fatalf("%s: %v", format.Name, err)
	}
	return out.Bytes()
}

// graph lists all but the geometry, and of that only which way is up and which is right.
func graph(d *geom.Drawing) (list []string) {
	for _, v := range d.Vertices {
		first := d.Vertices[0].At
		list = append(list, fmt.Sprintf("%q %q %q %d %d",
			v.ID, v.Attrs.Get().Label, v.Attrs.Get().Color, v.At.X.Cmp(first.X), v.At.Y.Cmp(first.Y)))
	}
	for _, e := range d.Edges {
		list = append(list, fmt.Sprintf("%d %d %q %q", e.Source, e.Target, e.Attrs.Get().Label, e.Attrs.Get().Color))
	}
	return list
}

func sameDrawing(t *testing.T, name string, d, again *geom.Drawing) {
	t.Helper()
	if !reflect.DeepEqual(graph(d), graph(again)) {
		t.Errorf("%s: the graph was\n%q\nand is\n%q", name, graph(d), graph(again))
	} else if !Must(arrangement.Check(t.Context(), again)).CrossesLike(Must(arrangement.Check(t.Context(), d))) {
		t.Errorf("%s: the edges cross otherwise", name)
	}
}

// named has ids, labels and colours that need care in one format or another.
func named() *geom.Drawing {
	d := Lines("0,0 4,1 9,0", "9,0 5,7", "5,7 1,5 0,0", "3,-2 4,4", "12,12")
	for v, text := range []string{`a "b" \ c\`, "<é> & &amp; ☃", "007", "two\nlines", `$\nu_1$ \N`, "node"} {
		d.Vertices[v].ID, d.Vertices[v].Attrs = text, &geom.Attrs{Label: text, Color: "#0a0b0c"}
		if v < len(d.Edges) {
			d.Edges[v].Attrs = &geom.Attrs{Label: text, Color: "#ff8000"}
		}
	}
	return d
}

func TestSamplesSurviveEveryFormat(t *testing.T) {
	t.Parallel()
	drawings := map[string]*geom.Drawing{
		"named": named(), "empty": {}, "faults": Lines("0,0 1,1 2,0 0,0", "0,0 5,5", "5,5 0,5 0,0", "3,3 3,9"),
	}
	for _, name := range samples.Names() {
		s, _ := samples.Get(name)
		drawings[name], drawings[name+", rerouted"] = s.Drawing,
			Must(route.Reroute(t.Context(), s.Drawing, route.Options{Repair: true})).Drawing
	}
	for name, d := range drawings {
		for _, format := range auto.Formats() {
			if name == "named" && format.Name == "tikz" { // TikZ cannot take such names.
				continue
			}
			file, err := auto.Decode(bytes.NewReader(encode(t, format, d)), "a."+format.Name, encoding.Options{})
			if err != nil || len(file.Notes) > 0 {
				t.Errorf("%s as %s: %v, %+v", name, format.Name, err, file)
				continue
			}
			sameDrawing(t, name+" as "+format.Name, d, file.Drawing)
		}
	}
}

func TestNativeFormatLosesNothing(t *testing.T) {
	const text = `{"nodes":[
{"id":7,"x":"1/3","y":0.1000000000000000000001,"label":"$u$","own":{"a":[1,2.50]}},
{"id":"7.0","x":-1,"y":2}
],"edges":[
{"source":"7.0","target":7,"bends":[{"x":1,"y":0,"note":null},{"x":1,"y":0}],"weight":1e3}
],"width":100}
`
	format, _ := auto.Lookup("json")
	if got := encode(t, format,
		Must(format.Decode(strings.NewReader(text), encoding.Options{})).Drawing); string(got) != text {
		t.Errorf("got %s", got)
	}
}

// A long list of edges is read in two halves, which must not show.
func TestLargeFilesAreReadAlike(t *testing.T) {
	t.Parallel()
	format, _ := auto.Lookup("json")
	d, path := samples.Hexagons(130, 130), filepath.Join(t.TempDir(), "large.json")
	plain := string(encode(t, format, d))
	for name, text := range map[string]string{
		"plain": plain,
		"one name": strings.NewReplacer(`"id":34000,`, `"id":"x",`, `"source":34000,`,
			`"source":"x",`, `"target":34000}`, `"target":"x"}`).Replace(plain),
		"bends": strings.ReplaceAll(plain, "},\n{\"source\"", `,"bends":[{"x":1,"y":2}]},`+"\n{\"source\""),
		"nested ends": strings.ReplaceAll(plain, "},\n{\"source\"",
			`,"a":[{"source":0,"target":1},{"source":"?"}]},`+"\n{\"source\""),
	} {
		for pad := range 2 { // This moves the middle.
			if err := os.WriteFile(path, []byte(text+strings.Repeat(" ", 40*pad)), 0o600); err != nil {
				t.Fatal(err)
			}
			if got := encode(t, format, Must(auto.ReadFile(path, encoding.Options{})).Drawing); string(got) != text {
				t.Errorf("%s: the file was read otherwise", name)
			}
		}
	}
	_, err := format.Decode(strings.NewReader(strings.TrimSuffix(plain, "}\n]}\n")+",}]}"), encoding.Options{})
	if line := fmt.Sprintf("line %d,", len(d.Vertices)+len(d.Edges)+2); err == nil ||
		!strings.HasPrefix(err.Error(), line) {
		t.Errorf("got %v, want %s", err, line)
	}
}

func TestArrowsDashesAndWidthsSurviveEveryFormat(t *testing.T) {
	for _, directed := range []bool{false, true} {
		d := Lines("0,0 90,0", "90,0 50,70", "50,70 0,0", "0,0 50,20", "50,20 90,0")
		d.Directed = directed
		for e, pen := range []geom.Pen{
			{Arrows: geom.Back, Width: 3}, {Arrows: geom.BothArrows, Dashes: []float64{5, 2}},
			{Dashes: []float64{1, 5}},
			{Arrows: d.ArrowsFor([2]bool{false, !directed})},
		} {
			d.Edges[e].Attrs = &geom.Attrs{Pen: pen}
		}
		for _, format := range auto.Formats() {
			again := Must(auto.Decode(bytes.NewReader(encode(t, format, d)), "a."+format.Name, encoding.Options{})).
				Drawing
			for e, edge := range d.Edges {
				if format.Name == "tikz" { // It holds what is printed: the heads, but no width of the drawing's own.
					if again.Heads(e) != d.Heads(e) {
						t.Errorf("tikz, directed %t: edge %d has the heads %v", directed, e, again.Heads(e))
					}
				} else if got := again.Edges[e].Attrs.Get().Pen; again.Directed != directed ||
					!reflect.DeepEqual(got, edge.Attrs.Get().Pen) {
					t.Errorf("%s, directed %t: edge %d has %+v", format.Name, again.Directed, e, got)
				}
			}
		}
	}
}

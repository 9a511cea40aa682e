package keep_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
)

func decode(t *testing.T, text string) *encoding.File {
	t.Helper()
	file, err := auto.Decode(strings.NewReader(text), "", encoding.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return file
}

func kept(t *testing.T, file *encoding.File, d *geom.Drawing) string {
	t.Helper()
	k, err := file.Original.Keep(t.Context(), d, file.Format)
	if err != nil {
		t.Fatalf("%s: %v", file.Format, err)
	}
	return string(k.Data)
}

// arched returns d with its edge between (0, 0) and (100, 0) as a parabola, 25 high.
func arched(d *geom.Drawing) *geom.Drawing {
	d = d.Clone()
	for e, edge := range d.Edges {
		if from, to := d.Vertices[edge.Source].At, d.Vertices[edge.Target].At; from.Add(to).Equal(geom.Pt(100, 0)) {
			var bends []geom.Point
			for x := 2.5; x < 100; x += 2.5 {
				bends = append(bends, geom.Pt(math.Abs(from.X.Float64()-x), x*(100-x)/100))
			}
			d.Edges[e] = edge.WithBends(bends)
		}
	}
	return d
}

const (
	ipeMarks = `<use name="mark/disk(sx)" pos="0 0"/><use name="mark/disk(sx)" pos="100 0"/>` +
		`<use name="mark/disk(sx)" pos="50 -80"/>`
	svgMarks = `<g fill="white" stroke="black"><circle r="5"/><circle cx="100" r="5"/>` +
		`<circle cx="50" cy="80" r="5"/></g>`
	dotNodes = `a [pos="0,0"] b [pos="100,0"] c [pos="50,-80"] `
	yEdNodes = `<graphml xmlns:y="y"><key id="g" yfiles.type="edgegraphics"/><graph>` +
		`<node id="a"><data key="n"><y:Geometry x="-5" y="-5" width="10" height="10"/></data></node>` +
		`<node id="b"><data key="n"><y:Geometry x="95" y="-5" width="10" height="10"/></data></node>`
)

// In each file, ‹old›«new» is what changes. In the new text, # is a number and … is a run of them.
var splices = map[string]string{
	"Ipe, a path of several edges": `<ipe><page><path stroke="red" arrow="normal/normal">‹50 -80 m 0 0 l 100 0 l›«
50 -80 m
0 0 l
… 100 0 c
»</path>` + ipeMarks + `</page></ipe>`,
	"Ipe, the rim of a face": `<ipe><page><path stroke="red" fill="0.9">‹100 0 m 50 -80 l 0 0 l h›«
100 0 m
50 -80 l
0 0 l
… 100 0 c
h
»</path>` + ipeMarks + `</page></ipe>`,
	"Ipe, a matrix and a label": `<ipe><page><path matrix="0 2 -2 0 0 0" stroke="0">‹0 0 m 0 -50 l›«
0 0 m
… 0 -50 c
»</path><text pos="‹46 3›«# 2#»">$e$</text>` + ipeMarks + `</page></ipe>`,
	"Ipe, a symbol": `<ipe><ipestyle><symbol name="s"><path stroke="1 0 0" pen="2">0 0 m 100 0 l</path></symbol>` +
		`</ipestyle><page>` +
		`‹<use name="s"/>›«<path layer="alpha" stroke="1 0 0" pen="2">
0 0 m
… 100 0 c
</path>»` + ipeMarks + `</page></ipe>`,
	"SVG, a line that a rule picks": `<svg><style>line{stroke:red}</style>` +
		`<‹line id="e" x2="100"›«path id="e" d="M0 0C… 100 0" style="stroke:red;fill:none"»/>` + svgMarks + `</svg>`,
	"SVG, outlines, a casing and a head": `<svg><g fill="none"><path d="‹M5 0H87›«M3.# -3.#C…»" stroke="yellow" ` +
		`stroke-width="3"/>` +
		`<path d="‹M5 0H87›«M3.# -3.#C…»" stroke="red"/></g>` +
		`<path d="M87 -3L94.5 0L87 3Z"‹›« transform="matrix(0.7# 0.6# …)"»/>` + svgMarks + `</svg>`,
	"SVG, a tight page": `<svg viewBox="‹-6 -6 112 92›«-6 -26.# 112 112.#»" width="56mm" height="‹46›«56.#»mm">` +
		`<path d="‹M0 0H100›«M0 0C… 100 0»" fill="none" stroke="red"/>` + svgMarks + `</svg>`,
	"DOT, an arrow": `digraph { node [shape=circle, width=.2] ` + dotNodes +
		`a -> b [color=red‹›«, pos="e,94.#,4.# 5.#,4.# …"»] /* a -> b */ }`,
	"DOT, a chain": `graph { node [shape=point] ` + dotNodes +
		`‹c -- a:n -- b [w=1]›«c -- a:n [w=1]; a:n -- b [w=1] [pos="…"]»; }`,
	"DOT, a subgraph": `graph { node [shape=point] ` + dotNodes +
		`‹a -- {b c}›«{b c} a -- "b" [pos="…"]; a -- "c"» }`,
	"DOT, laid out": `graph { bb="‹0,-80,100,0›«0,-80,100,2#»" ` + dotNodes +
		`a -- b [label=x, lp="‹50,9›«#,3#»", pos="‹0,0 0,0 100,0 100,0›«0,0 … 100,0»", _draw_="‹c 5 -black›«»"] }`,
	"GraphML, a curve of yEd": yEdNodes +
		`<edge source="a" target="b"><data key="g"><y:‹Arc›«PolyLine»Edge><y:Path sx="‹1›«0.0»">` +
		`‹<y:Point x="50" y="9"/>›«(<y:Point x="#" y="-#"/>){3,8}»</y:Path><y:Arrows target="standard"/>` +
		`</y:‹Arc›«PolyLine»Edge></data></edge></graph></graphml>`,
	"GraphML, no bends yet": `<graphml>‹›«<key id="bends" for="edge" attr.name="bends" attr.type="string"></key>
»<graph><node id="a"><data key="pos">0,0</data></node><node id="b"><data key="pos">100,0</data></node>` +
		`<edge source="b" target="a"‹/>›«><data key="bends">100 0 … 0 0</data></edge>»</graph></graphml>`,
	"GML": `graph [ node [ id 1 graphics [ x 0 y 0 ] ] node [ id 2 graphics [ x 100 y 0 ] ] # é
edge [ source 1 target 2 weight 7 graphics [ fill "#ff0000" ‹›« Line [( point [ x # y # ]){5,10} ] »] ] ]`,
	"JSON": `{ "nodes": [{"id": 0, "x": 0, "y": 0}, {"id": 1, "x": 1e2, "y": 0}],
  "edges": [ {"source": 0, "target": 1, "é": 7‹›«,"bends":[({"x":#,"y":#},?){39}]» } ] }`,
}

func TestKeepReplacesOnlyTheEdge(t *testing.T) {
	change := regexp.MustCompile(`(?s)‹(.*?)›«(.*?)»`)
	for name, c := range splices {
		old, pattern, done := change.ReplaceAllString(c, "$1"), "", 0
		for _, m := range change.FindAllStringSubmatchIndex(c, -1) {
			now := c[m[4]:m[5]]
			if !strings.Contains(now, "){") {
				now = strings.NewReplacer("(", `\(`, ")", `\)`).Replace(now)
			}
			now = strings.NewReplacer("#", `[-\d.]*`, "…", `[-\d., Cc\n]+`, "[", `\[`, "]", `\]`).Replace(now)
			pattern, done = pattern+regexp.QuoteMeta(c[done:m[0]])+now, m[1]
		}
		file := decode(t, old)
		got := kept(t, file, arched(file.Drawing))
		if !regexp.MustCompile("^" + pattern + regexp.QuoteMeta(c[done:]) + "$").MatchString(got) {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, change.ReplaceAllString(c, "$2"))
		}
		for way, save := range map[string]func(string) string{
			"CRLF": func(s string) string { return "\ufeff" + strings.ReplaceAll(s+"\n", "\n", "\r\n") },
			"UTF-16": func(s string) string {
				return Must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(s))
			},
			"Latin-1": func(s string) string { return Must(charmap.Windows1252.NewEncoder().String(s)) },
		} {
			if file := decode(t, save(old)); kept(t, file, file.Drawing) != save(old) ||
				kept(t, file, arched(file.Drawing)) != save(got) {
				t.Errorf("%s: as %s it comes back otherwise", name, way)
			}
		}
	}
}

// places lists the vertices and the ends of the edges, in no order of the file's.
func places(d *geom.Drawing) (list []string) {
	name := func(v int) string { return fmt.Sprint(d.Vertices[v].At.X.Round(3), d.Vertices[v].At.Y.Round(3)) }
	for v := range d.Vertices {
		list = append(list, name(v))
	}
	for _, e := range d.Edges {
		list = append(list, min(name(e.Source), name(e.Target))+" to "+max(name(e.Source), name(e.Target)))
	}
	return slices.Sorted(slices.Values(list))
}

func TestKeepMovesAddsAndDrops(t *testing.T) {
	texts := []string{
		`<ipe><page><layer name="a"/><layer name="b"/><view layers="b"/><text>hidden</text>` +
			`<path layer="b" stroke="0">0 0 m 100 0 l</path>` +
			`<path stroke="0">100 0 m 50 -80 l 0 0 l</path>` + ipeMarks + `<text pos="54 -84">c</text></page></ipe>`,
		`<svg><polygon points="0,0 100,0 50,80" stroke="red" fill="none"/>` + svgMarks + `</svg>`,
		`graph { node [shape=point] ` + dotNodes + `a -- b -- c -- a }`,
		yEdNodes + `<node id="c"><data key="x">50</data><data key="y">-80</data></node><edge source="a" target="b"/>` +
			`<edge source="b" target="c"/><edge source="c" target="a"/></graph></graphml>`,
	}
	for _, format := range auto.Formats() {
		if !slices.Contains([]string{"pdf", "geojson", "tikz"}, format.Name) {
			texts = append(texts, string(encode(t, format, Lines("0,0 100,0", "100,0 50,-80", "50,-80 0,0"))))
		}
	}
	for _, text := range texts {
		file := decode(t, text)
		for name, change := range map[string]func(*geom.Drawing){
			"move":          func(d *geom.Drawing) { d.Vertices[2].At = d.Vertices[2].At.Add(geom.Pt(21.5, -9)) },
			"drop an edge":  func(d *geom.Drawing) { d.Edges = d.Edges[1:] },
			"drop a vertex": func(d *geom.Drawing) { d.Vertices, d.Edges = d.Vertices[:2], d.Edges[:1] },
			"add": func(d *geom.Drawing) {
				d.Vertices = append(d.Vertices, geom.Vertex{ID: "new", At: d.Vertices[1].At.Add(geom.Pt(20, 60))})
				d.Edges = append(d.Edges, geom.Edge{Source: 1, Target: 3})
			},
		} {
			d := file.Drawing.Clone()
			change(d)
			if got := kept(t, file, d); !slices.Equal(places(decode(t, got).Drawing), places(d)) {
				t.Errorf("%s: got\n%s\nwant %q", name, got, places(d))
			}
		}
	}
}

func TestKeepRefusesWhatWouldBeMisread(t *testing.T) {
	file := decode(t, `<svg><path d="M0 0H100M0 0L50 80" stroke="red" fill="none"/>`+svgMarks+`</svg>`)
	d := file.Drawing.Clone()
	d.Edges[0].Bends = []geom.Point{geom.Pt(51, -80)} // To the eye, it runs through the third vertex.
	if _, err := file.Original.Keep(t.Context(), d, "svg"); !errors.Is(err, encoding.ErrMisread) {
		t.Errorf("got %v", err)
	}
	if _, err := file.Original.Keep(t.Context(), d, "ipe"); !errors.Is(err, encoding.ErrCannotKeep) {
		t.Errorf("got %v", err)
	}
}

func TestAPDFOfIpeGivesItsDocumentWithItsImages(t *testing.T) {
	NeedTeX(t)
	const bitmap = `<bitmap id="1" width="1" height="1" BitsPerComponent="8" ColorSpace="DeviceRGB" ` +
		`length="3">ff0000</bitmap>`
	dir := t.TempDir()
	WriteFile(t, dir, "in.ipe", `<ipe version="70218">`+bitmap+`<ipestyle><symbol name="mark/disk(sx)">`+
		`<path fill="0">.6 0 0 .6 0 0 e</path></symbol>`+
		`</ipestyle><page><image rect="200 0 209 9" bitmap="1"/>`+
		`<path stroke="0">0 0 m 100 0 l</path>`+ipeMarks+`</page></ipe>`)
	Run(t, dir, "ipetoipe", "-pdf", "in.ipe", "in.pdf")
	file := Must(auto.ReadFile(dir+"/in.pdf", encoding.Options{}))
	if same := Must(file.Original.Keep(t.Context(), file.Drawing, "pdf")); !bytes.HasPrefix(same.Data, []byte("%PDF")) {
		t.Error("the unchanged PDF does not come back")
	}
	WriteFile(t, dir, "out.ipe", string(Must(file.Original.Keep(t.Context(), arched(file.Drawing), "ipe")).Data))
	Run(t, dir, "ipetoipe", "-pdf", "out.ipe", "out.pdf")
	if images := Run(t, dir, "pdfimages", "-list", "out.pdf"); !strings.Contains(images, "rgb") ||
		len(Must(auto.ReadFile(filepath.Join(dir, "out.pdf"), encoding.Options{})).Drawing.Edges[0].Bends) == 0 {
		t.Errorf("the image or the change is lost: %s", images)
	}
}

func encode(t *testing.T, format auto.Format, d *geom.Drawing) []byte {
	var out bytes.Buffer
	Must(export.Write(t.Context(), &out, format.Name, render.Options{}, render.Scene{Drawing: d}))
	return out.Bytes()
}

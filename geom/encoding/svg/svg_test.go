package svg_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding/internal/readtest"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
)

func TestDecode(t *testing.T) { readtest.Run(t, svg.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, svg.Decode, cases) }

func figure(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg"><g stroke="black" fill="none">
<circle cx="0" cy="0" r="2" fill="red"/><circle cx="100" cy="0" r="2"/>` + body + `</g></svg>`
}

const ends = "0(0,0)#ff0000 1(100,0) "

var cases = []readtest.Case{
	{Name: "transforms", Text: figure(`<g transform="translate(50) rotate(90)"><polyline transform="scale(.1)" points="0,500 100,0 0,-500"/></g>`),
		Want: ends + "0–1[50,-10]"},
	{Name: "ends at the rim", Text: figure(`<line x1="2" y1="0" x2="98" y2="0" style="stroke:#00f"/>`), Want: ends + "0–1#0000ff | end snapped to its vertex"},
	{Name: "use, and a path through a vertex", Text: figure(`<defs><circle id="c" r="2"/></defs><use href="#c" x="50"/><path d="M0 0H100"/>`),
		Want: ends + "2(50,0) 0–2 2–1 | path cut at the vertices that it runs through"},
	{Name: "label and decoration", Text: figure(`<text x="104" y="4">é</text><path d="M0 50H100"/><g display="none"><path d="M0 0H100"/></g>`),
		Want: `0(0,0)#ff0000 é(100,0)"é" | decoration left out`},
	{Name: "a letter", Text: figure(`<defs><circle id="glyph-0-1" r="1"/></defs><use href="#glyph-0-1" x="50"/>`), Want: ends + "| decoration left out"},
	{Name: "Graphviz", Text: `<svg><g id="graph0" class="graph" transform="translate(4 112)">
<g class="node"><title>a</title><ellipse cx="27" cy="-90" rx="27" ry="18"/><text>é</text></g>
<g class="node"><title>b&#45;c</title><polygon points="54,-36 0,-36 0,0 54,0"/><text>b-c</text></g>
<g class="edge"><title>a&#45;&gt;b&#45;c</title><path d="M27,-71.7C27,-63.98 27,-54.71 27,-46.11"/></g></g></svg>`,
		Want: `a(31,-22)"é" b-c(31,-94) a–b-c`},
	{Name: "bad outline", Text: `<svg><g id="graph0" class="graph"><g class="node"><title/><polygon points="0"/></g></g></svg>`, Error: "lacks a number"},
	{Name: "no vertices", Text: `<svg><path d="M0 0H1"/></svg>`, Error: "the figure has no vertices"},
	{Name: "use of itself", Text: figure(`<g id="g"><use href="#g"/></g>`), Error: "deeper than the limit of 200"},
	{Name: "bad transform", Text: figure(`<g transform="turn(1)"/>`), Error: `"turn(1)" is no transform`},
	{Name: "relative length", Text: figure(`<circle cx="50%" r="1"/>`), Error: "no absolute length"},
}

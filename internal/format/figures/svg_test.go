package figures_test

import (
	"errors"
	"html"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestSVG(t *testing.T) { readtest.Run(t, svg.Decode, svgCases) }

func FuzzSVG(f *testing.F) { readtest.Fuzz(f, svg.Decode, svgCases) }

func FuzzStyleSheet(f *testing.F) {
	f.Add(`@media screen { g > .a:not(#b) { stroke: rgb(0 0 100% / .5) !important; transform: rotate(1rad) } }`)
	f.Add(`* { --c: red; stroke: var(--c); stroke-dasharray: 1 2%; font: bold 9pt/2 serif; r: 3px }`)
	f.Fuzz(func(t *testing.T, css string) {
		text := figure(`<style>` + html.EscapeString(css) + `</style><path class="a" d="M0 0H100"/><text style="` +
			html.EscapeString(css) + `">a</text>`)
		if _, err := svg.Decode(strings.NewReader(text), encoding.Options{}); err != nil {
			if _, ok := errors.AsType[*encoding.Error](err); !ok {
				t.Fatal(err)
			}
		}
	})
}

func figure(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg"><g stroke="black" fill="none">
<circle cx="0" cy="0" r="2" fill="red"/><circle cx="100" cy="0" r="2"/>` + body + `</g></svg>`
}

const svgEnds = "0(0,0)#ff0000 1(100,0) "

var svgCases = []readtest.Case{
	{Name: "transforms", Text: figure(`<g transform="translate(50) rotate(90)">` +
		`<polyline transform="scale(.1)" points="0,500 100,0 0,-500"/></g>`),
		Want: svgEnds + "0–1[50,-10]"},
	{
		Name: "svgEnds at the rim",
		Text: figure(`<line x1="2" y1="0" x2="98" y2="0" style="stroke:#00f"/>`),
		Want: svgEnds + "0–1#0000ff",
	},
	{Name: "use, and a path through a vertex",
		Text: figure(`<defs><circle id="c" r="2"/></defs><use href="#c" x="50"/><path d="M0 0H100"/>`),
		Want: svgEnds + "2(50,0) 0–2 2–1 | path cut at the vertices that it runs through"},
	{Name: "label and decoration", Text: figure(`<text x="104" y="4" fill="black">é</text><path d="M0 50H100"/>` +
		`<g display="none"><path d="M0 0H100"/></g>`),
		Want: `0(0,0)#ff0000 é(100,0)"é" | decoration left out`},
	{
		Name: "a letter",
		Text: figure(`<defs><circle id="glyph-0-1" r="1" fill="black"/></defs><use href="#glyph-0-1" x="50"/>`),
		Want: svgEnds + "| decoration left out",
	},
	{Name: "Graphviz", Text: `<svg><g id="graph0" class="graph" transform="translate(4 112)">
<g class="node"><title>a</title><ellipse cx="27" cy="-90" rx="27" ry="18"/><text>é</text></g>
<g class="node"><title>b&#45;c</title><polygon points="54,-36 0,-36 0,0 54,0"/><text>b-c</text></g>
<g class="edge"><title>a&#45;&gt;b&#45;c</title><path d="M27,-71.7C27,-63.98 27,-54.71 27,-46.11"/></g></g></svg>`,
		Want: `a(31,-22)"é" b-c(31,-94) a–b-c`},
	{
		Name:  "bad outline",
		Text:  `<svg><g id="graph0" class="graph"><g class="node"><title/><polygon points="0"/></g></g></svg>`,
		Error: "lacks a number",
	},
	{Name: "no vertices", Text: `<svg><path d="M0 0H1"/></svg>`, Error: "the figure has no vertices"},
	{Name: "use of itself", Text: figure(`<g id="g"><use href="#g"/></g>`), Error: "deeper than the limit of 200"},
	{Name: "bad transform", Text: figure(`<g transform="turn(1)"/>`), Error: `"turn(1)" is no transform`},
	{Name: "style sheet",
		Text: figure(`<style>g > .a { stroke: blue } #b, .c { display: none } .a { stroke: red }</style>
<path class="a" d="M0 0H100"/><path id="b" d="M0 0L50 9L100 0"/>`), Want: svgEnds + "0–1#0000ff"},
	{
		Name: "no stroke",
		Text: figure(`<path d="M0 0H100"/><path d="M0 0L50 9L100 0" stroke-opacity="0"/>`),
		Want: svgEnds + "0–1",
	},
	{
		Name: "switch",
		Text: figure(`<switch><path d="M0 0H100"/><path d="M0 0L50 9L100 0"/></switch>`),
		Want: svgEnds + "0–1",
	},
	{Name: "clip", Text: figure(`<clipPath id="c"><rect y="40" width="9" height="9"/></clipPath><path d="M0 0H100"/>
<path d="M0 0L50 9L100 0" clip-path="url(#c)"/>`), Want: svgEnds + "0–1"},
	{Name: "transform in a style",
		Text: figure(`<path d="M0 0L50 9L100 0" style="transform:rotate(.5turn);transform-origin:50px 0"/>`),
		Want: svgEnds + "1–0[50,9]"},
	{Name: "symbol",
		Text: figure(`<symbol id="s" viewBox="0 0 10 1" overflow="visible">` +
			`<path d="M0 0L5 1L10 0" stroke-width=".1"/></symbol>
<use href="#s" width="100" height="10"/>`), Want: svgEnds + "0–1[50,-10]"},
	{Name: "viewport and percentages",
		Text: figure(`<svg width="100" height="20" viewBox="0 0 50 50" preserveAspectRatio="none" overflow="visible">
<line x1="0%" x2="100%"/></svg>`), Want: svgEnds + "0–1"},
	{
		Name: "entities",
		Text: `<!DOCTYPE svg [<!ENTITY st "stroke:#00f">]>` + figure(`<path d="M0 0H100" style="&st;"/>`),
		Want: svgEnds + "0–1#0000ff",
	},
	{
		Name:  "entities within entities",
		Text:  `<!DOCTYPE svg [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>` + figure(`<text>&b;</text>`),
		Error: "entit",
	},
	{Name: "Graphviz, two colours",
		Text: `<svg><g class="graph"><g class="node"><title>a</title><ellipse rx="2" ry="2"/></g>
<g class="node"><title>b</title><ellipse cx="100" rx="2" ry="2"/></g><g class="edge" fill="none"><title>a--b</title>
<path d="M0,0L50,9" stroke="red"/><path d="M50,9L70,30L100,0" stroke="blue"/></g></g></svg>`,
		Want: "a(0,0) b(100,0) a–b[50,-9][70,-30]#ff0000"},
}

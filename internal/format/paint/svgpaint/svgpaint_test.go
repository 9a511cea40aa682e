package svgpaint_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint/svgpaint"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

const red, blue = "{255 0 0 255}", "{0 0 255 255}"

// Each case is a rule of SVG 2 or CSS. The y of a page is that of the file, negated.
var cases = [][2]string{
	{`<rect x="1" y="2" width="3" height="4" rx="1"/>`, "[1 -6 4 -2] fill"},
	{
		`<ellipse cx="5" cy="5" rx="2" ry="1" fill="none" stroke="red" stroke-width="2"/>`,
		"[3 -6 7 -4] stroke" + red + "w2",
	},
	{`<line x2="1in" y2="50%" stroke="#00f" stroke-dasharray="1,2"/>`, "[0 -50 96 0] stroke" + blue + "w1 dash[1 2]"},
	{`<line x2="2em" y2="1ex" font-size="10" stroke="black" stroke-dasharray="1 0"/>`, "[0 -5 20 0] strokew1"},
	{`<polygon points="0,0 4,0 0,3" transform="translate(1) scale(2 3)"/>`, "[1 -9 9 0] fill"},
	{`<path d="M1 0H2V1" transform="rotate(90 1 0)"/>`, "[0 -1 1 0] fill"},
	{
		`<path d="M0 0V2" transform="skewX(45)"/><path d="M0 0H2" transform="skewY(45) translate(0 1)"/>`,
		"[0 -2 2 0] fill\n[0 -3 2 -1] fill",
	},
	{
		`<path d="M0 0L1 1" style="transform: translateY(10%) scaleX(2) scaleY(3) translateZ(5px)"/>`,
		"[0 -13 2 -10] fill",
	},
	{
		`<path d="M0 0L1 1" style="transform: matrix3d(2,0,0,0,0,2,0,0,0,0,1,0,5,6,0,1) skew(0, 0)"/>`,
		"[5 -8 7 -6] fill",
	},
	{
		`<g style="rotate: .25turn; transform-box: fill-box; transform-origin: top right">` +
			`<rect x="2" width="4" height="2"/></g>`,
		"[4 0 6 4] fill",
	},
	{
		`<path d="M0 0H1" stroke="red" fill="none" transform="scale(4)" vector-effect="non-scaling-stroke"/>`,
		"[0 0 4 0] stroke" + red + "w1",
	},
	{
		`<style>path {fill: red} .a {fill: blue} g > path {fill: lime}</style><g>` +
			`<path class="a" fill="gold" d="M0 0H1"/></g>`,
		"[0 0 1 0] fill" + blue,
	},
	{`<style>#p {fill: red !important}</style><path id="p" style="fill: blue" d="M0 0H1"/>`, "[0 0 1 0] fill" + red},
	{
		`<style>@media print {path {fill: red}} @media screen {path {fill: blue}}</style>` +
			`<style media="print">* {display: none}</style><path d="M0 0H1"/>`,
		"[0 0 1 0] fill" + blue,
	},
	{`<style>path ~ path {display: none}</style><path d="M0 0H1"/><path d="M0 0H2"/>`, "[0 0 1 0] fill"},
	{
		`<g style="--c: red; color: blue"><path d="M0 0H1" style="fill: var(--c)" stroke="currentColor"/></g>`,
		"[0 0 1 0] fill" + red + " stroke" + blue + "w1",
	},
	{`<path d="M0 0H1" fill="light-dark(red, white)"/>`, "[0 0 1 0] fill" + red},
	{
		`<path d="M0 0H1" fill="hsl(240deg 100% 50%)" stroke="#f008"/>`,
		"[0 0 1 0] fill" + blue + " stroke{255 0 0 136}w1",
	},
	{`<g opacity=".5"><path d="M0 0H1" fill-opacity="50%" stroke="nonsense"/></g>`, "[0 0 1 0] fill{0 0 0 63}"},
	{
		`<g display="none"><path d="M0 0H1"/></g><defs><path d="M0 0H1"/></defs><path visibility="hidden" d="M0 0H2"/>`,
		"[0 0 2 0]",
	},
	{
		`<defs><path id="p" d="M0 0H1"/></defs><use href="#p" x="3" fill="red"/><use href="other.svg#p"/>`,
		"[3 0 4 0] fill" + red,
	},
	{
		`<symbol id="s" viewBox="0 0 2 1"><rect width="2" height="1"/></symbol><use href="#s" width="8" height="8"/>`,
		"[0 -6 8 -2] fill clip[0 -8 8 0]",
	},
	{
		`<svg x="1" width="8" height="8" viewBox="0 0 2 1" overflow="visible" preserveAspectRatio="xMaxYMin slice">` +
			`<rect width="2" height="1"/></svg>`,
		"[-7 -8 9 0] fill",
	},
	{
		`<clipPath id="c"><rect width="2" height="2" transform="scale(2)"/></clipPath>` +
			`<path d="M0 0L9 9" clip-path="url(#c)"/>`,
		"[0 -9 9 0] fill clip[0 -4 4 0]",
	},
	{
		`<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>` +
			`<rect x="2" width="4" height="2" clip-path="url(#c)"/>`,
		"[2 -2 6 0] fill clip[2 -2 4 0]",
	},
	{`<marker id="m" orient="auto-start-reverse" refX="1"><path d="M0 -1L1 0L0 1" fill="context-stroke"/></marker>` +
		`<line x2="10" stroke="red" stroke-width="2" marker-start="url(#m)" marker-end="url(#m)"/>`,
		"[0 0 10 0] stroke" + red + "w2\n[0 -2 2 2] fill" + red + "\n[8 -2 10 2] fill" + red},
	{
		`<switch><foreignObject/><text systemLanguage="de">nein</text>` +
			`<text x="20" y="9" font-size="10" text-anchor="end">a<tspan>b</tspan></text></switch>`,
		`"ab"[9 -9 20 -2] fill`,
	},
	{
		`<text style="font: bold 20px serif" dominant-baseline="middle"><tspan x="1" y="0">a</tspan>` +
			`<tspan x="1" dy="30">b</tspan></text>`,
		`"a"[1 -7 12 7] fill` + "\n" + `"b"[1 -37 12 -23] fill`,
	},
	{`<defs><path id="glyph0-1" d="M0 0L2 -3"/></defs><use href="#glyph0-1" x="5"/>`, `""[5 0 7 3] fill`},
	{
		`<image width="2" height="3"/><foreignObject width="9" height="4"><p>some <b>text</b></p></foreignObject>`,
		"[0 -3 2 0] image\n" + `"some text"[0 -4 9 0] fill`,
	},
	{`<g id="top"><g id="inner"><path d="M0 0H1"/></g></g>`, "[0 0 1 0] fill in top"},
	{`<g id="g"><use href="#g"/></g>`, "line 1, column 41: nesting is deeper than the limit of 200 levels"},
	{`<path d="M0 0" transform="spin(3)"/>`, `line 1, column 31: "spin(3)" is no transform`},
	{`<rect width="wide"/>`, `line 1, column 31: "wide" in <rect> is no length`},
}

func TestPaintFollowsTheSpecification(t *testing.T) {
	for _, c := range cases {
		src := Must(
			filetext.Read(strings.NewReader(`<svg width="200" height="100">`+c[0]+"</svg>"), encoding.Options{}))
		if got := readtest.DescribePage(svgpaint.Open(src).Paint(1)); got != c[1] {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

package figures_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/ipe"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestIpe(t *testing.T) { readtest.Run(t, ipe.Decode, ipeCases) }

func FuzzIpe(f *testing.F) { readtest.Fuzz(f, ipe.Decode, ipeCases) }

func page(body string) string {
	return `<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218"><ipestyle><color name="mine" value="1 0 0"/></ipestyle>
<page><layer name="alpha"/><layer name="beta"/><view layers="alpha"/><view layers="alpha beta"/>
<use layer="alpha" name="mark/disk(sx)" pos="0 0" stroke="mine"/><use name="mark/disk(sx)" matrix="1 0 0 1 60 0" ` +
		`pos="40 0"/>` + body + `</page></ipe>`
}

func path(data string) string { return page(`<path stroke="black">` + data + `</path>`) }

const (
	ends   = "0(0,0)#ff0000 1(100,0)"
	inBeta = `<path layer="beta" stroke="black">0 0 m 100 0 l</path>`
)

var ipeCases = []readtest.Case{
	{
		Name: "snapped",
		Text: path("0.0006 0 m 50 9 l 100 -0.0004 l"),
		Want: ends + " 0–1[50,9] | end snapped to its vertex",
	},
	{Name: "nested matrices", Text: page(`<group matrix="2 0 0 2 0 0"><group matrix="0 1 -1 0 0 0">` +
		`<path stroke="mine">0 0 m 5 -5 l 0 -50 l</path></group></group>`),
		Want: ends + " 0–1[10,10]#ff0000"},
	{Name: "cut at a small circle",
		Text: page(`<path stroke="black">2 0 0 2 50 0 e</path><path stroke="black">0 0 m 100 0 l 120 0 l</path>`),
		Want: ends +
			" 2(50,0) 0–2 2–1 | path cut at the vertices that it runs through | loose end of a path, left out"},
	{Name: "closed",
		Text: page(`<use name="mark/box(sx)" pos="50 50"/><path stroke="black">0 0 m 100 0 l 50 50 l h</path>`),
		Want: ends + " 2(50,50) 0–1 1–2 2–0 | path cut at the vertices that it runs through"},
	{Name: "Bézier", Text: path("0 0 m 0 40 100 40 100 0 c"), Want: ends + " 0–1[curve in 0,0 100,30]"},
	{Name: "quadratic", Text: path("0 0 m 50 40 100 0 q"), Want: ends + " 0–1[curve in 0,0 100,20]"},
	{Name: "B-spline", Text: path("0 0 m 0 40 50 40 100 40 100 0 c"), Want: ends + " 0–1[curve in 0,0 100,40]"},
	{Name: "old spline", Text: path("0 0 m 50 60 100 0 s"), Want: ends + " 0–1[curve in 0,0 100,40]"},
	{Name: "cardinal spline", Text: path("0 0 m 50 40 100 0 0.5 C"), Want: ends + " 0–1[curve in 0,0 100,40]"},
	{Name: "arc", Text: path("0 0 m 50 0 0 -50 50 0 100 0 a"), Want: ends + " 0–1[curve in 0,0 100,50]"},
	{Name: "circle through marks", Text: path("50 0 0 50 50 0 e"),
		Want: ends +
			" 1–0[curve in 0,0 100,50] 0–1[curve in 0,-50 100,0] | path cut at the vertices that it runs through"},
	{Name: "labels", Text: page(`<text pos="104 4" style="math">v_1</text><text pos="-4 4">caf\'{e} é</text>` +
		`<text pos="50 90">title</text>`),
		Want: `0(0,0)"café é"#ff0000 v_1(100,0)"$v_1$" | decoration left out`},
	{
		Name: "clip",
		Text: page(`<group clip="0 50 m 9 50 l 9 59 l h"><path stroke="black">0 0 m 100 0 l</path></group>`),
		Want: ends,
	},
	{Name: "only translated",
		Text: page(`<path stroke="black" transformations="translations" matrix="0 1 -1 0 0 0">0 0 m 100 0 l</path>`),
		Want: ends + " 0–1"},
	{Name: "symbol", Text: strings.Replace(page(`<use name="e" pos="100 0"/>`), "</ipestyle>",
		`<symbol name="e"><path stroke="black">0 0 m -100 0 l</path></symbol></ipestyle>`, 1), Want: ends + " 1–0"},
	{Name: "last view", Text: page(inBeta), Want: ends + " 0–1"},
	{Name: "chosen view", Text: page(inBeta), Options: encoding.Options{View: 1}, Want: ends},
	{Name: "chosen layer", Text: page(inBeta), Options: encoding.Options{Layers: []string{"alpha"}}, Want: ends},
	{
		Name:    "no such layer",
		Text:    page(""),
		Options: encoding.Options{Layers: []string{"x"}},
		Error:   `no layer "x", only alpha, beta`,
	},
	{Name: "no such page", Text: page(""), Options: encoding.Options{Page: 2}, Error: "there is no page 2"},
	{Name: "bad operator", Text: path("0 0 m 1 l"), Error: "operator l cannot take 1 numbers"},
}

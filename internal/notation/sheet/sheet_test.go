package sheet_test

import (
	"errors"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/internal/notation/sheet"
)

func cascadeOf(t *testing.T, texts ...string) *sheet.Cascade {
	var sheets []*sheet.Sheet
	for _, text := range texts {
		s, err := sheet.Parse("a.css", text)
		if err != nil {
			t.Fatal(err)
		}
		sheets = append(sheets, s)
	}
	return sheet.NewCascade(sheets...)
}

func TestEachBuiltinSheetParses(t *testing.T) {
	for _, name := range sheet.Names() {
		cascadeOf(t, sheet.Builtin(name).Text)
	}
}

func TestTheMoreSpecificRuleWinsAndThenTheLater(t *testing.T) {
	c := cascadeOf(t,
		`#u { size: 1pt } .left { size: 2pt } vertex { size: 3pt } [kind="a, b"] { size: 1in } `+
			`.must { size: 5pt !important }`,
		`vertex { size: 4pt } .left label { font-size: 25.4mm }`)
	vertex := func(classes string, keys ...[2]string) sheet.Element {
		return sheet.Element{Kind: sheet.Vertex, Classes: classes, Keys: func() [][2]string { return keys }}
	}
	u := [2]string{"id", "u"}
	for want, e := range map[float64]sheet.Element{
		1: vertex("left", u), 2: vertex("big left"), 4: vertex(""), 5: vertex("must", u),
		72: vertex("", [2]string{"Kind", "a, b"}),
	} {
		if got := c.Look(e).Size; got != want {
			t.Errorf("got %g, want %g", got, want)
		}
	}
	if got := c.Look(sheet.Element{Kind: sheet.Label, Owner: new(vertex("left"))}).FontSize; math.Abs(got-72) > 1e-9 {
		t.Errorf("the label has the size %g", got)
	}
	if warnings := c.Warnings(); warnings != nil {
		t.Errorf("got %q", warnings)
	}
}

func TestARuleForAllEdgesLeavesThoseThatAreSetOff(t *testing.T) {
	c := cascadeOf(t, "edge { stroke: blue }")
	blue := color.RGBA{B: 255, A: 255}
	if c.Look(sheet.Element{Kind: sheet.Edge}).Stroke != blue ||
		c.Look(sheet.Element{Kind: sheet.Edge, Classes: "changed"}).Stroke == blue {
		t.Error("the colours are wrong")
	}
}

func TestWhatHasNoEffectIsNamed(t *testing.T) {
	c := cascadeOf(t, "edge { stroke: red;\n shape: square;\n strok: red }\nedge,\n.none { stroke-width: 1pt }")
	c.Look(sheet.Element{Kind: sheet.Edge})
	got := c.Warnings()
	for i, want := range []string{`2: the property "shape"`, `3: the property "strok"`, `5: the selector ".none"`} {
		if len(got) != 3 || !strings.HasPrefix(got[i], "a.css: line "+want) {
			t.Fatalf("got %q", got)
		}
	}
}

func TestAMalformedSheetNamesItsLine(t *testing.T) {
	for _, text := range []string{
		"edge { stroke: red", "edge stroke: red }", "{ fill: red }", "edge { stroke red }", "edge { stroke: rede }",
		"edge { stroke-width: 2 }", "edge { stroke-width: -1pt }", "vertex { shape: star }", "vertex { size: 9m }",
		"edge { stroke: red stroke-width: 1pt }", "edge[ { fill: red }", "/* open", `@import "x.css";`, "}",
		"edge { a { } }", "edge { stroke: \"red\n }", "edge, { fill: red }", "edge { stroke: </style> }",
		"edge { stroke: rgb(1,2,3) url(x) }",
	} {
		_, err := sheet.Parse("a.css", "/* one\ntwo */ vertex { fill: red }\n"+text)
		if bad, isBad := errors.AsType[*sheet.Error](err); !isBad || bad.Line != 3 {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sheet.Builtin("print").Text)
	f.Fuzz(func(_ *testing.T, text string) {
		if s, err := sheet.Parse("a.css", text); err == nil {
			sheet.NewCascade(s).Look(sheet.Element{Kind: sheet.Label, Owner: &sheet.Element{Kind: sheet.Vertex}})
		}
	})
}

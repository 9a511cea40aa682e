package gml_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/internal/format/gml"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestDecode(t *testing.T) { readtest.Run(t, gml.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, gml.Decode, cases) }

const nodes = `Creator "yFiles" # a comment
graph [ node [ id 1 label "caf&#233; é" graphics [ x 0.0 y 0 w 20 h 20 fill "#FFCC00" ] ]
node [ id 2 graphics [ x 100 y 50 w 20 h 20 ] ]
`

const ends = `1(0,0)"café é"#ffcc00 2(100,-50) `

var cases = []readtest.Case{
	{Name: "line with its ends", Text: nodes +
		`edge [ source 1 target 2 graphics [ Line [ point [ x 0 y 0 ] point [ x 50 y 0 ] point [ x 100 y 50 ] ] ] ] ]`,
		Want: ends + "1–2[50,0]"},
	{
		Name: "line without them",
		Text: nodes + `edge [ source 1 target 2 graphics [ Line [ point [ x 50 y 0 ] ] ] ] ]`,
		Want: ends + "1–2[50,0]",
	},
	{
		Name: "anchor",
		Text: nodes + `edge [ source 1 target 2 edgeAnchor [ xSource 1 ySource -0.5 ] ] ]`,
		Want: ends + "1–2[10,5]",
	},
	{Name: "group", Text: nodes + `node [ id 3 isGroup 1 ] ]`, Want: ends + "| group left out, though not its members"},
	{
		Name: "networkx",
		Text: `graph [ node [ id 0 label "a" x "1.5" y 2 ] node [ id 1 pos 3 pos 4 ] ]`,
		Want: `0(1.5,2)"a" 1(3,4)`,
	},
	{Name: "quote of OGDF", Text: `graph [ node [ id 0 label "a \"b\" c" x 1 y 2 ] ]`, Want: `0(1,2)"a \"b\" c"`},
	{Name: "no layout", Text: `graph [ node [ id 0 ] ]`, Error: "lay it out first"},
	{
		Name:  "unknown id",
		Text:  nodes + `edge [ source 1 target 9 ] ]`,
		Error: `line 4, column 1: the target of an edge is "9"`,
	},
}

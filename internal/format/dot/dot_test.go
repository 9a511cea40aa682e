package dot_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/internal/format/dot"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestDecode(t *testing.T) { readtest.Run(t, dot.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, dot.Decode, cases) }

const (
	nodes = `graph { a [pos="0,0"]; b [pos="10,0"]; c [pos="5,5"]; `
	ends  = "a(0,0) b(10,0) c(5,5) "
)

var cases = []readtest.Case{
	{Name: "names and defaults", Text: `/* c */ strict graph "G" { node [color=red]; // c
		"x"+"y" [pos="0,0!", label="é\n\N"]; subgraph s { node [color=blue] -1.5 [pos="1e-3,\
2"] } <<b>h</b>> [pos="3,4", label="$\nu$"]
		xy:n -- {-1.5 h} [label=e]; h -- xy }`,
		Want: `xy(0,0)"é\nxy"#ff0000 -1.5(0.001,2)#0000ff h(3,4)"$\\nu$"#ff0000 xy–-1.5"e" xy–h"e"`},
	{Name: "straight from outline to arrow tip", Text: `digraph { a [pos="27,90"]; b [pos="27,18"]
		a -> b [pos="e,27,36.104 27,71.697 27,63.983 27,54.712 27,46.112"] }`, Want: "a(27,90) b(27,18) a–b"},
	{Name: "curved", Text: `digraph { a [pos="0,0"]; b [pos="10,0"]; a -> b [pos="s,0,1 0,2 0,6 10,6 10,2"] }`,
		Want: "a(0,0) b(10,0) a–b[curve in 0,0 10,5]"},
	{
		Name: "invisible",
		Text: `graph { a [pos="0,0"]; b [pos="1,0"]; a -- b [style=invis] }`,
		Want: "a(0,0) b(1,0) | invisible edge left out",
	},
	{
		Name: "subgraph named again",
		Text: nodes + `subgraph s { a } subgraph s { b } c -- subgraph s {} }`,
		Want: ends + "c–a c–b",
	},
	{Name: "attributes of a lone subgraph", Text: nodes + `{ a b } [color=red] }`, Want: strings.TrimSpace(ends)},
	{Name: "key", Text: nodes + `a -- b [key=k]; b -- a [key=k color=red] }`, Want: ends + "a–b#ff0000"},
	{Name: "plain bends of OGDF", Text: nodes + `a -- b [pos="3,9 6,9 "] }`, Want: ends + "a–b[3,9][6,9]"},
	{Name: "tuple of networkx", Text: `graph { a [pos="(1, 2.5)"] }`, Want: "a(1,2.5)"},
	{
		Name:  "no layout",
		Text:  "graph {\n a -- b }",
		Error: `line 2, column 2: node "a" has no pos; kqdraw needs a drawing`,
	},
	{Name: "no spline", Text: `graph { a [pos="0,0"]; a -- a [pos="0,0 1,1"] }`, Error: "has 2 points"},
	{Name: "two graphs", Text: "graph {} graph {}", Error: "a file must hold one"},
}

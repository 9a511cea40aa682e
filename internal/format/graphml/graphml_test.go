package graphml_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/internal/format/graphml"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestDecode(t *testing.T) { readtest.Run(t, graphml.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, graphml.Decode, cases) }

func yEd(edge string) string {
	node := func(id, x string) string {
		return `<node id="` + id + `"><data key="g"><y:ShapeNode><y:Geometry x="` +
			x + `" y="10" width="20" height="20"/>` +
			`<y:Fill color="#FFCC00"/><y:NodeLabel>é &amp; ` + id + `</y:NodeLabel></y:ShapeNode></data></node>`
	}
	return `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns:y="y"><graph><node id="group"><graph>` + node("a", "-10") + `</graph></node>` + node("b", "90") +
		`<edge source="a" target="b"><data key="e">` + edge + `</data></edge></graph></graphml>`
}

const (
	ends  = `a(0,-20)"é & a"#ffcc00 b(100,-20)"é & b"#ffcc00 a–b`
	group = " | group left out, though not its members"
	keyed = `<graphml><key id="d0" for="node" attr.name="x"/><key id="d1" for="node" attr.name="y">` +
		`<default>7</default></key>
<key id="d2" for="edge" attr.name="bends"/><graph><node id="a"><data key="d0">1</data><data key="d1">2</data></node>
<node id="b"><data key="d0">3</data><data key="r">255</data><data key="g">0</data><data key="b">16</data></node>`
)

var cases = []readtest.Case{
	{
		Name: "yEd, bends",
		Text: yEd(`<y:PolyLineEdge><y:Path><y:Point x="50" y="0"/></y:Path></y:PolyLineEdge>`),
		Want: ends + "[50,0]" + group,
	},
	{
		Name: "yEd, offsets",
		Text: yEd(`<y:PolyLineEdge><y:Path sx="0" sy="5" tx="0" ty="5"/></y:PolyLineEdge>`),
		Want: ends + "[10,-25][90,-25]" + group,
	},
	{Name: "yEd, curve",
		Text: yEd(`<y:BezierEdge><y:Path><y:Point x="0" y="60"/><y:Point x="100" y="60"/></y:Path></y:BezierEdge>`),
		Want: ends + "[curve in 0,-50 100,-20]" + group + " | curve of yEd, whose exact shape is not published"},
	{Name: "keys by name",
		Text: keyed + `<edge source="a" target="b"><data key="d2">5 6 7 8</data></edge></graph></graphml>`,
		Want: "a(1,2) b(3,7)#ff0010 a–b[5,6][7,8]"},
	{Name: "default for all", Text: `<graphml><key id="x"><default>4</default></key><key id="y">` +
		`<default>5</default></key><graph><node id="a"/></graph></graphml>`,
		Want: "a(4,5)"},
	{Name: "closed folder",
		Text: `<graphml xmlns:y="y"><graph><node id="f" yfiles.foldertype="folder"><data key="g"><y:ProxyAutoBoundsNode>
<y:Realizers active="1"><y:GroupNode><y:Geometry x="0" y="0" width="90" height="90"/></y:GroupNode>
<y:GroupNode><y:Geometry x="0" y="0" width="10" height="10"/><y:State closed="true"/></y:GroupNode></y:Realizers>` +
			`</y:ProxyAutoBoundsNode></data>
<graph><node id="hidden"><data key="x">1</data><data key="y">1</data></node></graph></node></graph></graphml>`,
		Want: "f(5,-5) | member of a closed folder, left out"},
	{Name: "no layout", Text: `<graphml><graph><node id="a"/></graph></graphml>`, Error: "lay it out first"},
	{
		Name:  "unknown id",
		Text:  keyed + "\n" + `<edge source="a" target="c"/></graph></graphml>`,
		Error: `line 4, column 1: an edge ends at "c"`,
	},
	{
		Name:  "outside entity",
		Text:  `<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.txt">]><graphml>&x;</graphml>`,
		Error: "declares XML entities",
	},
}

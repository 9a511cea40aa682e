package nodelink_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestNative(t *testing.T) { readtest.Run(t, native.Decode, nativeCases) }

func FuzzNative(f *testing.F) { readtest.Fuzz(f, native.Decode, nativeCases) }

const two = `{"nodes":[{"id":0,"x":0,"y":0},
{"id":"v","x":1.5,"y":"2/3"}],
`

var nativeCases = []readtest.Case{
	{Name: "exact values", Text: two +
		`"edges":[{"source":0,"target":"v","bends":[{"x":1e-3,"y":0.1000000000000000000001}],"label":"é €"}]}`,
		Want: `0(0,0) v(1.5,2/3) 0–v[0.001,0.1000000000000000000001]"é €"`},
	{Name: "links first, and numbers as strings",
		Text: `{"links":[{"source":"1","target":2.0}],"nodes":[{"id":1,"x":"1.5","y":" -2 "},{"id":2,"x":0,"y":0}]}`,
		Want: `1(1.5,-2) 2(0,0) 1–2`},
	{Name: "pos of networkx", Text: `{"nodes":[{"id":"a","pos":[1,2]}],"edges":[]}`, Want: `a(1,2)`},
	{Name: "a course that is not read", Text: two + `"edges":[{"source":0,"target":"v","points":[[1,1]]}]}`,
		Want: `0(0,0) v(1.5,2/3) 0–v | key that looks like an edge's course, but is not read as one`},
	{
		Name:  "mixed encodings",
		Text:  "{\"a\":\"é ö\",\n\"b\":\"\xe9\"}",
		Error: "line 2, column 6: the file is UTF-8 but for the byte 0xe9",
	},
	{Name: "empty", Text: " \n", Error: "the file is empty"},
	{Name: "cut off", Text: two + `"edges":[{"source":0,`, Error: "line 3, column 22: the file is cut off"},
	{
		Name:  "unknown id",
		Text:  two + `"edges":[{"source":0,"target":"w"}]}`,
		Error: `line 3, column 31: an edge ends at "w", which is no vertex id`,
	},
	{
		Name:  "repeated id",
		Text:  "{\"nodes\":[{\"id\":0,\"x\":0,\"y\":0},\n{\"id\":0,\"x\":1,\"y\":0}]}",
		Error: `line 2, column 1: the vertex id "0" is used twice`,
	},
	{Name: "repeated key", Text: `{"nodes":[{"id":0,"x":0,"x":1}]}`, Error: "x is given twice"},
	{Name: "no y", Text: `{"nodes":[{"id":0,"x":0}]}`, Error: `node "0" has no "y"`},
	{Name: "no layout", Text: `{"nodes":[{"id":0}]}`, Error: "lay it out first"},
	{Name: "NaN", Text: `{"nodes":[{"id":0,"x":NaN}]}`, Error: "line 1, column 23: expected a finite number"},
	{Name: "NaN as a string", Text: `{"nodes":[{"id":0,"x":"NaN"}]}`, Error: "not a finite decimal"},
	{Name: "1/0", Text: `{"nodes":[{"id":0,"x":"1/0"}]}`, Error: "division by zero"},
	{Name: "decimal comma", Text: `{"nodes":[{"id":0,"x":"1,5"}]}`, Error: "write a decimal point"},
	{Name: "huge exponent", Text: `{"nodes":[{"id":0,"x":1e999999999}]}`, Error: "beyond the limit of ±400"},
}

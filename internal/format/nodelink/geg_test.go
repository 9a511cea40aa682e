package nodelink_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/geg"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestGEG(t *testing.T) { readtest.Run(t, geg.Decode, gegCases) }

func FuzzGEG(f *testing.F) { readtest.Fuzz(f, geg.Decode, gegCases) }

func along(path string) string {
	return `{"nodes":[{"id":"a","position":[0,0],"colour":"#ff0000"},{"id":"b","x":10,"y":0}],
"edges":[{"source":"a","target":"b","path":"` + path + `"}]}`
}

const ends = "a(0,0)#ff0000 b(10,0) a–b"

var gegCases = []readtest.Case{
	{Name: "y points down", Text: along("M0,0 L5,2.5 L10,0"), Want: ends + "[5,-2.5]"},
	{Name: "relative and packed", Text: along("m0 0 .1.2h.2v-1e0L10 0"), Want: ends + "[0.1,-0.2][0.3,-0.2][0.3,0.8]"},
	{Name: "from target to source", Text: along("M10,0 7,1 3,1 0,0"), Want: ends + "[3,-1][7,-1]"},
	{Name: "cubic", Text: along("M0,0 C0,4 10,4 10,0"), Want: ends + "[curve in 0,-3 10,0]"},
	{Name: "smooth quadratic", Text: along("M0,0 Q2.5,4 5,0 T10,0"), Want: ends + "[curve in 0,-2 10,2]"},
	{Name: "arc", Text: along("M0,0 A5,5 0 01 10,0"), Want: ends + "[curve in 0,0 10,5]"},
	{Name: "control points on the chord", Text: along("M0,0 C12,0 -2,0 10,0"), Want: ends},
	{
		Name:    "coarse",
		Text:    along("M0,0 C0,4 10,4 10,0"),
		Options: encoding.Options{Tolerance: 2},
		Want:    ends + "[5,-3]",
	},
	{
		Name:    "too fine",
		Text:    along("M0,0 C0,4 10,4 10,0"),
		Options: encoding.Options{Tolerance: 1e-14},
		Error:   "more than the limit of 100000 pieces",
	},
	{Name: "no start", Text: along("L1,1"), Error: "line 2, column 44: path data must start with M"},
	{Name: "a number short", Text: along("M0,0 L1"), Error: "lacks a number"},
}

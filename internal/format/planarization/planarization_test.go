package planarization_test

import (
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/planarization"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

const cross = `{"planarization": 1,
 "nodes": [
  {"id": "a", "edges": [0], "label": "$a$"},
  {"id": 1, "edges": [0]},
  {"id": 2, "edges": [1]},
  {"id": 3, "edges": [1]}],
 "edges": [
  {"source": "a", "target": 1, "crossings": [1]},
  {"source": 2, "target": 3, "crossings": [0], "label": "f"}]}
`

var cases = []readtest.Case{
	{Name: "a crossing", Text: cross, Want: `a(0,0)"$a$" 1(0,0) 2(0,0) 3(0,0) a–1 2–3"f"`},
	{Name: "a later version", Text: `{"planarization": 2}`, Error: `version "2"`},
	{Name: "no edges", Text: `{"nodes": []}`, Error: `no list of "edges"`},
	{Name: "a bad number", Text: `{"nodes": [{"id": 0, "edges": [-1]}], "edges": []}`, Error: "no number of an edge"},
	{
		Name:  "a loose edge",
		Text:  `{"nodes": [{"id": 0}], "edges": [{"source": 0}]}`,
		Error: `needs a "source" and a "target"`,
	},
	{Name: "another key", Text: `{"nodes": [{"id": 0, "x": 5}], "edges": []}`, Want: "0(0,0) | unknown key left out"},
}

func TestDecode(t *testing.T) { readtest.Run(t, planarization.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, planarization.Decode, cases) }

func TestAFileComesBackAsItWas(t *testing.T) {
	var again strings.Builder
	file := Must(planarization.Decode(strings.NewReader(cross), encoding.Options{}))
	Must(0, planarization.Encode(&again, file.Drawing, file.Planarization))
	if again.String() != cross {
		t.Error(again.String())
	}
}

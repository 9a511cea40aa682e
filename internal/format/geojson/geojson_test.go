package geojson_test

import (
	"testing"

	"github.com/kqdraw/kqdraw/internal/format/geojson"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func TestDecode(t *testing.T) { readtest.Run(t, geojson.Decode, cases) }

func FuzzDecode(f *testing.F) { readtest.Fuzz(f, geojson.Decode, cases) }

var cases = []readtest.Case{
	{Name: "features",
		Text: `{"features":[{"geometry":{"coordinates":[0.1000000000000000000001,2],"type":"Point"},
		"type":"Feature","id":"a","properties":{"name":"é"}},
		{"type":"Feature","properties":{"stroke":"#ff0000"},"geometry":{"type":"LineString",
		"coordinates":[[0.1000000000000000000001,2],[3,4],[5,"6"]]}}],"type":"FeatureCollection"}`,
		Want: `a(0.1000000000000000000001,2)"é" 1(5,6) a–1[3,4]#ff0000 | end of a line without a point, made a vertex`},
	{Name: "lines alone", Text: `{"type":"MultiLineString","coordinates":[[[0,0],[1,1,9]],[[1,1],[2,0]]]}`,
		Want: "0(0,0) 1(1,1) 2(2,0) 0–1 1–2 | third coordinate left out"},
	{
		Name: "polygon",
		Text: `{"type":"GeometryCollection","geometries":[{"type":"Polygon","coordinates":[]}]}`,
		Want: "| polygon left out",
	},
	{Name: "short line", Text: `{"type":"LineString","coordinates":[[0,0]]}`, Error: "needs two positions"},
	{Name: "unknown type", Text: `{"type":"Circle","coordinates":[0,0]}`, Error: `"Circle" is no type of geometry`},
}

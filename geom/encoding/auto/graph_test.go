package auto_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/kqdraw/kqdraw/internal/testkit"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
)

func TestGraph6AndSparse6AgreeWithNetworkx(t *testing.T) {
	const script = `import networkx as x
for seed, n in enumerate([1, 2, 3, 4, 8, 16, 28, 60, 62, 63, 70] * 3):
    g = x.gnp_random_graph(n, 0.3, seed)
    for write in x.to_graph6_bytes, x.to_sparse6_bytes:
        print(write(g, header=seed % 2 == 0).decode().strip(), n, *sorted("%d–%d" % e for e in g.edges))`
	for line := range strings.Lines(Run(t, t.TempDir(), Python(t, "networkx"), "-c", script)) {
		want := strings.Fields(line)
		file, err := auto.DecodeGraph(strings.NewReader(want[0]+"\n"), "", "", encoding.Options{})
		if err != nil {
			t.Fatalf("%s: %v", want[0], err)
		}
		var edges []string
		for e := range file.Drawing.Edges {
			edges = append(edges, file.Drawing.EdgeName(e))
		}
		slices.Sort(edges)
		if strconv.Itoa(len(file.Drawing.Vertices)) != want[1] || !slices.Equal(edges, want[2:]) {
			t.Errorf("%s: got %v", want[0], edges)
		}
	}
}

func TestEveryFormatCanLackItsCoordinates(t *testing.T) {
	for _, text := range []string{
		"source,target\r\na,b\r\nb,c\r\n", "a b {}\nb c {}", "\"a\";\"b\";\n;;\nb,c,",
		"\"a\"\t\"b\"\nb c", "graph { a -- b -- c }",
		`{"nodes":[{"id":"a"},{"id":"b","x":1,"y":2},{"id":"c"}],` +
			`"links":[{"source":"a","target":"b"},{"source":"b","target":"c"}]}`,
		`<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>` +
			`<edge source="b" target="c"/></graph></graphml>`,
		`graph [ node [ id "a" ] node [ id "b" ] node [ id "c" ] edge [ source "a" target "b" ] edge [ source "b" ` +
			`target "c" ] ]`,
	} {
		file, err := auto.DecodeGraph(strings.NewReader(text), "", "", encoding.Options{})
		if err != nil || len(file.Drawing.Edges) != 2 || file.Drawing.EdgeName(1) != "b–c" {
			t.Errorf("%s: %v", text, err)
		}
		_, err = auto.DecodeGraph(strings.NewReader(strings.NewReplacer(`target="c"`,
			`target="a"`, `target "c"`, `target "a"`,
			`"target":"c"`, `"target":"a"`, "b,c", "b,a", "b c", "b a", "-- c", "-- a").Replace(text)),
			"", "", encoding.Options{})
		if err == nil || !strings.Contains(err.Error(), "is repeated") || !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("%s, with an edge twice: %v", text, err)
		}
	}
}

package graphtext_test

import (
	"context"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/graphtext"
	"github.com/kqdraw/kqdraw/internal/format/readtest"
)

func decoder(format string) readtest.Decoder {
	return func(r io.Reader, opts encoding.Options) (*encoding.File, error) {
		opts.Bare, opts.Limits.Points = true, 10_000
		if format == "planar_code" {
			return graphtext.Pick(context.Background(), r, format, opts)
		}
		src, err := filetext.Read(r, opts)
		if err != nil {
			return nil, err
		}
		return graphtext.Read(src, format)
	}
}

// describe returns the edges, the isolated vertices and the first word of each note, or else the error.
func describe(file *encoding.File, err error) string {
	if err != nil {
		return err.Error()
	}
	var parts []string
	d, used := file.Drawing, map[int]bool{}
	for e, edge := range d.Edges {
		parts, used[edge.Source], used[edge.Target] = append(parts, d.EdgeName(e)), true, true
	}
	for v, vertex := range d.Vertices {
		if !used[v] {
			parts = append(parts, vertex.ID)
		}
	}
	for _, note := range file.Notes {
		parts = append(parts, "|"+strings.Fields(note.Kind)[0])
	}
	return strings.Join(parts, " ")
}

func table(t encoding.Table) encoding.Options { return encoding.Options{Table: t} }

const path, star = "1–2 2–3", "0–1 0–2"

// cases has some for each format, which each is also read without naming.
var cases = map[string][]readtest.Case{
	"edgelist": {
		{Text: "# c\na b\n\nb\tc {}\n", Want: "a–b b–c"},
		{Text: "Source,Target\n\"x, y\", z,\n", Want: "x, y–z |heading"},
		{Text: "Roads\n\nkm;To;From\n7,5;b;a\n1;c;b", Want: "a–b b–c |heading |heading |extra"},
		{Text: "x y\n1 2\n2 3", Want: path + " |heading"},
		{Text: "s 1\n1 2\n2 3", Want: "s–1 " + path},
		{Text: "v1 v2\nv2 v3\nv3 v4", Want: "v1–v2 v2–v3 v3–v4"},
		{
			Text:    "\"p\" \"q\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"",
			Options: table(encoding.Table{Heading: new(true)}),
			Want:    "a–b b–c |heading |extra",
		},
		{Text: "\tp\tq\n0\t1\t2\n1\t2\t3", Want: path + " |heading |extra"},
		{Text: "  from to\n1    1  2\n2    2  3", Want: path + " |heading |extra"},
		{Text: "0 a b\n1 b c", Want: "a–b b–c |extra"},
		{Text: "1 2 0,5\n2 3 1,5", Want: path + " |extra"},
		{Text: "1 2\t0.5\n2 3\t7", Want: path + " |extra"},
		{Text: "1,2 3,4\n3,4 5,6", Want: "1,2–3,4 3,4–5,6"},
		{Text: "Doe, J;Roe, A\nRoe, A;Poe, E", Want: "Doe, J–Roe, A Roe, A–Poe, E"},
		{Text: "a' b'\nb' c''", Want: "a'–b' b'–c''"},
		{Text: "$v_{1, 2}$ $w$ # one\n$w$ C#", Want: "$v_{1, 2}$–$w$ $w$–C#"},
		{Text: "1 -- 2\n2 -- 3", Want: path}, {Text: "1-2\n2-3", Want: path},
		{Text: "[[1, 2],\n [2, 3]]", Want: path}, {Text: "{1<->2, 2<->3}", Want: path},
		{Text: "EdgeView([('a', 'b', {'w': 1}), ('b', 'c, d', {})])", Want: "a–b b–c, d |extra"},
		{Text: "E = [((0, 0), (0, 1))]", Want: "(0, 0)–(0, 1)"},
		{Text: "9 2\n1 2\n2 3", Want: path + " 4 5 6 7 8 9 |line"}, {Text: "3\n1 2\n2 3", Want: path + " |line"},
		{Text: "%%MatrixMarket\n3 3 2\n1 2 .5\n2 3 .5", Want: path + " |line |extra"},
		{Text: "3 2\n0 1\n0 2", Error: `a line of counts (--heading) or the edge "3" to "2" (--heading=false)`},
		{Text: "3 2\n0 1\n0 2", Options: table(encoding.Table{Heading: new(false)}), Want: "3–2 " + star},
		{Text: "person,friend\nann,bob\nbob,cy", Error: "a heading (--heading)"},
		{
			Text:  "Ann Lee\tmaths\nBo Wu\tmaths",
			Error: `"Ann Lee" to "maths" (--separator tab) or the edge "Ann" to "Lee"`,
		},
		{Text: "Ann Lee\tmaths", Options: table(encoding.Table{Separator: "tab"}), Want: "Ann Lee–maths"},
		{Text: "1 2 4\n2 3 7\n3 4 9", Error: "(--columns 2,3) or one with weights (--columns 1,2)"},
		{Text: "a pp b\nb pp c", Error: "--columns 1,3"},
		{Text: "a pp b\nb pp c", Options: table(encoding.Table{Columns: [2]int{1, 3}}), Want: "a–b b–c |extra"},
		{Text: "(1,2),(2,3),(3,1)", Want: path + " 3–1"}, {Text: "1-2, 1-3, 1-4", Want: "1–2 1–3 1–4"},
		{Text: "1 2, 2 3", Want: path}, {Text: "a-b -> c\n-> d", Want: "a-b–c c–d"},
		{Text: "0-0 0-1\n0-0 1-0", Want: "0-0–0-1 0-0–1-0"}, {Text: "Jo-Ann Li-Na", Want: "Jo-Ann–Li-Na"},
		{Text: "1 2  10 20\n2 3  10 30", Want: path + " |extra"},
		{Text: "1 2 3 4 5", Error: "one edge on each line"},
		{Text: "1 2\n...\n8 9", Error: "line 2, column 1: a part of the graph is left out"},
		{Text: "IGRAPH U--- 3 3 --\n+ edges:\n0--1 1--2", Error: "announces 3 edges, and 2 are listed"},
		{Text: "Ann b\nb ann\n1 1.0", Want: "Ann–b b–ann 1–1.0 |names |names"}, {Text: "from,to", Error: "no edge"},
		{Text: "1,2\n#N/A,3\n3,4", Want: "1–2 #N/A–3 3–4 |name"},
		{Text: "a b\nb\n", Error: `line 2, column 1: an edge list has two vertex names on each line, not "b"`},
	},
	"adjacency": {
		{Text: "Graph 1, order 4.\n 0 : 1 2;\n 1 : 0;\n 2 : 0;\n 3 : ;", Want: star + " 3"},
		{Text: "0: 1 2\n1: 0\n2: 0\ngirth: 7", Want: star + " |line"},
		{Text: "N=4\n0: 1 -1\n1: 0 -1", Error: "announces 4 vertices, and has 2"},
		{Text: ";n3g1 2;.\n;n2g1.", Want: star + " |file"},
		{Text: "0 1 2\n1\n2", Want: star}, {Text: "0 1 2\n1 0\n2 0", Want: star},
		{Text: `{"0": [1, 2], "1": []}`, Want: star}, {Text: "{0: {1: {}, 2: {'w': 1}}}", Want: star},
		{Text: "1: 2\n2: 1\n\n1: 2", Error: `line 4, column 1: the vertex "1" has a second list`},
	},
	"matrix": {
		{Text: "0 1 1\n1 0 0\n1 0 0", Want: star}, {Text: "3\n011\n100\n100", Want: star},
		{Text: "[[0. 2.5 1.]\n [2.5 0. 0.]\n [1. 0. 0.]]", Want: star},
		{Text: ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0", Want: "a–b c"},
		{Text: "a b c\n0 1 0\n0 0 1\n0 0 0", Want: "a–b b–c"},
		{Text: "3\n 1 1\n   0\n", Want: star}, {Text: "(0, 1)\t1\n:\t:\n(7, 8)\t1", Error: "left out"},
		{Text: "1 1 0\n1 0 0\n0 0 0", Error: "is a loop"},
	},
	"dimacs": {
		{Text: "c x\np edge 4 4\nn 1 7\ne 1 2\ne 2 1\ne 2 3\ne 3 2", Want: path + " 4"},
		{Text: "p tw 3 2\n1 2\nc x\n2 3", Want: path}, {Text: "p ocr 1 2 2\n1 2\n1 3", Want: "1–2 1–3"},
		{Text: "p edge 3 3\ne 1 2", Error: "announces 3 edges, and has 1"},
		{Text: "p edge 3 1\ne 0 2", Error: `ends at "0"`},
	},
	"metis": {{Text: "4 2 011\n7 2 5\n7 1 5 3 6\n7 2 6\n7\n", Want: path + " 4 |weights"}},
	"tgf":   {{Text: "1 the first\n2\n3\n4\n#\n1 2 an edge\n2 3", Want: path + " 4"}},
	// The first three are the examples of McKay's description of the formats.
	"graph6": {
		{Text: "DQc", Want: "0–2 1–3 0–4 3–4"}, {Text: ":Fa@x^", Want: "0–1 0–2 1–2 5–6 3 4"},
		{Text: "&DI?AO?", Want: "0–2 0–4 3–1 3–4"}, {Text: ">>graph6<<A_\nBw", Want: "0–1 |file"},
		{Text: ":Bc\n;o", Options: encoding.Options{Picture: 2}, Want: "0–1 2"},
		{
			Text:    "A_\nDQ",
			Options: encoding.Options{Picture: 2},
			Error:   "line 2, column 1: the line is too long or too short",
		},
		{Text: "3 bc,ca,ab", Want: "a–b a–c b–c"}, {Text: "3 bc,c,ab", Error: "one end only"},
	},
	"planar_code": {
		{Text: ">>planar_code<<\x03\x02\x00\x01\x03\x00\x02\x00", Want: path},
		{Text: ">>planar_code le<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00", Want: "1–2"},
		{Text: "\x00\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00", Want: "1–2"},
		{Text: ">>planar_code<<\x03\x02\x00\x01", Error: "graph 1: the file is cut off"},
	},
}

func TestEachFormatIsFoundAndRead(t *testing.T) {
	for format, all := range cases {
		for _, c := range all {
			names := []string{format, ""}
			if format == "planar_code" { // Without its header it cannot be told by its content.
				names = names[:1]
			}
			for _, named := range names {
				got := describe(decoder(named)(strings.NewReader(c.Text), c.Options))
				if c.Error == "" && got != c.Want || !strings.Contains(got, c.Error) {
					t.Errorf("%q as %q: got %s, want %s", c.Text, named, got, c.Want+c.Error)
				}
			}
		}
	}
}

func TestListsOrEdgesIsAQuestion(t *testing.T) {
	if got := describe(decoder("")(strings.NewReader("1 2 3 4\n2 3 4\n3 4"),
		encoding.Options{})); !strings.Contains(got, "--from adjacency") {
		t.Errorf("got %s", got)
	}
}

func TestANameIsNoEdge(t *testing.T) {
	for text, want := range map[string]string{
		"Petersen graph": "the name of a graph", "K7-e": "the name of a graph", "K_{3,3} - e": "the name of a graph",
		"K4-e\na-e\ne-b": "a–e e–b |heading", "P1-P2\nP1-P3": "P1–P2 P1–P3",
	} {
		if got := describe(decoder("")(strings.NewReader(text), encoding.Options{})); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestWhatCouldBeAVertexIsDoubted(t *testing.T) {
	for text, isDoubted := range map[string]bool{
		`"a-b","b-c"` + "\n" + `"c-d","d-a"`:             true,
		"1-2, 1-3, 2-3,Remarks\n3-4, 4-5, 5-1,checked\n": true,
		"(1,2)\t(1,3)\t(2,3)\n(3,4)\t(4,5)\t(5,1)\n":     true,
		"(1;2);(1;3);(2;3)\n(3;4);(4;5);(5;1)\n":         true,
		"Weekly report\n(1,2), (1,3), (2,3)\n":           true,
		"0-0 0-1\n0-1 1-1\n1-1 1-0\n1-0 0-0\n":           false,
		"1 2 3\n1 4 5\n2 4 6\n2 5 3":                     true,
		"a b c\na c d":                                   true,
		"1 -- 2 -- 3 [red]\n3 -- 4 -- 5 [red]":           true,
		"1: 2 3\n2: 1\n3:":                               true, "Heawood again": true,
		"(0;1) 7\n(0;2) 8": true, "[[1,5],[0,2],[1,3],[2,4],[3,5],[0,4]]": true,
		"1 2 1\n1 3 1\n2 3 1": false, "1 2 0.5\n1 3 2": false, "a b red\na c blue": false, "1: 2 3\n2: 3": false,
		"1 2 40\n1 3 70": false, "from to weight\n1 2 3\n1 3 2": false, "a b": false,
	} {
		if file, err := decoder("")(strings.NewReader(text), encoding.Options{}); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if isDoubted != (len(file.Doubts) > 0) {
			t.Errorf("%q has the doubts %v", text, file.Doubts)
		}
	}
}

func FuzzAnyText(f *testing.F) {
	readtest.Fuzz(f, decoder(""), slices.Concat(slices.Collect(maps.Values(cases))...))
}
func FuzzEdgeList(f *testing.F)   { readtest.Fuzz(f, decoder("edgelist"), cases["edgelist"]) }
func FuzzAdjacency(f *testing.F)  { readtest.Fuzz(f, decoder("adjacency"), cases["adjacency"]) }
func FuzzMatrix(f *testing.F)     { readtest.Fuzz(f, decoder("matrix"), cases["matrix"]) }
func FuzzDIMACS(f *testing.F)     { readtest.Fuzz(f, decoder("dimacs"), cases["dimacs"]) }
func FuzzTGF(f *testing.F)        { readtest.Fuzz(f, decoder("tgf"), cases["tgf"]) }
func FuzzCodes(f *testing.F)      { readtest.Fuzz(f, decoder("graph6"), cases["graph6"]) }
func FuzzPlanarCode(f *testing.F) { readtest.Fuzz(f, decoder("planar_code"), cases["planar_code"]) }

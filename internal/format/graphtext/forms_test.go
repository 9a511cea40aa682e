package graphtext_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom/encoding"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// plain is a graph on the numbers below n, with sorted edges.
type plain struct {
	n     int
	edges [][2]int
}

func (g plain) has(u, v int) bool { return slices.Contains(g.edges, [2]int{min(u, v), max(u, v)}) }

// pairs prints each edge, with the vertices counted from base.
func (g plain) pairs(base int, format string) (items []string) {
	for _, e := range g.edges {
		items = append(items, fmt.Sprintf(format, e[0]+base, e[1]+base))
	}
	return items
}

// lists prints each vertex, as the first argument of a format, and its neighbours, as the second.
func (g plain) lists(base int, format, between string) (items []string) {
	for u := range g.n {
		var list []string
		for v := range g.n {
			if g.has(u, v) {
				list = append(list, strconv.Itoa(v+base))
			}
		}
		items = append(items, fmt.Sprintf(format, u+base, strings.Join(list, between)))
	}
	return items
}

// rows is lists for the columns of the matrix from one up to another.
func (g plain) rows(format, zero, between string, from, to int) (items []string) {
	for u := range g.n {
		row := slices.Repeat([]string{zero}, g.n)
		for v := range row {
			if g.has(u, v) {
				row[v] = "1"
			}
		}
		items = append(items, fmt.Sprintf(format, u+1, strings.Join(row[from:min(to, g.n)], between)))
	}
	return items
}

// walks covers the edges with chains.
func (g plain) walks(connector string) (items []string) {
	for left := slices.Clone(g.edges); len(left) > 0; {
		at := left[0][0]
		walk := strconv.Itoa(at + 1)
		for {
			i := slices.IndexFunc(left, func(e [2]int) bool { return e[0] == at || e[1] == at })
			if i < 0 {
				break
			}
			at = left[i][0] + left[i][1] - at
			left = slices.Delete(left, i, i+1)
			walk += connector + strconv.Itoa(at+1)
		}
		items = append(items, walk)
	}
	return items
}

func lines(items []string) string { return strings.Join(items, "\n") + "\n" }

func inRows(items []string, count int, format, between string) (text string) {
	for i := 0; i < len(items); i += count {
		text += fmt.Sprintf(format, i+1, strings.Join(items[i:min(i+count, len(items))], between)) + "\n"
	}
	return text
}

func wrapped(text string, width int) (all string) {
	for line := range strings.Lines(text) {
		for len(line) > width {
			cut := strings.LastIndex(line[:width], " ")
			all += line[:cut] + "\n  "
			line = line[cut+1:]
		}
		all += line
	}
	return all
}

func (g plain) rBlocks() (text string) {
	const width = 7
	for from := 0; from < g.n; from += width {
		for v := from; v < min(from+width, g.n); v++ {
			text += fmt.Sprintf("  [,%d]", v+1)
		}
		text += "\n" + lines(g.rows(" [%d,] %s", "0", "    ", from, from+width))
	}
	return text
}

// form is a graph as a program prints it. It counts from base, and may lose the vertices that have no edge.
type form struct {
	name, text    string
	base          int
	keepsIsolated bool
}

func (g plain) forms() []form {
	const only = "%[2]s"
	title := fmt.Sprintf("\nGraph 1, order %d.\n", g.n)
	counts := fmt.Sprintf("%d %d", g.n, len(g.edges))
	boyer := fmt.Sprintf("N=%d\n", g.n)
	python := "IGRAPH U--- " + counts + " --\n+ edges:\n"
	r := "IGRAPH 4fa56c1 U--- " + counts + " -- A graph\n+ attr: name (g/c)\n+ edges from 4fa56c1:\n"
	list := func(items []string) string { return strings.Join(items, ", ") }
	return []form{
		{"showg", title + wrapped(lines(g.lists(0, "  %d : %s;", " ")), 24), 0, true},
		{"showg -a", title + lines(g.rows(only, "0", "", 0, g.n)), 0, true},
		{"showg -A", title + lines(g.rows(only, "0", " ", 0, g.n)), 0, true},
		{"showg -e", title + counts + "\n" + inRows(g.pairs(0, "%d %d"), 12, only, "  "), 0, true},
		{"showg -d", fmt.Sprintf("!Graph 1.\nn=%d $=0 g\n%s$$\n", g.n, lines(g.lists(0, " %d : %s;", " "))), 0, true},
		{
			"GENREG",
			"Graph 1:\n\n" + lines(g.lists(1, "%d : %s ", " ")) + "Taillenweite: 3\n\n2 : 1 3 2\nOrdnung: 2",
			1,
			true,
		},
		{"Boyer from 0", boyer + lines(g.lists(0, "%d: %s -1", " ")), 0, true},
		{"Boyer from 1", boyer + lines(g.lists(1, "%d: %s 0", " ")), 1, true},
		{"METIS", "% a graph\n" + counts + "\n" + lines(g.lists(1, only, " ")), 1, true},
		{"igraph", python + inRows(g.pairs(0, "%d--%d"), 9, only, " "), 0, true},
		{"igraph's lists", python + inRows(g.lists(0, "%2d -- %s", " "), 3, only, "   "), 0, true},
		{"igraph's get_adjlist", "[" + list(g.lists(0, "[%[2]s]", ", ")) + "]", 0, true},
		{"igraph's get_edgelist", "[" + list(g.pairs(0, "(%d, %d)")) + "]", 0, false},
		{"igraph in R", r + inRows(g.pairs(1, "%2d--%2d"), 8, " [%d] %s", " "), 1, true},
		{"R's edges", "     [,1] [,2]\n" + inRows(g.pairs(1, "%4d %4d"), 1, " [%d,] %s", ""), 1, false},
		{"R's matrix", g.rBlocks(), 1, true},
		{"R's sparse matrix", fmt.Sprintf("%d x %[1]d sparse Matrix of class \"dgCMatrix\"\n  \n", g.n) +
			lines(g.rows("[%d,] %s", ".", " ", 0, g.n)), 1, true},
		{"R's lists", lines(g.lists(1, "[[%d]]\n+ 2/5 vertices:\n[1] %s \n", " ")), 1, true},
		{"SciPy", lines(slices.Concat(g.pairs(0, "  (%d, %d)\t1.0"), g.pairs(0, "  (%[2]d, %[1]d)\t1.0"))), 0, false},
		{"NumPy", "[" + strings.Join(g.rows("[%[2]s]", "0", " ", 0, g.n), "\n ") + "]", 0, true},
		{"Mathematica", wrapped("{"+list(g.pairs(1, "%d <-> %d"))+"}", 40), 1, false},
		{"Mathematica's Graph", wrapped("Graph[{"+list(g.lists(1, "%[1]d", ""))+"}, {"+
			list(g.pairs(1, "UndirectedEdge[%d, %d]"))+"}, {VertexLabels -> \"Name\"}]", 50), 1, true},
		{"Mathematica's rules", "{" + list(g.pairs(1, "{%d, %d} -> 1")) + ", {_, _} -> 0}", 1, false},
		{"chains", lines(g.walks(" -- ")), 1, false},
		{"chains with hyphens", list(g.walks("-")), 1, false},
		{"edges on a line", inRows(g.pairs(1, "%d-%d"), 5, only, ", "), 1, false},
		{"pairs on a line", inRows(g.pairs(1, "(%d,%d)"), 4, only, " "), 1, false},
		{"tight lists", lines(g.lists(0, "%d:%s", ",")), 0, true},
	}
}

func (g plain) isReadAs(file *encoding.File, f form) bool {
	d := file.Drawing
	isSame := len(d.Edges) == len(g.edges) && (len(d.Vertices) == g.n || !f.keepsIsolated)
	for _, e := range d.Edges {
		u, errU := strconv.Atoi(d.Vertices[e.Source].ID)
		v, errV := strconv.Atoi(d.Vertices[e.Target].ID)
		isSame = isSame && errU == nil && errV == nil && g.has(u-f.base, v-f.base)
	}
	return isSame
}

func TestRandomGraphsAreReadAsProgramsPrintThem(t *testing.T) {
	rounds := Rounds(200, 2000)
	unsure := map[string]int{}
	for seed := range rounds {
		rng := Seeded(seed)
		g := plain{n: 3 + rng.IntN(22), edges: [][2]int{{0, 1}}}
		density := 0.05 + 0.7*rng.Float64()*rng.Float64()
		for pair := 2; pair < g.n*g.n; pair++ {
			if u, v := pair/g.n, pair%g.n; u < v && rng.Float64() < density {
				g.edges = append(g.edges, [2]int{u, v})
			}
		}
		for _, f := range g.forms() {
			file, err := decoder("")(strings.NewReader(f.text), encoding.Options{})
			if err != nil || len(file.Doubts) > 0 {
				unsure[f.name]++
				t.Logf("seed %d, %s: %v", seed, f.name, describe(file, err))
			} else if !g.isReadAs(file, f) {
				t.Fatalf("seed %d, %s:\n%s\nis read as %s", seed, f.name, f.text, describe(file, nil))
			}
		}
	}
	for name, count := range unsure {
		if 100*count > rounds {
			t.Errorf("%s is refused or doubted for %d of %d graphs", name, count, rounds)
		}
	}
}

package job

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// The formats that hold a graph alone.
const (
	Graph6   = "graph6"
	EdgeList = "edgelist"
)

// GraphFormatOf returns the one that a path is to be written in, or "" if it is to be a drawing.
func GraphFormatOf(path, to string) string {
	if to == "" {
		to = strings.TrimPrefix(filepath.Ext(path), ".")
	}
	return map[string]string{"g6": Graph6, Graph6: Graph6, EdgeList: EdgeList}[strings.ToLower(to)]
}

// GraphText returns a graph in one of those formats, with a line break at its end. Graph6 has no loops or repeats.
func GraphText(d *geom.Drawing, format string) string {
	if format == Graph6 {
		return Graph6Of(d) + "\n"
	}
	var text strings.Builder
	name := func(v int) string {
		id := d.Vertices[v].ID
		if id == "" || strings.ContainsAny(id, " \t\n,;:#%\"'-–()[]{}") {
			return strconv.Quote(id)
		}
		return id
	}
	for _, e := range d.Edges {
		fmt.Fprintln(&text, name(e.Source), name(e.Target))
	}
	return text.String()
}

// MaxGraph6 is the most vertices for which a code, whose length is quadratic, is made.
const MaxGraph6 = 10_000

// Graph6Of returns nauty's code for a graph, or "" if that has more than [MaxGraph6] vertices.
func Graph6Of(d *geom.Drawing) string {
	// Each letter has six bits, above the question mark. A tilde says that the number of vertices takes three.
	const (
		bits  = 6
		first = '?'
		tilde = 1<<bits - 1
	)
	n := len(d.Vertices)
	if n > MaxGraph6 {
		return ""
	}
	head := []byte{byte(n)}
	if n >= tilde {
		head = []byte{tilde, byte(n >> (2 * bits)), byte(n >> bits & tilde), byte(n & tilde)}
	}
	body := make([]byte, (n*(n-1)/2+bits-1)/bits)
	for _, e := range d.Edges {
		if ends := graph.Ends(e); ends[0] != ends[1] {
			bit := ends[1]*(ends[1]-1)/2 + ends[0]
			body[bit/bits] |= 1 << (bits - 1 - bit%bits)
		}
	}
	code := append(head, body...)
	for i := range code {
		code[i] += first
	}
	return string(code)
}

// Graph returns the graph that was asked about or, if that is wanted and the answer is no, its obstruction.
func (o *Outcome) Graph(wantsObstruction bool) *geom.Drawing {
	d, _ := Work{Source: o.Source, Drop: o.Dropped != nil}.graph()
	if wantsObstruction && o.Refutation != nil {
		return graph.Sub(d, o.Refutation.Obstruction).Drawing
	}
	return d
}

package nodelink

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
)

type writer struct {
	*geom.Drawing
	dialect Dialect
	b       []byte
	err     error
}

// Encode writes a drawing in the dialect, a node or an edge a line.
func (d Dialect) Encode(to io.Writer, drawing *geom.Drawing) error {
	if err := builder.Writable(drawing, d == GEG); err != nil {
		return err
	}
	w := writer{Drawing: drawing, dialect: d}
	out := bufio.NewWriterSize(to, 1<<16)
	list := func(head string, n int, item func(i int)) {
		w.text(head)
		for i := range n {
			if i > 0 {
				w.text(",")
			}
			w.text("\n")
			item(i)
			_, _ = out.Write(w.b) // Flush returns the error.
			w.b = w.b[:0]
		}
		w.text("\n]")
	}
	list(`{"nodes":[`, len(drawing.Vertices), w.node)
	list(`,"edges":[`, len(drawing.Edges), w.edge)
	taken := []string{"nodes", "edges", "links"}
	if drawing.Directed && d == GEG && !has(drawing.Extra, "graph") {
		w.text(`,"graph":{"directed":true}`)
	} else if drawing.Directed {
		w.text(`,"directed":true`)
		taken = append(taken, "directed")
	}
	w.members(drawing.Extra, taken...)
	w.text("}\n")
	_, _ = out.Write(w.b)
	if w.err != nil {
		return w.err
	}
	return out.Flush()
}

func (w *writer) text(s string) { w.b = append(w.b, s...) }

func (w *writer) id(key string, v int) {
	vertex := &w.Vertices[v]
	w.b = jsonscan.AppendID(append(w.b, key...), vertex.ID, vertex.Numeric && w.dialect == Native)
}

func (w *writer) num(before string, n geom.Num) {
	w.text(before)
	if n.IsDecimal() {
		w.b = n.Append(w.b)
	} else {
		w.b = strconv.AppendQuote(w.b, n.String())
	}
}

func (w *writer) node(v int) {
	w.id(`{"id":`, v)
	if at := w.Vertices[v].At; w.dialect == GEG {
		w.num(`,"position":[`, at.X)
		w.num(",", at.Y.Neg())
		w.text("]")
		w.attrs(w.Vertices[v].Attrs, "id", "x", "y", "position")
	} else {
		w.num(`,"x":`, at.X)
		w.num(`,"y":`, at.Y)
		w.attrs(w.Vertices[v].Attrs, "id", "x", "y")
	}
}

func (w *writer) edge(e int) {
	edge := &w.Edges[e]
	w.id(`{"source":`, edge.Source)
	w.id(`,"target":`, edge.Target)
	if w.dialect == GEG {
		w.path(e)
		return
	}
	before := `,"bends":[{"x":`
	for i, p := range edge.Bends {
		w.num(before, p.X)
		w.num(`,"y":`, p.Y)
		before = `},{"x":`
		if edge.Attrs != nil {
			w.members(edge.Attrs.BendExtra[i], "x", "y")
		}
	}
	if len(edge.Bends) > 0 {
		w.text("}]")
	}
	if curve := curveOf(w.Drawing, e); curve != "" {
		w.text(`,"` + curveKey + `":` + curve)
		w.attrs(edge.Attrs, "source", "target", "bends", curveKey)
		return
	}
	w.attrs(edge.Attrs, "source", "target", "bends")
}

func (w *writer) path(e int) {
	attrs := w.Edges[e].Attrs
	line := w.Line(e)
	if !has(attrs.Get().Extra, "id") {
		w.b = fmt.Appendf(w.b, `,"id":"e%d"`, e)
	}
	w.b = fmt.Appendf(w.b, `,"polyline":%t`, len(line) > 2)
	before := `,"path":"M`
	for _, p := range line {
		w.num(before, p.X)
		w.num(",", p.Y.Neg())
		before = " L"
	}
	w.text(`"`)
	w.attrs(attrs, "source", "target", "polyline", "path")
}

// attrs writes the attributes of a node or an edge, but for the keys that are taken, and ends its object.
func (w *writer) attrs(a *geom.Attrs, taken ...string) {
	if a != nil {
		for _, m := range [][2]string{{"label", a.Label}, {w.dialect.colorKey(), a.Color}} {
			if m[1] != "" && !has(a.Extra, m[0]) {
				w.text(`,"` + m[0] + `":`)
				w.b = jsonscan.AppendString(w.b, m[1])
			}
		}
		for key, value := range pens.Members(a.Pen) {
			if !has(a.Extra, key) {
				w.text(`,"` + key + `":` + value)
			}
		}
		w.members(a.Extra, taken...)
	}
	w.text("}")
}

func (w *writer) members(members []geom.Member, taken ...string) {
	for _, m := range members {
		if slices.Contains(taken, m.Key) {
			continue
		}
		w.text(",")
		buf := bytes.NewBuffer(append(jsonscan.AppendString(w.b, m.Key), ':'))
		if err := json.Compact(buf, m.Value); err != nil {
			w.err = fmt.Errorf("the value of %q is not JSON: %w", m.Key, err)
		}
		w.b = buf.Bytes()
	}
}

func has(members []geom.Member, key string) bool {
	return slices.ContainsFunc(members, func(m geom.Member) bool { return m.Key == key })
}

// Package planarization reads and writes the JSON that geom/encoding/planarization describes.
package planarization

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
)

// Name is the name of the format, and the extension of its files.
const Name = "planarization"

// Decode reads a graph with its Planarization. It does not check that the orders fit together.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	opts.Bare, opts.Repeats = true, false
	src, err := filetext.Read(in, opts)
	if err != nil {
		return nil, err
	}
	r := reader{Scanner: jsonscan.Scanner{Source: src}, builder: builder.New(src)}
	places := map[string]int{}
	for key := range r.Members {
		if places[key] != 0 {
			r.Fail(r.Here(), "%s is given twice", filetext.Quote(key))
		}
		places[key] = r.Here()
		if value := r.Skip(); key == Name && value != "1" {
			r.Fail(places[key], "this is version %s of the format, and only 1 is known", filetext.Quote(value))
		}
	}
	r.End()
	for i, read := range []func(){r.node, r.edge} {
		key := []string{"nodes", "edges"}[i]
		if places[key] == 0 {
			r.Fail(0, "there is no list of %q", key)
		}
		r.Pos = places[key]
		for range r.Elements {
			read()
		}
	}
	file, err := r.builder.Finish()
	if err == nil {
		file.Planarization = &r.orders
	}
	return file, err
}

type reader struct {
	jsonscan.Scanner
	builder *builder.Builder
	orders  geom.Planarization
}

func (r *reader) node() {
	var v geom.Vertex
	var edges []int
	at := r.Here()
	hasID := false
	for key := range r.Members {
		switch key {
		case "id":
			v.ID, v.Numeric = r.Scalar()
			hasID = true
		case "edges":
			edges = r.indices()
		default:
			v.Attrs = r.label(key, v.Attrs)
		}
	}
	if !hasID {
		r.Fail(at, `a node has no "id"`)
	}
	r.builder.AddVertex(at, v)
	r.orders.Around = append(r.orders.Around, edges)
}

func (r *reader) edge() {
	var crossings []int
	at := r.Here()
	edge := geom.Edge{Source: -1, Target: -1}
	end := func() int {
		place := r.Here()
		id, _ := r.Scalar()
		return r.builder.End(place, id)
	}
	for key := range r.Members {
		switch key {
		case "source":
			edge.Source = end()
		case "target":
			edge.Target = end()
		case "crossings":
			crossings = r.indices()
		default:
			edge.Attrs = r.label(key, edge.Attrs)
		}
	}
	if min(edge.Source, edge.Target) < 0 {
		r.Fail(at, `an edge needs a "source" and a "target"`)
	}
	r.builder.Admit(at, edge)
	r.builder.Edges = append(r.builder.Edges, edge)
	r.orders.Along = append(r.orders.Along, crossings)
}

// label reads the value of a key "label". It notes any other key as unknown.
func (r *reader) label(key string, attrs *geom.Attrs) *geom.Attrs {
	if key == "label" {
		return &geom.Attrs{Label: r.String()}
	}
	r.Note(r.Here(), "unknown key left out", "%s", filetext.Quote(key))
	r.Skip()
	return attrs
}

func (r *reader) indices() (list []int) {
	for range r.Elements {
		at := r.Here()
		text := r.Skip()
		e, err := strconv.Atoi(text)
		if err != nil || e < 0 {
			r.Fail(at, "%s is no number of an edge", filetext.Quote(text))
		}
		list = append(list, e)
	}
	return list
}

// Encode writes a graph with the orders of a drawing of it, and its labels.
func Encode(w io.Writer, d *geom.Drawing, p *geom.Planarization) error {
	if err := d.Validate(); err != nil {
		return err
	}
	if p == nil || len(p.Around) != len(d.Vertices) || len(p.Along) != len(d.Edges) {
		return errors.New("there must be an order for each vertex and each edge")
	}
	id := func(v int) []byte { return jsonscan.AppendID(nil, d.Vertices[v].ID, d.Vertices[v].Numeric) }
	rest := func(edges []int, attrs *geom.Attrs) []byte {
		text := []byte(strings.ReplaceAll(fmt.Sprint(edges), " ", ", "))
		if label := attrs.Get().Label; label != "" {
			text = jsonscan.AppendString(append(text, `, "label": `...), label)
		}
		return text
	}
	var nodes, edges []string
	for v, vertex := range d.Vertices {
		nodes = append(nodes, fmt.Sprintf(`{"id": %s, "edges": %s}`, id(v), rest(p.Around[v], vertex.Attrs)))
	}
	for e, edge := range d.Edges {
		edges = append(edges, fmt.Sprintf(`{"source": %s, "target": %s, "crossings": %s}`,
			id(edge.Source), id(edge.Target), rest(p.Along[e], edge.Attrs)))
	}
	_, err := fmt.Fprintf(w, "{%q: 1,\n \"nodes\": [\n  %s],\n \"edges\": [\n  %s]}\n",
		Name, strings.Join(nodes, ",\n  "), strings.Join(edges, ",\n  "))
	return err
}

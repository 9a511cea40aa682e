// Package graphml reads and writes GraphML: that of yEd, whose y axis points down,
// and that of networkx, Gephi and OGDF, whose keys x, y and bends are taken as they are.
package graphml

import (
	"cmp"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
	"github.com/kqdraw/kqdraw/internal/colors"
)

type reader struct {
	*sketch.Sketch
	// names has the attr.name of each key, and defaults the values by element and name.
	names    map[string]string
	defaults map[[2]string]*xmltree.Element
	boxes    []sketch.Box
}

// Decode reads a drawing. A group is a vertex only if an edge ends at it.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := source.Read(in, opts)
	if err != nil {
		return nil, err
	}
	root := xmltree.Parse(src, "graphml")
	r := &reader{Sketch: sketch.New(src), names: map[string]string{}, defaults: map[[2]string]*xmltree.Element{}}
	for _, key := range root.All("key") {
		name := strings.ToLower(cmp.Or(key.Attr("attr.name"), key.Attr("id")))
		r.names[key.Attr("id")], r.defaults[[2]string{key.Attr("for"), name}] = name, key.Find("default")
	}
	graphs := root.All("graph")
	if len(graphs) != 1 {
		r.Fail(0, "the file must hold one <graph>, not %d", len(graphs))
		return nil, r.Err()
	}
	edges, isEnd := graphs[0].Descendants("edge"), map[string]bool{}
	for _, e := range edges {
		isEnd[e.Attr("source")], isEnd[e.Attr("target")] = true, true
	}
	for _, n := range graphs[0].Descendants("node") {
		if len(n.All("graph")) == 0 || isEnd[n.Attr("id")] {
			r.node(n)
		} else {
			r.Note(n.At, "group left out, though not its members", "%s", source.Quote(n.Attr("id")))
		}
	}
	for _, e := range edges {
		r.edge(e)
	}
	for _, e := range graphs[0].Descendants("hyperedge") {
		r.Note(e.At, "hyperedge left out", "%s", source.Quote(e.Attr("id")))
	}
	return r.Finish()
}

// data is what a node or edge carries: values by name, and yEd's graphics.
type data struct {
	*reader
	of       string
	values   map[string]*xmltree.Element
	graphics xmltree.Element
}

func (r *reader) data(e *xmltree.Element) *data {
	d := &data{reader: r, of: e.Name, values: map[string]*xmltree.Element{}}
	for _, item := range e.All("data") {
		d.values[cmp.Or(r.names[item.Attr("key")], item.Attr("key"))] = item
		d.graphics.Children = append(d.graphics.Children, item.Children...)
	}
	return d
}

// value returns the first of some names that has one, or nil.
func (d *data) value(names ...string) *xmltree.Element {
	for _, name := range names {
		if e := cmp.Or(d.values[name], d.defaults[[2]string{d.of, name}], d.defaults[[2]string{"all", name}]); e.Text() != "" {
			return e
		}
	}
	return nil
}

// attrs prefers what yEd shows, since editing there leaves the other keys behind.
func (d *data) attrs(labelElement string, paint *xmltree.Element) *geom.Attrs {
	label, shown := d.value("label", "edge label").Text(), d.graphics.Find(labelElement)
	if text := strings.TrimSpace(shown.Text()); shown != nil && text != strings.TrimSpace(label) {
		label = text
	}
	color := colors.Normal(d.value("color", "fill", "stroke").Text())
	if r := d.value("r"); r != nil {
		color = colors.Normal("rgb(" + r.Text() + "," + d.value("g").Text() + "," + d.value("b").Text() + ")")
	}
	if shown := colors.Normal(paint.Attr("color")); shown != "" && (shown != black || color != "") {
		color = shown
	}
	return sketch.Attrs(label, color)
}

const black = "#000000"

func (r *reader) node(n *xmltree.Element) {
	id, ok := n.Lookup("id")
	if !ok {
		r.Fail(n.At, "a node has no id")
	}
	d := r.data(n)
	box, drawn := r.box(&d.graphics)
	switch x, y, pos := d.value("x"), d.value("y"), d.value("pos", "position"); {
	case drawn:
	case x != nil && y != nil:
		box.Centre = geom.Point{X: r.Number(x.At, x.Text()), Y: r.Number(y.At, y.Text())}
	case x != nil || y != nil:
		r.Fail(n.At, "node %s has only one of x and y", source.Quote(id))
	case pos != nil && len(r.points(pos)) == 1:
		box.Centre = r.points(pos)[0]
	default:
		r.Fail(n.At, "node %s has no coordinates; %s", source.Quote(id), sketch.LayoutHint)
	}
	r.boxes = append(r.boxes, box)
	r.AddVertex(n.At, sketch.Named(id, box.Centre, d.attrs("NodeLabel", d.graphics.Find("Fill"))))
}

// points reads a list of x and y, in brackets or not.
func (r *reader) points(e *xmltree.Element) []geom.Point {
	return r.Pairs(e.At, strings.NewReplacer("(", " ", ")", " ", "[", " ", "]", " ", ";", " ", "!", " ").Replace(e.Text()))
}

func (r *reader) edge(e *xmltree.Element) {
	d := r.data(e)
	edge := geom.Edge{Source: r.End(e.At, e.Attr("source")), Target: r.End(e.At, e.Attr("target")), Attrs: d.attrs("EdgeLabel", d.graphics.Find("LineStyle"))}
	if r.Err() != nil {
		return
	}
	path := r.course(&d.graphics, r.boxes[edge.Source], r.boxes[edge.Target])
	if bends := d.value("bends"); path == nil && bends != nil {
		path = sketch.Polyline(sketch.Inner(r.points(bends), r.boxes[edge.Source].Centre, r.boxes[edge.Target].Centre)...)
	}
	r.AddEdge(e.At, edge, path)
}

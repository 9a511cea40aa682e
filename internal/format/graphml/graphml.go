// Package graphml reads and writes GraphML: that of yEd, whose y axis points down,
// and that of networkx, Gephi and OGDF, whose keys x, y and bends are taken as they are.
package graphml

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

type reader struct {
	*builder.Builder
	parser *xmltree.Parser
	// names has the attr.name of each key, and defaults the values by element and name.
	names    map[string]string
	defaults map[[2]string]*xmltree.Element
	boxes    []builder.Box
	// nodes has the element of each vertex. folders has, by the id of a hidden node, the id
	// of the closed folder that hides it.
	nodes   []*xmltree.Element
	folders map[string]string
	edges   []builder.Drawn
	// lines has the element of each edge.
	lines []*xmltree.Element
	graph *xmltree.Element
}

// Decode reads a drawing. A group is a vertex only if an edge ends at it.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	return keep.Format{Name: "graphml", Read: read}.Decode(in, opts)
}

func read(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	// The content of nodes and edges is most of a file. Only an editor needs all of it at once.
	file, _, err := readWith(&xmltree.Parser{Source: src, Folds: func(e *xmltree.Element) bool {
		return (e.Name == "node" || e.Name == "edge") && e.Find("graph") == nil
	}})
	return file, keep.Editor{Shapes: keep.FewBends, Edit: func(plan *keep.Plan, text *keep.Text) {
		_, r, err := readWith(&xmltree.Parser{Source: src.Fork()})
		text.Join(r.Source)
		if err == nil {
			r.edit(plan, text)
		}
	}}, err
}

func readWith(parser *xmltree.Parser) (*encoding.File, *reader, error) {
	root := parser.Parse("graphml")
	r := &reader{
		Builder: builder.New(parser.Source), names: map[string]string{}, defaults: map[[2]string]*xmltree.Element{},
		folders: map[string]string{}, parser: parser,
	}
	for _, key := range root.All("key") {
		name := strings.ToLower(cmp.Or(key.Attr("attr.name"), key.Attr("id")))
		r.names[key.Attr("id")] = name
		if value := key.Find("default"); value != nil {
			r.defaults[[2]string{cmp.Or(key.Attr("for"), "all"), name}] = value
		}
	}
	graphs := root.All("graph")
	if len(graphs) != 1 {
		r.Fail(0, "the file must hold one <graph>, not %d", len(graphs))
		return nil, r, r.Err()
	}
	r.graph, r.Directed = graphs[0], graphs[0].Attr("edgedefault") == "directed"
	edges := graphs[0].Descendants("edge")
	isEnd := map[string]bool{}
	for _, e := range edges {
		isEnd[e.Attr("source")], isEnd[e.Attr("target")] = true, true
	}
	for _, n := range graphs[0].Descendants("node") {
		id := n.Attr("id")
		switch _, hidden := r.folders[id]; {
		case hidden:
			r.Note(n.At, "member of a closed folder, left out", "%s", filetext.Quote(id))
		case n.Attr("yfiles.foldertype") == "folder":
			for _, member := range n.Descendants("node") {
				r.folders[member.Attr("id")] = id
			}
			r.node(n)
		case len(n.All("graph")) == 0 || isEnd[id]:
			r.node(n)
		default:
			r.Note(n.At, "group left out, though not its members", "%s", filetext.Quote(id))
		}
	}
	r.edges = make([]builder.Drawn, 0, len(edges))
	for _, e := range edges {
		r.edge(e)
	}
	r.AddDrawn(r.edges)
	for _, e := range graphs[0].Descendants("hyperedge") {
		r.Note(e.At, "hyperedge left out", "%s", filetext.Quote(e.Attr("id")))
	}
	file, err := r.Finish()
	return file, r, err
}

// data is what a node or edge carries: values by name, and yEd's graphics.
type data struct {
	*reader
	of       string
	values   []datum
	graphics xmltree.Element
}

type datum struct {
	name string
	*xmltree.Element
}

// own returns the last element that gives the value of a name, or nil.
func (d *data) own(name string) (e *xmltree.Element) {
	for _, value := range d.values {
		if value.name == name {
			e = value.Element
		}
	}
	return e
}

func (r *reader) data(e *xmltree.Element) *data {
	d := &data{reader: r, of: e.Name}
	for _, item := range r.parser.Unfolded(e).All("data") {
		key := item.Attr("key")
		d.values = append(d.values, datum{cmp.Or(r.names[key], key), item})
		d.graphics.Children = append(d.graphics.Children, item.Children...)
	}
	// A group has one look for when it is open, and one for when it is closed.
	if looks := d.graphics.Find("Realizers"); looks != nil {
		active, _ := strconv.Atoi(looks.Attr("active"))
		if 0 <= active && active < len(looks.Children) {
			d.graphics.Children = looks.Children[active : active+1]
		}
	}
	return d
}

// value returns the element that holds the value of the first of some keys that has one, or nil.
func (d *data) value(names ...string) *xmltree.Element {
	for _, name := range names {
		e := cmp.Or(d.own(name), d.defaults[[2]string{d.of, name}], d.defaults[[2]string{"all", name}])
		if e.Text() != "" {
			return e
		}
	}
	return nil
}

// attrs prefers what yEd shows, since editing there leaves the other keys behind.
func (d *data) attrs(labelElement string, paint *xmltree.Element) *geom.Attrs {
	label := d.value("label", "edge label", "edgelabel").Text()
	shown := d.graphics.Find(labelElement)
	if live := d.graphics.Find("Label"); shown == nil && live != nil { // yEd Live
		label = cmp.Or(live.Find("Label.Text").Text(), live.Attr("Text"))
	}
	if text := strings.TrimSpace(shown.Text()); shown != nil && text != strings.TrimSpace(label) {
		label = text
	}
	color := colors.Normal(d.value("color", "fill", "stroke", "edgestroke").Text())
	if r := d.value("r"); r != nil {
		color = colors.Normal("rgb(" + r.Text() + "," + d.value("g").Text() + "," + d.value("b").Text() + ")")
	}
	if shown := colors.Normal(paint.Attr("color")); shown != "" && (shown != black || color != "") {
		color = shown
	}
	return builder.Attrs(label, color)
}

// pen reads the pen of an edge as yEd gives it, or the width that OGDF gives.
func (d *data) pen(e *xmltree.Element) geom.Pen {
	line := d.graphics.Find("LineStyle")
	arrows := d.graphics.Find("Arrows")
	heads := [2]bool{false, e.Attr("directed") == "true" || d.Directed && e.Attr("directed") != "false"}
	if arrows != nil {
		hasHead := func(end string) bool { return cmp.Or(arrows.Attr(end), "none") != "none" }
		heads = [2]bool{hasHead("source"), hasHead("target")}
	}
	width := builder.Width(cmp.Or(line.Attr("width"), d.value("edgestrokewidth").Text()))
	return geom.Pen{Arrows: d.ArrowsFor(heads), Width: width, Dashes: builder.Dashes(line.Attr("type"))}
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
		r.Fail(n.At, "node %s has only one of x and y", filetext.Quote(id))
	case pos != nil && len(r.points(pos)) == 1:
		box.Centre = r.points(pos)[0]
	default:
		r.Unplaced(n.At, id, "coordinates")
	}
	r.boxes = append(r.boxes, box)
	r.nodes = append(r.nodes, n)
	attrs := builder.WithRadius(d.attrs("NodeLabel", d.graphics.Find("Fill")), max(box.Half.X, box.Half.Y))
	r.AddVertex(n.At, builder.Named(id, box.Centre, attrs))
}

// points reads a list of x and y, in brackets or not.
func (r *reader) points(e *xmltree.Element) []geom.Point {
	unbracket := strings.NewReplacer("(", " ", ")", " ", "[", " ", "]", " ", ";", " ", "!", " ")
	return r.Pairs(e.At, unbracket.Replace(e.Text()))
}

// edge reads an edge. If it ends inside a closed folder, yEd draws it to the folder.
func (r *reader) edge(e *xmltree.Element) {
	d := r.data(e)
	from := e.Attr("source")
	to := e.Attr("target")
	if folder, hidden := r.folders[from]; hidden && folder == r.folders[to] {
		return
	}
	end := func(id string) int { return r.End(e.At, cmp.Or(r.folders[id], id)) }
	edge := geom.Edge{Source: end(from), Target: end(to)}
	if r.Err() != nil {
		return
	}
	edge.Attrs = builder.WithPen(d.attrs("EdgeLabel", d.graphics.Find("LineStyle")), d.pen(e))
	r.lines = append(r.lines, e)
	source, target := r.boxes[edge.Source], r.boxes[edge.Target]
	path := r.course(&d.graphics, source, target)
	if path == nil {
		points := []geom.Point{r.port(edge.Source, e.Attr("sourceport"))}
		for _, bend := range d.graphics.Descendants("Bend") { // yEd Live
			for _, p := range r.Pairs(bend.At, bend.Attr("Location")) {
				points = append(points, bezier.Flip(p))
			}
		}
		if bends := d.value("bends"); bends != nil && len(points) == 1 {
			points = append(points, builder.Inner(r.points(bends), source.Centre, target.Centre)...)
		}
		points = append(points, r.port(edge.Target, e.Attr("targetport")))
		path = bezier.Polyline(builder.Between(source, target, points)...)
	}
	r.edges = append(r.edges, builder.Drawn{At: e.At, Edge: edge, Pieces: []bezier.Path{path}})
}

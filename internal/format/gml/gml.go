// Package gml reads and writes the Graph Modelling Language, as yEd and OGDF have
// it: a node's graphics give its centre, with the y axis pointing down.
package gml

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// ownID is the key of an id that GML, which has only integers, cannot hold.
const ownID = "kqdrawId"

type reader struct {
	*builder.Builder
	graph *item
	// nodes has the item of each vertex.
	nodes []*item
	index map[string]int
	boxes []builder.Box
	edges []builder.Drawn
	// graphviz says that gv2gml wrote the file: y then points up, and a Line is a spline.
	graphviz bool
}

// Decode reads a drawing. A group is a vertex only if an edge ends at it.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	return keep.Format{Name: "gml", Read: read}.Decode(in, opts)
}

func read(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	graphs := parse(src).all("graph")
	if len(graphs) != 1 {
		src.Fail(0, "the file must hold one graph, not %d", len(graphs))
		return nil, keep.Editor{}, src.Err()
	}
	r := &reader{Builder: builder.New(src), graph: graphs[0], index: map[string]int{}}
	isEnd := map[string]bool{}
	r.Directed = r.graph.get("directed").value() == "1"
	r.graphviz = r.graph.get("bb") != nil && r.graph.get("node", "name") != nil
	for _, e := range r.graph.all("edge") {
		isEnd[e.get("source").value()], isEnd[e.get("target").value()] = true, true
	}
	for _, n := range r.graph.all("node") {
		if id := n.get("id").value(); n.get("isGroup").value() != "1" || isEnd[id] {
			r.node(n)
		} else {
			r.Note(n.at, "group left out, though not its members", "%s", filetext.Quote(id))
		}
	}
	for _, e := range r.graph.all("edge") {
		r.edge(e)
	}
	editor := keep.Editor{Shapes: keep.FewBends, Edit: r.edit}
	if r.graphviz {
		editor.Shapes = keep.Splines
		r.AddSplines(r.edges)
	} else {
		r.AddDrawn(r.edges)
	}
	file, err := r.Finish()
	return file, editor, err
}

// point reads two keys of a list, of which an absent one is 0.
func (r *reader) point(it *item, x, y string) geom.Point {
	number := func(key string) geom.Num {
		if n := it.get(key); n != nil {
			return r.Number(n.at, n.text)
		}
		return geom.Num{}
	}
	return geom.Point{X: number(x), Y: number(y)}
}

func (r *reader) position(it *item) geom.Point {
	if it.get("x") == nil || it.get("y") == nil {
		r.Fail(it.at, "a position needs x and y")
	}
	return r.point(it, "x", "y")
}

// shown reads a position of the graphics.
func (r *reader) shown(it *item) geom.Point {
	if r.graphviz {
		return r.position(it)
	}
	return bezier.Flip(r.position(it))
}

func attrs(it *item) *geom.Attrs {
	label := cmp.Or(it.get("LabelGraphics", "text"), it.get("label")).value()
	return builder.Attrs(label, colors.Normal(it.get("graphics", "fill").value()))
}

// pen reads the words of yEd, and the older ones that OGDF keeps to.
func (r *reader) pen(graphics *item) geom.Pen {
	heads := [2]bool{false, r.Directed}
	arrow := graphics.get("arrow").value()
	from := graphics.get("sourceArrow").value()
	to := graphics.get("targetArrow").value()
	if arrow != "" {
		heads = [2]bool{arrow == "first" || arrow == "both", arrow == "last" || arrow == "both"}
	} else if from+to != "" {
		heads = [2]bool{from != "" && from != "none", to != "" && to != "none"}
	}
	style := strings.ToLower(cmp.Or(graphics.get("style"), graphics.get("stipple")).value())
	width := builder.Width(cmp.Or(graphics.get("width"), graphics.get("lineWidth")).value())
	return geom.Pen{Arrows: r.ArrowsFor(heads), Width: width, Dashes: builder.Dashes(style)}
}

func (r *reader) node(n *item) {
	id := n.get("id").value()
	graphics := n.get("graphics")
	if _, twice := r.index[id]; twice {
		r.Fail(n.at, "the vertex id %s is used twice", filetext.Quote(id))
	} else if id == "" {
		r.Fail(n.at, "a node has no id")
	}
	box := builder.Box{Half: r2.Scale(0.5, vec.Of(r.point(graphics, "w", "h")))}
	switch pos := n.all("pos"); {
	case graphics.get("x") != nil || graphics.get("y") != nil:
		box.Centre = r.shown(graphics)
	case n.get("x") != nil: // These two are from networkx.
		box.Centre = r.position(n)
	case len(pos) == 2:
		box.Centre = geom.Point{X: r.Number(pos[0].at, pos[0].text), Y: r.Number(pos[1].at, pos[1].text)}
	default:
		r.Unplaced(n.at, id, "coordinates")
	}
	r.boxes = append(r.boxes, box)
	r.nodes = append(r.nodes, n)
	own := builder.WithRadius(attrs(n), max(box.Half.X, box.Half.Y))
	r.index[id] = r.AddVertex(n.at, builder.Named(cmp.Or(n.get(ownID), n.get("id")).value(), box.Centre, own))
}

func (r *reader) end(e *item, key string) int {
	v, ok := r.index[e.get(key).value()]
	if !ok {
		r.Fail(e.at, "the %s of an edge is %s, which is no vertex id", key, filetext.Quote(e.get(key).value()))
	}
	return v
}

func (r *reader) edge(e *item) {
	edge := geom.Edge{Source: r.end(e, "source"), Target: r.end(e, "target"),
		Attrs: builder.WithPen(attrs(e), r.pen(e.get("graphics")))}
	if r.Err() != nil {
		return
	}
	from, to := r.boxes[edge.Source], r.boxes[edge.Target]
	var bends []geom.Point
	for _, p := range e.get("graphics", "Line").all("point") {
		bends = append(bends, r.shown(p))
	}
	if r.graphviz && len(bends)%3 == 1 {
		path := bezier.Polyline(bends[0])
		for three := range slices.Chunk(bends[1:], 3) {
			path = path.Spline(three...)
		}
		slack := builder.GraphvizSlack(from.Centre, to.Centre)
		r.edges = append(r.edges, builder.Drawn{At: e.at, Edge: edge, Pieces: []bezier.Path{path}, Slack: slack})
		return
	}
	// A Line may include the ends. Any other point in a box is a bend that it hides.
	bends = builder.Inner(bends, from.Centre, to.Centre)
	// An anchor is in halves of the box.
	port := func(box builder.Box, x, y string) geom.Point {
		anchor := vec.Of(r.point(e.get("edgeAnchor"), x, y))
		if anchor == (r2.Vec{}) {
			return box.Centre
		}
		return box.Centre.Add(vec.Point(vec.Rounded(r2.Vec{X: anchor.X * box.Half.X, Y: -anchor.Y * box.Half.Y}, 6)))
	}
	points := append(append([]geom.Point{port(from, "xSource", "ySource")}, bends...), port(to, "xTarget", "yTarget"))
	if kind := e.get("graphics", "type").value(); kind != "" && kind != "line" && len(bends) > 0 {
		r.Note(e.at, "curve taken as the polyline through its points", "%s", filetext.Quote(kind))
	}
	path := bezier.Polyline(builder.Between(from, to, points)...)
	r.edges = append(r.edges, builder.Drawn{At: e.at, Edge: edge, Pieces: []bezier.Path{path}})
}

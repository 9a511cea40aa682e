package svg

import (
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/xmltree"
)

// group is a node or an edge as Graphviz writes it, with its name as its title.
type group struct {
	*xmltree.Element
	state
}

// rounding is how far two of Graphviz's numbers, of two decimal places, may be off.
const rounding = 0.03

func (r *reader) takeGroup(e *xmltree.Element, s state) bool {
	switch {
	case len(e.All("title")) == 0 || !strings.HasPrefix(r.byID["#graph0"].Attr("class"), "graph") && !strings.Contains(r.Text[:min(len(r.Text), 1000)], "raphviz"):
		return false
	case hasClass(e, "node"):
		r.nodes = append(r.nodes, group{e, s})
	case hasClass(e, "edge"):
		r.edges = append(r.edges, group{e, s})
	default:
		return false
	}
	return true
}

func (g group) label() string {
	var lines []string
	for _, text := range g.Descendants("text") {
		lines = append(lines, textOf(text))
	}
	return strings.Join(lines, "\n")
}

func (r *reader) graphviz() (*encoding.File, error) {
	for _, g := range r.nodes {
		id, label := g.Find("title").Text(), g.label()
		if label == id {
			label = ""
		}
		shape, centre := r.outline(g)
		r.AddVertex(g.At, sketch.Named(id, g.matrix.Apply(centre), sketch.Attrs(label, color(shape.Attr("fill"), shape.Attr("stroke")))))
	}
	for _, g := range r.edges {
		edge, ok := r.ends(g.Find("title").Text())
		if !ok {
			r.Fail(g.At, "the edge %s does not join two nodes", source.Quote(g.Find("title").Text()))
			break
		}
		line := g.Find("path")
		edge.Attrs = sketch.Attrs(g.label(), color(line.Attr("stroke")))
		var path sketch.Path
		if parts := sketch.ParseSVG(r.Source, g.At, line.Attr("d")); len(parts) > 0 {
			from, to := r.Vertices[edge.Source].At, r.Vertices[edge.Target].At
			path = parts[0].Map(g.matrix).Facing(from, to).Joined(from, to, rounding)
		}
		r.AddEdge(g.At, edge, path)
	}
	return r.Sketch.Finish()
}

// outline returns a node's shape and its centre.
func (r *reader) outline(g group) (*xmltree.Element, geom.Point) {
	if e := g.Find("ellipse"); e != nil {
		return e, r.point(e, "cx", "cy")
	}
	for _, name := range []string{"polygon", "path"} {
		if e := g.Find(name); e != nil {
			if paths := r.paths(e); len(paths) > 0 {
				centre, _ := middle(paths[0])
				return e, centre
			}
		}
	}
	text := g.Find("text")
	if text == nil {
		r.Fail(g.At, "a node has no shape")
		return nil, geom.Point{}
	}
	r.Note(g.At, "node without a shape, placed by its text", "%s", source.Quote(textOf(text)))
	return nil, r.point(text, "x", "y").Add(geom.Pt(0, -3.7)) // From the baseline of 14-point text to its middle.
}

// ends finds the two names in a title such as "a->b" or "a:port--b".
func (r *reader) ends(title string) (edge geom.Edge, ok bool) {
	find := func(name string) (int, bool) {
		for range 2 {
			if _, ok := r.Find(name); !ok && strings.Contains(name, ":") {
				name = name[:strings.LastIndexByte(name, ':')]
			}
		}
		return r.Find(name)
	}
	for i := 0; i+2 <= min(len(title), 10_000); i++ {
		if arrow := title[i : i+2]; arrow == "--" || arrow == "->" {
			if edge.Source, ok = find(title[:i]); ok {
				if edge.Target, ok = find(title[i+2:]); ok {
					return edge, true
				}
			}
		}
	}
	return edge, false
}

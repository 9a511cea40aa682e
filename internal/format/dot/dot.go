// Package dot reads and writes the DOT language of Graphviz, with positions.
package dot

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// Decode reads a graph that has been laid out.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	return keep.Format{Name: "dot", Read: read}.Decode(in, opts)
}

func read(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	file, err := (&parser{scanner: scanner{Source: src}}).read()
	return file, keep.Editor{Shapes: keep.Splines, Edit: func(plan *keep.Plan, text *keep.Text) {
		p := &parser{scanner: scanner{Source: src.Fork()}, isEditing: true}
		if _, err := p.read(); err != nil {
			text.Join(p.Source)
			return
		}
		p.edit(plan, text)
	}}, err
}

func (p *parser) read() (*encoding.File, error) {
	p.graph()
	s := builder.New(p.Source)
	s.Directed = p.directed
	s.Vertices = make([]geom.Vertex, 0, len(p.nodes))
	for _, n := range p.nodes {
		id := strings.ReplaceAll(n.id, `\\`, `\`)
		pos := n.get("pos")
		if pos.value == "" {
			s.Unplaced(n.at, id, "pos")
			pos.value = "0,0"
		}
		label := unescape(cmp.Or(n.get("xlabel").value, strings.TrimPrefix(n.get("label").value, `\N`)), id)
		color := colors.Normal(cmp.Or(n.get("fillcolor").value, n.get("color").value))
		attrs := builder.WithRadius(builder.Attrs(label, color), n.outline().radius())
		s.AddVertex(n.at, builder.Named(id, point(s, pos.at, pos.value), attrs))
	}
	if s.Err() == nil {
		s.AddSplines(p.drawn(s))
	}
	return s.Finish()
}

func (a attrs) number(key string, otherwise float64) float64 {
	if a.get(key).value == "" {
		return otherwise
	}
	if f, err := strconv.ParseFloat(a.get(key).value, 64); err == nil && f >= 0 && f < 1e9 {
		return f
	}
	return otherwise
}

// heads reports whether Graphviz draws an arrowhead at the tail of an edge, and at its head.
func (p *parser) heads(e edge) [2]bool {
	dir := geom.Arrows(e.get("dir").value)
	forward := dir == geom.Forward || dir == geom.BothArrows || dir == "" && p.directed
	back := dir == geom.Back || dir == geom.BothArrows
	return [2]bool{back && e.get("arrowtail").value != "none", forward && e.get("arrowhead").value != "none"}
}

func (p *parser) pen(s *builder.Builder, e edge) geom.Pen {
	style := e.get("style").value
	width := 0.0
	if strings.Contains(style, "bold") {
		width = 2
	}
	return geom.Pen{Arrows: s.ArrowsFor(p.heads(e)), Width: e.number("penwidth", width), Dashes: builder.Dashes(style)}
}

// drawn returns the edges that Graphviz draws.
func (p *parser) drawn(s *builder.Builder) (edges []builder.Drawn) {
	graph := p.root.graph
	edges = make([]builder.Drawn, 0, len(p.edges))
	isLaidOut := graph.get("bb").value != ""
	straight := []string{"", "false", "no", "0", "line", "none"}
	routed := !slices.Contains(straight, strings.ToLower(graph.get("splines").value))
	for i, e := range p.edges {
		from := s.Vertices[e.from]
		to := s.Vertices[e.to]
		pos := e.get("pos")
		switch {
		case strings.Contains(e.get("style").value, "invis"):
			s.Note(e.at, "invisible edge left out", "%s–%s", from.ID, to.ID)
			continue
		case pos.value == "" && isLaidOut && graph.get("concentrate").value == "true":
			s.Note(e.at, "edge that Graphviz merged with another, left out", "%s–%s", from.ID, to.ID)
			continue
		case pos.value == "" && routed && s.Doubts == nil && !s.Bare:
			s.Doubt(from.At,
				"an edge has no pos, so it is taken as straight, though splines="+graph.get("splines").value+
					" has Graphviz route it", finding.RouteWithGraphviz)
		}
		// Of several colours, the first stands for all.
		color, _, _ := strings.Cut(strings.ReplaceAll(e.get("color").value, ";", ":"), ":")
		label := unescape(cmp.Or(e.get("label").value, e.get("xlabel").value), "")
		edge := builder.Drawn{At: e.at, Edge: geom.Edge{Source: e.from, Target: e.to}}
		edge.Attrs = builder.WithPen(builder.Attrs(label, colors.Normal(color)), p.pen(s, e))
		isSpline := isLaidOut || strings.ContainsAny(pos.value, "s;") || strings.Contains(pos.value, "e,")
		if strings.HasSuffix(pos.value, " ") && !isSpline {
			// OGDF writes the plain bends, each with a space after it.
			bends := builder.Inner(s.Pairs(pos.at, pos.value), from.At, to.At)
			line := slices.Concat([]geom.Point{from.At}, bends, []geom.Point{to.At})
			edge.Pieces = []bezier.Path{bezier.Polyline(line...)}
		} else {
			edge.Pieces, edge.Slack = splines(s, pos), builder.GraphvizSlack(from.At, to.At)
		}
		edges = append(edges, edge)
		p.shown = append(p.shown, i)
	}
	return edges
}

// point reads x,y. networkx writes a tuple or an array as Python prints it.
func point(s *builder.Builder, at int, text string) geom.Point {
	if x, y, _ := strings.Cut(text, ","); x != "" && y != "" && isPlain(x) && isPlain(y) {
		return geom.Point{X: s.Number(at, x), Y: s.Number(at, y)}
	}
	n := s.Numbers(at, strings.Trim(text, " \t\r\n!()[]"))
	switch {
	case len(n) < 2 || len(n) > 3:
		s.Fail(at, "%s is no point: it needs x,y with decimal points", filetext.Quote(text))
		return geom.Point{}
	case len(n) == 3 && n[2].Cmp(geom.Num{}) != 0:
		s.Note(at, "third coordinate left out", "%v", n[2])
	}
	return geom.Point{X: n[0], Y: n[1]}
}

// isPlain reports whether text has only what Graphviz writes in a number.
func isPlain(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return (r < '0' || r > '9') && r != '.' && r != '-' })
}

// splines reads the pos of an edge: cubic curves, and perhaps the points of arrowheads.
func splines(s *builder.Builder, pos attr) (pieces []bezier.Path) {
	for part := range strings.SplitSeq(pos.value, ";") {
		controls := make([]geom.Point, 0, strings.Count(part, ","))
		var start, tip bezier.Path
		for word := range strings.FieldsSeq(part) {
			if rest, ok := strings.CutPrefix(word, "s,"); ok {
				start = bezier.Polyline(point(s, pos.at, rest))
			} else if rest, ok := strings.CutPrefix(word, "e,"); ok {
				tip = bezier.Polyline(point(s, pos.at, rest))
			} else {
				controls = append(controls, point(s, pos.at, word))
			}
		}
		if len(controls) == 0 {
			continue
		}
		if len(controls)%3 != 1 {
			s.Fail(pos.at, "the pos of an edge has %d points, but a spline has 1 more than a multiple of 3",
				len(controls))
			return nil
		}
		path := append(slices.Grow(start, 1+len(controls)/3+len(tip)), bezier.Step{To: controls[0]})
		for three := range slices.Chunk(controls[1:], 3) {
			path = path.Spline(three...)
		}
		pieces = append(pieces, append(path, tip...))
	}
	return pieces
}

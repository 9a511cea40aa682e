// Package dot reads and writes the DOT language of Graphviz, with positions.
package dot

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/sketch"
	"github.com/kqdraw/kqdraw/geom/encoding/internal/source"
	"github.com/kqdraw/kqdraw/internal/colors"
	"github.com/kqdraw/kqdraw/internal/vec"
)

// Decode reads a graph that has been laid out. An edge that stops at the outline
// of a node goes straight on to its centre. Invisible edges are left out.
func Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	src, err := source.Read(in, opts)
	if err != nil {
		return nil, err
	}
	p := parser{scanner: scanner{Source: src}}
	p.graph()
	s := sketch.New(src)
	for _, n := range p.nodes {
		id, pos := strings.ReplaceAll(n.id, `\\`, `\`), n.attrs["pos"]
		if pos.value == "" {
			s.Fail(n.at, "node %s has no pos; %s", source.Quote(id), sketch.LayoutHint)
		}
		label := unescape(cmp.Or(n.attrs["xlabel"].value, strings.TrimPrefix(n.attrs["label"].value, `\N`)), id)
		color := colors.Normal(cmp.Or(n.attrs["fillcolor"].value, n.attrs["color"].value))
		s.AddVertex(n.at, sketch.Named(id, point(s, pos.at, pos.value), sketch.Attrs(label, color)))
	}
	if s.Err() == nil {
		s.AddSplines(p.drawn(s))
	}
	return s.Finish()
}

// drawn returns the edges that Graphviz draws.
func (p *parser) drawn(s *sketch.Sketch) (edges []sketch.Drawn) {
	graph := p.root.graph
	isLaidOut := graph["bb"].value != ""
	routed := !slices.Contains([]string{"", "false", "no", "0", "line", "none"}, strings.ToLower(graph["splines"].value))
	for _, e := range p.edges {
		from, to, pos := s.Vertices[e.from], s.Vertices[e.to], e.attrs["pos"]
		switch {
		case strings.Contains(e.attrs["style"].value, "invis"):
			s.Note(e.at, "invisible edge left out", "%s–%s", from.ID, to.ID)
			continue
		case pos.value == "" && isLaidOut && graph["concentrate"].value == "true":
			s.Note(e.at, "edge that Graphviz merged with another, left out", "%s–%s", from.ID, to.ID)
			continue
		case pos.value == "" && routed && s.Doubts == nil:
			s.Doubt(from.At, "an edge has no pos, so it is taken as straight, though splines="+graph["splines"].value+
				" has Graphviz route it", "neato -n2 -Tdot, and check what that writes")
		}
		// Of several colours, the first stands for all.
		color, _, _ := strings.Cut(strings.ReplaceAll(e.attrs["color"].value, ";", ":"), ":")
		label := unescape(cmp.Or(e.attrs["label"].value, e.attrs["xlabel"].value), "")
		edge := sketch.Drawn{At: e.at, Edge: geom.Edge{Source: e.from, Target: e.to}}
		edge.Attrs = sketch.Attrs(label, colors.Normal(color))
		if strings.HasSuffix(pos.value, " ") && !isLaidOut && !strings.ContainsAny(pos.value, "s;") &&
			!strings.Contains(pos.value, "e,") {
			// OGDF writes the plain bends, each with a space after it.
			bends := sketch.Inner(s.Pairs(pos.at, pos.value), from.At, to.At)
			edge.Pieces = []sketch.Path{sketch.Polyline(slices.Concat([]geom.Point{from.At}, bends, []geom.Point{to.At})...)}
		} else {
			// Graphviz writes five significant digits.
			edge.Pieces, edge.Slack = splines(s, pos), 1.5e-4*max(vec.Of(from.At).Len(), vec.Of(to.At).Len())
		}
		edges = append(edges, edge)
	}
	return edges
}

// point reads x,y. networkx writes a tuple or an array as Python prints it.
func point(s *sketch.Sketch, at int, text string) geom.Point {
	n := s.Numbers(at, strings.Trim(text, " \t\r\n!()[]"))
	switch {
	case len(n) < 2 || len(n) > 3:
		s.Fail(at, "%s is no point: it needs x,y with decimal points", source.Quote(text))
		return geom.Point{}
	case len(n) == 3 && n[2].Cmp(geom.Num{}) != 0:
		s.Note(at, "third coordinate left out", "%v", n[2])
	}
	return geom.Point{X: n[0], Y: n[1]}
}

// splines reads the pos of an edge: cubic curves, and perhaps the points of arrowheads.
func splines(s *sketch.Sketch, pos attr) (pieces []sketch.Path) {
	for part := range strings.SplitSeq(pos.value, ";") {
		var controls []geom.Point
		var start, tip sketch.Path
		for word := range strings.FieldsSeq(part) {
			if rest, ok := strings.CutPrefix(word, "s,"); ok {
				start = sketch.Polyline(point(s, pos.at, rest))
			} else if rest, ok := strings.CutPrefix(word, "e,"); ok {
				tip = sketch.Polyline(point(s, pos.at, rest))
			} else {
				controls = append(controls, point(s, pos.at, word))
			}
		}
		if len(controls) == 0 {
			continue
		}
		if len(controls)%3 != 1 {
			s.Fail(pos.at, "the pos of an edge has %d points, but a spline has 1 more than a multiple of 3", len(controls))
			return nil
		}
		path := append(start, sketch.Step{To: controls[0]})
		for three := range slices.Chunk(controls[1:], 3) {
			path = path.Spline(three...)
		}
		pieces = append(pieces, append(path, tip...))
	}
	return pieces
}

// Encode writes d for neato -n2, which keeps its positions. Coordinates must be decimals.
func Encode(to io.Writer, d *geom.Drawing) error {
	if err := sketch.Writable(d, true); err != nil {
		return err
	}
	w := sketch.NewPrinter(to)
	w.Printf("// Draw with: neato -n2 -Tpdf\ngraph {\n  node [shape=point]\n")
	for _, v := range d.Vertices {
		w.Printf("  %s [pos=\"%v,%v!\"%s]\n", quote(v.ID), v.At.X, v.At.Y, attributes(v.Attrs, "xlabel"))
	}
	for i, e := range d.Edges {
		line := d.Line(i)
		w.Printf("  %s -- %s [pos=\"%v,%v", quote(d.Vertices[e.Source].ID), quote(d.Vertices[e.Target].ID), line[0].X, line[0].Y)
		// A curve whose control points are its ends is straight. Graphviz limits the length of a line.
		for j, b := range line[min(1, len(line)-1):] {
			if j > 0 {
				w.Printf("\\\n")
			}
			w.Printf(" %v,%v %v,%v %[3]v,%[4]v", line[j].X, line[j].Y, b.X, b.Y)
		}
		w.Printf("\"%s]\n", attributes(e.Attrs, "label"))
	}
	w.Printf("}\n")
	return w.Flush()
}

func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

func attributes(a *geom.Attrs, labelKey string) (text string) {
	if label := a.Get().Label; label != "" {
		text = ", " + labelKey + "=" + quote(strings.ReplaceAll(label, "&", "&amp;"))
	}
	if color := colors.Normal(a.Get().Color); color != "" {
		text += ", color=" + quote(color)
	}
	return text
}

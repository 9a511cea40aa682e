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
	p := parser{scanner: scanner{Source: src}, index: map[string]int{}}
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
	for _, e := range p.edges {
		if s.Err() != nil {
			break
		}
		if strings.Contains(e.attrs["style"].value, "invis") {
			s.Note(e.at, "invisible edge left out", "%s–%s", s.Vertices[e.from].ID, s.Vertices[e.to].ID)
			continue
		}
		attrs := sketch.Attrs(unescape(cmp.Or(e.attrs["label"].value, e.attrs["xlabel"].value), ""), colors.Normal(e.attrs["color"].value))
		path := spline(s, e.attrs["pos"])
		if from, to := s.Vertices[e.from].At, s.Vertices[e.to].At; path != nil {
			// Graphviz writes five significant digits.
			slack := 1.5e-4 * max(vec.Of(from).Len(), vec.Of(to).Len())
			path = path.Facing(from, to).Joined(from, to, slack)
		}
		s.AddEdge(e.at, geom.Edge{Source: e.from, Target: e.to, Attrs: attrs}, path)
	}
	return s.Finish()
}

func point(s *sketch.Sketch, at int, text string) geom.Point {
	n := s.Numbers(at, strings.TrimSuffix(strings.TrimSpace(text), "!"))
	switch {
	case len(n) < 2 || len(n) > 3:
		s.Fail(at, "%s is no point: it needs x,y with decimal points", source.Quote(text))
		return geom.Point{}
	case len(n) == 3 && n[2].Cmp(geom.Num{}) != 0:
		s.Note(at, "third coordinate left out", "%v", n[2])
	}
	return geom.Point{X: n[0], Y: n[1]}
}

// spline reads the pos of an edge: cubic curves, and perhaps the points of arrowheads.
func spline(s *sketch.Sketch, pos attr) (path sketch.Path) {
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
		if path != nil {
			s.Note(pos.at, "edge in several splines, joined by straight pieces", "at %v", controls[0])
		}
		path = slices.Concat(path, start, sketch.Polyline(controls[0]))
		for three := range slices.Chunk(controls[1:], 3) {
			path = path.Spline(three...)
		}
		path = append(path, tip...)
	}
	return path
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

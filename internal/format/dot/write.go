package dot

import (
	"fmt"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// Encode writes d for neato -n2, which keeps its positions. Coordinates must be decimals.
func Encode(to io.Writer, d *geom.Drawing) error {
	if err := builder.Writable(d, true); err != nil {
		return err
	}
	w := builder.NewPrinter(to)
	kind := "graph"
	if d.Directed {
		kind = "digraph"
	}
	w.Printf("// Draw with: neato -n2 -Tpdf\n%s {\n  node [shape=point]\n", kind)
	for _, v := range d.Vertices {
		w.Printf("  %s [pos=\"%v,%v!\"%s]\n", quote(v.ID), v.At.X, v.At.Y, attributes(v.Attrs, "xlabel"))
	}
	for i, e := range d.Edges {
		w.Printf("  %s %s %s [pos=%s%s%s]\n",
			quote(d.Vertices[e.Source].ID), operator(d.Directed), quote(d.Vertices[e.Target].ID),
			spline(bezier.OfLine(d.Line(i)), arrowTips(d, i)), attributes(e.Attrs, "label"),
			penAttributes(e.Attrs.Get().Pen))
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

func operator(directed bool) string {
	if directed {
		return "->"
	}
	return "--"
}

// arrowTips returns the s and e points of an edge, without which Graphviz draws no head.
func arrowTips(d *geom.Drawing, e int) (tips string) {
	for side, v := range [2]int{d.Edges[e].Source, d.Edges[e].Target} {
		if d.Heads(e)[side] {
			tips += tip(side, d.Vertices[v].At)
		}
	}
	return tips
}

func tip(side int, at geom.Point) string { return fmt.Sprintf("%c,%v,%v ", "se"[side], at.X, at.Y) }

// spline returns the pos of an edge, in quotes. Graphviz limits the length of a line.
func spline(path bezier.Path, tips string) string {
	var text strings.Builder
	for i, p := range path.Points() {
		if i > 1 && i%3 == 1 && (len(path) > 6 || !path.IsCurved()) {
			text.WriteString("\\\n")
		}
		fmt.Fprintf(&text, " %v,%v", p.X, p.Y)
	}
	return `"` + tips + text.String()[1:] + `"`
}

func penAttributes(pen geom.Pen) (text string) {
	if pen.Arrows != "" {
		text += ", dir=" + quote(string(pen.Arrows))
	}
	if pen.Width > 0 {
		text += ", penwidth=" + geom.Float(pen.Width).String()
	}
	if name := builder.DashName(pen); name != "" {
		text += ", style=" + name
	}
	return text
}

package gml

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
)

// Encode writes d, whose coordinates must be decimals.
func Encode(to io.Writer, d *geom.Drawing) error {
	if err := builder.Writable(d, true); err != nil {
		return err
	}
	w := builder.NewPrinter(to)
	size := decimal(builder.NodeSize(d))
	directed := 0
	if d.Directed {
		directed = 1
	}
	w.Printf("Creator \"kqdraw\"\ngraph [\n  directed %d\n", directed)
	if len(graph.ByEnds(d)) < len(d.Edges) {
		w.Printf("  multigraph 1\n")
	}
	numbers, names := numbersAndNames(d)
	for i, v := range d.Vertices {
		w.Printf("  node [\n    id %s\n", numbers[i])
		if numbers[i] != v.ID {
			w.Printf("    %s %s\n", ownID, quote(v.ID))
		}
		w.Printf("    label %s\n    graphics [ %s w %s h %[3]s type \"ellipse\"%s ]\n",
			quote(names[i]), position(v.At), size, fill(v.Attrs))
		w.Printf("    LabelGraphics [ text %s anchor \"n\" ]\n  ]\n", quote(v.Attrs.Get().Label))
	}
	for i, e := range d.Edges {
		w.Printf("  edge [\n    source %s\n    target %s\n", numbers[e.Source], numbers[e.Target])
		if label := e.Attrs.Get().Label; label != "" {
			w.Printf("    label %s\n", quote(label))
		}
		w.Printf("    graphics [ type \"line\"%s%s Line [\n", fill(e.Attrs), penKeys(d, i))
		for _, p := range d.Line(i) {
			w.Printf("      point [ %s ]\n", position(p))
		}
		w.Printf("    ] ]\n  ]\n")
	}
	w.Printf("]\n")
	return w.Flush()
}

// numbersAndNames returns an integer id and a label for each vertex. Both are
// distinct, as networkx needs, and the vertices' own where those are.
func numbersAndNames(d *geom.Drawing) (numbers, names []string) {
	integers := true
	distinct := map[string]bool{}
	for _, v := range d.Vertices {
		n, err := strconv.ParseInt(v.ID, 10, 32)
		integers = integers && err == nil && strconv.FormatInt(n, 10) == v.ID
		numbers = append(numbers, v.ID)
		names = append(names, cmp.Or(v.Attrs.Get().Label, v.ID))
		distinct[names[len(names)-1]] = true
	}
	for i, v := range d.Vertices {
		if !integers {
			numbers[i] = strconv.Itoa(i)
		}
		if len(distinct) < len(names) {
			names[i] = v.ID
		}
	}
	return numbers, names
}

// decimal returns n with a point, which marks it as no integer of 32 bits.
func decimal(n geom.Num) string {
	text := n.String()
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

func position(p geom.Point) string { return "x " + decimal(p.X) + " y " + decimal(p.Y.Neg()) }

func penKeys(d *geom.Drawing, e int) (text string) {
	pen := d.Edges[e].Attrs.Get().Pen
	heads := d.Heads(e)
	if d.Directed || pen.Arrows != "" {
		names := map[[2]bool]string{{}: "none", {true, false}: "first", {false, true}: "last", {true, true}: "both"}
		text += " arrow " + quote(names[heads])
	}
	if pen.Width > 0 {
		text += " width " + decimal(geom.Float(pen.Width))
	}
	if name := builder.DashName(pen); name != "" {
		text += " style " + quote(name)
	}
	return text
}

func fill(a *geom.Attrs) string {
	if color := colors.Normal(a.Get().Color); color != "" {
		return " fill " + quote(color)
	}
	return ""
}

// quote returns a string in ASCII, with all else as character references.
func quote(text string) string {
	b := []byte{'"'}
	for _, r := range text {
		if r < ' ' || r > '~' || r == '"' || r == '&' {
			b = fmt.Appendf(b, "&#%d;", r)
		} else {
			b = append(b, byte(r))
		}
	}
	return string(append(b, '"'))
}

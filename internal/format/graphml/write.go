package graphml

import (
	"cmp"
	"io"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/notation/colors"
	"github.com/kqdraw/kqdraw/internal/notation/markup"
)

const head = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="ng" for="node" yfiles.type="nodegraphics"/>
<key id="eg" for="edge" yfiles.type="edgegraphics"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="nl" for="node" attr.name="label" attr.type="string"/>
<key id="nc" for="node" attr.name="color" attr.type="string"/>
<key id="el" for="edge" attr.name="label" attr.type="string"/>
<key id="ec" for="edge" attr.name="color" attr.type="string"/>
<key id="bends" for="edge" attr.name="bends" attr.type="string"/>
<graph id="G" edgedefault="%s">
`

// Encode writes d, whose coordinates must be decimals, both for yEd and as plain
// keys. The plain ones come last, since networkx keeps the last x and y that it sees.
func Encode(to io.Writer, d *geom.Drawing) error {
	if err := builder.Writable(d, true); err != nil {
		return err
	}
	w := builder.NewPrinter(to)
	size := builder.NodeSize(d)
	half := size.Mul(geom.Float(0.5))
	direction := "undirected"
	if d.Directed {
		direction = "directed"
	}
	w.Printf(head, direction)
	for _, v := range d.Vertices {
		a := v.Attrs.Get()
		w.Printf(`<node%s><data key="ng"><y:ShapeNode><y:Geometry x="%v" y="%v" width="%v" height="%[4]v"/>`,
			markup.Attrs("id", v.ID), v.At.X.Sub(half), v.At.Y.Neg().Sub(half), size)
		w.Printf(`<y:Fill color="%s"/>%s<y:Shape type="ellipse"/></y:ShapeNode></data>`,
			paint(a), element(`y:NodeLabel modelName="eight_pos" modelPosition="n"`, a.Label))
		w.Printf(`<data key="x">%v</data><data key="y">%v</data>%s%s</node>`+"\n",
			v.At.X, v.At.Y, element(`data key="nl"`, a.Label), element(`data key="nc"`, colors.Normal(a.Color)))
	}
	for i, e := range d.Edges {
		a := e.Attrs.Get()
		w.Printf(`<edge id="e%d"%s><data key="eg"><y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">`,
			i, markup.Attrs("source", d.Vertices[e.Source].ID, "target", d.Vertices[e.Target].ID))
		for _, p := range e.Bends {
			w.Printf(`<y:Point x="%v" y="%v"/>`, p.X, p.Y.Neg())
		}
		bends := ""
		if len(e.Bends) > 0 {
			bends = bendsValue(d.Line(i))
		}
		w.Printf(`</y:Path><y:LineStyle color="%s"%s`, paint(a), markup.Optional("type", builder.DashName(a.Pen)))
		if a.Width > 0 {
			w.Printf(` width="%v"`, geom.Float(a.Width))
		}
		w.Printf(`/><y:Arrows source="%s" target="%s"/>%s</y:PolyLineEdge></data>`,
			arrowName(d.Heads(i)[0]), arrowName(d.Heads(i)[1]), element("y:EdgeLabel", a.Label))
		w.Printf("%s%s%s</edge>\n", element(`data key="bends"`, bends), element(`data key="el"`, a.Label),
			element(`data key="ec"`, colors.Normal(a.Color)))
	}
	w.Printf("</graph>\n</graphml>\n")
	return w.Flush()
}

func paint(a geom.Attrs) string { return cmp.Or(colors.Normal(a.Color), black) }

// element returns an element with a start tag and a text, or "" if the text is empty.
func element(start, text string) string {
	if text == "" {
		return ""
	}
	name, _, _ := strings.Cut(start, " ")
	return "<" + start + ">" + markup.Escape(text) + "</" + name + ">"
}

// bendsValue lists a line with its ends, so that it can still be read after networkx has swapped those.
func bendsValue(line []geom.Point) string {
	var numbers []string
	for _, p := range line {
		numbers = append(numbers, p.X.String(), p.Y.String())
	}
	return strings.Join(numbers, " ")
}

// arrowName returns yEd's name for an arrowhead, or for none.
func arrowName(hasHead bool) string {
	if hasHead {
		return "standard"
	}
	return "none"
}

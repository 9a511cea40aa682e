package graphml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/notation/markup"
)

type editor struct {
	*reader
	text *keep.Text
	// added has the names of the keys that the file lacked.
	added map[string]bool
}

func (r *reader) edit(plan *keep.Plan, text *keep.Text) {
	ed := editor{r, text, map[string]bool{}}
	more := ""
	for _, v := range plan.Dropped {
		text.Delete(r.nodes[v].At, r.nodes[v].End)
	}
	for _, e := range plan.DroppedEdges {
		text.Delete(r.lines[e].At, r.lines[e].End)
	}
	for _, v := range plan.Moved {
		ed.move(text, v, plan.Shift(v))
	}
	for _, v := range plan.Added {
		more += ed.newNode(plan.New.Vertices[v]) + "\n"
	}
	for _, c := range plan.Courses {
		var line []geom.Point
		for _, step := range c.Path {
			line = append(line, step.To)
		}
		if edge := plan.New.Edges[c.New]; c.Old == keep.None {
			from, to := plan.New.Vertices[edge.Source], plan.New.Vertices[edge.Target]
			ends := markup.Attrs("source", from.ID, "target", to.ID)
			more += ed.element("edge", ends, ed.newCourse(line)) + "\n"
		} else {
			ed.redraw(r.lines[c.Old], line)
		}
	}
	text.Append(r.graph, more)
}

// element returns an element in the namespace of GraphML itself.
func (ed editor) element(name, attributes, content string) string {
	return fmt.Sprintf("<%s%s>%s</%[1]s>", ed.text.Prefix(ed.graph)+name, attributes, content)
}

// findKey returns the id of a key that has an attribute with some value, or "".
func (ed editor) findKey(attribute, value string) string {
	for _, key := range ed.graph.Parent.All("key") {
		if strings.EqualFold(key.Attr(attribute), value) {
			return key.Attr("id")
		}
	}
	return ""
}

// plain returns a value under a key of some name, which is declared if need be.
func (ed editor) plain(of, name, kind, value string) string {
	id := cmp.Or(ed.findKey("attr.name", name), ed.findKey("id", name))
	if id == "" && !ed.added[name] {
		key := ed.element("key", markup.Attrs("id", name, "for", of, "attr.name", name, "attr.type", kind), "")
		ed.text.Insert(ed.graph.At, key+"\n")
		ed.added[name] = true
	}
	return ed.element("data", markup.Attrs("key", cmp.Or(id, name)), value)
}

func (ed editor) move(text *keep.Text, v int, by geom.Point) {
	n := ed.nodes[v]
	d := ed.data(n)
	to := ed.boxes[v].Centre.Add(by)
	for element, names := range map[string][2]string{"Geometry": {"x", "y"}, "RectD": {"X", "Y"}} {
		if e := d.graphics.Find(element); e != nil {
			corner := e.Point(ed.Source, names[0], names[1])
			text.SetAttr(e, names[0], corner.X.Add(by.X).String())
			text.SetAttr(e, names[1], corner.Y.Sub(by.Y).String())
		}
	}
	missing := ""
	for i, name := range []string{"x", "y"} {
		value := [2]geom.Num{to.X, to.Y}[i].String()
		if e := d.own(name); e != nil {
			text.SetContent(e, value)
		} else if d.value(name) != nil { // It had the default.
			missing += ed.plain("node", name, "double", value)
		}
	}
	text.Append(n, missing)
	if e := cmp.Or(d.own("pos"), d.own("position")); e != nil {
		text.SetContent(e, fmt.Sprintf("%v,%v", to.X, to.Y))
	}
}

// newNode returns the markup of a node that looks like another of the file, but has no label.
func (ed editor) newNode(vertex geom.Vertex) string {
	v := slices.IndexFunc(ed.nodes, func(n *xmltree.Element) bool { return n.Find("graph") == nil })
	if v < 0 {
		return ed.element("node", markup.Attrs("id", vertex.ID),
			ed.plain("node", "x", "double", vertex.At.X.String())+ed.plain("node", "y", "double", vertex.At.Y.String()))
	}
	n := ed.nodes[v]
	from := ed.boxes[v].Centre
	return ed.text.Copy(n.At, n.End, func(text *keep.Text) {
		text.SetAttr(n, "id", vertex.ID)
		ed.move(text, v, geom.Point{X: vertex.At.X.Sub(from.X), Y: vertex.At.Y.Sub(from.Y)})
		for _, e := range slices.Concat(n.Descendants("NodeLabel"), n.Descendants("Label"), n.All("data")) {
			isPlace := slices.Contains(placeKeys, ed.names[e.Attr("key")])
			if e.Name != "data" || len(e.Children) == 0 && !isPlace {
				text.Delete(e.At, e.End)
			}
		}
	})
}

var placeKeys = []string{"x", "y", "pos", "position"}

// bends spells the inner points of a line, with y down.
func bends(line []geom.Point, format string) (text string) {
	for _, p := range line[1 : len(line)-1] {
		text += fmt.Sprintf(format, p.X, p.Y.Neg())
	}
	return text
}

// newCourse returns the data for an edge that has none yet, as the program that wrote the file takes it.
func (ed editor) newCourse(line []geom.Point) string {
	yEd := ed.findKey("yfiles.type", "edgegraphics")
	live := ed.findKey("attr.name", "EdgeGeometry")
	switch box, rectangle := ed.graph.Find("Geometry"), ed.graph.Find("RectD"); {
	case len(line) == 2:
		return ""
	case yEd != "" && box != nil:
		y := ed.text.Prefix(box)
		return ed.element("data", markup.Attrs("key", yEd), fmt.Sprintf(
			`<%sPolyLineEdge><%[1]sPath sx="0" sy="0" tx="0" ty="0">%s</%[1]sPath></%[1]sPolyLineEdge>`,
			y, bends(line, "<"+y+`Point x="%v" y="%v"/>`)))
	case live != "" && rectangle != nil:
		return ed.element("data", markup.Attrs("key", live),
			"<x:List>"+bends(line, "<"+ed.text.Prefix(rectangle)+`Bend Location="%v,%v"/>`)+"</x:List>")
	}
	return ed.plain("edge", "bends", "string", bendsValue(line))
}

func (ed editor) redraw(e *xmltree.Element, line []geom.Point) {
	d := ed.data(e)
	realizer := realizerOf(&d.graphics)
	listed := d.own("bends")
	bend := d.graphics.Find("Bend")
	if listed != nil {
		ed.text.SetContent(listed, bendsValue(line))
	}
	switch {
	case realizer != nil:
		path := realizer.Find("Path")
		for _, offset := range []string{"sx", "sy", "tx", "ty"} {
			if path.Number(ed.Source, offset).Float64() != 0 {
				ed.text.SetAttr(path, offset, "0.0")
			}
		}
		ed.text.SetContent(path, bends(line, "<"+ed.text.Prefix(path)+`Point x="%v" y="%v"/>`))
		// The shapes of yEd's curves are not published, so none can be certified.
		if realizer.Name != "GenericEdge" && realizer.Name != "PolyLineEdge" {
			ed.text.Rename(realizer, "PolyLineEdge")
			ed.text.DropAttrs(realizer, "straightness")
			for _, arc := range realizer.All("Arc") {
				ed.text.Delete(arc.At, arc.End)
			}
		}
	case bend != nil:
		ed.text.SetContent(bend.Parent, bends(line, "<"+ed.text.Name(bend)+` Location="%v,%v"/>`))
	case listed == nil:
		ed.text.Append(e, ed.newCourse(line))
	}
	for _, end := range []string{"source", "target"} {
		v := ed.End(e.At, cmp.Or(ed.folders[e.Attr(end)], e.Attr(end)))
		if !ed.port(v, e.Attr(end+"port")).Equal(ed.boxes[v].Centre) {
			ed.text.DropAttrs(e, end+"port")
		}
	}
}

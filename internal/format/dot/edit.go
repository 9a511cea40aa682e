package dot

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// editor splices a plan into the statements of a graph.
type editor struct {
	*parser
	*keep.Plan
	text *keep.Text
	// values has the new attributes of edges, and gone and goneNodes what is dropped.
	values          map[int]map[string]string
	gone, goneNodes map[int]bool
}

func (p *parser) edit(plan *keep.Plan, text *keep.Text) {
	ed := editor{p, plan, text, map[int]map[string]string{}, map[int]bool{}, map[int]bool{}}
	for _, v := range plan.Dropped {
		ed.goneNodes[v] = true
	}
	for _, e := range plan.DroppedEdges {
		ed.gone[p.shown[e]] = true
	}
	for e, edge := range p.edges {
		ed.gone[e] = ed.gone[e] || ed.goneNodes[edge.from] || ed.goneNodes[edge.to]
	}
	ed.moveNodes()
	for _, v := range plan.Added {
		vertex := plan.New.Vertices[v]
		ed.add("%s [pos=\"%v,%v!\"]", quote(vertex.ID), vertex.At.X, vertex.At.Y)
	}
	for _, c := range plan.Courses {
		if edge := plan.New.Edges[c.New]; c.Old == keep.None {
			ed.add("%s %s %s [pos=%s]", quote(plan.New.Vertices[edge.Source].ID), operator(p.directed),
				quote(plan.New.Vertices[edge.Target].ID), spline(c.Rounded(c.Path), arrowTips(plan.New, c.New)))
		} else {
			ed.values[p.shown[c.Old]] = ed.redrawn(c)
		}
	}
	for _, st := range p.statements {
		ed.rewrite(st)
	}
	ed.growBox()
}

// add puts a statement at the end of the graph.
func (ed editor) add(format string, args ...any) {
	ed.text.Insert(ed.closer, "  "+fmt.Sprintf(format, args...)+"\n")
}

// stale returns empty values for the drawing commands of xdot, which Graphviz writes anew.
func stale(a attrs) map[string]string {
	values := map[string]string{}
	for _, old := range a {
		if strings.HasSuffix(old.key, "draw_") {
			values[old.key] = `""`
		}
	}
	return values
}

// place returns the point that an attribute holds, if it does.
func (ed editor) place(a attr) (r2.Vec, bool) {
	src := ed.Fork()
	points := src.Pairs(a.at, a.value)
	if len(points) != 1 || src.Err() != nil {
		return r2.Vec{}, false
	}
	return vec.Of(points[0]), true
}

func quotePlace(p r2.Vec) string {
	at := vec.Point(vec.Rounded(p, 3))
	return fmt.Sprintf(`"%v,%v"`, at.X, at.Y)
}

func (ed editor) moveNodes() {
	last := map[int]*statement{}
	for _, st := range ed.statements {
		o := st.operands[0]
		if len(st.operands) == 1 && len(o.nodes) == 1 && !o.isSubgraph && st.own.get("pos").value != "" {
			last[o.nodes[0]] = st
		}
	}
	for _, v := range ed.Moved {
		n := ed.nodes[v]
		at := ed.New.Vertices[ed.Vertex[v]].At
		values := stale(n.attrs)
		pin := strings.Repeat("!", strings.Count(n.get("pos").value, "!"))
		values["pos"] = fmt.Sprintf(`"%v,%v%s"`, at.X, at.Y, pin)
		if label, ok := ed.place(n.get("xlp")); ok {
			values["xlp"] = quotePlace(r2.Add(label, vec.Of(ed.Shift(v))))
		}
		if st := last[v]; st != nil && st.own.get("pos") == n.get("pos") {
			ed.set(st, values)
		} else {
			ed.add("%s [%s]", ed.nodeName(v), list(values))
		}
	}
}

// redrawn returns the attributes that give an edge its course.
func (ed editor) redrawn(c *keep.Course) map[string]string {
	e := ed.edges[ed.shown[c.Old]]
	values := stale(e.attrs)
	if len(c.Path) > 2 || c.IsCurved() || e.get("pos").value != "" {
		values["pos"] = ed.pos(e, c)
	}
	for key, text := range map[string]string{"lp": "label", "xlp": "xlabel", "head_lp": "", "tail_lp": ""} {
		if at, ok := ed.place(e.get(key)); ok {
			half := r2.Scale(0.5, textSize(cmp.Or(e.get(text).value, "x")))
			values[key] = quotePlace(r2.Add(at, ed.Carry(c, vec.Box(r2.Sub(at, half), r2.Add(at, half)))))
		}
	}
	return values
}

// arrowLength is the length of Graphviz's arrowheads, in points.
const arrowLength = 10

// pos returns a spline that stops at the outlines of its nodes, unless the old one went on
// to their centres, and leaves room for the arrowheads.
func (ed editor) pos(e edge, c *keep.Course) string {
	var outside, beyondHead [2]func(r2.Vec) bool
	for side, v := range [2]int{e.from, e.to} {
		old := ed.Old.Vertices[v].At
		centre := vec.Of(ed.New.Vertices[ed.Vertex[v]].At)
		shape := ed.nodes[v].outline()
		if strings.Contains(" "+e.get("pos").value+" ", fmt.Sprintf(" %v,%v ", old.X, old.Y)) ||
			shape.radius() > c.Box().Size() {
			continue
		}
		outside[side] = func(p r2.Vec) bool { return !shape.holds(r2.Sub(p, centre), 0) }
		beyondHead[side] = outside[side]
		if ed.heads(e)[side] {
			beyondHead[side] = func(p r2.Vec) bool {
				return !shape.holds(r2.Sub(p, centre), arrowLength*e.number("arrowsize", 1))
			}
		}
	}
	whole := c.Between(outside[0], outside[1])
	tips := ""
	for side, at := range [2]geom.Point{whole[0].To, whole.End()} {
		if ed.heads(e)[side] {
			tips += tip(side, at)
		}
	}
	return spline(c.Rounded(c.Between(beyondHead[0], beyondHead[1])), tips)
}

func list(values map[string]string) string {
	var pairs []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		pairs = append(pairs, key+"="+values[key])
	}
	return strings.Join(pairs, ", ")
}

// set changes attributes of a statement that is about one thing.
func (ed editor) set(st *statement, values map[string]string) {
	for _, a := range st.own {
		if value, ok := values[a.key]; ok {
			ed.text.Replace(a.at, a.end, value)
			delete(values, a.key)
		}
	}
	before := strings.TrimRight(ed.Text[:st.end-1], " \t\r\n")
	switch {
	case len(values) == 0:
	case st.list == st.end:
		ed.text.Insert(st.end, " ["+list(values)+"]")
	case strings.ContainsAny(before[len(before)-1:], "[,;") || strings.HasSuffix(ed.Text[:st.end-1], "\n"):
		ed.text.Insert(st.end-1, list(values))
	default:
		ed.text.Insert(st.end-1, ", "+list(values))
	}
}

// valuesIn returns the new attributes of an edge, if a statement is the last to name it.
func (ed editor) valuesIn(st *statement, e int) map[string]string {
	if ed.edges[e].last == st {
		return ed.values[e]
	}
	return nil
}

// rewrite changes a statement. One that is about several things is taken apart, and its
// subgraphs stay where they are.
func (ed editor) rewrite(st *statement) {
	first := st.operands[0]
	own := ed.Text[st.list:st.end]
	loses := slices.ContainsFunc(st.links, func(l link) bool { return ed.gone[l.edge] }) ||
		slices.ContainsFunc(st.operands, func(o operand) bool {
			return !o.isSubgraph && slices.ContainsFunc(o.nodes, func(v int) bool { return ed.goneNodes[v] })
		})
	switch {
	case !loses && !slices.ContainsFunc(st.links, func(l link) bool { return len(ed.valuesIn(st, l.edge)) > 0 }):
		return
	case !loses && len(st.links) == 1:
		ed.set(st, ed.valuesIn(st, st.links[0].edge))
		return
	}
	var parts []string
	for _, v := range first.nodes {
		if len(st.operands) == 1 && !ed.goneNodes[v] {
			parts = append(parts, ed.nodeName(v)+own)
		}
	}
	for _, l := range slices.DeleteFunc(slices.Clone(st.links), func(l link) bool { return ed.gone[l.edge] }) {
		part := ed.endName(st.operands[l.operand-1], l.from) + " " + operator(ed.directed) + " " +
			ed.endName(st.operands[l.operand], l.to) + own
		if values := ed.valuesIn(st, l.edge); len(values) > 0 {
			part += " [" + list(values) + "]"
		}
		parts = append(parts, part)
	}
	at := first.at
	separator := ""
	for _, o := range st.operands {
		if o.isSubgraph {
			ed.text.Replace(at, o.at, separator)
			at = o.end
			separator = " "
		}
	}
	if parts == nil {
		rest := strings.TrimPrefix(strings.TrimLeft(ed.Text[st.end:], " \t"), ";")
		ed.text.Delete(at, len(ed.Text)-len(rest))
	} else {
		ed.text.Replace(at, st.end, separator+strings.Join(parts, "; "))
	}
}

func (ed editor) nodeName(v int) string {
	return `"` + strings.ReplaceAll(ed.nodes[v].id, `"`, `\"`) + `"`
}

// endName returns a node as an operand has it, with its port.
func (ed editor) endName(o operand, v int) string {
	if len(o.nodes) == 1 && !o.isSubgraph {
		return ed.Text[o.at:o.end]
	}
	return ed.nodeName(v)
}

// growBox makes the bb of a graph hold the new courses, as Graphviz crops to that.
func (ed editor) growBox() {
	bb := ed.root.graph.get("bb")
	src := ed.Fork()
	corners := vec.Line(src.Pairs(bb.at, bb.value))
	if len(corners) != 2 || src.Err() != nil {
		return
	}
	box := vec.Box(corners...)
	if all := box.Union(ed.Extent()); all != box {
		low := quotePlace(r2.Vec{X: all.X0, Y: all.Y0})
		high := quotePlace(r2.Vec{X: all.X1, Y: all.Y1})
		ed.text.Replace(bb.at, bb.end, low[:len(low)-1]+","+high[1:])
	}
}

package gml

import (
	"fmt"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

type editor struct {
	*reader
	plan *keep.Plan
	text *keep.Text
}

func (r *reader) edit(plan *keep.Plan, text *keep.Text) {
	ed := editor{r, plan, text}
	edges := r.graph.all("edge")
	numbers := make([]string, len(plan.New.Vertices))
	next := 0
	for _, n := range r.graph.all("node") {
		id, _ := strconv.Atoi(n.get("id").value())
		next = max(next, id+1)
	}
	for v, n := range r.nodes {
		if plan.Vertex[v] == keep.None {
			text.Delete(n.at, n.end)
		} else {
			numbers[plan.Vertex[v]] = r.Text[n.get("id").inside:n.get("id").end]
		}
	}
	for _, e := range plan.DroppedEdges {
		text.Delete(edges[e].at, edges[e].end)
	}
	for _, v := range plan.Moved {
		ed.move(r.nodes[v], plan.New.Vertices[plan.Vertex[v]].At)
	}
	for i, v := range plan.Added {
		vertex := plan.New.Vertices[v]
		numbers[v] = strconv.Itoa(next + i)
		ed.append(r.graph, "  node [ id %s %s %s label %[3]s graphics [ %s ] ]\n",
			numbers[v], ownID, quote(vertex.ID), ed.position(vertex.At))
	}
	for _, c := range plan.Courses {
		if edge := plan.New.Edges[c.New]; c.Old == keep.None {
			ed.append(r.graph, "  edge [ source %s target %s graphics [ %s ] ]\n",
				numbers[edge.Source], numbers[edge.Target], ed.line(c.Path))
		} else {
			ed.redraw(edges[c.Old], c)
		}
	}
}

// append adds to the end of a list.
func (ed editor) append(list *item, format string, args ...any) {
	ed.text.Insert(list.end-len("]"), fmt.Sprintf(format, args...))
}

func (ed editor) set(it *item, n geom.Num) { ed.text.Replace(it.inside, it.end, decimal(n)) }

func (ed editor) position(p geom.Point) string {
	if ed.graphviz {
		p = bezier.Flip(p)
	}
	return position(p)
}

func (ed editor) move(n *item, to geom.Point) {
	x, y := n.get("x"), n.get("y")
	switch graphics := n.get("graphics"); {
	case graphics.get("x") != nil:
		x, y = graphics.get("x"), graphics.get("y")
		if !ed.graphviz {
			to = bezier.Flip(to)
		}
	case x == nil:
		x, y = n.all("pos")[0], n.all("pos")[1]
	}
	ed.set(x, to.X)
	ed.set(y, to.Y)
}

func (ed editor) line(path bezier.Path) string {
	text := "Line ["
	for i, p := range path.Points() {
		if i%3 == 0 || ed.graphviz {
			text += " point [ " + ed.position(p) + " ]"
		}
	}
	return text + " ]"
}

func (ed editor) redraw(e *item, c *keep.Course) {
	graphics := e.get("graphics")
	path := c.Path
	// Graphviz stops short of its nodes.
	if points := graphics.get("Line").all("point"); ed.graphviz && len(points) > 1 {
		var outside [2]func(r2.Vec) bool
		for side, v := range [2]int{ed.Edges[c.Old].Source, ed.Edges[c.Old].Target} {
			gap := vec.Dist(vec.Of(ed.shown(points[side*(len(points)-1)])), vec.Of(ed.Vertices[v].At))
			centre := vec.Of(ed.plan.New.Vertices[ed.plan.Vertex[v]].At)
			outside[side] = func(p r2.Vec) bool { return vec.Dist(p, centre) >= gap }
		}
		path = c.Rounded(c.Between(outside[0], outside[1]))
	}
	switch line := graphics.get("Line"); {
	case line != nil:
		ed.text.Replace(line.at, line.end, ed.line(path))
	case graphics != nil && ed.Text[graphics.inside] == '[':
		ed.append(graphics, " %s ", ed.line(path))
	default:
		ed.append(e, " graphics [ %s ] ", ed.line(path))
	}
	if kind := graphics.get("type"); kind != nil && !ed.graphviz {
		ed.text.Replace(kind.inside, kind.end, `"line"`)
	}
	if anchor := e.get("edgeAnchor"); anchor != nil {
		ed.text.Delete(anchor.at, anchor.end)
	}
}

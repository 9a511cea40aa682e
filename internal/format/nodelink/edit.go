package nodelink

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
)

// span is where a value stands in the text.
type span struct{ at, end int }

// list is an array of the file.
type list struct {
	span
	elements []span
}

type editor struct {
	*keep.Text
	nodes, edges list
}

func (d Dialect) edit(plan *keep.Plan, text *keep.Text) {
	ed := editor{Text: text}
	s := jsonscan.Scanner{Source: text.Source}
	for key := range s.Members {
		l := map[string]*list{"nodes": &ed.nodes, "edges": &ed.edges, "links": &ed.edges}[key]
		if l == nil {
			s.Skip()
			continue
		}
		l.at = s.Here()
		for range s.Elements {
			at := s.Here()
			l.elements = append(l.elements, span{at, at + len(s.Skip())})
		}
		l.end = s.Pos
	}
	w := writer{Drawing: plan.New, dialect: d}
	for _, v := range plan.Moved {
		ed.move(ed.nodes.elements[v], plan.New.Vertices[plan.Vertex[v]].At, d)
	}
	var nodes, edges []string
	for _, v := range plan.Added {
		nodes = append(nodes, w.take(func() { w.node(v) }))
	}
	for _, c := range plan.Courses {
		switch {
		case c.Old == keep.None:
			edges = append(edges, w.take(func() { w.edge(c.New) }))
		case d == GEG:
			path := c.Rounded(c.Path).Map(bezier.FlipY())
			ed.set(ed.edges.elements[c.Old], "path", `"`+path.SVG()+`"`, true)
			ed.set(ed.edges.elements[c.Old], "polyline", "true", false)
		default:
			var bends []string
			for _, step := range c.Path[1 : len(c.Path)-1] {
				bends = append(bends, `{"x":`+number(step.To.X)+`,"y":`+number(step.To.Y)+"}")
			}
			ed.set(ed.edges.elements[c.Old], "bends", "["+strings.Join(bends, ",")+"]", bends != nil)
			ed.set(ed.edges.elements[c.Old], curveKey, cmp.Or(curveOf(plan.New, c.New), "null"), false)
		}
	}
	ed.resize(ed.nodes, plan.Dropped, nodes)
	ed.resize(ed.edges, plan.DroppedEdges, edges)
}

// take returns what a function writes.
func (w *writer) take(write func()) string {
	w.b = w.b[:0]
	write()
	return string(w.b)
}

func number(n geom.Num) string {
	text, _ := n.MarshalJSON() // It never fails.
	return string(text)
}

func (ed editor) move(node span, to geom.Point, d Dialect) {
	if d == GEG {
		to = bezier.Flip(to)
	}
	x, y := number(to.X), number(to.Y)
	ed.set(node, "y", y, false)
	done := ed.set(node, "x", x, false)
	if !done && d == GEG {
		done = ed.set(node, "position", "["+x+","+y+"]", false)
	}
	if !done {
		ed.set(node, "pos", "["+x+","+y+"]", false)
	}
}

// set replaces the value of a key, and reports whether the object has it. If not, it may add it.
func (ed editor) set(object span, key, value string, add bool) bool {
	s := jsonscan.Scanner{Source: ed.Source, Pos: object.at}
	last := 0
	for name := range s.Members {
		at := s.Here()
		last = at + len(s.Skip())
		if name == key {
			ed.Replace(at, last, value)
			return true
		}
	}
	if add {
		ed.Insert(last, `,"`+key+`":`+value)
	}
	return false
}

// resize removes some elements of a list, which are in order, and appends others.
func (ed editor) resize(l list, dropped []int, added []string) {
	if len(dropped) == len(l.elements) && len(dropped)+len(added) > 0 {
		ed.Replace(l.at, l.end, "["+strings.Join(added, ",\n")+"]")
		return
	}
	for count, i := range dropped {
		// Each takes the comma before it along or, while none has stayed, that after it.
		if count == i {
			ed.Replace(l.elements[i].at, l.elements[i+1].at, "")
		} else {
			ed.Replace(l.elements[i-1].end, l.elements[i].end, "")
		}
	}
	if added != nil {
		ed.Insert(l.elements[len(l.elements)-1].end, strings.Join(slices.Insert(added, 0, ""), ",\n"))
	}
}

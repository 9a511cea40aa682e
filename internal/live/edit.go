package live

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route"
)

var errGone = errors.New("that is no longer in the drawing")

// edit changes the drawing by hand. Each move of one drag replaces the one before.
func (s *Session) edit(a action) error {
	p := s.current
	base := p.present()
	goesOn := a.Gesture != 0 && a.Gesture == base.gesture && len(p.history) > 1
	if goesOn {
		base = p.history[len(p.history)-2]
	}
	if !(r2.Norm(a.At)+r2.Norm(a.From) < 1e6) {
		return errors.New("that is far off the page")
	}
	e := editor{base.origin, base.drawing.Clone()}
	if err := e.apply(a); err != nil {
		return err
	}
	if goesOn {
		p.travel("undo")
	}
	next := base.next(e.d)
	next.gesture = a.Gesture
	next.dragging = a.Dragging
	if len(e.d.Edges) < len(base.drawing.Edges) || len(e.d.Vertices) < len(base.drawing.Vertices) {
		next.numbering = newID()
	}
	s.push(next)
	return nil
}

type editor struct {
	*origin
	d *geom.Drawing
}

func (e editor) apply(a action) error {
	isVertex := a.Kind == "vertex" && uint(a.Index) < uint(len(e.d.Vertices))
	isEdge := a.Kind == "edge" && len(e.d.Line(a.Index)) > 1
	isBend := a.Kind == "bend" && uint(a.Index) < uint(len(e.d.Edges)) &&
		uint(a.Other) < uint(len(e.d.Edges[a.Index].Bends))
	switch {
	case isBend && (a.Do == "move" || a.Do == "delete"):
		e.changeBend(a)
	case a.Do == "drop repeats":
		e.d.Edges = withoutRepeats(e.d)
	case a.Do == "add":
		e.addVertex(a.At)
	case a.Do == "move" && isVertex:
		e.moveVertex(a.Index, r2.Sub(a.At, a.From))
	case a.Do == "move" && isEdge:
		e.pullEdge(a.Index, a.From, r2.Sub(a.At, a.From))
	case a.Do == "straighten" && isEdge:
		e.d.Edges[a.Index] = e.d.Edges[a.Index].WithBends(nil)
	case a.Do == "join" && isVertex && uint(a.Other) < uint(len(e.d.Vertices)) && a.Other != a.Index:
		e.d.Edges = append(e.d.Edges, geom.Edge{Source: a.Index, Target: a.Other})
	case a.Do == "delete" && isVertex:
		e.deleteVertex(a.Index)
	case a.Do == "delete" && a.Kind == "edge" && uint(a.Index) < uint(len(e.d.Edges)):
		e.d.Edges = slices.Delete(e.d.Edges, a.Index, a.Index+1)
	default:
		return errGone
	}
	return nil
}

// addVertex takes an id that neither the drawing nor its file has, since a file knows its vertices by those.
func (e editor) addVertex(at r2.Vec) {
	taken := map[string]bool{}
	for _, v := range slices.Concat(e.d.Vertices, e.Drawing.Vertices) {
		taken[v.ID] = true
	}
	n := len(e.d.Vertices)
	for taken[strconv.Itoa(n)] {
		n++
	}
	e.d.Vertices = append(e.d.Vertices, geom.Vertex{ID: strconv.Itoa(n), Numeric: true, At: e.fromPaper(at)})
}

func (e editor) deleteVertex(v int) {
	e.d.Vertices = slices.Delete(e.d.Vertices, v, v+1)
	e.d.Edges = slices.DeleteFunc(e.d.Edges, func(edge geom.Edge) bool { return edge.Source == v || edge.Target == v })
	for i := range e.d.Edges {
		for _, end := range []*int{&e.d.Edges[i].Source, &e.d.Edges[i].Target} {
			if *end > v {
				*end--
			}
		}
	}
}

// isCurve reports whether an edge moves as a whole, and has no corners that can be moved one by one.
func isCurve(edge geom.Edge) bool {
	return len(edge.Bends) > keep.MostCorners || edge.Attrs.Get().Curve != nil
}

func (e editor) moveVertex(v int, by r2.Vec) {
	for i, edge := range e.d.Edges {
		if edge.Source != v && edge.Target != v || !isCurve(edge) {
			continue
		}
		// A curve follows the vertex less and less towards its other end.
		e.deform(i, by, func(t float64) (share float64) {
			if edge.Source == v {
				share += 1 - t
			}
			if edge.Target == v {
				share += t
			}
			return share
		})
	}
	at := &e.d.Vertices[v].At
	*at = e.fromPaper(r2.Add(e.onPaper([]geom.Point{*at})[0], by))
}

// deform moves each bend of an edge by a share of a vector, which depends on how far along it is, from 0 to 1.
func (e editor) deform(edge int, by r2.Vec, share func(t float64) float64) {
	line := e.onPaper(e.d.Line(edge))
	var bends []geom.Point
	along, length := 0.0, vec.Length(line)
	for i := 1; i < len(line)-1 && length > 0; i++ {
		along += vec.Dist(line[i-1], line[i])
		bends = append(bends, e.fromPaper(r2.Add(line[i], r2.Scale(share(along/length), by))))
	}
	e.d.Edges[edge] = e.d.Edges[edge].WithBends(bends)
}

func withoutRepeats(d *geom.Drawing) []geom.Edge {
	rest, _ := route.DropLoopsAndRepeats(d)
	return rest.Edges
}

// changeBend moves one, or deletes it.
func (e editor) changeBend(a action) {
	edge := &e.d.Edges[a.Index]
	bends := slices.Clone(edge.Bends)
	bends[a.Other] = e.fromPaper(r2.Add(e.onPaper(bends)[a.Other], r2.Sub(a.At, a.From)))
	if a.Do == "delete" {
		bends = slices.Delete(bends, a.Other, a.Other+1)
	}
	*edge = edge.WithBends(bends)
}

// pullEdge makes a bend at a point, and moves it. A curve bulges instead.
func (e editor) pullEdge(edge int, from, by r2.Vec) {
	points := e.d.Line(edge)
	line := e.onPaper(points)
	next := 1
	for i := 2; i < len(line); i++ {
		if vec.DistToSegment(from, line[i-1], line[i]) < vec.DistToSegment(from, line[next-1], line[next]) {
			next = i
		}
	}
	if isCurve(e.d.Edges[edge]) {
		peak := (vec.Length(line[:next]) + vec.Dist(line[next-1], from)) / vec.Length(line)
		peak = min(max(peak, 0.1), 0.9)
		e.deform(edge, by, func(t float64) float64 { return math.Sin(math.Pi / 2 * min(t/peak, (1-t)/(1-peak))) })
		return
	}
	points = slices.Insert(points, next, e.fromPaper(r2.Add(from, by)))
	e.d.Edges[edge] = e.d.Edges[edge].WithBends(points[1 : len(points)-1])
}

package keep

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Plan is what differs between the drawing of a file and a new one.
type Plan struct {
	Old, New *geom.Drawing
	// Vertex has the new index of each old vertex, or None.
	Vertex []int
	// Moved and Dropped list vertices by their old indices, and Added by their new ones.
	Moved, Dropped, Added []int
	// DroppedEdges lists edges by their old indices. Courses has an entry for each edge that changed or is new.
	DroppedEdges []int
	Courses      []*Course
	byEdge       *spatial.Tree
}

// None is the index of what does not exist.
const None = -1

// Course is how an edge is to be drawn.
type Course struct {
	Old, New int
	// Path runs from centre to centre, in the direction of the old edge if there is one.
	bezier.Path
	// Places is how many decimal places a point needs that is worked out from the path.
	Places   int
	reversed bool
	form     form
}

// form is a step on the way from the handsomest course to the safest.
type form int

const (
	sketched form = iota - 1
	fitted
	closelyFitted
	exact
	// uncut is exact, and goes on under the marks of its vertices.
	uncut
)

func compare(old, d *geom.Drawing) *Plan {
	p := &Plan{Old: old, New: d}
	index := make(map[string]int, len(d.Vertices))
	for v, vertex := range d.Vertices {
		index[vertex.ID] = v
	}
	isOld := make([]bool, len(d.Vertices))
	for v, vertex := range old.Vertices {
		w, stays := index[vertex.ID]
		if !stays {
			p.Vertex = append(p.Vertex, None)
			p.Dropped = append(p.Dropped, v)
			continue
		}
		p.Vertex = append(p.Vertex, w)
		isOld[w] = true
		if !vertex.At.Equal(d.Vertices[w].At) {
			p.Moved = append(p.Moved, v)
		}
	}
	for v := range d.Vertices {
		if !isOld[v] {
			p.Added = append(p.Added, v)
		}
	}
	p.compareEdges()
	return p
}

// compareEdges pairs edges by their ends. Of parallel ones, those that are the same pair first.
func (p *Plan) compareEdges() {
	unmatched := graph.ByEnds(p.New)
	done := make([]bool, len(p.Old.Edges))
	for _, mustEqual := range []bool{true, false} {
		for e, edge := range p.Old.Edges {
			if done[e] {
				continue
			}
			edge.Source, edge.Target = p.Vertex[edge.Source], p.Vertex[edge.Target]
			waiting := unmatched[graph.Ends(edge)]
			i := slices.IndexFunc(waiting, func(f int) bool {
				return !mustEqual || slices.EqualFunc(p.Old.Line(e), p.New.Line(f), geom.Point.Equal)
			})
			switch {
			case i < 0 && !mustEqual:
				p.DroppedEdges = append(p.DroppedEdges, e)
			case i >= 0 && !mustEqual:
				f := waiting[i]
				p.Courses = append(p.Courses, &Course{Old: e, New: f, reversed: p.New.Edges[f].Source != edge.Source})
			}
			if i >= 0 {
				unmatched[graph.Ends(edge)] = slices.Delete(waiting, i, i+1)
				done[e] = true
			}
		}
	}
	for f, edge := range p.New.Edges {
		if slices.Contains(unmatched[graph.Ends(edge)], f) {
			p.Courses = append(p.Courses, &Course{Old: None, New: f})
		}
	}
}

func (p *Plan) isEmpty() bool {
	return len(p.Moved)+len(p.Dropped)+len(p.Added)+len(p.DroppedEdges)+len(p.Courses) == 0
}

// Shift returns how far an old vertex has moved.
func (p *Plan) Shift(v int) geom.Point {
	return vec.Minus(p.New.Vertices[p.Vertex[v]].At, p.Old.Vertices[v].At)
}

// strayPerForm is how much closer each form is fitted than the one before: about two more halvings of a spline.
const strayPerForm = 8

// Tries returns how many forms of a sketched course have failed.
func (c *Course) Tries() int { return int(c.form - sketched) }

// shape gives each course its path. With byHand, a few bends are corners that the user has set.
func (p *Plan) shape(ctx context.Context, shapes Shapes, report *arrangement.Report, byHand bool) {
	var field *bezier.Field
	if shapes != Exact {
		field = bezier.NewField(p.New, report.Crossers)
	}
	for _, c := range p.Courses {
		line := p.New.Line(c.New)
		c.Path = bezier.OfLine(line)
		var old bezier.Path
		if c.Old != None {
			old = bezier.OfEdge(p.Old, c.Old)
		}
		manner := bezier.Redrawn(old, shapes != FewBends)
		manner.Stray *= math.Pow(strayPerForm, -float64(c.form))
		isAuthors := len(line)-2 <= old.Corners() || byHand && len(line)-2 <= MostCorners
		own := bezier.OfEdge(p.New, c.New)
		// The author's curve, slightly changed, stays that curve.
		if manner.Curves && shapes != Exact && c.form <= fitted && own.IsCurved() &&
			old.IsCurved() && len(own) == len(old) {
			c.Path = own
		} else if field != nil && c.form < exact && !isAuthors && ctx.Err() == nil && field.Simplify(c.New, manner) {
			c.Path = field.Paths[c.New]
		}
		if c.reversed {
			c.Path = c.Reversed()
		}
		// A hundred-thousandth of the edge cannot be seen. Each further try takes more digits.
		c.Places = vec.Places(c.Box().Size(), 4+3*int(max(c.form, fitted)))
	}
}

// demote takes the next form for some edges or, if none of them has one, for all. It reports whether there was any.
func (p *Plan) demote(edges []int) bool { return p.advance(edges, uncut) }

// refine is like demote, but goes no further than to the exact polyline.
func (p *Plan) refine(edges []int) bool { return p.advance(edges, exact) }

func (p *Plan) advance(edges []int, last form) (changed bool) {
	edges = slices.Sorted(slices.Values(edges))
	for _, all := range []bool{false, true} {
		for _, c := range p.Courses {
			if _, blamed := slices.BinarySearch(edges, c.New); c.form < last && (blamed || all) {
				c.form++
				changed = true
			}
		}
		if changed {
			break
		}
	}
	return changed
}

// Between returns the part of the course that lies outside two regions round its ends, of
// which either may be nil. It is rounded where it is cut.
func (c *Course) Between(source, target func(r2.Vec) bool) bezier.Path {
	from, to := 0.0, float64(len(c.Path)-1)
	if source != nil {
		from = c.Leaves(source)
	}
	if target != nil {
		to -= c.Reversed().Leaves(target)
	}
	if c.form == uncut || from >= to {
		return c.Path
	}
	path := c.Slice(from, to)
	for i, isCut := range map[int]bool{0: from > 0, len(path) - 1: to < float64(len(c.Path)-1)} {
		if isCut {
			path[i].To = vec.Point(vec.Rounded(vec.Of(path[i].To), c.Places))
		}
	}
	return path
}

// Rounded returns a path that comes from the course with no more digits than it needs.
func (c *Course) Rounded(path bezier.Path) bezier.Path {
	if !path.IsCurved() {
		return path
	}
	return path.Round(c.Places)
}

// Extent returns the box of all that is drawn anew.
func (p *Plan) Extent() spatial.Box {
	box := vec.NoBox()
	for _, c := range p.Courses {
		points, _ := c.Flatten(bezier.Fine)
		box = box.Union(vec.Box(points...))
	}
	vertices := slices.Clone(p.Added)
	for _, v := range p.Moved {
		vertices = append(vertices, p.Vertex[v])
	}
	for _, v := range vertices {
		box = box.Union(vec.Box(vec.Of(p.New.Vertices[v].At)).Pad(p.New.Vertices[v].Attrs.Get().Radius))
	}
	return box
}

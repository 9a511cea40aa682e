package tikz

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Graph is a drawing that was found in a picture, with the ink of each of its parts.
type Graph struct {
	*Picture
	*geom.Drawing
	Ink *paint.Ink
}

// run is the operations that draw one stroke of an edge, as the visits before each. It has none if they are unknown.
type run struct {
	*record
	steps []*visit
	// backward says that they lead from the target of the edge to its source.
	backward bool
}

// runOf finds the operations of a stroke of edge e: those that lead from one of its vertices to the other.
func (g Graph) runOf(e int, stroke paint.Stroke) run {
	if len(stroke.Stretches) == 0 {
		return run{record: g.file.records[0]}
	}
	r := run{record: g.file.recordOf(stroke.Stretches[0].Item), backward: stroke.Stretches[0].Backward}
	if slices.ContainsFunc(stroke.Stretches, func(s paint.Stretch) bool {
		return g.file.recordOf(s.Item) != r.record
	}) {
		return r
	}
	if r.cause != nil && r.cause.operation != nil && r.cause.operation.Operator == "edge" && r.visits == nil {
		r.steps = []*visit{r.cause}
		return r
	}
	ends := [2]int{g.Edges[e].Source, g.Edges[e].Target}
	if r.backward {
		ends = [2]int{ends[1], ends[0]}
	}
	reach := 0.0
	if len(r.visits) > 0 && r.visits[0].statement != nil && len(r.visits[0].statement.Operations) == 1 {
		reach = anchorReach // There is no bend that could be taken for an end.
	}
	isAt := func(p r2.Vec, side int) bool {
		tip := stroke.Tips[side]
		if r.backward {
			tip = stroke.Tips[1-side]
		}
		return g.Ink.Vertices[ends[side]].Gap(p) <= reach || vec.Dist(p, tip.At) < samePlace
	}
	found := g.walksBetween(r.visits, isAt)
	if len(found) == 1 {
		r.steps = found[0]
	}
	return r
}

// walksBetween returns each series of operations that leads from end 0 to end 1, through no other vertex.
func (g Graph) walksBetween(visits []*visit, isAt func(p r2.Vec, end int) bool) [][]*visit {
	isOnVertex := func(p r2.Vec) bool {
		return slices.ContainsFunc(g.Ink.Vertices, func(v paint.VertexInk) bool { return v.Gap(p) <= 0 })
	}
	var found [][]*visit
	var steps []*visit
	for i, v := range visits {
		if !v.isEnd || i == 0 || visits[i-1].operation != v.operation {
			continue
		}
		before := visits[i-1]
		if isAt(before.pen, 0) {
			steps = []*visit{before}
		} else if steps != nil && visits[i-2].isEnd && visits[i-2].pen == before.pen {
			steps = append(steps, before)
		} else {
			steps = nil
		}
		if isAt(v.pen, 1) && steps != nil {
			found = append(found, steps)
			steps = nil
		} else if isOnVertex(v.pen) {
			steps = nil
		}
	}
	return found
}

// samePlace is the distance, in points, up to which TeX's rounding can part two places.
const samePlace = 0.05

// anchorReach is how far, in points, an anchor such as b.north may lie from the ink of its node.
const anchorReach = 6

// place returns the line of a run.
func (r run) place() encoding.Line {
	if r.steps == nil {
		return r.record.place()
	}
	return r.steps[0].line(r.steps[0].at)
}

// Source says which lines drew the edges of the graph and the ink at some doubts, and which vertices cannot be moved.
func (g Graph) Source(doubts []encoding.Doubt) *encoding.Source {
	out := &encoding.Source{Start: g.Start(), Graphic: g.Graphic()}
	for e, ink := range g.Ink.Edges {
		var lines []encoding.Line
		for _, stroke := range ink.Strokes {
			if r := g.runOf(e, stroke); r.steps != nil {
				lines = append(lines, r.place())
				continue
			}
			for _, s := range stroke.Stretches {
				lines = append(lines, g.file.recordOf(s.Item).place())
			}
		}
		out.Edges = append(out.Edges, slices.Compact(lines))
	}
	for v, ink := range g.Ink.Vertices {
		line := out.Start
		if len(ink.Pieces) > 0 {
			line = g.file.recordOf(ink.Pieces[0].Item).place()
		}
		out.Vertices = append(out.Vertices, line)
		if _, ok := g.literalOf(v); !ok {
			out.Held = append(out.Held, v)
		}
	}
	for _, d := range doubts {
		out.Doubts = append(out.Doubts, g.linesAt(vec.Of(d.At)))
	}
	return out
}

// linesAt returns the lines of the ink that is nearest to a point, give or take a point.
func (p *Picture) linesAt(at r2.Vec) (lines []encoding.Line) {
	distances := make([]float64, len(p.Items))
	least := math.Inf(1)
	for i, item := range p.Items {
		distances[i] = vec.DistToBox(at, item.Box())
		if item.Text == nil && item.Centre == nil && distances[i] < least+1 {
			distances[i] = math.Inf(1)
			for _, o := range item.Outlines {
				points, _ := o.MapRoughly(item.Frame.Affine).Flatten(bezier.Fine)
				distances[i] = min(distances[i], vec.DistToLine(at, points))
			}
		}
		least = min(least, distances[i])
	}
	for i, item := range p.Items {
		if line := p.file.recordOf(item).place(); distances[i] < least+1 && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// literal is a point that the source spells in numbers, in the frame that it is read in.
type literal struct {
	statement.Span
	frame
	*source
}

// literalOf returns the literal that places vertex v, if changing it moves that vertex with its label, and no other.
func (g Graph) literalOf(v int) (literal, bool) {
	centre := vec.Of(g.Vertices[v].At)
	i := slices.IndexFunc(g.nodes, func(n placed) bool {
		return n.node.name != "" && vec.Dist(vec.Of(n.at), centre) < samePlace
	})
	if i < 0 {
		return literal{}, false
	}
	name := g.nodes[i].node.name
	origin := g.nodes[i].origin()
	if origin == nil || !g.file.mayChange(origin.source) || len(g.file.passes[origin.mark]) > 1 {
		return literal{}, false
	}
	isCentre := func(span statement.Span) bool {
		at, ok := origin.point(span.In(origin.text))
		return ok && vec.Dist(at, centre) < samePlace
	}
	own := slices.IndexFunc(origin.statement.Points, isCentre)
	if own < 0 {
		return literal{}, false
	}
	// The ink of the vertex must follow its name, as must its edges, and nothing else may.
	if !g.onlyOwnInkFollows(v, name, origin) {
		return literal{}, false
	}
	for e, edge := range g.Edges {
		for i := 0; i < len(g.Ink.Edges[e].Strokes) && (edge.Source == v || edge.Target == v); i++ {
			r := g.runOf(e, g.Ink.Edges[e].Strokes[i])
			isNamed := slices.ContainsFunc(r.joins, func(n *node) bool { return n != nil && n.name == name })
			if r.steps == nil && !isNamed || slices.ContainsFunc(r.steps, func(s *visit) bool {
				return s.statement != origin.statement && s.source == origin.source &&
					(isCentre(s.operation.Start) || isCentre(s.operation.Target))
			}) {
				return literal{}, false
			}
		}
	}
	return literal{origin.statement.Points[own], origin.frame, origin.source}, true
}

// onlyOwnInkFollows reports whether the mark and the label of a vertex move with its node, and no other node does.
func (g Graph) onlyOwnInkFollows(v int, name string, origin *visit) bool {
	mention := regexp.MustCompile(`(\(|of )\s*` + regexp.QuoteMeta(name) + `\s*[.),\]]`)
	var inks []*statement.Statement
	for _, piece := range slices.Concat(g.Ink.Vertices[v].Pieces, g.Ink.Vertices[v].Label.Pieces) {
		by := g.file.recordOf(piece.Item).origin()
		if by == nil || by.statement != origin.statement &&
			!mention.MatchString(by.statement.In(by.text)) && by.key == "" &&
			!variable.MatchString(by.text[by.statement.Head:by.statement.To]) {
			return false
		}
		inks = append(inks, by.statement)
	}
	for _, n := range g.nodes {
		by := n.origin()
		if by != nil && n.node.name != "" && by.statement.Operations == nil && !slices.Contains(inks, by.statement) &&
			by.statement != origin.statement && mention.MatchString(by.statement.In(by.text)) {
			return false
		}
	}
	return true
}

var (
	literalPoint = regexp.MustCompile(
		`^\(\s*([-+]?[\d.]+)\s*(cm|mm|pt|bp|in)?\s*([,:])\s*([-+]?[\d.]+)\s*(cm|mm|pt|bp|in)?\s*\)$`)
	// pointsIn has the size of each unit in TeX's points.
	pointsIn = map[string]float64{"pt": 1, "bp": 72.27 / 72, "in": 72.27, "cm": 72.27 / 2.54, "mm": 72.27 / 25.4}
)

// point returns the place on the page of a Cartesian or polar literal.
func (f frame) point(text string) (r2.Vec, bool) {
	m := literalPoint.FindStringSubmatch(text)
	if m == nil {
		return r2.Vec{}, false
	}
	x, errX := strconv.ParseFloat(m[1], 64)
	y, errY := strconv.ParseFloat(m[4], 64)
	at := r2.Vec{X: x, Y: y}
	units := f.units
	if m[3] == ":" {
		at = r2.Scale(y, vec.Polar(x*math.Pi/180))
		m[2] = m[5]
	}
	if m[2] != "" {
		units.U = r2.Vec{X: pointsIn[m[2]]}
	}
	if m[5] != "" {
		units.V = r2.Vec{Y: pointsIn[m[5]]}
	}
	return f.canvas.Apply(units.Apply(at)), cmp.Or(errX, errY) == nil
}

// spell returns the literal for a place on the page, to about the given precision there.
func (f frame) spell(at r2.Vec, precision float64) string {
	toPage := f.canvas.Times(f.units)
	at = vec.Rounded(toPage.Inverse().Apply(at), vec.Places(precision/max(r2.Norm(toPage.U), r2.Norm(toPage.V)), 0))
	return "(" + strings.Replace(vec.Text(at), " ", ",", 1) + ")"
}

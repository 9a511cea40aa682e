package figures

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/paint/svgpaint"
	"github.com/kqdraw/kqdraw/internal/format/recognise"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// group is a node or an edge as Graphviz writes it in SVG, with its name as its title.
type group struct {
	*xmltree.Element
	shapes, texts []*paint.Item
}

// rounding is how far two of Graphviz's numbers, of two decimal places, may be off.
const rounding = 0.03

// arrowLength is the length of Graphviz's arrowheads in points, by which parallel splines may differ.
const arrowLength = 10

func isGroup(e *xmltree.Element, class string) bool {
	return e.Name == "g" && svgpaint.HasClass(e, class) && len(e.All("title")) > 0
}

func isGraphviz(root *xmltree.Element, text string) bool {
	all := root.Descendants("g")
	return slices.ContainsFunc(all, func(e *xmltree.Element) bool { return isGroup(e, "node") }) &&
		(strings.Contains(text[:min(len(text), 1000)], "raphviz") ||
			slices.ContainsFunc(all, func(e *xmltree.Element) bool { return svgpaint.HasClass(e, "graph") }))
}

// groupsOf returns the groups of a class that paint something.
func groupsOf(page *paint.Page, class string) (groups []*group) {
	for _, item := range page.Items {
		e := item.Element
		for e != nil && !isGroup(e, class) {
			e = e.Parent
		}
		if e == nil {
			continue
		}
		if len(groups) == 0 || groups[len(groups)-1].Element != e {
			groups = append(groups, &group{Element: e})
		}
		if g := groups[len(groups)-1]; item.Text != nil {
			g.texts = append(g.texts, item)
		} else if len(item.Outlines) > 0 {
			g.shapes = append(g.shapes, item)
		}
	}
	return groups
}

func (g *group) title() string { return g.All("title")[0].Text() }

func (g *group) label() string {
	var lines []string
	for _, item := range g.texts {
		lines = append(lines, item.Text.Label)
	}
	return strings.Join(lines, "\n")
}

func graphviz(page *paint.Page) (recognise.Graph, error) {
	s := builder.New(page.Source)
	ink := &paint.Ink{Page: page}
	for _, g := range groupsOf(page, "node") {
		label, color := g.label(), ""
		if label == g.title() {
			label = ""
		}
		if len(g.shapes) > 0 {
			color = paint.Hex(cmp.Or(g.shapes[0].Fill, g.shapes[0].Stroke))
		} else {
			s.Note(g.At, "node without a shape, placed by its text", "%s", filetext.Quote(g.title()))
		}
		attrs := builder.WithRadius(builder.Attrs(label, color), g.box().Size()/2)
		s.AddVertex(g.At, builder.Named(g.title(), g.centre(), attrs))
		ink.Vertices = append(ink.Vertices, g.vertexInk())
	}
	var edges []builder.Drawn
	for _, g := range groupsOf(page, "edge") {
		edge, ok := ends(s, g.title())
		if !ok {
			s.Fail(g.At, "the edge %s ends at a node that is invisible, and so is not in the SVG; check the DOT file",
				filetext.Quote(g.title()))
			break
		}
		if pieces, drawn := g.course(); drawn != nil {
			own := g.edgeInk(drawn, s.Vertices[edge.Source].At, s.Vertices[edge.Target].At)
			pen := drawn.Pen()
			tips := own.Strokes[0].Tips
			s.Directed = s.Directed || strings.Contains(g.title(), "->")
			pen.Arrows = s.ArrowsFor([2]bool{tips[0].Heads != nil, tips[1].Heads != nil})
			edge.Attrs = builder.WithPen(builder.Attrs(g.label(), paint.Hex(cmp.Or(drawn.Stroke, drawn.Fill))), pen)
			ink.Edges = append(ink.Edges, own)
			edges = append(edges, builder.Drawn{At: g.At, Edge: edge, Pieces: pieces, Slack: rounding})
		}
	}
	s.AddSplines(edges)
	file, err := s.Finish()
	return recognise.Graph{File: file, Ink: func() *paint.Ink { return ink }}, err
}

// centre returns the middle of all a node's shapes, such as the cells of a table, or else of its text.
func (g *group) centre() geom.Point {
	if len(g.shapes) > 0 && g.shapes[0].Centre != nil {
		return g.shapes[0].Frame.Exact().Apply(*g.shapes[0].Centre)
	}
	return vec.Point(vec.Rounded(vec.Centre(g.box()), 3))
}

func (g *group) box() spatial.Box {
	if len(g.shapes) == 0 {
		return paint.LabelOf(g.texts...).Box
	}
	return paint.LabelOf(g.shapes...).Box
}

func (g *group) vertexInk() paint.VertexInk {
	outline := vec.Corners(g.box())
	for _, item := range g.shapes {
		if item.Box() == g.box() {
			outline, _ = item.Outlines[0].MapRoughly(item.Frame.Affine).Flatten(bezier.Fine)
		}
	}
	outline = append(outline, outline[0])
	return paint.VertexInk{
		Pieces: paint.LabelOf(g.shapes...).Pieces, Label: paint.LabelOf(g.texts...),
		Gap: func(p r2.Vec) float64 { return vec.SignedDist(p, outline) },
	}
}

// edgeInk sorts the shapes of an edge into strokes and arrowheads.
func (g *group) edgeInk(drawn *paint.Item, from, to geom.Point) paint.EdgeInk {
	var runs [][]paint.Piece
	var heads []*paint.Item
	onPage := func(p paint.Piece) bezier.Path { return p.Outlines[0].MapRoughly(p.Frame.Affine) }
	for _, item := range g.shapes {
		piece := paint.Piece{Item: item}
		n := len(runs)
		switch {
		case item != drawn && !isSpline(item):
			heads = append(heads, item)
		case n == 0 || isBeside(onPage(piece), onPage(runs[n-1][len(runs[n-1])-1])):
			runs = append(runs, []paint.Piece{piece})
		default:
			runs[n-1] = append(runs[n-1], piece)
		}
	}
	ink := paint.EdgeInk{Label: paint.LabelOf(g.texts...)}
	for _, run := range runs {
		s := paint.Along(run)
		if !isSpline(drawn) {
			pieces, _ := g.course()
			s.Tips = paint.TipsOf(append(pieces, onPage(run[0]))[0])
			s.Pen = &paint.Style{Stroke: drawn.Fill, Width: 1}
		}
		a, b := vec.Of(from), vec.Of(to)
		if vec.Dist(s.Tips[0].At, b)+vec.Dist(s.Tips[1].At, a) < vec.Dist(s.Tips[0].At, a)+vec.Dist(s.Tips[1].At, b) {
			s = s.Reversed()
		}
		ink.Strokes = append(ink.Strokes, s)
	}
	for _, head := range heads {
		tips := &ink.Strokes[0].Tips
		at := vec.Centre(head.Box())
		side := 0
		if vec.Dist(at, tips[1].At) < vec.Dist(at, tips[0].At) {
			side = 1
		}
		tips[side].Heads = append(tips[side].Heads, paint.Piece{Item: head, Part: paint.Whole})
	}
	return ink
}

func isSpline(item *paint.Item) bool { return item.Element.Name == "path" && item.Stroke.A > 0 }

// course returns the splines of an edge, and the item of the first. An edge of several
// colours has a path for each: one after the other, or side by side.
func (g *group) course() (pieces []bezier.Path, drawn *paint.Item) {
	for _, item := range g.shapes {
		if !isSpline(item) {
			continue
		}
		path := item.Outlines[0].Map(item.Frame.Exact())
		if drawn == nil || !isBeside(path, pieces[len(pieces)-1]) {
			pieces = append(pieces, path)
			drawn = cmp.Or(drawn, item)
		}
	}
	// A tapered edge is a polygon, which comes before its arrowhead.
	if drawn == nil && len(g.shapes) > 0 && g.shapes[0].Fill.A > 0 {
		drawn = g.shapes[0]
		ring, _ := drawn.Outlines[0].MapRoughly(drawn.Frame.Affine).Flatten(bezier.Fine)
		if middle := bezier.CentreLine(ring); middle != nil {
			pieces = append(pieces, middle)
		}
	}
	return pieces, drawn
}

// isBeside reports whether a path starts nearer to the start of another than to its end.
func isBeside(path, before bezier.Path) bool {
	start := vec.Of(path[0].To)
	return vec.Dist(start, vec.Of(before[0].To)) <= vec.Dist(start, vec.Of(before.End()))+rounding &&
		vec.Dist(vec.Of(path.End()), vec.Of(before.End())) <= vec.Dist(vec.Of(path.End()), start)+arrowLength
}

// ends finds the two names in a title such as "a->b" or "a:port--b".
func ends(s *builder.Builder, title string) (edge geom.Edge, ok bool) {
	find := func(name string) (int, bool) {
		for range 2 {
			if _, ok := s.Find(name); !ok && strings.Contains(name, ":") {
				name = name[:strings.LastIndexByte(name, ':')]
			}
		}
		return s.Find(name)
	}
	for i := 0; i+2 <= min(len(title), 10_000); i++ {
		if arrow := title[i : i+2]; arrow == "--" || arrow == "->" {
			source, hasSource := find(title[:i])
			target, hasTarget := find(title[i+2:])
			if hasSource && hasTarget {
				return geom.Edge{Source: source, Target: target}, true
			}
		}
	}
	return edge, false
}

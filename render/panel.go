package render

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/notes"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/render/internal/typeset"
	"github.com/kqdraw/kqdraw/route"
)

// panel is a scene as shapes, from the back to the front.
type panel struct {
	*Figure
	Scene
	// frame is its own, and centre the point of its drawing that lies where the figure's frame has the origin.
	frame
	centre      geom.Point
	annotations notes.Set
	report      *arrangement.Report
	bundles     [][]int
	regions     []route.Region
	// pivotByEdge has the vertex f of each gon of the plan, by its least edge.
	pivotByEdge map[int]int
	// gaps has, for each crossing that gets one, the broken edge and the other.
	gaps [][2]int
	// roles has the classes by which each edge is set off, the strongest last.
	roles [][]string
	// given is the drawing of the scene, before any edge has taken a detour.
	given *geom.Drawing
	// splines has the edges that are drawn as splines.
	splines map[int]spline

	rooms
	dots []dot
	pens map[penKey]*pen
	// penScale turns the widths and dashes of the drawing into points.
	penScale float64
	shapes   []shape
	// strays has the vertices whose labels are.
	strays []int
	// shift is the panel's place on the sheet, in the format's units.
	shift r2.Vec
	// printed is the drawing in the very numbers that are written.
	printed *geom.Drawing
}

// shape is a line, polygon, circle or text. Its points are in the panel, in points.
type shape struct {
	*pen
	role role
	// index is the number of the edge or vertex that the shape is, or is the label of.
	index  int
	points []r2.Vec
	closed bool
	radius float64
	text   *typeset.Text
	// dot is set for a vertex.
	dot *dot
}

type role int

const (
	markRole role = iota
	edgeRole
	vertexRole
	edgeLabelRole
	vertexLabelRole
)

func (s *shape) box() spatial.Box {
	if s.text != nil {
		return vec.Shift(s.text.Ink, s.points[0])
	}
	if s.dot != nil && s.dot.corners() != nil {
		return vec.Shift(vec.Box(s.dot.corners()...), s.points[0]).Pad(s.width / 2)
	}
	return vec.Box(s.points...).Pad(s.radius + s.width/2)
}

func (f *Figure) newPanel(scene Scene) (p *panel, err error) {
	p = &panel{Figure: f, Scene: scene, given: scene.Drawing}
	switch r := scene.Result; {
	case r != nil && (r.Input == nil || scene.Drawing == nil || len(r.Input.Edges) != len(scene.Drawing.Edges)):
		return nil, fmt.Errorf("the result is not of the scene's drawing")
	case r != nil && r.After != nil && scene.Drawing == r.Drawing:
		p.report = r.After
	case r != nil && r.Before != nil && scene.Drawing == r.Input:
		p.report = r.Before
	default:
		p.report, err = arrangement.Check(f.ctx, scene.Drawing)
		if err != nil {
			return nil, err
		}
	}
	if err := scene.validateChoices(); err != nil {
		return nil, err
	}
	if err := cmp.Or(p.findBundles(), p.findGaps(), p.findAnnotations()); err != nil {
		return nil, err
	}
	p.chooseRoles()
	p.findSplines()
	return p, nil
}

func (p *panel) findAnnotations() (err error) {
	p.annotations, err = notes.Of(p.Drawing)
	for _, key := range p.annotations.Foreign {
		p.warn("%q is not drawn: it holds prose, and no list of objects", key)
	}
	return err
}

func (p *panel) isChanged(e int) bool {
	return p.Result != nil &&
		!slices.EqualFunc(p.given.Edges[e].Bends, p.Result.Original().Edges[e].Bends, geom.Point.Equal)
}

// compose makes the shapes at the present scale, and returns their box.
func (p *panel) compose() spatial.Box {
	d := p.Drawing
	lines := make([][]r2.Vec, len(d.Edges))
	for e := range lines {
		lines[e] = p.course(e)
	}
	p.penScale = p.fitPens()
	p.measureRooms(lines)
	p.shapes = p.shapes[:0]
	p.pens = map[penKey]*pen{}
	p.makeDots()
	p.shadeRegions()
	p.marksBehind()
	for e, line := range lines {
		s := shape{pen: p.penOfEdge(e), role: edgeRole, index: e, points: line}
		p.add(s)
		p.addHeads(s)
	}
	p.addGaps(lines)
	p.marksAbove()
	p.addDots()
	p.placeLabels(lines)
	ink := vec.NoBox()
	for i := range p.shapes {
		if s := &p.shapes[i]; p.opts.Window == nil || s.text != nil {
			ink = ink.Union(s.box())
		}
	}
	return ink
}

// window returns what a cropped panel shows.
func (p *panel) window() spatial.Box { return vec.Box(p.at(p.low), p.at(p.high)) }

func (p *panel) shows(at r2.Vec) bool {
	return p.opts.Window == nil || vec.DistToBox(at, p.window()) == 0
}

// add appends what shows of a shape. In SVG edges and vertices stay whole, and
// are clipped by the viewer.
func (p *panel) add(s shape) {
	if s.role == markRole && s.stroke.A == 0 && s.fill.A == 0 {
		return
	}
	whole := s.role != markRole && (p.format == SVG || p.format == HTML)
	if p.opts.Window == nil || whole || !slices.ContainsFunc(s.points, func(at r2.Vec) bool { return !p.shows(at) }) {
		p.shapes = append(p.shapes, s)
		return
	}
	w := p.window()
	bound := orb.Bound{Min: orb.Point{w.X0, w.Y0}, Max: orb.Point{w.X1, w.Y1}}
	line := make(orb.LineString, len(s.points))
	for i, at := range s.points {
		line[i] = orb.Point{at.X, at.Y}
	}
	parts := clip.LineString(bound, line)
	if s.closed {
		parts = orb.MultiLineString{orb.LineString(clip.Ring(bound, append(orb.Ring(line), line[0])))}
	}
	for _, part := range parts {
		s.role = markRole
		s.points = nil
		for _, at := range part {
			s.points = append(s.points, r2.Vec{X: at[0], Y: at[1]})
		}
		if len(part) > 1 {
			p.shapes = append(p.shapes, s)
		}
	}
}

func (p *panel) addLine(k kind, line []r2.Vec) { p.add(shape{pen: p.pen(k), points: line}) }

func (p *panel) addPolygon(k kind, line []r2.Vec) {
	p.add(shape{pen: p.pen(k), points: line, closed: true})
}

func (p *panel) addCircle(k kind, at r2.Vec, radius float64) {
	p.add(shape{pen: p.pen(k), points: []r2.Vec{at}, radius: radius})
}

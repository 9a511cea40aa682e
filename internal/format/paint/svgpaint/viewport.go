package svgpaint

import (
	"cmp"
	"math/big"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// fit returns the map from the viewBox of an element to a viewport of a size, and the size within.
func (p *painter) fit(e *xmltree.Element, size geom.Point) (bezier.Matrix, geom.Point) {
	box := p.Pairs(e.At, strings.ReplaceAll(e.Attr("viewBox"), "px", ""))
	if len(box) != 2 || box[1].X.Float64() <= 0 || box[1].Y.Float64() <= 0 {
		return bezier.Identity(), size
	}
	over := func(a, b geom.Num) geom.Num { return geom.Rat(new(big.Rat).Quo(a.Rat(), b.Rat())) }
	across, down := over(size.X, box[1].X), over(size.Y, box[1].Y)
	aspect := e.Attr("preserveAspectRatio")
	switch {
	case strings.Contains(aspect, "none"):
	case across.Cmp(down) < 0 != strings.Contains(aspect, "slice"):
		down = across
	default:
		across = down
	}
	shift := func(size, inner, start, scale geom.Num, axis string) geom.Num {
		spare := size.Sub(inner.Mul(scale))
		if strings.Contains(aspect, axis+"Min") {
			spare = geom.Num{}
		} else if !strings.Contains(aspect, axis+"Max") {
			spare = spare.Mul(geom.Float(0.5))
		}
		return spare.Sub(start.Mul(scale))
	}
	return bezier.Matrix{
		0: across, 4: shift(size.X, box[1].X, box[0].X, across, "x"),
		3: down, 5: shift(size.Y, box[1].Y, box[0].Y, down, "Y"),
	}, box[1]
}

func (s state) clippedTo(a, b geom.Point) *paint.Clip {
	return &paint.Clip{Outlines: []paint.Outline{paint.Rectangle(a, b)}, Frame: s.frame, Outer: s.clip}
}

// canvas returns the state within the root, which shows its viewBox and what else fits its size.
func (p *painter) canvas(e *xmltree.Element, own properties, s state) state {
	size := r2.Vec{X: measure(e.Attr("width"), 0, s.fontSize, 0), Y: measure(e.Attr("height"), 0, s.fontSize, 0)}
	box := p.Pairs(e.At, strings.ReplaceAll(e.Attr("viewBox"), "px", ""))
	if len(box) == 2 && !(size.X > 0 && size.Y > 0) {
		size = vec.Of(box[1])
	}
	if !(size.X > 0 && size.Y > 0) {
		return s
	}
	m, inner := p.fit(e, vec.Point(size))
	fit := m.Affine()
	back := func(p r2.Vec) geom.Point {
		return vec.Point(r2.Vec{X: (p.X - fit.Shift.X) / fit.U.X, Y: (p.Y - fit.Shift.Y) / fit.V.Y})
	}
	s.viewport, s.clip = inner, s.clippedTo(back(r2.Vec{}), back(size))
	s.clip.IsPage = true
	if fill := s.paint(cmp.Or(own["background-color"], own["background"]), ""); fill.R < 250 && fill.A > 0 {
		background := s.item(e)
		background.Outlines = s.clip.Outlines
		background.Fill = fill
		p.Add(background)
	}
	return s
}

// viewport returns the state within a nested <svg> or a <symbol>, which user shows.
func (p *painter) viewport(e, user *xmltree.Element, own properties, s state) state {
	length := func(name string, whole geom.Num) geom.Num {
		return p.length(e, cmp.Or(user.Attr(name), e.Attr(name), "100%"), whole, s.fontSize)
	}
	size := geom.Point{X: length("width", s.viewport.X), Y: length("height", s.viewport.Y)}
	s.frame = s.frame.Inner(bezier.Translation(p.point(e, nil, s, "x", "y")))
	if own["overflow"] != "visible" && own["overflow"] != "auto" {
		s.clip = s.clippedTo(geom.Point{}, size)
	}
	m, inner := p.fit(e, size)
	s.frame = s.frame.Inner(m)
	s.viewport = inner
	return s
}

// clipPath returns the clip of an element: the union of the shapes in a <clipPath>.
func (p *painter) clipPath(e, user *xmltree.Element, own properties, s state) *paint.Clip {
	base := paint.NewFrame(bezier.Identity())
	clip := &paint.Clip{Frame: s.frame, Outer: s.clip, Element: user, Attribute: "clip-path"}
	if e.Attr("clipPathUnits") == "objectBoundingBox" {
		outlines, _ := p.outlines(user, own, s)
		if len(outlines) == 0 {
			return s.clip
		}
		box := paint.Bounds(outlines)
		low := vec.Point(r2.Vec{X: box.X0, Y: box.Y0})
		size := vec.Point(r2.Vec{X: box.X1 - box.X0, Y: box.Y1 - box.Y0})
		clip.Frame = s.frame.Inner(bezier.Matrix{0: size.X, 3: size.Y, 4: low.X, 5: low.Y})
	}
	first := len(p.Items)
	s.frame = base
	s.clip = nil
	s.inherited = properties{"clipping": "yes"}
	s.opacity = 1
	inner, _ := p.enter(e, s)
	p.visitAll(e, inner)
	for _, item := range p.Items[first:] {
		clip.EvenOdd = item.EvenOdd
		for _, o := range item.Outlines {
			clip.Outlines = append(clip.Outlines, paint.Outline{Path: o.MapRoughly(item.Frame.Affine)})
		}
	}
	p.Items = p.Items[:first]
	return clip
}

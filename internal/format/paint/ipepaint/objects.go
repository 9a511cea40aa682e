package ipepaint

import (
	"cmp"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/xmltree"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/ipetag"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// state is what an object inherits.
type state struct {
	frame *paint.Frame
	clip  *paint.Clip
	layer string
	depth int
	// use is the innermost reference that is being painted, and origin the outermost.
	use    *xmltree.Element
	origin paint.Origin
	// mark is the frame of the mark that is being painted.
	mark *paint.Frame
}

func (s state) item(e *xmltree.Element, frame *paint.Frame) paint.Item {
	origin := cmp.Or(s.origin, paint.Origin{Element: e, Outer: s.frame})
	return paint.Item{Frame: frame, Clip: s.clip, Layer: s.layer, Origin: origin}
}

func (p *painter) object(e *xmltree.Element, s state) {
	kind, fields := ipetag.Parse(e.Attr("custom"))
	s.depth++
	if !p.Nest(e.At, s.depth) || !p.Spend(e.At, 1) || kind == ipetag.Mark {
		return
	}
	switch frame := s.frame.Inner(p.matrix(e)); e.Name {
	case "group":
		s.frame = restricted(frame, e)
		if data, ok := e.Lookup("clip"); ok {
			outlines, _ := p.parse(e.At, data)
			s.clip = &paint.Clip{
				Outlines: outlines, Frame: s.frame, EvenOdd: true, Outer: s.clip, Element: e, Attribute: "clip",
			}
		}
		for _, child := range e.Children {
			p.object(child, s)
		}
	case "path":
		item := p.path(e, s, restricted(frame, e))
		if kind == ipetag.Edge {
			item.Said = &paint.Said{
				IDs: []string{fields[0], fields[1]}, Attrs: geom.Attrs{Label: fields[2], Color: fields[3]},
			}
			item.Said.Pen = pens.Parse(fields[4])
			p.said = append(p.said, item.Said)
		}
		p.Add(item)
	case "text":
		item := p.text(e, s, restricted(frame.Inner(bezier.Translation(p.position(e))), e))
		if kind == ipetag.Label {
			item.Said = &paint.Said{}
			p.typed[name{fields[0], fields[1]}] = &item
		}
		p.Add(item)
	case "use", "mark":
		first := len(p.Items)
		p.reference(e, s, restricted(frame.Inner(bezier.Translation(p.position(e))), e))
		if kind == ipetag.Vertex && len(p.Items) > first {
			p.Items = p.Items[:first+1]
			p.Items[first].Said = &paint.Said{
				IDs: []string{fields[0]}, Attrs: geom.Attrs{Label: fields[1], Color: fields[2]},
			}
			p.said = append(p.said, p.Items[first].Said)
		}
	case "image":
		if corners := p.Pairs(e.At, e.Attr("rect")); len(corners) == 2 {
			item := s.item(e, frame)
			item.Outlines = []paint.Outline{paint.Rectangle(corners[0], corners[1])}
			item.Image = true
			p.Add(item)
		}
	}
}

func (p *painter) matrix(e *xmltree.Element) bezier.Matrix {
	if text, ok := e.Lookup("matrix"); ok {
		if m := p.Numbers(e.At, text); len(m) == 6 {
			return bezier.Matrix(m)
		}
		p.Fail(e.At, "a matrix needs six numbers")
	}
	return bezier.Identity()
}

// restricted returns a frame with only the transformations that an object allows.
func restricted(frame *paint.Frame, e *xmltree.Element) *paint.Frame {
	allowed := e.Attr("transformations")
	if allowed != "translations" && allowed != "rigid" || frame.U == (r2.Vec{X: 1}) && frame.V == (r2.Vec{Y: 1}) {
		return frame
	}
	m := frame.Exact()
	turn := geom.Pt(1, 0)
	if allowed == "rigid" {
		turn = vec.Point(vec.Rounded(vec.Unit(frame.U), 15))
	}
	return paint.NewFrame(bezier.Matrix{turn.X, turn.Y, turn.Y.Neg(), turn.X, m[4], m[5]})
}

func (p *painter) position(e *xmltree.Element) geom.Point {
	points := p.Pairs(e.At, cmp.Or(e.Attr("pos"), "0 0"))
	if len(points) != 1 {
		p.Fail(e.At, "pos needs x and y")
		return geom.Point{}
	}
	return points[0]
}

func (p *painter) path(e *xmltree.Element, s state, frame *paint.Frame) paint.Item {
	item := s.item(e, frame)
	item.Style = p.style(e, s)
	item.Outlines = p.outlines[e]
	if item.Outlines == nil {
		item.Outlines, item.Centre = p.parse(e.At, e.Text())
	}
	if s.mark != nil {
		p.outlines[e] = item.Outlines
		item.Symbol = s.use.Attr("name")
		item.Centre = nil
		if frame == s.mark {
			item.Centre = &geom.Point{}
		}
	}
	return item
}

// reference paints a symbol.
func (p *painter) reference(e *xmltree.Element, s state, frame *paint.Frame) {
	called := e.Attr("name")
	symbol := p.lookup("symbol", called)
	isMark := e.Name == "mark" || strings.HasPrefix(called, "mark/")
	_, parameters, _ := strings.Cut(called, "(")
	frame = restricted(frame, symbol)
	if symbol == nil || strings.Contains(parameters, "x") {
		size := p.number("symbolsize", e.Attr("size"), 1)
		if symbol == nil {
			size = p.number("symbolsize", cmp.Or(e.Attr("size"), "normal"), 1)
			frame = paint.NewFrame(bezier.Translation(frame.Exact().Apply(geom.Point{})))
		}
		frame = frame.Inner(bezier.Matrix{0: geom.Float(size), 3: geom.Float(size)})
	}
	s.origin = cmp.Or(s.origin, paint.Origin{Element: e, Outer: s.frame, Reused: true})
	switch {
	case symbol != nil:
		s.frame = frame
		s.use = e
		if isMark {
			s.mark = frame
		}
		for _, child := range symbol.Children {
			p.object(child, s)
		}
	case isMark:
		// Scripts that write Ipe files leave it to Ipe to add the style sheet.
		item := s.item(e, frame)
		radius := geom.Float(0.6) // as in Ipe's basic style sheet
		item.Outlines = []paint.Outline{{Path: bezier.Ellipse(bezier.Matrix{0: radius, 3: radius}), Closed: true}}
		item.Centre = &geom.Point{}
		item.Symbol = cmp.Or(called, "mark")
		item.Stroke = p.color(cmp.Or(e.Attr("stroke"), "black"), s)
		item.Fill = p.color(cmp.Or(e.Attr("fill"), e.Attr("stroke"), "black"), s)
		p.Add(item)
	default:
		p.Note(e.At, "symbol that no style sheet defines, left out", "%s", filetext.Quote(called))
	}
}

// text takes the box that Ipe has measured, or else guesses it.
func (p *painter) text(e *xmltree.Element, s state, frame *paint.Frame) paint.Item {
	latex := strings.TrimSpace(e.Text())
	label := tex.Unescape(latex)
	if e.Attr("style") == "math" {
		latex = "$" + latex + "$"
		label = latex
	}
	size := p.number("textsize", e.Attr("size"), 10)
	letters := float64(len([]rune(strings.NewReplacer("$", "", "_", "", "{", "", "}", "").Replace(label))))
	width := p.number("", e.Attr("width"), size*math.Sqrt(letters)/2)
	height := p.number("", e.Attr("height"), 0.7*size)
	depth := p.number("", e.Attr("depth"), 0)
	above := map[string]float64{"bottom": height + depth, "baseline": height, "center": (height + depth) / 2}
	valign := cmp.Or(e.Attr("valign"), map[string]string{"minipage": "top"}[e.Attr("type")], "bottom")
	left := -width * map[string]float64{"center": 0.5, "right": 1}[e.Attr("halign")]
	box := spatial.Box{X0: left, X1: left + width, Y0: above[valign] - height - depth, Y1: above[valign]}
	item := s.item(e, frame)
	item.Fill = paint.Fade(p.color(cmp.Or(e.Attr("stroke"), "black"), s), p.opacity(e.Attr("opacity")))
	const largestMacro = 2.5 // \Huge is that many times the normal size, and the source may say it.
	size = max(size, min(height, largestMacro*size))
	item.Text = &paint.Text{Box: frame.Cover(box), Size: size * frame.Scale(), Label: label, TeX: latex, Whole: true}
	return item
}

package pdfpaint

import (
	"image/color"
	"slices"
	"strings"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
)

// state is the graphics state, which q saves and Q restores.
type state struct {
	frame *paint.Frame
	clip  *paint.Clip
	// brushes has the brush for fills, and then the brush for strokes.
	brushes [2]brush
	// opacity is the product of the opacities of the groups round the stream.
	opacity float64
	// blended says that a mask or a blend mode lets the backdrop through.
	blended bool
	width   float64
	dashes  []float64
	capped  bool
	textState
}

func newState() state {
	black := brush{color: color.NRGBA{A: 255}, opacity: 1}
	return state{
		frame: paint.NewFrame(bezier.Identity()), brushes: [2]brush{black, black}, opacity: 1, width: 1,
		textState: textState{stretch: 1},
	}
}

// painter runs the content of one page.
type painter struct {
	*File
	*paint.Page
	state
	saved     []state
	resources types.Dict
	path      []paint.Outline
	// clipping is W or W*, while it waits for the end of the path.
	clipping string
	cursor
	// sections are the open pieces of marked content.
	sections []section
	// scope counts the times that the page itself has saved its state.
	scope int
	// ownFrom is the depth at which the last picture has begun its own coordinates.
	ownFrom depth
	// scopeOf has the scope of each group of joined pictures.
	scopeOf map[int]int
	// streams has the content of each form by its object number, and open marks the forms that are running.
	streams map[int][]byte
	open    map[int]bool
	// left is how many more bytes may be run.
	left int64
}

// section is a piece of marked content, which may be a layer.
type section struct {
	layer  string
	hidden bool
	// tag is the innermost one, and picture counts the tagged pictures up to this one.
	tag, picture int
	// isTip says that it is in the tip of an arrow.
	isTip bool
	// awaitsForm says that it is an included graphic, whose coordinates begin with its form.
	awaitsForm bool
}

// stream returns the content of a stream, and counts its bytes against the limit each time it is used.
func (p *painter) stream(o types.Object) []byte {
	content, ok := p.streams[objectNumber(o)]
	if !ok {
		content = p.inflate(p.Source, o, p.left)
		p.streams[objectNumber(o)] = content
	}
	p.left -= int64(len(content))
	if p.left < 0 {
		p.Exceed(0, "Inflated", "streams inflate to more than the limit of %d bytes", p.Limits.Inflated)
	}
	if p.Err() != nil {
		return nil
	}
	return content
}

// stateCost is about the memory of a saved graphics state, counted in points.
const stateCost = 10

// mostOperands bounds the operands of one operator. It is far more than a line of text has.
const mostOperands = 1 << 16

// noisePerOperator is how many words that no PDF has are passed over for each operator, as viewers pass over them.
const noisePerOperator = 0.1

func (p *painter) run(content []byte, resources types.Dict) {
	outer := p.resources
	floor := len(p.saved)
	if resources != nil {
		p.resources = resources
	}
	s := scanner{data: content}
	var operands []token
	noise := 0.0
	for t := s.next(); t.kind != endOfStream && p.Err() == nil; t = s.next() {
		switch {
		case len(operands) > mostOperands:
			p.Fail(0, "the PDF is broken: an operator has more than %d operands", mostOperands)
		case t.kind != operatorToken || t.text == "true" || t.text == "false" || t.text == "null":
			operands = append(operands, t)
			continue
		case t.text == "ID":
			s.skipImage()
			p.image()
		case t.text == "Q" && len(p.saved) > floor:
			p.state = p.saved[len(p.saved)-1]
			p.saved = p.saved[:len(p.saved)-1]
		case strings.ContainsFunc(t.text, func(r rune) bool { return r > 'z' || r < '"' }):
			noise++
		default:
			p.do(t.text, operands)
			noise -= noisePerOperator
		}
		operands = operands[:0]
	}
	if noise > 0 {
		p.Fail(0, "the PDF is broken: the content of the page cannot be decoded")
	}
	p.resources = outer
	p.saved = p.saved[:floor]
}

// numbersOf says how many numbers each operator takes, of those that decide coordinates.
var numbersOf = map[string]int{"cm": 6, "m": 2, "l": 2, "c": 6, "v": 4, "y": 4, "re": 4}

func (p *painter) do(operator string, operands []token) {
	var first token
	if len(operands) > 0 {
		first = operands[0]
	}
	switch operator {
	case "q":
		if len(p.saved) == 0 && len(p.open) == 0 {
			p.scope++
		}
		p.saved = append(p.saved, p.state)
		if len(p.saved) > p.Limits.Depth {
			p.Spend(0, stateCost)
		}
	case "cm", "m", "l", "c", "v", "y", "re":
		if n := p.exact(operator, operands); operator == "cm" && p.Spend(0, paint.FrameCost) {
			p.frame = p.frame.Inner(bezier.Matrix(n))
		} else if p.Spend(0, 1) {
			p.extend(operator, n)
		}
	case "h":
		p.closePath()
	case "W", "W*":
		p.clipping = operator
	case "S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "n":
		p.finishPath(operator)
	case "sh":
		p.shade()
	case "Do":
		p.external(p.resource("XObject", first))
	case "w":
		p.width = first.float()
	case "J":
		p.capped = first.float() != 0
	case "d":
		p.dashes = floats(operands[:max(slices.Index(operands, token{bracketToken, "]"}), 0)])
	case "gs":
		p.setParameters(p.dict(p.resource("ExtGState", first)))
	case "g", "G", "rg", "RG", "k", "K", "cs", "CS", "sc", "SC", "scn", "SCN":
		p.setColor(operator, operands)
	case "BMC", "BDC":
		p.beginSection(operands)
	case "EMC":
		p.leaveTag()
		p.sections = p.sections[:max(len(p.sections)-1, 0)]
	default:
		p.doText(operator, operands)
	}
}

// exact returns the numbers of an operator.
func (p *painter) exact(operator string, operands []token) []geom.Num {
	list := make([]geom.Num, numbersOf[operator])
	if len(operands) < len(list) {
		p.Fail(0, "the PDF is broken: the operator %s needs %d numbers, and has %d", operator, len(list), len(operands))
		return list
	}
	for i, t := range operands[len(operands)-len(list):] {
		// Some programs write two signs for one.
		list[i] = p.Number(0, strings.Replace(t.text, "--", "-", 1))
	}
	return list
}

func floats(operands []token) (list []float64) {
	for _, t := range operands {
		if t.kind == numberToken {
			list = append(list, t.float())
		}
	}
	return list
}

func (p *painter) resource(kind string, name token) types.Object {
	return p.dict(p.resources[kind])[name.text]
}

func (p *painter) beginSection(operands []token) {
	var group types.Object
	if len(operands) == 2 && operands[0].text == "OC" {
		group = p.resource("Properties", operands[1])
	}
	p.enterLayer(group)
	if n := floats(operands); p.Tagged && len(n) == 1 && strings.HasPrefix(operands[0].text, "KQ") {
		p.enterTag(operands[0].text, int(n[0]))
	}
}

// enterLayer opens a section, which belongs to an optional group or to a list of them, if one is given.
func (p *painter) enterLayer(group types.Object) {
	s := p.section()
	members := p.array(p.dict(group)["OCGs"])
	policy := p.name(p.dict(group)["P"])
	if single := p.dict(group)["OCGs"]; members == nil && single != nil {
		group = single
	}
	if members == nil && group != nil {
		members = types.Array{group}
	}
	if len(members) > 0 {
		s.layer = p.text(p.dict(members[0])["Name"])
		someOn, someOff := false, false
		for _, layer := range members {
			isOff, isNamed := p.isOff[objectNumber(layer)]
			isOff = isOff || !isNamed && p.startsOff
			someOn, someOff = someOn || !isOff, someOff || isOff
		}
		shows := map[string]bool{"": someOn, "AnyOn": someOn, "AllOn": !someOff, "AnyOff": someOff, "AllOff": !someOn}
		s.hidden = s.hidden || !shows[policy]
	}
	p.sections = append(p.sections, s)
	if len(p.sections) > p.Limits.Depth {
		p.Spend(0, 1)
	}
}

func (p *painter) section() section {
	if len(p.sections) == 0 {
		return section{}
	}
	return p.sections[len(p.sections)-1]
}

// add paints an item in the present state.
func (p *painter) add(item paint.Item) {
	item.Clip, item.Layer = p.clip, p.section().layer
	if item.Frame == nil {
		item.Frame = p.frame
	}
	if p.Tagged {
		item.Tag, item.Tip, item.Scope = p.section().tag, p.section().isTip, p.section().picture
	} else if p.scoped && len(p.saved)+len(p.open) > 0 {
		item.Scope = p.scope
	}
	if !p.section().hidden {
		p.Add(item)
	}
}

func (p *painter) image() {
	p.add(paint.Item{Outlines: []paint.Outline{paint.Rectangle(geom.Pt(0, 0), geom.Pt(1, 1))}, Image: true})
}

// external paints an image or a form.
func (p *painter) external(o types.Object) {
	dict := p.dict(o)
	number := objectNumber(o)
	sections := len(p.sections)
	p.enterLayer(dict["OC"])
	switch subtype := p.name(dict["Subtype"]); {
	case subtype == "Image":
		p.image()
	case subtype != "Form":
	case p.open[number]:
		p.Fail(0, "the form in object %d refers to itself", number)
	case p.Nest(0, len(p.open)+1) && p.Spend(0, 1):
		p.open[number] = true
		p.form(dict, p.stream(o))
		delete(p.open, number)
	}
	p.sections = p.sections[:min(sections, len(p.sections))]
}

func (p *painter) form(dict types.Dict, content []byte) {
	outer := p.state
	path := p.path
	cursor := p.cursor
	if p.section().awaitsForm {
		p.sections[len(p.sections)-1].awaitsForm = false
		p.beginOwnCoordinates(p.section().picture)
	}
	if m := p.numbers(dict["Matrix"]); len(m) == 6 && p.Spend(0, paint.FrameCost) {
		p.frame = p.frame.Inner(bezier.Matrix(m))
	}
	if box := p.numbers(dict["BBox"]); len(box) == 4 && p.Spend(0, 2*paint.FrameCost) {
		p.clipTo(box)
	}
	if dict["Group"] != nil {
		p.opacity *= p.brushes[fill].opacity
		if p.blended {
			p.opacity = min(p.opacity, nearlyOpaque)
		}
		p.brushes[fill].opacity, p.brushes[stroke].opacity = 1, 1
	}
	p.path = nil
	p.run(content, p.dict(dict["Resources"]))
	p.state = outer
	p.path = path
	p.cursor = cursor
}

package tikz

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// editor puts one plan into the file that was read.
type editor struct {
	Graph
	plan *keep.Plan
	// main has the edits of the file that was read, and text those of the source that is being changed.
	main, text *keep.Text
	// exceptions has the styles for single passes through an operation, or with a nil key through the picture.
	exceptions map[*mark][]string
	// refusals has a sentence for each change that cannot be made, and refused the line of the first.
	refusals []string
	refused  encoding.Line
}

// Edit changes the statements that drew what a plan changes. If there is one that it cannot change, the
// error says what to paste in its place.
func (g Graph) Edit(plan *keep.Plan, text *keep.Text) {
	ed := &editor{Graph: g, plan: plan, main: text, exceptions: map[*mark][]string{}}
	if g.Graphic() != "" {
		text.Refuse(&encoding.Error{File: g.Start().File, Line: g.Start().Number,
			Cause: fmt.Sprintf("the picture is the file %s, which can be given to kqdraw itself", g.Graphic())})
		return
	}
	if len(plan.Added)+len(plan.Dropped) > 0 {
		ed.refuse(g.record.place(), "vertices cannot be added to TikZ source, or taken out of it")
	}
	for _, v := range plan.Moved {
		at := vec.Of(plan.New.Vertices[plan.Vertex[v]].At)
		if place, ok := g.literalOf(v); ok {
			ed.turnTo(place.source)
			ed.text.Replace(place.From, place.To, place.spell(at, nodePrecision))
		} else {
			ed.refuse(g.Source(nil).Vertices[v],
				"vertex %s cannot be moved, since no literal places it alone; it belongs at %s",
				g.Vertices[v].ID, pageFrame.spell(at, nodePrecision))
		}
	}
	for _, e := range plan.DroppedEdges {
		ed.drop(e)
	}
	for _, c := range plan.Courses {
		ed.redraw(c)
	}
	ed.writeExceptions()
	if ed.refusals != nil {
		text.Refuse(&encoding.Error{
			File: ed.refused.File, Line: ed.refused.Number, Cause: strings.Join(ed.refusals, "\n"),
		})
	}
}

// turnTo directs the edits that follow to a source.
func (ed *editor) turnTo(s *source) {
	ed.text = ed.main
	if s != ed.file.sources[0] {
		ed.text = ed.main.Input(s.path, s.text+s.rest)
	}
}

// mayChange reports whether a source may be edited.
func (f *File) mayChange(s *source) bool { return s == f.sources[0] || f.src.TeX.ChangesInputs }

// nodePrecision, in points, is finer than the decimals of a tidied drawing differ in print.
const nodePrecision = 0.1

// pageFrame is that of a picture with no options: its unit is a centimetre.
var pageFrame = frameOf("1 0 0 1 0 0 28.45274 0 0 28.45274")

func (ed *editor) refuse(line encoding.Line, format string, args ...any) {
	sentence := fmt.Sprintf(format, args...)
	if ed.refusals == nil {
		ed.refused = line
	} else {
		sentence = line.String() + ": " + sentence
	}
	ed.refusals = append(ed.refusals, sentence)
}

// obstacle says why the operations of a run cannot be changed in place, or returns "".
func (ed *editor) obstacle(r run) string {
	switch {
	case r.steps == nil:
		return "no operation of the source draws it alone"
	case !ed.file.mayChange(r.steps[0].source):
		return "it is drawn in another file"
	}
	first := r.steps[0]
	isLike := func(v *visit) bool { return v != first && (v.key == first.key || len(r.steps) > 1) }
	if passes := ed.file.passes[first.mark]; slices.ContainsFunc(passes, isLike) ||
		len(passes) > 1 &&
			(!isStyleName(first.key) || !slices.Contains([]string{"--", "to", "edge"}, first.operation.Operator)) {
		return "its statement is run several times, and this pass cannot be told from the others"
	}
	return ""
}

var isStyleName = regexp.MustCompile(`^[^,=/#%\\{}\[\]]+$`).MatchString

func (ed *editor) drop(e int) {
	for _, stroke := range ed.Ink.Edges[e].Strokes {
		r := ed.runOf(e, stroke)
		if why := ed.obstacle(r); why != "" {
			ed.refuse(r.place(), "edge %s cannot be taken out: %s", ed.EdgeName(e), why)
			continue
		}
		first := r.steps[0]
		ed.turnTo(first.source)
		last := r.steps[len(r.steps)-1].operation
		switch {
		case len(ed.file.passes[first.mark]) > 1:
			ed.except(first, "to path={(\\tikztotarget)}")
		case len(first.statement.Operations) == len(r.steps) && len(first.statement.Points) == 1:
			ed.text.Delete(first.statement.From, first.statement.To)
		case last.Operator == "edge" || last.Target.In(first.text) == "cycle":
			ed.replace(first.at, last.To, "")
		default:
			ed.replace(first.at, last.Target.From, "")
		}
	}
}

// replace changes a span of the file, and keeps the comments in it.
func (ed *editor) replace(from, to int, text string) {
	source := ed.text.Text
	text = strings.TrimLeft(statement.Comments(source[from:to]), " ") + text
	if from > 0 && source[from-1] > ' ' {
		text = " " + text
	}
	ed.text.Replace(from, to, text)
}

func (ed *editor) redraw(c *keep.Course) {
	if c.Old == keep.None {
		ed.refuse(ed.record.place(), "edge %s is new; add:\n%s", ed.plan.New.EdgeName(c.New), ed.toPaste(c, pageFrame))
		return
	}
	if len(c.Path) == 2 && !c.IsCurved() && len(ed.Line(c.Old)) == 2 { // It follows its nodes.
		return
	}
	for _, stroke := range ed.Ink.Edges[c.Old].Strokes {
		r := ed.runOf(c.Old, stroke)
		why := ed.obstacle(r)
		switch {
		case why == "" && len(ed.file.passes[r.steps[0].mark]) == 1:
			ed.rewrite(r, ed.curveOf(c, r, r.steps[0].frame))
		case why == "":
			ed.except(r.steps[0], ed.curveOf(c, r, r.steps[0].frame).option())
		case ed.canStyle(r.link) && r.steps == nil:
			ed.exceptions[nil] = append(ed.exceptions[nil],
				r.link.ends+"/.style={"+ed.curveOf(c, r, r.link.frame).option()+"}")
		default:
			frame := pageFrame
			if v := r.origin(); v != nil {
				frame = v.frame
			}
			ed.refuse(r.place(), "edge %s cannot be replaced: %s. Take it out, and paste:\n%s",
				ed.EdgeName(c.Old), why, ed.toPaste(c, frame))
		}
	}
}

// canStyle reports whether a style at the start of the picture can pick out an operation that a package has spelt.
func (ed *editor) canStyle(l *link) bool {
	if begun := ed.record.begun; l == nil || begun == nil ||
		!ed.file.mayChange(begun.source) || !isStyleName(l.ends) {
		return false
	}
	for _, r := range ed.file.records { // A picture that is drawn twice would change twice.
		if r != ed.record && r.begun == ed.record.begun {
			return false
		}
	}
	return true
}

// curveOf returns a course as a run draws it: in its direction, and from border to border where it ends at nodes.
func (ed *editor) curveOf(c *keep.Course, r run, f frame) curve {
	var outside [2]func(r2.Vec) bool
	for side, v := range [2]int{ed.Edges[c.Old].Source, ed.Edges[c.Old].Target} {
		if gap, shift := ed.Ink.Vertices[v].Gap, vec.Of(ed.plan.Shift(v)); r.joins != nil {
			outside[side] = func(p r2.Vec) bool { return gap(r2.Sub(p, shift)) >= 0 }
		}
	}
	out := curve{frame: f, whole: c.Path, Path: c.Between(outside[0], outside[1]), tries: c.Tries()}
	if r.backward {
		out.whole, out.Path = out.whole.Reversed(), out.Reversed()
	}
	return out
}

// toPaste returns a statement that draws a course.
func (ed *editor) toPaste(c *keep.Course, f frame) string {
	name := func(at r2.Vec) string {
		for _, n := range ed.Names {
			if vec.Dist(n.At, at) < samePlace {
				return "(" + n.Text + ")"
			}
		}
		return f.spell(at, nodePrecision)
	}
	line := curve{frame: f, whole: c.Path, Path: c.Path, tries: 1}
	return `  \draw ` + name(c.At(0)) + " " + line.steps("", name(vec.Of(c.End()))) + ";"
}

// rewrite replaces the operations of a run, which TeX passes once.
func (ed *editor) rewrite(r run, c curve) {
	ed.turnTo(r.steps[0].source)
	text := ed.text.Text
	first := r.steps[0].operation
	last := r.steps[len(r.steps)-1].operation
	var nodes []statement.Span
	for _, step := range r.steps {
		nodes = append(nodes, step.operation.Nodes...)
		if step.operation != last {
			nodes = append(nodes, step.operation.Trailing...)
		}
	}
	target := last.Target.In(text)
	options := ed.options(first)
	if strings.HasPrefix(target, "++") && len(c.Path)+len(r.steps) > 3 { // It would count from another point.
		target = c.spell(vec.Of(c.whole.End()), nodePrecision/10)
	}
	riders, end := ed.riders(last)
	labels := ed.joined(append(nodes, riders...))
	if first.Operator == "edge" || options != nil || c.isBend() {
		operator := "to"
		if first.Operator == "edge" {
			operator = "edge"
		}
		ed.replace(first.From, end, operator+"["+strings.Join(append(options, c.option()), ", ")+"] "+labels+target)
	} else {
		ed.replace(first.From, end, c.steps(labels, target))
	}
}

// joined returns some spans of the file, each with a space after it, and without their comments.
func (ed *editor) joined(spans []statement.Span) (text string) {
	for _, span := range spans {
		part := span.In(ed.text.Text)
		for comment := range strings.Lines(statement.Comments(part)) {
			part = strings.Replace(part, strings.TrimLeft(comment, " \t"), "", 1)
		}
		text += part + " "
	}
	return text
}

var (
	// shaping matches the options that give an operation its course, and riding those that put a node along one.
	shaping = regexp.MustCompile(`^(bend (left|right|angle)|(in|out)( ` +
		`(looseness|distance|control))?|looseness|(min |max )?distance|` +
		`controls|relative|to path|line to|curve to|loop( \w+)?)\s*(=|$)`)
	riding = regexp.MustCompile(`\b(midway|pos\s*=|(near|at) (start|end))`)
)

// options returns those of an operation that have no say in its course.
func (ed *editor) options(op *statement.Operation) (options []string) {
	for _, list := range op.Options {
		options = append(options, slices.DeleteFunc(statement.Keys(list.In(ed.text.Text)), shaping.MatchString)...)
	}
	return options
}

// riders returns the nodes after the target of an operation that sit along it, and where the last of them ends.
// They would lose their way after a to operation, so they go before its target.
func (ed *editor) riders(op *statement.Operation) (nodes []statement.Span, end int) {
	end = op.To
	for i := 0; i < len(op.Trailing) && op.Operator != "edge" &&
		riding.MatchString(op.Trailing[i].In(ed.text.Text)); i++ {
		nodes = op.Trailing[:i+1]
		end = op.Trailing[i].To
	}
	return nodes, end
}

// except gives one pass through an operation a style of its own, which is named by its key.
func (ed *editor) except(v *visit, option string) {
	ed.exceptions[v.mark] = append(ed.exceptions[v.mark], v.key+"/.style={"+option+"}")
}

// tryEnds tries the style that is named after the two ends of an operation.
const tryEnds = `\tikztostart-\tikztotarget/.try`

// writeExceptions makes each pass through an operation try the style that its key names.
func (ed *editor) writeExceptions() {
	for m, styles := range ed.exceptions {
		if m == nil {
			ed.turnTo(ed.record.begun.source)
			scan := statement.Scanner{Text: ed.text.Text, At: ed.record.begun.at}
			scan.Token()
			scan.Group()
			if scan.Is("[") {
				scan.Group()
			}
			styles = append(styles,
				fmt.Sprintf("every edge/.append style={%s}, every to/.append style={%[1]s}", tryEnds))
			ed.text.Insert(scan.End, "\n  \\tikzset{"+strings.Join(styles, ", ")+"}")
			continue
		}
		ed.turnTo(m.source)
		op := m.operation
		try := m.key() + "/.try"
		var options []string
		for _, list := range op.Options { // An earlier exception for the same pass gives way.
			options = append(options, slices.DeleteFunc(statement.Keys(list.In(m.text)), func(key string) bool {
				name, _, isStyle := strings.Cut(key, "/.style=")
				return key == try || isStyle && slices.ContainsFunc(styles, func(s string) bool {
					return strings.HasPrefix(s, name+"/")
				})
			})...)
		}
		riders, end := ed.riders(op)
		ed.replace(op.From, end, fmt.Sprintf("%s[%s] %s%s", cmp.Or(strings.Trim(op.Operator, "-"), "to"),
			strings.Join(slices.Concat(options, styles, []string{try}), ", "),
			ed.joined(slices.Concat(op.Nodes, riders)), op.Target.In(m.text)))
	}
}

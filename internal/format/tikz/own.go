package tikz

import (
	"image/color"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/format/tikz/internal/statement"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// These are all the forms that package render writes. A file with anything else has been edited, and is compiled.
const (
	ownStyle  = `kq [a-z][a-z\d -]*`
	ownOption = `(?:` + ownStyle + `|(?:draw|fill|text)=(?:none|black|white|\{rgb,255:[a-z,;\d]+\})|` +
		`(?:line width|radius|minimum size|shorten [<>])=[-\d.]+bp|solid|dash pattern=[onf \d.bp]+|` +
		`(?:stealth)?-(?:stealth)?|circle|rectangle|rotate=-?45|overlay|` +
		`anchor=base|inner sep=0|font=\\fontsize\{[\d.]+\}\{[\d.]+\}\\selectfont)`
	ownOptions = ownOption + `(?:, ` + ownOption + `)*`
	ownNumbers = `\(-?[\d.]+,-?[\d.]+\)`
	ownName    = `\((?:before-)*[vn]-\w+\)`
	ownPoint   = `(?:` + ownNumbers + `|` + ownName + `)`
)

var (
	ownHead = filetext.Pattern(`^(?:%.*\n|\s|\\documentclass\{standalone\}|` +
		`\\usepackage(?:\[T1\])?\{[a-z,]+\}|\\begin\{document\})*` +
		`\\begin\{tikzpicture\}\[x=1bp, y=1bp, line cap=round, line join=round(?:,\s+` + ownStyle +
		`/\.(?:prefix )?style=\{(?:` + ownOptions + `)?\})*\]\s*$`)
	ownTail      = regexp.MustCompile(`^\s*\\end\{tikzpicture\}%?\s*(?:\\end\{document\}\s*)?$`)
	ownStatement = filetext.Pattern(`^(?:\\path ` + ownNumbers + ` rectangle ` + ownNumbers +
		`|\\coordinate ` + ownName + ` at ` + ownNumbers +
		`|\\node\[(` + ownOptions + `)\] at ` + ownName + ` \{\}` +
		`|\\path\[(` + ownOptions + `)\] ` + ownName + `(?: \+` + ownNumbers + ` --)+ cycle` +
		`|\\node\[` + ownOptions + `\] (?:\([\w-]+\) )?at ` + ownNumbers + ` \{(.*)\}` +
		`|\\path\[(` + ownOptions + `)\] ` + ownPoint + `(?:\s+(?:--|\.\. controls ` +
		ownNumbers + ` and ` + ownNumbers + ` \.\.) ` +
		ownPoint + `)*(?: -- cycle)?(?: circle)?);$`)
	numberPair = regexp.MustCompile(ownNumbers)
	ownColor   = regexp.MustCompile(`(draw|fill)=\{rgb,255:red,(\d+);green,(\d+);blue,(\d+)\}`)
	ownRadius  = regexp.MustCompile(`(radius|minimum size)=([\d.]+)`)
)

// ownReader runs the statements of a figure of package render, and notes what TeX would have.
type ownReader struct {
	*Picture
	text   string
	places map[string]geom.Point
	// said has the vertices by their names, and the edges by those of their ends.
	said  map[string]*paint.Said
	frame *paint.Frame
}

// ownFrame is that of a figure whose unit is the unit of the page.
var ownFrame = frame{vec.Affine{U: r2.Vec{X: 1 / bigPoints}, V: r2.Vec{Y: 1 / bigPoints}}, pageFrame.canvas}

// readOwn returns the picture of a file that package render wrote, or nil. Of several panels it takes the last.
func (f *File) readOwn() *Picture {
	main := f.sources[0]
	all := main.statements
	if len(all) == 0 || !ownHead().MatchString(main.text[:all[0].From]) ||
		!ownTail.MatchString(main.text[all[len(all)-1].To:]) {
		return nil
	}
	r := ownReader{
		&Picture{Page: &paint.Page{Source: f.src.Fork(), Ours: true}, file: f, record: &record{begun: &f.marks[1]}},
		main.text, map[string]geom.Point{}, map[string]*paint.Said{}, paint.NewFrame(bezier.Identity()),
	}
	marks := map[*statement.Statement][]*mark{}
	for i := range f.marks {
		marks[f.marks[i].statement] = append(marks[f.marks[i].statement], &f.marks[i])
	}
	for i := range all {
		m := ownStatement().FindStringSubmatch(all[i].In(main.text))
		if m == nil || i > 0 && strings.TrimSpace(main.text[all[i-1].To:all[i].From]) != "" ||
			!r.run(marks[&all[i]], m[3], m[1]+m[2]+m[4], m[1]+m[2] != "") {
			f.records = map[int]*record{0: {}}
			f.passes = map[*mark][]*visit{}
			return nil
		}
	}
	// Where each edge has an arrowhead at its target, the drawing is directed.
	edges := slices.DeleteFunc(slices.Clone(r.Items), func(item *paint.Item) bool { return item.Centre != nil })
	r.Directed = len(edges) > 0 && !slices.ContainsFunc(edges, func(item *paint.Item) bool {
		return item.Said.Arrows != geom.Forward
	})
	for i := 0; i < len(edges) && r.Directed; i++ {
		edges[i].Said.Arrows = ""
	}
	return r.Picture
}

// run takes in one statement by its marks, and reports whether it is as package render writes it.
func (r ownReader) run(marks []*mark, label, options string, isVertex bool) bool {
	st := marks[0].statement
	tag := len(r.file.records)
	own := &record{}
	r.file.records[tag] = own
	visit := func(m *mark, at geom.Point) {
		own.visits = append(own.visits, &visit{mark: m, frame: ownFrame, pen: vec.Of(at)})
		r.file.passes[m] = own.visits[len(own.visits)-1:]
	}
	name := strings.Trim(st.Points[0].In(r.text), "()")
	start, isKnown := r.point(st.Points[0].In(r.text))
	visit(marks[0], start)
	item := paint.Item{Frame: r.frame, Origin: paint.Origin{Tag: tag, Offset: st.From}}
	kind, _, _ := strings.Cut(options, ",")
	// In version 1 a style may hold the colour of the first shape. A prefix style holds no shape's own.
	style := r.definition(kind + "/.style=")
	switch {
	case strings.HasPrefix(name, "before-"):
	case st.Command == "coordinate":
		r.places[name], _ = r.point(st.Points[1].In(r.text))
		own.node = &node{name: name}
		r.nodes = append(r.nodes, placed{own, r.places[name]})
	case st.Command == "node" && !isVertex:
		if said := r.said[strings.TrimPrefix(name, "label-")]; said != nil {
			said.Label = tex.Unescape(label)
		}
	case numberPair.MatchString(st.Points[0].In(r.text)):
		return !strings.HasPrefix(options, "kq edge")
	case st.Operations == nil || isVertex:
		radius := ownRadius.FindStringSubmatch(options + style + r.definition(kind+"/.prefix style="))
		if !isKnown || radius == nil {
			return false
		}
		size := r.Number(st.From, radius[2])
		if radius[1] != "radius" {
			size = size.Mul(geom.Float(0.5))
		}
		item.Outlines = []paint.Outline{{
			Path: bezier.Ellipse(bezier.Matrix{0: size, 3: size, 4: start.X, 5: start.Y}), Closed: true,
		}}
		item.Centre = &start
		item.Said = &paint.Said{
			IDs: []string{idOf(name)}, Attrs: geom.Attrs{Color: colorIn(kind, style+options, "fill")},
		}
		r.said[name] = item.Said
		r.Add(item)
	default:
		path := bezier.Polyline(start)
		end := ""
		for i, op := range st.Operations {
			to, ok := r.point(op.Target.In(r.text))
			visit(marks[2*i+1], path.End())
			visit(marks[2*i+2], to)
			end = strings.Trim(op.Target.In(r.text), "()")
			isKnown = isKnown && ok
			if op.Operator == "--" {
				path = path.Spline(to)
				continue
			}
			controls := numberPair.FindAllString(op.In(r.text), 2)
			c1, _ := r.point(controls[0])
			c2, _ := r.point(controls[1])
			path = path.Cubic(vec.Of(c1), vec.Of(c2), to)
		}
		if _, isVertex := r.places[end]; !isKnown || !isVertex {
			return false
		}
		item.Outlines = []paint.Outline{{Path: path}}
		item.Said = &paint.Said{
			IDs: []string{idOf(name), idOf(end)}, Attrs: geom.Attrs{Color: colorIn(kind, style+options, "draw")},
		}
		heads := [2]bool{strings.Contains(options, "stealth-"), strings.Contains(options, "-stealth")}
		item.Said.Arrows = new(geom.Drawing).ArrowsFor(heads)
		r.said[name+"-"+end] = item.Said
		r.Add(item)
	}
	return true
}

// definition returns the rest of the line of the picture's options that starts with a key, or "".
func (r ownReader) definition(key string) string {
	_, rest, _ := strings.Cut(r.text[:r.file.sources[0].statements[0].From], key)
	line, _, _ := strings.Cut(rest, "\n")
	return line
}

// idOf returns the id that a name stands for. An id that TikZ could not take is lost, and its name stays.
func idOf(name string) string { return strings.TrimPrefix(name, "v-") }

func (r ownReader) point(text string) (geom.Point, bool) {
	if numberPair.MatchString(text) {
		return append(r.Pairs(0, strings.Trim(text, "()")), geom.Point{})[0], true
	}
	at, ok := r.places[strings.Trim(text, "()")]
	return at, ok
}

// colorIn returns the colour that some options give to a key, as in geom.Attrs. The colours that
// package render gives to all edges, or to those that it sets off, are none of the drawing's.
func colorIn(kind, options, key string) (hex string) {
	options = strings.NewReplacer("=white", "={rgb,255:red,255;green,255;blue,255}").Replace(options)
	for _, m := range ownColor.FindAllStringSubmatch(options, -1) {
		if n := lengths(strings.Join(m[2:], " "), 3); m[1] == key && (kind == "kq edge" || kind == "kq vertex") {
			hex = paint.Hex(color.NRGBA{R: uint8(n[0]), G: uint8(n[1]), B: uint8(n[2]), A: 255})
		}
	}
	return strings.TrimPrefix(hex, "#303030")
}

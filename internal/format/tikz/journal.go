package tikz

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// record is what the journal says of a picture, a path or a node. Its number tags its ink.
type record struct {
	// line is where TeX was reading. In a loop or an argument that is the end of it, so a mark is better.
	line encoding.Line
	// begun is the mark of a picture, and cause the last visit before a path began, within the path round it.
	begun *mark
	cause *visit
	// outer is the path that a node is on.
	outer  *record
	visits []*visit
	// joins has the nodes at whose borders a path starts or ends, and nil for one that is not known.
	joins []*node
	// link is set if the path is an edge operation, or has a to operation.
	link *link
	node *node
	// graphic is the file that it shows, if it stands for an \includegraphics.
	graphic string
	// trouble is the first error in a picture.
	trouble string
}

// visit is one pass of TeX through a mark.
type visit struct {
	*mark
	frame
	// pen is the current point, on the page, and key what the key of the mark expanded to.
	pen r2.Vec
	key string
}

// link is an edge or to operation, even one that a package has spelt.
type link struct {
	frame
	// ends has the names of the two nodes, with a hyphen between them.
	ends string
}

// frame has the two steps from the author's coordinates to the page: to TeX's points, and from those.
type frame struct{ units, canvas vec.Affine }

// node has the centre of a node and the box of its shape, from the origin that TeX had when it set the node.
type node struct {
	name, shape, text string
	centre            r2.Vec
	box               spatial.Box
}

// bigPoints is the size of TeX's point in the units of a PDF, as TikZ rounds it.
const bigPoints = 0.99627

// lengths reads at least n numbers, with or without "pt". What is missing or damaged is 0.
func lengths(text string, n int) []float64 {
	list := make([]float64, n)
	for i, field := range strings.Fields(strings.ReplaceAll(text, "pt", " ")) {
		if x, err := strconv.ParseFloat(field, 64); err == nil && i < n && math.Abs(x) < math.MaxInt32 {
			list[i] = x
		}
	}
	return list
}

func frameOf(text string) frame {
	n := lengths(text, 10)
	pair := func(i int, scale float64) r2.Vec { return r2.Vec{X: scale * n[i], Y: scale * n[i+1]} }
	return frame{
		units:  vec.Affine{U: pair(6, 1), V: pair(8, 1)},
		canvas: vec.Affine{U: pair(0, bigPoints), V: pair(2, bigPoints), Shift: pair(4, bigPoints)},
	}
}

// fieldsOf has the number of fields of each kind of line in the journal. The last may hold any text.
var fieldsOf = map[string]int{
	"picture": 4, "path": 4, "visit": 6, "joins": 2, "link": 4, "macro": 2, "text": 1, "node": 6,
	"graphic": 4, "across": 2,
}

// readJournal takes in what the hooks wrote. The source could write there too, so no line is trusted to be whole.
func (f *File) readJournal(journal string) {
	visits := map[string]*visit{}
	macros := map[string]string{}
	text := ""
	var pending *link
	named := map[string]*node{} // A name may be given again, and then means the latest.
	for line := range strings.Lines(strings.ToValidUTF8(journal, "?")) {
		kind, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "|")
		field := strings.SplitN(rest, "|", fieldsOf[kind])
		if field == nil || len(field) < fieldsOf[kind] {
			continue
		}
		switch kind {
		case "picture", "path":
			r := f.record(field[0])
			r.line = f.lineIn(field[3], int(lengths(field[2], 1)[0]))
			if kind == "picture" {
				r.begun = f.mark(field[1])
			} else {
				r.cause = visits[field[1]]
				r.link = pending
				pending = nil
			}
		case "visit":
			if m, r := f.mark(field[2]), f.record(field[1]); m != nil {
				at := lengths(field[3], 2)
				frame := frameOf(field[4])
				v := &visit{m, frame, frame.canvas.Apply(r2.Vec{X: at[0], Y: at[1]}), strings.TrimSpace(field[5])}
				visits[field[0]], r.visits, f.passes[m] = v, append(r.visits, v), append(f.passes[m], v)
			}
		case "graphic":
			r := f.record(field[0])
			r.line = f.lineIn(field[2], int(lengths(field[1], 1)[0]))
			r.graphic = besideFile(f.root, strings.Trim(field[3], `"`))
		case "across":
			f.join(int(lengths(field[0], 1)[0]), int(lengths(field[1], 1)[0]))
		case "joins":
			f.record(field[0]).joins = append(f.record(field[0]).joins, named[strings.TrimSpace(field[1])])
		case "link":
			pending = (&link{frameOf(field[1]), field[3]})
			if field[2] == "to" {
				f.record(field[0]).link = pending
				pending = nil
			}
		case "macro":
			macros[field[0]] = field[1]
		case "text":
			text = filledIn(field[0], macros)
			macros = map[string]string{}
		case "node":
			at, box := lengths(field[3], 2), lengths(field[4], 4)
			r := f.record(field[0])
			r.outer = f.record(field[1])
			r.node = &node{field[5], field[2], text, r2.Vec{X: at[0], Y: at[1]},
				spatial.Box{
					X0: bigPoints * box[0], Y0: bigPoints * box[1], X1: bigPoints * box[2], Y1: bigPoints * box[3],
				}}
			named[r.node.name] = r.node
		}
	}
}

// join makes one of two pictures, and of all that each has been joined to.
func (f *File) join(a, b int) {
	from, to := cmp.Or(f.joined[a], a), cmp.Or(f.joined[b], b)
	f.joined[a], f.joined[b] = from, to
	for picture, group := range f.joined {
		if group == from {
			f.joined[picture] = to
		}
	}
}

func (f *File) record(number string) *record {
	n, _ := strconv.Atoi(number)
	if f.records[n] == nil {
		f.records[n] = &record{}
	}
	return f.records[n]
}

func (f *File) mark(number string) *mark {
	if n, _ := strconv.Atoi(number); 0 < n && n < len(f.marks) {
		return &f.marks[n]
	}
	return nil
}

var (
	// command matches a command with the space that TeX writes after it, and any letter after that.
	command = regexp.MustCompile(`(\\[a-zA-Z]+) ([a-zA-Z]?)`)
	// value matches the meaning of a macro that is a mere value: text, a formula, or one command.
	value = regexp.MustCompile(`^macro:->([^\\]*|\$[^@]*\$|\\[a-zA-Z]+ )$`)
)

// filledIn returns the text of a node with values in the place of variables, and without the spaces that TeX added.
func filledIn(text string, macros map[string]string) string {
	text = command.ReplaceAllStringFunc(text, func(found string) string {
		name, letter, _ := strings.Cut(found, " ")
		if m := value.FindStringSubmatch(macros[name]); m != nil {
			return m[1] + letter
		}
		return found
	})
	return strings.TrimSpace(command.ReplaceAllStringFunc(text, func(found string) string {
		return strings.TrimSuffix(found, " ")
	}))
}

// origin returns the visit that tells best where the ink of a record comes from, or nil.
func (r *record) origin() *visit {
	switch {
	case r.outer != nil && r.outer.outer == nil:
		return r.outer.origin()
	case len(r.visits) > 0:
		return r.visits[0]
	}
	return r.cause
}

// place returns the line that drew the ink of a record.
func (r *record) place() encoding.Line {
	switch v := r.origin(); {
	case v != nil:
		return v.line(v.at)
	case r.begun != nil:
		return r.begun.line(r.begun.at)
	case r.outer != nil:
		return r.outer.line
	}
	return r.line
}

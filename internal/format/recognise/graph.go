package recognise

import (
	"cmp"
	"image/color"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/tex"
)

// graph returns the figure as a drawing, with its doubts, and with notes on what was left out.
func (f *figure) graph(page *paint.Page) (Graph, error) {
	if f.Err() != nil {
		return Graph{}, f.Err()
	}
	s := builder.New(f.Source)
	isForward := func(e *edge) bool { return e.heads() == [2]bool{false, true} }
	s.Directed = page.Directed || share(f.edges, isForward) == 1
	s.Preamble = page.Preamble
	places, courses := f.courses()
	f.addVertices(s, places, page.Names)
	f.addEdges(s, courses)
	reading := f.summary()
	file, err := s.Finish()
	if err != nil {
		return Graph{}, err
	}
	rivals := slices.Concat(f.rivals, f.shaky(file.Drawing))
	box := boxOf(f.vertices, f.edges)
	for _, note := range filter(page.Annotations, box.Meets) {
		rivals = append(rivals, rival{
			0, vec.Centre(note), "ink in an annotation lies on the graph, and is left out", finding.FlattenAnnotations,
		})
	}
	if page.Trouble != "" {
		rivals = append(rivals, rival{
			0, vec.Centre(box), "a part may be missing, since " + page.Trouble, finding.MendSource,
		})
	}
	if f.genre.nats < sure && len(f.vertices) > 0 {
		rivals = append(rivals, rival{
			f.genre.nats - sure, vec.Centre(box), "this may be no graph: " + f.genre.con.says, finding.Each,
		})
	}
	file.Reading, file.Doubts = reading, append(file.Doubts, doubts(rivals)...)
	page.Report(reading)
	return Graph{file, func() *paint.Ink { return f.ink(page) }}, nil
}

// attrs returns those of what has the word as its label, which may be nil.
func (w *word) attrs(c color.NRGBA) *geom.Attrs {
	a := &geom.Attrs{Label: w.label(), Color: paint.Hex(c)}
	if w != nil {
		a.TeX = w.TeX
	}
	return a
}

// heads reports whether the edge has an arrowhead at its source, and at its target.
func (e *edge) heads() (heads [2]bool) {
	for side, s := range e.stops {
		heads[side] = s.end != nil && s.end.arrow
	}
	return heads
}

// A vertex takes the first name that was given to a point within this share of its mark.
const namedWithin = 0.5

// addVertices names each vertex: as the file does, or by its label if that is free, or by a number.
func (f *figure) addVertices(s *builder.Builder, places []geom.Point, names []paint.Name) {
	owner := map[string]*vertex{}
	named := newIndex(f.work, names, func(n paint.Name) spatial.Box { return vec.Box(n.At) })
	ids := make([]string, len(f.vertices))
	attrs := make([]*geom.Attrs, len(f.vertices))
	for i, v := range f.vertices {
		inside, rim := v.paint()
		ids[i], attrs[i] = plain(v.label.label()), v.label.attrs(cmp.Or(inside, rim))
		if v.said != nil {
			ids[i] = v.said.Said.IDs[0]
			attrs[i] = new(v.said.Said.Attrs)
		}
		if near := named.near(v.centre, namedWithin*v.narrow); len(near) > 0 {
			ids[i] = near[0].Text
		}
		attrs[i].Radius = v.radius
		if owner[ids[i]] == nil && (ids[i] != "" || v.said != nil) {
			owner[ids[i]] = v
		}
	}
	next := 0
	for i, v := range f.vertices {
		for owner[ids[i]] != v {
			next = max(next, i)
			ids[i] = strconv.Itoa(next)
			owner[ids[i]] = cmp.Or(owner[ids[i]], v)
			next++
		}
		s.AddVertex(0, builder.Named(ids[i], places[i], attrs[i]))
	}
}

// longestID is the most letters that a label may have to serve as an id.
const longestID = 21

// plain returns a short label without its TeX markup, or "" if that leaves no plain name.
func plain(label string) string {
	name := tex.Name(label)
	if utf8.RuneCountInString(name) > longestID || strings.ContainsFunc(name, func(r rune) bool {
		return r <= ' ' || r == ','
	}) {
		return ""
	}
	return name
}

// widthDigits is how many digits of a measured width are kept.
const widthDigits = 4

func (f *figure) addEdges(s *builder.Builder, courses map[*edge]bezier.Path) {
	for _, e := range f.edges {
		out := geom.Edge{Source: e.stops[0].vertex.number, Target: e.stops[1].vertex.number}
		if item := e.said; item != nil {
			out.Attrs = new(item.Said.Attrs)
			s.AddEdge(item.At(), out, item.Outlines[0].Map(item.Frame.Exact()))
			continue
		}
		out.Attrs = e.label.attrs(e.line.color)
		out.Attrs.Pen = e.line.trace().Pen()
		out.Attrs.Width, out.Attrs.Arrows = vec.Significant(e.line.width, widthDigits), s.ArrowsFor(e.heads())
		s.AddEdge(e.line.trace().At(), out, courses[e])
		f.noteEdge(e, s)
	}
}

// unnoticed is the share of a mark by which an end may miss its centre for mere rounding.
const unnoticed = 1e-6

func (f *figure) noteEdge(e *edge, s *builder.Builder) {
	at := e.line.trace().At()
	for i, stop := range e.stops {
		v := stop.vertex
		out := s.Vertices[stop.vertex.number]
		miss := vec.Dist(e.line.path.At(min(stop.time, e.line.lastTime())), vec.Of(out.At))
		switch {
		case stop.end != nil && miss > unnoticed*v.narrow && (v.gap(stop.end.at) > e.line.width || miss < v.narrow/2):
			f.Note(at, "end snapped to its vertex", "by %.3g to %s", miss, out.ID)
		case stop.end == nil && i == 1:
			f.Note(at, "path cut at the vertices that it runs through", "at %s", out.ID)
		}
	}
	if len(e.twins) > 0 {
		f.Note(at, "line drawn more than once, taken as one edge", "%d times", len(e.twins)+1)
	}
}

// readingOf returns the reading of a graph with a box, on a page.
func readingOf(page int, box spatial.Box) *encoding.Reading {
	out := &encoding.Reading{Page: max(page, 1)}
	if size := placeDigits * box.Size(); isFinite(box) {
		out.Box = [2]geom.Point{
			rounded(r2.Vec{X: box.X0, Y: box.Y0}, size), rounded(r2.Vec{X: box.X1, Y: box.Y1}, size),
		}
	}
	return out
}

// summary notes what is left out, and returns it with the graph's box.
func (f *figure) summary() *encoding.Reading {
	box := boxOf(f.vertices, f.edges)
	out := readingOf(f.OnPage, box)
	short := func(p r2.Vec) geom.Point { return rounded(p, placeDigits*box.Size()) }
	leave := func(points []r2.Vec) { out.LeftOut = append(out.LeftOut, mapped(points, vec.Point)) }
	leaveBox := func(b spatial.Box) { leave(append(vec.Corners(b), r2.Vec{X: b.X0, Y: b.Y0})) }
	left := filter(f.traces, func(t *trace) bool { return !f.used[t] && t.shows() })
	for i, t := range left {
		leave(t.points)
		if i == 0 || left[i-1].Element != t.Element || t.Element == nil {
			f.Note(t.At(), "decoration left out", "a path from %v", short(t.points[0]))
		}
	}
	for _, l := range f.overshooting {
		leave(l.points)
		f.Note(l.trace().At(), "loose end of a path, left out", "from %v", short(l.points[0]))
	}
	for _, w := range filter(f.words, func(w *word) bool { return !f.labels[w] }) {
		leaveBox(w.Box)
		f.Note(w.items[0].At(), "decoration left out", "the text %s", filetext.Quote(w.label()))
	}
	for _, image := range f.images {
		leaveBox(image)
		f.Note(0, "decoration left out", "an image")
	}
	return out
}

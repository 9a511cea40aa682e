// Package nodelink reads and writes JSON with lists of nodes and edges. The
// native format and GEG are two dialects of it.
package nodelink

import (
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/format/jsonscan"
	"github.com/kqdraw/kqdraw/internal/format/keep"
	"github.com/kqdraw/kqdraw/internal/format/notes"
	"github.com/kqdraw/kqdraw/internal/format/svgpath"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/pens"
)

// Dialect is one of the two formats.
type Dialect int

// Native has x, y and bends, with y up. GEG has position and path, with y down.
const (
	Native Dialect = iota
	GEG
)

func (d Dialect) colorKey() string {
	if d == GEG {
		return "colour"
	}
	return "color"
}

type reader struct {
	jsonscan.Scanner
	builder *builder.Builder
	dialect Dialect
	bends   []geom.Point
}

// Decode reads a file of the dialect.
func (d Dialect) Decode(in io.Reader, opts encoding.Options) (*encoding.File, error) {
	return keep.Format{Name: [...]string{Native: "json", GEG: "geg"}[d], Read: d.read}.Decode(in, opts)
}

func (d Dialect) read(src *filetext.Source) (*encoding.File, keep.Editor, error) {
	r := reader{Scanner: jsonscan.Scanner{Source: src}, builder: builder.New(src), dialect: d}
	var seen keys
	postponed := 0
	// notesAt has the places of the notes and the regions, by their keys.
	notesAt := map[string]int{}
	for key := range r.Members {
		switch key {
		case "nodes":
			r.once(&seen, keyNodes, key)
			r.nodes()
		case "edges", "links":
			r.once(&seen, keyEdges, "edges or links")
			if seen&keyNodes != 0 {
				r.edges()
			} else {
				postponed = r.Here()
				r.Skip()
			}
		default:
			if notes.IsKey(key) {
				notesAt[key] = r.Here()
			}
			r.graphMember(r.member(key))
		}
	}
	r.End()
	switch {
	case seen&keyNodes == 0:
		r.Fail(0, `there is no list of "nodes"`)
	case seen&keyEdges == 0:
		r.Fail(0, `there is no list of "edges"`)
	case postponed > 0:
		r.Pos = postponed
		r.edges()
	}
	file, err := r.builder.Finish()
	for _, key := range slices.Sorted(maps.Keys(notesAt)) {
		if err == nil && file.BadNotes == nil {
			file.BadNotes = notes.Check(file.Drawing, src, key, notesAt[key])
		}
	}
	return file, keep.Editor{Shapes: [...]keep.Shapes{Native: keep.Exact, GEG: keep.Splines}[d], Edit: d.edit}, err
}

// graphMember keeps a key of the whole file. networkx says there that a graph is directed, and GEG in "graph".
func (r *reader) graphMember(m geom.Member) {
	var graph struct{ Directed bool }
	switch {
	case m.Key == "directed" && string(m.Value) == "true":
		r.builder.Directed = true
		return
	case m.Key == "graph" && json.Unmarshal(m.Value, &graph) == nil && graph.Directed:
		r.builder.Directed = true
	}
	r.builder.Extra = append(r.builder.Extra, m)
}

// keys is a set of the keys that an object has had.
type keys uint

const (
	keyNodes keys = 1 << iota
	keyEdges
	keyID
	keyX
	keyY
	keySource
	keyTarget
	keyCourse
)

func (r *reader) once(seen *keys, key keys, name string) {
	if *seen&key != 0 {
		r.Fail(r.Here(), "%s is given twice", name)
	}
	*seen |= key
}

func (r *reader) node() {
	var (
		v    geom.Vertex
		seen keys
	)
	at := r.Here()
	for key := range r.Members {
		switch {
		case key == "id":
			r.once(&seen, keyID, key)
			if r.Peek() == '[' {
				r.Fail(r.Here(), "an id must be a number or a string, not the list %s; "+
					"in networkx, convert_node_labels_to_integers renames the nodes", filetext.Quote(r.Skip()))
			}
			v.ID, v.Numeric = r.Scalar()
		case r.coordinate(key, &v.At, &seen):
		case key == "position" && r.dialect == GEG:
			r.once(&seen, keyX|keyY, "the position")
			v.At = r.Pair()
		default:
			r.attribute(key, &v.Attrs)
		}
	}
	if seen&(keyX|keyY) == 0 && r.takePos(&v) {
		seen |= keyX | keyY
	}
	switch {
	case seen&keyID == 0:
		r.Fail(at, `a node has no "id"`)
	case seen&(keyX|keyY) == 0:
		r.builder.Unplaced(at, v.ID, "coordinates")
	case seen&keyX == 0:
		r.Fail(at, `node %s has no "x"`, filetext.Quote(v.ID))
	case seen&keyY == 0:
		r.Fail(at, `node %s has no "y"`, filetext.Quote(v.ID))
	}
	if r.dialect == GEG {
		v.At = bezier.Flip(v.At)
	}
	r.builder.AddVertex(at, v)
}

// takePos gives a vertex the "pos" that networkx users write, if it has one.
func (r *reader) takePos(v *geom.Vertex) bool {
	extra := v.Attrs.Get().Extra
	i := slices.IndexFunc(extra, func(m geom.Member) bool { return m.Key == "pos" })
	if i < 0 {
		return false
	}
	value := jsonscan.Scanner{Source: r.Fork()}
	value.Text = string(extra[i].Value)
	v.At = value.Pair()
	v.Attrs.Extra = slices.Delete(extra, i, i+1)
	return value.Err() == nil
}

func (r *reader) coordinate(key string, p *geom.Point, seen *keys) bool {
	switch key {
	case "x":
		r.once(seen, keyX, key)
		p.X = r.Num()
	case "y":
		r.once(seen, keyY, key)
		p.Y = r.Num()
	default:
		return false
	}
	return true
}

func (r *reader) edge() {
	var (
		e      geom.Edge
		seen   keys
		path   string
		pathAt int
		curve  geom.Member
	)
	at := r.Here()
	for key := range r.Members {
		switch {
		case key == "source":
			r.once(&seen, keySource, key)
			e.Source = r.end()
		case key == "target":
			r.once(&seen, keyTarget, key)
			e.Target = r.end()
		case key == "bends" && r.dialect == Native:
			r.once(&seen, keyCourse, key)
			e.Bends = r.readBends(&e.Attrs)
		case key == "path" && r.dialect == GEG:
			r.once(&seen, keyCourse, key)
			if !r.Null() {
				pathAt = r.Here()
				path = r.String()
			}
		case key == curveKey && r.dialect == Native:
			curve = r.member(key)
		case key == "polyline" && r.dialect == GEG:
			r.Skip() // It follows from the path.
		default:
			r.attribute(key, &e.Attrs)
		}
	}
	switch {
	case seen&keySource == 0:
		r.Fail(at, `an edge has no "source"`)
	case seen&keyTarget == 0:
		r.Fail(at, `an edge has no "target"`)
	case path != "" && r.Err() == nil:
		r.alongPath(pathAt, e, path)
	case curve.Value != nil && r.Err() == nil:
		r.alongCurve(at, e, curve, seen&keyCourse != 0)
	default:
		r.builder.Admit(at, e)
		r.builder.Edges = append(r.builder.Edges, e)
	}
}

func (r *reader) end() int {
	at := r.Here()
	id, isNumber := r.Scalar()
	if v, ok := r.builder.Find(id); ok {
		return v
	}
	if isNumber { // 1.0 is the vertex 1.
		id = r.Number(at, id).String()
	}
	return r.builder.End(at, id)
}

func (r *reader) readBends(attrs **geom.Attrs) []geom.Point {
	r.bends = r.bends[:0]
	for i := range r.Elements {
		if r.Peek() == '[' {
			r.bends = append(r.bends, r.Pair())
			continue
		}
		var (
			p    geom.Point
			seen keys
		)
		at := r.Here()
		for key := range r.Members {
			if r.coordinate(key, &p, &seen) {
				continue
			}
			a := ensure(attrs)
			if a.BendExtra == nil {
				a.BendExtra = map[int][]geom.Member{}
			}
			a.BendExtra[i] = append(a.BendExtra[i], r.member(key))
		}
		if seen != keyX|keyY {
			r.Fail(at, `a bend needs "x" and "y"`)
		}
		r.bends = append(r.bends, p)
	}
	return append([]geom.Point(nil), r.bends...)
}

func (r *reader) alongPath(at int, e geom.Edge, data string) {
	var path bezier.Path
	for _, part := range svgpath.Parse(r.Source, at, data) {
		if len(path) > 0 && !path.End().Equal(part[0].To) {
			r.Note(at, "gap in a path, closed by a straight piece", "at %v", path.End())
		}
		path = path.Then(part)
	}
	if len(path) < 2 {
		r.builder.AddEdge(at, e, nil)
		return
	}
	from, to := r.builder.Vertices[e.Source].At, r.builder.Vertices[e.Target].At
	path = path.Map(bezier.FlipY()).Facing(from, to)
	if !path[0].To.Equal(from) || !path.End().Equal(to) {
		r.Note(at, "path whose ends were moved to its vertices", "from %v and %v", path[0].To, path.End())
	}
	r.builder.AddEdge(at, e, path.Pinned(from, to))
}

func (r *reader) attribute(key string, attrs **geom.Attrs) {
	a := ensure(attrs)
	switch c := r.Peek(); {
	case key == "label" && c == '"':
		a.Label = r.String()
	case key == r.dialect.colorKey() && c == '"':
		a.Color = r.String()
	default:
		like := strings.ToLower(strings.TrimSpace(key))
		if c != 'n' && slices.Contains([]string{"bends", "bend", "points", "waypoints", "path"}, like) {
			r.Note(r.Pos, "key that looks like an edge's course, but is not read as one", "%s", filetext.Quote(key))
		}
		m := r.member(key)
		if !pens.Set(&a.Pen, key, string(m.Value)) {
			a.Extra = append(a.Extra, m)
		}
		if key == "label" && c-'0' <= 9 {
			a.Label = string(m.Value)
		}
	}
}

func (r *reader) member(key string) geom.Member {
	return geom.Member{Key: key, Value: []byte(r.Skip())}
}

func ensure(attrs **geom.Attrs) *geom.Attrs {
	if *attrs == nil {
		*attrs = &geom.Attrs{}
	}
	return *attrs
}

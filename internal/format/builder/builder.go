// Package builder collects a drawing as a reader finds it: vertices by name, and edges that
// may still be curved. It also has what the writers of those formats share.
package builder

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/filetext"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
)

// Builder collects what a reader finds.
type Builder struct {
	*filetext.Source
	geom.Drawing
	// First is the index in the file of the first vertex here, where two cores each read a part of the list.
	First int
	// index finds a vertex by id. It is nil while every id is the vertex's index.
	index map[string]int
	// curved has the edges that are still to be flattened, and curvedAt their places in the file.
	curved   []bezier.Curved
	curvedAt []int
	// joined has the ends of each edge of a bare graph.
	joined map[[2]int]bool
	// Placeless has the ids of its vertices without coordinates.
	Placeless []string
}

// New returns a Builder that holds nothing yet.
func New(src *filetext.Source) *Builder { return &Builder{Source: src} }

// Unplaced fails on a vertex that lacks its coordinates, unless only the graph is wanted.
func (s *Builder) Unplaced(at int, id, lacking string) {
	s.Placeless = append(s.Placeless, id)
	if !s.Bare {
		why := finding.New(finding.PartlyPlaced, "node %s has no %s; kqdraw needs a drawing, not only a graph",
			filetext.Quote(id), lacking)
		s.Refuse(at, why.With(finding.Remedy{Option: finding.Draw}))
	}
}

// Admit fails on a loop or a repeated edge in a bare graph.
func (s *Builder) Admit(at int, edge geom.Edge) {
	if !s.Bare || s.Repeats || s.Err() != nil {
		return
	}
	if s.joined == nil {
		s.joined = map[[2]int]bool{}
	}
	refuse := func(fault string) {
		name := filetext.Quote(s.Vertices[edge.Source].ID + "–" + s.Vertices[edge.Target].ID)
		why := finding.New(finding.Failure, "the edge %s is %s, which no simple drawing has", name, fault)
		s.Refuse(at, why.With(finding.Remedy{Option: finding.DropRepeats}))
	}
	switch ends := graph.Ends(edge); {
	case ends[0] == ends[1]:
		refuse("a loop")
	case s.joined[ends]:
		refuse("repeated")
	default:
		s.joined[ends] = true
	}
}

// AddVertex adds a vertex that the file has at a place, and returns its index.
func (s *Builder) AddVertex(at int, v geom.Vertex) int {
	n := len(s.Vertices)
	if s.index == nil && smallIndex(v.ID) != s.First+n {
		s.index = make(map[string]int, cap(s.Vertices))
		for i := range s.Vertices {
			s.index[s.Vertices[i].ID] = i
		}
	}
	if s.index != nil {
		s.index[v.ID] = n
		if len(s.index) == n {
			s.Fail(at, "the vertex id %s is used twice", filetext.Quote(v.ID))
		}
	}
	s.Vertices = append(s.Vertices, v)
	return n
}

// IsNumbered reports whether the id of each vertex is its index.
func (s *Builder) IsNumbered() bool { return s.index == nil }

// Find returns the vertex with an id.
func (s *Builder) Find(id string) (int, bool) {
	if s.index != nil {
		v, ok := s.index[id]
		return v, ok
	}
	v := smallIndex(id)
	return v, 0 <= v && v < len(s.Vertices)
}

// End returns the vertex that an edge names at a place, and fails if there is none.
func (s *Builder) End(at int, id string) int {
	v, ok := s.Find(id)
	if !ok {
		s.Fail(at, "an edge ends at %s, which is no vertex id", filetext.Quote(id))
		return 0
	}
	return v
}

// smallIndex returns the number that id spells in the usual way, or -1.
func smallIndex(id string) int {
	if id == "" || len(id) > 9 || id[0] == '0' && len(id) > 1 {
		return -1
	}
	n := 0
	for _, c := range []byte(id) {
		if c-'0' > 9 {
			return -1
		}
		n = 10*n + int(c-'0')
	}
	return n
}

// FreshID returns an id that no vertex has yet.
func (s *Builder) FreshID() string {
	for n := len(s.Vertices); ; n++ {
		if _, taken := s.Find(strconv.Itoa(n)); !taken {
			return strconv.Itoa(n)
		}
	}
}

// AddEdge adds an edge along a path. An end of the path that is not at its
// vertex is joined to it by a straight piece.
func (s *Builder) AddEdge(at int, edge geom.Edge, path bezier.Path) {
	s.Admit(at, edge)
	if s.Err() != nil {
		return
	}
	if from := s.Vertices[edge.Source].At; len(path) == 0 || !path[0].To.Equal(from) {
		path = append(bezier.Path{{To: from}}, path...)
	}
	if to := s.Vertices[edge.Target].At; len(path) == 1 || !path.End().Equal(to) {
		path = append(slices.Clip(path), bezier.Step{To: to})
	}
	path.Straighten()
	if path.IsCurved() {
		s.curved = append(s.curved, bezier.Curved{Edge: len(s.Edges), Path: path})
		s.curvedAt = append(s.curvedAt, at)
		edge.Attrs = new(edge.Attrs.Get())
		edge.Attrs.Curve = path.Points()
	}
	for _, step := range path[1 : len(path)-1] {
		edge.Bends = append(edge.Bends, step.To)
	}
	s.Edges = append(s.Edges, edge)
}

// Finish flattens the curves and returns the result, or the first error.
func (s *Builder) Finish() (*encoding.File, error) {
	file := &encoding.File{Drawing: new(s.Drawing), Curves: len(s.curved)}
	if len(s.curved) > 0 && s.Err() == nil {
		file.Tolerance = s.flatten()
		file.Flatten = s.flattenAgain
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	file.Notes = s.Notes
	file.Doubts = s.Doubts
	file.Unplaced = s.Placeless
	detachIDs(s.Vertices)
	return file, nil
}

// detachIDs copies the ids out of the file's text, so that they do not keep all of it in memory.
func detachIDs(vertices []geom.Vertex) {
	var all strings.Builder
	all.Grow(len(vertices) * len(strconv.Itoa(len(vertices)))) // enough for the usual ids
	for i := range vertices {
		all.WriteString(vertices[i].ID)
	}
	rest := all.String()
	for i := range vertices {
		vertices[i].ID, rest = rest[:len(vertices[i].ID)], rest[len(vertices[i].ID):]
	}
}

func (s *Builder) flatten() float64 {
	tolerance, err := bezier.Flatten(&s.Drawing, s.curved, s.Tolerance, s.Limits.Pieces)
	if err != nil && err.TooMany {
		s.Exceed(s.curvedAt[err.Curve], "Pieces", "at tolerance %g a curve needs more than the limit of %d pieces",
			tolerance, s.Limits.Pieces)
	} else if err != nil {
		s.Fail(s.curvedAt[err.Curve], "%v", err)
	}
	return tolerance
}

func (s *Builder) flattenAgain(tolerance float64) (*geom.Drawing, error) {
	again := Builder{Source: s.Fork(), Drawing: *s.Clone(), curved: s.curved, curvedAt: s.curvedAt}
	again.Tolerance, again.Context = tolerance, context.Background()
	again.flatten()
	return &again.Drawing, again.Err()
}

// Named returns a vertex with an id from a format in which all ids are text. One
// that spells a whole number is a number.
func Named(id string, at geom.Point, attrs *geom.Attrs) geom.Vertex {
	return geom.Vertex{ID: id, Numeric: smallIndex(id) >= 0, At: at, Attrs: attrs}
}

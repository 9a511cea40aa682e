package recognise

import (
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/format/builder"
	"github.com/kqdraw/kqdraw/internal/format/paint"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Told returns what [Page] would, but for the ink, if the file says of each item on a page what it is. It keeps
// no item, and so takes far less memory. The graph has no file if the page needs judgement, or has an error.
func Told(stream func(take func(*paint.Item) bool) *paint.Page) Graph {
	type pendingEdge struct {
		*paint.Said
		at   int
		path bezier.Path
	}
	var (
		vertices []geom.Vertex
		edges    []pendingEdge
		box      = vec.NoBox()
	)
	page := stream(func(item *paint.Item) bool {
		said := item.Said
		switch roleOf(item) {
		case unsaid:
			return false
		case saidVertex:
			centre := centreOf(item)
			said.Radius = radiusOf(item)
			vertices = append(vertices, builder.Named(said.IDs[0], centre, &said.Attrs))
			box = box.Union(vec.Box(vec.Of(centre)).Pad(said.Radius))
		case saidEdge:
			edges = append(edges, pendingEdge{said, item.At(), courseOf(item)})
		}
		return true
	})
	if page == nil || page.Err() != nil || len(edges) == 0 {
		return Graph{}
	}
	s := builder.New(page.Source)
	s.Directed = page.Directed
	s.Preamble = page.Preamble
	s.Vertices = vertices[:0]
	s.Edges = make([]geom.Edge, 0, len(edges))
	for _, v := range vertices {
		s.AddVertex(0, v)
	}
	for _, e := range edges {
		from, hasSource := s.Find(e.IDs[0])
		to, hasTarget := s.Find(e.IDs[1])
		if !hasSource || !hasTarget || !joins(e.path, s.Vertices[from].At, s.Vertices[to].At) {
			return Graph{}
		}
		s.AddEdge(e.at, geom.Edge{Source: from, Target: to, Attrs: &e.Attrs}, e.path)
	}
	file, err := s.Finish()
	if err == nil {
		file.Reading = readingOf(page.OnPage, box)
	}
	return Graph{File: file}
}

package builder

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

// Drawn is an edge as an editor or Graphviz draws it, from outline to outline.
type Drawn struct {
	// At is its place in the file.
	At int
	geom.Edge
	// Pieces follow each other, perhaps with gaps. An edge without any is straight.
	Pieces []bezier.Path
	// Slack is how far the file's rounding may have moved a point.
	Slack float64
}

// AddSplines adds edges of Graphviz. Those that it has concentrated are completed first.
func (s *Builder) AddSplines(edges []Drawn) {
	if s.Err() != nil {
		return
	}
	for i, e := range edges {
		from, to := s.Vertices[e.Source].At, s.Vertices[e.Target].At
		if len(e.Pieces) == 1 {
			edges[i].Pieces[0] = e.Pieces[0].Facing(from, to)
		}
	}
	s.followTrunks(edges)
	s.AddDrawn(edges)
}

// junction is the most, in points, that Graphviz leaves between a trunk and its branch.
const junction = 2.5

// followTrunks extends the edges that branch off another, or run into one: Graphviz
// draws a stretch that several edges of a node share only once.
func (s *Builder) followTrunks(edges []Drawn) {
	type joint struct{ edge, piece int }
	var joints []joint
	for i, e := range edges {
		for piece := 1; piece < len(e.Pieces); piece++ {
			joints = append(joints, joint{i, piece})
		}
	}
	if joints == nil {
		return
	}
	whole := slices.Clone(edges)
	byPlace := spatial.NewTree(len(joints), func(i int) spatial.Box {
		pieces := whole[joints[i].edge].Pieces
		return vec.Box(vec.Of(pieces[joints[i].piece-1].End()), vec.Of(pieces[joints[i].piece][0].To))
	})
	find := func(p geom.Point, fits func(joint) bool) (found joint, ok bool) {
		byPlace.Search(vec.Box(vec.Of(p)).Pad(junction).Meets, func(i int) bool {
			found, ok = joints[i], fits(joints[i])
			return !ok
		})
		return found, ok
	}
	for i := range edges {
		e := &edges[i]
		for range min(len(joints), mostTrunks) * min(len(e.Pieces), 1) {
			first := e.Pieces[0][0].To
			last := e.Pieces[len(e.Pieces)-1].End()
			if j, ok := find(first, func(j joint) bool { return j.edge != i && whole[j.edge].Source == e.Source }); ok {
				e.Pieces = slices.Concat(whole[j.edge].Pieces[:j.piece], e.Pieces)
			} else if j, ok := find(last, func(j joint) bool {
				return j.edge != i && whole[j.edge].Target == e.Target
			}); ok {
				e.Pieces = slices.Concat(e.Pieces, whole[j.edge].Pieces[j.piece:])
			} else {
				break
			}
			s.Note(e.At, "edge that shares a trunk with another, which it then overlaps", "at %v", first)
		}
	}
}

// mostTrunks bounds the trunks that one edge follows. It is far more than the ranks that an edge crosses.
const mostTrunks = 64

// AddDrawn adds edges, and joins them to the centres of their vertices. Those that share
// a port would then overlap under the vertex, so they are joined a little way out.
func (s *Builder) AddDrawn(edges []Drawn) {
	if s.Err() != nil {
		return
	}
	paths := make([]bezier.Path, len(edges))
	// reaches has, for each edge at a port, how far its middle is from there.
	reaches := map[port][]float64{}
	for i, e := range edges {
		path := e.wholePath()
		paths[i] = path
		if len(path) < 2 {
			continue
		}
		for _, p := range e.ports(path) {
			if p.at != vec.Of(s.Vertices[p.vertex].At) {
				reaches[p] = append(reaches[p], vec.Dist(p.at, path.At(float64(len(path)-1)/2)))
			}
		}
	}
	s.Edges = slices.Grow(s.Edges, len(edges))
	for i, e := range edges {
		s.AddEdge(e.At, e.Edge, s.leadIn(e, paths[i], reaches))
	}
}

// port is where the ink of an edge ends at a vertex.
type port struct {
	vertex int
	at     r2.Vec
}

func (e Drawn) ports(path bezier.Path) [2]port {
	return [2]port{{e.Source, vec.Of(path[0].To)}, {e.Target, vec.Of(path.End())}}
}

func (e Drawn) wholePath() (path bezier.Path) {
	for _, piece := range e.Pieces {
		if path == nil {
			path = slices.Clip(piece)
		} else {
			path = path.Then(piece)
		}
	}
	return path
}

// leadIn returns the path of an edge as it is to be joined to its vertices.
func (s *Builder) leadIn(e Drawn, path bezier.Path, reaches map[port][]float64) bezier.Path {
	if len(path) < 2 {
		return path
	}
	for _, p := range e.ports(path) {
		if reach := reaches[p]; len(reach) > 1 {
			const share = 1.0 / 8 // of the nearest thing that could be disturbed
			path = path.Beyond(share * min(slices.Min(reach), vec.Dist(p.at, vec.Of(s.Vertices[p.vertex].At))))
		}
		path = path.Reversed()
	}
	if e.Slack > 0 {
		path = path.Joined(s.Vertices[e.Source].At, s.Vertices[e.Target].At, e.Slack)
	}
	return path
}

// GraphvizSlack returns how far Graphviz, which writes five significant digits, may have moved
// a point of an edge between two places.
func GraphvizSlack(from, to geom.Point) float64 {
	return 1.5e-4 * max(r2.Norm(vec.Of(from)), r2.Norm(vec.Of(to)))
}

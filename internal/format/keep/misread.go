package keep

import (
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// renumbered returns d with its vertices and edges in the order of a model, since a picture has no ids. The editor has
// put each vertex of the model in its place, so they are known by those. If d is another graph, the flaw says where.
func renumbered(d, model *geom.Drawing) (*geom.Drawing, *flaw) {
	number, f := matchVertices(d, model)
	if f != nil {
		return nil, f
	}
	out := model.Clone()
	for v, vertex := range d.Vertices {
		out.Vertices[number[v]].At = vertex.At
	}
	unmatched := graph.ByEnds(model)
	var extra []geom.Edge
	for _, edge := range d.Edges {
		edge.Source, edge.Target = number[edge.Source], number[edge.Target]
		waiting := unmatched[graph.Ends(edge)]
		if len(waiting) == 0 {
			extra = append(extra, edge)
			continue
		}
		unmatched[graph.Ends(edge)] = waiting[1:]
		out.Edges[waiting[0]] = edge
	}
	if lacking := slices.Concat(slices.Collect(maps.Values(unmatched))...); len(lacking) > 0 {
		slices.Sort(lacking)
		return nil, lostEdges(model, lacking)
	}
	if len(extra) > 0 {
		u, v := model.Vertices[extra[0].Source], model.Vertices[extra[0].Target]
		why := fmt.Errorf("other ink would pass for an edge from vertex %s, at %s, to %s",
			u.ID, words.Place(u.At), v.ID)
		return nil, &flaw{why: why, vertices: []int{extra[0].Source, extra[0].Target}}
	}
	return out, nil
}

// matchVertices returns the vertex of a model for each vertex of d.
func matchVertices(d, model *geom.Drawing) (number []int, _ *flaw) {
	placesOf := func(d *geom.Drawing) spatial.Points {
		return spatial.NewPoints(len(d.Vertices), func(v int) r2.Vec { return vec.Of(d.Vertices[v].At) })
	}
	switch {
	case len(d.Vertices) > len(model.Vertices):
		at := d.Vertices[loneliest(d, placesOf(model))].At
		why := fmt.Errorf("other ink at %s would pass for a vertex", words.Place(at))
		return nil, &flaw{why: why, vertices: around(model, at)}
	case len(d.Vertices) < len(model.Vertices):
		v := model.Vertices[loneliest(model, placesOf(d))]
		why := fmt.Errorf("vertex %s, at %s, could not be told from the ink round it", v.ID, words.Place(v.At))
		return nil, &flaw{why: why, vertices: around(model, v.At)}
	}
	places := placesOf(model)
	taken := make([]bool, len(d.Vertices))
	for v, vertex := range d.Vertices {
		nearest := v
		if taken[v] || !vertex.At.Equal(model.Vertices[v].At) {
			nearest, _ = places.Nearest(vec.Of(vertex.At), func(w int) bool { return !taken[w] })
		}
		number = append(number, nearest)
		taken[nearest] = true
	}
	return number, nil
}

// loneliest returns the vertex that is furthest from all of some places.
func loneliest(d *geom.Drawing, places spatial.Points) (furthest int) {
	most := 0.0
	for v, vertex := range d.Vertices {
		if _, gap := places.Nearest(vec.Of(vertex.At), func(int) bool { return true }); gap > most {
			furthest = v
			most = gap
		}
	}
	return furthest
}

// lostEdges returns the flaw that some edges cannot be made out. The likely cause is a mark that the first runs into.
func lostEdges(d *geom.Drawing, edges []int) *flaw {
	edge, line := d.Edges[edges[0]], vec.Line(d.Line(edges[0]))
	f := &flaw{edges: edges, vertices: []int{edge.Source, edge.Target}}
	if len(graph.ByEnds(d)[graph.Ends(edge)]) > 1 {
		f.why = fmt.Errorf("two edges %s would lie on one another, and look like one", d.EdgeName(edges[0]))
		return f
	}
	for v, vertex := range d.Vertices {
		// A line that comes within half a mark of its rim may be taken to end there.
		const reach = 1.5
		isEnd := v == edge.Source || v == edge.Target
		if !isEnd && vec.DistToLine(vec.Of(vertex.At), line) <= reach*vertex.Attrs.Get().Radius {
			f.why = fmt.Errorf("edge %s would run into the mark of vertex %s, at %s",
				d.EdgeName(edges[0]), vertex.ID, words.Place(vertex.At))
			f.vertices = append(f.vertices, v)
			return f
		}
	}
	middle := vec.Rounded(vec.Spread(line, 2)[1], vec.Places(vec.Length(line), 3))
	f.why = fmt.Errorf("edge %s, at %s, could not be told from the ink round it",
		d.EdgeName(edges[0]), words.Place(vec.Point(middle)))
	return f
}

// around returns the vertex that is nearest to a place, and the ends of the nearest edge.
func around(d *geom.Drawing, place geom.Point) (vertices []int) {
	at := vec.Of(place)
	nearest := func(n int, distance func(int) float64) (best int) {
		for i := range n {
			if distance(i) < distance(best) {
				best = i
			}
		}
		return best
	}
	if len(d.Vertices) > 0 {
		v := nearest(len(d.Vertices), func(v int) float64 { return vec.Dist(at, vec.Of(d.Vertices[v].At)) })
		vertices = append(vertices, v)
	}
	if len(d.Edges) > 0 {
		e := nearest(len(d.Edges), func(e int) float64 { return vec.DistToLine(at, vec.Line(d.Line(e))) })
		vertices = append(vertices, d.Edges[e].Source, d.Edges[e].Target)
	}
	return vertices
}

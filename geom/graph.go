package geom

import "fmt"

// Graph returns the graph with an edge for each pair of ids, and all its vertices at the origin. The vertices are in
// the order in which the pairs first name them.
func Graph[ID int | string](pairs ...[2]ID) *Drawing {
	d := &Drawing{}
	index := map[ID]int{}
	vertex := func(id ID) int {
		if _, isKnown := index[id]; !isKnown {
			_, isNumber := any(id).(int)
			index[id] = len(d.Vertices)
			d.Vertices = append(d.Vertices, Vertex{ID: fmt.Sprint(id), Numeric: isNumber})
		}
		return index[id]
	}
	for _, pair := range pairs {
		d.Edges = append(d.Edges, Edge{Source: vertex(pair[0]), Target: vertex(pair[1])})
	}
	return d
}

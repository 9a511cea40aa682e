package geom

// Planarization is a simple drawing without its coordinates. Edges are indices of [Drawing.Edges].
type Planarization struct {
	// Around has the edges of each vertex, counterclockwise.
	Around [][]int
	// Along has the edges that cross each edge, in order from its source.
	Along [][]int
}

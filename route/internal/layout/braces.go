package layout

import (
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/route/internal/topo"
)

const (
	maxBracedSides = 6
	braceWeight    = 100
)

// addBraces makes each small face of a flat patch a regular polygon, if it is a cycle of the graph with nothing
// inside, and if there is room for that at all its corners.
func (e *energy) addBraces() {
	const fullTurn = 2*math.Pi + 1e-9
	angles := e.regularAngles()
	for _, sides := range e.sides[1:] {
		isIrregular := func(h topo.Half) bool {
			return e.Vertex(h) == topo.None || angles[e.origin[h]] > fullTurn || slices.Contains(sides, h^1)
		}
		flatness := e.patches.flatnessAt(sides[0])
		if len(sides) <= maxBracedSides && flatness > 0 && !slices.ContainsFunc(sides, isIrregular) {
			e.brace(sides, flatness*braceWeight)
		}
	}
}

// regularAngles returns, for each node, the sum of the angles that it would have if the inner faces were regular
// polygons. The outer face needs as much as a triangle.
func (e *energy) regularAngles() []float64 {
	angles := make([]float64, e.corners)
	for f, sides := range e.sides {
		corners := max(len(sides), 3)
		if f == 0 {
			corners = 3
		}
		for _, h := range sides {
			angles[e.origin[h]] += math.Pi - 2*math.Pi/float64(corners)
		}
	}
	return angles
}

// brace holds each corner of a face at its distance from the next two.
func (e *energy) brace(sides []topo.Half, weight float64) {
	k := len(sides)
	for i, h := range sides {
		for apart := 1; apart <= min(2, k/2); apart++ {
			chord := math.Sin(math.Pi*float64(apart)/float64(k)) / math.Sin(math.Pi/float64(k))
			u, v := e.origin[h], e.origin[sides[(i+apart)%k]]
			e.struts = append(e.struts, strut{int32(u), int32(v), chord, weight, true})
		}
	}
}

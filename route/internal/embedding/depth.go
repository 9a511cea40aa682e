package embedding

import "github.com/kqdraw/kqdraw/route/internal/topo"

// MaxCompared is how many faces it is worth asking [Depth] about.
const MaxCompared = 16

// Depth says how deeply the rest of a map is nested if the face of a half is outside. It grows with the edges that
// part each side from that face. Nested parts are pressed together, so it counts against a face, in the units in which
// a vertex on the face counts 3 for it.
func Depth(m *topo.Map, outer topo.Half) float64 {
	const perLayer = 0.15
	isSeen := make([]bool, m.NumHalves())
	sum := 0
	for depth, layer := 0, []topo.Half{outer}; len(layer) > 0; depth++ {
		var next []topo.Half
		for _, start := range layer {
			for h := start; !isSeen[h]; h = m.Next(h) {
				isSeen[h] = true
				sum += depth
				if !isSeen[h^1] {
					next = append(next, h^1)
				}
			}
		}
		layer = next
	}
	return perLayer * float64(sum)
}

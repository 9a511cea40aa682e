package graph

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
)

// Neighbours returns those of each vertex, sorted.
func Neighbours(d *geom.Drawing) [][]int {
	lists := make([][]int, len(d.Vertices))
	for _, e := range d.Edges {
		lists[e.Source] = append(lists[e.Source], e.Target)
		lists[e.Target] = append(lists[e.Target], e.Source)
	}
	for _, list := range lists {
		slices.Sort(list)
	}
	return lists
}

// StableColours is colour refinement: two vertices get different colours, from 0 on, if their neighbours have, until
// no more can be told apart. Vertices that an automorphism exchanges have the same colour.
func StableColours(d *geom.Drawing) []int {
	neighbours := Neighbours(d)
	colours := make([]int, len(neighbours))
	for count := 1; ; {
		refined := make([]int, len(colours))
		known := map[string]int{}
		for v, list := range neighbours {
			around := make([]int, len(list))
			for i, u := range list {
				around[i] = colours[u]
			}
			slices.Sort(around)
			look := fmt.Sprint(colours[v], around)
			if _, isKnown := known[look]; !isKnown {
				known[look] = len(known)
			}
			refined[v] = known[look]
		}
		if len(known) <= count {
			return refined
		}
		colours = refined
		count = len(known)
	}
}

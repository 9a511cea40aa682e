package branch

import (
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/container/graph"
)

// subdivision is one of K5 or K3,3 in a planarization. For each piece in it, it has a bit for each end of the path that
// the piece lies on. For the other pieces it has 0.
type subdivision []uint8

// subdivisionOf returns the one that some edges make.
func subdivisionOf(d *geom.Drawing, edges []int) subdivision {
	incident := make([][]int, len(d.Vertices))
	for _, e := range edges {
		for _, v := range [2]int{d.Edges[e].Source, d.Edges[e].Target} {
			incident[v] = append(incident[v], e)
		}
	}
	k := make(subdivision, len(d.Edges))
	bit := uint8(1)
	for v, around := range incident {
		if len(around) <= 2 {
			continue
		}
		for _, first := range around {
			path, _ := graph.Follow(d, incident, v, first)
			for _, e := range path {
				k[e] |= bit
			}
		}
		bit <<= 1
	}
	return k
}

// isServedBy reports whether two pieces lie on paths without a common end. Some such two cross in every drawing.
func (k subdivision) isServedBy(two [2]int) bool {
	first, second := k[two[0]], k[two[1]]
	return first != 0 && second != 0 && first&second == 0
}

func (k subdivision) pieces() (pieces []int) {
	for i, ends := range k {
		if ends != 0 {
			pieces = append(pieces, i)
		}
	}
	return pieces
}

// cutAt returns the subdivision in the planarization where two pieces cross, or nil if it has both, and so is none
// there. The first of the two is the lesser.
func (k subdivision) cutAt(two [2]int) subdivision {
	if k[two[0]] != 0 && k[two[1]] != 0 {
		return nil
	}
	return slices.Concat(k[:two[0]+1], k[two[0]:two[1]+1], k[two[1]:])
}

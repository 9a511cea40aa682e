package class

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
)

// A drawing is IC-planar if it is 1-planar, and no two crossing pairs have an end in common
// (Albertson, "Chromatic number, independence ratio, and crossing number", 2008).
var icPlanar = family{name: "ic-planar", key: "ic_planar", find: sharingFewer(1), bound: nicBound}

// It is NIC-planar if it is 1-planar, and two crossing pairs have at most one end in common
// (Zhang, "Drawing complete multipartite graphs on the plane with restrictions on crossings", 2014).
var nicPlanar = family{name: "nic-planar", key: "nic_planar", find: sharingFewer(2), bound: nicBound}

// nicBound is from Bachmaier et al., "NIC-planar graphs", 2017.
func nicBound(_, n int) (arrangement.Bound, bool) {
	return arrangement.Bound{Formula: "3.6(n − 2)", Edges: 18 * (n - 2) / 5}, n >= 3
}

// sharingFewer tests that a drawing is 1-planar, and no two crossings share one end, or two.
func sharingFewer(shared int) func(*Survey, int) Answer {
	return func(s *Survey, _ int) Answer {
		if answer := findKPlanar(s, 1); !answer.Holds {
			return answer
		}
		owner := map[[2]int32][2]int{}
		for e, f := range s.crossings {
			ends := [4]int{s.ends(e)[0], s.ends(e)[1], s.ends(f)[0], s.ends(f)[1]}
			for i, u := range ends {
				for _, v := range ends[i:] {
					if (u == v) != (shared == 1) {
						continue
					}
					if other, taken := owner[unordered(u, v)]; taken {
						return s.sharing([2][2]int{other, {e, f}}, slices.Compact([]int{u, v}))
					}
					owner[unordered(u, v)] = [2]int{e, f}
				}
			}
		}
		return holds
	}
}

func (s *Survey) sharing(pairs [2][2]int, vertices []int) Answer {
	why := fmt.Sprintf("%s cross, so do %s, and both pairs end at %s",
		s.edgeNames(pairs[0][:]...), s.edgeNames(pairs[1][:]...), s.vertexNames(vertices...))
	answer := s.fails(why, pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1])
	second, _ := s.report.Meeting(pairs[1][0], pairs[1][1])
	answer.At, answer.Vertices = append(answer.At, second), vertices
	return answer
}

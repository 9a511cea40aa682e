package class

import (
	"fmt"
	"slices"
)

// findSharing seeks two crossings that share one end, or two.
func findSharing(s *Survey, shared int) Answer {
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

func (s *Survey) sharing(pairs [2][2]int, vertices []int) Answer {
	why := fmt.Sprintf("%s cross, so do %s, and both pairs end at %s",
		s.edgeNames(pairs[0][:]...), s.edgeNames(pairs[1][:]...), s.vertexNames(vertices...))
	answer := s.fails(why, pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1])
	second, _ := s.report.Meeting(pairs[1][0], pairs[1][1])
	answer.At = append(answer.At, second)
	answer.Vertices = vertices
	return answer
}

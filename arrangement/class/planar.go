package class

import (
	"fmt"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// A drawing is K-planar if no edge has more than K crossings (Pach and Tóth, "Graphs drawn with
// few crossings per edge", 1997).
var kPlanar = family{name: "K-planar", find: findKPlanar, bound: arrangement.PlanarBound}

// It is min-K-planar if, of any two crossing edges, one has at most K crossings (Binucci et al.,
// "Min-k-planar drawings of graphs", 2023).
var minK = family{name: "min-K-planar", key: "min_k", find: findMinK}

func findKPlanar(s *Survey, k int) Answer {
	most := s.report.MaxCrossingsPerEdge()
	for e := 0; most > 0 && e < len(s.drawing.Edges); e++ {
		if s.report.CrossingsOn(e) == most {
			by := s.report.Crossers(e)
			why := fmt.Sprintf("%s has %s, with %s", s.name(e), words.Count(most, "crossing"), s.edgeNames(by...))
			return atMost(k, most, s.fails(why, append([]int{e}, by...)...).Witness)
		}
	}
	return holds
}

func findMinK(s *Survey, k int) Answer {
	least, worstE, worstF := 0, 0, 0
	for e, f := range s.crossings {
		if fewer := min(s.report.CrossingsOn(e), s.report.CrossingsOn(f)); fewer > least {
			least, worstE, worstF = fewer, e, f
		}
	}
	if least == 0 {
		return holds
	}
	why := fmt.Sprintf("%s cross, and each has at least %s", s.edgeNames(worstE, worstF),
		words.Count(least, "crossing"))
	return atMost(k, least, s.fails(why, worstE, worstF).Witness)
}

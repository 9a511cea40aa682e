package class

import (
	"fmt"

	"github.com/kqdraw/kqdraw/internal/notation/words"
)

func findTurnBack(s *Survey, _ int) Answer {
	for e := range s.drawing.Edges {
		line := s.drawing.Line(e)
		for i := 1; i < len(line); i++ {
			if way := line[i].X.Cmp(line[i-1].X); way == 0 || way != line[1].X.Cmp(line[0].X) {
				what := "turns back at"
				if way == 0 {
					what = "runs vertically from"
				}
				answer := s.fails(fmt.Sprintf("%s %s %s", s.name(e), what, words.Place(line[i-1])), e)
				answer.At = line[i-1 : i]
				return answer
			}
		}
	}
	return holds
}

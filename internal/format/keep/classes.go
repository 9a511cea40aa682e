package keep

import (
	"context"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
)

// fragileFamilies has the classes that a drawing can lose while the same edges cross. The others are safe once those
// have been checked.
var fragileFamilies = []string{
	"rac", "x-monotone", "outer", "K-real-face", "fan-crossing", "weakly-fan-planar", "strongly-fan-planar",
}

// Above these sizes no figure is made for its class, and surveying it twice would take long.
const (
	mostSurveyedEdges     = 5000
	mostSurveyedCrossings = 100_000
)

// fragileClasses returns those that a drawing has.
func fragileClasses(ctx context.Context, d *geom.Drawing, report *arrangement.Report) (held []class.Class) {
	if len(d.Edges) > mostSurveyedEdges || report.NumCrossings() > mostSurveyedCrossings {
		return nil
	}
	survey, err := class.New(ctx, d, class.Options{Report: report})
	if err != nil { // A drawing that is not simple has none.
		return nil
	}
	for _, family := range fragileFamilies {
		if answer, err := survey.Best(family); err == nil && answer.Holds {
			held = append(held, answer.Class)
		}
	}
	return held
}

// lostClasses returns the answer for each of some classes that a drawing does not have.
func lostClasses(ctx context.Context, d *geom.Drawing, report *arrangement.Report, held []class.Class) []class.Answer {
	if len(held) == 0 {
		return nil
	}
	survey, err := class.New(ctx, d, class.Options{Report: report})
	var lost []class.Answer
	for i := 0; i < len(held) && err == nil; i++ {
		if answer, err := survey.Test(held[i]); err == nil && !answer.Holds {
			lost = append(lost, answer)
		}
	}
	return lost
}

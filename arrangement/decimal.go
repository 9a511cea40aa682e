package arrangement

import (
	"context"
	"errors"

	"github.com/kqdraw/kqdraw/geom"
)

// Decimal returns d with its fractions rounded, for a format that has only decimals.
// It takes places enough for the result to cross as d does, and returns their
// number, which is 0 if d has no fraction. A fault that rests on a fraction, such
// as an edge through a vertex at one third, may survive no rounding: that is an error.
func Decimal(ctx context.Context, d *geom.Drawing) (rounded *geom.Drawing, places int, err error) {
	if err := d.Validate(); err != nil {
		return nil, 0, err
	}
	exact := true
	for p := range d.Points {
		exact = exact && p.X.IsDecimal() && p.Y.IsDecimal()
	}
	if exact {
		return d, 0, nil
	}
	own, err := Check(ctx, d)
	const (
		firstPlaces = 9
		mostPlaces  = 900 // A reader takes numbers of up to 1,000 digits.
	)
	for places = firstPlaces; err == nil && places < mostPlaces; places += 1 + places/4 {
		round := func(n geom.Num) geom.Num {
			if n.IsDecimal() {
				return n
			}
			return n.Round(places)
		}
		var report *Report
		rounded = d.Map(func(p geom.Point) geom.Point { return geom.Point{X: round(p.X), Y: round(p.Y)} })
		report, err = Check(ctx, rounded)
		if err == nil && report.CrossesLike(own) {
			return rounded, places, nil
		}
	}
	if err == nil {
		err = errors.New("this format has only decimals, " +
			"and no rounding of the drawing's fractions crosses as it does; JSON holds them")
	}
	return nil, 0, err
}

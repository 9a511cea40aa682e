package render

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
)

func (p *panel) findGaps() error {
	if p.Marks&Gaps == 0 {
		return nil
	}
	report, err := p.report.AsMultigraph(p.ctx)
	if err != nil {
		return err
	}
	survey, err := class.New(p.ctx, p.Drawing, class.Options{Report: report})
	if err != nil {
		return fmt.Errorf("gaps cannot be drawn: %w", err)
	}
	answer, err := survey.Best("K-gap-planar")
	p.gaps = answer.Gaps
	return err
}

// addGaps paints over the broken edge at each crossing, and then redraws the other there. So each
// edge is still one whole path for a program that reads the file.
func (p *panel) addGaps(lines [][]r2.Vec) {
	if len(p.gaps) == 0 {
		return
	}
	const (
		halfGap = 2.4
		overlap = 0.3 // points: the eraser is wider than the line, to leave no fringe
	)
	places := map[[2]int]r2.Vec{}
	for c := range p.report.Crossings {
		places[c.Edges] = p.at(c.At)
	}
	var above []shape
	for _, gap := range p.gaps {
		at := places[[2]int{min(gap[0], gap[1]), max(gap[0], gap[1])}]
		eraser := new(*p.pen(gapKind))
		eraser.width = p.penOfEdge(gap[0]).width + overlap
		p.add(shape{pen: eraser, points: around(lines[gap[0]], at, halfGap*p.weight)})
		above = append(above, shape{pen: p.penOfEdge(gap[1]), points: around(lines[gap[1]], at, halfGap*p.weight)})
	}
	for _, s := range above {
		p.add(s)
	}
}

// around returns the part of a line that reaches so far to both sides of a point on it.
func around(line []r2.Vec, at r2.Vec, reach float64) []r2.Vec {
	var travelled, middle float64
	least := math.Inf(1)
	for i := 1; i < len(line); i++ {
		if away := vec.DistToSegment(at, line[i-1], line[i]); away < least {
			least, middle = away, travelled+vec.Dist(line[i-1], at)
		}
		travelled += vec.Dist(line[i-1], line[i])
	}
	return []r2.Vec{along(line, max(middle-reach, 0)), along(line, middle), along(line, middle+reach)}
}

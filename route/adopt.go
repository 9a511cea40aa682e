package route

import (
	"cmp"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/route/internal/curve"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// ramp is the length, in clearances, over which a small change leaves the old course.
const ramp = 3.5

// adopt gives the edges their drafts, and polishes the new parts of those.
func (w *work) adopt(drafts []weave.Draft, why map[int]Reason) (err error) {
	var stretches []curve.Stretch
	clearance := visibleClearance(w.Drawing)
	w.Drawing = w.Drawing.Clone()
	for _, draft := range drafts {
		line, own := draft.Line, []curve.Stretch{{Edge: draft.Edge}}
		if why[draft.Edge] != Reinserted {
			line, own = anchored(draft, clearance)
		}
		stretches, w.changes[draft.Edge] = append(stretches, own...), change{why: cmp.Or(why[draft.Edge], Separated)}
		w.Drawing.Edges[draft.Edge] = w.Drawing.Edges[draft.Edge].WithBends(line[1 : len(line)-1])
	}
	w.Drawing, err = curve.Polish(w.ctx, w.Drawing, stretches)
	return err
}

// visibleClearance is a gap that shows in a figure one column wide, unless the
// edges are mostly too short for it.
func visibleClearance(d *geom.Drawing) float64 {
	box, lengths := vec.NoBox(), make([]float64, len(d.Edges))
	for e := range lengths {
		line := vec.Line(d.Line(e))
		box, lengths[e] = box.Union(vec.Box(line...)), vec.Length(line)
	}
	slices.Sort(lengths)
	return min(0.022*box.Size(), 0.2*lengths[len(lengths)/4])
}

// anchored returns the line of a draft with the stretches that may be reshaped:
// its new parts, each with a ramp at either end. Points are added where those begin.
func anchored(draft weave.Draft, clearance float64) (line []geom.Point, stretches []curve.Stretch) {
	rough, length := vec.Line(draft.Line), ramp*clearance
	along := make([]float64, len(rough))
	for i := 1; i < len(rough); i++ {
		along[i] = along[i-1] + vec.Dist(rough[i], rough[i-1])
	}
	// cuts has the start and end of each stretch, as distances along the line.
	var cuts []float64
	for i, kept := range draft.Kept {
		if last := len(cuts) - 1; !kept && last > 0 && along[i]-cuts[last] < 1.5*length {
			cuts[last] = along[i+1] + length
		} else if !kept {
			cuts = append(cuts, along[i]-length, along[i+1]+length)
		}
	}
	total := along[len(along)-1]
	if !(0 < length && total < 1e100) {
		return draft.Line, nil
	}
	next := 0
	anchor := func(at float64) int {
		switch {
		case at < length:
			at = 0
		case at > total-length:
			at = total
		}
		for ; next < len(along) && along[next] <= at; next++ {
			line = append(line, draft.Line[next])
		}
		if at > along[next-1] {
			// The last digit keeps the anchor off the round points where other edges may cross.
			t := vec.Significant((at-along[next-1])/(along[next]-along[next-1]), 3)
			line = append(line, curve.Between(draft.Line[next-1], draft.Line[next], geom.Float(t).Mul(geom.Float(0.9993)).Round(6)))
		}
		return len(line) - 1
	}
	for pair := range slices.Chunk(cuts, 2) {
		from := anchor(pair[0])
		if last := len(stretches) - 1; last >= 0 && stretches[last].To >= from {
			from, stretches = stretches[last].From, stretches[:last]
		}
		stretches = append(stretches, curve.Stretch{Edge: draft.Edge, From: from, To: anchor(pair[1]), Clearance: clearance, Tethered: true})
	}
	return append(line, draft.Line[next:]...), stretches
}

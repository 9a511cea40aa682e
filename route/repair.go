package route

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// Repair makes a drawing simple. It returns an [InputError] if that has loops,
// parallel edges or coincident vertices.
//
// If no edge overlaps another or runs through a vertex, the number of crossings
// does not grow, and for k ≤ 3 a k-planar drawing stays k-planar. An edge that
// has no part in a violation keeps its points, unless no way is found to leave
// it alone within those bounds.
func Repair(ctx context.Context, d *geom.Drawing) (*Result, error) {
	w, err := newWork(ctx, d)
	if err != nil {
		return nil, err
	}
	beyond := slices.DeleteFunc(w.report.Violations(), func(v arrangement.Violation) bool {
		return v.Kind != arrangement.Loop && v.Kind != arrangement.ParallelEdges && v.Kind != arrangement.CoincidentVertices
	})
	switch {
	case len(beyond) > 0:
		return nil, refuseFor(d, "no change of the curves can make the drawing simple", beyond)
	case w.report.Simple():
		return w.verify(0)
	}
	m, err := newMender(w)
	if err != nil {
		return nil, err
	}
	if err := m.mend(); err != nil {
		return nil, err
	}
	drafts, err := m.Draw(ctx, func(e int) bool { return m.clean[e] })
	if err != nil {
		return nil, err
	}
	if err := w.adopt(drafts, m.why); err != nil {
		return nil, err
	}
	if _, err := w.verify(0); err != nil {
		return nil, err
	}
	if w.After.NumCrossings() > m.mostCrossings || m.keepsK && w.After.MaxCrossingsPerEdge() > m.k {
		return nil, &InternalError{fmt.Sprintf("the repair has %d crossings, up to %d on an edge", w.After.NumCrossings(), w.After.MaxCrossingsPerEdge())}
	}
	return &w.Result, nil
}

// afterRepair does some work on d or, if asked, on its repair.
func afterRepair(ctx context.Context, d *geom.Drawing, repair bool, work func(*geom.Drawing) (*Result, error)) (*Result, error) {
	if !repair {
		return work(d)
	}
	first, err := Repair(ctx, d)
	if err != nil {
		return nil, err
	}
	result, err := work(first.Drawing)
	if result != nil {
		result.Repair = first
	}
	return result, err
}

// DropLoopsAndRepeats returns d without its loops, and with only the first of each
// set of parallel edges. It also lists the edges of d that it dropped.
func DropLoopsAndRepeats(d *geom.Drawing) (rest *geom.Drawing, dropped []int) {
	if d == nil {
		return nil, nil
	}
	rest, seen := new(*d), map[[2]int]bool{}
	rest.Edges = nil
	for i, e := range d.Edges {
		if ends := [2]int{min(e.Source, e.Target), max(e.Source, e.Target)}; e.Source == e.Target || seen[ends] {
			dropped = append(dropped, i)
		} else {
			seen[ends], rest.Edges = true, append(rest.Edges, e)
		}
	}
	return rest, dropped
}

// mender takes the double and adjacent crossings out of a weave.
type mender struct {
	*weave.Weave
	ctx context.Context
	// clean edges had no part in a violation, and have not been changed.
	clean []bool
	why   map[int]Reason
	// The bounds that are promised. Where k is not, it is still preferred.
	mostCrossings, k int
	keepsK           bool
	reinsertions     map[int]int
}

func newMender(w *work) (*mender, error) {
	woven, err := weave.New(w.ctx, w.Drawing)
	if err != nil {
		return nil, err
	}
	m := &mender{
		Weave: woven, ctx: w.ctx, clean: make([]bool, len(w.Drawing.Edges)), why: map[int]Reason{}, reinsertions: map[int]int{},
		mostCrossings: w.report.NumCrossings(), k: w.report.MaxCrossingsPerEdge(), keepsK: w.report.MaxCrossingsPerEdge() <= 3,
	}
	if kinds := w.report.Kinds(); slices.Contains(kinds, arrangement.Overlap) || slices.Contains(kinds, arrangement.EdgeThroughVertex) {
		m.mostCrossings, m.keepsK = math.MaxInt, false
	}
	for e := range m.clean {
		m.clean[e] = !m.Grazes(e) && !m.offends(e, w.report)
	}
	return m, nil
}

// offends reports whether e crosses an edge more often than it may. The report
// decides, since in the weave a way round a vertex may have added such a crossing.
func (m *mender) offends(e int, report *arrangement.Report) bool {
	crossers := report.Crossers(e)
	return len(crossers) < report.CrossingsOn(e) || slices.Contains(m.offenders(e), e) || slices.ContainsFunc(crossers, func(f int) bool {
		_, adjacent := m.CommonEnd(e, f)
		return adjacent
	})
}

// offenders returns the edges that cross e more often than they may, itself included.
func (m *mender) offenders(e int) (list []int) {
	seen := map[int]bool{}
	for _, c := range m.Crossings(e) {
		if _, adjacent := m.CommonEnd(e, c.Edge); adjacent || seen[c.Edge] {
			list = append(list, c.Edge)
		}
		seen[c.Edge] = true
	}
	return list
}

// mend ends, because each move lowers the number of crossings, but for a few
// reinsertions of each edge.
func (m *mender) mend() error {
	var todo []int
	for e, clean := range m.clean {
		if !clean {
			if todo = append(todo, e); m.Unloop(e) {
				m.why[e] = Cut
			}
		}
	}
	for i := 0; i < len(todo); i++ {
		if err := progress.Step(m.ctx, "repairing", i, len(todo)); err != nil {
			return err
		}
		e := todo[i]
		if others := m.offenders(e); others != nil {
			if !m.resolve(e, others[0]) {
				return &InternalError{"two edges that meet twice could not be parted"}
			}
			todo = append(todo, e, others[0])
		}
	}
	return nil
}

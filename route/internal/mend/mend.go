// Package mend takes the double and adjacent crossings out of a weave.
package mend

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route/internal/weave"
)

// Remedy is what was done to an edge.
type Remedy int

// The remedies. An edge with none was at most pulled clear of something.
const (
	Cut Remedy = iota + 1
	Swapped
)

// ErrStuck says that no move saved a crossing, though a swap always does.
var ErrStuck = errors.New("two edges that meet twice could not be parted")

// Outcome is what [Weave] did, and the bounds that it kept.
type Outcome struct {
	// Clean edges had no part in a violation, and have not been changed.
	Clean []bool
	How   map[int]Remedy
	// MostCrossings and MostOnAnEdge are math.MaxInt where nothing is promised.
	MostCrossings, MostOnAnEdge int
}

type mender struct {
	*weave.Weave
	Outcome
	ctx context.Context
	// k is the most crossings that an edge had. Where it is not promised, it is still preferred.
	k      int
	keepsK bool
}

// Weave makes w simple. The report is that on its drawing, which has some number of edges.
func Weave(ctx context.Context, w *weave.Weave, report *arrangement.Report, edges int) (Outcome, error) {
	m := &mender{Weave: w, ctx: ctx, k: report.MaxCrossingsPerEdge()}
	m.Outcome = Outcome{make([]bool, edges), map[int]Remedy{}, math.MaxInt, math.MaxInt}
	kinds := report.Kinds()
	if !slices.Contains(kinds, arrangement.Overlap) && !slices.Contains(kinds, arrangement.EdgeThroughVertex) {
		m.MostCrossings = report.NumCrossings()
		m.keepsK = m.k <= 3
	}
	if m.keepsK {
		m.MostOnAnEdge = m.k
	}
	for e := range m.Clean {
		m.Clean[e] = !m.Grazes(e) && !m.offends(e, report)
	}
	return m.Outcome, m.mend()
}

// offends reports whether e crosses an edge more often than it may. The report
// decides, since in the weave a way round a vertex may have added such a crossing.
func (m *mender) offends(e int, report *arrangement.Report) bool {
	crossers := report.Crossers(e)
	return len(crossers) < report.CrossingsOn(e) || slices.Contains(m.offenders(e), e) ||
		slices.ContainsFunc(crossers, func(f int) bool {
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

// mend ends, because each move lowers the number of crossings.
func (m *mender) mend() error {
	var todo []int
	for e, clean := range m.Clean {
		if !clean {
			todo = append(todo, e)
			if m.Unloop(e) {
				m.How[e] = Cut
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
				return ErrStuck
			}
			todo = append(todo, e, others[0])
		}
	}
	return nil
}

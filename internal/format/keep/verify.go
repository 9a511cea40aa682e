package keep

import (
	"context"
	"errors"
	"fmt"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// flaw says why an edited text does not show the drawing that was planned, and which of that may be to blame.
type flaw struct {
	why             error
	edges, vertices []int
}

// goal is what an edited text must show.
type goal struct {
	*Plan
	report  *arrangement.Report
	classes []class.Class
	// doubts is how many the reader had before.
	doubts int
}

// verify reads an edited text. It returns the classes that are lost, or else a flaw.
func (doc Document) verify(ctx context.Context, edited string, want goal, notes *Text) ([]class.Answer, *flaw) {
	src := doc.src.Fork()
	src.Text = edited
	src.Overlay = map[string]string{}
	for _, input := range notes.editedInputs() {
		src.Overlay[input.Path] = string(input.Data)
	}
	file, _, err := doc.Read(src)
	if err != nil {
		return nil, &flaw{why: fmt.Errorf("it cannot be read (%w)", err)}
	}
	d, misread := renumbered(file.Drawing, want.New)
	if misread != nil {
		return nil, misread
	}
	got, err := arrangement.Check(ctx, d)
	if err != nil {
		return nil, &flaw{why: err}
	}
	if !got.CrossesLike(want.report) {
		why := errors.New(explain.Difference(d, want.report, got))
		return nil, &flaw{why: why, edges: explain.Differing(d, want.report, got)}
	}
	if edges := unproven(d, want.Plan, got); edges != nil {
		return nil, &flaw{
			why: fmt.Errorf("the curve of edge %s cannot be certified", d.EdgeName(edges[0])), edges: edges,
		}
	}
	if n := len(file.Doubts); n > want.doubts {
		last := file.Doubts[n-1]
		notes.Warn("its graph is now harder to read: at %s %s", words.Place(last.At), last.What)
		notes.blamed = append(notes.blamed, around(want.New, last.At)...)
	}
	return lostClasses(ctx, d, got, want.classes), nil
}

// unproven returns the new splines of d of which only the flattening is known to cross as it should.
func unproven(d *geom.Drawing, plan *Plan, report *arrangement.Report) (edges []int) {
	var field *bezier.Field
	for _, c := range plan.Courses {
		if !c.IsCurved() {
			continue
		}
		if field == nil {
			field = bezier.NewField(d, report.Crossers)
		}
		if !field.Certify(c.New, field.Paths[c.New]) {
			edges = append(edges, c.New)
		}
	}
	return edges
}

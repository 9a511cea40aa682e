package printout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Check prints the result of a check.
type Check struct{ *job.Checked }

// Text returns the verdict, and under it the faults, the counts and the classes.
func (c Check) Text() Text {
	t := Text{Name: c.Name(), Verdict: c.Verdict()}
	if doubts := Doubts(c.Source); len(doubts) > 0 {
		t.Verdict += " — but unsure of the graph: " + doubts[0]
		for _, doubt := range doubts[1:] {
			t.Details = append(t.Details, "Also unsure: "+doubt)
		}
		if c.Reading != nil {
			t.Details = append(t.Details, "check -o reading.pdf shows how the picture was read.")
		}
	}
	t.Details = slices.Concat(t.Details, c.faults(), c.counts(), c.density(), c.table(), Flattened(c.Source))
	return t
}

func (c Check) faults() []string {
	lines := numbered(c.Faults(), true)
	if c.IsOverloaded() {
		lines = append(lines, explain.Overloaded(c.Drawing, c.Report, c.K(), listed)...)
	}
	lines = append(lines, c.OffGrid[:min(listed, len(c.OffGrid))]...)
	if rest := len(c.OffGrid) - listed; rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more that are not on the grid", rest))
	}
	if len(c.Offending) > 1 {
		at, _ := c.Report.Meeting(c.Offending[0], c.Offending[1])
		line := "edges " + words.Edges(c.Drawing, c.Offending) + " cross pairwise, near " + words.Place(at)
		lines = append(lines, atLines(c.LinesOf(c.Offending, nil), line))
	}
	return lines
}

func (c Check) counts() []string {
	lines := []string{explain.Counts(c.Drawing, c.Report)}
	if n := len(c.Pairwise); n > 2 || n > 0 && !c.IsLargest {
		line := fmt.Sprintf("At most %d edges cross pairwise", n)
		if !c.IsLargest {
			line = fmt.Sprintf("At least %d edges cross pairwise (the search ran out of budget)", n)
		}
		if n <= listed {
			line += ", such as " + words.Edges(c.Drawing, c.Pairwise)
		}
		lines = append(lines, line+".")
	}
	if len(c.Bundles) > 0 {
		line := fmt.Sprintf("%s, %d tangled", words.Count(len(c.Bundles), "bundle"), c.Tangled)
		if !c.Report.HasParallels() {
			line += "; kqdraw reroute dissolves them"
		}
		lines = append(lines, line+".")
	}
	if p := c.Plane; p != nil {
		lines = append(lines, fmt.Sprintf("The arrangement has %s, %s and %s.",
			words.Count(p.Nodes, "node"), words.Count(p.Segments, "segment"), words.Count(p.Faces, "face")))
	}
	return lines
}

// density sets the number of edges beside the bounds for a simple drawing.
func (c Check) density() []string {
	n := len(c.Drawing.Vertices)
	var bounds []string
	if b, isKnown := arrangement.PlanarBound(c.K(), n); isKnown {
		bounds = append(bounds, fmt.Sprintf("%d if %v (%s)", b.Edges, class.KPlanar(c.K()), b.Formula))
	}
	if b, isKnown := arrangement.QuasiplanarBound(3, n); isKnown {
		bounds = append(bounds, fmt.Sprintf("%d if 3-quasiplanar (%s)", b.Edges, b.Formula))
	}
	if bounds == nil || !c.Report.Simple() || c.Report.HasParallels() || c.Asked.Classes {
		return nil
	}
	edges := words.Count(len(c.Drawing.Edges), "edge")
	return []string{fmt.Sprintf("Density: %s, of at most %s.", edges, words.List(bounds))}
}

// table lists the classes that hold, each with its bound, and then the others, each with its reason.
func (c Check) table() []string {
	switch {
	case c.AsksClasses() && c.Survey == nil:
		return []string{"It has no classes, since it is not simple."}
	case !c.Asked.Classes:
		return nil
	}
	var holding, failing []string
	for _, a := range c.Classes {
		if a.Holds {
			holding = append(holding, c.row(a))
		} else {
			failing = append(failing, c.row(a))
		}
	}
	measures := fmt.Sprintf("At most %s on an edge", words.Count(c.Survey.MostBends(), "bend"))
	if c.Survey.MostBends() == 0 {
		measures = "No edge bends"
	}
	if angle, ok := c.Survey.LeastAngle(); ok {
		measures += fmt.Sprintf("; the least crossing angle is %.3g°", angle)
	}
	return slices.Concat([]string{measures + ".", "Classes:"}, holding, failing)
}

func (c Check) row(a class.Answer) string {
	var notes []string
	if b, isKnown := c.Survey.Bound(a.Class); isKnown && a.Holds {
		edges := words.Count(len(c.Drawing.Edges), "edge")
		notes = append(notes, fmt.Sprintf("%s, of at most %s = %d", edges, b.Formula, b.Edges))
	}
	if a.Why != "" {
		notes = append(notes, a.Why)
	}
	if notes == nil {
		return "  " + job.Standing(a)
	}
	return fmt.Sprintf("  %-24s %s", job.Standing(a), strings.Join(notes, "; "))
}

package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Verdict names each property that was asked for, with "not" where it fails.
func (f *Findings) Verdict() string {
	own := f.Report.MaxCrossingsPerEdge()
	parts := []string{"simple", fmt.Sprintf("%d-planar", f.k())}
	switch violations := f.byVisibility(); {
	case len(violations) > 0 && violations[0].isHidden():
		parts[0] = "not simple (but no fault is visible in print)"
	case f.Report.AlmostSimple() && !f.Report.Simple():
		parts[0] = "not simple (almost: only adjacent edges cross)"
	case !f.Report.Simple():
		parts[0] = "not simple"
	case f.Report.HasParallels():
		parts[0] = "simple as a multigraph"
	}
	switch {
	case f.overloaded():
		parts[1] = "not " + parts[1]
	case own == 0 && f.opts.K == nil:
		parts[1] = "no crossing"
	}
	switch q := cmp.Or(f.opts.Quasi, max(len(f.pairwise), 2)+1); {
	case f.offending != nil:
		parts = append(parts, fmt.Sprintf("not %d-quasiplanar", q))
	case f.undecided:
		parts = append(parts, fmt.Sprintf("perhaps %d-quasiplanar", q))
	case f.opts.Quasi > 0 || f.exact && own > 0:
		parts = append(parts, fmt.Sprintf("%d-quasiplanar", q))
	}
	for _, a := range f.Required {
		if !slices.Contains(parts, standing(a)) {
			parts = append(parts, standing(a))
		}
	}
	if len(f.Blots) > 0 {
		parts = append(parts, "not legible")
	} else if f.opts.Legible {
		parts = append(parts, "legible")
	}
	verdict := strings.Join(parts, ", ")
	if len(f.Doubts) > 0 {
		verdict += " — but unsure of the graph: " + f.DoubtLines()[0]
	}
	return verdict
}

func standing(a class.Answer) string {
	switch {
	case !a.Decided:
		return "perhaps " + a.Class.String()
	case !a.Holds:
		return "not " + a.Class.String()
	}
	return a.Class.String()
}

// String returns the verdict, and under it the faults, the counts and the classes.
func (f *Findings) String() string {
	d := f.Drawing
	r := f.Report
	lines := []string{f.Name() + ": " + f.Verdict()}
	for i, doubt := range f.DoubtLines() {
		if i > 0 {
			lines = append(lines, "Also unsure: "+doubt)
		}
	}
	if len(f.Doubts) > 0 && f.Reading != nil {
		lines = append(lines, "check -o reading.pdf shows how the picture was read.")
	}
	lines = append(lines, f.faults(true)...)
	if f.overloaded() {
		lines = append(lines, explain.Overloaded(d, r, f.k(), listed)...)
	}
	if len(f.offending) > 1 {
		at, _ := r.Meeting(f.offending[0], f.offending[1])
		lines = append(lines, atLines(f.linesOf(f.offending, nil),
			"edges "+words.Edges(d, f.offending)+" cross pairwise, near "+words.Place(at)))
	}
	return strings.Join(slices.Concat(lines, f.counts(), f.density(), f.table(), f.Flattened()), "\n  ")
}

func (f *Findings) counts() []string {
	d := f.Drawing
	r := f.Report
	lines := []string{explain.Counts(d, r)}
	if n := len(f.pairwise); n > 2 || n > 0 && !f.exact {
		line := fmt.Sprintf("At most %d edges cross pairwise", n)
		if !f.exact {
			line = fmt.Sprintf("At least %d edges cross pairwise (the search ran out of budget)", n)
		}
		if n <= listed {
			line += ", such as " + words.Edges(d, f.pairwise)
		}
		lines = append(lines, line+".")
	}
	if len(f.bundles) > 0 {
		line := fmt.Sprintf("%s, %d tangled", words.Count(len(f.bundles), "bundle"), f.tangled)
		if !r.HasParallels() {
			line += "; kqdraw reroute dissolves them"
		}
		lines = append(lines, line+".")
	}
	if p := f.plane; p != nil {
		lines = append(lines, fmt.Sprintf("The arrangement has %s, %s and %s.",
			words.Count(p.Nodes, "node"), words.Count(p.Segments, "segment"), words.Count(p.Faces, "face")))
	}
	return lines
}

// density sets the number of edges beside the bounds for a simple drawing.
func (f *Findings) density() []string {
	n := len(f.Drawing.Vertices)
	var parts []string
	if b, ok := arrangement.PlanarBound(f.k(), n); ok {
		name := strings.TrimPrefix(fmt.Sprintf("%d-planar", f.k()), "0-")
		parts = append(parts, fmt.Sprintf("%d if %s (%s)", b.Edges, name, b.Formula))
	}
	if b, ok := arrangement.QuasiplanarBound(3, n); ok {
		parts = append(parts, fmt.Sprintf("%d if 3-quasiplanar (%s)", b.Edges, b.Formula))
	}
	if parts == nil || !f.Report.Simple() || f.Report.HasParallels() || f.opts.Classes {
		return nil
	}
	return []string{"Density: " + words.Count(len(f.Drawing.Edges), "edge") + ", of at most " + words.List(parts) + "."}
}

// table lists the classes that hold, each with its bound, and then the others, each with its reason.
func (f *Findings) table() []string {
	switch {
	case f.asksClasses() && f.survey == nil:
		return []string{"It has no classes, since it is not simple."}
	case !f.opts.Classes:
		return nil
	}
	var holding, failing []string
	for _, a := range f.Classes {
		notes := a.Why
		if b, ok := f.survey.Bound(a.Class); ok && a.Holds {
			edges := words.Count(len(f.Drawing.Edges), "edge")
			notes = strings.TrimSuffix(fmt.Sprintf("%s, of at most %s = %d; %s", edges, b.Formula, b.Edges, notes), "; ")
		}
		if line := strings.TrimRight(fmt.Sprintf("  %-24s %s", standing(a), notes), " "); a.Holds {
			holding = append(holding, line)
		} else {
			failing = append(failing, line)
		}
	}
	measures := fmt.Sprintf("At most %s on an edge", words.Count(f.survey.MostBends(), "bend"))
	if f.survey.MostBends() == 0 {
		measures = "No edge bends"
	}
	if angle, ok := f.survey.LeastAngle(); ok {
		measures += fmt.Sprintf("; the least crossing angle is %.3g°", angle)
	}
	return slices.Concat([]string{measures + ".", "Classes:"}, holding, failing)
}

package job

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/notation/words"
)

// Findings returns all that can be pointed out, kind by kind, with at most [arrangement.MaxListed] bundles.
func (c *Checked) Findings() []finding.Finding {
	all := slices.Concat(c.Faults(), c.Doubted())
	for _, edges := range c.Bundles[:min(len(c.Bundles), arrangement.MaxListed)] {
		at, _ := c.Report.Meeting(edges[0], edges[1])
		all = append(all, finding.Finding{
			Kind:     finding.Bundle,
			What:     words.Edges(c.Drawing, edges) + " cross pairwise",
			Pointer:  finding.Pointer{Edges: edges, At: []geom.Point{at}},
			Remedies: []finding.Remedy{{Option: finding.Reroute}},
		})
	}
	for _, a := range c.Classes {
		all = append(all, OfClass(a))
	}
	return all
}

// Faults returns all that is wrong: the violations, the required classes that fail, and the blots.
func (c *Checked) Faults() (faults []finding.Finding) {
	for _, v := range c.Violations() {
		faults = append(faults, c.ofViolation(v))
	}
	for _, a := range c.Required {
		if a.Decided && !a.Holds {
			lack := OfClass(a)
			lack.Kind = finding.Lack
			faults = append(faults, lack)
		}
	}
	for _, blot := range OfBlots(c.Drawing, c.Blots) {
		if c.Report.Simple() {
			blot.Offer(finding.Tidy)
		}
		faults = append(faults, blot)
	}
	for i := range faults {
		faults[i].Lines = c.LinesOf(faults[i].Edges, faults[i].Vertices)
	}
	return faults
}

func (c *Checked) ofViolation(v Violation) finding.Finding {
	what := explain.Violation(c.Drawing, v.Violation)
	if v.Kind == arrangement.ParallelEdges && c.Asked.Multigraph {
		what += ", and they meet or have no vertex on one side"
	}
	if v.IsHidden() {
		what += " (not visible in print)"
	}
	return finding.Finding{
		Kind:     finding.Violation,
		What:     what,
		Pointer:  finding.Pointer{Edges: v.Edges, Vertices: v.Vertices, At: []geom.Point{v.At}, IsHidden: v.IsHidden()},
		Remedies: []finding.Remedy{{Option: finding.Repair}},
	}
}

// OfClass returns the finding for an answer about a class.
func OfClass(a class.Answer) finding.Finding {
	f := finding.Finding{Kind: finding.OtherClass, Title: Standing(a), What: a.Why}
	f.Pointer = finding.Pointer{Edges: a.Edges, Vertices: a.Vertices, At: a.At, Face: a.Face}
	if a.Decided && a.Holds {
		f.Kind = finding.Class
	}
	return f
}

// OfBlots returns the findings for some blots of a drawing.
func OfBlots(d *geom.Drawing, blots []legible.Blot) (all []finding.Finding) {
	for _, b := range blots {
		f := finding.Finding{Kind: finding.Blot}
		f.Pointer = finding.Pointer{Edges: []int{b.Edge, b.Other}, At: []geom.Point{b.At}}
		switch b.Kind {
		case legible.Grazes:
			f.Edges = f.Edges[:1]
			f.What = "edge " + d.EdgeName(b.Edge) + " seems to run through vertex " + d.Vertices[b.Other].ID
		case legible.Merged:
			f.What = fmt.Sprintf("edges %s look like one", words.Edges(d, f.Edges))
		case legible.Crowded:
			f.Pointer = finding.Pointer{Vertices: b.Vertices[:], At: f.At}
			f.What = fmt.Sprintf("vertices %s and %s look like one",
				d.Vertices[b.Vertices[0]].ID, d.Vertices[b.Vertices[1]].ID)
		case legible.Stray:
			f.Pointer = finding.Pointer{Vertices: slices.Compact(slices.Clone(b.Vertices[:])), At: f.At}
			f.What = fmt.Sprintf("the label of vertex %s has no room to stand clearly by it",
				d.Vertices[b.Vertices[0]].ID)
		case legible.Kissing:
			f.What = fmt.Sprintf("edges %s seem to touch", words.Edges(d, f.Edges))
		}
		f.What += ", at " + words.Place(b.At)
		all = append(all, f)
	}
	return all
}

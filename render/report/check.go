// Package report says what the command says: the findings on a drawing, or the record of a
// redrawing, in words, as JSON, and as a scene for a figure.
//
// It is a thin front of the layer under the command. To work on drawings without the words, use package route.
package report

import (
	"context"
	"errors"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/render"
)

// Options says what [Check] looks for. With none it finds the violations, the crossings on each
// edge, the most edges that cross pairwise, and the bundles.
type Options struct {
	// K, if set, requires that no edge has more than K crossings. Quasi, unless 0, requires
	// that no Quasi edges cross pairwise.
	K     *int
	Quasi int
	// Require lists more classes that the drawing must belong to. Classes asks about every class.
	Require []class.Class
	Classes bool
	// Tolerance is by how many degrees a right angle may be off.
	Tolerance float64
	// Multigraph allows parallel edges: see [arrangement.Report.AsMultigraph].
	Multigraph bool
	// Legible requires that there is no blot, when the longer side has Width, or else 8 cm.
	Legible bool
	Width   render.Length
	// Labels, FontSize and Style say which labels a figure would set, so that stray ones are found.
	Labels   render.Labels
	FontSize render.Length
	Style    *render.Style
	// Grid requires straight edges, and vertices on integers within any width and height that the file has.
	Grid bool
	// Strict requires that the reading of a picture has no doubt.
	Strict bool
	// SkipPairwise leaves out the most edges that cross pairwise, and the bundles.
	SkipPairwise bool
	// Faces counts the nodes, segments and faces of the arrangement.
	Faces bool
	// Budget is the steps that each search may take. Zero means [arrangement.DefaultBudget].
	Budget int64
}

// Findings is all that [Check] has found. It marshals to the JSON of "kqdraw check --json".
type Findings struct {
	Source
	Report *arrangement.Report
	// Required answers for [Options.Require], and Classes for all. Both are nil unless the drawing is simple.
	Required, Classes []class.Answer
	Blots             []legible.Blot

	checked job.Checked
}

// Check examines a drawing.
func Check(ctx context.Context, source Source, opts Options) (*Findings, error) {
	c, err := job.Check(ctx, job.Source(source), job.CheckOptions(opts))
	if err != nil {
		return nil, causeOf(err)
	}
	return &Findings{source, c.Report, c.Required, c.Classes, c.Blots, *c}, nil
}

// causeOf returns the library's own error for one of package job, so that callers can tell its type.
func causeOf(err error) error {
	if f, isFinding := errors.AsType[*finding.Finding](err); isFinding && f.Cause != nil {
		return f.Cause
	}
	return err
}

// printout heeds any changes that the caller has made to the fields.
func (f *Findings) printout() printout.Check {
	c := f.checked
	c.Source = job.Source(f.Source)
	c.Report = f.Report
	c.Required = f.Required
	c.Classes = f.Classes
	c.Blots = f.Blots
	return printout.Check{Checked: &c}
}

// Lacks reports whether the drawing is known to lack simplicity, or a property that was required.
func (f *Findings) Lacks() bool { return f.printout().Lacks() }

// Undecided returns [arrangement.ErrBudget] if a required property could not be decided.
func (f *Findings) Undecided() error { return causeOf(f.printout().Undecided()) }

// Verdict names each property that was asked for, with "not" where it fails.
func (f *Findings) Verdict() string { return f.printout().Text().Verdict }

// String returns the verdict, and under it the faults, the counts and the classes.
func (f *Findings) String() string { return f.printout().Text().String() }

// MarshalJSON implements [json.Marshaler].
func (f *Findings) MarshalJSON() ([]byte, error) { return f.printout().MarshalJSON() }

// Scene points out all that is wrong. For a required class that holds, it shows the witness.
func (f *Findings) Scene() render.Scene { return f.printout().Scene() }

// Scenes returns the [Findings.Scene], and then a scene for each class that has a witness.
func (f *Findings) Scenes() []render.Scene { return f.printout().Scenes() }

// Item is one thing to point out, in words and in the drawing.
type Item struct {
	Kind Kind
	Text string
	render.Pointer
}

// Kind sorts the items.
type Kind string

// The kinds of item.
const (
	Violation Kind = "violation"
	// Lack is the witness against a class that was required.
	Lack   Kind = "lack"
	Blot   Kind = "blot"
	Doubt  Kind = "doubt"
	Bundle Kind = "bundle"
	// Class is a line of the table of classes.
	Class Kind = "class"
)

// Items returns all that can be pointed out, kind by kind, with at most [arrangement.MaxListed] bundles.
func (f *Findings) Items() (items []Item) {
	for _, found := range f.printout().Findings() {
		kind := Kind(found.Kind)
		if found.Kind == finding.OtherClass {
			kind = Class
		}
		items = append(items, Item{kind, printout.Sentence(found), printout.PointerTo(found)})
	}
	return items
}

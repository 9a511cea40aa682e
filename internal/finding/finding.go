// Package finding is what kqdraw has to tell its user, as a value: a fault of a drawing, a doubt, a warning, or the
// reason why something could not be done.
//
// A finding says what is the matter in words that suit any front, and lists its remedies as data. The command words
// those as flags, and the page as buttons. Neither reads the other's words.
package finding

import (
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
)

// Kind sorts the findings.
type Kind string

// These kinds are about a drawing.
const (
	Violation Kind = "violation"
	// Lack is the witness against a class that was required.
	Lack   Kind = "lack"
	Blot   Kind = "blot"
	Doubt  Kind = "doubt"
	Bundle Kind = "bundle"
	// Class is a class that the drawing has, and OtherClass one that it lacks or may lack.
	Class      Kind = "class"
	OtherClass Kind = "other-class"
)

// These kinds go with work that was done.
const (
	// Warning says that a result may not be what the user takes it for.
	Warning Kind = "warning"
	// Notice tells of something that was done, or left undone, on the user's behalf.
	Notice Kind = "notice"
)

// These kinds say why a request could not be understood, or a file read or written.
const (
	// Failure is any such reason that has no kind of its own.
	Failure Kind = "failure"
	// Unknown is a file of no format that holds a drawing.
	Unknown Kind = "unknown"
	// Unplaced is a graph without coordinates, where a drawing is needed, and PartlyPlaced is a file of a format
	// for drawings in which a vertex has none.
	Unplaced     Kind = "unplaced"
	PartlyPlaced Kind = "partly-placed"
	// Ambiguous is a text with two plausible readings. Each is a remedy.
	Ambiguous Kind = "ambiguous"
	// Lossy is a file that would lose bytes if it were written back.
	Lossy Kind = "lossy"
)

// These kinds say why work that was understood has no result.
const (
	// Refusal says that the input lacks a property that is needed.
	Refusal Kind = "refusal"
	// Refutation says that the drawing that was asked for does not exist, and that this is proven.
	Refutation Kind = "refutation"
	// Miss says that a search found nothing, which proves nothing.
	Miss Kind = "miss"
	// Unsaved says that a file cannot be made to show the drawing.
	Unsaved Kind = "unsaved"
	// Undecided says that the budget ran out before a verdict that was asked for.
	Undecided Kind = "undecided"
	// Bug says that a check of kqdraw's own work has failed.
	Bug Kind = "bug"
)

// Finding is one thing to tell. As an error it reads as the command prints it.
type Finding struct {
	Kind Kind
	// What says what is the matter. It names no flag and no button.
	What string
	// Title is set for a class. It is the name, with "not" or "perhaps" before it unless the class holds.
	Title string

	// File is what the finding is about, and Place where in that, as in "line 3". Either may be "".
	File, Place string
	// Lines has the lines of TeX that drew what it is about.
	Lines []encoding.Line
	Pointer

	// Remedies are the changes that may help.
	Remedies []Remedy
	// Cause is the library's error that it stands for, if there is one.
	Cause error
}

// Pointer is a part of a drawing.
type Pointer struct {
	Edges, Vertices []int
	At, Face        []geom.Point
	// IsHidden says that a reader could not see it in print.
	IsHidden bool
}

// New returns a finding with no place and no remedy.
func New(kind Kind, format string, args ...any) *Finding {
	return &Finding{Kind: kind, What: fmt.Sprintf(format, args...)}
}

// Offer adds a remedy that needs no value.
func (f *Finding) Offer(option Option) { f.Remedies = append(f.Remedies, Remedy{Option: option}) }

// With returns a copy of the finding with some more remedies.
func (f *Finding) With(remedies ...Remedy) *Finding {
	with := *f
	with.Remedies = slices.Concat(f.Remedies, remedies)
	return &with
}

// Plain returns the finding in words, with its file and place, and without its remedies.
func (f *Finding) Plain() string { return f.where() + f.What }

func (f *Finding) where() (prefix string) {
	for _, part := range []string{f.File, f.Place} {
		if part != "" {
			prefix += part + ": "
		}
	}
	return prefix
}

// Unwrap returns the cause.
func (f *Finding) Unwrap() error { return f.Cause }

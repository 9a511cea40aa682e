// Package job reads, works and writes, for the command and for the page alike.
//
//	Reading ─► Input ─► Check, or Work ─► Checked, Redrawing or Outcome ─► Output
//
// Its results are values, and whatever is to be told of them is a [finding.Finding]. So is every error that it returns.
// It knows no flag and no button.
package job

import (
	"errors"
	"io/fs"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/run/fault"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/plan"
)

// Explain returns the finding that an error of the library stands for. It returns a copy of one that is a finding.
func Explain(err error) *finding.Finding {
	var f finding.Finding
	switch err := err.(type) { //nolint:errorlint // An error that wraps these has words of its own, which must stay.
	case *finding.Finding:
		f = *err
		return &f
	case *encoding.Error:
		f = finding.Finding{Kind: finding.Failure, What: err.Cause}
		if own, hasOwn := errors.AsType[*finding.Finding](err.Err); hasOwn {
			f = *own
		}
		f.Place = err.Place()
	default:
		f = finding.Finding{Kind: kindOf(err), What: err.Error()}
	}
	f.Cause = err
	if bad, isBad := errors.AsType[*encoding.Error](err); isBad && bad.Limit != "" {
		return f.With(finding.Remedy{Option: finding.RaiseLimit, Value: bad.Limit})
	}
	if is[*arrangement.LimitError](err) {
		return f.With(finding.Remedy{Option: finding.RaiseLimit, Value: "Crossings"})
	}
	return &f
}

// About is [Explain] for an error that is about a file. It returns nil for nil.
func About(path string, err error) error {
	if err == nil {
		return nil
	}
	f := Explain(err)
	f.File = path
	if path == "-" {
		f.File = "standard input"
	}
	// These two errors name a file themselves.
	if failure, isOfPath := errors.AsType[*fs.PathError](err); isOfPath {
		f.What = failure.Err.Error()
	}
	if bad, isBad := errors.AsType[*encoding.Error](err); isBad && bad.File == f.File && f.Place != "" {
		f.File = ""
	}
	return f
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func kindOf(err error) finding.Kind {
	refusal, isRefusal := errors.AsType[*route.InputError](err)
	switch {
	case isRefusal && refusal.Refutation != nil:
		return finding.Refutation
	case isRefusal, errors.Is(err, class.ErrNotSimple):
		return finding.Refusal
	case is[*route.SearchError](err):
		return finding.Miss
	case is[*render.PrecisionError](err), errors.Is(err, encoding.ErrMisread):
		return finding.Unsaved
	case is[*route.InternalError](err), errors.Is(err, fault.ErrInternal):
		return finding.Bug
	case errors.Is(err, arrangement.ErrBudget), errors.Is(err, plan.ErrBudget):
		return finding.Undecided
	}
	return finding.Failure
}

package route

import (
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/route/plan"
)

// InputError says that a drawing lacks a property that is needed, or that what
// was asked cannot be had on it.
type InputError struct {
	Reason string
	// Violations are those that stand in the way, if any do.
	Violations []arrangement.Violation
	// Refutation is set if the graph has no drawing of the classes that were asked for.
	Refutation *Refutation
	// Clash is set if pins were refused for what they would make. Options.AsPinned draws that.
	Clash plan.Clash
}

func (e *InputError) Error() string { return e.Reason }

// InternalError says that the checker refused a result. It is a bug of this module.
type InternalError struct{ Reason string }

func (e *InternalError) Error() string { return "internal check failed: " + e.Reason }

func refuse(format string, args ...any) error {
	return &InputError{Reason: fmt.Sprintf(format, args...)}
}

// refuseFor names the first few violations after a heading.
func refuseFor(d *geom.Drawing, heading string, violations []arrangement.Violation) error {
	return &InputError{
		Reason: heading + ":\n  " + strings.Join(explain.Violations(d, violations, 10), "\n  "), Violations: violations,
	}
}

// SearchError says that a search did not reach its goal, which proves nothing.
type SearchError struct {
	// Q is the goal of [Quasi].
	Q int
	// Best is the simple drawing nearest to the goal that it found. It is nil if the budget did not suffice for any.
	Best *Result
	// Exists says that a simple drawing of the classes does exist, and only its layout has failed.
	Exists bool
	reason string
}

const provesNothing = "which does not prove that there is none"

func (e *SearchError) Error() string {
	if e.reason == "" {
		return fmt.Sprintf("the search found no drawing without %d pairwise crossing edges, %s; "+
			"in the best that it found, at most %d edges cross pairwise", e.Q, provesNothing, e.Best.Pairwise)
	}
	return e.reason
}

func missed(classes []class.Class, best *Result) *SearchError {
	if len(classes) == 0 {
		return &SearchError{reason: "the budget ran out before a drawing was found"}
	}
	return &SearchError{
		Best:   best,
		reason: fmt.Sprintf("the search found no drawing that is %s, %s", classNames(classes), provesNothing),
	}
}

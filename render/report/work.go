package report

import (
	"context"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/route"
)

// Work is a drawing to be worked on. Its methods call package route, and return the record.
type Work struct {
	Source
	// Drop first leaves out loops, and all but the first of parallel edges.
	Drop bool
}

func (w Work) job() job.Work { return job.Work{Source: job.Source(w.Source), Drop: w.Drop} }

// Repair records [route.Repair].
func (w Work) Repair(ctx context.Context) (*Redrawing, error) { return recorded(w.job().Repair(ctx)) }

// Reroute records [route.Reroute].
func (w Work) Reroute(ctx context.Context, opts route.Options) (*Redrawing, error) {
	return recorded(w.job().Reroute(ctx, opts))
}

// Quasi records [route.Quasi]. With a [route.SearchError] it returns the record of the best drawing.
func (w Work) Quasi(ctx context.Context, opts route.QuasiOptions) (*Redrawing, error) {
	return recorded(w.job().Quasi(ctx, opts))
}

// ToClasses records [route.ToClasses], and fails as Quasi does.
func (w Work) ToClasses(ctx context.Context, opts route.ClassOptions) (*Redrawing, error) {
	return recorded(w.job().ToClasses(ctx, opts))
}

// Tidy records [route.Tidy].
func (w Work) Tidy(ctx context.Context, opts route.TidyOptions) (*Redrawing, error) {
	return recorded(w.job().Tidy(ctx, opts))
}

// Draw records [route.Draw], with the source's planarization if it has one. It fails as Quasi does.
func (w Work) Draw(ctx context.Context, opts route.DrawOptions) (*Redrawing, error) {
	return recorded(w.job().Draw(ctx, opts))
}

// Redrawing is the record of some work of package route. It marshals to the JSON of "kqdraw reroute --json".
type Redrawing struct {
	Source
	Result *route.Result
	// Dropped has the edges of the source that were left out before the work began.
	Dropped []int
	// Verdict says what was reached.
	Verdict string
	// Reached, if set, says whether a search reached its goal.
	Reached *bool
	// Placed says that the work was Tidy or Draw, whose results tell what blots are left.
	Placed bool
}

func recorded(r *job.Redrawing, err error) (*Redrawing, error) {
	if r == nil {
		return nil, causeOf(err)
	}
	return &Redrawing{Source(r.Source), r.Result, r.Dropped, r.Verdict, r.Reached, r.Placed}, causeOf(err)
}

func (r *Redrawing) printout() printout.Redrawing {
	if r == nil {
		return printout.Redrawing{}
	}
	return printout.Redrawing{Redrawing: &job.Redrawing{
		Source:  job.Source(r.Source),
		Result:  r.Result,
		Dropped: r.Dropped,
		Verdict: r.Verdict,
		Reached: r.Reached,
		Placed:  r.Placed,
	}}
}

// Changed reports whether the result differs from the source.
func (r *Redrawing) Changed() bool { return r.printout().Changed() }

// String returns the verdict, and under it the changes.
func (r *Redrawing) String() string { return r.printout().Text().String() }

// MarshalJSON implements [json.Marshaler]. It numbers edges as the source does, also where some were dropped.
func (r *Redrawing) MarshalJSON() ([]byte, error) { return r.printout().MarshalJSON() }

package report

import (
	"context"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/printout"
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
)

// Question is what "kqdraw draw" is asked of a graph.
type Question struct {
	route.DrawOptions
	// All asks for all drawings.
	All bool
	// LayOut is how many drawings get coordinates, at most.
	LayOut int
}

// Outcome is the answer to a [Question], whatever that is. It marshals to the JSON of "kqdraw draw --json".
// For the answer alone, see [route.Ask].
type Outcome struct {
	Source
	// Picture numbers the graph in a file of several, from 1, or is 0.
	Picture int
	// Exists is nil if the budget ran out.
	Exists *bool
	// Failure is the proof that there is no drawing, or says that none was found. It is nil with a drawing.
	Failure error
	// Drawn is the drawing, if one was laid out. With a Failure it is the best that was found.
	Drawn *Redrawing
	// Census is set for [Question.All], and Drawings has those of it that were laid out.
	Census   *route.Census
	Drawings []*route.Result

	outcome job.Outcome
}

// Ask answers a question. That there is no drawing, or that none was found, is no error.
func (w Work) Ask(ctx context.Context, q Question) (*Outcome, error) {
	found, err := w.job().Ask(ctx, job.Question(q))
	if err != nil {
		return nil, causeOf(err)
	}
	o := &Outcome{Source: w.Source, Census: found.Census, Drawings: found.Drawings, outcome: *found}
	o.Drawn, _ = recorded(found.Drawn, nil)
	if found.Exists != route.Open {
		o.Exists = new(found.Exists == route.Yes)
	}
	if found.Failure != nil {
		o.Failure = found.Failure.Cause
	}
	return o, nil
}

// printout heeds any changes that the caller has made to the fields.
func (o *Outcome) printout() printout.Outcome {
	own := o.outcome
	own.Source = job.Source(o.Source)
	own.Picture = o.Picture
	own.Drawn = o.Drawn.printout().Redrawing
	own.Census = o.Census
	own.Drawings = o.Drawings
	return printout.Outcome{Outcome: &own}
}

// Scenes returns the drawings of a census at one size, each with a caption.
func (o *Outcome) Scenes() []render.Scene { return o.printout().Scenes() }

// Name returns the path and, for one of several graphs, its number.
func (o *Outcome) Name() string { return o.printout().Name() }

// String returns the verdict, and under it the counts.
func (o *Outcome) String() string { return o.printout().Text().String() }

// MarshalJSON implements [json.Marshaler]. It numbers edges as the source does, also where some were dropped.
func (o *Outcome) MarshalJSON() ([]byte, error) { return o.printout().MarshalJSON() }

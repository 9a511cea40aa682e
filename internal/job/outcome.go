package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/format/contest"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/route/proof"
)

// Question is what is asked of a graph.
type Question struct {
	route.DrawOptions
	// All asks for all drawings.
	All bool
	// LayOut is how many drawings get coordinates, at most.
	LayOut int
}

// Outcome is the answer to a [Question], whatever that is.
type Outcome struct {
	Source
	Asked Question
	// Picture numbers the graph in a file of several, from 1, or is 0.
	Picture int
	// Dropped has the edges of the source that were left out.
	Dropped []int

	Exists route.Existence
	// Answer has the crossings of the best drawing that is as asked, and Refutation the proof that there is none.
	Answer     *route.Answer
	Refutation *route.Refutation
	// Failure says why there is no drawing to show. It is nil with one.
	Failure *finding.Finding
	// Drawn is the drawing, if one was laid out. With a Failure it is the best that was found.
	Drawn *Redrawing
	// Census is set for [Question.All], and Drawings has those of it that were laid out.
	Census   *route.Census
	Drawings []*route.Result
	// Proof is set by [Outcome.Prove].
	Proof *proof.Proof
}

// Ask answers a question. That there is no drawing, or that none was found, is no error.
func (w Work) Ask(ctx context.Context, q Question) (*Outcome, error) {
	if w.File == nil {
		return nil, finding.New(finding.Failure, "there is no graph")
	}
	d, dropped := w.graph()
	o := &Outcome{Source: w.Source, Asked: q, Dropped: dropped}
	var err error
	switch {
	case q.All:
		err = o.list(ctx, d)
	case q.LayOut == 0:
		q.Planarization = cmp.Or(q.Planarization, w.Planarization)
		o.Answer, err = route.Decide(ctx, d, q.DrawOptions)
	default:
		o.Drawn, err = w.Draw(ctx, q.DrawOptions)
		if o.Drawn != nil && !o.mayWrite(o.Drawn) {
			return o.failedOnGrid(ctx, err)
		}
		if err == nil {
			r := o.Drawn.Result
			o.Answer = &route.Answer{Crossings: r.After.NumCrossings(), Fewest: r.Fewest, AtLeast: r.AtLeast}
		}
	}
	if err != nil {
		return o.failed(err)
	}
	if o.Answer != nil {
		o.Exists = route.Yes
	}
	if o.Answer != nil && o.Answer.Fewest {
		o.Answer.AtLeast = o.Answer.Crossings
	}
	return o, nil
}

// mayWrite reports whether a drawing, which may be only the best that was found, keeps to the grid if that was asked
// for.
func (o *Outcome) mayWrite(r *Redrawing) bool {
	return !o.Asked.Grid || contest.Faults(r.Result.Drawing, nil) == nil
}

// failedOnGrid is failed for a best drawing that is not on the grid. One without the classes then stands in for it.
func (o *Outcome) failedOnGrid(ctx context.Context, err error) (*Outcome, error) {
	o.Drawn = nil
	if len(o.Asked.Classes) > 0 {
		_ = o.DrawAnyway(ctx, o.Asked.DrawOptions) // Without one, the failure is all there is to say.
	}
	return o.failed(err)
}

// failed returns the outcome if an error is an answer, and else the error.
func (o *Outcome) failed(err error) (*Outcome, error) {
	if explained, isExplained := errors.AsType[*finding.Finding](err); isExplained {
		o.Failure = explained
	} else {
		o.Failure = hopes{isSearch: true}.explain(err)
	}
	if miss, isMiss := errors.AsType[*route.SearchError](err); isMiss {
		if miss.Exists {
			o.Exists = route.Yes
		}
		return o, nil
	}
	refusal, isRefusal := errors.AsType[*route.InputError](err)
	if !isRefusal {
		return nil, o.Failure
	}
	if refusal.Refutation != nil {
		o.Exists = route.No
		o.Refutation = refusal.Refutation
	}
	return o, nil
}

func (o *Outcome) list(ctx context.Context, d *geom.Drawing) (err error) {
	o.Census, err = route.All(ctx, d, o.Asked.DrawOptions)
	if err != nil || o.Census.Count == 0 {
		return err
	}
	fewest := slices.Min(slices.Collect(maps.Keys(o.Census.ByCrossings)))
	o.Answer = &route.Answer{Crossings: fewest, Fewest: o.Census.Complete}
	wanted := min(o.Asked.LayOut, o.Census.Count)
	if wanted == 0 {
		return nil
	}
	for result, err := range o.Census.Drawings(progress.With(ctx, nil)) {
		if err := cmp.Or(err, progress.Step(ctx, "laying out", len(o.Drawings), wanted)); err != nil {
			return err
		}
		o.Drawings = append(o.Drawings, result)
		if len(o.Drawings) == wanted {
			break
		}
	}
	return nil
}

// DrawAnyway gives an outcome without a drawing one that is merely simple, and has few crossings.
func (o *Outcome) DrawAnyway(ctx context.Context, opts route.DrawOptions) error {
	opts.Classes = nil
	opts.Least = ""
	drawn, err := Work{Source: o.Source, Drop: o.Dropped != nil}.Draw(ctx, opts)
	if drawn != nil && o.mayWrite(drawn) {
		o.Drawn = drawn
		o.Drawn.Reached = new(false)
	}
	return err
}

// Name returns the path and, for one of several graphs, its number.
func (o *Outcome) Name() string {
	if o.Picture == 0 || o.Reading != nil && o.Reading.Picture > 0 {
		return o.Source.Name()
	}
	return fmt.Sprintf("%s, graph %d", o.Path, o.Picture)
}

// Verdict returns the answer in words. Its first line says if the reading of the graph is doubtful.
func (o *Outcome) Verdict() string {
	if len(o.Doubts) == 0 {
		return o.answerInWords()
	}
	first, rest, hasMore := strings.Cut(o.answerInWords(), "\n")
	first += " — but unsure of the graph: " + o.Doubts[0].What
	if hasMore {
		return first + "\n" + rest
	}
	return first
}

func (o *Outcome) answerInWords() string {
	classes := simpleAnd(o.Asked.Classes)
	switch {
	case o.Drawn != nil:
		return o.Drawn.Verdict
	case o.Failure != nil:
		return o.Failure.What
	case o.Census == nil:
		return "there is a drawing, and it is " + classes
	}
	verdict := fmt.Sprintf("%s that are %s", words.Count(o.Census.Count, "drawing"), classes)
	if o.Census.Count == 1 {
		verdict = "1 drawing that is " + classes
	}
	if !o.Census.Complete {
		verdict += "; the budget or the memory ran out, so there may be more"
	}
	return verdict
}

// OnFewest says whether the crossings of a drawing are proven to be the fewest. It is "" where that is no question.
func (o *Outcome) OnFewest() string {
	switch {
	case o.Answer == nil || o.Answer.Crossings == 0 || o.Planarization != nil:
		return ""
	case o.Answer.Fewest:
		return "No such drawing has fewer crossings, and that is proven."
	case o.Asked.First, o.Asked.Least != "":
		return ""
	}
	return fmt.Sprintf("It is not proven that these are the fewest crossings. Those are between %d and %d.",
		o.Answer.AtLeast, o.Answer.Crossings)
}

// Undecided returns an error if the budget ran out before all drawings were listed.
func (o *Outcome) Undecided() error {
	if o.Census != nil && !o.Census.Complete {
		return outOfBudget("all drawings were listed")
	}
	return nil
}

package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/geometry/bezier"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/internal/run/progress"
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

	question Question
	// answer has the crossings, and dropped the edges that were left out.
	answer  *route.Answer
	dropped []int
}

// Ask answers a question. That there is no drawing, or that none was found, is no error.
func (w Work) Ask(ctx context.Context, q Question) (o *Outcome, err error) {
	if w.File == nil {
		return nil, errors.New("there is no graph")
	}
	o = &Outcome{Source: w.Source, question: q}
	d := w.Drawing
	if w.Drop {
		d, o.dropped = route.DropLoopsAndRepeats(d)
	}
	switch {
	case q.All:
		err = o.list(ctx, d)
	case q.LayOut == 0:
		q.Planarization = cmp.Or(q.Planarization, w.Planarization)
		o.answer, err = route.Decide(ctx, d, q.DrawOptions)
	default:
		o.Drawn, err = w.Draw(ctx, q.DrawOptions)
		if err == nil {
			o.answer = &route.Answer{Crossings: o.Drawn.Result.After.NumCrossings(), Fewest: o.Drawn.Result.Fewest}
		}
	}
	refusal, isRefused := errors.AsType[*route.InputError](err)
	miss, isMissed := errors.AsType[*route.SearchError](err)
	switch {
	case o.answer != nil && err == nil, isMissed && miss.Exists:
		o.Exists = new(true)
	case isRefused && refusal.Refutation != nil:
		o.Exists = new(false)
	case err != nil && !isMissed && !isRefused:
		return nil, err
	}
	o.Failure = err
	return o, nil
}

func (o *Outcome) list(ctx context.Context, d *geom.Drawing) (err error) {
	o.Census, err = route.All(ctx, d, o.question.DrawOptions)
	if err != nil || o.Census.Count == 0 {
		return err
	}
	o.answer = &route.Answer{Crossings: slices.Min(slices.Collect(maps.Keys(o.Census.ByCrossings))), Fewest: o.Census.Complete}
	wanted := min(o.question.LayOut, o.Census.Count)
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

// Scenes returns the drawings of a census at one size, each with a caption.
func (o *Outcome) Scenes() (scenes []render.Scene) {
	const side, digits = 100, 2
	for i, r := range o.Drawings {
		box := vec.BoxOf(r.Drawing)
		centre := vec.Point(vec.Rounded(vec.Centre(box), digits))
		scale := geom.Float(vec.Significant(side/max(box.Size(), 1), digits))
		scenes = append(scenes, render.Scene{
			Drawing: bezier.Moved(r.Drawing, func(p geom.Point) geom.Point { return vec.Scaled(vec.Minus(p, centre), scale) }),
			Caption: fmt.Sprintf("(%d) %s", i+1, words.Count(r.After.NumCrossings(), "crossing")),
		})
	}
	return scenes
}

// Name returns the path and, for one of several graphs, its number.
func (o *Outcome) Name() string {
	if o.Picture == 0 || o.Reading != nil && o.Reading.Picture > 0 {
		return o.Source.Name()
	}
	return fmt.Sprintf("%s, graph %d", o.Path, o.Picture)
}

// String returns the verdict, and under it the counts.
func (o *Outcome) String() string {
	graph := words.Count(len(o.Drawing.Vertices), "vertex") + ", " + words.Count(len(o.Drawing.Edges), "edge")
	var lines []string
	switch {
	case o.Drawn != nil:
		lines = []string{o.Name() + strings.TrimPrefix(o.Drawn.String(), o.Path)}
	case o.Failure != nil:
		lines = []string{o.Name() + ": " + o.Failure.Error(), graph + "."}
	case o.Census != nil:
		return strings.Join(o.census(graph), "\n  ")
	default:
		lines = []string{
			o.Name() + ": there is a drawing, and " + having(nil, o.question.Classes),
			graph + ", " + words.Count(o.answer.Crossings, "crossing") + ".",
		}
	}
	switch {
	case o.answer == nil || o.answer.Crossings == 0 || o.Planarization != nil:
	case o.answer.Fewest:
		lines = append(lines, "No such drawing has fewer crossings, and that is proven.")
	case !o.question.First:
		lines = append(lines, "It is not proven that these are the fewest crossings.")
	}
	return strings.Join(lines, "\n  ")
}

func (o *Outcome) census(graph string) []string {
	c := o.Census
	kind := strings.TrimPrefix(having(nil, o.question.Classes), "it is ")
	head := fmt.Sprintf("%s: %s that are %s", o.Name(), words.Count(c.Count, "drawing"), kind)
	if c.Count == 1 {
		head = fmt.Sprintf("%s: 1 drawing that is %s", o.Name(), kind)
	}
	if !c.Complete {
		head += "; the budget or the memory ran out, so there may be more"
	}
	lines := []string{head, graph + "."}
	for _, crossings := range slices.Sorted(maps.Keys(c.ByCrossings)) {
		lines = append(lines, fmt.Sprintf("with %s: %d", words.Count(crossings, "crossing"), c.ByCrossings[crossings]))
	}
	if n := len(o.Drawings); 0 < n && n < c.Count {
		lines = append(lines, fmt.Sprintf("Only the first %d are laid out; --limit raises that.", n))
	}
	return lines
}

type outcomeJSON struct {
	File        string      `json:"file"`
	Picture     int         `json:"picture,omitempty"`
	Vertices    int         `json:"vertices"`
	Edges       int         `json:"edges"`
	Exists      *bool       `json:"exists"`
	WhyNot      string      `json:"why_not,omitempty"`
	Bound       string      `json:"bound,omitempty"`
	Obstruction []int       `json:"obstruction,omitzero"`
	Crossings   *int        `json:"crossings_after,omitempty"`
	Fewest      *bool       `json:"fewest,omitempty"`
	Drawings    *int        `json:"drawings,omitempty"`
	ByCrossings map[int]int `json:"by_crossings,omitzero"`
	Complete    *bool       `json:"complete,omitempty"`
	*resultJSON
}

// MarshalJSON implements [json.Marshaler]. It numbers edges as the source does, also where some were dropped.
func (o *Outcome) MarshalJSON() ([]byte, error) {
	out := outcomeJSON{
		File: o.Path, Picture: o.Picture, Vertices: len(o.Drawing.Vertices), Edges: len(o.Drawing.Edges), Exists: o.Exists,
	}
	if o.Drawn != nil {
		out.resultJSON = o.Drawn.whole()
		out.Crossings = &out.CrossingsAfter
	}
	if o.answer != nil {
		out.Crossings = &o.answer.Crossings
		out.Fewest = &o.answer.Fewest
	}
	if o.Census != nil {
		out.Drawings = &o.Census.Count
		out.ByCrossings = o.Census.ByCrossings
		out.Complete = &o.Census.Complete
	}
	if refusal, ok := errors.AsType[*route.InputError](o.Failure); ok && refusal.Refutation != nil {
		out.WhyNot = "exhausted"
		out.Bound = refusal.Refutation.Bound
		out.Obstruction = []int{}
		if out.Bound != "" {
			out.WhyNot = "bound"
		}
		for _, e := range refusal.Refutation.Obstruction {
			out.Obstruction = append(out.Obstruction, beforeDropping(o.dropped, e))
		}
		if o.question.All {
			out.Drawings = new(0)
			out.ByCrossings = map[int]int{}
			out.Complete = new(true)
		}
	}
	return marshal(out)
}

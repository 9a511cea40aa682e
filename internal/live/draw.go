package live

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

// question is what the box for a graph asks.
type question struct {
	// Graph is a name, or a graph in any format that kqdraw draw reads.
	Graph    string   `json:"graph"`
	Classes  []string `json:"classes"`
	Straight bool     `json:"straight"`
	All      bool     `json:"all"`
	// dropped is the name of the file that the graph is from, if it was not typed.
	dropped string
}

// answer is what is said of a drawing in place of its verdict, with the edges that show why.
type answer struct {
	headline, detail string
	tone             tone
	edges            []int
}

// mostThumbnails is how many of all drawings are laid out.
const mostThumbnails = 60

// draw starts to answer a question.
func (s *Session) draw(q question, reading job.Reading) {
	s.run("drawing", func(ctx context.Context) (func(), error) {
		source, err := q.source(ctx, reading)
		if err != nil {
			return nil, &readFailure{err, reading, func(other job.Reading) { s.draw(q, other) }}
		}
		v, err := q.ask(ctx, job.Work{Source: source, Drop: reading.Repeats})
		if err == nil && v.commands != nil {
			v.reading = reading
		}
		return func() { s.push(v) }, err
	})
}

// source returns the graph, under the name by which the command would take it.
func (q question) source(ctx context.Context, reading job.Reading) (job.Source, error) {
	if q.dropped != "" {
		file, err := reading.Decode(ctx, strings.NewReader(q.Graph), q.dropped)
		return job.Source{Path: q.dropped, File: file}, job.About(q.dropped, err)
	}
	text := strings.TrimSpace(q.Graph)
	if text == "" {
		return job.Source{}, errors.New("give a name such as K7, a graph6 code, or an edge on each line")
	}
	if d, err := samples.Graph(text); err == nil {
		return job.Made("graph:"+text, d), nil
	}
	file, err := reading.Decode(ctx, strings.NewReader(text+"\n"), "")
	return job.Source{Path: "graph.txt", File: file}, job.About("that is no name of a graph, and as a list", err)
}

// forJob returns the question as the job layer takes it, and the command that asks the same.
func (q question) forJob() (asked job.Question, command []string, err error) {
	asked = job.Question{DrawOptions: route.DrawOptions{Straight: q.Straight}, All: q.All, LayOut: 1}
	command = []string{"draw", "--curves=false"}
	for _, name := range q.Classes {
		c, err := class.Parse(name)
		if err != nil {
			return asked, nil, err
		}
		asked.Classes = append(asked.Classes, c)
		command = append(command, "--class", name)
	}
	switch {
	case q.All && q.Straight:
		return asked, nil,
			errors.New("all drawings are listed with or without bends; which can be straight is not known")
	case q.All:
		asked.LayOut = mostThumbnails
	case q.Straight:
		command = append(command, "--straight")
	}
	return asked, command, route.CanDraw(asked.Classes...)
}

// ask returns a drawing of the graph, the first of all its drawings, or one that shows why there is none as asked.
func (q question) ask(ctx context.Context, work job.Work) (*version, error) {
	asked, command, err := q.forJob()
	if err != nil {
		return nil, err
	}
	o, err := work.Ask(ctx, asked)
	switch {
	case err != nil:
		return nil, err
	case o.Failure == nil && o.Drawn != nil:
		v := drawnOrigin(o.Path, o.Drawn.Result.Drawing).first()
		v.commands = [][]string{command}
		v.answer = &answer{detail: o.OnFewest()}
		return v, nil
	case len(o.Drawings) > 0:
		return shelve(ctx, o).origins[0].first(), ctx.Err()
	case o.Failure != nil && o.Failure.Kind == finding.Refusal:
		return nil, o.Failure
	}
	return showWhyNot(ctx, o)
}

func drawnOrigin(path string, d *geom.Drawing) *origin {
	return &origin{Source: job.Made(path, d), frame: vec.FrameOf(d, legible.DefaultWidth)}
}

// shelve returns the shelf with the drawings of a census.
func shelve(ctx context.Context, o *job.Outcome) *shelf {
	all := &shelf{Title: o.Verdict()}
	if len(o.Drawings) < o.Census.Count {
		all.Title += fmt.Sprintf(". These are the first %d", len(o.Drawings))
	}
	for i, result := range o.Drawings {
		listed := drawnOrigin(o.Path, result.Drawing)
		listed.shelf = all
		listed.isListed = true
		all.add(ctx, listed, o.Caption(i))
	}
	return all
}

// showWhyNot returns some drawing of the graph, with the reason why it is not as asked.
func showWhyNot(ctx context.Context, o *job.Outcome) (*version, error) {
	said := &answer{headline: "None was found, which proves nothing", detail: o.Verdict(), tone: unsure}
	if o.Failure != nil {
		said.detail = o.Failure.What
	}
	if no := o.Refutation; no != nil {
		said = &answer{
			headline: "There is no such drawing, and that is proven",
			detail:   no.Why + ". That holds for the orange edges alone.",
			tone:     faulty,
			edges:    no.Obstruction,
		}
	}
	if err := o.DrawAnyway(ctx, route.DrawOptions{Budget: restingBudget}); err != nil {
		if o.Failure != nil {
			return nil, o.Failure
		}
		return nil, err
	}
	v := drawnOrigin(o.Path, o.Drawn.Result.Drawing).first()
	v.answer = said
	v.byHand = true
	return v, nil
}

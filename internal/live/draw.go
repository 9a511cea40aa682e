package live

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/finding"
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
	Least    bool     `json:"least"`
	// dropped is the name of the file that the graph is from, if it was not typed.
	dropped string
}

// answer is what is said of a drawing in place of its verdict, with the edges that show why.
type answer struct {
	headline, detail string
	tone             tone
	edges            []int
	// isDoubted says that the graph may have been misread.
	isDoubted bool
	// outcome is set if there is something to prove, and proof once that is done.
	outcome *job.Outcome
	proof   []byte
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
		d, err := asked{question: q}.ask(ctx, job.Work{Source: source, Drop: reading.Repeats})
		if err != nil {
			return nil, err
		}
		d.pictures[0].present().reading = reading
		return func() {
			s.open(d)
			s.notice = q.noticeOn(s, source, reading)
		}, nil
	})
}

// noticeOn tells what the reader of a graph has left out or doubts. A button confirms a doubtful reading.
func (q question) noticeOn(s *Session, source job.Source, reading job.Reading) (n notice) {
	if len(source.Notes)+len(source.Doubts) == 0 {
		return n
	}
	n = warnOf("Mind how the graph was read:", slices.Concat(source.Doubted(), source.Noted()))
	if len(source.Doubts) > 0 && slices.Contains(auto.GraphFormats(), source.Format) {
		reading.From = source.Format
		for _, doubt := range source.Doubted() {
			if doubt.Remedies[0].Option == finding.Columns {
				reading, _ = reading.With(doubt.Remedies[0])
			}
		}
		n.offer("It is right as read", func() error {
			s.draw(q, reading)
			return nil
		})
	}
	return n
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
func (q question) forJob() (posed job.Question, command []string, err error) {
	posed = job.Question{DrawOptions: route.DrawOptions{Straight: q.Straight}, All: q.All, LayOut: 1}
	command = []string{"draw", "--curves=false"}
	for _, name := range q.Classes {
		c, err := class.Parse(name)
		if err != nil {
			return posed, nil, err
		}
		posed.Classes = append(posed.Classes, c)
		command = append(command, "--class", name)
	}
	switch {
	case q.All && q.Straight:
		return posed, nil,
			errors.New("all drawings are listed with or without bends; which can be straight is not known")
	case q.All && q.Least:
		return posed, nil, errors.New("all drawings are listed for given classes, and not for the least k")
	case q.All:
		posed.LayOut = mostThumbnails
	case q.Straight:
		command = append(command, "--straight")
	}
	if q.Least {
		posed.Least = "K-planar"
		command = append(command, "--least", posed.Least)
	}
	return posed, command, route.CanDraw(posed.Classes...)
}

// ask returns a document with a drawing of the graph, with all its drawings, or with one that shows why there is none.
func (a asked) ask(ctx context.Context, work job.Work) (*document, error) {
	posed, command, err := a.forJob()
	if err != nil {
		return nil, err
	}
	command = append(command, a.steerJob(&posed, work.Drawing)...)
	o, err := work.Ask(ctx, posed)
	switch {
	case err != nil:
		return nil, err
	case o.Failure == nil && o.Drawn != nil:
		drawn := drawnOrigin(o.Path, o.Drawn.Result.Drawing)
		drawn.asked = &a
		v := drawn.first()
		v.commands = [][]string{command}
		v.answer = answerOf(o)
		return documentOf(v), nil
	case len(o.Drawings) > 0:
		return allOf(ctx, o), ctx.Err()
	case o.Failure != nil && (o.Failure.Kind == finding.Refusal || a.steering != nil):
		return nil, o.Failure
	}
	v, err := showWhyNot(ctx, o)
	if err != nil {
		return nil, err
	}
	return documentOf(v), nil
}

// answerOf returns what is said beside a drawing that is as asked.
func answerOf(o *job.Outcome) *answer {
	said := &answer{detail: o.OnFewest(), isDoubted: len(o.Doubts) > 0}
	switch least := o.Drawn.Result.Least; {
	case least != nil && least.K == least.AtLeast:
		said.detail = fmt.Sprintf("The least k for which the graph has such a drawing is %d, and that is proven.",
			least.K)
	case least != nil:
		said.detail = fmt.Sprintf("The least k is between %d and %d.", least.AtLeast, least.K)
	case o.Answer.Crossings > 0:
		said.outcome = o
	}
	return said
}

// allOf returns the document with the drawings of a census.
func allOf(ctx context.Context, o *job.Outcome) *document {
	var versions []*version
	for i, result := range o.Drawings {
		listed := drawnOrigin(o.Path, result.Drawing)
		listed.caption = o.Caption(i)
		versions = append(versions, listed.first())
	}
	d := documentOf(versions...)
	d.title = o.Verdict()
	if len(o.Drawings) < o.Census.Count {
		d.title += fmt.Sprintf(". These are the first %d", len(o.Drawings))
	}
	versions[0].answer = &answer{detail: d.title + "."}
	d.sort(ctx)
	return d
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
			outcome:  o,
		}
	}
	if err := o.DrawAnyway(ctx, route.DrawOptions{Budget: restingBudget}); err != nil {
		if o.Failure != nil {
			return nil, o.Failure
		}
		return nil, err
	}
	v := drawnOrigin(o.Path, o.Drawn.Result.Drawing).first()
	said.isDoubted = len(o.Doubts) > 0
	v.answer = said
	v.byHand = true
	return v, nil
}

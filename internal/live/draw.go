package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/render/report"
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
}

// answer is what is said of a drawing in place of its verdict, with the edges that show why.
type answer struct {
	headline, detail string
	tone             tone
	edges            []int
}

// mostThumbnails is how many of all drawings are laid out.
const mostThumbnails = 60

// source returns the graph, under the name by which the command would take it.
func (q question) source(ctx context.Context) (report.Source, error) {
	text := strings.TrimSpace(q.Graph)
	if text == "" {
		return report.Source{}, errors.New("give a name such as K7, a graph6 code, or an edge on each line")
	}
	if d, err := samples.Graph(text); err == nil {
		return report.Source{Path: "graph:" + text, File: &encoding.File{Drawing: d}}, nil
	}
	file, err := auto.DecodeGraphContext(ctx, strings.NewReader(text+"\n"), "", "", encoding.Options{Bare: true})
	if err != nil {
		err = fmt.Errorf("that is no name of a graph, and as a list: %w", err)
	}
	return report.Source{Path: "graph.txt", File: file}, err
}

// ask returns a drawing of the graph, the first of all its drawings, or a drawing that shows why there is none as asked.
func (q question) ask(ctx context.Context) (*version, error) {
	asked := report.Question{DrawOptions: route.DrawOptions{Straight: q.Straight}, All: q.All, LayOut: 1}
	command := []string{"draw", "--curves=false"}
	for _, name := range q.Classes {
		c, err := class.Parse(name)
		if err != nil {
			return nil, err
		}
		asked.Classes = append(asked.Classes, c)
		command = append(command, "--class", name)
	}
	switch {
	case q.All && q.Straight:
		return nil, errors.New("all drawings are listed with or without bends; which can be straight is not known")
	case q.All:
		asked.LayOut = mostThumbnails
	case q.Straight:
		command = append(command, "--straight")
	}
	source, err := q.source(ctx)
	if err := cmp.Or(err, route.CanDraw(asked.Classes...)); err != nil {
		return nil, err
	}
	work := report.Work{Source: source}
	outcome, err := work.Ask(ctx, asked)
	if err != nil {
		return nil, err
	}
	headline, detail, _ := strings.Cut(strings.TrimPrefix(outcome.String(), source.Path+": "), "\n")
	drawn := func(d *geom.Drawing) *origin {
		named := report.Source{Path: source.Path, File: &encoding.File{Drawing: d}}
		return &origin{Source: named, frame: vec.FrameOf(d, legible.DefaultWidth)}
	}
	switch {
	case outcome.Failure == nil && outcome.Drawn != nil:
		v := drawn(outcome.Drawn.Result.Drawing).first()
		v.commands = [][]string{command}
		v.answer = &answer{detail: detail[strings.LastIndex(detail, "\n")+1:]}
		return v, nil
	case len(outcome.Drawings) > 0:
		all := &shelf{Title: headline}
		if len(outcome.Drawings) < outcome.Census.Count {
			all.Title += fmt.Sprintf(". These are the first %d", len(outcome.Drawings))
		}
		for i, result := range outcome.Drawings {
			o := drawn(result.Drawing)
			o.shelf = all
			o.isListed = true
			all.add(ctx, o, fmt.Sprintf("(%d) %s", i+1, words.Count(result.After.NumCrossings(), "crossing")))
		}
		return all.origins[0].first(), ctx.Err()
	}
	said := &answer{headline: "None was found, which proves nothing", detail: headline, tone: unsure}
	if refusal, ok := errors.AsType[*route.InputError](outcome.Failure); ok && refusal.Refutation != nil {
		said.headline = "There is no such drawing, and that is proven"
		said.tone = faulty
		said.edges = refusal.Refutation.Obstruction
		said.detail = strings.TrimPrefix(headline, "there is no such drawing, and that is proven: ") +
			". That holds for the orange edges alone."
	} else if ok {
		return nil, refusal
	}
	plain, err := work.Draw(ctx, route.DrawOptions{Budget: restingBudget})
	if err != nil {
		return nil, cmp.Or(outcome.Failure, err)
	}
	v := drawn(plain.Result.Drawing).first()
	v.answer = said
	v.byHand = true
	return v, nil
}

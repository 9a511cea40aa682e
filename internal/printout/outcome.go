package printout

import (
	"fmt"
	"maps"
	"slices"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
)

// Outcome prints the answer to a question about a graph.
type Outcome struct{ *job.Outcome }

// Text returns the verdict, and under it the counts.
func (o Outcome) Text() Text {
	t := Text{Name: o.Name(), Verdict: o.Verdict()}
	size := words.Count(len(o.Drawing.Vertices), "vertex") + ", " + words.Count(len(o.Drawing.Edges), "edge")
	switch {
	case o.Drawn != nil:
		t.Details = Redrawing{o.Drawn}.Text().Details
	case o.Failure != nil:
		t.Details = []string{size + "."}
	case o.Census != nil:
		t.Details = append([]string{size + "."}, o.census()...)
		return t
	default:
		t.Details = []string{size + ", " + words.Count(o.Answer.Crossings, "crossing") + "."}
	}
	if line := o.OnFewest(); line != "" {
		t.Details = append(t.Details, line)
	}
	if o.Drawn != nil {
		t.Details = append(t.Details, o.onSearch(o.Drawn.Result)...)
	}
	return t
}

// onSearch says what is known of the least K, and how to repeat a search that the clock may have ended.
func (o Outcome) onSearch(r *route.Result) (lines []string) {
	switch least := r.Least; {
	case least == nil:
	case least.K == least.AtLeast:
		lines = append(lines, fmt.Sprintf("No drawing has less than %d, and that is proven.", least.K))
	default:
		lines = append(lines, fmt.Sprintf("The least is between %d and %d.", least.AtLeast, least.K))
	}
	if r.Budget > 0 && o.Asked.Enough != nil {
		lines = append(lines, fmt.Sprintf("--budget %d repeats this run.", r.Budget))
	}
	return lines
}

func (o Outcome) census() (lines []string) {
	counts := o.Census.ByCrossings
	for _, crossings := range slices.Sorted(maps.Keys(counts)) {
		lines = append(lines, fmt.Sprintf("with %s: %d", words.Count(crossings, "crossing"), counts[crossings]))
	}
	if n := len(o.Drawings); 0 < n && n < o.Census.Count {
		lines = append(lines, fmt.Sprintf("Only the first %d are laid out; --limit raises that.", n))
	}
	return lines
}

// The keys are a promise to users' scripts.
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
	AtLeast     *int        `json:"at_least,omitempty"`
	Doubts      []doubtJSON `json:"doubts"`
	Drawings    *int        `json:"drawings,omitempty"`
	ByCrossings map[int]int `json:"by_crossings,omitzero"`
	Complete    *bool       `json:"complete,omitempty"`
	Least       *leastJSON  `json:"least,omitempty"`
	Budget      int64       `json:"budget,omitempty"`
	*resultJSON
	Graph6 string `json:"graph6,omitempty"`
}

type leastJSON struct {
	K       int `json:"k"`
	AtLeast int `json:"at_least"`
}

// MarshalJSON implements [json.Marshaler]. It numbers edges as the source does, also where some were dropped.
func (o Outcome) MarshalJSON() ([]byte, error) {
	out := outcomeJSON{File: o.Path, Picture: o.Picture, Vertices: len(o.Drawing.Vertices), Edges: len(o.Drawing.Edges)}
	if o.Picture > 0 {
		out.Graph6 = job.Graph6Of(o.Drawing)
	}
	out.Doubts = doubtsJSON(o.Source)
	if o.Exists != route.Open {
		out.Exists = new(o.Exists == route.Yes)
	}
	if o.Drawn != nil {
		out.resultJSON = Redrawing{o.Drawn}.whole()
		out.Crossings = &out.CrossingsAfter
		out.Least = (*leastJSON)(o.Drawn.Result.Least)
		out.Budget = o.Drawn.Result.Budget
	}
	if o.Answer != nil {
		out.Crossings = &o.Answer.Crossings
		out.Fewest = &o.Answer.Fewest
		out.AtLeast = &o.Answer.AtLeast
	}
	if o.Census != nil {
		out.Drawings = &o.Census.Count
		out.ByCrossings = o.Census.ByCrossings
		out.Complete = &o.Census.Complete
	}
	if o.Refutation != nil {
		o.addRefutation(&out)
	}
	return marshal(out)
}

func (o Outcome) addRefutation(out *outcomeJSON) {
	out.WhyNot = "exhausted"
	out.Bound = o.Refutation.Bound
	if out.Bound != "" {
		out.WhyNot = "bound"
	}
	out.Obstruction = []int{}
	for _, e := range o.Refutation.Obstruction {
		out.Obstruction = append(out.Obstruction, beforeDropping(o.Dropped, e))
	}
	if o.Asked.All {
		out.Drawings = new(0)
		out.ByCrossings = map[int]int{}
		out.Complete = new(true)
	}
}

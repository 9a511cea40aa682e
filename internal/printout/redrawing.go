package printout

import (
	"fmt"
	"slices"
	"sort"

	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/notation/words"
	"github.com/kqdraw/kqdraw/route"
)

// Redrawing prints the record of some work.
type Redrawing struct{ *job.Redrawing }

// Text returns the verdict, and under it the changes.
func (r Redrawing) Text() Text {
	t := Text{Name: r.Path, Verdict: r.Verdict}
	for _, e := range r.Dropped {
		t.Details = append(t.Details, fmt.Sprintf("dropped edge %s (number %d)", r.Drawing.EdgeName(e), e))
	}
	before, after := r.Result.Before, r.Result.After
	if repair := r.Result.Repair; repair != nil {
		t.Details = append(t.Details, changes(repair)...)
		before = repair.Before
	}
	if r.Placed {
		t.Details = append(t.Details, r.placing()...)
		return t
	}
	t.Details = append(t.Details, changes(r.Result)...)
	if r.AsPinned {
		t.Details = append(t.Details, explain.Violations(r.Result.Drawing, after.Violations(), listed)...)
	}
	for _, edges := range r.Result.NewBundles[:min(listed, len(r.Result.NewBundles))] {
		t.Details = append(t.Details, words.Edges(r.Result.Drawing, edges)+" now cross pairwise")
	}
	if before != after {
		t.Details = append(t.Details, fmt.Sprintf(
			"Crossings: %d before, %d after. Most on one edge: %d before, %d after.",
			before.NumCrossings(), after.NumCrossings(), before.MaxCrossingsPerEdge(), after.MaxCrossingsPerEdge()))
	}
	t.Details = append(t.Details, Flattened(r.Source)...)
	return t
}

func (r Redrawing) placing() (lines []string) {
	d := r.Result.Drawing
	if r.Changed() {
		lines = append(lines, fmt.Sprintf("Moved: %s, by at most %.2g%% of the figure, and the bends of %s.",
			words.Count(len(r.Result.Moved), "vertex"), 100*r.furthest(), words.Count(len(r.Result.Changes), "edge")))
	}
	if len(r.Held) > 0 {
		lines = append(lines, r.OnHeld())
	}
	lines = append(lines, explain.Counts(d, r.Result.After))
	if cost := r.Result.CostOfOuter; cost > 0 {
		lines = append(lines, fmt.Sprintf("To have those vertices on the outer face, it takes %s more.",
			words.Count(cost, "crossing")))
	}
	if len(r.Result.Blots) > 0 {
		lines = append(lines, "There is no room at this width for all; a greater --width may help. What is left:")
	}
	return append(lines, numbered(job.OfBlots(d, r.Result.Blots), false)...)
}

// furthest returns how far a vertex has moved at most, as a share of the longer side.
func (r Redrawing) furthest() (share float64) {
	frame := vec.FrameOf(r.Result.Input, 1)
	for _, v := range r.Result.Moved {
		from, to := r.Result.Input.Vertices[v].At, r.Result.Drawing.Vertices[v].At
		share = max(share, vec.Dist(frame.ToPaper(from), frame.ToPaper(to)))
	}
	return share
}

var reasons = map[route.Reason]string{
	route.Safe:       "moved into its home",
	route.Side:       "redrawn along its gon",
	route.Untangled:  "untangled",
	route.Repaired:   "redrawn to avoid a double crossing",
	route.Separated:  "pulled clear",
	route.Cut:        "rid of a loop",
	route.Swapped:    "swapped with another where they met",
	route.Reinserted: "put on a new route",
}

// changes describes the first few changes, and counts the rest.
func changes(r *route.Result) (lines []string) {
	if len(r.Bundles) > 0 {
		lines = append(lines, fmt.Sprintf("k = %d: %s, %s changed.",
			r.K, words.Count(len(r.Bundles), "bundle"), words.Count(len(r.Changes), "edge")))
	}
	for _, c := range r.Changes[:min(listed, len(r.Changes))] {
		what := reasons[c.Why]
		if c.Why == route.Critical {
			x := slices.IndexFunc(r.Bundles, func(b route.Bundle) bool { return b.G == c.Edge })
			what = "hooked around " + r.Drawing.Vertices[r.Bundles[x].F].ID
		}
		lines = append(lines, "edge "+r.Drawing.EdgeName(c.Edge)+" is "+what)
	}
	if rest := len(r.Changes) - listed; rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more; --json lists all", rest))
	}
	return lines
}

// The keys are a promise to users' scripts.
type resultJSON struct {
	File            string         `json:"file"`
	Vertices        int            `json:"vertices"`
	Edges           int            `json:"edges"`
	K               *int           `json:"k"`
	Bundles         []bundleJSON   `json:"bundles"`
	Changed         []changeJSON   `json:"changed"`
	Dropped         []int          `json:"dropped,omitempty"`
	CrossingsBefore int            `json:"crossings_before"`
	CrossingsAfter  int            `json:"crossings_after"`
	PerEdgeBefore   int            `json:"max_crossings_per_edge_before"`
	PerEdgeAfter    int            `json:"max_crossings_per_edge_after"`
	MaxPairwise     *int           `json:"max_pairwise_crossing,omitempty"`
	Reached         *bool          `json:"reached,omitempty"`
	Moved           []any          `json:"moved,omitzero"`
	Held            []any          `json:"held,omitempty"`
	CostOfOuter     int            `json:"cost_of_outer,omitempty"`
	Simple          *bool          `json:"simple,omitempty"`
	Violations      []faultJSON    `json:"violations,omitzero"`
	NewBundles      [][]int        `json:"new_bundles,omitzero"`
	Legible         *bool          `json:"legible,omitempty"`
	Blots           []faultJSON    `json:"blots,omitzero"`
	Repair          *resultJSON    `json:"repair,omitempty"`
	Flattened       *flattenedJSON `json:"flattened,omitempty"`
}

type bundleJSON struct {
	Edges   []int `json:"edges"`
	Tangled bool  `json:"tangled"`
	F       any   `json:"f"`
	G       *int  `json:"g"`
}

type changeJSON struct {
	Edge   int          `json:"edge"`
	Source any          `json:"source"`
	Target any          `json:"target"`
	Why    route.Reason `json:"why"`
}

// MarshalJSON implements [json.Marshaler]. It numbers edges as the source does, also where some were dropped.
func (r Redrawing) MarshalJSON() ([]byte, error) { return marshal(r.whole()) }

func (r Redrawing) whole() *resultJSON {
	out := r.asJSON(r.Result)
	out.Reached = r.Reached
	out.CostOfOuter = r.Result.CostOfOuter
	if r.Reached != nil && (r.Result.Pairwise > 0 || len(r.Result.Drawing.Edges) == 0) {
		out.MaxPairwise = &r.Result.Pairwise
	}
	if r.AsPinned {
		r.addFaults(out)
	}
	if d := r.Result.Drawing; r.Placed {
		out.Held = ids(d, r.Held...)
		out.Moved, out.Blots = ids(d, r.Result.Moved...), blotsJSON(d, r.Result.Blots)
		out.Legible = new(len(out.Blots) == 0)
		for _, b := range out.Blots {
			for i, e := range b.Edges {
				b.Edges[i] = r.inSource(e)
			}
		}
	}
	return out
}

func (r Redrawing) addFaults(out *resultJSON) {
	inSource := func(edges []int) []int {
		numbers := make([]int, len(edges))
		for i, e := range edges {
			numbers[i] = r.inSource(e)
		}
		return numbers
	}
	out.Simple = new(r.Result.After.Simple())
	out.Violations = []faultJSON{}
	for _, v := range r.Result.After.Violations() {
		fault := faultJSON{
			Kind: v.Kind, Edges: inSource(v.Edges), Vertices: ids(r.Result.Drawing, v.Vertices...), At: v.At,
		}
		out.Violations = append(out.Violations, fault)
	}
	out.NewBundles = [][]int{}
	for _, edges := range r.Result.NewBundles {
		out.NewBundles = append(out.NewBundles, inSource(edges))
	}
}

// inSource returns the index that an edge had before any were dropped.
func (r Redrawing) inSource(e int) int { return beforeDropping(r.Dropped, e) }

func beforeDropping(dropped []int, e int) int {
	return e + sort.Search(len(dropped), func(i int) bool { return dropped[i]-i > e })
}

func (r Redrawing) asJSON(result *route.Result) *resultJSON {
	d := result.Drawing
	out := &resultJSON{
		File:            r.Path,
		Vertices:        len(r.Drawing.Vertices),
		Edges:           len(r.Drawing.Edges),
		Bundles:         []bundleJSON{},
		Changed:         []changeJSON{},
		Dropped:         r.Dropped,
		Flattened:       flattenedOf(r.Source),
		CrossingsBefore: result.Before.NumCrossings(),
		CrossingsAfter:  result.After.NumCrossings(),
		PerEdgeBefore:   result.Before.MaxCrossingsPerEdge(),
		PerEdgeAfter:    result.After.MaxCrossingsPerEdge(),
	}
	if result.K > 0 {
		out.K = &result.K
	}
	for _, b := range result.Bundles {
		bundle := bundleJSON{Tangled: b.Tangled}
		for _, e := range b.Edges {
			bundle.Edges = append(bundle.Edges, r.inSource(e))
		}
		if b.G >= 0 {
			bundle.F, bundle.G = ids(d, b.F)[0], new(r.inSource(b.G))
		}
		out.Bundles = append(out.Bundles, bundle)
	}
	for _, c := range result.Changes {
		ends := ids(d, d.Edges[c.Edge].Source, d.Edges[c.Edge].Target)
		out.Changed = append(out.Changed, changeJSON{r.inSource(c.Edge), ends[0], ends[1], c.Why})
	}
	if result.Repair != nil {
		out.Repair = r.asJSON(result.Repair)
	}
	return out
}

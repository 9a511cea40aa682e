package main

import (
	"encoding/json"
	"io"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/route"
)

// The keys in this file are a promise to users' scripts.

type unreadableJSON struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

type checkJSON struct {
	File         string             `json:"file"`
	Vertices     int                `json:"vertices"`
	Edges        int                `json:"edges"`
	Crossings    int                `json:"crossings"`
	Simple       bool               `json:"simple"`
	AlmostSimple bool               `json:"almost_simple"`
	MaxPerEdge   int                `json:"max_crossings_per_edge"`
	MaxPairwise  *int               `json:"max_pairwise_crossing"`
	Exact        *bool              `json:"max_pairwise_exact"`
	Pairwise     []int              `json:"max_pairwise_edges"`
	Kinds        []arrangement.Kind `json:"violation_kinds"`
	Violations   []violationJSON    `json:"violations"`
	Bundles      *int               `json:"bundles"`
	Tangled      *int               `json:"tangled"`
	Arrangement  *arrangementJSON   `json:"arrangement,omitempty"`
	KPlanar      *bool              `json:"k_planar,omitempty"`
	Quasiplanar  *bool              `json:"quasiplanar,omitempty"`
	Flattened    *flattenedJSON     `json:"flattened,omitempty"`
	Doubts       []encoding.Doubt   `json:"doubts"`
	*pictureJSON
}

type pictureJSON struct {
	Page    int         `json:"page"`
	Picture int         `json:"picture"`
	Box     [4]geom.Num `json:"box"`
}

type violationJSON struct {
	Kind     arrangement.Kind `json:"kind"`
	Edges    []int            `json:"edges"`
	Vertices []any            `json:"vertices"`
	At       geom.Point       `json:"at"`
}

type arrangementJSON struct {
	Nodes    int `json:"nodes"`
	Segments int `json:"segments"`
	Faces    int `json:"faces"`
}

type flattenedJSON struct {
	Curves    int     `json:"curves"`
	Tolerance float64 `json:"tolerance"`
}

type resultJSON struct {
	File            string         `json:"file"`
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

func (a *app) sayJSON(to io.Writer, value any) {
	a.meter.clear()
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		a.fail(err)
	}
}

// id returns that of a vertex as the file has it: a number or a string.
func id(d *geom.Drawing, v int) any {
	if vertex := d.Vertices[v]; vertex.Numeric {
		return json.Number(vertex.ID)
	}
	return d.Vertices[v].ID
}

func (in *input) flattenedJSON() *flattenedJSON {
	if in.Curves == 0 {
		return nil
	}
	return &flattenedJSON{in.Curves, in.Tolerance}
}

func (f *findings) asJSON() checkJSON {
	d, r := f.Drawing, f.report
	out := checkJSON{
		File: f.path, Vertices: len(d.Vertices), Edges: len(d.Edges), Crossings: r.NumCrossings(),
		Simple: r.Simple(), AlmostSimple: r.AlmostSimple(), MaxPerEdge: r.MaxCrossingsPerEdge(),
		Kinds: append([]arrangement.Kind{}, r.Kinds()...), Violations: []violationJSON{}, Arrangement: f.plane, Flattened: f.flattenedJSON(),
	}
	out.Doubts = append([]encoding.Doubt{}, f.Doubts...)
	if at := f.Reading; at != nil && at.Picture > 0 {
		out.pictureJSON = &pictureJSON{at.Page, at.Picture, [4]geom.Num{at.Box[0].X, at.Box[0].Y, at.Box[1].X, at.Box[1].Y}}
	}
	for _, v := range r.Violations() {
		ids := []any{}
		for _, vertex := range v.Vertices {
			ids = append(ids, id(d, vertex))
		}
		out.Violations = append(out.Violations, violationJSON{v.Kind, append([]int{}, v.Edges...), ids, v.At})
	}
	if !f.skipPairwise {
		out.MaxPairwise, out.Exact, out.Pairwise = new(len(f.pairwise)), &f.exact, append([]int{}, f.pairwise...)
	}
	if f.hasBundles {
		out.Bundles, out.Tangled = new(len(f.bundles)), &f.tangled
	}
	if f.k >= 0 {
		out.KPlanar = new(!f.overloaded())
	}
	if f.q > 0 && !f.undecided {
		out.Quasiplanar = new(f.offending == nil)
	}
	return out
}

// meeting returns a point where the first two of some edges cross.
func (f *findings) meeting(edges []int) (at geom.Point) {
	for c := range f.report.Crossings {
		if at = c.At; c.Edges == [2]int(edges) {
			break
		}
	}
	return at
}

// asJSON numbers edges as the file does, also where some were dropped.
func (j *job) asJSON(r *route.Result) *resultJSON {
	d := r.Drawing
	out := &resultJSON{
		File: j.path, Bundles: []bundleJSON{}, Changed: []changeJSON{}, Dropped: j.dropped, Flattened: j.flattenedJSON(),
		CrossingsBefore: r.Before.NumCrossings(), CrossingsAfter: r.After.NumCrossings(),
		PerEdgeBefore: r.Before.MaxCrossingsPerEdge(), PerEdgeAfter: r.After.MaxCrossingsPerEdge(),
	}
	if r.K > 0 {
		out.K = &r.K
	}
	for _, b := range r.Bundles {
		bundle := bundleJSON{Tangled: b.Tangled}
		for _, e := range b.Edges {
			bundle.Edges = append(bundle.Edges, j.inFile(e))
		}
		if b.G >= 0 {
			bundle.F, bundle.G = id(d, b.F), new(j.inFile(b.G))
		}
		out.Bundles = append(out.Bundles, bundle)
	}
	for _, c := range r.Changes {
		out.Changed = append(out.Changed, changeJSON{j.inFile(c.Edge), id(d, d.Edges[c.Edge].Source), id(d, d.Edges[c.Edge].Target), c.Why})
	}
	if r.Repair != nil {
		out.Repair = j.asJSON(r.Repair)
	}
	return out
}

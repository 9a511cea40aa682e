package report

import (
	"bytes"
	"cmp"
	"encoding/json"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
)

// The keys in this file are a promise to users' scripts.

type checkJSON struct {
	File         string                 `json:"file"`
	Vertices     int                    `json:"vertices"`
	Edges        int                    `json:"edges"`
	Crossings    int                    `json:"crossings"`
	Simple       bool                   `json:"simple"`
	AlmostSimple bool                   `json:"almost_simple"`
	MaxPerEdge   int                    `json:"max_crossings_per_edge"`
	MaxPairwise  *int                   `json:"max_pairwise_crossing"`
	Exact        *bool                  `json:"max_pairwise_exact"`
	Pairwise     []int                  `json:"max_pairwise_edges"`
	Kinds        []arrangement.Kind     `json:"violation_kinds"`
	Violations   []faultJSON            `json:"violations"`
	Bundles      *int                   `json:"bundles"`
	Tangled      *int                   `json:"tangled"`
	Arrangement  *arrangementJSON       `json:"arrangement,omitempty"`
	KPlanar      *bool                  `json:"k_planar,omitempty"`
	Quasiplanar  *bool                  `json:"quasiplanar,omitempty"`
	Flattened    *flattenedJSON         `json:"flattened,omitempty"`
	Doubts       []doubtJSON            `json:"doubts"`
	Legible      *bool                  `json:"legible,omitempty"`
	Blots        []faultJSON            `json:"blots,omitzero"`
	Required     map[string]*bool       `json:"required,omitempty"`
	Witnesses    map[string]witnessJSON `json:"witnesses,omitempty"`
	*classesJSON
	*pictureJSON
}

type pictureJSON struct {
	Page    int         `json:"page"`
	Picture int         `json:"picture"`
	Box     [4]geom.Num `json:"box"`
	linesJSON
}

// faultJSON is a violation or a blot.
type faultJSON struct {
	Kind     any        `json:"kind"`
	Edges    []int      `json:"edges"`
	Vertices []any      `json:"vertices"`
	At       geom.Point `json:"at"`
	Visible  *bool      `json:"visible,omitempty"`
	linesJSON
}

type doubtJSON struct {
	encoding.Doubt
	linesJSON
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

type classesJSON struct {
	Classes    map[string]any `json:"classes"`
	LeastAngle *float64       `json:"least_crossing_angle"`
	MostBends  *int           `json:"max_bends_per_edge"`
	Bounds     map[string]int `json:"edge_bounds,omitempty"`
}

type witnessJSON struct {
	Why      string       `json:"why"`
	Edges    []int        `json:"edges,omitempty"`
	Vertices []any        `json:"vertices,omitempty"`
	At       []geom.Point `json:"at,omitempty"`
	Face     []geom.Point `json:"face,omitempty"`
	Gaps     [][2]int     `json:"gaps,omitempty"`
}

// marshal leaves <, > and & as they are. An encoder that calls it escapes them if it is set to.
func marshal(value any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}

// ids returns the ids of some vertices as the file has them: numbers or strings.
func ids(d *geom.Drawing, vertices ...int) []any {
	list := make([]any, len(vertices))
	for i, v := range vertices {
		list[i] = d.Vertices[v].ID
		if d.Vertices[v].Numeric {
			list[i] = json.Number(d.Vertices[v].ID)
		}
	}
	return list
}

func (s Source) flattenedJSON() *flattenedJSON {
	if s.File == nil || s.Curves == 0 {
		return nil
	}
	return &flattenedJSON{s.Curves, s.Tolerance}
}

// MarshalJSON implements [json.Marshaler].
func (f *Findings) MarshalJSON() ([]byte, error) {
	d := f.Drawing
	r := f.Report
	out := checkJSON{
		File: f.Path, Vertices: len(d.Vertices), Edges: len(d.Edges), Crossings: r.NumCrossings(),
		Simple: r.Simple(), AlmostSimple: r.AlmostSimple(), MaxPerEdge: r.MaxCrossingsPerEdge(),
		Kinds: append([]arrangement.Kind{}, r.Kinds()...), Violations: []faultJSON{},
		Arrangement: f.plane, Flattened: f.flattenedJSON(), Doubts: []doubtJSON{},
	}
	for i, doubt := range f.Doubts {
		out.Doubts = append(out.Doubts, doubtJSON{doubt, f.linesJSON(f.linesOfDoubt(i))})
	}
	if at := f.Reading; at != nil && at.Picture > 0 {
		low, high := at.Box[0], at.Box[1]
		out.pictureJSON = &pictureJSON{at.Page, at.Picture, [4]geom.Num{low.X, low.Y, high.X, high.Y}, linesJSON{}}
		if at.Source != nil {
			out.linesJSON = f.linesJSON([]encoding.Line{at.Source.Start})
		}
	}
	for _, v := range f.byVisibility() {
		out.Violations = append(out.Violations,
			faultJSON{v.Kind, append([]int{}, v.Edges...), ids(d, v.Vertices...), v.At, v.visible,
				f.linesJSON(f.linesOf(v.Edges, v.Vertices))})
	}
	if !f.opts.SkipPairwise {
		out.MaxPairwise = new(len(f.pairwise))
		out.Exact = &f.exact
		out.Pairwise = append([]int{}, f.pairwise...)
	}
	if f.hasBundles() {
		out.Bundles, out.Tangled = new(len(f.bundles)), &f.tangled
	}
	if f.opts.K != nil {
		out.KPlanar = new(!f.overloaded())
	}
	if f.opts.Quasi > 0 && !f.undecided {
		out.Quasiplanar = new(f.offending == nil)
	}
	if f.opts.Legible {
		out.Legible, out.Blots = new(len(f.Blots) == 0), blotsJSON(d, f.Blots)
	}
	f.addClasses(&out)
	return marshal(out)
}

func blotsJSON(d *geom.Drawing, blots []legible.Blot) []faultJSON {
	list := []faultJSON{}
	for _, b := range blots {
		blot := faultJSON{b.Kind, []int{b.Edge, b.Other}, ids(d), b.At, nil, linesJSON{}}
		if b.Kind == legible.Grazes {
			blot.Edges, blot.Vertices = blot.Edges[:1], ids(d, b.Other)
		}
		list = append(list, blot)
	}
	return list
}

func (f *Findings) addClasses(out *checkJSON) {
	out.Required = map[string]*bool{}
	out.Witnesses = map[string]witnessJSON{}
	witness := func(name string, w class.Witness) {
		if w.Why != "" {
			out.Witnesses[name] = witnessJSON{w.Why, w.Edges, ids(f.Drawing, w.Vertices...), w.At, w.Face, w.Gaps}
		}
	}
	for _, c := range f.opts.Require {
		out.Required[c.String()] = new(false)
	}
	for _, a := range f.Required {
		out.Required[a.Class.String()] = nil
		if a.Decided {
			out.Required[a.Class.String()] = &a.Holds
		}
		witness(a.Class.String(), a.Witness)
	}
	if f.opts.Classes {
		out.classesJSON = &classesJSON{}
	}
	if f.Classes == nil {
		return
	}
	out.Classes, out.Bounds, out.MostBends = map[string]any{}, map[string]int{}, new(f.survey.MostBends())
	if angle, ok := f.survey.LeastAngle(); ok {
		out.LeastAngle = &angle
	}
	for _, a := range f.Classes {
		if b, ok := f.survey.Bound(a.Class); ok && a.Holds {
			out.Bounds[a.Class.String()] = b.Edges
		}
		witness(cmp.Or(a.Class.Key(), a.Class.String()), a.Witness)
		switch k, isNumber := a.Class.K(); {
		case a.Class.Key() == "":
		case !a.Decided:
			out.Classes[a.Class.Key()] = nil
		case isNumber:
			out.Classes[a.Class.Key()] = k
		default:
			out.Classes[a.Class.Key()] = a.Holds
		}
	}
}

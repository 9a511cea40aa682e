package printout

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/class"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/job"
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
	Grid         *bool                  `json:"grid,omitempty"`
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
	Figure  string `json:"figure,omitempty"`
	Graphic string `json:"included,omitempty"`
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

func flattenedOf(s job.Source) *flattenedJSON {
	if s.File == nil || s.Curves == 0 {
		return nil
	}
	return &flattenedJSON{s.Curves, s.Tolerance}
}

// MarshalJSON implements [json.Marshaler].
func (c Check) MarshalJSON() ([]byte, error) {
	out := checkJSON{
		File:         c.Path,
		Vertices:     len(c.Drawing.Vertices),
		Edges:        len(c.Drawing.Edges),
		Crossings:    c.Report.NumCrossings(),
		Simple:       c.Report.Simple(),
		AlmostSimple: c.Report.AlmostSimple(),
		MaxPerEdge:   c.Report.MaxCrossingsPerEdge(),
		Kinds:        append([]arrangement.Kind{}, c.Report.Kinds()...),
		Violations:   c.violationsJSON(),
		Arrangement:  (*arrangementJSON)(c.Plane),
		Flattened:    flattenedOf(c.Source),
		Doubts:       doubtsJSON(c.Source),
		pictureJSON:  pictureOf(c.Source),
	}
	if !c.Asked.SkipPairwise {
		out.MaxPairwise = new(len(c.Pairwise))
		out.Exact = &c.IsLargest
		out.Pairwise = append([]int{}, c.Pairwise...)
	}
	if c.KnowsBundles() {
		out.Bundles = new(len(c.Bundles))
		out.Tangled = &c.Tangled
	}
	if c.Asked.K != nil {
		out.KPlanar = new(!c.IsOverloaded())
	}
	if c.Asked.Quasi > 0 && !c.IsQuasiOpen {
		out.Quasiplanar = new(c.Offending == nil)
	}
	if c.Asked.Legible {
		out.Legible = new(len(c.Blots) == 0)
		out.Blots = blotsJSON(c.Drawing, c.Blots)
	}
	if c.Asked.Grid {
		out.Grid = new(len(c.OffGrid) == 0)
	}
	c.addClasses(&out)
	return marshal(out)
}

func (c Check) violationsJSON() []faultJSON {
	list := []faultJSON{}
	for _, v := range c.Violations() {
		lines := linesOf(c.Source, c.LinesOf(v.Edges, v.Vertices))
		edges := append([]int{}, v.Edges...)
		list = append(list, faultJSON{v.Kind, edges, ids(c.Drawing, v.Vertices...), v.At, v.Visible, lines})
	}
	return list
}

func doubtsJSON(s job.Source) []doubtJSON {
	list := []doubtJSON{}
	for i, doubt := range s.Doubted() {
		list = append(list, doubtJSON{s.Doubts[i], linesOf(s, doubt.Lines)})
	}
	return list
}

// pictureOf returns nil unless the source is one picture among others.
func pictureOf(s job.Source) *pictureJSON {
	at := s.Reading
	if at == nil || at.Picture == 0 {
		return nil
	}
	low, high := at.Box[0], at.Box[1]
	picture := &pictureJSON{Page: at.Page, Picture: at.Picture, Box: [4]geom.Num{low.X, low.Y, high.X, high.Y}}
	picture.Figure = at.Figure
	if at.Source != nil {
		picture.Graphic = at.Source.Graphic
		picture.linesJSON = linesOf(s, []encoding.Line{at.Source.Start})
	}
	return picture
}

// linesJSON has the lines of a fault or a doubt. Their files are given if one is not the file that was read.
type linesJSON struct {
	Lines []int    `json:"lines,omitempty"`
	Files []string `json:"line_files,omitempty"`
}

func linesOf(s job.Source, lines []encoding.Line) (out linesJSON) {
	for _, line := range lines {
		out.Lines = append(out.Lines, line.Number)
		out.Files = append(out.Files, line.File)
	}
	if !slices.ContainsFunc(out.Files, func(file string) bool { return file != s.Path && file != "" }) {
		out.Files = nil
	}
	return out
}

func blotsJSON(d *geom.Drawing, blots []legible.Blot) []faultJSON {
	list := []faultJSON{}
	for _, b := range blots {
		blot := faultJSON{b.Kind, []int{b.Edge, b.Other}, ids(d), b.At, nil, linesJSON{}}
		if b.Kind == legible.Grazes {
			blot.Edges, blot.Vertices = blot.Edges[:1], ids(d, b.Other)
		}
		if b.IsOfVertices() {
			blot.Edges, blot.Vertices = []int{}, ids(d, slices.Compact(b.Vertices[:])...)
		}
		list = append(list, blot)
	}
	return list
}

func (c Check) addClasses(out *checkJSON) {
	out.Required = map[string]*bool{}
	out.Witnesses = map[string]witnessJSON{}
	witness := func(name string, w class.Witness) {
		if w.Why != "" {
			out.Witnesses[name] = witnessJSON{w.Why, w.Edges, ids(c.Drawing, w.Vertices...), w.At, w.Face, w.Gaps}
		}
	}
	for _, required := range c.Asked.Require {
		out.Required[required.String()] = new(false)
	}
	for _, a := range c.Required {
		out.Required[a.Class.String()] = nil
		if a.Decided {
			out.Required[a.Class.String()] = &a.Holds
		}
		witness(a.Class.String(), a.Witness)
	}
	if c.Asked.Classes {
		out.classesJSON = &classesJSON{}
	}
	if c.Classes == nil {
		return
	}
	out.Classes, out.Bounds, out.MostBends = map[string]any{}, map[string]int{}, new(c.Survey.MostBends())
	if angle, ok := c.Survey.LeastAngle(); ok {
		out.LeastAngle = &angle
	}
	for _, a := range c.Classes {
		if b, ok := c.Survey.Bound(a.Class); ok && a.Holds {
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

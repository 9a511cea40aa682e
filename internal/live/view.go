package live

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/samples"
)

// stateJSON is all that the page shows.
type stateJSON struct {
	Revision int      `json:"revision"`
	Notice   notice   `json:"notice"`
	Problem  string   `json:"problem"`
	Job      *task    `json:"job"`
	CanUndo  bool     `json:"canUndo"`
	CanRedo  bool     `json:"canRedo"`
	CanSave  bool     `json:"canSave"`
	Samples  []string `json:"samples"`
	// Figure and Shelf change when what is painted does, and when the thumbnails do. They are "" for none.
	Figure  string          `json:"figure"`
	Shelf   string          `json:"shelf"`
	Formats []string        `json:"formats"`
	View    json.RawMessage `json:"view"`
}

// viewJSON is the part that belongs to a version. Lines are SVG's lists of points.
type viewJSON struct {
	Name    string `json:"name"`
	Verdict string `json:"verdict"`
	Tone    tone   `json:"tone"`
	Counts  string `json:"counts"`
	// Frame changes when the paper does, and Box holds the drawing on it.
	Frame    string       `json:"frame"`
	Box      [4]float64   `json:"box"`
	Vertices []vertexJSON `json:"vertices"`
	Edges    []edgeJSON   `json:"edges"`
	Ink      []string     `json:"ink"`
	Items    []itemJSON   `json:"items"`
	// Remedies names the kinds of work that would do something. IsChanged says that the drawing is not the one that was
	// read.
	Remedies  []string `json:"remedies"`
	IsChanged bool     `json:"isChanged"`
	IsWelcome bool     `json:"isWelcome"`
	IsPicture bool     `json:"isPicture"`
	HasFile   bool     `json:"hasFile"`
	Dragging  bool     `json:"dragging"`
}

// tone is a verdict in one word.
type tone string

const (
	faulty tone = "faulty"
	unsure tone = "unsure"
	sound  tone = "sound"
)

type vertexJSON struct {
	ID    string  `json:"id"`
	Label string  `json:"label,omitempty"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
}

type edgeJSON struct {
	Name    string `json:"name"`
	Line    string `json:"line"`
	Changed bool   `json:"changed,omitempty"`
	Curve   bool   `json:"curve,omitempty"`
}

type itemJSON struct {
	Kind finding.Kind `json:"kind"`
	// Title is set for a class, and Button for a doubt that a click can overrule.
	Title  string `json:"title,omitempty"`
	Text   string `json:"text"`
	Button string `json:"button,omitempty"`
	pointerJSON
}

type pointerJSON struct {
	Edges    []int  `json:"edges,omitempty"`
	Vertices []int  `json:"vertices,omitempty"`
	At       string `json:"at,omitempty"`
	Face     string `json:"face,omitempty"`
}

func (s *Session) state() ([]byte, error) {
	v := s.present()
	if v.view == nil {
		var err error
		v.view, err = json.Marshal(v.describe(s.ctx, v.effort()))
		if err != nil {
			return nil, err
		}
	}
	state := stateJSON{
		Revision: s.revision,
		Notice:   s.notice,
		Problem:  s.problem,
		Job:      s.task,
		CanUndo:  len(s.history) > 1,
		CanRedo:  len(s.undone) > 0,
		CanSave:  s.canSave(),
		Formats:  export.Formats(),
		View:     v.view,
	}
	if v.ink != nil {
		state.Figure = fmt.Sprintf("%p", v.origin)
	}
	if v.shelf != nil {
		state.Shelf = fmt.Sprintf("%p", v.shelf)
	}
	if s.opts.Path == "" {
		state.Samples = samples.Names()
	}
	return json.Marshal(state)
}

func (o *origin) points(line []geom.Point) string {
	var text []byte
	for _, p := range o.onPaper(line) {
		text = append(strconv.AppendFloat(text, vec.Round(p.X, 4), 'g', -1, 64), ',')
		text = append(strconv.AppendFloat(text, vec.Round(p.Y, 4), 'g', -1, 64), ' ')
	}
	return strings.TrimSpace(string(text))
}

func (v *version) describe(ctx context.Context, effort job.CheckOptions) viewJSON {
	d := v.drawing
	side := legible.DefaultWidth
	view := viewJSON{
		Name: filepath.Base(v.Name()), Frame: fmt.Sprint(v.Path, v.fromPaper(r2.Vec{}), v.frame.Unit()),
		IsChanged: d != v.Drawing, IsWelcome: v.isWelcome && d == v.Drawing,
		IsPicture: v.Reading != nil, HasFile: v.data != nil, Dragging: v.dragging,
	}
	box := vec.Box(v.onPaper(slices.Collect(d.Points))...)
	if v.Reading != nil { // The marks of a picture may be large.
		box = box.Union(vec.Box(v.onPaper(v.Reading.Box[:])...))
	}
	if len(v.Drawing.Vertices) < 2 || len(d.Vertices) < 2 {
		box = box.Union(spatial.Around(0, 0, side, -side))
	}
	box = box.Pad(margin*box.Size() + 1)
	view.Box = [4]float64{box.X0, box.Y0, box.X1 - box.X0, box.Y1 - box.Y0}
	for _, vertex := range d.Vertices {
		at := v.onPaper([]geom.Point{vertex.At})[0]
		view.Vertices = append(view.Vertices,
			vertexJSON{vertex.ID, vertex.Attrs.Get().Label, vec.Round(at.X, 4), vec.Round(at.Y, 4)})
	}
	for e, edge := range d.Edges {
		view.Edges = append(view.Edges, edgeJSON{Name: d.EdgeName(e), Line: v.points(d.Line(e)), Curve: isCurve(edge)})
	}
	for i := 0; v.record != nil && i < len(v.record.Result.Changes); i++ {
		view.Edges[v.record.Result.Changes[i].Edge].Changed = true
	}
	for i := 0; v.Reading != nil && i < len(v.Reading.LeftOut); i++ {
		view.Ink = append(view.Ink, v.points(v.Reading.LeftOut[i]))
	}
	v.judge(ctx, &view, effort)
	if a := v.answer; a != nil {
		view.Verdict = cmp.Or(a.headline, view.Verdict)
		view.Tone = cmp.Or(a.tone, view.Tone)
		if a.headline != "" { // The drawing only shows the graph, so nothing is said of it.
			view.Items = nil
			view.Remedies = nil
			view.Counts = ""
		}
		if a.detail != "" {
			view.Items = append(view.Items, itemJSON{
				Kind: "answer", Text: a.detail, pointerJSON: pointerJSON{Edges: a.edges},
			})
		}
		for _, e := range a.edges {
			view.Edges[e].Changed = true
		}
	}
	return view
}

// The searches get some hundredths of a second, and during a drag far less. Classes and blots wait for
// its end, and are left out where there are more edges than a page can show.
const (
	restingBudget   = 20_000_000
	draggingBudget  = 1_000_000
	mostEdgesInFull = 5000
)

func (v *version) effort() job.CheckOptions {
	inFull := !v.dragging && len(v.drawing.Edges) <= mostEdgesInFull
	opts := job.CheckOptions{Classes: inFull, Legible: inFull, Budget: restingBudget}
	if v.dragging {
		opts.Budget = draggingBudget
	}
	return opts
}

func (v *version) judge(ctx context.Context, view *viewJSON, opts job.CheckOptions) {
	file := &encoding.File{Drawing: v.drawing, Reading: v.Reading, Doubts: v.Doubts}
	checked, err := job.Check(ctx, job.Source{File: file}, opts)
	if err != nil {
		view.Verdict = plain(err)
		view.Tone = unsure
		return
	}
	view.Verdict = checked.Verdict()
	view.Counts = explain.Counts(v.drawing, checked.Report)
	view.Tone = sound
	if len(v.Doubts) > 0 {
		view.Verdict += " — but unsure of the graph"
		view.Tone = unsure
	}
	if !checked.Report.Simple() {
		view.Tone = faulty
	}
	for _, f := range checked.Findings() {
		v.addItem(view, f)
	}
	v.addHooks(view)
}

// addItem lists a finding. A remedy for a doubt is a button beside it, and any other is work on the whole drawing.
func (v *version) addItem(view *viewJSON, f finding.Finding) {
	item := itemJSON{Kind: f.Kind, Title: f.Title, Text: f.What}
	item.pointerJSON = pointerJSON{f.Edges, f.Vertices, v.points(f.At), v.points(f.Face)}
	for _, remedy := range f.Remedies {
		if _, isWhole := v.reading.With(remedy); isWhole {
			item.Button = labelOf(remedy)
		} else if f.Kind != finding.Doubt && !slices.Contains(view.Remedies, string(remedy.Option)) {
			view.Remedies = append(view.Remedies, string(remedy.Option))
		}
	}
	view.Items = append(view.Items, item)
}

// addHooks lists the hooks that rerouting has made.
func (v *version) addHooks(view *viewJSON) {
	if v.record == nil {
		return
	}
	bundles := v.record.Result.Bundles
	for _, b := range bundles[:min(len(bundles), arrangement.MaxListed)] {
		if b.G >= 0 {
			view.Items = append(view.Items, itemJSON{
				Kind:        "hook",
				Text:        v.drawing.EdgeName(b.G) + " goes around " + v.drawing.Vertices[b.F].ID,
				pointerJSON: pointerJSON{Edges: b.Edges, Vertices: []int{b.F}},
			})
		}
	}
}

package live

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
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
	"github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/render/export"
	"github.com/kqdraw/kqdraw/samples"
)

// stateJSON is all that the page shows.
type stateJSON struct {
	Revision int      `json:"revision"`
	Notice   notice   `json:"notice"`
	Banners  []banner `json:"banners"`
	Problem  string   `json:"problem"`
	Job      *task    `json:"job"`
	// Place is the address of the picture that the view shows, and List that of its document's list, if that has one.
	Place string `json:"place"`
	List  string `json:"list"`
	// Arrivals counts the times that the page was sent to a new place, of which Arrival is the last.
	Arrivals  int            `json:"arrivals"`
	Arrival   string         `json:"arrival"`
	Documents []documentJSON `json:"documents"`
	CanUndo   bool           `json:"canUndo"`
	CanRedo   bool           `json:"canRedo"`
	CanSave   bool           `json:"canSave"`
	// HasFile says that the session has one to save into, and HasProof that there is one to download.
	HasFile  bool     `json:"hasFile"`
	HasProof bool     `json:"hasProof"`
	Samples  []string `json:"samples"`
	// Figure and Shelf change when what is painted does, and when the cards do. They are "" for none.
	Figure  string          `json:"figure"`
	Shelf   string          `json:"shelf"`
	Formats []string        `json:"formats"`
	Styles  []string        `json:"styles"`
	View    json.RawMessage `json:"view"`
}

type documentJSON struct {
	Name    string `json:"name"`
	Place   string `json:"place"`
	HasWork bool   `json:"hasWork"`
}

// viewJSON is the part that belongs to a version. Lines are SVG's lists of points.
type viewJSON struct {
	Numbering int64  `json:"numbering"`
	Name      string `json:"name"`
	Verdict   string `json:"verdict"`
	Tone      tone   `json:"tone"`
	Counts    string `json:"counts"`
	// Frame changes when the paper does, and Box holds the drawing on it.
	Frame    string       `json:"frame"`
	Box      [4]float64   `json:"box"`
	Vertices []vertexJSON `json:"vertices"`
	Edges    []edgeJSON   `json:"edges"`
	Ink      []inkJSON    `json:"ink"`
	Items    []itemJSON   `json:"items"`
	// Remedies names the kinds of work that would do something. IsChanged says that the drawing is not the one that was
	// read.
	Remedies  []string `json:"remedies"`
	IsChanged bool     `json:"isChanged"`
	CanProve  bool     `json:"canProve"`
	CanSteer  bool     `json:"canSteer"`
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
	// aside is a picture that the user has called no graph.
	aside tone = "aside"
)

type vertexJSON struct {
	ID    string  `json:"id"`
	Label string  `json:"label,omitempty"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	// Steered has the options of the layout that name it.
	Steered []string `json:"steered,omitempty"`
}

// inkJSON is something that was left out of a picture.
type inkJSON struct {
	Line     string `json:"line"`
	IsClosed bool   `json:"isClosed,omitempty"`
}

type edgeJSON struct {
	Name    string `json:"name"`
	Line    string `json:"line"`
	Ends    [2]int `json:"ends"`
	Changed bool   `json:"changed,omitempty"`
	Curve   bool   `json:"curve,omitempty"`
}

type itemJSON struct {
	Kind finding.Kind `json:"kind"`
	// Title is set for a class, and Buttons has the answers to a doubt.
	Title   string   `json:"title,omitempty"`
	Text    string   `json:"text"`
	Buttons []string `json:"buttons,omitempty"`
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
	p := s.current
	state := stateJSON{
		Revision: s.revision,
		Notice:   s.notice,
		Banners:  s.banners(),
		Problem:  s.problem,
		Job:      s.task,
		Place:    p.place(),
		Arrivals: s.arrivals,
		Arrival:  s.arrival,
		CanUndo:  len(p.history) > 1,
		CanRedo:  len(p.undone) > 0,
		CanSave:  s.canSave(),
		HasFile:  v.isOwn,
		HasProof: v.answer != nil && v.answer.proof != nil,
		Formats:  export.Formats(),
		Styles:   render.StyleNames(),
		View:     v.view,
	}
	for _, d := range s.documents {
		state.Documents = append(state.Documents, documentJSON{d.name, d.place(), d.hasWork()})
	}
	if v.ink != nil {
		state.Figure = fmt.Sprintf("%p", v.File)
	}
	if d := p.document; d.isList() {
		state.List = d.place()
		state.Shelf = d.shelfKey()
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
		IsChanged: d != v.Drawing, Numbering: v.numbering, CanSteer: v.asked != nil,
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
			vertexJSON{
				vertex.ID, vertex.Attrs.Get().Label, vec.Round(at.X, 4), vec.Round(at.Y, 4), v.steered(vertex.ID),
			})
	}
	for e, edge := range d.Edges {
		view.Edges = append(view.Edges, edgeJSON{
			Name:  d.EdgeName(e),
			Line:  v.points(d.Line(e)),
			Curve: isCurve(edge),
			Ends:  [2]int{edge.Source, edge.Target},
		})
	}
	for i := 0; v.record != nil && i < len(v.record.Result.Changes); i++ {
		view.Edges[v.record.Result.Changes[i].Edge].Changed = true
	}
	for i := 0; v.Reading != nil && i < len(v.Reading.LeftOut); i++ {
		view.Ink = append(view.Ink, inkJSON{v.points(v.Reading.LeftOut[i]), isClosed(v.onPaper(v.Reading.LeftOut[i]))})
	}
	v.judge(ctx, &view, effort)
	if v.answer != nil {
		v.answer.addTo(&view)
	}
	if v.isNoGraph {
		(&answer{headline: "no graph, by your word", tone: aside}).addTo(&view)
	}
	return view
}

// steered returns the options of the layout that name a vertex.
func (o *origin) steered(id string) (options []string) {
	if o.asked == nil {
		return nil
	}
	for _, option := range slices.Sorted(maps.Keys(o.asked.steering)) {
		if slices.Contains(o.asked.steering[option], id) {
			options = append(options, option)
		}
	}
	return options
}

func (a *answer) addTo(view *viewJSON) {
	view.Verdict = cmp.Or(a.headline, view.Verdict)
	view.Tone = cmp.Or(a.tone, view.Tone)
	view.CanProve = a.outcome != nil && !a.isDoubted
	if a.isDoubted {
		view.Verdict += " — but unsure of the graph"
		view.Tone = unsure
	}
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
	file := &encoding.File{Drawing: v.drawing, Reading: v.Reading, Doubts: v.doubts()}
	checked, err := job.Check(ctx, job.Source{File: file}, opts)
	if err != nil {
		view.Verdict = plain(err)
		view.Tone = unsure
		return
	}
	view.Verdict = checked.Verdict()
	view.Counts = explain.Counts(v.drawing, checked.Report)
	view.Tone = sound
	if len(file.Doubts) > 0 {
		view.Verdict += " — but unsure of the graph"
		view.Tone = unsure
	}
	if !checked.Report.Simple() {
		view.Tone = faulty
	}
	doubts := file.Doubts
	for _, f := range checked.Findings() {
		v.addItem(view, f)
		if f.Kind != finding.Doubt {
			continue
		}
		item := &view.Items[len(view.Items)-1]
		for _, reply := range v.repliesTo(doubts[0]) {
			item.Buttons = append(item.Buttons, reply.label)
		}
		doubts = doubts[1:]
	}
	v.addHooks(view)
}

// addItem lists a finding. Unless it is a doubt, its remedies are work on the whole drawing.
func (v *version) addItem(view *viewJSON, f finding.Finding) {
	item := itemJSON{Kind: f.Kind, Title: f.Title, Text: f.What}
	item.pointerJSON = pointerJSON{f.Edges, f.Vertices, v.points(f.At), v.points(f.Face)}
	for _, remedy := range f.Remedies {
		if f.Kind != finding.Doubt && !slices.Contains(view.Remedies, string(remedy.Option)) {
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

package live

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/kqdraw/kqdraw/arrangement/legible"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/geometry/spatial"
	"github.com/kqdraw/kqdraw/internal/geometry/vec"
	"github.com/kqdraw/kqdraw/internal/job"
)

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
	// Notes says what the reader has guessed or left out.
	Notes []string `json:"notes"`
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

func (v viewJSON) itemsOf(kind finding.Kind) []itemJSON {
	return slices.DeleteFunc(slices.Clone(v.Items), func(item itemJSON) bool { return item.Kind != kind })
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
	view.Notes = v.notes()
	if v.answer != nil {
		v.answer.addTo(&view)
	}
	if v.isNoGraph {
		(&answer{headline: "no graph, by your word", tone: aside}).addTo(&view)
	}
	return view
}

// notes returns the first few of the reader's notes.
func (o *origin) notes() (lines []string) {
	const most = 50
	noted := o.Noted()
	for _, note := range noted[:min(len(noted), most)] {
		lines = append(lines, note.Plain())
	}
	if len(noted) > most {
		lines = append(lines, fmt.Sprintf("and %d more", len(noted)-most))
	}
	return lines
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

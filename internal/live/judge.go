package live

import (
	"context"
	"slices"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/internal/explain"
	"github.com/kqdraw/kqdraw/internal/finding"
	"github.com/kqdraw/kqdraw/internal/job"
)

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

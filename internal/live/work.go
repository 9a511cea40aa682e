package live

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/native"
	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/route"
)

// unhooked returns the version that has the bundles: for a result of reroute, the one that it came from.
func (v *version) unhooked() *version {
	if v.record != nil && len(v.record.Result.Bundles) > 0 {
		return v.before
	}
	return v
}

// start begins to repair, reroute or tidy. A pin joins those of the present result, in place of any for its bundle.
func (s *Session) start(a action) error {
	base := s.present()
	command := []string{a.Do}
	var pins []route.Pin
	if a.Pin != nil {
		pins, base = append(base.otherPins(*a.Pin), *a.Pin), base.unhooked()
	}
	for _, pin := range pins {
		if max(uint(pin.U), uint(pin.V), uint(pin.W)) >= uint(len(base.drawing.Vertices)) {
			return errGone
		}
		v := base.drawing.Vertices
		command = append(command, "--hook", v[pin.U].ID+","+v[pin.V].ID+","+v[pin.W].ID)
	}
	s.run(a.Do, func(ctx context.Context) (func(), error) {
		record, err := base.work(ctx, a.Do, pins)
		if err != nil {
			return nil, err
		}
		return func() {
			s.notice = notice{Text: record.Verdict}
			if len(record.Held) > 0 {
				s.notice.Text += "\n" + record.OnHeld()
			}
			for _, v := range record.Held {
				command = append(command, "--pin", base.drawing.Vertices[v].ID)
			}
			if record.Changed() {
				next := base.next(record.Result.Drawing)
				next.commands = append(slices.Clip(base.commands), command)
				next.byHand = base.byHand
				next.record = record
				next.before = base
				next.pins = pins
				s.push(next)
			}
		}, nil
	})
	return nil
}

// otherPins returns the pins of the version that are for other bundles than a new pin is.
func (v *version) otherPins(pin route.Pin) []route.Pin {
	bundleOf := func(p route.Pin) int {
		return slices.IndexFunc(v.record.Result.Bundles, func(b route.Bundle) bool {
			return slices.ContainsFunc(b.Edges, func(e int) bool {
				edge := v.drawing.Edges[e]
				return edge.Source == p.U && edge.Target == p.V || edge.Source == p.V && edge.Target == p.U
			})
		})
	}
	return slices.DeleteFunc(slices.Clone(v.pins), func(p route.Pin) bool { return bundleOf(p) == bundleOf(pin) })
}

func (v *version) work(ctx context.Context, what string, pins []route.Pin) (_ *job.Redrawing, err error) {
	file := &encoding.File{Drawing: v.drawing}
	if len(v.commands) > 0 && !v.byHand { // On the command line it would come through a pipe.
		var pipe bytes.Buffer
		if err := native.Encode(&pipe, v.drawing); err != nil {
			return nil, err
		}
		file, err = native.Decode(&pipe, encoding.Options{})
		if err != nil {
			return nil, err
		}
	}
	w := job.Work{Source: job.Source{File: file}}
	switch what {
	case "repair":
		return w.Repair(ctx)
	case "tidy":
		return v.tidy(ctx, w)
	}
	return w.Reroute(ctx, route.Options{Pins: pins})
}

// tidy minds the other ink of a picture that can be given back.
func (v *version) tidy(ctx context.Context, w job.Work) (*job.Redrawing, error) {
	if v.Reading == nil || v.data == nil {
		return w.Tidy(ctx, route.TidyOptions{})
	}
	o, err := v.withOriginal(ctx)
	if err != nil {
		return nil, err
	}
	w.Format, w.Reading, w.Original = o.Format, o.Reading, o.Original
	return w.TidyInPlace(ctx, route.TidyOptions{})
}

type offerJSON struct {
	Text    string    `json:"text"`
	Refusal string    `json:"refusal"`
	Pin     route.Pin `json:"pin"`
	pointerJSON
}

// offers returns the hooks of the bundle that has an edge.
func (v *version) offers(ctx context.Context, edge int) ([]offerJSON, error) {
	d := v.unhooked().drawing
	offers, err := route.Offers(ctx, d, route.Options{Pins: v.pins}, edge)
	list := make([]offerJSON, len(offers))
	for i, offer := range offers {
		pin := offer.Pin
		e := slices.IndexFunc(d.Edges, func(e geom.Edge) bool {
			return e.Source == pin.U && e.Target == pin.V || e.Source == pin.V && e.Target == pin.U
		})
		text := fmt.Sprintf("%s around %s", d.EdgeName(e), d.Vertices[pin.W].ID)
		list[i] = offerJSON{text, offer.Refusal, pin, pointerJSON{Edges: []int{e}, Vertices: []int{pin.W}}}
	}
	slices.SortStableFunc(list, func(a, b offerJSON) int { return a.Edges[0] - b.Edges[0] })
	return list, err
}

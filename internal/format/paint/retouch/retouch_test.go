package retouch_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

const marks = `<circle r="3"/><circle cx="100" r="3"/><circle cx="50" cy="80" r="3"/>`

// bend moves the bend of the edge between the first two vertices.
func bend(d *geom.Drawing) {
	e := slices.IndexFunc(d.Edges, func(e geom.Edge) bool { return e.Source+e.Target == 1 })
	d.Edges[e] = d.Edges[e].WithBends([]geom.Point{geom.Pt(50, 50)})
}

func drop(d *geom.Drawing) {
	d.Edges = slices.DeleteFunc(d.Edges, func(e geom.Edge) bool { return e.Source+e.Target == 1 })
}

// Each case has some elements, and what must stand in their place after a change.
func TestOnlyWhatChangedIsTouched(t *testing.T) {
	const pen = ` fill="none" stroke="red"/>`
	for name, c := range map[string]struct {
		change        func(*geom.Drawing)
		before, after string
	}{
		"a stretch of a longer path": {
			bend, `<path d="M50 80L0 0L50 -9L100 0L50 80.0"` + pen, `<path d="M50 80L0 0L50 -50L100 0Z"` + pen,
		},
		"a path that runs backwards": {
			bend, `<path d="M100 0L50 -9L0 0M0 0L50 80"` + pen, `<path d="M100 0L50 -50L0 0M0 0L50 80"` + pen,
		},
		"a line runs on": {
			drop, `<path d="M0 0H130.123456789M0 0L50 80"` + pen, `<path d="M100 0L130.123456789 0M0 0L50 80"` + pen,
		},
		"a side of a ring goes": {drop, `<path d="M50 80L0 0L100 0Z"` + pen, `<path d="M100 0L50 80L0 0"` + pen},
		"a whole element goes": {
			drop, `<path d="M0 0H100"` + pen + `<path d="M0 0L50 80"` + pen, `<path d="M0 0L50 80"` + pen,
		},
		"a fill follows its rim": {bend, `<path d="M0 0L50 -9L100 0L50 80Z" fill="pink" stroke="red"/>`,
			`<path d="M0 0L50 -50L100 0L50 80Z" fill="pink" stroke="red"/>`},
		"a fill outlives a side": {drop, `<path d="M0 0L100 0L50 80Z" fill="pink" stroke="red"/>`,
			`<path d="M0 0L100 0L50 80Z" fill="pink" stroke="red" style="stroke:none;marker:none"/>` + "\n" +
				`<path d="M100 0L50 80L0 0" fill="pink" stroke="red" style="fill:none"/>`},
		"the frame is undone": {
			bend,
			`<path transform="scale(2)" d="M0 0L25 -4L50 0M0 0L25 40"` + pen,
			`<path transform="scale(2)" d="M0 0L25 -25L50 0M0 0L25 40"` + pen,
		},
		"a symbol is spelled out": {bend,
			`<defs><path id="p" d="M0 0L50 -9L100 0M0 0L50 80"` + pen + `</defs><use href="#p"/>`,
			`<defs><path id="p" d="M0 0L50 -9L100 0M0 0L50 80"` + pen + `</defs>` +
				`<path d="M0 0L50 -50L100 0" ` +
				`style="fill:none;stroke:#ff0000;stroke-opacity:1;stroke-width:1;stroke-dasharray:none"/>` +
				`<path d="M0 0L50 80" ` +
				`style="fill:none;stroke:#ff0000;stroke-opacity:1;stroke-width:1;stroke-dasharray:none"/>`},
	} {
		file := Must(svg.Decode(strings.NewReader("<svg>"+c.before+marks+"</svg>"), encoding.Options{}))
		d := file.Drawing.Clone()
		c.change(d)
		kept, err := file.Original.Keep(t.Context(), d, "svg")
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if want := "<svg>" + c.after + marks + "</svg>"; string(kept.Data) != want {
			t.Errorf("%s\ngot  %s\nwant %s", name, kept.Data, want)
		}
	}
}

func TestAHeadTurnsAndALabelMovesWithTheirEdge(t *testing.T) {
	text := `<svg viewBox="-10 -20 120 110"><path d="M0 0L50 -1L97 0M0 0L50 80" fill="none" stroke="red"/>` +
		`<path d="M97 0L90 -2.5V2.5Z" fill="red"/>` +
		`<text x="48" y="-3" font-size="8">e</text>` + marks + "</svg>"
	file := Must(svg.Decode(strings.NewReader(text), encoding.Options{}))
	d := file.Drawing.Clone()
	bend(d)
	kept := Must(file.Original.Keep(t.Context(), d, "svg"))
	again := Must(svg.Decode(bytes.NewReader(kept.Data), encoding.Options{})).Drawing
	if !bytes.Contains(kept.Data, []byte(`y="-52"`)) ||
		again.Heads(0) != [2]bool{false, true} || len(kept.Warnings) != 1 {
		t.Errorf("%s\n%v", kept.Data, kept.Warnings)
	}
}

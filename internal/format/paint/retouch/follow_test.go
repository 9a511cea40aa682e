package retouch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// k4 is a square of side 200 with both diagonals.
const k4 = `<path d="M0 0H200M200 0V200M200 200H0M0 200V0M0 0L200 200M200 0L0 200" fill="none" stroke="black"/>` +
	`<circle r="4"/><circle cx="200" r="4"/><circle cx="0" cy="200" r="4"/>`

const corner = `<circle cx="200" cy="200" r="4"/>`

// moving returns a file in which one vertex has gone to another place.
func moving(t *testing.T, text string, from, to geom.Point) (*encoding.Kept, error) {
	file := Must(auto.Decode(strings.NewReader(text), "", encoding.Options{}))
	d := file.Drawing.Clone()
	d.Vertices[slices.IndexFunc(d.Vertices, func(v geom.Vertex) bool { return v.At.Equal(from) })].At = to
	return file.Original.Keep(t.Context(), d, file.Format)
}

// In each case the corner (200, 200) of the square goes to (300, 200), and so the crossing goes to (120, 80).
func TestOtherInkFollowsTheGraphIfItIsAnchored(t *testing.T) {
	const guide = ` fill="none" stroke="pink" stroke-width=".3" stroke-dasharray="2"/>`
	for name, c := range map[string]struct{ before, after, warning string }{
		"a face between vertices": {
			before: `<path d="M0 0L200 0L200 200Z" fill="pink"/>`, after: `d="M0 0L200 0L300 200Z"`,
		},
		"a face with a crossing": {
			before: `<polygon points="200,0 200,200 100,100" fill="pink"/>`, after: `d="M200 0L300 200L120 80Z"`,
		},
		"a corner that misses by a little": {
			before: `<path d="M0 0L200 0L201 199Z" fill="pink"/>`, after: `d="M0 0L200 0L301 199Z"`,
		},
		"a face elsewhere": {before: `<path d="M0,0 200,0 0,200z" fill="pink"/>`, after: `d="M0,0 200,0 0,200z"`},
		"a halo": {
			before: `<circle cx="200" cy="200" r="12" fill="yellow"/>`, after: `cx="300" cy="200" r="12"`,
		},
		"a tick on an edge": {
			before: `<path d="M50 195v10" stroke="red" stroke-width=".3"/>`, after: `transform="translate(25 0)"`,
		},
		"a note beside a tick": {
			before: `<path d="M50 195v10" stroke="red" stroke-width=".3"/>` +
				`<text x="47" y="215" font-size="10">a</text>` +
				`<text x="47" y="194" font-size="10">b</text>`,
			after: `<text x="72" y="215" font-size="10">a</text>`,
		},
		"a region round a label": {
			before: `<ellipse cx="190" cy="170" rx="70" ry="130" fill="pink"/>` +
				`<text x="206" y="198" font-size="10">a</text>`,
			after: `<ellipse cx="190" cy="170"`, warning: "has moved across",
		},
		"a circle through the vertices": {
			before: `<circle cx="100" cy="100" r="141.42"` + guide, after: `<circle cx="100" cy="100" r="141.42"`,
			warning: "at (300, -200), has moved off other ink",
		},
		"an axis": {before: `<path d="M250 -90V290"` + guide, after: `d="M250 -90V290"`, warning: "has moved across"},
		"a title": {
			before: `<text x="270" y="203" font-size="10">Some long title</text>`, after: `x="270"`,
			warning: "has moved onto",
		},
	} {
		kept, err := moving(t, "<svg>"+c.before+k4+corner+"</svg>", geom.Pt(200, -200), geom.Pt(300, -200))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		warnings := strings.Join(kept.Warnings, "\n")
		if !strings.Contains(string(kept.Data), c.after) || !strings.Contains(warnings, c.warning) ||
			c.warning == "" && warnings != "" {
			t.Errorf("%s\ngot  %s\nwant %s\n%s", name, kept.Data, c.after, warnings)
		}
	}
}

func TestAClipThatHidNothingHidesNothing(t *testing.T) {
	text := `<svg><clipPath id="c"><path d="M190 190H210V210H190ZM190 190"/></clipPath>` + k4 +
		`<g clip-path="url(#c)">` + corner + `</g></svg>`
	kept := Must(moving(t, text, geom.Pt(200, -200), geom.Pt(300, -200)))
	if !strings.Contains(string(kept.Data), `<g><circle cx="300"`) {
		t.Errorf("%s", kept.Data)
	}
}

func TestARefusalNamesThePlace(t *testing.T) {
	// The mark comes to cover the diagonal from (200, 0) to (0, 200), which does not quite meet its centre.
	_, err := moving(t, "<svg>"+k4+corner+"</svg>", geom.Pt(200, -200), geom.Pt(151, -50))
	if err == nil || !strings.Contains(err.Error(), "would run into the mark of vertex 3, at (151, -50)") {
		t.Error(err)
	}
}

func TestAVertexThatLeavesIpesPaperIsNamed(t *testing.T) {
	text := `<ipe><page><path stroke="0">100 700 m 200 700 l 200 800 l h</path>` +
		`<use name="mark/disk(sx)" pos="100 700"/>` +
		`<use name="mark/disk(sx)" pos="200 700"/><use name="mark/disk(sx)" pos="200 800"/></page></ipe>`
	kept := Must(moving(t, text, geom.Pt(200, 800), geom.Pt(200, 900)))
	if !slices.Equal(kept.Warnings, []string{"vertex 2, at (200, 900), has moved off the page"}) {
		t.Error(kept.Warnings)
	}
}

func TestThePageGrowsForALabel(t *testing.T) {
	text := `<svg viewBox="-10 -10 320 220"><text x="206" y="198" font-size="20">abc</text>` + k4 + corner + `</svg>`
	kept := Must(moving(t, text, geom.Pt(200, -200), geom.Pt(300, -200)))
	if !strings.Contains(string(kept.Data), `viewBox="-10 -10 3`) || strings.Contains(string(kept.Data), " 320 ") {
		t.Errorf("%s", kept.Data)
	}
}

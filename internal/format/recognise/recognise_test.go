package recognise_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/svg"
	. "github.com/kqdraw/kqdraw/internal/testkit"
)

// The pictures vary a kite: K4, whose diagonals cross at (60, 50).
var corners = [][2]int{{10, 50}, {60, 10}, {170, 50}, {60, 90}}

const (
	sides     = `<path d="M10 50L60 10L170 50L60 90Z"/>`
	diagonals = `<path d="M10 50H170"/><path d="M60 10V90"/>`
	dot       = `<circle r="3" fill="black"/>`
	isKite    = "4 vertices, 6 edges, 1 crossings"
)

func atCorners(shape string) (all string) {
	for i, p := range corners {
		all += fmt.Sprintf(`<g transform="translate(%d %d)">%s</g>`, p[0], p[1],
			strings.ReplaceAll(shape, "§", string(rune('a'+i))))
	}
	return all
}

// shortened has the six edges, each stopping at a distance from its ends.
func shortened(by float64, attributes string) (all string) {
	for i, p := range corners {
		for _, q := range corners[:i] {
			dx, dy := float64(q[0]-p[0]), float64(q[1]-p[1])
			share := by / max(dx, -dx, dy, -dy)
			all += fmt.Sprintf(`<path d="M%.3f %.3fl%.3f %.3f" %s/>`, float64(p[0])+share*dx, float64(p[1])+share*dy,
				(1-2*share)*dx, (1-2*share)*dy, attributes)
		}
	}
	return all
}

func describe(t *testing.T, body, transform string, opts encoding.Options) string {
	text := `<svg><g stroke="black" fill="none" transform="` + transform + `">` + body + `</g></svg>`
	file, err := svg.Decode(strings.NewReader(text), opts)
	if err != nil {
		return err.Error()
	}
	d, r := file.Drawing, Must(arrangement.Check(t.Context(), file.Drawing))
	got := fmt.Sprintf("%d vertices, %d edges, %d crossings", len(d.Vertices), len(d.Edges), r.NumCrossings())
	if !r.Simple() {
		got += fmt.Sprint(", ", r.Kinds())
	}
	if len(file.Doubts) > 0 {
		got += "; unsure: " + file.Doubts[0].What
	}
	return got
}

func TestTheGraphIsTheOneThatShows(t *testing.T) {
	kite := sides + diagonals + atCorners(dot)
	const head = `<marker id="h" orient="auto" overflow="visible"><path d="M0 -2L4 0L0 2Z" fill="black" ` +
		`stroke="none"/></marker>`
	for name, c := range map[string][2]string{
		"plain":    {kite, isKite},
		"boxes":    {sides + diagonals + atCorners(`<path d="M-7 -4h14v8h-14z" fill="white"/>`), isKite},
		"diamonds": {sides + diagonals + atCorners(`<path d="M-5 0l5 5l5 -5l-5 -5z" fill="teal"/>`), isKite},
		"Bézier discs": {
			sides + diagonals + atCorners(`<path d="M4 0c0 5.3 -8 5.3 -8 0c0 -5.3 8 -5.3 8 0z" fill="red"/>`), isKite,
		},
		"double rings": {shortened(7, "") + atCorners(`<circle r="7"/><circle r="5"/>`), isKite},
		"bare text": {
			shortened(8, "") + atCorners(`<text x="-3" y="3" font-size="10" fill="black" stroke="none">§</text>`),
			isKite,
		},
		"short edges": {shortened(6, "") + atCorners(dot), isKite},
		"arrowheads":  {head + shortened(8, `marker-end="url(#h)"`) + atCorners(dot), isKite},
		"drawn twice": {diagonals + kite, isKite},
		"casing": {
			sides + `<path d="M10 50H170"/><path d="M60 10V90" stroke="white" stroke-width="5"/><path d="M60 10V90"/>` +
				atCorners(dot),
			isKite,
		},
		"highlight":    {`<path d="M10 50L60 10L170 50" stroke="yellow" stroke-width="5"/>` + kite, isKite},
		"lit crossing": {kite + `<circle cx="60" cy="50" r="6" fill="red" stroke="none" opacity=".3"/>`, isKite},
		"ringed crossing": {kite + `<circle cx="60" cy="50" r="6" stroke="red"/>`,
			isKite},
		"label box": {
			kite + `<rect x="104" y="44" width="12" height="12" fill="white" stroke="none"/>` +
				`<text x="107" y="53" font-size="9" fill="black">e</text>`,
			isKite,
		},
		"guide": {`<path d="M60 -30V130" stroke="silver" stroke-dasharray="2"/>` + kite, isKite},
		"region": {
			`<path d="M10 50L60 10L60 90Z" fill="pink" stroke="none"/><ellipse cx="90" cy="50" rx="110" ry="70" ` +
				`stroke="blue"/>` + kite,
			isKite,
		},
		"stubs": {kite + `<path d="M170 50l9 4M170 50l9 -4"/>`, isKite},
		"invisible": {
			kite + `<g opacity="0"><circle cx="110" cy="50" r="3"/></g><path d="M10 50Q90 -60 170 50" stroke="white"/>`,
			isKite,
		},
		"covered": {
			`<circle cx="200" cy="90" r="3" fill="black"/><rect x="190" y="80" width="20" height="20" fill="white" ` +
				`stroke="none"/>` + kite,
			isKite,
		},
		"hidden hook": {sides + `<path d="M10 50l-0.01 0.01H170"/><path d="M60 10V90"/>` + atCorners(dot), isKite},
		"cut":         {kite + `<circle cx="120" cy="50" r="3" fill="black"/>`, "5 vertices, 7 edges, 1 crossings"},
		"isolated":    {kite + `<circle cx="130" cy="90" r="3" fill="black"/>`, "5 vertices, 6 edges, 1 crossings"},
		"arc apart": {
			kite + `<path d="M60 10Q140 -10 170 50"/>`, "4 vertices, 7 edges, 1 crossings, [parallel_edges]",
		},
		"note": {head + kite + `<path d="M60 10Q140 -10 168 45" stroke="red" marker-end="url(#h)"/>`,
			"4 vertices, 7 edges, 1 crossings, [parallel_edges]; unsure: a fault hangs on a line that is taken for " +
				"an edge, though it may be an arrow of annotation"},
		"turn on a rim": {`<path d="M17 50Q40 50 60 17Q100 50 163 50"/><path d="M60 83V17"/>` +
			atCorners(`<circle r="7"/>`),
			"4 vertices, 3 edges, 0 crossings"},
		"loop": {kite + `<path d="M170 50c40 -30 40 30 0 0"/>`, "4 vertices, 7 edges, 1 crossings, [loop]"},
		"no edges": {
			atCorners(dot),
			"4 vertices, 0 edges, 0 crossings; unsure: this may be no graph: no line joins two vertices",
		},
		"unmarked": {sides + diagonals, isKite + "; unsure: this may be no graph: nothing marks its vertices"},
	} {
		for _, transform := range []string{"", "scale(0.01)", "translate(900 -70) scale(-40 40)"} {
			if got := describe(t, c[0], transform, encoding.Options{}); got != c[1] {
				t.Errorf("%s, %s: got %s, want %s", name, transform, got, c[1])
			}
		}
	}
}

func TestSelectorsOverrule(t *testing.T) {
	body := sides + `<path d="M10 50H170" stroke="red"/><path d="M60 10V90" stroke-dasharray="3"/>` + atCorners(dot) +
		`<circle cx="60" cy="50" r="9" stroke="blue"/><path d="M170 50Q190 110 80 105" stroke="green"/>`
	one := func(text string) []encoding.Selector { return []encoding.Selector{Must(encoding.ParseSelector(text))} }
	for want, all := range map[string][]encoding.Options{
		isKite: {{}},
		"4 vertices, 5 edges, 0 crossings": {
			{Ignore: one("color=red")}, {Ignore: one("dashed")}, {Ignore: one("at=120,-50")},
		},
		"5 vertices, 8 edges, 0 crossings": {
			{Vertices: one("color=blue")}, {Vertices: one("box=50,-60,70,-40 and solid")},
		},
		"4 vertices, 7 edges, 1 crossings": {{Edges: one("color=green")}},
		"line 1, column 1: ":               {{Ignore: one("color=orange")}},
	} {
		for _, opts := range all {
			if got := describe(t, body, "", opts); !strings.HasPrefix(got, want) {
				t.Errorf("%+v: got %s, want %s", opts, got, want)
			}
		}
	}
}

package render_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kqdraw/kqdraw/arrangement"
	"github.com/kqdraw/kqdraw/geom"
	"github.com/kqdraw/kqdraw/geom/encoding"
	"github.com/kqdraw/kqdraw/geom/encoding/auto"
	. "github.com/kqdraw/kqdraw/internal/testkit"
	. "github.com/kqdraw/kqdraw/render"
	"github.com/kqdraw/kqdraw/route"
	"github.com/kqdraw/kqdraw/samples"
)

const allMarks = Conflicts<<1 - 1

func sample(name string) *geom.Drawing {
	s, _ := samples.Get(name)
	return s.Drawing
}

func rerouted(d *geom.Drawing) Scene {
	r := Must(route.Reroute(context.Background(), d, route.Options{}))
	return Scene{Drawing: r.Drawing, Result: r}
}

func export(t *testing.T, format Format, opts Options, scenes ...Scene) ([]byte, *Figure) {
	t.Helper()
	var out bytes.Buffer
	f, err := New(t.Context(), format, opts, scenes...)
	if err == nil {
		err = f.Write(&out)
	}
	if err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.Bytes(), f
}

// awkward are labels that try to break out of each format, and math of every kind.
var awkward = []string{
	`</svg><script>alert(1)</script>`, `]]> & "q" 'a' --> {{steps}}`,
	`\input{secret} 100% #1 ~^_{`, `$\input{secret}$`, `$\write18{ls}$`,
	`$\mathcal{R}(X')_{i,j}^{2k}$`, `$\frac{\alpha}{\sqrt{2}} \le \bar{v}$`,
	"Erdős α\nß", `$a^b^c$`, `$\mathbb{N}\mathbf{x}\text{if}$`,
}

func labelled() *geom.Drawing {
	d := samples.Hexagons(2, 1)
	for v := range d.Vertices {
		d.Vertices[v].ID, d.Vertices[v].Numeric = awkward[v], false
		d.Vertices[v].Attrs = &geom.Attrs{Label: awkward[v]}
	}
	d.Edges[0].Attrs = &geom.Attrs{Label: "$e_0$", Color: `"/><script>`}
	return d
}

// pathsOf reads the edges of an SVG as the contract says, with none of our reader.
func pathsOf(d *geom.Drawing, svg []byte) *geom.Drawing {
	out := d.Clone()
	paths := regexp.MustCompile(`<path class="edge[ "][^>]*?d="M([^"]*)"`).FindAllSubmatch(svg, -1)
	if len(paths) != len(d.Edges) {
		panic(fmt.Sprintf("the SVG has %d paths for %d edges", len(paths), len(d.Edges)))
	}
	for e, m := range paths {
		var line []geom.Point
		for pair := range strings.SplitSeq(string(m[1]), "L") {
			x, y, _ := strings.Cut(pair, " ")
			line = append(line, geom.Point{X: Must(geom.ParseNum(x)), Y: Must(geom.ParseNum(y))})
		}
		edge := &out.Edges[e]
		out.Vertices[edge.Source].At, edge.Bends, out.Vertices[edge.Target].At = line[0],
			line[1:len(line)-1], line[len(line)-1]
	}
	return out
}

func TestHardCorpusSurvivesSVG(t *testing.T) {
	t.Parallel()
	count := 0
	for i, c := range Corpus(t, "hard") {
		if i%Rounds(5, 1) != 0 {
			continue
		}
		scene := rerouted(Must(auto.ReadFile(c.Path, encoding.Options{})).Drawing)
		svg, _ := export(t, SVG, Options{}, scene)
		count++
		if !Must(arrangement.Check(t.Context(), pathsOf(scene.Drawing, svg))).CrossesLike(scene.Result.After) {
			t.Errorf("%s: the SVG crosses otherwise", c.Path)
		}
	}
	t.Logf("%d drawings read back", count)
}

func TestAHairIsKeptOrRefused(t *testing.T) {
	d := Lines("0,0 100,0", "0,10 50,0.00000000000000000001 100,10")
	svg, f := export(t, SVG, Options{}, Scene{Drawing: d})
	if !Must(arrangement.Check(t.Context(), pathsOf(d, svg))).Simple() {
		t.Error("the edges touch in the SVG")
	}
	if len(f.Warnings()) == 0 {
		t.Error("there is no warning of a gap that is too small to see")
	}
	text, _ := export(t, Ipe, Options{}, Scene{Drawing: d})
	if back := Must(auto.Decode(bytes.NewReader(text), "", encoding.Options{})); !Must(
		arrangement.Check(t.Context(), back.Drawing)).Simple() {
		t.Error("the edges touch in the Ipe file")
	}
	// No nudge parts a hundred edges.
	lines := []string{"0,0 100,0"}
	for i := 1; i <= 100; i++ {
		lines = append(lines, fmt.Sprintf("%v,10 50,%de-20 %v,10", float64(i)/4, i, 100-float64(i)/4))
	}
	for _, format := range []Format{PDF, TeX, Ipe} {
		if _, err := New(t.Context(), format, Options{}, Scene{Drawing: Lines(lines...)}); !errors.As(err,
			new(*PrecisionError)) || !strings.Contains(err.Error(), "touch") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestSameScenesGiveSameBytes(t *testing.T) {
	t.Parallel()
	scene := rerouted(labelled())
	scene.Marks = allMarks
	for _, format := range Formats() {
		first, _ := export(t, format, Options{}, scene)
		if format == PDF {
			time.Sleep(1100 * time.Millisecond) // A clock in the file would now differ.
		}
		if second, _ := export(t, format, Options{}, scene); !bytes.Equal(first, second) {
			t.Errorf("%s: two exports differ", format)
		}
	}
	if pdf, _ := export(t, PDF, Options{Date: time.Unix(1e9, 0)},
		scene); !bytes.Contains(pdf, []byte("D:20010909014640")) {
		t.Error("the PDF does not carry the date that was asked for")
	}
}

func TestLabelsStayText(t *testing.T) {
	for format, banned := range map[Format]string{
		SVG: "<script", Ipe: `<script|\\input|\\write`, TeX: `\\input|\\write`, HTML: "<script>alert",
	} {
		text, f := export(t, format, Options{}, Scene{Drawing: labelled(), Caption: awkward[0]})
		if found := regexp.MustCompile(banned).Find(text); found != nil {
			t.Errorf("%s holds %s", format, found)
		}
		if !slices.ContainsFunc(f.Warnings(), func(w string) bool { return strings.Contains(w, "write") }) {
			t.Errorf("%s: the warnings %q do not name the math that was set as text", format, f.Warnings())
		}
	}
}

func TestWidthIsThatOfThePage(t *testing.T) {
	for _, d := range []*geom.Drawing{sample("home"), sample("hexagons"), Lines("0,0"), {}, Lines("0,0 0,5")} {
		data, _ := export(t, PNG, Options{Width: 3 * Inch, DPI: 100}, Scene{Drawing: d})
		if width := Must(png.DecodeConfig(bytes.NewReader(data))).Width; math.Abs(float64(width-300)) > 1 {
			t.Errorf("a drawing of %d vertices is %d pixels wide", len(d.Vertices), width)
		}
	}
}

func TestEveryMarkShows(t *testing.T) {
	scene := rerouted(sample("home"))
	plain, _ := export(t, SVG, Options{}, scene)
	for mark := Crossings; mark <= Conflicts; mark <<= 1 {
		marked, without := scene, plain
		if mark == Violations {
			marked = Scene{Drawing: sample("faulty")}
			without, _ = export(t, SVG, Options{}, marked)
		}
		marked.Marks = mark
		if svg, _ := export(t, SVG, Options{}, marked); bytes.Equal(svg, without) {
			t.Errorf("the mark %b changes nothing", mark)
		}
	}
}

func TestAFigureOutlivesItsContext(t *testing.T) {
	for _, format := range Formats() {
		want, _ := export(t, format, Options{}, Scene{Drawing: labelled()})
		ctx, cancel := context.WithCancel(t.Context())
		f := Must(New(ctx, format, Options{}, Scene{Drawing: labelled()}))
		cancel()
		var got bytes.Buffer
		if err := f.Write(&got); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: %v, and %d bytes of %d", format, err, got.Len(), len(want))
		}
	}
}

func TestCurvesAreFewPiecesThatCrossAlike(t *testing.T) {
	t.Parallel()
	scene := rerouted(sample("hexagons"))
	for _, format := range []Format{SVG, Ipe, PDF} {
		data, _ := export(t, format, Options{Curves: true}, scene)
		d := Must(auto.Decode(bytes.NewReader(data), "", encoding.Options{})).Drawing
		if !Must(arrangement.Check(t.Context(), d)).CrossesLike(scene.Result.After) {
			t.Errorf("%s crosses otherwise", format)
		}
		for _, c := range scene.Result.Changes {
			if n := len(d.Edges[c.Edge].Attrs.Get().Curve); format != PDF && (n < 4 || n > 16) {
				t.Errorf("%s: edge %d has %d control points", format, c.Edge, n)
			}
		}
	}
	if tikz, _ := export(t, TikZ, Options{Curves: true}, scene); bytes.Count(tikz,
		[]byte("controls")) < len(scene.Result.Changes) {
		t.Errorf("the TikZ has no curves: %s", tikz)
	}
}

func TestOwnCurvesAndLaTeXGoBackToIpe(t *testing.T) {
	const source = `<ipe><preamble>\def\V{x}</preamble><page><use name="mark/disk(sx)" pos="0 0"/>` +
		`<use name="mark/disk(sx)" pos="90 0"/>
<path stroke="black">0 0 m 10 40.5 70 40 90 0 c</path><text pos="94 0">\textbf{\V} &amp;</text></page></ipe>`
	d := Must(auto.Decode(strings.NewReader(source), "", encoding.Options{})).Drawing
	data, _ := export(t, Ipe, Options{Curves: true, KeepCoordinates: true}, Scene{Drawing: d})
	d = Must(auto.Decode(bytes.NewReader(data), "", encoding.Options{})).Drawing
	again, _ := export(t, Ipe, Options{Curves: true, KeepCoordinates: true}, Scene{Drawing: d})
	for _, want := range []string{"0 0 m\n10 40.5 70 40 90 0 c\n", `>\textbf{\V} &amp;<`, `<preamble>\def\V{x}<`} {
		if !bytes.Contains(data, []byte(want)) || !bytes.Contains(again, []byte(want)) {
			t.Errorf("%q is not in both\n%s\nand\n%s", want, data, again)
		}
	}
	if tikz, _ := export(t, TikZ, Options{}, Scene{Drawing: d}); bytes.Contains(tikz, []byte(`\V`)) {
		t.Errorf("the label is LaTeX in TikZ: %s", tikz)
	}
}
